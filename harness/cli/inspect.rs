//! `dialproof check`, `list` and `explain`, which read files and send nothing.

use std::path::PathBuf;

use super::selection::{Selection, choose, load_target};
use super::{Error, say};
use crate::call::{Case, Draw, Line, Requirement, Suite, Verdict};
use crate::input;
use crate::report::text::{columns, printable};

#[derive(clap::Args)]
pub(super) struct Check {
    /// Target files, tables and suites. Tables and suites are checked against each target
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A target file [default: the built-in reference, unless FILE is one]
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(super) struct List {
    #[command(flatten)]
    selection: Selection,

    /// List the requirements, and how many cases test each
    #[arg(long)]
    coverage: bool,
}

#[derive(clap::Args)]
pub(super) struct Explain {
    /// A case's id or name, or anything else that --only takes
    #[arg(value_name = "CASE")]
    pattern: String,

    #[command(flatten)]
    selection: Selection,
}

fn line(text: &str) {
    say(&(printable(text.trim_end()) + "\n"));
}

pub(super) fn check(arguments: &Check) -> Result<Verdict, Error> {
    let (mut targets, mut inputs) =
        (Vec::from_iter(arguments.target.as_deref().map(Some)), Vec::new());
    for file in &arguments.files {
        if input::is_target_file(file)? { targets.push(Some(file)) } else { inputs.push(file) }
    }
    if targets.is_empty() {
        targets.push(None);
    }
    for path in targets {
        let target = load_target(path)?;
        let suites = input::load(&inputs, &target)?;
        let roles: Vec<&str> = target.roles.iter().map(|role| role.name).collect();
        let roles = if roles.is_empty() { "none".into() } else { roles.join(", ") };
        line(&format!("ok  {}: {} peers; roles: {roles}", target.name, target.peers.len()));
        routing_numbers(&target);
        for suite in suites {
            suite.notes.iter().for_each(|note| line(&format!("warn  {note}")));
            let skipped = suite.cases.iter().filter(|case| case.test.is_err()).count();
            line(&format!(
                "ok  {}: {} cases to run, {skipped} to skip",
                suite.name,
                suite.cases.len() - skipped
            ));
        }
    }
    Ok(Verdict::Pass)
}

/// Applies annex B of EN 301 160 to the target's routing numbers. It is informative, so it only warns.
fn routing_numbers(target: &input::Target) {
    let Some(plan) = target.routing_plan() else { return };
    let (prefix, capacity, share, analysed) =
        (plan.prefix(), plan.capacity(), plan.share(), plan.analysed());
    line(&format!(
        "ok  routing numbers {prefix}: room for {capacity}, in {share}% of the national numbers; {analysed} digits analysed"
    ));
    let own =
        target.numbers.iter().filter(|(name, _)| name.starts_with("rn_in_") || *name == "rn2_own");
    let strays = own.filter(|(_, number)| !number.as_str().starts_with(&prefix));
    for objection in plan
        .objections()
        .into_iter()
        .chain(strays.map(|(name, number)| format!("{name}, {number}, is not one of them")))
    {
        line(&format!("warn  routing numbers (EN 301 160, annex B): {objection}"));
    }
}

pub(super) fn list(arguments: &List) -> Result<Verdict, Error> {
    let (_, suites) = arguments.selection.load()?;
    let cases = choose(&suites, &arguments.selection.only)?;
    if arguments.coverage {
        suites.iter().for_each(|suite| coverage(suite, &cases));
        return Ok(Verdict::Pass);
    }
    let width = cases.iter().map(|case| case.id.len()).max().unwrap_or(0).min(72);
    for case in cases {
        let cited: Vec<String> =
            case.requirements.iter().map(|requirement| requirement.citation()).collect();
        let about = match &case.test {
            Err(reason) => format!("skip: {reason}"),
            Ok(test) if cited.is_empty() => {
                format!("{} dials {}", test.call.from.name, test.call.dial)
            }
            Ok(_) => cited.join("; "),
        };
        line(&format!("{:width$}  {about}", case.id));
    }
    Ok(Verdict::Pass)
}

fn has_rule(case: &Case, requirement: &std::sync::Arc<Requirement>) -> bool {
    case.test
        .iter()
        .flat_map(|test| &test.rules)
        .any(|rule| std::sync::Arc::ptr_eq(&rule.requirement, requirement))
}

fn coverage(suite: &Suite, cases: &[&Case]) {
    line(&format!("{}  {}", suite.name, suite.standard.as_deref().unwrap_or("")));
    let width = suite.requirements.iter().map(|r| r.id.len()).max().unwrap_or(0);
    let cited_width = suite.requirements.iter().map(|r| r.citation().len()).max().unwrap_or(0);
    for requirement in &suite.requirements {
        let own = || {
            cases.iter().filter(|case| {
                case.suite() == suite.name && case.requirements.contains(requirement)
            })
        };
        let (all, skipped) = (own().count(), own().filter(|case| case.test.is_err()).count());
        let state = match (&requirement.untestable, skipped) {
            (Some(why), _) => format!("untestable: {why}"),
            _ if all == 0 && cases.iter().any(|case| has_rule(case, requirement)) => {
                "tested by a rule".into()
            }
            _ if all == 0 => "NOT TESTED".into(),
            (_, 0) => format!("tested by {all}"),
            _ => format!("tested by {all}, of which this target skips {skipped}"),
        };
        line(&format!(
            "  {:width$}  {:cited_width$}  {state}",
            requirement.id,
            requirement.citation()
        ));
    }
}

pub(super) fn explain(arguments: &Explain) -> Result<Verdict, Error> {
    let (_, suites) = arguments.selection.load()?;
    let patterns = [std::slice::from_ref(&arguments.pattern), &arguments.selection.only].concat();
    for case in choose(&suites, &patterns)? {
        line(&case.id);
        for requirement in &case.requirements {
            line(&format!("  {}: {}", requirement.citation(), requirement.says));
        }
        match &case.test {
            Err(reason) => line(&format!("  skipped: {reason}")),
            Ok(test) => {
                let draw = Draw::FIRST;
                let premise =
                    test.premise.as_ref().map(|call| call.describe(draw)).unwrap_or_default();
                let expected = test.expected(draw);
                let rules = test.rules.iter().filter_map(|rule| {
                    let at = rule.at.iter().find(|peer| test.may_reach(peer))?;
                    Some(Line::new(
                        &at.name,
                        format!("{}   {}", rule.describe(draw), rule.requirement.citation()),
                    ))
                });
                let (sent, rules) = (test.call.describe(draw), rules.collect::<Vec<_>>());
                say(&columns(&[
                    ("sends", &sent),
                    ("expected", &expected),
                    ("rules", &rules),
                    ("premise", &premise),
                ]));
            }
        }
        line(&format!("  at {}", case.place));
        say("\n");
    }
    Ok(Verdict::Pass)
}
