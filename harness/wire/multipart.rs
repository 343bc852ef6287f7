//! `multipart/mixed` bodies (RFC 2046 5.1), whose parts may be binary.

use memchr::memmem;

use super::{Message, Name, header};

pub(crate) const CONTENT_TYPE: &str = "multipart/mixed;boundary=dialproof-part";
const DELIMITER: &[u8] = b"--dialproof-part";

/// Joins parts, each given as its header lines and its content.
pub(crate) fn join(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut body = Vec::new();
    for (headers, content) in parts {
        for piece in [DELIMITER, b"\r\n", headers.as_bytes(), b"\r\n\r\n", content, b"\r\n"] {
            body.extend_from_slice(piece);
        }
    }
    [&body, DELIMITER, b"--\r\n"].concat()
}

/// The content of the given media type: the message's whole body, or one part of it.
pub(crate) fn content<'a>(message: &Message<'a>, media_type: &str) -> Option<&'a [u8]> {
    part(message, media_type).map(|(_, content)| content)
}

/// The same, after its whole Content-Type.
pub(crate) fn part<'a>(message: &Message<'a>, media_type: &str) -> Option<(&'a [u8], &'a [u8])> {
    let is_wanted = |value: &[u8]| header::head(value).eq_ignore_ascii_case(media_type.as_bytes());
    let content_type = message.first(Name::ContentType)?;
    if is_wanted(content_type) {
        return Some((content_type, message.body));
    }
    // The line break before a delimiter belongs to the delimiter, not to the part.
    let delimiter = [b"\r\n--", header::parameter(content_type, "boundary")?].concat();
    let mut rest = match message.body.strip_prefix(&delimiter[2..]) {
        Some(rest) => rest,
        None => &message.body[memmem::find(message.body, &delimiter)? + delimiter.len()..],
    };
    while !rest.starts_with(b"--") {
        let end = memmem::find(rest, &delimiter)?;
        let part = &rest[..end];
        rest = &rest[end + delimiter.len()..];
        let Some(gap) = memmem::find(part, b"\r\n\r\n") else { continue };
        let wanted = part[..gap].split(|&byte| byte == b'\n').find_map(|line| {
            let (name, value) = line.split_at(memchr::memchr(b':', line)?);
            (Name::of(name.trim_ascii()) == Name::ContentType && is_wanted(&value[1..]))
                .then(|| &value[1..])
        });
        if let Some(content_type) = wanted {
            return Some((content_type, &part[gap + 4..]));
        }
    }
    None
}
