//! What a job showed of each requirement, and what it skipped.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::call::Verdict;
use crate::report::Results;

const MOST_ROWS: usize = 1000;
const MOST_REASONS: usize = 200;

/// For each standard, its requirements by clause.
pub(super) fn matrix(results: &Results) -> Vec<Value> {
    let mut counts: HashMap<(&str, &str), [usize; 5]> = HashMap::new();
    for case in &results.cases {
        let suite = case.id.split('/').next().unwrap_or("");
        let mut verdicts: HashMap<&str, Verdict> = HashMap::new();
        // A case that breaks only some other requirement has kept its own.
        let elsewhere = !case.findings.is_empty()
            && case
                .findings
                .iter()
                .all(|own| own.requirement.is_some() || own.verdict == Verdict::Warn);
        verdicts.extend(
            case.checks
                .iter()
                .map(|id| (id.as_str(), if elsewhere { Verdict::Pass } else { case.verdict })),
        );
        verdicts.extend(
            case.findings
                .iter()
                .filter_map(|own| Some((own.requirement.as_ref()?.id.as_str(), own.verdict))),
        );
        for (id, verdict) in verdicts {
            counts.entry((suite, id)).or_default()[verdict as usize] += 1;
        }
    }
    let all = [Verdict::Skip, Verdict::Pass, Verdict::Warn, Verdict::Inconclusive, Verdict::Fail];
    let mut room = MOST_ROWS;
    let suites = results.suites.iter().filter(|suite| !suite.requirements.is_empty());
    let table = |suite: &crate::report::results::SuiteSummary| {
        let mut requirements: Vec<_> = suite.requirements.iter().take(room).collect();
        room -= requirements.len();
        let own_standard =
            requirements.first().map(|first| first.standard.clone()).unwrap_or_default();
        requirements.sort_by_key(|own| {
            let numbers = own.clause.split([',', ' ']).next().unwrap_or("").split('.');
            (
                own.standard != own_standard,
                own.standard.clone(),
                numbers.map(|part| part.parse().unwrap_or(u32::MAX)).collect::<Vec<_>>(),
            )
        });
        let row = |own: &&std::sync::Arc<crate::call::Requirement>| {
            let counts = counts.get(&(&suite.name, &own.id)).copied().unwrap_or_default();
            let present = all.iter().zip(counts).filter(|(_, count)| *count > 0).rev();
            let worst = present.clone().next().map(|(verdict, _)| verdict.to_string());
            let state = worst
                .unwrap_or(if own.untestable.is_some() { "untestable" } else { "not run" }.into());
            let cases: Vec<String> =
                present.map(|(verdict, count)| format!("{count} {verdict}")).collect();
            json!({"requirement": own, "foreign": own.standard != own_standard, "state": state, "cases": cases.join(", ")})
        };
        let rows: Vec<Value> = requirements.iter().map(row).collect();
        let count = |states: &[&str]| {
            rows.iter().filter(|row| states.iter().any(|state| row["state"] == *state)).count()
        };
        json!({
            "name": suite.standard.as_ref().unwrap_or(&suite.name),
            "kept": count(&["pass"]),
            "broken": count(&["fail", "warn"]),
            "open": count(&["skip", "not run", "inconclusive"]),
            "untestable": count(&["untestable"]),
            "more": suite.requirements.len() - rows.len(),
            "rows": rows,
        })
    };
    suites.map(table).collect()
}

/// The reasons for skipping, the commonest first.
pub(super) fn skips(results: &Results) -> Vec<Value> {
    let mut reasons: HashMap<&str, (usize, &str)> = HashMap::new();
    for case in results.cases.iter().filter(|case| case.verdict == Verdict::Skip) {
        reasons.entry(case.reason.as_deref().unwrap_or("")).or_insert((0, &case.id)).0 += 1;
    }
    let mut reasons: Vec<_> = reasons.into_iter().collect();
    reasons.sort_by_key(|&(reason, (count, _))| (std::cmp::Reverse(count), reason));
    let row = |(reason, (count, first)): (&str, (usize, &str))| json!({"reason": reason, "count": count, "first": first});
    reasons.into_iter().take(MOST_REASONS).map(row).collect()
}
