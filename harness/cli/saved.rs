//! `dialproof report`, `compare` and `merge`, which work on saved results.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Error, say, stop_on_signals};
use crate::call::Verdict;
use crate::gate::compare::{self, Tolerance};
use crate::input::parse_duration;
use crate::report::{Folder, Redactor, Results, html, milliseconds};

#[derive(clap::Args)]
pub(super) struct Report {
    /// A results.json, or the folder that holds it
    #[arg(value_name = "RESULTS", default_value = "reports/latest")]
    results: PathBuf,
    /// Where the files go [default: beside the results]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Mask subscribers' digits in the copies
    #[arg(long, requires = "out")]
    redact: bool,
}

#[derive(clap::Args)]
pub(super) struct Compare {
    /// The old results and the new. More than two are put in order of time, and the last two compared
    #[arg(value_name = "RESULTS", num_args = 2.., required = true)]
    results: Vec<PathBuf>,
    /// How much worse a latency or the highest rate may be
    #[arg(long, value_name = "PERCENT", default_value = "20%", value_parser = percent)]
    tolerance: f64,
    /// A rise in latency that never counts [default: 1ms, and 200ns inside a library]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    slack: Option<Duration>,
    /// Where trend.html goes [default: here if there are more than two results, and otherwise nowhere]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(super) struct Merge {
    /// The results of every shard, as files or folders
    #[arg(value_name = "RESULTS", required = true)]
    results: Vec<PathBuf>,
    /// Where the whole job's results go [default: a new folder under reports/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    gate: super::baseline::Arguments,
}

fn folder_of(results: &Path) -> &Path {
    let parent = results.parent().filter(|folder| !folder.as_os_str().is_empty());
    if results.is_dir() { results } else { parent.unwrap_or(Path::new(".")) }
}

fn is_same_folder(out: Option<&Path>, results: &Path) -> bool {
    out.and_then(|out| out.canonicalize().ok())
        .is_some_and(|out| folder_of(results).canonicalize().is_ok_and(|own| own == out))
}

pub(super) fn merge(arguments: &Merge) -> Result<Verdict, Error> {
    if arguments.results.iter().any(|path| is_same_folder(arguments.out.as_deref(), path)) {
        return Err(Error::Usage(
            "that would replace a shard's results; choose another --out".into(),
        ));
    }
    let (baseline, mut shards, mut findings) = (arguments.gate.prepare()?, Vec::new(), Vec::new());
    // An earlier merge must not pass for this one. A new folder waits, since it would move `reports/latest`.
    let given = arguments.out.as_deref().map(|out| Folder::create(Some(out))).transpose()?;
    for path in &arguments.results {
        // A shard that died has left no results, and so is missing.
        if !path.exists() || (path.is_dir() && !path.join("results.json").exists()) {
            return Err(Error::Incomplete(format!(
                "a shard is missing: {} holds no results",
                path.display()
            )));
        }
        let (shard, _) = Results::load(path)?;
        let names = shard
            .fuzz
            .iter()
            .flat_map(|fuzz| &fuzz.findings)
            .filter_map(|found| Path::new(&found.file).file_name());
        let files = names.map(|name| format!("findings/{}", name.display()));
        findings.extend(files.filter_map(|file| {
            Some((std::fs::read_to_string(folder_of(path).join(&file)).ok()?, file))
        }));
        shards.push(shard);
    }
    stop_on_signals()?;
    let mut results = crate::merge::merge(shards).map_err(Error::Incomplete)?;
    let folder = given.map_or_else(|| Folder::create(None), Ok)?;
    findings.iter().rev().try_for_each(|(text, file)| folder.save(file, text))?;
    arguments.gate.conclude(baseline, &std::mem::take(&mut results.left_out), &mut results)?;
    super::job::publish(results, &folder, false, None)
}

fn percent(text: &str) -> Result<f64, String> {
    let value = text.strip_suffix('%').and_then(|digits| digits.trim().parse::<f64>().ok());
    let value = value.filter(|value| value.is_finite() && *value >= 0.0);
    value.map(|value| value / 100.0).ok_or_else(|| "write a percentage, such as 20%".into())
}

pub(super) fn report(arguments: &Report) -> Result<Verdict, Error> {
    let path = &arguments.results;
    let (mut results, mut text) = Results::load(path)?;
    if arguments.redact {
        if is_same_folder(arguments.out.as_deref(), path) {
            return Err(Error::Usage(
                "--redact would replace the results; choose another --out".into(),
            ));
        }
        let masked = Redactor::new()
            .results(results)
            .and_then(|own| Ok((serde_json::to_string_pretty(&own)?, own)));
        (text, results) =
            masked.map_err(|cause| Error::Incomplete(format!("cannot redact: {cause}")))?;
        Folder::create(arguments.out.as_deref())?;
    }
    // From here a signal waits for the files.
    stop_on_signals()?;
    let folder = Folder::open(arguments.out.as_deref().unwrap_or(folder_of(path)))?;
    if arguments.out.is_some() {
        folder.save("results.json", &text)?;
    }
    folder.write_reports(&results)?;
    say(&format!("Report: {}\n", folder.path().join("report.html").display()));
    Ok(Verdict::Pass)
}

pub(super) fn compare(arguments: &Compare) -> Result<Verdict, Error> {
    let mut jobs = Vec::new();
    for path in &arguments.results {
        let (mut job, _) = Results::load(path)?;
        job.cases.iter_mut().for_each(|case| case.messages = Vec::new());
        if let Some(first) = jobs.first().map(Results::job).filter(|first| *first != job.job()) {
            return Err(Error::Usage(format!(
                "{} is of a {} job, and the first results are of a {first} job",
                path.display(),
                job.job()
            )));
        }
        jobs.push(job);
    }
    let is_trend = jobs.len() > 2;
    if is_trend {
        jobs.sort_by_key(Results::started_at);
        // A wildcard takes in `reports/latest` as well as the folder that it points at.
        jobs.dedup_by(|a, b| a.started == b.started && a.seconds == b.seconds);
    }
    let [.., old, new] = &jobs[..] else {
        return Err(Error::Usage("these are all the same results".into()));
    };
    let tolerance =
        Tolerance { ratio: arguments.tolerance, slack_ms: arguments.slack.map(milliseconds) };
    let comparison = compare::compare(old, new, &tolerance);
    say(&comparison.text());
    if let Some(out) = arguments.out.as_deref().or(is_trend.then_some(Path::new("."))) {
        let page = html::trend(&jobs, &comparison)
            .map_err(|cause| Error::Incomplete(cause.to_string()))?;
        Folder::open(out)?.save("trend.html", &page)?;
        say(&format!("Trend: {}\n", out.join("trend.html").display()));
    }
    Ok(comparison.verdict)
}
