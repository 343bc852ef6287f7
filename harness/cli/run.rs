//! `dialproof run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::Error;
use super::job::{Common, check_output, save_table};
use super::selection::quoted;
use crate::call::Verdict;
use crate::driver::Health;
use crate::input::{LIST_COLUMNS, ListLayout, Target, parse_duration};
use crate::run::{Settings, observe};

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
    /// Write what the target does with the calls as a table, in place of judging it
    #[arg(
        long,
        value_name = "FILE",
        group = "observed",
        requires = "inputs",
        conflicts_with = "gate",
        help_heading = "Without expectations"
    )]
    record: Option<PathBuf>,
    /// Send the same calls to this target too, and report only where the two differ
    #[arg(long, value_name = "FILE", group = "observed", help_heading = "Without expectations")]
    against: Option<PathBuf>,
    /// The fields of a list or a SIPp injection file, in order; - skips one [default: dial]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', allow_hyphen_values = true, value_parser = LIST_COLUMNS, requires = "observed", help_heading = "Without expectations")]
    columns: Vec<String>,
    /// The peer that dials a list [default: caller, or else the first]
    #[arg(long, value_name = "PEER", requires = "observed", help_heading = "Without expectations")]
    from: Option<String>,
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
    let (common, record) = (&arguments.common, arguments.record.as_deref());
    let layout = ListLayout { columns: arguments.columns.clone(), from: arguments.from.clone() };
    let loaded =
        common.load((record.is_some() || arguments.against.is_some()).then_some(&layout))?;
    let other = arguments
        .against
        .as_deref()
        .map(|path| Target::load_shard(path, common.shard.unwrap_or_default().index))
        .transpose()?;
    check_output(record, common.selection.inputs.iter().chain(&common.selection.target))?;
    let mut saved = Ok(());
    let verdict = common.conduct(
        loaded,
        (
            &arguments.gate,
            &format!(
                "run {} {:?}",
                arguments.against_options(),
                (record.is_some(), settings.timeout)
            ),
        ),
        |rig, (target, suites, cases), _, results| {
            let cases: &Vec<_> =
                &common.shard.unwrap_or_default().of(cases.iter().copied()).collect();
            let health;
            (results.cases, health) = match (&other, record) {
                (Some(other), _) => {
                    results.again += &arguments.against_options();
                    let failed = |trouble| {
                        (Vec::new(), Health { stopped: Some(trouble), ..Health::default() })
                    };
                    observe::against(rig, other, cases, &settings, &results.again)
                        .unwrap_or_else(failed)
                }
                (None, Some(path)) => {
                    let (rows, cases, health) = observe::record(rig, cases, &settings);
                    if health.stopped.is_none() && rig.wrong_password().is_none() && rows.len() > 0
                    {
                        saved = save_table(path, &rows, common.redactor());
                    }
                    (cases, health)
                }
                (None, None) => crate::run::run(rig, target, suites, cases, &settings),
            };
            health
        },
    );
    saved.and(verdict)
}

impl Arguments {
    /// The options that repeat a comparison, each after a space.
    fn against_options(&self) -> String {
        let against = self.against.iter().map(|path| format!(" --against {}", quoted(path)));
        let columns =
            (!self.columns.is_empty()).then(|| format!(" --columns={}", self.columns.join(",")));
        against
            .chain(columns)
            .chain(self.from.iter().map(|peer| format!(" --from {peer}")))
            .collect()
    }
}
