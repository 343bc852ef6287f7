//! The reference as an ENUM client (RFC 6116).

use std::net::{SocketAddr, UdpSocket};
use std::time::Duration;

use hickory_proto::op::{Message, Query};
use hickory_proto::rr::{Name, RData, RecordType};

use super::{Decision, Leg};
use crate::call::Field;
use crate::input::Target;
use crate::number::{Uri, is_within_domain};

/// A record that came for the call: its order, preference, flags, services and expression, with
/// spaces between them.
pub(super) const NAPTR: Field = Field::Setting("naptr");

/// The records for `number`, as values of [`NAPTR`].
pub(super) fn query(resolver: SocketAddr, suffix: &str, number: &str) -> Option<Vec<String>> {
    let labels: String =
        number.chars().rev().filter(char::is_ascii_digit).flat_map(|digit| [digit, '.']).collect();
    let mut request = Message::query();
    request.add_query(Query::query(Name::from_ascii(labels + suffix).ok()?, RecordType::NAPTR));
    let socket = UdpSocket::bind((resolver.ip(), 0)).ok()?;
    socket.set_read_timeout(Some(Duration::from_secs(2))).ok()?;
    socket.send_to(&request.to_vec().ok()?, resolver).ok()?;
    let mut datagram = [0; 512];
    let length = socket.recv(&mut datagram).ok()?;
    let text = |record: &hickory_proto::rr::Record| {
        let RData::NAPTR(own) = &record.data else { return None };
        let [flags, services, expression] =
            [&own.flags, &own.services, &own.regexp].map(|bytes| String::from_utf8_lossy(bytes));
        Some(format!("{:05} {:05} {flags} {services} {expression}", own.order, own.preference))
    };
    Some(Message::from_vec(&datagram[..length]).ok()?.answers.iter().filter_map(text).collect())
}

/// The URI that a record makes of `number`, if the record can be used.
fn apply(record: &str, number: &str) -> Option<String> {
    let [_, _, flags, services, expression] = record.splitn(5, ' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let known = ["E2U+sip", "E2U+pstn:tel"].iter().any(|own| own.eq_ignore_ascii_case(services));
    let delimiter =
        expression.chars().next().filter(|_| known && flags.eq_ignore_ascii_case("u"))?;
    let ["", pattern, template, _] = expression.split(delimiter).collect::<Vec<_>>()[..] else {
        return None;
    };
    let groups = regex_lite::Regex::new(pattern).ok()?.captures(number)?;
    let fill = |uri: String, at: usize| {
        uri.replace(&format!("\\{at}"), groups.get(at).map_or("", |group| group.as_str()))
    };
    Some((1..10).fold(template.to_owned(), fill))
}

/// Sends a call that `ngn` has resolved to where its records say.
pub(super) fn route(target: &Target, call: Leg) -> Decision {
    let mut records: Vec<String> = call
        .fields
        .iter()
        .filter(|(field, _)| *field == NAPTR)
        .map(|(_, text)| text.clone())
        .collect();
    if records.is_empty() {
        return super::ngn::route(target, call);
    }
    records.sort_by(|a, b| a.get(..11).cmp(&b.get(..11)));
    let usual = super::ngn::route(target, call.clone())?;
    let number = super::ngn::number_of(&usual).ok_or(404u16)?;
    let Some(uri) = records.iter().find_map(|record| apply(record, &number)) else {
        return Ok(usual);
    };
    let Some(host) = Uri::parse(&uri).map_err(|_| 502u16)?.sip().map(|sip| sip.host.to_owned())
    else {
        let domain = target.peers[usual.peer].domain.as_deref().ok_or(404u16)?;
        return Ok(Leg {
            uri: format!("{}@{domain};user=phone", uri.replacen("tel:", "sip:", 1)),
            ..usual
        });
    };
    // The identity is treated as for any call to that network.
    let abroad = target.peer("international").and_then(|spec| spec.domain.as_ref());
    let like =
        if abroad.is_some_and(|own| is_within_domain(&host, own)) { "foreign" } else { "national" };
    let like = Leg { uri: format!("tel:{}", target.numbers.get(like).ok_or(404u16)?), ..call };
    Ok(Leg { uri, ..super::ngn::route(target, like)? })
}
