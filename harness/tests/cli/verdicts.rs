//! Endings that look like a pass and are not, or like a failure and are not.

use crate::mock::{Mock, Sends, reply};
use crate::support::*;

/// A bench whose target passes calls to 100 on to peer `b`, and lets `other` deal with the rest.
fn with(mut other: impl FnMut(&str) -> Sends + Send + 'static, rows: &str) -> (Mock, Bench) {
    let mock = Mock::new(move |_, invite| {
        if invite.starts_with("INVITE sip:100@") { vec![(1, invite.into())] } else { other(invite) }
    });
    let bench = Bench::new();
    bench
        .write("t.yaml", mock.target())
        .write("p.csv", format!("id,from,dial,to,status\ncontrol,a,100,b,\n{rows}\n"));
    (mock, bench)
}

const RUN: &str = "run p.csv --target t.yaml";

#[test]
fn a_class_of_statuses_takes_in_no_time_out_or_challenge() {
    for status in [408, 401, 407] {
        let (_mock, bench) = with(
            move |invite| vec![(0, reply(invite, &format!("{status} No")))],
            &format!("class,a,1,reject,4xx\nnamed,a,2,reject,{status}"),
        );
        assert_eq!(bench.run(RUN).exits(3).with("inconclusive"), ["p/class"]);
    }
}

#[test]
fn a_call_that_a_peer_took_while_the_caller_was_redirected_fails() {
    let moved = |invite: &str| {
        reply(invite, "302 Moved")
            .replace("Content-Length", "Contact: <sip:2@x.example>\r\nContent-Length")
    };
    let (_mock, bench) =
        with(move |invite| vec![(0, moved(invite)), (1, invite.into())], "both,a,1,b,");
    assert_eq!(bench.run(&format!("{RUN} --timeout 1s")).exits(1).with("fail"), ["p/both"]);
}

#[test]
fn a_redirection_to_nowhere_is_no_control() {
    let (_mock, bench) = with(
        |invite| {
            vec![(0, reply(invite, if invite.contains("sip:1@") { "380 Other" } else { "404 No" }))]
        },
        "out,a,1,b,\nbarred,a,2,reject,",
    );
    bench
        .edit("p.csv", "control,a,100,b,\n", "")
        .run(&format!("{RUN} --only barred"))
        .exits(3)
        .says("No control call");
}

#[test]
fn a_target_that_ignores_only_the_control_is_not_said_to_be_absent() {
    let (_mock, bench) = with(
        |invite| match invite.contains("sip:1@") {
            true => vec![(0, reply(invite, "404 No"))],
            false => Vec::new(),
        },
        "barred,a,1,reject,\nignored,a,2,b,",
    );
    let ran = bench
        .edit("p.csv", "control,a,100,b,\n", "")
        .run(&format!("{RUN} --only barred --timeout 500ms"));
    assert!(!ran.exits(3).says("No control call").results.to_string().contains("does not answer"));
}

#[test]
fn a_call_that_the_peers_cannot_take_is_inconclusive() {
    let (_mock, bench) = with(
        |invite| vec![(1, invite.replacen("\r\n", "\r\nRequire: precondition\r\n", 1))],
        "odd,a,1,b,",
    );
    assert_eq!(bench.run(RUN).exits(3).says("420").with("inconclusive"), ["p/odd"]);
}

#[test]
fn a_known_failure_at_one_end_of_a_range_hides_none_at_the_other() {
    let refusing = |numbers: &'static [&str]| {
        move |invite: &str| match numbers.iter().any(|own| invite.contains(own)) {
            true => vec![(0, reply(invite, "404 No"))],
            false => vec![(1, invite.into())],
        }
    };
    let (_mock, before) = with(refusing(&["sip:200@"]), "range,a,2{00..99},b,");
    before.run(&format!("{RUN} --write-baseline b.yaml")).exits(0);
    for (numbers, code) in
        [(&["sip:200@"][..], 0), (&["sip:200@", "sip:299@"], 1), (&["sip:299@"], 1)]
    {
        let (_mock, after) = with(refusing(numbers), "range,a,2{00..99},b,");
        after
            .write("b.yaml", before.read("b.yaml"))
            .run(&format!("{RUN} --baseline b.yaml"))
            .exits(code);
    }
}

#[test]
fn a_repeat_to_a_silent_peer_after_the_call_is_no_delivery() {
    let (mut first, mut repeats) = (None, 0);
    // The second row keeps the job open while the first has ended, and its own repeats are the clock.
    let route = move |invite: &str| match &first {
        _ if invite.contains("sip:1@") => {
            first = Some(invite.to_owned());
            vec![(2, invite.into()), (0, reply(invite, "408 Silent"))]
        }
        Some(first) if repeats > 0 => vec![(2, first.clone()), (1, invite.into())],
        _ => {
            repeats += 1;
            Vec::new()
        }
    };
    let (_mock, bench) = with(route, "step,a,1,c:silent > reject,\nslow,a,2,b,");
    assert_eq!(bench.run(RUN).exits(0).with("pass").len(), 3);
}

#[test]
fn a_rule_broken_on_the_way_stands_though_no_control_goes_through() {
    let (_mock, bench) = with(
        |invite| vec![(2, invite.replacen("sip:1@", "sip:1@@", 1))],
        "step,a,1,c:486 > reject,",
    );
    assert_eq!(
        bench.edit("p.csv", "control,a,100,b,\n", "").run(RUN).exits(1).with("fail"),
        ["p/step"]
    );
}

#[test]
fn against_sees_a_number_where_the_other_target_gave_none() {
    let hiding = |invite: &str| vec![(1, invite.replace("<sip:+442079460001@", "<sip:anonymous@"))];
    let ((old, _), (_new, bench)) = (with(hiding, ""), with(|invite| vec![(1, invite.into())], ""));
    bench
        .write("old.yaml", old.target())
        .write("p.csv", "from,dial,caller,to\na,1,+442079460001,b\n");
    bench.run("run p.csv --target old.yaml --against old.yaml").exits(0);
    bench.run(&format!("{RUN} --against old.yaml")).exits(1).says("identity no number");
}

#[test]
fn against_sees_another_name_or_an_added_number_and_its_findings_replay() {
    let changing = |name: &'static str, header: &'static str| {
        Mock::new(move |_, invite| {
            let rest = invite.split_once("\r\n").unwrap().1;
            vec![(1, format!("INVITE sip:{name}@127.0.0.1 SIP/2.0\r\n{header}{rest}"))]
        })
    };
    let (old, bench) = (changing("voicemail", ""), Bench::new());
    bench.write("old.yaml", old.target()).write("p.csv", "from,dial,to\na,+441614960123,b\n");
    let job = "p.csv --target t.yaml --against old.yaml";
    let alike = changing("%76oicemail", "");
    bench.write("t.yaml", alike.target()).run(&format!("run {job}")).exits(0);
    for (new, expected) in [
        (changing("attendant", ""), "the name voicemail"),
        (changing("voicemail", "X-INRA: 4712345\r\n"), "no inra"),
    ] {
        bench.write("t.yaml", new.target()).run(&format!("run {job}")).exits(1).says(expected);
        bench.run(&format!("fuzz {job} --seed 1 --cases 3 --out out")).exits(1);
        bench.run("run out/findings --target t.yaml").exits(1).says(expected);
        assert!(!bench.run("run out/findings --target old.yaml").exits(0).with("pass").is_empty());
        std::fs::remove_dir_all(bench.path("out")).unwrap();
    }
}

#[test]
fn a_wrong_password_at_the_other_target_is_no_difference() {
    let old = Mock::new(|_, invite| {
        let challenge = "Proxy-Authenticate: Digest realm=\"r\", nonce=\"n\"\r\nContent-Length";
        let refusal = match invite.contains("Proxy-Authorization") {
            true => reply(invite, "403 No"),
            false => reply(invite, "407 Who").replace("Content-Length", challenge),
        };
        vec![(0, refusal)]
    });
    let (_new, bench) = with(|_| Vec::new(), "");
    let auth = "a: {auth: {username: a, password_env: WRONG_PASSWORD}, ";
    bench.write("old.yaml", old.target().replace("a: {", auth));
    let ran = bench.run(&format!("{RUN} --against old.yaml")).exits(3).says("name or password");
    assert!(ran.with("fail").is_empty());
}

#[test]
fn a_contact_goes_to_the_peer_with_the_longest_domain_that_fits() {
    let mock = Mock::new(|_, invite| {
        let host = if invite.contains("sip:1@") { "gw.eu.x.example" } else { "gw.x.example" };
        let contact = format!("Contact: <sip:5@{host}>\r\nContent-Length");
        vec![(0, reply(invite, "302 Moved").replace("Content-Length", &contact))]
    });
    for (wide, narrow) in [("b", "c"), ("c", "b")] {
        let target = (mock.target().replace("sip:\n", "sip:\n  redirects: true\n"))
            .replace(&format!("{wide}: {{"), &format!("{wide}: {{domain: x.example, "))
            .replace(&format!("{narrow}: {{"), &format!("{narrow}: {{domain: eu.x.example, "));
        let table = format!("from,dial,to\na,1,{narrow}\na,2,{wide}\n");
        Bench::new().write("t.yaml", target).write("p.csv", table).run(RUN).exits(0);
    }
}

#[test]
fn an_interrupted_wait_for_a_target_that_answered_first_is_no_failure() {
    let (tell, told) = std::sync::mpsc::channel();
    let answer = move |invite: &str| {
        tell.send(()).unwrap();
        let contact = "Contact: <sip:127.0.0.1>\r\nContent-Length";
        vec![(0, reply(invite, "200 OK").replace("Content-Length", contact))]
    };
    let (_mock, bench) = with(answer, "late,a,1,b,");
    bench.edit("t.yaml", "sip:\n", "sip:\n  answers_first: 30s\n");
    let running = bench.spawn(RUN);
    told.recv().unwrap();
    running.signal(rustix::process::Signal::INT);
    assert!(running.wait().exits(3).says("interrupted").with("fail").is_empty());
}
