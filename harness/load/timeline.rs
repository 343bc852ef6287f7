//! Gathers each second's tallies from all threads, and boils a finished second down to its
//! figures, so that a long run needs little more memory than a short one.

use std::collections::BTreeMap;

use super::tally::Tally;
use crate::report::Second;

pub(super) struct Timeline {
    open: BTreeMap<u64, Tally<3>>,
    /// For each thread, the first second that it has not handed in.
    reached: Vec<u64>,
    pub seconds: Vec<Second>,
    pub overall: Tally<3>,
    /// Each second's whole tally, packed, if it is wanted for a merge.
    pub kept: Option<Vec<(u64, serde_json::Value)>>,
}

impl Timeline {
    pub(super) fn new(threads: usize) -> Self {
        Self {
            open: BTreeMap::new(),
            reached: vec![0; threads],
            seconds: Vec::new(),
            overall: Tally::default(),
            kept: None,
        }
    }

    pub(super) fn hand_in(&mut self, second: u64, tally: &Tally<3>) {
        self.open.entry(second).or_default().add(tally);
    }

    /// `thread` has handed in every second before `second`.
    pub(super) fn reach(&mut self, thread: usize, second: u64) {
        self.reached[thread] = second;
        let by_all = self.reached.iter().copied().min().unwrap_or(second);
        while let Some(entry) = self.open.first_entry().filter(|entry| *entry.key() < by_all) {
            let (second, tally) = entry.remove_entry();
            self.kept.iter_mut().for_each(|kept| kept.push((second, serde_json::json!(tally))));
            self.overall.add(&tally);
            self.seconds.push(Second { second, figures: tally.figures() });
        }
    }
}
