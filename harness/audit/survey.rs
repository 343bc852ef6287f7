//! With no target: who calls whom in a capture and with which number formats, and a draft target.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::net::SocketAddr;

use super::ledger::Repeats;
use crate::capture::Captured;
use crate::number::{Uri, is_digits};
use crate::wire::{Message, text};

const MOST_ADDRESSES: usize = 100_000;
const MOST_SHOWN: usize = 16;

#[derive(Default)]
struct Traffic {
    /// For INVITEs sent and received, how many had each format.
    formats: [BTreeMap<&'static str, u64>; 2],
    /// The other ends, counted only as far as two.
    partners: Vec<SocketAddr>,
}

impl Traffic {
    fn total(&self) -> u64 {
        self.formats.iter().flat_map(BTreeMap::values).sum()
    }

    fn describe(&self) -> String {
        let list = |(verb, formats): (&str, &BTreeMap<&str, u64>)| {
            let each: Vec<String> =
                formats.iter().map(|(format, count)| format!("{count} {format}")).collect();
            (!each.is_empty()).then(|| format!("{verb} {}", each.join(", ")))
        };
        ["sends", "gets"]
            .into_iter()
            .zip(&self.formats)
            .filter_map(list)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

fn format_of(uri: &str) -> &'static str {
    let Ok(uri) = Uri::parse(uri) else { return "malformed" };
    let Some(number) = uri.subscriber() else { return "without a number" };
    let digits = number.digits();
    match (number.is_global(), number.context()) {
        (true, _) if uri.declares_number() => "global",
        (true, _) => "global without user=phone",
        _ if uri.sip().is_some_and(|sip| sip.user_is("dialstring")) => "dial strings",
        (_, Some(_)) => "local with a context",
        _ if !is_digits(&digits.replace(['*', '#'], "")) => "names",
        _ if digits.len() < 7 => "short",
        _ if digits.starts_with("00") => "starting 00",
        _ if digits.starts_with('0') => "starting 0",
        _ => "bare digits",
    }
}

#[derive(Default)]
pub(crate) struct Survey {
    repeats: Repeats,
    addresses: HashMap<SocketAddr, Traffic>,
}

impl Survey {
    pub(crate) fn take(&mut self, seen: &Captured<'_>) {
        let invite =
            seen.bytes.starts_with(b"INVITE ").then(|| Message::parse(seen.bytes).ok()).flatten();
        let Some(invite) =
            invite.filter(|own| own.to_tag().is_none() && self.repeats.is_new(seen, Some(own)))
        else {
            return;
        };
        for (way, (own, other)) in
            [(seen.from, seen.to), (seen.to, seen.from)].into_iter().enumerate()
        {
            if self.addresses.len() < MOST_ADDRESSES || self.addresses.contains_key(&own) {
                let traffic = self.addresses.entry(own).or_default();
                *traffic.formats[way].entry(format_of(&text(invite.uri()))).or_default() += 1;
                traffic.partners.extend(
                    (traffic.partners.len() < 2 && !traffic.partners.contains(&other))
                        .then_some(other),
                );
            }
        }
    }

    /// The listing and the draft, or `None` if there was no INVITE.
    pub(crate) fn report(&self) -> Option<(String, String)> {
        let mut all: Vec<(&SocketAddr, &Traffic)> = self.addresses.iter().collect();
        all.sort_by_key(|&(address, own)| {
            (std::cmp::Reverse((own.total(), own.partners.len(), own.formats[1].len())), *address)
        });
        let (&(hub, _), peers) = all.split_first()?;
        let mut listing =
            String::from("INVITEs by address, and the formats of their called numbers:\n");
        for (address, traffic) in all.iter().take(MOST_SHOWN) {
            let _ = writeln!(listing, "  {:<24} {}", address.to_string(), traffic.describe());
        }
        listing.extend(
            (all.len() > MOST_SHOWN).then(|| format!("  and {} more\n", all.len() - MOST_SHOWN)),
        );
        let mut draft = format!(
            "# The system under test seems to be {hub}.\n\
             # To audit it against TS 184 011, name its subscribers `caller` and `callee`, and other networks\n\
             # `national` and `international`. An address may be a port, a host, a subnet, or a list of them.\n\
             # To place calls too, give each peer `listen` and `send_to`.\n\
             roles: [ngn-network]\n\
             # plan: {{country_code: 44, international_prefix: \"00\", national_prefix: \"0\", domain: op.example}}\n\
             sip:\n  peers:\n"
        );
        for (at, (address, traffic)) in peers.iter().take(MOST_SHOWN).enumerate() {
            let _ = writeln!(
                draft,
                "    peer{}: {{address: \"{address}\"}}   # {}",
                at + 1,
                traffic.describe()
            );
        }
        Some((listing, draft))
    }
}
