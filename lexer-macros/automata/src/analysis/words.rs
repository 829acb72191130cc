//! The rules that match only a few fixed words.

use crate::base::vectors::PushAll;
use crate::nfa::{Nfa, NfaState};
use crate::{RuleId, SetId};

/// A path through a rule's NFA: the set that each of its symbols comes from.
pub type Word = Vec<SetId>;

/// The paths through the NFA of `rule`, unless it has a guard, more than `most` paths, or one
/// longer than `longest`, as any loop has.
pub fn words(nfa: &Nfa, rule: RuleId, most: usize, longest: usize) -> Option<Vec<Word>> {
    words_at_cost(nfa, rule, most, longest, &mut 0)
}

/// The same, with each step added to `work`.
pub fn words_at_cost(
    nfa: &Nfa,
    rule: RuleId,
    most: usize,
    longest: usize,
    work: &mut usize,
) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    let mut pending = vec![(nfa.rule_starts[rule.index()], Word::new())];
    // A loop of ε-edges makes no path longer, so the choices are bounded too.
    let mut choices_left = 4 * most;
    while let Some((state, mut word)) = pending.pop() {
        *work += 1;
        match nfa.state(state) {
            NfaState::Read(set, next) if word.len() < longest => {
                word.push(*set);
                pending.push((*next, word));
            }
            NfaState::Split(targets) => {
                choices_left = choices_left.checked_sub(targets.len())?;
                pending.push_all(targets.iter().rev().map(|&next| (next, word.clone())));
            }
            NfaState::Accept(_) if words.len() < most => words.push(word),
            _ => return None,
        }
    }
    Some(words)
}
