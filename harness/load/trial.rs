//! Offers one plan's calls, and works out the figures and whether they can be trusted.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use super::job::{Gathered, GaveUp, HOPELESS, Live, LoadJob, MOST_OPEN, SAMPLES};
use super::mix::Mix;
use super::timeline::Timeline;
use super::{Plan, Settings};
use crate::driver::{Conduct, Health, Job};
use crate::report::text::latency;
use crate::report::{Conditions, LoadResults};
use crate::rig::{Rig, Way};

/// One thread is given up to this many calls a second. More threads than needed only cost CPU.
const RATE_PER_THREAD: f64 = 40_000.0;
/// Above this rate calls leave in batches, each gathered for at most [`TICK`].
const BATCH_ABOVE: f64 = 1_000.0;
const TICK: Duration = Duration::from_micros(950);

/// Send lag beyond which a run is not valid. A busy machine's hiccups stay well inside these.
const WORST_MEDIAN_LAG_MS: f64 = 10.0;
const WORST_P99_LAG_MS: f64 = 100.0;
/// The most datagrams that our own sockets may drop, for each call attempted.
const WORST_DROPS: f64 = 0.001;

pub(super) struct Trial {
    pub load: LoadResults,
    pub gathered: Gathered,
    pub health: Health,
}

pub(super) fn offer(
    rig: &mut Rig,
    mix: &Mix<'_>,
    plan: &Plan,
    settings: &Settings,
    live: &Live,
) -> Trial {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let way = rig.way(&mix.cases[0].1.call.from);
    let shard = plan.shard.unwrap_or_default();
    let needed = if way == Way::Sip {
        (plan.peak_rate() / f64::from(shard.count) / RATE_PER_THREAD).ceil() as usize
    } else {
        1
    };
    let threads = settings.threads.unwrap_or(needed.clamp(1, cores));
    let mut timeline = Timeline::new(threads);
    timeline.kept = plan.shard.map(|_| Vec::new());
    let timeline = Mutex::new(timeline);
    let mut jobs: Vec<_> =
        (0..threads).map(|own| LoadJob::new((own, threads), plan, mix, &timeline, live)).collect();
    let conduct = Conduct {
        timeout: settings.timeout,
        hold: settings.hold,
        tick: if plan.peak_rate() > BATCH_ABOVE { TICK } else { Duration::ZERO },
        offload: settings.offload,
        open_loop: true,
        ..Conduct::default()
    };
    let began = SystemTime::now();
    let health = rig.drive(way, jobs.iter_mut().map(|job| job as &mut dyn Job).collect(), &conduct);
    let mut gathered = jobs.into_iter().map(LoadJob::finish).reduce(merge).unwrap_or_default();
    let Timeline { seconds, overall, kept, .. } =
        timeline.into_inner().unwrap_or_else(PoisonError::into_inner);

    let figures = overall.figures();
    let cut_short = health.stopped.is_some() || gathered.gave_up.is_some();
    let planned = if cut_short {
        shard.share(plan.expected_calls()).max(figures.attempted)
    } else {
        figures.attempted
    };
    let placing =
        gathered.last_sent.saturating_sub(plan.warm_up).as_secs_f64() + 1.0 / plan.peak_rate();
    let by_case = gathered
        .cases
        .iter()
        .map(|(&index, own)| (mix.cases[index].0.id.clone(), own.tally.figures()));
    let mut load = LoadResults {
        planned,
        not_sent: planned - figures.attempted,
        achieved_rate: figures.attempted as f64 / placing,
        figures,
        socket_drops: health.dropped,
        misrouted_uncounted: gathered.misrouted_uncounted,
        most_open: gathered.most_open,
        conditions: Conditions {
            transport: rig.transports(way),
            arrivals: if plan.poisson { "poisson" } else { "constant" }.into(),
            seed: plan.seed,
            stages: plan.stages.clone(),
            warm_up_s: plan.warm_up.as_secs_f64(),
            hold_s: settings.hold.as_secs_f64(),
            timeout_s: settings.timeout.as_secs_f64(),
            threads,
        },
        histograms: overall.histograms(),
        by_case: by_case.collect(),
        by_second: seconds,
        samples: std::mem::take(&mut gathered.samples),
        ..LoadResults::default()
    };
    load.tallies = kept.map(|by_second| {
        let by_case = gathered.cases.iter().map(|(&index, own)| (mix.cases[index].0.id.as_str(), &own.tally));
        serde_json::json!({"began": began, "by_second": by_second, "by_case": by_case.collect::<Vec<_>>(), "unlagged": gathered.unlagged})
    });
    load.invalid_because = diagnose(&load, gathered.gave_up);
    if health.marks_lost() {
        let why = "the target passes on no mark, so concurrent calls cannot be told apart and none was checked; `run` places them one at a time";
        load.invalid_because.push(why.into());
    }
    load.valid = load.invalid_because.is_empty();
    load.thresholds =
        settings.thresholds.iter().map(|t| t.judge(&load, &overall, &gathered.unlagged)).collect();
    Trial { load, gathered, health }
}

fn merge(mut all: Gathered, other: Gathered) -> Gathered {
    for (index, own) in other.cases {
        all.cases.entry(index).or_default().add(own);
    }
    all.samples.extend(other.samples);
    all.samples.truncate(SAMPLES);
    all.unlagged.iter_mut().zip(&other.unlagged).for_each(|(own, theirs)| own.add(theirs));
    all.misrouted_uncounted += other.misrouted_uncounted;
    all.most_open += other.most_open;
    all.last_sent = all.last_sent.max(other.last_sent);
    all.gave_up = all.gave_up.or(other.gave_up);
    all
}

/// The ways in which Dialproof itself spoilt the figures. None of them depends on the target.
pub(super) fn diagnose(load: &LoadResults, gave_up: Option<GaveUp>) -> Vec<String> {
    let mut reasons = Vec::new();
    reasons.extend(gave_up.map(|why| match why {
        GaveUp::Behind => {
            format!("Dialproof fell {HOPELESS:?} behind its plan and stopped placing calls")
        }
        GaveUp::Full => format!("Dialproof reached its limit of {MOST_OPEN} open calls"),
    }));
    let lag = &load.figures.send_lag_ms;
    if lag.p50 > WORST_MEDIAN_LAG_MS || lag.p99 > WORST_P99_LAG_MS {
        reasons.push(format!(
            "Dialproof placed its calls late (send lag {} at p50, {} at p99); lower the rate or give it more CPU",
            latency(lag.p50),
            latency(lag.p99)
        ));
    }
    if load.socket_drops as f64 > WORST_DROPS * load.figures.attempted as f64 {
        reasons.push(format!(
            "Dialproof's own sockets dropped {} datagrams; lower the rate or raise net.core.rmem_max",
            load.socket_drops
        ));
    }
    reasons
}
