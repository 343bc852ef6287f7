//! The target file: how to reach the system under test, and what it claims.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::interface::{Library, Sip, duration};
use super::roles::Role;
use super::sip_peer::{self, SendTo};
use super::source::Source;
use super::yaml::{self, Node};
use super::{Result, carriage, provision, settings, values};
use crate::call::{Carriage, Peer};
use crate::number::{DialPlan, E164};

/// Words that `to` gives a meaning of its own.
pub(super) const RESERVED: [&str; 3] = ["reject", "nowhere", "redirect"];

pub(super) const KEYS: [&str; 10] = [
    "format",
    "name",
    "roles",
    "start",
    "start_timeout",
    "apply",
    "carriage",
    "sip",
    "library",
    "numbers",
];
pub(super) const PEER_KEYS: [&str; 4] = ["domain", "trusted", "signalling", "digital"];
pub(super) const SIGNALLING: [&str; 7] = ["isup", "tup+", "tup", "no6", "r2", "no5", "database"];

#[derive(Debug, Clone)]
pub(crate) struct PeerSpec {
    pub peer: Peer,
    pub domain: Option<String>,
    pub trusted: bool,
    /// One of [`SIGNALLING`], if the peer is a trunk or a database.
    pub signalling: Option<&'static str>,
    /// Whether a trunk guarantees a digital path.
    pub digital: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Target {
    pub name: String,
    /// What the paths in the file are relative to.
    pub folder: PathBuf,
    pub roles: Vec<&'static Role>,
    pub start: Option<String>,
    pub start_timeout: Duration,
    /// The command that changes a translation during a run.
    pub apply: Option<String>,
    pub carriage: Carriage,
    pub(super) provisioning: std::sync::OnceLock<Vec<provision::Entry>>,
    pub sip: Option<Sip>,
    pub library: Option<Library>,
    /// The file as it was read.
    pub text: String,
    pub peers: Vec<PeerSpec>,
    pub numbers: BTreeMap<String, E164>,
    pub settings: BTreeMap<&'static str, String>,
}

pub(super) fn is_target(document: &Node) -> bool {
    ["sip", "library", "roles", "plan"].iter().any(|key| document.entry(key).is_some())
}

impl Target {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        Self::load_shard(path, 1)
    }

    /// The file with `shard` in place of each `{shard}`.
    pub(crate) fn load_shard(path: &Path, shard: u16) -> Result<Self> {
        let source = Source::read(path)?;
        let source = Source::decode(
            &source.name,
            source.text.replace("{shard}", &shard.to_string()).as_bytes(),
        )?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        Self::read(&source, &stem, folder.unwrap_or(Path::new(".")))
    }

    pub(crate) fn from_text(name: &str, text: &str) -> Result<Self> {
        Self::read(&Source::decode(name, text.as_bytes())?, name, Path::new("."))
    }

    fn read(source: &std::sync::Arc<Source>, stem: &str, folder: &Path) -> Result<Self> {
        let document = &yaml::parse(source)?;
        document.check_format()?;
        document.keys(&[&KEYS[..], &settings::sections()].concat())?;
        let (sip, library) = (document.entry("sip"), document.entry("library"));
        let section = sip
            .or(library)
            .ok_or_else(|| document.at.error("a target needs a `sip` or a `library` section"))?;
        let misplaced = match sip {
            Some(_) => library
                .and_then(|node| node.entry("peers"))
                .map(|node| (node, "with `sip` present, the peers go there")),
            None => document
                .entry("start")
                .map(|node| (node, "`start` is for SIP targets; a library has `library.build`")),
        };
        if let Some((node, why)) = misplaced {
            return Err(node.at.error(why));
        }
        let addressed =
            &sip.map_or(Vec::new(), |_| [&sip_peer::OWN_KEYS[..], &sip_peer::SHARED_KEYS].concat());
        let roles = document.list("roles").iter().map(|node| Role::named(node, node.text()?));
        let numbers = document.optional("numbers", Node::entries)?.unwrap_or(&[]).iter();
        let mut target = Self {
            name: document.optional("name", Node::text)?.unwrap_or(stem).to_owned(),
            folder: folder.to_owned(),
            text: source.text.clone(),
            roles: roles.collect::<Result<_>>()?,
            start: document.optional("start", Node::text)?.map(str::to_owned),
            start_timeout: document
                .optional("start_timeout", duration)?
                .unwrap_or(Duration::from_secs(30)),
            peers: section
                .optional("peers", |peers| read_peers(peers, addressed))?
                .unwrap_or_default(),
            apply: document.optional("apply", Node::text)?.map(str::to_owned),
            carriage: carriage::read(document.entry("carriage"))?,
            provisioning: std::sync::OnceLock::new(),
            sip: sip.map(Sip::read).transpose()?,
            library: library.map(Library::read).transpose()?,
            numbers: numbers
                .map(|(key, value)| Ok((name(key)?, settings::e164(value)?)))
                .collect::<Result<_>>()?,
            settings: settings::read(document)?,
        };
        if target.apply.as_deref() == Some("reference") && !target.uses_reference() {
            return Err(document
                .require("apply")?
                .at
                .error("only the built-in reference can be changed this way"));
        }
        target.take_from_blocks(document)?;
        target.check_enum(document)?;
        target.read_private_plan(document)?;
        let binding = target.private_binding();
        target.carriage.push((crate::call::Field::Selection, binding));
        // A target that is only audited places no call, so it may leave out what its roles would dial.
        let is_called = target
            .sip
            .as_ref()
            .is_none_or(|sip| sip.peers.iter().any(|peer| peer.send_to != SendTo::Nowhere));
        for (role, claim) in target.roles.iter().zip(document.list("roles")).filter(|_| is_called) {
            target.check_role(role, claim, document, section.entry("peers").unwrap_or(section))?;
        }
        if sip.is_none() && document.entry("roles").is_none() {
            target.roles.push(Role::named(section, "number-library")?);
        }
        Ok(target)
    }

    pub(crate) fn peer(&self, name: &str) -> Option<&PeerSpec> {
        self.peers.iter().find(|spec| *spec.peer.name == *name)
    }

    pub(crate) fn claims(&self, role: &str) -> bool {
        self.roles.iter().any(|own| own.name == role)
    }

    /// A setting by its path, such as `plan.domain`. A flag that is off has no value.
    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        debug_assert!(settings::names().any(|known| known == name), "{name}");
        self.settings.get(name).map(String::as_str)
    }

    pub(crate) fn plan(&self) -> Option<DialPlan> {
        let owned = |name: &str| self.setting(name).map(str::to_owned);
        Some(DialPlan {
            country_code: owned("plan.country_code")?,
            international_prefix: owned("plan.international_prefix")?,
            national_prefix: owned("plan.national_prefix"),
            area_code: owned("plan.area_code"),
        })
    }

    pub(crate) fn uses_reference(&self) -> bool {
        self.sip.as_ref().is_some_and(Sip::uses_reference)
            || self.library.as_ref().is_some_and(|library| library.path.is_none())
    }

    /// Whether both need one address, so that they cannot be open at once.
    pub(crate) fn clashes_with(&self, other: &Self) -> bool {
        let held = |target: &Self| -> Vec<std::net::SocketAddr> {
            let peers = target.sip.iter().flat_map(|sip| &sip.peers);
            let own = peers.flat_map(|peer| match peer.send_to {
                SendTo::Address(to) if target.start.is_some() => vec![peer.listen, to],
                _ => vec![peer.listen],
            });
            own.filter(|address| address.port() != 0).collect()
        };
        let theirs = held(other);
        held(self).iter().any(|address| theirs.contains(address))
    }

    /// Every single value of the file, by its path.
    pub(crate) fn values(&self) -> Vec<(String, String)> {
        let mut values: Vec<_> =
            self.settings.iter().map(|(name, value)| (name.to_string(), value.clone())).collect();
        values.extend(
            self.numbers
                .iter()
                .map(|(name, number)| (format!("numbers.{name}"), number.to_string())),
        );
        for PeerSpec { peer, domain, trusted, signalling, digital } in &self.peers {
            values.extend(
                signalling.map(|own| (format!("peers.{}.signalling", peer.name), own.to_owned())),
            );
            values.extend(
                signalling.map(|_| (format!("peers.{}.digital", peer.name), digital.to_string())),
            );
            values.push((format!("peers.{}.trusted", peer.name), trusted.to_string()));
            values.extend(
                domain.clone().map(|domain| (format!("peers.{}.domain", peer.name), domain)),
            );
        }
        values
    }

    /// How the system is reached, for a report.
    pub(crate) fn interfaces(&self) -> Vec<(String, String)> {
        let peers = self.peers.iter().zip(self.sip.iter().flat_map(|sip| &sip.peers));
        let mut all: Vec<_> = peers
            .map(|(spec, sip)| (format!("peer {}", spec.peer.name), sip.to_string()))
            .collect();
        let path = |library: &Library| {
            library.path.as_ref().map_or("the reference".into(), |path| path.display().to_string())
        };
        all.extend(self.library.iter().map(|library| ("library".into(), path(library))));
        all
    }

    /// The host of the URIs that `peer` dials: the plan's domain, or else where it sends to.
    pub(crate) fn dial_domain(&self, peer: &Peer) -> String {
        let send_to =
            self.sip.as_ref().and_then(|sip| sip.peers.get(peer.index)).map(|peer| &peer.send_to);
        match (self.setting("plan.domain"), send_to) {
            (Some(domain), _) => domain.to_owned(),
            (None, None | Some(SendTo::Reference | SendTo::Nowhere)) => "target.invalid".into(),
            (None, Some(address)) => address.to_string(),
        }
    }

    /// The host of the URI that `peer` gives as its own.
    pub(crate) fn own_domain(&self, peer: &Peer) -> String {
        let own = self.peers.get(peer.index).and_then(|spec| spec.domain.clone());
        own.unwrap_or_else(|| self.dial_domain(peer))
    }

    /// Who `peer` says it is, unless a case says otherwise. A peer with a domain of its own is
    /// another network, which calls on behalf of its subscribers.
    pub(crate) fn own_uri(&self, peer: &Peer) -> String {
        let domain = self.own_domain(peer);
        match self.numbers.get(&*peer.name) {
            Some(number) => format!("sip:{number}@{domain};user=phone"),
            None => format!("sip:{}@{domain}", peer.name),
        }
    }
}

fn name(key: &Node) -> Result<String> {
    let name = key.text()?;
    let valid = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    if name.is_empty() || !name.chars().all(valid) {
        return Err(key
            .at
            .error(format!("`{name}` is not a name"))
            .help("use letters, digits, `_` and `-`"));
    }
    Ok(name.to_owned())
}

fn read_peers(peers: &Node, more_keys: &[&str]) -> Result<Vec<PeerSpec>> {
    let mut specs = Vec::new();
    for (index, (key, node)) in peers.entries()?.iter().enumerate() {
        let name = name(key)?;
        if RESERVED.iter().any(|word| name.eq_ignore_ascii_case(word)) {
            return Err(key
                .at
                .error(format!("`{name}` has a meaning after `to`, so it cannot name a peer")));
        }
        node.keys(&[more_keys, &PEER_KEYS].concat())?;
        let flag = |key: &str| node.optional(key, |node| values::flag(&node.at, node.text()?));
        // The trunks that the roles name have their signalling in their names.
        let implied = match name.as_str() {
            "incoming" | "isup_analogue" => Some("isup"),
            "tup_plus" => Some("tup+"),
            name => SIGNALLING.into_iter().find(|own| *own == name),
        };
        let given = node.optional("signalling", |node| {
            let word = node.text()?;
            let known = SIGNALLING
                .into_iter()
                .find(|own| *own == word)
                .ok_or_else(|| node.unknown("signalling system", word, SIGNALLING))?;
            match implied.filter(|implied| *implied != known) {
                Some(implied) => Err(node
                    .at
                    .error(format!("a peer named `{name}` has the signalling {implied}"))),
                None => Ok(known),
            }
        })?;
        let signalling = given.or(implied);
        let digital = flag("digital")?.unwrap_or(
            matches!(signalling, Some("isup" | "tup+" | "tup")) && name != "isup_analogue",
        );
        specs.push(PeerSpec {
            peer: Peer { index, name: name.into() },
            domain: node.optional("domain", settings::host)?,
            trusted: flag("trusted")?.unwrap_or(true),
            signalling,
            digital,
        });
    }
    Ok(specs)
}
