//! Bounds on the work that a grammar can ask for.

use crate::RuleId;

/// The most modes that a scanner saves. The derive has a test that the runtime agrees.
pub const MAX_MODE_DEPTH: usize = 1024;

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

    /// The steps that one stage may take. A low limit on states should be met as such, so this has
    /// a floor.
    pub fn work(&self) -> usize {
        const WORK_PER_STATE: usize = 700;
        self.dfa_states.max(1_000) * WORK_PER_STATE
    }

    /// The steps for a stage that does not depend on the number of states, so that a lowered limit
    /// on those leaves it alone.
    pub fn work_or_default(&self) -> usize {
        self.work().max(Self::DEFAULT.work())
    }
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
    /// What passed its limit.
    pub fn passed(self, limits: &Limits) -> String {
        let Limits {
            nfa_states,
            dfa_states,
            ..
        } = limits;
        match self {
            Self::NfaStates => format!("the NFA needs more than {nfa_states} states"),
            Self::DfaStates => format!("the DFA needs more than {dfa_states} states"),
            Self::DfaWork => format!(
                "the DFA takes more work to build than a limit of {dfa_states} states allows"
            ),
        }
    }

    /// What passed its limit, how a counted repeat does that, and how to avoid it.
    pub fn explain(self, limits: &Limits) -> String {
        let why = match self {
            Self::NfaStates => {
                "A counted repeat copies its body once for each count, and nested ones multiply; \
                 use `+` or `*` and check the length in a callback"
            }
            Self::DfaStates => {
                "It takes one for each combination of places that a match could have reached, so a \
                 counted repeat after a loop over the same characters doubles them with each count; \
                 shorten the repeat or check it in a callback"
            }
            Self::DfaWork => {
                "Its states each track very many places in the pattern at once, as after a long \
                 counted repeat of something optional or ambiguous; shorten the repeat or check it \
                 in a callback"
            }
        };
        format!("{}. {why}", self.passed(limits))
    }
}
