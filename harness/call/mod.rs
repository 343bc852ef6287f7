//! Calls, what became of them, and the one check that every job shares.
//!
//! Nothing here knows which driver carries a call.

mod case;
mod check;
mod contexts;
mod field;
mod likeness;
mod matcher;
mod operation;
mod outcome;
mod route;
mod text;
mod verdict;

use std::sync::Arc;

pub(crate) use case::{Alternative, Case, Change, Level, Place, Requirement, Rule, Suite, Test};
pub(crate) use check::{Conclusion, Proof, status_name};
pub(crate) use contexts::Contexts;
pub(crate) use field::{Carriage, Carrier, Field, Fields, InSip, Kind, Values};
pub(crate) use matcher::{Check, Form, IDENTITIES, IDENTITY, Presence, UriCheck, ValueCheck};
pub(crate) use operation::Operation;
pub(crate) use outcome::{
    Arrival, Breach, Ending, Outcome, Packet, Reception, Release, Time, is_refusal,
};
pub(crate) use route::{Offer, Step};
pub(crate) use text::{Draw, Text};
pub(crate) use verdict::{Finding, Line, Verdict};

/// A party that Dialproof plays.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Peer {
    /// Its position in the target's list.
    pub index: usize,
    pub name: Arc<str>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Call {
    pub from: Peer,
    /// A whole URI, which is sent as written even if it is malformed.
    pub dial: Text,
    pub fields: Vec<(Field, Text)>,
}

impl Call {
    pub(crate) fn field(&self, wanted: &Field) -> Option<&Text> {
        self.fields.iter().find_map(|(field, text)| (field == wanted).then_some(text))
    }

    /// Gives a field this one value, or with `None` removes it.
    pub(crate) fn set(&mut self, field: Field, value: Option<&str>) {
        self.fields.retain(|(own, _)| *own != field);
        self.fields.extend(value.map(|value| (field, Text::literal(value))));
    }

    /// Whether this call, by going through, shows that a refusal of `other` means something. A
    /// parser that takes SIP URIs has not shown that it takes any tel URI.
    pub(crate) fn vouches_for(&self, other: &Self) -> bool {
        let is_tel =
            |call: &Self| call.dial.at(Draw::FIRST).to_ascii_lowercase().starts_with("tel:");
        self.from == other.from
            && (self.from.operation().is_none() || is_tel(self) == is_tel(other))
    }

    /// Whether a number range makes this stand for many calls.
    pub(crate) fn has_range(&self) -> bool {
        self.dial.has_range() || self.fields.iter().any(|(_, text)| text.has_range())
    }
}

#[cfg(test)]
mod tests;
