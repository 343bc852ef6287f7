//! Says what is wrong with the way that an input went, and which rule that breaks.

use std::sync::Arc;

use super::edit::ON_SIGNALLING;
use super::input::{Probe, Standing};
use super::seeds::Seed;
use crate::call::{Arrival, Breach, Draw, Ending, Finding, Level, Outcome, Requirement, Verdict};
use crate::number::Uri;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Symptom {
    Refused,
    Unanswered,
    Misrouted,
    WrongNumber,
    Malformed,
    Rule(Arc<Requirement>),
    Differs,
    /// With the signal's name, or `exit`.
    Crash(String),
    Hang,
    /// The target died, or no longer routed a control call.
    Down,
}

impl Symptom {
    pub(super) fn name(&self) -> String {
        match self {
            Self::Refused => "refused",
            Self::Unanswered => "unanswered",
            Self::Misrouted => "misrouted",
            Self::WrongNumber => "wrong-result",
            Self::Malformed => "malformed",
            Self::Rule(requirement) => &requirement.id,
            Self::Differs => "differs",
            Self::Crash(how) => return format!("crash-{}", how.to_lowercase()),
            Self::Hang => "hang",
            Self::Down => "down",
        }
        .into()
    }

    pub(super) fn is_fatal(&self) -> bool {
        matches!(self, Self::Crash(_) | Self::Hang | Self::Down)
    }

    /// Whether each input that shows it costs seconds.
    pub(super) fn is_slow(&self) -> bool {
        matches!(self, Self::Hang | Self::Down)
    }

    /// Whether a lost packet or a busy target could explain it.
    pub(super) fn may_be_chance(&self) -> bool {
        matches!(self, Self::Refused | Self::Unanswered)
    }

    /// The rule that it breaks, in a probe of `seed`.
    pub(super) fn requirement(&self, probe: &Probe, seed: &Seed) -> Arc<Requirement> {
        let unedited = seed.requirement.as_ref().filter(|_| probe.applied.is_empty());
        let is_signalling = probe.applied.meets(ON_SIGNALLING);
        let (id, cited, says) = match (self, unedited) {
            (Self::Rule(requirement), _) => return requirement.clone(),
            _ if self.is_fatal() => {
                ("survives", ("", ""), "No input crashes, hangs or disables the target.")
            }
            (Self::Differs, _) => ("alike", ("", ""), "Both targets do the same with a call."),
            (_, Some(requirement)) => return requirement.clone(),
            (Self::Malformed, _) => (
                "well-formed",
                if is_signalling { ("", "") } else { ("RFC 3966", "3") },
                "Whatever it is given, what the target gives out is well formed.",
            ),
            _ if probe.standing != Standing::Lawful => (
                "digits-kept",
                ("", ""),
                "A number is refused or kept whole: no digit is lost, added or changed.",
            ),
            _ if seed.subject.reads_uris() => (
                "read-whole",
                ("RFC 3966", "3, 4"),
                "A lawful URI is read as it was meant, however it is spelt.",
            ),
            _ if probe.applied.is_empty() => {
                ("as-given", ("", ""), "The call goes where its table says.")
            }
            _ if is_signalling => (
                "any-value",
                ("", ""),
                "Another lawful value in an ISUP or QSIG field does not spoil the call.",
            ),
            _ => (
                "spelling",
                ("RFC 3966", "3, 4"),
                "Every lawful spelling of a number routes alike.",
            ),
        };
        let is_advice = probe.advice && !self.is_fatal() && *self != Self::Differs;
        Arc::new(Requirement {
            id: id.into(),
            standard: cited.0.into(),
            clause: cited.1.into(),
            level: if is_advice { Level::Should } else { Level::Shall },
            says: says.into(),
            untestable: None,
        })
    }
}

pub(super) type Fault = (Symptom, Box<Finding>);

pub(super) fn at_arrival(probe: &Probe, arrival: &Arrival<'_>) -> Option<Fault> {
    let finding = probe.test.check_arrival(&[], arrival, Draw::FIRST).into_iter().next()?;
    let symptom = match &finding.requirement {
        Some(requirement) => Symptom::Rule(requirement.clone()),
        None if arrival.uri.is_some_and(|uri| Uri::parse(uri).is_err()) => Symptom::Malformed,
        None if probe.test.may_reach(arrival.peer) => Symptom::WrongNumber,
        None => Symptom::Misrouted,
    };
    (probe.standing != Standing::Garbage).then(|| (symptom, finding.into()))
}

/// An error means that the ending shows neither right nor wrong.
pub(super) fn at_end(probe: &Probe, ending: &Ending) -> Result<Option<Fault>, ()> {
    let mut conclusion = probe.test.conclude(&[], ending, Draw::FIRST);
    let Some(finding) = conclusion.findings.pop() else {
        return Ok(None);
    };
    let symptom = match (&ending.outcome, finding.verdict) {
        (_, Verdict::Inconclusive) => return Err(()),
        // How a call is cleared has nothing to do with its number.
        (_, Verdict::Warn) => return Ok(None),
        (Outcome::Broke(breach), _) => match breach {
            Breach::Hung(_) => Symptom::Hang,
            Breach::Exited(_) => Symptom::Crash("exit".into()),
            Breach::Crashed(signal) => Symptom::Crash(signal.replace(' ', "-")),
            Breach::Malformed(_) => Symptom::Malformed,
        },
        (Outcome::Redirected { .. }, _) => Symptom::WrongNumber,
        _ if conclusion.wrong_route => Symptom::Misrouted,
        _ if ending.arrivals > 0 => Symptom::Unanswered,
        (Outcome::Unanswered(_), _) => Symptom::Unanswered,
        (Outcome::Rejected { .. }, _) => Symptom::Refused,
        _ => Symptom::Misrouted,
    };
    // A relay may pass on a body that it does not read.
    let excused = probe.standing == Standing::Garbage && !symptom.is_fatal();
    Ok((!excused).then(|| (symptom, finding.into())))
}
