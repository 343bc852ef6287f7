//! `dialproof run`.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::Error;
use super::job::Common;
use crate::call::Verdict;
use crate::input::parse_duration;
use crate::run::Settings;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    common: Common,

    /// How many calls may be in progress at once
    #[arg(long, value_name = "N", default_value = "16")]
    concurrency: NonZeroUsize,

    /// How long a call waits for its final answer
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = positive_duration)]
    timeout: Duration,

    /// Keep the messages of cases that pass, too
    #[arg(long)]
    capture_all: bool,
    #[command(flatten)]
    gate: super::baseline::Arguments,
}

pub(super) fn positive_duration(text: &str) -> Result<Duration, String> {
    parse_duration(text).and_then(|time| {
        if time.is_zero() { Err("it must be more than zero".into()) } else { Ok(time) }
    })
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let settings = Settings {
        timeout: arguments.timeout,
        concurrency: arguments.concurrency.get(),
        keep_all: arguments.capture_all,
    };
    let common = &arguments.common;
    common.conduct(
        common.selection.load()?,
        &arguments.gate,
        |rig, (target, suites, cases), _, results| {
            let health;
            (results.cases, health) = crate::run::run(rig, target, suites, cases, &settings);
            health
        },
    )
}
