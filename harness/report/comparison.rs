//! What `compare` found.

use serde::Serialize;

use super::Gate;
use super::text::{badge, gate, printable};
use crate::call::Verdict;

#[derive(Debug, Serialize)]
pub(crate) struct Comparison {
    pub verdict: Verdict,
    pub cases: Gate,
    pub measures: Vec<Measure>,
    /// Why something could not be compared.
    pub doubts: Vec<String>,
}

/// One figure in both jobs.
#[derive(Debug, Serialize)]
pub(crate) struct Measure {
    pub name: String,
    pub old: String,
    pub new: String,
    pub change: String,
    /// By more than the tolerance.
    pub worse: bool,
}

impl Measure {
    pub(crate) fn new(
        name: &str,
        (old, new): (f64, f64),
        show: impl Fn(f64) -> String,
        worse: bool,
    ) -> Self {
        let change =
            if old > 0.0 { format!("{:+.0}%", (new / old - 1.0) * 100.0) } else { String::new() };
        Self { name: name.into(), old: show(old), new: show(new), change, worse }
    }
}

impl Comparison {
    pub(crate) fn headline(&self) -> &'static str {
        match self.verdict {
            Verdict::Fail => "a regression",
            Verdict::Inconclusive | Verdict::Skip => "the comparison is not complete",
            Verdict::Warn => "new warnings, and no regression",
            Verdict::Pass => "no regression",
        }
    }

    pub(crate) fn text(&self) -> String {
        let mut out = gate(&self.cases, usize::MAX);
        for Measure { name, old, new, change, worse } in &self.measures {
            let line = format!(
                "  {name:<20}{old:>14} -> {new:>14}{change:>8}{}",
                if *worse { "  worse" } else { "" }
            );
            out += &(printable(&line) + "\n");
        }
        out.extend(self.doubts.iter().map(|why| format!("Not compared: {}.\n", printable(why))));
        out + &format!("{} {}\n", badge(self.verdict), self.headline())
    }
}
