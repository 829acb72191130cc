//! An open file, whose tokens follow its edits.

use crate::Token;
use crate::buffer::Buffer;
use crate::legend::type_index;
use lexer_runtime::{Relexer, Span};
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken};

/// A text and its tokens.
pub struct Document {
    buffer: Buffer,
    tokens: Relexer<Token>,
}

impl Document {
    /// Scans all of `text`.
    pub fn new(text: &str) -> Self {
        Self {
            buffer: Buffer::new(text),
            tokens: Relexer::new(text),
        }
    }

    /// Puts `text` in the place of `range`, or of everything, and scans what that can have changed.
    pub fn edit(&mut self, range: Option<Range>, text: &str) -> Result<(), String> {
        let span = self.buffer.span(range)?;
        self.buffer.replace(span.clone(), text);
        self.tokens.edit(self.buffer.text(), span, text.len());
        Ok(())
    }

    /// The lexical errors. The relexer keeps only their places, so each is scanned again for its message.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let text = self.buffer.text();
        let diagnostic = |(index, span)| {
            let error = self.tokens.with_value(text, index, Result::err)??;
            Some(Diagnostic {
                range: self.buffer.range(span),
                severity: Some(DiagnosticSeverity::ERROR),
                message: error.message().to_string(),
                ..Diagnostic::default()
            })
        };
        self.tokens.errors().filter_map(diagnostic).collect()
    }

    /// The semantic tokens that overlap `range`, or all, each placed relative to the one before.
    pub fn semantic_tokens(&self, range: Option<Range>) -> Result<Vec<SemanticToken>, String> {
        let wanted = self.buffer.span(range)?;
        let mut data = Vec::new();
        let mut last = Position::default();
        for (kind, span) in self.tokens.tokens_in(wanted.clone()) {
            let Some(token_type) = kind.and_then(type_index) else {
                continue;
            };
            for Range { start, end } in self.pieces(span, &wanted) {
                if start.line != last.line {
                    last.character = 0;
                }
                data.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - last.character,
                    length: end.character - start.character,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
        }
        Ok(data)
    }

    /// Splits a token at line ends, which few clients let it cross, and keeps what overlaps `wanted`.
    fn pieces(&self, token: Span, wanted: &Span) -> impl Iterator<Item = Range> {
        let shown = overlap(&token, wanted);
        (self.buffer.line_at(shown.start)..=self.buffer.line_at(shown.end))
            .map(move |line| overlap(&token, &self.buffer.line(line)))
            .filter(|piece| !overlap(piece, wanted).is_empty())
            .map(|piece| self.buffer.range(piece))
    }
}

fn overlap(a: &Span, b: &Span) -> Span {
    a.start.max(b.start)..a.end.min(b.end)
}
