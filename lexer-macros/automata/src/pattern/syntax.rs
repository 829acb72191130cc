//! Parses a pattern's text, with the kinds of group that `regex-syntax` lacks.
//!
//! Where its parser stops at a look-around or at `(?&`, an ordinary group of the same length is put
//! there and the place is noted. The parser thus decides what is a group and what is escaped, bracketed or a
//! comment, and every offset stays that of the user's text. To spare it a pass for each such group,
//! the likely ones are replaced beforehand, and put back if they turn out not to be groups.

use super::advice;
use super::error::{PatternError, Problem};
use super::expr::Side;
use super::flags::Flags;
use super::text::Text;
use crate::base::limits::Limits;
use crate::base::ordered::Map;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind, Span};
use std::cell::Cell;
use std::ops::Range;

/// A group that is not what the syntax tree says.
#[derive(Debug)]
pub(super) enum Extension {
    Context { negated: bool, side: Side },
    Reference(String),
}

impl Extension {
    /// What stands in for the characters after its `(?`. The flag is never applied.
    fn stand_in(&self) -> &'static str {
        match self {
            Self::Context {
                side: Side::Behind, ..
            } => "s:",
            _ => ":",
        }
    }

    /// The place of those characters, if they start at `start`.
    fn marker(&self, start: usize) -> Range<usize> {
        start..start + self.stand_in().len()
    }
}

/// By the offset of the group's `(`.
type Extensions = Map<usize, Extension>;

/// A parsed pattern whose flags and subpatterns are not resolved yet.
#[derive(Debug)]
pub(super) struct Syntax {
    pub(super) source: String,
    pub(super) ast: Ast,
    pub(super) unicode: bool,
    pub(super) extensions: Extensions,
    /// The flags under which, as a subpattern, it last proved too large by itself.
    pub(super) too_large_under: Cell<Option<Flags>>,
}

impl Syntax {
    /// `is_subpattern` only sharpens the advice in an error.
    pub(super) fn parse(
        text: &Text,
        limits: &Limits,
        is_subpattern: &dyn Fn(&str) -> bool,
    ) -> Result<Self, PatternError> {
        let (source, unicode) = (text.source(), matches!(text, Text::Str(_)));
        let mut patched = source.clone();
        let mut extensions = Map::default();
        let mut guesses = likely_extensions(&source);
        for (open, guess) in guesses.entries() {
            patched.replace_range(guess.marker(open + 2), guess.stand_in());
        }
        let mut builder = ParserBuilder::new();
        // It counts a group, its alternation, its sequence and its repeat as four levels.
        builder.nest_limit(4 * limits.nesting as u32 + 4);
        let ast = loop {
            let error = match builder.build().parse(&patched) {
                Ok(ast) => {
                    confirm(&ast, &mut guesses, &mut extensions);
                    if guesses.entries().is_empty() {
                        break ast;
                    }
                    for (open, guess) in std::mem::take(&mut guesses).into_entries() {
                        let marker = guess.marker(open + 2);
                        patched.replace_range(marker.clone(), &source[marker]);
                    }
                    continue;
                }
                Err(error) => error,
            };
            let Span { start, end } = *error.span();
            let (start, end) = (start.offset, end.offset);
            let fail = |problem| PatternError::new(problem, &source, start..end);
            let (open, marker, extension) = match error.kind() {
                ErrorKind::UnsupportedLookAround => {
                    let side = match source[..end - 1].ends_with('<') {
                        true => Side::Behind,
                        false => Side::Ahead,
                    };
                    let negated = source[..end].ends_with('!');
                    let context = Extension::Context { negated, side };
                    (start, end - context.stand_in().len(), context)
                }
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
                kind => {
                    let refusal = advice::Refusal {
                        source: &source,
                        kind,
                        place: start..end,
                        unicode,
                        is_subpattern,
                    };
                    return Err(PatternError::advised(refusal.advice(), &source));
                }
            };
            patched.replace_range(extension.marker(marker), extension.stand_in());
            extensions.insert(open, extension);
        };
        Ok(Self {
            source,
            ast,
            unicode,
            extensions,
            too_large_under: Cell::new(None),
        })
    }

    pub(super) fn text(&self, span: &Span) -> &str {
        &self.source[range(span)]
    }

    pub(super) fn error(&self, problem: Problem, span: &Span) -> PatternError {
        PatternError::new(problem, &self.source, range(span))
    }
}

/// What looks like an extension, and would parse alike with a `:` even inside `[...]`.
fn likely_extensions(source: &str) -> Extensions {
    let may_start_range = |c: char| c == '-' || c == '#' || c.is_whitespace();
    let guess = |(open, _)| {
        let (side, after) = match source[open + 2..].strip_prefix('<') {
            Some(after) => (Side::Behind, after),
            None => (Side::Ahead, &source[open + 2..]),
        };
        let (marker, rest) = after.split_at_checked(1)?;
        let extension = match marker {
            "&" if side == Side::Ahead => Extension::Reference(reference(rest)?.to_owned()),
            "=" | "!" if !rest.starts_with(may_start_range) => Extension::Context {
                negated: marker == "!",
                side,
            },
            _ => return None,
        };
        Some((open, extension))
    };
    source.match_indices("(?").filter_map(guess).collect()
}

/// Moves the guesses that are groups of `ast` to `extensions`.
fn confirm(ast: &Ast, guesses: &mut Extensions, extensions: &mut Extensions) {
    let mut pending = vec![ast];
    while let Some(ast) = pending.pop().filter(|_| !guesses.entries().is_empty()) {
        match ast {
            Ast::Concat(concat) => pending.extend(&concat.asts),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => {
                let open = group.span.start.offset;
                if let Some(extension) = guesses.remove(&open) {
                    extensions.insert(open, extension);
                }
                pending.push(&group.ast);
            }
            _ => {}
        }
    }
}

/// The name in `name)...`.
pub(super) fn reference(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && rest.starts_with(')')).then_some(name)
}

pub(super) fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
