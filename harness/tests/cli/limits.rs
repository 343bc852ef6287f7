//! Files past the stated limits, and a machine that runs out of something.

use crate::support::*;

#[test]
fn a_file_past_a_limit_is_refused_within_1_gb_of_memory() {
    let bench = Bench::new();
    let refused = |name: &str, words: &str| {
        bench
            .shell(&format!("ulimit -v 1000000; dialproof check {name}"))
            .exits(2)
            .says(name)
            .says(words);
    };
    std::fs::File::create(bench.path("huge.csv")).unwrap().set_len(20 << 30).unwrap();
    refused("huge.csv", "is over 256 MB");
    refused("/dev/zero", "is over 256 MB");

    let level = |n: u32| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(10));
    let rows = (0..3000).map(|n| format!("{{id: r{n}}}")).collect::<Vec<_>>().join(", ");
    let crossed = format!(
        "tables: {{t: [{rows}]}}\ncases:\n  - {{id: a, rows: t, cross: t, call: {{}}, expect: {{}}}}\n"
    );
    for (name, text, words) in [
        (
            "rows.csv",
            format!("from,dial,to\n{}", "caller,1,reject\n".repeat(2_000_100)),
            "more than 2000000 rows",
        ),
        ("lines.csv", "\n".repeat(8_000_001), "more than 8000000 lines"),
        ("wide.csv", format!("from,dial,to\n{}", ",".repeat(50 << 20)), "line 2 is over 1 MB"),
        ("deep.yaml", "[".repeat(100) + &"]".repeat(100), "nested more than 64 deep"),
        (
            "aliases.yaml",
            "a0: &a0 x\n".to_owned() + &(1..10).map(level).collect::<String>(),
            "aliases add more than",
        ),
        ("values.yaml", "- 1\n".repeat(4_000_001), "more than 4000000 values"),
        ("crossed.yaml", crossed, "2000000 cases"),
    ] {
        bench.write(name, text);
        refused(name, words);
    }
}

#[test]
fn a_baseline_may_hold_more_values_than_a_suite_and_is_never_written_past_its_limits() {
    let bench = Bench::new();
    let rows: String = (0..2700).map(|n| format!("r{n},caller,+12025550143,national\n")).collect();
    let got = "x,".repeat(4_000_001);
    let large = format!("known:\n  plan/r0: {{reason: r, verdict: fail, got: [{got}]}}\n");
    bench.write("plan.csv", format!("id,from,dial,to\n{rows}")).write("base.yaml", large);
    let ran = bench.run("run plan.csv --only r0 --baseline base.yaml").exits(1);
    assert_eq!(ran.results["baseline"]["changed"][0], "plan/r0");

    let reason = "r".repeat(100_000);
    let ran = bench
        .write("base.yaml", "passed: [kept]")
        .run(&format!("run plan.csv --concurrency 64 --write-baseline base.yaml --reason {reason}"))
        .exits(2)
        .says("base.yaml: is over 256 MB")
        .says("it was not written");
    assert_eq!((ran.with("fail").len(), &*bench.read("base.yaml")), (2700, "passed: [kept]"));
}

#[test]
fn a_full_disk_is_an_error_and_leaves_no_part_of_a_file() {
    let bench = Bench::new();
    bench
        .shell("ulimit -f 16; dialproof run rfc-3966 --out out")
        .exits(2)
        .says("cannot write out/results.json")
        .says(" passed");
    let left: Vec<_> = std::fs::read_dir(bench.path("out"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name())
        .collect();
    assert!(left.iter().all(|name| name == "target.log"), "{left:?}");
    bench.shell("ulimit -f 1; dialproof init").exits(2).says("cannot write target.yaml");
    assert!(!bench.path("target.yaml").exists());
    bench.shell("dialproof provision > /dev/full").exits(2).says("cannot write the output");
}

#[test]
fn a_closed_pipe_changes_neither_the_verdict_nor_the_files() {
    let bench = Bench::new();
    let closed = |command: &str| {
        bench.shell(&format!("exec 3> >(:); wait $!; dialproof {command} >&3 2>&3"))
    };
    let ran = closed("run ts-184-011 -v --fault tel-refused").exits(1);
    assert!(
        ran.with("fail").contains(&"ts-184-011/global-tel-own")
            && bench.path("reports/latest/report.html").exists()
    );
    for command in ["list", "man", "provision", "--help"] {
        closed(command).exits(0);
    }
}
