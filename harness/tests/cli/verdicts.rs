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
