//! Counts what became of a set of calls, with the metrics of RFC 6076.

use std::collections::BTreeMap;

use super::latencies::Latencies;
use crate::call::{Ending, Outcome, Release};
use crate::report::Figures;

/// Every call is counted as exactly one of these.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Class {
    Completed,
    Failed(String),
    Misrouted,
    Abandoned,
}

/// The latencies that a tally keeps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Delay {
    Setup,
    Srd,
    Rejection,
    Failure,
    Sdd,
    SendLag,
    /// Inside a library's function.
    Call,
}

impl Delay {
    pub(super) const ALL: [(Self, &str); 7] = [
        (Self::Setup, "setup"),
        (Self::Srd, "srd"),
        (Self::Rejection, "rejection"),
        (Self::Failure, "failure"),
        (Self::Sdd, "sdd"),
        (Self::SendLag, "send_lag"),
        (Self::Call, "call"),
    ];
}

#[derive(Debug, Clone, Copy)]
enum Count {
    Completed,
    Misrouted,
    Abandoned,
    Rejected,
    Retransmitted,
    Answered,
    Redirected,
    /// Refused by the called user rather than by the network.
    Declined,
    Ineffective,
    Cleared,
}

#[derive(Debug, Clone, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Tally<const DIGITS: u8> {
    counts: [u64; Count::Cleared as usize + 1],
    failed: BTreeMap<String, u64>,
    delays: [Latencies<DIGITS>; Delay::ALL.len()],
}

impl<const DIGITS: u8> Tally<DIGITS> {
    pub(super) fn delay(&self, delay: Delay) -> &Latencies<DIGITS> {
        &self.delays[delay as usize]
    }

    pub(super) fn record(&mut self, class: &Class, ending: &Ending) {
        let mut count = |count: Count| self.counts[count as usize] += 1;
        let mut time =
            |delay: Delay, until| self.delays[delay as usize].record(ending.since_planned(until));
        match class {
            Class::Completed => count(Count::Completed),
            Class::Misrouted => count(Count::Misrouted),
            Class::Abandoned => count(Count::Abandoned),
            Class::Failed(cause) => *self.failed.entry(cause.clone()).or_default() += 1,
        }
        if ending.retransmissions > 0 {
            count(Count::Retransmitted);
        }
        time(Delay::SendLag, ending.planned + ending.lag);
        let progress = ending.progressed();
        match ending.outcome {
            Outcome::Answered => {
                count(Count::Answered);
                time(Delay::Setup, ending.concluded);
                time(Delay::Srd, progress);
                if !matches!(
                    ending.release,
                    Release::Unanswered | Release::Unacknowledged | Release::NotRelayed
                ) {
                    count(Count::Cleared);
                }
            }
            Outcome::Rejected { status, .. } => {
                match status {
                    480 | 486 | 600 | 603 => count(Count::Declined),
                    408 | 500 | 503 | 504 => count(Count::Ineffective),
                    _ => {}
                }
                if *class == Class::Completed {
                    count(Count::Rejected);
                    time(Delay::Rejection, progress);
                } else if !matches!(status, 401 | 402 | 407) {
                    time(Delay::Failure, progress);
                }
            }
            Outcome::Redirected { .. } => {
                count(Count::Redirected);
                if *class == Class::Completed {
                    time(Delay::Setup, ending.concluded);
                }
            }
            // RFC 3261 8.1.3.1: a time-out counts as 408.
            Outcome::Unanswered(_) => count(Count::Ineffective),
            Outcome::Abandoned | Outcome::Broke(_) => {}
        }
        if let Some(took) = ending.service {
            self.delays[Delay::Call as usize].record(took);
        }
        if let Release::Clean(took) = ending.release {
            self.delays[Delay::Sdd as usize].record(took);
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.counts.iter_mut().zip(other.counts).for_each(|(own, theirs)| *own += theirs);
        self.delays.iter_mut().zip(&other.delays).for_each(|(own, theirs)| own.add(theirs));
        for (cause, count) in &other.failed {
            *self.failed.entry(cause.clone()).or_default() += count;
        }
    }

    pub(super) fn histograms(&self) -> BTreeMap<String, String> {
        Delay::ALL.iter().map(|&(delay, name)| (name.into(), self.delay(delay).encode())).collect()
    }

    pub(super) fn figures(&self) -> Figures {
        let count = |count: Count| self.counts[count as usize];
        let failed: u64 = self.failed.values().sum();
        let concluded = count(Count::Completed) + count(Count::Misrouted) + failed;
        let not_redirected = concluded.saturating_sub(count(Count::Redirected));
        let percent =
            |part: u64, whole: u64| (whole > 0).then(|| 100.0 * part as f64 / whole as f64);
        let [setup_ms, srd_ms, rejection_ms, failure_ms, sdd_ms, send_lag_ms, call_ms] =
            self.delays.each_ref().map(Latencies::spread);
        Figures {
            attempted: concluded + count(Count::Abandoned),
            completed: count(Count::Completed),
            failed,
            misrouted: count(Count::Misrouted),
            abandoned: count(Count::Abandoned),
            rejected: count(Count::Rejected),
            retransmitted: count(Count::Retransmitted),
            failed_by_cause: self.failed.clone(),
            setup_ms,
            srd_ms,
            rejection_ms,
            failure_ms,
            sdd_ms,
            send_lag_ms,
            call_ns: (call_ms.count > 0).then(|| call_ms.scaled(1e6)),
            ser: percent(count(Count::Answered), not_redirected),
            seer: percent(count(Count::Answered) + count(Count::Declined), not_redirected),
            isa: percent(count(Count::Ineffective), concluded),
            scr: percent(count(Count::Cleared), concluded),
        }
    }
}
