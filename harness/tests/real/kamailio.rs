use std::collections::BTreeSet;

use crate::support::*;

/// An example's folder on free ports, with `old` in its script replaced by `new`.
pub fn example(folder: &str, old: &str, new: &str) -> Bench {
    let bench = Bench::new();
    let folder = repository("examples").join(folder);
    for entry in std::fs::read_dir(&folder)
        .unwrap()
        .map(Result::unwrap)
        .filter(|entry| entry.path().is_file())
    {
        std::fs::copy(entry.path(), bench.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let script = bench.read("kamailio.cfg");
    assert!(old.is_empty() || script.matches(old).count() == 1, "{old}");
    let [target, script] = on_free_ports([bench.read("target.yaml"), script.replacen(old, new, 1)]);
    bench.write("target.yaml", target).write("kamailio.cfg", script);
    bench
}

/// The requirements that made a case fail.
pub fn broken(ran: &Ran) -> BTreeSet<&str> {
    let findings = ran.cases().filter_map(|case| case["findings"].as_array()).flatten();
    findings
        .filter(|finding| finding["verdict"] == "fail")
        .filter_map(|f| f["requirement"]["id"].as_str())
        .collect()
}

#[test]
fn the_example_passes_the_suite_and_its_table() {
    let bench = example("kamailio", "", "");
    assert!(bench.run("run --target target.yaml --strict").exits(0).with("pass").len() > 200);
    assert_eq!(bench.run("run dialplan.csv --target target.yaml").exits(0).with("pass").len(), 12);
}

#[test]
fn the_example_carries_10_000_checked_calls() {
    let ran = example("kamailio", "", "")
        .run("load dialplan.csv --target target.yaml --rate 500 --calls 10000");
    assert_eq!(ran.exits(0).counts(), [10_000, 10_000, 0, 0]);
}

#[test]
fn each_one_line_mistake_fails_the_requirements_that_it_breaks_and_no_other() {
    for (old, new, requirements) in [
        (
            r#"$var(domain) + ";user=phone";"#,
            "$var(domain);",
            &["nni-user-phone", "own-network"][..],
        ),
        (r#"$var(domain) = "carrier.example";"#, "", &["nni-operator-domain"]),
        (r#"&& $var(digits) =~ "^0")"#, "&& 0)", &["prefix-not-in-number"]),
        (r#"if ($var(line) != "" || $var(trusted) == 0"#, "if ($var(trusted) == 0", &["screening"]),
        ("[0-9]{6,14}$", "[0-9]{6,13}$", &["fifteen-digits"]),
        (";npdi;rn=", ";npdi;nr=", &["routing-numbers"]),
        ("{s.unescape.user}{re.subst,/[-.()]//g}", "{s.unescape.user}", &["separators"]),
        (
            "append_hf(\"P-Asserted-Identity:",
            "append_hf(\"P-Asserted-Id:",
            &["identity-at-nni", "screening"],
        ),
        (
            r#"$var(number) = "+4420" + $var(digits)"#,
            r#"$var(number) = "+44" + $var(digits)"#,
            &["access-prefix", "uni-dialled-digits"],
        ),
    ] {
        let ran = example("kamailio", old, new).run("run --target target.yaml").exits(1);
        assert_eq!(Vec::from_iter(broken(&ran)), requirements, "{old}");
    }
}

#[test]
fn fuzzing_finds_nothing_in_the_example() {
    example("kamailio", "", "")
        .run("fuzz dialplan.csv --target target.yaml --seed 1 --cases 3000 --rate 800")
        .exits(0);
}

#[test]
fn fuzzing_restarts_a_target_that_crashes_and_finds_the_cause() {
    let crash = "loadmodule \"cfgutils.so\"\nrequest_route {\n    if ($ou =~ \";isub=[0-9a-z]{9}\") abort();";
    let bench = example("kamailio", "request_route {", crash);
    bench.write(
        "kamailio.cfg",
        bench.read("kamailio.cfg").replace("debug=1", "debug=1\ndisable_core_dump=yes"),
    );
    let ran = bench.run("fuzz --only global-sip-own --target target.yaml --seed 1 --cases 300 --rate 800 --timeout 500ms").exits(1);
    assert_eq!(ran.found(), ["fuzz/route-down-subaddress"]);
    ran.says("sip:+442079460002;isub=123456789@op.example;user=phone");
}

#[test]
fn fuzzing_compares_two_releases_that_use_the_same_ports() {
    let bench = example("kamailio", "", "");
    bench.write(
        "new.cfg",
        bench.read("kamailio.cfg").replace("{re.subst,/[-.()]//g}", "{re.subst,/[-()]//g}"),
    );
    bench.write("new.yaml", bench.read("target.yaml").replace("kamailio.cfg", "new.cfg"));
    let ran = bench.run("fuzz --only global-sip-own --target new.yaml --against target.yaml --seed 1 --cases 100 --rate 800 --timeout 500ms").exits(1);
    assert_eq!(ran.found(), ["fuzz/route-differs-separators"]);
}
