//! A small conforming system that plays every role. It is the default target, and with a seeded
//! fault it shows that the suites catch what they claim to. It never reads a suite.

mod exported;
mod faults;
mod lookup;
mod ngn;
mod numbers;
mod proxy;
mod ptn;
mod server;
mod translations;
mod trunks;

use std::path::PathBuf;

pub(crate) use self::exported::{CHANGES_SETTING, FAULT_SETTING, TARGET_SETTING, entry};
pub(crate) use self::faults::{Fault, faults};
pub(crate) use self::server::Server;
use crate::call::{Field, Operation};
use crate::input::{InputError, Target};

/// The target file of the reference when no other is given.
pub(crate) fn default_target() -> Result<Target, InputError> {
    Target::from_text("the reference's target", include_str!("target.yaml"))
}

/// A call on one side of the reference: coming from `peer`, or going to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Leg {
    pub peer: usize,
    pub uri: String,
    pub fields: Vec<(Field, String)>,
}

impl Leg {
    fn get(&self, wanted: &Field) -> Option<&str> {
        self.fields.iter().find_map(|(field, value)| (field == wanted).then_some(value.as_str()))
    }

    fn remove(&mut self, unwanted: &Field) {
        self.fields.retain(|(field, _)| field != unwanted);
    }

    fn set(&mut self, field: Field, value: impl Into<String>) {
        self.remove(&field);
        self.fields.push((field, value.into()));
    }
}

/// The outgoing leg, or the status of a refusal.
pub(crate) type Decision = Result<Leg, u16>;

pub(crate) struct Reference {
    target: Target,
    fault: Option<&'static Fault>,
    /// A file that holds the latest change to the provisioning.
    changes: Option<PathBuf>,
    /// Where it looks up the numbers of `enum.block`.
    pub resolver: Option<std::net::SocketAddr>,
}

impl Reference {
    pub(crate) fn new(
        target: &Target,
        fault: Option<&'static Fault>,
        changes: Option<PathBuf>,
    ) -> Self {
        let resolver = target.setting("enum.listen").and_then(|listen| listen.parse().ok());
        let resolver = resolver.filter(|own: &std::net::SocketAddr| {
            own.port() != 0 && own.ip().is_loopback() && target.sip.is_some()
        });
        Self { target: target.clone(), fault, changes, resolver }
    }

    /// The ENUM records for the call's number.
    fn records(&self, call: &Leg) -> Option<Vec<String>> {
        let (resolver, block) = self.resolver.zip(self.target.setting("enum.block"))?;
        let number = ngn::number_of(&ngn::route(&self.target, call.clone()).ok()?)?;
        number
            .starts_with(block)
            .then(|| lookup::query(resolver, &self.target.enum_suffix(), &number))?
    }

    pub(crate) fn route(&self, mut call: Leg) -> Decision {
        let portable = self
            .target
            .numbers
            .get("en_portable")
            .is_some_and(|number| call.uri.contains(number.digits()));
        if let Some(change) = self
            .changes
            .as_ref()
            .filter(|_| portable)
            .and_then(|path| std::fs::read_to_string(path).ok())
        {
            call.set(translations::CHANGE, change);
        }
        let records = self.records(&call).unwrap_or_default();
        call.fields.extend(records.into_iter().map(|record| (lookup::NAPTR, record)));
        self.fault.map_or(route as fn(&Target, Leg) -> Decision, |fault| fault.route)(
            &self.target,
            call,
        )
    }
}

/// What the reference does with a call when it has no fault.
fn route(target: &Target, call: Leg) -> Decision {
    match (Operation::at_index(call.peer), target.peers.get(call.peer)) {
        (Some(operation), _) => numbers::answer(target, operation, call),
        (_, Some(from)) if ptn::serves(&from.peer.name) => {
            ptn::route(target, call, &from.peer.name)
        }
        _ => translations::route(target, call).unwrap_or_else(|call| lookup::route(target, call)),
    }
}
