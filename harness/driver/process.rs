//! Runs a target's command and makes sure that it does not outlive us.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};

use super::{Stop, Trouble};

/// How long the target gets to end after SIGTERM.
const GRACE: Duration = Duration::from_secs(3);

/// Stops a process group once its own input closes, which happens however Dialproof dies.
const GUARD: &str = r#"read -r _; kill -s TERM -- "-$0" && sleep 3 && kill -s KILL -- "-$0""#;

/// Holds a command back until its guard is in place, and never runs it if Dialproof dies first.
const GATE: &str = r#"read -r _ && exec sh -c "$0" </dev/null"#;

/// A running command, in a process group of its own. Dropping it stops the group.
pub(crate) struct Process {
    child: Child,
    guard: Option<Child>,
    command: String,
    log: PathBuf,
}

impl Process {
    /// Runs `command` in `folder` through the shell, with its output in `log`.
    pub(crate) fn start(
        command: &str,
        variables: &[(&str, &str)],
        folder: &Path,
        log: &Path,
    ) -> Result<Self, Trouble> {
        let failed =
            |cause: std::io::Error| Trouble::System("cannot run the target's command", cause);
        let output = File::options().create(true).append(true).open(log).map_err(failed)?;
        let child = Command::new("sh")
            .args(["-c", GATE, command])
            .envs(variables.iter().copied())
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stderr(output.try_clone().map_err(failed)?)
            .stdout(output)
            .process_group(0)
            .spawn()
            .map_err(failed)?;
        let mut process = Self { child, guard: None, command: command.into(), log: log.into() };
        let guard = Command::new("sh")
            .args(["-c", GUARD, &process.child.id().to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn();
        process.guard = Some(guard.map_err(failed)?);
        if let Some(mut gate) = process.child.stdin.take() {
            gate.write_all(b"\n").map_err(failed)?;
        }
        Ok(process)
    }

    /// An error if the command has ended.
    pub(crate) fn check(&mut self) -> Result<(), Trouble> {
        match self.child.try_wait() {
            Ok(Some(status)) if status.success() => {
                Err(self.trouble("ended; it must stay in the foreground".into()))
            }
            Ok(Some(status)) => Err(self.report(format!("died ({status})"), true)),
            _ => Ok(()),
        }
    }

    /// Waits for a command that is meant to end.
    pub(crate) fn finish(mut self, stop: &Stop) -> Result<(), Trouble> {
        while !stop.requested() {
            match self.child.try_wait() {
                Ok(Some(status)) if status.success() => return Ok(()),
                Ok(Some(status)) => return Err(self.trouble(format!("failed ({status})"))),
                _ => std::thread::sleep(Duration::from_millis(5)),
            }
        }
        Err(Trouble::Interrupted)
    }

    pub(crate) fn trouble(&self, what: String) -> Trouble {
        self.report(what, false)
    }

    /// Says that the command did `what`, and quotes the end of its log.
    fn report(&self, what: String, died: bool) -> Trouble {
        let mut end = Vec::new();
        if let Ok(mut log) = File::open(&self.log) {
            let _ = log.seek(SeekFrom::End(-2048));
            let _ = log.take(2048).read_to_end(&mut end);
        }
        let end = String::from_utf8_lossy(&end);
        let lines: Vec<&str> = end.lines().filter(|line| !line.trim().is_empty()).collect();
        let last = &lines[lines.len().saturating_sub(6)..];
        let tail = last.iter().flat_map(|line| ["\n  | ", line]).collect();
        Trouble::Start { command: self.command.clone(), died, what, log: self.log.clone(), tail }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let group = Pid::from_child(&self.child);
        let _ = kill_process_group(group, Signal::TERM);
        let deadline = Instant::now() + GRACE;
        loop {
            let _ = self.child.try_wait();
            // Where we adopt orphans, they stay in the group until we reap them.
            let no_hang = rustix::process::WaitOptions::NOHANG;
            while matches!(rustix::process::waitpgid(group, no_hang), Ok(Some(_))) {}
            if test_kill_process_group(group).is_err() {
                break;
            }
            if Instant::now() > deadline {
                let _ = kill_process_group(group, Signal::KILL);
                let _ = self.child.wait();
                break;
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        if let Some(guard) = &mut self.guard {
            let _ = guard.kill();
            let _ = guard.wait();
        }
    }
}

/// Makes the target's orphans our children, so that stopping it need not wait for `init` to reap
/// them. In a container, nothing may ever do so.
pub(crate) fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
}
