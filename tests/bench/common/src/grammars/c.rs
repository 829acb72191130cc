//! C11 before preprocessing, and its variations.

use super::BLOCK_COMMENT;
use crate::{Grammar, Pattern};

const ASCII_NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";

/// C with ASCII identifiers.
pub fn c() -> Grammar {
    with("c", ASCII_NAME, BLOCK_COMMENT)
}

/// C with Unicode identifiers.
pub fn c_xid() -> Grammar {
    with("c_xid", r"[\p{XID_Start}_]\p{XID_Continue}*", BLOCK_COMMENT)
}

/// C whose comment rule is a lazy repeat.
pub fn c_lazy() -> Grammar {
    with("c_lazy", ASCII_NAME, r"/\*(?s:.*?)\*/")
}

/// C with modes, `more`, trailing context, anchors and a lazy repeat, in rules that C never triggers.
pub fn c_features() -> Grammar {
    let mut grammar = with("c_features", ASCII_NAME, BLOCK_COMMENT);
    grammar.options = vec![
        "modes(Code, Template)",
        r#"skip("`", more, push(Template))"#,
        r#"skip("[^`]+", mode(Template), more)"#,
    ];
    let attributes = [
        r#"token("`", mode(Template), pop)"#,
        r#"regex(r"@[a-z]+(?=\()")"#,
        r#"regex("@[0-9]+(?![.0-9])")"#,
        r#"regex(r"(?m)^@@[a-z]+\b")"#,
        r#"regex("@<(?s:.*?)>@")"#,
    ];
    grammar.rules(attributes.map(Pattern::Attribute))
}

fn with(name: &'static str, identifier: &str, comment: &str) -> Grammar {
    Grammar::new(name)
        .skip(r"[ \t\r\n\x0B\x0C]+")
        .skip(r"\\\r?\n")
        .skip(r"//[^\n]*")
        .skip(comment)
        .literals(
            "auto break case char const continue default do double else enum extern float for goto
             if inline int long register restrict return short signed sizeof static struct switch
             typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex
             _Generic _Imaginary _Noreturn _Static_assert _Thread_local",
        )
        .literals(
            "[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
             = *= /= %= += -= <<= >>= &= ^= |= , # ##",
        )
        .regex(identifier)
        .regex("(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")
        .regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?")
        .regex(r"0[xX][0-9a-fA-F]*\.?[0-9a-fA-F]*[pP][+-]?[0-9]+[fFlL]?")
        .regex(r"[LuU]?'([^'\\\n]|\\(?s:.))+'")
        .regex(r#"(u8|[LuU])?"([^"\\\n]|\\(?s:.))*""#)
}
