//! What a driver observed of one call.

use std::fmt;
use std::net::SocketAddr;
use std::time::Duration;

use super::{Field, Fields, Offer, Peer, Values};

/// Time since a job began.
pub(crate) type Time = Duration;

/// A call as it reached a peer.
pub(crate) struct Arrival<'a> {
    pub peer: &'a Peer,
    /// The peer's own address, which a registrar may put in place of the called number.
    pub contact: Option<SocketAddr>,
    /// `None` where the answer is no address, as with a comparison.
    pub uri: Option<&'a str>,
    pub fields: &'a dyn Fields,
    /// The case has this peer turn the call away, so only the suite's rules apply.
    pub turned_away: bool,
    /// It is only a contact in a redirection, which shows nothing but the called URI.
    pub bare: bool,
}

impl<'a> Arrival<'a> {
    pub(crate) fn new(peer: &'a Peer, uri: Option<&'a str>, fields: &'a dyn Fields) -> Self {
        Self { peer, contact: None, uri, fields, turned_away: false, bare: false }
    }

    /// The values of the first of `sources` that it has.
    pub(crate) fn first_of(&self, sources: &[Field]) -> Values<'a> {
        let mut all = sources.iter().map(|field| self.fields.values(field));
        all.find(|values| !values.is_empty()).unwrap_or_default()
    }
}

/// What the caller was told.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Outcome {
    Answered,
    Redirected {
        status: u16,
        contacts: Vec<String>,
    },
    Rejected {
        status: u16,
        reason: String,
        cause: Option<u8>,
    },
    /// No final answer came within this time.
    Unanswered(Duration),
    /// The target did what no protocol allows: it crashed, say, or sent an unreadable message.
    Broke(Breach),
    /// The job was stopped first.
    Abandoned,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Breach {
    /// A message or an answer that cannot be read, and what is wrong with it.
    Malformed(String),
    /// With the signal's name.
    Crashed(String),
    Exited(std::process::ExitStatus),
    Hung(Duration),
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(what) => f.write_str(what),
            Self::Crashed(signal) => write!(f, "the library crashed with {signal}"),
            Self::Exited(status) => write!(f, "the library ended the process ({status})"),
            Self::Hung(limit) => write!(f, "the library hung for more than {limit:?}"),
        }
    }
}

/// Whether a rejection with `status` is about the number. A challenge or a time-out is not.
pub(crate) fn is_refusal(status: u16) -> bool {
    !matches!(status, 401 | 407 | 408)
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Answered => f.write_str("answered"),
            Self::Redirected { status, contacts } => {
                write!(f, "redirected with {status} to {}", contacts.join(", "))
            }
            Self::Rejected { status, reason, cause } => {
                f.write_str(format!("rejected with {status} {reason}").trim_end())?;
                cause.map_or(Ok(()), |cause| write!(f, ", cause {cause}"))
            }
            Self::Unanswered(limit) => write!(f, "no final answer within {limit:?}"),
            Self::Broke(what) => what.fmt(f),
            Self::Abandoned => f.write_str("stopped before its end"),
        }
    }
}

/// How an answered call was cleared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Release {
    /// There was nothing to clear, or no time to.
    None,
    /// Cleared, with the time that it took.
    Clean(Duration),
    Refused(u16),
    Unanswered,
    /// The other side hung up first.
    Dropped,
    /// The called peer's answer was never acknowledged.
    Unacknowledged,
    /// The called peer was never told that the call was over.
    NotRelayed,
}

impl Release {
    /// What went wrong, if anything did.
    pub(crate) fn fault(self) -> Option<String> {
        Some(match self {
            Self::None | Self::Clean(_) => return None,
            Self::Refused(status) => format!("hang-up refused with {status}"),
            Self::Unanswered => "hang-up not answered".into(),
            Self::Dropped => "dropped by the target".into(),
            Self::Unacknowledged => "answer not acknowledged".into(),
            Self::NotRelayed => "hang-up not passed on".into(),
        })
    }
}

/// One message, kept as evidence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Packet {
    pub at: Time,
    pub peer: Peer,
    /// Whether the peer sent it, rather than received it.
    pub sent: bool,
    pub local: SocketAddr,
    pub remote: SocketAddr,
    pub bytes: Vec<u8>,
}

/// The most that any peer did with the INVITEs of a call.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reception {
    None,
    /// It could not take the call, which required an extension that it lacks.
    Unable,
    Taken,
}

/// The whole story of a call that is over.
#[derive(Debug, Clone)]
pub(crate) struct Ending {
    pub planned: Time,
    /// How late Dialproof was in placing it.
    pub lag: Duration,
    /// When the target had it. Time from here on is the target's own.
    pub sent: Time,
    /// How long a library's function ran.
    pub service: Option<Duration>,
    /// The first sign of progress beyond the next hop.
    pub rang: Option<Time>,
    /// When the outcome was known.
    pub concluded: Time,
    pub outcome: Outcome,
    pub release: Release,
    /// How many times the call reached a peer, repeats of one message not counted.
    pub arrivals: u32,
    pub reception: Reception,
    /// Every peer that was offered it, where there was more than one or the case named some.
    pub offered: Vec<Offer>,
    pub retransmissions: u32,
    pub transcript: Vec<Packet>,
}

impl Ending {
    /// A call that left on time, and of which nothing more is known.
    pub(crate) fn new(planned: Time, concluded: Time, outcome: Outcome) -> Self {
        Self {
            planned,
            lag: Duration::ZERO,
            sent: planned,
            service: None,
            rang: None,
            concluded,
            outcome,
            release: Release::None,
            arrivals: 0,
            reception: Reception::None,
            offered: Vec::new(),
            retransmissions: 0,
            transcript: Vec::new(),
        }
    }

    /// When the caller first heard something: ringing, or else the outcome.
    pub(crate) fn progressed(&self) -> Time {
        self.rang.map_or(self.concluded, |rang| rang.min(self.concluded))
    }

    pub(crate) fn since_planned(&self, time: Time) -> Duration {
        time.saturating_sub(self.planned)
    }

    /// Whether a peer got the call and the caller heard the answer, or the caller was told where to go.
    pub(crate) fn went_through(&self) -> bool {
        match &self.outcome {
            Outcome::Answered => self.arrivals > 0 && self.reception != Reception::Unable,
            Outcome::Redirected { contacts, .. } => !contacts.is_empty(),
            _ => false,
        }
    }

    /// The status, if the target refused the number and offered it to no peer.
    pub(crate) fn refusal(&self) -> Option<u16> {
        match self.outcome {
            Outcome::Rejected { status, .. } if self.arrivals == 0 && is_refusal(status) => {
                Some(status)
            }
            _ => None,
        }
    }
}
