//! The memory that keeps longest match linear.
//!
//! A scan that reads far past its last accepting state and fails proves something: from that state,
//! at that position, no longer match exists. The set of such states is stepped along the input, and a
//! later scan that meets one of them can stop. Each pair of a state and a position thus fails at most
//! once. What is known concerns only the automaton and the input, so no `bump`, checkpoint or change
//! of mode can make it false.

use super::table::{Input, State, Symbol, Table};

/// States from which, at position `at`, reading on leads to no accepting state.
pub(crate) struct Failures<'a> {
    pub(crate) at: usize,
    /// Bit `n` is state `n + 1`.
    pub(crate) states: &'a mut [u64],
}

/// Whether a set has any state.
#[inline]
pub(crate) fn any(states: &[u64]) -> bool {
    states.iter().any(|&word| word != 0)
}

impl Failures<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        !any(self.states)
    }

    pub(crate) fn contains(&self, state: State) -> bool {
        let bit = usize::from(state.0).wrapping_sub(1);
        self.states
            .get(bit / 64)
            .is_some_and(|word| word >> (bit % 64) & 1 != 0)
    }

    /// Adds `state`, unless it is one from which scans fail soon anyway.
    pub(crate) fn insert(&mut self, table: &Table, state: State) {
        if (1..=table.unbounded).contains(&state.0) {
            let bit = usize::from(state.0) - 1;
            self.states[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// Moves every state over `symbol`.
    pub(crate) fn step(
        &mut self,
        table: &Table,
        input: Input<'_>,
        symbol: Symbol,
        scratch: &mut [u64],
    ) {
        self.at = symbol.end;
        for (old, word) in scratch.iter_mut().zip(&mut *self.states) {
            *old = core::mem::take(word);
        }
        for (index, &word) in scratch.iter().enumerate() {
            let mut left = word;
            while left != 0 {
                let state = State((index * 64) as u16 + left.trailing_zeros() as u16 + 1);
                left &= left - 1;
                let next = table
                    .follow(state, symbol)
                    .map(|next| table.settle(next, input, self.at));
                if let Some(Ok(next)) = next {
                    self.insert(table, next);
                }
            }
        }
    }

    /// Moves forward to `to`. A set that is past it stays where it is.
    pub(crate) fn advance(
        &mut self,
        table: &Table,
        input: Input<'_>,
        to: usize,
        scratch: &mut [u64],
    ) {
        while self.at < to {
            match table.symbol(input.bytes, self.at) {
                Some(symbol) if !self.is_empty() => self.step(table, input, symbol, scratch),
                _ => self.at = to,
            }
        }
    }
}
