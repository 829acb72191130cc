//! The words of a rule that matches only a few.

use super::budget::Budget;
use lexer_automata::analysis::words;
use lexer_automata::base::set::{Symbol, SymbolSet, Unit};
use lexer_automata::base::vectors::{CollectVec, MapBoth, PushAll};
use lexer_automata::{Automata, ClassId, RuleId};

/// A word may become an entry of a table, which costs the compiler about this many steps.
const STEPS_FOR_A_WORD: usize = 1_000;
const MOST_WORDS_IN_A_RULE: usize = 2_000;
const LONGEST_WORD: usize = 64;
/// A larger set in a word, such as `[0-9]`, is left to the automaton.
const LARGEST_SET: usize = 4;
/// The two characters above ASCII that fold to ASCII letters: long s and the Kelvin sign.
const FOLDED_TO_ASCII: [char; 2] = ['\u{17F}', '\u{212A}'];

/// A symbol of a word. One that `folds` is a lower-case ASCII letter that stands for both cases.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub(super) symbol: Symbol,
    pub(super) folds: bool,
    pub(super) classes: [ClassId; 2],
}

/// The words of a rule.
#[derive(Default)]
pub(super) struct Spellings {
    pub(super) words: Vec<Vec<Letter>>,
    /// Beginnings of its other words, up to the first symbol of one of [`FOLDED_TO_ASCII`].
    pub(super) non_ascii: Vec<Vec<Letter>>,
}

/// The letters that make up `set`, if they are few.
pub(super) fn letters(automata: &Automata, set: &SymbolSet) -> Option<Vec<Letter>> {
    let ascii = |symbol: Symbol| u8::try_from(symbol).unwrap_or(0);
    let letter = |symbol: Symbol| {
        let folds = ascii(symbol).is_ascii_alphabetic() && set.contains(symbol ^ 0x20);
        let classes = [symbol, if folds { symbol ^ 0x20 } else { symbol }]
            .map_both(|case| automata.alphabet.class_of(case));
        (!folds || ascii(symbol).is_ascii_lowercase()).then_some(Letter {
            symbol,
            folds,
            classes,
        })
    };
    set.symbols()
        .nth(LARGEST_SET)
        .is_none()
        .then(|| set.symbols().filter_map(letter).collect_vec())
}

impl Spellings {
    pub(super) fn of(
        automata: &Automata,
        letters: &[Option<Vec<Letter>>],
        rule: RuleId,
        budget: &Budget,
    ) -> Option<Self> {
        budget.spend(1)?;
        let unit = automata.grammar.unit;
        let non_ascii = FOLDED_TO_ASCII.map(|c| match unit {
            Unit::Char => vec![Symbol::from(c)],
            Unit::Byte => c.to_string().bytes().map(Symbol::from).collect_vec(),
        });
        let mut spellings = Self::default();
        let mut work = 0;
        let paths = words::words_at_cost(
            &automata.nfa,
            rule,
            MOST_WORDS_IN_A_RULE,
            LONGEST_WORD,
            &mut work,
        );
        budget.spend(3 * work)?;
        for sets in paths? {
            let mut pending = vec![Vec::new()];
            while let Some(mut word) = pending.pop() {
                budget.spend(8)?;
                let ends_with = |symbols: &&Vec<Symbol>| {
                    let ending = word
                        .iter()
                        .rev()
                        .take(symbols.len())
                        .map(|letter: &Letter| &letter.symbol);
                    word.last().is_some_and(|last| last.symbol >= 0x80)
                        && ending.eq(symbols.iter().rev())
                };
                if let Some(symbols) = non_ascii.iter().find(ends_with) {
                    word.truncate(word.len() - symbols.len() + 1);
                    spellings.non_ascii.push(word);
                } else if let Some(set) = sets.get(word.len()) {
                    pending.push_all(
                        letters[set.index()]
                            .as_ref()?
                            .iter()
                            .map(|&letter| [&word[..], &[letter]].concat()),
                    );
                } else {
                    spellings.words.push(word);
                }
                if spellings.words.len() + spellings.non_ascii.len() > 2 * MOST_WORDS_IN_A_RULE {
                    return None;
                }
            }
        }
        budget.spend(STEPS_FOR_A_WORD * spellings.words.len())?;
        Some(spellings)
    }
}
