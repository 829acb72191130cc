//! Random grammars and inputs, and an independent answer to what their tokens are.
//!
//! The [`Oracle`] runs each rule by itself, on the byte-level NFA that `regex-automata` compiles for
//! it, and compares the results. It does not depend on the crates that it is a check on.

mod closing;
mod contest;
mod event;
#[path = "../../../lexer-runtime/core/src/vector/blocks/fence.rs"]
mod fence;
mod generate;
mod item;
mod matcher;
mod options;
mod rng;
mod scanner;
mod spec;
mod syntax;

pub use closing::Delimiters;
pub use contest::{Longest, Oracle};
pub use event::{Event, Tally};
pub use fence::fenced;
pub use generate::{Family, Inputs, Palette};
pub use item::{Fault, Field, Item, Token};
pub use options::{Action, Callback, Carrier, Case, Holder, ModeChange, Name, Piece};
pub use rng::Rng;
pub use scanner::OracleScanner;
pub use spec::{Branch, Context, Group, Pattern, Rule, SUBPATTERNS, Spec, Variant};
