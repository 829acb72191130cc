//! Expressions. Each is written out with parentheses around every level of operators.

use crate::parser::{Parsed, Parser};
use crate::token::{Kind, Token};
use lexer_runtime::KindSet;

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<String> {
        let left = self.sum()?;
        if !self.is_at(Kind::Comparing) {
            return Ok(left);
        }
        Ok(format!("({left} {} {})", self.keyword(), self.sum()?))
    }

    /// One value, or two with `..` between them.
    pub fn range(&mut self) -> Parsed<String> {
        let first = self.sum()?;
        Ok(if self.tokens.eat(Kind::Range) {
            format!("{first}..{}", self.sum()?)
        } else {
            first
        })
    }

    /// A name with its fields, indices and arguments.
    pub fn designator(&mut self) -> Parsed<String> {
        let mut text = self.name()?;
        loop {
            text += &match self.tokens.kind() {
                Some(Kind::Caret) => self.keyword(),
                Some(Kind::Dot) => self.keyword() + &self.name()?,
                Some(Kind::OpenBracket) => self.bracketed(Self::expression, Kind::CloseBracket)?,
                Some(Kind::OpenParenthesis) => {
                    self.bracketed(Self::argument, Kind::CloseParenthesis)?
                }
                _ => return Ok(text),
            };
        }
    }

    /// Unlike `at`, this keeps every operator out of every message.
    fn is_at(&self, operators: KindSet<Kind>) -> bool {
        self.tokens
            .kind()
            .is_some_and(|kind| operators.contains(kind))
    }

    fn sum(&mut self) -> Parsed<String> {
        self.chain(Kind::Adding, |p| {
            p.chain(Kind::Multiplying, |p| p.inside(Self::factor))
        })
    }

    fn chain(
        &mut self,
        operators: KindSet<Kind>,
        operand: fn(&mut Self) -> Parsed<String>,
    ) -> Parsed<String> {
        let (first, mut rest) = (operand(self)?, String::new());
        while self.is_at(operators) {
            rest += &format!(" {} {}", self.keyword(), operand(self)?);
        }
        Ok(if rest.is_empty() {
            first
        } else {
            format!("({first}{rest})")
        })
    }

    fn factor(&mut self) -> Parsed<String> {
        let text = match self.tokens.peek() {
            Some(Token::Integer(value)) => value.to_string(),
            Some(Token::Real(value)) => format!("{value:?}"),
            Some(Token::String(value)) => format!("{value:?}"),
            Some(Token::Nil) => "nil".to_owned(),
            Some(Token::Identifier(_)) => return self.designator(),
            Some(Token::Not | Token::Plus | Token::Minus | Token::At) => {
                return Ok(format!(
                    "({} {})",
                    self.keyword(),
                    self.inside(Self::factor)?
                ));
            }
            Some(Token::OpenBracket) => return self.bracketed(Self::range, Kind::CloseBracket),
            Some(Token::OpenParenthesis) => {
                self.tokens.next();
                let inner = self.expression()?;
                self.tokens.expect(Kind::CloseParenthesis)?;
                return Ok(inner);
            }
            _ => return Err(self.wanted("an expression")),
        };
        self.tokens.next();
        Ok(text)
    }

    /// The next token, which opens a list, through its `closing`.
    fn bracketed(
        &mut self,
        item: fn(&mut Self) -> Parsed<String>,
        closing: Kind,
    ) -> Parsed<String> {
        let opening = self.keyword();
        let items = if self.tokens.at(closing) {
            String::new()
        } else {
            self.list(item)?
        };
        self.before(closing)?;
        Ok(opening + &items + &self.keyword())
    }

    /// `write` takes a width and a precision after a value.
    fn argument(&mut self) -> Parsed<String> {
        let mut text = self.expression()?;
        while self.tokens.kind() == Some(Kind::Colon) {
            text += &(self.keyword() + &self.expression()?);
        }
        Ok(text)
    }
}
