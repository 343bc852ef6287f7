//! The loop that joins engines to sockets and the clock.
//!
//! There is one engine and one thread for each job. A thread places its own engine's calls and
//! fires its timers, but any thread reads any socket, and locks the engine that owns the message.

use std::os::fd::AsFd;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use quinn_udp::RecvMeta;
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::channel::Channel;
use super::outbox::Outbox;
use super::shared::Shared;
use super::socket::{READ_SIZE, READS, Socket};
use super::streams::Frames;
use crate::call::Time;
use crate::driver::Trouble;

/// The most calls placed or hung up before the sockets are read again. Being behind then shows as
/// send lag, not as overflowing sockets.
const BURST: usize = 128;
/// How long a stopped job waits for its open calls to clear, after the last is hung up.
const FAREWELL: Duration = Duration::from_secs(2);
/// The longest sleep, which bounds how late a stop request or a silent target is noticed.
const NAP: Duration = Duration::from_millis(50);
/// The same where another thread may set a timer in this thread's engine.
const SHARED_NAP: Duration = Duration::from_millis(1);

/// A peer whose credentials are refused this often, and never taken, ends the job.
const MOST_REFUSALS: u32 = 50;

pub(super) struct Pump<'s, 'a> {
    shared: &'s Shared<'a>,
    own: usize,
    outbox: Outbox,
    /// The peers on UDP, and those on a stream.
    sockets: Vec<(usize, &'a Socket)>,
    streams: Vec<usize>,
    frames: Frames,
    space: Vec<u8>,
}

impl<'s, 'a> Pump<'s, 'a> {
    pub(super) fn new(shared: &'s Shared<'a>, own: usize) -> Self {
        Self {
            shared,
            own,
            outbox: Outbox::new(shared.conduct.offload),
            sockets: shared
                .channels
                .iter()
                .enumerate()
                .filter_map(|(peer, own)| Some((peer, own.datagrams()?)))
                .collect(),
            streams: (0..shared.channels.len())
                .filter(|&peer| shared.channels[peer].datagrams().is_none())
                .collect(),
            frames: Frames::default(),
            space: vec![0; READS * READ_SIZE],
        }
    }

    fn now(&self) -> Time {
        self.shared.epoch.elapsed()
    }

    /// Runs this thread's job to its end.
    pub(super) fn run(&mut self) {
        let shared = self.shared;
        let nap = if shared.engines.len() > 1 { SHARED_NAP } else { NAP };
        let mut next_round = Time::ZERO;
        let mut wake = Time::ZERO;
        while shared.trouble.get().is_none() && !shared.stop.requested() {
            let now = self.now();
            if now >= next_round {
                if self.own == 0 {
                    self.keep_registered();
                }
                let mut engine = shared.engine(self.own);
                engine.handle_timeouts(&mut self.outbox, now);
                let next_call = engine.place_due(&mut self.outbox, now, BURST);
                if next_call.is_none() && engine.is_idle() {
                    break;
                }
                engine.watch.probe(
                    shared.network,
                    &mut self.outbox,
                    shared.base + self.own as u64,
                    now,
                    false,
                );
                if let Some(trouble) = engine
                    .watch
                    .trouble(shared.conduct, now)
                    .or_else(|| shared.network.wrong_password(MOST_REFUSALS))
                {
                    let _ = shared.trouble.set(trouble);
                }
                let behind = next_call == Some(now);
                next_round = if behind { now } else { now + shared.conduct.tick };
                wake = next_call.into_iter().chain(engine.deadline()).fold(now + nap, Time::min);
            } else if let Some(deadline) = shared.engine(self.own).deadline() {
                wake = wake.min(deadline);
            }
            // Between rounds, messages gather unread. Waking for each would cost more than handling it.
            if !self.exchange(if shared.conduct.tick.is_zero() { wake } else { now }) {
                std::thread::sleep(next_round.saturating_sub(self.now()));
                if wake > self.now() {
                    self.exchange(wake);
                }
            }
        }
        self.clear();
    }

    /// Hangs up whatever is open, and waits a little for that to be confirmed.
    fn clear(&mut self) {
        let shared = self.shared;
        let serials = shared.engine(self.own).serials();
        for burst in serials.chunks(BURST / 4).take_while(|_| !shared.stop.insisted()) {
            let (mut engine, now) = (shared.engine(self.own), self.now());
            for &serial in burst {
                engine.hang_up(&mut self.outbox, now, serial);
            }
            drop(engine);
            // Paced, so that hanging up many calls is not itself a flood.
            while self.now() < now + SHARED_NAP {
                self.exchange(now + SHARED_NAP);
            }
        }
        let until = self.now() + FAREWELL;
        while self.now() < until && shared.trouble.get().is_none() && !shared.stop.insisted() {
            let (mut engine, now) = (shared.engine(self.own), self.now());
            engine.handle_timeouts(&mut self.outbox, now);
            if engine.open_calls() == 0 {
                break;
            }
            drop(engine);
            self.exchange(self.now() + SHARED_NAP);
        }
        self.flush();
        shared.engine(self.own).abandon();
    }

    /// Probes each address that has not answered yet, and listens for a moment.
    pub(super) fn knock(&mut self) {
        let (shared, now) = (self.shared, self.now());
        shared.engine(self.own).watch.probe(
            shared.network,
            &mut self.outbox,
            shared.base,
            now,
            true,
        );
        while self.now() < now + NAP && shared.engine(self.own).watch.unheard().is_some() {
            self.exchange(now + NAP);
        }
    }

    /// Makes or refreshes the registrations that are due. Returns whether none is in progress.
    fn keep_registered(&mut self) -> bool {
        let (shared, now) = (self.shared, self.shared.born.elapsed());
        let mut registrations = shared.registrations();
        for registration in registrations.iter_mut() {
            let end = &shared.network.endpoints[registration.peer];
            registration.handle_timeout(end, &mut self.outbox, now);
            if let Some(why) = &registration.failure {
                let why =
                    format!("peer `{}` cannot register at {}: {why}", end.peer.name, end.send_to);
                let _ = shared.trouble.set(if registration.is_bound {
                    Trouble::Lapsed(why)
                } else {
                    Trouble::Setup(why)
                });
            }
        }
        registrations.iter().all(|registration| registration.is_settled(now))
    }

    /// Waits for the registrations, for at most `limit`.
    pub(super) fn register(&mut self, limit: Duration) {
        let (shared, until) = (self.shared, self.now() + limit);
        while !self.keep_registered()
            && self.now() < until
            && shared.trouble.get().is_none()
            && !shared.stop.requested()
        {
            self.exchange(self.now() + NAP);
        }
    }

    /// Sends what is ready, waits for messages until `wake` at the latest, and handles them.
    /// Returns whether there were any.
    fn exchange(&mut self, wake: Time) -> bool {
        self.flush();
        // Each is a peer, whether it is the listener, the descriptor, and what to wait for.
        let mut watched: Vec<(usize, bool, Arc<dyn AsFd>, PollFlags)> = Vec::new();
        for (peer, streams) in self
            .streams
            .iter()
            .filter_map(|&peer| Some((peer, self.shared.channels[peer].streams()?)))
        {
            watched.push((peer, true, streams.listener.clone(), PollFlags::IN));
            for connection in &streams.connections {
                let writing =
                    if connection.wants_write() { PollFlags::OUT } else { PollFlags::empty() };
                watched.push((peer, false, connection.socket.clone(), PollFlags::IN | writing));
            }
        }
        let datagrams =
            self.sockets.iter().map(|&(_, socket)| PollFd::new(&socket.udp, PollFlags::IN));
        let mut polled: Vec<PollFd<'_>> = datagrams
            .chain(watched.iter().map(|(_, _, fd, flags)| PollFd::new(fd, *flags)))
            .collect();
        let wait = Timespec::try_from(wake.saturating_sub(self.now())).unwrap_or_default();
        if poll(&mut polled, Some(&wait)).unwrap_or(0) == 0 {
            return false;
        }
        let (datagrams, streams) = polled.split_at(self.sockets.len());
        for at in (0..datagrams.len()).filter(|&at| !datagrams[at].revents().is_empty()) {
            // A full read means that more is waiting. The bound keeps a flood from stopping the clock.
            for _ in 0..32 {
                if self.receive(self.sockets[at]) < READS {
                    break;
                }
            }
        }
        let ready = watched.iter().zip(streams).filter(|(_, polled)| !polled.revents().is_empty());
        let mut ready: Vec<(usize, bool)> =
            ready.map(|(&(peer, is_listener, ..), _)| (peer, is_listener)).collect();
        ready.dedup_by_key(|(peer, _)| *peer);
        // A connection that breaks must close before its successor is made.
        drop(polled);
        drop(watched);
        for (peer, listener_ready) in ready {
            self.receive_stream(peer, listener_ready);
        }
        true
    }

    fn receive(&mut self, (peer, socket): (usize, &Socket)) -> usize {
        let mut metas = [RecvMeta::default(); READS];
        let reads = socket.receive(&mut self.space, &mut metas);
        let (now, wall) = (self.now(), SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default());
        let mut held = None;
        for (meta, space) in metas[..reads].iter().zip(self.space.chunks(READ_SIZE)) {
            // The kernel's stamp keeps our own delay in reading out of the latency figures.
            let waited = meta.timestamp.map_or(Duration::ZERO, |stamp| wall.saturating_sub(stamp));
            for datagram in space[..meta.len].chunks(meta.stride.max(1)) {
                self.shared.dispatch(
                    &mut held,
                    &mut self.outbox,
                    (datagram, None),
                    (peer, meta.addr),
                    (now.saturating_sub(waited), now),
                );
            }
        }
        drop(held);
        self.flush();
        reads
    }

    fn receive_stream(&mut self, peer: usize, listener_ready: bool) {
        if let Some(mut streams) = self.shared.channels[peer].streams() {
            streams.receive(listener_ready, &mut self.space, &mut self.frames);
        }
        let (now, mut held) = (self.now(), None);
        for (range, source, flaw) in self.frames.each.drain(..) {
            self.shared.dispatch(
                &mut held,
                &mut self.outbox,
                (&self.frames.bytes[range], flaw),
                (peer, source),
                (now, now),
            );
        }
        drop(held);
        self.frames.bytes.clear();
        self.flush();
    }

    fn flush(&mut self) {
        let shared = self.shared;
        self.outbox.drain(|batch| match &shared.channels[batch.peer] {
            Channel::Datagrams(socket) => {
                if let Err(cause) = socket.send(batch) {
                    let peer = shared.network.endpoints[batch.peer].peer.name.to_string();
                    let _ = shared.trouble.set(Trouble::Send { peer, address: batch.to, cause });
                }
            }
            channel => channel
                .streams()
                .into_iter()
                .for_each(|mut own| own.send(batch, shared.network.is_named(batch.peer, batch.to))),
        });
        for mut streams in self.streams.iter().filter_map(|&peer| shared.channels[peer].streams()) {
            streams.flush();
            let passing =
                |trouble: &Trouble| shared.patient && matches!(trouble, Trouble::Connect { .. });
            if let Some(trouble) = streams.trouble.take().filter(|trouble| !passing(trouble)) {
                let _ = shared.trouble.set(trouble);
            }
        }
    }
}
