//! JSON Schemas of the target and suite files, for editors. They list keys and choices, and leave the
//! values to `check`, since YAML gives `+44` and `00` types that we ignore.

use serde_json::{Map, Value, json};

use super::{ROLES, expect, settings, sip_peer, suite, target};
use crate::call::{Field, IDENTITIES, Level, Operation};

/// A map with just these keys. Those in `typed` have the schemas given, and the others take anything.
fn keys<'a>(names: impl IntoIterator<Item = &'a str>, typed: Value) -> Value {
    let each = names
        .into_iter()
        .map(|name| (name.to_owned(), typed.get(name).cloned().unwrap_or(json!({}))));
    json!({"properties": each.collect::<Map<_, _>>(), "patternProperties": {"^<<$": {}}, "additionalProperties": false})
}

fn one_or_list(schema: Value) -> Value {
    json!({"if": {"type": "array"}, "then": {"items": schema}, "else": schema})
}

fn each_value(schema: Value) -> Value {
    json!({"additionalProperties": schema})
}

fn whole(title: &str, mut schema: Value) -> Value {
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    (schema["title"], schema["type"]) = (title.into(), "object".into());
    schema
}

pub(crate) fn target() -> Value {
    let shared = json!({"transport": {"enum": ["udp", "tcp", "tls"]}, "tls": keys(sip_peer::TLS_KEYS, json!({}))});
    let mut own = shared.clone();
    (own["auth"], own["register"]) =
        (keys(sip_peer::AUTH_KEYS, json!({})), keys(sip_peer::REGISTER_KEYS, json!({})));
    own["signalling"] = json!({"enum": target::SIGNALLING});
    let peer = keys(
        [&sip_peer::OWN_KEYS[..], &sip_peer::SHARED_KEYS, &target::PEER_KEYS].concat(),
        own.clone(),
    );
    let mut sip = shared;
    sip["peers"] = each_value(peer);
    let numbers = ROLES
        .iter()
        .flat_map(|role| role.numbers())
        .map(|(need, _)| (need.name.to_owned(), json!({"description": need.meaning})));
    let mut typed = json!({
        "roles": one_or_list(json!({"enum": ROLES.iter().map(|role| role.name).collect::<Vec<_>>()})),
        "sip": keys([&super::interface::SIP_KEYS[..], &sip_peer::SHARED_KEYS].concat(), sip),
        "library": keys(super::interface::LIBRARY_KEYS, json!({"peers": each_value(keys(target::PEER_KEYS, own))})),
        "numbers": {"properties": numbers.collect::<Map<_, _>>()},
    });
    for section in settings::sections() {
        typed[section] = keys(
            settings::names().filter_map(|name| name.strip_prefix(section)?.strip_prefix('.')),
            json!({}),
        );
    }
    whole("Dialproof target", keys([&target::KEYS[..], &settings::sections()].concat(), typed))
}

pub(crate) fn suite() -> Value {
    let uri = json!({"$ref": "#/$defs/uri"});
    let checked = IDENTITIES.iter().map(|&(key, _)| key).chain(["called", "result"]);
    let typed: Map<_, _> = checked.map(|key| (key.to_owned(), uri.clone())).collect();
    let outcome = keys([&expect::OUTCOME_KEYS[..], &expect::check_keys()].concat(), typed.into());
    let fields = Field::named().map(|(_, name)| name).chain(Operation::ALL.map(Operation::name));
    let call = keys(fields.chain(super::calls::KEYS).chain(["plan"]), json!({}));
    let (expect, call_ref) =
        (one_or_list(json!({"$ref": "#/$defs/outcome"})), json!({"$ref": "#/$defs/call"}));
    let typed = json!({
        "requirements": each_value(keys(suite::REQUIREMENT_KEYS, json!({"level": {"enum": Level::ALL.map(|(_, name)| name)}}))),
        "rules": one_or_list(keys(suite::RULE_KEYS, json!({"expect": expect}))),
        "cases": one_or_list(keys(suite::CASE_KEYS, json!({"expect": expect, "call": call_ref, "premise": call_ref}))),
    });
    let mut schema = whole("Dialproof suite", keys(suite::KEYS, typed));
    schema["$defs"] = json!({"outcome": outcome, "call": call, "uri": keys(expect::URI_KEYS.into_iter().chain(["optional"]), json!({}))});
    schema
}
