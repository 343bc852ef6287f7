//! `dialproof load`.

use std::time::Duration;

use super::job::Common;
use super::run::positive_duration;
use super::{Error, progress};
use crate::call::Verdict;
use crate::driver::sip::MOST_CALLS;
use crate::input::parse_duration;
use crate::load::{FindMax, Plan, Settings, Threshold};
use crate::report::Stage;

/// RFC 7502 4.10's defaults.
const SEARCH_START: f64 = 100.0;
const SEARCH_CALLS: u64 = 50_000;
/// The length of a quick trial, and how long its calls wait.
const QUICK: Duration = Duration::from_secs(2);
const TIMER_B: Duration = Duration::from_secs(32);

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Arrivals {
    Constant,
    Poisson,
}

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    common: Common,

    /// Calls a second; with --find-max, the rate to start from
    #[arg(long, value_name = "N", value_parser = positive_rate, required_unless_present_any = ["steps", "find_max"], help_heading = "Traffic")]
    rate: Option<f64>,

    /// Stop after this many calls; with --find-max, the calls in each trial
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), conflicts_with = "duration", help_heading = "Traffic")]
    calls: Option<u64>,

    /// Stop after this long; with --find-max, the length of each trial
    #[arg(long, value_name = "TIME", value_parser = positive_duration, help_heading = "Traffic")]
    duration: Option<Duration>,

    /// Rise from nothing to --rate over this much of the run
    #[arg(long, value_name = "TIME", value_parser = positive_duration, conflicts_with = "find_max", help_heading = "Traffic")]
    ramp: Option<Duration>,

    /// Steps and ramps in place of --rate, such as 100:30s,100..500:1m,500:30s
    #[arg(long, value_name = "RATE:TIME,...", value_delimiter = ',', value_parser = stage, conflicts_with_all = ["rate", "calls", "duration", "ramp", "find_max"], help_heading = "Traffic")]
    steps: Vec<Stage>,

    /// How calls are spaced
    #[arg(long, value_enum, default_value = "constant", help_heading = "Traffic")]
    arrivals: Arrivals,

    /// The seed of Poisson arrivals
    #[arg(long, value_name = "N", default_value = "1", help_heading = "Traffic")]
    seed: u64,

    /// Send calls for this long first, and leave them out of the figures
    #[arg(long, value_name = "TIME", value_parser = parse_duration, default_value = "0s", help_heading = "Traffic")]
    warm_up: Duration,

    /// How long each answered call stays up
    #[arg(long, value_name = "TIME", value_parser = parse_duration, default_value = "0s", help_heading = "Traffic")]
    hold: Duration,

    /// How long a call waits for its final answer [default: 32s, or 2s with --quick]
    #[arg(long, value_name = "TIME", value_parser = positive_duration, help_heading = "Traffic")]
    timeout: Option<Duration>,

    /// Threads that place and answer calls [default: as many as the rate needs, up to one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..), help_heading = "Traffic")]
    threads: Option<u8>,

    /// Give the kernel one message at a time, so that a capture on this machine shows each alone
    #[arg(long, help_heading = "Traffic")]
    no_offload: bool,

    /// A limit to keep, such as 'p99<20ms', 'failed<0.1%' or 'ser>=99%'. May be repeated [default:
    /// no failed and no misrouted call]
    #[arg(long, value_name = "LIMIT", help_heading = "Verdict")]
    threshold: Vec<Threshold>,

    /// Search for the highest rate that keeps every threshold, as RFC 7502 does
    #[arg(long, conflicts_with = "shard", help_heading = "Search")]
    find_max: bool,

    /// Search with short trials, doubling the rate and then halving the gap
    #[arg(long, requires = "find_max", help_heading = "Search")]
    quick: bool,

    /// Try no rate above this
    #[arg(long, value_name = "N", value_parser = positive_rate, default_value = "10000000", requires = "find_max", help_heading = "Search")]
    max_rate: f64,

    /// Give up after this many trials
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000), default_value = "200", requires = "find_max", help_heading = "Search")]
    max_trials: u16,
}

fn rate(text: &str) -> Result<f64, String> {
    let rate = text.parse().ok().filter(|&rate| rate == 0.0 || (0.001..=1e9).contains(&rate));
    rate.ok_or_else(|| format!("`{text}` is not a number of calls a second"))
}

pub(super) fn positive_rate(text: &str) -> Result<f64, String> {
    rate(text).and_then(
        |rate| if rate > 0.0 { Ok(rate) } else { Err("it must be more than zero".into()) },
    )
}

fn stage(text: &str) -> Result<Stage, String> {
    let (rates, time) = text.split_once(':').ok_or("write RATE:TIME or FROM..TO:TIME")?;
    let (from, to) = rates.split_once("..").unwrap_or((rates, rates));
    Ok(Stage { from: rate(from)?, to: rate(to)?, seconds: positive_duration(time)?.as_secs_f64() })
}

impl Arguments {
    fn plan(&self) -> Result<Plan, String> {
        let (calls, duration) = match (self.calls, self.duration) {
            (None, None) if self.quick => (None, Some(QUICK)),
            (None, None) if self.find_max => (Some(SEARCH_CALLS), None),
            (None, None) if self.steps.is_empty() => {
                return Err("--rate needs --calls or --duration".into());
            }
            given => given,
        };
        let mut stages = self.steps.clone();
        if stages.is_empty() {
            let (rate, ramp) =
                (self.rate.unwrap_or(SEARCH_START), self.ramp.unwrap_or_default().as_secs_f64());
            let steady = match duration {
                Some(duration) if duration.as_secs_f64() < ramp => {
                    return Err("--ramp is longer than --duration".into());
                }
                Some(duration) => duration.as_secs_f64() - ramp,
                None => (calls.unwrap_or(0) as f64 / rate - ramp / 2.0).max(0.0),
            };
            stages.extend(self.ramp.map(|_| Stage { from: 0.0, to: rate, seconds: ramp }));
            stages.push(Stage::steady(rate, steady));
        }
        let plan = Plan {
            stages,
            calls,
            warm_up: self.warm_up,
            poisson: self.arrivals == Arrivals::Poisson,
            seed: self.seed,
            shard: self.common.shard,
        };
        let warm_up_calls = (plan.peak_rate() * self.warm_up.as_secs_f64()) as u64;
        match plan.expected_calls() {
            0 => Err("this plan places no call".into()),
            calls if calls.saturating_add(warm_up_calls) > MOST_CALLS / 2 => {
                Err(format!("a run places at most {} calls", MOST_CALLS / 2))
            }
            _ => Ok(plan),
        }
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let Arguments { quick, max_rate, max_trials, .. } = *arguments;
    let settings = Settings {
        plan: arguments.plan().map_err(Error::Usage)?,
        hold: arguments.hold,
        timeout: arguments.timeout.unwrap_or(if quick { QUICK } else { TIMER_B }),
        threads: arguments.threads.map(usize::from),
        offload: !arguments.no_offload,
        thresholds: arguments.threshold.clone(),
        find_max: arguments.find_max.then_some(FindMax {
            quick,
            max_rate,
            max_trials: max_trials.into(),
        }),
    };
    let common = &arguments.common;
    let options = format!(
        "{:?}",
        (
            Plan { shard: None, ..settings.plan.clone() },
            settings.hold,
            settings.timeout,
            &settings.thresholds
        )
    );
    common.conduct(common.load(None)?, (&Default::default(), &options), |rig, work, _, results| {
        progress::show(|progress| crate::load::load(rig, work, settings, progress, results))
    })
}
