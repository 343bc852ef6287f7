//! Results as plain data, and the files and text made from them. Reporters only read.

mod capture;
mod figures;
mod folder;
mod fuzzed;
mod junit;
mod results;
pub(crate) mod suite;
pub(crate) mod text;

pub(crate) use figures::*;
pub(crate) use folder::{Folder, WriteError};
pub(crate) use fuzzed::{FuzzFinding, FuzzResults};
pub(crate) use results::{CaseResult, Message, Results, milliseconds};
