//! The single values of a target file: its plan, its options and what its roles add.

use std::collections::BTreeMap;

use super::yaml::Node;
use super::{Result, values};
use crate::number::{E164, Uri, is_country_code, is_digits, is_domain, is_emergency};

#[derive(Debug, Clone, Copy)]
enum Kind {
    Flag,
    Digits,
    /// Digits that a suite dials alone, so they must not be an emergency number.
    ShortNumber,
    CountryCode,
    Number,
    /// The host part of a URI.
    Host,
    Domain,
    /// A `phone-context`: a domain, or `+` and digits.
    Context,
    /// A URI with [`DIGITS`] where the digits go.
    Pattern,
    /// Region codes and a local number.
    Private,
    Octets,
    Address,
    Path,
    OneOf(&'static [&'static str]),
}

pub(super) const DIGITS: &str = "DIGITS";

const SETTINGS: &[(&str, Kind)] = &[
    ("plan.country_code", Kind::CountryCode),
    ("plan.international_prefix", Kind::Digits),
    ("plan.national_prefix", Kind::Digits),
    ("plan.area_code", Kind::Digits),
    ("plan.domain", Kind::Host),
    ("plan.phone_context", Kind::Context),
    ("options.national_local_forms", Kind::Flag),
    ("options.routing_numbers", Kind::Flag),
    ("options.transit_domain", Kind::Domain),
    ("options.adds_missing_context", Kind::Flag),
    ("options.digit_name", Kind::ShortNumber),
    ("options.announcements", Kind::Flag),
    ("options.ue_analyses_digits", Kind::Flag),
    ("options.bars_prefix_in_own_area", Kind::Flag),
    ("options.dial_extension_in_public", Kind::Flag),
    ("enum.listen", Kind::Address),
    ("enum.suffix", Kind::Domain),
    ("enum.block", Kind::Number),
    ("enum.zone", Kind::Path),
    ("enterprise.domain", Kind::Domain),
    ("enterprise.number", Kind::Number),
    ("enterprise.dial_uri", Kind::Pattern),
    ("enterprise.access_prefix", Kind::Digits),
    ("enterprise.desk", Kind::ShortNumber),
    ("enterprise.colleague", Kind::ShortNumber),
    ("enterprise.unassigned", Kind::ShortNumber),
    ("interworking.block", Kind::Number),
    ("interworking.single_attempt", Kind::Flag),
    ("etns.service_code", Kind::Digits),
    ("etns.block", Kind::Number),
    ("etns.home_block", Kind::Number),
    ("etns.foreign_block", Kind::Number),
    ("etns.method_1", Kind::Flag),
    ("etns.method_2", Kind::Flag),
    ("etns.by_origin", Kind::Flag),
    ("etns.single_translation", Kind::Flag),
    ("etns.implementation_b", Kind::Flag),
    ("etns.network_specific", Kind::Flag),
    ("etns.carrier_code", Kind::Digits),
    ("etns.rnic", Kind::Digits),
    ("etns.snic", Kind::Digits),
    ("inra.address", Kind::Digits),
    ("inra.short_address", Kind::Digits),
    ("inra.transit_address", Kind::Digits),
    ("inra.short_transit_address", Kind::Digits),
    ("inra.other_address", Kind::Digits),
    ("inra.identity", Kind::Digits),
    ("inra.short_identity", Kind::Digits),
    ("inra.identity_b", Kind::Digits),
    ("inra.identity_c", Kind::Digits),
    ("inra.nsn", Kind::Digits),
    ("inra.nsn_b", Kind::Digits),
    ("inra.nsn_c", Kind::Digits),
    ("ptn.private_plan", Kind::Flag),
    ("ptn.e164_plan", Kind::Flag),
    ("ptn.implicit_plan", Kind::Flag),
    ("ptn.extension", Kind::Private),
    ("ptn.extension_b", Kind::Private),
    ("ptn.msn_default", Kind::Private),
    ("ptn.msn_other", Kind::Private),
    ("ptn.remote_0", Kind::Private),
    ("ptn.remote_1", Kind::Private),
    ("ptn.remote_2", Kind::Private),
    ("ptn.remote_3", Kind::Private),
    ("ptn.complete_prefix", Kind::Digits),
    ("ptn.public_prefix", Kind::Digits),
    ("ptn.x121_prefix", Kind::Digits),
    ("ptn.f69_prefix", Kind::Digits),
    ("ptn.abbreviated", Kind::Digits),
    ("ptn.specific", Kind::Digits),
    ("ptn.neighbour_number", Kind::Digits),
    ("ptn.neighbour_own_number", Kind::Digits),
    ("ptn.ddi_digits", Kind::Digits),
    ("ptn.msn_digits", Kind::Digits),
    ("ptn.ddi_block", Kind::Number),
    (
        "ptn.msn_format",
        Kind::OneOf(&[
            "msn_implicit",
            "msn_partial",
            "msn_e164",
            "local",
            "complete",
            "subscriber",
            "national",
            "international",
        ]),
    ),
    (
        "ptn.ddi_format",
        Kind::OneOf(&["partial", "implicit", "subscriber", "national", "international"]),
    ),
    ("ptn.level_3_code", Kind::OneOf(&["5", "7"])),
    ("ptn.phone_context", Kind::Domain),
    ("terminal.msn", Kind::Digits),
    ("terminal.subaddress", Kind::Octets),
];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    SETTINGS.iter().map(|&(name, _)| name)
}

/// The top-level keys under which settings stand.
pub(super) fn sections() -> Vec<&'static str> {
    let mut sections: Vec<_> = names().filter_map(|name| name.split('.').next()).collect();
    sections.dedup();
    sections
}

pub(super) fn e164(node: &Node) -> Result<E164> {
    let text = node.text()?;
    values::dialled(&node.at, text)?.parse().map_err(|why| {
        let error = node.at.error(format!("`{text}` is not an E.164 number: {why}"));
        error.help("write `+`, the country code and the national number, with no prefix")
    })
}

pub(super) fn host(node: &Node) -> Result<String> {
    let text = node.text()?;
    let valid = !text.contains(['@', ';', '?']) && Uri::parse(&format!("sip:{text}")).is_ok();
    valid
        .then(|| text.to_owned())
        .ok_or_else(|| node.at.error(format!("`{text}` is not a domain or an address")))
}

/// The value in its plainest spelling. A flag that is off has none.
fn read_one(node: &Node, kind: Kind) -> Result<Option<String>> {
    let text = node.text()?;
    let checked = |value: &str, valid: bool, what: &str| match valid {
        true => Ok(Some(value.to_owned())),
        false => Err(node.at.error(format!("`{text}` is not {what}"))),
    };
    match kind {
        Kind::Flag => Ok(values::flag(&node.at, text)?.then(|| "true".into())),
        Kind::ShortNumber if is_emergency(text) => Err(node
            .at
            .error(format!(
                "`{text}` is an emergency number in some countries, and a suite would dial it"
            ))
            .help("choose another")),
        Kind::Digits | Kind::ShortNumber => checked(text, is_digits(text), "a string of digits"),
        Kind::CountryCode => {
            let code = text.strip_prefix('+').unwrap_or(text);
            checked(code, is_country_code(code), "a country code")
        }
        Kind::Number => Ok(Some(e164(node)?.to_string())),
        Kind::Address => Ok(Some(super::sip_peer::socket_address(node)?.to_string())),
        Kind::Path => checked(text, !text.contains(char::is_control), "a path"),
        Kind::Host => host(node).map(Some),
        Kind::Private => text
            .parse::<crate::number::PrivateNumber>()
            .map(|_| Some(text.into()))
            .map_err(|why| node.at.error(why)),
        Kind::Octets => checked(
            text,
            hex::decode(text).is_ok_and(|octets| (1..=20).contains(&octets.len())),
            "1 to 20 octets in hex",
        ),
        Kind::OneOf(words) if words.contains(&text) => Ok(Some(text.into())),
        Kind::OneOf(words) => Err(node.unknown("value", text, words)),
        Kind::Pattern => {
            let valid =
                text.matches(DIGITS).count() == 1 && Uri::parse(&text.replace(DIGITS, "1")).is_ok();
            checked(text, valid, "a URI with the word DIGITS where the digits go")
        }
        Kind::Domain => checked(text, is_domain(text), "a domain name"),
        Kind::Context => {
            let valid = is_domain(text) || text.strip_prefix('+').is_some_and(is_digits);
            checked(text, valid, "a domain name, or `+` and digits")
        }
    }
}

pub(super) fn read(document: &Node) -> Result<BTreeMap<&'static str, String>> {
    let mut settings = BTreeMap::new();
    for section in sections() {
        let Some(node) = document.entry(section) else { continue };
        let own = || {
            let all = SETTINGS.iter();
            all.filter_map(|&(name, kind)| {
                Some((name.strip_prefix(section)?.strip_prefix('.')?, name, kind))
            })
        };
        node.keys(&own().map(|(key, ..)| key).collect::<Vec<_>>())?;
        for (key, name, kind) in own() {
            let value = node.optional(key, |value| read_one(value, kind))?.flatten();
            settings.extend(value.map(|value| (name, value)));
        }
    }
    if let Some(domain) = settings.get("plan.domain").cloned() {
        if let Some(own) = settings.get("enterprise.domain") {
            let usual = format!("sip:{DIGITS};phone-context={own}@{domain};user=dialstring");
            settings.entry("enterprise.dial_uri").or_insert(usual);
        }
        if is_domain(&domain) {
            settings.entry("plan.phone_context").or_insert(domain);
        }
    }
    Ok(settings)
}
