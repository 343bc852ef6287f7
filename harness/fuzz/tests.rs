use super::input::{Generator, Standing};
use super::seeds;
use crate::call::{Draw, Field, Level, Requirement};
use crate::input::{self, Target};
use crate::number::number_in;
use crate::number::{Uri, may_be_emergency};
use crate::report::suite;

fn generator(target: &Target, live: bool) -> Generator {
    let suites = input::load(&[] as &[&str], target).unwrap();
    let cases: Vec<_> = suites.iter().flat_map(|suite| &suite.cases).collect();
    Generator::new(target, live, seeds::gather(target, &suites, &cases)).unwrap()
}

#[test]
fn every_input_is_saved_as_a_suite_that_sends_and_expects_the_same() {
    let target = crate::reference::default_target().unwrap();
    let generator = generator(&target, false);
    let probes: Vec<_> =
        (0..10_000).map(|index| generator.probe(&generator.nth(1, index))).collect();
    let named: Vec<_> =
        probes.iter().enumerate().map(|(at, probe)| (format!("c{at}"), &probe.test)).collect();
    let says = "It \"holds\": {always}.".into();
    let requirement = Requirement {
        id: "r".into(),
        standard: "".into(),
        clause: "".into(),
        level: Level::Shall,
        says,
        untestable: None,
    };
    let text = suite::write("fuzz", "two\nlines", &requirement.into(), &named);
    serde_yaml::from_str::<serde_yaml::Value>(&text).unwrap();
    let loaded = input::from_bytes("f.yaml", text.as_bytes(), &target)
        .unwrap_or_else(|error| panic!("{error}"));
    let mut kinds = std::collections::BTreeSet::new();
    for (probe, case) in probes.iter().zip(&loaded.cases) {
        let shown = |test: &crate::call::Test| {
            let mut fields = test.call.fields.clone();
            fields.sort_by_key(|(field, _)| field.to_string());
            let expected = test.expected(Draw::FIRST).into_iter().map(|line| {
                let mut parts: Vec<_> = line.text.split("; ").map(String::from).collect();
                parts.sort();
                (line.peer, parts)
            });
            (test.call.dial.clone(), fields, expected.collect::<Vec<_>>())
        };
        assert_eq!(shown(&probe.test), shown(case.test.as_ref().unwrap()));
        kinds.extend(probe.applied.names());
    }
    assert_eq!(kinds.len(), 33, "{kinds:?}");
}

#[test]
fn a_lawful_input_is_well_formed_and_a_live_one_dials_no_new_number() {
    let target = crate::reference::default_target().unwrap();
    let generator = generator(&target, true);
    for index in 0..20_000 {
        let input = generator.nth(2, index);
        let (seed, probe) = (&generator.seeds[input.seed], generator.probe(&input));
        let (call, dial) = (&probe.test.call, probe.test.call.dial.as_str());
        if probe.standing == Standing::Lawful
            && dial.contains(':')
            && Uri::parse(seed.test.call.dial.as_str()).is_ok()
        {
            assert!(Uri::parse(dial).is_ok(), "{dial}");
        }
        if call.from.operation().is_some() {
            continue;
        }
        let digits =
            |uri: &str| number_in(uri.split_once(':').unwrap().1.split([';', '@']).next().unwrap());
        let (sent, own) = (digits(dial), digits(seed.test.call.dial.as_str()));
        let shared = sent.bytes().zip(own.bytes()).take_while(|(a, b)| a == b).count();
        let impossible = sent.starts_with("+0") || sent.starts_with("+440");
        assert!(
            !may_be_emergency(&sent) && (sent == own || shared >= 8 || impossible),
            "{sent} {own}"
        );
        if let Some((sent, own)) =
            call.field(&Field::Selection).zip(seed.test.call.field(&Field::Selection))
        {
            assert!(
                sent == own
                    || (sent.as_str().starts_with(own.as_str())
                        && sent.as_str().len() > own.as_str().len() + 15)
            );
        }
    }
}
