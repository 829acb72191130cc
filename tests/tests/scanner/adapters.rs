//! Peeking, and triples.

use lexer_runtime::{ErrorKind, LexError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = u32)]
enum Token {
    #[regex("[a-z]+", |s| { s.extras += 1; s.extras })]
    Word(u32),
}

#[test]
fn peeking_runs_each_callback_once_and_no_sooner_than_needed() {
    let input = "a bc ? d e";
    let mut tokens = Token::lexer(input).lookahead();
    assert_eq!(tokens.get_ref().extras, 0);
    assert_eq!(tokens.peek_nth(3), Some(&(Ok(Token::Word(3)), 7..8)));
    assert_eq!(tokens.peek_nth(1), Some(&(Ok(Token::Word(2)), 2..4)));
    assert_eq!(tokens.peek(), Some(&(Ok(Token::Word(1)), 0..1)));
    assert_eq!(tokens.get_ref().extras, 3);
    assert_eq!(tokens.peek_nth(usize::MAX), None);
    assert!(tokens.eq(Token::lexer(input).spanned()));
}

#[test]
fn next_if_leaves_what_is_not_wanted() {
    let mut tokens = Token::lexer("a b").lookahead();
    assert_eq!(tokens.next_if(|(token, _)| token.is_err()), None);
    tokens.get_mut().extras = 10;
    assert_eq!(
        tokens.next_if(|(token, _)| token.is_ok()),
        Some((Ok(Token::Word(1)), 0..1))
    );
    assert_eq!(tokens.next(), Some((Ok(Token::Word(11)), 2..3)));
    assert_eq!(tokens.next_if(|_| true), None);
}

#[test]
fn triples_put_the_token_between_its_offsets() {
    let error = LexError::new(ErrorKind::Unmatched, 3..4);
    let expected = [
        Ok((0, Token::Word(1), 2)),
        Err(error),
        Ok((5, Token::Word(2), 6)),
    ];
    assert!(Token::lexer("ab ? c").triples().eq(expected));
}
