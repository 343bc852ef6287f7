//! Inputs for a library that parses, compares or converts URIs. What is expected is what was put
//! into the URI, before it was spelt.

use super::edit::{Edit, Kind, Kinds};
use super::input::{Probe, Standing};
use super::written::Written;
use crate::call::{Alternative, Check, Field, Operation, Text, UriCheck, ValueCheck};
use crate::number::country_code_of;

const COUNTRIES: [&str; 10] = ["1", "44", "7", "39", "49", "61", "353", "683", "800", "882"];
const CONTEXTS: [&str; 7] = [
    "example.com",
    "a.example",
    "pbx-1.site2.example.com",
    "example.com.",
    "+1",
    "+4420",
    "+1202555",
];
/// A library may have limits. It may refuse a part longer than this, though never cut it.
const LONGEST_OWED: usize = 35;
const HOST: &str = "example.net";

/// Changes the number itself.
fn renumber(uri: &mut Written, edit: &Edit) -> bool {
    let code = uri.number.strip_prefix('+').and_then(country_code_of);
    let (fixed, length) = (code.map_or(0, |code| code.len() + 1), uri.number.len());
    match edit.kind {
        Kind::Digit if fixed > 0 && edit.at % 4 == 1 => {
            uri.number.replace_range(1..fixed, edit.pick(&COUNTRIES))
        }
        Kind::Context if fixed == 0 => {
            uri.parameters = vec![("phone-context".into(), edit.pick(&CONTEXTS).into())]
        }
        Kind::Digit if length > fixed => {
            let at = edit.offset(fixed, length - 1);
            let count = edit.size.min(length - at);
            uri.number.replace_range(at..at + count, &edit.digits(count));
        }
        Kind::Alphabet if fixed == 0 => uri
            .number
            .insert(edit.offset(0, length), edit.pick(&['a', '*', '#', 'F', '*', '#', 'c', 'E'])),
        Kind::Longer => uri.number += &edit.digits(edit.size),
        Kind::Shorter if length > fixed + 1 => {
            uri.number.truncate(length.saturating_sub(edit.size).max(fixed + 1))
        }
        _ => return uri.extend(edit),
    }
    true
}

/// Makes the URI one that RFC 3966 section 4 calls unequal.
fn differ(uri: &mut Written, edit: &Edit) {
    let count = uri.parameters.len();
    match (edit.which % 4, uri.parameters.get_mut(edit.at % count.max(1))) {
        (1, _) if !uri.number.starts_with('+') => uri.number.insert(0, '0'),
        (2, Some((_, value))) if !value.ends_with('.') => value.push('1'),
        (3, _) => uri.parameters.push(("zz".into(), String::new())),
        _ => uri.number.push('1'),
    }
}

/// The number and parameters that a reader must find.
fn reading(uri: &Written) -> UriCheck {
    let mut parameters = Vec::new();
    for name in
        ["phone-context", "ext", "isub"].into_iter().filter(|name| uri.parameter(name).is_none())
    {
        parameters.push((name.to_owned(), ValueCheck::Absent));
    }
    for (name, value) in uri.parameters.iter().filter(|(_, value)| !value.is_empty()) {
        let same = ValueCheck::AnyOf(vec![Text::literal(value.as_str())]);
        // RFC 3966 5.4 lets a reader ignore the parameters that it does not know.
        let known = matches!(name.as_str(), "phone-context" | "ext" | "isub");
        parameters
            .push((name.clone(), if known { same } else { ValueCheck::Optional(same.into()) }));
    }
    let numbers = vec![Text::literal(uri.number.to_ascii_uppercase())];
    UriCheck { numbers, parameters, ..UriCheck::default() }
}

/// Whether a lawful reader may still turn it down.
fn is_extreme(uri: &Written) -> bool {
    let impossible = uri.is_global() && !(8..=16).contains(&uri.number.len());
    let parts = uri.parameters.iter().map(|(_, value)| value).chain([&uri.number]);
    impossible || parts.map(String::len).max() > Some(LONGEST_OWED)
}

pub(super) fn apply(mut probe: Probe, edits: &[Edit]) -> Probe {
    let call = &mut probe.test.call;
    let (Some(operation), Some(mut uri)) =
        (call.from.operation(), Written::parse(call.dial.as_str()))
    else {
        return probe;
    };
    let mut applied = Kinds::default();
    for edit in edits.iter().filter(|edit| renumber(&mut uri, edit)) {
        applied.add(edit.kind);
    }
    let (mut expected, mut refusable) = (reading(&uri), is_extreme(&uri));
    let plain = (operation == Operation::Compare).then(|| uri.to_string());
    for edit in edits {
        let fits = match edit.kind {
            Kind::Unequal if !applied.has(Kind::Unequal) => {
                differ(&mut uri, edit);
                true
            }
            Kind::Swap => true,
            _ if probe.standing == Standing::Lawful && uri.damage(edit, 0) => {
                probe.standing = Standing::Altered;
                true
            }
            _ => uri.respell(edit),
        };
        if fits {
            applied.add(edit.kind);
        }
    }
    let altered = probe.standing == Standing::Altered;
    if altered {
        expected.parameters.clear();
    }
    // The order of parameters binds the writer, so only a comparison must overlook it.
    refusable |= altered || (plain.is_none() && applied.has(Kind::Order));
    refusable |= applied.has(Kind::Unequal) && is_extreme(&uri);
    probe.advice = operation == Operation::Parse && (altered || uri.is_sip());
    call.dial = Text::literal(uri.to_string());
    let checks = match plain {
        Some(plain) => {
            let mut other = Text::literal(plain);
            if !applied.has(Kind::Swap) {
                std::mem::swap(&mut call.dial, &mut other);
            }
            call.fields.push((Field::Other, other));
            let equal = Text::literal((!applied.has(Kind::Unequal)).to_string());
            vec![Check::Value(
                Field::Equal,
                if altered { ValueCheck::Present } else { ValueCheck::AnyOf(vec![equal]) },
            )]
        }
        None if operation == Operation::ToSip => {
            call.set(Field::Host, Some(HOST));
            (expected.sip, expected.domains) = (Some(true), vec![HOST.into()]);
            vec![Check::Called(expected.into())]
        }
        None => vec![Check::Called(expected.into())],
    };
    probe.test.expect = vec![Alternative::Delivered { peers: vec![call.from.clone()], checks }];
    if refusable {
        probe.tolerate(Alternative::REJECTED);
    }
    Probe { applied, ..probe }
}
