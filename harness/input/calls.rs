//! The `call:` of a suite's case.

use super::scope::Scope;
use super::source::At;
use super::yaml::Node;
use super::{Result, Target, suggest, values};
use crate::call::{Call, Change, Draw, Field, Kind, Operation, Text};
use crate::number::TypedNumber;

pub(super) const KEYS: [&str; 4] = ["from", "dial", "headers", "database"];

/// Gives the call its peer's own URI as the caller, unless it names one.
pub(super) fn with_caller(mut call: Call, target: &Target) -> Call {
    if call.field(&Field::Caller).is_none() {
        call.fields.insert(0, (Field::Caller, Text::literal(target.own_uri(&call.from))));
    }
    call
}

/// The value of a field that is not a URI.
pub(super) fn plain_value(field: &Field, at: &At, text: &str) -> Result<Text> {
    match field.kind() {
        Kind::Octets(most) => {
            let digits: String = text.split_whitespace().collect();
            let valid = hex::decode(&digits).is_ok_and(|octets| octets.len() <= most);
            valid.then(|| Text::literal(digits)).ok_or_else(|| {
                at.error(format!("expected up to {most} octets in hex, such as `01 00 20`"))
            })
        }
        Kind::OneOf(words) if !words.contains(&text) => {
            Err(at.error(format!("unknown {field} `{text}`")).help(suggest(text, words)))
        }
        Kind::TypedNumber
            if TypedNumber::parse(&values::text(at, text)?.at(Draw::FIRST)).is_none() =>
        {
            Err(at
                .error(format!("`{text}` is not a number with a plan and a type"))
                .help("write it like private/local/4321 or e164/international/442079460123"))
        }
        Kind::Number => values::number(at, text),
        _ => values::text(at, text),
    }
}

/// The `change:` of a case.
pub(super) fn change(node: &Node, scope: &Scope<'_>) -> Result<Box<Change>> {
    node.keys(&["number", "to", "called"])?;
    let number = |node: &Node| Ok(scope.value(node, values::dialled)?.unwrap_or_default());
    let to = node.require("to")?;
    Ok(Box::new(Change {
        number: number(node.require("number")?)?,
        to: if scope.text(to)? == "reject" {
            "reject".into()
        } else {
            scope.peer(to)?.name.to_string()
        },
        called: node.optional("called", number)?.unwrap_or_default(),
    }))
}

/// A question to a library. Its input is passed exactly as written.
fn question<'a>(node: &'a Node, operation: Operation, scope: &Scope<'a>) -> Result<Call> {
    let needs = match operation {
        Operation::Compare => Some(Field::Other),
        Operation::ToSip => Some(Field::Host),
        _ => None,
    };
    node.keys(&[operation.name(), needs.as_ref().map_or("plan", Field::name)])?;
    let text =
        |node: &Node| Ok(scope.value(node, values::text)?.unwrap_or_else(|| Text::literal("")));
    let mut fields = Vec::new();
    if let Some(field) = needs {
        fields.push((field.clone(), text(node.require(field.name())?)?));
    }
    if let Some(plan) = node.entry("plan").map(|plan| scope.resolve(plan)) {
        let keys = Field::PLAN.map(|name| &name["plan.".len()..]);
        plan.keys(&keys)?;
        for (key, name) in keys.into_iter().zip(Field::PLAN) {
            fields.extend(plan.optional(key, text)?.map(|value| (Field::Setting(name), value)));
        }
    }
    Ok(Call { from: operation.peer(), dial: text(node.require(operation.name())?)?, fields })
}

pub(super) fn read<'a>(node: &'a Node, scope: &Scope<'a>) -> Result<Call> {
    let node = scope.resolve(node);
    if let Some(operation) = Operation::ALL.into_iter().find(|own| node.entry(own.name()).is_some())
    {
        return question(node, operation, scope);
    }
    let names = Field::named().map(|(_, name)| name).chain(Operation::ALL.map(Operation::name));
    node.keys(&KEYS.into_iter().chain(names).collect::<Vec<_>>())?;
    let from = scope.peer(node.require("from")?)?;
    let (dial_domain, own_domain) =
        (scope.target.dial_domain(&from), scope.target.own_domain(&from));
    let dial = match (node.entry("dial"), node.entry("selection")) {
        (None, Some(selection)) => scope.value(selection, |at, text| {
            let digits = text.rsplit('/').next().filter(|digits| !digits.is_empty());
            digits.map_or(Ok(Text::literal(format!("sip:{dial_domain}"))), |digits| {
                values::address(at, digits, &dial_domain)
            })
        })?,
        _ => scope
            .value(node.require("dial")?, |at, text| values::address(at, text, &dial_domain))?,
    };

    let mut fields = Vec::new();
    for (field, name) in Field::named() {
        let texts = scope.values(node.list(name), |at, text| match field.kind() {
            Kind::Uri => values::address(at, text, &own_domain),
            _ => plain_value(&field, at, text),
        })?;
        for item in
            node.list(name).iter().filter(|_| field.kind() == Kind::Peer && !texts.is_empty())
        {
            scope.peers(std::slice::from_ref(item))?;
        }
        for (item, text) in node.list(name).iter().zip(&texts).filter(|_| field == Field::Tried) {
            scope.peer_named(item, values::step(&item.at, text.as_str())?.peer)?;
        }
        if let Some(item) = node.entry(name).filter(|_| field == Field::Queried) {
            return Err(item.at.error("`queried` can only be expected"));
        }
        if texts.len() > 1 && !field.repeats() {
            return Err(node.require(name)?.at.error(format!("a call has only one `{name}`")));
        }
        fields.extend(texts.into_iter().map(|text| (field.clone(), text)));
    }
    for (key, value) in node.optional("headers", |map| scope.resolve(map).entries())?.unwrap_or(&[])
    {
        let field = values::header_to_send(&key.at, key.key())?;
        fields.extend(scope.texts(value.items())?.into_iter().map(|text| (field.clone(), text)));
    }
    for (key, value) in node.optional("database", Node::entries)?.unwrap_or(&[]) {
        let record = scope.value(key, values::dialled)?.zip(scope.value(value, values::number)?);
        fields.extend(record.map(|(number, answer)| (Field::record(&number), answer)));
    }
    if dial.is_none() {
        scope.skip("the target leaves it nothing to dial".into());
    }
    let dial = dial.unwrap_or_else(|| Text::literal(""));
    Ok(with_caller(Call { from, dial, fields }, scope.target))
}
