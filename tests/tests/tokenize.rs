//! `Tokens`, and `tokenize` on input where blocks come and go.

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

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = usize)]
enum Counted<'s> {
    #[regex("[a-z]+", |s| { s.extras += 1; assert_ne!(s.slice(), "panic"); s.slice() })]
    Word(&'s str),
}

#[test]
fn one_buffer_serves_file_after_file() {
    let mut spare = Counted::tokenize("many words ? to make room for");
    let memory = spare.as_slice().as_ptr().addr();
    for file in ["one two", "three ?"] {
        let (text, mut tokens) = (file.to_owned(), spare.recycle::<Counted>());
        assert!(tokens.is_empty());
        let mut scanner = Counted::lexer_with_extras(&text, 10);
        scanner.tokenize_into(&mut tokens);
        let words: Vec<_> = Counted::lexer(file).map(Result::ok).collect();
        assert_eq!(
            (tokens.as_slice(), scanner.extras),
            (&words[..], 10 + words.iter().flatten().count())
        );
        assert_eq!(tokens.as_slice().as_ptr().addr(), memory);
        spare = tokens.recycle();
    }
}

#[test]
fn a_panic_leaves_no_half_made_tokens() {
    let (text, mut tokens) = (
        "word ".repeat(99) + "panic" + &" word".repeat(99),
        Counted::tokenize("old"),
    );
    let scan = std::panic::AssertUnwindSafe(|| Counted::lexer(&text).tokenize_into(&mut tokens));
    assert!(std::panic::catch_unwind(scan).is_err() && tokens.is_empty());
}
