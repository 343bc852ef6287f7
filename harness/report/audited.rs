//! The `audit` part of `results.json`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct AuditResults {
    pub capture: String,
    pub frames: u64,
    /// SIP messages, repeats included.
    pub messages: u64,
    /// Calls that a peer made.
    pub calls: u64,
    /// INVITEs that reached a peer, repeats not counted.
    pub arrivals: u64,
    /// Of those, the ones that could not be tied to a call that a peer made.
    pub unpaired: u64,
    /// For each case, how many arrivals it judged and how many broke it.
    pub counts: BTreeMap<String, (u64, u64)>,
}
