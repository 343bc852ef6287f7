//! Writes SIP messages into a caller's buffer.

use super::{Message, Name};

/// A message being written. It is complete after [`Writer::body`] or [`Writer::end`].
pub(crate) struct Writer<'a>(&'a mut Vec<u8>);

impl<'a> Writer<'a> {
    /// Starts a request, replacing what `buffer` held.
    pub(crate) fn request(buffer: &'a mut Vec<u8>, method: &[u8], uri: &[u8]) -> Self {
        buffer.clear();
        let mut writer = Self(buffer);
        writer.line(&[method, b" ", uri, b" SIP/2.0"]);
        writer
    }

    /// Starts a response with nothing but its status line, replacing what `buffer` held.
    pub(crate) fn status(buffer: &'a mut Vec<u8>, status: u16, reason: &[u8]) -> Self {
        buffer.clear();
        let mut writer = Self(buffer);
        writer.line(&[b"SIP/2.0 ", itoa::Buffer::new().format(status).as_bytes(), b" ", reason]);
        writer
    }

    /// Starts the response to `request` (RFC 3261 8.2.6.2), adding `tag` if its To has none.
    pub(crate) fn response(
        buffer: &'a mut Vec<u8>,
        request: &Message<'_>,
        status: u16,
        tag: &[u8],
    ) -> Self {
        let mut writer = Self::status(buffer, status, reason_phrase(status).as_bytes());
        for via in request.lines(Name::Via) {
            writer.line(&[b"Via: ", via]);
        }
        writer.line(&[b"From: ", request.from]);
        match request.to_tag() {
            Some(_) => writer.line(&[b"To: ", request.to]),
            None => writer.line(&[b"To: ", request.to, b";tag=", tag]),
        };
        writer.line(&[b"Call-ID: ", request.call_id]).cseq(request.sequence, request.method);
        writer
    }

    #[inline(always)]
    pub(crate) fn line(&mut self, parts: &[&[u8]]) -> &mut Self {
        for part in parts {
            self.0.extend_from_slice(part);
        }
        self.0.extend_from_slice(b"\r\n");
        self
    }

    pub(crate) fn cseq(&mut self, sequence: u32, method: &[u8]) -> &mut Self {
        self.line(&[b"CSeq: ", itoa::Buffer::new().format(sequence).as_bytes(), b" ", method])
    }

    /// Ends the headers and adds a body, whose Content-Type the caller has written.
    pub(crate) fn body(&mut self, body: &[u8]) {
        let mut length = itoa::Buffer::new();
        self.line(&[b"Content-Length: ", length.format(body.len()).as_bytes(), b"\r\n"]);
        self.0.extend_from_slice(body);
    }

    pub(crate) fn end(&mut self) {
        self.0.extend_from_slice(b"Content-Length: 0\r\n\r\n");
    }
}

fn reason_phrase(status: u16) -> &'static str {
    match status {
        100 => "Trying",
        180 => "Ringing",
        200 => "OK",
        302 => "Moved Temporarily",
        400 => "Bad Request",
        403 => "Forbidden",
        404 => "Not Found",
        405 => "Method Not Allowed",
        416 => "Unsupported URI Scheme",
        420 => "Bad Extension",
        480 => "Temporarily Unavailable",
        481 => "Call/Transaction Does Not Exist",
        483 => "Too Many Hops",
        484 => "Address Incomplete",
        486 => "Busy Here",
        487 => "Request Terminated",
        408 => "Request Timeout",
        500 => "Server Internal Error",
        603 => "Decline",
        503 => "Service Unavailable",
        _ => "Refused",
    }
}
