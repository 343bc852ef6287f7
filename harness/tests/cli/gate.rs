//! Baselines and `compare`.

use crate::support::*;

const ROWS: &str = "id,from,dial,to,called\ngood,caller,+12025550143,international,\nbad,caller,+441614960123,national,+441\n";
const GATE: &str = "run plan.csv --baseline base.yaml";

fn accepted() -> Bench {
    let bench = Bench::new();
    bench
        .write("plan.csv", ROWS)
        .run("run plan.csv --write-baseline base.yaml --reason 'ticket 7'")
        .exits(0);
    bench
}

#[test]
fn a_known_failure_passes_the_gate_and_still_shows_as_a_failure() {
    let bench = accepted();
    serde_yaml::from_str::<serde_yaml::Value>(&bench.read("base.yaml")).unwrap();
    let ran = bench.run(GATE).exits(0).says("1 known");
    assert_eq!(ran.with("fail"), ["plan/bad"]);
    for file in ["report.html", "junit.xml", "summary.md", "annotations.txt"] {
        assert!(bench.read(&format!("reports/latest/{file}")).contains("ticket 7"), "{file}");
    }
    assert!(bench.read("reports/latest/junit.xml").contains("<failure"));
    bench.run(&format!("{GATE} --only good")).exits(0);
    bench.run("run plan.csv --only good --write-baseline base.yaml").exits(0);
    bench.run("run plan.csv --write-baseline base.yaml").exits(0);
    assert_eq!(bench.run(GATE).exits(0).results["cases"][1]["known"], "ticket 7");
}

#[test]
fn each_change_for_the_worse_fails_the_gate_and_compare() {
    for (old, new, list, id, code) in [
        ("international,", "national,", "new", "plan/good", 1),
        ("+441614960123", "+441614960124", "changed", "plan/bad", 1),
        ("good,", "renamed,", "vanished", "plan/good", 1),
        ("bad,", "# bad,", "vanished", "plan/bad", 1),
        (",+441\n", ",\n", "fixed", "plan/bad", 0),
    ] {
        let bench = accepted();
        bench.run("run plan.csv --out old").exits(1);
        let ran = bench.write("plan.csv", ROWS.replace(old, new)).run(GATE).exits(code).says(id);
        assert_eq!(ran.results["baseline"][list][0], id);
        std::fs::copy(bench.path("reports/latest/results.json"), bench.path("new.json")).unwrap();
        bench.run("compare old new.json --slack 1m").exits(code).says(id);
    }
}

#[test]
fn a_case_that_turns_to_a_skip_fails_the_gate() {
    let bench = Bench::new();
    let target = std::fs::read_to_string(repository("harness/reference/target.yaml")).unwrap();
    bench.write("t.yaml", target).edit("t.yaml", "  digit_name: 4400123\n", "");
    bench.run("run ts-184-011 --write-baseline base.yaml").exits(0);
    let ran = bench
        .run("run ts-184-011 --target t.yaml --baseline base.yaml")
        .exits(1)
        .says("turned to a skip");
    assert_eq!(ran.results["baseline"]["skipped"][0], "ts-184-011/digit-name");
}

#[test]
fn an_incomplete_job_neither_passes_the_gate_nor_writes_a_baseline() {
    let bench = accepted();
    let before = bench.read("base.yaml");
    bench.run(&format!("{GATE} --only nothing")).exits(3);
    bench.run("run plan.csv --only nothing --write-baseline base.yaml").exits(3);
    assert_eq!(bench.read("base.yaml"), before);
}

#[test]
fn a_bad_baseline_or_path_is_refused_before_the_run() {
    let bench = accepted();
    bench.write("empty.yaml", bench.read("base.yaml").replace("ticket 7", ""));
    for (flags, words) in [
        ("--baseline empty.yaml", "needs a reason"),
        ("--baseline none.yaml", "none.yaml"),
        ("--write-baseline no/such.yaml", "no/such.yaml"),
        ("--write-baseline plan.csv", "is not a baseline"),
        ("--out plan.csv/out", "cannot write"),
    ] {
        assert!(bench.run(&format!("run plan.csv {flags}")).exits(2).says(words).results.is_null());
    }
}

#[test]
fn known_fuzz_findings_pass_the_gate_under_another_seed() {
    let bench = Bench::new();
    let fuzz = "fuzz --only rfc-3966 --cases 30000 --fault";
    bench.run(&format!("{fuzz} dots-refused --seed 1 --write-baseline base.yaml")).exits(0);
    bench.run(&format!("{fuzz} dots-refused --seed 2 --baseline base.yaml")).exits(0);
    bench.run(&format!("{fuzz} capitals-refused --seed 2 --baseline base.yaml")).exits(1);
}

#[test]
fn compare_holds_latency_to_its_tolerance_and_plots_a_trend() {
    let bench = Bench::new();
    let sample = std::fs::read_to_string(repository("harness/tests/formats/1/load.json")).unwrap();
    for (day, p99, valid) in [(1, 10.0, true), (2, 11.5, true), (3, 20.0, true), (4, 10.0, false)] {
        let mut results: serde_json::Value = serde_json::from_str(&sample).unwrap();
        results["started"] = format!("2026-01-0{day}T00:00:00Z").into();
        (results["load"]["setup_ms"]["p99"], results["load"]["valid"]) = (p99.into(), valid.into());
        bench.write(&format!("{day}.json"), results.to_string());
    }
    bench.run("compare 1.json 2.json").exits(0);
    bench.run("compare 1.json 2.json --tolerance 10%").exits(1).says("worse");
    bench.run("compare 1.json 2.json --tolerance 10% --slack 2ms").exits(0);
    bench.run("compare 3.json 1.json").exits(0);
    bench.run("compare 1.json 4.json").exits(3).says("not valid");
    bench.run("compare 3.json 1.json 2.json").exits(1);
    assert!(bench.read("trend.html").contains("01-03"));
    bench.run("run --only global-tel-own --out run").exits(0);
    bench.run("compare 1.json run").exits(2);
}

#[test]
fn compare_blames_nothing_on_cases_that_the_old_job_never_reached() {
    let bench = accepted();
    bench.run("run plan.csv --out new").exits(1);
    let peers = ["caller", "national", "international"].map(|name| {
        format!(
            "{name}: {{listen: '127.0.0.1:0', send_to: '127.0.0.1:{}', transport: tcp}}",
            free_port()
        )
    });
    bench.write("down.yaml", format!("sip: {{peers: {{{}}}}}", peers.join(", ")));
    bench.run("run plan.csv --target down.yaml --out old").exits(3);
    bench.run("compare old new").exits(3).says("the old job is incomplete");
}
