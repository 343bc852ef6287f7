//! Finds where a SIP message ends in a byte stream (RFC 3261 18.3).

use memchr::memmem;

use super::{Name, header};

/// Far above any real message. A stream that goes past it is cut off.
pub(crate) const LONGEST: usize = 65_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unframed {
    #[error("it is longer than {LONGEST} bytes")]
    TooLong,
    #[error("its Content-Length is not a number")]
    Length,
}

/// Where the first message lies in `bytes`, or `None` if it is not all there yet. The blank lines of
/// keep-alives come back as an empty range at their end.
pub(crate) fn frame(bytes: &[u8]) -> Result<Option<std::ops::Range<usize>>, Unframed> {
    let blank = bytes.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
    if blank > 0 {
        return Ok(Some(blank..blank));
    }
    let Some(end) = memmem::find(&bytes[..bytes.len().min(LONGEST)], b"\r\n\r\n") else {
        return if bytes.len() >= LONGEST { Err(Unframed::TooLong) } else { Ok(None) };
    };
    let mut length = 0;
    // The header is nearly always the last.
    let mut rest = &bytes[..end];
    while let Some(at) = memchr::memrchr(b'\n', rest) {
        let line = &rest[at + 1..];
        if let Some(colon) = memchr::memchr(b':', line)
            && Name::of(line[..colon].trim_ascii_end()) == Name::ContentLength
        {
            let value = &bytes[at + colon + 2..end];
            let digits =
                value.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or(&[]);
            length = header::decimal(digits).ok_or(Unframed::Length)? as usize;
            break;
        }
        rest = &rest[..at];
    }
    match end + 4 + length {
        total if total > LONGEST => Err(Unframed::TooLong),
        total => Ok((total <= bytes.len()).then_some(0..total)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_come_out_whole_wherever_the_stream_is_split() {
        let messages = [
            "A b\r\nl :\r\n 4\r\nX: y\r\n\r\n\r\n\r\n",
            "C d\r\nX-Content-Length: 9\r\n\r\n",
            "E f\r\ncontent-length: 1\r\n\r\nz",
        ];
        let stream = format!("\r\n\r\n{}{}\r\n{}", messages[0], messages[1], messages[2]);
        for split in 0..stream.len() {
            let (mut held, mut found) = (Vec::new(), Vec::new());
            for part in [&stream[..split], &stream[split..]] {
                held.extend(part.bytes());
                while let Some(range) = frame(&held).unwrap() {
                    found.extend(
                        (!range.is_empty())
                            .then(|| String::from_utf8(held[range.clone()].to_vec()).unwrap()),
                    );
                    held.drain(..range.end);
                }
            }
            assert_eq!(found, messages, "{split}");
        }
    }

    #[test]
    fn an_endless_or_oversized_message_is_cut_off() {
        assert_eq!(frame(&[b'a'; LONGEST]), Err(Unframed::TooLong));
        assert_eq!(frame(b"A b\r\nl: 70000\r\n\r\n"), Err(Unframed::TooLong));
        assert_eq!(frame(b"A b\r\nl: -1\r\n\r\n"), Err(Unframed::Length));
    }
}
