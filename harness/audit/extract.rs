//! Turns the calls of a capture into the rows of a table.

use std::time::Duration;

use crate::call::{Arrival, Peer, is_refusal};
use crate::input::Target;
use crate::number::may_be_emergency;
use crate::report::table::{Delivery, Row, Rows, to_send};
use crate::wire::{Message, header, text};

/// An arrival later than this after the first is a failover, and no fork.
const FORKED_WITHIN: Duration = Duration::from_millis(200);
const MOST_ROWS: usize = 1_000_000;

#[derive(Default)]
pub(crate) struct Extract {
    pub rows: Rows,
    /// Calls that have no row: their outcome is not in the capture, or they must not be repeated.
    pub unclear: u64,
    pub emergency: u64,
    /// Calls that came after the table was full.
    pub surplus: u64,
}

/// What a table needs of a call.
#[derive(Debug, Default)]
pub(super) struct Story {
    row: Row,
    deliveries: Vec<Delivery>,
    first_delivery: Option<Duration>,
    /// A peer has refused it, so any further arrival is a failover.
    was_refused: bool,
    ending: Option<(u16, Vec<String>)>,
}

impl Story {
    pub(super) fn of(invite: &Message<'_>, peer: &Peer, target: &Target) -> Option<Box<Self>> {
        let dial = to_send(&text(invite.uri()), &target.dial_domain(peer))?;
        let caller = text(header::uri(invite.from));
        let caller = if caller == target.own_uri(peer) {
            String::new()
        } else {
            to_send(&caller, &target.own_domain(peer))?
        };
        Some(
            Self {
                row: Row { from: peer.name.to_string(), dial, caller, ..Row::default() },
                ..Self::default()
            }
            .into(),
        )
    }

    pub(super) fn dials_as(&self, other: &Self) -> bool {
        self.row.dial == other.row.dial
    }

    /// Takes a final response, which may be from a peer and may be to the caller.
    pub(super) fn answered(
        &mut self,
        response: &Message<'_>,
        status: u16,
        from_peer: bool,
        to_caller: bool,
    ) {
        self.was_refused |= from_peer && status >= 300;
        if to_caller
            && self.ending.as_ref().is_none_or(|(earlier, _)| matches!(earlier, 401 | 407 | 422))
        {
            self.ending =
                Some((status, if status / 100 == 3 { response.contacts() } else { Vec::new() }));
        }
    }

    /// A replay's peers answer at once, so it would never come to a failover.
    pub(super) fn arrived(&mut self, arrival: &Arrival<'_>, at: Duration) {
        let first = *self.first_delivery.get_or_insert(at);
        if !self.was_refused
            && at.saturating_sub(first) <= FORKED_WITHIN
            && self.deliveries.len() < 32
        {
            self.deliveries.push(Delivery::of(arrival));
        }
    }
}

impl Extract {
    pub(super) fn add(&mut self, story: Option<Box<Story>>) {
        let row = story.map(|story| match (&story.deliveries[..], story.ending) {
            ([_, ..], _) => Some(story.row.delivered(&story.deliveries)),
            (_, Some((status @ 300..400, contacts))) => {
                Some(story.row.redirected(status, &contacts))
            }
            (_, Some((status @ 400.., _))) if is_refusal(status) && status != 487 => {
                Some(story.row.rejected(status))
            }
            _ => None,
        });
        match row.flatten() {
            Some(row) if may_be_emergency(&row.dial) => self.emergency += 1,
            Some(row) if self.rows.len() < MOST_ROWS => self.rows.add(row),
            Some(_) => self.surplus += 1,
            None => self.unclear += 1,
        }
    }
}
