//! Puts probes to the target, and sees that it is still well afterwards.

use std::time::{Duration, Instant};

use super::input::Probe;
use super::oracle::{self, Fault, Symptom};
use crate::call::{Alternative, Call, Ending, Outcome, Packet};
use crate::driver::batch::Pace;
use crate::driver::{Conduct, Health, Trouble};
use crate::rig::{Other, Rig, Way};

/// Enough that calls which the target ignores do not hold up the rest.
const CONCURRENCY: usize = 512;
const KEPT_OF_OUTAGE: usize = 128;

/// What came of one probe.
#[derive(Debug, Default)]
pub(super) struct Seen {
    /// False if the round ended first.
    pub placed: bool,
    /// False if its ending shows nothing.
    pub judged: bool,
    pub silent: bool,
    pub went_through: bool,
    pub fault: Option<Fault>,
    pub transcript: Vec<Packet>,
}

impl Seen {
    pub(super) fn symptom(&self) -> Option<&Symptom> {
        self.fault.as_ref().map(|(symptom, _)| symptom)
    }
}

pub(super) struct Round {
    pub seen: Vec<Seen>,
    /// How the target was found afterwards, if it was not well. It has been restarted, if it can be.
    pub down: Option<String>,
}

pub(super) struct Bench<'a> {
    pub rig: &'a mut Rig,
    pub other: Option<Other>,
    pub gap: Duration,
    pub timeout: Duration,
    /// For each driver, a call that has gone through.
    pub controls: Vec<Call>,
    /// The target went down, and is not ours to restart.
    pub lost: bool,
    /// How many faults were set aside because unmarked calls reached the peers, and could have been theirs.
    pub obscured: u64,
    /// How the target first went down, and the last probes before that.
    pub outage: Option<(String, Vec<Probe>)>,
}

/// A target that has stopped is a result. Any other trouble ends the job.
fn outage(health: Health, was_up: bool) -> Result<Option<String>, Trouble> {
    match health.stopped {
        Some(Trouble::Start { what, died: true, .. }) if was_up => {
            Ok(Some(format!("the target {what}")))
        }
        Some(Trouble::Lost(_) | Trouble::Unreachable(_) | Trouble::Connect { .. }) if was_up => {
            Ok(Some("the target stopped answering".into()))
        }
        Some(Trouble::Interrupted) | None => Ok(None),
        Some(trouble) => Err(trouble),
    }
}

impl Bench<'_> {
    /// Replaces what the probes expect with what the other target does. Returns which it did nothing with.
    fn ask_other(
        &mut self,
        probes: &mut [Probe],
        pace: Pace,
        conduct: &Conduct,
    ) -> Result<Vec<bool>, Trouble> {
        let Some(other) = &mut self.other else { return Ok(vec![false; probes.len()]) };
        let calls: Vec<&Call> = probes.iter().map(|probe| &probe.test.call).collect();
        let conduct = Conduct { halt_on_hang: false, ..conduct.clone() };
        let (observed, health) = other.observe(self.rig, &calls, pace, &conduct);
        if outage(health, other.rig.can_restart(Way::Sip))?.is_some() {
            other.rig.close();
        }
        let adopt = |(probe, mut outcomes): (&mut Probe, Vec<Alternative>)| {
            probe.test.rules.clear();
            if let [refusal @ Alternative::Rejected { .. }] = &mut outcomes[..] {
                *refusal = Alternative::REJECTED;
            }
            outcomes.is_empty() || std::mem::replace(&mut probe.test.expect, outcomes).is_empty()
        };
        Ok(probes.iter_mut().zip(observed).map(adopt).collect())
    }

    /// Places the probes, though none after `until`. With `evidence`, their messages are kept.
    pub(super) fn round(
        &mut self,
        probes: &mut [Probe],
        until: Option<Instant>,
        evidence: bool,
    ) -> Result<Round, Trouble> {
        let pace = Pace { concurrency: CONCURRENCY, gap: self.gap, until };
        let conduct = Conduct {
            timeout: self.timeout,
            transcripts: evidence,
            halt_on_hang: true,
            ..Conduct::default()
        };
        let unmatched = self.ask_other(probes, pace, &conduct)?;
        let mut seen: Vec<Seen> = probes.iter().map(|_| Seen::default()).collect();
        let calls: Vec<&Call> = probes.iter().map(|probe| &probe.test.call).collect();
        let (endings, health) = self.rig.place(&calls, pace, &conduct, &mut |index, arrival| {
            let Some(arrival) = arrival else { return seen[index].fault = None };
            let earlier = seen[index].fault.take();
            seen[index].fault = earlier.or_else(|| oracle::at_arrival(&probes[index], arrival));
        });
        let unpaired = health.unpaired > 0;
        for (index, ending) in endings.into_iter().enumerate() {
            let (probe, seen) = (&probes[index], &mut seen[index]);
            let is_cut = |ending: &Ending| ending.outcome == Outcome::Abandoned;
            seen.silent = ending.as_ref().is_some_and(|ending| {
                is_cut(ending) || matches!(ending.outcome, Outcome::Unanswered(_))
            });
            let Some(ending) = ending.filter(|ending| !is_cut(ending)) else { continue };
            let at_end = oracle::at_end(probe, &ending);
            let arrived = ending.arrivals > 0;
            (seen.placed, seen.went_through) = (true, ending.went_through());
            seen.judged = at_end.is_ok() && !unmatched[index] && (arrived || !unpaired);
            seen.fault = seen.fault.take().or(at_end.ok().flatten());
            seen.transcript = ending.transcript;
            match &mut seen.fault {
                Some((symptom, _)) if symptom.is_fatal() => seen.judged = true,
                Some(_) if unmatched[index] => seen.fault = None,
                Some(_) if unpaired && !arrived => {
                    self.obscured += 1;
                    seen.fault = None;
                }
                Some((symptom, _)) if self.other.is_some() => *symptom = Symptom::Differs,
                _ => {}
            }
        }
        let down = self.examine(probes, &seen, health)?;
        if let Some(how) = down.clone().filter(|_| self.outage.is_none()) {
            self.outage =
                Some((how, probes[probes.len().saturating_sub(KEPT_OF_OUTAGE)..].to_vec()));
        }
        Ok(Round { seen, down })
    }

    /// Finds out whether the target still routes, and restarts it if not.
    fn examine(
        &mut self,
        probes: &[Probe],
        seen: &[Seen],
        health: Health,
    ) -> Result<Option<String>, Trouble> {
        for (probe, _) in
            probes.iter().zip(seen).filter(|(_, seen)| seen.went_through && seen.fault.is_none())
        {
            let way = self.rig.way(&probe.test.call.from);
            if probe.applied.is_empty()
                && self.controls.iter().all(|call| self.rig.way(&call.from) != way)
            {
                self.controls.push(probe.test.call.clone());
            }
        }
        let ways: Vec<Way> = [Way::Sip, Way::Library]
            .into_iter()
            .filter(|&way| probes.iter().any(|probe| self.rig.way(&probe.test.call.from) == way))
            .collect();
        let mut down = outage(health, !self.controls.is_empty())?;
        let controls: Vec<&Call> =
            self.controls.iter().filter(|call| ways.contains(&self.rig.way(&call.from))).collect();
        if down.is_none() && !self.rig.stop.requested() {
            let conduct = Conduct { timeout: self.timeout, ..Conduct::default() };
            // The second try tells a target that is only busy from one that is disabled.
            for _ in 0..2 {
                let (endings, health) =
                    self.rig.place(&controls, Pace::at_most(1), &conduct, &mut |_, _| {});
                let through =
                    endings.iter().all(|ending| ending.as_ref().is_some_and(Ending::went_through));
                let stopped = outage(health, true)?;
                let is_final = through || stopped.is_some();
                down =
                    stopped.or((!through).then(|| "a control call no longer went through".into()));
                if is_final {
                    break;
                }
            }
        }
        let down = down.filter(|_| !self.rig.stop.requested());
        if down.is_some() {
            self.lost = !ways.iter().all(|&way| self.rig.can_restart(way));
            self.rig.close();
        }
        Ok(down)
    }
}
