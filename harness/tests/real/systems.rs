//! Edge proxies, redirect servers, ENUM clients and B2BUAs that others wrote.

use std::process::Command;

use crate::kamailio::example;
use crate::support::*;

const FILES: &str = "dialplan.csv --target target.yaml";

fn edge() -> Bench {
    edge_with("", "")
}

fn edge_with(old: &str, new: &str) -> Bench {
    let bench = example("kamailio-edge", old, new);
    assert!(
        Command::new("sh")
            .arg("certificates.sh")
            .current_dir(bench.path(""))
            .status()
            .unwrap()
            .success()
    );
    bench
}

#[test]
fn an_edge_proxy_works_in_run_load_and_fuzz() {
    let bench = edge();
    let ran = bench.run(&format!("run {FILES} --strict --capture-all")).exits(0);
    assert_eq!(ran.with("pass").len(), 11);
    let results = ran.results.to_string();
    assert!(
        results.contains("algorithm=SHA-256")
            && results.contains(&format!("response=\\\"{}", "0".repeat(64)))
    );
    assert!(results.contains("Call-ID: !!:") && !results.contains("sesame"));
    // The registrations last two seconds, so this needs their refreshes.
    let ran = bench.run(&format!("load {FILES} --only quick --rate 200 --calls 1000")).exits(0);
    assert_eq!(ran.counts(), [1000, 1000, 0, 0]);
    // The script does not undo escapes.
    let ran = bench
        .run(&format!("fuzz {FILES} --only inside --only in-tcp --seed 1 --cases 300 --rate 300"));
    assert_eq!(ran.exits(1).found(), ["fuzz/route-refused-escape"]);
}

#[test]
fn md5_without_qop_and_a_stale_nonce_are_answered() {
    let bench = edge();
    bench.edit("kamailio.cfg", "SHA-256", "MD5").edit(
        "kamailio.cfg",
        "\"edge.example\", \"1\"",
        "\"edge.example\", \"0\"",
    );
    let stale = "if ($cs == 2) { proxy_challenge(\"edge.example\", \"16\"); exit; }\nconsume_credentials();";
    bench.edit("kamailio.cfg", "consume_credentials();", stale);
    let ran = bench.run(&format!("run {FILES} --only out --capture-all")).exits(0);
    assert!(ran.results.to_string().contains("CSeq: 3 INVITE"));
}

#[test]
fn a_challenge_to_a_prack_is_answered() {
    // Kamailio's own check lets every PRACK through, so the script looks for the header.
    let challenged = "if (is_method(\"PRACK\")) {
        if (!is_present_hf(\"Proxy-Authorization\")) { proxy_challenge(\"edge.example\", \"1\"); exit; }
        log(1, \"PRACK with credentials\\n\");
    }
    if (has_totag()) {";
    let bench = edge_with("if (has_totag()) {", challenged);
    bench.edit("target.yaml", "sip:\n", "sip:\n  headers: {Require: 100rel}\n");
    let ran = bench.run(&format!("load {FILES} --only quick --rate 20 --calls 10 --hold 1s"));
    assert_eq!(ran.exits(0).counts(), [10, 10, 0, 0]);
    assert!(bench.read("reports/latest/target.log").contains("PRACK with credentials"));
}

#[test]
fn a_registration_that_lapses_ends_the_job_and_fails_no_call() {
    let refused = "if ($cs > 2) { sl_send_reply(\"503\", \"Full\"); exit; }\nsave(\"location\");";
    let bench = edge_with("save(\"location\");", refused);
    let ran = bench.run(&format!("load {FILES} --only quick --rate 20 --duration 30s"));
    let [attempted, _, failed, misrouted] = ran.exits(3).says("refused with 503").counts();
    assert!(attempted < 600 && failed + misrouted == 0);
}

#[test]
fn a_wrong_order_of_routes_or_a_missing_fork_fails_its_rows() {
    for (old, new, failed) in [
        (" || t_check_status(\"486\")", "", &["busy"][..]),
        ("append_branch();", "", &["both-ring"]),
        ("t_on_failure(\"BACKUP\");", "", &["main-refuses", "main-silent", "all-refuse"]),
        (
            "t_on_failure(\"BACKUP\");",
            "append_branch(\"sip:$rU@[::1]:5074;transport=tcp\");",
            &["out", "main-refuses", "main-silent", "busy", "all-refuse"],
        ),
    ] {
        let bench = edge_with(old, new);
        let ran = bench.run(&format!("run {FILES}")).exits(1);
        assert_eq!(
            ran.with("fail"),
            failed.iter().map(|id| format!("dialplan/{id}")).collect::<Vec<_>>(),
            "{}",
            ran.stdout
        );
    }
}

#[test]
fn a_wrong_password_or_certificate_is_no_failure_of_the_target() {
    for (edits, cause) in [
        (&[("EDGE_PASSWORD}", "WRONG_PASSWORD}")][..], "user name or password"),
        (
            &[("EDGE_PASSWORD}", "WRONG_PASSWORD}"), ("      register:", "#")],
            "user name or password",
        ),
        (&[("EDGE_PASSWORD}", "NO_SUCH_VARIABLE}")], "NO_SUCH_VARIABLE"),
        (&[("ca: build/ca.pem, ", "")], "UnknownIssuer"),
        (&[("ca: build", "server_name: other.example, ca: build")], "not valid for name"),
        (&[(", cert: build/phone.pem, key: build/phone.key", "")], "CertificateRequired"),
    ] {
        let bench = edge();
        edits.iter().for_each(|(old, new)| _ = bench.edit("target.yaml", old, new));
        for job in ["run", "load --rate 50 --calls 20"] {
            let ran = bench.run(&format!("{job} {FILES} --only quick")).exits(3).says(cause);
            assert!(ran.with("fail").is_empty());
        }
    }
    edge()
        .edit("target.yaml", "ca: build/ca.pem", "verify: false")
        .run(&format!("run {FILES} --only inside"))
        .exits(0);
}

#[test]
fn a_redirect_server_is_judged_by_its_contacts_in_order() {
    let bench = example("kamailio-redirect", "", "");
    assert_eq!(bench.run(&format!("run {FILES}")).exits(0).with("pass").len(), 3);
    bench.run(&format!("load {FILES} --rate 200 --calls 200")).exits(0);
    bench
        .run(&format!("fuzz {FILES} --only by-peer --seed 1 --cases 100 --rate 500"))
        .exits(1)
        .says("refused-escape");
    let ran = bench.edit("kamailio.cfg", "q=0.9", "q=0.1").run(&format!("run {FILES}")).exits(1);
    assert_eq!(ran.with("fail"), ["dialplan/by-peer", "dialplan/by-contact"]);
}

#[test]
fn kamailio_resolves_numbers_from_our_enum_zone() {
    let run = |bench: &Bench| {
        let _turn = turn(false);
        let arguments = [
            "isolated.sh",
            DIALPROOF,
            "run",
            "--target",
            "target.yaml",
            "--only",
            "enum-*",
            "--out",
            "out",
        ];
        let output =
            Command::new("sh").args(arguments).current_dir(bench.path("")).output().unwrap();
        (
            output.status.code(),
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
        )
    };
    let (code, said) = run(&example("kamailio-enum", "", ""));
    assert!(
        code == Some(0)
            && said.contains(" passed, 0 failed, 1 warned")
            && said.contains("WARN ts-184-011/enum-delimiter"),
        "{said}"
    );
    let (code, said) = run(&example(
        "kamailio-enum",
        "if (enum_query(\"e164.arpa.\"))",
        "if (enum_query(\"e164.example.\"))",
    ));
    assert!(code == Some(1) && said.contains("enum-lookup"), "{said}");
}

fn b2bua(flags: &str) -> Bench {
    let bench = Bench::new();
    let [script, table, target] = ["b2bua.py", "dialplan.csv", "target.yaml"]
        .map(|name| std::fs::read_to_string(repository("examples/sippy").join(name)).unwrap());
    let [target] = on_free_ports([target.replace("b2bua.py", &format!("b2bua.py {flags}"))]);
    bench.write("b2bua.py", script).write("dialplan.csv", table).write("target.yaml", target);
    bench
}

#[test]
fn a_b2bua_that_rewrites_all_but_the_name_is_paired_under_load() {
    let bench = b2bua("");
    assert!(bench.run(&format!("run {FILES} --strict")).exits(0).results["notes"].is_null());
    assert_eq!(
        bench.run(&format!("load {FILES} --rate 60 --calls 240 --hold 300ms")).exits(0).counts(),
        [240, 240, 0, 0]
    );
}

#[test]
fn a_b2bua_that_passes_no_mark_is_run_one_call_at_a_time_and_load_says_so() {
    let bench = b2bua("--hide-name");
    bench.run(&format!("run {FILES} --strict")).exits(0).says("one at a time");
    bench.run(&format!("load {FILES} --rate 50 --calls 20")).exits(3).says("cannot be told apart");
    bench
        .run(&format!("fuzz {FILES} --only inside --seed 1 --cases 5"))
        .exits(0)
        .says("one at a time");
    let ran = bench.edit("b2bua.py", "\"+44\"", "\"+45\"").run(&format!("run {FILES}")).exits(1);
    assert_eq!(ran.with("fail"), ["dialplan/out"]);
}

#[test]
fn a_b2bua_that_answers_first_is_waited_for() {
    let bench = b2bua("--answer-first");
    bench
        .edit("target.yaml", "sip:\n", "sip:\n  answers_first: 5s\n")
        .run(&format!("run {FILES} --strict"))
        .exits(0);
    bench.run(&format!("load {FILES} --rate 20 --calls 20")).exits(0);
}
