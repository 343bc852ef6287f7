//! The command line: arguments, exit codes and what is printed.

mod audit;
mod baseline;
mod extras;
mod fuzz;
mod init;
mod inspect;
mod job;
mod load;
mod progress;
mod provision;
mod reference;
mod run;
mod saved;
mod selection;

use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{CommandFactory, Parser, Subcommand};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

use crate::call::Verdict;
use crate::driver::{Stop, Trouble, library};
use crate::input::InputError;
use crate::report::WriteError;
use crate::report::text::printable;

const EXAMPLES: &str = "\
Examples:
  dialproof run                                   the built-in suites, against the built-in reference
  dialproof init                                  start target.yaml and dialplan.csv
  dialproof run --target target.yaml              the built-in suites, against your system
  dialproof run dialplan.csv --target target.yaml
  dialproof load dialplan.csv --target target.yaml --rate 500 --duration 30s --threshold 'p99<20ms'
  dialproof fuzz --target target.yaml --seed 1 --duration 10m
  dialproof audit calls.pcap --target target.yaml --extract dialplan.csv

Exit codes:
  0  everything passed    1  the target failed    2  bad arguments or a bad file    3  not completed";

/// Proves that a switch, SIP proxy or number library sends each call to the right place with the
/// right numbers
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run suites and tables, and give each case a verdict
    #[command(
        after_help = "Examples:\n  dialproof run dialplan.csv --target target.yaml --baseline baseline.yaml\n  dialproof run --target target.yaml --only 5.4\n  dialproof run numbers.txt --target target.yaml --record dialplan.csv"
    )]
    Run(run::Arguments),
    /// Send the same cases as traffic, checking every call
    #[command(
        after_help = "Examples:\n  dialproof load dialplan.csv --target target.yaml --rate 500 --duration 30s --threshold 'p99<20ms'\n  dialproof load --target target.yaml --find-max --quick"
    )]
    Load(Box<load::Arguments>),
    /// Send generated numbers, and report each distinct fault in its smallest form
    #[command(
        after_help = "Examples:\n  dialproof fuzz --target target.yaml --seed 1 --duration 10m\n  dialproof fuzz --target new.yaml --against old.yaml --cases 50000"
    )]
    Fuzz(fuzz::Arguments),
    /// Judge recorded traffic, or turn it into a table. Nothing is sent
    #[command(
        after_help = "Examples:\n  dialproof audit calls.pcap\n  dialproof audit calls.pcap --target target.yaml --extract dialplan.csv"
    )]
    Audit(audit::Arguments),
    /// Write every report again from saved results
    Report(saved::Report),
    /// Compare the verdicts and latency of two jobs, or plot the trend of many
    #[command(
        after_help = "Examples:\n  dialproof compare old/results.json new/results.json --tolerance 10%"
    )]
    Compare(saved::Compare),
    /// Combine the results of the shards of one job
    #[command(after_help = "Examples:\n  dialproof merge shard-* --out merged")]
    Merge(saved::Merge),
    /// Write a target file and a table to start from
    #[command(
        after_help = "Examples:\n  dialproof init --role number-library\n  dialproof init --suite ts-184-011"
    )]
    Init(init::Arguments),
    /// Validate target files, suites and tables without sending anything
    Check(inspect::Check),
    /// List cases, or how the requirements are covered
    List(inspect::List),
    /// Show what a case sends and expects, and why
    Explain(inspect::Explain),
    /// Print the routes and translations that a target must hold for the built-in suites
    Provision(provision::Arguments),
    /// Serve the built-in reference over SIP
    Reference(reference::Arguments),
    /// Print the JSON Schema of a kind of file, for an editor
    Schema { kind: extras::Schema },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
    #[command(name = crate::rig::WORKER_COMMAND, hide = true)]
    Worker { library: Option<std::path::PathBuf> },
}

/// Why a command ended without a verdict.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("{0}")]
    Input(InputError),
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error("{0}")]
    Incomplete(String),
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<Trouble> for Error {
    fn from(trouble: Trouble) -> Self {
        Self::Incomplete(trouble.to_string())
    }
}

pub(crate) fn main() -> ExitCode {
    // A file that outgrows its quota is then an error like a full disk, and does not kill us.
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)));
    let outcome = match Arguments::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Load(arguments) => load::run(&arguments),
        Command::Fuzz(arguments) => fuzz::run(&arguments),
        Command::Audit(arguments) => audit::run(&arguments),
        Command::Report(arguments) => saved::report(&arguments),
        Command::Compare(arguments) => saved::compare(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::Check(arguments) => inspect::check(&arguments),
        Command::List(arguments) => inspect::list(&arguments),
        Command::Explain(arguments) => inspect::explain(&arguments),
        Command::Provision(arguments) => provision::run(&arguments),
        Command::Reference(arguments) => reference::run(&arguments),
        Command::Merge(arguments) => saved::merge(&arguments),
        Command::Schema { kind } => extras::schema(kind),
        Command::Completions { shell } => extras::completions(shell, &Arguments::command()),
        Command::Man => extras::man(Arguments::command()),
        Command::Worker { library: path } => {
            // It serves until Dialproof closes the socket, so an error here is its normal end.
            let _ = library::serve(|| {
                path.map_or(Ok(crate::reference::entry), |path| library::open(&path))
            });
            Ok(Verdict::Pass)
        }
    };
    match &outcome {
        Err(Error::Input(error)) => {
            warn(&(error.render(&annotate_snippets::Renderer::styled()) + "\n"))
        }
        Err(other) => complain(&other.to_string()),
        Ok(_) => {}
    }
    ExitCode::from(match outcome {
        Ok(Verdict::Pass | Verdict::Warn) => 0,
        Ok(Verdict::Fail) => 1,
        Err(Error::Input(_) | Error::Usage(_) | Error::Write(_)) => 2,
        Ok(Verdict::Inconclusive | Verdict::Skip) | Err(Error::Incomplete(_)) => 3,
    })
}

/// Prints to standard output. A closed pipe must not change the verdict, so errors are ignored.
fn say(text: &str) {
    let _ = anstream::stdout().write_all(text.as_bytes());
}

/// Prints what a command exists to print. A reader may stop early, but a full disk is an error.
fn deliver(text: &str) -> Result<Verdict, Error> {
    let mut out = std::io::stdout();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::Usage(format!("cannot write the output: {cause}")))
        }
        _ => Ok(Verdict::Pass),
    }
}

fn warn(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

fn complain(message: &str) {
    let style = anstyle::AnsiColor::Red.on_default().bold();
    let lines: Vec<String> = message.lines().map(printable).collect();
    warn(&format!("{style}error{style:#}: {}\n", lines.join("\n")));
}

/// Turns Ctrl-C and its like into a request to stop, so that calls and processes end in order.
fn stop_on_signals() -> Result<Stop, Trouble> {
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP])
        .map_err(|cause| Trouble::System("cannot handle signals", cause))?;
    let stop = Stop::default();
    let requests = stop.clone();
    std::thread::spawn(move || signals.forever().for_each(|_| requests.request()));
    Ok(stop)
}
