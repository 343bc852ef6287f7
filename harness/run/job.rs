//! Places each case's call, several at a time, and judges what comes back.

use crate::call::{Arrival, Case, Draw, Ending, Finding, Outcome, Packet, Proof, Test, Time};
use crate::driver::{Job, Next, Order};

/// One call of a case. A case with a number range has two: its first number and its last.
pub(super) struct Attempt<'a> {
    /// The case's position in the run.
    pub index: usize,
    pub case: &'a Case,
    pub test: &'a Test,
    pub draw: Draw,
    /// What was wrong where it arrived, and with how it ended.
    pub findings: Vec<Finding>,
    pub concluded: Vec<Finding>,
    pub needs: Option<Proof>,
    /// `None` until the call has ended.
    pub outcome: Option<Outcome>,
    pub arrived: bool,
    through: bool,
    pub took: Time,
    pub transcript: Vec<Packet>,
}

impl<'a> Attempt<'a> {
    pub(super) fn all_of(index: usize, case: &'a Case) -> impl Iterator<Item = Self> {
        case.test.iter().flat_map(move |test| {
            let draws =
                [Draw::FIRST].into_iter().chain(test.call.has_range().then_some(Draw::Last));
            draws.map(move |draw| Self {
                index,
                case,
                test,
                draw,
                findings: Vec::new(),
                concluded: Vec::new(),
                needs: None,
                outcome: None,
                arrived: false,
                through: false,
                took: Time::ZERO,
                transcript: Vec::new(),
            })
        })
    }

    fn is_clean(&self) -> bool {
        self.findings.is_empty() && self.concluded.is_empty()
    }

    /// A call counts wherever it came out. A library's answer counts only if it is right.
    pub(super) fn went_through(&self) -> bool {
        let sound = self.test.call.from.operation().is_none() || self.is_clean();
        sound && self.through
    }
}

pub(super) struct RunJob<'a> {
    pub attempts: Vec<Attempt<'a>>,
    pub placed: usize,
    pub concurrency: usize,
    /// Keep the messages of calls that pass, too.
    pub keep_all: bool,
}

impl Job for RunJob<'_> {
    fn next(&mut self, now: Time, open: usize) -> Next<'_> {
        let serial = self.placed as u64;
        match self.attempts.get(self.placed) {
            None => Next::Done,
            Some(_) if open >= self.concurrency => Next::Wait,
            Some(attempt) => {
                self.placed += 1;
                Next::Place(Order {
                    serial,
                    call: &attempt.test.call,
                    draw: attempt.draw,
                    planned: now,
                })
            }
        }
    }

    fn arrived(&mut self, serial: u64, arrival: &Arrival<'_>, _: bool) -> bool {
        if let Some(attempt) = self.attempts[..self.placed].get_mut(serial as usize) {
            for finding in
                attempt.test.check_arrival(&attempt.case.requirements, arrival, attempt.draw)
            {
                if !attempt.findings.contains(&finding) && attempt.findings.len() < 32 {
                    attempt.findings.push(finding);
                }
            }
            attempt.needs = None;
        }
        true
    }

    fn ended(&mut self, serial: u64, ending: Ending) {
        let attempt = &mut self.attempts[serial as usize];
        let conclusion = attempt.test.conclude(&attempt.case.requirements, &ending, attempt.draw);
        attempt.concluded = conclusion.findings;
        attempt.needs = conclusion.needs;
        (attempt.arrived, attempt.through) = (ending.arrivals > 0, ending.went_through());
        attempt.took = ending.concluded.saturating_sub(ending.sent);
        attempt.outcome = Some(ending.outcome);
        if self.keep_all || !attempt.is_clean() {
            attempt.transcript = ending.transcript;
        }
    }
}
