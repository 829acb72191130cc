//! Rust, as far as regular expressions reach.

use super::BLOCK_COMMENT;
use crate::Grammar;

/// Rust 2024. Comments do not nest, a raw string has at most two hashes, and `1.` is two tokens.
pub fn rust() -> Grammar {
    let name = r"(\p{XID_Start}\p{XID_Continue}*|_\p{XID_Continue}+)";
    let exponent = "[eE][+-]?[0-9][0-9_]*";
    Grammar::new("rust")
        .skip(r"[ \t\r\n\x0B\x0C]+")
        .skip(r"//[^\n]*")
        .skip(BLOCK_COMMENT)
        .literals(
            "as async await break const continue crate dyn else enum extern false fn for if impl in
             let loop match mod move mut pub ref return self Self static struct super trait true
             type unsafe use where while abstract become box do final gen macro override priv try
             typeof unsized virtual yield",
        )
        .literals(
            "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ _ .
             .. ... ..= , ; : :: -> => <- # $ ? ~ { } [ ] ( )",
        )
        .regex(&format!("(r#)?{name}"))
        .regex(r"'[\p{XID_Start}_]\p{XID_Continue}*")
        .regex("([0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?")
        .regex(&format!(
            r"[0-9][0-9_]*((\.[0-9][0-9_]*({exponent})?|{exponent})(f32|f64)?|f32|f64)"
        ))
        .regex(r"b?'([^'\\\n]|\\[^\nxu]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")
        .regex(r#"[bc]?"([^"\\]|\\(?s:.))*""#)
        .regex(r###"[bc]?r("[^"]*"|#"([^"]|"+[^"#])*"+#|##"([^"]|("#?)+[^"#])*("#?)*"##)"###)
}
