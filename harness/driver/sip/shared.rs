//! What the threads of one drive share, and how a message finds the engine that owns it.

use std::net::SocketAddr;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

use super::channel::Channel;
use super::engine::Engine;
use super::network::Network;
use super::outbox::Outbox;
use super::registration::Registration;
use super::session::Incoming;
use crate::call::{Packet, Time};
use crate::driver::{Conduct, Stop, Trouble};
use crate::wire::stream::Unframed;
use crate::wire::{Message, Start};

/// The engine that the last message was for, kept locked in case the next is for it too.
type Held<'s, 'a> = Option<(usize, MutexGuard<'s, Engine<'a>>)>;

pub(super) struct Shared<'a> {
    pub network: &'a Network,
    pub conduct: &'a Conduct,
    pub channels: &'a [Channel],
    pub registrations: &'a Mutex<Vec<Registration>>,
    /// The start of the registrations' clock, which runs on between drives.
    pub born: Instant,
    /// The target is starting, so a refused connection is tried again.
    pub patient: bool,
    pub engines: Vec<Mutex<Engine<'a>>>,
    pub base: u64,
    pub epoch: Instant,
    pub stop: &'a Stop,
    pub trouble: OnceLock<Trouble>,
}

impl<'a> Shared<'a> {
    pub(super) fn engine(&self, index: usize) -> MutexGuard<'_, Engine<'a>> {
        self.engines[index].lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn registrations(&self) -> MutexGuard<'_, Vec<Registration>> {
        self.registrations.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn owner(&self, serial: Option<u64>) -> usize {
        serial.map_or(0, |serial| {
            (serial.wrapping_sub(self.base) % self.engines.len() as u64) as usize
        })
    }

    /// Hands one message, which came `at` some time before `now`, to whoever it is for.
    pub(super) fn dispatch<'s>(
        &'s self,
        held: &mut Held<'s, 'a>,
        outbox: &mut Outbox,
        (bytes, flaw): (&[u8], Option<Unframed>),
        (peer, source): (usize, SocketAddr),
        (at, now): (Time, Time),
    ) {
        let end = &self.network.endpoints[peer];
        let parsed = Message::parse(bytes);
        let serial = match &parsed {
            Ok(
                response @ Message {
                    method: b"REGISTER",
                    start: Start::Response { status, .. },
                    ..
                },
            ) => {
                *held = None;
                for registration in self.registrations().iter_mut().filter(|own| own.peer == peer) {
                    registration.handle_response(
                        end,
                        outbox,
                        self.born.elapsed(),
                        response,
                        *status,
                    );
                }
                return;
            }
            Ok(message) if flaw.is_none() => self.network.marks.identify(message),
            _ if is_keep_alive(bytes) => return,
            _ => self.network.marks.find(bytes),
        };
        let owner = self.owner(serial);
        held.take_if(|(index, _)| *index != owner);
        let (_, engine) = held.get_or_insert_with(|| (owner, self.engine(owner)));
        let cause = match (&parsed, flaw) {
            (Ok(message), None) => {
                return engine.handle_message(
                    outbox,
                    now,
                    serial,
                    &Incoming { message, peer, source, at },
                );
            }
            (_, Some(flaw)) => flaw.to_string(),
            (Err(cause), None) => cause.to_string(),
        };
        let packet = Packet {
            at,
            peer: end.peer.clone(),
            sent: false,
            local: end.address,
            remote: source,
            bytes: bytes.to_vec(),
        };
        engine.handle_garbage(serial, packet, &cause);
    }
}

/// NAT keep-alives are blank lines or a few zero bytes.
fn is_keep_alive(datagram: &[u8]) -> bool {
    datagram.iter().all(|byte| matches!(byte, b'\r' | b'\n' | 0))
}
