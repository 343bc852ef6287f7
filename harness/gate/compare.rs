//! Whether one job's results are worse than another's.

use std::collections::HashMap;

use super::baseline;
use crate::call::Verdict;
use crate::input::Baseline;
use crate::report::text::latency;
use crate::report::{Comparison, LoadResults, Measure, Results, median};

pub(crate) struct Tolerance {
    /// The share by which a figure may be worse.
    pub ratio: f64,
    /// A rise in latency, in milliseconds, that never counts.
    pub slack_ms: Option<f64>,
}

/// Below these a change is the machine's noise: over SIP, and inside a library.
const SLACK_MS: f64 = 1.0;
const LIBRARY_SLACK_MS: f64 = 0.000_2;
/// The same for the share of calls that go wrong.
const SLACK_PERCENT: f64 = 1.0;

/// The median time to a final answer in each job, over the cases that passed in both.
fn medians(old: &Results, new: &Results) -> Option<(f64, f64)> {
    let passed = |results: &'_ Results| -> HashMap<String, f64> {
        let cases = results.cases.iter().filter(|case| case.verdict == Verdict::Pass);
        cases.filter_map(|case| Some((case.id.clone(), case.took_ms?))).collect()
    };
    let (old, new) = (passed(old), passed(new));
    let (before, after) = old.iter().filter_map(|(id, took)| Some((*took, *new.get(id)?))).unzip();
    median(before).zip(median(after))
}

impl Tolerance {
    fn latency(&self, name: &str, (old, new): (f64, f64), slack_ms: f64) -> Measure {
        let worse = new > old * (1.0 + self.ratio) && new - old > self.slack_ms.unwrap_or(slack_ms);
        Measure::new(name, (old, new), latency, worse)
    }

    fn load(&self, old: &LoadResults, new: &LoadResults) -> Result<Vec<Measure>, String> {
        if !old.valid || !new.valid {
            return Err(format!(
                "the {} load run is not valid",
                if new.valid { "old" } else { "new" }
            ));
        }
        if old.conditions.transport != new.conditions.transport {
            return Err("the two load runs differ in transport".into());
        }
        let best =
            |load: &LoadResults| load.search.as_ref().map(|search| search.max_rate.unwrap_or(0.0));
        if let Some((before, after)) = best(old).zip(best(new)) {
            let worse = after < before * (1.0 - self.ratio);
            return Ok(vec![Measure::new(
                "highest clean rate",
                (before, after),
                |rate| format!("{rate} calls/s"),
                worse,
            )]);
        }
        let offer = |load: &LoadResults| {
            let mut rates: Vec<_> =
                load.conditions.stages.iter().map(|stage| (stage.from, stage.to)).collect();
            rates.dedup();
            (rates, load.search.is_some())
        };
        if offer(old) != offer(new) {
            return Err("the two load runs differ in rate".into());
        }
        let (old, new) = (&old.figures, &new.figures);
        let mut spreads = vec![
            ("setup", old.setup_ms.clone(), new.setup_ms.clone()),
            ("rejection", old.rejection_ms.clone(), new.rejection_ms.clone()),
        ];
        spreads.retain(|(_, before, after)| before.count > 0 && after.count > 0);
        let [before, after] = [old, new]
            .map(|own| 100.0 * (own.failed + own.misrouted) as f64 / own.attempted.max(1) as f64);
        let worse = after > before * (1.0 + self.ratio) && after - before > SLACK_PERCENT;
        let mut measures = Vec::from_iter((before + after > 0.0).then(|| {
            Measure::new(
                "calls that went wrong",
                (before, after),
                |share| format!("{share:.2}%"),
                worse,
            )
        }));
        for (name, before, after) in spreads {
            for (rank, pair) in [
                ("p50", (before.p50, after.p50)),
                ("p90", (before.p90, after.p90)),
                ("p99", (before.p99, after.p99)),
            ] {
                measures.push(self.latency(&format!("{name} {rank}"), pair, SLACK_MS));
            }
        }
        if let Some((before, after)) = old.call_ns.as_ref().zip(new.call_ns.as_ref()) {
            measures.push(self.latency(
                "in the library p50",
                (before.p50 / 1e6, after.p50 / 1e6),
                LIBRARY_SLACK_MS,
            ));
        }
        Ok(measures)
    }
}

/// Both must come from the same kind of job.
pub(crate) fn compare(old: &Results, new: &Results, tolerance: &Tolerance) -> Comparison {
    let mut judged = Results { strict: old.strict || new.strict, ..new.clone() };
    judged.cases.iter_mut().for_each(|case| case.known = None);
    let mut doubts = Vec::new();
    for (name, results) in [("old", old), ("new", new)] {
        doubts.extend(
            results.incomplete.iter().map(|why| format!("the {name} job is incomplete: {why}")),
        );
    }
    let mut measures = Vec::from_iter(
        medians(old, new).map(|pair| tolerance.latency("median case", pair, SLACK_MS)),
    );
    let mut earlier = baseline::accepting(old, &Baseline::default(), "as before", &|_| false);
    if let Some((before, after)) = old.load.as_ref().zip(judged.load.take()) {
        // Under load, which call shows a fault is chance, so only verdicts are compared.
        let same = baseline::accepting(&judged, &Baseline::default(), "as before", &|_| false);
        for (id, known) in &mut earlier.known {
            same.known.get(id).into_iter().for_each(|now| known.got.clone_from(&now.got));
        }
        tolerance
            .load(before, &after)
            .map_or_else(|why| doubts.push(why), |more| measures.extend(more));
        for now in after.thresholds.iter().filter(|now| now.verdict == Verdict::Fail) {
            let was = before.thresholds.iter().find(|was| was.threshold == now.threshold);
            if was.is_none_or(|was| was.verdict != Verdict::Fail) {
                let old = was.map_or("not set".into(), |was| was.actual.clone());
                measures.push(Measure {
                    name: now.threshold.clone(),
                    old,
                    new: now.actual.clone(),
                    change: String::new(),
                    worse: true,
                });
            }
        }
    }
    if old.incomplete.is_some() {
        // What the old job did not reach cannot have got worse.
        earlier.known.retain(|_, known| known.verdict != Verdict::Inconclusive);
        judged.cases.retain(|case| {
            earlier.known.contains_key(&case.id) || earlier.passed.contains(&case.id)
        });
    }
    baseline::apply(&earlier, "", &mut judged, &|_| false);
    let verdict = match judged.verdict {
        _ if measures.iter().any(|measure| measure.worse) => Verdict::Fail,
        verdict if !doubts.is_empty() => verdict.max(Verdict::Inconclusive),
        verdict => verdict,
    };
    Comparison { verdict, cases: judged.baseline.unwrap_or_default(), measures, doubts }
}
