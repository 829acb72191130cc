//! Every state that the layout has been in. A checkpoint has room for one number, so it names one.

use super::log::Log;
use super::packed::Packed;
use super::width::Width;
use crate::shared::Shared;
use alloc::vec::Vec;
use core::num::NonZeroU32;
use core::ops::Range;

/// An index into a log.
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

    /// 0 for `None`.
    #[inline(always)]
    pub(super) fn number(id: Option<Self>) -> u32 {
        id.map_or(0, |id| id.0.get())
    }

    #[inline(always)]
    pub(super) fn from_number(number: u32) -> Option<Self> {
        NonZeroU32::new(number).map(Self)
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
    pub(super) states: Log<Packed>,
    /// The states that do not fit in a word.
    large: Log<State>,
    blocks: Log<Block>,
    /// The states are in order of offset, but for a new run wherever a second scan differed from
    /// the first. These are the earlier runs that still have the last word on some text.
    runs: Shared<Vec<Range<usize>>>,
    last_run: usize,
}

impl History {
    #[inline]
    pub(super) fn new(first: State) -> Self {
        let mut history = Self {
            states: Log::new(),
            large: Log::new(),
            blocks: Log::new(),
            runs: Shared::default(),
            last_run: 0,
        };
        history.push(first);
        history
    }

    #[inline]
    pub(super) fn state(&self, index: usize) -> State {
        (self.states[index].unpack()).unwrap_or_else(|index| self.large[index])
    }

    #[inline]
    fn push(&mut self, state: State) -> usize {
        let packed = Packed::new(&state);
        let packed = packed.unwrap_or_else(|| Packed::elsewhere(self.large.push(state)));
        self.states.push(packed)
    }

    /// The block `id`, or the one around all others.
    #[inline(always)]
    pub(super) fn block(&self, id: Option<Id>) -> Block {
        let top = Block {
            width: Width::default(),
            outer: None,
        };
        id.map_or(top, |id| self.blocks[id.index()])
    }

    /// An id for `block`. Most files have only a few that differ.
    #[inline(always)]
    pub(super) fn block_id(&mut self, block: Block) -> Id {
        // As a rule it was first opened right after the one around it.
        let likely = Id::number(block.outer) as usize;
        if self.blocks.get(likely) == Some(&block) {
            return Id::new(likely);
        }
        let known = self.blocks.find_recent(&block);
        Id::new(known.unwrap_or_else(|| self.blocks.push(block)))
    }

    /// The latest run whose first state passes `test`.
    #[inline]
    fn run(&self, test: impl Fn(State) -> bool) -> Option<Range<usize>> {
        if test(self.state(self.last_run)) {
            return Some(self.last_run..self.states.len());
        }
        let passed = (self.runs).partition_point(|run| test(self.state(run.start)));
        self.runs[..passed].last().cloned()
    }

    /// The first state in `run` that is not before `offset`.
    #[inline]
    fn first_from(&self, mut run: Range<usize>, offset: usize) -> usize {
        while !run.is_empty() {
            let middle = run.start + run.len() / 2;
            if self.state(middle).at < offset {
                run.start = middle + 1;
            } else {
                run.end = middle;
            }
        }
        run.start
    }

    /// The state that the latest scan had at `offset`.
    #[inline]
    pub(super) fn at(&self, offset: usize) -> usize {
        let run = self.run(|state| state.at < offset);
        run.map_or(0, |run| self.first_from(run, offset) - 1)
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
            let state = (index < self.states.len()).then(|| self.state(index));
            state.is_some_and(|state| state.at == at && test(&state))
        };
        if current + 1 == self.states.len() {
            return None;
        }
        Some(current + 1).filter(fits).or_else(|| {
            let run = self.run(|state| state.at <= at)?;
            Some(self.first_from(run, at)).filter(fits)
        })
    }

    /// The index of `state`, if it is among the last few that the latest scan had at its offset.
    pub(super) fn find(&self, state: State) -> Option<usize> {
        let last = self.at(state.at.saturating_add(1));
        (last.saturating_sub(3)..=last).rfind(|&index| self.state(index) == state)
    }

    /// The index of `state`, which follows `current`. Scanning the same tokens again adds nothing.
    #[inline]
    pub(super) fn record(&mut self, current: usize, state: State) -> usize {
        if let Some(known) = self.known(current, state.at, |known| *known == state) {
            return known;
        }
        let len = self.states.len();
        let last = self.state(len - 1).at;
        if last > state.at || last == state.at && current + 1 != len {
            let kept = (self.runs).partition_point(|run| self.state(run.start).at < state.at);
            let keeps_last = self.state(self.last_run).at < state.at;
            let runs = Shared::make_mut(&mut self.runs);
            runs.truncate(kept);
            runs.extend(keeps_last.then_some(self.last_run..len));
            self.last_run = len;
        }
        self.push(state)
    }
}
