//! The `javascript` example, with no need of node. `acorn.rs` checks the same snippets against acorn.

use crate::run::JAVASCRIPT;
use crate::tokens::javascript::{Token, reread_slash};
use lexer_runtime::Lexer;
use std::collections::HashSet;

/// Valid scripts, and their tokens.
#[rustfmt::skip]
pub const TRICKY: &[(&str, &str)] = &[
    ("a / b / c", "Name / Name / Name"),
    ("a /= /=/g / 2", "Name /= Regex / Number"),
    (r"/[/\]]\/'/", "Regex"),
    ("a[0] /* / */ / 2 // /", "Name [ Number ] / Number"),
    ("a++ / (b) / this / 2", "Name ++ / ( Name ) / this / Number"),
    ("typeof /a/, let / of / 2", "typeof Regex , let / of / Number"),
    ("{} /a/", "{ } Regex"),
    ("a = {} / 2", "Name = { } / Number"),
    ("a./**/\nin / b?.c / 2", "Name . PropertyName / Name ?. PropertyName / Number"),
    ("[...typeof /a/]", "[ ... typeof Regex ]"),
    ("async function* a() { yield /b/; await /c/ }", "async function * Name ( ) { yield Regex ; await Regex }"),
    (r"`$ $$ {} \` \${ $` / `$${a}$` / 2", "Template / TemplateHead Name TemplateTail / Number"),
    ("`${/}/}\n${{ a: `${'}'}` }}}`", "TemplateHead Regex TemplateMiddle { Name : TemplateHead String TemplateTail } TemplateTail"),
    (r"a`\u{ \x`", "Name Template"),
    ("0, 1_0.0_1e+1_0, .5E3, 1., 1.e3, 0XaB_c, 0o1_7, 0b1_0", "Number , Number , Number , Number , Number , Number , Number , Number"),
    ("0n, 1_0n, 0xFn, 0xe+1", "BigInt , BigInt , BigInt , Number + Number"),
    ("017.a, 00, 089.5e1", "LegacyNumber . PropertyName , LegacyNumber , LegacyNumber"),
    ("1..a, 1.5.a, a?.5:1", "Number . PropertyName , Number . PropertyName , Name ? Number : Number"),
    (r#"'\'"\x41\u0041\u{0010FFFF}\0\8\é', "\"""#, "String , String"),
    ("'a\\\r\nb\\\nc\u{2028}'", "String"),
    (r"class a { #if; #\u0062 = #if in this.#if / 2 }", "class Name { PrivateName ; PrivateName = PrivateName in this . PrivateName / Number }"),
    ("$, _1, é, 変数, 𐐀, ℘a·\u{200C}\u{200D}, iffy", "Name , Name , Name , Name , Name , Name , Name"),
    (r"\u0061, a\u{62}c, a.\u0069f", "EscapedName , EscapedName , Name . EscapedName"),
    ("#!a\u{2028}b // c\u{2029}d // e\rf", "Hashbang Name Name Name"),
    ("a\t\u{B}\u{C}\u{A0}\u{FEFF}\u{1680}\u{2000}\u{200A}\u{202F}\u{205F}\u{3000}+b", "Name + Name"),
    ("/*/ /* **/ a-->b, c>>>=d", "Name -- > Name , Name >>>= Name"),
];

/// Valid scripts whose first slash the lexer misreads, and their tokens once it is read again.
#[rustfmt::skip]
pub const NEEDS_A_PARSER: &[(&str, &str)] = &[
    ("if (a) /b/.test(c)", "if ( Name ) Regex . PropertyName ( Name )"),
    ("if (a) /=/", "if ( Name ) Regex"),
    ("++/a/.lastIndex", "++ Regex . PropertyName"),
    ("for (a of /b/.exec(c));", "for ( Name of Regex . PropertyName ( Name ) ) ;"),
    ("var a\n/b/", "var Name Regex"),
    ("a = {} / b / c", "Name = { } / Name / Name"),
    ("a = {} / /b/", "Name = { } / Regex"),
    ("yield /= b / c", "yield /= Name / Name"),
    ("await / b / c", "await / Name / Name"),
];

fn names(source: &str, mut rereads: bool) -> String {
    let (mut scanner, mut names) = (Token::lexer(source), Vec::new());
    while let Some(mut token) = scanner.next() {
        if rereads && scanner.slice().starts_with('/') {
            (token, rereads) = (reread_slash(&mut scanner).unwrap(), false);
        }
        names.push(token.map_or("error", |token| token.token_name()));
    }
    names.join(" ")
}

#[test]
fn tricky_snippets_have_the_standards_tokens() {
    for (source, expected) in TRICKY {
        assert_eq!(names(source, false), *expected, "{source}");
    }
}

#[test]
fn a_parser_can_put_right_what_the_last_token_does_not_settle() {
    for (source, expected) in NEEDS_A_PARSER {
        assert_ne!(names(source, false), *expected, "{source}");
        assert_eq!(names(source, true), *expected, "{source}");
    }
}

/// Acorn 8.14.1 refuses this valid script, so it is not among the snippets.
#[test]
fn a_keyword_in_an_optional_chain_is_a_property() {
    let expected = "Name ?. PropertyName / Number";
    assert_eq!(names("a?.typeof / 2", false), expected);
}

#[test]
fn html_comments_are_operators_as_in_a_module() {
    assert_eq!(names("a<!--b\n-->c", false), "Name < ! -- Name -- > Name");
}

#[test]
fn each_keyword_and_punctuator_has_its_own_variant() {
    let literals: HashSet<_> = Token::LITERALS.iter().chain(&["?."]).collect();
    let mut variants = HashSet::new();
    for literal in &literals {
        let source = format!("a {literal}");
        let tokens: Vec<_> = Token::lexer(&source).map(Result::unwrap).collect();
        assert_eq!((tokens.len(), tokens[1].token_name()), (2, **literal));
        variants.insert(tokens[1] as u8);
    }
    // Reserved words, other keywords and punctuators.
    assert_eq!(variants.len(), 38 + 15 + 57);
}

#[test]
fn only_braces_in_templates_count_towards_the_depth() {
    let deep = "{".repeat(5000) + &"}".repeat(5001);
    assert_eq!(JAVASCRIPT.output(deep).lines().count(), 10_001);
    JAVASCRIPT.rejects(&"`${".repeat(1025), "1:3073", "nested too deeply");
}

#[test]
fn errors_name_their_cause_and_place() {
    for number in "1_ 1__0 0_1 1._5 1e 1e+ 0x 0b2 0o8 0x_1 01n 08n 1.5n 1e3n 3in 1.a 1é".split(' ')
    {
        JAVASCRIPT.rejects(&format!("a = {number};"), "1:5", "number is malformed");
    }
    for string in [r"'\x4'", r#""\u123""#, r"'\u{}'", r"'\u{110000}'"] {
        JAVASCRIPT.rejects(&format!("a = {string}"), "1:5", "malformed escape");
    }
    for open in [
        "'b\n'",
        "\"b\\\"",
        "'b\\",
        "/b\n/",
        "/[/",
        "/=",
        "/b\u{2028}/",
    ] {
        JAVASCRIPT.rejects(&format!("a = {open}"), "1:5", "not closed on its line");
    }
    JAVASCRIPT.rejects("a = `b\n", "1:5", "never closed");
    JAVASCRIPT.rejects("a = `${b}c$", "1:9", "never closed");
    JAVASCRIPT.rejects("a = `${{b", "1:10", "ends inside the `${`");
    JAVASCRIPT.rejects("a\n/* b *", "2:1", "no closing `*/`");
    JAVASCRIPT.rejects(r"a\u12", "1:2", r"\uXXXX");
    JAVASCRIPT.rejects(" #!a", "1:2", "private name");
    JAVASCRIPT.rejects("a @ b", "1:3", "unexpected text");
    JAVASCRIPT.rejects("a\u{85}b", "1:2", "unexpected text");
}
