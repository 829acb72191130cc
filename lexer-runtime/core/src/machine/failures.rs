//! The memory that keeps longest match linear.
//!
//! A scan that reads far past its last accepting state and fails proves something: from that state,
//! at that position, no longer match exists. The set of such states is stepped along the input, and a
//! later scan that meets one of them can stop. Each pair of a state and a position thus fails at most
//! once. What is known concerns only the automaton and the input, so no `bump`, checkpoint or change
//! of mode can make it false.
//!
//! A scanner that jumps *parks* its set, and goes on with that of the checkpoint, if any. Only when a
//! scan overshoots all the same is the parked set stepped there, forwards or backwards, and merged, so a
//! jump costs at most its distance. Stepping back keeps only the states that join a known failure
//! before the place that it starts from. A scan that overshoots even then is therefore learnt
//! backwards from its end, with all the states that join it on the way.

use super::Words;
use super::input::Input;
use super::table::{State, Symbol, Table};
use crate::location::is_continuation;

/// Where a set of failures applies.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The position that its states are at.
    pub(crate) at: usize,
    /// Where the last of the failed scans died, or 0 if the set is empty.
    pub(crate) until: usize,
}

impl Reach {
    const NONE: Self = Self { at: 0, until: 0 };
}

/// A set of failures, as a scanner stores it.
#[derive(Clone, Copy)]
pub(crate) struct Stored<W> {
    pub(crate) reach: Reach,
    states: W,
}

impl<W: Words> Stored<W> {
    pub(crate) const EMPTY: Self = Self {
        reach: Reach::NONE,
        states: W::ZERO,
    };

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        W::LEN == 0 || self.reach.until == 0
    }

    #[inline(always)]
    pub(crate) fn open(&mut self) -> Failures<'_> {
        Failures {
            reach: &mut self.reach,
            states: self.states.as_mut(),
        }
    }
}

/// States from which, at one position, reading on leads to no accepting state.
pub(crate) struct Failures<'a> {
    reach: &'a mut Reach,
    /// Bit `n` is state `n + 1`.
    states: &'a mut [u64],
}

/// What a set is stepped over, and room for one more set.
pub(crate) struct Ground<'a> {
    pub(crate) table: &'a Table,
    pub(crate) input: Input<'a>,
    pub(crate) scratch: &'a mut [u64],
}

fn contains(states: &[u64], state: State) -> bool {
    let bit = usize::from(state.0).wrapping_sub(1);
    states
        .get(bit / 64)
        .is_some_and(|word| word >> (bit % 64) & 1 != 0)
}

impl Failures<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.reach.until == 0
    }

    /// Whether the set is at `at`, and has anything to say there.
    pub(crate) fn is_at(&self, at: usize) -> bool {
        self.reach.at == at && !self.is_empty()
    }

    pub(crate) fn contains(&self, state: State) -> bool {
        contains(self.states, state)
    }

    pub(crate) fn copy_from(&mut self, other: &Failures<'_>) {
        *self.reach = *other.reach;
        self.states.copy_from_slice(other.states);
    }

    fn clear(&mut self) {
        *self.reach = Reach::NONE;
        self.states.fill(0);
    }

    /// Adds `state`, unless it is one from which scans fail soon anyway.
    fn insert(&mut self, table: &Table, state: State) -> bool {
        let tracked = table.is_unbounded(state);
        if tracked {
            let bit = usize::from(state.0) - 1;
            self.states[bit / 64] |= 1 << (bit % 64);
        }
        tracked
    }

    /// Notes that a scan from `state` fails over `reach`. The set is there already, or empty.
    pub(crate) fn learn(&mut self, table: &Table, state: State, Reach { at, until }: Reach) {
        if self.insert(table, state) {
            let until = until.max(self.reach.until);
            *self.reach = Reach { at, until };
        }
    }

    /// Adds the states of `other`. The set is at the same position, or empty.
    pub(crate) fn merge(&mut self, other: &Failures<'_>) {
        let until = self.reach.until.max(other.reach.until);
        *self.reach = Reach {
            until,
            ..*other.reach
        };
        for (word, other) in self.states.iter_mut().zip(&*other.states) {
            *word |= other;
        }
    }

    /// Becomes the states at `at` that join a scan which stopped in `last` at `until`.
    pub(crate) fn trace_back(&mut self, ground: &mut Ground<'_>, last: State, reach: Reach) {
        if !self.is_at(reach.until) {
            self.clear();
        }
        self.insert(ground.table, last);
        (self.reach.at, self.reach.until) = (reach.until, reach.until.max(self.reach.until));
        self.retreat(ground, reach.at);
    }

    /// Moves every state over `symbol`.
    pub(crate) fn step(&mut self, ground: &mut Ground<'_>, symbol: Symbol) {
        let Ground { table, input, .. } = *ground;
        self.reach.at = symbol.end;
        self.take_states(ground.scratch);
        let mut any = false;
        for (index, &word) in ground.scratch.iter().enumerate() {
            let mut left = word;
            while left != 0 {
                let state = State((index * 64) as u16 + left.trailing_zeros() as u16 + 1);
                left &= left - 1;
                let next = table
                    .follow(state, symbol)
                    .map(|next| table.settle(next, input, symbol.end));
                if let Some(Ok(next)) = next {
                    any |= self.insert(table, next);
                }
            }
        }
        if !any {
            *self.reach = Reach::NONE;
        }
    }

    fn take_states(&mut self, into: &mut [u64]) {
        for (old, word) in into.iter_mut().zip(&mut *self.states) {
            *old = core::mem::take(word);
        }
    }

    /// Moves forward to `to`. A set that is past it stays where it is.
    pub(crate) fn advance(&mut self, ground: &mut Ground<'_>, to: usize) {
        while !self.is_empty() && self.reach.at < to {
            match ground.table.symbol(ground.input.bytes, self.reach.at) {
                Some(symbol) if to < self.reach.until => self.step(ground, symbol),
                _ => self.clear(),
            }
        }
    }

    /// Moves back to `to`: a state fails if the next symbol leads it to one that does.
    fn retreat(&mut self, ground: &mut Ground<'_>, to: usize) {
        let Ground { table, input, .. } = *ground;
        while self.reach.at > to {
            let mut at = self.reach.at - 1;
            while table.reads_chars() && is_continuation(input.bytes[at]) {
                at -= 1;
            }
            self.reach.at = at;
            self.take_states(ground.scratch);
            for state in (1..=table.unbounded).map(State) {
                if !table.is_test(state) && fails(table, input, state, at, ground.scratch) {
                    self.insert(table, state);
                }
            }
        }
    }
}

/// Whether reading on from `state` at `at` is sure to accept nothing, given the states that fail
/// one symbol later.
fn fails(table: &Table, input: Input<'_>, mut state: State, mut at: usize, later: &[u64]) -> bool {
    loop {
        let Ok(step) = table.step(state, input, at) else {
            return false;
        };
        let Some((symbol, next)) = step else {
            return true;
        };
        at = symbol.end;
        state = match table.settle(next, input, at) {
            Ok(next) if table.outcome(next).is_none() => next,
            _ => return false,
        };
        // No other state leads back to these, so this is after the first symbol or never.
        if table.is_unbounded(state) {
            return contains(later, state);
        }
    }
}

/// All that a scanner remembers.
pub(crate) struct Memory<'a> {
    /// The set that goes along with the scanner.
    pub(crate) near: Failures<'a>,
    /// The set from before a jump. While there is one, `near` is a mere copy from a checkpoint.
    pub(crate) parked: Failures<'a>,
}

impl Memory<'_> {
    /// Gets ready for a scan from `at`.
    pub(crate) fn move_to(&mut self, ground: &mut Ground<'_>, at: usize) {
        if at >= self.parked.reach.until {
            self.parked.clear();
        }
        let near = self.near.reach.at;
        if near > at && self.parked.is_empty() {
            self.parked.copy_from(&self.near);
        }
        // A checkpoint may be restored many times, so its copy is not worth a long way.
        if !self.parked.is_empty() && at.wrapping_sub(near) > super::SHORT_FALLBACK {
            self.near.clear();
        }
        self.near.advance(ground, at);
    }

    /// Merges the parked set into the near one, which is at `at` or empty. It says whether that
    /// took steps back.
    pub(crate) fn gather(&mut self, ground: &mut Ground<'_>, at: usize) -> bool {
        let was_ahead = self.parked.reach.at > at;
        self.parked.advance(ground, at);
        self.parked.retreat(ground, at);
        if !self.parked.is_empty() {
            self.near.merge(&self.parked);
            self.parked.clear();
        }
        was_ahead
    }
}
