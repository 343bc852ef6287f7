//! Messages as bytes: SIP, and the SDP and multipart bodies that it carries.

pub(crate) mod header;
pub(crate) mod isup;
mod message;
pub(crate) mod multipart;
pub(crate) mod qsig;
pub(crate) mod sdp;
pub(crate) mod stream;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use message::{Header, Message, Name, Start};
pub(crate) use writer::Writer;

/// Bytes as text, with a replacement character for whatever is not UTF-8.
pub(crate) fn text(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    // The strict check is much the faster, and nearly always passes.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Into::into)
}
