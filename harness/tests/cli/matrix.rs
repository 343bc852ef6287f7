//! The built-in suites against the reference: clean under every plan and over both drivers, and
//! with each seeded fault.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::*;

/// The text of each target file, the default one first. The reference never forks, so no call waits.
pub fn targets() -> Vec<String> {
    let plans = std::fs::read_dir(repository("harness/tests/plans")).unwrap();
    let plans: BTreeSet<_> = plans.map(|entry| entry.unwrap().path()).collect();
    let files = [repository("harness/reference/target.yaml")].into_iter().chain(plans);
    files
        .map(|path| {
            std::fs::read_to_string(path).unwrap().replace("\nsip:\n", "\nsip:\n  settle: 0s\n")
        })
        .collect()
}

/// The same target, with its calls routed through the C interface.
pub fn as_library(target: &str) -> String {
    let peers = target
        .replace("library: {path: reference}\n", "")
        .replace("\nsip:\n  settle: 0s\n", "\nlibrary:\n  path: reference\n");
    let address = "listen: \"127.0.0.1:0\", send_to: reference";
    if target.contains("\nsip:\n") {
        peers.replace(&format!("{address}, "), "").replace(address, "")
    } else {
        target.into()
    }
}

fn run(target: &str, flags: &str) -> Ran {
    Bench::new().write("t.yaml", target).run(&format!("run --target t.yaml {flags}"))
}

/// Each fault's name, suite and requirement.
fn faults() -> Vec<[String; 3]> {
    let listed = Bench::new().run("reference --list-faults").exits(0).stdout;
    let words = |line: &str| {
        line.split([' ', '/']).filter(|word| !word.is_empty()).map(String::from).collect::<Vec<_>>()
    };
    listed.lines().map(|line| words(line).try_into().unwrap()).collect()
}

#[test]
fn the_reference_passes_under_every_plan_and_every_case_runs_under_some() {
    let (mut all, mut passed) = (BTreeSet::new(), BTreeSet::new());
    for target in targets().iter().flat_map(|target| [target.clone(), as_library(target)]) {
        let ran = run(&target, "--strict").exits(0);
        passed.extend(ran.with("pass").into_iter().map(String::from));
        all.extend(ran.with("skip").into_iter().map(String::from));
    }
    assert_eq!(all.difference(&passed).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn both_drivers_give_the_same_verdicts() {
    let target = &targets()[0];
    for fault in
        ["user-phone-missing", "from-not-screened", "required-read-as-preferred", "origin-ignored"]
    {
        let [sip, library] = [target.clone(), as_library(target)]
            .map(|target| run(&target, &format!("--strict --fault {fault}")).exits(1));
        let pairs = sip.cases().zip(library.cases());
        let uncarried = |case: &serde_json::Value| {
            case["reason"].as_str().is_some_and(|why| why.contains("cannot carry"))
        };
        let compared = pairs.filter(|(a, b)| !uncarried(a) && !uncarried(b));
        let same = compared.inspect(|(a, b)| {
            assert_eq!((&a["id"], &a["verdict"]), (&b["id"], &b["verdict"]), "{fault}")
        });
        assert!(same.count() > 400);
    }
}

#[test]
fn each_fault_is_caught_by_the_cases_of_the_requirement_that_it_breaks() {
    let targets: Vec<_> =
        targets().iter().flat_map(|target| [target.clone(), as_library(target)]).collect();
    let caught = |[name, suite, requirement]: &[String; 3]| {
        targets.iter().any(|target| {
            let ran = run(target, &format!("{suite} --fault {name} --only {requirement}"));
            let findings = ran.cases().filter_map(|case| case["findings"].as_array()).flatten();
            findings.into_iter().any(|finding| {
                let verdict =
                    if finding["requirement"]["level"] == "shall" { "fail" } else { "warn" };
                finding["requirement"]["id"] == **requirement && finding["verdict"] == verdict
            })
        })
    };
    let missed: Vec<_> = faults().into_iter().filter(|fault| !caught(fault)).collect();
    assert_eq!(missed, Vec::<[String; 3]>::new());
}

#[test]
fn each_testable_requirement_has_a_fault() {
    let mut wanted = BTreeMap::new();
    for target in targets() {
        let ran = run(&target, "--only none-at-all");
        for suite in ran.results["suites"].as_array().unwrap() {
            let testable = suite["requirements"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|r| r["untestable"].is_null());
            let name = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
            wanted.insert(
                name(&suite["name"]),
                testable.map(|r| name(&r["id"])).collect::<BTreeSet<_>>(),
            );
        }
    }
    let mut seeded = BTreeMap::<_, BTreeSet<_>>::new();
    for [_, suite, requirement] in faults() {
        seeded.entry(suite).or_default().insert(requirement);
    }
    assert_eq!(wanted, seeded);
}
