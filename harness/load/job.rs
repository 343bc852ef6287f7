//! One thread's share of a load run: it places calls on time and counts how they end.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::latencies::Latencies;
use super::mix::Mix;
use super::schedule::Plan;
use super::tally::{Class, Delay, Tally};
use super::timeline::Timeline;
use crate::call::{Arrival, Conclusion, Ending, Finding, Outcome, Packet, Proof, Time, Verdict};
use crate::driver::{Job, Next, Order};
use crate::report::{Message, Sample};

/// This far behind its plan, a run has nothing left to measure and stops placing calls.
pub(super) const HOPELESS: Duration = Duration::from_secs(5);
/// The most calls that can be open at once, over all threads.
pub(super) const MOST_OPEN: usize = 2_000_000;
/// How many misrouted calls are kept whole.
pub(super) const SAMPLES: usize = 10;

/// Running totals, for the progress line.
#[derive(Debug, Default)]
pub(crate) struct Live {
    pub placed: AtomicU64,
    pub completed: AtomicU64,
    pub failed: AtomicU64,
    pub misrouted: AtomicU64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum GaveUp {
    Behind,
    Full,
}

#[derive(Default)]
pub(super) struct CaseTally {
    pub tally: Tally<2>,
    /// Its first call that did not go as it should, and the first misrouted one if there is one.
    pub example: Option<(Class, Sample)>,
    pub went_through: bool,
    pub needs_control: bool,
}

impl CaseTally {
    fn wants(&self, class: &Class) -> bool {
        let rank =
            |class: &Class| [matches!(class, Class::Misrouted), matches!(class, Class::Failed(_))];
        self.example.as_ref().is_none_or(|(kept, _)| rank(class) > rank(kept))
    }

    pub(super) fn add(&mut self, other: Self) {
        self.tally.add(&other.tally);
        self.went_through |= other.went_through;
        self.needs_control |= other.needs_control;
        if let Some(example) = other.example.filter(|(class, _)| self.wants(class)) {
            self.example = Some(example);
        }
    }
}

/// A second whose calls have not all ended.
struct OpenSecond {
    second: u64,
    open: u64,
    tally: Tally<3>,
}

/// What a job has gathered, besides what it hands to the timeline.
#[derive(Default)]
pub(super) struct Gathered {
    pub cases: FxHashMap<usize, CaseTally>,
    pub samples: Vec<Sample>,
    /// Setup, ringing and rejection latencies, counted from when each call really left.
    pub unlagged: [Latencies<3>; 4],
    pub misrouted_uncounted: u64,
    pub most_open: u64,
    pub last_sent: Time,
    pub gave_up: Option<GaveUp>,
}

pub(super) struct LoadJob<'a> {
    thread: usize,
    most_open: usize,
    mix: &'a Mix<'a>,
    timeline: &'a Mutex<Timeline>,
    live: &'a Live,
    warm_up: Duration,
    times: Box<dyn Iterator<Item = (usize, Time)> + Send>,
    upcoming: Option<(usize, Time)>,
    seconds: VecDeque<OpenSecond>,
    /// What is wrong with calls that have arrived and not yet ended.
    wrong: FxHashMap<u64, Vec<Finding>>,
    gathered: Gathered,
}

impl<'a> LoadJob<'a> {
    pub(super) fn new(
        (thread, threads): (usize, usize),
        plan: &Plan,
        mix: &'a Mix<'a>,
        timeline: &'a Mutex<Timeline>,
        live: &'a Live,
    ) -> Self {
        let mut times = Box::new(
            plan.shard
                .unwrap_or_default()
                .of(plan.times())
                .enumerate()
                .skip(thread)
                .step_by(threads),
        );
        Self {
            thread,
            most_open: MOST_OPEN / threads,
            mix,
            timeline,
            live,
            warm_up: plan.warm_up,
            upcoming: times.next(),
            times,
            seconds: VecDeque::new(),
            wrong: FxHashMap::default(),
            gathered: Gathered::default(),
        }
    }

    /// `None` in the warm-up.
    fn second_of(&self, planned: Time) -> Option<u64> {
        planned.checked_sub(self.warm_up).map(|time| time.as_secs())
    }

    /// Hands in the seconds that are over.
    fn hand_in(&mut self) {
        let placing =
            self.upcoming.map_or(u64::MAX, |(_, planned)| self.second_of(planned).unwrap_or(0));
        while let Some(done) =
            self.seconds.pop_front_if(|front| front.open == 0 && front.second < placing)
        {
            let mut timeline = self.timeline.lock().unwrap_or_else(PoisonError::into_inner);
            timeline.hand_in(done.second, &done.tally);
            timeline.reach(self.thread, done.second + 1);
        }
    }

    pub(super) fn finish(mut self) -> Gathered {
        self.upcoming = None;
        self.hand_in();
        self.timeline.lock().unwrap_or_else(PoisonError::into_inner).reach(self.thread, u64::MAX);
        self.gathered
    }

    fn sample(&self, serial: u64, findings: Vec<Finding>, transcript: Vec<Packet>) -> Sample {
        let (index, draw) = self.mix.pick(serial);
        let (case, test) = self.mix.cases[index];
        let messages = transcript.into_iter().map(Message::from).collect();
        Sample { case: case.id.clone(), sent: test.call.describe(draw), findings, messages }
    }

    /// Keeps a call that was not as expected, if it is the first of its kind.
    fn keep(&mut self, serial: u64, class: Class, findings: Vec<Finding>, transcript: Vec<Packet>) {
        if class == Class::Misrouted && self.gathered.samples.len() < SAMPLES {
            let sample = self.sample(serial, findings.clone(), transcript);
            self.gathered.samples.push(sample);
        }
        let (index, _) = self.mix.pick(serial);
        if self.gathered.cases.entry(index).or_default().wants(&class) {
            let example = Some((class, self.sample(serial, findings, Vec::new())));
            self.gathered.cases.entry(index).or_default().example = example;
        }
    }
}

fn fails(findings: &[Finding]) -> bool {
    findings.iter().any(|finding| finding.verdict == Verdict::Fail)
}

/// `arriving` is what was wrong where the call arrived, and `conclusion` with how it ended.
fn classify(arriving: &[Finding], conclusion: &Conclusion, ending: &Ending) -> Class {
    let ending_wrong = &conclusion.findings[..];
    // A target that turns a call away untried, as under overload, has not misrouted it.
    let was_routed = !ending.offered.is_empty() || ending.went_through();
    if fails(arriving) || (conclusion.wrong_route && was_routed && fails(ending_wrong)) {
        return Class::Misrouted;
    }
    let only_advice =
        ending_wrong.iter().all(|f| f.verdict == Verdict::Warn && f.requirement.is_some());
    Class::Failed(match &ending.outcome {
        _ if ending_wrong.is_empty() => return Class::Completed,
        Outcome::Broke(_) => "crashed, hung or answered unreadably".into(),
        Outcome::Abandoned => return Class::Abandoned,
        Outcome::Rejected { status: 400..500, .. } if only_advice => return Class::Completed,
        Outcome::Rejected { status, .. } => format!("rejected with {status}"),
        Outcome::Redirected { .. } if fails(ending_wrong) => return Class::Misrouted,
        Outcome::Redirected { status, .. } => format!("redirected with {status}"),
        Outcome::Unanswered(_) => "no final answer".into(),
        Outcome::Answered => {
            ending.release.fault().unwrap_or_else(|| "answered, but by no peer".into())
        }
    })
}

impl Job for LoadJob<'_> {
    fn next(&mut self, now: Time, open: usize) -> Next<'_> {
        let Some((serial, planned)) = self.upcoming else { return Next::Done };
        if planned > now {
            return Next::At(planned);
        }
        if now - planned > HOPELESS || open >= self.most_open {
            self.gathered.gave_up =
                Some(if open >= self.most_open { GaveUp::Full } else { GaveUp::Behind });
            self.upcoming = None;
            return Next::Done;
        }
        self.upcoming = self.times.next();
        self.gathered.most_open = self.gathered.most_open.max(open as u64 + 1);
        self.live.placed.fetch_add(1, Relaxed);
        match (self.second_of(planned), self.seconds.back_mut()) {
            (Some(second), Some(last)) if last.second == second => last.open += 1,
            (Some(second), _) => {
                self.seconds.push_back(OpenSecond { second, open: 1, tally: Tally::default() })
            }
            (None, _) => {}
        }
        let (index, draw) = self.mix.pick(serial as u64);
        Next::Place(Order {
            serial: serial as u64,
            call: &self.mix.cases[index].1.call,
            draw,
            planned,
        })
    }

    fn arrived(&mut self, serial: u64, arrival: &Arrival<'_>, late: bool) -> bool {
        let (index, draw) = self.mix.pick(serial);
        let (case, test) = self.mix.cases[index];
        let findings = test.check_arrival(&case.requirements, arrival, draw);
        let misrouted = fails(&findings);
        if late && misrouted {
            self.gathered.misrouted_uncounted += 1;
            self.keep(serial, Class::Misrouted, findings, Vec::new());
        } else if !late && !findings.is_empty() {
            self.wrong.entry(serial).or_default().extend(findings);
        }
        misrouted && self.gathered.samples.len() < SAMPLES
    }

    fn ended(&mut self, serial: u64, mut ending: Ending) {
        let (index, draw) = self.mix.pick(serial);
        let (case, test) = self.mix.cases[index];
        let mut findings = self.wrong.remove(&serial).unwrap_or_default();
        let conclusion = test.conclude(&case.requirements, &ending, draw);
        let class = classify(&findings, &conclusion, &ending);
        match class {
            Class::Completed => self.live.completed.fetch_add(1, Relaxed),
            Class::Failed(_) => self.live.failed.fetch_add(1, Relaxed),
            Class::Misrouted => self.live.misrouted.fetch_add(1, Relaxed),
            Class::Abandoned => 0,
        };
        findings.extend(conclusion.findings);
        let second = self.second_of(ending.planned);
        if !findings.is_empty()
            && class != Class::Abandoned
            && (second.is_some() || class == Class::Misrouted)
        {
            self.keep(serial, class.clone(), findings, std::mem::take(&mut ending.transcript));
        }
        let Some(second) = second else {
            self.gathered.misrouted_uncounted += u64::from(class == Class::Misrouted);
            return;
        };

        let own = self.gathered.cases.entry(index).or_default();
        own.tally.record(&class, &ending);
        own.went_through |= ending.went_through() && class != Class::Misrouted;
        own.needs_control |= class == Class::Completed && conclusion.needs == Some(Proof::Control);
        self.gathered.last_sent = self.gathered.last_sent.max(ending.planned + ending.lag);
        let mut unlagged = |delay: Delay, until: Time| {
            self.gathered.unlagged[delay as usize].record(until.saturating_sub(ending.sent))
        };
        match ending.outcome {
            Outcome::Answered => {
                unlagged(Delay::Setup, ending.concluded);
                unlagged(Delay::Srd, ending.progressed());
            }
            Outcome::Rejected { .. } if class == Class::Completed => {
                unlagged(Delay::Rejection, ending.progressed())
            }
            Outcome::Rejected { .. } => unlagged(Delay::Failure, ending.progressed()),
            Outcome::Redirected { .. } if class == Class::Completed => {
                unlagged(Delay::Setup, ending.concluded)
            }
            _ => {}
        }
        if let Ok(at) = self.seconds.binary_search_by_key(&second, |open| open.second) {
            self.seconds[at].tally.record(&class, &ending);
            self.seconds[at].open -= 1;
        }
        self.hand_in();
    }
}
