//! A peer's way to the network, over whichever transport it has.

use std::net::{SocketAddr, ToSocketAddrs, UdpSocket};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::socket::Socket;
use super::streams::Streams;
use super::tls::Tls;
use crate::call::Peer;
use crate::driver::Trouble;
use crate::input::{SendTo, SipPeer, Transport};

pub(super) enum Channel {
    Datagrams(Socket),
    Streams(Box<Mutex<Streams>>),
}

/// The address that `settings` send to. `reference` is where the built-in reference is.
pub(super) fn resolve(
    peer: &Peer,
    settings: &SipPeer,
    reference: SocketAddr,
) -> Result<SocketAddr, Trouble> {
    let (host, port) = match &settings.send_to {
        SendTo::Address(address) => return Ok(*address),
        SendTo::Reference => return Ok(reference),
        SendTo::Nowhere => {
            return Err(Trouble::Setup(format!(
                "peer `{}` needs `listen` and `send_to` to take part in calls",
                peer.name
            )));
        }
        SendTo::Name(host, port) => (host.as_str(), *port),
    };
    let wrong = |cause: String| {
        Trouble::Setup(format!("peer `{}` cannot resolve {host}: {cause}", peer.name))
    };
    if crate::number::is_within_domain(host, "invalid") {
        return Err(wrong("no name under .invalid exists (RFC 6761)".into()));
    }
    let mut all = (host, port).to_socket_addrs().map_err(|cause| wrong(cause.to_string()))?;
    let is_v4 = settings.listen.is_ipv4();
    all.find(|address| address.is_ipv4() == is_v4).ok_or_else(|| {
        wrong(format!("it has no IPv{} address, which `listen` needs", if is_v4 { 4 } else { 6 }))
    })
}

impl Channel {
    /// Also returns the address that others reach it at. A wildcard gives way to the one that faces `send_to`.
    pub(super) fn open(
        peer: &Peer,
        settings: &SipPeer,
        send_to: SocketAddr,
        folder: &Path,
    ) -> Result<(Self, SocketAddr), Trouble> {
        let host = match &settings.send_to {
            SendTo::Name(host, _) => host.clone(),
            _ => send_to.ip().to_string(),
        };
        let tls = (settings.transport == Transport::Tls)
            .then(|| Tls::new(&settings.tls, folder, &host))
            .transpose();
        let tls = tls.map_err(|cause| {
            Trouble::Setup(format!("peer `{}` cannot use TLS: {cause}", peer.name))
        })?;
        let bind = || {
            let (mut address, channel) = if settings.transport == Transport::Udp {
                let socket = Socket::bind(settings.listen)?;
                (socket.udp.local_addr()?, Self::Datagrams(socket))
            } else {
                let streams = Streams::bind(peer.name.clone(), settings.listen, send_to, tls)?;
                (streams.listener.local_addr()?, Self::Streams(Mutex::new(streams).into()))
            };
            if address.ip().is_unspecified() {
                let scout = UdpSocket::bind((address.ip(), 0))?;
                scout.connect(send_to)?;
                address.set_ip(scout.local_addr()?.ip());
            }
            Ok((channel, address))
        };
        bind().map_err(|cause| Trouble::Listen {
            who: format!("peer `{}`", peer.name),
            address: settings.listen,
            cause,
        })
    }

    pub(super) fn streams(&self) -> Option<MutexGuard<'_, Streams>> {
        let Self::Streams(streams) = self else { return None };
        Some(streams.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn datagrams(&self) -> Option<&Socket> {
        let Self::Datagrams(socket) = self else { return None };
        Some(socket)
    }
}
