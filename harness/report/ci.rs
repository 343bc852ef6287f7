//! Results for a CI system's own pages: a Markdown summary, and GitHub's annotations.

use std::fmt::Write;

use super::text::{counts, headline, latency, printable, shortened};
use super::{CaseResult, Results};
use crate::call::Verdict;

/// GitHub shows no more annotations for a job, and no more rows are worth reading.
const MOST: usize = 50;

/// The cases that did not pass, those that count against the job first.
pub(super) fn shortfalls(results: &Results) -> Vec<&CaseResult> {
    let mut cases: Vec<_> =
        results.cases.iter().filter(|case| case.verdict > Verdict::Pass).collect();
    cases.sort_by_key(|case| (case.known.is_some(), std::cmp::Reverse(case.verdict)));
    cases
}

/// Text that Markdown shows as it is. In a code span nothing is markup, a link or a mention.
fn code(text: &str) -> String {
    let text = printable(&shortened(text, 300)).replace('|', "\\|");
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    if text.is_empty() { text } else { format!("{fence} {text} {fence}") }
}

pub(super) fn markdown(results: &Results) -> String {
    let verdict = |verdict: Verdict| format!("**{}**", verdict.to_string().to_uppercase());
    let mut out = format!(
        "## Dialproof {}: {} {}\n\n{}.\n\n",
        results.job(),
        verdict(results.verdict),
        code(&results.target.name),
        counts(results)
    );
    out.extend(
        results.incomplete.iter().map(|why| format!("**Not completed:** {}\n\n", code(why))),
    );
    if let Some(load) = &results.load {
        out.extend(
            load.invalid_because
                .iter()
                .map(|why| format!("**This run is not valid:** {}\n\n", code(why))),
        );
        let (all, best) =
            (&load.figures, load.search.as_ref().map(|search| search.max_rate.unwrap_or(0.0)));
        out.extend(best.map(|rate| format!("Highest clean rate: {rate} calls a second.\n\n")));
        let _ = writeln!(
            out,
            "| Calls | A second | Failed | Misrouted | Setup p50 | Setup p99 |\n|--:|--:|--:|--:|--:|--:|"
        );
        let (p50, p99) = (latency(all.setup_ms.p50), latency(all.setup_ms.p99));
        let _ = writeln!(
            out,
            "| {} | {:.0} | {} | {} | {p50} | {p99} |\n",
            all.attempted, load.achieved_rate, all.failed, all.misrouted
        );
        out.extend(load.thresholds.iter().map(|own| {
            format!("- {} {}: {}\n", verdict(own.verdict), code(&own.threshold), code(&own.actual))
        }));
        out.push('\n');
    }
    out.extend(results.fuzz.iter().map(|fuzz| {
        format!(
            "{} findings in {} inputs from seed {}.\n\n",
            fuzz.findings.len(),
            fuzz.inputs,
            fuzz.seed
        )
    }));
    for (what, ids) in
        results.baseline.iter().flat_map(|gate| gate.lists()).filter(|(_, ids)| !ids.is_empty())
    {
        let shown: Vec<String> = ids.iter().take(MOST).map(|id| code(id)).collect();
        let _ = writeln!(out, "**{} {what}:** {}\n", ids.len(), shown.join(", "));
    }
    let cases = shortfalls(results);
    if !cases.is_empty() {
        out += "| Verdict | Case | What happened | Known because |\n|---|---|---|---|\n";
    }
    for case in cases.iter().take(MOST) {
        let known = code(case.known.as_deref().unwrap_or(""));
        let _ = writeln!(
            out,
            "| {} | {} | {} | {known} |",
            verdict(case.verdict),
            code(&case.id),
            code(&headline(case))
        );
    }
    out.extend(
        (cases.len() > MOST)
            .then(|| format!("\n{} more are in `results.json`.\n", cases.len() - MOST)),
    );
    out
}

/// GitHub's workflow commands, one a line.
pub(crate) fn annotations(results: &Results) -> String {
    let data = |text: &str| printable(&shortened(text, 1000)).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let mut lines = Vec::new();
    let mut general = |title: &str, text: &str| {
        lines.push(format!("::error title={}::{}\n", property(title), data(text)))
    };
    results.incomplete.iter().for_each(|why| general("Not completed", why));
    for load in results.load.iter() {
        load.invalid_because.iter().for_each(|why| general("This run is not valid", why));
        load.thresholds
            .iter()
            .filter(|own| own.verdict > Verdict::Warn)
            .for_each(|own| general(&own.threshold, &own.actual));
    }
    for gate in results.baseline.iter() {
        gate.vanished
            .iter()
            .take(MOST / 5)
            .for_each(|id| general(id, "This case is in the baseline, and has vanished."));
        gate.skipped
            .iter()
            .take(MOST / 5)
            .for_each(|id| general(id, "This case is in the baseline, and is now skipped."));
    }
    for case in shortfalls(results).into_iter().take(MOST) {
        let level = match results.weight(case) {
            Verdict::Fail | Verdict::Inconclusive => "error",
            Verdict::Warn => "warning",
            _ => "notice",
        };
        let known =
            case.known.as_ref().map(|why| format!("%0Aknown: {}", data(why))).unwrap_or_default();
        let (file, title) = (
            property(case.at.file.trim_start_matches("./")),
            property(&format!("{} {}", case.verdict, case.id)),
        );
        lines.push(format!(
            "::{level} file={file},line={},title={title}::{}{known}\n",
            case.at.line,
            data(&headline(case))
        ));
    }
    lines.concat()
}
