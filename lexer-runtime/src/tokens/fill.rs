//! Fills a [`Tokens`], choosing as it goes between the state functions and the looping table.
//!
//! The state functions pay for each token, mostly in mispredicted branches; the table pays for each
//! byte. So the table takes the stretches where tokens are short.

use super::window::{FITS, RESCAN, WINDOW, Window};
use super::{Spans, Tokens};
use crate::machine::{Machine, Outcome};
use crate::scanner::Acted;
use crate::{Lexer, Scanner};
use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

/// Unoptimised, the table's passes are slower than the state functions on any input.
const USABLE: bool = FITS && !cfg!(debug_assertions);
/// The bytes that the state functions scan before the choice is made again.
const STRETCH: usize = 2_048;
/// The table is the faster while a token, with what is skipped around it, averages fewer bytes.
const DENSE: usize = 9;
/// The table is the slower once it hands back more than one token in this many.
const TOKENS_PER_RESCAN: usize = 8;
/// Or once more than one in this many has an action.
const TOKENS_PER_ACTION: usize = 5;
/// With less input left than this, setting the table up costs more than it saves.
const WORTHWHILE: usize = 3 * WINDOW;
/// After a window that went badly, the stretch doubles up to this.
const LONGEST_STRETCH: usize = 64 * WINDOW;

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Scans all that is left into a buffer. Unlike [`Lexer::tokenize`], it leaves the extras at hand.
    pub fn tokenize(&mut self) -> Tokens<'source, Token> {
        let tokens = Tokens {
            tokens: Vec::new(),
            spans: Spans::default(),
            errors: Vec::new(),
            start: self.checkpoint(),
        };
        let mut filling = Filling {
            first: self.position_at_hand(),
            scanner: self,
            tokens,
        };
        let Break(()) = filling.run();
        filling.tokens.trim();
        filling.tokens
    }
}

/// `Break` once the scanner has no more tokens.
type Flow<T = ()> = ControlFlow<(), T>;

struct Filling<'a, 'source, Token: Lexer<'source>> {
    scanner: &'a mut Scanner<'source, Token>,
    tokens: Tokens<'source, Token>,
    /// Where the scanner started.
    first: usize,
}

impl<'source, Token: Lexer<'source>> Filling<'_, 'source, Token> {
    fn run(&mut self) -> Flow<core::convert::Infallible> {
        let mut window = None;
        let mut stretch = STRETCH;
        self.tokens
            .reserve(self.scanner.unscanned().len().min(STRETCH).div_ceil(3));
        loop {
            let (from, count) = (self.scanner.position_at_hand(), self.tokens.len());
            self.scan_past(from, from.saturating_add(stretch))?;
            self.reserve();
            let dense = self.scanner.position_at_hand().saturating_sub(from)
                < DENSE * (self.tokens.len() - count);
            let worthwhile = window.is_some() || self.scanner.unscanned().len() >= WORTHWHILE;
            let Some(table) = Token::Machine::LOOPING.filter(|_| USABLE && dense && worthwhile)
            else {
                continue;
            };
            let window = window.get_or_insert_with(|| Window::new(table));
            stretch = (2 * stretch).min(LONGEST_STRETCH);
            while self.scan_window(window)? {
                stretch = STRETCH / 2;
                self.reserve();
            }
        }
    }

    /// Makes room for the rest of the input at the density so far, which spares most regrowth.
    fn reserve(&mut self) {
        let (len, left) = (self.tokens.len(), self.scanner.unscanned().len());
        if self.tokens.tokens.capacity() - len < left.min(STRETCH) {
            let scanned = self
                .scanner
                .position_at_hand()
                .saturating_sub(self.first)
                .max(1);
            // Not in `f64`, which some small targets cannot link.
            let expected = ((left as u64).saturating_mul(len as u64) / scanned as u64) as usize;
            // Too little costs a regrowth, but too much costs a shrink and then fresh pages.
            let more = (expected - expected / 8).clamp(len / 16, 3 * len);
            self.tokens.reserve(more + left.min(2 * STRETCH));
        }
    }

    /// Takes tokens from the state functions, the first with the text kept from `start`, until one
    /// ends at or past `limit`.
    fn scan_past(&mut self, start: usize, limit: usize) -> Flow {
        scan_past(self.scanner, &mut self.tokens, start, limit)
    }

    /// Takes one window's tokens from the table, if it applies here, and says whether that paid.
    fn scan_window(&mut self, window: &mut Window) -> Flow<bool> {
        let (from, offset) = (self.scanner.position_at_hand(), self.scanner.span().end);
        let fits = offset < u32::MAX as usize - WINDOW && self.tokens.spans.far.is_empty();
        let bytes = self.scanner.unscanned().first_chunk();
        let Some(bytes) = bytes.filter(|_| fits && self.scanner.in_initial_mode()) else {
            return Continue(false);
        };
        window.scan::<Token::Machine>(bytes);
        let count = self.tokens.len();
        let rescanned = self.take(window, from, offset as u32)?;
        let count = self.tokens.len() - count;
        let handed_back =
            rescanned * TOKENS_PER_RESCAN + window.special().len() * TOKENS_PER_ACTION;
        Continue(WINDOW < DENSE * count && handed_back < count)
    }

    /// Takes the tokens of the window at `from`, whose spans start at `offset`. The state functions
    /// take over wherever the scanner leaves the table's path; this counts their tokens.
    fn take(&mut self, window: &Window, from: usize, offset: u32) -> Flow<usize> {
        let in_source = |at: u16| from + usize::from(at);
        let (mut next, mut rescanned) = (0, 0);
        for &position in window.special() {
            let position = usize::from(position);
            if position < next {
                continue;
            }
            self.push_plain(window, offset, next..position);
            next = position + 1;
            let [start, end] = window.spans()[position].map(in_source);
            let count = self.tokens.len();
            match window.outcomes()[position] {
                RESCAN => {
                    self.scanner.jump(start);
                    self.scan_past(start, start)?;
                }
                outcome => match self.scanner.act_on(Outcome(outcome.into()), start..end) {
                    Acted::Gave(token) => {
                        let token = token.map_or_else(|error| self.tokens.set_aside(error), Some);
                        self.tokens.push(token, self.scanner.span());
                    }
                    Acted::Skipped => {}
                    Acted::Kept => self.scan_past(start, start)?,
                    Acted::Stopped => return Break(()),
                },
            }
            let on_path = |scanner: &Scanner<'source, Token>| {
                scanner.in_initial_mode()
                    && window.begins_token(scanner.position_at_hand().wrapping_sub(from))
            };
            if window.outcomes()[position] != RESCAN
                && self.scanner.position_at_hand() == end
                && self.scanner.in_initial_mode()
            {
                continue;
            }
            while !on_path(self.scanner) && self.scanner.position_at_hand() < from + window.end() {
                self.scan_past(self.scanner.position_at_hand(), 0)?;
            }
            rescanned += self.tokens.len() - count;
            let resumed = self.scanner.position_at_hand();
            if resumed >= from + window.end() {
                return Continue(rescanned);
            }
            let behind = |&&[start, _]: &&[u16; 2]| in_source(start) < resumed;
            next = position + window.spans()[position..].iter().take_while(behind).count();
        }
        self.push_plain(window, offset, next..window.spans().len());
        self.scanner.jump(from + window.end());
        Continue(rescanned)
    }

    #[inline(always)]
    fn push_plain(&mut self, window: &Window, offset: u32, positions: core::ops::Range<usize>) {
        let outcomes = window.outcomes()[positions.clone()].iter();
        self.tokens
            .tokens
            .extend(outcomes.map(|&outcome| Token::__plain(Outcome(outcome.into()))));
        let spans = window.spans()[positions].iter();
        self.tokens
            .spans
            .near
            .extend(spans.map(|span| span.map(|at| offset + u32::from(at))));
    }
}

// As two parameters, the compiler knows that storing a token does not change the scanner.
#[inline(never)]
fn scan_past<'source, Token: Lexer<'source>>(
    scanner: &mut Scanner<'source, Token>,
    tokens: &mut Tokens<'source, Token>,
    mut start: usize,
    limit: usize,
) -> Flow {
    loop {
        let token = match scanner.next_from(start) {
            Some(Ok(token)) => Some(token),
            Some(Err(error)) => tokens.set_aside(error),
            None => return Break(()),
        };
        tokens.push(token, scanner.span());
        start = scanner.position_at_hand();
        if start >= limit {
            return Continue(());
        }
    }
}
