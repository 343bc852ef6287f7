use std::process::Command;

use crate::support::*;

/// Pins the library's verdicts, and confirms each departure that the manual lists for it by a
/// direct call.
fn check(example: &str, build_direct: &str, direct: &str, finding: &str) {
    let folder = repository("examples").join(example);
    let gate = format!(
        "run --strict --target {0}/target.yaml --baseline {0}/baseline.yaml",
        folder.display()
    );
    let ran = Bench::new().run(&gate).exits(0);
    assert_eq!(ran.results["baseline"]["fixed"], serde_json::json!([]));

    let fuzzed = Bench::new()
        .run(&format!("fuzz --target {}/target.yaml --seed 1 --cases 5000", folder.display()))
        .exits(1);
    assert!(fuzzed.found().contains(&finding), "{}", fuzzed.stdout);

    let _turn = turn(false);

    assert!(
        Command::new("sh")
            .args(["-c", build_direct])
            .current_dir(&folder)
            .status()
            .unwrap()
            .success()
    );
    let manual = std::fs::read_to_string(repository("docs/real-libraries.md")).unwrap();
    let section =
        manual.split("\n## ").find(|section| section.to_lowercase().starts_with(example)).unwrap();
    let rows: Vec<Vec<_>> = section
        .lines()
        .filter(|line| line.contains("| `"))
        .map(|line| line.split('|').collect())
        .collect();
    assert!(!rows.is_empty());
    let code =
        |cell: &str| cell.split('`').skip(1).step_by(2).map(String::from).collect::<Vec<_>>();
    for row in rows {
        let output = Command::new(folder.join(direct)).args(code(row[2])).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap().trim(), code(row[3])[0], "{}", row[2]);
    }
}

#[test]
fn sofia_sip() {
    check(
        "sofia-sip",
        "make --silent build/direct",
        "build/direct",
        "fuzz/compare-wrong-result-separators",
    );
}

#[test]
fn libphonenumber() {
    check(
        "libphonenumber",
        "make --silent build/direct",
        "build/direct",
        "fuzz/parse-wrong-result-junk",
    );
}

#[test]
fn rsip() {
    check(
        "rsip",
        "cargo build --quiet --locked --target-dir target",
        "target/debug/direct",
        "fuzz/parse-refused-tel-global",
    );
}
