//! One peer's TCP or TLS: its listener, and its connections, which are made when needed and reused.

use std::io;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use socket2::{Domain, SockRef, Socket, Type};

use super::connection::{Broken, Connection};
use super::outbox::Batch;
use super::tls::Tls;
use crate::driver::Trouble;
use crate::wire::stream::{LONGEST, Unframed, frame};

const MOST_CONNECTIONS: usize = 256;

/// Messages that have come, end to end, and for each its place, its source and any flaw.
#[derive(Default)]
pub(super) struct Frames {
    pub bytes: Vec<u8>,
    pub each: Vec<(Range<usize>, SocketAddr, Option<Unframed>)>,
}

pub(super) struct Streams {
    pub listener: Arc<TcpListener>,
    name: Arc<str>,
    send_to: SocketAddr,
    tls: Option<Tls>,
    pub connections: Vec<Connection>,
    /// Counts broken connections, after each of which a request may need sending again.
    pub losses: Arc<AtomicU32>,
    heard: bool,
    /// Why the peer cannot work. A [`Trouble::Connect`] may pass while a target is starting.
    pub trouble: Option<Trouble>,
}

/// Closing resets the connection, so that the same two ports can be joined again at once.
fn tune(socket: SockRef<'_>) -> io::Result<()> {
    socket.set_nonblocking(true)?;
    socket.set_tcp_nodelay(true)?;
    socket.set_linger(Some(Duration::ZERO))
}

impl Streams {
    pub(super) fn bind(
        name: Arc<str>,
        listen: SocketAddr,
        send_to: SocketAddr,
        tls: Option<Tls>,
    ) -> io::Result<Self> {
        let listener = TcpListener::bind(listen)?;
        listener.set_nonblocking(true)?;
        // Set only now, so that another listener on the port is still an error.
        SockRef::from(&listener).set_reuse_port(true)?;
        let (connections, losses) = (Vec::new(), Arc::default());
        Ok(Self {
            listener: listener.into(),
            name,
            send_to,
            tls,
            connections,
            losses,
            heard: false,
            trouble: None,
        })
    }

    fn admit(&mut self, socket: TcpStream, remote: SocketAddr, ours: bool) -> Result<(), Broken> {
        let tls =
            self.tls.as_ref().map(|tls| tls.session(ours)).transpose().map_err(Broken::Tls)?;
        self.connections.push(Connection::new(socket, remote, ours, tls));
        Ok(())
    }

    /// Connects from the listening port, since a target may know its peers by that.
    fn connect(&mut self, to: SocketAddr) -> Result<(), Broken> {
        let socket = Socket::new(Domain::for_address(to), Type::STREAM, None)?;
        socket.set_reuse_address(true)?;
        socket.set_reuse_port(true)?;
        tune(SockRef::from(&socket))?;
        socket.bind(&self.listener.local_addr()?.into())?;
        match socket.connect(&to.into()) {
            Err(error) if error.raw_os_error() != Some(libc::EINPROGRESS) => Err(error.into()),
            _ => self.admit(socket.into(), to, true),
        }
    }

    fn accept(&mut self) {
        while let Ok((socket, remote)) = self.listener.accept() {
            if self.connections.len() < MOST_CONNECTIONS
                && tune(SockRef::from(&socket)).is_ok()
                && let Err(broken) = self.admit(socket, remote, false)
            {
                self.lose(remote, false, broken);
            }
        }
    }

    fn lose(&mut self, remote: SocketAddr, ours: bool, broken: Broken) {
        self.connections.retain(|connection| connection.remote != remote);
        self.losses.fetch_add(1, Ordering::Relaxed);
        let peer = self.name.to_string();
        let trouble = match broken {
            // A stranger's handshake says nothing of the target.
            Broken::Tls(cause) if remote.ip() == self.send_to.ip() => {
                Trouble::Setup(format!("TLS between peer `{peer}` and {remote} failed: {cause}"))
            }
            Broken::Io(cause) if ours && !self.heard => {
                Trouble::Connect { peer, address: remote, cause: cause.to_string() }
            }
            _ => return,
        };
        if !matches!(self.trouble, Some(Trouble::Setup(_))) {
            self.trouble = Some(trouble);
        }
    }

    /// Queues the messages. If the connection to answer on has gone, they go to `send_to`.
    pub(super) fn send(&mut self, batch: &Batch, is_named: bool) {
        let find =
            |own: &Self, to: SocketAddr| own.connections.iter().position(|own| own.remote == to);
        let to = if is_named || find(self, batch.to).is_some() { batch.to } else { self.send_to };
        if find(self, to).is_none() {
            self.accept();
        }
        let at = find(self, to)
            .map_or_else(|| self.connect(to).map(|()| self.connections.len() - 1), Ok);
        if let Err(broken) = at.and_then(|at| self.connections[at].push(&batch.bytes)) {
            self.lose(to, true, broken);
        }
    }

    fn each(&mut self, mut act: impl FnMut(&mut Connection) -> Result<(), Broken>) {
        let each = self
            .connections
            .iter_mut()
            .filter_map(|own| Some((act(own).err()?, own.remote, own.ours)));
        for (broken, remote, ours) in each.collect::<Vec<_>>() {
            self.lose(remote, ours, broken);
        }
    }

    pub(super) fn flush(&mut self) {
        self.each(Connection::flush);
    }

    /// Adds every whole message that has come to `frames`.
    pub(super) fn receive(&mut self, listener_ready: bool, space: &mut [u8], frames: &mut Frames) {
        if listener_ready {
            self.accept();
        }
        let earlier = self.trouble.take();
        self.each(|connection| {
            let filled = connection.fill(space);
            let mut take = |bytes: &[u8], flaw: Option<Unframed>| {
                let start = frames.bytes.len();
                frames.bytes.extend_from_slice(bytes);
                frames.each.push((start..frames.bytes.len(), connection.remote, flaw));
            };
            let mut rest = &connection.inbox[..];
            loop {
                match frame(rest) {
                    Ok(Some(range)) => {
                        take(&rest[range.clone()], None);
                        rest = &rest[range.end..];
                    }
                    Ok(None) => break,
                    Err(flaw) => {
                        take(&rest[..rest.len().min(LONGEST)], Some(flaw));
                        return Err(io::Error::other(flaw).into());
                    }
                }
            }
            connection.inbox.drain(..connection.inbox.len() - rest.len());
            filled
        });
        self.heard |= !frames.each.is_empty();
        // A target may answer and close at once.
        self.trouble.take_if(|trouble| self.heard && matches!(trouble, Trouble::Connect { .. }));
        self.trouble = earlier.or(self.trouble.take());
    }
}
