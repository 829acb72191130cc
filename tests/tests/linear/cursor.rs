//! A parser that backtracks, peeks, rescans and asks for locations.

use crate::assert_linear;
use lexer_runtime::{Cursor, CursorSource, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Other), allow(unreachable_mode))]
enum Token {
    #[token("a", mode(*))]
    A,
    #[token("aa")]
    Pair,
    #[regex("[a\n]*b", mode(*))]
    B,
    #[token("\n", mode(*))]
    #[lexer(trivia)]
    Newline,
}

/// Goes through all the tokens, then back, and then does `each` at every one.
fn parse<'s, Input: CursorSource<'s, Token>>(
    mut tokens: Cursor<'s, Token, Input>,
    each: fn(&mut Cursor<'s, Token, Input>),
) -> usize {
    let start = tokens.checkpoint();
    tokens.by_ref().count();
    tokens.restore(&start);
    std::iter::from_fn(|| {
        let here = tokens.checkpoint();
        each(&mut tokens);
        tokens.kind_at(3);
        tokens.location();
        tokens.restore(here);
        tokens.location();
        each(&mut tokens);
        tokens.next()
    })
    .count()
}

macro_rules! on_each_source {
    ($($name:ident: $each:expr;)*) => {$(
        #[test]
        fn $name() {
            for unit in ["aa", "aaa\n"] {
                assert_linear("", unit, |input| parse(Token::lexer(input).cursor(), $each));
                assert_linear("", unit, |input| parse(Token::tokenize(input).cursor(), $each));
            }
        }
    )*};
}

on_each_source! {
    peeking_at_the_end: |tokens| _ = tokens.kind_at(usize::MAX);
    splitting: |tokens| _ = tokens.split(1);
    rescanning: |tokens| tokens.rescan_in(TokenMode::Other);
}
