//! One-byte tokens by table.
//!
//! A jump for each kind of punctuation is mostly mispredicted. So those that are complete, and those
//! that the next byte does not continue (the `=` of `a = b`), share one branch.

use crate::actions::Outcome;

/// With fewer kinds of token than this, a branch for each is as good.
const FEWEST: usize = 4;
/// The bit of a byte that is no such token; every next byte blocks it. Nothing blocks bit 0.
const NEVER: u8 = 31;

/// The runtime's `OneByteTokens`.
pub(crate) struct OneByteTokens {
    pub(crate) outcomes: [u8; 256],
    pub(crate) bits: [u8; 256],
    /// Empty if no byte can be continued.
    pub(crate) blocked: Vec<u32>,
}

/// A byte that is a plain token unless one of `continued_by` follows it.
pub(super) struct OneByteToken {
    pub(super) byte: u8,
    pub(super) outcome: Outcome,
    pub(super) continued_by: Vec<u8>,
}

impl OneByteTokens {
    pub(super) fn new(candidates: &[OneByteToken]) -> Option<Self> {
        let mut table = Self {
            outcomes: [0; 256],
            bits: [NEVER; 256],
            blocked: vec![1 << NEVER; 256],
        };
        let mut continuations: Vec<&[u8]> = vec![&[]];
        let mut kinds = Vec::new();
        for OneByteToken {
            byte,
            outcome,
            continued_by,
        } in candidates
        {
            let Ok(outcome) = u8::try_from(outcome.0) else {
                continue;
            };
            let bit = super::position_or_push(&mut continuations, continued_by);
            if bit < usize::from(NEVER) {
                (
                    table.outcomes[usize::from(*byte)],
                    table.bits[usize::from(*byte)],
                ) = (outcome, bit as u8);
                continued_by
                    .iter()
                    .for_each(|&next| table.blocked[usize::from(next)] |= 1 << bit);
                super::position_or_push(&mut kinds, outcome);
            }
        }
        if continuations.len() == 1 {
            table.blocked.clear();
        }
        (kinds.len() >= FEWEST).then_some(table)
    }
}
