//! `not_after`, in a grammar of C with a rule for JavaScript's regexes, which C never triggers.

use crate::{Race, Summed, checksum};
use lexer_runtime::Lexer;

macro_rules! c {
    ($($name:ident { $(#[$rule:meta])* })*) => {$(
        #[derive(Lexer, Clone, Copy)]
        #[lexer(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip "//[^\n]*")]
        enum $name {
            #[regex("if|else|for|while|do|return|switch|case|break|goto")]
            Control,
            #[regex("int|char|void|const|static|struct|unsigned")]
            Type,
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
            #[lexer(group(Operand))]
            Name,
            #[regex("[0-9][0-9a-zA-Z.]*")]
            #[lexer(group(Operand))]
            Number,
            #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
            #[lexer(group(Operand))]
            Text,
            #[regex(r"[)\]]")]
            #[lexer(group(Operand))]
            Close,
            #[regex(r"[(\[{]")]
            Open,
            #[regex("[;,}]")]
            Separator,
            #[regex(r"[-+*/%<>&|^!=]=?|[~?:.#\\]|->|&&|\|\||<<|>>|\+\+|--")]
            Operator,
            $(#[$rule])*
            #[allow(dead_code, reason = "one of the enums has no rule for it")]
            Regex,
        }

        impl Summed for $name {
            fn sum(&self) -> u64 {
                *self as u64
            }
        }
    )*};
}

c! {
    Asking { #[regex(r"/[^/*\n][^/\n]*/", not_after(Operand))] }
    Plain {}
}

pub fn races(c: &str) -> Vec<Race> {
    vec![Race {
        feature: "`not_after`",
        rival: "no such rule",
        text: c.to_owned(),
        lexers: [
            |text| checksum::<Asking>(text),
            |text| checksum::<Plain>(text),
        ],
    }]
}
