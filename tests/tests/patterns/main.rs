//! What a grammar can say beyond plain patterns. Each input is scanned whole, in bulk and in pieces.

mod after;
mod around;
mod classes;
mod empty;
mod errors;
mod groups;
mod modes;
mod support;
mod until;
