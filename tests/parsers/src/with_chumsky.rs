//! chumsky parses a slice of `(token, span)`, so that its spans are offsets in the text.

use crate::{Error, Token};
use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexer_runtime::Lexer;

/// The value of `source`.
pub fn evaluate(source: &str) -> Result<f64, Error> {
    let tokens: Vec<(Token, SimpleSpan)> = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token?, span.into())))
        .collect::<Result<_, _>>()
        .map_err(Error::Lexical)?;
    let end = SimpleSpan::from(source.len()..source.len());
    let result = sum()
        .parse(tokens.as_slice().split_token_span(end))
        .into_result();
    result.map_err(|errors| Error::Syntax(errors[0].span().into_range()))
}

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let atom = select! { Token::Number(value) => value }
            .or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factor = just(Token::Minus)
            .repeated()
            .foldr(atom, |_, value: f64| -value);
        let factors = one_of([Token::Times, Token::Divide]).then(factor.clone());
        let product = factor.foldl(factors.repeated(), apply);
        let products = one_of([Token::Plus, Token::Minus]).then(product.clone());
        product.foldl(products.repeated(), apply)
    })
}

fn apply(left: f64, (operator, right): (Token, f64)) -> f64 {
    match operator {
        Token::Plus => left + right,
        Token::Minus => left - right,
        Token::Times => left * right,
        _ => left / right,
    }
}
