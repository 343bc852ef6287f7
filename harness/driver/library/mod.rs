//! Drives a library through the C interface. It runs in a worker process, so that a crash or a hang
//! costs one case and not the run.

pub(crate) mod abi;
#[cfg(any(test, feature = "fuzzing"))]
mod linked;
mod protocol;
mod pump;
mod serve;
mod translate;
mod worker;

use std::ffi::OsString;
use std::path::Path;
use std::time::{Duration, Instant};

#[cfg(any(test, feature = "fuzzing"))]
pub(crate) use self::linked::Linked;
use self::pump::Pump;
pub(crate) use self::serve::{open, serve};
use self::worker::{Recipe, Worker};
use super::{Conduct, Driver, Health, Job, Stop, Trouble};
use crate::call::{Operation, Peer, Time};
use crate::input::suggest;

pub(crate) struct Setup<'a> {
    /// The library, for messages.
    pub name: String,
    /// The arguments that make this program a worker for it.
    pub arguments: Vec<OsString>,
    pub folder: &'a Path,
    /// What every call can read.
    pub settings: Vec<(String, String)>,
    pub peers: Vec<Peer>,
    /// How long one call may take.
    pub limit: Duration,
    pub log: &'a Path,
}

pub(crate) struct LibraryDriver {
    recipe: Recipe,
    peers: Vec<Peer>,
    limit: Duration,
    offered: Vec<String>,
    /// One for each job. `None` until it is needed, and after a crash.
    workers: Vec<Option<Worker>>,
}

impl LibraryDriver {
    pub(crate) fn start(setup: Setup<'_>, stop: &Stop) -> Result<Self, Trouble> {
        let Setup { name, arguments, folder, peers, limit, log, .. } = setup;
        let mut settings = Vec::new();
        for (name, value) in &setup.settings {
            protocol::put(&mut settings, name.as_bytes(), value.as_bytes());
        }
        let recipe = Recipe { name, arguments, folder: folder.into(), settings, log: log.into() };
        let mut worker = Worker::start(&recipe, stop)?;
        let offered = std::mem::take(&mut worker.offered);
        // A mistyped name would otherwise only turn cases into skips.
        let known = || Operation::ALL.into_iter().map(Operation::name).chain([translate::ROUTE]);
        if let Some(odd) = offered.iter().find(|name| known().all(|known| known != *name)) {
            let hint = suggest(odd, known());
            return Err(Trouble::Library(format!(
                "{} offers the unknown operation `{odd}`; {hint}",
                recipe.name
            )));
        }
        Ok(Self { recipe, peers, limit, offered, workers: vec![Some(worker)] })
    }

    /// Makes the next call find the library freshly loaded.
    pub(crate) fn unload(&mut self) {
        self.workers.clear();
    }

    /// Why the library cannot take calls from `peer`, if it cannot.
    pub(crate) fn lacks(&self, peer: &Peer) -> Option<String> {
        let operation = translate::operation_of(peer);
        self.offered
            .iter()
            .all(|name| name != operation)
            .then(|| format!("the library does not offer `{operation}`"))
    }
}

impl Driver for LibraryDriver {
    fn drive(&mut self, jobs: Vec<&mut dyn Job>, conduct: &Conduct, stop: &Stop) -> Health {
        let (recipe, peers, limit) = (&self.recipe, &self.peers[..], self.limit);
        self.workers.resize_with(jobs.len().max(self.workers.len()), || None);
        for slot in self.workers.iter_mut().filter(|slot| slot.is_none()) {
            *slot = Worker::start(recipe, stop).ok();
        }
        let epoch = Instant::now();
        let stopped = std::thread::scope(|scope| {
            let pumps = jobs.into_iter().zip(&mut self.workers).map(|(job, worker)| {
                scope.spawn(move || {
                    Pump { job, worker, recipe, peers, limit, conduct, stop, free_at: Time::ZERO }
                        .run(epoch)
                })
            });
            let results = pumps.collect::<Vec<_>>().into_iter().map(|pump| pump.join());
            results
                .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).err())
                .fold(None, Option::or)
        });
        Health { stopped, ..Health::default() }
    }
}
