//! `utf8 = false`.

use crate::scan;
use lexer_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, error = (), skip b"\0+", subpattern high = b"[\xF8-\xFB]", subpattern greek = r"\p{Greek}")]
enum Token<'a> {
    #[token(b"\xFF\xFE")]
    Mark,
    #[token("é")]
    Accent,
    #[regex(r"\p{Greek}+(?-u:\xFF)?")]
    Greek(&'a [u8]),
    #[regex(b"b.")]
    AnyByte,
    #[regex("c.")]
    AnyChar,
    #[regex("s(?&high)")]
    #[regex(b"t(?&greek)")]
    Mixed,
    #[token(b"k\xC0", ignore(case))]
    Folded,
    #[regex(b"#[\x00-\x09]", |s| s.try_bump(s.slice()[1].into()).is_ok())]
    Counted,
}

#[test]
fn unicode_and_byte_patterns_mix() {
    assert_eq!(
        scan::<Token>(b"\xFF\xFE\0\0\xC3\xA9\xCE\xB1\xFF"),
        "Mark Accent Greek([206, 177, 255])"
    );
    assert_eq!(
        scan::<Token>(b"b\xC3c\xC3\xA9s\xF9t\xCE\xB1K\xC0"),
        "AnyByte AnyChar Mixed Mixed Folded"
    );
}

#[test]
fn errors_and_bumps_count_bytes() {
    let spans = |input: &[u8]| -> Vec<_> {
        Token::lexer(input)
            .spanned()
            .map(|(token, span)| (token.is_ok(), span))
            .collect()
    };
    assert_eq!(spans(b"c\xFF"), [(false, 0..1), (false, 1..2)]);
    assert_eq!(spans("è".as_bytes()), [(false, 0..1), (false, 1..2)]);
    assert_eq!(spans(b"k\xE0"), [(false, 0..1), (false, 1..2)]);
    assert_eq!(spans(b"#\x01\xC3#\x05"), [(true, 0..3), (false, 3..5)]);
}

#[test]
fn a_str_lexer_takes_byte_patterns_that_keep_characters_whole() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = true)]
    enum Text {
        #[regex(r"(?-u)\w+")]
        Ascii,
        #[token(b"\xC3\xA9")]
        Accent,
    }
    assert_eq!(scan::<Text>("abéñ"), "Ascii Accent !ñ");
}

#[test]
fn a_unicode_class_scores_as_one_character() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Ranked {
        #[regex("[α-ω]")]
        Greek,
        #[regex("α", priority = 3)]
        Above,
        #[regex(".", priority = 1)]
        Below,
    }
    assert_eq!(scan::<Ranked>("αβx".as_bytes()), "Above Greek Below");
}
