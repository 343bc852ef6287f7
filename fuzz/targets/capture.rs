#![no_main]

use dialproof::invariants::{capture, load_suites};

libfuzzer_sys::fuzz_target!(init: load_suites(), |bytes: &[u8]| capture(bytes));
