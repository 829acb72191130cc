//! Rendered errors, and suggestions.

use lexer_runtime::{ErrorKind, LexError, Lexer, Source, Span};
use unicode_width::UnicodeWidthStr;

fn report<S: Source + ?Sized>(source: &S, span: Span) -> String {
    LexError::new(ErrorKind::Unmatched, span)
        .report(source)
        .to_string()
}

/// The report from its first line of input on.
fn excerpt<S: Source + ?Sized>(source: &S, span: Span) -> Vec<String> {
    report(source, span)
        .lines()
        .skip(3)
        .map(String::from)
        .collect()
}

#[test]
fn a_report_has_the_name_the_place_the_line_and_carets() {
    let source = "\n".repeat(9) + "let é = @@;\r\nnext";
    let error = LexError::new(ErrorKind::Unmatched, 18..20);
    let expected =
        "error: unexpected text\n  --> a\\n.txt:10:9\n   |\n10 | let é = @@;\n   |         ^^";
    assert_eq!(
        error.report(&*source).with_name("a\n.txt").to_string(),
        expected
    );
    assert!(report(&*source, 18..20).contains("  --> 10:9\n"));
}

#[test]
fn carets_line_up_after_tabs_and_wide_characters() {
    assert_eq!(
        excerpt("\ta\t@", 3..4),
        ["1 |     a    @", "  |          ^"]
    );
    assert_eq!(
        excerpt("中e\u{301}😀", 6..10),
        ["1 | 中e\u{301}😀", "  |    ^^"]
    );
}

#[test]
fn carets_line_up_after_any_text() {
    let pieces = [
        "a",
        "1",
        "\t",
        "中",
        "\u{2705}",
        "\u{231A}",
        "\u{2764}",
        "\u{FE0F}",
        "\u{FE0E}",
        "\u{20E3}",
        "👩",
        "\u{1F3FD}",
        "\u{200D}",
        "🇯",
        "🇵",
        "\u{301}",
        "\u{1100}",
        "\u{1161}",
        "\u{11A8}",
        "क",
        "\u{94D}",
        "\u{E33}",
        "ل",
        "ا",
        "\u{FF76}",
        "\u{FF9E}",
        "\u{E0067}",
    ];
    let check = |before: &[u8]| {
        let source = [before, "@中@".as_bytes()].concat();
        let lines = excerpt(&source[..], before.len()..source.len());
        let shown = lines[0].strip_suffix("@中@").unwrap();
        assert_eq!(
            lines[1],
            format!("{:1$}^^^^", "  |", shown.width()),
            "{shown}"
        );
    };
    for first in pieces {
        for second in pieces {
            check(&[first.as_bytes(), b"\xF0", second.as_bytes()].concat());
            for third in pieces {
                check([first, second, third].concat().as_bytes());
            }
        }
    }
    assert_eq!(excerpt("\u{2705}\u{231A}?", 6..7)[1], "  |     ^");
    assert_eq!(excerpt("a\u{2764}\u{FE0F}", 1..7)[1], "  |  ^^");
}

#[test]
fn a_leading_mark_is_shown_only_if_it_is_the_error() {
    for (text, span) in [("a @", 2..3), ("a\n@", 2..3), ("a\nb", 0..3), ("", 0..0)] {
        let marked = format!("\u{FEFF}{text}");
        let expected = report(text, span.clone());
        assert_eq!(report(&*marked, span.start + 3..span.end + 3), expected);
    }
    assert_eq!(report("\u{FEFF}a", 0..0), report("a", 0..0));
    assert_eq!(
        excerpt("\u{FEFF}a", 0..3),
        [r"1 | \u{feff}a", "  | ^^^^^^^^"]
    );
}

#[test]
fn nothing_in_the_input_can_drive_a_terminal() {
    assert_eq!(
        excerpt("\x1B[2J\u{202E}x", 4..7),
        [r"1 | \u{1b}[2J\u{202e}x", "  |          ^^^^^^^^"]
    );
    assert_eq!(
        excerpt(&b"\xFF\x7F@"[..], 2..3),
        [r"1 | \xff\u{7f}@", "  |           ^"]
    );
    let bidi = ['\u{61C}', '\u{200E}', '\u{200F}']
        .into_iter()
        .chain('\u{202A}'..='\u{202E}')
        .chain('\u{2066}'..='\u{2069}');
    for c in ('\0'..='\u{9F}')
        .filter(|&c| c.is_control() && c != '\n')
        .chain(bidi)
    {
        assert!(!report(&*format!("{c}@{c}"), 0..1).contains(c), "{c:?}");
    }
}

#[test]
fn a_huge_line_is_cut_around_the_place() {
    let (side, shown) = ("é".repeat(100_000), "é".repeat(79));
    let source = format!("{side}@{side}");
    let expected = [
        format!("1 | ...é{shown}@{shown}..."),
        format!("  | {:83}^", ""),
    ];
    assert_eq!(excerpt(&*source, 200_000..200_001), expected);
    let expected = [
        format!("1 | é{shown}..."),
        format!("  | {}", "^".repeat(80)),
    ];
    assert_eq!(excerpt(&*source, 0..source.len()), expected);
    assert!(report(&[0x80; 100_000][..], 50_000..50_001).len() < 5000);
}

#[test]
fn a_span_of_several_lines_shows_its_first_and_last() {
    assert_eq!(
        excerpt("a \"b\r\nc\" d", 2..8),
        ["1 | a \"b", "  |   ^^", "2 | c\" d", "  | ^^"]
    );
    assert_eq!(
        excerpt("\"a\nb\rcé\n", 0..9),
        ["1 | \"a", "  | ^^", "...", "3 | cé", "  | ^^"]
    );
}

#[test]
fn an_error_at_the_end_of_a_line_points_after_it() {
    for span in [2..2, 2..3, 2..4, 3..4] {
        assert_eq!(excerpt("ab\r\nc", span), ["1 | ab", "  |   ^"]);
    }
    assert_eq!(excerpt("", 0..0), ["1 | ", "  | ^"]);
}

#[test]
fn a_span_that_does_not_fit_is_said_not_to() {
    assert!(
        report("ab", 3..4)
            .starts_with("error: unexpected text at 3..4\n  = note: the error is outside")
    );
    assert_eq!(
        excerpt("ab", 1..9)[1..],
        [
            "  |  ^",
            "  = note: the error goes on past the end of this text"
        ]
    );
    assert_eq!(excerpt("aé", 2..3), ["1 | aé", "  |  ^"]);
}

#[test]
fn every_span_of_any_text_renders() {
    let text = "\r\n\té\r😀\0\n\r";
    for start in (0..16).chain([usize::MAX]) {
        for end in (0..16).chain([usize::MAX]) {
            for shown in [
                report(text, start..end),
                report(&text.as_bytes()[4..], start..end),
            ] {
                assert!(
                    shown.contains('^') || shown.contains("is outside"),
                    "{shown}"
                );
            }
        }
    }
}

#[derive(Lexer, Debug)]
#[lexer(skip " ", modes(Code, Other))]
enum Token {
    #[token("return")]
    #[token("retain")]
    #[token("=>")]
    #[token("&&")]
    #[token("für")]
    #[token("(")]
    #[token(";", switch(Other))]
    #[token("else", mode(Other))]
    Literal,
    #[regex("\"[^\"]*\"")]
    Text,
}

fn suggestions(source: &str) -> Vec<&'static str> {
    Token::lexer(source)
        .filter_map(|token| token.err()?.suggestion(source))
        .collect()
}

#[test]
fn one_slip_gives_one_suggestion() {
    for typed in [
        "retrun", "eturn", "retur", "retun (", "returm", "rreturn", "retuurn;", "erturn", "xeturn",
        "retérn",
    ] {
        assert_eq!(suggestions(typed), ["return"], "{typed}");
    }
    // Each of these two characters is an error, and each is one slip from the arrow.
    assert_eq!(suggestions(">="), ["=>", "=>"]);
    for (typed, meant) in [
        ("=<", "=>"),
        ("& (", "&&"),
        ("fur", "für"),
        ("frü", "für"),
        ("retian", "retain"),
    ] {
        assert_eq!(suggestions(typed), [meant], "{typed}");
    }
}

#[test]
fn there_is_no_suggestion_without_a_near_miss() {
    for typed in ["@", "@(", "é", "rtrun", "retrunning", "\"return (", "else"] {
        assert_eq!(suggestions(typed), [""; 0], "{typed}");
    }
    let error = Token::lexer("   retrun").next().unwrap().unwrap_err();
    assert_eq!(
        [error.suggestion(""), error.suggestion("ééé")],
        [None, None]
    );
}

#[test]
fn a_byte_lexer_suggests_too() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, merge_errors)]
    enum Method {
        #[token("POST")]
        Post,
    }
    let source = &b"PSOT"[..];
    let error = Method::lexer(source).next().unwrap().unwrap_err();
    assert!(
        error
            .report(source)
            .to_string()
            .ends_with("| ^^^^\n  = help: did you mean `POST`?")
    );
}
