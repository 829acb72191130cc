//! Bounds on the work that a grammar can ask for.

use crate::RuleId;

/// How large each stage may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// States of the NFA, over all rules.
    pub nfa_states: usize,
    /// States of the DFA before minimisation. The work of building them is bounded in proportion.
    pub dfa_states: usize,
    /// Depth of groups, repeats and subpatterns in one pattern.
    pub nesting: usize,
}

impl Limits {
    /// The limits of a grammar that sets none.
    pub const DEFAULT: Self = Self {
        nfa_states: 100_000,
        dfa_states: 20_000,
        nesting: 100,
    };

    /// The most that each can be raised to: scanners number their states in 16 bits, and patterns
    /// are walked by recursion.
    pub const MAX: Self = Self {
        nfa_states: 10_000_000,
        dfa_states: 65_000,
        nesting: 1_000,
    };
}

/// A grammar went past one of its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The rule that contributes most.
    pub rule: RuleId,
    /// What grew.
    pub growth: Growth,
}

/// What grew too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// The NFA has too many states.
    NfaStates,
    /// The DFA has too many states.
    DfaStates,
    /// The DFA's states stand for such large sets of NFA states that building them takes too long.
    DfaWork,
}

impl Growth {
    /// What passed its limit, why that happens, and how to avoid it.
    pub fn explain(self, limits: &Limits) -> String {
        match self {
            Self::NfaStates => format!(
                "the NFA needs more than {} states. A counted repeat copies its body once for each \
                 count, and nested ones multiply; use `+` or `*` and check the length in a callback",
                limits.nfa_states
            ),
            Self::DfaStates => format!(
                "the DFA needs more than {} states. It takes one for each combination of places \
                 that a match could have reached, so a counted repeat after a loop over the same \
                 characters doubles them with each count; shorten the repeat or check it in a callback",
                limits.dfa_states
            ),
            Self::DfaWork => format!(
                "the DFA takes more work to build than a limit of {} states allows. Its states each \
                 track very many places in the pattern at once, as after a long counted repeat of \
                 something optional or ambiguous; shorten the repeat or check it in a callback",
                limits.dfa_states
            ),
        }
    }
}
