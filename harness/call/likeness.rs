//! Turns what one system did with a call into what another is expected to do.

use super::{
    Alternative, Arrival, Check, Field, IDENTITY, Kind, Peer, Presence, Text, UriCheck, ValueCheck,
};
use crate::number::{Uri, is_digits, is_domain, number_in};

/// Parameters that change where a call goes, so that one more of them is a difference too.
const TELLING: [&str; 7] = ["phone-context", "ext", "isub", "rn", "npdi", "cic", "tgrp"];

const COMPARED: [Field; 12] = [
    Field::Equal,
    Field::Tmr,
    Field::Ipi,
    Field::CalledNumber,
    Field::CallingNumber,
    Field::Presentation,
    Field::Selection,
    Field::Identification,
    Field::RoutingNumber,
    Field::OriginalNumber,
    Field::Inra,
    Field::Sspi,
];

fn exactly(value: Option<&str>) -> ValueCheck {
    match value {
        None => ValueCheck::Absent,
        Some("") => ValueCheck::Present,
        Some(value) => ValueCheck::AnyOf(vec![Text::literal(value)]),
    }
}

fn is_number(text: &str) -> bool {
    let is_signal = |byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F' | b'*' | b'#');
    text.strip_prefix('+').map_or_else(|| text.bytes().all(is_signal), is_digits)
}

/// `None` if the URI is malformed. An address in it is left out, since no two systems share one.
fn uri_like(text: &str) -> Option<Box<UriCheck>> {
    let uri = Uri::parse(text).ok()?;
    let mut check = Box::<UriCheck>::default();
    let host = uri.sip().map(|sip| sip.host).filter(|host| is_domain(host));
    let Some(number) = uri.subscriber().filter(|number| number.check_syntax().is_ok()) else {
        check.uri = host.map(|_| Text::literal(text));
        check.name =
            uri.sip().filter(|_| host.is_none()).and_then(|sip| sip.user).map(Text::literal);
        let has_digits =
            uri.subscriber().is_some_and(|own| own.digits().contains(|c: char| c.is_ascii_digit()));
        check.max_digits = (!has_digits).then_some(0);
        return Some(check);
    };
    check.numbers.push(Text::literal(number.digits()));
    let names = number.parameters().map(|(name, _)| name.to_ascii_lowercase());
    let mut names: Vec<String> = names.chain(TELLING.map(str::to_owned)).collect();
    names.sort();
    names.dedup();
    let value = |name: String| (exactly(number.parameter(&name)), name);
    check.parameters = names.into_iter().map(value).map(|(value, name)| (name, value)).collect();
    check.sip = Some(uri.sip().is_some());
    check.user = uri.sip().map(|sip| exactly(sip.parameter("user")));
    check.domains.extend(host.map(str::to_owned));
    Some(check)
}

impl Alternative {
    pub(crate) fn like_redirection(status: u16, contacts: &[String]) -> Option<Self> {
        let contacts = contacts.iter().map(|contact| uri_like(contact).map(|check| *check));
        Some(Self::Redirected {
            statuses: vec![status..=status],
            contacts: contacts.collect::<Option<_>>()?,
        })
    }

    /// Delivery to `peer` with the numbers of `arrival` and no others, or `None` if those are malformed.
    /// Those of `missed` that it lacks must be absent.
    pub(crate) fn like(arrival: &Arrival<'_>, peer: Peer, missed: &[Field]) -> Option<Self> {
        let mut checks = Vec::new();
        if let Some(uri) = arrival.uri {
            checks.push(Check::Called(uri_like(uri)?));
        }
        let identities: Vec<_> =
            arrival.first_of(IDENTITY).iter().filter_map(|uri| uri_like(uri)).collect();
        let numbers: Vec<Text> = identities.iter().flat_map(|own| own.numbers.clone()).collect();
        let is_anonymous =
            !identities.is_empty() && identities.iter().all(|own| own.max_digits == Some(0));
        if is_anonymous || !numbers.is_empty() {
            let check = Box::new(UriCheck {
                numbers,
                max_digits: is_anonymous.then_some(0),
                ..UriCheck::default()
            });
            checks.push(Check::Identity { sources: IDENTITY, presence: Presence::Required, check });
        }
        let has = |field: Field| !arrival.fields.values(&field).is_empty();
        for field in COMPARED {
            let could_have = match field {
                Field::CallingNumber => has(Field::CalledNumber),
                Field::Identification => has(Field::Selection),
                _ => missed.contains(&field),
            };
            let values = arrival.fields.values(&field);
            if let Some(odd) =
                values.first().filter(|own| field.kind() == Kind::Number && !is_number(own))
            {
                // Where the field travels as the called number, a name there has been compared already.
                if arrival.uri.is_none_or(|uri| number_in(uri) != *odd) {
                    return None;
                }
            } else if could_have || !values.is_empty() {
                checks.push(Check::Value(field, exactly(values.first().map(|value| &**value))));
            }
        }
        Some(Self::Delivered { peers: vec![peer], checks })
    }
}
