//! What a scanner offers beyond plain tokens.

mod adapters;
mod errors;
mod indent;
mod indent_cpython;
mod indent_moves;
mod locations;
mod modes;
mod names;
mod position;
mod reports;
