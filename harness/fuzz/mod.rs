//! `dialproof fuzz`: variants of the cases' calls, sent in rounds, and the distinct faults that they show.

mod bench;
mod dialling;
mod edit;
mod findings;
#[cfg(any(test, feature = "fuzzing"))]
pub(crate) mod guided;
mod input;
mod oracle;
mod reading;
mod routing;
mod seeds;
mod shrink;
mod signalling;
#[cfg(test)]
mod tests;
mod triage;
mod written;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::time::{Duration, Instant};

use self::bench::Bench;
use self::findings::{Faulty, Findings, SUITE};
use self::input::{Generator, Input, Probe};
use self::triage::{MOST_FINDINGS, Sent};
use crate::call::{Case, Suite, Verdict};
use crate::driver::Trouble;
use crate::input::Target;
use crate::report::{CaseResult, Folder, FuzzResults, Results, Shard};
use crate::rig::{Other, Rig, Way};

/// Rounds start small, so that a common fault is known before it has cost much, and then double.
const FIRST_ROUND: usize = 128;
const LONGEST_ROUND: usize = 4096;
/// Over SIP, a round is cut to about this long.
const ROUND_SECONDS: f64 = 15.0;
/// How many seeds of each subject are tried as control calls.
const CONTROLS_TRIED: usize = 8;

pub(crate) struct Settings<'a> {
    pub seed: u64,
    pub shard: Shard,
    pub cases: u64,
    pub duration: Option<Duration>,
    /// Calls a second over SIP.
    pub rate: f64,
    pub timeout: Duration,
    /// Calls go over SIP to a system that may pass them on.
    pub live: bool,
    pub against: Option<&'a Target>,
    /// The command that runs a suite file on the target.
    pub replay: &'a dyn Fn(&Path) -> String,
}

pub(crate) enum Event<'a> {
    /// How many inputs have been sent so far.
    Sent(u64),
    Found(&'a str),
}

struct Campaign<'a> {
    generator: Generator,
    bench: Bench<'a>,
    findings: Findings<'a>,
    /// What went wrong and could not be pinned on an input.
    doubts: Vec<CaseResult>,
    totals: FuzzResults,
    by_edit: BTreeMap<&'static str, u64>,
    /// For each subject, how many inputs it had and how many of them were judged.
    by_subject: BTreeMap<&'static str, (u64, u64)>,
    /// The subjects of which some call has gone through.
    proven: BTreeSet<&'static str>,
    tell: &'a mut dyn FnMut(Event<'_>),
}

impl Campaign<'_> {
    fn is_stopped(&self) -> bool {
        self.bench.lost || self.bench.rig.stop.requested()
    }

    /// Sends some seeds as they stand, so that one which goes through can serve as a control.
    fn find_controls(&mut self) -> Result<(), Trouble> {
        let mut taken: BTreeMap<(&str, &str), usize> = BTreeMap::new();
        let seeds = self.generator.seeds.iter().enumerate();
        let fit = seeds.filter(|(_, seed)| {
            let count = taken
                .entry((
                    seed.subject.name(),
                    if seed.subject.reads_uris() { &seed.family } else { "" },
                ))
                .or_default();
            *count += usize::from(seed.test.must_deliver());
            seed.test.must_deliver() && *count <= CONTROLS_TRIED
        });
        let inputs: Vec<Input> = fit.map(|(seed, _)| Input::bare(seed)).collect();
        let mut probes: Vec<Probe> =
            inputs.iter().map(|input| self.generator.probe(input)).collect();
        let (round, mut suspects) = (self.bench.round(&mut probes, None, false)?, Vec::new());
        for ((input, probe), seen) in inputs.into_iter().zip(probes).zip(round.seen) {
            self.proven
                .extend(seen.went_through.then(|| self.generator.seeds[input.seed].subject.name()));
            suspects.extend(Faulty::new(0, input, probe, seen).filter(|_| round.down.is_none()));
        }
        self.triage(suspects)
    }

    /// Sends one round, and returns the inputs that it did not get to.
    fn round(&mut self, inputs: Vec<Sent>, until: Option<Instant>) -> Result<Vec<Sent>, Trouble> {
        let (mut sent, mut probes) =
            (Vec::with_capacity(inputs.len()), Vec::with_capacity(inputs.len()));
        for (index, input) in inputs {
            let probe = self.generator.probe(&input);
            if self.findings.is_costly(&input, &probe, self.generator.seeds[input.seed].subject) {
                self.totals.withheld += 1;
            } else {
                sent.push((index, input));
                probes.push(probe);
            }
        }
        let round = self.bench.round(&mut probes, until, false)?;
        let blamed =
            round.down.as_ref().map_or(Ok(false), |how| self.hunt(&sent, &round.seen, how))?;
        // What an ailing target did shows nothing, so it is sent again once the culprit is withheld.
        let repeat = blamed && !self.is_stopped();
        let (mut left, mut suspects) = (Vec::new(), Vec::new());
        for (((index, input), probe), seen) in sent.into_iter().zip(probes).zip(round.seen) {
            if !seen.placed || (repeat && (seen.silent || seen.symptom().is_some())) {
                left.push((index, input));
                continue;
            }
            self.totals.inputs += 1;
            self.totals.unjudged += u64::from(!seen.judged);
            let subject = self.generator.seeds[input.seed].subject.name();
            self.proven.extend(seen.went_through.then_some(subject));
            let counts = self.by_subject.entry(subject).or_default();
            *counts = (counts.0 + 1, counts.1 + u64::from(seen.judged));
            probe.applied.names().for_each(|name| *self.by_edit.entry(name).or_default() += 1);
            suspects
                .extend(Faulty::new(index, input, probe, seen).filter(|_| round.down.is_none()));
        }
        self.triage(suspects)?;
        (self.tell)(Event::Sent(self.totals.inputs));
        Ok(left)
    }

    fn run(&mut self, settings: &Settings<'_>) -> Result<(), Trouble> {
        self.find_controls()?;
        let until = settings.duration.map(|duration| Instant::now() + duration);
        let paced =
            self.generator.target.sip.as_ref().map(|_| (settings.rate * ROUND_SECONDS) as usize);
        let longest = paced.map_or(LONGEST_ROUND, |calls| calls.clamp(1, 16 * LONGEST_ROUND));
        let (mut indexes, mut inputs, mut size) =
            (settings.shard.of(0..settings.cases), Vec::new(), FIRST_ROUND.min(longest));
        while !self.is_stopped()
            && until.is_none_or(|until| Instant::now() < until)
            && self.findings.all.len() < MOST_FINDINGS
        {
            let fresh = indexes.by_ref().take(size.saturating_sub(inputs.len()));
            inputs.extend(fresh.map(|index| (index, self.generator.nth(settings.seed, index))));
            if inputs.is_empty() {
                break;
            }
            inputs = self.round(inputs, until)?;
            size = longest.min(size * if paced.is_some() { 4 } else { 2 });
        }
        self.account_for_outage()?;
        if self.bench.rig.stop.requested() { Err(Trouble::Interrupted) } else { Ok(()) }
    }

    /// One case for each finding and doubt, and one for each subject that has no finding.
    fn report(self, seconds: f64, results: &mut Results) {
        let Self { findings, doubts, mut totals, generator, bench, .. } = self;
        for (&name, &(inputs, judged)) in &self.by_subject {
            totals.by_subject.insert(name.into(), inputs);
            let seed = generator.seeds.iter().find(|seed| seed.subject.name() == name);
            let Some(seed) =
                seed.filter(|_| findings.all.iter().all(|found| found.subject.name() != name))
            else {
                continue;
            };
            let (verdict, reason) = match (self.proven.contains(name), judged * 2 >= inputs) {
                _ if bench.obscured > 0 && bench.rig.way(&seed.test.call.from) == Way::Sip => (
                    Verdict::Inconclusive,
                    format!(
                        "{} inputs seemed to go wrong while calls with no mark reached the peers, so none could be blamed",
                        bench.obscured
                    ),
                ),
                (true, true) => (Verdict::Pass, format!("nothing found in {inputs} inputs")),
                (true, false) => (
                    Verdict::Inconclusive,
                    format!("only {judged} of {inputs} inputs could be judged"),
                ),
                (false, _) => (
                    Verdict::Inconclusive,
                    "no control call went through, so refusals say nothing".into(),
                ),
            };
            let case = CaseResult::new(format!("{SUITE}/{name}"), verdict, seed.place.clone());
            results.cases.push(CaseResult {
                reason: Some(reason),
                again: Some(results.again.clone()),
                ..case
            });
        }
        if findings.all.len() >= MOST_FINDINGS {
            results.notes.push(format!("The run stopped at {MOST_FINDINGS} findings."));
        }
        if bench.lost {
            results.incomplete =
                Some("the target went down, and has no `start` command to restart it".into());
        }
        for found in findings.all {
            results.cases.push(found.case);
            totals.findings.push(found.summary);
        }
        results.cases.extend(doubts);
        results.cases.sort_by(|a, b| a.id.cmp(&b.id));
        totals.by_edit =
            self.by_edit.into_iter().map(|(name, count)| (name.into(), count)).collect();
        totals.per_second = (totals.inputs as f64 / seconds).round();
        results.fuzz = Some(totals);
    }
}

/// Fuzzes with `cases` as seeds, which are some of those in `suites`, and fills in `results`.
pub(crate) fn fuzz(
    rig: &mut Rig,
    (suites, cases): (&[Suite], &[&Case]),
    settings: &Settings<'_>,
    folder: &Folder,
    tell: &mut dyn FnMut(Event<'_>),
    results: &mut Results,
) -> Result<(), Trouble> {
    // Any finding fails the job, even one that would only be a warning in `run`.
    results.strict = true;
    let other = settings.against.map(|target| Other::open(target, rig)).transpose()?;
    let mut seeds = seeds::gather(&rig.target, suites, cases);
    seeds.retain(|seed| other.as_ref().is_none_or(|other| other.lacks(&seed.test.call).is_none()));
    let Some(generator) = Generator::new(&rig.target, settings.live, seeds) else {
        results.incomplete = Some("no case can serve as a seed for this target".into());
        return Ok(());
    };
    let (gap, timeout) = (Duration::from_secs_f64(1.0 / settings.rate), settings.timeout);
    let against = settings.against.map(|target| target.name.clone());
    let mut campaign = Campaign {
        generator,
        bench: Bench {
            rig,
            other,
            gap,
            timeout,
            controls: Vec::new(),
            lost: false,
            obscured: 0,
            outage: None,
        },
        findings: Findings::new(folder, settings.replay),
        doubts: Vec::new(),
        totals: FuzzResults { seed: settings.seed, against, ..FuzzResults::default() },
        by_edit: BTreeMap::new(),
        by_subject: BTreeMap::new(),
        proven: BTreeSet::new(),
        tell,
    };
    let began = Instant::now();
    let ended = campaign.run(settings);
    campaign.report(began.elapsed().as_secs_f64(), results);
    ended
}
