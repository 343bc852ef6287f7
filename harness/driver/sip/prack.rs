//! The caller's acknowledgements of reliable provisional responses (RFC 3262).

use std::net::SocketAddr;

use super::compose::{self, Dialog};
use super::digest::MOST_CHALLENGES;
use super::link::Link;
use super::mark::hash;
use super::outbox::Turn;
use crate::wire::{Message, header};

/// A target that never stops ringing anew must not exhaust memory.
const MOST_KEPT: usize = 32;

#[derive(Debug)]
struct Prack {
    /// Tells the response that it acknowledges from any other.
    key: u64,
    sequence: u32,
    request: Vec<u8>,
    next_hop: SocketAddr,
    challenges: u8,
}

#[derive(Debug, Default)]
pub(super) struct Pracks(Vec<Prack>);

impl Pracks {
    /// Sends a PRACK. A repeat of the response gets the same one again, in case it was lost.
    pub(super) fn acknowledge(
        &mut self,
        link: &mut Link<'_>,
        peer: usize,
        response: &Message<'_>,
        sequence: &mut u32,
    ) {
        let Some(rseq) = response.lines_named("RSeq").next().and_then(header::decimal) else {
            return;
        };
        let key = hash((response.to_tag(), rseq));
        if self.0.len() < MOST_KEPT && self.0.iter().all(|own| own.key != key) {
            *sequence += 1;
            let (mut dialog, mut request) = (Dialog::calling(link, peer, response), Vec::new());
            dialog.extra = format!("RAck: {rseq} {} INVITE", response.sequence).into_bytes();
            dialog.request(link, &mut request, b"PRACK", *sequence);
            let (sequence, next_hop) = (*sequence, dialog.next_hop);
            self.0.push(Prack { key, sequence, request, next_hop, challenges: 0 });
        }
        if let Some(own) = self.0.iter().find(|own| own.key == key) {
            link.send(peer, own.next_hop, Turn::First, &own.request);
        }
    }

    /// Sends a PRACK again with the credentials that `challenge` asks for, if it can.
    pub(super) fn authorise(
        &mut self,
        link: &mut Link<'_>,
        peer: usize,
        challenge: &Message<'_>,
        sequence: &mut u32,
    ) {
        let is_asked = |own: &&mut Prack| {
            own.sequence == challenge.sequence && own.challenges < MOST_CHALLENGES
        };
        let Some(own) = self.0.iter_mut().find(is_asked) else { return };
        let Ok(request) = Message::parse(&own.request) else { return };
        let credentials = link.endpoint(peer).credentials.as_ref();
        let Some(answer) = credentials.and_then(|ours| ours.answer(&request, challenge)) else {
            return;
        };
        *sequence += 1;
        let again = compose::again(
            link,
            peer,
            &request,
            (b"PRACK", *sequence),
            (&answer.line, &|line| answer.replaces(line)),
            &[],
        );
        drop(request);
        (own.request, own.sequence, own.challenges) = (again, *sequence, own.challenges + 1);
        link.send(peer, own.next_hop, Turn::First, &own.request);
    }
}
