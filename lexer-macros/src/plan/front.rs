//! Shortens the way from a start state to its commonest tokens.
//!
//! Two things can stand in that way. A leading anchor puts a test before every token, although it
//! matters to few first bytes. And a prefix, such as the `r` of a raw string, gives some identifiers
//! states of their own. A *front* reads the first byte as if neither existed, and goes back to the
//! exact start state only where they turn out to matter.

use lexer_automata::dfa::Dfa;
use lexer_automata::ordered::sort_by_key;
use lexer_automata::{ClassId, StateId};

/// A loop on fewer bytes than this is not worth guessing.
const BROAD: usize = 26;

/// What a front does on a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    /// What the start state does, whatever its tests say.
    To(StateId),
    /// Runs the [`Guess`].
    Guess,
    Exact,
}

/// A loop that some states act just like, for as long as the input stays in it.
pub(super) struct Guess {
    pub(super) state: StateId,
    /// The loop, and the states like it.
    pub(super) alike: Vec<StateId>,
}

pub(super) struct Front {
    /// The reading states that the start state's tests lead to.
    pub(super) leaves: Vec<StateId>,
    /// By class.
    pub(super) ways: Vec<Way>,
    pub(super) guess: Option<Guess>,
}

/// The reading states that `state` is, or that its tests lead to.
pub(super) fn leaves(dfa: &Dfa, state: StateId) -> Vec<StateId> {
    let mut leaves = Vec::new();
    super::add_leaves(dfa, state, &mut leaves);
    leaves
}

impl Front {
    /// The front of `start`, if one would help.
    pub(super) fn new(dfa: &Dfa, start: StateId, byte_classes: &[ClassId]) -> Option<Self> {
        let leaves = leaves(dfa, start);
        let agreed = |class| {
            let next = dfa.next(leaves[0], class);
            if leaves.iter().all(|&leaf| dfa.next(leaf, class) == next) {
                Way::To(next)
            } else {
                Way::Exact
            }
        };
        let mut ways: Vec<_> = ClassId::all(dfa.class_count()).map(agreed).collect();

        let mut firsts: Vec<_> = dfa.row(leaves[0]).to_vec();
        sort_by_key(&mut firsts, |state| state.index());
        firsts.dedup();
        let covered = |guess: &Guess| {
            let enters = |class: &&ClassId| matches!(ways[class.index()], Way::To(next) if guess.alike.contains(&next));
            byte_classes.iter().filter(enters).count()
        };
        let guesses = firsts
            .iter()
            .filter_map(|&state| Guess::new(dfa, state, &firsts, byte_classes));
        let guess = guesses.max_by_key(covered);
        for way in &mut ways {
            if matches!((*way, &guess), (Way::To(next), Some(guess)) if guess.alike.contains(&next))
            {
                *way = Way::Guess;
            }
        }
        (leaves.len() > 1 || guess.is_some()).then_some(Self {
            leaves,
            ways,
            guess,
        })
    }
}

impl Guess {
    /// The guess of `state`, if that is a broad accepting loop and some others of `firsts` are like it.
    fn new(
        dfa: &Dfa,
        state: StateId,
        firsts: &[StateId],
        byte_classes: &[ClassId],
    ) -> Option<Self> {
        dfa.accepted(state)?;
        let looped: Vec<_> = byte_classes
            .iter()
            .filter(|&&class| dfa.next(state, class) == state)
            .collect();
        if looped.len() < BROAD {
            return None;
        }
        let mut alike = vec![state];
        for &first in firsts {
            // All that the loop's bytes can lead to must accept what the loop does.
            let (mut reached, mut checked) = (vec![first], 0);
            while let Some(&other) = reached
                .get(checked)
                .filter(|&&other| dfa.role(other) == dfa.role(state))
            {
                for &&class in &looped {
                    let next = dfa.next(other, class);
                    if next != state && !reached.contains(&next) {
                        reached.push(next);
                    }
                }
                checked += 1;
            }
            if checked == reached.len() {
                reached.retain(|other| !alike.contains(other));
                alike.extend(reached);
            }
        }
        (alike.len() > 1).then_some(Self { state, alike })
    }
}
