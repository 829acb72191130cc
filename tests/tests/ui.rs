//! Compile errors and warnings. After a change of wording, run with `TRYBUILD=overwrite` and read the diff.

use std::process::Command;

/// The compiler whose own words stand around ours in the `.stderr` files.
const RECORDED_WITH: &str = "rustc 1.95.";

#[test]
fn compile_errors() {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let version = Command::new(rustc)
        .arg("--version")
        .output()
        .unwrap()
        .stdout;
    let forced = ["CI", "TRYBUILD"]
        .iter()
        .any(|name| std::env::var_os(name).is_some());
    if !forced && !version.starts_with(RECORDED_WITH.as_bytes()) {
        eprintln!(
            "skipped: the expected output is that of {RECORDED_WITH}x; set CI=true to compare anyway"
        );
        return;
    }
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
