//! Every state that the layout has been in. A checkpoint has room for one number, so it names one.

use super::log::Log;
use super::width::Width;
use crate::shared::Shared;
use alloc::vec::Vec;
use core::num::NonZeroU32;
use core::ops::Range;

/// An index into a log, small enough to keep a [`State`] at three words.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Id(NonZeroU32);

impl Id {
    #[inline]
    pub(super) fn new(index: usize) -> Self {
        let id = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
        Self(id.expect("the indentation changes more than a billion times; split the input"))
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Block {
    pub(super) width: Width,
    pub(super) outer: Option<Id>,
}

/// What the current line has so far.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    /// No code, and no newline before it.
    First,
    /// No code.
    Blank,
    /// Code that was taken from the scanner itself, so that its indentation is not yet measured.
    Taken,
    Code,
}

impl Line {
    #[inline]
    pub(super) fn has_code(self) -> bool {
        matches!(self, Self::Taken | Self::Code)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct State {
    /// Where the token that led to this state starts. The state holds at the offsets after that.
    pub(super) at: usize,
    pub(super) line: Line,
    /// The innermost open block.
    pub(super) block: Option<Id>,
    pub(super) brackets: u32,
    /// The item to give before scanning on.
    pub(super) due: Option<Id>,
    /// Whether a `seek` has passed the token that waits behind the indents and dedents.
    pub(super) is_passed: bool,
}

#[derive(Clone)]
pub(super) struct History {
    pub(super) states: Log<State>,
    pub(super) blocks: Log<Block>,
    /// The states are in order of offset, but for a new run wherever a second scan differed from
    /// the first. These are the earlier runs that still have the last word on some text.
    runs: Shared<Vec<Range<usize>>>,
    last_run: usize,
}

impl History {
    #[inline]
    pub(super) fn new(first: State) -> Self {
        let mut states = Log::new();
        states.push(first);
        Self {
            states,
            blocks: Log::new(),
            runs: Shared::default(),
            last_run: 0,
        }
    }

    /// The latest run whose first state passes `test`.
    #[inline]
    fn run(&self, test: impl Fn(&State) -> bool) -> Option<Range<usize>> {
        if test(&self.states[self.last_run]) {
            return Some(self.last_run..self.states.len());
        }
        let passed = (self.runs).partition_point(|run| test(&self.states[run.start]));
        self.runs[..passed].last().cloned()
    }

    /// The state that the latest scan had at `offset`.
    #[inline]
    pub(super) fn at(&self, offset: usize) -> usize {
        let is_before = |state: &State| state.at < offset;
        let run = self.run(is_before);
        run.map_or(0, |run| self.states.partition_point(run, is_before) - 1)
    }

    /// The state at `at` that an earlier scan went to from `current`, if it passes `test`.
    #[inline]
    pub(super) fn known(
        &self,
        current: usize,
        at: usize,
        test: impl Fn(&State) -> bool,
    ) -> Option<usize> {
        let fits = |&index: &usize| {
            let state = self.states.get(index);
            state.is_some_and(|state| state.at == at && test(state))
        };
        if current + 1 == self.states.len() {
            return None;
        }
        Some(current + 1).filter(fits).or_else(|| {
            let run = self.run(|state| state.at <= at)?;
            Some(self.states.partition_point(run, |state| state.at < at)).filter(fits)
        })
    }

    /// The index of `state`, which follows `current`. Scanning the same tokens again adds nothing.
    #[inline(always)]
    pub(super) fn record(&mut self, current: usize, state: State) -> usize {
        let is_in_order = self.states.last().is_some_and(|last| last.at <= state.at);
        if current + 1 == self.states.len() && is_in_order {
            return self.states.push(state);
        }
        self.record_again(current, state)
    }

    #[cold]
    #[inline]
    fn record_again(&mut self, current: usize, state: State) -> usize {
        if let Some(known) = self.known(current, state.at, |known| *known == state) {
            return known;
        }
        let len = self.states.len();
        if self.states[len - 1].at >= state.at {
            let runs = Shared::make_mut(&mut self.runs);
            runs.push(self.last_run..len);
            runs.truncate(runs.partition_point(|run| self.states[run.start].at < state.at));
            self.last_run = len;
        }
        self.states.push(state)
    }
}
