//! Subpatterns in classes, and `ignore` on the enum.

use crate::support::spelt;
use lexer_runtime::Lexer;

#[test]
fn a_subpattern_is_a_part_of_a_class() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern letter = r"\p{L}", subpattern vowel = "[aeiou]", subpattern dash = "-")]
    #[lexer(subpattern consonant = "[(?&letter)--(?&vowel)]")]
    enum Token {
        #[regex("1[(?&vowel)(?&dash)_]+")]
        Union,
        #[regex("2[^(?&letter)0-9]+")]
        Negated,
        #[regex("3[(?&consonant)&&[^x]]+")]
        Nested,
        #[regex("4(?i)[(?&vowel)]+")]
        Folded,
        #[regex(r"5[\(?&a)]+")]
        Escaped,
    }
    assert_eq!(
        spelt::<Token>("1a-_2(?&3bé4aE5(&a"),
        "Union(1a-_) Negated(2(?&) Nested(3bé) Folded(4aE) Escaped(5(&a)"
    );
    assert_eq!(spelt::<Token>("1(3a3x").matches("Unmatched").count(), 6);
}

#[test]
fn a_class_of_bytes_takes_a_subpattern_of_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, subpattern high = b"[\x80-\xFF]", subpattern digit = "[0-9]")]
    enum Token {
        #[regex(b"[^(?&high)(?&digit)]+")]
        Low,
        #[regex(b"[(?&high)(?&digit)]")]
        Other,
    }
    assert_eq!(
        spelt::<Token>(b"ab\xE91"),
        "Low(ab) Other(\u{FFFD}) Other(1)"
    );
}

#[test]
fn ignore_on_the_enum_is_the_default_of_its_rules() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "z", ignore(ascii_case), reject("no", "not that"))]
    enum Token {
        #[token("é")]
        #[token("if")]
        Default,
        #[token("ü", ignore(case))]
        Wider,
        #[regex("x", ignore(none))]
        Exact,
    }
    assert_eq!(
        spelt::<Token>("IFZÉÜxXNo"),
        "Default(IF) Unmatched(É) Wider(Ü) Exact(x) Unmatched(X) Rejected(No)"
    );
}
