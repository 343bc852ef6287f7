//! One TCP connection, with or without TLS, that never blocks.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::Arc;

/// A target that stops reading loses its connection once this much waits for it.
const MOST_UNSENT: usize = 64 << 20;
/// The most that one turn reads, so that a flood cannot stop the clock.
const MOST_READ: usize = 1 << 20;

pub(super) enum Broken {
    Io(io::Error),
    Tls(String),
}

impl From<io::Error> for Broken {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(super) struct Connection {
    pub socket: Arc<TcpStream>,
    pub remote: SocketAddr,
    /// We made it, rather than the target.
    pub ours: bool,
    tls: Option<rustls::Connection>,
    /// What has come and is not yet a whole message.
    pub inbox: Vec<u8>,
    unsent: Vec<u8>,
}

/// `None` if it would block.
fn attempt(result: io::Result<usize>) -> io::Result<Option<usize>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {
            Ok(None)
        }
        Ok(0) => Err(io::Error::new(ErrorKind::UnexpectedEof, "the connection was closed")),
        result => result.map(Some),
    }
}

impl Connection {
    pub(super) fn new(
        socket: TcpStream,
        remote: SocketAddr,
        ours: bool,
        mut tls: Option<rustls::Connection>,
    ) -> Self {
        tls.iter_mut().for_each(|tls| tls.set_buffer_limit(Some(MOST_UNSENT)));
        Self { socket: socket.into(), remote, ours, tls, inbox: Vec::new(), unsent: Vec::new() }
    }

    pub(super) fn wants_write(&self) -> bool {
        self.tls.as_ref().map_or(!self.unsent.is_empty(), |tls| tls.wants_write())
    }

    pub(super) fn push(&mut self, bytes: &[u8]) -> Result<(), Broken> {
        match &mut self.tls {
            Some(tls) => tls.writer().write_all(bytes)?,
            None if self.unsent.len() > MOST_UNSENT => {
                Err(io::Error::other("the target has stopped reading"))?
            }
            None => self.unsent.extend_from_slice(bytes),
        }
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Result<(), Broken> {
        while self.wants_write() {
            let written = match &mut self.tls {
                Some(tls) => attempt(tls.write_tls(&mut &*self.socket))?,
                None => attempt((&*self.socket).write(&self.unsent))?,
            };
            let Some(written) = written else { break };
            self.unsent.drain(..written.min(self.unsent.len()));
        }
        Ok(())
    }

    /// Adds what has come to the inbox. What came before an error is kept.
    pub(super) fn fill(&mut self, space: &mut [u8]) -> Result<(), Broken> {
        let mut taken = 0;
        while taken < MOST_READ {
            let Some(tls) = &mut self.tls else {
                let Some(length) = attempt((&*self.socket).read(space))? else { break };
                self.inbox.extend_from_slice(&space[..length]);
                taken += if length < space.len() { MOST_READ } else { length };
                continue;
            };
            let Some(length) = attempt(tls.read_tls(&mut &*self.socket))? else { break };
            taken += length;
            if let Err(error) = tls.process_new_packets() {
                let _ = tls.write_tls(&mut &*self.socket);
                return Err(Broken::Tls(error.to_string()));
            }
            while let Some(length) = attempt(tls.reader().read(space))? {
                self.inbox.extend_from_slice(&space[..length]);
            }
        }
        Ok(())
    }
}
