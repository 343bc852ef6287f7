//! A job that places each call of a list once.

use std::time::{Duration, Instant};

use super::{Job, Next, Order};
use crate::call::{Arrival, Call, Draw, Ending, Time};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Pace {
    pub concurrency: usize,
    /// The time between two calls.
    pub gap: Duration,
    /// No call is placed after this.
    pub until: Option<Instant>,
}

impl Pace {
    pub(crate) fn at_most(concurrency: usize) -> Self {
        Self { concurrency, gap: Duration::ZERO, until: None }
    }
}

/// Is told of each arrival, and which call of the list it is. `None` means that the call is to be
/// placed anew, so what was seen of it no longer counts.
pub(crate) type Watcher<'a> = dyn FnMut(usize, Option<&Arrival<'_>>) + Send + 'a;

pub(crate) struct Batch<'a, 'w> {
    pub calls: &'a [&'a Call],
    /// Which of them to place.
    pub chosen: &'a [usize],
    pub pace: Pace,
    pub watcher: &'a mut Watcher<'w>,
    /// One for each of `calls`.
    pub endings: &'a mut [Option<Ending>],
    pub placed: usize,
    pub due: Time,
}

impl Job for Batch<'_, '_> {
    fn next(&mut self, now: Time, open: usize) -> Next<'_> {
        /// Time lost beyond this is not made up, so that a delay is never followed by a burst.
        const CATCH_UP: Duration = Duration::from_millis(2);
        let is_over = open == 0 || !self.pace.gap.is_zero();
        let is_over = is_over && self.pace.until.is_some_and(|until| Instant::now() >= until);
        match self.chosen.get(self.placed).filter(|_| !is_over) {
            None => Next::Done,
            Some(_) if open >= self.pace.concurrency => Next::Wait,
            Some(_) if now < self.due => Next::At(self.due),
            Some(&index) => {
                self.placed += 1;
                self.due = self.due.max(now.saturating_sub(CATCH_UP)) + self.pace.gap;
                let (serial, call) = (index as u64, self.calls[index]);
                Next::Place(Order { serial, call, draw: Draw::FIRST, planned: now })
            }
        }
    }

    fn arrived(&mut self, serial: u64, arrival: &Arrival<'_>, _: bool) -> bool {
        if (serial as usize) < self.calls.len() {
            (self.watcher)(serial as usize, Some(arrival));
        }
        false
    }

    fn ended(&mut self, serial: u64, ending: Ending) {
        self.endings[serial as usize] = Some(ending);
    }
}
