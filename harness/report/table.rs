//! Writes what a target did with some calls as a table that expects the same.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::call::{Arrival, IDENTITY};
use crate::number::{Uri, is_domain};

/// A cell that a spreadsheet keeps as text, and never runs. Our reader drops the apostrophe.
pub(crate) fn cell(text: &str) -> String {
    let text = super::text::printable(text);
    let is_risky = text.starts_with(|c: char| c.is_ascii_digit() || "=+-@'\"(.".contains(c));
    if is_risky { format!("'{text}") } else { text }
}

/// The number in `uri`, if a table can hold it.
fn number(uri: &Uri<'_>) -> Option<String> {
    let own = uri.subscriber().filter(|own| own.check_syntax().is_ok())?.digits();
    (uri.declares_number() || !own.contains(|c: char| c.is_ascii_alphabetic()))
        .then(|| own.into_owned())
}

/// A URI to send: as digits if a table would make just that URI of them in `domain`.
pub(crate) fn to_send(uri: &str, domain: &str) -> Option<String> {
    let usual = |digits: &String| {
        uri == format!(
            "sip:{digits}@{domain}{}",
            if digits.starts_with('+') { ";user=phone" } else { "" }
        )
    };
    let digits = Uri::parse(uri).ok().as_ref().and_then(number).filter(usual);
    let fits = uri.contains(':')
        && uri.len() < crate::input::LONGEST_TEXT
        && !uri.contains(|c: char| c.is_whitespace() || c.is_control() || "<>\"{}".contains(c));
    digits.or(fits.then(|| uri.into()))
}

/// Where a call came out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Delivery {
    pub peer: String,
    called: String,
    identity: String,
}

impl Delivery {
    /// A whole URI is kept, unless it holds an address, which another installation would not share.
    pub(crate) fn contact(text: &str) -> String {
        let uri = Uri::parse(text).ok();
        let is_steady = uri.is_some_and(|uri| uri.sip().is_none_or(|sip| is_domain(sip.host)));
        if is_steady { text.into() } else { uri.as_ref().and_then(number).unwrap_or_default() }
    }

    pub(crate) fn of(arrival: &Arrival<'_>) -> Self {
        let identities = arrival.first_of(IDENTITY);
        let mut numbers: Vec<String> =
            identities.iter().filter_map(|text| number(&Uri::parse(text).ok()?)).collect();
        numbers.dedup();
        let identity = numbers.pop().filter(|_| numbers.is_empty()).unwrap_or_default();
        Self {
            peer: arrival.peer.name.to_string(),
            called: Self::contact(arrival.uri.unwrap_or("")),
            identity,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub id: String,
    pub from: String,
    pub dial: String,
    pub caller: String,
    pub to: String,
    pub called: String,
    pub identity: String,
    pub status: String,
}

impl Row {
    /// Expects the call at all of these peers, with the numbers that they agree on.
    pub(crate) fn delivered(self, all: &[Delivery]) -> Self {
        let shared = |part: fn(&Delivery) -> &String| {
            all.first()
                .map(part)
                .filter(|&first| all.iter().all(|own| part(own) == first))
                .cloned()
                .unwrap_or_default()
        };
        let mut peers: Vec<&str> = all.iter().map(|own| own.peer.as_str()).collect();
        peers.sort_unstable();
        peers.dedup();
        Self {
            to: peers.join(" & "),
            called: shared(|own| &own.called),
            identity: shared(|own| &own.identity),
            ..self
        }
    }

    pub(crate) fn rejected(self, status: u16) -> Self {
        Self { to: "reject".into(), status: status.to_string(), ..self }
    }

    pub(crate) fn redirected(self, status: u16, contacts: &[String]) -> Self {
        let contacts: Vec<String> = contacts.iter().map(|uri| Delivery::contact(uri)).collect();
        let called = if contacts.iter().any(String::is_empty) {
            String::new()
        } else {
            contacts.join(" > ")
        };
        Self { to: "redirect".into(), called, status: status.to_string(), ..self }
    }
}

/// Rows in the order of their first call. A call that came again adds to its row's weight.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    rows: Vec<(Row, u32, bool)>,
    places: HashMap<[String; 4], usize>,
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn add(&mut self, row: Row) {
        let key = [&row.id, &row.from, &row.dial, &row.caller].map(String::clone);
        let at = *self.places.entry(key).or_insert(self.rows.len());
        let Some((own, weight, varies)) = self.rows.get_mut(at) else {
            return self.rows.push((row, 1, false));
        };
        *weight = (*weight + 1).min(1_000_000);
        let is_one_of = |to: &str| !to.contains('&') && !matches!(to, "reject" | "redirect");
        if own.to != row.to && is_one_of(&own.to) && is_one_of(&row.to) {
            // The target shares such calls out.
            let is_new = own.to.split('|').all(|peer| peer != row.to);
            own.to.extend(is_new.then(|| format!("|{}", row.to)));
        } else if own.to != row.to {
            *varies = true;
            return;
        }
        for (own, other) in [
            (&mut own.called, row.called),
            (&mut own.identity, row.identity),
            (&mut own.status, row.status),
        ] {
            if *own != other {
                own.clear();
            }
        }
    }

    /// `mask` may hide digits in each cell.
    pub(crate) fn write(
        &self,
        out: &mut dyn Write,
        mask: &dyn Fn(&str) -> String,
    ) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record([
            "id", "from", "dial", "caller", "to", "called", "identity", "status", "weight", "note",
        ])?;
        for (Row { id, from, dial, caller, to, called, identity, status }, weight, varies) in
            &self.rows
        {
            let cells =
                [id, from, dial, caller, to, called, identity].map(|text| cell(&mask(text)));
            let note = if *varies { "this call also ended otherwise" } else { "" };
            writer.write_record(cells.iter().map(String::as_str).chain([
                status,
                &weight.to_string(),
                note,
            ]))?;
        }
        writer.flush()
    }
}
