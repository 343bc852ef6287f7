//! The ENUM server that Dialproof plays: it answers from one zone over UDP, and notes what was asked.

use std::collections::BTreeSet;
use std::net::{SocketAddr, UdpSocket};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use hickory_proto::op::{Edns, Message, MessageType, ResponseCode};
use hickory_proto::rr::{Name, Record, RecordType};

use super::Trouble;

/// Numbers without a record, and malformed names, are each noted only up to this many.
const MOST_NOTED: usize = 4096;

#[derive(Debug, Default)]
pub(crate) struct Asked {
    /// With their `+`.
    pub numbers: BTreeSet<String>,
    without_record: usize,
    /// NAPTR queries in the zone whose names are not single digits.
    pub malformed: BTreeSet<String>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Queries(Arc<Mutex<Asked>>);

impl Queries {
    pub(crate) fn get(&self) -> MutexGuard<'_, Asked> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Zone {
    suffix: String,
    records: Vec<Record>,
    queries: Queries,
}

impl Zone {
    /// The records for a name: its own, or else those of the nearest wildcard.
    fn lookup(&self, name: &Name) -> Vec<Record> {
        let wildcards = (0..name.num_labels())
            .rev()
            .filter_map(|kept| name.trim_to(kept.into()).prepend_label("*").ok());
        let at = |owner: Name| -> Vec<Record> {
            self.records.iter().filter(|record| record.name == owner).cloned().collect()
        };
        let mut found = [name.clone()]
            .into_iter()
            .chain(wildcards)
            .map(at)
            .find(|all| !all.is_empty())
            .unwrap_or_default();
        found.iter_mut().for_each(|record| record.name = name.clone());
        found
    }

    fn note(&self, labels: &str, known: bool) {
        let mut asked = self.queries.get();
        let digits: Vec<&str> = labels.rsplit('.').collect();
        if !digits.iter().all(|label| label.len() == 1 && crate::number::is_digits(label)) {
            let room = asked.malformed.len() < MOST_NOTED;
            asked.malformed.extend(room.then(|| format!("{labels}.{}", self.suffix)));
        } else if known || asked.without_record < MOST_NOTED {
            let is_new = asked.numbers.insert(format!("+{}", digits.concat()));
            asked.without_record += usize::from(is_new && !known);
        }
    }

    fn answer(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        let request = Message::from_vec(bytes)
            .ok()
            .filter(|own| own.metadata.message_type == MessageType::Query)?;
        let query = request.queries.first()?;
        let mut response = Message::response(request.metadata.id, request.metadata.op_code);
        response.metadata.recursion_desired = request.metadata.recursion_desired;
        // The target takes us for its resolver, and would pass over a server that offers no recursion.
        (response.metadata.authoritative, response.metadata.recursion_available) = (true, true);
        response.add_query(query.clone());
        response.edns = request.edns.as_ref().map(|_| Edns::new());
        let found = self.lookup(&query.name);
        let name = query.name.to_ascii().to_ascii_lowercase();
        if let Some(labels) = name
            .strip_suffix(&format!(".{}", self.suffix))
            .filter(|_| query.query_type == RecordType::NAPTR)
        {
            self.note(labels, !found.is_empty());
        }
        if found.is_empty() {
            response.metadata.response_code = ResponseCode::NXDomain;
        }
        response.add_answers(
            found.into_iter().filter(|record| record.record_type() == query.query_type),
        );
        let whole = response.to_vec().ok()?;
        if whole.len() > usize::from(request.max_payload()) {
            response.truncate().to_vec().ok()
        } else {
            Some(whole)
        }
    }
}

/// Serves until it is dropped.
pub(crate) struct EnumServer {
    pub address: SocketAddr,
    stopping: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl EnumServer {
    pub(crate) fn start(
        listen: SocketAddr,
        suffix: String,
        records: Vec<Record>,
        queries: Queries,
    ) -> Result<Self, Trouble> {
        let bound = UdpSocket::bind(listen).and_then(|socket| {
            socket.set_read_timeout(Some(Duration::from_millis(20)))?;
            Ok((socket.local_addr()?, socket))
        });
        let (address, socket) = bound.map_err(|cause| Trouble::Listen {
            who: "the ENUM server".into(),
            address: listen,
            cause,
        })?;
        super::sip::enlarge_buffers(&socket);
        let (zone, stopping) =
            (Zone { suffix, records, queries }, Arc::new(AtomicBool::new(false)));
        let stop = stopping.clone();
        let thread = std::thread::spawn(move || {
            let mut datagram = [0; 4096];
            while !stop.load(Ordering::Relaxed) {
                let Ok((length, source)) = socket.recv_from(&mut datagram) else { continue };
                zone.answer(&datagram[..length]).map(|answer| socket.send_to(&answer, source));
            }
        });
        Ok(Self { address, stopping, thread: Some(thread) })
    }
}

impl Drop for EnumServer {
    fn drop(&mut self) {
        self.stopping.store(true, Ordering::Relaxed);
        self.thread.take().map(JoinHandle::join);
    }
}
