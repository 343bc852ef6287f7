//! What the binary hands out: schemas, suites to edit, completions and the manual page.

use serde_json::Value;

use crate::support::*;

/// Whether `yaml` fits the schema of `kind`.
fn validator(bench: &Bench, kind: &str) -> impl Fn(&str) -> Result<(), String> + use<> {
    bench.write("schema.json", bench.run(&format!("schema {kind}")).exits(0).stdout);
    let mut schemas = boon::Schemas::new();
    let schema = boon::Compiler::new()
        .compile(bench.path("schema.json").to_str().unwrap(), &mut schemas)
        .unwrap();
    move |yaml| {
        let value: Value =
            serde_json::to_value(serde_yaml::from_str::<serde_yaml::Value>(yaml).unwrap()).unwrap();
        schemas.validate(&value, schema).map_err(|error| format!("{error:#}"))
    }
}

fn files(pattern: &str) -> Vec<String> {
    let listed = Bench::new()
        .shell(&format!("cd '{}' && ls {pattern}", repository("").display()))
        .exits(0)
        .stdout;
    listed.lines().map(|name| std::fs::read_to_string(repository(name)).unwrap()).collect()
}

#[test]
fn the_schemas_take_every_shipped_file_and_refuse_a_mistyped_key() {
    let bench = Bench::new();
    for (kind, pattern, mistakes) in [
        (
            "target",
            "examples/*/target.yaml harness/reference/target.yaml harness/tests/plans/*",
            ["role: x", "sip: {peers: {a: {lisen: x}}}", "roles: [ngn]"],
        ),
        (
            "suite",
            "suites/*/* harness/tests/formats/1/{suite,finding}.yaml",
            ["case: []", "cases: [{expect: {too: a}}]", "requirements: {a: {level: must}}"],
        ),
    ] {
        let fits = validator(&bench, kind);
        files(pattern).iter().for_each(|text| assert_eq!(fits(text), Ok(())));
        mistakes.iter().for_each(|text| assert!(fits(text).is_err(), "{text}"));
    }
}

#[test]
fn a_copied_suite_runs_as_the_built_in_one_until_it_is_edited() {
    let bench = Bench::new();
    bench.run("init --suite e353").exits(0);
    let passed = bench.run("run e353").exits(0).with("pass").len();
    assert_eq!(bench.run("run my-e353").exits(0).with("pass").len(), passed);
    bench.edit("my-e353/suite.yaml", "level: shall", "level: shal");
    bench.run("init --suite e353").exits(2).says("my-e353");
    bench.run("run my-e353").exits(2).says("my-e353/suite.yaml:");
}

#[test]
fn bash_completes_commands_and_options() {
    let complete = |words: &str| {
        let call =
            format!("COMP_WORDS=(dialproof {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))");
        let script = format!(
            "source <(dialproof completions bash); {call}; _dialproof dialproof ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[*]}}"
        );
        Bench::new().shell(&script).exits(0).stdout
    };
    assert_eq!(complete("au"), "audit\n");
    assert_eq!(complete("load --thres"), "--threshold\n");
}

#[test]
fn the_manual_page_has_each_command_with_its_options() {
    let page = Bench::new().run("man").exits(0).stdout;
    assert!(
        page.contains(".TH dialproof 1")
            && page.contains(".nf\nExamples:")
            && page.contains("DIALPROOF MERGE")
            && page.contains(r"\-\-find\-max")
    );
}

#[test]
fn colour_is_for_those_who_want_it() {
    let run = |settings: &str| {
        Bench::new().shell(&format!("{settings} dialproof run rfc-3966")).exits(0).stdout
    };
    assert!(run("NO_COLOR= CLICOLOR_FORCE=1").contains('\u{1b}'));
    assert!(
        !run("NO_COLOR=1 CLICOLOR_FORCE=1").contains('\u{1b}')
            && !run("NO_COLOR=").contains('\u{1b}')
    );
}
