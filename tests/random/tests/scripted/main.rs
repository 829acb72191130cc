//! Random callbacks, made of every public method of the scanner, give the same tokens however the
//! input is cut.
//!
//! The build script writes the grammars to `scripted.rs` in its `OUT_DIR`. Their callbacks only run
//! a [`script`], so each enum is tried with thousands of them.

#[macro_use]
mod subject;
mod check;
mod drivers;
mod script;

#[allow(
    deprecated,
    dead_code,
    reason = "random grammars have rules that never give a token"
)]
mod grammars {
    include!(concat!(env!("OUT_DIR"), "/scripted.rs"));
}
