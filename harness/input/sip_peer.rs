//! One entry of `sip.peers`: the peer's addresses, transport and credentials.

use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use super::address::AddressPattern;
use super::interface::duration;
use super::yaml::Node;
use super::{Result, values};
use crate::number::{Uri, is_domain};

/// The keys that may also stand under `sip`, for every peer that lacks its own.
pub(super) const SHARED_KEYS: [&str; 4] = ["transport", "tls", "advertise", "headers"];
pub(super) const TLS_KEYS: [&str; 5] = ["ca", "cert", "key", "server_name", "verify"];
pub(super) const AUTH_KEYS: [&str; 2] = ["username", "password_env"];
pub(super) const REGISTER_KEYS: [&str; 2] = ["aor", "expires"];
pub(super) const OWN_KEYS: [&str; 5] = ["address", "listen", "send_to", "auth", "register"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum SendTo {
    Address(SocketAddr),
    Name(String, u16),
    /// The built-in reference, started on a free loopback port.
    Reference,
    /// The peer is only looked for in captures.
    Nowhere,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Transport {
    #[default]
    Udp,
    Tcp,
    Tls,
}

impl Transport {
    const ALL: [Self; 3] = [Self::Udp, Self::Tcp, Self::Tls];

    pub(crate) fn name(self) -> &'static str {
        ["udp", "tcp", "tls"][self as usize]
    }
}

/// Paths are relative to the target file.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tls {
    pub ca: Option<PathBuf>,
    /// A certificate chain and its key.
    pub identity: Option<(PathBuf, PathBuf)>,
    pub server_name: Option<String>,
    pub unverified: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Auth {
    pub username: String,
    /// The environment variable that holds the password.
    pub variable: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Register {
    /// The address of record, if it is not the peer's own URI.
    pub aor: Option<String>,
    pub expires: Duration,
}

#[derive(Debug, Clone)]
pub(crate) struct SipPeer {
    /// Where its traffic is found in a capture, besides at `listen`.
    pub addresses: Vec<AddressPattern>,
    pub listen: SocketAddr,
    pub send_to: SendTo,
    pub transport: Transport,
    /// What Via, Contact and SDP say in place of `listen`. Port 0 keeps the real one.
    pub advertise: Option<SocketAddr>,
    pub tls: Tls,
    pub auth: Option<Auth>,
    pub register: Option<Register>,
    pub headers: Vec<(String, String)>,
}

impl fmt::Display for SendTo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(address) => address.fmt(f),
            Self::Name(host, port) => write!(f, "{host}:{port}"),
            Self::Reference => f.write_str("the reference"),
            Self::Nowhere => f.write_str("nowhere"),
        }
    }
}

impl fmt::Display for SipPeer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.addresses.iter().try_for_each(|pattern| write!(f, "{pattern} "))?;
        if self.send_to == SendTo::Nowhere {
            return Ok(());
        }
        write!(f, "{}, {} to {}", self.transport.name(), self.listen, self.send_to)?;
        let is_unverified = self.transport == Transport::Tls && self.tls.unverified;
        let notes = [
            (is_unverified, ", certificate not verified"),
            (self.auth.is_some(), ", digest"),
            (self.register.is_some(), ", registered"),
        ];
        notes.iter().filter(|(holds, _)| *holds).try_for_each(|(_, note)| f.write_str(note))
    }
}

pub(super) fn socket_address(node: &Node) -> Result<SocketAddr> {
    let text = node.text()?;
    text.parse().map_err(|_| {
        let error = node.at.error(format!("`{text}` is not an IP address and port"));
        error.help("write it like \"127.0.0.1:5060\" or \"[::1]:5060\"")
    })
}

fn send_to(node: &Node) -> Result<SendTo> {
    let text = node.text()?;
    let named = text.rsplit_once(':').filter(|(host, _)| is_domain(host));
    match named.and_then(|(host, port)| Some((host, port.parse().ok().filter(|&port| port > 0)?))) {
        _ if text == "reference" => Ok(SendTo::Reference),
        Some((host, port)) => Ok(SendTo::Name(host.into(), port)),
        None => socket_address(node).map(SendTo::Address).map_err(|error| {
            error.help(
                "write it like \"127.0.0.1:5060\", \"[::1]:5060\" or \"sbc.example.com:5061\"",
            )
        }),
    }
}

fn advertised(node: &Node) -> Result<SocketAddr> {
    let bare = node.text()?.trim_matches(['[', ']']).parse::<IpAddr>();
    bare.map_or_else(|_| socket_address(node), |ip| Ok(SocketAddr::new(ip, 0)))
}

fn transport(node: &Node) -> Result<Transport> {
    let word = node.text()?;
    let known = Transport::ALL.into_iter().find(|own| word.eq_ignore_ascii_case(own.name()));
    known.ok_or_else(|| node.unknown("transport", word, Transport::ALL.map(Transport::name)))
}

/// A peer's own keys come first, and then those under `sip`.
fn tls(layers: &[&Node]) -> Result<Tls> {
    for node in layers {
        node.keys(&TLS_KEYS)?;
    }
    let get = |key: &str| layers.iter().find_map(|node| node.entry(key));
    let text = |key: &str| get(key).map(Node::text).transpose();
    if let (None, Some(key)) = (get("cert"), get("key")) {
        return Err(key.at.error("a key needs its `cert`"));
    }
    let key = text("key")?;
    Ok(Tls {
        ca: text("ca")?.map(PathBuf::from),
        identity: text("cert")?.map(|cert| (cert.into(), key.unwrap_or(cert).into())),
        server_name: text("server_name")?.map(str::to_owned),
        unverified: get("verify").map(|node| values::flag(&node.at, node.text()?)).transpose()?
            == Some(false),
    })
}

fn auth(node: &Node) -> Result<Auth> {
    if let Some((key, _)) = node.entries()?.iter().find(|(key, _)| key.key() == "password") {
        // The line is not quoted, since it holds the password.
        let place = key.at.place().to_string();
        let error =
            super::InputError::in_file(place.as_ref(), "a password does not belong in a file");
        return Err(
            error.help("name the environment variable that holds it, as `password_env: NAME`")
        );
    }
    node.keys(&AUTH_KEYS)?;
    let line = |key: &str| {
        let node = node.require(key)?;
        values::text(&node.at, node.text()?).map(|text| text.to_string())
    };
    Ok(Auth { username: line("username")?, variable: line("password_env")? })
}

fn register(node: &Node) -> Result<Option<Register>> {
    let usual = Register { aor: None, expires: Duration::from_secs(600) };
    if !node.is_map() {
        return Ok(values::flag(&node.at, node.text()?)?.then_some(usual));
    }
    let aor = |node: &Node| match Uri::parse(node.text()?) {
        Ok(Uri::Sip(sip)) if sip.user.is_some() => Ok(node.text()?.to_owned()),
        _ => Err(node.at.error("this is not a SIP URI with a user, such as sip:201@pbx.example")),
    };
    let expires = node.keys(&REGISTER_KEYS)?.optional("expires", duration)?;
    Ok(Some(Register {
        aor: node.optional("aor", aor)?,
        expires: expires.unwrap_or(usual.expires).max(Duration::from_secs(1)),
    }))
}

fn headers(layers: &[&Node]) -> Result<Vec<(String, String)>> {
    let mut all: Vec<(String, String)> = Vec::new();
    for layer in layers {
        let own = all.len();
        for (key, value) in layer.entries()? {
            values::header_to_send(&key.at, key.key())?;
            for line in value.items() {
                if all[..own].iter().all(|(name, _)| !name.eq_ignore_ascii_case(key.key())) {
                    all.push((key.key().into(), values::text(&line.at, line.text()?)?.to_string()));
                }
            }
        }
    }
    Ok(all)
}

pub(super) fn read_all(peers: &Node, sip: &Node) -> Result<Vec<SipPeer>> {
    let mut all: Vec<SipPeer> = Vec::new();
    for (_, node) in peers.entries()? {
        let layers = |key: &str| -> Vec<&Node> {
            [node, sip].iter().filter_map(|own| own.entry(key)).collect()
        };
        let addresses =
            node.list("address").iter().map(AddressPattern::read).collect::<Result<Vec<_>>>()?;
        let is_watched =
            !addresses.is_empty() && node.entry("listen").or(node.entry("send_to")).is_none();
        let (listen_node, send_node) = if is_watched {
            (node, node)
        } else {
            (node.require("listen")?, node.require("send_to")?)
        };
        let listen = if is_watched {
            SocketAddr::from(([127, 0, 0, 1], 0))
        } else {
            socket_address(listen_node)?
        };
        if listen.port() != 0 && all.iter().any(|other| other.listen == listen) {
            let error = listen_node.at.error(format!("another peer listens on {listen}"));
            return Err(error
                .help("each peer needs its own, because the address tells where a call came out"));
        }
        let send_to = if is_watched { SendTo::Nowhere } else { send_to(send_node)? };
        let transport = layers("transport")
            .first()
            .map(|node| transport(node))
            .transpose()?
            .unwrap_or_default();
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
            SendTo::Reference if transport != Transport::Udp => {
                Some("the reference is reached over UDP only")
            }
            _ => None,
        };
        if let Some(wrong) = wrong {
            return Err(send_node.at.error(wrong));
        }
        all.push(SipPeer {
            addresses,
            listen,
            send_to,
            transport,
            advertise: layers("advertise").first().map(|node| advertised(node)).transpose()?,
            tls: tls(&layers("tls"))?,
            auth: node.optional("auth", auth)?,
            register: node.optional("register", register)?.flatten(),
            headers: headers(&layers("headers"))?,
        });
    }
    Ok(all)
}
