//! What every job that places calls does before and after them.

use std::path::PathBuf;

use super::selection::{Selection, choose, parse_fault};
use super::{Error, complain, say, stop_on_signals};
use crate::call::{Case, Suite, Verdict};
use crate::driver::{Health, Trouble, process};
use crate::input::Target;
use crate::reference::Fault;
use crate::report::{CaseResult, Folder, Results, text};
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

    /// Print every case
    #[arg(short, long)]
    verbose: bool,

    /// Seed a fault in the built-in reference, to see how a failure looks
    #[arg(long, value_name = "NAME", value_parser = parse_fault)]
    fault: Option<&'static Fault>,
}

/// A target, all that was loaded for it, and the cases chosen from that.
pub(super) type Work<'a> = (&'a Target, &'a [Suite], &'a [&'a Case]);

impl Common {
    /// Loads the files, sets the target up, lets `job` fill in the results, and reports them.
    pub(super) fn conduct(
        &self,
        job: impl FnOnce(&mut Rig, Work<'_>, &Folder, &mut Results) -> Health,
    ) -> Result<Verdict, Error> {
        self.conduct_on(self.selection.load()?, job)
    }

    /// The options of a `run` command on the same target.
    pub(super) fn target_options(&self) -> String {
        self.selection.target_options(self.fault)
    }

    /// The same as [`Self::conduct`], with files that the caller has loaded.
    pub(super) fn conduct_on(
        &self,
        (target, mut suites): (Target, Vec<Suite>),
        job: impl FnOnce(&mut Rig, Work<'_>, &Folder, &mut Results) -> Health,
    ) -> Result<Verdict, Error> {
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
        let health = match rig {
            Ok(Some(mut rig)) => job(&mut rig, (&target, &suites, &cases), &folder, &mut results),
            Err(Trouble::Library(why)) => return Err(Error::Usage(why)),
            unopened => {
                results.cases = cases
                    .iter()
                    .map(|case| CaseResult::not_run(case, "the target was not reached"))
                    .collect();
                Health { stopped: unopened.err(), ..Health::default() }
            }
        };
        results.finish(health);

        let written = folder.write(&results);
        say(&text::summary(&results, self.verbose));
        if written.is_ok() {
            say(&format!("Results: {}\n", folder.path().display()));
        }
        results.incomplete.as_deref().map(complain);
        written?;
        Ok(results.verdict)
    }
}
