//! RFC 3966's `telephone-subscriber`: all of a tel URI after the scheme, and the user part of a
//! SIP URI that carries a number.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::uri::{
    UriError, check_characters, check_distinct, cut, is_domain, is_parameter_byte, parameters,
    unescape,
};

fn is_separator(byte: u8) -> bool {
    matches!(byte, b'-' | b'.' | b'(' | b')')
}

/// `text` without escapes and visual separators, in upper case: the form in which numbers compare.
pub(crate) fn plain_digits(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'+') {
        return Cow::Borrowed(text);
    }
    let bytes = percent_decode_str(text).filter(|&byte| !is_separator(byte));
    Cow::Owned(bytes.map(|byte| char::from(byte.to_ascii_uppercase())).collect())
}

fn is_global_digits(text: &str) -> bool {
    text.starts_with('+') && super::is_digits(&plain_digits(text)[1..])
}

/// Whether two values of the parameter `name` mean the same (RFC 3966 4, RFC 4694 4).
pub(crate) fn same_parameter(name: &str, a: &str, b: &str) -> bool {
    let is = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    let context = is(&["phone-context", "rn-context", "cic-context", "trunk-context"]);
    if is(&["ext", "rn", "cic"]) || (context && a.starts_with('+')) {
        plain_digits(a) == plain_digits(b)
    } else {
        unescape(a).eq_ignore_ascii_case(&unescape(b))
    }
}

/// A number and its parameters, borrowed as written.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Subscriber<'a> {
    number: &'a str,
    /// Empty, or starting with `;`.
    parameters: &'a str,
}

impl<'a> Subscriber<'a> {
    /// Splits the number from its parameters and judges nothing.
    pub(crate) fn split(text: &'a str) -> Self {
        let (number, parameters) = cut(text, b';');
        Self { number, parameters }
    }

    /// The number in the form in which it compares, with its `+` if it has one.
    pub(crate) fn digits(&self) -> Cow<'a, str> {
        plain_digits(self.number)
    }

    pub(crate) fn is_global(&self) -> bool {
        is_global_digits(self.number)
    }

    pub(crate) fn parameters(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        parameters(self.parameters)
    }

    /// The value of a parameter, which is empty for a flag such as `npdi`.
    pub(crate) fn parameter(&self, name: &str) -> Option<&'a str> {
        let mut all = self.parameters();
        all.find_map(|(own, value)| own.eq_ignore_ascii_case(name).then_some(value))
    }

    pub(crate) fn context(&self) -> Option<&'a str> {
        self.parameter("phone-context")
    }

    /// Checks the grammar of RFC 3966 section 3, except that a local number may lack its context:
    /// dial plans in the field send such numbers, and a table may expect them.
    pub(crate) fn check_syntax(&self) -> Result<(), UriError> {
        let local = |digits: &str| {
            !digits.is_empty()
                && digits.bytes().all(|b| b.is_ascii_hexdigit() || b == b'*' || b == b'#')
        };
        if !self.is_global() && !local(&self.digits()) {
            return Err(UriError::NotANumber(self.number.to_owned()));
        }
        check_distinct(self.parameters)?;
        for (name, value) in self.parameters() {
            let bad = || UriError::BadParameter(name.to_owned());
            if name.is_empty() || !name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-') {
                return Err(bad());
            }
            // Erratum 203 narrows `isub` to this set; as printed it takes a few more characters.
            let wider = |b: u8| name.eq_ignore_ascii_case("isub") && b"?=,".contains(&b);
            check_characters(value, |b| is_parameter_byte(b) || wider(b), "a parameter")?;
            let is_context = is_global_digits(value) || is_domain(value);
            if name.eq_ignore_ascii_case("phone-context") && !is_context {
                return Err(bad());
            }
        }
        Ok(())
    }

    /// Equality by RFC 3966 section 4.
    pub(crate) fn equivalent(&self, other: &Self) -> bool {
        let covers = |a: &Self, b: &Self| {
            a.parameters().all(|(name, value)| {
                b.parameter(name).is_some_and(|theirs| same_parameter(name, value, theirs))
            })
        };
        self.digits() == other.digits() && covers(self, other) && covers(other, self)
    }
}
