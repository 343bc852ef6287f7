//! Results as plain data, and the files and text made from them. `results` settles the verdict, and the rest only read.

mod audited;
mod capture;
pub(crate) mod ci;
mod comparison;
mod figures;
mod folder;
mod fuzzed;
pub(crate) mod html;
mod junit;
mod redact;
mod results;
mod shard;
pub(crate) mod suite;
pub(crate) mod table;
pub(crate) mod text;

pub(crate) use audited::AuditResults;
pub(crate) use comparison::{Comparison, Measure};
pub(crate) use figures::*;
pub(crate) use folder::{Folder, WriteError, check_writable, write_whole};
pub(crate) use fuzzed::{FuzzFinding, FuzzResults};
pub(crate) use redact::Redactor;
pub(crate) use results::{
    CaseResult, Gate, Message, NO_CASE, Results, median, milliseconds, repeat_command,
};
pub(crate) use shard::Shard;
