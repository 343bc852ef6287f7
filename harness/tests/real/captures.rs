//! `audit` on what TShark and tcpdump captured of Kamailio, and `--record` on Kamailio.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::kamailio::example;
use crate::sipp::{is_bound, sipp};
use crate::support::*;

fn end(mut child: Child, signal: Signal) {
    kill_process(Pid::from_child(&child), signal).unwrap();
    child.wait().unwrap();
}

/// The port in the target file that follows `key`.
fn port(bench: &Bench, key: &str) -> u16 {
    bench.read("target.yaml").split(key).nth(1).unwrap().split("127.0.0.1:").nth(1).unwrap()[..5]
        .parse()
        .unwrap()
}

/// Runs `traffic` while `tool` captures the target's port into `calls.cap`.
fn capture(bench: &Bench, tool: &str, traffic: impl FnOnce()) {
    let target = port(bench, "send_to");
    let command = format!("exec {tool} 'port {target}' -w - >calls.cap");
    let mut child = Command::new("sh")
        .args(["-c", &command])
        .current_dir(bench.path(""))
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut said = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(
        said.any(|line| line.contains("listening on") || line.contains("Capture started")),
        "{tool} could not capture"
    );
    // The capture is known to be running, and then to be complete, when a datagram of ours is in it.
    let mark = |text: &[u8]| {
        until(|| {
            UdpSocket::bind("127.0.0.1:0").unwrap().send_to(text, ("127.0.0.1", target)).unwrap();
            memchr::memmem::find(&std::fs::read(bench.path("calls.cap")).unwrap(), text).is_some()
        });
    };
    mark(b"the first packet");
    traffic();
    mark(b"the last packet");
    end(child, Signal::INT);
}

/// Compares our counts and numbers with TShark's.
fn agrees_with_tshark(bench: &Bench) -> Ran {
    let ran = bench.run("audit calls.cap --target target.yaml --extract t.csv");
    let target = port(bench, "send_to").to_string();
    let fields = ["udp.dstport", "sip.Call-ID", "sip.r-uri"];
    let invites = crate::tshark::read(&bench.path("calls.cap"), "sip.Method == INVITE", &fields);
    let (came, left): (BTreeSet<_>, BTreeSet<_>) =
        invites.into_iter().partition(|row| row[0] == target);
    assert_eq!(
        [&ran.results["audit"]["calls"], &ran.results["audit"]["arrivals"]],
        [came.len(), left.len()]
    );
    let mut table = csv::Reader::from_path(bench.path("t.csv")).unwrap();
    let ours: BTreeSet<String> = table
        .records()
        .map(|row| row.unwrap()[5].to_owned())
        .filter(|uri| !uri.is_empty())
        .collect();
    assert_eq!(ours, left.into_iter().map(|row| row[2].clone()).collect());
    ran
}

#[test]
fn a_capture_of_our_own_calls_agrees_with_tshark_and_shows_each_seeded_mistake() {
    for (tool, old, new, broken) in [
        ("tshark -q -i lo -f", "", "", &[][..]),
        (
            "tcpdump -U --immediate-mode -B 16384 -s 4096 -i any",
            r#"$var(domain) + ";user=phone";"#,
            "$var(domain);",
            &["nni-user-phone", "own-network"],
        ),
        (
            "tcpdump -U --immediate-mode -B 16384 -s 4096 -i lo",
            "append_hf(\"P-Asserted-Identity:",
            "append_hf(\"P-Asserted-Id:",
            &["identity-at-nni"],
        ),
    ] {
        let bench = example("kamailio", old, new);
        capture(&bench, tool, || drop(bench.run("run --target target.yaml --only 5.4.1")));
        let ran = agrees_with_tshark(&bench).exits(i32::from(!broken.is_empty()));
        assert_eq!(Vec::from_iter(crate::kamailio::broken(&ran)), broken);
        let frame = ran.cases().find_map(|case| case["frames"][0].as_u64());
        assert_eq!(frame.is_some(), !broken.is_empty());
        if let Some(frame) = frame {
            assert_eq!(
                crate::tshark::read(
                    &bench.path("calls.cap"),
                    &format!("frame.number == {frame}"),
                    &["sip.Method"]
                ),
                [["INVITE"]]
            );
        }
    }
}

#[test]
fn a_capture_of_sipps_calls_agrees_with_tshark_and_replays() {
    let bench = example("kamailio", r#"$var(domain) = "carrier.example";"#, "");
    let [target, caller, national] =
        ["send_to", "caller:", "national:"].map(|key| port(&bench, key));
    capture(&bench, "tcpdump -U --immediate-mode -B 16384 -s 4096 -i lo", || {
        let _turn = turn(false);
        let start =
            "PATH=$PATH:/usr/sbin exec kamailio -DD -E -Y . -f kamailio.cfg 2>/dev/null >&2";
        let kamailio =
            Command::new("sh").args(["-c", start]).current_dir(bench.path("")).spawn().unwrap();
        let callee = sipp("uas", national).stderr(Stdio::null()).spawn().unwrap();
        until(|| is_bound(target) && is_bound(national));
        // SIPp's stock scenarios keep no route set, so their calls do not clear. They are routed all the same.
        let calls = [
            "-r",
            "200",
            "-s",
            "01614960123",
            "-recv_timeout",
            "1s",
            "-default_behaviors",
            "none",
            &format!("127.0.0.1:{target}"),
        ];
        sipp("uac", caller).args(calls).stderr(Stdio::null()).status().unwrap();
        end(callee, Signal::KILL);
        end(kamailio, Signal::TERM);
    });
    let ran = agrees_with_tshark(&bench).exits(1);
    assert_eq!(
        (ran.with("fail"), &ran.results["audit"]["calls"]),
        (vec!["ts-184-011/nni-operator-domain"], &50.into())
    );
    assert_eq!(bench.run("run t.csv --target target.yaml").exits(0).with("pass").len(), 1);
}

#[test]
fn a_recorded_table_fails_exactly_the_rows_that_a_changed_rule_touches() {
    let bench = example("kamailio", "", "");
    bench.run("run numbers.txt --target target.yaml --record recorded.csv").exits(0);
    assert_eq!(bench.run("run recorded.csv --target target.yaml").exits(0).with("pass").len(), 7);
    bench
        .write("old.cfg", bench.read("kamailio.cfg"))
        .write("old.yaml", bench.read("target.yaml").replace("kamailio.cfg", "old.cfg"));
    bench.edit("kamailio.cfg", "\"+4420\" +", "\"+4421\" +");
    let ran = bench.run("run recorded.csv --target target.yaml").exits(1);
    assert_eq!(ran.with("fail"), ["recorded/caller-79460002", "recorded/caller-79460777"]);
    let ran = bench.run("run numbers.txt --target target.yaml --against old.yaml").exits(1);
    assert_eq!(ran.with("fail"), ["numbers/caller-79460002", "numbers/caller-79460777"]);
}
