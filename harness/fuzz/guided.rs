//! The generators and oracles on a library in this very process, for a coverage-guided fuzzer.

use std::path::Path;

use arbitrary::Unstructured;

use super::input::Generator;
use super::oracle;
use super::seeds;
use crate::call::{Arrival, Ending, Outcome, Time};
use crate::driver::library::Linked;
use crate::driver::library::abi::Entry;
use crate::input::{self, Target};
use crate::report::suite;

pub(crate) struct Guided {
    generator: Generator,
    library: Linked,
    /// The starts of the names of findings to pass over.
    ignored: Vec<String>,
}

impl Guided {
    /// `settings` are what the library can read, and `inputs` are further suites and tables.
    pub(crate) fn new(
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
    pub(crate) fn try_input(&self, bytes: &[u8]) -> Result<(), String> {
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
        let name = format!("{}-{}", seed.subject.name(), symptom.name());
        if self.ignored.iter().any(|start| name.starts_with(start)) {
            return Ok(());
        }
        let about = format!("got {}", finding.got.text);
        Err(suite::write(
            "fuzz",
            &about,
            &symptom.requirement(&probe, seed),
            &[(name, &probe.test)],
        ))
    }
}
