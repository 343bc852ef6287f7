//! `report.html` and `trend.html`: each one file, which needs no network and no script.

mod coverage;
mod evidence;
mod failures;
mod load;
mod plot;

use std::io;

use base64::Engine;
use minijinja::value::Serde;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

pub(super) use self::failures::is_capture_name;
use self::plot::{Plot, Points};
use super::text::{counts, printable, shortened};
use super::{Comparison, Gate, Message, Results};
use crate::call::Verdict;

const SCRIPT: &str = include_str!("../../../reports/templates/search.js");
const TEMPLATES: [(&str, &str); 6] = [
    ("page.html", include_str!("../../../reports/templates/page.html")),
    ("parts.html", include_str!("../../../reports/templates/parts.html")),
    ("report.html", include_str!("../../../reports/templates/report.html")),
    ("load.html", include_str!("../../../reports/templates/load.html")),
    ("trend.html", include_str!("../../../reports/templates/trend.html")),
    ("style.css", include_str!("../../../reports/templates/style.css")),
];
const LONGEST_TEXT: usize = 3000;
const MOST_IDS: usize = 100;

/// Makes every text printable and bounds its length. Only a plot's `svg` is markup.
fn tame(value: &mut Value) {
    match value {
        Value::String(text) => *text = printable(&shortened(text, LONGEST_TEXT)),
        Value::Array(items) => items.iter_mut().for_each(tame),
        Value::Object(entries) => {
            entries.iter_mut().filter(|(key, _)| *key != "svg").for_each(|(_, value)| tame(value))
        }
        _ => {}
    }
}

fn render(template: &str, mut view: Value) -> io::Result<String> {
    tame(&mut view);
    view["script"] = SCRIPT.into();
    view["script_hash"] =
        base64::engine::general_purpose::STANDARD.encode(Sha256::digest(SCRIPT)).into();
    let mut pages = minijinja::Environment::new();
    TEMPLATES
        .into_iter()
        .try_for_each(|(name, text)| pages.add_template(name, text))
        .map_err(io::Error::other)?;
    pages
        .get_template(template)
        .and_then(|page| page.render(Serde(&view)))
        .map_err(io::Error::other)
}

fn differences(gate: &Gate) -> Vec<Value> {
    let lists = gate.lists().into_iter().filter(|(_, ids)| !ids.is_empty());
    lists.map(|(what, ids)| json!({"what": what, "count": ids.len(), "ids": ids[..ids.len().min(MOST_IDS)]})).collect()
}

fn case_latency(results: &Results) -> Value {
    let each = |passed: bool| -> Points {
        let timed =
            results.cases.iter().filter_map(|case| Some((case.verdict, case.took_ms?))).enumerate();
        timed
            .filter(|(_, (verdict, _))| (*verdict == Verdict::Pass) == passed)
            .map(|(at, (_, took))| (at as f64 + 1.0, took))
            .collect()
    };
    let series = vec![("passed", each(true)), ("did not pass", each(false))];
    Plot {
        joined: false,
        ..Plot::lines(
            "Time to the final answer",
            "case, in order of running",
            "latency (ms)",
            series,
        )
    }
    .view()
}

fn tiles(results: &Results) -> Vec<(String, &'static str)> {
    let count = |verdict: Verdict| results.count(verdict).to_string();
    match (&results.load, &results.fuzz) {
        (Some(load), _) => load::tiles(load),
        (_, Some(fuzz)) => vec![
            (fuzz.findings.len().to_string(), "distinct findings"),
            (fuzz.inputs.to_string(), "inputs"),
            (format!("{:.0}", fuzz.per_second), "inputs a second"),
            (fuzz.seed.to_string(), "seed"),
        ],
        _ => vec![
            (count(Verdict::Pass), "passed"),
            (count(Verdict::Fail), "failed"),
            (count(Verdict::Warn), "warned"),
            (count(Verdict::Inconclusive), "inconclusive"),
            (count(Verdict::Skip), "skipped"),
        ],
    }
}

fn utc(results: &Results) -> String {
    humantime::format_rfc3339_seconds(results.started_at())
        .to_string()
        .replace('T', " ")
        .replace('Z', " UTC")
}

pub(super) struct Page<'a> {
    pub html: String,
    /// The captures that it links to, by name.
    pub captures: Vec<(String, &'a [Message])>,
}

pub(super) fn report(results: &Results) -> io::Result<Page<'_>> {
    let failures = failures::gather(results);
    let judges_clauses = results.load.is_none() && results.fuzz.is_none();
    let target = &results.target;
    let view = json!({
        "title": target.name,
        "kind": match results.job() { "load" => "Load test", "fuzz" => "Fuzzing", "audit" => "Audit of a capture", _ => "Conformance" },
        "verdict": results.verdict,
        "started": utc(results),
        "seconds": format!("{:.1}", results.seconds),
        "version": results.version,
        "strict": results.strict && results.fuzz.is_none(),
        "incomplete": results.incomplete,
        "notes": results.audit.iter().map(|own| format!("{}: {} frames, {} calls from peers and {} arrivals at peers. A case is one requirement.", own.capture, own.frames, own.calls, own.arrivals)).chain(results.notes.iter().cloned()).collect::<Vec<_>>(),
        "tiles": tiles(results),
        "baseline": results.baseline.as_ref().map(|gate| json!({"file": gate.file, "known": gate.known, "lists": differences(gate)})),
        "failures": failures.full,
        "failure_count": failures.count,
        "cases": failures.listed,
        "case_count": results.cases.len(),
        "matrix": judges_clauses.then(|| coverage::matrix(results)),
        "skips": coverage::skips(results),
        "latency": judges_clauses.then(|| case_latency(results)),
        "load": results.load.as_ref().map(load::view),
        "fuzz": results.fuzz.as_ref().map(|fuzz| json!({
            "against": fuzz.against, "unjudged": fuzz.unjudged, "unconfirmed": fuzz.unconfirmed, "withheld": fuzz.withheld,
            "subjects": Vec::from_iter(&fuzz.by_subject), "edits": Vec::from_iter(&fuzz.by_edit),
        })),
        "roles": target.roles,
        "settings": target.interfaces.iter().chain(&target.settings).take(1000).collect::<Vec<_>>(),
        "suites": results.suites.iter().take(200).map(|suite| (&suite.name, &suite.sha256)).collect::<Vec<_>>(),
    });
    Ok(Page { html: render("report.html", view)?, captures: failures.captures })
}

/// `jobs` are in order of time, and `last` compares the last two.
pub(crate) fn trend(jobs: &[Results], last: &Comparison) -> io::Result<String> {
    let each = |figure: &dyn Fn(&Results) -> Option<f64>| -> Points {
        jobs.iter().enumerate().filter_map(|(at, job)| Some((at as f64, figure(job)?))).collect()
    };
    let count = |verdict: Verdict| each(&|job| Some(job.count(verdict) as f64));
    let load = |figure: fn(&super::LoadResults) -> Option<f64>| {
        each(&|job| figure(job.load.as_ref().filter(|load| load.valid)?))
    };
    let median =
        |job: &Results| super::median(job.cases.iter().filter_map(|case| case.took_ms).collect());
    let ticks = |at: usize| jobs.get(at).map(|job| utc(job)[5..10].to_owned()).unwrap_or_default();
    let plots = [
        (
            "Cases that did not pass",
            "cases",
            vec![
                ("warned", count(Verdict::Warn)),
                ("failed", count(Verdict::Fail)),
                ("inconclusive", count(Verdict::Inconclusive)),
            ],
        ),
        ("Median time to the final answer", "latency (ms)", vec![("median case", each(&median))]),
        (
            "Setup latency, in valid runs",
            "latency (ms)",
            vec![
                ("p50", load(|own| Some(own.figures.setup_ms.p50))),
                ("p99", load(|own| Some(own.figures.setup_ms.p99))),
            ],
        ),
        (
            "Rate, in valid runs",
            "calls a second",
            vec![
                ("highest clean", load(|own| own.search.as_ref()?.max_rate)),
                ("achieved", load(|own| Some(own.achieved_rate))),
            ],
        ),
    ];
    let plots = plots.map(|(title, y, series)| {
        Plot { ticks: Some(&ticks), ..Plot::lines(title, "job (month and day)", y, series) }.view()
    });
    let row = |job: &Results| json!({"started": utc(job), "verdict": job.verdict, "counts": counts(job), "name": job.target.name});
    let view = json!({
        "title": jobs.last().map(|job| &job.target.name),
        "kind": "Trend",
        "verdict": last.verdict,
        "started": jobs.last().map(utc),
        "version": env!("CARGO_PKG_VERSION"),
        "headline": last.headline(),
        "lists": differences(&last.cases),
        "measures": last.measures,
        "doubts": last.doubts,
        "plots": plots.iter().filter(|plot| !plot.is_null()).collect::<Vec<_>>(),
        "jobs": jobs.iter().rev().map(row).collect::<Vec<_>>(),
    });
    render("trend.html", view)
}
