//! Random grammars as derived enums, against the oracle.
//!
//! The build script writes them to `grammars.rs` in its `OUT_DIR`, one module for each. Vector loops
//! run only without debug assertions, so run this under `--profile tuned` as well.

#[macro_use]
mod subject;
mod callbacks;
mod check;
mod coverage;
mod moves;
mod pieces;
mod search;

#[allow(
    deprecated,
    dead_code,
    clippy::duplicated_attributes,
    reason = "random rules may never give a token, and share modes"
)]
mod grammars {
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}
