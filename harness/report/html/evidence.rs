//! A call's messages as a ladder, with their ISUP and QSIG decoded.

use serde_json::{Value, json};

use crate::call::{Carrier, Field, Fields, InSip};
use crate::driver::sip::Received;
use crate::report::Message;
use crate::report::text::{printable, shortened};
use crate::wire::isup::{self, Iam, Rel, code};
use crate::wire::qsig::{self, Setup};
use crate::wire::{self, Start, multipart};

const MOST_MESSAGES: usize = 40;
const LONGEST_TEXT: usize = 2500;
const NUMBERS: [(u8, &str); 6] = [
    (code::CALLING, "calling number"),
    (code::REDIRECTING, "redirecting number"),
    (code::ORIGINAL_CALLED, "original called number"),
    (code::CALLED_IN, "called IN number"),
    (code::CALLED_DIRECTORY, "called directory number"),
    (code::NETWORK_ROUTING, "network routing number"),
];

/// The name of the signalling message inside, and its fields.
fn decode(
    message: &wire::Message<'_>,
    level_3: u8,
) -> Option<(&'static str, Vec<(String, String)>)> {
    let carriage = vec![(Field::Selection, Carrier::Qsig { level_3 })];
    let received = Received::new(message, &carriage);
    let fields = || -> Vec<(String, String)> {
        let inside = Field::named()
            .filter(|(field, _)| matches!(field.in_sip(), InSip::Isup | InSip::Private));
        inside
            .filter_map(|(field, name)| {
                Some((name.into(), received.values(&field).first()?.to_string()))
            })
            .collect()
    };
    let flawed = |flaw: isup::Malformed| vec![("malformed".into(), flaw.to_string())];
    if let Some(bytes) = multipart::content(message, qsig::CONTENT_TYPE) {
        return Some(("QSIG SETUP", Setup::decode(bytes).map_or_else(flawed, |_| fields())));
    }
    if let Some(variant) = isup::foreign_variant(message) {
        return Some(("ISUP", vec![("not decoded".into(), variant)]));
    }
    let bytes = multipart::content(message, isup::CONTENT_TYPE)?;
    let iam = |iam: Iam| {
        let others = NUMBERS.iter().filter_map(|&(code, name)| Some((name, iam.number(code)?)));
        let numbers = [("called number", iam.called.clone())].into_iter().chain(others);
        let numbers = numbers.map(|(name, own)| {
            (name.into(), format!("{}, nature of address {}", own.signals, own.nature.0))
        });
        numbers.chain(fields().into_iter().filter(|(name, _)| !name.ends_with("_number"))).collect()
    };
    let rel = |rel: Rel| {
        vec![("cause".into(), rel.cause.to_string()), ("location".into(), rel.location.to_string())]
    };
    let plain = [(isup::ACM, "ISUP ACM"), (isup::ANM, "ISUP ANM"), (isup::RLC, "ISUP RLC")];
    Some(match (bytes.first(), plain.iter().find(|(own, _)| own.first() == bytes.first())) {
        (_, Some((_, name))) => (name, Vec::new()),
        (Some(&isup::IAM), _) => ("ISUP IAM", Iam::decode(bytes).map_or_else(flawed, iam)),
        (Some(&isup::REL), _) => ("ISUP REL", Rel::decode(bytes).map_or_else(flawed, rel)),
        _ => ("ISUP", vec![("octets".into(), hex::encode(bytes))]),
    })
}

/// The message a line at a time, with a binary line in hex.
fn lines(bytes: &[u8]) -> Vec<String> {
    let line = |line: &[u8]| match str::from_utf8(line.strip_suffix(b"\r").unwrap_or(line)) {
        Ok(text) if !text.contains('\0') => printable(text),
        _ => format!("[{}]", hex::encode(line.strip_suffix(b"\r").unwrap_or(line))),
    };
    let mut lines: Vec<String> = bytes[..bytes.len().min(LONGEST_TEXT)]
        .trim_ascii_end()
        .split(|&byte| byte == b'\n')
        .map(line)
        .collect();
    lines.extend((bytes.len() > LONGEST_TEXT).then(|| "… the capture has the rest".into()));
    lines
}

/// The target stands between the first peer and the others. Places are in per cent of the width.
pub(super) fn ladder(messages: &[Message], level_3: u8) -> Value {
    let Some(first) = messages.first() else { return Value::Null };
    let shown = &messages[..messages.len().min(MOST_MESSAGES)];
    let mut columns = vec![Some(first.peer.as_str()), None];
    for message in shown {
        if !columns.contains(&Some(&message.peer)) {
            columns.push(Some(&message.peer));
        }
    }
    let place = |column: usize| (column as f64 + 0.25) * 100.0 / (columns.len() as f64 - 0.5);
    let step = |message: &Message| {
        let bytes = message.bytes();
        let parsed = wire::Message::parse(&bytes).ok();
        let label = match parsed.as_ref().map(|own| own.start) {
            Some(Start::Request { method, .. }) => wire::text(method).into_owned(),
            Some(Start::Response { status, reason }) => format!("{status} {}", wire::text(reason)),
            None => "unreadable".into(),
        };
        let (inside, fields) = parsed.and_then(|own| decode(&own, level_3)).unwrap_or_default();
        let column = columns.iter().position(|own| *own == Some(&message.peer)).unwrap_or(0);
        json!({
            "label": shortened(&label, 40),
            "inside": inside,
            "fields": fields,
            "at": format!("{:.1}", message.at_ms - first.at_ms),
            "left": format!("{:.1}", place(column.min(1))),
            "width": format!("{:.1}", (place(column) - place(1)).abs()),
            "rightward": message.sent == (column == 0),
            "way": format!("{} {}", if message.sent { "from" } else { "to" }, message.peer),
            "lines": lines(&bytes),
        })
    };
    let heads = columns.iter().enumerate().map(
        |(at, name)| json!({"name": name.unwrap_or("target"), "left": format!("{:.1}", place(at))}),
    );
    json!({"columns": heads.collect::<Vec<_>>(), "steps": shown.iter().map(step).collect::<Vec<_>>(), "more": messages.len() - shown.len()})
}
