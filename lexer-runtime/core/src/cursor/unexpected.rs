//! The error of a cursor.

use super::Asked;
use crate::kind::{Naming, has_bit, namings};
use crate::report::Shown;
use crate::{LexError, Report, Source, Span, TokenKind};
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;

const END: &str = "end of input";

/// The next token is not one that a parser asked for, or is a lexical error `E`.
///
/// It displays as the lexical error, or else as ``expected `)` or `,`, found a name``. A kind is
/// called by its `#[lexer(name = "..")]`; or if all its rules are literals, by those, in backquotes; or
/// else by its variant, or "end of input" for the `end` variant. What was found is never listed.
#[derive(Clone)]
pub struct Unexpected<Kind: TokenKind, E = LexError>(Box<Inner<Kind, E>>);

#[derive(Clone)]
struct Inner<Kind: TokenKind, E> {
    asked: Asked<Kind>,
    found: Found<Kind, E>,
    span: Span,
}

#[derive(Clone)]
pub(super) enum Found<Kind, E> {
    /// With its text, if it is called by that.
    Token(Kind, Option<String>),
    /// With itself again, if it is a `LexError`.
    Error(E, Option<LexError>),
    End,
}

impl<Kind: TokenKind, E> Found<Kind, E> {
    pub(super) fn token(kind: Kind, text: &[u8]) -> Self {
        let naming = &Kind::__NAMINGS[kind.__index()];
        let (Naming::Name(_, literals) | Naming::Literals(_, literals)) = naming;
        // No case of a character, and no escape of a byte, is more than four times as long.
        let fitting = literals
            .iter()
            .filter(|literal| text.len() <= 4 * literal.len());
        let spelt = fitting.map(|literal| {
            let text = core::str::from_utf8(text)
                .map_or_else(|_| text.escape_ascii().to_string(), String::from);
            (text.to_lowercase() == literal.to_lowercase()).then_some(text)
        });
        let spelt = spelt.flatten().next().or_else(|| match naming {
            // It was made up, as the newline before the end can be.
            Naming::Literals(_, [first, ..]) if text.is_empty() => Some(first.to_string()),
            _ => None,
        });
        Self::Token(kind, spelt)
    }
}

impl<Kind: TokenKind, E> Unexpected<Kind, E> {
    pub(super) fn new(mut asked: Asked<Kind>, found: Found<Kind, E>, span: Span) -> Self {
        asked.end &= !matches!(found, Found::Token(kind, _) if Some(kind.__index()) == Kind::__END);
        Self(Box::new(Inner { asked, found, span }))
    }

    /// Where the token is. At the end of the input, it is empty.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// The kind of the token, unless it is a lexical error or the end.
    pub fn found_kind(&self) -> Option<Kind> {
        match self.0.found {
            Found::Token(kind, _) => Some(kind),
            _ => None,
        }
    }

    /// The lexical error, if that is what came.
    pub fn lexical(&self) -> Option<&E> {
        match &self.0.found {
            Found::Error(error, _) => Some(error),
            _ => None,
        }
    }

    /// Whether the parser asked for `kind` at this place.
    pub fn was_expected(&self, kind: Kind) -> bool {
        has_bit(self.0.asked.kinds.as_ref(), kind.__index())
    }

    /// What the token is called, for a message of your own such as "expected a type, found ..".
    pub fn found(&self) -> impl fmt::Display {
        self.called()
    }

    fn called(&self) -> Called<'_> {
        match &self.0.found {
            Found::Token(_, Some(text)) => Called(text, true),
            Found::Token(kind, None) => {
                let (Naming::Name(name, _) | Naming::Literals(name, _)) =
                    Kind::__NAMINGS[kind.__index()];
                Called(name, false)
            }
            Found::Error(..) => Called("an invalid token", false),
            Found::End => Called(END, false),
        }
    }

    /// What went wrong, without the place, as an editor's diagnostic needs it. It differs from
    /// `Display` only for a [`LexError`], which displays its span too.
    pub fn message(&self) -> String
    where
        E: fmt::Display,
    {
        match self.0.found {
            Found::Error(_, Some(error)) => error.message().to_string(),
            _ => self.to_string(),
        }
    }

    /// This error as a message for a person, given the input that it came from.
    pub fn report<'a, S: Source + ?Sized>(&self, source: &'a S) -> Report<'a, String>
    where
        E: fmt::Display,
    {
        let error = match self.0.found {
            Found::Error(_, error) => error,
            _ => None,
        };
        // An error of indentation lies in the margin, which its item does not cover.
        let span = error.map_or_else(|| self.span(), |error| error.span());
        Report::new(source, span, self.to_string()).about(error)
    }

    fn expected(&self) -> impl Iterator<Item = Called<'static>> + Clone {
        let Asked { kinds, end } = &self.0.asked;
        let all = namings::<Kind>(kinds.as_ref()).flat_map(Naming::expected);
        let all = all.chain(end.then_some((END, false)));
        // Two kinds may go by one name, and one of them may be what was found.
        let Called(text, is_literal) = self.called();
        let all = all.filter(move |&called| called != (text, is_literal));
        let earlier = all.clone();
        let is_new = move |&(at, called): &(usize, _)| {
            !earlier.clone().take(at).any(|other| other == called)
        };
        (all.enumerate().filter(is_new)).map(|(_, (text, is_literal))| Called(text, is_literal))
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.expected().count();
        for (at, called) in self.expected().enumerate() {
            let joint = match at {
                0 => "expected ",
                _ if at + 1 == count => " or ",
                _ => ", ",
            };
            write!(f, "{joint}{called}")?;
        }
        let lead = if count == 0 { "unexpected" } else { ", found" };
        write!(f, "{lead} {}", self.found())
    }
}

/// A text, and whether it is a literal and not a name.
#[derive(Clone)]
struct Called<'a>(&'a str, bool);

impl fmt::Display for Called<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self("\t", true) => f.write_str(r"`\t`"),
            Self(text, true) if text.contains('`') => write!(f, "`` {} ``", Shown(text.as_bytes())),
            Self(text, true) => write!(f, "`{}`", Shown(text.as_bytes())),
            Self(name, false) => f.write_str(name),
        }
    }
}

impl<Kind: TokenKind, E: fmt::Display> fmt::Display for Unexpected<Kind, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lexical() {
            Some(error) => error.fmt(f),
            None => self.describe(f),
        }
    }
}

impl<Kind: TokenKind, E: fmt::Debug> fmt::Debug for Unexpected<Kind, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Unexpected(")?;
        match self.lexical() {
            Some(error) => error.fmt(f),
            None => self.describe(f),
        }?;
        write!(f, ", {:?})", self.span())
    }
}

impl<Kind: TokenKind, E: PartialEq> PartialEq for Unexpected<Kind, E> {
    fn eq(&self, other: &Self) -> bool {
        let outline = |Self(inner): &Self| (inner.asked.kinds, inner.asked.end, inner.span.clone());
        outline(self) == outline(other)
            && self.found_kind().map(Kind::__index) == other.found_kind().map(Kind::__index)
            && self.lexical() == other.lexical()
    }
}

impl<Kind: TokenKind, E: Eq> Eq for Unexpected<Kind, E> {}

impl<Kind: TokenKind, E: fmt::Debug + fmt::Display> core::error::Error for Unexpected<Kind, E> {}
