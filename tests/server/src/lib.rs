//! A language server for JavaScript, with incremental sync, semantic tokens and lexical errors.
//!
//! Start at `document.rs`, which keeps the tokens right as the text is edited. `buffer.rs` has the
//! rope and the protocol's positions, `legend.rs` the token types, and `protocol.rs` the messages.

mod buffer;
mod document;
mod legend;
mod protocol;
#[allow(missing_docs, reason = "the variants' names say it")]
#[path = "../../../lexer-runtime/examples/tokens/javascript.rs"]
mod token;

pub use legend::token_type;
pub use protocol::serve;
pub use token::Token;
