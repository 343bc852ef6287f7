//! `dialproof merge`: the shards of one job, as the results of the whole.

use std::collections::HashMap;

use crate::call::Verdict;
use crate::report::{CaseResult, FuzzResults, NO_CASE, Results};

/// Each case once, as it fared at its worst. The shards of a `run` took the cases in turn.
fn cases(shards: &mut [Results]) -> Vec<CaseResult> {
    let numbered = shards
        .iter_mut()
        .flat_map(|shard| std::mem::take(&mut shard.cases).into_iter().enumerate());
    let mut numbered: Vec<(usize, CaseResult)> = numbered.collect();
    numbered.sort_by_key(|(place, _)| *place);
    let (mut all, mut places) = (Vec::<CaseResult>::new(), HashMap::new());
    for (_, case) in numbered {
        let at = *places.entry(case.id.clone()).or_insert(all.len());
        match all.get_mut(at) {
            Some(known) if case.verdict > known.verdict => *known = case,
            Some(_) => {}
            None => all.push(case),
        }
    }
    all
}

fn fuzz(mut all: FuzzResults, other: FuzzResults) -> FuzzResults {
    all.inputs += other.inputs;
    all.unjudged += other.unjudged;
    all.unconfirmed += other.unconfirmed;
    all.withheld += other.withheld;
    all.per_second += other.per_second;
    for (sums, counts) in
        [(&mut all.by_subject, other.by_subject), (&mut all.by_edit, other.by_edit)]
    {
        counts.into_iter().for_each(|(name, count)| *sums.entry(name).or_default() += count);
    }
    for finding in other.findings {
        match all.findings.iter_mut().find(|known| known.id == finding.id) {
            Some(known) => {
                (known.inputs, known.first) =
                    (known.inputs + finding.inputs, known.first.min(finding.first))
            }
            None => all.findings.push(finding),
        }
    }
    all
}

/// An error says why these are not the shards of one job, each once.
pub(crate) fn merge(mut shards: Vec<Results>) -> Result<Results, String> {
    shards.sort_by_key(|own| own.shard.map(|shard| shard.index));
    let first = shards.first().ok_or("there is nothing to merge")?;
    let count = first.shard.ok_or("some of the results are of no shard")?.count;
    if shards.iter().any(|own| {
        own.shard_of != first.shard_of || own.shard.is_none_or(|shard| shard.count != count)
    }) {
        return Err(
            "the shards are of different jobs: their suites, selection or options differ".into()
        );
    }
    for index in 1..=count {
        match shards
            .iter()
            .filter(|own| own.shard.is_some_and(|shard| shard.index == index))
            .count()
        {
            0 => return Err(format!("shard {index}/{count} is missing")),
            1 => {}
            _ => return Err(format!("shard {index}/{count} is repeated")),
        }
    }
    let mut cases = cases(&mut shards);
    let loads: Vec<_> = shards.iter_mut().filter_map(|own| own.load.take()).collect();
    let load =
        (!loads.is_empty()).then(|| crate::load::merge::merge(loads, &mut cases)).transpose()?;
    let fuzz = shards.iter_mut().filter_map(|own| own.fuzz.take()).reduce(fuzz);
    if let Some(fuzz) = &fuzz {
        // A subject passes only if no shard found anything in it.
        let is_clear = |case: &CaseResult| {
            fuzz.findings.iter().all(|found| !found.id.starts_with(&case.id.replace('_', "-")))
        };
        cases.retain(|case| case.verdict != Verdict::Pass || is_clear(case));
        cases
            .iter_mut()
            .filter(|case| case.verdict == Verdict::Pass)
            .for_each(|case| case.reason = Some("nothing found".into()));
    }
    let unfinished = shards.iter().zip(1..).find_map(|(own, index)| {
        Some(format!(
            "shard {index}/{count}: {}",
            own.incomplete.as_ref().filter(|why| *why != NO_CASE)?
        ))
    });
    let incomplete = unfinished
        .or(cases.iter().all(|case| case.verdict == Verdict::Skip).then(|| NO_CASE.into()));
    let mut notes: Vec<String> = shards.iter().flat_map(|own| own.notes.clone()).collect();
    notes.sort();
    notes.dedup();
    let started = shards.iter().map(|own| own.started.clone()).min().unwrap_or_default();
    let seconds = shards.iter().map(|own| own.seconds).fold(0.0, f64::max);
    let mut all = Results {
        started,
        seconds,
        incomplete,
        notes,
        cases,
        load,
        fuzz,
        shard: None,
        shard_of: None,
        ..shards.swap_remove(0)
    };
    all.settle();
    Ok(all)
}
