//! The calls that inputs are made of. Each brings its expectation from a suite or a table.

use std::collections::HashSet;
use std::sync::Arc;

use super::edit::Kind;
use super::written::Written;
use crate::call::{
    Alternative, Call, Case, Check, Draw, Field, Level, Operation, Place, Requirement, Rule, Suite,
    Test, Text, UriCheck, ValueCheck,
};
use crate::input::Target;
use crate::number::{E164, Uri, is_digits, may_be_emergency, plain_digits};

/// What an input asks of the target.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Route,
    Isup,
    Qsig,
    Ask(Operation),
}

impl Subject {
    fn of(call: &Call) -> Self {
        match call.from.operation() {
            Some(operation) => Self::Ask(operation),
            None if call.field(&Field::Selection).is_some() => Self::Qsig,
            None if call.field(&Field::Tmr).is_some() => Self::Isup,
            None => Self::Route,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Route => "route",
            Self::Isup => "isup",
            Self::Qsig => "qsig",
            Self::Ask(operation) => operation.name(),
        }
    }

    /// Its share of the inputs.
    pub(super) fn weight(self) -> usize {
        match self {
            Self::Route => 6,
            Self::Ask(Operation::Parse) => 4,
            Self::Ask(Operation::Compare | Operation::ToSip) => 2,
            _ => 1,
        }
    }

    /// Whether its input is a URI whose every part is generated.
    pub(super) fn reads_uris(self) -> bool {
        matches!(self, Self::Ask(Operation::Parse | Operation::Compare | Operation::ToSip))
    }

    /// The edits that suit it. One that is listed twice comes twice as often.
    pub(super) fn kinds(self) -> &'static [Kind] {
        use Kind::*;
        match self {
            Self::Route => &[
                Separators,
                Separators,
                ValueSeparators,
                Escape,
                SchemeCase,
                NameCase,
                NameCase,
                ValueCase,
                HostCase,
                Extension,
                Subaddress,
                Parameter,
                HostParameter,
                Order,
                Tel,
                Identity,
                Longer,
                Longer,
                Shorter,
                Prefix,
                Junk,
                WideDigit,
                BadParameter,
            ],
            Self::Isup => {
                &[Octets, CallingNumber, EndSignal, OddNumber, BrokenIam, Longer, Shorter]
            }
            Self::Qsig => &[Octets, Selection, Identification],
            Self::Ask(Operation::Normalise | Operation::RequestUri) => {
                &[Digit, Digit, Longer, Shorter, Separators, Junk, WideDigit]
            }
            Self::Ask(Operation::Compare) => &[
                Digit,
                Context,
                Digit,
                Alphabet,
                Longer,
                Extension,
                Subaddress,
                Parameter,
                Parameter,
                Unequal,
                Unequal,
                Swap,
                Order,
                Separators,
                ValueSeparators,
                SchemeCase,
                NameCase,
                ValueCase,
                Junk,
            ],
            Self::Ask(_) => &[
                Digit,
                Context,
                Digit,
                Alphabet,
                Longer,
                Shorter,
                Extension,
                Subaddress,
                Parameter,
                Portability,
                HostParameter,
                Order,
                Separators,
                Separators,
                Separators,
                ValueSeparators,
                Escape,
                SchemeCase,
                NameCase,
                ValueCase,
                Junk,
                WideDigit,
                BadParameter,
            ],
        }
    }
}

#[derive(Debug)]
pub(super) struct Seed {
    pub subject: Subject,
    pub test: Test,
    pub place: Place,
    /// What the seed as it stands would break.
    pub requirement: Option<Arc<Requirement>>,
    /// Names the seeds that are alike, should they fail as they stand.
    pub family: String,
    /// TS 184 011 says what becomes of this call, and so of its variants.
    pub is_ngn: bool,
}

impl Seed {
    /// Its test for one value of its ranges, or for the first where that one is not safe to dial.
    pub(super) fn at(&self, draw: Draw) -> Test {
        let call = &self.test.call;
        if !call.has_range() {
            return self.test.clone();
        }
        let is_unsafe = call.from.operation().is_none() && may_be_emergency(&call.dial.at(draw));
        let mut test = self.test.at(if is_unsafe { Draw::FIRST } else { draw });
        loosen(&mut test);
        test
    }

    pub(super) fn is_advice(&self) -> bool {
        self.requirement.as_ref().is_some_and(|requirement| requirement.level != Level::Shall)
    }
}

/// The E.164 number that the test expects to arrive, if it expects one.
pub(super) fn expected_number(test: &Test) -> Option<E164> {
    let Alternative::Delivered { checks, .. } = test.expect.first()? else { return None };
    checks.iter().find_map(|check| match check {
        Check::Called(check) => check.numbers.first()?.at(Draw::FIRST).parse().ok(),
        _ => None,
    })
}

/// Expects of a whole URI only its number. One with a range waits until a value is drawn.
fn number_alone(check: &mut UriCheck) {
    let whole = check.uri.take_if(|uri| !uri.has_range());
    let number = whole.as_ref().and_then(|uri| Uri::parse(uri.as_str()).ok()?.subscriber());
    let number = number.filter(|number| number.check_syntax().is_ok());
    check.numbers.extend(number.map(|number| Text::literal(number.digits())));
}

/// Drops what holds only for the call as written, such as a whole URI or a status.
fn loosen(test: &mut Test) {
    test.forked.clear();
    for checks in test.check_lists() {
        checks
            .retain(|check| !matches!(check, Check::Value(Field::Header(_), ValueCheck::AnyOf(_))));
        for check in checks {
            let (Check::Called(check) | Check::Identity { check, .. }) = check else { continue };
            number_alone(check);
        }
    }
    for alternative in &mut test.expect {
        if matches!(alternative, Alternative::Rejected { .. }) {
            *alternative = Alternative::REJECTED;
        }
        if let Alternative::Redirected { contacts, .. } = alternative {
            contacts.iter_mut().for_each(number_alone);
        }
    }
}

/// A URI to read, cut down to its number and context, and the name of its shape.
fn bare(text: &str, operation: Operation) -> Option<(String, String)> {
    let mut uri = Written::parse(text).filter(Written::is_subscriber)?;
    uri.parameters.retain(|(name, _)| name == "phone-context");
    for (_, context) in uri.parameters.iter_mut().filter(|(_, context)| context.starts_with('+')) {
        *context = plain_digits(context).into_owned();
    }
    let shape = match (uri.is_global(), uri.parameter("phone-context")) {
        (true, None) => "global",
        (false, Some(context)) if context.starts_with('+') => "numeric-context",
        (false, Some(_)) => "domain-context",
        _ => return None,
    };
    let digits = uri.number.trim_start_matches('+');
    let usual = is_digits(digits) && (4..=15).contains(&digits.len());
    let usual = usual && (operation == Operation::Parse || !uri.is_sip());
    usual.then(|| (uri.to_string(), format!("{}-{shape}", uri.scheme)))
}

/// The suite's rules for calls from this peer, for a table's row that expects an E.164 number.
/// Beside each is its form for a row with a caller of its own.
fn rules_for(test: &Test, suites: &[Suite]) -> Vec<(Arc<Rule>, Arc<Rule>)> {
    let cases = suites.iter().filter(|suite| suite.name == NGN).flat_map(|suite| &suite.cases);
    let alike = cases.filter_map(|case| case.test.as_ref().ok());
    let alike = alike.filter(|other| other.call.from == test.call.from).map(|other| &other.rules);
    let rules = alike.max_by_key(|rules| rules.len()).into_iter().flatten();
    rules.map(|rule| (rule.clone(), rule.for_any_caller().into())).collect()
}

const NGN: &str = "ts-184-011";

/// The seeds among `cases`, with the target's own numbers for a library to read.
pub(super) fn gather(target: &Target, suites: &[Suite], cases: &[&Case]) -> Vec<Seed> {
    let (mut seeds, mut seen) = (Vec::new(), HashSet::new());
    let mut rules = std::collections::HashMap::new();
    for case in cases {
        let Ok(test) = &case.test else { continue };
        let (subject, dial) = (Subject::of(&test.call), test.call.dial.at(Draw::FIRST));
        let is_table = case.requirements.is_empty();
        let requirement = case.requirements.iter().min_by_key(|own| own.level != Level::Shall);
        let mut add = |test: Test, family: String, requirement: Option<&Arc<Requirement>>| {
            if seen.insert(format!("{:?}", test.call)) {
                let (place, is_ngn) = (case.place.clone(), case.suite() == NGN);
                seeds.push(Seed {
                    subject,
                    test,
                    place,
                    requirement: requirement.cloned(),
                    family,
                    is_ngn,
                });
            }
        };
        if let (true, Some(operation)) = (subject.reads_uris(), test.call.from.operation()) {
            let own = target.numbers.values().take(8).map(|number| format!("tel:{number}"));
            let uris = test.must_deliver().then(|| dial.into_owned()).into_iter().chain(own);
            for (uri, shape) in uris.filter_map(|uri| bare(&uri, operation)) {
                let call =
                    Call { from: operation.peer(), dial: Text::literal(uri), fields: Vec::new() };
                add(Test::new(call, Vec::new()), shape, None);
            }
            continue;
        }
        let routed = test.call.from.operation().is_none();
        let unsafe_to_repeat = routed && may_be_emergency(&dial);
        let unreadable = subject == Subject::Route && Written::parse(&dial).is_none();
        let is_slow = test.call.steps().any(|step| step.status.is_none());
        if is_slow
            || test.premise.is_some()
            || test.change.is_some()
            || unsafe_to_repeat
            || unreadable
        {
            continue;
        }
        let mut test = test.clone();
        loosen(&mut test);
        if let Some(plain) = Written::parse(&dial).filter(|_| routed && !test.call.has_range()) {
            test.call.dial = Text::literal(plain.to_string());
        }
        let mut first = test.at(Draw::FIRST);
        loosen(&mut first);
        if let Some(number) = expected_number(&first).filter(|_| is_table) {
            let own = rules.entry(test.call.from.index).or_insert_with(|| rules_for(&test, suites));
            let is_known =
                !test.call.has_range() && target.numbers.values().any(|own| *own == number);
            let is_usual = test
                .call
                .field(&Field::Caller)
                .is_none_or(|own| own.as_str() == target.own_uri(&test.call.from));
            let fitting = own.iter().filter(|(rule, _)| is_known || !rule.own_numbers);
            test.rules = fitting
                .map(|(rule, for_any)| if is_usual { rule } else { for_any }.clone())
                .collect();
        }
        add(test, requirement.map_or(case.suite(), |own| &own.id).to_owned(), requirement);
    }
    seeds
}
