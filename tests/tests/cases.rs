//! Small grammars of the kinds that lexer generators have got wrong.

use lexer_runtime::Lexer;

/// Each token of `$input` with its text; `None` for an error.
macro_rules! lexemes {
    ($input:expr) => {
        Token::lexer($input)
            .spanned()
            .map(|(token, span)| (token.ok(), &$input[span]))
            .collect::<Vec<_>>()
    };
}

#[test]
fn two_word_keyword_falls_back_half_way() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex("go")]
        Go,
        #[regex("go to")]
        GoTo,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = [
        (Some(Token::Go), "go"),
        (Some(Token::Name), "tx"),
        (Some(Token::GoTo), "go to"),
    ];
    assert_eq!(lexemes!("go tx go to"), expected);
}

#[test]
fn fall_back_out_of_a_loop() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("x+y")]
        Run,
        #[regex("x")]
        X,
    }
    let expected = [
        (Some(Token::X), "x"),
        (Some(Token::X), "x"),
        (Some(Token::X), "x"),
    ];
    assert_eq!(lexemes!("xxx"), expected);
}

#[test]
fn missing_suffix_gives_the_shorter_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+m")]
        Metres,
        #[regex(r"\.")]
        Dot,
    }
    let expected = [
        (Some(Token::Int), "7"),
        (Some(Token::Dot), "."),
        (Some(Token::Metres), "25.3m"),
    ];
    assert_eq!(lexemes!("7.25.3m"), expected);
}

#[test]
fn unfinished_optional_tail() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("[0-9]+(p[+-]?[0-9]+)?")]
        Num,
        #[regex("[a-z]+")]
        Unit,
        #[regex(r"\+")]
        Plus,
    }
    let expected = [
        (Some(Token::Num), "12"),
        (Some(Token::Unit), "px"),
        (Some(Token::Num), "3"),
        (Some(Token::Unit), "p"),
        (Some(Token::Plus), "+"),
    ];
    assert_eq!(lexemes!("12px3p+"), expected);
}

#[test]
fn unclosed_comment_falls_back_to_its_first_character() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex(r"\{")]
        Brace,
        #[regex("-")]
        Dash,
        #[regex(r"\{-([^-]|-+[^-}])*-+\}")]
        Note,
        #[regex("[a-z]+")]
        Word,
    }
    let expected = [
        (Some(Token::Brace), "{"),
        (Some(Token::Dash), "-"),
        (Some(Token::Word), "ab"),
        (Some(Token::Dash), "-"),
    ];
    assert_eq!(lexemes!("{-ab-"), expected);
}

#[test]
fn keyword_survives_a_failing_rule_that_spans_a_space() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex("let")]
        Let,
        #[regex("[a-z]+ :=")]
        Bind,
        #[regex(":")]
        Colon,
    }
    let expected = [
        (Some(Token::Let), "let"),
        (Some(Token::Colon), ":"),
        (Some(Token::Bind), "let :="),
    ];
    assert_eq!(lexemes!("let :let :="), expected);
}

#[test]
fn loop_leaves_what_the_end_of_the_pattern_needs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("[a-z]([a-z-]*[a-z])?")]
        Slug,
        #[regex("-")]
        Dash,
    }
    let expected = [
        (Some(Token::Slug), "ab-c"),
        (Some(Token::Dash), "-"),
        (Some(Token::Dash), "-"),
    ];
    assert_eq!(lexemes!("ab-c--"), expected);
}

#[test]
fn block_comment_with_a_run_of_closing_characters() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("<#([^#]|#+[^#>])*#+>")]
        Block,
        #[regex("[a-z]+")]
        Word,
    }
    let expected = [
        (Some(Token::Block), "<##>"),
        (Some(Token::Word), "a"),
        (Some(Token::Block), "<# b ###>"),
    ];
    assert_eq!(lexemes!("<##>a<# b ###>"), expected);
}

#[test]
fn lazy_repeat_stops_at_the_first_close() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("<#(?s:.*?)#>")]
        Block,
        #[regex("[a-z]+")]
        Word,
    }
    let expected = [
        (Some(Token::Block), "<#a#>"),
        (Some(Token::Word), "b"),
        (Some(Token::Block), "<#c#>"),
    ];
    assert_eq!(lexemes!("<#a#>b<#c#>"), expected);
}

#[test]
fn line_comment_needs_no_permission() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex(r";[^\n]*")]
        Remark,
        #[regex(r"\n")]
        Nl,
        #[regex("[a-z]+")]
        Word,
    }
    let expected = [
        (Some(Token::Word), "a"),
        (Some(Token::Remark), ";b;c"),
        (Some(Token::Nl), "\n"),
        (Some(Token::Word), "d"),
    ];
    assert_eq!(lexemes!("a;b;c\nd"), expected);
}

#[test]
fn any_character_is_a_whole_character() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex(".")]
        Any,
    }
    let expected = [
        (Some(Token::Any), "é"),
        (Some(Token::Any), "€"),
        (Some(Token::Any), "𝄞"),
    ];
    assert_eq!(lexemes!("é€𝄞"), expected);
}

#[test]
fn error_does_not_end_inside_a_character() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("★")]
        Star,
    }
    let expected = [(None, "☆"), (Some(Token::Star), "★")];
    assert_eq!(lexemes!("☆★"), expected);
}

#[test]
fn length_beats_priority() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex(r"\(\*")]
        Open,
        #[regex("[()*+]+")]
        Sym,
    }
    let expected = [(Some(Token::Sym), "(*)"), (Some(Token::Open), "(*")];
    assert_eq!(lexemes!("(*) (*"), expected);
}

#[test]
fn one_letter_keyword_beside_identifiers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex("i")]
        Imag,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = [(Some(Token::Imag), "i"), (Some(Token::Name), "in")];
    assert_eq!(lexemes!("i in"), expected);
}

#[test]
fn escapes_inside_a_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex(r"'([^'^]|\^.)*'")]
        Text,
    }
    let expected = [(Some(Token::Text), "'^n^'^n'")];
    assert_eq!(lexemes!("'^n^'^n'"), expected);
}

#[test]
fn successive_skips() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip r"![^\n]*\n")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    let expected = [(Some(Token::Word), "z")];
    assert_eq!(lexemes!("!a\n!b\nz"), expected);
}

#[test]
fn loop_whose_body_can_be_empty() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex(r"\[(x*y?)*\]")]
        Box,
        #[regex(r"\[")]
        Open,
        #[regex("[xy]")]
        Ch,
    }
    let expected = [
        (Some(Token::Open), "["),
        (Some(Token::Ch), "x"),
        (Some(Token::Ch), "y"),
        (Some(Token::Box), "[]"),
    ];
    assert_eq!(lexemes!("[xy[]"), expected);
}

#[test]
fn context_keeps_a_word_whole() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex("go")]
        Go,
        #[regex("go to(?![a-z])")]
        GoTo,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = [
        (Some(Token::Go), "go"),
        (Some(Token::Name), "top"),
        (Some(Token::GoTo), "go to"),
    ];
    assert_eq!(lexemes!("go top go to"), expected);
}

#[test]
fn trailing_dot_against_range_and_method_call() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered, skip "[ ]+")]
    enum Token {
        #[regex(r"[0-9]+\.(?![.a-z])")]
        Real,
        #[regex("[0-9]+")]
        Int,
        #[regex(r"\.\.")]
        Range,
        #[regex(r"\.")]
        Dot,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = [
        (Some(Token::Int), "3"),
        (Some(Token::Range), ".."),
        (Some(Token::Int), "4"),
        (Some(Token::Int), "6"),
        (Some(Token::Dot), "."),
        (Some(Token::Name), "f"),
        (Some(Token::Real), "5."),
    ];
    assert_eq!(lexemes!("3..4 6.f 5."), expected);
}

#[test]
fn two_contexts_do_not_disturb_each_other() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("mnn(?=o)")]
        Long,
        #[regex("m(?=n)")]
        Short,
        #[regex("[n-p]")]
        Ch,
    }
    let expected = [
        (Some(Token::Short), "m"),
        (Some(Token::Ch), "n"),
        (Some(Token::Ch), "n"),
        (Some(Token::Ch), "p"),
        (Some(Token::Long), "mnn"),
        (Some(Token::Ch), "o"),
    ];
    assert_eq!(lexemes!("mnnpmnno"), expected);
}

#[test]
fn nul_is_not_the_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ordered)]
    enum Token {
        #[regex("'[^']*'")]
        Text,
        #[regex(r"\x00")]
        Nul,
    }
    let expected = [(Some(Token::Text), "'a\0b'"), (Some(Token::Nul), "\0")];
    assert_eq!(lexemes!("'a\0b'\0"), expected);
}
