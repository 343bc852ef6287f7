//! Seeded faults. Each wraps the reference's routing and breaks one requirement, in a way that a
//! real system might.

mod isup;
mod lookup;
mod ngn;
mod numbers;
mod ptn;

use super::{Decision, Leg, route};
use crate::input::Target;
use crate::number::{Subscriber, Uri};

#[derive(Debug)]
pub(crate) struct Fault {
    pub name: &'static str,
    /// The requirement that it breaks, as `SUITE/REQUIREMENT`.
    pub breaks: &'static str,
    pub(super) route: fn(&Target, Leg) -> Decision,
}

const fn fault(
    name: &'static str,
    breaks: &'static str,
    route: fn(&Target, Leg) -> Decision,
) -> Fault {
    Fault { name, breaks, route }
}

pub(crate) fn faults() -> impl Iterator<Item = &'static Fault> {
    [ngn::FAULTS, lookup::FAULTS, numbers::FAULTS, isup::FAULTS, ptn::FAULTS].into_iter().flatten()
}

fn setting<'a>(target: &'a Target, name: &str) -> &'a str {
    target.setting(name).unwrap_or("")
}

fn called(leg: &Leg) -> Subscriber<'_> {
    let subscriber = Uri::parse(&leg.uri).ok().and_then(|uri| uri.subscriber());
    subscriber.unwrap_or(Subscriber::split(""))
}

fn refuse_if(target: &Target, call: Leg, test: impl Fn(&Leg) -> bool) -> Decision {
    if test(&call) { Err(404) } else { route(target, call) }
}

/// Routes the call as if its URI held `new` in place of `old`.
fn misread(target: &Target, mut call: Leg, old: &str, new: &str) -> Decision {
    call.uri = call.uri.replacen(old, new, 1);
    route(target, call)
}

/// Routes the call, and lets `spoil` change what leaves, given what came in.
fn then(target: &Target, call: Leg, spoil: impl Fn(&Leg, &mut Leg)) -> Decision {
    let mut out = route(target, call.clone())?;
    spoil(&call, &mut out);
    Ok(out)
}

fn is(target: &Target, leg: &Leg, peer: &str) -> bool {
    target.peer(peer).is_some_and(|spec| spec.peer.index == leg.peer)
}
