//! Reads the SIP messages in a capture file, whatever carries them.

mod file;
mod fragments;
mod network;
mod streams;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::net::SocketAddr;
use std::time::Duration;

use self::network::Network;
use crate::wire::header;

/// One SIP message, not yet parsed.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Captured<'a> {
    /// The frame that completed it, counted from 1 as Wireshark does.
    pub frame: u64,
    /// Since 1970.
    pub at: Duration,
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub bytes: &'a [u8],
}

/// What a capture held besides its messages.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Extent {
    pub frames: u64,
    pub messages: u64,
    /// TCP segments that look like TLS.
    pub encrypted: u64,
    /// SIP that is not all there: cut by the snap length, or missing a segment or fragment.
    pub partial: u64,
    /// Frames of a link type that we do not read.
    pub foreign: u64,
    /// Why the file could not be read to its end.
    pub cut: Option<String>,
}

/// Whether `bytes` start with a SIP request line or status line.
fn starts_message(bytes: &[u8]) -> bool {
    if bytes.starts_with(b"SIP/2.0 ") {
        return true;
    }
    let method = bytes
        .iter()
        .take(24)
        .position(|&byte| byte == b' ')
        .filter(|&end| header::is_token(&bytes[..end]));
    let line =
        method.and_then(|_| memchr::memchr(b'\n', bytes)).map(|end| bytes[..end].trim_ascii_end());
    line.is_some_and(|line| line.ends_with(b" SIP/2.0"))
}

/// Gives each message to `take`, until that returns false. An error means that this is no capture.
pub(crate) fn read(
    source: Box<dyn Read + '_>,
    take: &mut dyn FnMut(&Captured<'_>) -> bool,
) -> Result<Extent, String> {
    let mut network = Network::new(take);
    let cut = file::read(source, &mut |frame| network.take_frame(frame))?;
    Ok(Extent { cut, ..network.finish() })
}
