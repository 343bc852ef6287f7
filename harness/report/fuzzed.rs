//! The `fuzz` part of `results.json`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct FuzzResults {
    pub seed: u64,
    /// The name of the target that it was compared with.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub against: Option<String>,
    /// Inputs sent, without those that confirmed or shrank a finding.
    pub inputs: u64,
    /// Of those, the ones whose ending showed neither right nor wrong.
    pub unjudged: u64,
    /// Of those, the ones that went wrong and then did not do so again.
    pub unconfirmed: u64,
    /// Inputs not sent, because they were like one that hangs or stops the target.
    pub withheld: u64,
    pub per_second: f64,
    /// How many inputs each kind of call or operation had.
    pub by_subject: BTreeMap<String, u64>,
    /// How many inputs had each kind of edit.
    pub by_edit: BTreeMap<String, u64>,
    pub findings: Vec<FuzzFinding>,
}

/// One distinct fault. The case with the same id has its call and what came of it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct FuzzFinding {
    pub id: String,
    /// What the target did.
    pub symptom: String,
    /// The edits that are left after shrinking.
    pub edits: Vec<String>,
    /// How many inputs were put down to it, and the number of the first.
    pub inputs: u64,
    pub first: u64,
    /// The suite that replays it, within the results' folder.
    pub file: String,
}
