//! Each mistake in a file exits 2, with its place and a way out.

use crate::support::*;

const SUITE: &str = "\
requirements:
  routed: {clause: '1', level: shall, says: It is routed.}
cases:
  - id: one
    role: ngn-network
    checks: routed
    call: {from: caller, dial: \"{national}\"}
    expect: {to: national, called: {number: \"{national}\", form: global}}
";

pub const TABLE: &str =
    "id,from,dial,to,called,status\none,caller,02079460777,national,+442079460777,\n";

fn refused(name: &str, text: &str, mistakes: &[(&str, &str, &str, &str)]) {
    let bench = Bench::new();
    let command =
        if name == "target.yaml" { format!("run --target {name}") } else { format!("run {name}") };
    bench.write(name, text).run(&format!("check {name}")).exits(0);
    for (old, new, place, words) in mistakes {
        assert!(text.contains(old), "{old}");
        bench.write(name, text.replacen(old, new, 1));
        bench.run(&command).exits(2).says(&format!("{name}:{place}")).says(words);
        assert!(!bench.path("reports").exists());
    }
}

#[test]
fn in_a_target() {
    let target =
        std::fs::read_to_string(repository("harness/tests/formats/1/target.yaml")).unwrap();
    refused(
        "target.yaml",
        &target,
        &[
            ("roles:", "role:", "2:1", "did you mean `roles`"),
            ("ngn-network", "ngn-netwrk", "2:9", "did you mean `ngn-network`"),
            ("    callee:  ", "    caller:  ", "8:5", "appears twice"),
            ("    callee:  ", "    called:  ", "7:5", "needs a peer named `callee`"),
            ("127.0.0.1:0", "127.0.0.1", "7:29", "not an IP address and port"),
            ("country_code: 44", "country_code: 440", "14:17", "not a country code"),
            ("international_prefix: 00", "international_prefix: #00", "15:3", "needs quotes"),
            ("+442079460001", "02079460001", "21:11", "does not start with `+`"),
            ("+442079460001", "+44207946000x", "21:11", "it holds 'x'"),
            ("+442079460001", "+442079460002", "22:11", "must differ from `caller`"),
            ("+12025550143", "+441632960123", "25:12", "must not have the plan's country code"),
            ("desk: 501", "desk: 112", "33:9", "emergency number"),
            ("name: Sample", "format: 2", "1:9", "reads format 1"),
        ],
    );
}

#[test]
fn in_a_suite() {
    let twice = format!("{SUITE}{}", &SUITE[SUITE.find("  - id").unwrap()..]);
    refused(
        "suite.yaml",
        SUITE,
        &[
            ("expect:", "expects:", "8:5", "did you mean `expect`"),
            ("checks: routed", "checks: rooted", "6:13", "did you mean `routed`"),
            ("from: caller", "from: calller", "7:18", "did you mean `caller`"),
            ("\"{national}\"}", "\"{nationall}\"}", "7:32", "did you mean `national`"),
            ("\"{national}\"}", "{national}}", "7:32", "in quotes"),
            ("\"{national}\"}", "*21#}", "7:32", "in quotes"),
            ("\"{national}\"}", "\"sip:a\\r\\nX: y\"}", "7:32", "not allowed"),
            ("form: global", "form: globl", "8:65", "did you mean `global`"),
            (
                "number: \"{national}\"",
                "number: \"+44{10..19}\"",
                "8:13",
                "no range that this case sends",
            ),
            ("to: national", "to: reject", "8:26", "unknown key `called`"),
            ("level: shall", "level: must", "2:32", "shall, should, informative"),
            (SUITE, &twice, "9:9", "used twice"),
        ],
    );
}

#[test]
fn in_a_table() {
    let twice = format!("{TABLE}\none,caller,1,reject,,\n");
    refused(
        "plan.csv",
        TABLE,
        &[
            ("called", "caled", "1:17", "did you mean `called`"),
            (",to,", ",", "1:1", "no `to` column"),
            (",national", ",nationl", "2:24", "did you mean `national`"),
            ("02079460777", "0207946O777", "2:12", "it holds 'O'"),
            ("02079460777", "", "2:1", "no `dial`"),
            ("02079460777", "\"0207", "2:12", "never closed"),
            ("+442079460777", "4.4208E+11", "2:33", "format the column as text"),
            ("+442079460777", "4.42079460777E11", "2:33", "format the column as text"),
            ("+442079460777", "+4420{10..19}", "2:33", "no range that this row sends"),
            ("+442079460777", "sip:a@b@c", "2:33", "more than one `@`"),
            ("+442079460777,", ",404", "2:34", "a status narrows a rejection"),
            ("+442079460777,", "+442079460777,,x", "2:48", "no heading"),
            (",national", ",reject", "2:31", "arrives nowhere"),
            (TABLE, &twice, "4:1", "used twice"),
        ],
    );
}

#[test]
fn an_error_reads_like_a_compilers() {
    let ran =
        Bench::new().write("plan.csv", TABLE.replace("national", "nationl")).run("check plan.csv");
    insta::assert_snapshot!(ran.stderr, @r"
    error: unknown peer `nationl`
     --> plan.csv:2:24
      |
    2 | one,caller,02079460777,nationl,+442079460777,
      |                        ^^^^^^^
      |
      = help: did you mean `national`?
    ");
}

#[test]
fn files_that_are_missing_or_unwritable() {
    let bench = Bench::new();
    bench.run("run absent.csv").exits(2).says("absent.csv");
    bench.run("run --target absent.yaml").exits(2).says("absent.yaml");
    bench.write("file", "").run("run --out file/out").exits(2).says("cannot write file/out");
}

#[test]
fn in_a_private_plan() {
    let bench = Bench::new();
    bench.run("init --role ptn-exchange").exits(0);
    let target = bench.read("target.yaml");
    for (old, new, words) in [
        ("extension: 20 4321", "extension: 1 2 3 20 4321", "at most three region codes"),
        ("extension: 20 4321", "extension: 20 43215678901234", "at most 15 digits"),
        ("extension: 20 4321", "extension: 20 43A1", "decimal digits"),
        ("extension_b: 20 4322", "extension_b: 4322", "the same levels"),
        ("extension_b: 20 4322", "extension_b: 20 4321", "the same number"),
        ("remote_1: 30 5678", "remote_1: 204 321", "the same number"),
        ("remote_1: 30 5678", "remote_1: 20 5678", "a region of level 1"),
        ("public_prefix: \"9\"", "public_prefix: \"4\"", "starts with this prefix"),
        ("remote_1: 30 5678", "remote_1: 30 5321", "two users have the E.164 number"),
        ("_plan: true", "_plan: false", "at least one of"),
    ] {
        bench
            .write("t.yaml", target.replace(old, new))
            .run("check t.yaml")
            .exits(2)
            .says("t.yaml:")
            .says(words);
    }
}
