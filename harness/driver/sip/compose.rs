//! The requests and responses that a peer sends.

use std::net::SocketAddr;

use smallvec::SmallVec;

use super::fields::{Outgoing, write_body};
use super::link::Link;
use super::mark::{BRANCH_COOKIE, hash, hex};
use super::network::Endpoint;
use super::outbox::Turn;
use super::script::Refusal;
use crate::call::{Call, Draw, Field};
use crate::number::Uri;
use crate::wire::{Header, Message, Name, Writer, header, isup, multipart, sdp};

const MAX_FORWARDS: &[u8] = b"Max-Forwards: 70";
const ALLOW: &[u8] = b"Allow: INVITE, ACK, CANCEL, BYE, OPTIONS, UPDATE, INFO, PRACK";
/// The extensions that we take part in.
pub(super) const SUPPORTED: [&[u8]; 2] = [b"100rel", b"timer"];

/// Q.850's locations and its cause for a normal release.
const AT_USER: u8 = 0;
const IN_TRANSIT: u8 = 3;
const NORMAL_CLEARING: u8 = 16;

fn has_isup(message: &Message<'_>) -> bool {
    multipart::content(message, isup::CONTENT_TYPE).is_some()
}

/// Ends a message with a Q.850 cause: in Reason, and for an ISUP call in a REL too.
fn release(writer: &mut Writer<'_>, rel: isup::Rel, is_isup: bool) {
    writer.line(&[format!("Reason: Q.850;cause={}", rel.cause).as_bytes()]);
    write_body(writer, None, is_isup.then_some(&rel.encode()), true);
}

fn header_name(field: &Field) -> &str {
    match field {
        Field::Asserted => Name::Asserted.text(),
        Field::Preferred => Name::Preferred.text(),
        Field::Privacy | Field::Header(_) => field.name(),
        _ => "",
    }
}

/// A new transaction made of an earlier request: with `lines` added, and without the headers that
/// `dropped` picks. For another method it has no body unless one is given.
pub(super) fn again(
    link: &Link<'_>,
    peer: usize,
    like: &Message<'_>,
    (method, sequence): (&[u8], u32),
    (lines, dropped): (&str, &dyn Fn(&Header<'_>) -> bool),
    body: &[u8],
) -> Vec<u8> {
    let (mut buffer, same) = (Vec::new(), method == like.method);
    let mut writer = Writer::request(&mut buffer, method, like.uri());
    writer.line(&[
        link.endpoint(peer).via.as_bytes(),
        &link.mark,
        b".",
        itoa::Buffer::new().format(sequence).as_bytes(),
    ]);
    for line in like.headers.iter().filter(|line| !dropped(line)) {
        match line.name {
            Name::Via | Name::CSeq | Name::ContentLength => {}
            Name::ContentType | Name::Other if !same => {}
            _ => drop(writer.line(&[line.label, b": ", line.value])),
        }
    }
    writer.cseq(sequence, method);
    for line in lines.lines() {
        writer.line(&[line.as_bytes()]);
    }
    writer.body(if same { like.body } else { body });
    buffer
}

/// Returns whether it is an ISUP call.
pub(super) fn invite(link: &mut Link<'_>, buffer: &mut Vec<u8>, call: &Call, draw: Draw) -> bool {
    let end = link.endpoint(call.from.index);
    let mark = &link.mark;
    let is_given = |name: &str| {
        call.fields.iter().any(|(field, _)| header_name(field).eq_ignore_ascii_case(name))
    };
    let extra = end.headers.iter().filter(|(name, _)| !is_given(name));
    let fields = call.fields.iter().map(|(field, text)| (field, text.at(draw)));
    let call = Outgoing::new(call.dial.at(draw), fields, &link.network.carriage);
    let uri = call.uri();
    let caller = call.caller();
    let mut writer = Writer::request(buffer, b"INVITE", uri.as_bytes());
    writer
        .line(&[end.via.as_bytes(), mark])
        .line(&[MAX_FORWARDS])
        .line(&[b"From: ", mark, b" <", caller.as_bytes(), b">;tag=", mark])
        .line(&[b"To: <", call.get(&Field::Addressee).unwrap_or(&uri).as_bytes(), b">"])
        .line(&[b"Call-ID: ", mark])
        .line(&[b"CSeq: 1 INVITE"])
        .line(&[end.contact.as_bytes()])
        .line(&[b"Supported: 100rel, timer\r\nX-Dialproof: ", mark]);
    for (name, value) in extra {
        writer.line(&[name.as_bytes(), b": ", value.as_bytes()]);
    }
    if call.is_clear_mode() {
        end.session.offer_clear_mode(&mut link.buffers.body, mark);
    } else {
        end.session.offer(&mut link.buffers.body, mark);
    }
    call.finish(&mut writer, &link.buffers.body)
}

/// A CANCEL, or the ACK of a failure. Both belong to the INVITE's own transaction (RFC 3261 9.1,
/// 17.1.1.3). `like` is the INVITE or its response, and gives From and To.
pub(super) fn hop_by_hop(
    link: &Link<'_>,
    buffer: &mut Vec<u8>,
    peer: usize,
    method: &[u8],
    uri: &[u8],
    like: &Message<'_>,
) {
    Writer::request(buffer, method, uri)
        .line(&[
            link.endpoint(peer).via.as_bytes(),
            like.branch().and_then(|own| own.strip_prefix(BRANCH_COOKIE)).unwrap_or(&link.mark),
        ])
        .line(&[MAX_FORWARDS])
        .line(&[b"From: ", like.from])
        .line(&[b"To: ", like.to])
        .line(&[b"Call-ID: ", like.call_id])
        .cseq(like.sequence, method)
        .end();
}

/// What a request inside a dialog needs (RFC 3261 12.1).
pub(super) struct Dialog<'a> {
    peer: usize,
    local: &'a [u8],
    remote: &'a [u8],
    call_id: &'a [u8],
    target: &'a [u8],
    routes: SmallVec<[&'a [u8]; 4]>,
    /// Whether the first route is a strict router, which takes the Request-URI (12.2.1.1).
    strict: bool,
    pub next_hop: SocketAddr,
    /// Whether its BYE carries a REL.
    pub is_isup: bool,
    /// A further header line for its requests, or several.
    pub extra: Vec<u8>,
}

impl<'a> Dialog<'a> {
    /// The caller's side of the dialog that `answer` sets up.
    pub(super) fn calling(link: &Link<'_>, peer: usize, answer: &Message<'a>) -> Self {
        let target = header::uri(answer.values(Name::Contact).next().unwrap_or(answer.to));
        let mut routes: SmallVec<_> = answer.values(Name::RecordRoute).collect();
        routes.reverse();
        Self::new(link, peer, [answer.from, answer.to, answer.call_id, target], routes)
    }

    /// The called side, from our own `answer` and the caller's contact.
    pub(super) fn called(
        link: &Link<'_>,
        peer: usize,
        answer: &Message<'a>,
        target: &'a [u8],
    ) -> Self {
        let routes = answer.values(Name::RecordRoute).collect();
        Self::new(link, peer, [answer.to, answer.from, answer.call_id, target], routes)
    }

    fn new(
        link: &Link<'_>,
        peer: usize,
        [local, remote, call_id, target]: [&'a [u8]; 4],
        routes: SmallVec<[&'a [u8]; 4]>,
    ) -> Self {
        let first = routes.first().map(|route| header::uri(route));
        let strict = first.is_some_and(|uri| {
            let uri = str::from_utf8(uri).ok().and_then(|text| Uri::parse(text).ok());
            uri.is_some_and(|uri| uri.sip().is_some_and(|sip| sip.parameter("lr").is_none()))
        });
        let next_hop = link.network.next_hop(peer, first.unwrap_or(target));
        Self {
            peer,
            local,
            remote,
            call_id,
            target,
            routes,
            strict,
            next_hop,
            is_isup: false,
            extra: Vec::new(),
        }
    }

    pub(super) fn request(
        &self,
        link: &Link<'_>,
        buffer: &mut Vec<u8>,
        method: &[u8],
        sequence: u32,
    ) {
        let (uri, routes) = match &self.routes[..] {
            [first, rest @ ..] if self.strict => (header::uri(first), rest),
            routes => (self.target, routes),
        };
        // The branch differs by method and by dialog, and is the same each time that it is written.
        let branch = hex::<6>(hash((method, self.remote, sequence)));
        let mut writer = Writer::request(buffer, method, uri);
        writer.line(&[link.endpoint(self.peer).via.as_bytes(), &link.mark, &branch]);
        for route in routes {
            writer.line(&[b"Route: ", route]);
        }
        if self.strict {
            writer.line(&[b"Route: <", self.target, b">"]);
        }
        writer
            .line(&[MAX_FORWARDS])
            .line(&[b"From: ", self.local])
            .line(&[b"To: ", self.remote])
            .line(&[b"Call-ID: ", self.call_id])
            .cseq(sequence, method);
        if !self.extra.is_empty() {
            writer.line(&[&self.extra]);
        }
        if self.is_isup && method == b"BYE" {
            release(&mut writer, isup::Rel { location: AT_USER, cause: NORMAL_CLEARING }, true);
        } else {
            writer.end();
        }
    }

    pub(super) fn send(&self, link: &mut Link<'_>, turn: Turn, method: &[u8], sequence: u32) {
        link.send_once(self.peer, turn, |link, buffer| {
            self.request(link, buffer, method, sequence);
            self.next_hop
        });
    }
}

/// A ringing or answering response, which carries the route set and our contact.
pub(super) fn accept(
    link: &mut Link<'_>,
    buffer: &mut Vec<u8>,
    peer: usize,
    request: &Message<'_>,
    status: u16,
    tag: &[u8],
) {
    let end = link.endpoint(peer);
    let mut writer = Writer::response(buffer, request, status, tag);
    for route in request.lines(Name::RecordRoute) {
        writer.line(&[b"Record-Route: ", route]);
    }
    writer.line(&[end.contact.as_bytes()]);
    let is_isup = request.method == b"INVITE" && has_isup(request);
    let asks = |name: &str, option: &[u8]| {
        request.lines_named(name).flat_map(header::list).any(|own| own.eq_ignore_ascii_case(option))
    };
    if status < 200 {
        // It has no SDP, so the answer need not wait for its PRACK (RFC 3262 3).
        if request.first(Name::Require).is_some() && asks("Require", b"100rel") {
            writer.line(&[b"Require: 100rel\r\nRSeq: 1"]);
        }
        return write_body(&mut writer, None, is_isup.then_some(isup::ACM), false);
    }
    // RFC 4028 9. The caller refreshes; if it will not, the session has no timer.
    if let Some(value) = request.first(Name::SessionExpires)
        && (asks("Supported", b"timer") || asks("Require", b"timer"))
        && header::parameter(value, "refresher").is_none_or(|who| who.eq_ignore_ascii_case(b"uac"))
    {
        writer.line(&[
            b"Session-Expires: ",
            header::head(value),
            b";refresher=uac\r\nRequire: timer",
        ]);
    }
    match multipart::content(request, sdp::CONTENT_TYPE) {
        Some(offer) => end.session.answer(&mut link.buffers.body, offer),
        None if request.method == b"INVITE" => end.session.offer(&mut link.buffers.body, b"-"),
        None => return writer.end(),
    }
    write_body(&mut writer, Some(&link.buffers.body), is_isup.then_some(isup::ANM), false);
}

/// The extensions that `request` requires and we lack.
pub(super) fn unsupported<'a>(request: &Message<'a>) -> impl Iterator<Item = &'a [u8]> {
    request
        .values(Name::Require)
        .filter(|option| SUPPORTED.iter().all(|own| !own.eq_ignore_ascii_case(option)))
}

pub(super) fn refuse(buffer: &mut Vec<u8>, request: &Message<'_>, refusal: &Refusal, tag: &[u8]) {
    let mut writer = Writer::response(buffer, request, refusal.status, tag);
    if let Some(number) = &refusal.number {
        let uri = str::from_utf8(request.uri()).ok().and_then(|uri| Uri::parse(uri).ok());
        let host = uri.and_then(|uri| Some(uri.sip()?.host)).unwrap_or("database.invalid");
        let user = if number.starts_with('+') { ";user=phone" } else { "" };
        writer.line(&[format!("Contact: <sip:{number}@{host}{user}>").as_bytes()]);
    }
    for option in unsupported(request).filter(|_| refusal.status == 420) {
        writer.line(&[b"Unsupported: ", option]);
    }
    match refusal.cause {
        Some(cause) => {
            release(&mut writer, isup::Rel { location: IN_TRANSIT, cause }, has_isup(request))
        }
        None => writer.end(),
    }
}

/// Any other response.
pub(super) fn plain(buffer: &mut Vec<u8>, request: &Message<'_>, status: u16, tag: &[u8]) {
    let mut writer = Writer::response(buffer, request, status, tag);
    if status == 405 || request.method == b"OPTIONS" {
        writer.line(&[ALLOW]);
    }
    write_body(
        &mut writer,
        None,
        (request.method == b"BYE" && has_isup(request)).then_some(isup::RLC),
        false,
    );
}

/// Asks whether anything is there. With no hops left, a proxy cannot pass it on.
pub(super) fn probe(buffer: &mut Vec<u8>, end: &Endpoint, mark: &[u8], sequence: u32) {
    let (uri, unique) = (format!("sip:{}", end.send_to), hex::<8>(sequence.into()));
    Writer::request(buffer, b"OPTIONS", uri.as_bytes())
        .line(&[end.via.as_bytes(), mark, &unique])
        .line(&[b"Max-Forwards: 0"])
        .line(&[format!("From: <sip:{}@{}>;tag=", end.peer.name, end.address).as_bytes(), mark])
        .line(&[b"To: <", uri.as_bytes(), b">"])
        .line(&[b"Call-ID: probe", &unique, b"-", &mark[2..]])
        .cseq(1, b"OPTIONS")
        .end();
}
