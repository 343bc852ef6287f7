//! The C sources named in `DIALPROOF_SOURCES`, or without them the built-in reference, under the
//! generators and oracles of `dialproof fuzz`.

#![no_main]

use std::sync::LazyLock;

use dialproof::invariants::Library;

#[cfg(linked)]
unsafe extern "C" {
    fn dialproof_entry() -> *const std::ffi::c_void;
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    #[cfg(linked)]
    let entry = Some(dialproof_entry as unsafe extern "C" fn() -> _);
    #[cfg(not(linked))]
    let entry = None;
    // SAFETY: the user's sources implement dialproof.h.
    unsafe { Library::new(entry) }
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&LIBRARY), |bytes: &[u8]| LIBRARY.check(bytes));
