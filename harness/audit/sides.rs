//! Which peer, if any, an address in a capture is.

use std::net::SocketAddr;

use rustc_hash::FxHashMap;

use crate::input::{AddressPattern, SendTo, Target};
use crate::wire::{Message, header, text};

const MOST_REMEMBERED: usize = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Side {
    pub peer: usize,
    /// It was found at the peer's own `listen`, so it is that one party and not any of a group.
    pub is_exact: bool,
}

pub(super) struct Sides {
    patterns: Vec<(AddressPattern, Side)>,
    /// The target's own addresses, which a wide subnet must not take for a peer's.
    own: Vec<SocketAddr>,
    /// All of its addresses, if the file gives them.
    declared: Vec<AddressPattern>,
    /// The passing ports from which peers have made connections.
    learnt: FxHashMap<SocketAddr, Side>,
}

impl Sides {
    pub(super) fn new(target: &Target) -> Self {
        let (mut patterns, mut own) = (Vec::new(), Vec::new());
        for (peer, settings) in target.sip.iter().flat_map(|sip| &sip.peers).enumerate() {
            patterns.extend(
                settings.addresses.iter().map(|&pattern| (pattern, Side { peer, is_exact: false })),
            );
            patterns.push((AddressPattern::of(settings.listen), Side { peer, is_exact: true }));
            if let SendTo::Address(address) = settings.send_to {
                own.push(address);
            }
        }
        let declared = target.sip.iter().flat_map(|sip| sip.addresses.clone()).collect();
        Self { patterns, own, declared, learnt: FxHashMap::default() }
    }

    pub(super) fn at(&self, address: SocketAddr) -> Option<Side> {
        let fitting =
            self.patterns.iter().filter(|(_, side)| side.is_exact || !self.own.contains(&address));
        let closest = fitting
            .filter_map(|(pattern, side)| Some((pattern.fit(address)?, *side)))
            .max_by_key(|(fit, _)| *fit);
        let as_target = self.declared.iter().filter_map(|pattern| pattern.fit(address)).max();
        let closest = closest.filter(|(fit, _)| Some(*fit) > as_target);
        closest.map(|(_, side)| side).or_else(|| self.learnt.get(&address).copied())
    }

    /// Whether what comes from `address`, which is no peer's, is to be put down to the target.
    pub(super) fn may_be_target(&self, address: SocketAddr) -> bool {
        self.declared.is_empty()
            || self.declared.iter().any(|pattern| pattern.fit(address).is_some())
    }

    /// The sender of a request. On a connection its port may be a passing one, and its Via says which it listens on.
    pub(super) fn sender(&mut self, address: SocketAddr, request: &Message<'_>) -> Option<Side> {
        self.at(address).or_else(|| {
            let via = text(header::head(header::list(request.via).next()?)).to_ascii_uppercase();
            let (protocol, sent_by) = via.rsplit_once(' ')?;
            let listening = sent_by
                .parse::<SocketAddr>()
                .ok()
                .filter(|own| own.ip() == address.ip() && !protocol.contains("UDP"))?;
            let side = self.at(listening)?;
            if self.learnt.len() >= MOST_REMEMBERED {
                self.learnt.clear();
            }
            self.learnt.insert(address, side);
            Some(side)
        })
    }
}
