//! A URI in its parts, and the edits that change how it is written.

use std::fmt;

use super::edit::{Edit, Kind};
use crate::number::{Uri, plain_digits};

type Parameters = Vec<(String, String)>;

#[derive(Debug, Clone, Default)]
pub(super) struct Written {
    pub scheme: String,
    pub number: String,
    pub parameters: Parameters,
    /// With its port. It is empty in a tel URI.
    pub host: String,
    after_host: Parameters,
    /// Text that no grammar allows, between the parameters and the host.
    flaw: &'static str,
}

const SEPARATORS: [&str; 4] = ["-", ".", "(", ")"];
/// The zero of the full-width, Arabic-Indic, Devanagari and mathematical digits.
const ZEROS: [u32; 4] = [0xff10, 0x660, 0x966, 0x1d7ce];
/// What no number holds, and then what only a local one may.
const JUNK: [&str; 19] = [
    "g", "_", "+", "/", "!", "~", "&", "=", "'", "$", "%00", "%20", "%0D%0A", "%2B", "%", "x", "A",
    "*", "%23",
];
const FLAWS: [&str; 6] = [";=1", ";", ";x-z=%4", ";x-z=1;x-z=2", ";x_z=1", ";phone-context="];

fn split(text: &str) -> (String, Parameters) {
    let mut parts = text.split(';');
    let first = parts.next().unwrap_or("").to_owned();
    let pairs = parts.map(|part| part.split_once('=').unwrap_or((part, "")));
    (first, pairs.map(|(name, value)| (name.to_ascii_lowercase(), value.to_owned())).collect())
}

/// Puts separators in a number: one, or with a larger size one after every few digits.
pub(super) fn separate(number: &mut String, edit: &Edit) -> bool {
    let first = usize::from(number.starts_with('+'));
    if number.len() == first || !number.is_ascii() || number.contains('%') {
        return false;
    }
    if edit.size == 1 {
        number.insert_str(edit.offset(first, number.len()), edit.pick(&SEPARATORS));
        return true;
    }
    let group = [1, 1, 2, 3][edit.at % 4];
    for at in (first + 1..number.len().min(20) + 1).step_by(group).rev() {
        let mixed = if edit.size > 8 { at } else { 0 };
        number.insert_str(at, SEPARATORS[(edit.which + mixed) % SEPARATORS.len()]);
    }
    true
}

/// Damages a number past its first `kept` characters.
pub(super) fn damage(number: &mut String, edit: &Edit, kept: usize) -> bool {
    if !number.is_ascii() || number.len() <= kept || number.contains('%') {
        return false;
    }
    if edit.kind == Kind::Junk {
        let junk = if number.starts_with('+') { &JUNK[..] } else { &JUNK[..JUNK.len() - 4] };
        let junk = edit.pick(junk);
        // Before a digit, a lone `%` would be an escape.
        let at = if junk == "%" { number.len() } else { edit.offset(kept.max(1), number.len()) };
        number.insert_str(at, junk);
        return true;
    }
    let at = edit.offset(kept, number.len() - 1);
    let value = char::from(number.as_bytes()[at]).to_digit(10);
    let Some(wide) = value.and_then(|value| char::from_u32(edit.pick(&ZEROS) + value)) else {
        return false;
    };
    let (wide, all) = (wide.to_string(), percent_encoding::NON_ALPHANUMERIC);
    let escaped = percent_encoding::utf8_percent_encode(&wide, all).to_string();
    number.replace_range(at..=at, if edit.size > 2 { &escaped } else { &wide });
    true
}

/// Puts letters in capitals: all of them, or in the later variants only some.
fn capitalise(text: &mut String, edit: &Edit) -> bool {
    let wanted = |at: usize| edit.which.is_multiple_of(3) || at % 2 + 1 == edit.which % 3;
    let letters =
        text.char_indices().map(|(at, c)| if wanted(at) { c.to_ascii_uppercase() } else { c });
    let changed: String = letters.collect();
    std::mem::replace(text, changed) != *text
}

impl Written {
    /// `None` unless it is a well-formed URI with a user part and no headers. A number loses its
    /// separators and escapes.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let uri = Uri::parse(text).ok().filter(|uri| uri.subscriber().is_some())?;
        let (scheme, rest) = text.split_once(':').filter(|_| !text.contains('?'))?;
        let (user, host) = Some(rest.split_once('@').unwrap_or((rest, "")))
            .filter(|(user, _)| !user.starts_with(';'))?;
        let ((number, parameters), (host, after_host)) = (split(user), split(host));
        let scheme = scheme.to_ascii_lowercase();
        let mut written = Self { scheme, number, parameters, host, after_host, flaw: "" };
        if written.holds_number() {
            uri.subscriber()?.check_syntax().ok()?;
            written.number = plain_digits(&written.number).into_owned();
        }
        Some(written)
    }

    pub(super) fn is_sip(&self) -> bool {
        !self.host.is_empty()
    }

    fn user_is(&self, kind: &str) -> bool {
        let is = |(name, value): &(String, String)| {
            name.eq_ignore_ascii_case("user") && value.eq_ignore_ascii_case(kind)
        };
        self.after_host.iter().any(is)
    }

    /// Whether RFC 3966 rules its user part.
    pub(super) fn is_subscriber(&self) -> bool {
        !self.is_sip() || self.user_is("phone")
    }

    pub(super) fn holds_number(&self) -> bool {
        self.is_subscriber() || self.user_is("dialstring")
    }

    pub(super) fn is_global(&self) -> bool {
        self.number.starts_with('+')
    }

    pub(super) fn parameter(&self, wanted: &str) -> Option<&str> {
        self.parameters.iter().find_map(|(name, value)| (name == wanted).then_some(value.as_str()))
    }

    /// Adds a parameter where RFC 3966 section 3 puts it, unless the URI has one of that name.
    fn add(&mut self, name: &str, value: String) -> bool {
        let rank = |name: &str| {
            (!matches!(name, "ext" | "isub"), name != "phone-context", name.to_owned())
        };
        let rivals = if matches!(name, "ext" | "isub") { ["ext", "isub"] } else { [name; 2] };
        let free = self.is_subscriber() && rivals.iter().all(|name| self.parameter(name).is_none());
        if free {
            let at = self.parameters.partition_point(|(own, _)| rank(own) < rank(name));
            self.parameters.insert(at, (name.into(), value));
        }
        free
    }

    /// The `at`th parameter that `fits`, before or after the host.
    fn choose(
        &mut self,
        edit: &Edit,
        fits: impl Fn(&str, &str) -> bool,
    ) -> Option<&mut (String, String)> {
        let own = if self.holds_number() { &mut self.parameters[..] } else { &mut [] };
        let all = own.iter_mut().chain(&mut self.after_host);
        let mut all: Vec<_> = all.filter(|(name, value)| fits(name, value)).collect();
        let at = edit.at.checked_rem(all.len())?;
        Some(all.swap_remove(at))
    }

    /// Adds a parameter. Returns whether the edit is of that sort and fits this URI.
    pub(super) fn extend(&mut self, edit: &Edit) -> bool {
        const LETTERS: &str = "0123456789abcdefghijklmnopqrstuvwxyz";
        match edit.kind {
            Kind::Extension => self.add("ext", edit.digits(edit.size)),
            Kind::Subaddress => {
                self.add("isub", edit.filler(edit.pick(&[&LETTERS[..10], LETTERS]), edit.size))
            }
            Kind::Parameter => {
                // Some names hold a known one, to catch a search for a substring.
                let names = ["x-a", "a", "x-b", "next", "x-ext", "x-phone-context", "user-a", "z9"];
                let marks = if self.is_sip() { "_-.!~*'()/&+$" } else { "_-.!~*'()/&+$[]:" };
                let value = match edit.at % 5 {
                    0 | 1 => edit.filler(LETTERS, edit.size),
                    2 => String::new(),
                    3 => "%41b".into(),
                    _ => edit.filler(marks, edit.size),
                };
                self.add(edit.pick(&names), value)
            }
            Kind::Portability => {
                let ported = edit.which % 2 == 1 && self.add("rn", "+12025550199".into());
                self.add("npdi", String::new()) || ported
            }
            _ => false,
        }
    }

    /// Spells the same URI in another way. Returns whether the edit is of that sort and fits.
    pub(super) fn respell(&mut self, edit: &Edit) -> bool {
        match edit.kind {
            Kind::HostParameter
                if self.is_sip() && self.after_host.iter().all(|(n, _)| n != "x-h") =>
            {
                let at = edit.offset(0, self.after_host.len());
                self.after_host.insert(at, ("x-h".into(), edit.pick(&["1", "", "phone"]).into()));
                true
            }
            Kind::Order if self.parameters.len() > 1 && self.is_subscriber() => {
                let by = 1 + edit.at % (self.parameters.len() - 1);
                self.parameters.rotate_left(by);
                true
            }
            Kind::Separators => self.holds_number() && separate(&mut self.number, edit),
            Kind::ValueSeparators => {
                let numeric = |name: &str, value: &str| {
                    name == "ext" || (name == "phone-context" && value.starts_with('+'))
                };
                self.choose(edit, numeric).is_some_and(|(_, value)| separate(value, edit))
            }
            Kind::Escape
                if self.is_sip() && !self.number.contains('%') && self.number.is_ascii() =>
            {
                let at = edit.offset(0, self.number.len() - 1);
                let byte = self.number.as_bytes()[at];
                // A reserved character, such as `+`, is not equal to its escape.
                let fits = byte.is_ascii_alphanumeric() || b"-.()*".contains(&byte);
                if fits {
                    let escape =
                        edit.pick(&[&format!("%{byte:02X}"), &format!("%{byte:02x}")]).clone();
                    self.number.replace_range(at..=at, &escape);
                }
                fits
            }
            Kind::SchemeCase => capitalise(&mut self.scheme, edit),
            Kind::HostCase => capitalise(&mut self.host, edit),
            Kind::NameCase => {
                self.choose(edit, |_, _| true).is_some_and(|(name, _)| capitalise(name, edit))
            }
            Kind::ValueCase => {
                let lettered =
                    |_: &str, value: &str| value.contains(|c: char| c.is_ascii_lowercase());
                self.choose(edit, lettered).is_some_and(|(_, value)| capitalise(value, edit))
            }
            _ => false,
        }
    }

    /// Makes the SIP URI the tel URI that it stands for.
    pub(super) fn make_tel(&mut self) {
        (self.scheme, self.host, self.after_host) = ("tel".into(), String::new(), Vec::new());
    }

    /// Breaks the grammar, leaving the number's first `kept` characters alone.
    pub(super) fn damage(&mut self, edit: &Edit, kept: usize) -> bool {
        match edit.kind {
            Kind::Junk | Kind::WideDigit => damage(&mut self.number, edit, kept),
            Kind::BadParameter if self.is_subscriber() => {
                self.flaw = match edit.pick(&FLAWS) {
                    _ if edit.at % 4 == 1 => "@example.com",
                    ";phone-context=" if !self.is_global() => return false,
                    flaw => flaw,
                };
                true
            }
            _ => false,
        }
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |f: &mut fmt::Formatter<'_>, parameters: &Parameters| {
            parameters.iter().try_for_each(|(name, value)| {
                [";", name, if value.is_empty() { "" } else { "=" }, value]
                    .into_iter()
                    .try_for_each(|part| f.write_str(part))
            })
        };
        let number = match self.is_sip() && self.number.contains('#') {
            true => &self.number.replace('#', "%23"),
            false => &self.number,
        };
        [&self.scheme, ":", number].into_iter().try_for_each(|part| f.write_str(part))?;
        list(f, &self.parameters)?;
        [self.flaw, if self.is_sip() { "@" } else { "" }, &self.host]
            .into_iter()
            .try_for_each(|part| f.write_str(part))?;
        list(f, &self.after_host)
    }
}
