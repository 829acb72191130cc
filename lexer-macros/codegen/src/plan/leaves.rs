//! Follows tests, whatever their answers, to the states that read.

use super::budget::Budget;
use lexer_automata::StateId;
use lexer_automata::dfa::{Dfa, Role};

/// Gathers reading states, each once, in time proportional to the states met.
pub(super) struct Leaves<'a> {
    pub(super) dfa: &'a Dfa,
    /// For each state, the last gathering that met it.
    met: Box<[usize]>,
    gathering: usize,
    pending: Vec<StateId>,
}

impl<'a> Leaves<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        Self {
            dfa,
            met: vec![0; dfa.state_count()].into(),
            gathering: 0,
            pending: Vec::new(),
        }
    }

    /// The reading states that `states` are, or that their tests lead to.
    pub(super) fn of(&mut self, states: &[StateId], budget: &Budget) -> Option<Vec<StateId>> {
        self.gathering += 1;
        self.pending.extend_from_slice(states);
        let (mut leaves, mut steps) = (Vec::new(), 4);
        while let Some(state) = self.pending.pop() {
            steps += 2;
            if std::mem::replace(&mut self.met[state.index()], self.gathering) == self.gathering {
                continue;
            }
            match self.dfa.role(state) {
                Role::Test(_) => self.pending.extend(self.dfa.row(state).iter().rev()),
                Role::Read(_) => leaves.push(state),
            }
        }
        budget.spend(steps).map(|()| leaves)
    }
}
