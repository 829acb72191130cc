//! `Tokens`, and `tokenize` on input large enough for each of its engines.

use lexer_runtime::{ErrorKind, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \n]+", skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("/")]
    Slash,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |s| s.slice().parse())]
    Byte(u8),
}

#[test]
fn positions_give_tokens_errors_and_spans() {
    let tokens = Token::tokenize("if ? 300 7");
    assert_eq!((tokens.len(), tokens.is_empty()), (4, false));
    assert_eq!((&tokens[0], &tokens[1]), (&Some(Token::If), &None));
    let kind = |position| tokens.get(position).unwrap().0.unwrap_err().kind();
    assert_eq!(
        (kind(1), kind(2)),
        (ErrorKind::Unmatched, ErrorKind::InvalidInteger)
    );
    assert_eq!(tokens.get(3), Some((Ok(Token::Byte(7)), 9..10)));
    assert_eq!((tokens.get(4), tokens.span(4)), (None, None));
    assert!(tokens.iter().eq(tokens.clone()));
    assert!(Token::tokenize(" /* */ ").is_empty());
}

#[test]
fn dense_and_sparse_stretches_give_the_iterators_tokens() {
    let dense = "if a/b else c.d...while x ".repeat(30) + "..9 ? /* if */";
    let sparse = format!("/*{}*/{}", "é".repeat(6_000), "long".repeat(3_000));
    let text = (dense.repeat(60) + &sparse).repeat(4);
    let tokens = Token::tokenize(&text);
    assert_eq!(tokens.len(), 4 * (60 * (30 * 11 + 4) + 1) - 3);
    assert!(tokens.into_iter().eq(Token::lexer(&text).spanned()));
}
