//! Runs the `dialproof` binary as a user would, in a folder of its own.

use std::any::Any;
use std::net::UdpSocket;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{PoisonError, RwLock};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

pub const DIALPROOF: &str = env!("CARGO_BIN_EXE_dialproof");

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A free port below the range that the kernel hands out, so nothing takes it before the test does.
pub fn free_port() -> u16 {
    static TAKEN: AtomicU32 = AtomicU32::new(0);
    loop {
        let offset =
            (std::process::id() % 60 * 200 + TAKEN.fetch_add(1, Ordering::Relaxed)) % 12_000;
        let port = 20_000 + offset as u16;
        if UdpSocket::bind(("127.0.0.1", port)).is_ok()
            && std::net::TcpListener::bind(("127.0.0.1", port)).is_ok()
        {
            return port;
        }
    }
}

/// Replaces the ports 5060, 5061 and 5071 to 5099 with free ones, alike in all the texts.
pub fn on_free_ports<const N: usize>(mut texts: [String; N]) -> [String; N] {
    for fixed in [5060, 5061].into_iter().chain(5071..5100) {
        let forms = [format!(":{fixed}"), format!("== {fixed}"), format!("!= {fixed}")];
        if texts.iter().any(|text| text.contains(&forms[0])) {
            let port = free_port().to_string();
            for (text, form) in texts.iter_mut().zip(std::iter::repeat(&forms)) {
                for old in form {
                    *text = text.replace(old, &old.replace(&fixed.to_string(), &port));
                }
            }
        }
    }
    texts
}

pub struct Bench(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
    /// `Null` if it wrote none.
    pub results: Value,
}

pub struct Running<'a> {
    bench: &'a Bench,
    child: Child,
    _turn: Box<dyn Any>,
}

/// Waits for a turn at the CPU. A load run rightly calls itself invalid on a swamped machine, so it
/// gets its turn alone.
pub fn turn(alone: bool) -> Box<dyn Any> {
    static CPU: RwLock<()> = RwLock::new(());
    match alone {
        true => Box::new(CPU.write().unwrap_or_else(PoisonError::into_inner)),
        false => Box::new(CPU.read().unwrap_or_else(PoisonError::into_inner)),
    }
}

impl Bench {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Replaces text that the file must have.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) -> &Self {
        assert!(self.read(name).contains(old), "{old}");
        self.write(name, self.read(name).replace(old, new))
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn spawn(&self, arguments: &str) -> Running<'_> {
        let turn = turn(arguments.starts_with("load") || arguments.contains("--rate"));
        self.start(Command::new(DIALPROOF).args(shlex::split(arguments).unwrap()), turn)
    }

    /// Runs a shell script, alone, in which `dialproof` is our binary.
    pub fn shell(&self, script: &str) -> Ran {
        let folder = Path::new(DIALPROOF).parent().unwrap().display();
        self.start(
            Command::new("bash").args(["-c", &format!("PATH='{folder}':$PATH; {script}")]),
            turn(true),
        )
        .wait()
    }

    fn start(&self, command: &mut Command, _turn: Box<dyn Any>) -> Running<'_> {
        let _ = std::fs::remove_file(self.path("reports/latest"));
        let child = command
            .current_dir(self.0.path())
            .env("NO_COLOR", "1")
            .env_remove("GITHUB_ACTIONS")
            .envs([("EDGE_PASSWORD", "sesame"), ("WRONG_PASSWORD", "barley")])
            .env("SIPPY_PYTHON", repository("target/linters/bin/python"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Running { bench: self, child: child.unwrap(), _turn }
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.spawn(arguments).wait()
    }
}

impl Running<'_> {
    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn wait(self) -> Ran {
        let output = self.child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let results = std::fs::read(self.bench.path("reports/latest/results.json"));
        Ran {
            code: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
            results: results.map_or(Value::Null, |bytes| serde_json::from_slice(&bytes).unwrap()),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.stdout.contains(words) || self.stderr.contains(words),
            "{words}?\n{}\n{}",
            self.stdout,
            self.stderr
        );
        self
    }

    pub fn cases(&self) -> impl Iterator<Item = &Value> {
        self.results["cases"].as_array().unwrap().iter()
    }

    /// The ids of the cases with this verdict.
    pub fn with(&self, verdict: &str) -> Vec<&str> {
        self.cases()
            .filter(|case| case["verdict"] == verdict)
            .map(|case| case["id"].as_str().unwrap())
            .collect()
    }

    /// The ids of a fuzz run's findings.
    pub fn found(&self) -> Vec<&str> {
        let findings = self.results["fuzz"]["findings"].as_array().unwrap();
        findings.iter().map(|finding| finding["id"].as_str().unwrap()).collect()
    }

    /// `attempted`, `completed`, `failed` and `misrouted`.
    pub fn counts(&self) -> [u64; 4] {
        ["attempted", "completed", "failed", "misrouted"]
            .map(|key| self.results["load"][key].as_u64().unwrap())
    }
}

/// Waits for something that gives no signal of its own.
#[track_caller]
pub fn until(mut happened: impl FnMut() -> bool) {
    let began = std::time::Instant::now();
    while !happened() {
        assert!(began.elapsed().as_secs() < 60, "it never happened");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}
