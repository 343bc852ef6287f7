//! Applies a baseline to a job's results, and makes one of them.

use std::collections::HashSet;
use std::net::SocketAddr;

use crate::call::{Finding, Verdict};
use crate::input::{Baseline, Known};
use crate::report::text::printable;
use crate::report::{CaseResult, Gate, NO_CASE, Results};

/// `text` without what differs from run to run: ports, and the marks of calls.
fn steady(text: &str) -> String {
    let is_part = |c: char| c.is_ascii_alphanumeric() || ".:[]".contains(c);
    let word = |piece: &str| {
        let (word, end) = piece.split_at(piece.trim_end_matches(|c| !is_part(c)).len());
        let is_mark = word.len() >= 22
            && word
                .strip_prefix("dp")
                .is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_hexdigit()));
        match word.trim_start_matches("sip:").parse::<SocketAddr>().ok().and(word.rsplit_once(':'))
        {
            Some((host, _)) => format!("{host}:PORT{end}"),
            None if is_mark => format!("MARK{end}"),
            None => piece.to_owned(),
        }
    };
    text.split_inclusive(|c| !is_part(c)).map(word).collect()
}

/// How a case fell short. A fuzz finding's id says that already, and its input varies by seed.
fn signature(case: &CaseResult, results: &Results) -> Vec<String> {
    let line = |finding: &Finding| {
        let broken =
            finding.requirement.as_ref().map(|own| format!("{}: ", own.id)).unwrap_or_default();
        printable(&format!("{broken}{}: {}", finding.got.peer, steady(&finding.got.text)))
    };
    let mut lines: Vec<String> =
        case.findings.iter().filter(|_| results.fuzz.is_none()).map(line).collect();
    lines.sort();
    lines.dedup();
    lines
}

/// Marks the known failures, lists the differences and settles the verdict anew. `left_out` says
/// which cases exist but were not asked for.
pub(crate) fn apply(
    baseline: &Baseline,
    file: &str,
    results: &mut Results,
    left_out: &dyn Fn(&str) -> bool,
) {
    let mut gate = Gate { file: file.into(), ..Gate::default() };
    let mut cases = std::mem::take(&mut results.cases);
    for case in &mut cases {
        let known = baseline.known.get(&case.id);
        let list = match (case.verdict, known) {
            (Verdict::Skip, _) if known.is_some() || baseline.passed.contains(&case.id) => {
                &mut gate.skipped
            }
            (Verdict::Pass, Some(_)) => &mut gate.fixed,
            (Verdict::Skip | Verdict::Pass, _) => continue,
            (verdict, Some(known))
                if verdict == known.verdict
                    && !case.findings.is_empty()
                    && known.got == signature(case, results) =>
            {
                case.known = Some(known.reason.clone());
                gate.known += 1;
                continue;
            }
            // A case that was never reached has not changed, and has not passed.
            (Verdict::Inconclusive, _) if results.incomplete.is_some() => continue,
            (Verdict::Fail | Verdict::Warn, Some(known)) if case.verdict >= known.verdict => {
                &mut gate.changed
            }
            _ => &mut gate.new,
        };
        list.push(case.id.clone());
    }
    let present: HashSet<&str> = cases.iter().map(|case| case.id.as_str()).collect();
    // A fuzz run lists only what it met, and so may a job that was cut short.
    let is_cut_short = results.incomplete.as_ref().is_some_and(|why| why != NO_CASE);
    let missing = baseline
        .known
        .keys()
        .chain(&baseline.passed)
        .filter(|_| results.fuzz.is_none() && !is_cut_short);
    gate.vanished =
        missing.filter(|id| !present.contains(id.as_str()) && !left_out(id)).cloned().collect();
    (results.cases, results.baseline) = (cases, Some(gate));
    results.settle();
}

/// The baseline that accepts `results`. From `earlier` it keeps the reasons of cases that fall
/// short as before, and the cases that were left out. Other reasons are `reason`.
pub(crate) fn accepting(
    results: &Results,
    earlier: &Baseline,
    reason: &str,
    left_out: &dyn Fn(&str) -> bool,
) -> Baseline {
    let mut baseline = earlier.clone();
    baseline.known.retain(|id, _| left_out(id) || results.fuzz.is_some());
    baseline.passed.retain(|id| left_out(id));
    for case in results.cases.iter().filter(|case| case.verdict != Verdict::Skip) {
        if case.verdict == Verdict::Pass {
            baseline.known.remove(&case.id);
            baseline.passed.extend(results.fuzz.is_none().then(|| case.id.clone()));
            continue;
        }
        // A case that was not judged has no failure that could be known.
        if case.findings.is_empty() {
            continue;
        }
        let (verdict, got) = (case.verdict, signature(case, results));
        let same = earlier
            .known
            .get(&case.id)
            .filter(|known| known.verdict == verdict && known.got == got);
        let reason = same.map_or(reason, |known| &known.reason).to_owned();
        baseline.known.insert(case.id.clone(), Known { verdict, reason, got });
    }
    baseline
}

pub(crate) fn to_yaml(baseline: &Baseline) -> String {
    let quoted = crate::report::suite::quoted;
    let mut out = String::from(
        "# Give each known failure its reason. `--write-baseline` keeps reasons, but not comments.\nformat: 1\nknown:\n",
    );
    for (id, Known { verdict, reason, got }) in &baseline.known {
        let got: Vec<String> = got.iter().map(|line| quoted(line)).collect();
        // YAML limits a plain key to 1,024 characters.
        let key = if id.len() > 900 { format!("? {}\n  ", quoted(id)) } else { quoted(id) };
        out += &format!(
            "  {key}:\n    reason: {}\n    verdict: {verdict}\n    got: [{}]\n",
            quoted(reason),
            got.join(", ")
        );
    }
    out += "passed:\n";
    out.extend(baseline.passed.iter().map(|id| format!("  - {}\n", quoted(id))));
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_ports_and_marks_are_masked() {
        let text =
            "sip:+4420@127.0.0.1:40001;x=dp0123456789abcdef0123 sip:[::1]:5060 tel:1;ext=2 404";
        assert_eq!(
            super::steady(text),
            "sip:+4420@127.0.0.1:PORT;x=MARK sip:[::1]:PORT tel:1;ext=2 404"
        );
    }
}
