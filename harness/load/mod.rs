//! `dialproof load`: the same cases as traffic, with every call checked.

mod job;
mod latencies;
pub(crate) mod merge;
mod mix;
mod schedule;
mod search;
mod tally;
#[cfg(test)]
mod tests;
mod threshold;
mod timeline;
mod trial;

use std::collections::HashMap;
use std::time::Duration;

pub(crate) use self::job::Live;
use self::mix::Mix;
pub(crate) use self::schedule::Plan;
use self::search::Searcher;
use self::tally::Class;
pub(crate) use self::threshold::Threshold;
use self::trial::Trial;
use crate::call::{Call, Case, Suite, Verdict};
use crate::driver::Health;
use crate::input::{Sip, Target};
use crate::report::{self, CaseResult, Results, Search, Stage};
use crate::rig::{Rig, Way};
use crate::run::control;

pub(crate) struct Settings {
    pub plan: Plan,
    pub hold: Duration,
    pub timeout: Duration,
    pub threads: Option<usize>,
    pub offload: bool,
    pub thresholds: Vec<Threshold>,
    pub find_max: Option<FindMax>,
}

/// Bounds on the search. The plan gives its first rate and the length of each trial.
pub(crate) struct FindMax {
    pub quick: bool,
    pub max_rate: f64,
    pub max_trials: usize,
}

/// What a load run has to say while it goes on.
pub(crate) struct Progress<'a> {
    pub live: &'a Live,
    pub trial_ended: &'a dyn Fn(&report::Trial),
}

/// Offers `cases`, which are some of those in `suites`, and fills in `results`.
pub(crate) fn load(
    rig: &mut Rig,
    (target, suites, cases): (&Target, &[Suite], &[&Case]),
    mut settings: Settings,
    progress: &Progress<'_>,
    results: &mut Results,
) -> Health {
    // One driver at a time: SIP if any case is for it.
    let way_of = |case: &Case| {
        case.test
            .as_ref()
            .ok()
            .filter(|_| mix::left_out(case).is_none())
            .map(|test| rig.way(&test.call.from))
    };
    let way = if cases.iter().any(|case| way_of(case) == Some(Way::Sip)) {
        Way::Sip
    } else {
        Way::Library
    };
    let loaded: Vec<&Case> =
        cases.iter().copied().filter(|case| way_of(case) == Some(way)).collect();
    let Some(mut mix) = Mix::new(&loaded) else {
        results.cases = cases.iter().map(|case| left_out(case, "")).collect();
        return Health::default();
    };
    mix.shard = settings.plan.shard.unwrap_or_default();
    settings.thresholds = threshold::with_defaults(&settings.thresholds);
    let mut trial = match &settings.find_max {
        Some(bounds) => find_max(
            rig,
            &mix,
            &settings,
            bounds,
            progress,
            target.sip.as_ref().is_some_and(Sip::is_back_to_back),
        ),
        None => trial::offer(rig, &mix, &settings.plan, &settings, progress.live),
    };
    if trial.load.search.as_ref().is_some_and(|search| search.limited_by == "max-trials") {
        results.incomplete = Some("the search did not settle within --max-trials".into());
    }

    let unproven = unproven(rig, &mix, &mut trial, (target, suites), settings.timeout);
    let index: HashMap<&str, usize> =
        mix.cases.iter().enumerate().map(|(at, (case, _))| (case.id.as_str(), at)).collect();
    let judge = |case: &&Case| match index.get(case.id.as_str()) {
        Some(&index) => case_result(&mix, index, &trial, &settings.thresholds, &unproven),
        None => left_out(case, "it is for the library, and this load goes over SIP"),
    };
    results.cases = cases.iter().map(judge).collect();
    if let Some(tallies) = &mut trial.load.tallies {
        let doubted = (0..mix.cases.len()).filter_map(|at| {
            Some((&mix.cases[at].0.id, doubt(&mix, at, &trial.gathered, &unproven)?))
        });
        tallies["doubts"] = serde_json::json!(doubted.collect::<Vec<_>>());
    }
    results.load = Some(trial.load);
    trial.health
}

fn left_out(case: &Case, otherwise: &str) -> CaseResult {
    let reason = mix::left_out(case).unwrap_or(otherwise);
    CaseResult { verdict: Verdict::Skip, ..CaseResult::not_run(case, reason) }
}

/// Calls that stand for the rejections which prove nothing, since no call like them goes through.
fn unproven<'a>(
    rig: &mut Rig,
    mix: &Mix<'a>,
    trial: &mut Trial,
    (target, suites): (&Target, &[Suite]),
    timeout: Duration,
) -> Vec<&'a Call> {
    let calls = |wanted: fn(&job::CaseTally) -> bool| {
        let cases = trial.gathered.cases.iter().filter(move |(_, own)| wanted(own));
        cases.map(|(&index, _)| &mix.cases[index].1.call)
    };
    let mut unproven: Vec<&Call> = Vec::new();
    for call in calls(|own| own.needs_control) {
        if !unproven.iter().any(|other| other.vouches_for(call)) {
            unproven.push(call);
        }
    }
    if trial.health.unpaired > 0 {
        return unproven;
    }
    unproven.retain(|call| !calls(|own| own.went_through).any(|proven| proven.vouches_for(call)));
    if trial.health.stopped.is_none() {
        let controls: Vec<_> =
            unproven.iter().flat_map(|call| control::candidates(call, target, suites)).collect();
        match control::try_calls(rig, &controls, timeout, 1) {
            Ok(through) => unproven.retain(|call| {
                !controls.iter().zip(&through).any(|(control, &tried)| {
                    tried == control::Tried::WentThrough && control.vouches_for(call)
                })
            }),
            Err(trouble) => trial.health.stopped = Some(trouble),
        }
    }
    unproven
}

/// Calls that went wrong fail their case only if they broke the threshold that counts them.
fn weigh(
    result: &mut CaseResult,
    figures: &report::Figures,
    misrouted: bool,
    (thresholds, judged): (&[Threshold], &[report::ThresholdResult]),
) {
    let counts = |own: &Threshold| {
        (misrouted && own.is_about_misrouted()) || (figures.failed > 0 && own.is_about_failed())
    };
    let judged = thresholds.iter().zip(judged).filter(|(threshold, _)| counts(threshold));
    result.verdict = judged.map(|(_, judged)| judged.verdict).fold(Verdict::Warn, Verdict::max);
    let report::Figures { attempted, failed, misrouted, .. } = figures;
    result.reason = Some(format!(
        "Of {attempted} calls, {failed} failed and {misrouted} were misrouted. This is one that went wrong."
    ));
}

/// Why a case's rejections count for nothing, if they do not.
fn doubt(
    mix: &Mix<'_>,
    index: usize,
    gathered: &job::Gathered,
    unproven: &[&Call],
) -> Option<String> {
    let call = &mix.cases[index].1.call;
    (gathered.cases.get(&index)?.needs_control && unproven.iter().any(|own| own.vouches_for(call)))
        .then(|| {
            format!(
                "its rejections prove nothing: no call from {} is known to have gone through",
                call.from.name
            )
        })
}

fn case_result(
    mix: &Mix<'_>,
    index: usize,
    trial: &Trial,
    thresholds: &[Threshold],
    unproven: &[&Call],
) -> CaseResult {
    let (case, _) = mix.cases[index];
    let Some((own, figures)) =
        trial.gathered.cases.get(&index).zip(trial.load.by_case.get(&case.id))
    else {
        return left_out(case, "the run was too short to reach it");
    };
    let mut result =
        CaseResult { verdict: Verdict::Pass, reason: None, ..CaseResult::not_run(case, "") };
    if let Some((class, sample)) = &own.example {
        weigh(
            &mut result,
            figures,
            *class == Class::Misrouted,
            (thresholds, &trial.load.thresholds),
        );
        (result.sent, result.findings) = (sample.sent.clone(), sample.findings.clone());
    }
    let doubt = match figures.attempted == figures.abandoned {
        true => Some("none of its calls came to an end".to_owned()),
        false => doubt(mix, index, &trial.gathered, unproven),
    };
    if doubt.is_some() && result.verdict < Verdict::Inconclusive {
        (result.verdict, result.reason) = (Verdict::Inconclusive, doubt);
    }
    result
}

/// Returns the trial that stands for the search: a misrouting one, else the best, else the last.
fn find_max(
    rig: &mut Rig,
    mix: &Mix<'_>,
    settings: &Settings,
    bounds: &FindMax,
    progress: &Progress<'_>,
    alone: bool,
) -> Trial {
    let mut searcher = Searcher::new(bounds.quick, settings.plan.peak_rate(), bounds.max_rate);
    let (mut trials, mut kept, mut ours_failed_last) = (Vec::new(), None::<Trial>, false);
    let mut plan = settings.plan.clone();
    let mut chosen = loop {
        let rate = searcher.rate.unwrap_or(bounds.max_rate);
        let seconds = plan.calls.map_or(plan.stages[0].seconds, |calls| calls as f64 / rate);
        plan.stages = vec![Stage::steady(rate, seconds)];
        let mut trial = trial::offer(rig, mix, &plan, settings, progress.live);
        let (verdict, figures) = (trial.load.verdict(), &trial.load.figures);
        trials.push(report::Trial {
            rate,
            verdict,
            attempted: figures.attempted,
            failed: figures.failed,
            misrouted: figures.misrouted,
            retransmitted: figures.retransmitted,
            setup_ms: figures.setup_ms.clone(),
        });
        trials.last().map(progress.trial_ended);
        // A misrouted call is a fault at any rate, so there is no highest rate to find.
        let mut judged = settings.thresholds.iter().zip(&trial.load.thresholds);
        if judged.any(|(threshold, judged)| {
            threshold.is_about_misrouted() && judged.verdict == Verdict::Fail
        }) {
            searcher.best = None;
            break trial;
        }
        if let Some(trouble) = trial.health.stopped.take() {
            let mut chosen = kept.unwrap_or(trial);
            chosen.health.stopped = Some(trouble);
            break chosen;
        }
        searcher.record(verdict == Verdict::Pass);
        if verdict != Verdict::Pass {
            ours_failed_last = verdict == Verdict::Inconclusive;
        }
        let is_best = searcher.best.is_none_or(|best| best == rate && verdict == Verdict::Pass);
        let best = kept.filter(|_| !is_best).unwrap_or(trial);
        if searcher.rate.is_none() || trials.len() >= bounds.max_trials {
            break best;
        }
        kept = Some(best);
    };
    let limited_by = match searcher.rate {
        Some(_) if trials.len() >= bounds.max_trials => "max-trials",
        Some(_) if chosen.health.stopped.is_some() => "interruption",
        _ if searcher.reached_ceiling() => "max-rate",
        _ if ours_failed_last || alone => "dialproof",
        _ => "target",
    };
    if limited_by == "dialproof" && !alone {
        chosen.load.valid = false;
        chosen.load.invalid_because.push(
            "Dialproof reached its own limit first, so the target's is at least this rate".into(),
        );
    }
    let method = if bounds.quick { "quick search" } else { "RFC 7502" }.into();
    chosen.load.search =
        Some(Search { method, max_rate: searcher.best, limited_by: limited_by.into(), trials });
    chosen
}
