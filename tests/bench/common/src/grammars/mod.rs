//! The grammars.

mod c;
mod python;
mod rust;
mod sql;

pub use c::{c, c_features, c_lazy, c_xid};
pub use python::python;
pub use rust::rust;
pub use sql::sql;

use crate::Grammar;

/// A comment that ends at the first `*/`, without a lazy repeat.
const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";

/// Those that both libraries derive for the run-time table.
pub fn shared() -> Vec<Grammar> {
    vec![
        c(),
        c_xid(),
        rust(),
        sql(),
        json(),
        toml(),
        words(),
        python(),
    ]
}

/// The least that a lexer can be.
pub fn one_token() -> Grammar {
    Grammar::new("one_token").literals("a")
}

/// JSON, as in RFC 8259.
pub fn json() -> Grammar {
    Grammar::new("json")
        .skip(r"[ \t\r\n]+")
        .literals("{ } [ ] : , true false null")
        .regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
        .regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)
}

/// TOML, with dates and special floats left as bare words and numbers.
pub fn toml() -> Grammar {
    Grammar::new("toml")
        .skip(r"[ \t]+")
        .skip(r"#[^\n]*")
        .literals("[ ] [[ ]] { } = , . true false")
        .regex(r"\r?\n")
        .regex(r"[A-Za-z_][A-Za-z0-9_-]*")
        .regex(r"[+-]?[0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9_]+)?")
        .regex(r#""([^"\\\n]|\\.)*"|"""("?"?([^"\\]|\\(?s:.)))*""""#)
        .regex(r"'[^'\n]*'|'''('?'?[^'])*'''")
}

/// Words, numbers and punctuation in any script.
pub fn words() -> Grammar {
    Grammar::new("words")
        .skip(r"\s+")
        .regex(r"[\p{L}\p{M}]+")
        .regex(r"\p{N}+")
        .regex(r"[^\p{L}\p{M}\p{N}\s]")
}
