//! Finds the self-loop that a guard hides.
//!
//! In `[a-z]+\b` or `[a-z]+(?=\()`, a test follows every letter. But while the next byte is a letter
//! too, its answer is known or makes no difference; so the scan can run to the last one, and test once.

use super::Planner;
use lexer_automata::StateId;
use lexer_automata::base::anchor::{Anchor, Neighbor};
use lexer_automata::base::ordered::Set;
use lexer_automata::dfa::Role;
use lexer_automata::nfa::Guard;

impl Planner<'_> {
    /// The position in `sets` of the bytes that can be passed over before `test` is made.
    pub(super) fn run_before(&mut self, test: StateId) -> Option<usize> {
        let dfa = self.dfa;
        // Only a test that a symbol leads to can begin a turn of a loop.
        let reads = |&state: &StateId| matches!(dfa.role(state), Role::Read(_));
        if self.components[self.component_of[test.index()]].len() == 1
            || !self.predecessors[test.index()].iter().any(reads)
        {
            return None;
        }
        // An accept on the way may be passed over only if the one at the run's end is sure.
        let leaves = self.leaves.of(&[test], self.budget)?;
        let always_accepts = leaves.iter().all(|&leaf| self.accept(leaf).is_some());
        let befores = self.neighbors_before(test)?;
        let mut members = [false; 256];
        for (byte, &class) in (0..0x80).zip(&self.byte_classes) {
            self.budget.spend(leaves.len())?;
            let loops = |&leaf: &StateId| dfa.next(leaf, class) == test;
            members[usize::from(byte)] = leaves.iter().any(loops)
                && self
                    .leaves_before(test, &befores, byte)?
                    .into_iter()
                    .all(|leaf| {
                        (self.accept(leaf).is_none() || always_accepts)
                            && loops(&leaf)
                            && !self.automaton.undecided.contains(&(leaf, class))
                    });
        }
        members.contains(&true).then(|| self.set_number(members))
    }

    /// The reading states that the tests from `test` can lead to before `byte`.
    fn leaves_before(&self, test: StateId, befores: &[Neighbor], byte: u8) -> Option<Vec<StateId>> {
        let (mut pending, mut seen, mut leaves) = (vec![test], Set::default(), Vec::new());
        while let Some(state) = pending.pop() {
            self.budget.spend(6)?;
            let answer = match self.dfa.role(state) {
                _ if !seen.insert(state) => continue,
                Role::Read(_) => {
                    leaves.push(state);
                    continue;
                }
                Role::Test(Guard::Anchor(anchor)) => anchor_answer(anchor, befores, byte),
                Role::Test(Guard::Context(context)) => self
                    .dfa
                    .answer_by(context, self.byte_classes[usize::from(byte)]),
                Role::Test(Guard::Behind(_)) => None,
            };
            match answer {
                Some(answer) => pending.push(self.dfa.branch(state, answer)),
                None => pending.extend(self.dfa.row(state)),
            }
        }
        Some(leaves)
    }

    /// What the symbol before can be when the scan comes to `test`.
    fn neighbors_before(&self, test: StateId) -> Option<Vec<Neighbor>> {
        let dfa = self.dfa;
        let mut befores = Set::default();
        self.budget.spend(dfa.starts.len() + dfa.contexts.len())?;
        let mut unknown = dfa.starts.contains(&test) || dfa.contexts.contains(&test);
        for &state in &self.predecessors[test.index()] {
            self.budget.spend(dfa.class_count())?;
            unknown |= matches!(dfa.role(state), Role::Test(_));
            let edges = self.alphabet.classes().zip(dfa.row(state));
            for (class, _) in edges.filter(|&(_, &next)| next == test) {
                // Where there are anchors, the alphabet keeps apart all that they can tell apart.
                match char::from_u32(self.alphabet.members(class).ranges()[0].0) {
                    Some(c)
                        if c.is_ascii() || self.multibyte_classes.binary_search(&class).is_ok() =>
                    {
                        befores.insert(Neighbor::of(c));
                    }
                    _ => unknown = true,
                }
            }
        }
        Some(if unknown {
            Neighbor::ALL.into()
        } else {
            befores.items().to_vec()
        })
    }
}

/// Whether `anchor` holds before `byte`, if that is the same after each of `befores`.
fn anchor_answer(anchor: Anchor, befores: &[Neighbor], byte: u8) -> Option<bool> {
    let mut answers = befores
        .iter()
        .map(|&before| anchor.holds(before, Neighbor::of(byte.into())));
    answers
        .next()
        .filter(|&first| answers.all(|answer| answer == first))
}
