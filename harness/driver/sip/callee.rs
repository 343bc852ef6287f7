//! The called side of a call: one leg at one peer (RFC 3261 13.3, 17.2.1).

use std::net::SocketAddr;

use super::compose::{self, Dialog};
use super::link::{Link, Retry, T2, TRANSACTION_TIMEOUT};
use super::mark::{hash, leg_tag};
use super::outbox::Turn;
use super::script::{Manner, Refusal};
use crate::call::Time;
use crate::wire::{Message, Name, header};

/// How long a step of a route takes to refuse, so that a target which forks at once is told from
/// one that waits for the refusal.
const PAUSE: std::time::Duration = std::time::Duration::from_millis(40);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    /// Waiting for the ACK of our answer.
    Answered,
    Confirmed,
    /// Our refusal is held back for a moment.
    Pausing,
    /// Waiting for the ACK of our refusal.
    Refused,
    Done,
}

#[derive(Debug)]
pub(super) struct Leg {
    pub peer: usize,
    /// It came while an earlier step of the route was still open.
    pub at_once: bool,
    is_step: bool,
    /// Tells a repeat of this leg's INVITE from another leg's.
    pub key: u64,
    state: State,
    /// Our final response, followed by the caller's contact.
    kept: Vec<u8>,
    response_length: usize,
    reply_to: SocketAddr,
    retry: Retry,
    give_up: Time,
}

impl Leg {
    pub(super) fn key_of(peer: usize, invite: &Message<'_>) -> u64 {
        hash((peer, invite.via, invite.call_id, invite.uri()))
    }

    /// Rings and answers, or refuses with `refusal`.
    pub(super) fn open(
        link: &mut Link<'_>,
        (peer, reply_to): (usize, SocketAddr),
        invite: &Message<'_>,
        index: u8,
        refusal: Option<&Refusal>,
    ) -> Self {
        let tag = leg_tag(&link.mark, index);
        let mut kept = link.buffers.take();
        if let Some(refusal) = refusal {
            compose::refuse(&mut kept, invite, refusal, &tag);
        } else {
            // A reliable provisional response would have to hold our offer.
            if !invite.body.is_empty() || invite.first(Name::Require).is_none() {
                compose::accept(link, &mut kept, peer, invite, 180, &tag);
                link.send(peer, reply_to, Turn::First, &kept);
            }
            compose::accept(link, &mut kept, peer, invite, 200, &tag);
        }
        let mut retry = Retry::start(link.now, link.endpoint(peer));
        let state = match refusal.map(|refusal| refusal.manner) {
            None => State::Answered,
            Some(Manner::AtOnce) => State::Refused,
            Some(Manner::AfterPause) => State::Pausing,
            Some(Manner::Never) => State::Done,
        };
        let is_step = matches!(state, State::Pausing | State::Done);
        if is_step {
            retry.at = link.now + PAUSE;
        } else {
            link.send(peer, reply_to, Turn::Second, &kept);
        }
        let response_length = kept.len();
        kept.extend_from_slice(header::uri(invite.first(Name::Contact).unwrap_or(invite.from)));
        let (key, give_up) = (Self::key_of(peer, invite), link.now + TRANSACTION_TIMEOUT);
        Self {
            peer,
            at_once: false,
            is_step,
            key,
            state,
            kept,
            response_length,
            reply_to,
            retry,
            give_up,
        }
    }

    /// Whether it is a step of a route, which at this time the target could not have known to fail.
    pub(super) fn is_open_step(&self, at: Time) -> bool {
        self.is_step && at + TRANSACTION_TIMEOUT < self.give_up + PAUSE
    }

    /// For a step of a route: when the target must have given it up, and its key.
    pub(super) fn repeated_until(&self) -> Option<(Time, u64)> {
        self.is_step.then_some((self.give_up, self.key))
    }

    pub(super) fn is_confirmed(&self) -> bool {
        self.state == State::Confirmed
    }

    /// Whether a dialog is up.
    pub(super) fn is_live(&self) -> bool {
        matches!(self.state, State::Answered | State::Confirmed)
    }

    pub(super) fn deadline(&self) -> Option<Time> {
        matches!(self.state, State::Answered | State::Pausing | State::Refused)
            .then(|| self.retry.at.min(self.give_up))
    }

    /// The INVITE came again.
    pub(super) fn handle_repeat(&mut self, link: &mut Link<'_>) {
        if matches!(self.state, State::Answered | State::Refused) {
            link.resend(self.peer, self.reply_to, &self.kept[..self.response_length]);
        }
    }

    pub(super) fn handle_ack(&mut self, link: &mut Link<'_>) {
        match self.state {
            State::Answered => {
                self.state = State::Confirmed;
                if !link.conduct.hold.is_zero() {
                    link.buffers.trim(&mut self.kept);
                }
            }
            State::Refused => self.finish(link),
            _ => {}
        }
    }

    pub(super) fn finish(&mut self, link: &mut Link<'_>) {
        self.state = State::Done;
        link.buffers.give(std::mem::take(&mut self.kept));
    }

    /// Clears a dialog that the caller has not. The call has failed by now, so the BYE is sent once.
    pub(super) fn hang_up(&mut self, link: &mut Link<'_>) {
        if self.is_live() {
            let (response, contact) = self.kept.split_at(self.response_length);
            if let Ok(answer) = Message::parse(response) {
                Dialog::called(link, self.peer, &answer, contact).send(
                    link,
                    Turn::Second,
                    b"BYE",
                    1,
                );
            }
        }
        self.finish(link);
    }

    /// Returns true if it gave up waiting for the ACK of an answer.
    pub(super) fn handle_timeout(&mut self, link: &mut Link<'_>) -> bool {
        if self.deadline().is_none() {
            return false;
        }
        if link.now >= self.give_up {
            let answered = self.is_live();
            self.hang_up(link);
            return answered;
        }
        let end = link.endpoint(self.peer);
        if self.state == State::Pausing && link.now >= self.retry.at {
            (self.state, self.retry) = (State::Refused, Retry::start(link.now, end));
            link.send(self.peer, self.reply_to, Turn::Second, &self.kept[..self.response_length]);
        } else if self.retry.fire(link.now, T2) && (self.is_live() || self.retry.is_needed(end)) {
            // An answer is repeated on any transport (RFC 3261 13.3.1.4).
            self.handle_repeat(link);
        }
        false
    }
}
