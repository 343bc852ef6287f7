//! The plots and tables of a load run.

use serde_json::{Value, json};

use super::plot::{Plot, Points};
use crate::call::Verdict;
use crate::report::text::{latency, spreads};
use crate::report::{Figures, LoadResults, Spread, Stage, Trial};

/// How many calls the plan offers in its first `seconds`.
fn offered(stages: &[Stage], mut seconds: f64) -> f64 {
    let mut calls = 0.0;
    for stage in stages.iter().filter(|stage| stage.seconds > 0.0) {
        let within = seconds.clamp(0.0, stage.seconds);
        calls += within * (stage.from + (stage.to - stage.from) * within / stage.seconds / 2.0);
        seconds -= stage.seconds;
    }
    calls
}

fn rates(load: &LoadResults) -> Value {
    let stages = &load.conditions.stages;
    let length: f64 = stages.iter().map(|stage| stage.seconds).sum();
    // The last second may be only part of one.
    let span = |second: u64| (second as f64, (second as f64 + 1.0).min(length));
    let rate =
        |(from, to): (f64, f64), calls: f64| (to - from > 0.05).then(|| (to, calls / (to - from)));
    let each = |count: fn(&Figures) -> u64| -> Points {
        load.by_second
            .iter()
            .filter_map(|own| rate(span(own.second), count(&own.figures) as f64))
            .collect()
    };
    let step = (length / 800.0).ceil().max(1.0) as usize;
    let spans = (0..length.ceil() as u64).step_by(step).map(span);
    let planned = spans
        .filter_map(|(from, to)| rate((from, to), offered(stages, to) - offered(stages, from)));
    let mut lost = each(|own| own.failed + own.misrouted);
    lost.retain(|_| load.figures.failed + load.figures.misrouted > 0);
    let series = vec![
        ("completed", each(|own| own.completed)),
        ("failed or misrouted", lost),
        ("", Vec::new()),
        ("offered", planned.collect()),
    ];
    Plot::lines("Offered and achieved rate", "time (s)", "calls a second", series).view()
}

/// The latency that the run is about: of answers, or if there were none, of rejections.
fn main_spread(figures: &Figures, answers: bool) -> &Spread {
    if answers { &figures.setup_ms } else { &figures.rejection_ms }
}

fn over_time(load: &LoadResults, answers: bool) -> Value {
    let each = |rank: fn(&Spread) -> f64| -> Points {
        let seconds = load
            .by_second
            .iter()
            .map(|own| (own.second as f64 + 1.0, main_spread(&own.figures, answers)));
        seconds
            .filter(|(_, spread)| spread.count > 0)
            .map(|(second, spread)| (second, rank(spread)))
            .collect()
    };
    let series = vec![
        ("p50", each(|own| own.p50)),
        ("p99", each(|own| own.p99)),
        ("p90", each(|own| own.p90)),
    ];
    Plot::lines(
        if answers { "Setup latency over time" } else { "Rejection latency over time" },
        "time (s)",
        "latency (ms)",
        series,
    )
    .view()
}

fn percentiles(load: &LoadResults) -> Value {
    let curve = |name: &str| -> Option<Points> {
        let histogram = crate::report::decode_histogram(load.histograms.get(name)?)?;
        let point = |step: u32| {
            let nines = f64::from(step) / 20.0;
            (nines, histogram.value_at_quantile(1.0 - 0.1f64.powf(nines)) as f64 / 1e6)
        };
        (!histogram.is_empty()).then(|| (0..=80).map(point).collect())
    };
    let names = [
        ("setup", "setup"),
        ("rejection", "expected rejection"),
        ("sdd", "disconnect"),
        ("send_lag", "Dialproof's send lag"),
    ];
    let series = names.map(|(key, name)| (name, curve(key).unwrap_or_default())).into();
    let ticks = |nines: usize| {
        ["0", "90", "99", "99.9", "99.99"].get(nines).map_or(String::new(), |tick| tick.to_string())
    };
    Plot {
        ticks: Some(&ticks),
        ..Plot::lines("Latency by percentile", "percentile (%)", "latency (ms)", series)
    }
    .view()
}

fn against_rate(trials: &[Trial]) -> Value {
    let each = |clean: bool, rank: fn(&Spread) -> f64| -> Points {
        let own = trials.iter().filter(|trial| (trial.verdict == Verdict::Pass) == clean);
        let mut points: Points = own.map(|trial| (trial.rate, rank(&trial.setup_ms))).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    };
    let series = vec![
        ("p99, clean trial", each(true, |own| own.p99)),
        ("p99, trial not clean", each(false, |own| own.p99)),
        ("p50, clean trial", each(true, |own| own.p50)),
    ];
    Plot::lines(
        "Setup latency against rate",
        "offered rate (calls a second)",
        "latency (ms)",
        series,
    )
    .view()
}

/// What RFC 7502 section 5 asks a report to state.
fn conditions(load: &LoadResults) -> Vec<(&'static str, String)> {
    let own = &load.conditions;
    let stage = |stage: &Stage| match stage.from == stage.to {
        true => format!("{} calls/s for {:.1} s", stage.to, stage.seconds),
        false => format!("{} to {} calls/s over {:.1} s", stage.from, stage.to, stage.seconds),
    };
    let is_stream = own.transport.contains("tcp") || own.transport.contains("tls");
    let mut rows = vec![
        ("Transport", own.transport.clone()),
        ("Connections", if is_stream { "one for each peer, reused" } else { "none" }.into()),
        (
            "TLS and IPsec",
            if own.transport.contains("tls") { "TLS, no IPsec" } else { "neither" }.into(),
        ),
        ("Session attempt rate", own.stages.iter().map(stage).collect::<Vec<_>>().join("; ")),
        (
            "Arrivals",
            if own.arrivals == "poisson" {
                format!("Poisson, seed {}", own.seed)
            } else {
                own.arrivals.clone()
            },
        ),
        ("Session duration", format!("{} s", own.hold_s)),
        ("Sessions attempted", format!("{} of {} planned", load.figures.attempted, load.planned)),
        ("Establishment threshold time", format!("{} s", own.timeout_s)),
        ("Warm-up", format!("{} s", own.warm_up_s)),
        ("Media", "no streams; SDP offers G.711".into()),
        ("Threads", own.threads.to_string()),
    ];
    rows.extend(
        load.search
            .iter()
            .flat_map(|search| search.trials.first())
            .map(|first| ("Starting rate", format!("{} calls/s", first.rate))),
    );
    rows
}

pub(super) fn view(load: &LoadResults) -> Value {
    let figures = &load.figures;
    let answers = figures.setup_ms.count > 0;
    let search = load.search.as_ref().map(|search| against_rate(&search.trials));
    let plots =
        search.into_iter().chain([rates(load), over_time(load, answers), percentiles(load)]);
    let row = |(name, own): (&str, Spread)| json!({"name": name, "count": own.count, "cells": ([own.p50, own.p90, own.p99, own.p999, own.max].map(latency))});
    let mut causes: Vec<(&str, u64)> =
        figures.failed_by_cause.iter().map(|(cause, count)| (cause.as_str(), *count)).collect();
    causes.extend([
        ("misrouted", figures.misrouted + load.misrouted_uncounted),
        ("abandoned", figures.abandoned),
        ("not sent", load.not_sent),
    ]);
    causes.retain(|(_, count)| *count > 0);
    causes.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let ratios =
        [("SER", figures.ser), ("SEER", figures.seer), ("ISA", figures.isa), ("SCR", figures.scr)];
    let ratios =
        ratios.iter().filter_map(|(name, ratio)| Some(format!("{name} {:.2}%", (*ratio)?)));
    json!({
        "invalid": load.invalid_because,
        "thresholds": load.thresholds,
        "search": load.search.as_ref().map(|own| json!({"method": own.method, "limit": own.limited_by, "trials": own.trials.len()})),
        "plots": plots.filter(|plot| !plot.is_null()).collect::<Vec<_>>(),
        "spreads": spreads(figures).map(row).collect::<Vec<_>>(),
        "causes": causes,
        "ratios": ratios.collect::<Vec<_>>().join(", "),
        "conditions": conditions(load),
    })
}

/// The figures at the top of the page.
pub(super) fn tiles(load: &LoadResults) -> Vec<(String, &'static str)> {
    let figures = &load.figures;
    let best = load.search.as_ref().map(|own| {
        (own.max_rate.map_or("none".into(), |rate| rate.to_string()), "highest clean rate, calls/s")
    });
    let rate = best.unwrap_or((format!("{:.0}", load.achieved_rate), "calls a second"));
    vec![
        rate,
        (figures.attempted.to_string(), "calls"),
        (figures.failed.to_string(), "failed"),
        ((figures.misrouted + load.misrouted_uncounted).to_string(), "misrouted"),
        (latency(main_spread(figures, figures.setup_ms.count > 0).p99), "latency, p99"),
    ]
}
