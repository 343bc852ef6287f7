//! Frames a SIP message and finds its headers, borrowing every byte from the datagram.
//!
//! Only what transactions need is checked here. A message with a bad URI still parses, so that
//! the call can be answered and the URI shown as evidence.

use smallvec::SmallVec;

use super::header;

/// The headers that Dialproof acts on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Name {
    Via,
    From,
    To,
    CallId,
    CSeq,
    Contact,
    MaxForwards,
    ContentType,
    ContentLength,
    Route,
    RecordRoute,
    Require,
    Asserted,
    Preferred,
    Privacy,
    SessionExpires,
    Other,
}

const NAMES: [(Name, &str); 16] = [
    (Name::Via, "Via"),
    (Name::From, "From"),
    (Name::To, "To"),
    (Name::CallId, "Call-ID"),
    (Name::CSeq, "CSeq"),
    (Name::Contact, "Contact"),
    (Name::MaxForwards, "Max-Forwards"),
    (Name::ContentType, "Content-Type"),
    (Name::ContentLength, "Content-Length"),
    (Name::Route, "Route"),
    (Name::RecordRoute, "Record-Route"),
    (Name::Require, "Require"),
    (Name::Asserted, "P-Asserted-Identity"),
    (Name::Preferred, "P-Preferred-Identity"),
    (Name::Privacy, "Privacy"),
    (Name::SessionExpires, "Session-Expires"),
];

/// The full name for a compact one, from IANA's SIP header registry.
fn expand(name: &[u8]) -> &[u8] {
    let [letter] = name else { return name };
    match letter.to_ascii_lowercase() {
        b'a' => b"Accept-Contact",
        b'b' => b"Referred-By",
        b'c' => b"Content-Type",
        b'd' => b"Request-Disposition",
        b'e' => b"Content-Encoding",
        b'f' => b"From",
        b'i' => b"Call-ID",
        b'j' => b"Reject-Contact",
        b'k' => b"Supported",
        b'l' => b"Content-Length",
        b'm' => b"Contact",
        b'o' => b"Event",
        b'r' => b"Refer-To",
        b's' => b"Subject",
        b't' => b"To",
        b'u' => b"Allow-Events",
        b'v' => b"Via",
        b'x' => b"Session-Expires",
        b'y' => b"Identity",
        _ => name,
    }
}

impl Name {
    pub(crate) fn of(name: &[u8]) -> Self {
        // The usual spellings of the commonest headers are matched without a search.
        match name {
            b"Via" => return Self::Via,
            b"From" => return Self::From,
            b"To" => return Self::To,
            b"Call-ID" => return Self::CallId,
            b"CSeq" => return Self::CSeq,
            b"Content-Length" => return Self::ContentLength,
            b"Contact" => return Self::Contact,
            b"Max-Forwards" => return Self::MaxForwards,
            b"Content-Type" => return Self::ContentType,
            b"Supported" | b"X-Dialproof" => return Self::Other,
            _ => {}
        }
        let name = expand(name);
        let known = NAMES.iter().find(|(_, text)| text.as_bytes().eq_ignore_ascii_case(name));
        known.map_or(Self::Other, |&(name, _)| name)
    }

    pub(crate) fn text(self) -> &'static str {
        NAMES.iter().find(|(name, _)| *name == self).map_or("", |(_, text)| text)
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Header<'a> {
    pub name: Name,
    /// The name as written.
    pub label: &'a [u8],
    /// Trimmed at both ends. The line breaks of a folded value are still in it.
    pub value: &'a [u8],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start<'a> {
    Request { method: &'a [u8], uri: &'a [u8] },
    Response { status: u16, reason: &'a [u8] },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Malformed {
    #[error("its first line is neither a request line nor a status line")]
    StartLine,
    #[error("a header line has no name and colon")]
    HeaderLine,
    #[error("no empty line ends its headers")]
    Unterminated,
    #[error("it has no {0} header")]
    Missing(&'static str),
    #[error("it has more than one {0} header")]
    Repeated(&'static str),
    #[error("its CSeq is malformed or names another method")]
    CSeq,
    #[error("its Content-Length is not a number, or is more than its body")]
    ContentLength,
}

#[derive(Debug)]
pub(crate) struct Message<'a> {
    pub raw: &'a [u8],
    pub start: Start<'a>,
    pub headers: SmallVec<[Header<'a>; 16]>,
    pub body: &'a [u8],
    /// The value of the first Via line.
    pub via: &'a [u8],
    pub from: &'a [u8],
    pub to: &'a [u8],
    pub call_id: &'a [u8],
    pub sequence: u32,
    /// The method in CSeq, which a response shares with its request.
    pub method: &'a [u8],
    to_tag: Option<&'a [u8]>,
    /// For each [`Name`], the stretch of `headers` that holds its lines, so that few are searched.
    stretches: [(u32, u32); NAMES.len() + 1],
}

impl<'a> Message<'a> {
    pub(crate) fn parse(raw: &'a [u8]) -> Result<Self, Malformed> {
        let text = raw.trim_ascii_start();
        let mut line_ends = memchr::memchr_iter(b'\n', text);
        let first_end = line_ends.next().ok_or(Malformed::StartLine)?;
        let mut message = Self {
            raw,
            start: start_line(text[..first_end].trim_ascii_end()).ok_or(Malformed::StartLine)?,
            headers: SmallVec::new(),
            body: &[],
            via: &[],
            from: &[],
            to: &[],
            call_id: &[],
            sequence: 0,
            method: &[],
            to_tag: None,
            stretches: Default::default(),
        };
        let mut at = first_end + 1;
        loop {
            let end = line_ends.next().ok_or(Malformed::Unterminated)?;
            let line = &text[at..end];
            if line.is_empty() || line == b"\r" {
                message.body = &text[end + 1..];
                break;
            }
            if !matches!(text.get(end + 1), Some(b' ' | b'\t')) {
                let header = header_line(line).ok_or(Malformed::HeaderLine)?;
                let (place, (first, past)) =
                    (message.headers.len() as u32, &mut message.stretches[header.name as usize]);
                (*first, *past) = (if *past == 0 { place } else { *first }, place + 1);
                message.headers.push(header);
                at = end + 1;
            }
        }
        message.read_mandatory()?;
        Ok(message)
    }

    fn read_mandatory(&mut self) -> Result<(), Malformed> {
        self.via = self.first(Name::Via).ok_or(Malformed::Missing("Via"))?;
        self.from = self.single(Name::From)?;
        self.to = self.single(Name::To)?;
        self.to_tag = header::tag(self.to);
        self.call_id = self.single(Name::CallId)?;
        let cseq = self.single(Name::CSeq)?;
        let gap = cseq.iter().position(u8::is_ascii_whitespace).ok_or(Malformed::CSeq)?;
        self.sequence = header::decimal(&cseq[..gap]).ok_or(Malformed::CSeq)?;
        self.method = cseq[gap..].trim_ascii_start();
        if matches!(self.start, Start::Request { method, .. } if method != self.method) {
            return Err(Malformed::CSeq);
        }
        // RFC 3261 18.3: a datagram's surplus is dropped, and a shortfall is an error.
        if let Some(length) = self.first(Name::ContentLength) {
            let body = header::decimal(length).and_then(|n| self.body.get(..n as usize));
            self.body = body.ok_or(Malformed::ContentLength)?;
        }
        Ok(())
    }

    fn single(&self, name: Name) -> Result<&'a [u8], Malformed> {
        let mut lines = self.lines(name);
        match (lines.next(), lines.next()) {
            (Some(_), Some(_)) => Err(Malformed::Repeated(name.text())),
            (Some(value), None) if !value.is_empty() => Ok(value),
            _ => Err(Malformed::Missing(name.text())),
        }
    }

    /// The value of each line of one header.
    pub(crate) fn lines(&self, name: Name) -> impl Iterator<Item = &'a [u8]> {
        let (first, past) = self.stretches[name as usize];
        self.headers[first as usize..past as usize]
            .iter()
            .filter(move |header| header.name == name)
            .map(|header| header.value)
    }

    pub(crate) fn first(&self, name: Name) -> Option<&'a [u8]> {
        self.lines(name).next()
    }

    /// Every value of a list header, whether on one line or several.
    pub(crate) fn values(&self, name: Name) -> impl Iterator<Item = &'a [u8]> {
        self.lines(name).flat_map(header::list)
    }

    /// The lines of any header, by its full or compact name.
    pub(crate) fn lines_named(&self, name: &str) -> impl Iterator<Item = &'a [u8]> {
        let name = expand(name.as_bytes());
        let matching = self.headers.iter().filter(|h| expand(h.label).eq_ignore_ascii_case(name));
        matching.map(|header| header.value)
    }

    /// The URIs in Contact. The highest q comes first, and equals keep their order (RFC 3261 8.1.3.4).
    pub(crate) fn contacts(&self) -> Vec<String> {
        let q = |value: &[u8]| {
            header::parameter(value, "q")
                .and_then(|q| super::text(q).parse().ok())
                .unwrap_or(1.0f32)
        };
        let mut contacts: Vec<&[u8]> = self.values(Name::Contact).collect();
        contacts.sort_by(|a, b| q(b).total_cmp(&q(a)));
        contacts.into_iter().map(|value| super::text(header::uri(value)).into()).collect()
    }

    /// The branch of the topmost Via.
    pub(crate) fn branch(&self) -> Option<&'a [u8]> {
        header::parameter(header::list(self.via).next()?, "branch")
    }

    pub(crate) fn to_tag(&self) -> Option<&'a [u8]> {
        self.to_tag
    }

    /// The Request-URI, which is empty in a response.
    pub(crate) fn uri(&self) -> &'a [u8] {
        match self.start {
            Start::Request { uri, .. } => uri,
            Start::Response { .. } => &[],
        }
    }
}

fn start_line(line: &[u8]) -> Option<Start<'_>> {
    const VERSION: &[u8] = b"SIP/2.0";
    let (first, rest) = line.split_at(memchr::memchr(b' ', line)?);
    if first.eq_ignore_ascii_case(VERSION) {
        let (code, reason) = rest[1..].split_at_checked(3)?;
        let status = header::decimal(code).filter(|status| (100..700).contains(status))? as u16;
        let separated = reason.first().is_none_or(|&byte| byte == b' ');
        return separated.then(|| Start::Response { status, reason: reason.trim_ascii_start() });
    }
    let (uri, version) = rest.split_at(memchr::memrchr(b' ', rest)?);
    let valid = header::is_token(first) && version[1..].eq_ignore_ascii_case(VERSION);
    valid.then_some(Start::Request { method: first, uri: uri.get(1..)? })
}

fn header_line(line: &[u8]) -> Option<Header<'_>> {
    let colon = line.iter().position(|&byte| byte == b':')?;
    let label = line[..colon].trim_ascii_end();
    let name = Name::of(label);
    let valid = name != Name::Other || header::is_token(label);
    valid.then(|| Header { name, label, value: line[colon + 1..].trim_ascii() })
}
