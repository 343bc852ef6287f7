//! The `expect:` of a suite's case or rule.

use super::scope::Scope;
use super::source::At;
use super::yaml::Node;
use super::{Result, calls, values};
use crate::call::{
    Alternative, Check, Field, Form, IDENTITIES, Kind, Peer, Presence, Text, UriCheck, ValueCheck,
};

pub(super) const OUTCOME_KEYS: [&str; 5] = ["to", "when", "status", "cause", "contacts"];
pub(super) const URI_KEYS: [&str; 12] = [
    "uri",
    "name",
    "number",
    "not_number",
    "form",
    "max_digits",
    "scheme",
    "user",
    "domain",
    "parameters",
    "after_host",
    "or_contact",
];

fn plain_fields() -> impl Iterator<Item = (Field, &'static str)> {
    Field::named().filter(|(field, _)| {
        !matches!(field.kind(), Kind::Uri | Kind::Peer) && *field != Field::Tried
    })
}

pub(super) fn check_keys() -> Vec<&'static str> {
    let named = IDENTITIES.iter().map(|&(key, _)| key).chain(plain_fields().map(|(_, key)| key));
    ["called", "result", "headers"].into_iter().chain(named).collect()
}

/// The short way to say what is expected: a number, or a whole URI.
pub(super) fn number_or_uri(at: &At, text: &str) -> Result<Box<UriCheck>> {
    let mut check = Box::<UriCheck>::default();
    if values::is_uri(text) {
        check.uri = Some(values::uri_to_expect(at, text)?);
    } else {
        check.numbers.push(values::number(at, text)?);
    }
    Ok(check)
}

/// The words that stand for a check rather than for a value.
pub(super) fn keyword(text: &str) -> Option<ValueCheck> {
    match text {
        "absent" => Some(ValueCheck::Absent),
        "present" => Some(ValueCheck::Present),
        _ => None,
    }
}

fn flag(node: &Node, key: &str, scope: &Scope<'_>) -> Result<bool> {
    Ok(node.optional(key, |node| scope.value(node, values::flag))?.flatten().unwrap_or(false))
}

fn any_of<'a>(
    node: &'a Node,
    scope: &Scope<'a>,
    read: &impl Fn(&At, &str) -> Result<Text>,
) -> Result<Option<ValueCheck>> {
    let texts = scope.values(node.items(), read)?;
    // One optional value may leave nothing to check. A list that does so has lost its meaning.
    if texts.is_empty() && node.items().len() > 1 {
        scope.skip("the target has none of the values that the case expects".into());
    }
    Ok((!texts.is_empty()).then_some(ValueCheck::AnyOf(texts)))
}

fn value_check<'a>(
    node: &'a Node,
    scope: &Scope<'a>,
    read: &impl Fn(&At, &str) -> Result<Text>,
) -> Result<Option<ValueCheck>> {
    let node = scope.resolve(node);
    if !node.is_map() {
        let word = node.text().ok().map(|_| scope.text(node)).transpose()?;
        if let Some(check) = word.as_deref().and_then(keyword) {
            return Ok(Some(check));
        }
        return any_of(node, scope, read);
    }
    let check = match (node.keys(&["is", "not", "optional"])?.entry("is"), node.entry("not")) {
        (Some(is), None) => match any_of(is, scope, read)? {
            Some(check) => check,
            None => return Ok(None),
        },
        (None, Some(not)) => ValueCheck::NoneOf(scope.values(not.items(), read)?),
        _ => return Err(node.at.error("give one of `is` and `not`")),
    };
    Ok(Some(if flag(node, "optional", scope)? {
        ValueCheck::Optional(Box::new(check))
    } else {
        check
    }))
}

fn uri_check<'a>(node: &'a Node, scope: &Scope<'a>, extra: &[&str]) -> Result<Box<UriCheck>> {
    if !node.is_map() {
        return Ok(scope.value(node, number_or_uri)?.unwrap_or_default());
    }
    node.keys(&[&URI_KEYS, extra].concat())?;
    let mut forms = Vec::new();
    for item in node.list("form").iter().flat_map(|item| scope.resolve(item).items()) {
        let choices = Form::ALL.map(|(form, name)| (Some(form), name));
        match scope.choice(item, "form", &[&choices[..], &[(None, "any")]].concat())? {
            Some(form) => forms.push(form),
            None => forms.extend(Form::ALL.map(|(form, _)| form)),
        }
    }
    let parameters = |key: &str| {
        let mut checks = Vec::new();
        for (name, value) in node.optional(key, |map| scope.resolve(map).entries())?.unwrap_or(&[])
        {
            let check = value_check(value, scope, &values::text)?;
            checks.extend(check.map(|check| (name.key().to_owned(), check)));
        }
        Result::Ok(checks)
    };
    let digits = |at: &At, text: &str| Ok(values::count(at, text, 0..=100)? as usize);
    Ok(Box::new(UriCheck {
        uri: node.optional("uri", |node| scope.value(node, values::uri_to_expect))?.flatten(),
        name: node.optional("name", |node| scope.value(node, values::text))?.flatten(),
        numbers: scope.values(node.list("number"), values::number)?,
        not_numbers: scope.values(node.list("not_number"), values::number)?,
        forms,
        max_digits: node.optional("max_digits", |node| scope.value(node, digits))?.flatten(),
        sip: node.optional("scheme", |node| {
            scope.choice(node, "scheme", &[(true, "sip"), (false, "tel")])
        })?,
        user: node.optional("user", |node| value_check(node, scope, &values::text))?.flatten(),
        domains: scope.values(node.list("domain"), |_, host| Ok(without_port(host).to_owned()))?,
        parameters: parameters("parameters")?,
        after_host: parameters("after_host")?,
        or_contact: flag(node, "or_contact", scope)?,
    }))
}

fn without_port(host: &str) -> &str {
    host.rsplit_once(':').filter(|(_, port)| !port.ends_with(']')).map_or(host, |(name, _)| name)
}

fn identity<'a>(node: &'a Node, scope: &Scope<'a>, sources: &'static [Field]) -> Result<Check> {
    let word = node.text().ok().map(|_| scope.text(node)).transpose()?;
    let (presence, check) = match word.as_deref().and_then(keyword) {
        Some(ValueCheck::Absent) => (Presence::Absent, Box::default()),
        Some(_) => (Presence::Required, Box::default()),
        None => {
            let presence = if flag(node, "optional", scope)? {
                Presence::Optional
            } else {
                Presence::Required
            };
            (presence, uri_check(node, scope, &["optional"])?)
        }
    };
    Ok(Check::Identity { sources, presence, check })
}

/// The checks in `node`, whose keys the caller has validated.
pub(super) fn checks<'a>(node: &'a Node, scope: &Scope<'a>) -> Result<Vec<Check>> {
    let entry = |key: &str| node.entry(key).map(|value| scope.resolve(value));
    let mut checks = Vec::new();
    for called in ["called", "result"].into_iter().filter_map(entry) {
        checks.push(Check::Called(uri_check(called, scope, &[])?));
    }
    for (key, sources) in IDENTITIES {
        checks.extend(entry(key).map(|value| identity(value, scope, sources)).transpose()?);
    }
    for (field, key) in plain_fields() {
        let read = |at: &At, text: &str| calls::plain_value(&field, at, text);
        let check = entry(key).map(|value| value_check(value, scope, &read)).transpose()?.flatten();
        checks.extend(check.map(|check| Check::Value(field.clone(), check)));
    }
    for (key, value) in entry("headers").map(Node::entries).transpose()?.unwrap_or(&[]) {
        let field = values::header_to_expect(&key.at, key.key())?;
        checks.extend(
            value_check(value, scope, &values::text)?.map(|check| Check::Value(field, check)),
        );
    }
    Ok(checks)
}

fn alternative<'a>(node: &'a Node, from: &Peer, scope: &Scope<'a>) -> Result<Alternative> {
    if from.operation().is_some() && node.entry("to").is_none() {
        node.keys(&[&["when"][..], &check_keys()].concat())?;
        return Ok(Alternative::Delivered {
            peers: vec![from.clone()],
            checks: checks(node, scope)?,
        });
    }
    let to = scope.resolve(node.require("to")?);
    match to.text().ok().map(|_| scope.text(to)).transpose()?.as_deref() {
        Some("reject") => {
            let statuses = scope.values(
                node.keys(&["to", "when", "status", "cause"])?.list("status"),
                values::statuses,
            )?;
            let causes = scope.values(node.list("cause"), values::cause)?;
            Ok(Alternative::Rejected { statuses: statuses.concat(), causes })
        }
        Some("redirect") => {
            node.keys(&["to", "when", "status", "contacts"])?;
            let contacts = node
                .list("contacts")
                .iter()
                .map(|item| Ok(*uri_check(scope.resolve(item), scope, &[])?));
            let statuses = scope.values(node.list("status"), values::redirections)?.concat();
            Ok(Alternative::Redirected { statuses, contacts: contacts.collect::<Result<_>>()? })
        }
        Some("nowhere") => {
            node.keys(&["to", "when"])?;
            Ok(Alternative::Nowhere {
                announcements: scope.target.setting("options.announcements").is_some(),
            })
        }
        _ => {
            node.keys(&[&["to", "when"][..], &check_keys()].concat())?;
            Ok(Alternative::Delivered {
                peers: scope.peers(to.items())?,
                checks: checks(node, scope)?,
            })
        }
    }
}

/// The acceptable outcomes: one, or a list of them.
pub(super) fn read<'a>(node: &'a Node, from: &Peer, scope: &Scope<'a>) -> Result<Vec<Alternative>> {
    let (mut alternatives, mut reason) = (Vec::new(), None);
    for item in node.items().iter().flat_map(|item| scope.resolve(item).items()) {
        item.keys(&[&OUTCOME_KEYS[..], &check_keys()].concat())?;
        match scope.unmet(item)? {
            None => alternatives.push(alternative(item, from, scope)?),
            unmet => {
                scope.rehearse(|| alternative(item, from, scope))?;
                reason = unmet;
            }
        }
    }
    if alternatives.is_empty() {
        scope.skip(reason.ok_or_else(|| node.at.error("`expect` needs at least one outcome"))?);
    }
    Ok(alternatives)
}
