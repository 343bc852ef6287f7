//! Calls a library that is linked into this process, where a fuzzer can watch its coverage.

use super::abi::{Entry, Run};
use super::protocol::{frames, put};
use super::serve::{invoke, operations};
use super::translate::{self, Reading};
use crate::call::{Arrival, Breach, Call, Draw, Outcome, Peer};

pub(crate) struct Linked {
    offered: Vec<(&'static [u8], Run)>,
    settings: Vec<u8>,
    peers: Vec<Peer>,
}

impl Linked {
    pub(crate) fn new(
        entry: Entry,
        values: &[(String, String)],
        peers: Vec<Peer>,
    ) -> Result<Self, String> {
        let mut settings = Vec::new();
        values
            .iter()
            .for_each(|(name, value)| put(&mut settings, name.as_bytes(), value.as_bytes()));
        Ok(Self { offered: operations(entry)?, settings, peers })
    }

    fn function(&self, peer: &Peer) -> Option<Run> {
        let wanted = translate::operation_of(peer).as_bytes();
        self.offered.iter().find_map(|&(name, run)| (name == wanted).then_some(run))
    }

    pub(crate) fn offers(&self, peer: &Peer) -> bool {
        self.function(peer).is_some()
    }

    pub(crate) fn call(&self, call: &Call, arrived: impl FnOnce(&Arrival<'_>)) -> Outcome {
        let (mut framed, mut written) = (Vec::new(), Vec::new());
        translate::write_request(&mut framed, call, Draw::FIRST);
        let Some((run, request)) = self.function(&call.from).zip(frames(&framed).next()) else {
            return Outcome::Abandoned;
        };
        match translate::read(
            &invoke(run, request, &self.settings, &mut written),
            &call.from,
            &self.peers,
        ) {
            Ok(Reading::Arrived { peer, uri, fields }) => {
                arrived(&Arrival::new(peer, uri.as_deref(), &fields));
                Outcome::Answered
            }
            Ok(Reading::Refused(status)) => {
                Outcome::Rejected { status, reason: String::new(), cause: None }
            }
            Err(breach) => Outcome::Broke(Breach::Malformed(breach)),
        }
    }
}
