//! Compiles a user's library with coverage, and links it to the `library` target.

use std::env::var;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(linked)");
    println!("cargo::rerun-if-env-changed=DIALPROOF_SOURCES");
    println!("cargo::rerun-if-env-changed=DIALPROOF_LIBS");
    let sources = var("DIALPROOF_SOURCES").unwrap_or_default();
    if sources.trim().is_empty() {
        return;
    }
    let mut build = cc::Build::new();
    for source in sources.split_whitespace() {
        println!("cargo::rerun-if-changed={source}");
        build.file(source);
    }
    // Only Clang has the counters that libFuzzer reads.
    build.compiler(var("CC").unwrap_or_else(|_| "clang".into()));
    build.flag("-fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp");
    build.include("../harness/include").compile("linked");
    for flag in var("DIALPROOF_LIBS").unwrap_or_default().split_whitespace() {
        println!("cargo::rustc-link-arg-bin=library={flag}");
    }
    println!("cargo::rustc-cfg=linked");
}
