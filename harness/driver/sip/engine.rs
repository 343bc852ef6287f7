//! Plays every peer at once for one job. It has no sockets and no clock: messages and `now` go in,
//! and messages and a deadline come out.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::callee::Leg;
use super::caller::Caller;
use super::fields::Received;
use super::link::{Buffers, Link, Log, TRANSACTION_TIMEOUT};
use super::mark::is_foreign;
use super::network::Network;
use super::outbox::Outbox;
use super::script::{Manner, Script};
use super::session::{Incoming, Session};
use super::timers::Timers;
use super::watch::Watch;
use crate::call::{Arrival, Field, Offer, Outcome, Peer, Time};
use crate::driver::{Conduct, Job, Next};
use crate::wire::Start;

/// How many calls that others placed can be up at once.
const MOST_FOREIGN: usize = 100_000;

struct Entry {
    session: Session,
    log: Log,
    /// The earliest timer that is set for it. Any later one is stale.
    timer: Option<Time>,
}

/// The steps of routes in calls that have ended. A repeat of such an INVITE is no new arrival.
#[derive(Default)]
struct PastSteps {
    keys: FxHashSet<u64>,
    queue: VecDeque<(Time, u64)>,
}

impl PastSteps {
    fn add(&mut self, (until, key): (Time, u64)) {
        while let Some((_, old)) =
            self.queue.pop_front_if(|(own, _)| *own + TRANSACTION_TIMEOUT * 2 < until)
        {
            self.keys.remove(&old);
        }
        self.keys.insert(key);
        self.queue.push_back((until, key));
    }
}

pub(super) struct Engine<'a> {
    network: &'a Network,
    conduct: &'a Conduct,
    job: &'a mut dyn Job,
    /// Added to the job's serials on the wire, so that stragglers of an earlier job are told apart.
    base: u64,
    calls: FxHashMap<u64, Box<Entry>>,
    timers: Timers,
    buffers: Buffers,
    open: usize,
    foreign: usize,
    /// The last call placed, where an INVITE without a mark can only be that call's.
    sole: Option<u64>,
    steps: PastSteps,
    pub unseen: u64,
    pub watch: Watch,
    pub unpaired: u64,
    pub garbage: u64,
}

/// Takes each contact of a redirection, once, as an arrival at the peer that it names.
fn follow(session: &mut Session, network: &Network, mut report: impl FnMut(&Arrival<'_>)) {
    let outcome =
        session.caller.as_ref().filter(|_| session.named.is_none()).map(|caller| &caller.outcome);
    let Some(Outcome::Redirected { contacts, .. }) = outcome else { return };
    let (stranger, fields) =
        (Peer { index: usize::MAX, name: "no peer".into() }, Vec::<(Field, String)>::new());
    let mut named = Vec::new();
    for uri in contacts {
        let end = network.named_by(uri);
        let (peer, turned_away) = (
            end.map_or(&stranger, |end| &end.peer),
            end.is_some_and(|end| session.script.step(end).is_some()),
        );
        report(&Arrival {
            contact: end.map(|end| end.address),
            turned_away,
            bare: true,
            ..Arrival::new(peer, Some(uri), &fields)
        });
        session.arrivals += u32::from(!turned_away);
        named.push(Offer { peer: peer.clone(), at_once: false });
    }
    session.named = Some(named.into());
}

impl<'a> Engine<'a> {
    pub(super) fn new(
        network: &'a Network,
        conduct: &'a Conduct,
        job: &'a mut dyn Job,
        base: u64,
    ) -> Self {
        Self {
            network,
            conduct,
            job,
            base,
            calls: FxHashMap::default(),
            timers: Timers::default(),
            buffers: Buffers::default(),
            open: 0,
            foreign: 0,
            sole: None,
            steps: PastSteps::default(),
            unseen: 0,
            watch: Watch::new(network),
            unpaired: 0,
            garbage: 0,
        }
    }

    /// Whether every call that the job placed has ended.
    pub(super) fn is_idle(&self) -> bool {
        self.calls.len() == self.foreign
    }

    pub(super) fn deadline(&self) -> Option<Time> {
        self.timers.next()
    }

    /// Places up to `most` calls that are due. Returns when to ask again, or `None` if the job has
    /// no more.
    pub(super) fn place_due(
        &mut self,
        outbox: &mut Outbox,
        now: Time,
        most: usize,
    ) -> Option<Time> {
        let is_alone = self.network.one_at_a_time && !self.conduct.open_loop;
        for _ in 0..most {
            if is_alone && !self.is_idle() {
                return Some(Time::MAX);
            }
            let order = match self.job.next(now, self.open) {
                Next::Place(order) => order,
                Next::At(time) => return Some(time),
                Next::Wait => return Some(Time::MAX),
                Next::Done => return None,
            };
            let serial = self.base + order.serial;
            let mut log =
                Log { transcript: self.conduct.transcripts.then(Vec::new), retransmissions: 0 };
            let mut link = Link {
                now,
                mark: self.network.marks.write(serial),
                network: self.network,
                conduct: self.conduct,
                buffers: &mut self.buffers,
                outbox,
                log: &mut log,
            };
            let mut session = Session::new(Some(Caller::place(&mut link, &order)));
            session.script = Script::of(order.call, order.draw);
            let timer = session.advance(&link);
            self.watch.sent(order.call.from.index, now);
            timer.into_iter().for_each(|at| self.timers.set(at, serial));
            self.calls.insert(serial, Box::new(Entry { session, log, timer }));
            self.open += 1;
            self.sole = is_alone.then_some(serial);
        }
        Some(now)
    }

    /// Lets `act` work on a call, or on none if it is unknown, and then sets the call's timer.
    fn with_call(
        &mut self,
        outbox: &mut Outbox,
        now: Time,
        serial: u64,
        act: impl FnOnce(Option<&mut Session>, &mut Link<'_>, &mut dyn Job, &mut Watch),
    ) {
        let mut no_log = Log::default();
        let (mut session, log, timer) = match self.calls.get_mut(&serial).map(Box::as_mut) {
            Some(Entry { session, log, timer }) => (Some(session), log, Some(timer)),
            None => (None, &mut no_log, None),
        };
        let was_open = session.as_deref().is_some_and(Session::is_open);
        let mut link = Link {
            now,
            mark: self.network.marks.write(serial),
            network: self.network,
            conduct: self.conduct,
            buffers: &mut self.buffers,
            outbox,
            log,
        };
        act(session.as_deref_mut(), &mut link, self.job, &mut self.watch);
        let (Some(session), Some(timer)) = (session, timer) else { return };
        let deadline = session.advance(&link);
        self.open -= usize::from(was_open && !session.is_open());
        if session.is_over(now) {
            self.end(serial);
        } else if let Some(at) = deadline.filter(|&at| timer.is_none_or(|set| at < set)) {
            *timer = Some(at);
            self.timers.set(at, serial);
        }
    }

    fn end(&mut self, serial: u64) {
        let Some(entry) = self.calls.remove(&serial) else { return };
        entry.session.unanswered_legs().for_each(|leg| self.steps.add(leg));
        match entry.session.into_ending(entry.log, self.network) {
            Some(ending) => {
                self.unseen +=
                    u64::from(ending.arrivals == 0 && ending.outcome == Outcome::Answered);
                self.job.ended(serial - self.base, ending)
            }
            None => self.foreign -= 1,
        }
    }

    /// `serial` is what [`super::mark::Marks::identify`] made of the message.
    pub(super) fn handle_message(
        &mut self,
        outbox: &mut Outbox,
        now: Time,
        serial: Option<u64>,
        incoming: &Incoming<'_, '_>,
    ) {
        let ours = serial.is_some();
        let is_unmarked =
            serial.is_some_and(|serial| is_foreign(serial) && !self.calls.contains_key(&serial));
        let sole = self.sole.filter(|sole| is_unmarked && self.calls.contains_key(sole));
        let serial = sole.or(serial).unwrap_or(u64::MAX);
        let in_job = serial.checked_sub(self.base).filter(|_| !is_foreign(serial));
        if ours && matches!(incoming.message.start, Start::Response { .. }) {
            self.watch.heard(incoming.peer);
        }
        if is_foreign(serial) && incoming.is_new_invite() && !self.calls.contains_key(&serial) {
            self.unpaired += 1;
            if self.foreign < MOST_FOREIGN {
                self.foreign += 1;
                let entry = Entry { session: Session::new(None), log: Log::default(), timer: None };
                self.calls.insert(serial, Box::new(entry));
            }
        }
        let is_past_step = !self.steps.keys.is_empty()
            && self.steps.keys.contains(&Leg::key_of(incoming.peer, incoming.message));
        self.with_call(outbox, now, serial, |session, link, job, watch| {
            let end = link.endpoint(incoming.peer);
            let fields = &Received::new(incoming.message, &link.network.carriage)
                .with_queries(&link.network.queries);
            let mut report = |late: bool, turned_away: bool| {
                let uri = crate::wire::text(incoming.message.uri());
                let arrival = Arrival {
                    contact: Some(end.address),
                    turned_away,
                    ..Arrival::new(&end.peer, Some(&uri), fields)
                };
                in_job.is_some_and(|serial| job.arrived(serial, &arrival, late))
            };
            let Some(session) = session else {
                if incoming.is_new_invite() && !end.is_database && !is_past_step {
                    report(true, false);
                }
                return incoming.handle_alone(link, ours);
            };
            let is_arrival = session.is_arrival(incoming);
            let scripted =
                is_arrival.then(|| session.script.refusal(end, incoming.message)).flatten();
            if let Some((kind, flaw)) = is_arrival.then(|| fields.flaw()).flatten() {
                session.breach.get_or_insert_with(|| {
                    format!("a malformed {kind} at {}: {flaw}", end.peer.name)
                });
            }
            if let Some(caller) = session.caller.as_ref().filter(|_| is_arrival) {
                watch.heard(caller.peer);
                let is_step =
                    scripted.as_ref().is_some_and(|refusal| refusal.manner != Manner::AtOnce);
                if (scripted.is_none() || is_step)
                    && report(false, is_step)
                    && link.log.transcript.is_none()
                {
                    link.log.transcript = Some(Vec::new());
                    let from = link.endpoint(caller.peer);
                    if let Some(invite) = caller.invite() {
                        link.log.note(caller.sent, from, true, from.send_to, invite);
                    }
                }
            }
            link.log.note(incoming.at, end, false, incoming.source, incoming.message.raw);
            if is_arrival {
                session.open_leg(link, incoming, scripted);
            } else {
                session.handle(link, incoming);
                session.connect(link);
            }
            if let Some(serial) = in_job.filter(|_| link.network.redirects) {
                follow(session, link.network, |arrival| _ = job.arrived(serial, arrival, false));
            }
        });
    }

    /// Notes a datagram that is not SIP, against the call whose mark is in it.
    pub(super) fn handle_garbage(
        &mut self,
        serial: Option<u64>,
        packet: crate::call::Packet,
        cause: &str,
    ) {
        let Some(entry) = serial.and_then(|serial| self.calls.get_mut(&serial)) else {
            self.garbage += 1;
            return;
        };
        self.watch
            .heard(entry.session.caller.as_ref().map_or(packet.peer.index, |caller| caller.peer));
        let name = &packet.peer.name;
        entry
            .session
            .breach
            .get_or_insert_with(|| format!("an unreadable message at {name}: {cause}"));
        let end = &self.network.endpoints[packet.peer.index];
        entry.log.note(packet.at, end, false, packet.remote, &packet.bytes);
    }

    pub(super) fn handle_timeouts(&mut self, outbox: &mut Outbox, now: Time) {
        while let Some((due, serial)) = self.timers.pop_due(now) {
            let Some(entry) = self.calls.get_mut(&serial).filter(|e| e.timer == Some(due)) else {
                continue;
            };
            entry.timer = None;
            self.with_call(outbox, now, serial, |session, link, _, _| {
                session.into_iter().for_each(|session| session.handle_timeout(link));
            });
        }
    }

    /// The calls in progress, oldest first.
    pub(super) fn serials(&self) -> Vec<u64> {
        let mut serials: Vec<u64> = self.calls.keys().copied().collect();
        serials.sort_unstable();
        serials
    }

    pub(super) fn hang_up(&mut self, outbox: &mut Outbox, now: Time, serial: u64) {
        self.with_call(outbox, now, serial, |session, link, _, _| {
            session.into_iter().for_each(|session| session.hang_up(link));
        });
    }

    /// Ends every call as it stands.
    pub(super) fn abandon(&mut self) {
        for serial in self.serials() {
            self.end(serial);
        }
    }

    pub(super) fn open_calls(&self) -> usize {
        self.open
    }
}
