//! Tokens that go on through a closing text.

use super::Head;
use super::place::Unfinished;
use crate::machine::until::{Delimiters, Search};
use crate::machine::{Blank, Machine, Outcome, Room};
use crate::{Source, Span};

/// What a scanner keeps for rules with `until`.
#[derive(Clone, Copy)]
pub struct Closing {
    /// The search that the input ran out in.
    search: Option<Search>,
    /// Whether the match at hand is the opening of that search.
    is_resumed: bool,
    /// The text between the delimiters of the last such token, and its end, in the whole input.
    enclosed: [usize; 3],
}

impl Blank for Closing {
    const BLANK: Self = Self {
        search: None,
        is_resumed: false,
        enclosed: [0; 3],
    };
}

impl Closing {
    pub(super) fn resume(&mut self) {
        self.is_resumed = true;
    }
}

/// What came of looking for a closing.
pub(crate) enum Closed {
    Yes,
    /// The token has taken all the rest.
    Never,
    /// The scanner waits for more input.
    NotYet,
}

impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    /// Makes the token, whose opening began at `from`, go on through its closing.
    #[inline(always)]
    pub(crate) fn close<const N: usize>(
        &mut self,
        outcome: Outcome,
        from: usize,
        rule: &Delimiters,
        groups: impl FnOnce() -> Option<[Option<Span>; N]>,
    ) -> Closed {
        let is_resumed = (self.place.closing.get()).is_some_and(|closing| closing.is_resumed);
        if !is_resumed {
            if let Some(closing) = rule.find_fixed(self.source.raw(), self.place.end) {
                return self.closed_by(closing);
            }
        }
        self.search(outcome, from, rule, groups)
    }

    #[inline(never)]
    fn search<const N: usize>(
        &mut self,
        outcome: Outcome,
        from: usize,
        rule: &Delimiters,
        groups: impl FnOnce() -> Option<[Option<Span>; N]>,
    ) -> Closed {
        let (text, opened) = (&self.source.raw()[from..], self.place.end);
        let resumed = self.place.closing.get_mut().and_then(|closing| {
            match core::mem::take(&mut closing.is_resumed) {
                true => closing.search,
                false => None,
            }
        });
        let search = resumed.or_else(|| {
            let relative = |span: Span| span.start - from..span.end - from;
            let groups = groups()?.map(|group| group.map(relative));
            Some(Search::new(opened - from, groups))
        });
        let Some(mut search) = search else {
            self.await_input(outcome, from);
            return Closed::NotYet;
        };
        match search.run(rule, text, self.is_partial()) {
            Some(closing) => self.closed_by(from + closing.start..from + closing.end),
            None => self.leave_open(outcome, from, &search),
        }
    }

    #[inline(always)]
    fn closed_by(&mut self, closing: Span) -> Closed {
        let opened = core::mem::replace(&mut self.place.end, closing.end);
        self.enclose([opened, closing.start, closing.end]);
        Closed::Yes
    }

    #[inline(always)]
    fn enclose(&mut self, [start, end, token_end]: [usize; 3]) {
        let offset = self.place.offset;
        if let Some(closing) = self.place.closing.get_mut() {
            closing.enclosed = [start, end, token_end].map(|at| offset.wrapping_add(at));
        }
    }

    #[cold]
    fn leave_open(&mut self, outcome: Outcome, from: usize, search: &Search) -> Closed {
        let Span { start, end } = self.local_span();
        if !self.is_partial() {
            let len = self.source.len();
            self.place.end = len;
            self.enclose([end, len, len]);
            return Closed::Never;
        }
        if let Some(closing) = self.place.closing.get_mut() {
            closing.search = Some(*search);
        }
        let opening = [from - start, end - start];
        self.starve(start, Unfinished::Open(self.condition(), outcome, opening));
        Closed::NotYet
    }

    /// Keeps a later match that reaches as far from taking that text for its own.
    #[inline(always)]
    pub(crate) fn forget_enclosed(&mut self) {
        if let Some(closing) = self.place.closing.get_mut() {
            closing.enclosed = Closing::BLANK.enclosed;
        }
    }

    /// Cuts that text to the token, which has just been shortened from ending at `old`.
    #[inline]
    pub(super) fn cut_enclosed(&mut self, old: usize) {
        match self.enclosure(old) {
            Some(places) => self.enclose(places.map(|at| at.min(self.place.end))),
            None => self.forget_enclosed(),
        }
    }

    /// The text between the delimiters, if the current token has such.
    #[inline]
    pub(crate) fn enclosed(&self) -> Option<S::Slice<'source>> {
        let [start, end, _] = self.enclosure(self.place.end)?;
        Some(self.part(start..end))
    }

    /// [`Closing::enclosed`] in the source at hand, if it is of the current token, taken to end at `end`.
    #[inline]
    fn enclosure(&self, end: usize) -> Option<[usize; 3]> {
        let enclosed = self.place.closing.get()?.enclosed;
        let places @ [start, _, token_end] = enclosed.map(|at| at.wrapping_sub(self.place.offset));
        // An opening takes some text, and a callback may have taken more after the closing.
        let is_current = self.place.start < start && start <= token_end && token_end <= end;
        is_current.then_some(places)
    }
}
