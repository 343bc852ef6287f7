//! The peers as the engine sees them, and the rule for where a message may be sent.

use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::time::Duration;

use super::digest::Credentials;
use super::mark::Marks;
use crate::call::{Carriage, Peer};
use crate::driver::Trouble;
use crate::driver::dns::Queries;
use crate::input::Transport;
use crate::number::{Uri, is_within_domain};
use crate::wire::sdp::Session;

/// One peer's addresses, and the text that all of its messages share.
#[derive(Debug)]
pub(super) struct Endpoint {
    pub peer: Peer,
    /// As it is advertised.
    pub address: SocketAddr,
    pub listen: SocketAddr,
    pub send_to: SocketAddr,
    pub transport: Transport,
    /// A Via line up to the end of the branch's cookie.
    pub via: String,
    /// A whole Contact line.
    pub contact: String,
    pub session: Session,
    /// It answers look-ups, and takes no calls.
    pub is_database: bool,
    pub headers: Vec<(String, String)>,
    pub credentials: Option<Credentials>,
    /// How many of its connections have broken.
    pub losses: Arc<AtomicU32>,
    /// What a redirection may name it by, besides its address.
    pub domain: Option<String>,
    pub number: Option<String>,
}

impl Endpoint {
    pub(super) fn new(
        peer: Peer,
        address: SocketAddr,
        send_to: SocketAddr,
        transport: Transport,
    ) -> Self {
        // `alias` asks the target to send its own requests down our connection (RFC 5923).
        let alias = if transport == Transport::Udp { "" } else { ";alias" };
        let mut end = Self {
            via: format!(
                "Via: SIP/2.0/{} {address};rport{alias};branch=z9hG4bK",
                transport.name().to_uppercase()
            ),
            contact: String::new(),
            session: Session::new(address.ip()),
            is_database: false,
            headers: Vec::new(),
            credentials: None,
            losses: Arc::default(),
            domain: None,
            number: None,
            listen: address,
            peer,
            address,
            send_to,
            transport,
        };
        end.contact =
            format!("Contact: <sip:{}@{address}{}>", end.peer.name, end.transport_parameter());
        end
    }

    pub(super) fn transport_parameter(&self) -> &'static str {
        ["", ";transport=tcp", ";transport=tls"][self.transport as usize]
    }
}

#[derive(Debug)]
pub(super) struct Network {
    pub endpoints: Vec<Endpoint>,
    pub marks: Marks,
    pub carriage: Carriage,
    /// How long after its end a call is watched for arriving somewhere else as well.
    pub settle: Duration,
    pub one_at_a_time: bool,
    pub redirects: bool,
    pub answers_first: Duration,
    pub queries: Queries,
}

impl Network {
    pub(super) fn new(endpoints: Vec<Endpoint>, marks: Marks, settle: Duration) -> Self {
        let (carriage, queries) = Default::default();
        Self {
            endpoints,
            marks,
            carriage,
            settle,
            one_at_a_time: false,
            redirects: false,
            answers_first: Duration::ZERO,
            queries,
        }
    }

    /// Whether the target file names `address`, for the transport of `peer`.
    pub(super) fn is_named(&self, peer: usize, address: SocketAddr) -> bool {
        let mut alike =
            self.endpoints.iter().filter(|end| end.transport == self.endpoints[peer].transport);
        alike.any(|end| end.send_to == address || end.listen == address)
    }

    /// `wanted` if the target file names it, and otherwise the peer's `send_to`. Every destination
    /// that a message suggests passes through here.
    pub(super) fn permitted(&self, peer: usize, wanted: Option<SocketAddr>) -> SocketAddr {
        wanted
            .filter(|&address| self.is_named(peer, address))
            .unwrap_or(self.endpoints[peer].send_to)
    }

    /// Where `peer` sends a request whose next hop is `uri`.
    pub(super) fn next_hop(&self, peer: usize, uri: &[u8]) -> SocketAddr {
        let uri = str::from_utf8(uri).ok().and_then(|text| Uri::parse(text).ok());
        self.permitted(peer, uri.and_then(|uri| uri.sip()?.address()))
    }

    /// The peer that a redirection's contact stands for: by its address, else its domain, else its number.
    pub(super) fn named_by(&self, contact: &str) -> Option<&Endpoint> {
        let uri = Uri::parse(contact).ok()?;
        let find = |test: &dyn Fn(&Endpoint) -> bool| self.endpoints.iter().find(|end| test(end));
        let (host, address) =
            (uri.sip().map(|sip| sip.host), uri.sip().and_then(|sip| sip.address()));
        let number = uri.subscriber().map(|own| own.digits());
        let has_number =
            |end: &Endpoint| end.number.is_some() && end.number.as_deref() == number.as_deref();
        let in_domain = self.endpoints.iter().rev().filter(|end| {
            host.zip(end.domain.as_deref()).is_some_and(|(host, own)| is_within_domain(host, own))
        });
        find(&|end| Some(end.address) == address)
            .or_else(|| {
                in_domain
                    .max_by_key(|end| (end.domain.as_ref().map(|own| own.len()), has_number(end)))
            })
            .or_else(|| find(&|end| address.is_none() && end.domain.is_none() && has_number(end)))
    }

    /// An error if some peer's credentials have been refused `times`, and never taken.
    pub(super) fn wrong_password(&self, times: u32) -> Option<Trouble> {
        self.endpoints.iter().find_map(|end| {
            let user = end.credentials.as_ref()?.refused(times)?;
            Some(Trouble::Setup(format!("the target refused every request of peer `{}` as user `{user}`: the user name or password may be wrong", end.peer.name)))
        })
    }
}
