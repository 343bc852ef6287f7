//! The calls that are in progress at some point of a capture, and the legs that belong to each.

use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash};
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::extract::Story;
use super::sides::Side;
use crate::capture::Captured;
use crate::wire::{Message, header};

/// A call is forgotten after this long, or when this many later ones have begun.
const LIFETIME: Duration = Duration::from_secs(300);
const MOST_OPEN: usize = 100_000;

fn hash(value: impl Hash) -> u64 {
    std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default().hash_one(value)
}

/// Tells a new INVITE from a repeat, or from the same packet seen on another interface.
#[derive(Default)]
pub(super) struct Repeats([FxHashSet<u64>; 2]);

impl Repeats {
    /// `invite` is `None` if it cannot be read.
    pub(super) fn is_new(&mut self, seen: &Captured<'_>, invite: Option<&Message<'_>>) -> bool {
        if self.0[0].len() >= 4 * MOST_OPEN {
            self.0 = [FxHashSet::default(), std::mem::take(&mut self.0[0])];
        }
        let key = invite.map_or_else(
            || hash((seen.bytes, seen.to)),
            |own| hash((own.call_id, own.sequence, own.branch(), seen.to)),
        );
        !self.0[1].contains(&key) && self.0[0].insert(key)
    }
}

/// What two legs of one call may share, surest first. Numbers and times are never used: that would be guessing.
fn tokens(invite: &Message<'_>) -> SmallVec<[u64; 4]> {
    let named = |name: &str| invite.lines_named(name).next();
    let name = invite.from.split(|&byte| byte == b'<').next().unwrap_or(&[]).trim_ascii();
    let mark = Some(name.strip_prefix(b"\"").unwrap_or(name))
        .filter(|name| name.starts_with(b"dp"))
        .and_then(|name| name.get(..22));
    let unique = [
        header::tag(invite.from),
        named("Session-ID").map(header::head),
        named("P-Charging-Vector").map(header::head),
        mark,
    ];
    let others = unique
        .into_iter()
        .enumerate()
        .filter_map(|(kind, token)| Some(hash((kind, token.filter(|token| token.len() >= 8)?))));
    [hash(invite.call_id)].into_iter().chain(others).collect()
}

#[derive(Debug)]
pub(super) struct Call {
    pub from: Side,
    pub story: Option<Box<Story>>,
    since: Duration,
    tokens: SmallVec<[u64; 4]>,
}

#[derive(Default)]
pub(super) struct Ledger {
    open: VecDeque<Call>,
    /// How many calls have been forgotten. With its place in `open`, that is a call's number.
    closed: u64,
    /// `None` for a token that two calls share.
    by_token: FxHashMap<u64, Option<u64>>,
}

impl Ledger {
    pub(super) fn count(&self) -> u64 {
        self.closed + self.open.len() as u64
    }

    fn by(&mut self, tokens: &[u64]) -> Option<&mut Call> {
        let number = tokens.iter().find_map(|token| *self.by_token.get(token)?)?;
        self.open.get_mut(number.checked_sub(self.closed)? as usize)
    }

    pub(super) fn find(&mut self, message: &Message<'_>) -> Option<&mut Call> {
        self.by(&tokens(message))
    }

    /// The call that `invite` starts, or that it tries again, as with credentials.
    pub(super) fn begin(
        &mut self,
        invite: &Message<'_>,
        from: Side,
        at: Duration,
    ) -> Option<&mut Call> {
        let (tokens, number) = (tokens(invite), self.count());
        if self.by(&tokens[..1]).is_some_and(|call| call.from == from) {
            return self.by(&tokens[..1]);
        }
        for &token in &tokens {
            self.by_token.entry(token).and_modify(|shared| *shared = None).or_insert(Some(number));
        }
        self.open.push_back(Call { from, story: None, since: at, tokens });
        self.open.back_mut()
    }

    /// The oldest call, if it is time to forget it. With no time, any call is.
    pub(super) fn expire(&mut self, now: Option<Duration>) -> Option<Call> {
        let is_full = self.open.len() > MOST_OPEN;
        let call = self.open.pop_front_if(|call| {
            is_full || now.is_none_or(|now| now.saturating_sub(call.since) > LIFETIME)
        })?;
        self.closed += 1;
        for token in &call.tokens {
            self.by_token.remove(token);
        }
        Some(call)
    }
}
