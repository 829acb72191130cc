//! Warnings, denied so that the case fails to compile. The allowed ones must stay silent.
#![deny(warnings)]

use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
pub enum Hidden {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[token("do")]
    #[lexer(allow(unreachable_rule))]
    AllowedHere,
    #[token("in")]
    #[allow(deprecated)]
    AllowedByRustc,
    #[regex("[a&&b]")]
    Nothing,
}

#[derive(Lexer)]
#[lexer(ordered, skip "[ -~]")]
pub enum Ordered {
    #[token("+")]
    Plus,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), allow(unreachable_rule, unreachable_mode))]
pub enum Allowed {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
}

fn main() {}
