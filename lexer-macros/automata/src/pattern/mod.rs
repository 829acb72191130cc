//! Patterns: the syntax of `regex-syntax`, with look-around and subpatterns added.
//!
//! `text` → `syntax` → `lower` → `expr`, run by `parser`. `advice` words the errors, and [`warnings`]
//! finds what deserves a warning.

mod advice;
mod budget;
mod class;
mod error;
mod expr;
mod flags;
mod lex_quotes;
mod lower;
mod parser;
mod references;
mod remark;
mod skim;
mod symbols;
mod syntax;
mod text;
pub mod warnings;
mod written;

pub use error::{PatternError, Problem};
pub use expr::{Choice, Expr, Pattern, Side, Tag};
pub use flags::IgnoreCase;
pub use parser::{Empty, Parser, RuleKind};
pub use remark::Remark;
pub use text::Text;
pub use written::Written;
