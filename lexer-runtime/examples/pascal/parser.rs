//! What all parts of the parser share: the tokens, the outline, and recovery from errors.

use crate::token::{Kind, Token};
use lexer_runtime::{Cursor, Kinds, Lexer, Span, Unexpected};

/// Each level is a few calls, so this bounds the stack.
const DEEPEST: usize = 200;

pub enum Error {
    Unexpected(Unexpected<Kind>),
    Other(Span, String),
}

impl From<Unexpected<Kind>> for Error {
    fn from(error: Unexpected<Kind>) -> Self {
        Self::Unexpected(error)
    }
}

impl Error {
    fn span(&self) -> Span {
        match self {
            Self::Unexpected(error) => error.span(),
            Self::Other(span, _) => span.clone(),
        }
    }
}

pub type Parsed<T = ()> = Result<T, Error>;

pub struct Parser<'s> {
    pub tokens: Cursor<'s, Token<'s>>,
    pub outline: String,
    pub errors: Vec<Error>,
    depth: usize,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s str) -> Self {
        Self {
            tokens: Token::lexer(source).cursor(),
            outline: String::new(),
            errors: Vec::new(),
            depth: 0,
        }
    }

    /// Adds a line to the outline.
    pub fn line(&mut self, text: &str) {
        self.outline += &format!("{:1$}{text}\n", "", 2 * self.depth);
    }

    /// Parses a part of what is being parsed.
    pub fn inside<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            let message = format!(
                "this is nested more than {DEEPEST} deep; move a part to a routine or a variable"
            );
            return Err(Error::Other(self.tokens.span(), message));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Takes the next token, and gives its text in lower case.
    pub fn keyword(&mut self) -> String {
        let text = self.tokens.slice().to_ascii_lowercase();
        self.tokens.next();
        text
    }

    /// A name, as it was first spelt.
    pub fn name(&mut self) -> Parsed<String> {
        match self.tokens.expect(Kind::Identifier)? {
            (Token::Identifier(id), _) => Ok(self.tokens.extras().symbols[id.0].name.to_owned()),
            _ => unreachable!("a token has the kind of its variant"),
        }
    }

    /// One or more items with commas between them.
    pub fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<String>) -> Parsed<String> {
        let mut text = item(self)?;
        while self.tokens.eat(Kind::Comma) {
            text = text + ", " + &item(self)?;
        }
        Ok(text)
    }

    /// Checks that one of `kinds` comes next, and leaves it there.
    pub fn before(&self, kinds: impl Kinds<Kind>) -> Parsed {
        if self.tokens.at(kinds) {
            Ok(())
        } else {
            Err(self.tokens.unexpected().into())
        }
    }

    /// The error for a missing construct, which reads better than all the tokens that could start it.
    pub fn wanted(&self, what: &str) -> Error {
        let error = self.tokens.unexpected();
        match error.lexical() {
            Some(_) => error.into(),
            None => Error::Other(
                error.span(),
                format!("expected {what}, found {}", error.found()),
            ),
        }
    }

    /// Keeps `error`, unless it only follows from the last one.
    pub fn report(&mut self, error: Error) {
        let is_new = |last: &Error| last.span() != error.span() && !error.span().is_empty();
        if self.errors.last().is_none_or(is_new) {
            self.errors.push(error);
        }
    }

    /// Parses something. After an error, it goes on at the next of `stops` that is not inside a
    /// `begin`, `case` or `repeat` that it passes over. Says whether there was no error.
    pub fn recovering(
        &mut self,
        stops: impl Kinds<Kind> + Copy,
        parse: impl FnOnce(&mut Self) -> Parsed,
    ) -> bool {
        let Err(error) = parse(self) else {
            return true;
        };
        self.report(error);
        let mut open = 0_usize;
        while !self.tokens.at_end() && (open > 0 || !self.tokens.at(stops)) {
            match self.tokens.kind() {
                Some(Kind::Begin | Kind::Case | Kind::Repeat) => open += 1,
                Some(Kind::End | Kind::Until) => open = open.saturating_sub(1),
                Some(_) => {}
                None => self.report(self.tokens.unexpected().into()),
            }
            self.tokens.next();
        }
        false
    }
}
