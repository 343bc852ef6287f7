//! The reports in Chromium, driven over its DevTools pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::support::*;

struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    events: Vec<Value>,
}

impl Browser {
    fn start(bench: &Bench) -> Self {
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
            --disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND' --remote-debugging-pipe";
        let sandbox = if rustix::process::geteuid().is_root() { "--no-sandbox" } else { "" };
        let command = format!(
            "exec chromium {flags} {sandbox} --user-data-dir=profile 3<&0 4>&1 >log 2>&1 </dev/null"
        );
        let mut child = Command::new("sh")
            .args(["-c", &command])
            .current_dir(bench.path(""))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self { child, replies, session: None, events: Vec::new() };
        let target =
            browser.ask("Target.createTarget", json!({"url": "about:blank"}))["targetId"].clone();
        browser.session =
            Some(
                browser.ask("Target.attachToTarget", json!({"targetId": target, "flatten": true}))
                    ["sessionId"]
                    .clone(),
            );
        for domain in ["Page", "Network", "Log", "Runtime"] {
            browser.ask(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn next(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        let message: Value = serde_json::from_slice(
            bytes.strip_suffix(&[0]).expect("Chromium is installed and running"),
        )
        .unwrap();
        self.events.push(message.clone());
        message
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({"id": 1, "method": method, "params": params});
        self.session.iter().for_each(|session| request["sessionId"] = session.clone());
        write!(self.child.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        let reply =
            std::iter::repeat_with(|| self.next()).find(|message| message["id"] == 1).unwrap();
        assert!(reply["error"].is_null(), "{reply}");
        reply["result"].clone()
    }

    fn open(&mut self, url: &str) {
        self.events.clear();
        self.ask("Page.navigate", json!({"url": url}));
        while self.events.iter().all(|event| event["method"] != "Page.loadEventFired") {
            self.next();
        }
    }

    fn value(&mut self, script: &str) -> Value {
        self.ask("Runtime.evaluate", json!({"expression": script, "returnByValue": true}))["result"]
            ["value"]
            .clone()
    }

    fn visible(&mut self, selector: &str) -> u64 {
        self.value(&format!(
            "[...document.querySelectorAll('{selector}')].filter(e => e.checkVisibility()).length"
        ))
        .as_u64()
        .unwrap()
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe closes.
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        self.child.wait().unwrap();
    }
}

#[test]
fn each_kind_of_report_opens_cleanly_filters_and_fits_a_phone() {
    let bench = Bench::new();
    bench.write("p.csv", "id,from,dial,to\n<img src=x onerror=alert(1)>,caller,+12025550143,callee\nfine,caller,+12025550143,international\n");
    bench.run("run --out pass").exits(0);
    bench.run("run ets-300-100 p.csv --fault required-read-as-preferred --out fail").exits(1);
    bench.run("load p.csv --rate 100 --calls 200 --out load").exits(1);
    bench.run("fuzz --seed 1 --cases 1000 --fault separators-refused --out fuzz").exits(1);
    bench.run("compare pass fail --out .").exits(1);
    let _turn = turn(false);
    let mut browser = Browser::start(&bench);
    browser.ask(
        "Emulation.setDeviceMetricsOverride",
        json!({"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": false}),
    );
    for (page, plots) in [
        ("pass/report", 1),
        ("fail/report", 1),
        ("load/report", 3),
        ("fuzz/report", 0),
        ("trend", 2),
    ] {
        let url = format!("file://{}", bench.path(&format!("{page}.html")).display());
        browser.open(&url);
        assert_eq!(browser.visible("figure svg"), plots, "{page}");
        assert_eq!(
            browser.value("document.documentElement.scrollWidth <= innerWidth"),
            true,
            "{page}"
        );
        if page != "trend" {
            let (all, failed) =
                (browser.visible("#cases .item"), browser.visible("#cases .item.fail"));
            assert!(failed < all && (failed == 0) == (page == "pass/report"), "{page}");
            browser.value("document.getElementById('show-fail').click()");
            assert_eq!(browser.visible("#cases .item"), failed, "{page}");
            browser.value("document.getElementById('show-all').click(); document.getElementById('search').focus()");
            let id = browser
                .value("document.querySelector('#cases tbody .pass td:nth-child(2)').textContent");
            browser.ask("Input.insertText", json!({"text": id}));
            assert!((1..all).contains(&browser.visible("#cases .item")), "{page}");
        }
        for event in &browser.events {
            let request = event["params"]["request"]["url"].as_str();
            assert!(
                request.is_none_or(|request| request == url || request.starts_with("data:")),
                "{event}"
            );
            let complaints =
                ["Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled"];
            assert!(complaints.iter().all(|kind| event["method"] != *kind), "{event}");
        }
    }
    browser.ask("Emulation.setScriptExecutionDisabled", json!({"value": true}));
    browser.open(&format!("file://{}", bench.path("fail/report.html").display()));
    browser.value("document.getElementById('show-pass').click()");
    assert_eq!([browser.visible("#search"), browser.visible("article")], [0, 0]);
    let capture =
        std::fs::read_dir(bench.path("fail/captures")).unwrap().next().unwrap().unwrap().path();
    drop(_turn);
    assert!(!crate::tshark::read(&capture, "sip.Method == INVITE", &["sip.r-uri"]).is_empty());
}
