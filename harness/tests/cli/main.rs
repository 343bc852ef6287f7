//! The command line, end to end, with nothing but Rust installed.

mod audit;
mod bad_input;
mod formats;
mod fuzz;
mod gate;
mod isup;
mod library;
mod limits;
mod load;
mod matrix;
mod mock;
mod reports;
mod run;
mod shards;
mod shipped;
mod spreadsheets;
mod start;
mod streams;
#[path = "../support.rs"]
mod support;
mod verdicts;
