//! Runs the examples of `lexer-runtime` as a user would.

mod common;
mod json;
mod pascal;
mod python;
mod run;
mod rust;
