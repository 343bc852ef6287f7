//! Trunks, translations and provisioning.

use std::sync::mpsc::channel;

use crate::mock::{Mock, reply};
use crate::support::*;

fn run(mock: &Mock, more: &str, cases: &str) -> Ran {
    let suite = format!("cases:\n{cases}");
    Bench::new()
        .write("t.yaml", mock.target() + more)
        .write("s.yaml", suite)
        .run("run s.yaml --target t.yaml")
}

#[test]
fn an_attempt_on_a_congested_trunk_is_refused_and_is_no_delivery() {
    // It tries b and c at once, and the mock passes b's refusal back before c's answer.
    let both = Mock::new(|_, invite| vec![(1, invite.into()), (2, invite.into())]);
    run(&both, "", "- {id: x, call: {from: a, dial: '1', congested: b}, expect: {to: c}}").exits(0);

    let cases = "\
        - {id: control, call: {from: a, dial: '1'}, expect: {to: b}}\n\
        - {id: congested, call: {from: a, dial: '1', congested: b}, expect: {to: reject, cause: 34}}\n\
        - {id: failed, call: {from: a, dial: '1', failed: b}, expect: {to: reject, status: 503, cause: 34}}\n";
    let ran = run(&Mock::relay(), "", cases).exits(1);
    assert_eq!(ran.with("fail"), ["s/failed"]);
    ran.says("rejected with 503 Service Unavailable, cause 38");
}

#[test]
fn a_malformed_iam_fails_the_case_and_names_its_octet() {
    let case = "- {id: x, call: {from: a, dial: '1', isup: 01 00 20 01 0A 00 02 00 09 04 10 21}, expect: {to: b}}";
    run(&Mock::relay(), "", case).exits(1).says(
        "a malformed IAM at b: octet 8: the length of the called number, 9, runs past the end",
    );
}

#[test]
fn a_change_is_applied_before_its_case_and_undone_after_it() {
    let (tell, told) = channel();
    let bench = Bench::new();
    let log = bench.path("changes");
    let mock = Mock::new(move |_, invite| {
        let _ = tell.send(std::fs::read_to_string(&log).unwrap_or_default());
        vec![if invite.contains("sip:9@") {
            (0, reply(invite, "404 No"))
        } else {
            (1, invite.into())
        }]
    });
    let suite = "cases: [{id: x, change: {number: '+3883512', to: b, called: '+4412'}, call: {from: a, dial: '1'}, expect: {to: b}}]";
    let apply = "apply: echo $DIALPROOF_NUMBER $DIALPROOF_TO $DIALPROOF_CALLED >> changes";
    let command = "run s.yaml --target t.yaml";
    bench.write("s.yaml", suite).write("t.yaml", mock.target()).run(command).exits(3);
    bench
        .write("t.yaml", mock.target() + "apply: exit 4")
        .run(command)
        .exits(3)
        .says("`exit 4` failed");
    bench.write("t.yaml", mock.target() + apply).run(command).exits(0);
    assert_eq!(told.try_iter().collect::<Vec<_>>(), ["+3883512 b +4412\n"]);
    assert_eq!(bench.read("changes"), "+3883512 b +4412\n+3883512 reject\n");
}

#[test]
fn provision_gives_the_same_lines_as_csv_and_as_json() {
    let bench = Bench::new();
    bench.run("init --role etns-serving").exits(0);
    let csv = bench.run("provision --target target.yaml").exits(0).stdout;
    assert!(
        csv.starts_with(
            "role,from,number,with,to,called,routing_number,original_number,inra,sspi\n"
        )
    );
    assert!(csv.contains("\netns-serving,,'+3883500010001,,service_home,'+441134960000,,,,\n"));
    let json = bench.run("provision --target target.yaml --format json").exits(0).stdout;
    let json: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (json.len() + 1, &json[0]["called"]),
        (csv.lines().count(), &"+441134960000".into())
    );
}

#[test]
fn check_applies_annex_b_and_refuses_a_bad_block_or_carriage() {
    let bench = Bench::new();
    bench.run("init --role etns-service").exits(0);
    let target = bench.read("target.yaml");
    let check =
        |old: &str, new: &str| bench.write("t.yaml", target.replace(old, new)).run("check t.yaml");
    assert!(
        !check("", "")
            .exits(0)
            .says("+4411349: room for 100000, in 0.1% of the national numbers")
            .stdout
            .contains("warn")
    );
    check("snic: \"49\"", "snic: \"496\"").exits(0).says("routing needs 8 digits analysed");
    check("rnic: \"113\"", "rnic: \"1\"").exits(0).says("they take 10%").says("is not one of them");
    check("+4411349600", "+131255501").exits(2).says("must have the plan's country code");
    check("original_number: called", "original_number: rn").exits(2).says("need two places");
    check("original_number: called", "original_number: 'isup:99'")
        .exits(2)
        .says("no place for a number");
    check("service_code: 38835", "service_code: 800").exits(2).says("needs `etns.block`");
}

#[test]
fn load_runs_the_cases_of_all_three_standards() {
    let ran = Bench::new().run("load ets-300-100 en-301-160 e353 --rate 300 --calls 600").exits(0);
    assert_eq!(ran.counts(), [600, 600, 0, 0]);
    assert!(ran.with("pass").len() > 250);
}
