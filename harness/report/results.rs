//! The contents of `results.json`.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::{AuditResults, FuzzResults, LoadResults, Shard};
use crate::call::{Case, Finding, Line, Packet, Place, Requirement, Suite, Verdict};
use crate::driver::{Health, Trouble};
use crate::input::{InputError, Target};

const FORMAT: u32 = 1;
pub(crate) const NO_CASE: &str = "no case ran";

pub(crate) fn repeat_command(job: &str, id: &str) -> String {
    format!("{job} --only {}", shlex::try_quote(id).unwrap_or_default())
}

pub(crate) fn median(mut times: Vec<f64>) -> Option<f64> {
    times.sort_by(f64::total_cmp);
    times.get(times.len() / 2).copied()
}

pub(crate) fn milliseconds(duration: Duration) -> f64 {
    duration.as_nanos() as f64 / 1e6
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Results {
    pub format: u32,
    /// Dialproof's version.
    pub version: String,
    /// RFC 3339, in UTC.
    pub started: String,
    pub seconds: f64,
    /// What the whole job comes to. The exit code follows from it.
    pub verdict: Verdict,
    /// Whether a warning fails the job.
    pub strict: bool,
    /// Why the job could not be completed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub incomplete: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The command that repeats a case, once `--only ID` is added.
    pub again: String,
    pub target: TargetSummary,
    pub suites: Vec<SuiteSummary>,
    pub cases: Vec<CaseResult>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub load: Option<LoadResults>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fuzz: Option<FuzzResults>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Gate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub audit: Option<AuditResults>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// What the shards of one job have alike: a hash of the cases chosen, and of the options that split them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard_of: Option<String>,
    /// In a shard, the cases that `--only` left out. For a baseline, they have not vanished.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct TargetSummary {
    pub name: String,
    pub roles: Vec<String>,
    pub settings: BTreeMap<String, String>,
    /// How it was reached.
    #[serde(default)]
    pub interfaces: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct SuiteSummary {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standard: Option<String>,
    /// Of the text of its files, in order.
    #[serde(default)]
    pub sha256: String,
    pub requirements: Vec<Arc<Requirement>>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct CaseResult {
    pub id: String,
    pub verdict: Verdict,
    /// Why the case has no call to show. Every skip has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    pub at: Place,
    /// The command that repeats it, where the job's own does not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub again: Option<String>,
    /// Why the baseline accepts that it does not pass.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub known: Option<String>,
    /// In an audit, the first frames that break the requirement.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub frames: Vec<u64>,
    /// The ids of the requirements that it tests.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub checks: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sent: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Finding>,
    /// From the call to its final answer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub took_ms: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub messages: Vec<Message>,
}

/// How the cases differ from a baseline. Each list holds ids.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Gate {
    pub file: String,
    /// How many fall short just as the baseline says.
    pub known: usize,
    pub new: Vec<String>,
    pub changed: Vec<String>,
    pub vanished: Vec<String>,
    pub skipped: Vec<String>,
    pub fixed: Vec<String>,
}

impl Gate {
    /// Each list, with what it means.
    pub(crate) fn lists(&self) -> [(&'static str, &[String]); 5] {
        [
            ("newly short of a pass", &self.new),
            ("failing differently", &self.changed),
            ("vanished", &self.vanished),
            ("turned to a skip", &self.skipped),
            ("fixed", &self.fixed),
        ]
    }
}

impl CaseResult {
    /// A skip if the case is one, and otherwise inconclusive because of `why`.
    pub(crate) fn not_run(case: &Case, why: &str) -> Self {
        let (verdict, reason) = match &case.test {
            Ok(_) => (Verdict::Inconclusive, why),
            Err(reason) => (Verdict::Skip, reason.as_str()),
        };
        Self {
            reason: Some(reason.to_owned()),
            checks: case.requirements.iter().map(|requirement| requirement.id.clone()).collect(),
            ..Self::new(case.id.clone(), verdict, case.place.clone())
        }
    }

    pub(crate) fn new(id: String, verdict: Verdict, at: Place) -> Self {
        Self {
            id,
            verdict,
            reason: None,
            at,
            again: None,
            known: None,
            frames: Vec::new(),
            checks: Vec::new(),
            sent: Vec::new(),
            findings: Vec::new(),
            took_ms: None,
            messages: Vec::new(),
        }
    }

    /// The command that repeats it. `job` is the one that takes `--only`.
    pub(crate) fn again(&self, job: &str) -> String {
        self.again.clone().unwrap_or_else(|| repeat_command(job, &self.id))
    }
}

/// A message as evidence: as text where it is UTF-8, and otherwise in hex.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Message {
    pub at_ms: f64,
    pub peer: String,
    /// Whether the peer sent it, rather than received it.
    pub sent: bool,
    pub from: SocketAddr,
    pub to: SocketAddr,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    hex: Option<String>,
}

impl From<Packet> for Message {
    fn from(packet: Packet) -> Self {
        let Packet { at, peer, sent, local, remote, bytes } = packet;
        let (from, to) = if sent { (local, remote) } else { (remote, local) };
        let (text, hex) = match String::from_utf8(bytes) {
            Ok(text) => (Some(text), None),
            Err(error) => (None, Some(hex::encode(error.as_bytes()))),
        };
        Self { at_ms: milliseconds(at), peer: peer.name.to_string(), sent, from, to, text, hex }
    }
}

impl Message {
    pub(super) fn drop_body(&mut self) {
        let whole = String::from_utf8_lossy(&self.bytes()).into_owned();
        let is_about_body = |line: &str| {
            ["content-", "l:", "c:"]
                .iter()
                .any(|start| line.to_ascii_lowercase().starts_with(start))
        };
        let head =
            whole.lines().take_while(|line| !line.is_empty()).filter(|line| !is_about_body(line));
        (self.text, self.hex) = (
            Some(
                head.flat_map(|line| [line, "\r\n"]).collect::<String>()
                    + "Content-Length: 0\r\n\r\n",
            ),
            None,
        );
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        let binary = || hex::decode(self.hex.as_deref()?).ok();
        self.text.clone().map(String::into_bytes).or_else(binary).unwrap_or_default()
    }
}

impl Results {
    /// The results of a job that is about to start.
    pub(crate) fn begin(target: &Target, suites: &[Suite], again: String, strict: bool) -> Self {
        let summary = |suite: &Suite| SuiteSummary {
            name: suite.name.clone(),
            standard: suite.standard.clone(),
            sha256: suite.sha256.clone(),
            requirements: suite.requirements.clone(),
        };
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            started: humantime::format_rfc3339_millis(SystemTime::now()).to_string(),
            seconds: 0.0,
            verdict: Verdict::Inconclusive,
            strict,
            incomplete: None,
            notes: suites.iter().flat_map(|suite| suite.notes.clone()).collect(),
            again,
            target: TargetSummary {
                name: target.name.clone(),
                roles: target.roles.iter().map(|role| role.name.to_owned()).collect(),
                settings: target.values().into_iter().collect(),
                interfaces: target.interfaces().into_iter().collect(),
            },
            suites: suites.iter().map(summary).collect(),
            cases: Vec::new(),
            load: None,
            fuzz: None,
            baseline: None,
            audit: None,
            shard: None,
            shard_of: None,
            left_out: Vec::new(),
        }
    }

    /// Reads a `results.json`, or the one in a folder. Returns its text too.
    pub(crate) fn load(path: &Path) -> Result<(Self, String), InputError> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u32,
        }
        let path = &if path.is_dir() { path.join(super::folder::RESULTS) } else { path.to_owned() };
        let wrong = |message: String| InputError::in_file(path, message);
        let bytes =
            std::fs::read(path).map_err(|cause| wrong(format!("cannot be read: {cause}")))?;
        let text = encoding_rs::UTF_8.decode(&bytes).0.into_owned();
        let unreadable =
            |cause: serde_json::Error| wrong(format!("is not a results file: {cause}"));
        match serde_json::from_str::<Versioned>(&text).map_err(unreadable)?.format {
            FORMAT => Ok((serde_json::from_str(&text).map_err(unreadable)?, text)),
            other => Err(wrong(format!("has format {other}, and this release reads {FORMAT}"))
                .help("a newer Dialproof may read it")),
        }
    }

    /// The command that made them.
    pub(crate) fn job(&self) -> &'static str {
        match self {
            Self { load: Some(_), .. } => "load",
            Self { fuzz: Some(_), .. } => "fuzz",
            Self { audit: Some(_), .. } => "audit",
            _ => "run",
        }
    }

    pub(crate) fn started_at(&self) -> SystemTime {
        humantime::parse_rfc3339(&self.started).unwrap_or(SystemTime::UNIX_EPOCH)
    }

    pub(crate) fn count(&self, verdict: Verdict) -> usize {
        self.cases.iter().filter(|case| case.verdict == verdict).count()
    }

    /// Takes in what the driver saw, and settles the verdict.
    pub(crate) fn finish(&mut self, health: Health) {
        self.seconds = self.started_at().elapsed().unwrap_or_default().as_secs_f64();
        for (count, what) in [
            (health.unpaired, "calls reached the peers with no sign of which case they were"),
            (health.garbage, "datagrams were not SIP and belonged to no call"),
        ] {
            self.notes.extend((count > 0).then(|| format!("{count} {what}.")));
        }
        if health.stopped.as_ref().is_some_and(Trouble::is_setup) {
            self.withhold_failures();
        }
        let nothing_ran = self.count(Verdict::Skip) == self.cases.len();
        let stopped = health.stopped.map(|trouble| trouble.to_string());
        self.incomplete =
            stopped.or(self.incomplete.take()).or(nothing_ran.then(|| NO_CASE.into()));
        self.settle();
    }

    /// With a wrong password or certificate, what looks like the target's failure may be ours.
    fn withhold_failures(&mut self) {
        for case in self.cases.iter_mut().filter(|case| case.verdict > Verdict::Pass) {
            case.verdict = Verdict::Inconclusive;
            case.findings.iter_mut().for_each(|finding| finding.verdict = Verdict::Inconclusive);
        }
        if let Some(load) = &mut self.load {
            load.thresholds
                .iter_mut()
                .for_each(|own| own.verdict = own.verdict.min(Verdict::Inconclusive));
            load.valid = false;
            load.invalid_because.push("a peer could not be set up".into());
        }
    }

    /// What a case counts for in the job's verdict.
    pub(crate) fn weight(&self, case: &CaseResult) -> Verdict {
        match case.verdict {
            _ if case.known.is_some() => Verdict::Pass,
            Verdict::Warn if self.strict => Verdict::Fail,
            verdict => verdict,
        }
    }

    pub(crate) fn settle(&mut self) {
        let lost = |gate: &Gate| {
            [&gate.changed, &gate.vanished, &gate.skipped].iter().any(|ids| !ids.is_empty())
        };
        let others = [
            self.load.as_ref().map(LoadResults::verdict),
            self.incomplete.as_ref().map(|_| Verdict::Inconclusive),
            self.baseline.as_ref().filter(|gate| lost(gate)).map(|_| Verdict::Fail),
        ];
        let all =
            self.cases.iter().map(|case| self.weight(case)).chain(others.into_iter().flatten());
        self.verdict = all.max().unwrap_or(Verdict::Inconclusive);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_schema_is_that_of_the_types() {
        let schema =
            serde_json::to_string_pretty(&schemars::schema_for!(super::Results)).unwrap() + "\n";
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/reports/results.schema.json");
        if std::env::var_os("INSTA_UPDATE").is_some() {
            std::fs::write(path, &schema).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap() == schema,
            "INSTA_UPDATE=always rewrites it"
        );
    }
}
