//! The second target of `--against`, whose behaviour becomes the expectation for the first.

use super::Rig;
use crate::call::{Alternative, Arrival, Call, Ending, Field, Outcome, Peer, Test};
use crate::driver::batch::Pace;
use crate::driver::{Conduct, Health, Trouble};
use crate::input::Target;

pub(crate) struct Other {
    pub rig: Rig,
    /// The two targets need the same addresses, so only one can be open at a time.
    take_turns: bool,
}

/// The peer of `target` that has the name of `peer`.
fn namesake(peer: &Peer, target: &Target) -> Option<Peer> {
    match peer.operation() {
        Some(_) => Some(peer.clone()),
        None => target.peer(&peer.name).map(|spec| spec.peer.clone()),
    }
}

/// The numbers that both targets would carry in the same place, so that having one more is a difference.
fn shared_fields(own: &Target, other: &Target) -> Vec<Field> {
    if own.sip.is_some() != other.sip.is_some() {
        return Vec::new();
    }
    let agreed = own.carriage.iter().filter(|entry| other.carriage.contains(entry));
    let agreed = agreed.map(|(field, _)| field).filter(|field| **field != Field::Selection);
    agreed.cloned().chain([Field::CalledNumber]).collect()
}

/// What `target` must do with `call` to match `arrival`.
fn like(
    arrival: &Arrival<'_>,
    call: &Call,
    target: &Target,
    shared: &[Field],
) -> Option<Alternative> {
    let absent = || Peer { index: usize::MAX, ..arrival.peer.clone() };
    let peer = namesake(arrival.peer, target).unwrap_or_else(absent);
    // A finding must replay, so it may check only what the target's driver shows of this call.
    let strict = || {
        let outcome = Alternative::like(arrival, peer.clone(), shared)?;
        target.carry(Test::new(call.clone(), vec![outcome])).ok()?.expect.pop()
    };
    let is_routed = call.from.operation().is_none();
    is_routed.then(strict).flatten().or_else(|| Alternative::like(arrival, peer, &[]))
}

impl Other {
    pub(crate) fn open(target: &Target, own: &mut Rig) -> Result<Self, Trouble> {
        let take_turns = target.clashes_with(&own.target);
        if take_turns {
            own.close();
        }
        let mut rig = Rig::open(target, None, &own.log, &own.stop)?;
        if take_turns {
            rig.close();
        }
        Ok(Self { rig, take_turns })
    }

    fn translate(&self, call: &Call) -> Option<Call> {
        Some(Call { from: namesake(&call.from, &self.rig.target)?, ..call.clone() })
    }

    /// Why this target cannot be given `call`, if it cannot.
    pub(crate) fn lacks(&self, call: &Call) -> Option<String> {
        let target = &self.rig.target;
        let why = match self.translate(call) {
            None => Some(format!("it has no peer `{}`", call.from.name)),
            Some(call) => (self.rig.lacks(&call))
                .or_else(|| target.carry(crate::call::Test::new(call, Vec::new())).err()),
        };
        why.map(|why| format!("{} cannot take the call: {why}", target.name))
    }

    /// What it does with each call, as outcomes for `own`. There is none where it did nothing that
    /// could be expected of a system, such as crashing or staying silent.
    pub(crate) fn observe(
        &mut self,
        own: &mut Rig,
        calls: &[&Call],
        pace: Pace,
        conduct: &Conduct,
    ) -> (Vec<Vec<Alternative>>, Health) {
        if self.take_turns {
            own.close();
        }
        let translated: Vec<Call> = calls
            .iter()
            .map(|&call| self.translate(call).unwrap_or_else(|| call.clone()))
            .collect();
        let (mut seen, target) = (vec![Vec::new(); calls.len()], &own.target);
        let shared = shared_fields(target, &self.rig.target);
        let (endings, mut health) =
            self.rig.place(&Vec::from_iter(&translated), pace, conduct, &mut |index, arrival| {
                let Some(arrival) = arrival else { return seen[index].clear() };
                if !arrival.turned_away {
                    seen[index].extend(like(arrival, calls[index], target, &shared));
                }
            });
        for (seen, ending) in seen.iter_mut().zip(endings) {
            match ending {
                Some(Ending {
                    outcome: Outcome::Redirected { status, contacts },
                    arrivals: 0,
                    ..
                }) => {
                    *seen = Vec::from_iter(Alternative::like_redirection(status, &contacts));
                }
                Some(ending) if ending.went_through() => {}
                Some(ending)
                    if let Some(status) = ending.refusal().filter(|_| health.unpaired == 0) =>
                {
                    let statuses = vec![status..=status];
                    *seen = vec![Alternative::Rejected { statuses, causes: Vec::new() }];
                }
                _ => seen.clear(),
            }
        }
        health.stopped = health.stopped.or_else(|| self.rig.wrong_password());
        if self.take_turns {
            self.rig.close();
        }
        (seen, health)
    }
}
