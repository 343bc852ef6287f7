//! Notices a target that is not there, well before a call would time out.

use std::net::SocketAddr;
use std::time::Duration;

use super::compose;
use super::link::T1;
use super::network::Network;
use super::outbox::{Outbox, Turn};
use crate::call::Time;
use crate::driver::{Conduct, Trouble};

/// After this much silence an address is asked with OPTIONS, in case it only ignored the calls.
const PROBE_AFTER: Duration = Duration::from_secs(1);
/// Time for four INVITEs and six probes.
const PATIENCE: Duration = Duration::from_secs(4);

#[derive(Debug)]
struct Address {
    address: SocketAddr,
    /// The peer that probes it.
    peer: usize,
    heard: bool,
    /// When it was first sent something since it last spoke.
    silent_since: Option<Time>,
    next_probe: Time,
}

#[derive(Debug)]
pub(super) struct Watch {
    addresses: Vec<Address>,
    /// The index in `addresses` of each peer's `send_to`.
    of_peer: Vec<usize>,
    probes: u32,
}

impl Watch {
    pub(super) fn new(network: &Network) -> Self {
        let mut addresses: Vec<Address> = Vec::new();
        let mut of_peer = Vec::new();
        for (peer, end) in network.endpoints.iter().enumerate() {
            let known = addresses.iter().position(|entry| {
                entry.address == end.send_to
                    && network.endpoints[entry.peer].transport == end.transport
            });
            of_peer.push(known.unwrap_or(addresses.len()));
            if known.is_none() {
                let (address, next_probe) = (end.send_to, Time::ZERO);
                addresses.push(Address {
                    address,
                    peer,
                    heard: false,
                    silent_since: None,
                    next_probe,
                });
            }
        }
        Self { addresses, of_peer, probes: 0 }
    }

    pub(super) fn sent(&mut self, peer: usize, now: Time) {
        let entry = &mut self.addresses[self.of_peer[peer]];
        if entry.silent_since.is_none() {
            (entry.silent_since, entry.next_probe, entry.peer) =
                (Some(now), now + PROBE_AFTER, peer);
        }
    }

    /// Something that `peer` sent has had an effect.
    pub(super) fn heard(&mut self, peer: usize) {
        let entry = &mut self.addresses[self.of_peer[peer]];
        (entry.heard, entry.silent_since) = (true, None);
    }

    /// Takes over which addresses have spoken to an earlier job.
    pub(super) fn recall(&mut self, earlier: &[SocketAddr]) {
        self.addresses.iter_mut().for_each(|entry| entry.heard = earlier.contains(&entry.address));
    }

    pub(super) fn spoken(&self) -> impl Iterator<Item = SocketAddr> {
        self.addresses.iter().filter(|entry| entry.heard).map(|entry| entry.address)
    }

    /// An address that was sent something and has never spoken.
    pub(super) fn unheard(&self) -> Option<SocketAddr> {
        let mut silent = self.addresses.iter().filter(|entry| entry.silent_since.is_some());
        silent.find(|entry| !entry.heard).map(|entry| entry.address)
    }

    /// Probes each silent address whose turn has come, or all of them if `at_once`.
    pub(super) fn probe(
        &mut self,
        network: &Network,
        outbox: &mut Outbox,
        serial: u64,
        now: Time,
        at_once: bool,
    ) {
        for entry in &mut self.addresses {
            if entry.silent_since.is_some() && (at_once || entry.next_probe <= now) {
                let mut message = Vec::new();
                self.probes += 1;
                let mark = network.marks.write(serial);
                compose::probe(&mut message, &network.endpoints[entry.peer], &mark, self.probes);
                outbox.push(entry.peer, entry.address, Turn::First, &message);
                entry.next_probe = now + T1;
            }
        }
    }

    pub(super) fn trouble(&self, conduct: &Conduct, now: Time) -> Option<Trouble> {
        self.addresses.iter().find_map(|entry| {
            let silence = now.saturating_sub(entry.silent_since?);
            if entry.heard {
                let lost = !conduct.open_loop && silence >= PATIENCE.max(conduct.timeout);
                lost.then_some(Trouble::Lost(entry.address))
            } else {
                (silence >= PATIENCE).then_some(Trouble::Unreachable(entry.address))
            }
        })
    }
}
