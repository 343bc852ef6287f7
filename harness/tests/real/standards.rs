//! Kamailio as the system under test for EN 301 160, E.353, ETS 300 100 and ECMA-155.

use crate::kamailio::{broken, example};

/// Text in a script, what replaces it, and the requirements that then fail.
type Mistake<'a> = (&'a str, &'a str, &'a [&'a str]);

/// The example passes at least `passes` cases, and each mistake fails its requirements and no other.
#[track_caller]
fn proves(folder: &str, passes: usize, mistakes: &[Mistake<'_>]) {
    let ran = example(folder, "", "").run("run --target target.yaml --strict").exits(0);
    assert!(ran.with("pass").len() >= passes, "{}", ran.stdout);
    for &(old, new, requirements) in mistakes {
        let ran = example(folder, old, new).run("run --target target.yaml").exits(1);
        assert_eq!(Vec::from_iter(broken(&ran)), requirements, "{old}");
    }
}

#[test]
fn the_etns_example_passes_and_its_mistakes_fail() {
    proves(
        "kamailio-etns",
        52,
        &[
            (";npdi;rn=", ";npdi;nr=", &["method-2-serving"]),
            // The barred range stops one short of the network's own Rn2.
            ("(0[0-9]|10)", "0[0-9]", &["rn-barred"]),
        ],
    );
}

#[test]
fn the_inra_example_passes_and_its_mistakes_fail() {
    proves(
        "kamailio-inra",
        29,
        &[
            (r#"remove_hf("X-INRA");"#, "", &["not-diallable"]),
            // An INRA with an additional address no longer matches.
            (r#""^04700020""#, r#""^04700020$""#, &["routed-by-inra"]),
        ],
    );
}

#[test]
fn the_sip_i_example_passes_and_its_mistakes_fail() {
    proves(
        "kamailio-sipi",
        27,
        &[
            // Counting octets from 1 reads the calling party's category as the TMR.
            ("{s.substr,10,2}", "{s.substr,8,2}", &["tmr-used"]),
            ("if ($var(digital) == 0) t_on_failure", "t_on_failure", &["tmr-used"]),
        ],
    );
}

#[test]
fn fuzzing_finds_that_the_sip_i_example_takes_the_end_signal_for_a_digit() {
    let ran = example("kamailio-sipi", "", "")
        .run("fuzz --target target.yaml --seed 1 --cases 300 --rate 300")
        .exits(1);
    assert!(ran.found().contains(&"fuzz/isup-refused-end-signal"));
    assert_eq!(Vec::from_iter(broken(&ran)), ["any-value"]);
}

#[test]
fn the_pbx_example_passes_and_its_mistakes_fail() {
    proves(
        "kamailio-pbx",
        92,
        &[
            // The identity that came in stays ahead of the screened one.
            (
                r#"remove_hf("P-Asserted-Identity");"#,
                "",
                &["identification-provided-q", "screening-with-msn", "screening-without-msn"],
            ),
            // A partial number no longer chooses among the numbers of the access.
            (r#" || $var(digits) == "32""#, "", &["screening-with-msn"]),
        ],
    );
}
