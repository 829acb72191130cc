//! What `expect` says, and reports of any message.

use lexer_runtime::{Lexer, Report};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[token("+")]
    #[token("-")]
    Sign,
    #[token("select", ignore(case))]
    Select,
    #[token("=>")]
    #[lexer(name = "an arrow")]
    Arrow,
    #[regex("[0-9]+")]
    #[token("nil")]
    Number,
    #[token("\n")]
    Newline,
    #[token("`")]
    Tick,
    #[token("+", after(Tick), priority = 9)]
    Plus,
}

fn message(source: &str, kinds: &[Token]) -> String {
    Token::lexer(source)
        .cursor()
        .expect(kinds)
        .unwrap_err()
        .to_string()
}

#[test]
fn a_literal_is_in_backquotes_and_a_name_is_not() {
    use Token::*;
    assert_eq!(message("-", &[Arrow]), "expected an arrow, found `-`");
    assert_eq!(
        message("SeLect", &[Number, Sign]),
        "expected `+`, `-` or Number, found `SeLect`"
    );
    assert_eq!(
        message("=>", &[Tick, Newline]),
        r"expected `\n` or `` ` ``, found an arrow"
    );
    assert_eq!(
        message("12", &[Plus, Sign]),
        "expected `+` or `-`, found Number"
    );
    assert_eq!(message("nil", &[]), "unexpected `nil`");
    assert_eq!(
        message(" ", &[Select]),
        "expected `select`, found end of input"
    );
}

#[test]
fn the_message_of_a_lexical_error_leaves_out_its_place() {
    let error = Token::lexer("§").cursor().unexpected();
    assert_eq!(error.to_string(), "unexpected text at 0..2");
    assert_eq!(error.message(), "unexpected text");
}

#[test]
fn an_error_lists_all_that_was_asked_at_its_place_and_takes_nothing() {
    let mut tokens = Token::lexer("+ 1").cursor();
    assert!(!tokens.at(Token::Tick) && tokens.eat(Token::Sign));
    assert!(!tokens.at_end() && !tokens.eat(Token::Arrow) && tokens.at(Token::Number));
    let start = tokens.checkpoint();
    assert!(tokens.expect(Token::Select).is_err());
    tokens.restore(&start);
    let error = tokens.unexpected();
    assert_eq!(
        error.to_string(),
        "expected `select`, an arrow or end of input, found Number"
    );
    assert_eq!(
        (error.span(), error.found_kind(), error.lexical()),
        (2..3, Some(Token::Number), None)
    );
    assert!(error.was_expected(Token::Arrow) && !error.was_expected(Token::Tick));
    assert_eq!(error.message(), error.to_string());

    assert!(tokens.eat(Token::Number) && !tokens.at(Token::Tick));
    tokens.restore(start);
    assert_eq!(
        tokens.unexpected().to_string(),
        "expected an arrow or end of input, found Number"
    );
}

#[test]
fn a_lexical_error_is_reported_as_itself() {
    let source = "=<";
    let lexical = Token::lexer(source).next().unwrap().unwrap_err();
    let error = Token::lexer(source)
        .cursor()
        .expect(Token::Sign)
        .unwrap_err();
    assert_eq!(
        (error.lexical(), error.to_string()),
        (Some(&lexical), lexical.to_string())
    );
    assert_eq!(
        error.report(source).to_string(),
        lexical.report(source).to_string()
    );
}

#[test]
fn an_error_of_your_own_is_kept_and_its_message_reaches_the_report() {
    #[derive(Lexer, Clone, Copy, Debug)]
    #[lexer(error(String, |s| format!("what is {:?}? {}", s.slice(), s.slice())))]
    enum Own {
        #[token("a")]
        A,
    }
    let source = "\u{1b}";
    let error = Own::lexer(source).cursor().expect(Own::A).unwrap_err();
    assert_eq!(error.lexical().unwrap(), "what is \"\\u{1b}\"? \u{1b}");
    let report = error.report(source).with_name("in.txt").to_string();
    assert_eq!(
        report.lines().take(2).collect::<Vec<_>>(),
        [r#"error: what is "\u{1b}"? \u{1b}"#, " --> in.txt:1:1"]
    );
}

#[test]
fn any_span_can_be_reported() {
    let source = "\u{FEFF}é b\nc";
    let report = |span| Report::new(source, span, "here").to_string();
    assert_eq!(
        report(6..9),
        "error: here\n --> 1:3\n  |\n1 | é b\n  |   ^\n2 | c\n  | ^"
    );
    assert!(
        report(4..5).contains("1:1")
            && report(std::ops::Range { start: 6, end: 2 }).contains("1:3")
    );
    assert!(report(50..60).starts_with("error: here at 50..60"));
}

#[test]
fn what_was_found_is_not_listed() {
    #[derive(Lexer, Clone, Copy, Debug)]
    enum Unnamed {
        #[token("a")]
        A,
        #[lexer(end)]
        End,
    }
    #[derive(Lexer, Clone, Copy, Debug)]
    enum Named {
        #[token("a")]
        A,
        #[lexer(end, name = "the end")]
        End,
    }
    let (mut unnamed, mut named) = (Unnamed::lexer("").cursor(), Named::lexer("").cursor());
    assert!(!unnamed.at_end() && !named.at_end());
    assert_eq!(
        unnamed.expect(Unnamed::A).unwrap_err().to_string(),
        "expected `a`, found end of input"
    );
    assert_eq!(
        named.expect(Named::A).unwrap_err().to_string(),
        "expected `a`, found the end"
    );
    assert_eq!(
        message("+", &[Token::Plus, Token::Arrow]),
        "expected an arrow, found `+`"
    );
}
