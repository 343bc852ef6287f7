use rustix::process::Signal;

use crate::matrix::{as_library, targets};
use crate::mock::{Mock, reply};
use crate::support::*;

/// Replays each finding, which must go wrong in `run` as well.
fn replay(bench: &Bench, ran: &Ran) {
    for case in ran.cases().filter(|case| case["findings"].is_array()) {
        let command = case["again"].as_str().unwrap().strip_prefix("dialproof ").unwrap();
        assert_eq!(bench.run(command).exits(1).cases().next().unwrap()["id"], case["id"]);
    }
}

#[test]
fn nothing_is_found_in_the_reference_under_any_plan() {
    for target in targets().iter().flat_map(|target| [target.clone(), as_library(target)]) {
        let ran = Bench::new()
            .write("t.yaml", &target)
            .run("fuzz --target t.yaml --seed 7 --cases 4000")
            .exits(0);
        assert_eq!(ran.results["fuzz"]["inputs"], 4000);
    }
}

#[test]
fn each_spelling_fault_is_found_within_1500_inputs_and_replays() {
    let network = as_library(&targets()[0]);
    let table = "from,dial,to,called\ncaller,+441614960123,national,+441614960123\n\
        caller,tel:1614960123;phone-context=+44,national,+441614960123\n";
    // A network's faults are sought from two plain rows, so that no case of the suite gives them away.
    let rows = "plain.csv --only plain";
    for (fault, seeds, trigger) in [
        ("separators-refused", rows, "route-refused-separators"),
        ("case-sensitive-parameters", rows, "route-wrong-result-name-case"),
        ("escapes-refused", rows, "route-refused-escape"),
        ("extension-joined-to-number", rows, "route-wrong-result-extension"),
        ("tel-refused", rows, "route-refused-tel"),
        ("long-number-cut", rows, "route-wrong-result-longer"),
        ("long-number-passed", rows, "route-at-most-fifteen-digits-longer"),
        ("second-at-sign", rows, "bad-parameter"),
        ("dots-refused", "--only rfc-3966", "separators"),
        ("star-refused", "--only rfc-3966", "refused-alphabet"),
        ("capitals-refused", "--only rfc-3966", "refused-name-case"),
        ("unknown-parameter-refused", "--only rfc-3966", "parse-refused-parameter"),
        ("extension-lost", "--only rfc-3966", "parse-wrong-result-extension"),
        ("subaddress-lost", "--only rfc-3966", "parse-wrong-result-subaddress"),
        ("anything-after-plus-accepted", "--only rfc-3966", "parse-malformed-junk"),
        ("compared-as-strings", "--only rfc-3966", "compare-wrong-result-separators"),
        ("hash-not-escaped", "--only rfc-3966", "to-sip-malformed-alphabet"),
    ] {
        for seed in 1..=3 {
            let bench = Bench::new();
            bench.write("t.yaml", &network).write("plain.csv", table);
            let ran = bench
                .run(&format!(
                    "fuzz {seeds} --target t.yaml --fault {fault} --seed {seed} --cases 1500"
                ))
                .exits(1);
            assert!(ran.found().iter().any(|id| id.ends_with(trigger)), "{fault}: {}", ran.stdout);
            if seed == 1 {
                replay(&bench, &ran);
            }
        }
    }
}

fn brittle() -> Bench {
    let bench = Bench::new();
    let (include, source) =
        (repository("harness/include"), repository("harness/tests/cli/brittle.c"));
    let build = format!("cc -shared -fPIC -I{} -o lib.so {}", include.display(), source.display());
    bench.write("t.yaml", format!("library: {{path: lib.so, timeout: 400ms, build: {build}}}"));
    bench
}

#[test]
fn a_crash_and_a_hang_are_shrunk_to_their_triggers() {
    let bench = brittle();
    let ran = bench.run("fuzz --target t.yaml --seed 1 --cases 1500").exits(1);
    let sent = |id: &str| {
        let case =
            ran.cases().find(|case| case["id"] == id).unwrap_or_else(|| panic!("{}", ran.stdout));
        case["sent"][0]["text"].as_str().unwrap()
    };
    assert_eq!(sent("fuzz/parse-crash-sigabrt-extension"), "tel:+12025550123;ext=1234567890123");
    assert!(sent("fuzz/parse-hang-value-separators").ends_with("("), "{}", ran.stdout);
    let totals = &ran.results["fuzz"];
    assert_eq!(totals["inputs"].as_u64().unwrap() + totals["withheld"].as_u64().unwrap(), 1500);
    replay(&bench, &ran);
}

#[test]
fn a_seed_gives_the_same_inputs_and_another_seed_others() {
    let tried = |seed: u32| {
        let ran = Bench::new()
            .run(&format!("fuzz --seed {seed} --cases 600 --fault separators-refused"))
            .exits(1);
        (ran.results["fuzz"]["by_edit"].clone(), ran.results["fuzz"]["findings"].clone())
    };
    assert_eq!(tried(1), tried(1));
    assert_ne!(tried(1), tried(2));
}

#[test]
fn findings_survive_an_interruption() {
    let bench = Bench::new();
    let running = bench.spawn("fuzz --seed 1 --duration 50s --fault star-refused --only rfc-3966");
    until(|| bench.path("reports/latest/findings/parse-refused-alphabet.yaml").exists());
    running.signal(Signal::INT);
    let ran = running.wait().exits(1).says("interrupted");
    assert!(ran.found().contains(&"fuzz/parse-refused-alphabet"));
}

#[test]
fn against_reports_differences_and_nothing_else() {
    let bench = Bench::new();
    let own = &targets()[0];
    bench.write("a.yaml", own).write("b.yaml", as_library(own));
    bench.run("fuzz --target a.yaml --against a.yaml --seed 1 --cases 1500").exits(0);
    let ran = bench.run("fuzz --target a.yaml --against b.yaml --fault escapes-refused --only ngn-network --seed 1 --cases 1500").exits(1);
    assert!(ran.found().contains(&"fuzz/route-differs-escape"), "{}", ran.stdout);
    replay(&bench, &ran);
}

const ROW: &str = "from,dial,to\na,+441614960123,b\na,112,b\n";

#[test]
fn a_target_that_stops_routing_is_never_a_pass_and_no_emergency_number_is_dialled() {
    let mut left = 40;
    let mock = Mock::new(move |_, invite| {
        assert!(!invite.starts_with("INVITE sip:112@"));
        left -= i32::from(left > 0);
        if left > 0 { vec![(1, invite.into())] } else { vec![(0, reply(invite, "503 Stuck"))] }
    });
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write("rows.csv", ROW);
    let ran = bench
        .run("fuzz rows.csv --target t.yaml --seed 1 --cases 100 --rate 1000 --timeout 300ms")
        .exits(3)
        .says("no `start` command");
    assert_eq!(ran.with("inconclusive"), ["fuzz/down"]);
    bench
        .run(&format!("check t.yaml {}", ran.results["cases"][0]["at"]["file"].as_str().unwrap()))
        .exits(0);
}

#[test]
fn no_range_or_name_leads_to_an_emergency_call() {
    let mock = Mock::new(|_, invite| {
        assert!(
            ["sip:911@", "sip:sos"].iter().all(|own| !invite.starts_with(&format!("INVITE {own}")))
        );
        vec![(1, invite.into())]
    });
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write(
        "rows.csv",
        "from,dial,to\na,91{0..2},b\na,sip:sos@a.example,b\na,sip:;a=1@a.example,b\n",
    );
    bench.run("fuzz rows.csv --target t.yaml --seed 1 --cases 200 --rate 1000").exits(0);
}

#[test]
fn stray_calls_cannot_turn_refusals_into_a_pass() {
    let mock = Mock::new(|_, invite| match invite.lines().next().unwrap().contains('(') {
        true => vec![(0, reply(invite, "404 No")), (2, invite.replace("dp", "xx"))],
        false => vec![(1, invite.into())],
    });
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write("rows.csv", ROW);
    bench
        .run("fuzz rows.csv --target t.yaml --seed 1 --cases 200 --rate 1000")
        .exits(3)
        .says("no mark");
}

#[test]
fn a_whole_uri_with_a_range_still_has_its_number_checked() {
    let mock = Mock::new(|_, invite| vec![(1, invite.replacen("+4416", "+4417", 1))]);
    let bench = Bench::new();
    bench.write("t.yaml", mock.target()).write(
        "rows.csv",
        "from,dial,to,called\na,+441614960{000..999},b,sip:+441614960{000..999}@a.example\n",
    );
    assert_eq!(
        bench.run("fuzz rows.csv --target t.yaml --seed 1 --cases 1 --rate 1000").exits(1).found(),
        ["fuzz/route-wrong-result-rows"]
    );
}

#[test]
fn a_run_needs_a_bound_and_seeds() {
    let bench = Bench::new();
    bench.run("fuzz --seed 1").exits(2).says("--cases");
    bench.write("t.yaml", Mock::relay().target());
    bench.run("fuzz --target t.yaml --cases 1").exits(3).says("no suite or table");
}
