//! Lists the tokens of a Rust file: `cargo run --example rust -- lexer-runtime/src/lib.rs`
//!
//! As in the compiler's own lexer, punctuation comes one character at a time, since only a parser
//! knows whether `>>` is one token or two. Checks on escapes, suffixes and editions are a parser's too.

mod common;

use lexer_runtime::{Lexer, Scanner};
use std::process::ExitCode;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\p{Pattern_White_Space}+", merge_errors)]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(subpattern quoted = r#"[bc]?"([^"\\]|\\(?s:.))*"#)]
#[lexer(subpattern rest_of_line = r"([^\n]*[^\r\n])?")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(skip(r"(?&quoted)\\?", |_| Err("this string has no closing `\"`")))]
#[lexer(skip(r"b?'(\p{XID_Continue}{2,})?'", |_| Err("a character literal holds one character; a string takes `\"`")))]
#[lexer(skip("[bc]?r#+", |_| Err("expected the `\"` of a raw string, or a name after `r#`")))]
#[lexer(skip(r"0[box]_*", |_| Err("this number has no digits after its base"), priority = 9))]
#[lexer(skip(r"(?&digits)(\.(?&digits))?[eE][+-]?_*", |_| Err("this exponent has no digits"), priority = 9))]
enum Token {
    #[regex(r"\A#!", shebang)]
    Shebang,

    #[regex("//(?&rest_of_line)")]
    #[token("/*", block_comment)]
    Comment,
    #[regex(r"///|//(!|/[^/\r\n])(?&rest_of_line)")]
    #[regex(r"/\*(?=!|\*[^*/])", block_comment, priority = 5)]
    DocComment,

    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    #[regex(
        "abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield"
    )]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Identifier,
    // `'a'` is longer than `'a`, so it is a character.
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("((?&digits)|0[bo][0-9_]+|0x[0-9a-fA-F_]+)(?&name)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // The dot of `1..2` or `1.max(2)` is not part of the number.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\.[^'\n]*)'(?&name)?")]
    Character,
    #[regex(r#"(?&quoted)"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r#*""#, raw_string)]
    RawString,

    #[regex(r"[-+*/%^!&|=<>@.,;:#$?~]")]
    Punctuation,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
}

/// What may follow a raw string.
#[derive(Lexer)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}

/// `#!` starts a shebang line, unless it starts an attribute such as `#![no_std]`.
fn shebang(scanner: &mut Scanner<Token>) -> Token {
    let mut ahead = scanner.clone();
    ahead.find(|token| *token != Ok(Token::Comment));
    if ahead.slice() == "[" {
        scanner.truncate(1);
        return Token::Punctuation;
    }
    scanner.bump(scanner.remainder().lines().next().map_or(0, str::len));
    Token::Shebang
}

/// Comments nest, and no regular expression can count.
fn block_comment(scanner: &mut Scanner<Token>) -> Result<(), &'static str> {
    let rest = scanner.remainder().as_bytes();
    let (mut len, mut depth) = (0, 1_usize);
    while depth > 0 {
        match rest[len..] {
            [b'/', b'*', ..] => (len, depth) = (len + 2, depth + 1),
            [b'*', b'/', ..] => (len, depth) = (len + 2, depth - 1),
            [_, ..] => len += 1,
            [] => break,
        }
    }
    scanner.bump(len);
    if depth > 0 {
        return Err("this comment has no closing `*/`");
    }
    Ok(())
}

/// A raw string ends at a quote with as many `#` as it began with.
fn raw_string(scanner: &mut Scanner<Token>) -> Result<(), &'static str> {
    let closing = format!("\"{}", "#".repeat(scanner.slice().matches('#').count()));
    let Some(len) = scanner.remainder().find(&closing) else {
        scanner.bump(scanner.remainder().len());
        return Err("this raw string has no closing `\"` with as many `#` as it opens with");
    };
    scanner.bump(len + closing.len());
    let mut suffix = Suffix::lexer(scanner.remainder());
    if let Some(Ok(Suffix::Name)) = suffix.next() {
        scanner.bump(suffix.slice().len());
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run("Lists the tokens of a Rust file.", |input, output| {
        let source = &*input.text()?;
        if source.contains('\r') && !source.contains('\n') {
            // To Rust, the first `//` would make all the rest a comment.
            let message = "lines end with a lone CR; save the file with LF or CRLF";
            return Err(common::Stop::Invalid(message.to_owned()));
        }
        let mut tokens = Token::lexer(source).located();
        while let Some((token, place)) = tokens.next() {
            match token {
                Ok(token) => writeln!(output, "{}\t{token:?}\t{:?}", place.start, tokens.slice())?,
                Err(error) => output.report(error.report(source))?,
            }
        }
        Ok(())
    })
}
