//! Rules that match the same text: who wins, who ties and who never wins.

use super::claims::Judge;
use super::witness::{Arrival, Witnesses};
use crate::base::ordered::Set;
use crate::base::set::Symbol;
use crate::base::vectors::CollectVec;
use crate::subset::Contest;
use crate::{Automata, RuleId};

/// The symbols that the texts of all overlaps may have between them. Past that, an overlap is kept
/// only if it is the first of its loser, so that each tie and each hidden rule is still explained.
const MOST_SYMBOLS: usize = 200_000;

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
        let witnesses = Witnesses::past_contests(&subsets.dfa, alphabet, &subsets.contests);
        let mut tally = Tally {
            automata,
            witnesses: &witnesses,
            conflicts: Self::default(),
            competes: vec![false; grammar.rules.len()],
            winners: vec![Set::default(); grammar.rules.len()],
            symbols: 0,
        };
        let mut judge = Judge::new(&subsets.dfa, alphabet);
        let mut judged = Set::default();
        for arrival in &witnesses.arrivals {
            let contests = &subsets.contests;
            if let Ok(at) = contests.binary_search_by_key(&arrival.state, |contest| contest.entry) {
                // Many places, such as the letters of keywords, have the same candidates.
                let heads = contests[at].candidates.iter().map(|c| c.head).collect_vec();
                if judged.insert((heads, &arrival.around)) {
                    tally.contest(&mut judge, &contests[at], arrival);
                }
            } else if let Some(winner) = subsets.dfa.accepted(arrival.state) {
                for loser in subsets.matching(nfa, arrival.state) {
                    tally.add(winner, loser, arrival);
                }
            }
        }
        let hidden = grammar
            .rule_ids()
            .filter(|rule| !tally.competes[rule.index()]);
        Self {
            hidden: hidden.collect_vec(),
            ..tally.conflicts
        }
    }
}

struct Tally<'a> {
    automata: &'a Automata,
    witnesses: &'a Witnesses,
    conflicts: Conflicts,
    competes: Vec<bool>,
    /// For each rule, those that it is known to lose to or to tie with.
    winners: Vec<Set<RuleId>>,
    symbols: usize,
}

impl Tally<'_> {
    /// Notes that both rules match the text of `arrival`. They may be one rule.
    fn add(&mut self, winner: RuleId, loser: RuleId, arrival: &Arrival) {
        let Automata {
            grammar, alphabet, ..
        } = self.automata;
        self.competes[winner.index()] = true;
        let (winners, full) = (
            &mut self.winners[loser.index()],
            self.symbols > MOST_SYMBOLS,
        );
        let explained = full && !winners.items().is_empty();
        if loser == winner || !explained && !winners.insert(winner) {
            return;
        }
        let tied = grammar.rank(loser) == grammar.rank(winner);
        self.competes[loser.index()] |= tied;
        if explained && !(tied && self.conflicts.ties.is_empty()) {
            return;
        }
        let text = self.witnesses.text_of(alphabet, arrival.node);
        self.symbols += text.len() + 1;
        let Conflicts { ties, overlaps, .. } = &mut self.conflicts;
        let list = if tied { ties } else { overlaps };
        list.push(Overlap {
            winner,
            loser,
            text,
        });
    }

    fn contest(&mut self, judge: &mut Judge, contest: &Contest, arrival: &Arrival) {
        let candidates = contest.candidates.iter().collect_vec();
        let (found, complete) = judge.matching_together(&candidates, &arrival.around);
        for together in found {
            for &loser in &together {
                self.add(together[0], loser, arrival);
            }
        }
        if complete {
            return;
        }
        // There are too many combinations to try. So any candidate may win, down to the first that
        // is sure to match, and equals are tried in pairs.
        let grammar = &self.automata.grammar;
        let sure = candidates.iter().position(|c| c.conditions.is_empty());
        let sure = sure.map(|at| candidates[at].rule);
        for equals in candidates.chunk_by(|a, b| grammar.rank(a.rule) == grammar.rank(b.rule)) {
            if let Some(sure) =
                sure.filter(|&sure| grammar.rank(sure) > grammar.rank(equals[0].rule))
            {
                equals
                    .iter()
                    .for_each(|loser| self.add(sure, loser.rule, arrival));
                continue;
            }
            for (at, &second) in equals.iter().enumerate() {
                self.competes[second.rule.index()] = true;
                if let Some(first) =
                    judge.first_to_match_with(&equals[..at], second, &arrival.around)
                {
                    self.add(first, second.rule, arrival);
                }
            }
        }
    }
}
