//! Routing for a public network that may host an enterprise (TS 184 011).

use super::{Decision, Leg};
use crate::call::{Field, InSip};
use crate::input::{PeerSpec, Target};
use crate::number::{
    DialPlan, E164, Subscriber, Uri, as_user_part, is_within_domain, plain_digits, same_parameter,
};

/// No country has national numbers shorter than this.
const SHORTEST_NATIONAL: usize = 4;

/// Parameters that describe one hop, or a form of the number that resolving replaces.
const SPENT: [&str; 8] =
    ["phone-context", "npdi", "rn", "rn-context", "cic", "cic-context", "tgrp", "trunk-context"];

const EXTENSIONS: [(&str, &str); 2] =
    [("desk", "enterprise.desk"), ("colleague", "enterprise.colleague")];

struct Network<'a> {
    target: &'a Target,
    plan: DialPlan,
    from: &'a PeerSpec,
    /// The number of the calling peer, if that is a subscriber and not another network.
    line: Option<&'a E164>,
}

fn is_network(name: &str) -> bool {
    matches!(name, "national" | "international")
}

pub(super) fn route(target: &Target, mut call: Leg) -> Decision {
    let from = target.peers.get(call.peer).ok_or(403u16)?;
    let line = target.numbers.get(&*from.peer.name).filter(|_| !is_network(&from.peer.name));
    let network = Network { target, plan: target.plan().ok_or(404u16)?, from, line };

    let uri = Uri::parse(&call.uri).map_err(|_| 400u16)?;
    let called = uri.subscriber().ok_or(404u16)?;
    let is_name = !uri.declares_number() && uri.sip().is_some_and(|sip| !sip.user_is("dialstring"));
    let (to, uri) = if is_name && target.setting("options.digit_name") == Some(&called.digits()) {
        (target.peer("callee").ok_or(404u16)?, call.uri.clone())
    } else {
        called.check_syntax().map_err(|_| 404u16)?;
        if called.parameters().any(|(name, _)| name.to_ascii_lowercase().starts_with("m-")) {
            return Err(400);
        }
        let number: E164 = network.resolve(&uri, &called, is_name)?.parse().map_err(|_| 484u16)?;
        if number.national().len() < SHORTEST_NATIONAL {
            return Err(484);
        }
        let to = network.next_hop(&number).ok_or(404u16)?;
        (to, network.address(to, &number, &called))
    };
    network.assert_identity(&mut call, to);
    call.fields.retain(|(field, _)| field.in_sip() == InSip::Always);
    Ok(Leg { peer: to.peer.index, uri, fields: call.fields })
}

/// The global number of a call that [`route`] has resolved.
pub(super) fn number_of(leg: &Leg) -> Option<String> {
    let number = Uri::parse(&leg.uri).ok()?.subscriber()?;
    Some([number.context().unwrap_or(""), &number.digits()].concat())
}

impl<'a> Network<'a> {
    fn has(&self, option: &str) -> bool {
        self.target.setting(option).is_some()
    }

    fn is_context(&self, context: &str, setting: &str) -> bool {
        self.target
            .setting(setting)
            .is_some_and(|own| same_parameter("phone-context", own, context))
    }

    /// The global number that the URI means, coming from this peer (5.4.2 steps 1 and 2).
    fn resolve(
        &self,
        uri: &Uri<'_>,
        called: &Subscriber<'_>,
        is_name: bool,
    ) -> Result<String, u16> {
        let digits = called.digits();
        let is_dialstring = uri.sip().is_some_and(|sip| sip.user_is("dialstring"));
        if self.line.is_none() {
            let agreed =
                self.has("options.national_local_forms") && &*self.from.peer.name == "national";
            if is_dialstring || !(called.is_global() || (agreed && called.context().is_some())) {
                return Err(403);
            }
        }
        if called.is_global() {
            return Ok(digits.into_owned());
        }
        let dialled = || self.plan.resolve(&digits).ok_or(404);
        let Some(context) = called.context() else {
            let domain = self.target.setting("enterprise.domain");
            return match uri.sip().zip(domain) {
                Some((sip, domain)) if is_within_domain(sip.host, domain) => {
                    self.resolve_private(&digits)
                }
                _ if is_name || self.has("options.adds_missing_context") => dialled(),
                _ => Err(400),
            };
        };
        let private = ["enterprise.domain", "enterprise.number"];
        if private.iter().any(|setting| self.is_context(context, setting)) {
            return self.resolve_private(&digits);
        }
        let provisioned = self.is_context(context, "plan.phone_context");
        if !context.starts_with('+') {
            return if provisioned { dialled() } else { Err(404) };
        }
        let joined = [plain_digits(context), digits.clone()].concat();
        let known = self.target.numbers.values().any(|number| number.as_str() == joined);
        let prefixed = joined[1..].starts_with(&self.plan.country_code)
            && self.plan.starts_with_prefix(&digits);
        match (provisioned, prefixed && !known) {
            (true, _) if is_dialstring => dialled(),
            (true, true) => dialled(),
            (false, true) => Err(484),
            (_, false) => Ok(joined),
        }
    }

    /// The same for digits in the enterprise's plan, which only its own users may use (6.1).
    fn resolve_private(&self, digits: &str) -> Result<String, u16> {
        if !EXTENSIONS.iter().any(|(user, _)| **user == *self.from.peer.name) {
            return Err(403);
        }
        let user =
            EXTENSIONS.iter().find(|(_, setting)| self.target.setting(setting) == Some(digits));
        let inside = user.and_then(|(user, _)| self.target.numbers.get(*user)).map(E164::to_string);
        let outside = || {
            self.plan
                .resolve(digits.strip_prefix(self.target.setting("enterprise.access_prefix")?)?)
        };
        inside.or_else(outside).ok_or(404)
    }

    /// 5.4.2 step 3.
    fn next_hop(&self, number: &E164) -> Option<&'a PeerSpec> {
        let own =
            self.target.numbers.iter().filter(|(name, own)| *own == number && !is_network(name));
        let network = if number.country_code() == self.plan.country_code {
            "national"
        } else {
            "international"
        };
        let mut names = own.map(|(name, _)| name.as_str()).chain([network]);
        names
            .find_map(|name| self.target.peer(name))
            .filter(|to| self.line.is_some() || to.peer != self.from.peer)
    }

    /// The Request-URI for the next hop (5.2.1, 5.3).
    fn address(&self, to: &PeerSpec, number: &E164, called: &Subscriber<'_>) -> String {
        let local = &*to.peer.name == "national" && self.has("options.national_local_forms");
        let mut user = if local { number.national() } else { number.as_str() }.to_owned();
        for (name, value) in called.parameters() {
            if !SPENT.iter().any(|spent| spent.eq_ignore_ascii_case(name)) {
                user.extend([";", name, if value.is_empty() { "" } else { "=" }, value]);
            }
        }
        if local {
            user.extend([";phone-context=+", number.country_code()]);
        }
        let numbers = &self.target.numbers;
        let ported = self.has("options.routing_numbers") && numbers.get("ported") == Some(number);
        if let Some(routing) = numbers.get("ported_routing").filter(|_| ported) {
            user.extend([";npdi;rn=", routing.as_str()]);
        }
        let domain = match &*to.peer.name {
            "international" => {
                self.target.setting("options.transit_domain").or(to.domain.as_deref())
            }
            "national" => to.domain.as_deref(),
            _ => self.target.setting("plan.domain"),
        };
        domain.map_or_else(
            || format!("tel:{user}"),
            |domain| format!("sip:{}@{domain};user=phone", as_user_part(&user)),
        )
    }

    /// 5.4.1 and 7 item 4, with RFC 3325's rules for trust.
    fn assert_identity(&self, call: &mut Leg, to: &PeerSpec) {
        call.remove(&Field::Preferred);
        match (self.line, self.target.setting("plan.domain")) {
            (Some(number), Some(domain)) => {
                call.set(Field::Asserted, format!("sip:{number}@{domain};user=phone"))
            }
            _ if !self.from.trusted => call.remove(&Field::Asserted),
            _ => {}
        }
        let mut privacy = call.get(&Field::Privacy).unwrap_or("").split(';');
        if !to.trusted && privacy.any(|word| word.trim().eq_ignore_ascii_case("id")) {
            call.remove(&Field::Asserted);
        }
    }
}
