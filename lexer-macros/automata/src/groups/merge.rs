//! Merges the states of a pass that do the same.
//!
//! Where all edges of a state agree, it need not look at the symbol. That folds up the hundreds of
//! states that a Unicode class has in a byte lexer.

use super::pass::{Edge, Pass, State, Step, Tree};
use crate::alphabet::Alphabet;
use crate::base::ordered::{Map, sort_by_key};
use crate::base::set::Unit;
use crate::base::vectors::{CollectVec, PushAll};
use crate::{ClassId, StateId};

/// Each round follows a chain of any length, unless an edge of it leads to an earlier state.
const ROUNDS: usize = 4;

pub(super) fn merged(mut pass: Pass, alphabet: &Alphabet) -> Pass {
    for _ in 0..ROUNDS {
        let count = pass.states.len();
        let (mut like, mut known) = (StateId::all(count).collect_vec(), Map::default());
        for (id, state) in pass.states.iter_mut().enumerate().rev() {
            redirect(state, &like, alphabet);
            like[id] = *known.get_or_insert_with(state.clone(), |_| StateId::new(id));
        }
        let (mut numbers, mut kept) = (vec![StateId::default(); count], Vec::new());
        for (id, state) in pass.states.into_iter().enumerate() {
            if like[id].index() == id {
                numbers[id] = StateId::new(kept.len());
                kept.push(state);
            }
        }
        let targets = like
            .iter()
            .map(|state| numbers[state.index()])
            .collect_vec();
        kept.iter_mut()
            .for_each(|state| redirect(state, &targets, alphabet));
        pass = Pass {
            states: kept,
            start: targets[pass.start.index()],
        };
        if pass.states.len() == count {
            break;
        }
    }
    pass
}

/// Makes each edge of `state` lead to the target of its old one.
fn redirect(state: &mut State, targets: &[StateId], alphabet: &Alphabet) {
    let mut pending = state.onward.iter_mut().collect_vec();
    while let Some(tree) = pending.pop() {
        match tree {
            Tree::Test(_, branches) => pending.push_all(branches.iter_mut()),
            Tree::Leaf(Step::Done(_)) => {}
            Tree::Leaf(Step::Skip { edge, .. }) => edge.next = targets[edge.next.index()],
            Tree::Leaf(Step::Read(arms)) => {
                for (_, edge) in &mut *arms {
                    edge.next = targets[edge.next.index()];
                }
                *tree = Tree::Leaf(joined(std::mem::take(arms), alphabet));
            }
        }
    }
}

/// The step of `arms`, with equal edges made one.
fn joined(arms: Vec<(Vec<ClassId>, Edge)>, alphabet: &Alphabet) -> Step {
    let mut by_edge = Map::default();
    for (classes, edge) in arms {
        by_edge
            .get_or_insert_with(edge, |_| Vec::new())
            .extend(classes);
    }
    let mut arms = Vec::new();
    for (edge, mut classes) in by_edge.into_entries() {
        sort_by_key(&mut classes, |class: &ClassId| class.index());
        arms.push((classes, edge));
    }
    match &arms[..] {
        [(classes, edge)] => Step::Skip {
            edge: edge.clone(),
            is_one_byte: alphabet.unit() == Unit::Byte
                || classes
                    .iter()
                    .all(|&class| alphabet.members(class).is_ascii()),
        },
        _ => Step::Read(arms),
    }
}
