//! Judges a call: each time that it reaches a peer, and once more when it is over.

use std::sync::Arc;

use super::{
    Alternative, Arrival, Call, Check, Draw, Ending, Field, Finding, Line, Outcome, Reception,
    Requirement, Test, UriCheck, Verdict, is_refusal,
};
use crate::number::{Uri, UriError};

/// A further call that must go through before a conclusion stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proof {
    /// Any call from the same peer. If none goes through, the case is inconclusive.
    Control,
    /// The test's premise. If that is refused too, the case is skipped.
    Premise,
}

#[derive(Debug, Default)]
pub(crate) struct Conclusion {
    pub findings: Vec<Finding>,
    pub needs: Option<Proof>,
    /// The call was not offered to the peers in the order that the test gives.
    pub wrong_route: bool,
}

impl Call {
    /// What to show in place of a peer, for an outcome that has none.
    pub(crate) fn nowhere(&self) -> &str {
        if self.from.operation().is_some() { &self.from.name } else { "no peer" }
    }

    pub(crate) fn describe(&self, draw: Draw) -> Vec<Line> {
        let mut lines = vec![Line::new(&self.from.name, self.dial.at(draw))];
        // Every call has a caller, so it is worth a line only beside other fields.
        let plain = self.fields.iter().all(|(field, _)| *field == Field::Caller);
        let fields = self.fields.iter().filter(|_| !plain);
        lines
            .extend(fields.map(|(name, text)| Line::new("", format!("{name}: {}", text.at(draw)))));
        lines
    }
}

/// `404`, or a class such as `4xx`.
pub(crate) fn status_name(range: &std::ops::RangeInclusive<u16>) -> String {
    if range.len() == 1 { range.start().to_string() } else { format!("{}xx", range.start() / 100) }
}

fn describe_all(checks: &[Check], draw: Draw) -> String {
    let parts: Vec<String> = checks.iter().map(|check| check.describe(draw)).collect();
    if parts.is_empty() { "any number".into() } else { parts.join("; ") }
}

/// An arrival's URI, if it has one.
pub(crate) type Parsed<'a> = Result<Option<Uri<'a>>, UriError>;

/// The parts of `arrival` that the checks which do not hold look at.
fn observed(arrival: &Arrival<'_>, checks: &[Check], holds: impl Fn(&Check) -> bool) -> Line {
    let mut parts: Vec<String> =
        checks.iter().filter(|check| !holds(check)).map(|check| check.observed(arrival)).collect();
    parts.dedup();
    let text = if parts.is_empty() {
        arrival.uri.unwrap_or("an answer").to_owned()
    } else {
        parts.join("; ")
    };
    Line::new(&arrival.peer.name, text)
}

fn flaw(parsed: &Parsed<'_>) -> Option<String> {
    parsed.as_ref().err().map(|why| format!("The URI is malformed: {why}."))
}

impl super::Rule {
    pub(crate) fn describe(&self, draw: Draw) -> String {
        describe_all(&self.checks, draw)
    }

    pub(crate) fn applies_at(&self, peer: &super::Peer) -> bool {
        self.at.iter().any(|own| own.index == peer.index)
    }

    pub(crate) fn judge(
        &self,
        arrival: &Arrival<'_>,
        parsed: &Parsed<'_>,
        draw: Draw,
    ) -> Option<Finding> {
        let called = parsed.as_ref().ok().and_then(Option::as_ref);
        let holds = |check: &Check| check.holds(arrival, called, draw);
        // Of a malformed URI, a rule can say only whether it has the form that it asks for.
        let judges = |check: &Check| match check {
            Check::Called(check) => called.is_some() || !check.forms.is_empty(),
            _ => true,
        };
        self.checks.iter().any(|check| judges(check) && !holds(check)).then(|| Finding {
            verdict: self.requirement.level.verdict_when_broken(),
            requirement: Some(self.requirement.clone()),
            expected: vec![Line::new(&arrival.peer.name, self.describe(draw))],
            got: observed(arrival, &self.checks, holds),
            note: flaw(parsed),
        })
    }
}

impl Alternative {
    fn describe(&self, nowhere: &str, draw: Draw) -> Line {
        match self {
            Self::Delivered { peers, checks } => {
                let names: Vec<&str> = peers.iter().map(|peer| &*peer.name).collect();
                let names = match names.len() {
                    ..=3 => names.join(" or "),
                    count => format!("any of {count} peers"),
                };
                Line::new(&names, describe_all(checks, draw))
            }
            Self::Rejected { statuses, causes } if !self.takes_any_rejection() => {
                let statuses: Vec<String> = statuses.iter().map(status_name).collect();
                let causes: Vec<String> =
                    causes.iter().map(|cause| format!("cause {cause}")).collect();
                let both: Vec<String> = [statuses, causes]
                    .iter()
                    .filter(|list| !list.is_empty())
                    .map(|list| list.join(" or "))
                    .collect();
                Line::new(nowhere, format!("rejected with {}", both.join(", and ")))
            }
            Self::Redirected { statuses, contacts } => {
                let statuses: Vec<String> = statuses
                    .iter()
                    .filter(|own| own.len() == 1)
                    .map(|own| format!(" with {}", own.start()))
                    .collect();
                let contacts: Vec<String> =
                    contacts.iter().map(|check| check.describe(draw)).collect();
                let to = if contacts.is_empty() { "" } else { " to " };
                Line::new(
                    nowhere,
                    format!("redirected{}{to}{}", statuses.join(" or"), contacts.join("; then ")),
                )
            }
            Self::Nowhere { announcements: true } => {
                Line::new(nowhere, "rejected, or answered by the target")
            }
            Self::Rejected { .. } | Self::Nowhere { .. } => Line::new(nowhere, "rejected"),
        }
    }

    fn names(&self, status: u16, cause: Option<u8>) -> bool {
        let Self::Rejected { statuses, causes } = self else { return false };
        !self.takes_any_rejection()
            && (statuses.is_empty() || statuses.iter().any(|range| range.contains(&status)))
            && (causes.is_empty() || cause.is_some_and(|cause| causes.contains(&cause)))
    }

    /// Whether it asks for just this rejection, and not for a class that holds it.
    fn singles_out(&self, status: u16, cause: Option<u8>) -> bool {
        let Self::Rejected { statuses, causes } = self else { return false };
        self.names(status, cause) && (!causes.is_empty() || statuses.contains(&(status..=status)))
    }

    fn takes_redirection(&self, status: u16, given: &[String], draw: Draw) -> bool {
        let Self::Redirected { statuses, contacts } = self else { return false };
        let holds = |(check, uri): (&UriCheck, &String)| {
            Uri::parse(uri).is_ok_and(|uri| check.holds(&uri, None, draw))
        };
        (statuses.is_empty() || statuses.iter().any(|range| range.contains(&status)))
            && (contacts.is_empty()
                || (contacts.len() == given.len() && contacts.iter().zip(given).all(holds)))
    }

    fn takes_any_rejection(&self) -> bool {
        match self {
            Self::Delivered { .. } | Self::Redirected { .. } => false,
            Self::Rejected { statuses, causes } => statuses.is_empty() && causes.is_empty(),
            Self::Nowhere { .. } => true,
        }
    }
}

impl Test {
    pub(crate) fn expected(&self, draw: Draw) -> Vec<Line> {
        self.expect
            .iter()
            .map(|alternative| alternative.describe(self.call.nowhere(), draw))
            .collect()
    }

    /// Whether nothing but delivery would do, which makes the call fit to be a control.
    pub(crate) fn must_deliver(&self) -> bool {
        self.expect.iter().all(|option| {
            matches!(option, Alternative::Delivered { .. } | Alternative::Redirected { .. })
        })
    }

    fn expects_redirection(&self) -> bool {
        self.expect.iter().any(|option| matches!(option, Alternative::Redirected { .. }))
    }

    pub(crate) fn may_reach(&self, peer: &super::Peer) -> bool {
        self.expect.iter().any(
            |option| matches!(option, Alternative::Delivered { peers, .. } if peers.contains(peer)),
        )
    }

    /// The findings for an unmet expectation: one for each requirement that it stands for.
    fn unmet(
        &self,
        requirements: &[Arc<Requirement>],
        draw: Draw,
        got: Line,
        note: Option<String>,
    ) -> Vec<Finding> {
        let expected = self.expected(draw);
        let plain = Finding { verdict: Verdict::Fail, requirement: None, expected, got, note };
        let cite = |requirement: &Arc<Requirement>| Finding {
            verdict: requirement.level.verdict_when_broken(),
            requirement: Some(requirement.clone()),
            ..plain.clone()
        };
        if requirements.is_empty() { vec![plain] } else { requirements.iter().map(cite).collect() }
    }

    /// What is wrong with the call as it reached a peer. A right call allocates nothing.
    pub(crate) fn check_arrival(
        &self,
        requirements: &[Arc<Requirement>],
        arrival: &Arrival<'_>,
        draw: Draw,
    ) -> Vec<Finding> {
        let parsed = arrival.uri.map(Uri::parse).transpose();
        let called = parsed.as_ref().ok().and_then(Option::as_ref);
        if arrival.bare && self.expects_redirection() {
            return Vec::new();
        }
        let holds = |check: &Check| check.holds(arrival, called, draw);
        let here = self.expect.iter().filter_map(|alternative| match alternative {
            Alternative::Delivered { peers, checks } => {
                peers.iter().any(|peer| peer.index == arrival.peer.index).then_some(&checks[..])
            }
            _ => None,
        });

        let mut findings = Vec::new();
        if parsed.is_err()
            || !(arrival.turned_away || here.clone().any(|checks| checks.iter().all(holds)))
        {
            let nearest = here.min_by_key(|checks| checks.iter().filter(|c| !holds(c)).count());
            findings = self.unmet(
                requirements,
                draw,
                observed(arrival, nearest.unwrap_or(&[]), holds),
                flaw(&parsed),
            );
        }
        for rule in &self.rules {
            let cited = |finding: &Finding| finding.requirement.as_ref() == Some(&rule.requirement);
            if rule.applies_at(arrival.peer) && !findings.iter().any(cited) {
                findings.extend(rule.judge(arrival, &parsed, draw));
            }
        }
        findings
    }

    /// Judges the end of the call. Its arrivals have been judged already.
    pub(crate) fn conclude(
        &self,
        requirements: &[Arc<Requirement>],
        ending: &Ending,
        draw: Draw,
    ) -> Conclusion {
        let mut conclusion = self.judge_outcome(requirements, ending, draw);
        let has_route = !self.forked.is_empty() || self.call.field(&Field::Tried).is_some();
        if has_route
            && conclusion.findings.iter().all(|finding| finding.verdict == Verdict::Warn)
            && let Some((expected, got)) = self.wrong_route(&ending.offered)
        {
            conclusion.wrong_route = true;
            let findings = self.unmet(requirements, draw, got, None).into_iter();
            conclusion.findings.extend(
                findings.map(|finding| Finding { expected: vec![expected.clone()], ..finding }),
            );
        }
        conclusion
    }

    fn judge_outcome(
        &self,
        requirements: &[Arc<Requirement>],
        ending: &Ending,
        draw: Draw,
    ) -> Conclusion {
        let apart = |verdict: Verdict, got: String, note: Option<&str>| Conclusion {
            findings: vec![Finding {
                verdict,
                requirement: None,
                expected: self.expected(draw),
                got: Line::new(&self.call.from.name, got),
                note: note.map(str::to_owned),
            }],
            ..Conclusion::default()
        };
        let unknown =
            |why: &str| apart(Verdict::Inconclusive, ending.outcome.to_string(), Some(why));
        let unmet = |needs: Option<Proof>| {
            let got = Line::new(self.call.nowhere(), ending.outcome.to_string());
            Conclusion {
                findings: self.unmet(requirements, draw, got, None),
                needs,
                wrong_route: false,
            }
        };
        let refused = Conclusion { needs: Some(Proof::Control), ..Conclusion::default() };
        let any = |test: &dyn Fn(&Alternative) -> bool| self.expect.iter().any(test);

        let is_untaken = ending.reception == Reception::None;
        let allows = |status: u16, cause: Option<u8>| {
            any(&|a| a.takes_any_rejection() || a.names(status, cause))
        };

        match ending.outcome {
            Outcome::Broke(ref what) => apart(Verdict::Fail, what.to_string(), None),
            Outcome::Abandoned => unknown("The run was stopped."),
            _ if ending.reception == Reception::Unable => unknown(
                "The call required an extension that the peers lack, so they refused it with 420.",
            ),
            Outcome::Answered if ending.arrivals > 0 => match ending.release.fault() {
                Some(fault) => {
                    apart(Verdict::Warn, fault, Some("The call did not clear normally."))
                }
                None => Conclusion::default(),
            },
            Outcome::Redirected { status, ref contacts } if self.expects_redirection() => {
                match any(&|a| a.takes_redirection(status, contacts, draw)) {
                    true => Conclusion::default(),
                    false => unmet(None),
                }
            }
            Outcome::Redirected { .. } if is_untaken && ending.arrivals > 0 => {
                Conclusion::default()
            }
            Outcome::Redirected { .. } if is_untaken && !ending.offered.is_empty() => unmet(None),
            _ if ending.arrivals > 0 => {
                let note = "A peer took the call, but its answer did not reach the caller.";
                apart(Verdict::Fail, ending.outcome.to_string(), Some(note))
            }
            Outcome::Answered
                if any(&|a| matches!(a, Alternative::Nowhere { announcements: true })) =>
            {
                refused
            }
            Outcome::Answered if any(&|a| matches!(a, Alternative::Nowhere { .. })) => unknown(
                "Something that is no peer answered. If that is an announcement, set \
                 options.announcements.",
            ),
            Outcome::Answered => unmet(None),
            Outcome::Redirected { .. } => {
                unknown("To judge a redirection, set sip.redirects, or expect `redirect`.")
            }
            Outcome::Rejected { status, cause, .. } if any(&|a| a.singles_out(status, cause)) => {
                refused
            }
            Outcome::Rejected { status: 401 | 407, .. } => unknown(
                "The target wanted credentials that the peer's `auth` did not give, so it never routed the call.",
            ),
            Outcome::Rejected { status, cause, .. }
                if !is_refusal(status)
                    && allows(status, cause)
                    && self.call.steps().all(|step| step.status.is_some()) =>
            {
                unknown("A time-out suggests that the call went to something that is no peer.")
            }
            Outcome::Rejected { status, cause, .. } if allows(status, cause) => refused,
            Outcome::Rejected { .. } => unmet(self.premise.as_ref().map(|_| Proof::Premise)),
            Outcome::Unanswered(_) if self.must_deliver() => unmet(Some(Proof::Control)),
            Outcome::Unanswered(_) => unknown("Silence is not a rejection."),
        }
    }
}
