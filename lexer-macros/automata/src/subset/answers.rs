//! What is known of the guards at one position.

use crate::base::anchor::{Anchor, Neighbor};
use crate::base::vectors::MapBoth;
use crate::nfa::{Guard, Nfa, NfaState};

/// After this many anchors have answers, one that follows from them is not tested. So few cost
/// little, and a picture then shows each anchor that the patterns have.
const MOST_ANCHORS_TESTED_BLINDLY: usize = 6;

/// A bit for each pair of a neighbour before and a neighbour after.
type Pairs = u64;

pub(super) struct Answers {
    /// In the order given.
    given: Vec<Guard>,
    of_contexts: Box<[Option<bool>]>,
    /// Each with the pairs that are still possible after it.
    of_anchors: Vec<(Anchor, bool, Pairs)>,
    /// The anchors of the grammar, and where each holds.
    anchors: Vec<(Anchor, Pairs)>,
}

impl Answers {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let mut anchors = Vec::new();
        for state in &nfa.states {
            if let NfaState::Test {
                guard: Guard::Anchor(anchor),
                ..
            } = *state
            {
                if anchors.iter().all(|&(known, _)| known != anchor) {
                    anchors.push((anchor, truth(anchor)));
                }
            }
        }
        Self {
            given: Vec::new(),
            of_contexts: vec![None; nfa.contexts.len()].into(),
            of_anchors: Vec::new(),
            anchors,
        }
    }

    pub(super) fn get(&self, guard: Guard) -> Option<bool> {
        let anchor = match guard {
            Guard::Context(context) | Guard::Behind(context) => {
                return self.of_contexts[context.index()];
            }
            Guard::Anchor(anchor) => anchor,
        };
        if self.of_anchors.len() < MOST_ANCHORS_TESTED_BLINDLY {
            let given = self.of_anchors.iter().find(|given| given.0 == anchor);
            return given.map(|&(_, holds, _)| holds);
        }
        let [holds, fails] = [true, false].map_both(|answer| self.possible_if(anchor, answer) != 0);
        (!holds || !fails).then_some(holds)
    }

    fn possible_if(&self, anchor: Anchor, holds: bool) -> Pairs {
        let all = (1 << (Neighbor::ALL.len() * Neighbor::ALL.len())) - 1;
        let so_far = self.of_anchors.last().map_or(all, |last| last.2);
        let known = self.anchors.iter().find(|known| known.0 == anchor);
        let truth = known.map_or_else(|| truth(anchor), |known| known.1);
        so_far & if holds { truth } else { !truth }
    }

    /// The guards that have answers.
    pub(super) fn given(&self) -> &[Guard] {
        &self.given
    }

    pub(super) fn len(&self) -> usize {
        self.given.len()
    }

    /// Answers a guard that has no answer yet.
    pub(super) fn push(&mut self, guard: Guard, holds: bool) {
        self.given.push(guard);
        match guard {
            Guard::Context(context) | Guard::Behind(context) => {
                self.of_contexts[context.index()] = Some(holds)
            }
            Guard::Anchor(anchor) => {
                self.of_anchors
                    .push((anchor, holds, self.possible_if(anchor, holds)))
            }
        }
    }

    /// Forgets all but the first `len`.
    pub(super) fn truncate(&mut self, len: usize) {
        for guard in self.given.drain(len..) {
            match guard {
                Guard::Context(context) | Guard::Behind(context) => {
                    self.of_contexts[context.index()] = None
                }
                Guard::Anchor(_) => drop(self.of_anchors.pop()),
            }
        }
    }
}

fn truth(anchor: Anchor) -> Pairs {
    let mut pairs = 0;
    for before in Neighbor::ALL {
        for after in Neighbor::ALL {
            pairs = pairs << 1 | Pairs::from(anchor.holds(before, after));
        }
    }
    pairs
}
