//! Takes keywords out of the automaton.
//!
//! A rule of a few fixed words can go if, without it, each of its words is accepted anyway by a
//! looping rule, its host. Matches then have the same lengths, and a lookup on the host's lexeme
//! restores the outcome. Each word is checked on both automata, in every mode and either case; a
//! rule with a word that fails is put back, and the check begins again.

use super::add_leaves;
use super::hash::{self, HASHED_BYTES, PerfectHash};
use crate::actions::Outcome;
use lexer_automata::analysis::{graph, words};
use lexer_automata::dfa::Dfa;
use lexer_automata::ordered::{Map, Set, sort_by_key};
use lexer_automata::set::{Symbol, SymbolSet, Unit};
use lexer_automata::{Automata, ClassId, RuleId, StateId, minimize, subset};

const MOST_WORDS_IN_A_RULE: usize = 2_000;
const LONGEST_WORD: usize = 64;
/// A larger set in a word, such as `[0-9]`, is left to the automaton.
const LARGEST_SET: usize = 4;
/// For fewer keywords than this, states are cheaper than a lookup on every lexeme of the host.
const FEWEST_IN_A_TABLE: usize = 3;
const MOST_ROUNDS: usize = 8;
/// The two characters above ASCII that fold to ASCII letters: long s and the Kelvin sign.
const EXOTIC: [char; 2] = ['\u{17F}', '\u{212A}'];

/// The automaton that the state functions follow.
pub(crate) struct HostAutomaton {
    /// Its accepted "rules" are outcomes.
    pub(crate) dfa: Dfa,
    /// The edges on which a keyword may go on with an exotic letter, which no lookup folds.
    pub(crate) undecided: Set<(StateId, ClassId)>,
}

pub(crate) struct Hosts {
    pub(crate) automaton: HostAutomaton,
    pub(crate) tables: Vec<HostTable>,
}

/// The keywords of one host.
pub(crate) struct HostTable {
    pub(crate) host: Outcome,
    pub(crate) short: Vec<Keyword>,
    /// Shortest first.
    pub(crate) long: Vec<Keyword>,
    pub(crate) folds: bool,
    /// Whether the host has an action, so that the lookup may as well branch.
    pub(crate) branches: bool,
    pub(crate) hash: PerfectHash,
}

impl HostTable {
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

/// A symbol of a word. One that `folds` is a lower-case ASCII letter that stands for both cases.
#[derive(Clone, Copy)]
struct Letter {
    symbol: Symbol,
    folds: bool,
    classes: [ClassId; 2],
}

/// The words of a rule.
#[derive(Default)]
struct Spellings {
    words: Vec<Vec<Letter>>,
    /// Beginnings of its other words, up to the first symbol of an exotic letter.
    exotic: Vec<Vec<Letter>>,
}

impl Hosts {
    pub(crate) fn new(automata: &Automata, outcomes: &[Outcome]) -> Self {
        let by_outcome = |mut dfa: Dfa| {
            dfa.rename_rules(|rule| RuleId::new(outcomes[rule.index()].0));
            dfa
        };
        let full = by_outcome(automata.minimal.dfa.clone());
        let letters: Vec<_> = automata
            .grammar
            .sets
            .all()
            .iter()
            .map(|set| letters(automata, set))
            .collect();
        let spelt = |rule| Some((rule, Spellings::of(automata, &letters, rule)?));
        let mut removed: Map<_, _> = automata.grammar.rule_ids().filter_map(spelt).collect();
        for _ in 0..MOST_ROUNDS {
            if removed.entries().is_empty() {
                break;
            }
            let Automata {
                grammar,
                alphabet,
                nfa,
                ..
            } = automata;
            let Ok(rest) =
                subset::determinize(grammar, alphabet, nfa, |rule| removed.get(&rule).is_none())
            else {
                break;
            };
            let dfa = minimize::minimize(&by_outcome(rest.dfa)).dfa;
            let (mut put_back, mut undecided) = (Set::default(), Set::default());
            let tables = host_tables(automata, &full, &dfa, &removed, &mut put_back);
            let hosted = put_back.items().is_empty();
            for (rule, spellings) in removed.entries().iter().filter(|_| hosted) {
                for edge in exotic_edges(automata, &dfa, *rule, spellings) {
                    // No host stays alive up to that letter.
                    if edge.0 == StateId::DEAD {
                        put_back.insert(*rule);
                    }
                    undecided.insert(edge);
                }
            }
            if put_back.items().is_empty() {
                return Self {
                    automaton: HostAutomaton { dfa, undecided },
                    tables,
                };
            }
            removed.retain(|rule| !put_back.contains(rule));
        }
        let automaton = HostAutomaton {
            dfa: minimize::minimize(&full).dfa,
            undecided: Set::default(),
        };
        Self {
            automaton,
            tables: Vec::new(),
        }
    }
}

/// The letters that make up `set`, if they are few.
fn letters(automata: &Automata, set: &SymbolSet) -> Option<Vec<Letter>> {
    let ascii = |symbol: Symbol| u8::try_from(symbol).unwrap_or(0);
    let letter = |symbol: Symbol| {
        let folds = ascii(symbol).is_ascii_alphabetic() && set.contains(symbol ^ 0x20);
        let classes = [symbol, if folds { symbol ^ 0x20 } else { symbol }]
            .map(|case| automata.alphabet.class_of(case));
        (!folds || ascii(symbol).is_ascii_lowercase()).then_some(Letter {
            symbol,
            folds,
            classes,
        })
    };
    set.symbols()
        .nth(LARGEST_SET)
        .is_none()
        .then(|| set.symbols().filter_map(letter).collect())
}

impl Spellings {
    fn of(automata: &Automata, letters: &[Option<Vec<Letter>>], rule: RuleId) -> Option<Self> {
        let unit = automata.grammar.unit;
        let exotic = EXOTIC.map(|c| match unit {
            Unit::Char => vec![Symbol::from(c)],
            Unit::Byte => c.to_string().bytes().map(Symbol::from).collect(),
        });
        let mut spellings = Self::default();
        for sets in words::words(&automata.nfa, rule, MOST_WORDS_IN_A_RULE, LONGEST_WORD)? {
            let mut pending = vec![Vec::new()];
            while let Some(mut word) = pending.pop() {
                let ends_with = |symbols: &&Vec<Symbol>| {
                    let ending = word
                        .iter()
                        .rev()
                        .take(symbols.len())
                        .map(|letter: &Letter| &letter.symbol);
                    word.last().is_some_and(|last| last.symbol >= 0x80)
                        && ending.eq(symbols.iter().rev())
                };
                if let Some(symbols) = exotic.iter().find(ends_with) {
                    word.truncate(word.len() - symbols.len() + 1);
                    spellings.exotic.push(word);
                } else if let Some(set) = sets.get(word.len()) {
                    pending.extend(
                        letters[set.index()]
                            .as_ref()?
                            .iter()
                            .map(|&letter| [&word[..], &[letter]].concat()),
                    );
                } else {
                    spellings.words.push(word);
                }
                if spellings.words.len() + spellings.exotic.len() > 2 * MOST_WORDS_IN_A_RULE {
                    return None;
                }
            }
        }
        Some(spellings)
    }
}

/// The reading states that `word` can lead to, in either case and whatever the guards say.
fn walk(dfa: &Dfa, start: StateId, word: &[Letter]) -> Vec<StateId> {
    let (mut states, mut next) = (Vec::new(), Vec::new());
    add_leaves(dfa, start, &mut states);
    for &Letter {
        classes: [lower, upper],
        ..
    } in word
    {
        while let Some(state) = states.pop() {
            add_leaves(dfa, dfa.next(state, lower), &mut next);
            if lower != upper {
                add_leaves(dfa, dfa.next(state, upper), &mut next);
            }
        }
        std::mem::swap(&mut states, &mut next);
    }
    states
}

/// What all of `states` accept, unless they disagree.
fn agreed(dfa: &Dfa, states: &[StateId]) -> Option<Option<Outcome>> {
    let accepted = dfa.accepted(states[0]);
    let same = states.iter().all(|&state| dfa.accepted(state) == accepted);
    same.then_some(accepted.map(|outcome| Outcome(outcome.index())))
}

/// The tables that make `rest` act as `full` does, if no rule has to be put back.
fn host_tables(
    automata: &Automata,
    full: &Dfa,
    rest: &Dfa,
    removed: &Map<RuleId, Spellings>,
    put_back: &mut Set<RuleId>,
) -> Vec<HostTable> {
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
            for (&full_start, &rest_start) in full.starts.iter().zip(&rest.starts) {
                let states = walk(rest, rest_start, word);
                let (host, outcome) = (
                    agreed(rest, &states)?,
                    agreed(full, &walk(full, full_start, word))?,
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
        .filter_map(|(host, keywords)| HostTable::new(host, keywords, put_back))
        .collect()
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
                Some(c) => keyword.text.extend(c.to_string().bytes()),
                None => keyword.text.push(letter.symbol as u8),
            }
            keyword
                .fold
                .resize(keyword.text.len(), if letter.folds { 0x20 } else { 0 });
        }
        keyword
    }
}

impl HostTable {
    fn new(host: Outcome, keywords: Vec<Keyword>, put_back: &mut Set<RuleId>) -> Option<Self> {
        let (candidates, mut long): (Vec<_>, Vec<_>) = keywords
            .into_iter()
            .partition(|keyword| keyword.text.len() <= HASHED_BYTES);
        sort_by_key(&mut long, |keyword| keyword.text.len());
        let folds = candidates
            .iter()
            .any(|keyword| keyword.fold.contains(&0x20));
        let mut by_key: Map<hash::Key, Keyword> = Map::default();
        for keyword in candidates {
            let key = hash::folded(hash::key(&keyword.text), folds);
            let first = by_key.get_or_insert_with(key, |_| Keyword {
                rules: Vec::new(),
                ..keyword.clone()
            });
            if (&first.text, &first.fold) == (&keyword.text, &keyword.fold) {
                first.rules.extend(keyword.rules);
            } else {
                put_back.extend(keyword.rules);
            }
        }
        let (keys, short): (Vec<_>, Vec<_>) = by_key.into_entries().into_iter().unzip();
        let wide = short
            .iter()
            .any(|keyword| keyword.text.len() > size_of::<u64>());
        let worthwhile = short.len() + long.len() >= FEWEST_IN_A_TABLE;
        let Some(hash) = worthwhile.then(|| PerfectHash::find(&keys, wide)).flatten() else {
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

/// The edges on which the words of `rule` go on with an exotic letter.
fn exotic_edges<'a>(
    automata: &'a Automata,
    dfa: &'a Dfa,
    rule: RuleId,
    spellings: &'a Spellings,
) -> impl Iterator<Item = (StateId, ClassId)> + use<'a> {
    let modes = &automata.grammar.rule(rule).modes;
    spellings
        .exotic
        .iter()
        .filter_map(|word| word.split_last())
        .flat_map(move |(last, before)| {
            let states = modes
                .iter()
                .flat_map(|mode| walk(dfa, dfa.starts[mode.index()], before));
            states.map(|state| (state, last.classes[0]))
        })
}
