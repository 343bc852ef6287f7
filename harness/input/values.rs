//! The small values that targets, suites and tables share.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Result;
use super::source::At;
use crate::call::{Draw, Field, Step, Text};
use crate::number::{Uri, is_digits};
use crate::wire::{Name, header};

/// The most bytes in a number, URI or header.
pub(crate) const LONGEST_TEXT: usize = 8192;

pub(super) fn flag(at: &At, text: &str) -> Result<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" => Ok(true),
        "false" | "no" | "off" => Ok(false),
        _ => Err(at.error(format!("`{text}` is neither true nor false"))),
    }
}

pub(super) fn count(at: &At, text: &str, range: RangeInclusive<u32>) -> Result<u32> {
    text.parse().ok().filter(|value| range.contains(value)).ok_or_else(|| {
        at.error(format!(
            "`{text}` is not a whole number from {} to {}",
            range.start(),
            range.end()
        ))
    })
}

/// A Q.850 cause.
pub(super) fn cause(at: &At, text: &str) -> Result<u8> {
    Ok(count(at, text, 1..=127)? as u8)
}

pub(super) fn weight(at: &At, text: &str) -> Result<u32> {
    count(at, text, 0..=1_000_000)
}

pub(crate) fn parse_duration(text: &str) -> std::result::Result<Duration, String> {
    const LONGEST: Duration = Duration::from_secs(30 * 24 * 3600);
    match humantime::parse_duration(text) {
        Ok(duration) if duration <= LONGEST => Ok(duration),
        Ok(_) => Err(format!("`{text}` is more than 30 days")),
        Err(_) => Err(format!("`{text}` is not a duration such as 500ms, 30s or 2m")),
    }
}

pub(super) fn duration(at: &At, text: &str) -> Result<Duration> {
    parse_duration(text).map_err(|why| at.error(why))
}

/// One line of text, which may hold ranges.
pub(super) fn text(at: &At, text: &str) -> Result<Text> {
    if let Some(control) = text.chars().find(|c| c.is_control() && *c != '\t') {
        return Err(at.error(format!("{control:?} is not allowed here")));
    }
    if text.len() > LONGEST_TEXT {
        return Err(at.error(format!("this is longer than {LONGEST_TEXT} bytes")));
    }
    Text::parse(text).map_err(|why| at.error(why.to_string()))
}

pub(super) fn is_uri(text: &str) -> bool {
    text.split_once(':').is_some_and(|(scheme, _)| {
        !scheme.is_empty() && scheme.bytes().all(|byte| byte.is_ascii_alphabetic())
    })
}

/// A URI to send as written. It may be malformed, but it must not break out of its place.
pub(super) fn uri_to_send(at: &At, uri: &str) -> Result<Text> {
    let parsed = text(at, uri)?;
    match parsed.at(Draw::FIRST).chars().find(|c| c.is_whitespace() || "<>\"{}".contains(*c)) {
        Some(bad) => {
            Err(at.error(format!("a URI cannot hold {bad:?}")).help("write it as a %-escape"))
        }
        None => Ok(parsed),
    }
}

/// A URI to compare with, which must be well formed.
pub(super) fn uri_to_expect(at: &At, uri: &str) -> Result<Text> {
    let parsed = text(at, uri)?;
    match Uri::parse(&parsed.at(Draw::FIRST)) {
        Ok(_) => Ok(parsed),
        Err(why) => Err(at.error(format!("`{uri}` is malformed: {why}"))),
    }
}

/// A number as a person writes it, reduced to `+`, digits, `*`, `#`, A to F and ranges.
pub(super) fn dialled(at: &At, written: &str) -> Result<String> {
    let malformed = |why: String| at.error(format!("`{written}` is not a number: {why}"));
    let is_exponent = matches!(written.as_bytes(), [b'0'..=b'9', b'.' | b',', ..])
        && written.contains(['E', 'e']);
    if is_exponent || written.contains("E+") || written.contains("e+") {
        return Err(malformed("a spreadsheet has rounded it".into())
            .help("format the column as text, and type the number again"));
    }
    if matches!(written.split_once('.'), Some((_, "0" | "00"))) {
        return Err(malformed(
            "a program has read it as a quantity, and may have dropped a + or zeros".into(),
        )
        .help("store the column as text, and write the number again"));
    }
    if written.contains("(0)") {
        return Err(malformed("the (0) is dialled by some callers only".into())
            .help("keep the 0 or remove it"));
    }
    let mut digits = String::with_capacity(written.len());
    let mut in_range = false;
    for c in written.chars() {
        in_range = (in_range || c == '{') && c != '}';
        match c {
            _ if in_range || c == '}' => digits.push(c),
            '0'..='9' | '*' | '#' | 'A'..='F' | 'a'..='f' => digits.push(c.to_ascii_uppercase()),
            '+' if digits.is_empty() => digits.push(c),
            '-' | '.' | '(' | ')' | '\u{2010}'..='\u{2015}' | '\u{2212}' => {}
            _ if c.is_whitespace() => {}
            _ => {
                let error = malformed(format!("it holds {c:?}"));
                return Err(
                    error.help("write digits, with `+`, `*` or `#` as dialled, or a whole URI")
                );
            }
        }
    }
    let first = text(at, &digits)?.at(Draw::FIRST).into_owned();
    match first.strip_prefix('+') {
        _ if first.contains(['{', '}']) => Err(malformed("a range is written {100..199}".into())),
        Some(rest) if !is_digits(rest) => Err(malformed("only digits can follow a `+`".into())),
        None if first.is_empty() => Err(malformed("it has no digits".into())),
        _ => Ok(digits),
    }
}

pub(super) fn number(at: &At, written: &str) -> Result<Text> {
    text(at, &dialled(at, written)?)
}

/// A URI as it stands, or digits in the URI that a telephone would send to `domain`.
pub(super) fn address(at: &At, written: &str, domain: &str) -> Result<Text> {
    if is_uri(written) {
        return uri_to_send(at, written);
    }
    let user = dialled(at, written)?.replace('#', "%23");
    let parameter = if user.starts_with('+') { ";user=phone" } else { "" };
    uri_to_send(at, &format!("sip:{user}@{domain}{parameter}"))
}

/// Statuses such as `404`, `404 484` or `4xx`.
pub(super) fn statuses(at: &At, text: &str) -> Result<Vec<RangeInclusive<u16>>> {
    statuses_within(at, text, 400..=699, "rejection")
}

pub(super) fn redirections(at: &At, text: &str) -> Result<Vec<RangeInclusive<u16>>> {
    statuses_within(at, text, 300..=399, "redirection")
}

/// A step of a route, as `PEER`, `PEER:STATUS` or `PEER:silent`.
pub(super) fn step<'a>(at: &At, text: &'a str) -> Result<Step<'a>> {
    Step::parse(text).ok_or_else(|| {
        at.error(format!("`{text}` is not a step of a route"))
            .help("write PEER, PEER:486 or PEER:silent")
    })
}

fn statuses_within(
    at: &At,
    text: &str,
    all: RangeInclusive<u16>,
    kind: &str,
) -> Result<Vec<RangeInclusive<u16>>> {
    let one = |word: &str| {
        let range = match word.to_ascii_lowercase().strip_suffix("xx") {
            Some(class) => class
                .parse::<u8>()
                .ok()
                .map(|class| u16::from(class) * 100)
                .map(|low| low..=low + 99),
            None => word.parse().ok().map(|status| status..=status),
        };
        range.filter(|range| all.contains(range.start())).ok_or_else(|| {
            at.error(format!("`{word}` is not a {kind} status")).help(format!(
                "write {} to {}, or a class such as {}xx",
                all.start(),
                all.end(),
                all.start() / 100
            ))
        })
    };
    text.split([' ', ',', '|', '/'])
        .filter(|word| !word.is_empty() && *word != "or")
        .map(one)
        .collect()
}

pub(super) fn header_to_expect(at: &At, name: &str) -> Result<Field> {
    if !header::is_token(name.as_bytes()) {
        return Err(at.error(format!("`{name}` is not a header name")));
    }
    Ok(Field::Header(name.into()))
}

pub(super) fn header_to_send(at: &At, name: &str) -> Result<Field> {
    match Name::of(name.as_bytes()) {
        Name::Other
        | Name::Require
        | Name::SessionExpires
        | Name::Asserted
        | Name::Preferred
        | Name::Privacy => header_to_expect(at, name),
        _ => Err(at.error(format!("Dialproof manages the {name} header itself"))),
    }
}
