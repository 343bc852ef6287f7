//! Dialproof tests that a telephone switch, SIP proxy or number library sends each call to the
//! right place with the right numbers.
//!
//! Its interfaces are its command line and its files. This crate exports only the entry point.

mod audit;
mod call;
mod capture;
mod cli;
mod driver;
mod fuzz;
mod gate;
mod input;
#[cfg(any(test, feature = "fuzzing"))]
#[doc(hidden)]
pub mod invariants;
mod load;
mod merge;
mod number;
mod reference;
mod report;
mod rig;
mod run;
#[cfg(test)]
mod testing;
mod wire;

/// Runs the `dialproof` command with this process's arguments.
pub fn main() -> std::process::ExitCode {
    cli::main()
}
