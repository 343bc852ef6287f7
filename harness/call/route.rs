//! Failover and forking: which peers are offered a call, and in what order.

use super::{Call, Field, Line, Peer, Test};

/// A peer that a call was offered to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Offer {
    pub peer: Peer,
    /// It came before the offer ahead of it had been turned away.
    pub at_once: bool,
}

/// A step of a route, written `PEER`, `PEER:STATUS` or `PEER:silent`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step<'a> {
    pub peer: &'a str,
    /// `None` if the peer stays silent.
    pub status: Option<u16>,
}

impl<'a> Step<'a> {
    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        let (peer, how) = text.split_once(':').unwrap_or((text, "503"));
        let status = match how.trim() {
            "silent" => None,
            digits => Some(digits.parse().ok().filter(|status| (400..700).contains(status))?),
        };
        Some(Self { peer: peer.trim(), status })
    }
}

impl Call {
    pub(crate) fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        self.fields
            .iter()
            .filter(|(field, _)| *field == Field::Tried)
            .filter_map(|(_, text)| Step::parse(text.as_str()))
    }
}

impl Test {
    /// What was expected and what came, if the call was not offered as the test says.
    pub(super) fn wrong_route(&self, offered: &[Offer]) -> Option<(Line, Line)> {
        let mut offered: Vec<&Offer> = offered.iter().collect();
        // Trying one peer again is the target's own affair.
        offered.dedup_by(|later, earlier| later.peer == earlier.peer);
        let steps: Vec<&str> = self.call.steps().map(|step| step.peer).collect();
        let (first, rest) = offered.split_at(steps.len().min(offered.len()));
        let in_order = first.iter().map(|offer| &*offer.peer.name).eq(steps.iter().copied())
            && (steps.is_empty()
                || offered.iter().take(steps.len() + 1).all(|offer| !offer.at_once));
        if in_order && self.forked.iter().all(|peer| rest.iter().any(|offer| offer.peer == *peer)) {
            return None;
        }
        let forks: Vec<&str> = self.forked.iter().map(|peer| &*peer.name).collect();
        let parts = [steps.join(", then "), forks.join(" and ")];
        let wanted: Vec<&str> =
            parts.iter().map(String::as_str).filter(|part| !part.is_empty()).collect();
        let mut got = String::new();
        for (index, offer) in offered.iter().enumerate() {
            got.extend([
                if index == 0 {
                    "offered to "
                } else if offer.at_once {
                    " and at once "
                } else {
                    ", then "
                },
                &offer.peer.name,
            ]);
        }
        let got = if got.is_empty() { "not offered to them all".into() } else { got };
        let tail = if forks.is_empty() { ", before any other" } else { "" };
        Some((
            Line::new("route", format!("offered to {}{tail}", wanted.join(", then "))),
            Line::new("route", got),
        ))
    }
}
