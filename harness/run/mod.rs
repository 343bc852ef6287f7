//! `dialproof run`: each case once, to a verdict.

pub(crate) mod control;
mod job;
pub(crate) mod observe;

use std::time::Duration;

use self::control::Tried;
use self::job::{Attempt, RunJob};
use crate::call::{Call, Case, Draw, Finding, Line, Outcome, Proof, Suite, Verdict};
use crate::driver::{Conduct, Health};
use crate::input::Target;
use crate::report::{CaseResult, Message, milliseconds};
use crate::rig::{Rig, Way};

const UNREACHED: &str = "the run ended before this case";

pub(crate) struct Settings {
    pub timeout: Duration,
    pub concurrency: usize,
    /// Keep the messages of cases that pass, too.
    pub keep_all: bool,
}

/// Runs `cases`, which are some of those in `suites`. The others may serve as control calls.
pub(crate) fn run(
    rig: &mut Rig,
    target: &Target,
    suites: &[Suite],
    cases: &[&Case],
    settings: &Settings,
) -> (Vec<CaseResult>, Health) {
    let mut results: Vec<CaseResult> =
        cases.iter().map(|case| CaseResult::not_run(case, UNREACHED)).collect();
    let mut health = Health::default();
    // Cases that change the target go last, each alone, so that no other sees the change.
    let change_of =
        |index: usize| cases[index].test.as_ref().ok().and_then(|test| test.change.as_deref());
    let way_of =
        |index: usize| cases[index].test.as_ref().ok().map(|test| rig.way(&test.call.from));
    let (changing, plain): (Vec<usize>, Vec<usize>) =
        (0..cases.len()).partition(|&index| change_of(index).is_some());
    let together = [Way::Sip, Way::Library].map(|way| {
        (way, plain.iter().copied().filter(|&index| way_of(index) == Some(way)).collect())
    });
    let alone = changing.into_iter().filter_map(|index| Some((way_of(index)?, vec![index])));
    for (way, batch) in together.into_iter().chain(alone).collect::<Vec<(Way, Vec<usize>)>>() {
        let attempts =
            || batch.iter().flat_map(|&index| Attempt::all_of(index, cases[index])).collect();
        if batch.is_empty() || health.stopped.is_some() {
            continue;
        }
        let mut job = RunJob {
            attempts: attempts(),
            placed: 0,
            concurrency: settings.concurrency,
            keep_all: settings.keep_all,
        };
        let conduct =
            Conduct { timeout: settings.timeout, transcripts: true, ..Conduct::default() };
        let change = change_of(batch[0]);
        let mut seen = match change.map_or(Ok(()), |change| rig.apply(change)) {
            Ok(()) => rig.drive(way, vec![&mut job], &conduct),
            Err(trouble) => Health { stopped: Some(trouble), ..Health::default() },
        };
        if rig.go_alone_after(&seen) {
            (job.attempts, job.placed) = (attempts(), 0);
            seen = rig.drive(way, vec![&mut job], &conduct);
        }
        let undone = change.map_or(Ok(()), |change| rig.apply(&target.undoing(change)));
        seen.stopped = seen.stopped.or(undone.err());

        let extras = if seen.stopped.is_none() {
            extra_calls(&job.attempts, target, suites)
        } else {
            Vec::new()
        };
        let through = control::try_calls(rig, &extras, settings.timeout, settings.concurrency);
        let through = through.map_err(|trouble| seen.stopped = Some(trouble)).unwrap_or_default();
        // The premises come first among the extra calls, in the order of their attempts.
        let (mut premises, mut proven) = (through.iter().copied(), Vec::<&Call>::new());
        for (call, _) in
            extras.iter().zip(&through).filter(|(_, tried)| **tried == Tried::WentThrough)
        {
            if !proven.iter().any(|own| own.vouches_for(call)) {
                proven.push(call);
            }
        }
        for attempt in job.attempts {
            let (index, first) = (attempt.index, attempt.draw == Draw::FIRST);
            let premise =
                (attempt.needs == Some(Proof::Premise)).then(|| premises.next()).flatten();
            let last = (!first).then(|| attempt.test.call.dial.at(Draw::Last).into_owned());
            let result = judge(attempt, premise, &proven, &seen);
            match last {
                None => results[index] = result,
                Some(dial) => add_last(&mut results[index], result, &dial),
            }
        }
        health.add(seen);
    }
    (results, health)
}

/// Adds the result for a range's last number to that for its first. The findings of both are kept,
/// so that a known failure at one end cannot hide a new one at the other.
fn add_last(first: &mut CaseResult, mut last: CaseResult, dial: &str) {
    last.findings.iter_mut().for_each(|finding| finding.got.text += &format!(", for {dial}"));
    if last.verdict > first.verdict {
        std::mem::swap(first, &mut last);
    }
    first.findings.extend(last.findings);
}

/// The premises and controls that the attempts wait for. Controls are placed after the cases, so
/// they also show that the target did not start to refuse everything part of the way through.
fn extra_calls(attempts: &[Attempt<'_>], target: &Target, suites: &[Suite]) -> Vec<Call> {
    let (mut calls, mut doubted) = (Vec::new(), Vec::<&Call>::new());
    for attempt in attempts {
        let call = &attempt.test.call;
        match attempt.needs {
            Some(Proof::Premise) => calls.extend(attempt.test.premise.as_deref().cloned()),
            Some(Proof::Control) if !doubted.iter().any(|other| other.vouches_for(call)) => {
                doubted.push(call)
            }
            _ => {}
        }
    }
    for call in doubted {
        match attempts
            .iter()
            .find(|other| other.went_through() && other.test.call.vouches_for(call))
        {
            Some(known) => calls.push(known.test.call.clone()),
            None => calls.extend(control::candidates(call, target, suites)),
        }
    }
    calls
}

fn judge(
    attempt: Attempt<'_>,
    premise: Option<Tried>,
    proven: &[&Call],
    health: &Health,
) -> CaseResult {
    let Attempt { case, test, draw, mut findings, mut concluded, needs, .. } = attempt;
    let Some(outcome) = attempt.outcome else {
        return CaseResult::not_run(case, UNREACHED);
    };
    let from = &test.call.from;
    let unseen = !attempt.arrived && (needs.is_some() || outcome == Outcome::Answered);
    let doubt = match (needs, premise) {
        _ if unseen && health.unpaired > 0 => Some(
            "Calls reached the peers with no sign of which case they were, and this may be one."
                .into(),
        ),
        (Some(Proof::Premise), Some(Tried::Refused))
            if let Some(premise) = test.premise.as_ref().filter(|_| findings.is_empty()) =>
        {
            let reason =
                format!("the target also refuses {}, so the case does not apply", premise.dial);
            return CaseResult { verdict: Verdict::Skip, ..CaseResult::not_run(case, &reason) };
        }
        (Some(Proof::Premise), Some(Tried::Refused)) => {
            concluded.clear();
            None
        }
        (Some(Proof::Premise), None | Some(Tried::Unknown)) => {
            Some("The case's premise was neither taken nor refused.".into())
        }
        (Some(Proof::Control), _) if !proven.iter().any(|call| call.vouches_for(&test.call)) => {
            Some(format!(
                "No control call from {} went through, so this says nothing about the number.",
                from.name
            ))
        }
        _ => None,
    };
    if doubt.is_some() {
        let (expected, got) =
            (test.expected(draw), Line::new(test.call.nowhere(), outcome.to_string()));
        concluded = vec![Finding {
            verdict: Verdict::Inconclusive,
            requirement: None,
            expected,
            got,
            note: doubt,
        }];
    }
    findings.extend(concluded);
    CaseResult {
        verdict: findings.iter().map(|finding| finding.verdict).fold(Verdict::Pass, Verdict::max),
        reason: None,
        sent: test.call.describe(draw),
        findings,
        took_ms: Some(milliseconds(attempt.took)),
        messages: attempt.transcript.into_iter().map(Message::from).collect(),
        ..CaseResult::not_run(case, "")
    }
}
