//! Random grammars and inputs, and an independent answer to what their tokens are.
//!
//! The [`Oracle`] runs each rule by itself, on the byte-level NFA that `regex-automata` compiles for
//! it, and compares the results. It does not depend on the crates that it is a check on.

mod generate;
mod matcher;
mod rng;
mod scanner;
mod spec;
mod syntax;

pub use generate::{Family, Inputs, Palette};
pub use rng::Rng;
pub use scanner::{Fault, Item, Longest, Oracle, OracleScanner};
pub use spec::{Action, Branch, Callback, Case, Context, ModeChange, Pattern, Rule, Spec};
