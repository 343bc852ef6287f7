//! Cases, with every variable resolved, and the requirements that they test.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Call, Check, Draw, Peer, Text, UriCheck, Verdict};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    Shall,
    Should,
    Informative,
}

impl Level {
    pub(crate) const ALL: [(Self, &str); 3] =
        [(Self::Shall, "shall"), (Self::Should, "should"), (Self::Informative, "informative")];

    pub(crate) fn verdict_when_broken(self) -> Verdict {
        if self == Self::Shall { Verdict::Fail } else { Verdict::Warn }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::ALL.iter().find(|(level, _)| level == self).map_or("", |(_, name)| name))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Requirement {
    pub id: String,
    pub standard: String,
    pub clause: String,
    pub level: Level,
    pub says: String,
    /// Why it cannot be observed from outside, if it cannot.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub untestable: Option<String>,
}

impl Requirement {
    pub(crate) fn citation(&self) -> String {
        let gap = if self.standard.is_empty() || self.clause.is_empty() { "" } else { ", " };
        format!("{}{gap}{} ({})", self.standard, self.clause, self.level).trim_start().into()
    }
}

/// The line of a suite or table that a case comes from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Place {
    pub file: Arc<str>,
    pub line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// One acceptable outcome.
#[derive(Debug, Clone)]
pub(crate) enum Alternative {
    Delivered {
        peers: Vec<Peer>,
        checks: Vec<Check>,
    },
    /// With one of these statuses and one of these Q.850 causes. An empty list takes any.
    Rejected {
        statuses: Vec<RangeInclusive<u16>>,
        causes: Vec<u8>,
    },
    /// With one of these statuses, if any is given, and with just these contacts, in order.
    Redirected {
        statuses: Vec<RangeInclusive<u16>>,
        contacts: Vec<UriCheck>,
    },
    /// No peer gets the call. It is rejected or, if the target says that it plays announcements,
    /// answered by the target.
    Nowhere {
        announcements: bool,
    },
}

/// What holds for every call of a suite that arrives at certain peers.
#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub requirement: Arc<Requirement>,
    pub place: Place,
    /// Only calls from these peers, if there are any.
    pub from: Vec<Peer>,
    pub at: Vec<Peer>,
    /// In a capture or a fuzzed table, it holds only for calls to the target's own `numbers`.
    pub own_numbers: bool,
    pub checks: Vec<Check>,
}

impl Rule {
    /// The rule for a call whose caller may be anyone: an identity must be there and in form, but may be any number.
    pub(crate) fn for_any_caller(&self) -> Self {
        let mut rule = self.clone();
        for check in &mut rule.checks {
            if let Check::Identity { check, .. } = check {
                check.numbers.clear();
            }
        }
        rule
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Test {
    pub call: Call,
    pub expect: Vec<Alternative>,
    pub rules: Vec<Arc<Rule>>,
    /// Peers that must all be offered the call.
    pub forked: Vec<Peer>,
    /// A plainer call. If the target refuses that as well, the case does not apply to it.
    pub premise: Option<Box<Call>>,
    /// What the target must be told first.
    pub change: Option<Box<Change>>,
}

/// A new translation for a number.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Change {
    pub number: String,
    /// A peer's name, or `reject`.
    pub to: String,
    pub called: String,
}

impl Alternative {
    pub(crate) const REJECTED: Self = Self::Rejected { statuses: Vec::new(), causes: Vec::new() };

    /// The peers that it lets the call reach.
    pub(crate) fn peers(&self) -> &[Peer] {
        match self {
            Self::Delivered { peers, .. } => peers,
            _ => &[],
        }
    }
}

impl Test {
    pub(crate) fn new(call: Call, expect: Vec<Alternative>) -> Self {
        Self { call, expect, rules: Vec::new(), forked: Vec::new(), premise: None, change: None }
    }

    /// The checks of each outcome that is a delivery.
    pub(crate) fn check_lists(&mut self) -> impl Iterator<Item = &mut Vec<Check>> {
        self.expect.iter_mut().filter_map(|alternative| match alternative {
            Alternative::Delivered { checks, .. } => Some(checks),
            _ => None,
        })
    }

    /// Visits every value that its outcomes compare with.
    fn each_expected(&mut self, visit: &mut impl FnMut(&mut Text)) {
        self.check_lists().flatten().for_each(|check| check.each_text(visit));
        for alternative in &mut self.expect {
            let Alternative::Redirected { contacts, .. } = alternative else { continue };
            contacts
                .iter_mut()
                .flat_map(|check| {
                    check.uri.iter_mut().chain(&mut check.name).chain(&mut check.numbers)
                })
                .for_each(&mut *visit);
        }
    }

    /// An expected text whose range steps with none that is sent.
    pub(crate) fn stray_range(&mut self) -> Option<String> {
        let texts = self.call.fields.iter().map(|(_, text)| text).chain([&self.call.dial]);
        let (sent, mut stray): (Vec<u64>, _) =
            (texts.flat_map(Text::range_lengths).collect(), None);
        self.each_expected(&mut |text| {
            if text.range_lengths().any(|length| !sent.contains(&length)) {
                stray = Some(text.to_string());
            }
        });
        stray
    }

    /// The test with one value in place of each range.
    pub(crate) fn at(&self, draw: Draw) -> Self {
        let mut test = self.clone();
        if self.call.has_range() {
            let mut fix = |text: &mut Text| *text = Text::literal(text.at(draw));
            fix(&mut test.call.dial);
            test.call.fields.iter_mut().for_each(|(_, text)| fix(text));
            test.each_expected(&mut fix);
        }
        test
    }

    /// Every field that the test sends or looks at.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &super::Field> {
        let expected = self.expect.iter().flat_map(|alternative| match alternative {
            Alternative::Delivered { checks, .. } => &checks[..],
            _ => &[],
        });
        let checks = expected.chain(self.rules.iter().flat_map(|rule| &rule.checks));
        self.call.fields.iter().map(|(field, _)| field).chain(checks.flat_map(Check::fields))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Case {
    /// `SUITE/NAME`.
    pub id: String,
    pub place: Place,
    /// What is broken if the expectation is not met. A table's rows have none.
    pub requirements: Vec<Arc<Requirement>>,
    pub tags: Vec<String>,
    /// Its share of the calls in a load run.
    pub weight: u32,
    /// The test, or why it is skipped.
    pub test: Result<Test, String>,
}

impl Case {
    pub(crate) fn suite(&self) -> &str {
        self.id.split_once('/').map_or(&self.id, |(suite, _)| suite)
    }

    pub(crate) fn name(&self) -> &str {
        self.id.split_once('/').map_or(&self.id, |(_, name)| name)
    }
}

/// A suite or a table.
#[derive(Debug, Clone, Default)]
pub(crate) struct Suite {
    pub name: String,
    pub standard: Option<String>,
    /// Of its files' text, in order.
    pub sha256: String,
    pub requirements: Vec<Arc<Requirement>>,
    pub rules: Vec<Arc<Rule>>,
    pub cases: Vec<Case>,
    /// What its reader passed over, which the user should know.
    pub notes: Vec<String>,
}
