//! The reference as a record-routing SIP proxy. It keeps state only for calls that may need a second
//! attempt; the rest it forwards statelessly (RFC 3261 16.11).

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasher;
use std::net::{SocketAddr, UdpSocket};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Leg, Reference};
use crate::call::{Carrier, Field, Fields, InSip};
use crate::driver::sip::{Outgoing, Received};
use crate::number::Uri;
use crate::number::number_in;
use crate::wire::{Message, Name, Start, Writer, header, multipart, sdp, text};

const TAG: &[u8] = b"reference";
const BRANCH: &str = "z9hG4bKref.";
/// Calls whose trunk never answers are forgotten when this many have gathered.
const MOST_PENDING: usize = 100_000;

/// A call that is being offered to a trunk or to the database.
struct Pending {
    invite: Vec<u8>,
    /// What each earlier attempt taught.
    learnt: Vec<(Field, String)>,
}

pub(super) struct Proxy {
    reference: Reference,
    pub sockets: Vec<(UdpSocket, SocketAddr)>,
    /// Each peer's address, and which socket faces it. Nothing else is heard or sent to.
    peers: Vec<(SocketAddr, usize)>,
    pending: Mutex<HashMap<u64, Pending>>,
    pub stopping: AtomicBool,
}

impl Proxy {
    pub(super) fn new(
        reference: Reference,
        sockets: Vec<(UdpSocket, SocketAddr)>,
        peers: Vec<(SocketAddr, usize)>,
    ) -> Self {
        Self {
            reference,
            sockets,
            peers,
            pending: Mutex::default(),
            stopping: AtomicBool::new(false),
        }
    }

    pub(super) fn serve(&self, socket: &UdpSocket) {
        let (mut datagram, mut out) = (vec![0; 1 << 16], Vec::new());
        while !self.stopping.load(Ordering::Relaxed) {
            let Ok((length, source)) = socket.recv_from(&mut datagram) else { continue };
            let (Some(from), Ok(message)) =
                (self.peer_at(source), Message::parse(&datagram[..length]))
            else {
                continue;
            };
            let to = match message.start {
                Start::Request { .. } => self.request(&message, from, &mut out),
                Start::Response { status, reason } => {
                    self.response(&message, (status, reason), from, &mut out)
                }
            };
            to.into_iter().for_each(|to| self.send(to, &out));
        }
    }

    fn send(&self, to: usize, message: &[u8]) {
        if let Some(&(address, socket)) = self.peers.get(to) {
            let _ = self.sockets[socket].0.send_to(message, address);
        }
    }

    fn peer_at(&self, address: SocketAddr) -> Option<usize> {
        self.peers.iter().position(|(own, _)| *own == address)
    }

    fn pending(&self) -> MutexGuard<'_, HashMap<u64, Pending>> {
        self.pending.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether `peer` is a trunk or the database, whose refusal is not the last word.
    fn may_pass_back(&self, peer: usize) -> bool {
        self.reference.target.peers.get(peer).is_some_and(|spec| spec.signalling.is_some())
    }

    /// Writes what to send into `out`, and returns the peer that gets it.
    fn request(&self, request: &Message<'_>, from: usize, out: &mut Vec<u8>) -> Option<usize> {
        let hops = request.first(Name::MaxForwards).and_then(header::decimal).unwrap_or(70);
        let uri = text(request.uri()).into_owned();
        let key = rustc_hash::FxBuildHasher.hash_one(request.branch());
        let learnt =
            self.pending().get(&key).map(|pending| pending.learnt.clone()).unwrap_or_default();
        let attempt = learnt.len();
        let decision = match request.method {
            b"ACK" if request.to_tag() == Some(TAG) => return None,
            b"OPTIONS" if request.to_tag().is_none() => Err(200),
            _ if hops == 0 => Err(483),
            _ if request.to_tag().is_some() && request.first(Name::Route).is_some() => {
                let address = Uri::parse(&uri).ok().and_then(|uri| uri.sip()?.address());
                let peer = address.and_then(|address| self.peer_at(address));
                peer.map(|peer| Leg { peer, uri, fields: Vec::new() }).ok_or(404)
            }
            b"INVITE" | b"CANCEL" | b"ACK" => self.reference.route(Leg {
                peer: from,
                uri,
                fields: [self.read_fields(request, from), learnt].concat(),
            }),
            _ => Err(481),
        };
        let leg = match decision {
            Ok(leg) => leg,
            Err(_) if request.method == b"ACK" => return None,
            Err(status) => {
                self.pending().remove(&key);
                Writer::response(out, request, status, TAG).end();
                return Some(from);
            }
        };
        let opens = request.method == b"INVITE" && request.to_tag().is_none();
        if opens && self.may_pass_back(leg.peer) {
            let mut pending = self.pending();
            if pending.len() >= MOST_PENDING {
                pending.clear();
            }
            pending
                .entry(key)
                .or_insert_with(|| Pending { invite: request.raw.to_vec(), learnt: Vec::new() });
        }
        // The branch repeats for a repeated request, and says which peer the responses go back to.
        let own = |peer: usize| self.sockets[self.peers[peer].1].1;
        let mut headers = format!(
            "Via: SIP/2.0/UDP {};branch={BRANCH}{from}.{attempt}.{key}\r\nMax-Forwards: {}",
            own(leg.peer),
            hops - 1
        );
        headers.extend(opens.then(|| format!("\r\nRecord-Route: <sip:{};lr>", own(from))));
        self.forward(request, &leg, &headers, opens, out);
        Some(leg.peer)
    }

    fn forward(
        &self,
        request: &Message<'_>,
        leg: &Leg,
        headers: &str,
        opens: bool,
        out: &mut Vec<u8>,
    ) {
        let carriage = &self.reference.target.carriage;
        let fields = leg.fields.iter().map(|(field, value)| (field, Cow::from(value)));
        let call = Outgoing::new(Cow::from(&leg.uri), fields, carriage);
        let mut writer = Writer::request(out, request.method, call.uri().as_bytes());
        writer.line(&[headers.as_bytes()]);
        let rewritten = |label: &[u8]| {
            let agreed = |(_, own): &(Field, Carrier)| matches!(own, Carrier::Header(name) if label.eq_ignore_ascii_case(name.as_bytes()));
            label.eq_ignore_ascii_case(b"MIME-Version") || carriage.iter().any(agreed)
        };
        for line in &request.headers {
            match line.name {
                Name::MaxForwards | Name::Route | Name::ContentLength => {}
                Name::Asserted | Name::Preferred | Name::Privacy | Name::ContentType if opens => {}
                _ if opens && rewritten(line.label) => {}
                _ => drop(writer.line(&[line.label, b": ", line.value])),
            }
        }
        if opens {
            call.finish(
                &mut writer,
                multipart::content(request, sdp::CONTENT_TYPE).unwrap_or_default(),
            );
        } else {
            writer.body(request.body);
        }
    }

    fn read_fields(&self, request: &Message<'_>, from: usize) -> Vec<(Field, String)> {
        let target = &self.reference.target;
        let received = Received::new(request, &target.carriage);
        let on_isup = target.peers[from].signalling == Some("isup");
        let private = super::ptn::serves(&target.peers[from].peer.name);
        let readable = |field: &Field| match field.in_sip() {
            InSip::Isup => on_isup || private,
            InSip::Private => private,
            _ => !private || *field == Field::Bearer,
        };
        let mut fields = Vec::new();
        for (field, _) in Field::named().filter(|(field, _)| readable(field)) {
            let values = received.values(&field);
            match field {
                Field::Privacy if !values.is_empty() => fields.push((field, values.join(";"))),
                _ => fields
                    .extend(values.into_iter().map(|value| (field.clone(), value.into_owned()))),
            }
        }
        // Every call has a called number. It is one of this pair only when the other is there too.
        let paired = |field: &Field| matches!(field, Field::RoutingNumber | Field::OriginalNumber);
        if fields.iter().filter(|(field, _)| paired(field)).count() < 2 {
            fields.retain(|(field, _)| !paired(field));
        }
        fields
    }

    /// Passes a response back without our Via, or makes the next attempt.
    fn response(
        &self,
        response: &Message<'_>,
        (status, reason): (u16, &[u8]),
        from: usize,
        out: &mut Vec<u8>,
    ) -> Option<usize> {
        let branch = text(response.branch()?);
        let parts: Vec<u64> =
            branch.strip_prefix(BRANCH)?.split('.').map_while(|part| part.parse().ok()).collect();
        let [caller, attempt, key] = parts[..] else { return None };
        if response.method == b"INVITE" && status >= 300 && self.may_pass_back(from) {
            return self.try_again(response, from, (caller as usize, attempt as usize, key), out);
        }
        if status >= 200 {
            self.pending().remove(&key);
        }
        let mut writer = Writer::status(out, status, reason);
        for via in response.values(Name::Via).skip(1) {
            writer.line(&[b"Via: ", via]);
        }
        for line in response
            .headers
            .iter()
            .filter(|line| !matches!(line.name, Name::Via | Name::ContentLength))
        {
            writer.line(&[line.label, b": ", line.value]);
        }
        writer.body(response.body);
        Some(caller as usize)
    }

    fn try_again(
        &self,
        refusal: &Message<'_>,
        from: usize,
        (caller, attempt, key): (usize, usize, u64),
        out: &mut Vec<u8>,
    ) -> Option<usize> {
        let called = header::uri(refusal.to);
        Writer::request(out, b"ACK", called)
            .line(&[b"Via: ", header::list(refusal.via).next()?])
            .line(&[b"From: ", refusal.from])
            .line(&[b"To: ", refusal.to])
            .line(&[b"Call-ID: ", refusal.call_id])
            .cseq(refusal.sequence, b"ACK")
            .end();
        self.send(from, out);

        let target = &self.reference.target;
        let lesson = if target.peers[from].signalling == Some("database") {
            let answer =
                refusal.first(Name::Contact).map(|contact| number_in(&text(header::uri(contact))));
            let asked = target.plan()?.resolve(&number_in(&text(called)))?;
            (Field::record(&asked), answer.unwrap_or_default())
        } else {
            (Field::Congested, target.peers[from].peer.name.to_string())
        };
        let mut pending = self.pending();
        let call = pending.get_mut(&key).filter(|call| call.learnt.len() == attempt)?;
        call.learnt.push(lesson);
        let invite = call.invite.clone();
        drop(pending);
        self.request(&Message::parse(&invite).ok()?, caller, out)
    }
}
