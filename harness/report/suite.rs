//! Writes cases as a suite file, which loads back to the same calls and checks.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use crate::call::{
    Alternative, Call, Check, Field, Form, IDENTITIES, Presence, Requirement, Test, Text, UriCheck,
    ValueCheck, status_name,
};

type Entries = Map<String, Value>;

fn one_or_list(mut items: Vec<Value>) -> Value {
    if items.len() == 1 { items.remove(0) } else { items.into() }
}

fn texts(texts: &[Text]) -> Value {
    one_or_list(texts.iter().map(|text| text.as_str().into()).collect())
}

/// Adds a value under `key`, or under a map there, beside any that it has.
fn add(entries: &mut Entries, (group, key): (Option<&str>, &str), value: Value) {
    if let Some(group) = group {
        if let Value::Object(inner) = entries.entry(group).or_insert_with(|| json!({})) {
            add(inner, (None, key), value);
        }
        return;
    }
    match entries.get_mut(key) {
        Some(Value::Array(items)) => items.push(value),
        Some(first) => *first = json!([first.take(), value]),
        None => drop(entries.insert(key.into(), value)),
    }
}

fn key(field: &Field) -> (Option<&str>, &str) {
    match (field, field.name().split_once('.')) {
        (Field::Header(name), _) => (Some("headers"), name),
        (_, Some((group, key))) => (Some(group), key),
        _ => (None, field.name()),
    }
}

fn call(call: &Call) -> Value {
    let mut entries = Entries::new();
    if call.from.operation().is_none() {
        entries.insert("from".into(), (*call.from.name).into());
    }
    let main = call.from.operation().map_or("dial", |operation| operation.name());
    entries.insert(main.into(), call.dial.as_str().into());
    call.fields
        .iter()
        .for_each(|(field, text)| add(&mut entries, key(field), text.as_str().into()));
    entries.into()
}

fn value_check(check: &ValueCheck) -> Value {
    match check {
        ValueCheck::Absent => "absent".into(),
        ValueCheck::Present => "present".into(),
        ValueCheck::AnyOf(values) => json!({"is": texts(values)}),
        ValueCheck::NoneOf(values) => json!({"not": texts(values)}),
        ValueCheck::Optional(inner) => {
            let mut value = value_check(inner);
            value.as_object_mut().map(|entries| entries.insert("optional".into(), true.into()));
            value
        }
    }
}

fn uri_check(check: &UriCheck) -> Value {
    let named = |checks: &[(String, ValueCheck)]| -> Entries {
        checks.iter().map(|(name, check)| (name.clone(), value_check(check))).collect()
    };
    let forms = Form::ALL.iter().filter(|(form, _)| check.forms.contains(form));
    let mut all = json!({
        "uri": check.uri.as_ref().map(Text::as_str),
        "name": check.name.as_ref().map(Text::as_str),
        "number": texts(&check.numbers),
        "not_number": texts(&check.not_numbers),
        "form": forms.map(|(_, name)| name).collect::<Vec<_>>(),
        "max_digits": check.max_digits,
        "scheme": check.sip.map(|sip| if sip { "sip" } else { "tel" }),
        "user": check.user.as_ref().map(value_check),
        "domain": check.domains,
        "parameters": named(&check.parameters),
        "after_host": named(&check.after_host),
        "or_contact": check.or_contact.then_some(true),
    });
    if let Value::Object(entries) = &mut all {
        entries.retain(|_, value| ![json!(null), json!([]), json!({})].contains(value));
    }
    all
}

fn add_check(entries: &mut Entries, check: &Check, call: &Call) {
    let (key, value) = match check {
        Check::Called(check) => {
            let key = if call.from.operation().is_some() { "result" } else { "called" };
            ((None, key), uri_check(check))
        }
        Check::Identity { sources, presence, check } => {
            let mut value = uri_check(check);
            match presence {
                Presence::Absent => value = "absent".into(),
                Presence::Optional => value["optional"] = true.into(),
                Presence::Required => {}
            }
            let known = IDENTITIES.iter().find(|(_, own)| own == sources);
            ((None, known.map_or("identity", |(key, _)| key)), value)
        }
        Check::Value(field, check) => (key(field), value_check(check)),
    };
    add(entries, key, value);
}

fn alternative(alternative: &Alternative, call: &Call) -> Value {
    let mut entries = Entries::new();
    let mut put = |key: &str, value: Value| add(&mut entries, (None, key), value);
    match alternative {
        Alternative::Nowhere { .. } => put("to", "nowhere".into()),
        Alternative::Rejected { statuses, causes } => {
            put("to", "reject".into());
            statuses.iter().for_each(|range| put("status", status_name(range).into()));
            causes.iter().for_each(|&cause| put("cause", cause.into()));
        }
        Alternative::Redirected { statuses, contacts } => {
            put("to", "redirect".into());
            statuses.iter().for_each(|range| put("status", status_name(range).into()));
            put("contacts", contacts.iter().map(uri_check).collect());
        }
        Alternative::Delivered { peers, checks } => {
            let named = peers.iter().filter(|peer| peer.operation().is_none());
            named.for_each(|peer| put("to", (*peer.name).into()));
            checks.iter().for_each(|check| add_check(&mut entries, check, call));
        }
    }
    entries.into()
}

/// Text in double quotes, with every character escaped that YAML would not take as it is.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(c) => {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// YAML's flow style, with every text in quotes and plain keys where those are safe.
fn flow(value: &Value) -> String {
    let key =
        |key: &String| match key.bytes().all(|b| b.is_ascii_alphabetic() || b"-_".contains(&b)) {
            true => key.clone(),
            false => quoted(key),
        };
    match value {
        Value::Array(items) => {
            format!("[{}]", items.iter().map(flow).collect::<Vec<_>>().join(", "))
        }
        Value::Object(entries) => {
            let pairs =
                entries.iter().map(|(name, value)| format!("{}: {}", key(name), flow(value)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
        }
        Value::String(text) => quoted(text),
        other => other.to_string(),
    }
}

/// A suite of `cases`, each a name and a test, that all stand for `requirement`. The tests' rules
/// are not written.
pub(crate) fn write(
    suite: &str,
    comment: &str,
    requirement: &Arc<Requirement>,
    cases: &[(String, &Test)],
) -> String {
    let mut out: String =
        comment.lines().map(|line| format!("# {}\n", super::text::printable(line))).collect();
    let Requirement { standard, clause, level, says, .. } = &**requirement;
    let mut about = json!({"standard": standard, "clause": clause, "level": level, "says": says});
    about.as_object_mut().into_iter().for_each(|entries| entries.retain(|_, value| value != ""));
    // Named for the first case, so that a folder of such files is one suite.
    let id = flow(&cases.first().map_or("", |(name, _)| name).into());
    out += &format!("format: 1\nsuite: {suite}\nrequirements:\n  {id}: {}\ncases:\n", flow(&about));
    for (name, test) in cases {
        let name = flow(&name.as_str().into());
        out += &format!(
            "  - id: {name}\n    checks: {id}\n    call: {}\n    expect:\n",
            flow(&call(&test.call))
        );
        for outcome in &test.expect {
            out += &format!("      - {}\n", flow(&alternative(outcome, &test.call)));
        }
    }
    out
}
