//! winnow parses a `TokenSlice` of tokens that carry their spans.

use crate::{Error, Token};
use lexer_runtime::{Lexer, Span};
use winnow::combinator::{dispatch, fail, opt, peek, preceded, terminated};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result};

type Lexeme = (Token, Span);
type Tokens<'t> = TokenSlice<'t, Lexeme>;

/// The value of `source`.
pub fn evaluate(source: &str) -> Result<f64, Error> {
    let tokens: Vec<Lexeme> = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token?, span)))
        .collect::<Result<_, _>>()
        .map_err(Error::Lexical)?;
    sum.parse(Tokens::new(&tokens)).map_err(|error| {
        // winnow's offset counts tokens.
        let span = tokens.get(error.offset()).map(|(_, span)| span.clone());
        Error::Syntax(span.unwrap_or(source.len()..source.len()))
    })
}

fn sum(tokens: &mut Tokens) -> Result<f64> {
    let mut value = product(tokens)?;
    while let Some(operator) = opt(one_of(&[Token::Plus, Token::Minus])).parse_next(tokens)? {
        match operator {
            Token::Plus => value += product(tokens)?,
            _ => value -= product(tokens)?,
        }
    }
    Ok(value)
}

fn product(tokens: &mut Tokens) -> Result<f64> {
    let mut value = factor(tokens)?;
    while let Some(operator) = opt(one_of(&[Token::Times, Token::Divide])).parse_next(tokens)? {
        match operator {
            Token::Times => value *= factor(tokens)?,
            _ => value /= factor(tokens)?,
        }
    }
    Ok(value)
}

fn factor(tokens: &mut Tokens) -> Result<f64> {
    dispatch! { peek(any).map(|(token, _): &Lexeme| *token);
        Token::Number(value) => any.value(value),
        Token::Minus => preceded(any, factor).map(|value| -value),
        Token::Open => preceded(any, terminated(sum, one_of(&[Token::Close]))),
        _ => fail,
    }
    .parse_next(tokens)
}

fn one_of<'t>(wanted: &[Token]) -> impl FnMut(&mut Tokens<'t>) -> Result<Token> {
    |tokens| {
        any.verify_map(|(token, _): &Lexeme| wanted.contains(token).then_some(*token))
            .parse_next(tokens)
    }
}
