//! Drives a target over SIP, playing all of its peers.

mod callee;
mod caller;
mod channel;
mod compose;
mod connection;
mod digest;
mod engine;
mod fields;
mod iam;
mod link;
mod mark;
mod network;
mod outbox;
mod prack;
mod private;
mod pump;
mod registration;
mod script;
mod session;
mod shared;
mod socket;
mod streams;
mod subaddress;
mod timers;
mod tls;
mod upkeep;
mod watch;

use std::net::{SocketAddr, TcpListener, UdpSocket};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use self::channel::Channel;
use self::digest::Credentials;
pub(crate) use self::digest::blank_out;
use self::engine::Engine;
pub(crate) use self::fields::{Outgoing, Received};
use self::mark::Marks;
use self::network::{Endpoint, Network};
use self::pump::Pump;
use self::registration::Registration;
use self::shared::Shared;
use self::socket::Socket;
pub(crate) use self::socket::enlarge_buffers;
use super::dns::Queries;
use super::process::Process;
use super::{Conduct, Driver, Health, Job, Next, Stop, Trouble};
use crate::call::{Arrival, Ending, Time};
use crate::input::{Sip, Target, Transport};

/// The most calls in one drive. Each drive takes its serials from a block of this size.
pub(crate) const MOST_CALLS: u64 = 1 << 37;

/// How long peers wait to be registered, and to be unregistered.
const REGISTERING: Duration = Duration::from_secs(40);
const UNREGISTERING: Duration = Duration::from_secs(2);

pub(crate) struct SipDriver {
    network: Network,
    channels: Vec<Channel>,
    registrations: Mutex<Vec<Registration>>,
    born: Instant,
    base: u64,
    /// The target's addresses that have spoken in any job.
    spoken: Vec<SocketAddr>,
}

impl SipDriver {
    /// `reference` is where the built-in reference listens, and `queries` what our ENUM server is asked.
    pub(crate) fn bind(
        (target, sip): (&Target, &Sip),
        reference: SocketAddr,
        queries: Queries,
    ) -> Result<Self, Trouble> {
        let (mut channels, mut endpoints, mut registrations) = (Vec::new(), Vec::new(), Vec::new());
        let marks = Marks::new(fastrand::u32(..));
        for (spec, settings) in target.peers.iter().zip(&sip.peers) {
            let peer = &spec.peer;
            let send_to = channel::resolve(peer, settings, reference)?;
            let (channel, own) = Channel::open(peer, settings, send_to, &target.folder)?;
            let address = settings.advertise.map_or(own, |given| {
                SocketAddr::new(
                    given.ip(),
                    if given.port() == 0 { own.port() } else { given.port() },
                )
            });
            let credentials =
                settings.auth.as_ref().map(|auth| match std::env::var(&auth.variable) {
                    Ok(password) => Ok(Credentials::new(auth.username.clone(), password)),
                    Err(_) => Err(Trouble::Setup(format!(
                        "the password of peer `{}` is missing: set the environment variable {}",
                        peer.name, auth.variable
                    ))),
                });
            endpoints.push(Endpoint {
                is_database: spec.signalling == Some("database"),
                listen: own,
                headers: settings.headers.clone(),
                credentials: credentials.transpose()?,
                losses: channel.streams().map(|streams| streams.losses.clone()).unwrap_or_default(),
                domain: spec.domain.clone(),
                number: target.numbers.get(&*peer.name).map(ToString::to_string),
                ..Endpoint::new(peer.clone(), address, send_to, settings.transport)
            });
            channels.push(channel);
            registrations.extend(settings.register.iter().map(|register| {
                let aor = register
                    .aor
                    .clone()
                    .unwrap_or_else(|| target.own_uri(peer).replace(";user=phone", ""));
                Registration::new(peer.index, aor, register.expires, marks.write(peer.index as u64))
            }));
        }
        let Sip { one_at_a_time, redirects, answers_first, .. } = *sip;
        let carriage = target.carriage.clone();
        let network = Network {
            carriage,
            one_at_a_time,
            redirects,
            answers_first,
            queries,
            ..Network::new(endpoints, marks, sip.settle)
        };
        Ok(Self {
            network,
            channels,
            registrations: registrations.into(),
            born: Instant::now(),
            base: 0,
            spoken: Vec::new(),
        })
    }

    /// From now on, calls that are not placed by a plan are placed one at a time.
    pub(crate) fn go_one_at_a_time(&mut self) {
        self.network.one_at_a_time = true;
    }

    /// An error if some peer's credentials were refused, and never taken.
    pub(crate) fn wrong_password(&self) -> Option<Trouble> {
        self.network.wrong_password(1)
    }

    /// Brings the registrations up to date, with no call in progress.
    fn register(&self, limit: Duration, stop: &Stop) -> Option<Trouble> {
        let (conduct, mut idle) = (Conduct::default(), Idle);
        let mut shared = self.share(vec![&mut idle], &conduct, stop);
        if !shared.registrations().is_empty() {
            Pump::new(&shared, 0).register(limit);
        }
        shared.trouble.take()
    }

    /// The address that each peer got, in order.
    pub(crate) fn addresses(&self) -> Vec<SocketAddr> {
        self.network.endpoints.iter().map(|end| end.listen).collect()
    }

    /// The peers' `send_to` addresses, apart from those that are peers themselves.
    fn targets(&self) -> impl Iterator<Item = (usize, SocketAddr)> {
        let own = self.addresses();
        let all = self.network.endpoints.iter().map(|end| end.send_to).enumerate();
        all.filter(move |(_, address)| !own.contains(address))
    }

    /// An error if a program on this machine already listens where the target should. `ours`
    /// is the built-in reference's address.
    pub(crate) fn check_vacant(&self, ours: SocketAddr) -> Result<(), Trouble> {
        let taken = |&(peer, address): &(usize, SocketAddr)| {
            let bound = match self.network.endpoints[peer].transport {
                Transport::Udp => UdpSocket::bind(address).map(drop),
                _ => TcpListener::bind(address).map(drop),
            };
            address != ours
                && bound.is_err_and(|error| error.kind() == std::io::ErrorKind::AddrInUse)
        };
        self.targets().find(taken).map_or(Ok(()), |(_, address)| Err(Trouble::Occupied(address)))
    }

    /// Waits until a target that was just started answers at all of its addresses.
    pub(crate) fn await_target(
        &self,
        process: &mut Process,
        limit: Duration,
        stop: &Stop,
    ) -> Result<(), Trouble> {
        let (conduct, mut idle) = (Conduct::default(), Idle);
        let mut shared = Shared { patient: true, ..self.share(vec![&mut idle], &conduct, stop) };
        for (peer, _) in self.targets() {
            shared.engine(0).watch.sent(peer, Time::ZERO);
        }
        loop {
            Pump::new(&shared, 0).knock();
            process.check()?;
            shared.trouble.take().map_or(Ok(()), Err)?;
            let Some(address) = shared.engine(0).watch.unheard() else { return Ok(()) };
            if stop.requested() {
                return Err(Trouble::Interrupted);
            }
            if shared.epoch.elapsed() > limit {
                let what = format!(
                    "did not answer OPTIONS at {address} within {limit:?} (`start_timeout`)"
                );
                return Err(process.trouble(what));
            }
        }
    }

    fn share<'a>(
        &'a self,
        jobs: Vec<&'a mut (dyn Job + '_)>,
        conduct: &'a Conduct,
        stop: &'a Stop,
    ) -> Shared<'a> {
        let (network, base) = (&self.network, self.base);
        let engines =
            jobs.into_iter().map(|job| Mutex::new(Engine::new(network, conduct, job, base)));
        Shared {
            network,
            conduct,
            channels: &self.channels,
            registrations: &self.registrations,
            born: self.born,
            patient: false,
            engines: engines.collect(),
            base,
            epoch: Instant::now(),
            stop,
            trouble: OnceLock::new(),
        }
    }

    fn dropped(&self) -> u64 {
        self.channels.iter().filter_map(Channel::datagrams).map(Socket::dropped).sum()
    }
}

impl Driver for SipDriver {
    fn drive(&mut self, jobs: Vec<&mut dyn Job>, conduct: &Conduct, stop: &Stop) -> Health {
        if let Some(trouble) = self.register(REGISTERING, stop) {
            return Health { stopped: Some(trouble), ..Health::default() };
        }
        self.base += MOST_CALLS;
        let dropped_before = self.dropped();
        let mut shared = self.share(jobs, conduct, stop);
        (0..shared.engines.len()).for_each(|own| shared.engine(own).watch.recall(&self.spoken));
        std::thread::scope(|scope| {
            let shared = &shared;
            for own in 1..shared.engines.len() {
                scope.spawn(move || Pump::new(shared, own).run());
            }
            Pump::new(shared, 0).run();
        });
        let mut health = Health { dropped: self.dropped() - dropped_before, ..Health::default() };
        let (mut unheard, mut spoken) = (None, Vec::new());
        for own in 0..shared.engines.len() {
            let engine = shared.engine(own);
            health.unpaired += engine.unpaired;
            health.garbage += engine.garbage;
            health.unseen += engine.unseen;
            unheard = unheard.or(engine.watch.unheard());
            spoken.extend(engine.watch.spoken());
        }
        health.stopped = (shared.trouble.take())
            .or(stop.requested().then_some(Trouble::Interrupted))
            .or(unheard.map(Trouble::Unreachable));
        drop(shared);
        self.spoken = spoken;
        health
    }
}

impl Drop for SipDriver {
    fn drop(&mut self) {
        self.registrations.get_mut().into_iter().flatten().for_each(Registration::withdraw);
        self.register(UNREGISTERING, &Stop::default());
    }
}

/// A job with no calls.
struct Idle;

impl Job for Idle {
    fn next(&mut self, _: Time, _: usize) -> Next<'_> {
        Next::Done
    }

    fn arrived(&mut self, _: u64, _: &Arrival<'_>, _: bool) -> bool {
        false
    }

    fn ended(&mut self, _: u64, _: Ending) {}
}

#[cfg(test)]
mod tests;
