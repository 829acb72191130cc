//! A text in a rope, and the way between byte offsets and the protocol's positions.

use lexer_runtime::{ChunkedText, Lexer, Relexer, Span};
use lsp_types::{Position, Range};
use ropey::Rope;

/// The protocol's line ends. By default ropey also counts form feeds, U+2028 and more, and any other
/// crate in the build can turn that default back on. So lines are not taken from the rope.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[^\r\n]")]
enum LineEnd {
    #[regex(r"\r\n?|\n")]
    Any,
}

/// A rope that a relexer can read.
pub struct Chunks(Rope);

impl ChunkedText for Chunks {
    fn byte_len(&self) -> usize {
        self.0.len_bytes()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        let (chunk, start, ..) = self.0.chunk_at_byte(offset);
        (chunk, start)
    }
}

/// A text that knows its lines.
pub struct Buffer {
    text: Chunks,
    line_ends: Relexer<LineEnd>,
}

impl Buffer {
    /// A buffer with a copy of `text`.
    pub fn new(text: &str) -> Self {
        Self {
            text: Chunks(text.into()),
            line_ends: Relexer::new(text),
        }
    }

    /// The text as it is now.
    pub fn text(&self) -> &Chunks {
        &self.text
    }

    /// Puts `text` in the place of `span`.
    pub fn replace(&mut self, span: Span, text: &str) {
        let rope = &mut self.text.0;
        let start = rope.byte_to_char(span.start);
        rope.remove(start..rope.byte_to_char(span.end));
        rope.insert(start, text);
        self.line_ends.edit(&self.text, span, text.len());
    }

    /// The bytes of `range`, or of the whole text if there is none. A backward range is an error.
    pub fn span(&self, range: Option<Range>) -> Result<Span, String> {
        match range {
            None => Ok(0..self.text.byte_len()),
            Some(Range { start, end }) if start <= end => Ok(self.offset(start)..self.offset(end)),
            Some(Range { start, end }) => Err(format!(
                "the range {}:{} to {}:{} ends before it starts",
                start.line, start.character, end.line, end.character
            )),
        }
    }

    /// The positions of the ends of `span`.
    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// The bytes of a line, without its end. Lines after the last are empty, at the end of the text.
    pub fn line(&self, line: u32) -> Span {
        let len = self.text.byte_len();
        let end_of = |line: u32| match self.line_ends.get(line as usize) {
            Some((_, span)) => span,
            None => len..len,
        };
        line.checked_sub(1).map_or(0, |above| end_of(above).end)..end_of(line).start
    }

    /// The line that has the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> u32 {
        let later = self.line_ends.tokens_in(offset..self.text.byte_len());
        (self.line_ends.len() - later.len()) as u32
    }

    /// A position past the end of its line means that end, and one inside a character its start.
    fn offset(&self, position: Position) -> usize {
        let span = self.line(position.line);
        let line = self.text.0.byte_slice(span.clone());
        let units = line.len_utf16_cu().min(position.character as usize);
        span.start + line.char_to_byte(line.utf16_cu_to_char(units))
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.line_at(offset);
        let span = self.line(line);
        let before = self.text.0.byte_slice(span.start..offset.min(span.end));
        Position::new(line, before.len_utf16_cu() as u32)
    }
}
