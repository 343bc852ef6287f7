//! Verdicts, and the findings that explain them.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Requirement;

/// Ordered from best to worst, so `max` combines two.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    Skip,
    Pass,
    Warn,
    Inconclusive,
    Fail,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Skip => "skip",
            Self::Pass => "pass",
            Self::Warn => "warn",
            Self::Inconclusive => "inconclusive",
            Self::Fail => "fail",
        })
    }
}

/// Something sent, expected or seen, and the peer where it was.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Line {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub peer: String,
    pub text: String,
}

impl Line {
    pub(crate) fn new(peer: &str, text: impl Into<String>) -> Self {
        Self { peer: peer.to_owned(), text: text.into() }
    }
}

/// One reason why a case did not pass.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Finding {
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub requirement: Option<Arc<Requirement>>,
    /// Every outcome that would have done.
    pub expected: Vec<Line>,
    pub got: Line,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}
