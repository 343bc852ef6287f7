//! Finds SIP messages in TCP segments, which may be repeated, reordered or missing.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::starts_message;
use crate::wire::stream::{LONGEST, frame};

/// Past either of these, the half of the flows that have been quiet longest is forgotten.
const MOST_FLOWS: usize = 100_000;
const MOST_HELD: usize = 32 << 20;
/// A missing segment is given up once this many later ones wait for it.
const MOST_EARLY: usize = 64;

pub(super) type Ends = (SocketAddr, SocketAddr);
/// A frame's number and time.
pub(super) type Stamp = (u64, Duration);
pub(super) type Sink<'a> = dyn FnMut(Ends, Stamp, &[u8]) + 'a;
type Take<'a> = dyn FnMut(Stamp, &[u8]) + 'a;

#[derive(Default)]
struct Flow {
    /// The next sequence number, and how far into the stream it is.
    next: u32,
    position: u64,
    inbox: Vec<u8>,
    /// Segments that came before their turn, by position.
    early: BTreeMap<u64, (Stamp, Vec<u8>)>,
    is_sip: bool,
    last_frame: u64,
    /// The latest of the frames that have been taken, which is the one that completes a message.
    taken: Stamp,
}

impl Flow {
    fn held(&self) -> usize {
        self.inbox.capacity() + self.early.values().map(|(_, bytes)| bytes.len()).sum::<usize>()
    }

    /// Takes bytes that start at `position`, which is no further on than the flow. Returns how many messages were lost.
    fn advance(&mut self, position: u64, stamp: Stamp, bytes: &[u8], take: &mut Take<'_>) -> u64 {
        let fresh = bytes.get((self.position - position) as usize..).unwrap_or(&[]);
        (self.position, self.next) =
            (self.position + fresh.len() as u64, self.next.wrapping_add(fresh.len() as u32));
        self.taken = self.taken.max(stamp);
        self.inbox.extend_from_slice(fresh);
        let (mut rest, mut lost) = (&self.inbox[..], 0);
        while let Some(line_end) = memchr::memchr(b'\n', rest) {
            // Whatever starts no message is passed over a line at a time, until one does.
            let end = match starts_message(rest).then(|| frame(rest)) {
                Some(Ok(None)) => break,
                Some(Ok(Some(range))) => {
                    self.is_sip = true;
                    take(self.taken, &rest[range.clone()]);
                    range.end
                }
                unframed => {
                    lost += u64::from(unframed.is_some());
                    line_end + 1
                }
            };
            rest = &rest[end..];
        }
        self.inbox = if rest.len() > LONGEST { Vec::new() } else { rest.to_vec() };
        lost
    }

    /// Takes the waiting segments whose turn has come, and with `skip` jumps any gap before the first.
    fn catch_up(&mut self, mut skip: bool, take: &mut Take<'_>) -> u64 {
        let mut lost = 0;
        while let Some(entry) =
            self.early.first_entry().filter(|entry| skip || *entry.key() <= self.position)
        {
            let (position, (stamp, bytes)) = entry.remove_entry();
            if position > self.position {
                lost += u64::from(self.is_sip || starts_message(&self.inbox));
                (self.next, self.position) =
                    (self.next.wrapping_add((position - self.position) as u32), position);
                self.inbox.clear();
            }
            lost += self.advance(position, stamp, &bytes, take);
            skip = false;
        }
        lost
    }

    fn close(&mut self, take: &mut Take<'_>) -> u64 {
        let mut lost = 0;
        while !self.early.is_empty() {
            lost += self.catch_up(true, take);
        }
        lost + u64::from(starts_message(&std::mem::take(&mut self.inbox)))
    }
}

#[derive(Default)]
pub(super) struct Streams {
    flows: FxHashMap<Ends, Flow>,
    held: usize,
    pub lost: u64,
}

impl Streams {
    pub(super) fn add(
        &mut self,
        ends: Ends,
        stamp: Stamp,
        (sequence, is_syn): (u32, bool),
        bytes: &[u8],
        sink: &mut Sink<'_>,
    ) {
        let sequence = sequence.wrapping_add(is_syn.into());
        // A repeated SYN changes nothing. Any other starts a new connection between the same ports.
        let is_new =
            |flow: &Flow| is_syn && flow.next.wrapping_sub(flow.position as u32) != sequence;
        if self.flows.get(&ends).is_some_and(is_new)
            && let Some(flow) = self.flows.remove(&ends)
        {
            self.close(ends, flow, sink);
        }
        if bytes.is_empty() && !is_syn {
            return;
        }
        let flow =
            self.flows.entry(ends).or_insert_with(|| Flow { next: sequence, ..Flow::default() });
        let (before, take) =
            (flow.held(), &mut |stamp: Stamp, message: &[u8]| sink(ends, stamp, message));
        flow.last_frame = stamp.0;
        let ahead = sequence.wrapping_sub(flow.next) as i32;
        if ahead > 0 {
            flow.early.insert(flow.position + ahead as u64, (stamp, bytes.to_vec()));
        } else {
            let fresh = bytes.get(ahead.unsigned_abs() as usize..).unwrap_or(&[]);
            self.lost += flow.advance(flow.position, stamp, fresh, take);
        }
        self.lost += flow.catch_up(flow.early.len() > MOST_EARLY, take);
        self.held = self.held + flow.held() - before;
        while self.flows.len() > MOST_FLOWS || self.held > MOST_HELD {
            let mut frames: Vec<u64> = self.flows.values().map(|flow| flow.last_frame).collect();
            let middle = frames.len() / 2;
            let median = *frames.select_nth_unstable(middle).1;
            self.forget(|flow| flow.last_frame <= median, sink);
        }
    }

    /// The receiver has all up to `number`, so a gap before that is the capture's alone and will not be filled.
    pub(super) fn acknowledge(&mut self, ends: Ends, number: u32, sink: &mut Sink<'_>) {
        let Some(flow) = self.flows.get_mut(&ends).filter(|flow| !flow.early.is_empty()) else {
            return;
        };
        let (before, upto) =
            (flow.held(), flow.position + (number.wrapping_sub(flow.next) as i32).max(0) as u64);
        while flow.early.first_key_value().is_some_and(|(&position, _)| position < upto) {
            self.lost += flow.catch_up(true, &mut |stamp, message| sink(ends, stamp, message));
        }
        self.held = self.held + flow.held() - before;
    }

    /// Gives a flow up, taking what can still be had of it.
    fn close(&mut self, ends: Ends, mut flow: Flow, sink: &mut Sink<'_>) {
        self.held -= flow.held();
        self.lost += flow.close(&mut |stamp, message| sink(ends, stamp, message));
    }

    fn forget(&mut self, which: impl Fn(&Flow) -> bool, sink: &mut Sink<'_>) {
        let mut gone: Vec<(Ends, Flow)> = self.flows.extract_if(|_, flow| which(flow)).collect();
        gone.sort_by_key(|(_, flow)| flow.last_frame);
        gone.into_iter().for_each(|(ends, flow)| self.close(ends, flow, sink));
    }

    pub(super) fn finish(&mut self, sink: &mut Sink<'_>) {
        self.forget(|_| true, sink);
    }
}
