//! Parses a pattern's text, with the three kinds of group that `regex-syntax` lacks.
//!
//! Where its parser stops at `(?=`, `(?!` or `(?&`, the third character is replaced by `:` and the
//! place is noted. The parser thus decides what is a group and what is escaped, bracketed or a
//! comment, and every offset stays that of the user's text.

use super::{PatternError, Problem, Text};
use crate::limits::Limits;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind, Span};
use std::collections::BTreeMap;
use std::fmt::Write;

/// A group that is not what the syntax tree says.
#[derive(Debug)]
pub(super) enum Extension {
    Context { negated: bool },
    Reference(String),
}

/// A parsed pattern whose flags and subpatterns are not resolved yet.
#[derive(Debug)]
pub(super) struct Syntax {
    pub(super) source: String,
    pub(super) ast: Ast,
    pub(super) unicode: bool,
    /// By the offset of the group's `(`.
    pub(super) extensions: BTreeMap<usize, Extension>,
}

impl Syntax {
    pub(super) fn parse(text: &Text, limits: &Limits) -> Result<Self, PatternError> {
        let source = source(text);
        let mut patched = source.clone();
        let mut extensions = BTreeMap::new();
        let mut builder = ParserBuilder::new();
        // It counts a group, its alternation, its sequence and its repeat as four levels.
        builder.nest_limit(4 * limits.nesting as u32 + 4);
        let ast = loop {
            let error = match builder.build().parse(&patched) {
                Ok(ast) => break ast,
                Err(error) => error,
            };
            let Span { start, end } = *error.span();
            let (start, end) = (start.offset, end.offset);
            let fail = |problem| PatternError::new(problem, &source, start..end);
            let (open, marker, extension) = match error.kind() {
                ErrorKind::UnsupportedLookAround if source[start..end].contains("?<") => {
                    return Err(fail(Problem::LookBehind));
                }
                ErrorKind::UnsupportedLookAround => (
                    start,
                    end - 1,
                    Extension::Context {
                        negated: source[..end].ends_with('!'),
                    },
                ),
                ErrorKind::FlagUnrecognized
                    if source[..start].ends_with("(?") && source[start..].starts_with('&') =>
                {
                    let name = reference(&source[end..]);
                    let name = name.ok_or_else(|| fail(Problem::MalformedReference))?;
                    (start - 2, start, Extension::Reference(name.to_owned()))
                }
                ErrorKind::NestLimitExceeded(_) => {
                    return Err(fail(Problem::TooDeep(limits.nesting)));
                }
                kind => return Err(fail(Problem::Syntax(reason(kind)))),
            };
            patched.replace_range(marker..=marker, ":");
            extensions.insert(open, extension);
        };
        Ok(Self {
            source,
            ast,
            unicode: matches!(text, Text::Str(_)),
            extensions,
        })
    }

    pub(super) fn text(&self, span: &Span) -> &str {
        &self.source[span.start.offset..span.end.offset]
    }

    pub(super) fn error(&self, problem: Problem, span: &Span) -> PatternError {
        PatternError::new(problem, &self.source, span.start.offset..span.end.offset)
    }
}

/// The parser's reason, with the cure where it gives none.
fn reason(kind: &ErrorKind) -> String {
    let cure = match kind {
        ErrorKind::GroupUnclosed => r"; close it with `)`, or write `\(` for the character",
        ErrorKind::GroupUnopened => r"; write `\)` for the character",
        ErrorKind::ClassUnclosed => r"; close it with `]`, or write `\[` for the character",
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => {
            r"; put `\` before `*`, `+`, `?` or `{` to match the character"
        }
        ErrorKind::EscapeUnrecognized => r"; write `\\` for a backslash",
        ErrorKind::UnsupportedBackreference => "; look for the closing text in a callback",
        _ => "",
    };
    format!("{kind}{cure}")
}

/// The name in `name)...`.
pub(super) fn reference(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && rest.starts_with(')')).then_some(name)
}

/// A literal as the text of a pattern, with bytes above ASCII escaped.
pub(super) fn source(text: &Text) -> String {
    match text {
        Text::Str(text) => text.clone(),
        Text::Bytes(bytes) => bytes.iter().fold(String::new(), |mut source, &byte| {
            if byte.is_ascii() {
                source.push(byte.into());
            } else {
                let _ = write!(source, r"\x{byte:02X}");
            }
            source
        }),
    }
}
