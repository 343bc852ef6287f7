//! The `sip:` and `library:` sections of a target file: how the system is reached.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use super::yaml::Node;
use super::{Result, values};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SendTo {
    Address(SocketAddr),
    /// The built-in reference, started on a free loopback port.
    Reference,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct SipPeer {
    pub listen: SocketAddr,
    pub send_to: SendTo,
}

impl std::fmt::Display for SipPeer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.send_to {
            SendTo::Address(address) => write!(f, "udp, {} to {address}", self.listen),
            SendTo::Reference => f.write_str("udp, to the reference"),
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Sip {
    /// Parallel to the target's peers.
    pub peers: Vec<SipPeer>,
    pub settle: Duration,
}

#[derive(Debug, Clone)]
pub(crate) struct Library {
    /// `None` for the built-in reference.
    pub path: Option<PathBuf>,
    pub build: Option<String>,
    pub timeout: Duration,
}

pub(super) fn duration(node: &Node) -> Result<Duration> {
    values::duration(&node.at, node.text()?)
}

impl Sip {
    pub(super) fn read(node: &Node) -> Result<Self> {
        node.keys(&["transport", "settle", "peers"])?;
        if let Some(node) =
            node.entry("transport").filter(|node| !node.key().eq_ignore_ascii_case("udp"))
        {
            return Err(node.unknown("transport", node.text()?, ["udp"]));
        }
        let settle = node.optional("settle", duration)?.unwrap_or(Duration::from_millis(200));
        let peers = node.require("peers")?;
        if peers.entries()?.is_empty() {
            return Err(peers.at.error("a target needs at least one peer"));
        }
        Ok(Self { peers: read_addresses(peers)?, settle })
    }

    pub(crate) fn uses_reference(&self) -> bool {
        self.peers.iter().any(|peer| peer.send_to == SendTo::Reference)
    }

    /// Whether the peers only call each other, so that Dialproof is all that is tested.
    pub(crate) fn is_back_to_back(&self) -> bool {
        self.peers.iter().all(|peer| {
            self.peers.iter().any(|other| peer.send_to == SendTo::Address(other.listen))
        })
    }
}

impl Library {
    pub(super) fn read(node: &Node) -> Result<Self> {
        let path = node.keys(&["path", "build", "timeout", "peers"])?.require("path")?.text()?;
        Ok(Self {
            path: (path != "reference").then(|| path.into()),
            build: node.optional("build", Node::text)?.map(str::to_owned),
            timeout: node.optional("timeout", duration)?.unwrap_or(Duration::from_secs(5)),
        })
    }
}

fn socket_address(node: &Node) -> Result<SocketAddr> {
    let text = node.text()?;
    text.parse().map_err(|_| {
        node.at
            .error(format!("`{text}` is not an IP address and port"))
            .help("write it like \"127.0.0.1:5060\"")
    })
}

fn read_addresses(peers: &Node) -> Result<Vec<SipPeer>> {
    let mut all: Vec<SipPeer> = Vec::new();
    for (_, node) in peers.entries()? {
        let (listen_node, send_node) = (node.require("listen")?, node.require("send_to")?);
        let listen = socket_address(listen_node)?;
        if listen.port() != 0 && all.iter().any(|other| other.listen == listen) {
            let error = listen_node.at.error(format!("another peer listens on {listen}"));
            return Err(error
                .help("each peer needs its own, because the address tells where a call came out"));
        }
        let send_to = match send_node.text()? {
            "reference" => SendTo::Reference,
            _ => SendTo::Address(socket_address(send_node)?),
        };
        let wrong = match send_to {
            SendTo::Address(to) if to.port() == 0 || to.ip().is_unspecified() => {
                Some("this is not an address that can be sent to")
            }
            SendTo::Address(to) if to.is_ipv4() != listen.is_ipv4() => {
                Some("`listen` and `send_to` must both be IPv4 or both IPv6")
            }
            SendTo::Address(to) if to == listen => Some("a peer cannot send to itself"),
            SendTo::Reference if !(listen.is_ipv4() && listen.ip().is_loopback()) => {
                Some("the reference is reached from 127.0.0.1 only")
            }
            _ => None,
        };
        if let Some(wrong) = wrong {
            return Err(send_node.at.error(wrong));
        }
        all.push(SipPeer { listen, send_to });
    }
    Ok(all)
}
