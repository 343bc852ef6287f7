//! What the peers do with one call, where that is not simply to answer it.

use super::network::Endpoint;
use crate::call::{Call, Draw, Field, Step};
use crate::number::number_in;
use crate::wire::{Message, text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    AtOnce,
    /// These two are for the steps of a route.
    AfterPause,
    Never,
}

/// A final response other than an answer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Refusal {
    pub status: u16,
    pub manner: Manner,
    /// Q.850.
    pub cause: Option<u8>,
    /// The number that a redirection names.
    pub number: Option<String>,
}

impl Refusal {
    pub(super) fn plain(status: u16) -> Self {
        Self { status, manner: Manner::AtOnce, cause: None, number: None }
    }
}

#[derive(Debug, Default)]
pub(super) struct Script(Box<[(Field, String)]>);

impl Script {
    pub(super) fn of(call: &Call, draw: Draw) -> Self {
        let own = call.fields.iter().filter(|(field, _)| {
            matches!(field, Field::Congested | Field::Failed | Field::Record(_) | Field::Tried)
        });
        Self(own.map(|(field, value)| (field.clone(), value.at(draw).into_owned())).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn step(&self, end: &Endpoint) -> Option<Step<'_>> {
        let steps = self.0.iter().filter(|(field, _)| *field == Field::Tried);
        steps.filter_map(|(_, text)| Step::parse(text)).find(|step| *step.peer == *end.peer.name)
    }

    /// How `end` turns `invite` away, if it does. That is then an attempt or a look-up, and no delivery.
    pub(super) fn refusal(&self, end: &Endpoint, invite: &Message<'_>) -> Option<Refusal> {
        const NO_CIRCUIT: u8 = 34;
        const OUT_OF_ORDER: u8 = 38;
        if end.is_database {
            let wanted = Field::record(&number_in(&text(invite.uri())));
            let number =
                self.0.iter().find(|(field, _)| *field == wanted).map(|(_, number)| number.clone());
            return Some(Refusal {
                number: number.clone(),
                ..Refusal::plain(if number.is_some() { 302 } else { 404 })
            });
        }
        if let Some(Step { status, .. }) = self.step(end) {
            let manner = if status.is_some() { Manner::AfterPause } else { Manner::Never };
            return Some(Refusal { manner, ..Refusal::plain(status.unwrap_or(408)) });
        }
        let (field, _) = self.0.iter().find(|(_, name)| **name == *end.peer.name)?;
        let cause = if *field == Field::Congested { NO_CIRCUIT } else { OUT_OF_ORDER };
        Some(Refusal { cause: Some(cause), ..Refusal::plain(503) })
    }
}
