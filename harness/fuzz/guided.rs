//! The generators and oracles on a library in this very process, for a coverage-guided fuzzer.

use std::path::Path;

use arbitrary::Unstructured;

use super::findings::Faulty;
use super::input::Generator;
use super::oracle;
use super::seeds;
use crate::call::{Arrival, Ending, Outcome, Time};
use crate::driver::library::Linked;
use crate::driver::library::abi::Entry;
use crate::input::{self, Target};
use crate::report::suite;

struct Guided {
    generator: Generator,
    library: Linked,
    /// The starts of the names of findings to pass over.
    ignored: Vec<String>,
}

impl Guided {
    /// `settings` are what the library can read, and `inputs` are further suites and tables.
    fn new(
        entry: Entry,
        (target, settings): (&Target, &[(String, String)]),
        inputs: &[&Path],
        ignored: Vec<String>,
    ) -> Result<Self, String> {
        let peers = target.peers.iter().map(|spec| spec.peer.clone()).collect();
        let library = Linked::new(entry, settings, peers)?;
        let mut suites = input::load(&[] as &[&Path], target).map_err(|error| error.to_string())?;
        if !inputs.is_empty() {
            suites.extend(input::load(inputs, target).map_err(|error| error.to_string())?);
        }
        let cases: Vec<_> = suites.iter().flat_map(|suite| &suite.cases).collect();
        let mut seeds = seeds::gather(target, &suites, &cases);
        seeds.retain(|seed| library.offers(&seed.test.call.from));
        let generator = Generator::new(target, false, seeds).ok_or("no case fits the library")?;
        Ok(Self { generator, library, ignored })
    }

    /// An error is the finding, as a suite.
    fn try_input(&self, bytes: &[u8]) -> Result<(), String> {
        let Ok(input) = self.generator.arbitrary(&mut Unstructured::new(bytes)) else {
            return Ok(());
        };
        let (seed, probe) = (&self.generator.seeds[input.seed], self.generator.probe(&input));
        let mut fault = None;
        let outcome = self.library.call(&probe.test.call, |arrival: &Arrival<'_>| {
            fault = oracle::at_arrival(&probe, arrival)
        });
        let arrivals = (outcome == Outcome::Answered).into();
        let ending = Ending { arrivals, ..Ending::new(Time::ZERO, Time::ZERO, outcome) };
        let Some((symptom, finding)) = fault.or(oracle::at_end(&probe, &ending).ok().flatten())
        else {
            return Ok(());
        };
        let words = [seed.subject.name().to_owned(), symptom.name()]
            .into_iter()
            .chain(probe.applied.telling().names().map(str::to_owned));
        let name = words.collect::<Vec<_>>().join("-");
        if self.ignored.iter().any(|start| name.starts_with(start)) {
            return Ok(());
        }
        let (about, requirement) =
            (format!("got {}", finding.got.text), symptom.requirement(&probe, seed));
        let faulty = Faulty { index: 0, input, probe, symptom, finding, transcript: Vec::new() };
        Err(suite::write(
            "fuzz",
            &about,
            &requirement,
            &[(name, &faulty.standalone(&self.generator.target))],
        ))
    }
}

/// A library under the generators and oracles of `dialproof fuzz`.
pub struct Library(Guided);

impl Library {
    /// With no `entry`, it is the built-in reference. The environment may name a target file in
    /// `DIALPROOF_TARGET`, seeds in `DIALPROOF_INPUTS`, and findings in `DIALPROOF_IGNORE`.
    ///
    /// # Safety
    /// `entry` is a `dialproof_entry` that keeps to `dialproof.h`.
    pub unsafe fn new(entry: Option<unsafe extern "C" fn() -> *const std::ffi::c_void>) -> Self {
        let variable = |name: &str| std::env::var(name).unwrap_or_default();
        let target = match (variable("DIALPROOF_TARGET").as_str(), entry) {
            ("", Some(_)) => Target::from_text("target", "library: {path: linked}"),
            ("", None) => crate::reference::default_target(),
            (path, _) => Target::load(Path::new(path)),
        };
        let mut target = target.unwrap_or_else(|error| panic!("{error}"));
        target.sip = None;
        let mut settings = target.values();
        settings.push((crate::reference::TARGET_SETTING.into(), target.text.clone()));
        // SAFETY: the two types differ only in what the returned pointer points at.
        let entry = entry.map_or(crate::reference::entry as Entry, |entry| unsafe {
            std::mem::transmute::<unsafe extern "C" fn() -> *const std::ffi::c_void, Entry>(entry)
        });
        let (inputs, ignored) = (variable("DIALPROOF_INPUTS"), variable("DIALPROOF_IGNORE"));
        let inputs: Vec<&Path> = inputs.split_whitespace().map(Path::new).collect();
        let ignored = ignored.split_whitespace().map(str::to_owned).collect();
        Self(
            Guided::new(entry, (&target, &settings), &inputs, ignored)
                .unwrap_or_else(|why| panic!("{why}")),
        )
    }

    pub fn check(&self, bytes: &[u8]) {
        if let Err(finding) = self.0.try_input(bytes) {
            panic!(
                "a wrong answer. Save this as a suite, and `dialproof run` repeats it:\n{finding}"
            );
        }
    }
}
