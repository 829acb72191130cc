//! All of `lexer-runtime` but the derive. Depend on that crate, which re-exports this one.
//!
//! It is a crate of its own so that Cargo can build it while it builds the macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod adapters;
#[cfg(feature = "alloc")]
mod blocks;
mod callback;
#[cfg(feature = "alloc")]
mod cursor;
#[cfg(feature = "edit")]
mod edit;
mod encoding;
mod error;
mod kind;
mod lexer;
mod location;
mod machine;
#[cfg(feature = "std")]
mod reader;
mod report;
mod scanner;
#[cfg(feature = "alloc")]
mod shared;
// Code ported from logos may name `source::Source`.
#[doc(hidden)]
pub mod source;
#[cfg(feature = "alloc")]
mod tokens;
mod vector;

#[cfg(feature = "alloc")]
pub use adapters::{Indented, Layout, Lookahead, Role};
pub use adapters::{Located, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use cursor::{Cursor, CursorCheckpoint, CursorSource, Tokenized, Unexpected};
#[cfg(feature = "edit")]
pub use edit::{Change, ChunkedText, EditError, Editable, Relexer};
#[cfg(feature = "std")]
pub use encoding::Utf8Reader;
pub use encoding::{EncodingError, decode};
#[cfg(feature = "alloc")]
pub use encoding::{ToUtf8Error, to_utf8};
pub use error::{ErrorKind, LexError};
pub use kind::{HasKind, KindSet, Kinds, TokenKind};
pub use lexer::{Lexer, Modal, Resumable};
pub use location::Location;
#[cfg(feature = "std")]
pub use reader::{Batch, DEFAULT_BUFFER_LIMIT, ReadError, Reader};
pub use report::Report;
pub use scanner::{
    BoundaryError, Checkpoint, MAX_MODE_DEPTH, Scanner, SpannedIter, State, Status, Suspended,
};
#[doc(inline)]
pub use source::{Source, strip_bom};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensIntoIter, TokensIter};

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use crate::blocks::never_step_aside;
    pub use crate::callback::fields::{Conversion, GroupField, Invalid, OptionalField};
    pub use crate::callback::results::{
        CaughtField, ErrorHint, ErrorResult, FieldResult, Hint, SkipResult, SliceField, UnitResult,
        Verdict, call, call_shared, call_shared_with, call_with,
    };
    #[cfg(feature = "edit")]
    pub use crate::edit::relexer_with_grain;
    pub use crate::error::{ErrorType, Failure};
    pub use crate::kind::{AnyError, Naming, kind_set};
    pub use crate::machine::anchor::Anchor;
    pub use crate::machine::behind::Behind;
    pub use crate::machine::blocks::{Blocks, Dictionary, Masks};
    pub use crate::machine::charmap::CharMap;
    pub use crate::machine::format;
    pub use crate::machine::keywords::{Keyword, Keywords, LongKeyword};
    pub use crate::machine::lexeme::{Lexeme, between};
    pub use crate::machine::read::{
        MultibyteSet, OneByteTokens, byte, char_end, is_near, is_one_of, run,
    };
    #[cfg(feature = "_count-steps")]
    pub use crate::machine::steps::{take_queued, take_steps};
    pub use crate::machine::table::{Guard, Table};
    pub use crate::machine::until::{Delimiters, Piece};
    pub use crate::machine::{Last, Machine, Match, ModeId, Outcome};
    pub use crate::scanner::actions::*;
    pub use crate::scanner::{Closing, Idle, ModeChange, Step};
    #[cfg(feature = "alloc")]
    pub use crate::vector::blocks::{Widest, limit_width, width_in_use};
    pub use crate::vector::{ByteRange, ByteSet};
    pub use core::convert::identity;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
}
