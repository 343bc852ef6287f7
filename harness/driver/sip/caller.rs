//! The calling side of a call: its INVITE, CANCEL and BYE transactions (RFC 3261 17.1).

use std::net::SocketAddr;
use std::time::Duration;

use super::compose::{self, Dialog};
use super::link::{Link, Retry, T1, T2, TRANSACTION_TIMEOUT};
use super::mark::hash;
use super::outbox::Turn;
use super::upkeep::Upkeep;
use crate::call::{Outcome, Release, Time};
use crate::driver::Order;
use crate::wire::{Message, Name, header};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    /// The INVITE has had no response.
    Calling,
    Proceeding,
    /// We gave up. The CANCEL waits for a provisional response (RFC 3261 9.1).
    GivingUp,
    Cancelling,
    /// Answered by a target that has yet to call a peer.
    Waiting,
    Holding,
    Releasing,
    Done,
}

#[derive(Debug)]
pub(super) struct Caller {
    pub peer: usize,
    pub planned: Time,
    pub sent: Time,
    pub rang: Option<Time>,
    pub concluded: Time,
    pub outcome: Outcome,
    pub release: Release,
    state: State,
    /// The request in progress, or the BYE of a held call.
    request: Vec<u8>,
    next_hop: SocketAddr,
    retry: Option<Retry>,
    /// When the present state began, and when it ends if nothing happens.
    since: Time,
    until: Time,
    /// A hash of the remote tag, to tell a repeated answer from a forked one.
    dialog: Option<u64>,
    is_isup: bool,
    /// The sequence numbers of the INVITE that counts, and of the last request.
    invite_sequence: u32,
    sequence: u32,
    upkeep: Option<Box<Upkeep>>,
}

impl Caller {
    pub(super) fn place(link: &mut Link<'_>, order: &Order<'_>) -> Self {
        let peer = order.call.from.index;
        let next_hop = link.endpoint(peer).send_to;
        let mut request = link.buffers.take();
        let is_isup = compose::invite(link, &mut request, order.call, order.draw);
        link.send(peer, next_hop, Turn::First, &request);
        Self {
            peer,
            planned: order.planned,
            sent: link.now,
            rang: None,
            concluded: link.now,
            outcome: Outcome::Abandoned,
            release: Release::None,
            state: State::Calling,
            request,
            next_hop,
            retry: Some(Retry::start(link.now, link.endpoint(peer))),
            since: link.now,
            until: link.now + link.conduct.timeout.min(TRANSACTION_TIMEOUT),
            dialog: None,
            is_isup,
            invite_sequence: 1,
            sequence: 1,
            upkeep: None,
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.state == State::Done
    }

    /// The INVITE, if it is still at hand.
    pub(super) fn invite(&self) -> Option<&[u8]> {
        self.request.starts_with(b"INVITE ").then_some(&self.request)
    }

    pub(super) fn deadline(&self) -> Option<Time> {
        let refresh = self
            .upkeep
            .as_ref()
            .filter(|_| self.state == State::Holding)
            .and_then(|own| own.deadline());
        let next = self.retry.map(|retry| retry.at).or(refresh);
        (!self.is_done()).then(|| next.map_or(self.until, |at| at.min(self.until)))
    }

    fn enter(&mut self, state: State, now: Time, lasting: Duration) {
        (self.state, self.since, self.until, self.retry) = (state, now, now + lasting, None);
    }

    fn finish(&mut self, link: &mut Link<'_>) {
        (self.state, self.retry) = (State::Done, None);
        // A refused call keeps its INVITE, because a repeat of the refusal needs another ACK.
        if self.dialog.is_some() {
            link.buffers.give(std::mem::take(&mut self.request));
        }
    }

    /// `at` is when the response reached our socket.
    pub(super) fn handle_response(
        &mut self,
        link: &mut Link<'_>,
        response: &Message<'_>,
        status: u16,
        at: Time,
    ) {
        let at = at.max(self.since);
        match (response.method, status, self.state) {
            (b"INVITE", 300.., _) if response.sequence < self.invite_sequence => {
                acknowledge_failure(link, self.peer, response, None)
            }
            (b"INVITE", ..) if response.sequence < self.invite_sequence => {}
            (b"INVITE" | b"UPDATE", ..) if response.sequence > self.invite_sequence => {
                self.refreshed(link, response, status)
            }
            (b"INVITE", ..200, _) => self.provisional(link, response, status, at),
            (b"INVITE", ..300, _) => self.answered(link, response, at),
            (b"INVITE", ..) => self.refused(link, response, status, at),
            (b"PRACK", 401 | 407, _) if self.may_prack() => {
                if let Some(upkeep) = &mut self.upkeep {
                    upkeep.pracks.authorise(link, self.peer, response, &mut self.sequence);
                }
            }
            (b"CANCEL", 200.., State::Cancelling) => self.retry = None,
            (b"BYE", _, State::Releasing)
                if self.dialog == Some(hash(response.to_tag()))
                    && response.sequence >= self.sequence =>
            {
                if self.try_again(link, response, status) {
                    return;
                }
                self.release = match status {
                    ..200 => return self.retry.iter_mut().for_each(Retry::slow_down),
                    200..300 => Release::Clean(at - self.since),
                    // The first BYE worked, and only its answer was lost.
                    481 if at - self.since >= T1 => Release::None,
                    _ => Release::Refused(status),
                };
                self.finish(link);
            }
            _ => {}
        }
    }

    /// Sends the request again with what the response asks for, if it can.
    fn try_again(&mut self, link: &mut Link<'_>, response: &Message<'_>, status: u16) -> bool {
        if !matches!(status, 401 | 407 | 422) {
            return false;
        }
        let upkeep = self.upkeep.get_or_insert_default();
        let Some(again) =
            upkeep.retry(link, self.peer, &self.request, (response, status), self.sequence + 1)
        else {
            return false;
        };
        (self.request, self.sequence) = (again, self.sequence + 1);
        link.send(self.peer, self.next_hop, Turn::Second, &self.request);
        self.retry = Some(Retry::start(link.now, link.endpoint(self.peer)));
        true
    }

    /// Tells the peer's credentials how the INVITE fared with them.
    fn note_credentials(&self, link: &Link<'_>, status: u16) {
        let carried = self.upkeep.as_ref().is_some_and(|own| !own.credentials.is_empty());
        link.endpoint(self.peer)
            .credentials
            .iter()
            .filter(|_| carried)
            .for_each(|own| own.note(status));
    }

    /// The response to a session refresh.
    fn refreshed(&mut self, link: &mut Link<'_>, response: &Message<'_>, status: u16) {
        match (response.method, status) {
            (b"INVITE", 200..300) => Dialog::calling(link, self.peer, response).send(
                link,
                Turn::First,
                b"ACK",
                response.sequence,
            ),
            (b"INVITE", 300..) => acknowledge_failure(
                link,
                self.peer,
                response,
                Message::parse(&self.request).ok().map(|bye| bye.uri()),
            ),
            _ => {}
        }
        let is_current = self.state == State::Holding && response.sequence == self.sequence;
        let Some(upkeep) = self.upkeep.as_mut().filter(|_| is_current) else { return };
        match status {
            200..300 => upkeep.answered(response, link.now),
            401 | 407 | 422
                if let Some(again) = upkeep.retry_refresh(
                    link,
                    self.peer,
                    (response, status),
                    self.sequence + 1,
                ) =>
            {
                self.sequence += 1;
                link.send(self.peer, self.next_hop, Turn::Second, again);
            }
            _ => {}
        }
    }

    /// Nothing may follow a BYE, whose sequence number must stay the last.
    fn may_prack(&self) -> bool {
        !matches!(self.state, State::Releasing | State::Done)
    }

    fn provisional(&mut self, link: &mut Link<'_>, response: &Message<'_>, status: u16, at: Time) {
        if status > 100 && response.first(Name::Require).is_some() && self.may_prack() {
            self.upkeep.get_or_insert_default().pracks.acknowledge(
                link,
                self.peer,
                response,
                &mut self.sequence,
            );
        }
        if status > 100 {
            self.rang = Some(self.rang.map_or(at, |rang| rang.min(at)));
        }
        match self.state {
            State::Calling => self.enter(State::Proceeding, self.sent, link.conduct.timeout),
            State::GivingUp => self.cancel(link),
            _ => {}
        }
    }

    fn answered(&mut self, link: &mut Link<'_>, answer: &Message<'_>, at: Time) {
        let tag = hash(answer.to_tag());
        if self.dialog == Some(tag) {
            link.log.retransmissions += 1;
            let dialog = Dialog::calling(link, self.peer, answer);
            return dialog.send(link, Turn::First, b"ACK", answer.sequence);
        }
        let wanted = matches!(self.state, State::Calling | State::Proceeding);
        if wanted || matches!(self.outcome, Outcome::Rejected { .. }) {
            (self.outcome, self.concluded) = (Outcome::Answered, at);
        }
        if self.dialog.is_some() || self.is_done() {
            return clear_unwanted(link, self.peer, answer);
        }
        self.note_credentials(link, 200);
        if answer.first(Name::SessionExpires).is_some() || self.upkeep.is_some() {
            self.upkeep.get_or_insert_default().answered(answer, link.now);
        }
        let mut dialog = Dialog::calling(link, self.peer, answer);
        dialog.is_isup = self.is_isup;
        dialog.extra = self.upkeep.as_ref().map(|own| own.credentials.clone()).unwrap_or_default();
        dialog.send(link, Turn::First, b"ACK", answer.sequence);
        dialog.extra.clear();
        self.sequence += 1;
        dialog.request(link, &mut self.request, b"BYE", self.sequence);
        (self.dialog, self.next_hop) = (Some(tag), dialog.next_hop);
        match wanted {
            true if !link.network.answers_first.is_zero() => {
                self.enter(State::Waiting, link.now, link.network.answers_first)
            }
            true => self.hold(link),
            false => self.release(link),
        }
    }

    fn hold(&mut self, link: &mut Link<'_>) {
        if link.conduct.hold.is_zero() {
            return self.release(link);
        }
        link.buffers.trim(&mut self.request);
        self.enter(State::Holding, link.now, link.conduct.hold);
    }

    /// A peer has the call now, so a caller that waited for that goes on.
    pub(super) fn connected(&mut self, link: &mut Link<'_>) {
        if self.state == State::Waiting {
            self.hold(link);
        }
    }

    fn release(&mut self, link: &mut Link<'_>) {
        // A refresh or a late PRACK has used up the sequence number that the BYE was written with.
        let renumbered = self.upkeep.as_ref().and_then(|_| {
            let bye =
                Message::parse(&self.request).ok().filter(|bye| bye.sequence < self.sequence)?;
            Some(compose::again(
                link,
                self.peer,
                &bye,
                (b"BYE", self.sequence + 1),
                ("", &|_| false),
                &[],
            ))
        });
        if let Some(bye) = renumbered {
            (self.request, self.sequence) = (bye, self.sequence + 1);
        }
        self.send_request(link, State::Releasing, link.conduct.timeout.min(TRANSACTION_TIMEOUT));
    }

    fn refused(&mut self, link: &mut Link<'_>, response: &Message<'_>, status: u16, at: Time) {
        let uri = Message::parse(&self.request).ok().filter(|_| self.dialog.is_none());
        acknowledge_failure(link, self.peer, response, uri.map(|request| request.uri()));
        if matches!(self.state, State::Calling | State::Proceeding) {
            if self.try_again(link, response, status) {
                (self.state, self.invite_sequence) = (State::Calling, self.sequence);
                return;
            }
            self.note_credentials(link, status);
        }
        match (self.state, response.start) {
            (State::Calling | State::Proceeding, crate::wire::Start::Response { reason, .. }) => {
                self.concluded = at;
                self.outcome = if status < 400 {
                    Outcome::Redirected { status, contacts: response.contacts() }
                } else {
                    Outcome::Rejected {
                        status,
                        reason: crate::wire::text(reason).into(),
                        cause: super::fields::cause_of(response),
                    }
                };
                self.finish(link);
            }
            (State::GivingUp | State::Cancelling, _) => self.finish(link),
            _ => link.log.retransmissions += 1,
        }
    }

    fn send_request(&mut self, link: &mut Link<'_>, state: State, patience: Duration) {
        link.send(self.peer, self.next_hop, Turn::Second, &self.request);
        self.enter(state, link.now, patience);
        self.retry = Some(Retry::start(link.now, link.endpoint(self.peer)));
    }

    fn cancel(&mut self, link: &mut Link<'_>) {
        let mut cancel = link.buffers.take();
        let invite = std::mem::take(&mut self.request);
        let Ok(invite) = Message::parse(&invite) else { return self.finish(link) };
        compose::hop_by_hop(link, &mut cancel, self.peer, b"CANCEL", invite.uri(), &invite);
        self.request = cancel;
        // The outcome is settled, so the 487 is worth only a short wait.
        self.send_request(link, State::Cancelling, T2.min(link.conduct.timeout));
    }

    /// The other side sent BYE.
    pub(super) fn handle_bye(&mut self, link: &mut Link<'_>) {
        if matches!(self.state, State::Waiting | State::Holding | State::Releasing) {
            if self.state != State::Releasing {
                self.release = Release::Dropped;
            }
            self.finish(link);
        }
    }

    /// Hangs up because the job has stopped. A target that answered first may not have had time to dial out.
    pub(super) fn interrupt(&mut self, link: &mut Link<'_>) {
        if self.state == State::Waiting {
            self.outcome = Outcome::Abandoned;
        }
        self.hang_up(link);
    }

    /// Ends the call now, by whatever its state calls for.
    fn hang_up(&mut self, link: &mut Link<'_>) {
        match self.state {
            State::Calling => self.state = State::GivingUp,
            State::Proceeding => self.cancel(link),
            State::Waiting | State::Holding => self.release(link),
            _ => {}
        }
    }

    pub(super) fn handle_timeout(&mut self, link: &mut Link<'_>) {
        if link.now < self.until {
            // Timer A doubles without limit; timer E stops at T2.
            let cap = if self.invite().is_some() { TRANSACTION_TIMEOUT } else { T2 };
            let end = link.endpoint(self.peer);
            if self
                .retry
                .as_mut()
                .is_some_and(|retry| retry.fire(link.now, cap) && retry.is_needed(end))
            {
                link.resend(self.peer, self.next_hop, &self.request);
            }
            let upkeep = self.upkeep.as_mut().filter(|_| self.state == State::Holding);
            if let Some(refresh) = upkeep
                .and_then(|own| own.refresh(link, self.peer, &self.request, self.sequence + 1))
            {
                self.sequence += 1;
                link.send(self.peer, self.next_hop, Turn::Second, refresh);
            }
            return;
        }
        if matches!(self.state, State::Calling | State::Proceeding) {
            (self.outcome, self.concluded) =
                (Outcome::Unanswered(self.until - self.sent), link.now);
        }
        match self.state {
            State::Proceeding | State::Waiting | State::Holding => self.hang_up(link),
            State::Releasing => {
                self.release = Release::Unanswered;
                self.finish(link);
            }
            _ => self.finish(link),
        }
    }
}

/// Acknowledges an answer and hangs up at once (RFC 3261 13.2.2.4).
pub(super) fn clear_unwanted(link: &mut Link<'_>, peer: usize, answer: &Message<'_>) {
    let dialog = Dialog::calling(link, peer, answer);
    dialog.send(link, Turn::First, b"ACK", answer.sequence);
    dialog.send(link, Turn::Second, b"BYE", answer.sequence.saturating_add(1));
}

/// `uri` is the INVITE's, if that is still known.
pub(super) fn acknowledge_failure(
    link: &mut Link<'_>,
    peer: usize,
    response: &Message<'_>,
    uri: Option<&[u8]>,
) {
    link.send_once(peer, Turn::First, |link, buffer| {
        let uri = uri.unwrap_or_else(|| header::uri(response.to));
        compose::hop_by_hop(link, buffer, peer, b"ACK", uri, response);
        link.endpoint(peer).send_to
    });
}
