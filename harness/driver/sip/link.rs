//! What the two sides of a call share: a way to send, spare buffers and RFC 3261's timers.

use std::net::SocketAddr;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::mark::Mark;
use super::network::{Endpoint, Network};
use super::outbox::{Outbox, Turn};
use crate::call::{Packet, Time};
use crate::driver::Conduct;
use crate::input::Transport;

/// RFC 3261 17.1.1.1.
pub(super) const T1: Duration = Duration::from_millis(500);
pub(super) const T2: Duration = Duration::from_secs(4);
/// Timers B, F and H: 64 times T1.
pub(super) const TRANSACTION_TIMEOUT: Duration = Duration::from_secs(32);

/// When a message is next sent again.
#[derive(Debug, Clone, Copy)]
pub(super) struct Retry {
    pub at: Time,
    interval: Duration,
    /// How many connections the peer had lost when the message was last sent.
    losses: u32,
}

impl Retry {
    pub(super) fn start(now: Time, end: &Endpoint) -> Self {
        Self { at: now + T1, interval: T1, losses: end.losses.load(Relaxed) }
    }

    /// Whether the message may have been lost. On a stream that takes a broken connection.
    pub(super) fn is_needed(&mut self, end: &Endpoint) -> bool {
        let losses = end.losses.load(Relaxed);
        end.transport == Transport::Udp || std::mem::replace(&mut self.losses, losses) != losses
    }

    /// If it is time, moves on to the next try and returns true.
    pub(super) fn fire(&mut self, now: Time, cap: Duration) -> bool {
        let due = self.at <= now;
        if due {
            self.interval = (self.interval * 2).min(cap);
            self.at = now + self.interval;
        }
        due
    }

    /// RFC 3261 17.1.2.2: after a provisional response, a non-INVITE is repeated every T2.
    pub(super) fn slow_down(&mut self) {
        self.interval = T2;
    }
}

/// What is noted of a call's messages.
#[derive(Debug, Default)]
pub(super) struct Log {
    pub transcript: Option<Vec<Packet>>,
    pub retransmissions: u32,
}

impl Log {
    pub(super) fn note(
        &mut self,
        at: Time,
        end: &Endpoint,
        sent: bool,
        remote: SocketAddr,
        bytes: &[u8],
    ) {
        /// A target that floods one call must not exhaust memory.
        const MOST: usize = 200;
        if let Some(transcript) = self.transcript.as_mut().filter(|kept| kept.len() < MOST) {
            let (peer, local) = (end.peer.clone(), end.address);
            let mut bytes = bytes.to_vec();
            super::digest::blank_out(&mut bytes);
            transcript.push(Packet { at, peer, sent, local, remote, bytes });
        }
    }
}

/// Buffers that calls borrow and give back.
#[derive(Debug, Default)]
pub(super) struct Buffers {
    spare: Vec<Vec<u8>>,
    pub body: Vec<u8>,
}

impl Buffers {
    pub(super) fn take(&mut self) -> Vec<u8> {
        self.spare.pop().unwrap_or_else(|| Vec::with_capacity(768))
    }

    /// Swaps a buffer that will be kept for long for one of just its size.
    pub(super) fn trim(&mut self, buffer: &mut Vec<u8>) {
        let exact = buffer.clone();
        self.give(std::mem::replace(buffer, exact));
    }

    pub(super) fn give(&mut self, buffer: Vec<u8>) {
        if buffer.capacity() > 0 && self.spare.len() < 4096 {
            self.spare.push(buffer);
        }
    }
}

/// One call's way to the network, for the length of one event.
pub(super) struct Link<'a> {
    pub now: Time,
    pub mark: Mark,
    pub network: &'a Network,
    pub conduct: &'a Conduct,
    pub buffers: &'a mut Buffers,
    pub outbox: &'a mut Outbox,
    pub log: &'a mut Log,
}

impl<'a> Link<'a> {
    pub(super) fn endpoint(&self, peer: usize) -> &'a Endpoint {
        &self.network.endpoints[peer]
    }

    pub(super) fn send(&mut self, peer: usize, to: SocketAddr, turn: Turn, message: &[u8]) {
        self.log.note(self.now, &self.network.endpoints[peer], true, to, message);
        self.outbox.push(peer, to, turn, message);
    }

    pub(super) fn resend(&mut self, peer: usize, to: SocketAddr, message: &[u8]) {
        self.log.retransmissions += 1;
        self.send(peer, to, Turn::Second, message);
    }

    /// Sends a message that need not be kept. `write` fills the buffer and says where it goes.
    pub(super) fn send_once(
        &mut self,
        peer: usize,
        turn: Turn,
        write: impl FnOnce(&mut Self, &mut Vec<u8>) -> SocketAddr,
    ) {
        let mut buffer = self.buffers.take();
        let to = write(self, &mut buffer);
        self.send(peer, to, turn, &buffer);
        self.buffers.give(buffer);
    }
}
