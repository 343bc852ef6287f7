//! An input is a seed and a few edits. Applying them gives a call and all that may come of it.

use arbitrary::Unstructured;
use smallvec::SmallVec;

use super::edit::{Edit, Kinds};
use super::seeds::{Seed, Subject};
use super::{dialling, reading, routing};
use crate::call::{Alternative, Draw, Test};
use crate::input::Target;

const MOST_EDITS: usize = 5;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Input {
    pub seed: usize,
    /// Which value of the seed's ranges it takes.
    pub draw: u32,
    /// In the order of their kinds.
    pub edits: SmallVec<[Edit; MOST_EDITS]>,
}

/// How far an input is from a lawful spelling of its seed, which decides what may be expected.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Lawful,
    /// It is another number, or a broken one. Only its digits are protected.
    Altered,
    /// It is no message at all. The target need only survive.
    Garbage,
}

#[derive(Debug, Clone)]
pub(super) struct Probe {
    pub test: Test,
    /// The edits that fitted the seed.
    pub applied: Kinds,
    pub standing: Standing,
    /// What is expected rests on a "should".
    pub advice: bool,
}

impl Probe {
    pub(super) fn new(test: Test, advice: bool) -> Self {
        Self { test, applied: Kinds::default(), standing: Standing::Lawful, advice }
    }

    /// Makes `refusal` an acceptable outcome too.
    pub(super) fn tolerate(&mut self, refusal: Alternative) {
        if self.test.must_deliver() {
            self.test.expect.push(refusal);
        }
    }
}

pub(super) struct Generator {
    pub target: Target,
    /// Calls may reach real people, so no edit may make another number that exists.
    pub live: bool,
    pub seeds: Vec<Seed>,
    /// Each subject's seeds, repeated by its weight.
    pools: Vec<std::sync::Arc<[usize]>>,
}

impl Generator {
    /// `None` without seeds.
    pub(super) fn new(target: &Target, live: bool, seeds: Vec<Seed>) -> Option<Self> {
        // Each file is a pool of its own, so that a short table is not lost among the suites.
        let mut groups: Vec<((Subject, &str), Vec<usize>)> = Vec::new();
        for (index, seed) in seeds.iter().enumerate() {
            let built_in = seed.place.file.starts_with("suites/") || seed.subject.reads_uris();
            let key = (seed.subject, if built_in { "" } else { &*seed.place.file });
            match groups.iter_mut().find(|(own, _)| *own == key) {
                Some((_, members)) => members.push(index),
                None => groups.push((key, vec![index])),
            }
        }
        // Where edits make most of the URI, half of the draws go to the plainest seed of each shape.
        for (_, members) in groups.iter_mut().filter(|((subject, _), _)| subject.reads_uris()) {
            let mut shapes = std::collections::HashSet::new();
            let first = members.iter().copied().filter(|&seed| shapes.insert(&seeds[seed].family));
            let first: Vec<usize> = first.collect();
            members.extend(first.iter().cycle().take(members.len()));
        }
        let pools = groups.into_iter().flat_map(|((subject, _), members)| {
            std::iter::repeat_n(members.into(), subject.weight())
        });
        let pools: Vec<_> = pools.collect();
        (!pools.is_empty()).then(|| Self { target: target.clone(), live, seeds, pools })
    }

    pub(super) fn arbitrary(&self, bytes: &mut Unstructured<'_>) -> arbitrary::Result<Input> {
        let pool = bytes.choose(&self.pools)?;
        let seed = pool[bytes.arbitrary::<u32>()? as usize % pool.len()];
        let count = *bytes.choose(&[1, 1, 2, 2, 3, 3, 4, MOST_EDITS])?;
        let kinds = self.seeds[seed].subject.kinds();
        let edits = (0..count).map(|_| Edit::arbitrary(kinds, bytes));
        let mut edits: SmallVec<_> = edits.collect::<arbitrary::Result<_>>()?;
        // With two very long parts, a right answer might not fit the C interface.
        edits.iter_mut().skip(1).for_each(|edit: &mut Edit| edit.size = edit.size.min(33));
        edits.sort_by_key(|edit: &Edit| edit.kind);
        Ok(Input { seed, draw: bytes.arbitrary()?, edits })
    }

    /// Input number `index` of a run. It depends on no other input, nor on what the target did.
    pub(super) fn nth(&self, seed: u64, index: u64) -> Input {
        let mut bytes = [0; 48];
        let start =
            fastrand::Rng::with_seed(seed).u64(..) ^ fastrand::Rng::with_seed(!index).u64(..);
        fastrand::Rng::with_seed(start).fill(&mut bytes);
        // Only an empty list of choices is an error, and there is none.
        self.arbitrary(&mut Unstructured::new(&bytes)).unwrap_or_else(|_| Input::bare(0))
    }

    pub(super) fn probe(&self, input: &Input) -> Probe {
        let seed = &self.seeds[input.seed];
        let probe = Probe::new(seed.at(Draw::Nth(input.draw.into())), seed.is_advice());
        match seed.subject {
            subject if subject.reads_uris() => reading::apply(probe, &input.edits),
            Subject::Ask(_) => dialling::apply(probe, &input.edits),
            _ => routing::apply(self, seed, probe, &input.edits),
        }
    }
}

impl Input {
    pub(super) fn bare(seed: usize) -> Self {
        Self { seed, draw: 0, edits: SmallVec::new() }
    }
}
