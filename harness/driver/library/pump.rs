//! Feeds one job's calls to one worker.
//!
//! Calls cross to the worker in batches, and that delay is ours, not the library's. So latency is
//! reckoned as if the library had had each call at its planned time: a call waits only for the
//! measured time of the calls before it.

use std::time::{Duration, Instant};

use super::protocol::{Answer, BATCH, frames};
use super::translate::{self, Reading};
use super::worker::{Recipe, Worker};
use crate::call::{Arrival, Breach, Ending, Outcome, Peer, Time};
use crate::driver::{Conduct, Job, Next, Stop, Trouble};

/// A queue longer than this means that the library, not Dialproof, sets the pace.
const BACKLOG: Duration = Duration::from_millis(1);
const NAP: Duration = Duration::from_millis(50);

struct Pending {
    serial: u64,
    from: Peer,
    planned: Time,
    lag: Duration,
    /// Where its request starts in the batch.
    offset: usize,
}

pub(super) struct Pump<'a> {
    pub job: &'a mut dyn Job,
    pub worker: &'a mut Option<Worker>,
    pub recipe: &'a Recipe,
    pub peers: &'a [Peer],
    /// How long one call may take.
    pub limit: Duration,
    pub conduct: &'a Conduct,
    pub stop: &'a Stop,
    /// When the library will have dealt with all the calls so far.
    pub free_at: Time,
}

impl Pump<'_> {
    pub(super) fn run(&mut self, epoch: Instant) -> Result<(), Trouble> {
        let (mut requests, mut pending, mut latest) =
            (Vec::new(), Vec::<Pending>::new(), Time::ZERO);
        while !self.stop.requested() {
            let real = epoch.elapsed();
            let backlogged = self.conduct.open_loop && self.free_at > latest + BACKLOG;
            // Behind a slow library, the job must not take the delay for its own.
            let now = if backlogged { real.min(latest + 20 * NAP) } else { real };
            let mut wake = Some(now);
            while pending.len() < BATCH {
                let order = match self.job.next(now, pending.len()) {
                    Next::Place(order) => order,
                    other => {
                        wake = other.wake(now);
                        break;
                    }
                };
                latest = order.planned;
                let lag = if backlogged { Duration::ZERO } else { now.saturating_sub(latest) };
                let call = Pending {
                    serial: order.serial,
                    from: order.call.from.clone(),
                    planned: latest,
                    lag,
                    offset: requests.len(),
                };
                if backlogged && self.free_at > latest + self.conduct.timeout {
                    self.end(&call, Outcome::Unanswered(self.conduct.timeout), None, None);
                } else {
                    translate::write_request(&mut requests, order.call, order.draw);
                    pending.push(call);
                }
            }
            let goes_on = self.exchange(&requests, &pending)?;
            let Some(wake) = wake.filter(|_| goes_on) else { return Ok(()) };
            if wake > now {
                latest = latest.max(now);
                let wake = wake.max(real + self.conduct.tick).min(real + NAP);
                std::thread::sleep(if backlogged {
                    Duration::ZERO
                } else {
                    wake.saturating_sub(epoch.elapsed())
                });
            }
            requests.clear();
            pending.clear();
        }
        Err(Trouble::Interrupted)
    }

    /// Has every pending call made, starting a new worker after each one that ends the old.
    /// Returns whether the job goes on.
    fn exchange(&mut self, requests: &[u8], mut pending: &[Pending]) -> Result<bool, Trouble> {
        while let Some(first) = pending.first() {
            let worker = match self.worker.take() {
                _ if self.stop.requested() => Err(Trouble::Interrupted),
                worker => worker.map_or_else(|| Worker::start(self.recipe, self.stop), Ok),
            };
            let mut worker = worker.inspect_err(|_| {
                pending.iter().for_each(|call| self.end(call, Outcome::Abandoned, None, None))
            })?;
            let result =
                worker.exchange(&requests[first.offset..], pending.len(), self.limit, self.stop);
            for (answer, call) in frames(&worker.answers).map_while(Answer::read).zip(pending) {
                self.report(call, &answer);
                pending = &pending[1..];
            }
            match (result, pending.split_first()) {
                (Ok(()), None) => *self.worker = Some(worker),
                (result, Some((culprit, rest))) if !self.stop.requested() => {
                    let what = result.err().unwrap_or_else(|| {
                        Breach::Malformed("the library damaged the worker's memory".into())
                    });
                    let lost =
                        if matches!(what, Breach::Hung(_)) { self.limit } else { Duration::ZERO };
                    self.end(culprit, Outcome::Broke(what), Some(lost), None);
                    if self.conduct.halt_on_hang && !lost.is_zero() {
                        rest.iter().for_each(|call| self.end(call, Outcome::Abandoned, None, None));
                        return Ok(false);
                    }
                    pending = rest;
                }
                _ => {}
            }
        }
        Ok(true)
    }

    fn report(&mut self, call: &Pending, answer: &Answer<'_>) {
        let took = Some(Duration::from_nanos(answer.nanoseconds).min(self.limit * 2));
        match translate::read(answer, &call.from, self.peers) {
            Ok(Reading::Arrived { peer, uri, fields }) => {
                let arrival = Arrival::new(peer, uri.as_deref(), &fields);
                self.end(call, Outcome::Answered, took, Some(&arrival));
            }
            Ok(Reading::Refused(status)) => self.end(
                call,
                Outcome::Rejected { status, reason: String::new(), cause: None },
                took,
                None,
            ),
            Err(breach) => self.end(call, Outcome::Broke(Breach::Malformed(breach)), took, None),
        }
    }

    fn end(
        &mut self,
        call: &Pending,
        outcome: Outcome,
        took: Option<Duration>,
        arrival: Option<&Arrival<'_>>,
    ) {
        if let Some(arrival) = arrival {
            self.job.arrived(call.serial, arrival, false);
        }
        let start =
            if self.conduct.open_loop { self.free_at.max(call.planned) } else { call.planned };
        self.free_at = start + took.unwrap_or_default();
        let ending = Ending {
            lag: call.lag,
            service: took,
            arrivals: arrival.is_some().into(),
            ..Ending::new(call.planned, self.free_at, outcome)
        };
        self.job.ended(call.serial, ending);
    }
}
