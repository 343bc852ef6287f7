//! The `load` part of `results.json`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Message;
use crate::call::{Finding, Line, Verdict};

/// Reads a base64 HdrHistogram.
pub(crate) fn decode_histogram(text: &str) -> Option<hdrhistogram::Histogram<u64>> {
    let bytes = base64::Engine::decode(&base64::engine::general_purpose::STANDARD, text).ok()?;
    hdrhistogram::serialization::Deserializer::new().deserialize(&mut &bytes[..]).ok()
}

/// Latencies in milliseconds. With no samples, every figure is zero.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Spread {
    pub count: u64,
    pub min: f64,
    pub mean: f64,
    pub p50: f64,
    pub p90: f64,
    pub p99: f64,
    pub p999: f64,
    pub max: f64,
}

impl Spread {
    /// The same in another unit, to the nearest millionth.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let Self { count, min, mean, p50, p90, p99, p999, max } = *self;
        let [min, mean, p50, p90, p99, p999, max] =
            [min, mean, p50, p90, p99, p999, max].map(|value| (value * factor * 1e6).round() / 1e6);
        Self { count, min, mean, p50, p90, p99, p999, max }
    }
}

/// What became of a set of calls: all of them, one case's, or one second's.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Figures {
    /// The sum of the next four.
    pub attempted: u64,
    pub completed: u64,
    pub failed: u64,
    pub misrouted: u64,
    /// Cut short by an interruption.
    pub abandoned: u64,
    /// Of the completed calls, those that were rejected as expected.
    pub rejected: u64,
    /// Calls in which some message had to be repeated.
    pub retransmitted: u64,
    pub failed_by_cause: BTreeMap<String, u64>,
    /// From the planned time to the answer.
    pub setup_ms: Spread,
    /// RFC 6076 session request delay of answered calls: from the planned time to ringing.
    pub srd_ms: Spread,
    /// The same, of expected rejections.
    pub rejection_ms: Spread,
    /// The same, of rejections that were not expected.
    pub failure_ms: Spread,
    /// RFC 6076 session disconnect delay.
    pub sdd_ms: Spread,
    /// How late Dialproof placed the calls.
    pub send_lag_ms: Spread,
    /// The time inside a library's function, in nanoseconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub call_ns: Option<Spread>,
    /// RFC 6076 ratios in per cent, undefined without calls.
    pub ser: Option<f64>,
    pub seer: Option<f64>,
    pub isa: Option<f64>,
    pub scr: Option<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct LoadResults {
    #[serde(flatten)]
    pub figures: Figures,
    /// `attempted` plus `not_sent`.
    pub planned: u64,
    pub not_sent: u64,
    /// False if Dialproof itself spoilt the figures.
    pub valid: bool,
    pub invalid_because: Vec<String>,
    /// Datagrams lost at Dialproof's own sockets.
    pub socket_drops: u64,
    /// Wrong arrivals outside `misrouted`: in the warm-up, or after their call had been counted.
    pub misrouted_uncounted: u64,
    /// Calls placed, by the seconds that placing them took.
    pub achieved_rate: f64,
    pub most_open: u64,
    pub conditions: Conditions,
    pub thresholds: Vec<ThresholdResult>,
    /// Each overall latency as a base64 HdrHistogram (V2, deflated) of nanoseconds.
    pub histograms: BTreeMap<String, String>,
    pub by_case: BTreeMap<String, Figures>,
    /// By the second in which the calls were planned.
    pub by_second: Vec<Second>,
    /// A few calls that went wrong, whole.
    pub samples: Vec<Sample>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub search: Option<Search>,
    /// A shard's counts and histograms in full, for `merge`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tallies: Option<serde_json::Value>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Second {
    pub second: u64,
    #[serde(flatten)]
    pub figures: Figures,
}

/// What RFC 7502 section 5 asks a report to state.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Conditions {
    pub transport: String,
    pub arrivals: String,
    pub seed: u64,
    pub stages: Vec<Stage>,
    pub warm_up_s: f64,
    pub hold_s: f64,
    pub timeout_s: f64,
    pub threads: usize,
}

/// A stretch in which the rate, in calls a second, goes evenly from one value to another.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Stage {
    pub from: f64,
    pub to: f64,
    pub seconds: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct ThresholdResult {
    pub threshold: String,
    pub verdict: Verdict,
    pub actual: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Sample {
    pub case: String,
    pub sent: Vec<Line>,
    pub findings: Vec<Finding>,
    pub messages: Vec<Message>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Search {
    pub method: String,
    /// The highest clean rate, if any was clean.
    pub max_rate: Option<f64>,
    /// `target`, `dialproof`, `max-rate`, `max-trials` or `interruption`.
    pub limited_by: String,
    pub trials: Vec<Trial>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Trial {
    pub rate: f64,
    pub verdict: Verdict,
    pub attempted: u64,
    pub failed: u64,
    pub misrouted: u64,
    pub retransmitted: u64,
    pub setup_ms: Spread,
}

impl LoadResults {
    pub(crate) fn verdict(&self) -> Verdict {
        let floor = if self.valid { Verdict::Pass } else { Verdict::Inconclusive };
        self.thresholds.iter().map(|threshold| threshold.verdict).fold(floor, Verdict::max)
    }
}
