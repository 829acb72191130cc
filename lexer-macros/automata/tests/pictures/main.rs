//! The exports, the command and the constructions behind it.

mod browser;
mod classes;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod constructions;
mod derived;
mod formats;
mod page;
mod support;
#[cfg(feature = "cli")]
mod trace;
