//! Input that comes in pieces.

use super::{Place, Scanner, Slice};
use crate::machine::Machine;
use crate::machine::careful::Progress;
use crate::machine::table::Ending;
use crate::source::sealed::Sealed;
use crate::{Lexer, Source, Span};
use core::sync::atomic::{AtomicU8, Ordering};

/// Why a scanner last returned `None`, from [`Scanner::status`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has not; there may be tokens left.
    Scanning,
    /// The input is complete, and all of it is scanned.
    Done,
    /// The next token depends on input that has not come.
    NeedsMore,
    /// A callback used [`remainder`](Scanner::remainder), or a clone of the scanner, on partial
    /// input. Its result is dropped, and it runs once more when the input is complete.
    NeedsRest,
    /// A callback saw a cut input, and running it again cannot put that right: it did as for
    /// [`NeedsRest`](Self::NeedsRest) after changing the mode, or in a lexer with extras, which it
    /// may have changed; or it used
    /// [`source`](Scanner::source). Its result is dropped, and the scanner goes no further. Such a
    /// callback streams if it uses [`buffered`](Scanner::buffered).
    CutShort,
}

/// Input that a callback has asked for, and that the scanner lacks.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    /// Some more; the callback has said that it can run again.
    More = 1,
    /// Some more, by a `try_bump` that failed.
    Unseen = 2,
    /// All that follows.
    Rest = 4,
    /// All that follows and all that went before.
    Whole = 8,
}

const CHANGED_MODE: u8 = 16;
const IN_CALLBACK: u8 = 32;

/// The demands of the running callback, and the two flags above. It is atomic because `remainder` takes `&self`, and a `Cell`
/// would keep scanners from being `Sync`.
pub(super) struct Demands(AtomicU8);

impl Demands {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(AtomicU8::new(0))
    }

    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        Self(AtomicU8::new(self.0.load(Ordering::Relaxed)))
    }

    /// Notes that the callback has returned, and says whether it made a demand.
    #[inline(always)]
    pub(super) fn end_callback(&mut self) -> bool {
        *self.0.get_mut() &= !IN_CALLBACK;
        *self.0.get_mut() & !CHANGED_MODE != 0
    }

    /// Whether a callback is running, and has not yet asked for input past the end.
    pub(super) fn may_overreach(&mut self) -> bool {
        *self.0.get_mut() & IN_CALLBACK != 0 && !self.has(Demand::Unseen)
    }

    #[inline]
    pub(super) fn note_mode_change(&mut self) {
        *self.0.get_mut() |= CHANGED_MODE;
    }

    fn has(&mut self, demand: Demand) -> bool {
        *self.0.get_mut() & demand as u8 != 0
    }
}

/// Partial input does no I/O, so it serves async callers too. On a `Read`, use `Reader`.
///
/// ```
/// use lexer_runtime::{Lexer, Scanner, Status};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> { #[regex("[a-z]+")] Word(&'s str) }
///
/// let mut buffer = String::from("one tw");
/// let mut scanner = Scanner::<Token>::new_partial(&buffer);
/// assert_eq!(scanner.next(), Some(Ok(Token::Word("one"))));
/// assert_eq!((scanner.next(), scanner.status()), (None, Status::NeedsMore));
///
/// let suspended = scanner.suspend();
/// buffer.drain(..suspended.consumed());
/// buffer.push_str("o");
/// let mut scanner = suspended.resume_last(&buffer);
/// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Word("two"))), 4..7));
/// assert_eq!((scanner.next(), scanner.status()), (None, Status::Done));
/// ```
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A scanner over the start of an input. It gives only the tokens that no further input could
    /// change, and then `None`.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::from_place(source, extras, Place::new(Ending::Open))
    }

    /// Why the scanner last returned `None`.
    pub fn status(&self) -> Status {
        self.place.status
    }

    /// Whether more input may follow what the scanner has.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.place.ending == Ending::Open
    }

    /// As much of the [`remainder`](Self::remainder) as has come. A callback that finds too little
    /// there calls [`wait_for_more`](Self::wait_for_more).
    #[inline]
    pub fn buffered(&self) -> Slice<'source, Token> {
        self.part(self.place.end..self.source.len())
    }

    /// In a callback on partial input: drops the callback's result, and runs it again once there is
    /// more. Changes to the extras or the mode are not undone, so make them after this point. On
    /// complete input it does nothing.
    ///
    /// ```
    /// # use lexer_runtime::{Lexer, Scanner, Status};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex("#+", fenced)] Fenced }
    ///
    /// fn fenced(scanner: &mut Scanner<Token>) -> bool {
    ///     let found = scanner.buffered().find(scanner.slice());
    ///     match found {
    ///         Some(at) => scanner.bump(at + scanner.slice().len()),
    ///         None => scanner.wait_for_more(),
    ///     }
    ///     found.is_some()
    /// }
    ///
    /// let mut scanner = Scanner::<Token>::new_partial("#a###b");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Fenced)));
    /// assert_eq!((scanner.next(), scanner.status()), (None, Status::NeedsMore));
    /// ```
    #[inline]
    pub fn wait_for_more(&mut self) {
        self.demand(Demand::More);
    }

    /// The source at hand, and the current token's span in that.
    #[inline]
    pub(crate) fn at_hand(&self) -> (&'source [u8], Span) {
        (self.source.raw(), self.place.start..self.place.end)
    }

    #[inline(always)]
    pub(crate) fn begin_callback(&mut self) {
        self.demands = Demands(AtomicU8::new(IN_CALLBACK));
    }

    /// Notes `demand`, if the scanner cannot meet it.
    #[inline(always)]
    pub(super) fn demand(&self, demand: Demand) {
        if self.is_partial() || matches!(demand, Demand::Whole) && self.place.offset != 0 {
            let demands = &self.demands.0;
            demands.store(
                demands.load(Ordering::Relaxed) | demand as u8,
                Ordering::Relaxed,
            );
        }
    }

    /// Undoes the match at `from`, in the token from `start`, whose callback made a demand.
    #[cold]
    #[inline(never)]
    pub(super) fn wait(&mut self, start: usize, from: usize) {
        let left_no_trace =
            size_of::<Token::Extras>() == 0 && *self.demands.0.get_mut() & CHANGED_MODE == 0;
        let may_run_again = self.demands.has(Demand::More) || left_no_trace;
        self.place.status = if self.demands.has(Demand::Whole) || !may_run_again {
            Status::CutShort
        } else if self.demands.has(Demand::Rest) && !self.demands.has(Demand::More) {
            Status::NeedsRest
        } else {
            Status::NeedsMore
        };
        let mode = self.place.modes.current();
        self.place.progress = Some(Progress::new(Token::Machine::TABLE, mode, from - start));
        (self.place.start, self.place.end) = (start, start);
        self.choose_window();
    }
}
