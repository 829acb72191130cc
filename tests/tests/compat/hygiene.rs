//! Generated code among the user's names and macros. Lints and editions are in `tests/hygiene`.

use crate::scan;
use lexer_runtime::Lexer;

#[test]
fn macro_rules_can_make_the_enum() {
    macro_rules! tokens {
        (
            $visibility:vis $name:ident<$life:lifetime>, $extras:ty, $runtime:path, $skip:expr, $mode:ident, $utf8:literal;
            $($(#[$meta:meta])* $variant:ident($field:ty) = $text:literal, $priority:literal => $callback:expr;)*
        ) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = $extras, crate = $runtime, skip $skip, lifetime = $life, modes($mode), utf8 = $utf8)]
            $visibility enum $name<$life> {
                $($(#[$meta])* #[regex($text, $callback, priority = $priority, mode($mode))] $variant($field),)*
                #[token("!", |s| s.slice())]
                Own(&$life str),
            }
        };
    }
    fn length<'a>(s: &mut lexer_runtime::Scanner<'a, Token<'a>>) -> usize {
        s.slice().len()
    }
    tokens! {
        Token<'a>, Vec<&'a str>, ::lexer_runtime, " ", Only, true;
        #[token("_")] Word(&'a str) = "[a-z]+", 3 => |s| s.slice();
        Number(u8) = r"\d+", 4 => |s| s.slice().parse();
        Run(usize) = "-+", 5 => length;
    }
    assert_eq!(
        scan::<Token>("ab _ 12 -- !"),
        r#"Word("ab") Word("_") Number(12) Run(2) Own("!")"#
    );
}

#[test]
fn a_variant_or_rule_that_is_configured_out_does_not_exist() {
    #[derive(Lexer, Debug)]
    #[cfg_attr(test, lexer(skip " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("a", missing)]
        Gone(Missing),
        #[cfg(test)]
        #[cfg_attr(test, token("b"))]
        #[cfg_attr(not(test), token("c"))]
        Kept,
    }
    assert_eq!(scan::<Token>("a b c"), "!a Kept !c");
}

#[test]
#[allow(non_camel_case_types)]
fn raw_identifiers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(r#loop, r#Plain))]
    enum r#enum<'a> {
        #[token("f", push(Plain))]
        r#fn,
        #[regex("t", mode(r#Plain), switch(r#loop))]
        r#struct { r#type: &'a str },
    }
    let mut scanner = r#enum::lexer("ft");
    assert!(
        scanner
            .by_ref()
            .eq([Ok(r#enum::r#fn), Ok(r#enum::r#struct { r#type: "t" })])
    );
    assert_eq!(scanner.mode(), enumMode::r#loop);
    assert_eq!(r#enum::r#struct { r#type: "" }.token_name(), "struct");
}

#[allow(non_camel_case_types, dead_code, unused_imports, unused_macros)]
#[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]
mod crowded {
    pub(super) use self::Token::*;

    type Result = ();
    struct Option;
    mod core {}
    mod lexer_runtime {}
    macro_rules! matches {
        () => {};
    }

    #[derive(::lexer_runtime::Lexer, Debug)]
    #[lexer(display, merge_errors, modes(Default, Some), skip(" ", mode(*)))]
    #[rustfmt::skip]
    pub(super) enum Token<'s> {
        #[token("a")] Some,
        #[token("b")] None,
        #[token("c", |_| true)] Ok,
        #[token("d")] Err(&'s ::core::primitive::str),
        #[token("e")] u8,
        #[token("f")] str,
        #[token("g")] usize,
        #[token("h")] bool,
        #[token("i")] u16,
        #[token("j")] u32,
        #[token("k")] u64,
        #[token("l")] Error,
        #[token("m", |_| ())] Source,
        #[token("n", |_| 1)] Extras { value: i8 },
        #[token("o")] Machine,
        #[token("p")] Mode,
        #[token("q")] Token,
        #[token("r")] Lexer,
        #[token("s")] Scanner,
        #[token("t")] Skip,
        #[token("u")] Into,
        #[token("v")] LITERALS,
        #[token("w", push(Some))] Default,
        #[regex(r"\p{Greek}+\b(?!x)|/\*(?s:.*?)\*/", mode(Some), pop)] lexer,
    }
}

#[test]
fn glob_imported_variants_may_have_any_name() {
    assert_eq!(
        scan::<crowded::Token>("abcdefghijklmnopqrstuvw αβ"),
        "Some None Ok Err(\"d\") u8 str usize bool u16 u32 u64 Error Source Extras { value: 1 } \
         Machine Mode Token Lexer Scanner Skip Into LITERALS Default lexer"
    );
    assert_eq!(crowded::Error.to_string(), "l");
}
