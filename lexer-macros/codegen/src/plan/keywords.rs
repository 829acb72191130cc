//! Takes keywords out of the automaton.
//!
//! A rule of a few fixed words can go if, without it, each of its words is accepted anyway by a
//! looping rule, its host. Matches then have the same lengths, and a lookup on the host's lexeme
//! restores the outcome. Each word is checked on both automata, in every mode and either case; a
//! rule with a word that fails is put back, and the check begins again.

use super::budget::{Budget, Budgets};
use super::hash::{self, PerfectHash};
use super::leaves::Leaves;
use super::spellings::{Letter, Spellings, letters};
use crate::actions::Outcome;
use crate::format::{CASE_BIT, HASHED_BYTES};
use lexer_automata::base::graph;
use lexer_automata::base::ordered::{Map, Set, sort_by_key};
use lexer_automata::base::set::Unit;
use lexer_automata::base::vectors::{CollectVec, PushAll};
use lexer_automata::dfa::Dfa;
use lexer_automata::pattern::Side;
use lexer_automata::{Automata, ClassId, RuleId, StateId, minimize, subset};

/// For fewer keywords than this, states are cheaper than a lookup on every lexeme of the host.
const FEWEST_IN_A_TABLE: usize = 3;
const MOST_ROUNDS: usize = 8;
/// What it costs to hash a keyword. One word can be a keyword of many hosts.
const STEPS_FOR_AN_ENTRY: usize = 100;

/// The automaton that the state functions follow.
pub(crate) struct HostAutomaton {
    /// Its accepted "rules" are outcomes.
    pub(crate) dfa: Dfa,
    /// The edges on which a keyword may go on with U+017F or U+212A, which no lookup folds.
    pub(crate) undecided: Set<(StateId, ClassId)>,
}

pub(crate) struct Hosts {
    pub(crate) automaton: HostAutomaton,
    pub(crate) tables: Vec<KeywordTable>,
}

/// The keywords of one host.
pub(crate) struct KeywordTable {
    pub(crate) host: Outcome,
    pub(crate) short: Vec<Keyword>,
    /// Shortest first.
    pub(crate) long: Vec<Keyword>,
    pub(crate) folds: bool,
    /// Whether the host has an action, so that the lookup may as well branch.
    pub(crate) branches: bool,
    pub(crate) hash: PerfectHash,
}

impl KeywordTable {
    pub(crate) fn len(&self) -> usize {
        self.short.len() + self.long.len()
    }
}

#[derive(Clone)]
pub(crate) struct Keyword {
    pub(crate) text: Vec<u8>,
    /// 0x20 for each byte whose case is ignored.
    pub(crate) fold: Vec<u8>,
    pub(crate) outcome: Outcome,
    rules: Vec<RuleId>,
}

impl Hosts {
    pub(crate) fn new(automata: &Automata, outcomes: &[Outcome], budgets: &Budgets) -> Self {
        let full = for_functions(automata, automata.minimal.dfa.clone(), outcomes);
        Self::with_keywords(automata, outcomes, &full, budgets).unwrap_or_else(|| Self {
            automaton: HostAutomaton {
                dfa: minimize::minimize(&full).dfa,
                undecided: Set::default(),
            },
            tables: Vec::new(),
        })
    }

    /// `None` if no rule can go, or if the work runs out.
    fn with_keywords(
        automata: &Automata,
        outcomes: &[Outcome],
        full: &Dfa,
        budgets: &Budgets,
    ) -> Option<Self> {
        let Automata {
            grammar,
            alphabet,
            nfa,
            ..
        } = automata;
        let sets = grammar.sets.all().iter();
        let letters = sets.map(|set| letters(automata, set)).collect_vec();
        let spelt = |rule| {
            (!grammar.rule(rule).pattern.expr.is_nullable()).then_some(())?;
            Some((
                rule,
                Spellings::of(automata, &letters, rule, &budgets.words)?,
            ))
        };
        let mut removed: Map<_, _> = grammar.rule_ids().filter_map(spelt).collect();
        let budget = &budgets.hosts;
        for _ in 0..MOST_ROUNDS {
            removed.entries().first()?;
            let kept = |rule, _| removed.get(&rule).is_none();
            let rest = subset::determinize(grammar, alphabet, nfa, &kept, budget.left()).ok()?;
            // Minimising it takes about as long again.
            budget.spend(2 * rest.work)?;
            let dfa = minimize::minimize(&for_functions(automata, rest.dfa, outcomes)).dfa;
            let (mut put_back, mut undecided) = (Set::default(), Set::default());
            let tables = keyword_tables(automata, full, &dfa, &removed, &mut put_back, budget);
            budget.spend(0)?;
            let (hosted, mut leaves) = (put_back.items().is_empty(), Leaves::new(&dfa));
            for (rule, spellings) in removed.entries().iter().filter(|_| hosted) {
                for edge in non_ascii_edges(automata, &mut leaves, *rule, spellings, budget)? {
                    // No host stays alive up to that letter.
                    if edge.0 == StateId::DEAD {
                        put_back.insert(*rule);
                    }
                    undecided.insert(edge);
                }
            }
            if put_back.items().is_empty() {
                let automaton = HostAutomaton { dfa, undecided };
                return Some(Self { automaton, tables });
            }
            removed.retain(|rule| !put_back.contains(rule));
        }
        None
    }
}

/// `dfa` with outcomes for its rules, and without its look-behinds, which only the table runs.
fn for_functions(automata: &Automata, mut dfa: Dfa, outcomes: &[Outcome]) -> Dfa {
    dfa.rename_rules(|rule| RuleId::new(outcomes[rule.index()].0));
    for (start, context) in dfa.contexts.iter_mut().zip(&automata.nfa.contexts) {
        if context.side == Side::Behind {
            *start = StateId::DEAD;
        }
    }
    dfa
}

/// The reading states that `word` can lead to, in either case and whatever the guards say.
fn walk(
    leaves: &mut Leaves,
    starts: &[StateId],
    word: &[Letter],
    budget: &Budget,
) -> Option<Vec<StateId>> {
    let (dfa, mut states, mut next) = (leaves.dfa, leaves.of(starts, budget)?, Vec::new());
    for &Letter {
        classes: [lower, upper],
        ..
    } in word
    {
        if states == [StateId::DEAD] {
            break;
        }
        while let Some(state) = states.pop() {
            next.push(dfa.next(state, lower));
            if lower != upper {
                next.push(dfa.next(state, upper));
            }
        }
        states = leaves.of(&next, budget)?;
        next.clear();
    }
    Some(states)
}

/// What all of `states` accept, unless they disagree.
fn agreed(dfa: &Dfa, states: &[StateId]) -> Option<Option<Outcome>> {
    let accepted = dfa.accepted(states[0]);
    let same = states.iter().all(|&state| dfa.accepted(state) == accepted);
    same.then_some(accepted.map(|outcome| Outcome(outcome.index())))
}

/// The tables that make `rest` act as `full` does, if no rule has to be put back.
fn keyword_tables(
    automata: &Automata,
    full: &Dfa,
    rest: &Dfa,
    removed: &Map<RuleId, Spellings>,
    put_back: &mut Set<RuleId>,
    budget: &Budget,
) -> Vec<KeywordTable> {
    let (mut in_full, mut in_rest) = (Leaves::new(full), Leaves::new(rest));
    // Modes with the same rules have the same starts.
    let mut starts = Set::default();
    starts.extend(full.starts.iter().copied().zip(rest.starts.iter().copied()));
    let successors = rest.successors();
    let loops = graph::reachable(
        &graph::reversed(&successors),
        graph::cyclic(&successors),
        |_| true,
    );
    let mut by_host: Map<Outcome, Vec<Keyword>> = Map::default();
    for &(rule, ref spellings) in removed.entries() {
        let keywords = spellings.words.iter().map(|word| {
            let mut outcomes = Map::default();
            for &(full_start, rest_start) in starts.items() {
                let states = walk(&mut in_rest, &[rest_start], word, budget)?;
                let (host, outcome) = (
                    agreed(rest, &states)?,
                    agreed(full, &walk(&mut in_full, &[full_start], word, budget)?)?,
                );
                let hosted = host.is_some() && states.iter().all(|state| loops[state.index()]);
                // One host has one table, so it must give the same outcome in every mode.
                if host != outcome && !hosted
                    || *outcomes.get_or_insert_with(host, |_| outcome) != outcome
                {
                    return None;
                }
            }
            let changed = outcomes
                .into_entries()
                .into_iter()
                .filter_map(|(host, outcome)| host.zip(outcome).filter(|(a, b)| a != b));
            budget.spend(STEPS_FOR_AN_ENTRY * changed.clone().count())?;
            Some(changed.map(move |(host, outcome)| {
                (
                    host,
                    Keyword::new(automata.grammar.unit, word, outcome, rule),
                )
            }))
        });
        match keywords.collect::<Option<Vec<_>>>() {
            Some(keywords) => {
                keywords.into_iter().flatten().for_each(|(host, keyword)| {
                    by_host
                        .get_or_insert_with(host, |_| Vec::new())
                        .push(keyword)
                });
            }
            None => drop(put_back.insert(rule)),
        }
    }
    by_host
        .into_entries()
        .into_iter()
        .filter_map(|(host, keywords)| KeywordTable::new(host, keywords, put_back))
        .collect_vec()
}

impl Keyword {
    fn new(unit: Unit, word: &[Letter], outcome: Outcome, rule: RuleId) -> Self {
        let mut keyword = Self {
            text: Vec::new(),
            fold: Vec::new(),
            outcome,
            rules: vec![rule],
        };
        for letter in word {
            match char::from_u32(letter.symbol).filter(|c| unit == Unit::Char && !c.is_ascii()) {
                Some(c) => keyword.text.push_all(c.to_string().bytes()),
                None => keyword.text.push(letter.symbol as u8),
            }
            keyword
                .fold
                .resize(keyword.text.len(), if letter.folds { CASE_BIT } else { 0 });
        }
        keyword
    }
}

impl KeywordTable {
    fn new(host: Outcome, keywords: Vec<Keyword>, put_back: &mut Set<RuleId>) -> Option<Self> {
        let (candidates, mut long): (Vec<_>, Vec<_>) = keywords
            .into_iter()
            .partition(|keyword| keyword.text.len() <= HASHED_BYTES);
        sort_by_key(&mut long, |keyword| keyword.text.len());
        let folds = candidates
            .iter()
            .any(|keyword| keyword.fold.contains(&CASE_BIT));
        let (mut positions, mut short) = (Map::default(), Vec::<Keyword>::new());
        let mut keys = Vec::new();
        for keyword in candidates {
            let key = hash::folded(hash::key(&keyword.text), folds);
            match short.get_mut(*positions.get_or_insert_with(key, |_| keys.len())) {
                None => {
                    keys.push(key);
                    short.push(keyword);
                }
                Some(first) if (&first.text, &first.fold) == (&keyword.text, &keyword.fold) => {
                    first.rules.extend(keyword.rules)
                }
                Some(_) => put_back.extend(keyword.rules),
            }
        }
        let two_words = short
            .iter()
            .any(|keyword| keyword.text.len() > size_of::<u64>());
        let worthwhile = short.len() + long.len() >= FEWEST_IN_A_TABLE;
        let Some(hash) = worthwhile
            .then(|| PerfectHash::find(&keys, two_words))
            .flatten()
        else {
            put_back.extend(
                short
                    .into_iter()
                    .chain(long)
                    .flat_map(|keyword| keyword.rules),
            );
            return None;
        };
        Some(Self {
            host,
            short,
            long,
            folds,
            branches: false,
            hash,
        })
    }
}

/// The edges on which the words of `rule` go on with U+017F or U+212A.
fn non_ascii_edges(
    automata: &Automata,
    leaves: &mut Leaves,
    rule: RuleId,
    spellings: &Spellings,
    budget: &Budget,
) -> Option<Vec<(StateId, ClassId)>> {
    let modes = automata.grammar.rule(rule).modes.iter();
    let starts = modes
        .map(|mode| leaves.dfa.starts[mode.index()])
        .collect_vec();
    let mut edges = Vec::new();
    for (last, before) in spellings
        .non_ascii
        .iter()
        .filter_map(|word| word.split_last())
    {
        let states = walk(leaves, &starts, before, budget)?;
        edges.push_all(states.into_iter().map(|state| (state, last.classes[0])));
    }
    Some(edges)
}
