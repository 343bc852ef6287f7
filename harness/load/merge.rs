//! Adds up the shards of a load run, as if one machine had placed every call.

use std::collections::BTreeMap;
use std::time::{Duration, SystemTime};

use super::job::SAMPLES;
use super::latencies::Latencies;
use super::tally::Tally;
use super::{Threshold, weigh};
use crate::call::Verdict;
use crate::report::{CaseResult, LoadResults, Second};

/// Shards that start further apart than this have not shared their time.
pub(crate) const MOST_APART: Duration = Duration::from_secs(1);

/// What [`LoadResults::tallies`] holds.
#[derive(serde::Deserialize)]
struct Tallies {
    began: SystemTime,
    /// Cases, and why each cannot pass.
    doubts: Vec<(String, String)>,
    by_second: Vec<(u64, Tally<3>)>,
    by_case: Vec<(String, Tally<2>)>,
    unlagged: [Latencies<3>; 4],
}

/// `cases` are the worst of each case over the shards. They are judged again by the thresholds.
pub(crate) fn merge(
    shards: Vec<LoadResults>,
    cases: &mut [CaseResult],
) -> Result<LoadResults, String> {
    let (mut by_second, mut by_case) =
        (BTreeMap::<u64, Tally<3>>::new(), BTreeMap::<String, Tally<2>>::new());
    let (mut overall, mut unlagged, mut all) =
        (Tally::<3>::default(), <[Latencies<3>; 4]>::default(), LoadResults::default());
    let (mut starts, mut doubts) = (Vec::new(), BTreeMap::new());
    for shard in shards {
        let tallies: Tallies = serde_json::from_value(shard.tallies.unwrap_or_default())
            .map_err(|cause| format!("a shard's tallies cannot be read: {cause}"))?;
        starts.push(tallies.began);
        doubts.extend(tallies.doubts);
        for (second, tally) in tallies.by_second {
            by_second.entry(second).or_default().add(&tally);
            overall.add(&tally);
        }
        tallies
            .by_case
            .into_iter()
            .for_each(|(id, tally)| by_case.entry(id).or_default().add(&tally));
        unlagged.iter_mut().zip(&tallies.unlagged).for_each(|(sum, own)| sum.add(own));
        all.planned += shard.planned;
        all.not_sent += shard.not_sent;
        all.socket_drops += shard.socket_drops;
        all.misrouted_uncounted += shard.misrouted_uncounted;
        all.achieved_rate += shard.achieved_rate;
        all.most_open += shard.most_open;
        all.invalid_because.extend(shard.invalid_because);
        all.samples.extend(shard.samples);
        let threads = all.conditions.threads + shard.conditions.threads;
        (all.conditions, all.thresholds) = (shard.conditions, shard.thresholds);
        all.conditions.threads = threads;
    }
    all.samples.truncate(SAMPLES);
    all.invalid_because.dedup();
    let ends = starts.iter().min().zip(starts.iter().max());
    let apart = ends
        .and_then(|(first, last)| last.duration_since(*first).ok())
        .filter(|apart| *apart > MOST_APART);
    all.invalid_because.extend(apart.map(|apart| format!("the shards began {:.1} s apart, so the target did not get the planned rate; give them one --start-at", apart.as_secs_f64())));
    all.valid = all.invalid_because.is_empty();
    (all.figures, all.histograms) = (overall.figures(), overall.histograms());
    all.by_second = by_second
        .into_iter()
        .map(|(second, tally)| Second { second, figures: tally.figures() })
        .collect();
    all.by_case = by_case.into_iter().map(|(id, tally)| (id, tally.figures())).collect();
    let thresholds: Vec<Threshold> =
        all.thresholds.iter().map(|own| own.threshold.parse()).collect::<Result<_, _>>()?;
    all.thresholds = thresholds.iter().map(|own| own.judge(&all, &overall, &unlagged)).collect();
    for case in cases
        .iter_mut()
        .filter(|case| !case.findings.is_empty() && case.verdict != Verdict::Inconclusive)
    {
        if let Some(figures) = all.by_case.get(&case.id) {
            let misrouted =
                figures.misrouted > 0 || (figures.failed == 0 && case.verdict == Verdict::Fail);
            weigh(case, figures, misrouted, (&thresholds, &all.thresholds));
        }
        if let Some(why) = doubts.remove(&case.id).filter(|_| case.verdict < Verdict::Inconclusive)
        {
            (case.verdict, case.reason) = (Verdict::Inconclusive, Some(why));
        }
    }
    Ok(all)
}
