//! Fills a [`Tokens`], from blocks where those pay and from the state functions elsewhere.

use super::Tokens;
use crate::blocks::{self, Handling, Pace, Queue};
use crate::machine::{Machine, Outcome};
use crate::scanner::Acted;
use crate::{Lexer, Scanner};
use core::convert::Infallible;
use core::ops::ControlFlow::{self, Break, Continue};

/// About the most bytes that are scanned before the room for tokens is looked at again.
const STRETCH: usize = 2_048;
/// In place of the span of a match that turned out to be skipped.
const SKIPPED: [u32; 2] = [1, 0];

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Scans all that is left into a buffer. Unlike [`Lexer::tokenize`], it leaves the extras at hand.
    pub fn tokenize(&mut self) -> Tokens<'source, Token> {
        let mut tokens = Tokens::default();
        self.tokenize_into(&mut tokens);
        tokens.trim();
        tokens
    }

    /// Scans all that is left into `tokens`, which it clears first, so that its memory is used again.
    /// To carry one buffer from file to file, see [`Tokens::recycle`].
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<'source, Token>) {
        tokens.clear();
        tokens.start = self.checkpoint();
        let mut filling = Filling {
            pace: tokens.pace,
            tokens,
            first: self.position_at_hand(),
            scanner: self,
            is_done: false,
        };
        let Break(()) = filling.run();
        filling.tokens.pace = filling.pace.carried(filling.scanner.position_at_hand(), 0);
        filling.is_done = true;
    }
}

/// `Break` once the scanner has no more tokens.
type Flow<T = ()> = ControlFlow<(), T>;

struct Filling<'a, 'source, Token: Lexer<'source>> {
    scanner: &'a mut Scanner<'source, Token>,
    tokens: &'a mut Tokens<'source, Token>,
    /// Where the scanner started.
    first: usize,
    pace: Pace,
    is_done: bool,
}

/// If a callback panics, the caller is left with no tokens, and not with some half made.
impl<'source, Token: Lexer<'source>> Drop for Filling<'_, 'source, Token> {
    fn drop(&mut self) {
        if !self.is_done {
            self.tokens.clear();
        }
    }
}

impl<'source, Token: Lexer<'source>> Filling<'_, 'source, Token> {
    fn run(&mut self) -> Flow<Infallible> {
        let uses_blocks = const { blocks::is_used::<Token::Machine>() };
        let mut queue = None;
        self.pace = if uses_blocks {
            self.pace.carried(0, self.first)
        } else {
            Pace::new(usize::MAX)
        };
        self.tokens
            .reserve(self.scanner.unscanned().len().min(STRETCH).div_ceil(3));
        loop {
            let (text, start) = self.scanner.scan_start();
            if uses_blocks && self.pace.is_due(text, start.from) && self.has_near_spans() {
                let (queue, len) = (queue.get_or_insert_with(Queue::new), self.tokens.len());
                self.pace.fill::<Token::Machine>(queue, text, start);
                queue.list_sliced::<Token::Machine>();
                let taken = take(self.scanner, self.tokens, queue)?;
                if self.tokens.len() - len < taken {
                    self.pace.charge(Handling::Gaps, queue);
                }
                self.pace
                    .account(taken, queue.len(), self.scanner.position_at_hand());
            } else {
                // Each error ends the call, and wastes the blanks that are left.
                let ends_in_error = matches!(self.tokens.as_slice(), [.., None]);
                let most = if ends_in_error {
                    STRETCH / 32
                } else {
                    STRETCH / 2
                };
                let bytes = self.pace.resume.saturating_sub(start.from);
                let bytes = bytes.min(most).min(2 * self.scanner.unscanned().len());
                scan(self.scanner, self.tokens, start.from, bytes)?;
            }
            self.reserve();
        }
    }

    /// Whether the spans of a whole queue will fit in 32 bits.
    fn has_near_spans(&self) -> bool {
        self.scanner.span().end.saturating_add(u16::MAX.into()) < self.tokens.spans.near_limit()
    }

    /// Makes room for the rest of the input at the density so far, which spares most regrowth.
    fn reserve(&mut self) {
        let (len, left) = (self.tokens.len(), self.scanner.unscanned().len());
        if self.tokens.tokens.capacity() - len < (left / 4).min(STRETCH / 2) {
            let scanned = self
                .scanner
                .position_at_hand()
                .saturating_sub(self.first)
                .max(1);
            // Not in `f64`, which some small targets cannot link.
            let expected = ((left as u64).saturating_mul(len as u64) / scanned as u64) as usize;
            // Too little costs a regrowth, but too much costs a shrink and then fresh pages.
            let more = (expected - expected / 8).clamp(len / 16, 3 * len);
            self.tokens.reserve(more + (left / 2).min(2 * STRETCH));
        }
    }
}

/// Takes matches from `queue` for as long as their actions leave the scanner on its path, and counts them.
#[inline(never)]
fn take<'source, Token: Lexer<'source>>(
    scanner: &mut Scanner<'source, Token>,
    tokens: &mut Tokens<'source, Token>,
    queue: &Queue,
) -> Flow<usize> {
    // All are stored as if they were plain, in loops with no branch. The others then replace theirs.
    let (first, offset, [outcomes, starts, ends]) =
        (tokens.len(), scanner.span().end as u32, queue.columns());
    let plain = |&outcome: &u16| Token::__plain(Outcome(outcome.into()));
    tokens.tokens.extend(outcomes.iter().map(plain));
    tokens.spans.near.resize(first + queue.len(), SKIPPED);
    let spans = tokens.spans.near[first..].iter_mut();
    for (span, (&start, &end)) in spans.zip(starts.iter().zip(ends)) {
        span[0] = offset + u32::from(start);
        span[1] = offset + u32::from(end);
    }

    let path = scanner.path();
    let has_slices = const { Token::Machine::SLICED > Token::Machine::PLAIN };
    for &position in if has_slices { queue.sliced() } else { &[] } {
        let (outcome, span) = queue.get(position.into());
        tokens.tokens[first + usize::from(position)] = scanner.sliced(outcome, span);
    }

    let (mut known, mut skipped) = ((0, queue.start().last), 0);
    let mut error = None;
    for &position in queue.with_actions() {
        let (position, at) = (usize::from(position), first + usize::from(position));
        let ((outcome, span), last) = (
            queue.get(position),
            queue.last_before::<Token::Machine>(position, known),
        );
        known = (
            position + 1,
            blocks::expected_last::<Token::Machine>(outcome).unwrap_or(last),
        );
        let acted = scanner.act_on(outcome, span.clone(), last, &mut error);
        let is_on_path = scanner.is_on(path, span.clone(), known.1);
        match acted {
            Acted::Gave(token) if is_on_path => tokens.tokens[at] = Some(token),
            Acted::Skipped if is_on_path => {
                (tokens.spans.near[at], skipped) = (SKIPPED, skipped + 1)
            }
            Acted::Failed if is_on_path => {
                tokens
                    .errors
                    .extend(error.take().map(|error| (at - skipped, error)));
                tokens.tokens[at] = None;
            }
            _ => {
                tokens.close_gaps(first..at, skipped);
                match (acted, error) {
                    (Acted::Gave(token), _) => tokens.push_item(Ok(token), scanner.span()),
                    (Acted::Skipped, _) => {}
                    (Acted::Kept, _) => scan(scanner, tokens, span.start, 0)?,
                    (_, Some(error)) => tokens.push_item(Err(error), scanner.span()),
                    _ => return Break(()),
                }
                return Continue(position + 1);
            }
        }
    }
    tokens.close_gaps(first..tokens.len(), skipped);
    if let Some(last) = queue.len().checked_sub(1) {
        let last_token = queue.last_before::<Token::Machine>(queue.len(), known);
        scanner.stand_at(queue.get(last).1, last_token);
    }
    Continue(queue.len())
}

impl<'source, Token: Lexer<'source>> Tokens<'source, Token> {
    /// Drops the `skipped` matches in `range`, and all after it.
    fn close_gaps(&mut self, range: core::ops::Range<usize>, skipped: usize) {
        let (len, mut kept) = (range.end - skipped, range.start);
        for at in range.filter(|_| skipped > 0) {
            let span = self.spans.near[at];
            self.tokens[kept] = self.tokens[at].take();
            self.spans.near[kept] = span;
            kept += usize::from(span != SKIPPED);
        }
        self.tokens.truncate(len);
        self.spans.near.truncate(len);
    }
}

/// Takes tokens from the state functions, for about so many `bytes` and one at least. The first has
/// the text kept from `start`.
// As two parameters, the compiler knows that storing a token does not change the scanner.
#[inline(never)]
fn scan<'source, Token: Lexer<'source>>(
    scanner: &mut Scanner<'source, Token>,
    tokens: &mut Tokens<'source, Token>,
    start: usize,
    bytes: usize,
) -> Flow {
    let near = tokens.spans.near_limit();
    let odd = if const { size_of::<Token>() <= 8 } {
        // Blanks of this size cost less than a test of the room for each token.
        let count = bytes / 4 + 1;
        let firsts = [tokens.len(), tokens.spans.near.len()];
        tokens.tokens.resize_with(firsts[0] + count, || None);
        tokens.spans.near.resize(firsts[1] + count, [0; 2]);
        let mut blanks =
            (tokens.tokens[firsts[0]..].iter_mut()).zip(&mut tokens.spans.near[firsts[1]..]);
        let odd = scan_while(scanner, start, near, |token, span| {
            if let Some(blank) = blanks.next() {
                (*blank.0, *blank.1) = (token, span);
            }
            blanks.len() > 0
        });
        let filled = count - blanks.len();
        tokens.tokens.truncate(firsts[0] + filled);
        tokens.spans.near.truncate(firsts[1] + filled);
        odd
    } else {
        let limit = scanner.span().end.saturating_add(bytes).min(near);
        scan_while(scanner, start, limit, |token, span| {
            tokens.tokens.push(token);
            tokens.spans.near.push(span);
            true
        })
    };
    if let Some(item) = odd? {
        tokens.push_item(item, scanner.span());
    }
    Continue(())
}

/// Gives `store` tokens while it wants more. An error, or a token that reaches `limit`, is returned.
#[inline(always)]
fn scan_while<'source, Token: Lexer<'source>>(
    scanner: &mut Scanner<'source, Token>,
    mut start: usize,
    limit: usize,
    mut store: impl FnMut(Option<Token>, [u32; 2]) -> bool,
) -> Flow<Option<Result<Token, Token::Error>>> {
    let mut error = None;
    loop {
        let token = scanner.next_or_error(start, &mut (), &mut error);
        let span = scanner.span();
        start = scanner.position_at_hand();
        if token.is_none() || span.end >= limit {
            let item = token.map(Ok).or(error.map(Err));
            return item.map_or(Break(()), |item| Continue(Some(item)));
        } else if !store(token, [span.start as u32, span.end as u32]) {
            return Continue(None);
        }
    }
}
