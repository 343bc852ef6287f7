//! The distinct faults found so far: which one an input belongs to, and each as a file and a result.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use super::bench::Seen;
use super::edit::Kinds;
use super::input::{Input, Probe};
use super::oracle::Symptom;
use super::routing::nowhere;
use super::seeds::{Seed, Subject};
use crate::call::{Alternative, Draw, Finding, Peer, Place, Requirement, Test, Verdict};
use crate::driver::Trouble;
use crate::input::Target;
use crate::report::{CaseResult, Folder, FuzzFinding, Message, suite};

pub(super) const SUITE: &str = "fuzz";

/// An input that went wrong, and how.
pub(super) struct Faulty {
    /// The number of the input that it was shrunk from.
    pub index: u64,
    pub input: Input,
    pub probe: Probe,
    pub symptom: Symptom,
    pub finding: Box<Finding>,
    pub transcript: Vec<crate::call::Packet>,
}

impl Faulty {
    pub(super) fn new(index: u64, input: Input, probe: Probe, seen: Seen) -> Option<Self> {
        let (symptom, finding) = seen.fault?;
        Some(Self { index, input, probe, symptom, finding, transcript: seen.transcript })
    }

    /// The test as a file can hold it: a rule that was broken becomes what is expected.
    pub(super) fn standalone(&self, target: &Target) -> Test {
        let mut test = self.probe.test.clone();
        let broken = test.rules.iter().find(|rule| {
            self.symptom == Symptom::Rule(rule.requirement.clone())
                && rule.at.iter().any(|peer| *peer.name == *self.finding.got.peer)
        });
        if let Some(rule) = broken {
            let others = target.peers.iter().map(|spec| spec.peer.clone());
            let others: Vec<Peer> = others.filter(|peer| !rule.at.contains(peer)).collect();
            let ruled =
                Alternative::Delivered { peers: rule.at.clone(), checks: rule.checks.clone() };
            let free = (!others.is_empty())
                .then_some(Alternative::Delivered { peers: others, checks: Vec::new() });
            test.expect = [ruled].into_iter().chain(free).chain([nowhere(target)]).collect();
        }
        test
    }
}

pub(super) struct Found {
    pub subject: Subject,
    kinds: Kinds,
    pub symptom: Symptom,
    pub summary: FuzzFinding,
    pub case: CaseResult,
}

pub(super) struct Findings<'a> {
    pub all: Vec<Found>,
    /// The seeds that fail as they stand, and the finding for each.
    bad_seeds: HashMap<usize, usize>,
    pub folder: &'a Folder,
    pub replay: &'a dyn Fn(&Path) -> String,
}

impl<'a> Findings<'a> {
    pub(super) fn new(folder: &'a Folder, replay: &'a dyn Fn(&Path) -> String) -> Self {
        Self { all: Vec::new(), bad_seeds: HashMap::new(), folder, replay }
    }

    /// Whether the probe is like one that takes seconds to go wrong.
    pub(super) fn is_costly(&self, input: &Input, probe: &Probe, subject: Subject) -> bool {
        let like = |(index, found): (usize, &Found)| match found.kinds.is_empty() {
            true => self.bad_seeds.get(&input.seed) == Some(&index),
            false => found.subject == subject && probe.applied.covers(found.kinds),
        };
        self.all.iter().enumerate().filter(|(_, found)| found.symptom.is_slow()).any(like)
    }

    /// Counts the input under a known finding, if one explains it.
    pub(super) fn attribute(&mut self, faulty: &Faulty, subject: Subject) -> bool {
        let (kinds, symptom) = (faulty.probe.applied, &faulty.symptom);
        // Further edits may change how a known fault shows, but they do not make it a crash.
        let alike = |found: &Found| {
            found.symptom == *symptom
                || (!symptom.is_fatal()
                    && !found.symptom.is_fatal()
                    && kinds.telling() != found.kinds)
        };
        let explains = |found: &Found| {
            found.subject == subject
                && !found.kinds.is_empty()
                && kinds.covers(found.kinds)
                && alike(found)
        };
        let by_seed =
            self.bad_seeds.get(&faulty.input.seed).copied().filter(|&at| alike(&self.all[at]));
        let known = by_seed.or_else(|| self.all.iter().position(explains));
        known.map(|at| self.all[at].summary.inputs += 1).is_some()
    }

    /// Writes `tests` as a suite, and returns the result that stands for it.
    pub(super) fn save(
        &self,
        name: &str,
        about: &str,
        requirement: &Arc<Requirement>,
        tests: &[Test],
    ) -> Result<(String, CaseResult), Trouble> {
        let numbered = |at: usize| if at == 0 { name.to_owned() } else { format!("{name}-{at}") };
        let cases: Vec<_> =
            tests.iter().enumerate().map(|(at, test)| (numbered(at), test)).collect();
        let text = suite::write(SUITE, about, requirement, &cases);
        let file = format!("findings/{name}.yaml");
        self.folder.save(&file, &text).map_err(|error| {
            Trouble::System("cannot save a finding", std::io::Error::other(error))
        })?;
        let path = self.folder.path().join(&file);
        let line = 1 + text.lines().take_while(|line| !line.starts_with("  - id:")).count();
        let place = Place { file: path.display().to_string().into(), line };
        let verdict = requirement.level.verdict_when_broken();
        let strict = if verdict == Verdict::Warn { " --strict" } else { "" };
        let case = CaseResult {
            again: Some((self.replay)(&path) + strict),
            reason: Some(about.into()),
            sent: tests.iter().take(1).flat_map(|test| test.call.describe(Draw::FIRST)).collect(),
            ..CaseResult::new(format!("{SUITE}/{name}"), verdict, place)
        };
        Ok((file, case))
    }

    /// Takes in an input that has been confirmed and shrunk. `origin` is the seed that it had before.
    /// Returns its id if it is new.
    pub(super) fn add(
        &mut self,
        faulty: Faulty,
        seed: &Seed,
        origin: usize,
        target: &Target,
    ) -> Result<Option<&str>, Trouble> {
        let kinds = faulty.probe.applied.telling();
        let edits: Vec<String> = kinds.names().map(str::to_owned).collect();
        let trigger = if kinds.is_empty() { seed.family.clone() } else { edits.join("-") };
        let name = format!("{}-{}-{trigger}", seed.subject.name(), faulty.symptom.name());
        let name: String = name
            .chars()
            .take(120)
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '-' })
            .collect();
        let known = self.all.iter().position(|found| found.case.id == format!("{SUITE}/{name}"));
        if kinds.is_empty() {
            let at = known.unwrap_or(self.all.len());
            self.bad_seeds.extend([(faulty.input.seed, at), (origin, at)]);
        }
        if let Some(at) = known {
            self.all[at].summary.inputs += 1;
            return Ok(None);
        }
        let requirement = faulty.symptom.requirement(&faulty.probe, seed);
        let about = match kinds.is_empty() {
            true => format!("The plain call from {} goes wrong.", seed.place),
            false => format!(
                "The call from {} goes wrong after the edit: {}.",
                seed.place,
                edits.join(", ")
            ),
        };
        let (file, mut case) =
            self.save(&name, &about, &requirement, &[faulty.standalone(target)])?;
        let Faulty { index, symptom, finding, transcript, .. } = faulty;
        case.checks = vec![requirement.id.clone()];
        case.findings =
            vec![Finding { verdict: case.verdict, requirement: Some(requirement), ..*finding }];
        case.messages = transcript.into_iter().map(Message::from).collect();
        let summary = FuzzFinding {
            id: case.id.clone(),
            symptom: symptom.name(),
            edits,
            inputs: 1,
            first: index,
            file,
        };
        self.all.push(Found { subject: seed.subject, kinds, symptom, summary, case });
        Ok(self.all.last().map(|found| found.case.id.as_str()))
    }
}
