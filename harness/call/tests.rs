use std::time::Duration;

use super::*;
use crate::testing::peer;

fn number(text: &str, forms: &[Form]) -> Box<UriCheck> {
    let numbers = vec![Text::parse(text).unwrap()];
    Box::new(UriCheck { numbers, forms: forms.to_vec(), ..UriCheck::default() })
}

fn test(expect: Alternative) -> Test {
    let call = Call { from: peer(0), dial: Text::literal("tel:+1"), fields: Vec::new() };
    Test::new(call, vec![expect])
}

fn delivered(check: Check) -> Test {
    test(Alternative::Delivered { peers: vec![peer(1)], checks: vec![check] })
}

fn passes(test: &Test, at: usize, uri: &str, fields: &[(Field, &str)]) -> bool {
    let fields: Vec<_> = fields.iter().map(|(f, v)| (f.clone(), v.to_string())).collect();
    let (peer, contact) = (peer(at), "127.0.0.1:5072".parse().ok());
    let arrival = Arrival { contact, ..Arrival::new(&peer, Some(uri), &fields) };
    test.check_arrival(&[], &arrival, Draw::FIRST).is_empty()
}

fn conclude(test: &Test, outcome: Outcome, arrivals: u32) -> (Verdict, Option<Proof>) {
    let ending = Ending { arrivals, ..Ending::new(Time::ZERO, Time::ZERO, outcome) };
    let conclusion = test.conclude(&[], &ending, Draw::FIRST);
    let worst = conclusion.findings.iter().map(|finding| finding.verdict).max();
    (worst.unwrap_or(Verdict::Pass), conclusion.needs)
}

fn rejected(status: u16) -> Outcome {
    Outcome::Rejected { status, reason: String::new(), cause: None }
}

#[test]
fn a_plain_number_is_compared_as_it_stands() {
    let test = delivered(Check::Called(number("+442079460777", &[])));
    for (uri, right) in [
        ("tel:+44-20-7946-0777;npdi", true),
        ("sip:+442079460777@x.example", true),
        ("sip:442079460777@x.example", false),
        ("sip:+4420794607771@x.example", false),
        ("sip:+44207946077@x.example", false),
        ("tel:2079460777;phone-context=+44", false),
        ("sip:+1;rn=+442079460777@x.example", false),
        ("sip:+442079460777@x.example@y.example", false),
        ("sip:x.example", false),
    ] {
        assert_eq!(passes(&test, 1, uri, &[]), right, "{uri}");
    }
    assert!(!passes(&test, 2, "tel:+442079460777", &[]));
}

#[test]
fn forms_admit_only_the_codings_named() {
    let test = delivered(Check::Called(number("+442079460777", &[Form::Global, Form::National])));
    for (uri, right) in [
        ("tel:2079460777;phone-context=+4-4", true),
        ("sip:+442079460777@x.example;user=phone", true),
        ("tel:79460777;phone-context=+4420", false),
        ("tel:02079460777;phone-context=+44", false),
        ("tel:2079460777", false),
        ("sip:%2B442079460777@x.example;user=phone", false),
    ] {
        assert_eq!(passes(&test, 1, uri, &[]), right, "{uri}");
    }
}

#[test]
fn a_contact_passes_unless_it_holds_another_number() {
    let mut check = number("+442079460002", &[Form::Global]);
    check.or_contact = true;
    let test = delivered(Check::Called(check));
    assert!(passes(&test, 1, "sip:line1@127.0.0.1:5072", &[]));
    assert!(!passes(&test, 1, "sip:line1@127.0.0.1:5060", &[]));
    assert!(!passes(&test, 1, "sip:+442079460003@127.0.0.1:5072", &[]));
}

#[test]
fn every_asserted_number_must_be_right_and_a_name_is_ignored() {
    let check = number("+442079460001", &[Form::Global]);
    let sources = &[Field::Asserted];
    let test = delivered(Check::Identity { sources, presence: Presence::Required, check });
    let (right, wrong, name) =
        ("tel:+442079460001", "sip:+442079460009@x.example", "sip:desk@x.example");
    for (values, expected) in [
        (&[right][..], true),
        (&[name, right], true),
        (&[right, wrong], false),
        (&[name], false),
        (&[], false),
    ] {
        let fields: Vec<_> = values.iter().map(|value| (Field::Asserted, *value)).collect();
        assert_eq!(passes(&test, 1, "tel:+1", &fields), expected, "{values:?}");
    }
}

#[test]
fn a_second_wrong_value_fails_a_field_that_has_one() {
    let wanted = |field: Field, text: &str| {
        delivered(Check::Value(field, ValueCheck::AnyOf(vec![Text::literal(text)])))
    };
    assert!(passes(&wanted(Field::Inra, "046"), 1, "tel:+1", &[(Field::Inra, "046")]));
    assert!(!passes(
        &wanted(Field::Inra, "046"),
        1,
        "tel:+1",
        &[(Field::Inra, "047"), (Field::Inra, "046")]
    ));
    assert!(passes(
        &wanted(Field::Privacy, "id"),
        1,
        "tel:+1",
        &[(Field::Privacy, "id"), (Field::Privacy, "critical")]
    ));
}

#[test]
fn only_a_plain_refusal_can_pass_as_a_rejection() {
    let any = test(Alternative::Rejected { statuses: Vec::new(), causes: Vec::new() });
    assert_eq!(conclude(&any, rejected(404), 0), (Verdict::Pass, Some(Proof::Control)));
    assert_eq!(conclude(&any, rejected(404), 1).0, Verdict::Fail);
    assert_eq!(conclude(&any, Outcome::Answered, 0).0, Verdict::Fail);
    for outcome in
        [rejected(407), rejected(408), Outcome::Unanswered(Duration::ZERO), Outcome::Abandoned]
    {
        assert_eq!(conclude(&any, outcome, 0).0, Verdict::Inconclusive);
    }
    let narrow = test(Alternative::Rejected { statuses: vec![484..=484], causes: Vec::new() });
    assert_eq!(conclude(&narrow, rejected(484), 0).0, Verdict::Pass);
    assert_eq!(conclude(&narrow, rejected(404), 0).0, Verdict::Fail);
}

#[test]
fn ranges_keep_their_width_and_wrap() {
    let text = Text::parse("0{08..10}-{5..7}").unwrap();
    assert_eq!(text.at(Draw::FIRST), "008-5");
    assert_eq!(text.at(Draw::Nth(4)), "009-6");
    assert_eq!(text.at(Draw::Last), "010-7");
    for bad in ["{9..10}", "{5..4}", "{a..b}", "{..}"] {
        assert!(Text::parse(bad).is_err(), "{bad}");
    }
}
