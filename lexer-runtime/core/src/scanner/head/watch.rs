//! What a cursor needs to scan its token again: the state in which that token began.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use super::Head;
use super::record::Fact;
use super::stack::ModeStack;
use crate::machine::input::Ending;
use crate::machine::{Blank, Last, Machine, Words};
use crate::{Source, Span, Status};

/// The modes from before the current token, for a scanner that is asked to keep them.
#[derive(Clone, Copy)]
pub(super) enum Earlier<W> {
    Unwatched,
    /// They are the present ones.
    Same,
    Saved(ModeStack<W>),
}

/// All that decides which rules compete, now and after any token.
pub struct Setting<M: Machine> {
    pub(crate) modes: ModeStack<M::Stack>,
    pub(crate) last: Last,
}

impl<M: Machine> Clone for Setting<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Machine> Copy for Setting<M> {}

impl<M: Machine> PartialEq for Setting<M> {
    fn eq(&self, other: &Self) -> bool {
        self.last == other.last && self.modes == other.modes
    }
}

impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    /// From now on, keeps the setting in which each token begins.
    #[inline]
    pub(crate) fn watch(&mut self) {
        self.earlier = Earlier::Same;
    }

    /// Notes that a token, or else a skip, begins here.
    #[inline(always)]
    pub(crate) fn begin_token(&mut self) {
        if M::LASTS > 1 {
            self.earlier_last = self.last();
        }
        if M::Stack::LEN > 0 && matches!(self.earlier, Earlier::Saved(_)) {
            self.earlier = Earlier::Same;
        }
    }

    /// The same after a skip with an action, unless a callback is scanning on inside its own token.
    #[inline(always)]
    pub(crate) fn begin_after_skip(&mut self) {
        if (M::LASTS > 1 || M::Stack::LEN > 0) && !self.record.has(Fact::Running) {
            self.begin_token();
        }
    }

    #[inline(always)]
    pub(super) fn keep_earlier_modes(&mut self) {
        if matches!(self.earlier, Earlier::Same) {
            self.earlier = Earlier::Saved(self.place.modes);
        }
    }

    /// The settings before the current token and after it.
    #[inline]
    pub(crate) fn settings(&self) -> [Setting<M>; 2] {
        let (modes, last) = (self.place.modes, self.last());
        let before = Setting {
            modes: match self.earlier {
                Earlier::Saved(modes) => modes,
                _ => modes,
            },
            last: self.earlier_last,
        };
        [before, Setting { modes, last }]
    }

    /// The place in the source at hand of `offset` in the whole input.
    #[inline(always)]
    pub(crate) fn at_hand(&self, offset: usize) -> usize {
        offset.wrapping_sub(self.place.offset)
    }

    /// The text of `span` in the whole input, which is at hand.
    #[inline(always)]
    pub(crate) fn text_of(&self, span: Span) -> S::Slice<'source> {
        self.part(self.at_hand(span.start)..self.at_hand(span.end))
    }

    #[inline(always)]
    pub(crate) fn whole_source(&self) -> &'source S {
        self.source
    }

    /// Makes the next token start at `offset` in the whole input, where one has started or ended.
    pub(crate) fn rewind(&mut self, offset: usize, setting: Setting<M>) {
        let (at, old) = (self.at_hand(offset), self.place.end);
        self.set_token(at, at);
        self.set_last(setting.last);
        self.place.modes = setting.modes;
        (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        (self.place.idle, self.place.closing) = (Blank::BLANK, Blank::BLANK);
        self.went_back(old);
    }

    /// A head for just `span` of the input, which still sees the text before that.
    pub(crate) fn confined(&self, span: Span, setting: Setting<M>) -> Self {
        let mut head = Self::new(self.source.up_to(self.at_hand(span.end)), Ending::Complete);
        (head.place.offset, head.place.lead) = (self.place.offset, self.place.lead);
        head.watch();
        head.rewind(span.start, setting);
        head
    }

    /// Ends the [loan](ModeStack::lend) of a mode, in the settings on both sides of the token.
    pub(crate) fn end_loan(&mut self) {
        self.place.modes.end_loan();
        if let Earlier::Saved(modes) = &mut self.earlier {
            modes.end_loan();
        }
    }

    /// Says what the setting was before the current token, which a checkpoint does not hold.
    pub(crate) fn set_earlier(&mut self, setting: Setting<M>) {
        (self.earlier, self.earlier_last) = (Earlier::Saved(setting.modes), setting.last);
    }
}
