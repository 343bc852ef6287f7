//! `dialproof fuzz`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::job::Common;
use super::load::positive_rate;
use super::run::positive_duration;
use super::selection::quoted;
use super::{Error, warn};
use crate::call::Verdict;
use crate::driver::Health;
use crate::fuzz::{Event, Settings};
use crate::input::{self, Sip, Target};
use crate::report::text::printable;

/// Calls a second, unless `--rate` is given: gentle for a real system, brisk for our own.
const RATE: f64 = 100.0;
const REFERENCE_RATE: f64 = 10_000.0;
const PROGRESS_EVERY: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    common: Common,
    /// The same seed gives the same inputs [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this many inputs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), required_unless_present = "duration")]
    cases: Option<u64>,
    /// Stop sending new inputs after this long
    #[arg(long, value_name = "TIME", value_parser = positive_duration)]
    duration: Option<Duration>,
    /// The most calls a second over SIP [default: 100, or 10000 for the built-in reference]
    #[arg(long, value_name = "N", value_parser = positive_rate)]
    rate: Option<f64>,
    /// How long a call over SIP waits for its final answer
    #[arg(long, value_name = "TIME", default_value = "2s", value_parser = positive_duration)]
    timeout: Duration,
    /// Report where the target differs from this one, in place of judging it by the standards
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    #[command(flatten)]
    gate: super::baseline::Arguments,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let common = &arguments.common;
    if common.redact {
        return Err(Error::Usage("findings must keep their numbers in order to replay; use `report --redact` on the results".into()));
    }
    let (target, mut suites) = common.load(None)?;
    let built_in = input::load(&[] as &[PathBuf], &target)?;
    let missing: Vec<_> = built_in
        .into_iter()
        .filter(|own| suites.iter().all(|given| given.name != own.name))
        .collect();
    suites.extend(missing);
    let against = arguments
        .against
        .as_deref()
        .map(|path| Target::load_shard(path, common.shard.unwrap_or_default().index))
        .transpose()?;
    let is_real =
        |target: &Target| target.sip.as_ref().is_some_and(|sip| !Sip::uses_reference(sip));
    let live = is_real(&target) || against.as_ref().is_some_and(is_real);
    if common.shard.is_some() && arguments.seed.is_none() {
        return Err(Error::Usage("the shards of a fuzz run need one --seed".into()));
    }
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u32(..).into());
    common.conduct(
        (target, suites),
        (
            &arguments.gate,
            &format!(
                "fuzz {seed} {:?}",
                (
                    arguments.cases,
                    arguments.duration,
                    arguments.rate,
                    arguments.timeout,
                    &arguments.against
                )
            ),
        ),
        |rig, (_, suites, cases), folder, results| {
            let mut shown = Instant::now();
            let settings = Settings {
                seed,
                shard: common.shard.unwrap_or_default(),
                cases: arguments.cases.unwrap_or(u64::MAX),
                duration: arguments.duration,
                rate: arguments.rate.unwrap_or(if live { RATE } else { REFERENCE_RATE }),
                timeout: arguments.timeout,
                live,
                against: against.as_ref(),
                replay: &|path| {
                    format!("dialproof run {}{}", quoted(path), common.target_options())
                },
            };
            let mut tell = |event: Event<'_>| match event {
                Event::Found(id) => warn(&format!("found {}\n", printable(id))),
                Event::Sent(inputs) if shown.elapsed() > PROGRESS_EVERY => {
                    shown = Instant::now();
                    warn(&format!("{inputs} inputs from seed {seed}\n"));
                }
                Event::Sent(_) => {}
            };
            let ended =
                crate::fuzz::fuzz(rig, (suites, cases), &settings, folder, &mut tell, results);
            Health { stopped: ended.err(), ..Health::default() }
        },
    )
}
