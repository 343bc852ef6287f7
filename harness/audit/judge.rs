//! Holds each INVITE that reached a peer to the suites' rules.

use std::sync::Arc;

use super::sides::Side;
use crate::call::{
    Arrival, Check, Draw, Finding, InSip, Level, Line, Packet, Peer, Place, Requirement, Rule,
    Suite, Verdict,
};
use crate::capture::Captured;
use crate::input::Target;
use crate::number::{Uri, is_digits};
use crate::report::{AuditResults, CaseResult, Message};

const MOST_FRAMES: usize = 100;
/// Shorter numbers are national ones, such as for emergencies, which no rule here is about.
const SHORTEST_PUBLIC: usize = 7;

/// One requirement, and what the capture has shown of it.
struct Tally {
    case: CaseResult,
    has_rule: bool,
    judged: u64,
    broken: u64,
    /// The last arrival counted, since several rules may stand for one requirement.
    last: (u64, u64),
}

struct Applied {
    rule: Arc<Rule>,
    /// The rule for a caller who is one of a group, whose own number is not known.
    for_group: Rule,
    tally: usize,
}

pub(super) struct Judge<'a> {
    target: &'a Target,
    rules: Vec<Applied>,
    /// The first is for well-formed messages.
    tallies: Vec<Tally>,
    well_formed: Arc<Requirement>,
    pub arrivals: u64,
}

/// An INVITE at a peer, and what is known of it.
pub(super) struct Sighting<'a> {
    pub seen: &'a Captured<'a>,
    pub arrival: &'a Arrival<'a>,
    pub from: Option<Side>,
    /// Its ISUP is of a variant that we do not read.
    pub is_opaque: bool,
}

impl Tally {
    fn new(id: String, requirement: &Requirement, place: Place, has_rule: bool) -> Self {
        let case = CaseResult {
            checks: vec![requirement.id.clone()],
            ..CaseResult::new(id, Verdict::Skip, place)
        };
        Self { case, has_rule, judged: 0, broken: 0, last: (0, 0) }
    }

    fn count(&mut self, arrival: u64, finding: Option<Finding>, seen: &Captured<'_>, peer: &Peer) {
        self.judged += u64::from(std::mem::replace(&mut self.last.0, arrival) != arrival);
        let Some(finding) = finding.filter(|_| self.last.1 != arrival) else { return };
        (self.broken, self.last.1) = (self.broken + 1, arrival);
        self.case.frames.extend((self.case.frames.len() < MOST_FRAMES).then_some(seen.frame));
        if self.case.findings.is_empty() {
            let mut bytes =
                seen.bytes[..seen.bytes.len().min(crate::wire::stream::LONGEST)].to_vec();
            crate::driver::sip::blank_out(&mut bytes);
            let packet = Packet {
                at: Default::default(),
                peer: peer.clone(),
                sent: false,
                local: seen.to,
                remote: seen.from,
                bytes,
            };
            (self.case.findings, self.case.messages) = (vec![finding], vec![Message::from(packet)]);
        }
    }
}

impl<'a> Judge<'a> {
    pub(super) fn new(target: &'a Target, suites: &[Suite], capture: &Place) -> Self {
        let says =
            "An INVITE that reaches a peer can be read, and so can its URI and its ISUP or QSIG."
                .into();
        let well_formed = Arc::new(Requirement {
            id: "well-formed".into(),
            standard: "RFC 3261".into(),
            clause: "25".into(),
            level: Level::Shall,
            says,
            untestable: None,
        });
        let (mut rules, mut tallies) = (
            Vec::new(),
            vec![Tally::new("capture/well-formed".into(), &well_formed, capture.clone(), true)],
        );
        for (suite, requirement) in
            suites.iter().flat_map(|suite| suite.requirements.iter().map(move |own| (suite, own)))
        {
            let own: Vec<_> =
                suite.rules.iter().filter(|rule| rule.requirement == *requirement).collect();
            for &rule in &own {
                rules.push(Applied {
                    rule: rule.clone(),
                    for_group: rule.for_any_caller(),
                    tally: tallies.len(),
                });
            }
            if requirement.untestable.is_none() {
                let place = own.first().map_or(capture, |rule| &rule.place).clone();
                tallies.push(Tally::new(
                    format!("{}/{}", suite.name, requirement.id),
                    requirement,
                    place,
                    !own.is_empty(),
                ));
            } else {
                rules.truncate(rules.len() - own.len());
            }
        }
        Self { target, rules, tallies, well_formed, arrivals: 0 }
    }

    /// Counts an arrival, and says what makes it unreadable, if anything does.
    pub(super) fn count(&mut self, seen: &Captured<'_>, peer: &Peer, flaw: Option<String>) {
        self.arrivals += 1;
        let finding = flaw.map(|flaw| Finding {
            verdict: Verdict::Fail,
            requirement: Some(self.well_formed.clone()),
            expected: vec![Line::new(&peer.name, "a well-formed INVITE")],
            got: Line::new(&peer.name, flaw),
            note: None,
        });
        self.tallies[0].count(self.arrivals, finding, seen, peer);
    }

    /// Applies the rules to the arrival that was counted last.
    pub(super) fn apply(&mut self, &Sighting { seen, arrival, from, is_opaque }: &Sighting<'_>) {
        let parsed = arrival.uri.map(Uri::parse).transpose();
        let number = parsed.as_ref().ok().and_then(|uri| uri.as_ref()?.subscriber());
        let digits = number.map(|own| own.digits()).unwrap_or_default();
        let is_name = self.target.setting("options.digit_name") == Some(&digits);
        let is_public = parsed.is_err()
            || digits.starts_with('+')
            || (is_digits(&digits) && digits.len() >= SHORTEST_PUBLIC && !is_name);
        let is_own = || {
            self.target
                .numbers
                .values()
                .any(|own| digits.len() >= SHORTEST_PUBLIC && own.as_str().ends_with(&*digits))
        };
        for Applied { rule, for_group, tally } in
            self.rules.iter().filter(|own| own.rule.applies_at(arrival.peer))
        {
            let is_from = rule.from.is_empty()
                || from.is_some_and(|side| rule.from.iter().any(|peer| peer.index == side.peer));
            let unseen = is_opaque
                && rule
                    .checks
                    .iter()
                    .flat_map(Check::fields)
                    .any(|field| field.in_sip() != InSip::Always);
            if is_from && is_public && !unseen && (!rule.own_numbers || is_own()) {
                let rule = if from.is_some_and(|side| side.is_exact) { &**rule } else { for_group };
                self.tallies[*tally].count(
                    self.arrivals,
                    rule.judge(arrival, &parsed, Draw::FIRST),
                    seen,
                    arrival.peer,
                );
            }
        }
    }

    pub(super) fn cases(self, totals: &mut AuditResults) -> Vec<CaseResult> {
        let result = |Tally { case, has_rule, judged, broken, .. }| {
            let (verdict, reason) = match (case.findings.first(), judged) {
                (Some(first), _) => (
                    first.verdict,
                    format!("{broken} of {judged} calls break this. The first is shown."),
                ),
                (None, 0) if has_rule => {
                    (Verdict::Skip, "no call in the capture exercises it".into())
                }
                (None, 0) => (
                    Verdict::Skip,
                    "it has no rule for this target, so only `run` can test it".into(),
                ),
                (None, _) => (Verdict::Pass, format!("kept in {judged} calls")),
            };
            totals.counts.extend((judged > 0).then(|| (case.id.clone(), (judged, broken))));
            CaseResult { verdict, reason: Some(reason), ..case }
        };
        self.tallies.into_iter().map(result).collect()
    }
}
