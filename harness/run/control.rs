//! The extra calls that some conclusions wait for.
//!
//! A refusal proves nothing if the target refuses everything, so it counts only once a call from
//! the same peer has gone through.

use std::time::Duration;

use crate::call::{Call, Ending, Field, Suite, Text};
use crate::driver::batch::Pace;
use crate::driver::{Conduct, Trouble};
use crate::input::Target;
use crate::rig::Rig;

/// How many calls are tried for one peer.
const MOST_TRIED: usize = 4;

/// Calls that would vouch for `doubted` and ought to go through: one to a subscriber of the target's,
/// then cases that expect delivery.
pub(crate) fn candidates(doubted: &Call, target: &Target, suites: &[Suite]) -> Vec<Call> {
    let peer = &doubted.from;
    let tests =
        suites.iter().flat_map(|suite| &suite.cases).filter_map(|case| case.test.as_ref().ok());
    let cases = tests.filter(|test| {
        test.call.vouches_for(doubted) && test.must_deliver() && test.change.is_none()
    });
    let mut others = ["callee", "caller"].into_iter().filter(|name| **name != *peer.name);
    let number = others
        .find_map(|name| target.numbers.get(name))
        .filter(|_| peer.operation().is_none() && target.claims("ngn-network"));
    let plain = number.map(|number| Call {
        from: peer.clone(),
        dial: Text::literal(format!("sip:{number}@{};user=phone", target.dial_domain(peer))),
        fields: vec![(Field::Caller, Text::literal(target.own_uri(peer)))],
    });
    plain.into_iter().chain(cases.map(|test| test.call.clone())).take(MOST_TRIED).collect()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tried {
    WentThrough,
    Refused,
    Unknown,
}

/// What becomes of each of `calls`.
pub(crate) fn try_calls(
    rig: &mut Rig,
    calls: &[Call],
    timeout: Duration,
    concurrency: usize,
) -> Result<Vec<Tried>, Trouble> {
    let (calls, conduct) = (Vec::from_iter(calls), Conduct { timeout, ..Conduct::default() });
    let (endings, health) = rig.place(&calls, Pace::at_most(concurrency), &conduct, &mut |_, _| {});
    let tried = |ending: Option<Ending>| match ending {
        Some(ending) if ending.went_through() => Tried::WentThrough,
        Some(ending) if ending.refusal().is_some() => Tried::Refused,
        _ => Tried::Unknown,
    };
    health.stopped.map_or_else(|| Ok(endings.into_iter().map(tried).collect()), Err)
}
