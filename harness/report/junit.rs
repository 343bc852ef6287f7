//! Results as JUnit XML. Whatever makes the exit code other than 0 is a failure or an error here.

use std::io::{self, Write};
use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{Results, text};
use crate::call::Verdict;

fn test_case(suite: &str, name: &str, verdict: Verdict, message: &str, details: &str) -> TestCase {
    let mut status = match verdict {
        Verdict::Pass | Verdict::Warn => TestCaseStatus::success(),
        Verdict::Skip => TestCaseStatus::skipped(),
        Verdict::Fail => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Verdict::Inconclusive => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    status.set_message(text::printable(message)).set_type(verdict.to_string());
    if verdict > Verdict::Warn {
        status.set_description(details);
    }
    let mut case = TestCase::new(text::printable(name), status);
    case.set_classname(text::printable(suite));
    if verdict == Verdict::Warn {
        case.set_system_out(details);
    }
    case
}

pub(super) fn write(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let mut suites: Vec<(&str, TestSuite)> = Vec::new();
    for result in &results.cases {
        let (suite, name) = result.id.split_once('/').unwrap_or(("", &result.id));
        if suites.last().is_none_or(|(last, _)| *last != suite) {
            suites.push((suite, TestSuite::new(text::printable(suite))));
        }
        let verdict = if results.strict && result.verdict == Verdict::Warn {
            Verdict::Fail
        } else {
            result.verdict
        };
        let details = if verdict > Verdict::Pass {
            text::plain(&text::case(result, &results.again))
        } else {
            String::new()
        };
        let known =
            result.known.as_ref().map(|reason| format!("known ({reason}): ")).unwrap_or_default();
        let mut case =
            test_case(suite, name, verdict, &(known + &text::headline(result)), &details);
        case.extra.insert("file".into(), text::printable(&result.at.file).into());
        case.extra.insert("line".into(), result.at.line.to_string().into());
        case.set_time(
            Duration::try_from_secs_f64(result.took_ms.unwrap_or(0.0) / 1e3).unwrap_or_default(),
        );
        suites.last_mut().map(|(_, suite)| suite.add_test_case(case));
    }

    let mut whole = TestSuite::new("dialproof");
    let mut add = |name: &str, verdict: Verdict, message: &str| {
        whole.add_test_case(test_case(
            "dialproof",
            name,
            verdict,
            message,
            &text::printable(message),
        ));
    };
    if let Some(load) = &results.load {
        for threshold in &load.thresholds {
            add(&threshold.threshold, threshold.verdict, &threshold.actual);
        }
        if !load.valid {
            add("valid", Verdict::Inconclusive, &load.invalid_because.join("; "));
        }
    }
    for (what, ids) in results.baseline.iter().flat_map(|gate| {
        [
            ("vanished", &gate.vanished),
            ("turned to a skip", &gate.skipped),
            ("fails differently", &gate.changed),
        ]
    }) {
        ids.iter().for_each(|id| add(&format!("baseline: {id}"), Verdict::Fail, what));
    }
    if let Some(why) = &results.incomplete {
        add("complete", Verdict::Inconclusive, why);
    }

    let mut report = Report::new(text::printable(&results.target.name));
    report.set_time(Duration::try_from_secs_f64(results.seconds).unwrap_or_default());
    report.add_test_suites(suites.into_iter().map(|(_, suite)| suite));
    report.add_test_suites((!whole.test_cases.is_empty()).then_some(whole));
    report.serialize(out).map_err(io::Error::other)
}
