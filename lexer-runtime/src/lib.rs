//! Derive a lexer from a token enum.
//!
//! ```
//! use lexer_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+", skip(r"/\*", until = "*/"))]
//! enum Token<'s> {
//!     #[token("let")] Let,
//!     #[token("=")] Assign,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
//!     #[regex("[0-9]+", |s| s.slice().parse())] Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let answer = /* six sevens */ 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("answer"), Token::Assign, Token::Int(42)]);
//! # Ok::<(), lexer_runtime::LexError>(())
//! ```
//!
//! The [derive](macro@Lexer) lists the attributes, and [`Scanner`] is the iterator that they give.
//!
//! # Features
//!
//! The scanner needs none, and never allocates.
//!
//! - `alloc`: whatever keeps tokens or text in memory.
//! - `std` (default): `alloc`, and reading from a stream.
//! - `edit`: `alloc`, and `Relexer`, which keeps the tokens of a text as it is edited.

#![no_std]

#[doc(inline)]
pub use lexer_core::*;
#[doc = include_str!("derive.md")]
pub use lexer_macros::Lexer;
