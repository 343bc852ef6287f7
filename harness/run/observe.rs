//! Runs whose expectations come from a target: from another one (`--against`), or from this one (`--record`).

use std::collections::HashSet;
use std::sync::Arc;

use super::Settings;
use crate::call::{Call, Case, Draw, Field, Level, Outcome, Requirement, Suite, Test, Verdict};
use crate::driver::batch::Pace;
use crate::driver::{Conduct, Health, Trouble};
use crate::input::Target;
use crate::report::table::{Delivery, Row, Rows, to_send};
use crate::report::{CaseResult, repeat_command};
use crate::rig::{Other, Rig};

/// What the id of a range gains for its last number.
pub(crate) const LAST: &str = "-last";

/// Each case as single calls with no rules: one, or for a range its first number and its last.
fn single_calls(cases: &[&Case]) -> Vec<Case> {
    let mut all = Vec::new();
    for &case in cases {
        let plain = |draw: Draw| match &case.test {
            Ok(test) if test.change.is_some() => Err("it changes the target".into()),
            test => test
                .as_ref()
                .map(|test| Test::new(test.at(draw).call, test.expect.clone()))
                .map_err(String::clone),
        };
        all.push(Case { test: plain(Draw::FIRST), requirements: Vec::new(), ..case.clone() });
        if case.test.as_ref().is_ok_and(|test| test.call.has_range()) {
            all.push(Case {
                id: format!("{}{LAST}", case.id),
                test: plain(Draw::Last),
                requirements: Vec::new(),
                ..case.clone()
            });
        }
    }
    all
}

fn calls_of(cases: &[Case]) -> Vec<&Call> {
    cases.iter().filter_map(|case| Some(&case.test.as_ref().ok()?.call)).collect()
}

impl Settings {
    fn conduct(&self) -> (Pace, Conduct) {
        (Pace::at_most(self.concurrency), Conduct { timeout: self.timeout, ..Conduct::default() })
    }
}

/// Runs the cases with what `other` does as their expectation. `again` is the job's command.
pub(crate) fn against(
    rig: &mut Rig,
    other: &Target,
    cases: &[&Case],
    settings: &Settings,
    again: &str,
) -> Result<(Vec<CaseResult>, Health), Trouble> {
    let ranges: HashSet<&str> = cases
        .iter()
        .filter(|case| case.test.as_ref().is_ok_and(|test| test.call.has_range()))
        .map(|case| case.id.as_str())
        .collect();
    let (mut other, mut cases, target) =
        (Other::open(other, rig)?, single_calls(cases), rig.target.clone());
    for case in &mut cases {
        if let Some(why) = case.test.as_ref().ok().and_then(|test| other.lacks(&test.call)) {
            case.test = Err(why);
        }
    }
    let (pace, conduct) = settings.conduct();
    let (observed, health) = other.observe(rig, &calls_of(&cases), pace, &conduct);
    health.stopped.map_or(Ok(()), Err)?;
    let name = &other.rig.target.name;
    let says = format!("The target does with a call what {name} does.");
    let alike = Arc::new(Requirement {
        id: "alike".into(),
        standard: String::new(),
        clause: String::new(),
        level: Level::Shall,
        says,
        untestable: None,
    });
    let (mut observed, mut unusable) = (observed.into_iter(), Vec::new());
    for case in cases.iter_mut() {
        let Ok(test) = &mut case.test else { continue };
        test.expect = observed.next().unwrap_or_default();
        let peers = test.expect.iter().flat_map(|outcome| outcome.peers());
        let mut peers: Vec<_> = peers.cloned().collect();
        peers.sort_by_key(|peer| peer.index);
        peers.dedup();
        test.forked = if peers.len() > 1 { peers } else { Vec::new() };
        case.requirements = vec![alike.clone()];
        if test.expect.is_empty() {
            unusable.push(CaseResult::not_run(
                case,
                &format!("{name} gave no usable answer, so there is nothing to compare with"),
            ));
        }
    }
    cases.retain(|case| {
        case.test.as_ref().is_ok_and(|test| !test.expect.is_empty()) || case.test.is_err()
    });
    let suites = [Suite { cases, ..Suite::default() }];
    let (mut results, health) =
        super::run(rig, &target, &suites, &Vec::from_iter(&suites[0].cases), settings);
    results.extend(unusable);
    for case in &mut results {
        let range = case.id.strip_suffix(LAST).filter(|id| ranges.contains(id));
        case.again = range.map(|id| repeat_command(again, id));
    }
    Ok((results, health))
}

/// Places each case's call, and returns what came of them as a table.
pub(crate) fn record(
    rig: &mut Rig,
    cases: &[&Case],
    settings: &Settings,
) -> (Rows, Vec<CaseResult>, Health) {
    let mut cases = single_calls(cases);
    for case in &mut cases {
        let is_plain = |call: &Call| {
            call.from.operation().is_none()
                && call.fields.iter().all(|(field, _)| *field == Field::Caller)
        };
        if case.test.as_ref().is_ok_and(|test| !is_plain(&test.call)) {
            case.test =
                Err("only a call with nothing but a number and a caller is recorded".into());
        }
    }
    let (calls, (pace, conduct)) = (calls_of(&cases), settings.conduct());
    let mut deliveries = vec![Vec::new(); calls.len()];
    let (endings, health) = rig.place(&calls, pace, &conduct, &mut |index, arrival| {
        let Some(arrival) = arrival else { return deliveries[index].clear() };
        deliveries[index].extend((!arrival.bare).then(|| Delivery::of(arrival)));
    });
    let through: HashSet<usize> = calls
        .iter()
        .zip(&endings)
        .filter(|(_, own)| own.as_ref().is_some_and(|own| own.went_through()))
        .map(|(call, _)| call.from.index)
        .collect();
    let (mut rows, mut results, mut each) =
        (Rows::default(), Vec::new(), endings.into_iter().zip(deliveries));
    for case in &cases {
        let Some((test, (Some(ending), deliveries))) =
            case.test.as_ref().ok().and_then(|test| Some((test, each.next()?)))
        else {
            results.push(CaseResult::not_run(case, super::UNREACHED));
            continue;
        };
        let (call, target) = (&test.call, &rig.target);
        let caller = call
            .field(&Field::Caller)
            .map(|own| own.as_str())
            .filter(|own| *own != target.own_uri(&call.from));
        let row = Row {
            id: case.name().into(),
            from: call.from.name.to_string(),
            dial: to_send(call.dial.as_str(), &target.dial_domain(&call.from)).unwrap_or_default(),
            caller: caller
                .and_then(|own| to_send(own, &target.own_domain(&call.from)))
                .unwrap_or_default(),
            ..Row::default()
        };
        let row = match &ending.outcome {
            Outcome::Redirected { status, contacts } => Ok(row.redirected(*status, contacts)),
            _ if ending.went_through() => Ok(row.delivered(&deliveries)),
            Outcome::Rejected { .. } if !through.contains(&call.from.index) => {
                Err(", and no call from that peer went through")
            }
            _ if let Some(status) = ending.refusal().filter(|_| health.unpaired == 0) => {
                Ok(row.rejected(status))
            }
            Outcome::Answered => Err(", but by no peer"),
            _ => Err(""),
        };
        let reason = row.as_ref().map_or_else(
            |more| format!("not recorded: {}{more}", ending.outcome),
            |row| format!("recorded as {}", row.to),
        );
        let verdict = if row.is_ok() { Verdict::Pass } else { Verdict::Inconclusive };
        results.push(CaseResult {
            verdict,
            sent: call.describe(Draw::FIRST),
            ..CaseResult::not_run(case, &reason)
        });
        row.into_iter().for_each(|row| rows.add(row));
    }
    (rows, results, health)
}
