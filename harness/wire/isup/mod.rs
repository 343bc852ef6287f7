//! ISUP as SIP carries it (RFC 3204): from the message type on, with no routing label or circuit.

mod number;
#[cfg(test)]
mod tests;

pub(crate) use number::{Nature, Number};

pub(crate) const CONTENT_TYPE: &str = "application/isup";

pub(crate) const IAM: u8 = 0x01;
pub(crate) const REL: u8 = 0x0c;
/// Address complete: charge, subscriber free, ISUP all the way, ISDN access.
pub(crate) const ACM: &[u8] = &[0x06, 0x16, 0x14, 0x00];
pub(crate) const ANM: &[u8] = &[0x09, 0x00];
pub(crate) const RLC: &[u8] = &[0x10, 0x00];

/// The variant of the ISUP in `message`, if it is not ITU-T's or ETSI's. Those, such as ANSI's, lay
/// their messages out differently.
pub(crate) fn foreign_variant(message: &super::Message<'_>) -> Option<String> {
    let (content_type, _) = super::multipart::part(message, CONTENT_TYPE)?;
    let named = ["base", "version"]
        .into_iter()
        .find_map(|name| super::header::parameter(content_type, name))?;
    let name = super::text(named).to_ascii_lowercase();
    (!name.starts_with("itu") && !name.starts_with("etsi")).then_some(name)
}

/// Parameter codes.
pub(crate) mod code {
    pub(crate) const ACCESS_TRANSPORT: u8 = 0x03;
    pub(crate) const CALLED: u8 = 0x04;
    pub(crate) const OPTIONAL_FORWARD_INDICATORS: u8 = 0x08;
    pub(crate) const CALLING: u8 = 0x0a;
    pub(crate) const REDIRECTING: u8 = 0x0b;
    pub(crate) const CUG_INTERLOCK: u8 = 0x1a;
    pub(crate) const USER_SERVICE_INFORMATION: u8 = 0x1d;
    pub(crate) const USER_TO_USER: u8 = 0x20;
    pub(crate) const ORIGINAL_CALLED: u8 = 0x28;
    pub(crate) const COMPATIBILITY: u8 = 0x39;
    pub(crate) const HOP_COUNTER: u8 = 0x3d;
    pub(crate) const CALLED_IN: u8 = 0x6f;
    pub(crate) const CALLED_DIRECTORY: u8 = 0x7d;
    pub(crate) const NETWORK_ROUTING: u8 = 0x84;

    /// The optional parameters that hold a number and nothing else.
    pub(crate) const NUMBERS: [u8; 6] =
        [CALLING, REDIRECTING, ORIGINAL_CALLED, CALLED_IN, CALLED_DIRECTORY, NETWORK_ROUTING];
}

/// Octets are counted from 0, the message type.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("octet {octet}: {what}")]
pub(crate) struct Malformed {
    pub octet: usize,
    pub what: String,
}

fn malformed(octet: usize, what: impl Into<String>) -> Malformed {
    Malformed { octet, what: what.into() }
}

/// The value whose length octet is at `at`.
fn counted<'a>(bytes: &'a [u8], at: usize, name: &str) -> Result<&'a [u8], Malformed> {
    let length =
        *bytes.get(at).ok_or_else(|| malformed(at, format!("the message ends before {name}")))?;
    let value = bytes.get(at + 1..at + 1 + usize::from(length));
    value.ok_or_else(|| malformed(at, format!("the length of {name}, {length}, runs past the end")))
}

/// An initial address message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Iam {
    pub connection: u8,
    pub forward: [u8; 2],
    pub category: u8,
    pub tmr: u8,
    pub called: Number,
    /// Each code and value in order, whether we know it or not.
    pub optional: Vec<(u8, Vec<u8>)>,
}

impl Iam {
    pub(crate) fn decode(bytes: &[u8]) -> Result<Self, Malformed> {
        let &[kind, connection, first, second, category, tmr, to_called, to_optional] = bytes
            .first_chunk()
            .ok_or_else(|| malformed(bytes.len(), "the message ends inside its fixed part"))?;
        if kind != IAM {
            return Err(malformed(0, format!("message type {kind:#04x} is not an IAM")));
        }
        if to_called < 2 {
            return Err(malformed(
                6,
                "the pointer to the called number points into the fixed part",
            ));
        }
        let at = 6 + usize::from(to_called);
        let value = counted(bytes, at, "the called number")?;
        let called = Number::decode(code::CALLED, value)
            .map_err(|what| malformed(at + 1, format!("the called number {what}")))?;
        let mut iam = Self {
            connection,
            forward: [first, second],
            category,
            tmr,
            called,
            optional: Vec::new(),
        };
        if to_optional == 0 {
            return Ok(iam);
        }
        if 7 + usize::from(to_optional) <= at + value.len() {
            return Err(malformed(
                7,
                "the pointer to the optional part points into the called number",
            ));
        }
        let mut at = 7 + usize::from(to_optional);
        loop {
            match bytes.get(at) {
                None => return Err(malformed(at, "the optional part has no end octet")),
                Some(0) => return Ok(iam),
                Some(&code) => {
                    let name = format!("parameter {code:#04x}");
                    let value = counted(bytes, at + 1, &name)?;
                    check_parameter(code, value)
                        .map_err(|what| malformed(at + 2, format!("{name} {what}")))?;
                    iam.optional.push((code, value.to_vec()));
                    at += 2 + value.len();
                }
            }
        }
    }

    /// A value longer than a length octet can say is cut, so callers bound theirs.
    pub(crate) fn encode(&self) -> Vec<u8> {
        let called = self.called.encode(code::CALLED);
        let called = &called[..called.len().min(if self.optional.is_empty() { 255 } else { 253 })];
        let to_optional = if self.optional.is_empty() { 0 } else { called.len() as u8 + 2 };
        let [first, second] = self.forward;
        let mut bytes = vec![
            IAM,
            self.connection,
            first,
            second,
            self.category,
            self.tmr,
            2,
            to_optional,
            called.len() as u8,
        ];
        bytes.extend(called);
        for (code, value) in &self.optional {
            let value = &value[..value.len().min(255)];
            bytes.extend([*code, value.len() as u8].iter().chain(value));
        }
        bytes.extend((to_optional > 0).then_some(0));
        bytes
    }

    pub(crate) fn parameter(&self, wanted: u8) -> Option<&[u8]> {
        self.optional.iter().find_map(|(code, value)| (*code == wanted).then_some(&value[..]))
    }

    pub(crate) fn number(&self, code: u8) -> Option<Number> {
        Number::decode(code, self.parameter(code)?).ok()
    }

    /// The contents of a Q.931 element in the access transport parameter.
    pub(crate) fn element(&self, wanted: u8) -> Option<&[u8]> {
        let mut all = elements(self.parameter(code::ACCESS_TRANSPORT)?).map_while(Result::ok);
        all.find_map(|(identifier, contents)| (identifier == wanted).then_some(contents))
    }
}

/// Q.931 information elements, as identifiers and contents. An error gives the offset of one that
/// runs past the end.
pub(crate) fn elements(bytes: &[u8]) -> impl Iterator<Item = Result<(u8, &[u8]), usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (start, identifier) = (at, *bytes.get(at)?);
        // With its top bit set, an element is that one octet.
        let single = identifier & 0x80 != 0;
        let contents = if single { Some(&[][..]) } else { counted(bytes, at + 1, "").ok() };
        at = contents
            .map_or(bytes.len(), |contents| at + contents.len() + if single { 1 } else { 2 });
        Some(contents.map(|contents| (identifier, contents)).ok_or(start))
    })
}

fn check_parameter(code: u8, value: &[u8]) -> Result<(), &'static str> {
    match code {
        _ if code::NUMBERS.contains(&code) => Number::decode(code, value).map(drop),
        code::OPTIONAL_FORWARD_INDICATORS | code::HOP_COUNTER if value.len() != 1 => {
            Err("is not one octet long")
        }
        code::CUG_INTERLOCK if value.len() != 4 => Err("is not four octets long"),
        code::ACCESS_TRANSPORT if elements(value).any(|element| element.is_err()) => {
            Err("holds an element that runs past its end")
        }
        _ => Ok(()),
    }
}

/// A release message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rel {
    pub location: u8,
    /// Q.850.
    pub cause: u8,
}

impl Rel {
    pub(crate) fn encode(self) -> [u8; 6] {
        [REL, 2, 0, 2, 0x80 | self.location, 0x80 | self.cause]
    }

    pub(crate) fn decode(bytes: &[u8]) -> Result<Self, Malformed> {
        let [REL, pointer @ 2..=255, ..] = *bytes else {
            return Err(malformed(0, "this is not a REL"));
        };
        let at = 1 + usize::from(pointer);
        match *counted(bytes, at, "the cause")? {
            // Without its top bit, the first octet is followed by one that names a recommendation.
            [location @ 0x80..=0xff, cause, ..] | [location @ 0..=0x7f, _, cause, ..] => {
                Ok(Self { location: location & 0x0f, cause: cause & 0x7f })
            }
            _ => Err(malformed(at, "the cause is too short")),
        }
    }
}
