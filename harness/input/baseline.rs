//! The baseline file: which cases pass, and how the others are known to fail.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::source::Source;
use super::yaml::{self, Node};
use super::{InputError, Result};
use crate::call::Verdict;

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
        let document = yaml::parse(&Source::read(path)?)?;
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
