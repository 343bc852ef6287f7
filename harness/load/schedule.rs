//! When each call is due. The plan is open-loop: nothing that the target does can change it.

use std::time::Duration;

use crate::call::Time;
use crate::report::{Shard, Stage};

#[derive(Debug, Clone)]
pub(crate) struct Plan {
    pub stages: Vec<Stage>,
    /// If given, the plan ends after this many calls, and its last stage lasts until then.
    pub calls: Option<u64>,
    /// Calls before the stages, at the rate that the first one reaches.
    pub warm_up: Duration,
    pub poisson: bool,
    pub seed: u64,
    /// Which of the plan's calls are ours to place, if not all.
    pub shard: Option<Shard>,
}

impl Stage {
    pub(crate) fn steady(rate: f64, seconds: f64) -> Self {
        Self { from: rate, to: rate, seconds }
    }

    fn calls(&self) -> f64 {
        (self.from + self.to) / 2.0 * self.seconds
    }

    /// How far into the stage `calls` calls have been due.
    fn seconds_at(&self, calls: f64) -> f64 {
        if calls <= 0.0 {
            return 0.0;
        }
        // The root of from·t + slope·t²/2 = calls, in the form that also holds with no slope.
        let slope = if self.from == self.to { 0.0 } else { (self.to - self.from) / self.seconds };
        2.0 * calls / (self.from + (self.from * self.from + 2.0 * slope * calls).max(0.0).sqrt())
    }
}

/// Keeps rounding in a stage's total from adding a call at its very end.
const EPSILON: f64 = 1e-6;

impl Plan {
    pub(crate) fn peak_rate(&self) -> f64 {
        self.stages.iter().map(|stage| stage.from.max(stage.to)).fold(0.0, f64::max)
    }

    /// How many calls follow the warm-up. For Poisson arrivals over a duration, it is the mean.
    pub(crate) fn expected_calls(&self) -> u64 {
        self.calls.unwrap_or_else(|| {
            (self.stages.iter().map(Stage::calls).sum::<f64>() - EPSILON).ceil() as u64
        })
    }

    pub(super) fn times(&self) -> Times {
        let rate = self
            .stages
            .first()
            .map_or(0.0, |first| if first.from > 0.0 { first.from } else { first.to });
        let mut stages = vec![Stage::steady(rate, self.warm_up.as_secs_f64())];
        stages.extend(&self.stages);
        Times {
            stages,
            stage: 0,
            began: Time::ZERO,
            position: 0.0,
            left: self.calls,
            random: self.poisson.then(|| fastrand::Rng::with_seed(self.seed)),
        }
    }
}

/// The planned time of every call, the warm-up's first. The same plan always gives the same times.
pub(super) struct Times {
    stages: Vec<Stage>,
    stage: usize,
    began: Time,
    /// The next call's place in the stage, counted in calls.
    position: f64,
    left: Option<u64>,
    random: Option<fastrand::Rng>,
}

impl Iterator for Times {
    type Item = Time;

    fn next(&mut self) -> Option<Time> {
        let stage = loop {
            let stage = *self.stages.get(self.stage)?;
            let endless = self.left.is_some() && self.stage + 1 == self.stages.len();
            if endless || self.position < stage.calls() - EPSILON {
                break stage;
            }
            self.position = if self.stage == 0 { 0.0 } else { self.position - stage.calls() };
            self.began += Duration::from_secs_f64(stage.seconds);
            self.stage += 1;
        };
        if let Some(left) = self.left.as_mut().filter(|_| self.stage > 0) {
            *left = left.checked_sub(1)?;
        }
        let time = self.began
            + Duration::from_nanos((stage.seconds_at(self.position) * 1e9).round() as u64);
        self.position += self.random.as_mut().map_or(1.0, |random| -(1.0 - random.f64()).ln());
        Some(time)
    }
}
