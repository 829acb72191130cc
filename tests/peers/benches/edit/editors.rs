//! What follows the edits: a relexer on a string, one on a rope, and tree-sitter's parser.

use crate::javascript::Token;
use lexer_runtime::{ChunkedText, Lexer, Relexer, Span};
use std::hint::black_box;
use std::time::{Duration, Instant};
use tree_sitter::{InputEdit, Parser, Point, Tree};

/// A text, and what is kept up to date with it. Times leave out the change of the text itself.
pub trait Editor {
    /// Starts afresh, and gives the time of the first scan.
    fn open(text: &str) -> (Self, Duration)
    where
        Self: Sized;

    fn replace(&mut self, range: Span, new: &str) -> Duration;

    /// Whether it has the tokens of a full scan, if it has tokens.
    fn is_right(&self) -> bool;
}

pub fn timed<T>(action: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(action()), start.elapsed())
}

pub trait Buffer: ChunkedText {
    fn of(text: &str) -> Self;
    fn splice(&mut self, range: Span, new: &str);
    fn whole(&self) -> String;
}

impl Buffer for String {
    fn of(text: &str) -> Self {
        text.to_owned()
    }

    fn splice(&mut self, range: Span, new: &str) {
        self.replace_range(range, new);
    }

    fn whole(&self) -> String {
        self.clone()
    }
}

pub struct Rope(ropey::Rope);

impl ChunkedText for Rope {
    fn byte_len(&self) -> usize {
        self.0.len_bytes()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        let (chunk, start, ..) = self.0.chunk_at_byte(offset);
        (chunk, start)
    }
}

impl Buffer for Rope {
    fn of(text: &str) -> Self {
        Self(text.into())
    }

    fn splice(&mut self, range: Span, new: &str) {
        let [start, end] = [range.start, range.end].map(|at| self.0.byte_to_char(at));
        self.0.remove(start..end);
        self.0.insert(start, new);
    }

    fn whole(&self) -> String {
        self.0.to_string()
    }
}

pub struct Relexing<B>(B, Relexer<Token>);

impl<B: Buffer> Editor for Relexing<B> {
    fn open(text: &str) -> (Self, Duration) {
        let buffer = B::of(text);
        let (tokens, time) = timed(|| Relexer::new(&buffer));
        (Self(buffer, tokens), time)
    }

    fn replace(&mut self, range: Span, new: &str) -> Duration {
        self.0.splice(range.clone(), new);
        timed(|| self.1.edit(&self.0, range, new.len())).1
    }

    fn is_right(&self) -> bool {
        let text = self.0.whole();
        let scanned = Token::lexer(&text).spanned();
        (self.1.tokens()).eq(scanned.map(|(token, span)| (token.ok(), span)))
    }
}

pub struct Parsing(String, Parser, Tree);

impl Parsing {
    fn point(&self, offset: usize) -> Point {
        let before = &self.0[..offset];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Point::new(
            before.bytes().filter(|&byte| byte == b'\n').count(),
            offset - line_start,
        )
    }
}

impl Editor for Parsing {
    fn open(text: &str) -> (Self, Duration) {
        let mut parser = Parser::new();
        let language = tree_sitter_javascript::LANGUAGE.into();
        parser.set_language(&language).expect("the versions fit");
        let (tree, time) = timed(|| parser.parse(text, None).expect("it has a language"));
        (Self(text.to_owned(), parser, tree), time)
    }

    fn replace(&mut self, range: Span, new: &str) -> Duration {
        let (start_position, old_end_position) = (self.point(range.start), self.point(range.end));
        self.0.replace_range(range.clone(), new);
        let edit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + new.len(),
            start_position,
            old_end_position,
            new_end_position: self.point(range.start + new.len()),
        };
        let Self(text, parser, tree) = self;
        let reparse = || {
            tree.edit(&edit);
            *tree = parser.parse(&*text, Some(tree)).expect("it has a language");
        };
        timed(reparse).1
    }

    fn is_right(&self) -> bool {
        true
    }
}
