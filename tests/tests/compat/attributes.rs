//! The options of rules and of the enum.

use crate::scan;
use lexer_runtime::{Lexer, Skip};

#[test]
fn a_variant_takes_several_rules_of_either_literal_kind() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", skip b"_",)]
    enum Token {
        #[token("and")]
        #[token(b"&&")]
        #[regex(b"\\^+")]
        And,
        #[token(".*")]
        NotARegex,
        #[regex("#.*", allow_greedy = true)]
        #[regex("%.*", allow_greedy = false)]
        Comment,
    }
    assert_eq!(
        scan::<Token>("and &&_^^ .* #a\n%b"),
        "And And And NotARegex Comment !\n Comment"
    );
}

#[test]
fn case_is_ignored_as_asked() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("é.k", ignore(case))]
        Unicode,
        #[token("ñk", ignore(ascii_case))]
        Ascii,
        #[regex("[x-zω]+", ignore(case))]
        UnicodeRegex,
        #[regex("[a-cж]+", ignore(ascii_case))]
        AsciiRegex,
    }
    assert_eq!(
        scan::<Token>("É.K é.\u{212A} ñK XΩz aBж"),
        "Unicode Unicode Ascii UnicodeRegex AsciiRegex"
    );
    assert_eq!(
        scan::<Token>("Ñ ñ\u{212A} Ж é-"),
        "!Ñ !ñ !\u{212A} !Ж !é !-"
    );
}

#[test]
fn a_skip_takes_every_rule_option() {
    #[derive(Lexer, Debug)]
    #[lexer(
        extras = usize,
        skip(" +"),
        skip("\n", |s| s.extras += 1),
        skip("rem", ignore(case), priority = 9, callback = |_| Skip, allow_greedy = true),
    )]
    enum Token {
        #[regex("[a-zA-Z]{3}")]
        Word,
    }
    let mut scanner = Token::lexer("REM\n abc\nrem");
    assert_eq!((scanner.by_ref().count(), scanner.extras), (1, 2));
}

#[test]
fn rule_options_come_in_any_order() {
    #[derive(Lexer, Debug)]
    #[allow(dead_code, reason = "`Debug` reads the fields")]
    enum Token {
        #[regex("a+", |s| s.slice().len(), priority = 3, ignore(case))]
        #[regex("b+", priority = 3, callback = |s| s.slice().len())]
        #[regex("c+", ignore(case), |s| s.slice().len())]
        Run(usize),
    }
    assert_eq!(scan::<Token>("aAbbbC"), "Run(2) Run(3) Run(1)");
}

#[test]
fn discriminants_are_kept_and_variants_need_no_rule() {
    #[derive(Lexer, Debug, Clone, Copy)]
    #[repr(u16)]
    enum Kind {
        #[token("a")]
        A = 700,
        Node = 3,
        #[token("b")]
        B,
        #[token("c")]
        C = 1 << 2 | 1,
    }
    let numbers: Vec<_> = Kind::lexer("abc")
        .map(|kind| kind.unwrap() as u16)
        .collect();
    assert_eq!(numbers, [700, 4, 5]);
    assert_eq!(Kind::Node.token_name(), "Node");
}

#[test]
fn an_enum_needs_no_rules_or_even_variants() {
    #[derive(Lexer, Debug)]
    #[allow(dead_code)]
    enum Unruled {
        Pair(u8, u8),
        Point { x: u8, y: u8 },
    }
    #[derive(Lexer, Debug)]
    enum Nothing {}
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Blank {}
    assert_eq!(scan::<Unruled>("aé"), "!a !é");
    assert_eq!(scan::<Nothing>(""), "");
    assert_eq!(scan::<Blank>(" a "), "!a");
}

#[test]
fn every_shape_of_variant_works() {
    #[derive(Lexer, Debug)]
    #[allow(dead_code, reason = "`Debug` reads the fields")]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Word { text: &'a str },
        #[regex("[0-9]+", |s| s.slice().parse())]
        Number { value: u8 },
        #[token("(")]
        Tuple(),
        #[token("{", |_| true)]
        Struct {},
    }
    assert_eq!(
        scan::<Token>("ab12({256"),
        r#"Word { text: "ab" } Number { value: 12 } Tuple Struct !256"#
    );
}
