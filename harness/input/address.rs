//! A port, a host or a subnet, by which a peer is known in a capture.

use std::fmt;
use std::net::{IpAddr, SocketAddr};

use ipnet::IpNet;

use super::Result;
use super::yaml::Node;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct AddressPattern {
    net: Option<IpNet>,
    port: Option<u16>,
}

impl AddressPattern {
    pub(crate) fn of(address: SocketAddr) -> Self {
        let ip = Some(address.ip()).filter(|ip| !ip.is_unspecified());
        Self { net: ip.map(IpNet::from), port: Some(address.port()) }
    }

    pub(super) fn read(node: &Node) -> Result<Self> {
        let text = node.text()?;
        let net = text
            .parse()
            .or_else(|_| text.trim_matches(['[', ']']).parse::<IpAddr>().map(IpNet::from))
            .ok();
        let port = text.trim_start_matches(':').parse().ok().filter(|_| net.is_none());
        let loose = (net.is_some() || port.is_some()).then_some(Self { net, port });
        loose.or(text.parse().ok().map(Self::of)).ok_or_else(|| {
            let error = node.at.error(format!("`{text}` is not a port, a host or a subnet"));
            error.help("write it like 5071, 192.0.2.1, \"192.0.2.1:5060\" or 192.0.2.0/24")
        })
    }

    /// How closely it fits `address`, if it does. The higher, the closer.
    pub(crate) fn fit(&self, address: SocketAddr) -> Option<(bool, u8)> {
        let fits = self.port.is_none_or(|port| port == address.port())
            && self.net.is_none_or(|net| net.contains(&address.ip()));
        fits.then(|| (self.port.is_some(), self.net.map_or(0, |net| net.prefix_len())))
    }
}

impl fmt::Display for AddressPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.net, self.port) {
            (Some(net), Some(port)) => SocketAddr::new(net.addr(), port).fmt(f),
            (Some(net), None) => net.fmt(f),
            (None, port) => write!(f, "port {}", port.unwrap_or(0)),
        }
    }
}
