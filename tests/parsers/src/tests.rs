use crate::{Error, with_chumsky, with_codespan, with_lalrpop, with_winnow};
use lexer_runtime::{ErrorKind, LexError, Lexer};

fn check(evaluate: fn(&str) -> Result<f64, Error>) {
    assert_eq!(evaluate("1 + 2 * 3"), Ok(7.0));
    assert_eq!(evaluate("10 - 4 - 3"), Ok(3.0));
    assert_eq!(evaluate("-(1.5 + 2.5) / 2 / --4\r\n"), Ok(-0.5));
    // Spans are bytes of the text, not indices of tokens. The space before `2` takes two.
    assert_eq!(evaluate("100 +\u{A0}2  345"), Err(Error::Syntax(10..13)));
    assert_eq!(evaluate("10  +  * 2"), Err(Error::Syntax(7..8)));
    assert_eq!(evaluate("(10 + 2"), Err(Error::Syntax(7..7)));
    let unmatched = LexError::new(ErrorKind::Unmatched, 2..4);
    assert_eq!(evaluate("1 × 2"), Err(Error::Lexical(unmatched)));
}

#[test]
fn lalrpop() {
    check(with_lalrpop::evaluate);
}

#[test]
fn chumsky() {
    check(with_chumsky::evaluate);
}

#[test]
fn winnow() {
    check(with_winnow::evaluate);
}

#[test]
fn codespan() {
    #[derive(Lexer)]
    #[lexer(skip r"\s+")]
    enum Command {
        #[token("print")]
        Print,
    }

    let source = "print\n  pirnt";
    let error = Command::lexer(source).find_map(Result::err).unwrap();
    assert_eq!(
        with_codespan::render(&error, "job.txt", source)
            .unwrap()
            .trim_end(),
        "\
error: unexpected text
  ┌─ job.txt:2:3
  │
2 │   pirnt
  │   ^
  │
  = did you mean `print`?"
    );
}
