//! The `sip:` and `library:` sections of a target file: how the system is reached.

use std::path::PathBuf;
use std::time::Duration;

use super::sip_peer::{self, SendTo, SipPeer};
use super::yaml::Node;
use super::{AddressPattern, Result, values};

pub(super) const SIP_KEYS: [&str; 6] =
    ["address", "settle", "one_at_a_time", "redirects", "answers_first", "peers"];
pub(super) const LIBRARY_KEYS: [&str; 4] = ["path", "build", "timeout", "peers"];

#[derive(Debug, Clone)]
pub(crate) struct Sip {
    /// Parallel to the target's peers.
    pub peers: Vec<SipPeer>,
    /// The target's own addresses, in a capture.
    pub addresses: Vec<AddressPattern>,
    pub settle: Duration,
    /// No mark survives the target, so a call can be paired only while it is the only one.
    pub one_at_a_time: bool,
    /// The contacts of a redirection stand for the peers that they name.
    pub redirects: bool,
    /// How long after its answer the target may take to call a peer.
    pub answers_first: Duration,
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
        node.keys(&[&SIP_KEYS[..], &sip_peer::SHARED_KEYS].concat())?;
        let peers = node.require("peers")?;
        if peers.entries()?.is_empty() {
            return Err(peers.at.error("a target needs at least one peer"));
        }
        let flag = |key: &str| {
            Ok(node.optional(key, |node| values::flag(&node.at, node.text()?))?.unwrap_or(false))
        };
        Ok(Self {
            peers: sip_peer::read_all(peers, node)?,
            addresses: node
                .list("address")
                .iter()
                .map(AddressPattern::read)
                .collect::<Result<_>>()?,
            settle: node.optional("settle", duration)?.unwrap_or(Duration::from_millis(200)),
            one_at_a_time: flag("one_at_a_time")?,
            redirects: flag("redirects")?,
            answers_first: node.optional("answers_first", duration)?.unwrap_or_default(),
        })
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
        let path = node.keys(&LIBRARY_KEYS)?.require("path")?.text()?;
        Ok(Self {
            path: (path != "reference").then(|| path.into()),
            build: node.optional("build", Node::text)?.map(str::to_owned),
            timeout: node.optional("timeout", duration)?.unwrap_or(Duration::from_secs(5)),
        })
    }
}
