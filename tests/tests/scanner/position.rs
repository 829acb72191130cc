//! Moving a scanner by hand.

use lexer_runtime::{BoundaryError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", modes(Outside, Inside))]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex(r"[0-9]+\.\.", |s| { s.truncate(s.slice().len() - 2); s.slice() })]
    Bound(&'s str),
    #[token("..")]
    Range,
    #[regex(r"\A#")]
    First,
    #[token("(", push(Inside))]
    Open,
    #[token(")", mode(Inside), pop)]
    Close,
    #[token("!", |s| s.seek(0).is_ok())]
    Rewind,
    #[lexer(end)]
    End,
}

#[test]
fn a_callback_gives_text_back() {
    let expected = [
        (Ok(Token::Bound("12")), 0..2),
        (Ok(Token::Range), 2..4),
        (Ok(Token::End), 4..4),
    ];
    assert!(Token::lexer("12..").spanned().eq(expected));
}

#[test]
fn a_refused_move_changes_nothing() {
    let mut scanner = Token::lexer("été é");
    assert_eq!(scanner.try_truncate(1), Err(BoundaryError::OutsideToken));
    scanner.next();
    assert_eq!(scanner.try_truncate(0), Err(BoundaryError::OutsideToken));
    assert_eq!(scanner.try_truncate(6), Err(BoundaryError::OutsideToken));
    assert_eq!(scanner.try_truncate(1), Err(BoundaryError::InsideCharacter));
    assert_eq!(scanner.try_bump(2), Err(BoundaryError::InsideCharacter));
    assert_eq!(scanner.seek(1), Err(BoundaryError::InsideCharacter));
    for far in [9, usize::MAX] {
        assert_eq!(scanner.try_bump(far), Err(BoundaryError::OutsideInput));
        assert_eq!(scanner.seek(far), Err(BoundaryError::OutsideInput));
    }
    assert_eq!(scanner.span(), 0..5);
    scanner.truncate(2);
    assert_eq!(scanner.next(), Some(Ok(Token::Word("té"))));
}

#[test]
#[should_panic(expected = "cannot truncate(0): a token must keep at least one character")]
fn truncating_to_nothing_panics() {
    let mut scanner = Token::lexer("a");
    scanner.next();
    scanner.truncate(0);
}

#[test]
#[should_panic(expected = "cannot bump(1): the position is inside a character")]
fn bumping_into_a_character_panics() {
    Token::lexer("é").bump(1);
}

#[test]
#[should_panic(expected = "would run again for ever")]
fn a_callback_cannot_loop_by_seeking_back() {
    Token::lexer("a !").take(10).for_each(drop);
}

#[test]
fn seeking_keeps_anchors_to_the_whole_input() {
    let mut scanner = Token::lexer("##");
    scanner.seek(1).unwrap();
    assert_eq!(scanner.span(), 1..1);
    assert_eq!(scanner.next().unwrap().unwrap_err().span(), 1..2);
    assert_eq!(
        (scanner.next(), scanner.next()),
        (Some(Ok(Token::End)), None)
    );
    scanner.seek(0).unwrap();
    assert_eq!(scanner.next(), Some(Ok(Token::First)));
    assert_eq!(scanner.last(), Some(Ok(Token::End)));
}

#[test]
fn a_checkpoint_has_the_span_and_the_modes() {
    let mut scanner = Token::lexer("()a");
    scanner.next();
    let inside = scanner.checkpoint();
    let rest: Vec<_> = scanner.by_ref().collect();
    assert_eq!(rest, [Token::Close, Token::Word("a"), Token::End].map(Ok));
    let end = scanner.checkpoint();
    scanner.restore(inside);
    assert_eq!(
        (scanner.slice(), scanner.mode(), scanner.mode_depth()),
        ("(", TokenMode::Inside, 1)
    );
    assert!(scanner.clone().eq(rest));
    scanner.restore(end);
    assert_eq!((scanner.next(), scanner.mode()), (None, TokenMode::Outside));
}

#[test]
#[should_panic(expected = "taken on another input")]
fn a_checkpoint_of_another_input_is_refused() {
    Token::lexer("é").restore(Token::lexer("ab").checkpoint());
}

#[test]
fn remembered_failures_hide_no_match_after_a_move() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Run {
        #[regex("[ac]")]
        One,
        #[regex("a+b")]
        Many,
    }
    let run = "a".repeat(100);
    let input = format!("{run}b{run}c{run}b");
    let mut scanner = Run::lexer(&input);
    for offset in [101, 0, 150, 202, 120, 50, 250, 101, 201] {
        scanner.seek(offset).unwrap();
        let fresh = Run::lexer(&input[offset..]).spanned().take(3);
        for (token, span) in fresh {
            assert_eq!(
                (scanner.next(), scanner.span().end),
                (Some(token), offset + span.end)
            );
        }
    }
}
