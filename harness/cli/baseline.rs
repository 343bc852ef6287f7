//! The options that gate a job on a baseline, or write one.

use std::collections::HashSet;
use std::path::PathBuf;

use super::{Error, say};
use crate::gate::baseline::{accepting, apply, to_yaml};
use crate::input::Baseline;
use crate::report::{Results, check_writable, write_whole};
use crate::run::observe::LAST;

#[derive(clap::Args, Default)]
#[group(id = "gate")]
pub(super) struct Arguments {
    /// Let the failures that this file knows pass the gate, and fail on any other change for the worse
    #[arg(long, value_name = "FILE", help_heading = "Baseline")]
    baseline: Option<PathBuf>,
    /// Accept this job's results as the baseline, keeping the reasons that the file has
    #[arg(long, value_name = "FILE", conflicts_with = "baseline", help_heading = "Baseline")]
    write_baseline: Option<PathBuf>,
    /// The reason to give to failures that are new to the baseline
    #[arg(long, value_name = "TEXT", requires = "write_baseline", value_parser = reason, help_heading = "Baseline")]
    reason: Option<String>,
}

fn reason(text: &str) -> Result<String, &'static str> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty()).ok_or("it must say something")
}

impl Arguments {
    pub(super) fn is_used(&self) -> bool {
        self.baseline.is_some() || self.write_baseline.is_some()
    }

    /// Reads the file, and finds out before the job whether it can be written.
    pub(super) fn prepare(&self) -> Result<Baseline, Error> {
        self.write_baseline.as_deref().map(check_writable).transpose()?;
        let existing = self.write_baseline.as_deref().filter(|path| path.exists());
        Ok(self
            .baseline
            .as_deref()
            .or(existing)
            .map(Baseline::load)
            .transpose()?
            .unwrap_or_default())
    }

    /// `unchosen` are the ids of the cases that `--only` left out.
    pub(super) fn conclude(
        &self,
        mut baseline: Baseline,
        unchosen: &[String],
        results: &mut Results,
    ) -> Result<(), Error> {
        let Some(path) = self.baseline.as_ref().or(self.write_baseline.as_ref()) else {
            return Ok(());
        };
        let unchosen: HashSet<&str> = unchosen.iter().map(String::as_str).collect();
        let left_out = |id: &str| {
            unchosen.contains(id) || id.strip_suffix(LAST).is_some_and(|own| unchosen.contains(own))
        };
        if self.write_baseline.is_some() {
            if results.incomplete.is_some() {
                results
                    .notes
                    .push("The baseline was not written, because the job is incomplete.".into());
                return Ok(());
            }
            let dated = format!("accepted on {:.10}; no reason was given", results.started);
            baseline =
                accepting(results, &baseline, self.reason.as_ref().unwrap_or(&dated), &left_out);
            let text = to_yaml(&baseline);
            Baseline::check(path, &text)?;
            write_whole(path, |out| out.write_all(text.as_bytes()))?;
            say(&format!("Wrote {}\n", path.display()));
        }
        apply(&baseline, &path.display().to_string(), results, &left_out);
        Ok(())
    }
}
