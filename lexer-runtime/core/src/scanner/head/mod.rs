//! The read head: all of a scanner but its extras and its token type.
//!
//! Its fields are private to this module, so whatever the scanner's public methods read past the
//! match, move or change goes through the methods below, and each of those writes to the [`record`].
//! [`callback`] alone decides from the record whether a callback's result stands.

mod callback;
mod closing;
#[cfg(feature = "edit")]
mod fence;
mod idle;
mod place;
mod record;
mod settle;
mod snapshot;
mod stack;
mod watch;

pub(super) use callback::Extras;
pub use callback::Frame;
pub(super) use closing::Closed;
pub use closing::Closing;
#[cfg(feature = "edit")]
pub(crate) use fence::{Before, CAN_LEAVE_CALLBACKS, Excerpt, Sight, within_excerpt};
pub use idle::Idle;
pub(crate) use place::Place;
pub(super) use settle::Settled;
pub(crate) use snapshot::Snapshot;
#[cfg(feature = "alloc")]
pub(crate) use stack::ModeStack;
pub use stack::{MAX_MODE_DEPTH, ModeChange};
#[cfg(feature = "alloc")]
pub(crate) use watch::Setting;

use super::{BoundaryError, Status};
use crate::machine::failures::Stored;
use crate::machine::input::{Ending, Input};
use crate::machine::{Blank, Condition, Last, Machine, ModeId, Words};
use crate::{ErrorKind, Source, Span};
use callback::Undo;
use record::{Fact, Record, stray};
use settle::ByTable;
use watch::Earlier;

pub(crate) struct Head<'source, S: ?Sized, M: Machine> {
    source: &'source S,
    /// What the state functions see: all of the source, or none of it while the table must scan.
    /// They then leave each token undecided, and ordinary input pays for no test.
    visible: &'source [u8],
    place: Place<M>,
    /// The failures known before the last jump.
    parked: Stored<M::Failures>,
    record: Record,
    undo: Undo<M::Stack>,
    /// Where the running callback's own match starts, if the grammar has `more`; otherwise 0.
    own_start: usize,
    earlier: Earlier<M::Stack>,
    /// The last token before the current one.
    earlier_last: Last,
    /// A pointer, so that a program which only scans whole inputs has no code for the others.
    by_table: ByTable<S, M>,
    #[cfg(feature = "edit")]
    fence: fence::Fence<'source, S>,
}

/// What needs no record: the current token, and the state that does not depend on any cut.
impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    #[inline]
    pub(super) fn new(source: &'source S, ending: Ending) -> Self {
        Self::with(source, ending, Self::ON_ANY_INPUT)
    }

    /// A head for the whole of an input.
    #[inline]
    pub(super) fn whole(source: &'source S) -> Self {
        Self::with(source, Ending::Complete, Self::ON_WHOLE_INPUT)
    }

    #[inline]
    fn with(source: &'source S, ending: Ending, by_table: ByTable<S, M>) -> Self {
        Self {
            source,
            visible: source.raw(),
            place: Place::new(ending),
            parked: Stored::EMPTY,
            record: Record::new(),
            undo: Undo::NOTHING,
            own_start: 0,
            earlier: Earlier::Unwatched,
            earlier_last: Last::NONE,
            by_table,
            #[cfg(feature = "edit")]
            fence: fence::Fence::absent(source),
        }
    }

    /// A head for the first part of an input.
    pub(super) fn partial(source: &'source S) -> Self {
        // A callback that panicked, or that replaced its scanner, may have left word.
        stray::replace(false);
        Self::new(source, Ending::Open)
    }

    #[inline]
    fn choose_visible(&mut self) {
        let needs_table = self.place.needs_table() || !self.parked.is_empty();
        #[cfg(feature = "edit")]
        let needs_table = needs_table || self.fence.awaits_scan();
        self.visible = if needs_table { &[] } else { self.source.raw() };
    }

    #[inline(always)]
    pub(super) fn span(&self) -> Span {
        self.place.span()
    }

    /// The current token, in the source at hand.
    #[inline(always)]
    pub(super) fn local_span(&self) -> Span {
        self.place.start..self.place.end
    }

    #[inline(always)]
    pub(super) fn slice(&self) -> S::Slice<'source> {
        self.part(self.place.start..self.place.end)
    }

    /// The token without the text that `more` kept, while a callback runs.
    #[inline(always)]
    pub(super) fn own_match(&self) -> S::Slice<'source> {
        let Span { start, end } = self.local_span();
        let is_inside = M::KEEPS && start < self.own_start && self.own_start <= end;
        self.part(if is_inside { self.own_start } else { start }..end)
    }

    #[inline(always)]
    pub(super) fn part(&self, span: Span) -> S::Slice<'source> {
        match self.source.slice(span) {
            Some(slice) => slice,
            None => unreachable!("tokens start and end between characters"),
        }
    }

    #[inline(always)]
    pub(super) fn mode(&self) -> ModeId {
        self.place.modes.current()
    }

    #[inline(always)]
    pub(super) fn last(&self) -> Last {
        self.place.last()
    }

    #[inline]
    fn condition(&self) -> Condition {
        self.place.condition()
    }

    pub(super) fn mode_depth(&self) -> usize {
        self.place.modes.depth()
    }

    #[inline]
    pub(super) fn status(&self) -> Status {
        self.place.status
    }

    #[inline(always)]
    pub(super) fn is_partial(&self) -> bool {
        #[cfg(feature = "edit")]
        if self.is_fence_lifted() {
            return false;
        }
        self.place.ending == Ending::Open
    }

    /// The length of the byte-order mark that was passed over, as far as it is at hand.
    #[inline(always)]
    pub(super) fn mark_len(&self) -> usize {
        self.place.lead.mark_len()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn bookmark(&mut self) -> &mut usize {
        &mut self.place.bookmark
    }

    #[inline]
    pub(super) fn checkpoint(&self) -> (&'source S, Place<M>) {
        (self.source, self.place)
    }
}

/// Reading past the match.
impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    #[inline(always)]
    pub(super) fn read_buffer(&self) -> S::Slice<'source> {
        #[cfg(feature = "edit")]
        self.require(Before::Nothing, usize::MAX);
        self.record.note(Fact::ReadBuffer);
        self.part(self.place.end..self.source.len())
    }

    /// As [`read_buffer`](Self::read_buffer), for one who reads only the next character.
    #[inline(always)]
    pub(super) fn read_next(&mut self) -> S::Slice<'source> {
        #[cfg(feature = "edit")]
        self.require(Before::Nothing, self.place.end + 1);
        self.record.look_ahead(self.place.end + 1);
        self.part(self.place.end..self.source.len())
    }

    #[inline(always)]
    pub(super) fn read_rest(&self) -> S::Slice<'source> {
        #[cfg(feature = "edit")]
        self.require(Before::Nothing, usize::MAX);
        self.record.note(Fact::ReadRest);
        self.part(self.place.end..self.source.len())
    }

    #[inline(always)]
    pub(super) fn read_all(&self) -> &'source S {
        self.record.note(Fact::ReadRest);
        self.read_start();
        self.source
    }

    /// Notes that all the text before the token is read.
    #[inline(always)]
    pub(super) fn read_start(&self) {
        #[cfg(feature = "edit")]
        self.require(Before::Text, usize::MAX);
        self.record.note(Fact::ReadStart);
        if self.place.offset != 0 {
            self.stray();
        }
    }

    /// Notes that text which is gone was looked for, in case this is a callback's clone.
    #[cold]
    fn stray(&self) {
        if self.record.has(Fact::Running) {
            stray::replace(true);
        }
    }

    /// Notes that what follows the source at hand is wanted.
    #[inline]
    fn read_past_end(&mut self) {
        self.record.look_ahead(self.source.len() + 1);
    }

    #[inline]
    pub(super) fn wait_for_more(&mut self) {
        #[cfg(feature = "edit")]
        if self.is_fence_lifted() {
            return;
        }
        self.read_past_end();
        self.record.note(Fact::CanRerun);
    }

    /// A clone. What is read through it cannot be followed, so it counts as all the rest.
    #[inline]
    pub(super) fn fork(&self) -> Self {
        #[cfg(feature = "edit")]
        self.require(Before::Text, usize::MAX);
        self.record.note(Fact::ReadRest);
        self.record.note(Fact::Cloned);
        Self {
            record: self.record.copy(),
            #[cfg(feature = "edit")]
            fence: self.fence.copy(),
            ..*self
        }
    }
}

/// Moving, and changing the mode.
impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    /// Makes the token end at `end` in the source at hand, which is not before its start.
    #[inline]
    pub(super) fn end_at(&mut self, end: usize) -> Result<(), BoundaryError> {
        #[cfg(feature = "edit")]
        self.require(Before::Nothing, end);
        self.record.look_ahead(end);
        if end > self.source.len() {
            return Err(BoundaryError::OutsideInput);
        } else if !self.source.is_boundary(end) {
            return Err(BoundaryError::InsideCharacter);
        }
        let old = core::mem::replace(&mut self.place.end, end);
        if end != old {
            (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        }
        if end < old {
            self.went_back(old);
            self.cut_enclosed(old);
        }
        Ok(())
    }

    /// Makes the next token start at `offset` in the whole input.
    pub(super) fn seek(&mut self, offset: usize) -> Result<(), BoundaryError> {
        #[cfg(feature = "edit")]
        self.require(Before::Text, usize::MAX);
        // Offsets in a stream wrap where `usize` is narrow.
        let at = offset.wrapping_sub(self.place.offset);
        if offset < self.place.offset && (at as isize) < 0 {
            self.record.look_back(at as isize);
            self.stray();
            return Err(BoundaryError::OutsideInput);
        }
        self.end_at(at)?;
        let has_gone_back = at < core::mem::replace(&mut self.place.start, at);
        if self.place.lead.is_start(at) {
            self.set_last(Last::NONE);
        }
        if !self.record.has(Fact::Running) {
            (self.place.idle, self.place.closing) = (Blank::BLANK, Blank::BLANK);
        } else if has_gone_back {
            // No snapshot remembers the empty matches before its own place.
            self.place.idle = Blank::BLANK;
        }
        Ok(())
    }

    /// Follows up a move back from `old`.
    #[inline]
    fn went_back(&mut self, old: usize) {
        self.record.look_ahead(old);
        self.record.look_back(self.place.end as isize);
        self.choose_visible();
    }

    /// Goes to a checkpoint, unless that is of another source.
    #[inline]
    pub(super) fn restore(&mut self, source: &'source S, place: Place<M>) -> bool {
        if !core::ptr::eq(source, self.source) {
            return false;
        }
        if M::Stack::LEN > 0 {
            self.will_change_modes();
            self.keep_earlier_modes();
        }
        // The checkpoint may be in the middle of a token.
        self.by_table = Self::ON_ANY_INPUT;
        let old = core::mem::replace(&mut self.place, place);
        if self.parked.is_empty() {
            self.parked = old.failures;
        }
        // The same buffer may have been resumed, with more known of its end.
        if (old.ending, old.offset) != (place.ending, place.offset) {
            self.parked = Stored::EMPTY;
            self.place.set_ending(old.ending);
        }
        self.went_back(old.end);
        true
    }

    #[inline]
    pub(super) fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.will_change_modes();
        self.keep_earlier_modes();
        self.place.modes.change(change)
    }

    /// Goes on with another automaton, in its initial mode.
    #[inline]
    pub(super) fn morph<Other: Machine>(self, extras: Extras) -> Head<'source, S, Other> {
        #[cfg(feature = "edit")]
        self.require(Before::Text, usize::MAX);
        if M::Stack::LEN > 0 {
            self.record.note(Fact::ChangedModes);
        }
        let mut head = Head {
            place: self.place.morph(extras),
            undo: self.undo.morph(&self.place.modes, self.must_undo()),
            record: self.record,
            ..Head::new(self.source, self.place.ending)
        };
        head.choose_visible();
        head
    }
}

/// For the scanner's own loop and for adapters, never for a callback.
impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    #[inline(always)]
    pub(super) fn visible(&self) -> &'source [u8] {
        self.visible
    }

    #[inline(always)]
    pub(super) fn unrecorded_source(&self) -> &'source [u8] {
        self.source.raw()
    }

    #[inline(always)]
    pub(super) fn input(&self) -> Input<'source> {
        self.place.input(self.source.raw())
    }

    /// Where the next token starts, in the source at hand.
    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        self.place.end
    }

    /// Notes the token that is being given.
    #[inline(always)]
    pub(super) fn set_last(&mut self, last: Last) {
        self.place.set_last(last);
    }

    /// Makes a match of the automaton the current token.
    #[inline(always)]
    pub(super) fn set_token(&mut self, start: usize, end: usize) {
        (self.place.start, self.place.end) = (start, end);
    }
}
