//! Dialproof against software that others wrote. A missing program fails its tests.

mod browser;
mod captures;
mod kamailio;
mod libraries;
mod sipp;
mod standards;
#[allow(dead_code, reason = "the command-line tests use all of it")]
#[path = "../support.rs"]
mod support;
mod systems;
mod tshark;
