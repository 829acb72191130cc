//! Blocks by indentation, under Python's rules.

use crate::location::is_line_break;
use crate::{ErrorKind, Lexer, Scanner, Span, Status};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::mem::discriminant;
use core::ops::{Deref, DerefMut};

/// The tokens that [`Scanner::indented`] works with.
#[derive(Clone, Copy, Debug)]
pub struct Layout<Token> {
    /// The variant that ends a line. It needs a rule, such as `#[regex(r"\r\n?|\n")]`, so no skip
    /// rule may take line ends, except to join two lines.
    pub newline: Token,
    /// The token that opens a block. It needs no rule.
    pub indent: Token,
    /// The token that closes a block. It needs no rule.
    pub dedent: Token,
    /// Tells brackets and comments from other tokens.
    pub role: fn(&Token) -> Role,
}

/// What a token means for indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// An opening bracket. Up to its close, line ends and indentation do not count.
    Open,
    /// A closing bracket.
    Close,
    /// A comment or white space that is not skipped. A line with nothing else is blank.
    Trivia,
    /// Any other token.
    Other,
}

/// The width of some indentation, measured twice. If two widths compare differently by the two
/// measures, their order depends on the width of a tab.
#[derive(Clone, Copy, Default)]
struct Width {
    /// With tab stops every eight columns.
    columns: usize,
    /// With a tab as one.
    chars: usize,
}

impl Width {
    /// The width of the white space that starts `line`, and its length.
    fn of(line: &[u8]) -> (Self, usize) {
        const TAB_STOP: usize = 8;
        const FORM_FEED: u8 = 0x0C;
        let mut width = Self::default();
        for (len, &byte) in line.iter().enumerate() {
            let Self { columns, chars } = width;
            (width.columns, width.chars) = match byte {
                b' ' => (columns + 1, chars + 1),
                b'\t' => ((columns + 1).next_multiple_of(TAB_STOP), chars + 1),
                FORM_FEED => (0, 0),
                _ => return (width, len),
            };
        }
        (width, line.len())
    }
}

/// An iterator of tokens with indents and dedents, from [`Scanner::indented`].
///
/// It derefs to the scanner, which during indents and dedents is already at the token after them.
pub struct Indented<'source, Token: Lexer<'source>> {
    scanner: Scanner<'source, Token>,
    layout: Layout<Token>,
    /// The indentation of each open block.
    blocks: Vec<Width>,
    brackets: usize,
    /// While the line is blank so far: an offset at or before its start.
    blank_from: Option<usize>,
    ready: VecDeque<(Result<Token, Token::Error>, Span)>,
}

impl<'source, Token: Lexer<'source> + Clone> Scanner<'source, Token> {
    /// Gives tokens with their spans, and marks blocks as Python does.
    ///
    /// - A line indented more than its block gets an indent first, and one indented less gets a
    ///   dedent for each block that it closes. Their spans are empty.
    /// - Blank lines, lines with only comments, and line ends inside brackets give no newline.
    /// - The end of the input ends the last line and closes every block, before any `end` variant.
    /// - A line that lines up with no open block is an [`ErrorKind::InconsistentDedent`], and one
    ///   whose block depends on the width of a tab is an [`ErrorKind::InconsistentTabs`]. Indents
    ///   and dedents still pair up after either.
    ///
    /// ```
    /// use lexer_runtime::{Layout, Lexer, Role};
    ///
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip r"[ \t]+", skip r"#[^\r\n]*")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token("(")] Open,
    ///     #[token(")")] Close,
    ///     #[regex(r"\r\n?|\n")] Newline,
    ///     Indent,
    ///     Dedent,
    /// }
    /// use Token::*;
    ///
    /// let tokens = Token::lexer("a\n  # note\n  b(\n)").indented(Layout {
    ///     newline: Newline,
    ///     indent: Indent,
    ///     dedent: Dedent,
    ///     role: |token| match token { Open => Role::Open, Close => Role::Close, _ => Role::Other },
    /// });
    /// let expected = [Name, Newline, Indent, Name, Open, Close, Newline, Dedent];
    /// assert!(tokens.map(|(token, _)| token).eq(expected.map(Ok)));
    /// ```
    pub fn indented(self, layout: Layout<Token>) -> Indented<'source, Token> {
        Indented {
            scanner: self,
            layout,
            blocks: Vec::new(),
            brackets: 0,
            blank_from: Some(0),
            ready: VecDeque::new(),
        }
    }
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    /// Queues a token that stands for no text, before the scanner's current one.
    fn mark(&mut self, token: Token) {
        let at = self.scanner.span().start;
        self.ready.push_back((Ok(token), at..at));
    }

    /// Opens or closes blocks for the current token, the first of a line that starts after `from`.
    fn begin_line(&mut self, from: usize) {
        let (text, span) = self.scanner.at_hand();
        let before = &text[from.min(span.start)..span.start];
        let line = before
            .rsplit(|&byte| is_line_break(byte))
            .next()
            .unwrap_or(before);
        let (width, len) = Width::of(line);

        // A line between two blocks stays in the inner one, which takes its width.
        let outer = self
            .blocks
            .partition_point(|block| block.columns < width.columns);
        let kept = if width.columns == 0 {
            0
        } else {
            self.blocks.len().min(outer + 1)
        };
        let closed = self.blocks.drain(kept..).len();
        let block = self.blocks.last().copied().unwrap_or_default();
        let order = width.columns.cmp(&block.columns);
        if order == Ordering::Less {
            self.blocks[kept - 1] = width;
            self.fail(ErrorKind::InconsistentDedent, line.len(), len);
        } else if order != width.chars.cmp(&block.chars) {
            self.fail(ErrorKind::InconsistentTabs, line.len(), len);
        }
        if order == Ordering::Greater {
            self.blocks.push(width);
            self.mark(self.layout.indent.clone());
        }
        (0..closed).for_each(|_| self.mark(self.layout.dedent.clone()));
    }

    /// Queues the lexer's own kind of error for `len` bytes, from `back` before the current token.
    fn fail(&mut self, kind: ErrorKind, back: usize, len: usize) {
        let start = self.scanner.at_hand().1.start - back;
        let error = self.scanner.error_over(kind, start..start + len);
        let start = self.scanner.span().start.wrapping_sub(back);
        self.ready
            .push_back((error, start..start.wrapping_add(len)));
    }

    fn end_input(&mut self) {
        if self.blank_from.is_none() {
            self.blank_from = Some(0);
            self.mark(self.layout.newline.clone());
        }
        while self.blocks.pop().is_some() {
            self.mark(self.layout.dedent.clone());
        }
    }

    /// Queues what goes before the current token, and says whether that token is given.
    fn admit(&mut self, token: Option<&Token>) -> bool {
        if token.map(discriminant) == Some(discriminant(&self.layout.newline)) {
            let start = self.scanner.at_hand().1.start;
            return self.brackets == 0 && self.blank_from.replace(start).is_none();
        }
        match token.map_or(Role::Other, self.layout.role) {
            Role::Trivia => return true,
            Role::Open => self.brackets += 1,
            Role::Close => self.brackets = self.brackets.saturating_sub(1),
            Role::Other => {}
        }
        if let Some(from) = self.blank_from.take() {
            self.begin_line(from);
        }
        true
    }
}

impl<'source, Token: Lexer<'source> + Clone> Iterator for Indented<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let token = self.scanner.next();
            let ended = self.scanner.status() == Status::Done;
            if ended {
                self.end_input();
            }
            let Some(token) = token else { break };
            if ended || self.admit(token.as_ref().ok()) {
                self.ready.push_back((token, self.scanner.span()));
            }
        }
        self.ready.pop_front()
    }
}

impl<'source, Token: Lexer<'source>> Deref for Indented<'source, Token> {
    type Target = Scanner<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'source, Token: Lexer<'source>> DerefMut for Indented<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone> + Clone> Clone for Indented<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            layout: self.layout.clone(),
            blocks: self.blocks.clone(),
            ready: self.ready.clone(),
            ..*self
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug for Indented<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented")
            .field("scanner", &self.scanner)
            .field("blocks", &self.blocks.len())
            .field("brackets", &self.brackets)
            .finish_non_exhaustive()
    }
}
