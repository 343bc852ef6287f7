//! Dialproof's end of one worker process.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::fs::FileExt;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use super::protocol::{Answer, BREACH, FILE_SIZE, HEADER, frame, frames, pairs};
use crate::call::Breach;
use crate::driver::{Stop, Trouble};

/// How often a wait looks at the worker's progress.
const GLANCE: Duration = Duration::from_millis(20);
const LOADING_LIMIT: Duration = Duration::from_secs(30);

/// All that it takes to start a worker.
pub(super) struct Recipe {
    /// The library, for messages.
    pub name: String,
    pub arguments: Vec<OsString>,
    pub folder: PathBuf,
    pub settings: Vec<u8>,
    pub log: PathBuf,
}

pub(super) struct Worker {
    child: Child,
    socket: UnixStream,
    file: File,
    /// The answers to the last batch, in frames.
    pub answers: Vec<u8>,
    pub offered: Vec<String>,
}

fn shared_file() -> io::Result<File> {
    #[cfg(target_os = "linux")]
    let file = File::from(rustix::fs::memfd_create("answers", rustix::fs::MemfdFlags::CLOEXEC)?);
    #[cfg(not(target_os = "linux"))]
    let file = tempfile::tempfile()?;
    file.set_len(FILE_SIZE as u64)?;
    Ok(file)
}

impl Worker {
    fn spawn(recipe: &Recipe) -> io::Result<Self> {
        let ((socket, theirs), file) = (UnixStream::pair()?, shared_file()?);
        socket.set_read_timeout(Some(GLANCE))?;
        socket.set_write_timeout(Some(LOADING_LIMIT))?;
        let child = Command::new(std::env::current_exe()?)
            .args(&recipe.arguments)
            .current_dir(&recipe.folder)
            .stdin(OwnedFd::from(theirs))
            .stdout(file.try_clone()?)
            .stderr(File::options().create(true).append(true).open(&recipe.log)?)
            .process_group(0)
            .spawn()?;
        Ok(Self { child, socket, file, answers: Vec::new(), offered: Vec::new() })
    }

    pub(super) fn start(recipe: &Recipe, stop: &Stop) -> Result<Self, Trouble> {
        let mut worker =
            Self::spawn(recipe).map_err(|cause| Trouble::System("cannot start a worker", cause))?;
        let unusable = |why: String| Trouble::Library(format!("{} {why}", recipe.name));
        match worker.exchange(&recipe.settings, 1, LOADING_LIMIT, stop) {
            Err(_) if stop.requested() => return Err(Trouble::Interrupted),
            result => result.map_err(|what| {
                Trouble::Library(format!("{}: {what} as it was loaded", recipe.name))
            })?,
        }
        let hello = frames(&worker.answers).next().and_then(Answer::read);
        let hello = hello.ok_or_else(|| unusable("damaged the worker's memory".into()))?;
        let values: Vec<String> =
            pairs(hello.pairs).map(|(_, value)| String::from_utf8_lossy(value).into()).collect();
        if hello.status == BREACH {
            return Err(unusable(values.concat()));
        }
        worker.offered = values;
        Ok(worker)
    }

    /// How many answers there are, and where they end.
    fn progress(&self) -> (usize, usize) {
        let mut header = [0; HEADER];
        let _ = self.file.read_exact_at(&mut header, 0);
        let word = u64::from_ne_bytes(header);
        ((word >> 32) as usize, (word as u32 as usize).clamp(HEADER, FILE_SIZE))
    }

    /// Sends `count` requests and collects the answers. An error says what the library did instead
    /// of answering the next one, and the worker is then of no more use.
    pub(super) fn exchange(
        &mut self,
        requests: &[u8],
        count: usize,
        limit: Duration,
        stop: &Stop,
    ) -> Result<(), Breach> {
        self.answers.clear();
        frame(&mut self.answers, |out| out.extend_from_slice(requests));
        let sent = self
            .file
            .write_all_at(&[0; HEADER], 0)
            .and_then(|()| self.socket.write_all(&self.answers));
        let (mut seen, mut since) = (0, Instant::now());
        let result = loop {
            let gone =
                sent.is_err() || self.socket.read(&mut [0; 64]).is_ok_and(|length| length == 0);
            let (done, _) = self.progress();
            if done >= count {
                break Ok(());
            }
            if done != seen {
                (seen, since) = (done, Instant::now());
            }
            if let Ok(Some(status)) = self.child.try_wait() {
                let name = |signal: i32| {
                    signal_hook::low_level::signal_name(signal)
                        .map_or(format!("signal {signal}"), Into::into)
                };
                break Err(status
                    .signal()
                    .map_or(Breach::Exited(status), |s| Breach::Crashed(name(s))));
            }
            if since.elapsed() > limit || stop.requested() {
                self.kill();
                break Err(Breach::Hung(limit));
            }
            if gone {
                std::thread::sleep(Duration::from_micros(200));
            }
        };
        self.answers.resize(self.progress().1 - HEADER, 0);
        if self.file.read_exact_at(&mut self.answers, HEADER as u64).is_err() {
            self.answers.clear();
        }
        result
    }

    fn kill(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
            let _ = self.child.wait();
        }
    }
}

impl Drop for Worker {
    /// Lets the worker end by itself if it will, so that a library built for coverage writes its data.
    fn drop(&mut self) {
        let _ = self.socket.shutdown(std::net::Shutdown::Both);
        let began = Instant::now();
        while matches!(self.child.try_wait(), Ok(None)) && began.elapsed() < Duration::from_secs(1)
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.kill();
    }
}
