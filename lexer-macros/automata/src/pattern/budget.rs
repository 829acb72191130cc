//! The work that all the patterns of a grammar may take between them.

use super::error::Problem;
use crate::base::limits::Limits;
use std::cell::Cell;

/// For each NFA state of the limit: the ranges of classes that may be handled, and the characters
/// and classes that may be written out.
const RANGES_PER_STATE: usize = 100;
const COPIES_PER_STATE: usize = 10;

#[derive(Debug)]
pub(super) struct Budget {
    ranges: Cell<usize>,
    copies: Cell<usize>,
}

impl Budget {
    pub(super) fn new(limits: &Limits) -> Self {
        let states = limits.nfa_states.max(Limits::DEFAULT.nfa_states);
        Self {
            ranges: Cell::new(states.saturating_mul(RANGES_PER_STATE)),
            copies: Cell::new(states.saturating_mul(COPIES_PER_STATE)),
        }
    }

    pub(super) fn spend_ranges(&self, count: usize) -> Result<(), Problem> {
        let why = "the Unicode classes of this lexer take too long to work out, since each different \
                   one is computed from hundreds of ranges; write the same class wherever one will do";
        spend(&self.ranges, count, why)
    }

    pub(super) fn spend_copies(&self, count: usize) -> Result<(), Problem> {
        let why = "the patterns of this lexer are too long between them, since each use of a \
                   subpattern or class copies it; use the large ones less often";
        spend(&self.copies, count, why)
    }
}

fn spend(left: &Cell<usize>, count: usize, why: &str) -> Result<(), Problem> {
    left.set(left.get().saturating_sub(count));
    if left.get() > 0 {
        return Ok(());
    }
    Err(Problem::TooMuchWork(format!(
        "{why}, or raise the limit with `#[lexer(limits(nfa_states = ...))]`"
    )))
}
