//! Results as text for a person. It carries colours, which [`plain`] removes.

use std::collections::HashMap;
use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use super::{CaseResult, Figures, FuzzResults, Gate, LoadResults, Results, Spread};
use crate::call::{Finding, Line, Verdict};

/// How many cases are shown in full for one kind of failure. The rest are only counted.
const SHOWN_ALIKE: usize = 2;
/// The same where there is no requirement to go by, as in a table.
const SHOWN_UNCITED: usize = 25;

/// `text` with its control and direction characters made visible.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().fold(String::with_capacity(text.len()), |mut shown, c| {
        if hidden(c) {
            shown.extend(c.escape_default())
        } else {
            shown.push(c)
        }
        shown
    })
}

/// At most `most` characters of `text`, with a mark where it is cut.
pub(super) fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or(text.into(), |(at, _)| format!("{}…", &text[..at]))
}

pub(crate) fn plain(styled: &str) -> String {
    anstream::adapter::strip_str(styled).to_string()
}

pub(crate) fn badge(verdict: Verdict) -> String {
    let colour = match verdict {
        Verdict::Pass => AnsiColor::Green,
        Verdict::Fail => AnsiColor::Red,
        Verdict::Warn | Verdict::Inconclusive => AnsiColor::Yellow,
        Verdict::Skip => AnsiColor::Cyan,
    };
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{}{style:#}", verdict.to_string().to_uppercase())
}

/// Lines of a label, a peer and text, in columns.
pub(crate) fn columns(groups: &[(&str, &[Line])]) -> String {
    let width =
        groups.iter().flat_map(|(_, lines)| *lines).map(|line| line.peer.len()).max().unwrap_or(0);
    let mut out = String::new();
    for (label, lines) in groups {
        for (index, Line { peer, text }) in lines.iter().enumerate() {
            let label = if index == 0 {
                label
            } else if *label == "expected" {
                "  or"
            } else {
                ""
            };
            let _ = writeln!(out, "  {label:<9} {:<width$}  {}", printable(peer), printable(text));
        }
    }
    out
}

/// The reason for a verdict, in one line.
pub(super) fn headline(result: &CaseResult) -> String {
    let Some(finding) = result.findings.iter().find(|finding| finding.verdict == result.verdict)
    else {
        return result.reason.clone().unwrap_or_default();
    };
    let line = |line: &Line| format!("{}: {}", line.peer, line.text);
    let expected: Vec<String> = finding.expected.iter().map(line).collect();
    format!("expected {}; got {}", expected.join(", or "), line(&finding.got))
}

fn finding(out: &mut String, finding: &Finding, sent: &[Line]) {
    if let Some(requirement) = &finding.requirement {
        let _ = writeln!(out, "  {}", printable(&requirement.says));
    }
    *out += &columns(&[
        ("sent", sent),
        ("expected", &finding.expected),
        ("got", std::slice::from_ref(&finding.got)),
    ]);
    if let Some(note) = &finding.note {
        let _ = writeln!(out, "  {}", printable(note));
    }
}

/// All that an engineer needs to know about a case that did not pass.
pub(crate) fn case(result: &CaseResult, again: &str) -> String {
    let citation =
        |finding: &Finding| finding.requirement.as_ref().map(|r| printable(&r.citation()));
    let mut findings: Vec<&Finding> = result.findings.iter().collect();
    findings.sort_by_key(|finding| std::cmp::Reverse(finding.verdict));
    let mut out = format!("{} {}", badge(result.verdict), printable(&result.id));
    out.extend(
        findings.first().and_then(|first| citation(first)).map(|cited| format!("   {cited}")),
    );
    out.push('\n');
    out.extend(result.known.as_ref().map(|reason| format!("  known: {}\n", printable(reason))));
    out.extend(result.reason.as_ref().map(|reason| format!("  {}\n", printable(reason))));
    let frames: Vec<String> = result.frames.iter().take(10).map(u64::to_string).collect();
    out.extend((!frames.is_empty()).then(|| {
        format!(
            "  frames    {}{}\n",
            frames.join(", "),
            if result.frames.len() > 10 { ", …" } else { "" }
        )
    }));
    for (index, item) in findings.iter().enumerate() {
        if index > 0 {
            let _ = writeln!(out, "  also {}", citation(item).unwrap_or_default());
        }
        finding(&mut out, item, if index == 0 { &result.sent } else { &[] });
    }
    out + &format!(
        "  {}\n",
        printable(&format!("at {}    again: {}", result.at, result.again(again)))
    )
}

/// The cases that did not pass, worst first. Of those that break the same requirements, a few are
/// shown and the others counted.
fn shortfalls(results: &Results, all: bool) -> String {
    let mut cases: Vec<&CaseResult> =
        results.cases.iter().filter(|case| case.verdict > Verdict::Pass).collect();
    cases.retain(|case| {
        all || results.incomplete.is_none() || case.verdict != Verdict::Inconclusive
    });
    cases.retain(|case| all || case.known.is_none());
    let all = all || results.fuzz.is_some();
    cases.sort_by_key(|case| std::cmp::Reverse(case.verdict));
    let (mut out, mut seen, mut hidden) = (String::new(), HashMap::new(), 0);
    let mut broken: Vec<(String, usize)> = Vec::new();
    for result in cases {
        let cited: Vec<_> =
            result.findings.iter().filter_map(|finding| finding.requirement.as_deref()).collect();
        for requirement in &cited {
            let name = printable(&format!("{}   {}", requirement.id, requirement.citation()));
            match broken.iter_mut().find(|(known, _)| *known == name) {
                Some((_, count)) => *count += 1,
                None => broken.push((name, 1)),
            }
        }
        let most =
            if cited.iter().all(|own| own.clause.is_empty()) { SHOWN_UNCITED } else { SHOWN_ALIKE };
        let alike = seen
            .entry((result.verdict.to_string(), cited.iter().map(|r| &r.id).collect::<Vec<_>>()))
            .or_insert(0);
        *alike += 1;
        if all || *alike <= most {
            out += &(case(result, &results.again) + "\n");
        } else {
            hidden += 1;
        }
    }
    if hidden > 0 {
        let _ =
            writeln!(out, "{hidden} more like these are in the results; --verbose prints them.\n");
    }
    if !broken.is_empty() && results.fuzz.is_none() && results.audit.is_none() {
        out += "Requirements broken, and in how many cases:\n";
        out.extend(broken.iter().map(|(name, count)| format!("  {count:>5}  {name}\n")));
        out.push('\n');
    }
    out
}

/// A latency in the unit that suits it.
pub(crate) fn latency(ms: f64) -> String {
    match ms {
        ..0.01 => format!("{:.0} ns", ms * 1e6),
        ..1.0 => format!("{:.0} µs", ms * 1e3),
        ..1000.0 => format!("{ms:.3} ms"),
        _ => format!("{:.3} s", ms / 1e3),
    }
}

/// Each latency that some call gave, by its name.
pub(super) fn spreads(figures: &Figures) -> impl Iterator<Item = (&'static str, Spread)> {
    let all = [
        ("in the library", figures.call_ns.clone().unwrap_or_default().scaled(1e-6)),
        ("setup", figures.setup_ms.clone()),
        ("to ringing (SRD)", figures.srd_ms.clone()),
        ("expected rejection", figures.rejection_ms.clone()),
        ("other rejection", figures.failure_ms.clone()),
        ("disconnect (SDD)", figures.sdd_ms.clone()),
        ("Dialproof's send lag", figures.send_lag_ms.clone()),
    ];
    all.into_iter().filter(|(_, spread)| spread.count > 0)
}

fn load(load: &LoadResults) -> String {
    let figures = &load.figures;
    let mut out = String::new();
    if let Some(search) = &load.search {
        let rate = search.max_rate.map_or("none".into(), |rate| format!("{rate} calls/s"));
        let (method, trials, limit) = (&search.method, search.trials.len(), &search.limited_by);
        let _ = writeln!(
            out,
            "Highest clean rate: {rate} ({method}, {trials} trials, limited by {limit})\n"
        );
    }
    let _ = write!(
        out,
        "{} calls at {:.0} a second: {} completed",
        figures.attempted, load.achieved_rate, figures.completed
    );
    out.extend(
        (figures.rejected > 0).then(|| format!(" ({} as expected rejections)", figures.rejected)),
    );
    let _ = write!(
        out,
        ", {} failed, {} misrouted, {} retransmitted",
        figures.failed, figures.misrouted, figures.retransmitted
    );
    for (count, what) in [
        (figures.abandoned, "abandoned"),
        (load.not_sent, "not sent"),
        (load.misrouted_uncounted, "misrouted late or in the warm-up"),
    ] {
        out.extend((count > 0).then(|| format!(", {count} {what}")));
    }
    out.push('\n');
    out.extend(
        figures
            .failed_by_cause
            .iter()
            .map(|(cause, count)| format!("  {count:>9}  {}\n", printable(cause))),
    );

    let _ = writeln!(
        out,
        "\n{:<22}{:>12}{:>12}{:>12}{:>12}{:>12}",
        "", "p50", "p90", "p99", "p99.9", "max"
    );
    for (name, spread) in spreads(figures) {
        let Spread { p50, p90, p99, p999, max, .. } = spread;
        let cells = [p50, p90, p99, p999, max].map(|ms| format!("{:>12}", latency(ms))).concat();
        let _ = writeln!(out, "  {name:<20}{cells}");
    }
    let ratios =
        [("SER", figures.ser), ("SEER", figures.seer), ("ISA", figures.isa), ("SCR", figures.scr)];
    out.extend(
        ratios.iter().filter_map(|(name, ratio)| Some(format!("  {name} {:.2}%", (*ratio)?))),
    );
    out += "\n\n";
    out.extend(
        load.thresholds
            .iter()
            .map(|t| format!("{} {}: {}\n", badge(t.verdict), printable(&t.threshold), t.actual)),
    );
    out.extend(load.invalid_because.iter().map(|why| format!("This run is not valid: {why}.\n")));
    out + "\n"
}

fn fuzz(fuzz: &FuzzResults) -> String {
    let FuzzResults { seed, inputs, per_second, .. } = fuzz;
    let subjects = fuzz.by_subject.iter().map(|(subject, count)| format!("{count} {subject}"));
    let subjects = subjects.collect::<Vec<_>>().join(", ");
    let mut out =
        format!("{inputs} inputs from seed {seed}, {per_second:.0} a second: {subjects}\n");
    for (count, what) in [
        (
            fuzz.unjudged,
            "ended in a way that shows nothing, such as silence after a malformed number",
        ),
        (fuzz.unconfirmed, "went wrong once, and not when repeated"),
        (fuzz.withheld, "more were not sent, being like one that hangs or stops the target"),
    ] {
        out.extend((count > 0).then(|| format!("  {count} {what}\n")));
    }
    out
}

/// The differences from a baseline, with up to `most` ids of each kind.
pub(super) fn gate(gate: &Gate, most: usize) -> String {
    let mut out = String::new();
    for (what, ids) in gate.lists().into_iter().filter(|(_, ids)| !ids.is_empty()) {
        let _ = writeln!(out, "{} {what}:", ids.len());
        out.extend(ids.iter().take(most).map(|id| format!("  {}\n", printable(id))));
        out.extend((ids.len() > most).then(|| format!("  and {} more\n", ids.len() - most)));
    }
    out
}

/// The counts of each verdict, in words.
pub(super) fn counts(results: &Results) -> String {
    let mut out = format!("{} passed", results.count(Verdict::Pass));
    for (verdict, word) in [
        (Verdict::Fail, "failed"),
        (Verdict::Warn, "warned"),
        (Verdict::Inconclusive, "inconclusive"),
        (Verdict::Skip, "skipped"),
    ] {
        let count = results.count(verdict);
        out.extend((count > 0 || verdict == Verdict::Fail).then(|| format!(", {count} {word}")));
    }
    let known = results.baseline.as_ref().map_or(0, |gate| gate.known);
    out.extend((known > 0).then(|| format!(" ({known} known to the baseline)")));
    out
}

/// What a job prints when it ends. With `all`, no case is left out.
pub(crate) fn summary(results: &Results, all: bool) -> String {
    let mut out = String::new();
    for result in results.cases.iter().filter(|case| all && case.verdict <= Verdict::Pass) {
        let reason =
            result.reason.as_ref().map(|reason| format!("   {reason}")).unwrap_or_default();
        let _ = writeln!(
            out,
            "{} {}",
            badge(result.verdict),
            printable(&format!("{}{reason}", result.id))
        );
    }
    out += &shortfalls(results, all);
    out.extend(results.load.as_ref().map(load));
    out.extend(results.fuzz.as_ref().map(fuzz));
    out.extend(results.audit.iter().map(|own| {
        format!(
            "{} frames, {} SIP messages, {} calls from peers, {} arrivals at peers\n",
            own.frames, own.messages, own.calls, own.arrivals
        )
    }));
    out.extend(results.notes.iter().map(|note| format!("Note: {}\n", printable(note))));
    out.extend(
        results
            .baseline
            .as_ref()
            .map(|own| gate(own, if all { usize::MAX } else { SHOWN_UNCITED })),
    );
    let (verdict, name) = (badge(results.verdict), printable(&results.target.name));
    out + &format!("{verdict} {name}: {} in {:.2} s\n", counts(results), results.seconds)
}
