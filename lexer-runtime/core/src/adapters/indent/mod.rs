//! Blocks by indentation, under Python's rules.

mod feed;
mod history;
mod lines;
mod log;
mod moves;
mod packed;
#[cfg(test)]
mod tests;
mod usual;
mod waiting;
mod width;

#[cfg(doc)]
use crate::ErrorKind;
use crate::cursor::{Pulled, pulled};
use crate::machine::Outcome;
use crate::scanner::Foresight;
use crate::shared::Shared;
use crate::{Lexer, Scanner, Span};
use alloc::vec::Vec;
use core::fmt;
use core::iter::successors;
use core::mem::discriminant;
use core::ops::{Deref, DerefMut};
use history::{History, Id, Line, State};
use lines::Admission;
use log::Log;
use moves::{Bookmark, Detours, Loan, first_state};
use packed::Packed;
use usual::Usual;
use waiting::Waiting;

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
    /// Tells brackets and comments from other tokens. A `#[lexer(trivia)]` variant is always
    /// [`Role::Trivia`]. It must always give one token the same role.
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

type Item<'source, Token> = (Result<Token, <Token as Lexer<'source>>::Error>, Span);

/// The plain outcomes whose roles are remembered.
const KNOWN_OUTCOMES: usize = 128;

/// Learns the outcome of a token, if that is plain.
struct Plain(usize);

impl Foresight for Plain {
    #[inline(always)]
    fn gave(&mut self, outcome: Outcome) {
        self.0 = outcome.0 as usize;
    }
}

/// How much the next call of `next` has to do.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    /// Only a newline, a bracket or the end changes anything.
    InLine,
    /// The next code is the first of its line.
    LineStart,
    /// An item waits, or the scanner may have been moved.
    Held,
}

/// An iterator of tokens with indents and dedents, from [`Scanner::indented`].
///
/// It derefs to the scanner, which during indents and dedents is already at the token after them.
///
/// # Moving the scanner
///
/// | Move | The layout after it |
/// |---|---|
/// | `restore`, or assigning a clone of the scanner | Is exactly as it was, even among several dedents. |
/// | `seek` to text that has been scanned | Is as it was at that offset, before any indent or dedent there. |
/// | `seek` further on | Keeps its blocks and brackets. Indents and dedents that are due still come, but not the token behind them. A line starts if the offset is in its indentation, outside brackets. |
/// | `bump` or `truncate` | Is unchanged, since the token keeps its role. |
/// | `next` on the scanner itself | Keeps its blocks, so indents and dedents still pair up, and counts the brackets and newlines that were taken. |
/// | Assigning a new scanner of another input | Starts afresh. |
///
/// To count what was taken from the scanner itself, it scans those tokens again, so their callbacks
/// run twice. It cannot do so in a lexer with extras, or if the same `&mut Scanner` was also moved in
/// another way or changed its mode by hand. Take brackets there in pairs, or call
/// [`close_bracket`](Self::close_bracket). A checkpoint is exact only for the iterator that it was
/// taken on, and for later clones of that. Taking a token with no text from the scanner itself counts
/// as a `seek` to its offset.
///
/// # Memory
///
/// So that any checkpoint can be restored in constant time, it keeps 8 bytes for each bracket,
/// line start, line end, indent and dedent, and about 24 beside a copy of the token after each indent
/// and dedent. The 8 become 32 inside more than 31 brackets, and in files of about 100 MB or with
/// hundreds of ways to indent. A move by hand takes about 100 bytes. Scanning text again
/// adds to that only where it gives other tokens. Clones share all but the last few hundred entries.
pub struct Indented<'source, Token: Lexer<'source>> {
    scanner: Scanner<'source, Token>,
    /// The plain outcomes that are known to give a token of [`Role::Other`].
    others: [bool; KNOWN_OUTCOMES],
    layout: Layout<Token>,
    pace: Pace,
    /// The index of the state in the history.
    current: usize,
    /// That state, if none is newer and the scanner is not lent.
    newest: Packed,
    history: History,
    waiting: Log<Waiting<Token, Token::Error>>,
    /// Room for the items that one token leads to. It is empty between calls.
    queue: Vec<Item<'source, Token>>,
    /// The last token that had to wait, as its latest scan gave it.
    fresh: Option<(Id, Item<'source, Token>)>,
    loan: Option<Loan<'source, Token>>,
    /// The furthest offset from which the scanner has been moved.
    reached: usize,
    /// Where the last closing bracket starts that had nothing to close.
    stray_close: Option<usize>,
    /// Whether a cursor holds it, whose items must be in the order of the text.
    has_cursor: bool,
    detours: Shared<Detours>,
}

impl<'source, Token: Lexer<'source> + Clone> Scanner<'source, Token> {
    /// Gives tokens with their spans, and marks blocks as Python does.
    ///
    /// - A line indented more than its block gets an indent first, and one indented less gets a
    ///   dedent for each block that it closes. Their spans are empty.
    /// - Blank lines, lines with only comments, and line ends inside brackets give no newline.
    /// - Where a skip rule joins lines at a backslash, and lines with only that come before the
    ///   code, the first of them that is indented gives the indentation.
    /// - Code that follows a comment on its line is indented as the line where the comment starts.
    /// - A token that takes no text has its role as any other does. Make one that stands before a
    ///   line's indentation [`Role::Trivia`], or the line counts as not indented.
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
        self.will_look_back();
        let state = first_state(&self);
        let mut tokens = Indented {
            others: [false; KNOWN_OUTCOMES],
            scanner: self,
            layout,
            pace: Pace::LineStart,
            current: 0,
            newest: Packed::UNUSUAL,
            history: History::new(state),
            waiting: Log::new(),
            queue: Vec::new(),
            fresh: None,
            loan: None,
            reached: 0,
            stray_close: None,
            has_cursor: false,
            detours: Shared::default(),
        };
        tokens.return_to(0);
        tokens
    }
}

impl<'source, Token: Lexer<'source>> Indented<'source, Token> {
    /// Goes on as if the innermost open bracket had been closed, and says whether one was open.
    ///
    /// A parser calls this to give up on a bracket, which would otherwise hide every later line
    /// end. To get back those that it has hidden already, first [`restore`](Self::restore) a
    /// checkpoint from before them.
    pub fn close_bracket(&mut self) -> bool {
        self.catch_up();
        let mut state = self.state();
        let Some(brackets) = state.brackets.checked_sub(1) else {
            return false;
        };
        if state.line == Line::Code {
            let Span { start, end } = self.scanner.span();
            state.at = state.at.max(start.min(end.saturating_sub(1)));
        }
        self.enter(State { brackets, ..state });
        true
    }

    /// The role of `token`, or `None` for a newline.
    #[inline(always)]
    fn role(&self, token: &Token) -> Option<Role> {
        let is_newline = discriminant(token) == discriminant(&self.layout.newline);
        (!is_newline).then(|| match token.__is_trivia() {
            true => Role::Trivia,
            false => (self.layout.role)(token),
        })
    }

    #[inline]
    fn state(&self) -> State {
        self.history.state(self.current)
    }

    fn enter(&mut self, state: State) {
        let index = self.history.record(self.current, state);
        self.return_to(index);
    }

    fn return_to(&mut self, index: usize) {
        self.current = index;
        *self.scanner.bookmark() = Bookmark::of(index).0;
        self.newest = match index + 1 == self.history.states.len() {
            true => self.history.states[index],
            false => Packed::UNUSUAL,
        };
        let state = self.state();
        self.pace = match state.line {
            _ if state.due.is_some() => Pace::Held,
            Line::Code => Pace::InLine,
            Line::First | Line::Blank | Line::Taken => Pace::LineStart,
        };
    }
}

impl<'source, Token: Lexer<'source> + Clone> Iterator for Indented<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let mut error = None;
        match self.next_or_error(&mut error) {
            (Some(token), span) => Some((Ok(token), span)),
            (None, span) => Some((Err(error?), span)),
        }
    }
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_or_error(&mut self, error: &mut Option<Token::Error>) -> Pulled<Token> {
        if self.pace == Pace::Held {
            if let Some((token, span)) = self.take_usual() {
                return (Some(token), span);
            }
            if let item @ Some(_) = self.take_due() {
                return pulled(item, error);
            }
        }
        let item = loop {
            // A token that is passed to no function stays in registers.
            let mut plain = Plain(usize::MAX);
            let Some(token) = self.scanner.next_watched(&mut plain, error) else {
                break match error.take() {
                    Some(error) => self.admit_error(error),
                    None => self.run_out(None),
                };
            };
            if self.pace == Pace::InLine && self.others.get(plain.0) == Some(&true) {
                return (Some(token), self.scanner.span());
            }
            let (span, role) = (self.scanner.span(), self.role(&token));
            // An empty span may be that of the `end` variant.
            if self.pace == Pace::InLine && role == Some(Role::Other) && span.start != span.end {
                if let Some(is_other) = self.others.get_mut(plain.0) {
                    *is_other = true;
                }
                return (Some(token), span);
            }
            match self.admit_usual(role) {
                Some(Usual::Now) => return (Some(token), span),
                Some(Usual::Never) => continue,
                Some(Usual::Behind(marks)) => {
                    return (Some(self.hold(token, marks)), span.start..span.start);
                }
                None => {}
            }
            match self.admit(role) {
                Admission::Now => return (Some(token), span),
                Admission::Never => {}
                Admission::Behind(state, opened) => {
                    self.queue.push((Ok(token), span));
                    break self.give_queue(state, opened);
                }
                Admission::Last => break self.run_out(Some(token)),
            }
        };
        pulled(item, error)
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
        self.lend_out()
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone> + Clone> Clone for Indented<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            layout: self.layout.clone(),
            history: self.history.clone(),
            waiting: self.waiting.clone(),
            queue: Vec::new(),
            fresh: self.fresh.clone(),
            loan: self.loan.clone(),
            detours: self.detours.clone(),
            ..*self
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug for Indented<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outer = |id: &Id| self.history.block(Some(*id)).outer;
        f.debug_struct("Indented")
            .field("scanner", &self.scanner)
            .field("blocks", &successors(self.state().block, outer).count())
            .field("brackets", &self.state().brackets)
            .finish_non_exhaustive()
    }
}
