//! What a checkpoint saves, and what goes from one buffer to the next.

use super::record::stray;
use super::stack::ModeStack;
use super::{Extras, Head};
use crate::machine::failures::{Ground, Memory, Stored};
use crate::machine::input::{Ending, Input, Lead};
use crate::machine::interpreter::Progress;
use crate::machine::{Blank, Condition, Last, Machine, Outcome, Words};
use crate::source::BOM;
use crate::{ErrorKind, Source, Span, Status};

/// All of a scanner's state that neither borrows nor is the user's.
pub(crate) struct Place<M: Machine> {
    /// The current token, in the source at hand.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the source at hand starts in the whole input.
    pub(super) offset: usize,
    pub(super) modes: ModeStack<M::Stack>,
    last: Last,
    pub(super) idle: M::Idle,
    pub(super) closing: M::Closing,
    pub(super) lead: Lead,
    pub(super) ending: Ending,
    pub(super) status: Status,
    /// What starts at `end`, if that had to wait for input.
    pub(super) unfinished: Option<Unfinished>,
    pub(super) failures: Stored<M::Failures>,
    /// An adapter's own place.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(super) bookmark: usize,
}

/// Offsets count from the place's `end`, so that they can move to another buffer.
#[derive(Clone, Copy)]
pub(super) enum Unfinished {
    Match(Progress),
    /// The opening of a rule with `until`, over this span.
    Open(Condition, Outcome, [usize; 2]),
    /// An error over this span, for the error callback.
    Error(ErrorKind, [usize; 2]),
    /// A byte-order mark to pass over, if there turns out to be one.
    Mark,
}

impl<M: Machine> Clone for Place<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Machine> Copy for Place<M> {}

impl<M: Machine> Place<M> {
    #[inline]
    pub(super) fn new(ending: Ending) -> Self {
        Self {
            start: 0,
            end: 0,
            offset: 0,
            modes: ModeStack::EMPTY,
            last: Last::NONE,
            idle: Blank::BLANK,
            closing: Blank::BLANK,
            lead: Lead::NONE,
            ending,
            status: Status::Scanning,
            unfinished: None,
            failures: Stored::EMPTY,
            bookmark: 0,
        }
    }

    /// The current token, in the whole input.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.offset.wrapping_add(self.start)..self.offset.wrapping_add(self.end)
    }

    #[inline(always)]
    pub(crate) fn last(&self) -> Last {
        if M::LASTS > 1 { self.last } else { Last::NONE }
    }

    #[inline(always)]
    pub(crate) fn set_last(&mut self, last: Last) {
        if M::LASTS > 1 {
            self.last = last;
        }
    }

    #[inline]
    pub(super) fn condition(&self) -> Condition {
        Condition::new::<M>(self.modes.current(), self.last())
    }

    /// Whether the state functions alone could get the next token wrong, or take too long.
    #[inline]
    pub(super) fn needs_table(&self) -> bool {
        self.unfinished.is_some()
            || !self.failures.is_empty()
            || self.lead.matters_from(self.end, M::LOOK_BACK)
    }

    #[inline]
    pub(super) fn input<'a>(&self, bytes: &'a [u8]) -> Input<'a> {
        Input {
            bytes,
            lead: self.lead,
            ending: self.ending,
        }
    }

    /// Takes the input to end otherwise, or elsewhere, than it did.
    pub(super) fn set_ending(&mut self, ending: Ending) {
        // A scan that failed at the old end might not fail now.
        if self.ending != Ending::Open {
            self.failures = Stored::EMPTY;
        }
        self.ending = ending;
    }

    /// The same place for another automaton, which scans an unfinished match from its start.
    #[inline]
    pub(super) fn morph<Other: Machine>(&self, extras: Extras) -> Place<Other> {
        let (unfinished, would_repeat) = match self.unfinished {
            Some(Unfinished::Match(progress)) => (None, M::KEEPS_BY_CALLBACK && progress.kept > 0),
            Some(Unfinished::Open(_, _, [kept, _])) => (None, M::KEEPS_BY_CALLBACK && kept > 0),
            other => (other, false),
        };
        let mut place = Place {
            start: self.start,
            end: self.end,
            offset: self.offset,
            lead: self.lead,
            unfinished,
            ..Place::new(self.ending)
        };
        if self.status == Status::CutShort || would_repeat && extras == Extras::Some {
            let progress = Progress::new(Other::TABLE, place.condition(), 0);
            (place.unfinished, place.status) =
                (Some(Unfinished::Match(progress)), Status::CutShort);
        }
        place
    }
}

/// What a reader does with a scanner between two batches.
#[cfg(feature = "std")]
impl<M: Machine> Place<M> {
    pub(crate) fn status(&self) -> Status {
        self.status
    }

    /// Whether a rule that takes no text may yet match before invalid bytes.
    pub(crate) fn may_match_at_barrier(&self) -> bool {
        !M::EMPTY.is_empty() && (self.ending, self.status) != (Ending::Barrier, Status::NeedsMore)
    }

    /// Where the next token starts in the next buffer.
    pub(crate) fn position(&self) -> usize {
        self.end
    }

    /// The outcome of the next token and its span in `bytes`, if it is plain and only the state
    /// functions need run for it.
    #[inline(always)]
    pub(crate) fn next_plain(&mut self, bytes: &[u8]) -> Option<(Outcome, Span)> {
        if self.needs_table() {
            return None;
        }
        let mut start = self.end;
        loop {
            let found = M::scan(bytes, start, self.modes.current(), self.last());
            if found.is(M::SKIP) {
                start = found.end;
                continue;
            }
            let outcome = M::keyword(found.decided()?, bytes, start, found.end);
            if outcome.0 >= M::PLAIN {
                // What was skipped need not be scanned again.
                (self.start, self.end) = (start, start);
                return None;
            }
            (self.start, self.end) = (found.end, found.end);
            return Some((outcome, start..found.end));
        }
    }

    /// Goes on with a buffer that starts at `offset` in the whole input, after `lead`.
    pub(crate) fn jump(&mut self, offset: usize, lead: Lead) {
        *self = Self {
            offset,
            modes: self.modes,
            lead,
            ..Self::new(Ending::Open)
        };
    }
}

impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    /// The place for a buffer without the text that is done with, and that text's length.
    pub(crate) fn suspend(self) -> (Place<M>, usize) {
        #[cfg(feature = "edit")]
        self.require(super::Before::Text, usize::MAX);
        let (mut place, mut parked) = (self.place, self.parked);
        // With all that it can look back on at hand, the next token need not go through the table.
        let mut consumed = place.end.saturating_sub(M::LOOK_BACK);
        while !self.source.is_boundary(consumed) {
            consumed -= 1;
        }
        let input = place.input(self.source.raw());
        // Forgetting the failures would make a caller that suspends after each token quadratic.
        if !place.failures.is_empty() || !parked.is_empty() {
            let (mut scratch, at) = (M::Failures::ZERO, place.end.max(place.failures.reach.at));
            let ground = &mut Ground {
                table: M::TABLE,
                input,
                scratch: scratch.as_mut(),
            };
            let mut memory = Memory {
                near: place.failures.open(),
                parked: parked.open(),
            };
            memory.near.advance(ground, at);
            memory.gather(ground, at);
            let reach = &mut place.failures.reach;
            reach.at = reach.at.saturating_sub(consumed);
            reach.until = reach.until.saturating_sub(consumed);
        }
        place.lead = input.lead_after(consumed);
        place.offset = place.offset.wrapping_add(consumed);
        place.end -= consumed;
        place.start = place.end;
        (place, consumed)
    }

    /// Goes on over `source`, whose first `kept` bytes were in the last buffer.
    #[track_caller]
    pub(crate) fn resume(
        mut place: Place<M>,
        kept: usize,
        source: &'source S,
        ending: Ending,
    ) -> Self {
        assert!(
            source.is_boundary(kept) && source.is_boundary(place.end),
            "cannot resume: the buffer must start with the {kept} bytes that the scanner had not \
             consumed; drop only the first `consumed()` bytes of the last one",
        );
        // A callback that panicked may have left word.
        stray::replace(false);
        if (place.ending, kept) != (ending, source.len()) {
            place.set_ending(ending);
        }
        if place.status == Status::NeedsMore {
            place.status = Status::Scanning;
            // Rescanning a token each time that its text doubles is linear, and beats the table.
            let doubled = source.len() - kept >= kept - place.end;
            place.unfinished.take_if(|unfinished| {
                doubled && matches!(unfinished, Unfinished::Match(progress) if progress.from == 0)
            });
        }
        let mut head = Self {
            place,
            ..Self::new(source, ending)
        };
        if let Some(Unfinished::Mark) = place.unfinished {
            head.skip_mark();
        }
        head.choose_visible();
        head
    }

    /// Passes over a byte-order mark, if the input starts with one and nothing is scanned yet.
    pub(crate) fn skip_mark(&mut self) {
        let (bytes, mark) = (self.source.raw(), BOM.as_bytes());
        if self.place.span() != (0..0) || self.place.status == Status::CutShort {
            return;
        }
        if bytes.starts_with(mark) {
            self.set_token(mark.len(), mark.len());
            self.place.lead = Lead::Starts(mark.len() as u8);
            (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        } else if self.is_partial() && mark.starts_with(bytes) {
            self.place.unfinished = Some(Unfinished::Mark);
        } else {
            self.place
                .unfinished
                .take_if(|unfinished| matches!(unfinished, Unfinished::Mark));
        }
        self.choose_visible();
    }
}
