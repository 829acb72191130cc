//! Errors and warnings, gathered over the whole expansion.

use lexer_automata::base::vectors::CollectVec;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::fmt::Display;

/// A stretch of the user's code. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Location {
    pub(crate) first: Span,
    pub(crate) last: Span,
}

impl Location {
    pub(crate) fn of(tokens: &impl ToTokens) -> Self {
        let mut spans = tokens
            .to_token_stream()
            .into_iter()
            .map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self {
            first,
            last: spans.last().unwrap_or(first),
        }
    }
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self {
            first: span,
            last: span,
        }
    }
}

/// A compile error.
#[derive(Debug)]
pub(crate) struct Mistake {
    location: Location,
    message: String,
}

impl Mistake {
    pub(crate) fn new(location: impl Into<Location>, message: impl Display) -> Self {
        Self {
            location: location.into(),
            message: message.to_string(),
        }
    }
}

/// The kinds of warning, by their names in `#[lexer(allow(..))]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    UnreachableRule,
    UnreachableMode,
    UnreachablePart,
    SuspiciousPattern,
    RegexInToken,
    FailedExport,
    OptionalGroup,
    RegexInUntil,
    MissedGroup,
}

impl Lint {
    pub(crate) const ALL: [Self; 9] = [
        Self::UnreachableRule,
        Self::UnreachableMode,
        Self::UnreachablePart,
        Self::SuspiciousPattern,
        Self::RegexInToken,
        Self::FailedExport,
        Self::OptionalGroup,
        Self::RegexInUntil,
        Self::MissedGroup,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::UnreachableRule => "unreachable_rule",
            Self::UnreachableMode => "unreachable_mode",
            Self::UnreachablePart => "unreachable_part",
            Self::SuspiciousPattern => "suspicious_pattern",
            Self::RegexInToken => "regex_in_token",
            Self::FailedExport => "failed_export",
            Self::OptionalGroup => "optional_group",
            Self::RegexInUntil => "regex_in_until",
            Self::MissedGroup => "missed_group",
        }
    }
}

#[derive(Default)]
pub(crate) struct Diagnostics {
    mistakes: Vec<Mistake>,
    warnings: TokenStream,
}

impl Diagnostics {
    pub(crate) fn error(&mut self, location: impl Into<Location>, message: impl Display) {
        self.mistakes.push(Mistake::new(location, message));
    }

    /// The value of `result`, with its mistake reported if it has none.
    pub(crate) fn keep<T>(&mut self, result: Result<T, Mistake>) -> Option<T> {
        result.map_err(|mistake| self.mistakes.push(mistake)).ok()
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.mistakes.is_empty()
    }

    /// On stable Rust, the only warning that a macro can raise is that of using a deprecated item.
    pub(crate) fn warn(&mut self, lint: Lint, span: Span, message: impl Display) {
        let message = message.to_string();
        let (sentence, excerpt) = message.split_at(message.find("\n\n").unwrap_or(message.len()));
        let note = format!(
            "{sentence}. To allow this, add `#[lexer(allow({}))]`{excerpt}",
            lint.name()
        );
        let name = Ident::new(lint.name(), span);
        let mut defined = name.clone();
        defined.set_span(Span::call_site().located_at(span));
        self.warnings.extend(quote! {
            const _: () = {
                #[deprecated = #note]
                const fn #defined() {}
                #name();
            };
        });
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        let mut tokens = self.warnings;
        for Mistake { location, message } in self.mistakes {
            // The compiler underlines from the first token of the call to its last.
            let mut message = Literal::string(&message);
            message.set_span(location.last);
            tokens.extend(quote_spanned!(location.first=> ::core::compile_error!));
            tokens.extend(quote_spanned!(location.last=> { #message }));
        }
        tokens
    }
}

/// The one of `known` that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let scored = known
        .into_iter()
        .map(|other| (distance(&word.to_lowercase(), &other.to_lowercase()), other));
    scored
        .filter(|&(distance, other)| distance <= other.len().div_ceil(4))
        .min()
        .map(|(_, other)| other)
}

/// The message for a `word` that is none of the `known` ones of its kind.
pub(crate) fn unknown(kind: &str, word: &str, known: &[&str]) -> String {
    match nearest(word, known.iter().copied()) {
        Some(meant) => format!("unknown {kind} `{word}`; did you mean `{meant}`?"),
        None => format!(
            "unknown {kind} `{word}`; expected one of `{}`",
            known.join("`, `")
        ),
    }
}

/// The fewest insertions, deletions, replacements and transpositions from `a` to `b`.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut rows = vec![(0..=b.len()).collect_vec()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut least =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]) {
                least = least.min(rows[i - 1][j - 1] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
