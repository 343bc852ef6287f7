//! tel, sip and sips URIs: parsing without copying, and comparison by their RFCs.

use std::borrow::Cow;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use percent_encoding::percent_decode_str;

use super::tel::Subscriber;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum UriError {
    #[error("it is not a tel, sip or sips URI")]
    Scheme,
    #[error("{0:?} is not allowed in {1}")]
    Character(char, &'static str),
    #[error("`%` is not followed by two hex digits")]
    Escape,
    #[error("it has more than one `@`")]
    SecondAt,
    #[error("nothing stands before its `@`")]
    EmptyUser,
    #[error("`{0}` is not a host")]
    Host(String),
    #[error("`{0}` is not a telephone number")]
    NotANumber(String),
    #[error("its parameter `{0}` is malformed")]
    BadParameter(String),
    #[error("its parameter `{0}` appears twice")]
    RepeatedParameter(String),
}

/// `text` up to its first `delimiter`, and the rest from there. On text as short as a URI, this is
/// several times as fast as `str::find`.
pub(super) fn cut(text: &str, delimiter: u8) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| byte == delimiter).unwrap_or(text.len()))
}

/// What stands on each side of the first `delimiter`.
fn around(text: &str, delimiter: u8) -> Option<(&str, &str)> {
    let (before, rest) = cut(text, delimiter);
    Some((before, rest.get(1..)?))
}

fn is_unreserved(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte)
}

fn is_user_byte(byte: u8) -> bool {
    is_unreserved(byte) || b"&=+$,;?/".contains(&byte)
}

pub(super) fn is_parameter_byte(byte: u8) -> bool {
    is_unreserved(byte) || b"[]/:&+$".contains(&byte)
}

/// Checks that `text` holds only `allowed` bytes and whole escapes.
pub(super) fn check_characters(
    text: &str,
    allowed: impl Fn(u8) -> bool,
    part: &'static str,
) -> Result<(), UriError> {
    let bytes = text.as_bytes();
    for (at, &byte) in bytes.iter().enumerate() {
        if byte == b'%' {
            let digits = bytes.get(at + 1..at + 3);
            if !digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)) {
                return Err(UriError::Escape);
            }
        } else if !allowed(byte) {
            let found = text.get(at..).and_then(|rest| rest.chars().next());
            return Err(UriError::Character(found.unwrap_or('\u{fffd}'), part));
        }
    }
    Ok(())
}

/// A tel URI's text as the user part of a SIP URI (RFC 3261 19.1.6).
pub(crate) fn as_user_part(text: &str) -> String {
    let escape =
        |c: char| if "#[]:".contains(c) { format!("%{:02X}", u32::from(c)) } else { c.into() };
    text.chars().map(escape).collect()
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8_lossy()
}

/// The names and values in `;a=1;b`.
pub(super) fn parameters(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let item;
        (item, rest) = cut(rest.get(1..)?, b';');
        Some(around(item, b'=').unwrap_or((item, "")))
    })
}

/// No parameter may appear twice (RFC 3261 19.1.1, RFC 3966 3).
pub(super) fn check_distinct(text: &str) -> Result<(), UriError> {
    if text.bytes().filter(|&byte| byte == b';').count() < 2 {
        return Ok(());
    }
    for (index, (name, _)) in parameters(text).enumerate().skip(1) {
        if parameters(text).take(index).any(|(other, _)| other.eq_ignore_ascii_case(name)) {
            return Err(UriError::RepeatedParameter(name.to_owned()));
        }
    }
    Ok(())
}

fn labels_are_valid(name: &str) -> bool {
    name.as_bytes().split(|&byte| byte == b'.').all(|label| {
        label.first().is_some_and(|&byte| byte != b'-')
            && label.last() != Some(&b'-')
            && label.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-')
    })
}

fn without_root(name: &str) -> &str {
    name.strip_suffix('.').unwrap_or(name)
}

/// Whether `text` is a domain name. Its last label starts with a letter, so an address is none.
pub(crate) fn is_domain(text: &str) -> bool {
    let name = without_root(text);
    let top = name.rsplit('.').next().unwrap_or(name);
    labels_are_valid(name) && top.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// Whether `host` is `domain` or a name under it.
pub(crate) fn is_within_domain(host: &str, domain: &str) -> bool {
    let (host, domain) = (without_root(host).as_bytes(), without_root(domain).as_bytes());
    host.len().checked_sub(domain.len()).is_some_and(|at| {
        host[at..].eq_ignore_ascii_case(domain) && (at == 0 || host[at - 1] == b'.')
    })
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Uri<'a> {
    Tel(Subscriber<'a>),
    Sip(SipUri<'a>),
}

impl<'a> Uri<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, UriError> {
        let (scheme, rest) = around(text, b':').ok_or(UriError::Scheme)?;
        if scheme.eq_ignore_ascii_case("sip") {
            SipUri::parse(rest, false).map(Self::Sip)
        } else if scheme.eq_ignore_ascii_case("tel") {
            let subscriber = Subscriber::split(rest);
            subscriber.check_syntax().map(|()| Self::Tel(subscriber))
        } else if scheme.eq_ignore_ascii_case("sips") {
            SipUri::parse(rest, true).map(Self::Sip)
        } else {
            Err(UriError::Scheme)
        }
    }

    /// What stands where a number would, whether or not the URI declares it to be one.
    pub(crate) fn subscriber(&self) -> Option<Subscriber<'a>> {
        match self {
            Self::Tel(subscriber) => Some(*subscriber),
            Self::Sip(sip) => sip.user.map(Subscriber::split),
        }
    }

    /// Whether the URI says that it holds a number: it is tel, or has `user=phone`.
    pub(crate) fn declares_number(&self) -> bool {
        self.sip().is_none_or(|sip| sip.user_is("phone"))
    }

    pub(crate) fn sip(&self) -> Option<&SipUri<'a>> {
        match self {
            Self::Tel(_) => None,
            Self::Sip(sip) => Some(sip),
        }
    }

    pub(crate) fn equivalent(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Tel(a), Self::Tel(b)) => a.equivalent(b),
            (Self::Sip(a), Self::Sip(b)) => a.equivalent(b),
            _ => false,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct SipUri<'a> {
    pub secure: bool,
    pub user: Option<&'a str>,
    password: Option<&'a str>,
    pub host: &'a str,
    pub port: Option<u16>,
    parameters: &'a str,
    headers: &'a str,
}

impl<'a> SipUri<'a> {
    /// Parses what follows the scheme (RFC 3261 25.1).
    fn parse(text: &'a str, secure: bool) -> Result<Self, UriError> {
        let (mut user, mut password, mut rest) = (None, None, text);
        if let Some((info, after)) = around(text, b'@') {
            if around(after, b'@').is_some() {
                return Err(UriError::SecondAt);
            }
            let name = cut(info, b':').0;
            if name.is_empty() {
                return Err(UriError::EmptyUser);
            }
            password = info.get(name.len() + 1..);
            check_characters(name, is_user_byte, "the user part")?;
            check_characters(password.unwrap_or(""), is_user_byte, "the password")?;
            (user, rest) = (Some(name), after);
        }
        let (rest, headers) = around(rest, b'?').unwrap_or((rest, ""));
        let (address, parameters) = cut(rest, b';');
        let (host, port) = host_and_port(address).ok_or_else(|| UriError::Host(address.into()))?;
        let in_list = |byte: u8| is_parameter_byte(byte) || byte == b';' || byte == b'=';
        check_characters(parameters, in_list, "a parameter")?;
        check_distinct(parameters)?;
        check_characters(headers, |byte| in_list(byte) || byte == b'?', "a header")?;
        Ok(Self { secure, user, password, host, port, parameters, headers })
    }

    /// A parameter that follows the host.
    pub(crate) fn parameter(&self, name: &str) -> Option<&'a str> {
        parameters(self.parameters)
            .find_map(|(own, value)| own.eq_ignore_ascii_case(name).then_some(value))
    }

    /// Whether the `user` parameter is `kind`.
    pub(crate) fn user_is(&self, kind: &str) -> bool {
        self.parameter("user").is_some_and(|value| value.eq_ignore_ascii_case(kind))
    }

    /// The address that the URI names, if its host is an IP address.
    pub(crate) fn address(&self) -> Option<SocketAddr> {
        let ip: IpAddr = self.host.trim_matches(['[', ']']).parse().ok()?;
        Some(SocketAddr::new(ip, self.port.unwrap_or(if self.secure { 5061 } else { 5060 })))
    }

    /// Equality by RFC 3261 19.1.4.
    pub(crate) fn has_user(&self, name: &str) -> bool {
        self.user.map(comparable) == Some(comparable(name))
    }

    fn equivalent(&self, other: &Self) -> bool {
        const NEVER_IGNORED: [&str; 5] = ["user", "ttl", "method", "maddr", "transport"];
        let agrees = |a: &Self, b: &Self| {
            parameters(a.parameters).all(|(name, value)| match b.parameter(name) {
                Some(theirs) => unescape(value).eq_ignore_ascii_case(&unescape(theirs)),
                None => !NEVER_IGNORED.iter().any(|known| name.eq_ignore_ascii_case(known)),
            })
        };
        let headers = |uri: &Self| {
            let mut all: Vec<String> =
                uri.headers.split('&').map(|header| unescape(header).to_lowercase()).collect();
            all.sort();
            all
        };
        let same_host = self.host.eq_ignore_ascii_case(other.host)
            || (self.address().is_some() && self.address() == other.address());
        self.secure == other.secure
            && self.user.map(comparable) == other.user.map(comparable)
            && self.password.map(comparable) == other.password.map(comparable)
            && same_host
            && self.port == other.port
            && agrees(self, other)
            && agrees(other, self)
            && (self.headers == other.headers || headers(self) == headers(other))
    }
}

/// Undoes the escapes that change nothing. A reserved character differs from its escape.
fn comparable(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return Cow::Borrowed(text);
    }
    let mut pieces = text.split('%');
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2).unwrap_or((piece, ""));
        match u8::from_str_radix(digits, 16) {
            Ok(byte) if is_unreserved(byte) => plain.push(char::from(byte)),
            _ => plain.extend(["%", &digits.to_ascii_uppercase()]),
        }
        plain.push_str(rest);
    }
    Cow::Owned(plain)
}

fn host_and_port(text: &str) -> Option<(&str, Option<u16>)> {
    let end = if let Some(inner) = text.strip_prefix('[') {
        let close = inner.find(']')?;
        inner[..close].parse::<Ipv6Addr>().ok()?;
        close + 2
    } else {
        let end = cut(text, b':').0.len();
        labels_are_valid(without_root(&text[..end])).then_some(end)?
    };
    let (host, rest) = text.split_at(end);
    if rest.is_empty() {
        return Some((host, None));
    }
    let port = rest.strip_prefix(':').filter(|port| super::is_digits(port))?;
    Some((host, Some(port.parse().ok()?)))
}

/// The number in a URI, or the text itself if it is none.
pub(crate) fn number_in(text: &str) -> String {
    let subscriber = Uri::parse(text).ok().and_then(|uri| uri.subscriber());
    subscriber
        .map_or_else(|| super::plain_digits(text), |subscriber| subscriber.digits())
        .into_owned()
}
