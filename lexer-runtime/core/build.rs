//! Finds out whether the compiler has the AVX-512 intrinsics, which came with Rust 1.89.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    if minor_version().is_some_and(|minor| minor >= 89) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}

fn minor_version() -> Option<u32> {
    let rustc = Command::new(env::var_os("RUSTC")?).arg("-V").output();
    let version = String::from_utf8(rustc.ok()?.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // A nightly may be older than what its release stabilised.
    Some(minor - u32::from(version.contains("nightly")))
}
