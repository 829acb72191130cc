//! Where a scan can read past an accepting state, fail, and fall back.

use crate::StateId;
use crate::base::graph;
use crate::base::vectors::CollectVec;
use crate::dfa::Dfa;

/// The states involved in falling back, for a minimal DFA.
#[derive(Clone, Debug)]
pub struct Fallback {
    /// The states that accept nothing themselves and can be reached from one that does. A scan that
    /// stops in one falls back.
    pub overshooting: Vec<StateId>,
    /// The accepting and overshooting states from which a scan can go on without bound and never
    /// accept again. If there are any, longest match takes quadratic time unless it remembers
    /// failures.
    pub unbounded: Vec<StateId>,
}

impl Fallback {
    /// Analyses `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let accepts = |state: StateId| dfa.accepted(state).is_some();
        let mut successors = dfa.successors();
        for targets in &mut successors {
            targets.retain(|&target| !accepts(target));
        }
        let accepting = dfa.live_states().filter(|&state| accepts(state));
        let after_accept = graph::reachable(&successors, accepting, |_| true);
        let before_cycle = graph::reachable(
            &graph::reversed(&successors),
            graph::cyclic(&successors),
            |_| true,
        );
        let states = dfa
            .live_states()
            .filter(|state| after_accept[state.index()]);
        Self {
            overshooting: states
                .clone()
                .filter(|&state| !accepts(state))
                .collect_vec(),
            unbounded: states
                .filter(|state| before_cycle[state.index()])
                .collect_vec(),
        }
    }
}
