//! `--shard` and `merge`.

use std::sync::mpsc::channel;
use std::time::{Duration, SystemTime};

use crate::mock::Mock;
use crate::support::*;

/// Runs `job` as three shards, one after another, and merges them.
fn merged(bench: &Bench, job: &str) -> Ran {
    for index in 1..=3 {
        let ran = bench.run(&format!("{job} --shard {index}/3 --out s{index}"));
        assert_ne!(ran.code, 2, "{}", ran.stderr);
    }
    bench.run("merge s2 s3/results.json s1")
}

fn verdicts(ran: &Ran) -> Vec<String> {
    ran.cases().map(|case| format!("{} {}", case["id"], case["verdict"])).collect()
}

#[test]
fn the_shards_of_a_run_merge_into_the_whole_and_only_all_of_them_do() {
    let (bench, job) = (Bench::new(), "run ts-184-011 --fault tel-refused");
    let whole = bench.run(&format!("{job} --write-baseline known.yaml --reason seeded"));
    assert_eq!(verdicts(&merged(&bench, job).exits(1)), verdicts(&whole));
    let count =
        |index| bench.json(&format!("s{index}/results.json"))["cases"].as_array().unwrap().len();
    assert_eq!((1..=3).map(count).sum::<usize>(), whole.cases().count());
    bench.run("merge s1 s2 s3 --baseline known.yaml").exits(0);

    merged(&bench, &format!("{job} --only 5.4.1")).exits(1);
    bench.run("merge s1 s2 s3 --baseline known.yaml").exits(0);

    bench.run("merge s1 s3").exits(3).says("shard 2/3 is missing");
    bench.run("merge s1 s2 s3 s4").exits(3).says("s4 holds no results");
    bench.run("merge s1 s2 s2 s3").exits(3).says("shard 2/3 is repeated");
    bench.run("run rfc-3966 --shard 2/3 --out other").exits(0);
    bench.run("merge s1 other s3").exits(3).says("different jobs");
    bench.run("run --shard 0/3").exits(2).says("I from 1 to N");
}

#[test]
fn a_shard_with_no_case_of_its_own_does_not_spoil_the_whole() {
    let ran = merged(&Bench::new(), "run --only ts-184-011/global-tel-own").exits(0);
    assert_eq!(ran.with("pass").len(), 1);
}

#[test]
fn the_shards_of_a_fuzz_run_try_the_same_inputs_as_the_whole() {
    let (bench, job) =
        (Bench::new(), "fuzz ts-184-011 --seed 1 --cases 500 --fault separators-refused");
    let (whole, parts) = (bench.run(job).exits(1), merged(&bench, job).exits(1));
    for key in ["inputs", "by_edit", "by_subject"] {
        assert_eq!(parts.results["fuzz"][key], whole.results["fuzz"][key], "{key}");
    }
    assert!(parts.found().contains(&"fuzz/route-refused-separators"));
    let file = "findings/route-refused-separators.yaml";
    bench.write("again.yaml", bench.read(&format!("reports/latest/{file}")));
    bench.run("run again.yaml --fault separators-refused").exits(1);
}

#[test]
fn load_shards_place_each_call_once_and_their_histograms_are_added() {
    let (dialled, seen) = channel();
    let mock = Mock::new(move |_, invite| {
        let number: u32 = invite["INVITE sip:1".len()..][..2].parse().unwrap();
        dialled.send(number).unwrap();
        if number == 57 {
            std::thread::sleep(Duration::from_millis(300));
        }
        vec![(if number == 10 { 2 } else { 1 }, invite.into())]
    });
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write("plan.csv", "from,dial,to\na,1{00..59},b\n");
    let ran = merged(&bench, "load plan.csv --target t.yaml --rate 60 --calls 60").exits(1);
    assert_eq!(ran.counts(), [60, 59, 0, 1]);
    let mut seen: Vec<u32> = seen.try_iter().collect();
    seen.sort();
    seen.dedup();
    assert_eq!(seen, (0..60).collect::<Vec<_>>());
    // One call in 59 was slow, and it is the 99th percentile. A mean of the shards' would be a third of that.
    let load = &ran.results["load"];
    assert!(load["setup_ms"]["p99"].as_f64().unwrap() >= 299.0, "{}", load["setup_ms"]);
    assert!(load["valid"] == false && load["invalid_because"].to_string().contains("s apart"));
}

#[test]
fn rejections_that_prove_nothing_in_a_shard_prove_nothing_once_merged() {
    let mock = Mock::new(|_, invite| vec![(0, crate::mock::reply(invite, "404 No"))]);
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write("plan.csv", "id,from,dial,to\nbarred,a,1,reject\n");
    let job = "load plan.csv --target t.yaml --rate 60 --calls 6";
    for shard in 1..=2 {
        bench.run(&format!("{job} --shard {shard}/2 --out s{shard}")).exits(3);
    }
    let ran = bench.run("merge s1/results.json s2/results.json").exits(3).says("prove nothing");
    assert_eq!(ran.with("inconclusive"), ["plan/barred"]);
}

#[test]
fn load_shards_that_start_together_are_judged_on_their_totals() {
    let bench = Bench::new();
    let shard = "dialproof load --only 'global-*' --rate 100 --calls 100 --threshold 'p99<5s'";
    let script = format!(
        "at=$(date -u -d '+4 seconds' +%FT%TZ); for i in 1 2; do {shard} --start-at $at --shard $i/2 --out s$i & done; wait; dialproof merge s1 s2"
    );
    let ran = bench.shell(&script).exits(0);
    assert_eq!((ran.counts(), &ran.results["load"]["valid"]), ([100, 100, 0, 0], &true.into()));
    let past = humantime::format_rfc3339_seconds(SystemTime::now() - Duration::from_secs(60));
    bench
        .run(&format!("load --only 'global-*' --rate 100 --calls 10 --start-at {past}"))
        .exits(3)
        .says("after --start-at");
}
