//! One call as a whole: its calling side, and every leg on which it reached a peer.

use std::net::SocketAddr;
use std::time::Duration;

use smallvec::SmallVec;

use super::callee::Leg;
use super::caller::{self, Caller};
use super::compose;
use super::link::{Link, TRANSACTION_TIMEOUT};
use super::mark::{leg_of, leg_tag};
use super::network::Network;
use super::outbox::Turn;
use super::script::{Refusal, Script};
use crate::call::{Breach, Ending, Offer, Outcome, Reception, Release, Time};
use crate::input::Transport;
use crate::wire::{Message, Start};

/// A call that loops or forks without end gets no more legs than this.
const MOST_LEGS: usize = 32;
/// A call that someone else placed is forgotten after this long.
const FOREIGN_LIFETIME: Duration = Duration::from_secs(3600);

/// A message, and where and when it came in.
pub(super) struct Incoming<'a, 'b> {
    pub message: &'a Message<'b>,
    pub peer: usize,
    pub source: SocketAddr,
    pub at: Time,
}

impl Incoming<'_, '_> {
    pub(super) fn is_new_invite(&self) -> bool {
        matches!(self.message.start, Start::Request { method: b"INVITE", .. })
            && self.message.to_tag().is_none()
    }

    fn reply_to(&self, link: &Link<'_>) -> SocketAddr {
        match link.endpoint(self.peer).transport {
            Transport::Udp => link.network.permitted(self.peer, Some(self.source)),
            // The connection that it came on. No new one is made to an address that the file lacks.
            _ => self.source,
        }
    }

    pub(super) fn reply(&self, link: &mut Link<'_>, status: u16) {
        link.send_once(self.peer, Turn::Second, |link, buffer| {
            let tag = leg_tag(&link.mark, u8::MAX);
            if status == 200 && matches!(self.message.method, b"INVITE" | b"UPDATE") {
                compose::accept(link, buffer, self.peer, self.message, status, &tag);
            } else {
                compose::plain(buffer, self.message, status, &tag);
            }
            self.reply_to(link)
        });
    }

    /// Deals with a message whose call is over or was never ours.
    pub(super) fn handle_alone(&self, link: &mut Link<'_>, ours: bool) {
        match (self.message.start, self.message.method) {
            (Start::Response { status: 200..300, .. }, b"INVITE") if ours => {
                caller::clear_unwanted(link, self.peer, self.message);
            }
            (Start::Response { status: 300.., .. }, b"INVITE") if ours => {
                caller::acknowledge_failure(link, self.peer, self.message, None);
            }
            (Start::Response { .. }, _) | (_, b"ACK") => {}
            (_, b"OPTIONS") => self.reply(link, 200),
            (_, b"BYE" | b"PRACK") if ours => self.reply(link, 200),
            _ if self.is_new_invite() => self.reply(link, 480),
            (_, method) if method == b"CANCEL" || self.message.to_tag().is_some() => {
                self.reply(link, 481)
            }
            _ => self.reply(link, 405),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    Open,
    /// The caller is done, and a leg waits for its BYE until this time.
    Clearing(Time),
    /// All is done. Until this time the call may still turn up at another peer.
    Settling(Time),
}

#[derive(Debug)]
pub(super) struct Session {
    /// `None` if someone else placed the call.
    pub caller: Option<Caller>,
    legs: SmallVec<[Leg; 1]>,
    pub script: Script,
    /// The legs that were deliveries.
    pub arrivals: u32,
    reception: Reception,
    /// The peers that a redirection named.
    pub named: Option<Box<[Offer]>>,
    phase: Phase,
    /// What went wrong in clearing the called side.
    trouble: Option<Release>,
    /// How long the INVITE waited at our socket for its answer. That is not the target's time.
    dwell: Duration,
    pub breach: Option<String>,
}

impl Session {
    pub(super) fn new(caller: Option<Caller>) -> Self {
        Self {
            caller,
            legs: SmallVec::new(),
            script: Script::default(),
            arrivals: 0,
            reception: Reception::None,
            named: None,
            phase: Phase::Open,
            trouble: None,
            dwell: Duration::ZERO,
            breach: None,
        }
    }

    /// Whether it is one of our calls, and still has messages to exchange.
    pub(super) fn is_open(&self) -> bool {
        self.caller.is_some() && !matches!(self.phase, Phase::Settling(_))
    }

    pub(super) fn is_over(&self, now: Time) -> bool {
        matches!(self.phase, Phase::Settling(until) if until <= now)
    }

    /// Whether `incoming` opens a leg that this call has not had.
    pub(super) fn is_arrival(&self, incoming: &Incoming<'_, '_>) -> bool {
        incoming.is_new_invite() && {
            let key = Leg::key_of(incoming.peer, incoming.message);
            self.legs.iter().all(|leg| leg.key != key)
        }
    }

    /// `scripted` is how the peer must turn the call away, if it must.
    pub(super) fn open_leg(
        &mut self,
        link: &mut Link<'_>,
        incoming: &Incoming<'_, '_>,
        scripted: Option<Refusal>,
    ) {
        self.arrivals += u32::from(scripted.is_none());
        if self.legs.len() >= MOST_LEGS {
            return incoming.reply(link, 486);
        }
        let refusal = if compose::unsupported(incoming.message).next().is_some() {
            Some(420)
        } else {
            let taken = self.phase != Phase::Open || self.legs.iter().any(Leg::is_live);
            (taken && self.caller.is_some()).then_some(486)
        };
        if scripted.is_none() {
            self.reception = self.reception.max(if refusal == Some(420) {
                Reception::Unable
            } else {
                Reception::Taken
            });
        }
        let refusal = scripted.or(refusal.map(Refusal::plain));
        if refusal.is_none() {
            self.dwell = link.now.saturating_sub(incoming.at);
        }
        let side = (incoming.peer, incoming.reply_to(link));
        let mut leg =
            Leg::open(link, side, incoming.message, self.legs.len() as u8, refusal.as_ref());
        leg.at_once = self.legs.iter().any(|earlier| earlier.is_open_step(incoming.at));
        self.legs.push(leg);
    }

    /// Lets a caller go on that was answered before any peer was called.
    pub(super) fn connect(&mut self, link: &mut Link<'_>) {
        if let Some(caller) =
            self.caller.as_mut().filter(|_| self.legs.iter().any(Leg::is_confirmed))
        {
            caller.connected(link);
        }
    }

    /// Handles any message but an arrival.
    pub(super) fn handle(&mut self, link: &mut Link<'_>, incoming: &Incoming<'_, '_>) {
        let message = incoming.message;
        if let Start::Response { status, .. } = message.start {
            if let Some(caller) = self.caller.as_mut().filter(|caller| caller.peer == incoming.peer)
            {
                caller.handle_response(link, message, status, incoming.at);
            }
            return;
        }
        let Some(tag) = message.to_tag() else {
            let key = Leg::key_of(incoming.peer, message);
            return match (message.method, self.legs.iter_mut().find(|leg| leg.key == key)) {
                (b"INVITE", Some(leg)) => leg.handle_repeat(link),
                // A leg rings only as it answers, so no lawful CANCEL comes in time to change it.
                (b"CANCEL", Some(_)) => incoming.reply(link, 200),
                _ => incoming.handle_alone(link, false),
            };
        };
        let index = leg_of(tag);
        match (message.method, index.and_then(|index| self.legs.get_mut(index))) {
            (b"ACK", leg) => leg.into_iter().for_each(|leg| leg.handle_ack(link)),
            (b"BYE", leg) => {
                incoming.reply(link, 200);
                match (leg, &mut self.caller) {
                    (Some(leg), _) => leg.finish(link),
                    (None, Some(caller)) if index.is_none() => caller.handle_bye(link),
                    _ => {}
                }
            }
            (b"INVITE" | b"UPDATE" | b"INFO" | b"OPTIONS" | b"PRACK", _) => {
                incoming.reply(link, 200)
            }
            _ => incoming.reply(link, 405),
        }
    }

    pub(super) fn hang_up(&mut self, link: &mut Link<'_>) {
        match &mut self.caller {
            Some(caller) => caller.interrupt(link),
            None => self.legs.iter_mut().for_each(|leg| leg.hang_up(link)),
        }
    }

    pub(super) fn handle_timeout(&mut self, link: &mut Link<'_>) {
        if let Some(caller) = self.caller.as_mut().filter(|caller| !caller.is_done()) {
            caller.handle_timeout(link);
        }
        let overdue = matches!(self.phase, Phase::Clearing(until) if until <= link.now);
        for leg in &mut self.legs {
            if leg.handle_timeout(link) {
                self.trouble = Some(Release::Unacknowledged);
            } else if overdue && leg.is_live() {
                leg.hang_up(link);
                self.trouble = Some(Release::NotRelayed);
            }
        }
    }

    /// Moves to the phase that its two sides are in, and returns when it next needs attention.
    pub(super) fn advance(&mut self, link: &Link<'_>) -> Option<Time> {
        if self.caller.as_ref().is_none_or(Caller::is_done) {
            let patience = match self.caller {
                Some(_) => link.conduct.timeout.min(TRANSACTION_TIMEOUT),
                None => FOREIGN_LIFETIME,
            };
            self.phase = match (self.phase, self.legs.iter().any(Leg::is_live)) {
                (Phase::Open, true) => Phase::Clearing(link.now + patience),
                (Phase::Open | Phase::Clearing(_), false) => {
                    Phase::Settling(link.now + link.network.settle)
                }
                (phase, _) => phase,
            };
        }
        let own = match self.phase {
            Phase::Open => self.caller.as_ref().and_then(Caller::deadline),
            Phase::Clearing(until) | Phase::Settling(until) => Some(until),
        };
        self.legs.iter().filter_map(Leg::deadline).chain(own).min()
    }

    /// The legs whose INVITE the target may repeat after the call's end, and until when.
    pub(super) fn unanswered_legs(&self) -> impl Iterator<Item = (Time, u64)> {
        self.legs.iter().filter_map(Leg::repeated_until)
    }

    /// The story of one of our calls.
    pub(super) fn into_ending(self, log: super::link::Log, network: &Network) -> Option<Ending> {
        let legs = self.legs.iter().filter(|_| self.legs.len() > 1 || !self.script.is_empty());
        let legs = legs.filter(|leg| !network.endpoints[leg.peer].is_database);
        let offer = |leg: &Leg| Offer {
            peer: network.endpoints[leg.peer].peer.clone(),
            at_once: leg.at_once,
        };
        let offered = legs.map(offer).chain(self.named.into_iter().flatten()).collect();
        let caller = self.caller?;
        let release = match (caller.release, self.trouble) {
            (Release::None | Release::Clean(_) | Release::Dropped, Some(trouble)) => trouble,
            (release, _) => release,
        };
        let own = |time: Time| {
            time.checked_sub(self.dwell).filter(|&time| time >= caller.sent).unwrap_or(time)
        };
        Some(Ending {
            planned: caller.planned,
            sent: caller.sent,
            rang: caller.rang.map(own),
            concluded: own(caller.concluded),
            outcome: self
                .breach
                .map_or(caller.outcome, |what| Outcome::Broke(Breach::Malformed(what))),
            lag: caller.sent.saturating_sub(caller.planned),
            service: None,
            release,
            arrivals: self.arrivals,
            reception: self.reception,
            offered,
            retransmissions: log.retransmissions,
            transcript: log.transcript.unwrap_or_default(),
        })
    }
}
