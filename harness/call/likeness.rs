//! Turns what one system did with a call into what another is expected to do.

use super::{
    Alternative, Arrival, Check, Field, IDENTITY, Peer, Presence, Text, UriCheck, ValueCheck,
};
use crate::number::{Uri, is_domain};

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

/// `None` if the URI is malformed. An address in it is left out, since no two systems share one.
fn uri_like(text: &str) -> Option<Box<UriCheck>> {
    let uri = Uri::parse(text).ok()?;
    let mut check = Box::<UriCheck>::default();
    let host = uri.sip().map(|sip| sip.host).filter(|host| is_domain(host));
    let Some(number) = uri.subscriber().filter(|number| number.check_syntax().is_ok()) else {
        check.uri = host.map(|_| Text::literal(text));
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

    /// Delivery to `peer` with the numbers of `arrival`, or `None` if those are malformed.
    pub(crate) fn like(arrival: &Arrival<'_>, peer: Peer) -> Option<Self> {
        let mut checks = Vec::new();
        if let Some(uri) = arrival.uri {
            checks.push(Check::Called(uri_like(uri)?));
        }
        let mut identities = IDENTITY.iter().map(|field| arrival.fields.values(field));
        let identities = identities.find(|values| !values.is_empty()).unwrap_or_default();
        let numbers: Vec<Text> =
            identities.iter().filter_map(|uri| uri_like(uri)?.numbers.pop()).collect();
        if !numbers.is_empty() {
            let check = Box::new(UriCheck { numbers, ..UriCheck::default() });
            checks.push(Check::Identity { sources: IDENTITY, presence: Presence::Required, check });
        }
        for field in COMPARED {
            if let Some(value) = arrival.fields.values(&field).first() {
                checks.push(Check::Value(field, exactly(Some(value))));
            }
        }
        Some(Self::Delivered { peers: vec![peer], checks })
    }
}
