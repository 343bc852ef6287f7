//! What every job that places calls does before and after them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use sha2::{Digest, Sha256};

use super::selection::{Selection, choose, parse_fault};
use super::{Error, baseline, complain, say, stop_on_signals};
use crate::call::{Case, Suite, Verdict};
use crate::driver::{Health, Stop, Trouble, process};
use crate::input::{ListLayout, Target};
use crate::reference::Fault;
use crate::report::table::Rows;
use crate::report::{
    CaseResult, Folder, Redactor, Results, Shard, check_writable, ci, text, write_whole,
};
use crate::rig::Rig;

#[derive(clap::Args)]
pub(super) struct Common {
    #[command(flatten)]
    pub selection: Selection,

    /// Where the results go [default: a new folder under reports/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,

    /// Mask subscribers' digits in all that is written
    #[arg(long)]
    pub redact: bool,
    /// Print every case
    #[arg(short, long)]
    verbose: bool,

    /// Do only part I of N of the job, counting from 1. `merge` combines the results
    #[arg(long, value_name = "I/N", conflicts_with = "redact", help_heading = "Many machines")]
    pub shard: Option<Shard>,
    /// Once the target is ready, wait until this time, such as 2030-01-31T02:00:00Z
    #[arg(long, value_name = "TIME", value_parser = humantime::parse_rfc3339_weak, help_heading = "Many machines")]
    start_at: Option<SystemTime>,
    /// Seed a fault in the built-in reference, to see how a failure looks
    #[arg(long, value_name = "NAME", value_parser = parse_fault)]
    fault: Option<&'static Fault>,
}

/// A target, all that was loaded for it, and the cases chosen from that.
pub(super) type Work<'a> = (&'a Target, &'a [Suite], &'a [&'a Case]);

/// Waits for `time`, and says how late it is if that has long passed.
fn wait_until(time: SystemTime, stop: &Stop) -> Option<String> {
    while let Some(left) = time.duration_since(SystemTime::now()).ok().filter(|_| !stop.requested())
    {
        std::thread::sleep(left.min(Duration::from_millis(50)));
    }
    let late = time.elapsed().ok().filter(|late| *late > crate::load::merge::MOST_APART)?;
    Some(format!("it started {:.1} s after --start-at", late.as_secs_f64()))
}

/// What is alike in the shards of one job, and in no others.
fn fingerprint(results: &Results, only: &[String], options: &str) -> String {
    let suites: Vec<_> = results.suites.iter().map(|suite| (&suite.name, &suite.sha256)).collect();
    hex::encode(Sha256::digest(format!(
        "{} {suites:?} {only:?} {:?} {options}",
        results.version, results.target.roles
    )))
}

impl Common {
    /// With a `layout`, an input may also be a bare list of numbers.
    pub(super) fn load(&self, layout: Option<&ListLayout>) -> Result<(Target, Vec<Suite>), Error> {
        self.selection.load_with(layout, self.shard.unwrap_or_default().index)
    }

    /// The options of a `run` command on the same target.
    pub(super) fn target_options(&self) -> String {
        self.selection.target_options(self.fault)
    }

    pub(super) fn redactor(&self) -> Option<&'static Redactor> {
        static SHARED: std::sync::LazyLock<Redactor> = std::sync::LazyLock::new(Redactor::new);
        self.redact.then(|| &*SHARED)
    }

    /// Sets the target up, lets `job` fill in the results, and reports them. `options` are those
    /// that every shard must share.
    pub(super) fn conduct(
        &self,
        (target, mut suites): (Target, Vec<Suite>),
        (gate, options): (&baseline::Arguments, &str),
        job: impl FnOnce(&mut Rig, Work<'_>, &Folder, &mut Results) -> Health,
    ) -> Result<Verdict, Error> {
        if self.redact && gate.is_used() {
            return Err(Error::Usage(
                "a baseline holds real numbers, so it cannot go with --redact".into(),
            ));
        }
        if self.shard.is_some() && gate.is_used() {
            return Err(Error::Usage(
                "a baseline is for the whole job, so give it to `merge`".into(),
            ));
        }
        let baseline = gate.prepare()?;
        if self.fault.is_some() && !target.uses_reference() {
            return Err(Error::Usage(
                "--fault needs a target that is the built-in reference".into(),
            ));
        }
        let folder = Folder::create(self.out.as_deref())?;
        let stop = stop_on_signals()?;
        process::adopt_orphans();

        let mut results =
            Results::begin(&target, &suites, self.selection.command(self.fault), self.strict);
        let only = &self.selection.only;
        (results.shard, results.shard_of) = self
            .shard
            .map(|shard| {
                (
                    shard,
                    fingerprint(
                        &results,
                        only,
                        &format!("{options} {} {:?}", self.strict, self.fault.map(|own| own.name)),
                    ),
                )
            })
            .unzip();
        if !only.is_empty() {
            results
                .notes
                .push(format!("Only the cases that match {} were chosen.", only.join(" or ")));
        }
        let runnable =
            choose(&suites, only).is_ok_and(|cases| cases.iter().any(|case| case.test.is_ok()));
        let rig =
            runnable.then(|| Rig::open(&target, self.fault, &folder.log(), &stop)).transpose();
        for case in suites.iter_mut().flat_map(|suite| &mut suite.cases) {
            if let (Ok(Some(rig)), Ok(test)) = (&rig, &case.test)
                && let Some(reason) = rig.lacks(&test.call)
            {
                case.test = Err(reason);
            }
        }
        let cases = choose(&suites, only).unwrap_or_else(|nothing| {
            results.incomplete = Some(nothing.to_string());
            Vec::new()
        });
        let mut waited = Duration::ZERO;
        let chosen: HashSet<&str> =
            cases.iter().filter(|_| !only.is_empty()).map(|case| case.id.as_str()).collect();
        let ids = suites.iter().flat_map(|suite| &suite.cases).map(|case| &case.id);
        let unchosen: Vec<String> =
            ids.filter(|id| !only.is_empty() && !chosen.contains(id.as_str())).cloned().collect();
        results.left_out.extend(unchosen.iter().filter(|_| self.shard.is_some()).cloned());
        let health = match rig {
            Ok(Some(mut rig)) => {
                let ready = Instant::now();
                let late = self.start_at.and_then(|time| wait_until(time, &stop));
                waited = ready.elapsed();
                let mut health = job(&mut rig, (&target, &suites, &cases), &folder, &mut results);
                if let Some((load, why)) = results.load.as_mut().zip(late.clone()) {
                    load.valid = false;
                    load.invalid_because.push(why);
                }
                results.notes.extend(late.map(|why| format!("The job was late: {why}.")));
                results.notes.extend(rig.review(&mut health));
                health
            }
            Err(Trouble::Library(why)) => {
                self.redactor().map(|own| folder.rewrite_log(|line| own.text(line))).transpose()?;
                return Err(Error::Usage(why));
            }
            unopened => {
                results.cases = cases
                    .iter()
                    .map(|case| CaseResult::not_run(case, "the target was not reached"))
                    .collect();
                Health { stopped: unopened.err(), ..Health::default() }
            }
        };
        results.finish(health);
        results.seconds = (results.seconds - waited.as_secs_f64()).max(0.0);

        let gated = gate.conclude(baseline, &unchosen, &mut results);
        let verdict = publish(results, &folder, self.verbose, self.redactor())?;
        gated.map(|()| verdict)
    }
}

/// Writes the files, and prints the summary even if that fails.
pub(super) fn publish(
    results: Results,
    folder: &Folder,
    verbose: bool,
    redactor: Option<&Redactor>,
) -> Result<Verdict, Error> {
    let results = &match redactor {
        Some(redactor) => {
            folder.rewrite_log(|line| redactor.text(line))?;
            redactor
                .results(results)
                .map_err(|cause| Error::Incomplete(format!("cannot redact: {cause}")))?
        }
        None => results,
    };
    let written = folder.write(results);
    // GitHub takes commands from a job's output, which must not include a case's or a target's text.
    let pause = (std::env::var("GITHUB_ACTIONS").as_deref() == Ok("true"))
        .then(|| format!("{:032x}", fastrand::u128(..)));
    pause.iter().for_each(|token| say(&format!("::stop-commands::{token}\n")));
    say(&text::summary(results, verbose));
    if written.is_ok() {
        say(&format!("Results: {}\n", folder.path().display()));
    }
    results.incomplete.as_deref().map(complain);
    pause.iter().for_each(|token| say(&format!("::{token}::\n{}", ci::annotations(results))));
    written?;
    Ok(results.verdict)
}

/// Finds out before a job that `output` can be written, and is none of its `inputs`.
pub(super) fn check_output<'a>(
    output: Option<&Path>,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Error> {
    let Some(output) = output else { return Ok(()) };
    let whole = output.canonicalize().ok();
    if whole.is_some() && inputs.into_iter().any(|input| input.canonicalize().ok() == whole) {
        return Err(Error::Usage(format!(
            "{} is also an input; write to another file",
            output.display()
        )));
    }
    Ok(check_writable(output)?)
}

pub(super) fn save_table(
    path: &Path,
    rows: &Rows,
    redactor: Option<&Redactor>,
) -> Result<(), Error> {
    write_whole(path, |out| {
        rows.write(out, &|text| redactor.map_or(text.into(), |own| own.text(text)))
    })?;
    say(&format!("Wrote {} rows to {}\n", rows.len(), path.display()));
    Ok(crate::input::check_written_table(path)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::table::Row;

    #[test]
    fn a_table_past_the_limits_is_kept_and_said_to_be() {
        let (folder, mut rows) = (tempfile::tempdir().unwrap(), Rows::default());
        rows.add(Row { id: "a".repeat(2 << 20), ..Row::default() });
        let path = folder.path().join("table.csv");
        let Err(Error::Input(error)) = save_table(&path, &rows, None) else { panic!() };
        assert!(error.to_string().contains("must be split"));
        assert!(path.metadata().unwrap().len() > 2 << 20);
    }
}
