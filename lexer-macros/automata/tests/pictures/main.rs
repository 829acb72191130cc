//! The exports, the command and the constructions behind it.

mod classes;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod constructions;
mod formats;
mod page;
mod support;
