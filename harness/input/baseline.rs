//! The baseline file: which cases pass, and how the others are known to fail.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use super::source::{Source, check_length};
use super::suite::MOST_CASES;
use super::yaml::{self, Node};
use super::{InputError, Result};
use crate::call::Verdict;

/// A known failure takes eight values, and one more for each finding.
const MOST_VALUES: usize = 10 * MOST_CASES;
const CURE: &str = "split the job with --only, and give each part a baseline of its own";

#[derive(Debug, Clone, Default)]
pub(crate) struct Baseline {
    pub known: BTreeMap<String, Known>,
    pub passed: BTreeSet<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Known {
    pub verdict: Verdict,
    pub reason: String,
    /// What the target did, one line for each finding.
    pub got: Vec<String>,
}

fn known(node: &Node) -> Result<Known> {
    let word = node.keys(&["verdict", "reason", "got"])?.require("verdict")?;
    let choices = [Verdict::Fail, Verdict::Warn, Verdict::Inconclusive];
    let verdict = choices.into_iter().find(|verdict| verdict.to_string() == word.key());
    let reason = node.require("reason")?;
    if reason.is_empty() || reason.text()?.trim().is_empty() {
        return Err(reason.at.error("a known failure needs a reason"));
    }
    Ok(Known {
        verdict: verdict.ok_or_else(|| {
            word.unknown("verdict", word.key(), choices.map(|own| own.to_string()))
        })?,
        reason: reason.text()?.trim().into(),
        got: node.list("got").iter().map(|line| Ok(line.text()?.into())).collect::<Result<_>>()?,
    })
}

impl Baseline {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        Self::read(path, &Source::read(path)?)
    }

    /// Proves that `text` would load, before it replaces the file at `path`.
    pub(crate) fn check(path: &Path, text: &str) -> Result<()> {
        check_length(path, text.len() as u64)
            .and_then(|()| Source::decode(&path.display().to_string(), text.as_bytes()))
            .and_then(|source| Self::read(path, &source).map(drop))
            .map_err(|error| {
                error.help(format!("it was not written, because it could not be read back; {CURE}"))
            })
    }

    fn read(path: &Path, source: &Arc<Source>) -> Result<Self> {
        let document = yaml::parse_up_to(source, MOST_VALUES, CURE)?;
        document.check_format()?;
        if document.entry("known").or(document.entry("passed")).is_none() {
            return Err(InputError::in_file(path, "is not a baseline")
                .help("`--write-baseline FILE` writes one"));
        }
        document.keys(&["format", "known", "passed"])?;
        let mut baseline = Self::default();
        for (id, node) in document.optional("known", Node::entries)?.unwrap_or(&[]) {
            baseline.known.insert(id.key().into(), known(node)?);
        }
        for id in document.list("passed").iter().filter(|node| !node.is_empty()) {
            if baseline.known.contains_key(id.text()?) {
                return Err(id.at.error("this case is also under `known`"));
            }
            baseline.passed.insert(id.text()?.into());
        }
        Ok(baseline)
    }
}
