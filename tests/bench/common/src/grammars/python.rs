//! Python, with variants that carry values.

use crate::{Grammar, Value};

const SLICE: Value = Value {
    field: "&'s str",
    callback: "|lexer| lexer.slice()",
    digest: "value.len() as u64",
};

/// Python 3, before indentation. Callbacks give slices and parsed numbers.
pub fn python() -> Grammar {
    let integer = |callback| Value {
        field: "u64",
        callback,
        digest: "*value",
    };
    let float = |callback| Value {
        field: "f64",
        callback,
        digest: "value.to_bits() >> 9",
    };
    let real = r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)";
    let quoted = r"Q([^Q\\\n]|\\(?s:.))*Q|QQQ(Q?Q?([^Q\\]|\\(?s:.)))*QQQ";
    let string = format!(
        "([rRbBuUfF]|[rR][bBfF]|[bBfF][rR])?({}|{})",
        quoted.replace('Q', "'"),
        quoted.replace('Q', "\"")
    );
    Grammar::new("python")
        .skip(r"[ \t\x0C]+")
        .skip(r"\\\r?\n")
        .skip(r"#[^\n]*")
        .literals(
            "False None True and as assert async await break class continue def del elif else
             except finally for from global if import in is lambda nonlocal not or pass raise
             return try while with yield",
        )
        .literals(
            "+ - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : . ; = -> ...
             += -= *= /= //= %= @= &= |= ^= >>= <<= **=",
        )
        .regex(r"\r?\n")
        .valued(r"[A-Za-z_[^\x00-\x7F]][A-Za-z0-9_[^\x00-\x7F]]*", SLICE)
        .valued(&string, SLICE)
        .valued(
            "[0-9][0-9_]*",
            integer("|lexer| lexer_bench_common::integer(lexer.slice(), 10)"),
        )
        .valued(
            "0[xX][0-9a-fA-F_]+",
            integer("|lexer| lexer_bench_common::integer(&lexer.slice()[2..], 16)"),
        )
        .valued(
            "0[oO][0-7_]+",
            integer("|lexer| lexer_bench_common::integer(&lexer.slice()[2..], 8)"),
        )
        .valued(
            "0[bB][01_]+",
            integer("|lexer| lexer_bench_common::integer(&lexer.slice()[2..], 2)"),
        )
        .valued(real, float("|lexer| lexer.slice().parse::<f64>().ok()"))
        .valued(&format!("({real}|[0-9]+)[jJ]"), SLICE)
}
