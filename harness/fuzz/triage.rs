//! Turns the inputs that went wrong in a round into findings: confirmed, shrunk and grouped.

use std::sync::Arc;

use super::bench::Seen;
use super::findings::Faulty;
use super::input::{Input, Probe};
use super::oracle::Symptom;
use super::{Campaign, Event, shrink};
use crate::call::{Draw, Finding, Line, Requirement, Test, Verdict};
use crate::driver::Trouble;

/// A target with more faults than this needs mending before more are looked for.
pub(super) const MOST_FINDINGS: usize = 100;
/// The most rounds spent on shrinking one input.
const MOST_STEPS: usize = 60;
/// How many inputs on each side of the last answer are suspected first when the target goes down.
const NEARBY: usize = 24;

/// An input that was sent, and its number.
pub(super) type Sent = (u64, Input);

impl Campaign<'_> {
    /// Sends the inputs again. If the target goes down, that is put down to a lone input.
    fn retry(&mut self, inputs: &[Sent]) -> Result<(Vec<Option<Faulty>>, bool), Trouble> {
        let mut probes: Vec<Probe> =
            inputs.iter().map(|(_, input)| self.generator.probe(input)).collect();
        if inputs.is_empty() || self.is_stopped() {
            return Ok((inputs.iter().map(|_| None).collect(), false));
        }
        let mut round = self.bench.round(&mut probes, None, true)?;
        match (&round.down, &mut round.seen[..]) {
            (Some(how), [seen]) => {
                let test = &probes[0].test;
                let (expected, got) =
                    (test.expected(Draw::FIRST), Line::new(test.call.nowhere(), how));
                let finding = Finding {
                    verdict: Verdict::Fail,
                    requirement: None,
                    expected,
                    got,
                    note: None,
                };
                seen.fault = Some((Symptom::Down, finding.into()));
            }
            (Some(_), all) => all.iter_mut().for_each(|seen| seen.fault = None),
            _ => {}
        }
        let each = inputs.iter().zip(probes).zip(round.seen);
        let faulty = each
            .map(|(((index, input), probe), seen)| Faulty::new(*index, input.clone(), probe, seen));
        Ok((faulty.collect(), round.down.is_some()))
    }

    fn shrink(&mut self, mut best: Faulty) -> Result<Faulty, Trouble> {
        for _ in 0..MOST_STEPS {
            let mut candidates = shrink::simpler(&best.input, &self.generator);
            // A step that leaves the call as it is needs no trial, which may take seconds.
            let is_same =
                |input: &Input| self.generator.probe(input).test.call == best.probe.test.call;
            if let Some(same) = candidates.iter().find(|input| is_same(input)) {
                best.input = same.clone();
                best.probe.applied = self.generator.probe(same).applied;
                continue;
            }
            let candidates: Vec<Sent> =
                candidates.drain(..).map(|input| (best.index, input)).collect();
            let alike = |other: &Faulty| {
                other.symptom == best.symptom
                    || !(other.symptom.is_fatal() || best.symptom.is_fatal())
            };
            let mut better = None;
            for some in
                candidates.chunks(if best.symptom == Symptom::Down { 1 } else { usize::MAX })
            {
                better = self.retry(some)?.0.into_iter().flatten().find(alike);
                if better.is_some() {
                    break;
                }
            }
            let Some(better) = better else { break };
            best = better;
        }
        Ok(best)
    }

    fn attribute(&mut self, faulty: &Faulty) -> bool {
        self.findings.attribute(faulty, self.generator.seeds[faulty.input.seed].subject)
    }

    fn record(&mut self, faulty: Faulty, origin: usize) -> Result<(), Trouble> {
        let seed = &self.generator.seeds[faulty.input.seed];
        if let Some(id) = self.findings.add(faulty, seed, origin, &self.generator.target)? {
            (self.tell)(Event::Found(id));
        }
        Ok(())
    }

    pub(super) fn triage(&mut self, mut suspects: Vec<Faulty>) -> Result<(), Trouble> {
        suspects.retain(|faulty| !self.attribute(faulty));
        // The simplest go first, since they explain the others.
        suspects.sort_by_key(|faulty| faulty.probe.applied.names().count());
        let again: Vec<Sent> =
            suspects.iter().map(|faulty| (faulty.index, faulty.input.clone())).collect();
        let (repeats, went_down) = self.retry(&again)?;
        for (first, repeat) in suspects.into_iter().zip(repeats) {
            if self.attribute(&first) || self.findings.all.len() >= MOST_FINDINGS {
                continue;
            }
            let sent = [(first.index, first.input.clone())];
            let repeat = match repeat {
                // An input after one that hung was not sent.
                None if went_down || !first.symptom.may_be_chance() => {
                    self.retry(&sent)?.0.pop().flatten()
                }
                repeat => repeat,
            };
            match repeat {
                Some(confirmed) => {
                    let shrunk = self.shrink(confirmed)?;
                    self.record(shrunk, first.input.seed)?;
                }
                None => {
                    self.totals.unconfirmed += 1;
                    if !first.symptom.may_be_chance() {
                        let why = if self.is_stopped() {
                            "the run ended before it was repeated"
                        } else {
                            "it did not when repeated, so an earlier call may play a part"
                        };
                        let about = format!("Input {} went wrong, but {why}.", first.index);
                        let requirement = first
                            .symptom
                            .requirement(&first.probe, &self.generator.seeds[first.input.seed]);
                        let test = first.standalone(&self.generator.target);
                        self.doubt(
                            "unconfirmed",
                            &about,
                            (&requirement, &[test]),
                            Some(*first.finding),
                        )?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Saves probes that cannot be cleared or blamed, as an inconclusive case. Only the first of a name is kept.
    fn doubt(
        &mut self,
        name: &str,
        about: &str,
        (requirement, tests): (&Arc<Requirement>, &[Test]),
        finding: Option<Finding>,
    ) -> Result<(), Trouble> {
        if self.doubts.iter().all(|case| !case.id.ends_with(name)) {
            let (_, mut case) = self.findings.save(name, about, requirement, tests)?;
            case.verdict = Verdict::Inconclusive;
            case.findings
                .extend(finding.map(|finding| Finding { verdict: case.verdict, ..finding }));
            self.doubts.push(case);
        }
        Ok(())
    }

    fn doubt_outage(&mut self, probes: &[Probe], how: &str) -> Result<(), Trouble> {
        let Some(first) = probes.first() else { return Ok(()) };
        let why = match self.bench.lost {
            true => {
                "With `start:` in the target file, Dialproof restarts it and finds the one at fault"
            }
            false => "No one of them did it alone",
        };
        let requirement = Symptom::Down.requirement(first, &self.generator.seeds[0]);
        let tests: Vec<Test> = probes.iter().map(|probe| probe.test.clone()).collect();
        self.doubt(
            "down",
            &format!("After these {} inputs, {how}. {why}.", tests.len()),
            (&requirement, &tests),
            None,
        )
    }

    /// A target that went down at any time, even while a finding was shrunk, cannot pass.
    pub(super) fn account_for_outage(&mut self) -> Result<(), Trouble> {
        let is_explained = self.findings.all.iter().any(|found| found.symptom.is_fatal());
        match self.bench.outage.take() {
            Some((how, probes)) if !is_explained => self.doubt_outage(&probes, &how),
            _ => Ok(()),
        }
    }

    /// Looks for the input that took the target down, by halving. Returns whether it found one.
    pub(super) fn hunt(
        &mut self,
        sent: &[Sent],
        seen: &[Seen],
        how: &str,
    ) -> Result<bool, Trouble> {
        let over_sip = |at: &usize| {
            self.bench.rig.way(&self.generator.seeds[sent[*at].1.seed].test.call.from)
                == crate::rig::Way::Sip
        };
        let mut tried: Vec<usize> =
            (0..sent.len()).filter(|&at| seen[at].placed || seen[at].silent).collect();
        if tried.iter().any(over_sip) {
            tried.retain(over_sip);
        }
        let fell = tried.iter().rposition(|&at| !seen[at].silent).unwrap_or(0);
        let all: Vec<Sent> = tried.iter().map(|&at| sent[at].clone()).collect();
        let nearby = &all[fell.saturating_sub(NEARBY)..all.len().min(fell + NEARBY)];
        // Most often it is the first input that had no answer.
        let first_silent = &all[all.len().min(fell + 1)..all.len().min(fell + 2)];
        let mut guilty = nearby;
        for suspects in [first_silent, nearby, &all] {
            if !self.retry(suspects)?.1 {
                continue;
            }
            guilty = suspects;
            while guilty.len() > 1 {
                let (early, late) = guilty.split_at(guilty.len() / 2);
                guilty = match self.retry(early)?.1 {
                    true => early,
                    false if self.retry(late)?.1 => late,
                    false => break,
                };
            }
            if guilty.len() == 1
                && let Some(faulty) = self.retry(guilty)?.0.pop().flatten()
            {
                let origin = faulty.input.seed;
                if self.attribute(&faulty) {
                    return Ok(true);
                }
                let shrunk = self.shrink(faulty)?;
                return self.record(shrunk, origin).map(|()| true);
            }
            break;
        }
        let probes: Vec<Probe> =
            guilty.iter().map(|(_, input)| self.generator.probe(input)).collect();
        self.doubt_outage(&probes, how).map(|()| false)
    }
}
