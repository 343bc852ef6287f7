//! Puts fragmented IP packets together, in bounded memory.

use std::collections::VecDeque;
use std::net::IpAddr;
use std::time::Duration;

/// At 64 kB each, these hold 32 MB at most.
const MOST_OPEN: usize = 512;
const LONGEST: usize = 65_535;
const MOST_PIECES: usize = 128;
/// After this long, the same identification belongs to another packet.
const LIFETIME: Duration = Duration::from_secs(30);

pub(super) type Key = (IpAddr, IpAddr, u32);

struct Partial {
    key: Key,
    since: Duration,
    bytes: Vec<u8>,
    /// The stretches that have come.
    pieces: Vec<(usize, usize)>,
    length: Option<usize>,
}

#[derive(Default)]
pub(super) struct Fragments {
    open: VecDeque<Partial>,
    /// Packets given up whose start shows them to be SIP.
    lost: u64,
}

impl Fragments {
    fn give_up(&mut self) {
        let sip = |partial: &Partial| partial.bytes.get(8..).is_some_and(super::starts_message);
        self.lost += u64::from(self.open.pop_front().as_ref().is_some_and(sip));
    }

    /// Returns the whole payload once this piece completes it.
    pub(super) fn add(
        &mut self,
        key: Key,
        at: Duration,
        (offset, more): (usize, bool),
        piece: &[u8],
    ) -> Option<Vec<u8>> {
        while self.open.len() >= MOST_OPEN
            || self.open.front().is_some_and(|oldest| at.saturating_sub(oldest.since) > LIFETIME)
        {
            self.give_up();
        }
        let end = Some(offset + piece.len()).filter(|&end| end <= LONGEST)?;
        let index = self.open.iter().rposition(|partial| partial.key == key).unwrap_or_else(|| {
            self.open.push_back(Partial {
                key,
                since: at,
                bytes: Vec::new(),
                pieces: Vec::new(),
                length: None,
            });
            self.open.len() - 1
        });
        let partial =
            Some(&mut self.open[index]).filter(|partial| partial.pieces.len() < MOST_PIECES)?;
        partial.bytes.resize(partial.bytes.len().max(end), 0);
        partial.bytes[offset..end].copy_from_slice(piece);
        partial.pieces.push((offset, end));
        partial.pieces.sort_unstable();
        partial.length = partial.length.or((!more).then_some(end));
        let covered = partial
            .pieces
            .iter()
            .fold(0, |reach, &(from, to)| if from <= reach { reach.max(to) } else { reach });
        let length = partial.length.filter(|&length| covered >= length)?;
        let mut bytes = self.open.remove(index)?.bytes;
        bytes.truncate(length);
        Some(bytes)
    }

    /// How many SIP packets were never completed.
    pub(super) fn finish(mut self) -> u64 {
        while !self.open.is_empty() {
            self.give_up();
        }
        self.lost
    }
}
