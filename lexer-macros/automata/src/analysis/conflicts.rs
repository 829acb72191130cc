//! Rules that match the same text: who wins, who ties and who never wins.

use super::witness::Witnesses;
use crate::ordered::Set;
use crate::set::Symbol;
use crate::{Automata, RuleId};

/// A text that two rules match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The rule that takes it. In a tie, the one written first.
    pub winner: RuleId,
    /// The other rule.
    pub loser: RuleId,
    /// A shortest such text.
    pub text: Vec<Symbol>,
}

/// How the rules of a grammar compete.
#[derive(Clone, Debug, Default)]
pub struct Conflicts {
    /// The pairs that nothing decides between.
    pub ties: Vec<Overlap>,
    /// The pairs in which one outranks the other.
    pub overlaps: Vec<Overlap>,
    /// The rules that neither win nor tie on any text. [`overlaps`](Self::overlaps) has what hides
    /// them; one that is not there matches nothing.
    pub hidden: Vec<RuleId>,
}

impl Conflicts {
    /// Analyses a grammar.
    pub fn new(automata: &Automata) -> Self {
        let Automata {
            grammar,
            alphabet,
            nfa,
            subsets,
            ..
        } = automata;
        let witnesses = Witnesses::new(&subsets.dfa, alphabet);
        let mut conflicts = Self::default();
        let mut competes = vec![false; grammar.rules.len()];
        let mut pairs = Set::default();
        for &state in witnesses.reached() {
            let Some(winner) = subsets.dfa.accepted(state) else {
                continue;
            };
            competes[winner.index()] = true;
            for loser in subsets.matching(nfa, state) {
                if loser == winner || !pairs.insert((winner, loser)) {
                    continue;
                }
                let text = witnesses.text(alphabet, state).unwrap_or_default();
                let tied = grammar.rank(loser) == grammar.rank(winner);
                competes[loser.index()] |= tied;
                let list = if tied {
                    &mut conflicts.ties
                } else {
                    &mut conflicts.overlaps
                };
                list.push(Overlap {
                    winner,
                    loser,
                    text,
                });
            }
        }
        conflicts.hidden = grammar
            .rule_ids()
            .filter(|rule| !competes[rule.index()])
            .collect();
        conflicts
    }
}
