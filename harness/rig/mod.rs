//! Sets a target up for a job: its drivers, its commands and the built-in reference.

mod other;

use std::net::{Ipv4Addr, SocketAddr};
use std::path::{Path, PathBuf};

pub(crate) use self::other::Other;
use crate::call::{Call, Change, Ending, Peer, Time};
use crate::driver::batch::{Batch, Pace, Watcher};
use crate::driver::dns::{EnumServer, Queries};
use crate::driver::library::{LibraryDriver, Setup};
use crate::driver::process::Process;
use crate::driver::sip::SipDriver;
use crate::driver::{Conduct, Driver, Health, Job, Stop, Trouble};
use crate::input::{Library, Target};
use crate::reference::{self, Fault, Reference, Server};

/// The hidden command that makes this program a library's worker.
pub(crate) const WORKER_COMMAND: &str = "library-worker";

/// Which driver carries a call. A target with both routes over SIP, and asks its library the rest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Sip,
    Library,
}

/// A target that is ready for calls. Dropping it stops whatever was started.
pub(crate) struct Rig {
    sip: Option<SipDriver>,
    library: Option<LibraryDriver>,
    process: Option<Process>,
    reference: Option<Server>,
    dns: Option<EnumServer>,
    queries: Queries,
    /// The target was found to pass on no mark.
    went_alone: bool,
    pub target: Target,
    fault: Option<&'static Fault>,
    pub stop: Stop,
    log: PathBuf,
    /// Where the reference reads what `apply: reference` last changed.
    changes: Option<tempfile::NamedTempFile>,
}

impl Rig {
    /// The output of the target's commands and library goes to `log`.
    pub(crate) fn open(
        target: &Target,
        fault: Option<&'static Fault>,
        log: &Path,
        stop: &Stop,
    ) -> Result<Self, Trouble> {
        let changes = (target.apply.as_deref() == Some("reference"))
            .then(tempfile::NamedTempFile::new)
            .transpose();
        let changes =
            changes.map_err(|cause| Trouble::System("cannot make a temporary file", cause))?;
        let mut rig = Self {
            sip: None,
            library: None,
            process: None,
            reference: None,
            dns: None,
            queries: Queries::default(),
            went_alone: false,
            target: target.clone(),
            fault,
            stop: stop.clone(),
            log: log.into(),
            changes,
        };
        if let Some(library) = &target.library {
            rig.library =
                Some(open_library(target, library, (fault, rig.changes_path()), log, stop)?);
        }
        rig.open_sip()?;
        Ok(rig)
    }

    /// Stops the target and frees the peers' addresses. The next call starts it afresh.
    pub(crate) fn close(&mut self) {
        (self.sip, self.process, self.reference, self.dns) = (None, None, None, None);
        self.library.iter_mut().for_each(LibraryDriver::unload);
    }

    /// Whether [`Self::close`] gives calls that go this way a fresh target.
    pub(crate) fn can_restart(&self, way: Way) -> bool {
        way == Way::Library
            || self.target.start.is_some()
            || self.target.sip.as_ref().is_some_and(|sip| sip.uses_reference())
    }

    fn open_sip(&mut self) -> Result<(), Trouble> {
        let target = &self.target;
        let Some(sip) = target.sip.as_ref().filter(|_| self.sip.is_none()) else { return Ok(()) };
        let free_port = SocketAddr::from((Ipv4Addr::LOCALHOST, 0));
        let socket = sip.uses_reference().then(|| Server::bind(free_port)).transpose()?;
        let reference_at = socket.as_ref().map_or(free_port, |(_, address)| *address);
        let dns =
            target.setting("enum.listen").and_then(|listen| listen.parse().ok()).map(|listen| {
                let (_, records) =
                    target.zone().map_err(|error| Trouble::Setup(error.to_string()))?;
                EnumServer::start(listen, target.enum_suffix(), records, self.queries.clone())
            });
        self.dns = dns.transpose()?;
        let mut driver = SipDriver::bind((target, sip), reference_at, self.queries.clone())?;
        if self.went_alone {
            driver.go_one_at_a_time();
        }
        self.reference = socket.map(|socket| {
            let peers = driver.addresses().into_iter().map(|address| (address, 0)).collect();
            let mut reference = Reference::new(target, self.fault, self.changes_path());
            reference.resolver = self.dns.as_ref().map(|dns| dns.address);
            Server::start(reference, vec![socket], peers)
        });
        if let Some(command) = &target.start {
            driver.check_vacant(reference_at)?;
            let mut process = Process::start(command, &[], &target.folder, &self.log)?;
            driver.await_target(&mut process, target.start_timeout, &self.stop)?;
            self.process = Some(process);
        }
        self.sip = Some(driver);
        Ok(())
    }

    fn changes_path(&self) -> Option<PathBuf> {
        self.changes.as_ref().map(|file| file.path().into())
    }

    /// Runs the target's `apply` command. The change is passed in its environment, never in its text.
    pub(crate) fn apply(&self, change: &Change) -> Result<(), Trouble> {
        let target = &self.target;
        let Change { number, to, called } = change;
        if let Some(path) = self.changes_path() {
            let written = std::fs::write(path, format!("{number} {to} {called}"));
            return written
                .map_err(|cause| Trouble::System("cannot write a temporary file", cause));
        }
        let Some(command) = &target.apply else { return Ok(()) };
        let variables =
            [("DIALPROOF_NUMBER", &**number), ("DIALPROOF_TO", to), ("DIALPROOF_CALLED", called)];
        // Undoing a change must go ahead even after a first request to stop.
        Process::start(command, &variables, &target.folder, &self.log)?.finish(&self.stop.patient())
    }

    pub(crate) fn way(&self, from: &Peer) -> Way {
        if self.target.sip.is_some() && from.operation().is_none() {
            Way::Sip
        } else {
            Way::Library
        }
    }

    /// Why the target cannot be given `call`, where only opening it could tell.
    pub(crate) fn lacks(&self, call: &Call) -> Option<String> {
        self.library.as_ref().filter(|_| self.way(&call.from) == Way::Library)?.lacks(&call.from)
    }

    pub(crate) fn drive(&mut self, way: Way, jobs: Vec<&mut dyn Job>, conduct: &Conduct) -> Health {
        if way == Way::Sip
            && let Err(trouble) = self.open_sip()
        {
            return Health { stopped: Some(trouble), ..Health::default() };
        }
        let driver = match way {
            Way::Sip => self.sip.as_mut().map(|driver| driver as &mut dyn Driver),
            Way::Library => self.library.as_mut().map(|driver| driver as &mut dyn Driver),
        };
        let mut health =
            driver.map(|driver| driver.drive(jobs, conduct, &self.stop)).unwrap_or_default();
        if let Some(Err(died)) = self.process.as_mut().map(Process::check) {
            health.stopped = Some(died);
        }
        health
    }

    /// If `health` shows that no mark survives, changes to one call at a time. The calls must then be
    /// placed again.
    pub(crate) fn go_alone_after(&mut self, health: &Health) -> bool {
        let is_alone =
            self.went_alone || self.target.sip.as_ref().is_some_and(|sip| sip.one_at_a_time);
        let change = health.marks_lost() && health.stopped.is_none() && !is_alone;
        self.went_alone |= change;
        self.sip.iter_mut().filter(|_| change).for_each(SipDriver::go_one_at_a_time);
        change
    }

    /// The transports of calls that go this way.
    pub(crate) fn transports(&self, way: Way) -> String {
        let peers = self.target.sip.iter().filter(|_| way == Way::Sip).flat_map(|sip| &sip.peers);
        let names: std::collections::BTreeSet<&str> =
            peers.map(|peer| peer.transport.name()).collect();
        if names.is_empty() { "library".into() } else { Vec::from_iter(names).join("+") }
    }

    pub(crate) fn wrong_password(&self) -> Option<Trouble> {
        self.sip.as_ref()?.wrong_password()
    }

    /// Adds what could be known only once the job was over, and returns what is worth a note.
    pub(crate) fn review(&self, health: &mut Health) -> Vec<String> {
        health.stopped = health.stopped.take().or_else(|| self.wrong_password());
        let alone = "No mark survives the target, so calls were placed one at a time. `sip.one_at_a_time: true` saves the first try.";
        let asked = self.queries.get();
        let odd = asked.malformed.first().map(|first| {
            format!(
                "{} ENUM queries were for names that are not single digits, such as {first}",
                asked.malformed.len()
            )
        });
        self.went_alone.then(|| alone.to_owned()).into_iter().chain(odd).collect()
    }

    /// Places each call once, by whichever driver carries it. `pace` holds back only calls over SIP.
    /// A call that was never placed has no ending.
    pub(crate) fn place(
        &mut self,
        calls: &[&Call],
        pace: Pace,
        conduct: &Conduct,
        watcher: &mut Watcher<'_>,
    ) -> (Vec<Option<Ending>>, Health) {
        let (mut endings, mut health) = (vec![None; calls.len()], Health::default());
        let unpaced = Pace { until: pace.until, ..Pace::at_most(usize::MAX) };
        for (way, pace) in [(Way::Library, unpaced), (Way::Sip, pace)] {
            let chosen: Vec<usize> =
                (0..calls.len()).filter(|&index| self.way(&calls[index].from) == way).collect();
            if !chosen.is_empty() && health.stopped.is_none() {
                let mut drive = |rig: &mut Self| {
                    for &index in &chosen {
                        endings[index] = None;
                        watcher(index, None);
                    }
                    let (chosen, endings, due) = (&chosen[..], &mut endings[..], Time::ZERO);
                    let mut job = Batch { calls, chosen, pace, watcher, endings, placed: 0, due };
                    rig.drive(way, vec![&mut job], conduct)
                };
                let first = drive(self);
                health.add(if self.go_alone_after(&first) { drive(self) } else { first });
            }
        }
        (endings, health)
    }
}

fn open_library(
    target: &Target,
    library: &Library,
    (fault, changes): (Option<&Fault>, Option<PathBuf>),
    log: &Path,
    stop: &Stop,
) -> Result<LibraryDriver, Trouble> {
    if let Some(command) = &library.build {
        Process::start(command, &[], &target.folder, log)?.finish(stop)?;
    }
    let (mut arguments, mut settings) = (vec![WORKER_COMMAND.into()], target.values());
    let name = match library.path.as_ref().map(|path| target.folder.join(path)) {
        Some(path) => {
            let whole = path.canonicalize();
            arguments.push(
                whole
                    .map_err(|cause| Trouble::Library(format!("{}: {cause}", path.display())))?
                    .into(),
            );
            path.display().to_string()
        }
        None => {
            settings.push((reference::TARGET_SETTING.into(), target.text.clone()));
            settings
                .extend(fault.map(|fault| (reference::FAULT_SETTING.into(), fault.name.into())));
            settings.extend(
                changes.map(|path| (reference::CHANGES_SETTING.into(), path.display().to_string())),
            );
            "the reference".into()
        }
    };
    let peers = target.peers.iter().map(|spec| spec.peer.clone()).collect();
    let (folder, limit) = (&target.folder, library.timeout);
    LibraryDriver::start(Setup { name, arguments, folder, settings, peers, limit, log }, stop)
}
