//! Shortens the way from a start state to its commonest tokens.
//!
//! Two things can stand in that way. A leading guard or an `after` puts a test before every token,
//! although it matters to few first bytes. And a prefix, such as the `r` of a raw string, gives some identifiers
//! states of their own. A *shortcut* reads the first byte as if neither existed, and goes back to the
//! exact start state only where they turn out to matter.

use super::budget::Budget;
use super::leaves::Leaves;
use lexer_automata::base::graph;
use lexer_automata::base::ordered::{Map, Set, sort_by_key};
use lexer_automata::base::vectors::{CollectVec, PushAll};
use lexer_automata::dfa::Dfa;
use lexer_automata::{ClassId, StateId};

/// A loop on fewer bytes than this is not worth a [`WordRun`].
const BROAD: usize = 26;

/// What a shortcut does on a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    /// What the start state does, whatever its tests say.
    To(StateId),
    /// Runs the [`WordRun`].
    WordRun,
    Exact,
}

/// A loop that some states act just like, for as long as the input stays in it.
pub(super) struct WordRun {
    pub(super) state: StateId,
    /// The loop, and the states like it.
    pub(super) alike: Set<StateId>,
}

pub(super) struct Shortcut {
    /// The reading states that the start states' tests lead to.
    pub(super) leaves: Vec<StateId>,
    /// By class.
    pub(super) ways: Vec<Way>,
    pub(super) word_run: Option<WordRun>,
}

impl Shortcut {
    /// The shortcut of a mode with these `starts`, if one would help.
    pub(super) fn new(
        leaves: &mut Leaves,
        starts: &[StateId],
        byte_classes: &[ClassId],
        budget: &Budget,
    ) -> Option<Self> {
        let (dfa, leaves) = (leaves.dfa, leaves.of(starts, budget)?);
        // Each leaf's row is read here, and again when the shortcut is written out.
        budget.spend(4 * (leaves.len() + 4) * dfa.class_count())?;
        let agreed = |class| {
            let next = dfa.next(leaves[0], class);
            if leaves.iter().all(|&leaf| dfa.next(leaf, class) == next) {
                Way::To(next)
            } else {
                Way::Exact
            }
        };
        let mut ways = ClassId::all(dfa.class_count()).map(agreed).collect_vec();

        let mut firsts: Vec<_> = dfa.row(leaves[0]).to_vec();
        sort_by_key(&mut firsts, |state| state.index());
        firsts.dedup();
        let covered = |word_run: &WordRun| {
            let enters = |class: &&ClassId| matches!(ways[class.index()], Way::To(next) if word_run.alike.contains(&next));
            byte_classes.iter().filter(enters).count()
        };
        let word_runs = firsts
            .iter()
            .filter_map(|&state| WordRun::new(dfa, state, &firsts, byte_classes, budget));
        let word_run = word_runs.max_by_key(covered);
        for way in &mut ways {
            if matches!((*way, &word_run), (Way::To(next), Some(word_run)) if word_run.alike.contains(&next))
            {
                *way = Way::WordRun;
            }
        }
        (leaves.len() > 1 || word_run.is_some()).then_some(Self {
            leaves,
            ways,
            word_run,
        })
    }
}

impl WordRun {
    /// The word run of `state`, if that is a broad accepting loop and some others of `firsts` are like it.
    fn new(
        dfa: &Dfa,
        state: StateId,
        firsts: &[StateId],
        byte_classes: &[ClassId],
        budget: &Budget,
    ) -> Option<Self> {
        dfa.accepted(state)?;
        budget.spend(byte_classes.len())?;
        let looped = byte_classes
            .iter()
            .filter(|&&class| dfa.next(state, class) == state)
            .collect_vec();
        if looped.len() < BROAD {
            return None;
        }
        let mut classes = Set::default();
        classes.extend(looped.into_iter().copied());

        // The states that the loop's bytes lead to from `firsts`, numbered as they are met.
        let (mut met, mut successors) = (firsts.to_vec(), Vec::new());
        let mut numbers: Map<_, _> = firsts
            .iter()
            .copied()
            .zip(StateId::all(met.len()))
            .collect();
        let mut unlike = Vec::new();
        while let Some(&other) = met.get(successors.len()) {
            budget.spend(10 * (classes.items().len() + 4))?;
            let mut targets = Vec::new();
            if dfa.role(other) == dfa.role(state) {
                let nexts = classes.items().iter().map(|&class| dfa.next(other, class));
                targets.push_all(nexts.filter(|&next| next != state).map(|next| {
                    *numbers.get_or_insert_with(next, |_| {
                        met.push(next);
                        StateId::new(met.len() - 1)
                    })
                }));
            } else {
                unlike.push(StateId::new(successors.len()));
            }
            successors.push(targets);
        }
        // All that the loop's bytes can lead to must accept what the loop does.
        let spoilt = graph::reachable(&graph::reversed(&successors), unlike, |_| true);
        let sound = StateId::all(firsts.len()).filter(|first| !spoilt[first.index()]);
        let reached = graph::reachable(&successors, sound, |_| true);
        let mut alike = Set::default();
        let entries = numbers.entries().iter();
        alike.extend(
            entries
                .filter(|(_, number)| reached[number.index()])
                .map(|entry| entry.0),
        );
        (alike.items().len() > 1).then_some(Self { state, alike })
    }
}
