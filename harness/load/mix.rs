//! Which case each call is, and which numbers of its ranges it takes.

use crate::call::{Case, Draw, Test};
use crate::report::Shard;

/// Cases in proportion to their weights: exactly so in each round of as many calls as the weights
/// add up to, and interleaved within it.
pub(super) struct Mix<'a> {
    pub cases: Vec<(&'a Case, &'a Test)>,
    /// Where each case's share of a round ends.
    ends: Vec<u64>,
    total: u64,
    /// Coprime with `total`, so stepping by it visits every place in a round once.
    stride: u64,
    pub shard: Shard,
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Why a case that `run` could place has no part in a load.
pub(super) fn left_out(case: &Case) -> Option<&str> {
    match &case.test {
        Err(reason) => Some(reason),
        Ok(_) if case.weight == 0 => Some("its weight is 0"),
        Ok(test) if test.premise.is_some() => Some("it has a premise, which only `run` tries"),
        Ok(test) if test.change.is_some() => Some("it changes the target, which only `run` does"),
        Ok(_) => None,
    }
}

impl<'a> Mix<'a> {
    /// `None` if no case can be placed.
    pub(super) fn new(cases: &[&'a Case]) -> Option<Self> {
        let usable = cases.iter().filter(|case| left_out(case).is_none());
        let cases: Vec<_> =
            usable.filter_map(|&case| Some((case, case.test.as_ref().ok()?))).collect();
        let sums = cases.iter().scan(0, |sum, (case, _)| {
            *sum += u64::from(case.weight);
            Some(*sum)
        });
        let ends: Vec<u64> = sums.collect();
        let total = *ends.last()?;
        // Steps of the golden ratio spread most evenly.
        let stride = ((total as f64 * 0.618) as u64..).find(|&stride| gcd(stride, total) == 1)?;
        Some(Self { cases, ends, total, stride, shard: Shard::default() })
    }

    /// The index in `cases` of call number `serial`, and its draw.
    pub(super) fn pick(&self, serial: u64) -> (usize, Draw) {
        let serial = self.shard.place(serial);
        let place = (u128::from(serial % self.total) * u128::from(self.stride)
            % u128::from(self.total)) as u64;
        let index = self.ends.partition_point(|&end| end <= place);
        let weight = u64::from(self.cases[index].0.weight);
        (index, Draw::Nth(serial / self.total * weight + place - (self.ends[index] - weight)))
    }
}
