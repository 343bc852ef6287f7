//! The arguments that choose a target and its cases.

use std::path::{Path, PathBuf};

use super::Error;
use crate::call::{Case, Suite};
use crate::input::{self, ListLayout, Target, suggest};
use crate::reference::{self, Fault};

#[derive(clap::Args)]
pub(super) struct Selection {
    /// Tables, suites, folders of one suite, or names of built-in suites [default: every built-in
    /// suite for the target's roles]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,

    /// The file that describes the system under test [default: the built-in reference]
    #[arg(long, value_name = "FILE")]
    pub target: Option<PathBuf>,

    /// Take only the cases with this id, name, clause, requirement or tag; `*` is a wildcard. May be
    /// repeated
    #[arg(long, value_name = "PATTERN")]
    pub only: Vec<String>,
}

pub(super) fn load_target(path: Option<&Path>) -> Result<Target, Error> {
    load_shard(path, 1)
}

fn load_shard(path: Option<&Path>, shard: u16) -> Result<Target, Error> {
    let target =
        path.map_or_else(reference::default_target, |path| Target::load_shard(path, shard))?;
    target.setting("enum.zone").map(|_| target.zone()).transpose()?;
    Ok(target)
}

pub(super) fn parse_fault(name: &str) -> Result<&'static Fault, String> {
    let known = reference::faults().find(|fault| fault.name == name);
    known.ok_or_else(|| {
        let hint = suggest(name, reference::faults().map(|fault| fault.name));
        format!("no such fault; {hint} (`dialproof reference --list-faults` shows all)")
    })
}

/// The cases that any of `patterns` names, or all if there is none. A pattern that names nothing
/// is an error, since a mistyped one would quietly test less.
pub(super) fn choose<'a>(suites: &'a [Suite], patterns: &[String]) -> Result<Vec<&'a Case>, Error> {
    let all = || suites.iter().flat_map(|suite| &suite.cases);
    let tests: Vec<_> = patterns.iter().map(|pattern| input::selects(pattern)).collect();
    if let Some((pattern, _)) = patterns.iter().zip(&tests).find(|(_, test)| !all().any(test)) {
        let hint = match all().any(|case| case.id.contains(pattern.as_str())) {
            true => format!("did you mean '*{pattern}*'?"),
            false => suggest(pattern, all().map(Case::name)),
        };
        return Err(Error::Incomplete(format!("no case matches `{pattern}`; {hint}")));
    }
    Ok(all().filter(|case| tests.is_empty() || tests.iter().any(|test| test(case))).collect())
}

impl Selection {
    pub(super) fn load(&self) -> Result<(Target, Vec<Suite>), Error> {
        self.load_with(None, 1)
    }

    /// With a `layout`, an input may also be a bare list of numbers.
    pub(super) fn load_with(
        &self,
        layout: Option<&ListLayout>,
        shard: u16,
    ) -> Result<(Target, Vec<Suite>), Error> {
        let target = load_shard(self.target.as_deref(), shard)?;
        let suites = input::load_with(&self.inputs, layout, &target)?;
        if suites.is_empty() {
            let why =
                "no case to run: the target claims no `roles`, and no suite or table was given";
            return Err(Error::Incomplete(why.into()));
        }
        Ok((target, suites))
    }

    /// The `run` command for the same inputs and target.
    pub(super) fn command(&self, fault: Option<&Fault>) -> String {
        let inputs: String = self.inputs.iter().map(|path| format!(" {}", quoted(path))).collect();
        format!("dialproof run{inputs}{}", self.target_options(fault))
    }

    /// The options that name the target, each after a space.
    pub(super) fn target_options(&self, fault: Option<&Fault>) -> String {
        let target = self.target.iter().map(|path| format!(" --target {}", quoted(path)));
        target.chain(fault.map(|fault| format!(" --fault {}", fault.name))).collect()
    }
}

pub(super) fn quoted(path: &Path) -> String {
    shlex::try_quote(&path.to_string_lossy()).unwrap_or_default().into_owned()
}
