use super::latencies::Latencies;
use super::tally::{Delay, Tally};
use super::*;
use crate::call::{Draw, Ending, Outcome, Release, Time};
use crate::report::LoadResults;

const MS: Duration = Duration::from_millis(1);

fn plan(stages: &[Stage]) -> Plan {
    Plan {
        stages: stages.to_vec(),
        calls: None,
        warm_up: Duration::ZERO,
        poisson: false,
        shard: None,
        seed: 1,
    }
}

fn per_second(plan: &Plan) -> Vec<usize> {
    let times: Vec<_> = plan.times().collect();
    assert!(times.is_sorted());
    times.chunk_by(|a, b| a.as_secs() == b.as_secs()).map(<[_]>::len).collect()
}

#[test]
fn steps_ramps_and_warm_up_place_the_calls_that_their_areas_give() {
    let steps = plan(&[Stage::steady(100.0, 2.0), Stage::steady(300.0, 1.0)]);
    assert_eq!((per_second(&steps), steps.expected_calls()), (vec![100, 100, 300], 500));
    let ramps = plan(&[
        Stage { from: 0.0, to: 200.0, seconds: 2.0 },
        Stage { from: 200.0, to: 0.0, seconds: 2.0 },
    ]);
    assert_eq!(per_second(&ramps), [50, 150, 150, 50]);
    let counted = Plan { calls: Some(25), warm_up: 1000 * MS, ..plan(&[Stage::steady(10.0, 0.0)]) };
    assert_eq!(per_second(&counted), [10, 10, 10, 5]);
}

#[test]
fn poisson_gaps_are_exponential_and_repeat_with_their_seed() {
    let poisson = Plan { poisson: true, ..plan(&[Stage::steady(1000.0, 50.0)]) };
    let times: Vec<_> = poisson.times().collect();
    assert!((49_000..51_000).contains(&times.len()));
    let longer_than_mean = times.windows(2).filter(|pair| pair[1] - pair[0] > MS).count();
    assert!((longer_than_mean as f64 / times.len() as f64 - (-1f64).exp()).abs() < 0.01);
    assert!(poisson.times().eq(times.iter().copied()));
    assert!(!Plan { seed: 2, ..poisson }.times().eq(times));
}

#[test]
fn a_mix_keeps_its_weights_and_draws_each_number_once() {
    let target = crate::reference::default_target().unwrap();
    let mut cases = crate::input::load(&["ts-184-011"], &target).unwrap().remove(0).cases;
    cases.iter_mut().zip([7, 0, 3]).for_each(|(case, weight)| case.weight = weight);
    let mix = Mix::new(&cases.iter().take(3).collect::<Vec<_>>()).unwrap();
    for (index, calls) in [(0, 70), (1, 30)] {
        let own = (0..100).map(|serial| mix.pick(serial)).filter(|(at, _)| *at == index);
        let draws: Vec<_> = own.map(|(_, draw)| draw).collect();
        assert_eq!(draws.len() as u64, calls);
        assert!((0..calls).all(|n| draws.contains(&Draw::Nth(n))));
    }
}

fn search(quick: bool, limit: f64, ceiling: f64) -> (Option<f64>, usize) {
    let (mut searcher, mut trials) = (Searcher::new(quick, 100.0, ceiling), 0);
    while let Some(rate) = searcher.rate {
        searcher.record(rate <= limit);
        trials += 1;
    }
    (searcher.best, trials)
}

#[test]
fn the_search_gives_the_check_value_of_rfc_7502_and_always_ends() {
    assert_eq!(search(false, 460.0, 1e6), (Some(458.0), 38));
    assert_eq!(search(true, 460.0, 1e6), (Some(450.0), 9));
    for quick in [false, true] {
        assert_eq!(search(quick, 0.0, 1e6).0, None);
        assert_eq!(search(quick, 5.0, 1e6).0, Some(5.0));
        assert_eq!(search(quick, 1e9, 1000.0).0, Some(1000.0));
    }
}

#[test]
fn percentiles_keep_microseconds_and_survive_merging() {
    let (mut odd, mut even) = (Latencies::<3>::default(), Latencies::<3>::default());
    for micros in 1..=10_000 {
        if micros <= 100 { &mut odd } else { &mut even }.record(Duration::from_micros(micros));
    }
    assert_eq!((odd.spread().p50, odd.spread().p99), (0.05, 0.099));
    odd.add(&even);
    let spread = odd.spread();
    assert_eq!((spread.count, spread.min, spread.mean, spread.max), (10_000, 0.001, 5.0005, 10.0));
    assert!((spread.p99 / 9.9 - 1.0).abs() < 0.001);
}

fn ending(outcome: Outcome, release: Release) -> Ending {
    Ending { sent: MS, rang: Some(2 * MS), release, ..Ending::new(Time::ZERO, 5 * MS, outcome) }
}

fn ten_calls() -> Tally<3> {
    let mut tally = Tally::default();
    let failed = Class::Failed("cause".into());
    let rejected = |status| Outcome::Rejected { status, reason: String::new(), cause: None };
    for (count, class, outcome, release) in [
        (3, &Class::Completed, Outcome::Answered, Release::Clean(3 * MS)),
        (1, &failed, Outcome::Answered, Release::Unanswered),
        (1, &Class::Completed, rejected(486), Release::None),
        (2, &failed, rejected(503), Release::None),
        (1, &failed, Outcome::Unanswered(MS), Release::None),
        (2, &failed, Outcome::Redirected { status: 302, contacts: Vec::new() }, Release::None),
    ] {
        (0..count).for_each(|_| tally.record(class, &ending(outcome.clone(), release)));
    }
    tally
}

#[test]
fn ratios_and_delays_follow_rfc_6076() {
    let figures = ten_calls().figures();
    assert_eq!(
        [figures.ser, figures.seer, figures.isa, figures.scr],
        [50.0, 62.5, 30.0, 30.0].map(Some)
    );
    assert_eq!(
        (figures.attempted, figures.completed, figures.rejected, figures.failed),
        (10, 4, 1, 6)
    );
    let spreads = [
        figures.setup_ms,
        figures.srd_ms,
        figures.rejection_ms,
        figures.failure_ms,
        figures.sdd_ms,
    ];
    assert_eq!(
        spreads.map(|s| (s.count, s.max)),
        [(4, 5.0), (4, 2.0), (1, 2.0), (2, 2.0), (3, 3.0)]
    );
    assert_eq!(Tally::<3>::default().figures().ser, None);
}

#[test]
fn a_threshold_blames_the_target_only_for_what_the_target_did() {
    let tally = ten_calls();
    let mut unlagged: [Latencies<3>; 3] = Default::default();
    unlagged[Delay::Setup as usize].record(4 * MS);
    let judge = |text: &str, valid: bool| {
        let load = LoadResults {
            figures: tally.figures(),
            valid,
            misrouted_uncounted: 1,
            ..LoadResults::default()
        };
        text.parse::<Threshold>().unwrap().judge(&load, &tally, &unlagged).verdict
    };
    for (text, verdict) in [
        ("p99 <= 5ms", Verdict::Pass),
        ("p99<5ms", Verdict::Inconclusive),
        ("max<3500us", Verdict::Fail),
        ("sdd.p99.9<4ms", Verdict::Pass),
        ("failed<=60%", Verdict::Pass),
        ("failed<6", Verdict::Fail),
        ("SER>50%", Verdict::Fail),
    ] {
        assert_eq!(judge(text, true), verdict, "{text}");
    }
    assert_eq!(judge("failed<6", false), Verdict::Inconclusive);
    assert_eq!(judge("misrouted<=0", false), Verdict::Fail);
    for bad in ["p99", "p99<20", "p101<1s", "ser>99", "faild<1", "failed<-1", "failed<nan"] {
        assert!(bad.parse::<Threshold>().is_err(), "{bad}");
    }
}

#[test]
fn lag_and_drops_spoil_a_run_and_a_hiccup_does_not() {
    let reasons = |p50: f64, p99: f64, socket_drops: u64| {
        let mut load = LoadResults { socket_drops, ..LoadResults::default() };
        load.figures.attempted = 10_000;
        (load.figures.send_lag_ms.p50, load.figures.send_lag_ms.p99) = (p50, p99);
        trial::diagnose(&load, None).join("; ")
    };
    assert_eq!(reasons(1.0, 60.0, 3), "");
    assert!(reasons(30.0, 60.0, 0).contains("late"));
    assert!(reasons(1.0, 400.0, 0).contains("late"));
    assert!(reasons(1.0, 2.0, 50).contains("dropped 50"));
}
