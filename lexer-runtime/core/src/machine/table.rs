//! The minimal DFA as compressed tables, and single steps on it.

use super::anchor::Anchor;
use super::behind::Behind;
use super::charmap::CharMap;
use super::format::{FIELD_EXCEPTIONS, FIELD_KIND, FIELD_ROW, FIELD_VALUE};
use super::format::{KIND_FINAL, KIND_TEST, STATE_FIELDS};
use super::input::{Ending, Input, Starved};
use super::read::char_end;
use super::steps::count_steps;
use super::{Condition, Outcome, u16_at};

/// The plain automaton. Its tables hold little-endian `u16`s, and state 0 is dead.
pub struct Table {
    /// [`STATE_FIELDS`] for each state, and for one past the last.
    pub states: &'static [u8],
    /// Rows of `class_count` targets, which similar states share.
    pub rows: &'static [u8],
    /// Pairs of a class and a target, where a state differs from its row. For a test, class 0 is
    /// "holds" and class 1 is "fails".
    pub exceptions: &'static [u8],
    /// The number of classes.
    pub class_count: usize,
    /// The class of each one-byte symbol: 128 of them in a `str` lexer, 256 in a byte lexer.
    pub byte_classes: &'static [u8],
    /// The class of each longer one.
    pub char_classes: &'static CharMap,
    /// The start state of each mode, for each kind of last token.
    pub starts: &'static [u16],
    /// What tests test.
    pub guards: &'static [Guard],
    /// States 1 to this are those from which a scan can overshoot without bound.
    pub unbounded: u16,
}

/// A condition on a position.
pub enum Guard {
    /// An anchor holds.
    Anchor(&'static Anchor),
    /// The look-ahead with this start state matches.
    Context(u16),
    /// A look-behind matches.
    Behind(Behind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(pub(crate) u16);

/// A symbol of the input: its class, and where it ends.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    class: usize,
    pub(crate) end: usize,
}

impl Table {
    #[inline(always)]
    fn field(&self, state: State, field: usize) -> usize {
        u16_at(self.states, state.0 as usize * STATE_FIELDS + field)
    }

    pub(crate) fn start(&self, condition: Condition) -> State {
        State(self.starts[usize::from(condition.0)])
    }

    /// The outcome that a reading state accepts.
    #[inline(always)]
    pub(crate) fn outcome(&self, state: State) -> Option<Outcome> {
        match self.field(state, FIELD_VALUE) {
            0 => None,
            value => Some(Outcome(value as u32 - 1)),
        }
    }

    pub(crate) fn is_test(&self, state: State) -> bool {
        self.field(state, FIELD_KIND) == KIND_TEST
    }

    /// Whether a scan can overshoot without bound from `state`.
    pub(crate) fn is_unbounded(&self, state: State) -> bool {
        (1..=self.unbounded).contains(&state.0)
    }

    /// Whether a symbol can be several bytes.
    pub(crate) fn reads_chars(&self) -> bool {
        self.byte_classes.len() / 2 <= 0x80
    }

    /// The guard that `state` tests, if it is a test.
    #[inline(always)]
    pub(super) fn guard(&self, state: State) -> Option<&Guard> {
        if self.field(state, FIELD_KIND) == KIND_TEST {
            Some(&self.guards[self.field(state, FIELD_VALUE)])
        } else {
            None
        }
    }

    /// Where a test goes.
    #[inline(always)]
    pub(super) fn branch(&self, test: State, holds: bool) -> State {
        self.target(test, usize::from(!holds))
    }

    /// The symbol at `at`, if there is one.
    #[inline(always)]
    pub(crate) fn symbol(&self, bytes: &[u8], at: usize) -> Option<Symbol> {
        if at >= bytes.len() {
            return None;
        }
        let (class, end) = if (bytes[at] as usize) < self.byte_classes.len() / 2 {
            (u16_at(self.byte_classes, bytes[at] as usize), at + 1)
        } else if self.char_classes.top.is_empty() {
            (self.char_classes.rest as usize, char_end(at, bytes[at]))
        } else {
            self.char_classes.decode(bytes, at)
        };
        Some(Symbol { class, end })
    }

    /// The live state that `state` goes to on `symbol`.
    #[inline(always)]
    pub(crate) fn follow(&self, state: State, symbol: Symbol) -> Option<State> {
        match self.target(state, symbol.class) {
            State(0) => None,
            target => Some(target),
        }
    }

    #[inline(always)]
    fn target(&self, state: State, class: usize) -> State {
        count_steps(1);
        // Where `usize` has 16 bits, so has the length of any table, and the high half is 0.
        let first = |field| {
            (self.field(state, field) as u32 | (self.field(state, field + 1) as u32) << 16) as usize
        };
        let (mut exception, end) = (
            first(FIELD_EXCEPTIONS),
            first(STATE_FIELDS + FIELD_EXCEPTIONS),
        );
        while exception < end {
            if u16_at(self.exceptions, 2 * exception) == class {
                return State(u16_at(self.exceptions, 2 * exception + 1) as u16);
            }
            exception += 1;
        }
        State(u16_at(
            self.rows,
            self.field(state, FIELD_ROW) * self.class_count + class,
        ) as u16)
    }

    /// The symbol at `at` and the live state that it leads to, if there are such.
    #[inline(always)]
    pub(crate) fn step(
        &self,
        state: State,
        input: Input<'_>,
        at: usize,
    ) -> Result<Option<(Symbol, State)>, Starved> {
        match self.symbol(input.bytes, at) {
            Some(symbol) => Ok(self.follow(state, symbol).map(|next| (symbol, next))),
            None if input.ending == Ending::Open && self.field(state, FIELD_KIND) != KIND_FINAL => {
                Err(Starved)
            }
            None => Ok(None),
        }
    }

    /// Follows tests from `state` to a state that reads, which may be the dead one.
    #[inline(always)]
    pub(crate) fn settle(
        &self,
        mut state: State,
        input: Input<'_>,
        at: usize,
    ) -> Result<State, Starved> {
        while let Some(guard) = self.guard(state) {
            state = self.branch(state, self.holds(guard, input, at)?);
        }
        Ok(state)
    }

    #[inline(never)]
    pub(super) fn holds(
        &self,
        guard: &Guard,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, Starved> {
        match guard {
            Guard::Anchor(anchor) => anchor.decide(input, at),
            Guard::Context(start) => self.matches(State(*start), input, at),
            Guard::Behind(behind) => behind.decide(self, input, at),
        }
    }

    /// Whether the look-ahead that has come to `state` matches from `at`.
    #[inline(always)]
    pub(super) fn matches(
        &self,
        mut state: State,
        input: Input<'_>,
        mut at: usize,
    ) -> Result<bool, Starved> {
        loop {
            // Contexts nest three deep at most, and so does this.
            state = self.settle(state, input, at)?;
            if self.outcome(state).is_some() {
                return Ok(true);
            }
            let Some((symbol, next)) = self.step(state, input, at)? else {
                return Ok(false);
            };
            (state, at) = (next, symbol.end);
        }
    }
}
