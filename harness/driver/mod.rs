//! Drivers put calls to the system under test and report what became of them.

pub(crate) mod batch;
pub(crate) mod dns;
pub(crate) mod library;
pub(crate) mod process;
pub(crate) mod sip;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::call::{Arrival, Call, Draw, Ending, Time};

/// A call to place now.
pub(crate) struct Order<'a> {
    /// Names the call in later reports. Of `n` jobs, job `i` uses serials equal to `i` modulo `n`.
    pub serial: u64,
    pub call: &'a Call,
    pub draw: Draw,
    pub planned: Time,
}

pub(crate) enum Next<'a> {
    Place(Order<'a>),
    /// Nothing until this time.
    At(Time),
    /// Nothing until some call moves on.
    Wait,
    Done,
}

impl Next<'_> {
    /// When to ask again, or `None` if the job has no more calls.
    fn wake(&self, now: Time) -> Option<Time> {
        match self {
            Self::Place(_) | Self::Wait => Some(now),
            Self::At(time) => Some(*time),
            Self::Done => None,
        }
    }
}

/// Where calls come from and where their results go. Any of a driver's threads may call it, one at a time.
pub(crate) trait Job: Send {
    /// `open` is how many of this job's calls are in progress.
    fn next(&mut self, now: Time, open: usize) -> Next<'_>;

    /// A call reached a peer. If `late`, it had ended before. Returns whether the driver should
    /// keep the call's messages.
    fn arrived(&mut self, serial: u64, arrival: &Arrival<'_>, late: bool) -> bool;

    fn ended(&mut self, serial: u64, ending: Ending);
}

/// How a job wants its calls handled.
#[derive(Debug, Clone, Default)]
pub(crate) struct Conduct {
    /// How long a call waits for its final answer, and again for its release.
    pub timeout: Duration,
    /// How long an answered call stays up.
    pub hold: Duration,
    /// Keep the messages of every call.
    pub transcripts: bool,
    /// The least time between two rounds of placing calls, so that they leave in batches.
    pub tick: Duration,
    /// Hand the kernel a batch of messages in one piece, where it can take that.
    pub offload: bool,
    /// Calls come by a plan, whatever the target does. Otherwise one that falls silent ends the job.
    pub open_loop: bool,
    /// End the job when a library hangs, since the next calls may each hang as long.
    pub halt_on_hang: bool,
}

/// What a driver saw that belongs to no one call.
#[derive(Debug, Default)]
pub(crate) struct Health {
    /// Calls that reached a peer with no sign of which call they were.
    pub unpaired: u64,
    /// Calls of ours that were answered, though no peer was seen to get them.
    pub unseen: u64,
    /// Datagrams that were not SIP and named no call.
    pub garbage: u64,
    /// Datagrams that the kernel dropped at our own sockets.
    pub dropped: u64,
    /// Why the job was cut short.
    pub stopped: Option<Trouble>,
}

/// Why a test could not be completed.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Trouble {
    #[error("{who} cannot listen on {address}: {cause}")]
    Listen { who: String, address: SocketAddr, cause: std::io::Error },
    #[error("peer `{peer}` cannot send to {address}: {cause}")]
    Send { peer: String, address: SocketAddr, cause: std::io::Error },
    #[error("{0} is already in use, so `start:` was not run: the test would reach another program")]
    Occupied(SocketAddr),
    #[error("the target does not answer at {0}")]
    Unreachable(SocketAddr),
    #[error("the target stopped answering at {0}")]
    Lost(SocketAddr),
    #[error("`{command}` {what}; its log is {}{tail}", log.display())]
    Start { command: String, died: bool, what: String, log: PathBuf, tail: String },
    #[error("peer `{peer}` cannot connect to {address}: {cause}")]
    Connect { peer: String, address: SocketAddr, cause: String },
    /// A name, a password or a certificate is wrong.
    #[error("{0}")]
    Setup(String),
    /// A registration that had worked could not be refreshed.
    #[error("{0}")]
    Lapsed(String),
    /// The library is not one that Dialproof can load.
    #[error("{0}")]
    Library(String),
    #[error("interrupted")]
    Interrupted,
    #[error("{0}: {1}")]
    System(&'static str, std::io::Error),
}

/// Counts requests to stop. After the first, open calls are hung up; after the second, dropped.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stop {
    requests: Arc<AtomicUsize>,
    ignored: usize,
}

impl Stop {
    pub(crate) fn request(&self) {
        self.requests.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn requested(&self) -> bool {
        self.requests.load(Ordering::Relaxed) > self.ignored
    }

    /// The same, but deaf to the first request.
    pub(crate) fn patient(&self) -> Self {
        Self { ignored: 1, ..self.clone() }
    }

    fn insisted(&self) -> bool {
        self.requests.load(Ordering::Relaxed) > 1
    }
}

impl Trouble {
    /// Whether the test was set up wrongly, so that no failure in it says anything of the target.
    pub(crate) fn is_setup(&self) -> bool {
        matches!(self, Self::Connect { .. } | Self::Setup(_))
    }
}

impl Health {
    /// Whether our own calls come out of the target without their marks.
    pub(crate) fn marks_lost(&self) -> bool {
        self.unpaired > 0 && self.unseen > 0
    }

    pub(crate) fn add(&mut self, other: Self) {
        self.unpaired += other.unpaired;
        self.unseen += other.unseen;
        self.garbage += other.garbage;
        self.dropped += other.dropped;
        self.stopped = self.stopped.take().or(other.stopped);
    }
}

pub(crate) trait Driver {
    /// Runs the jobs to their end. Every call that was placed is reported as ended.
    fn drive(&mut self, jobs: Vec<&mut dyn Job>, conduct: &Conduct, stop: &Stop) -> Health;
}
