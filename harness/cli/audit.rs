//! `dialproof audit`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::job::{publish, save_table};
use super::selection::quoted;
use super::{Error, say, stop_on_signals};
use crate::audit::{Audit, Survey, gaps, no_sip};
use crate::call::Verdict;
use crate::capture::{self, Captured, Extent};
use crate::driver::{Health, Stop, Trouble};
use crate::input::{self, InputError, Target};
use crate::report::{Folder, Redactor, Results};

const DRAFT: &str = "draft-target.yaml";

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A pcap or pcapng file, perhaps gzipped, or - for standard input
    capture: PathBuf,
    /// The file that says which addresses are which peers [default: list the addresses, and draft one]
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,
    /// Take the rules from this suite. May be repeated [default: the built-in suites for the target's roles]
    #[arg(long, value_name = "INPUT", requires = "target")]
    suite: Vec<PathBuf>,
    /// Write the captured calls as a table, which `run` and `load` replay
    #[arg(long, value_name = "FILE", requires = "target")]
    extract: Option<PathBuf>,
    /// Where the results go [default: a new folder under reports/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Mask subscribers' digits in all that is written
    #[arg(long)]
    redact: bool,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print every requirement
    #[arg(short, long)]
    verbose: bool,
}

fn open(path: &Path) -> Result<Box<dyn Read>, InputError> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin().lock()));
    }
    let file = std::fs::File::open(path)
        .map_err(|cause| InputError::in_file(path, format!("cannot be read: {cause}")))?;
    Ok(Box::new(file))
}

fn read(
    path: &Path,
    source: Box<dyn Read>,
    stop: &Stop,
    take: &mut dyn FnMut(&Captured<'_>),
) -> Result<Extent, InputError> {
    let extent = capture::read(source, &mut |seen| {
        take(seen);
        !stop.requested()
    });
    extent.map_err(|why| InputError::in_file(path, why))
}

fn survey(arguments: &Arguments) -> Result<Verdict, Error> {
    let mut survey = Survey::default();
    let extent =
        read(&arguments.capture, open(&arguments.capture)?, &Stop::default(), &mut |seen| {
            survey.take(seen)
        })?;
    gaps(&extent).iter().for_each(|gap| say(&format!("Warning: {gap}\n")));
    let (listing, draft) = survey.report().ok_or_else(|| {
        Error::Incomplete(no_sip(&extent).unwrap_or("the capture holds SIP, but no call".into()))
    })?;
    let folder = arguments.out.as_deref().map_or_else(|| Folder::create(None), Folder::open)?;
    folder.save(DRAFT, &draft)?;
    say(&format!(
        "{listing}\nWrote {}. Name its peers, and give it as --target.\n",
        folder.path().join(DRAFT).display()
    ));
    Ok(Verdict::Pass)
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let Some(path) = &arguments.target else { return survey(arguments) };
    let target = Target::load(path)?;
    let suites = input::load(&arguments.suite, &target)?;
    super::job::check_output(arguments.extract.as_deref(), [&arguments.capture, path])?;
    // Opened first, since it may be under `reports/latest`, which is about to move.
    let (source, is_file) = (open(&arguments.capture)?, arguments.capture.is_file());
    let folder = Folder::create_beside(arguments.out.as_deref(), &arguments.capture)?;
    let given: String =
        arguments.suite.iter().map(|suite| format!(" --suite {}", quoted(suite))).collect();
    let again =
        format!("dialproof audit {} --target {}{given}", quoted(&arguments.capture), quoted(path));
    let mut results = Results::begin(&target, &suites, again, arguments.strict);
    // A pipe may block for ever, so there a signal keeps its usual effect.
    let stop = if is_file { stop_on_signals()? } else { Stop::default() };
    let mut audit = Audit::new(
        &arguments.capture.to_string_lossy(),
        &target,
        &suites,
        arguments.extract.is_some(),
    );
    let extent = read(&arguments.capture, source, &stop, &mut |seen| audit.take(seen))?;
    let extract = audit.finish(&extent, &mut results);
    results.finish(Health {
        stopped: stop.requested().then_some(Trouble::Interrupted),
        ..Health::default()
    });
    let redactor = arguments.redact.then(Redactor::new);
    let mut saved = Ok(());
    if let Some((path, extract)) = arguments
        .extract
        .as_ref()
        .zip(extract)
        .filter(|(_, own)| own.rows.len() > 0 && !stop.requested())
    {
        saved = save_table(path, &extract.rows, redactor.as_ref());
        let left_out = [
            (extract.unclear, "their outcome is not clear from the capture"),
            (extract.surplus, "the table is full"),
            (extract.emergency, "they may be to emergency numbers"),
        ];
        results.notes.extend(
            left_out
                .iter()
                .filter(|(count, _)| *count > 0)
                .map(|(count, why)| format!("{count} calls are not in the table: {why}.")),
        );
    }
    saved.and(publish(results, &folder, arguments.verbose, redactor.as_ref()))
}
