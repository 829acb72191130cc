//! Why a grammar is too large, and what would make it fit.

use crate::alphabet::Alphabet;
use crate::base::limits::{Growth, Limits, TooLarge};
use crate::base::set::Unit;
use crate::base::vectors::CollectVec;
use crate::dfa::Role;
use crate::grammar::Grammar;
use crate::nfa::{Nfa, NfaState};
use crate::pattern::Expr;
use crate::subset::{Subsets, Unfinished, determinize};
use crate::{RuleId, SetId};

/// What takes a grammar past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A counted repeat is written out to too many states.
    LongRepeat,
    /// A counted repeat tracks many places at once.
    AmbiguousRepeat,
    /// Patterns are very long.
    LongPattern,
    /// There are this many rules, and none stands out.
    ManyRules(usize),
    /// Each of this many modes has its own states.
    ManyModes(usize),
    /// The rules tell this many kinds of character apart.
    WideAlphabet(usize),
    /// The rules have this many different classes, which cut each other into small parts.
    ManyClasses(usize),
    /// Unicode classes are written out as UTF-8.
    UnicodeInBytes,
    /// Guards decide how a match goes on, so each combination of their answers has states.
    BranchingGuards,
    /// Up to this many guards are tested at each of many places.
    RepeatedGuards(usize),
    /// Loops or optional parts match the same text side by side.
    Ambiguity,
}

/// A grammar that is past a limit, with what had been built of it.
#[derive(Debug)]
pub struct Oversize {
    /// The limit, and the rule that contributes most.
    pub too_large: TooLarge,
    grammar: Grammar,
    stage: Stage,
}

#[derive(Debug)]
enum Stage {
    Nfa,
    Alphabet,
    Dfa(Alphabet, Box<Nfa>, Box<Subsets>),
}

impl Oversize {
    pub(crate) fn of_nfa(grammar: Grammar, too_large: TooLarge) -> Box<Self> {
        let stage = Stage::Nfa;
        Box::new(Self {
            too_large,
            grammar,
            stage,
        })
    }

    pub(crate) fn of_alphabet(grammar: Grammar, nfa: &Nfa) -> Box<Self> {
        let largest = nfa
            .owners
            .chunk_by(|a, b| a == b)
            .max_by_key(|states| states.len());
        let too_large = TooLarge {
            rule: largest.map(|states| states[0]).unwrap_or_default(),
            growth: Growth::DfaWork,
        };
        let stage = Stage::Alphabet;
        Box::new(Self {
            too_large,
            grammar,
            stage,
        })
    }

    pub(crate) fn of_dfa(
        grammar: Grammar,
        alphabet: Alphabet,
        nfa: Nfa,
        unfinished: Unfinished,
    ) -> Box<Self> {
        let Unfinished { too_large, subsets } = unfinished;
        let stage = Stage::Dfa(alphabet, Box::new(nfa), subsets);
        Box::new(Self {
            too_large,
            grammar,
            stage,
        })
    }

    /// Finds the cause, and the rule that shows it best. That can take as long again as the build.
    pub fn cause(&self) -> (Cause, RuleId) {
        let (grammar, TooLarge { rule, growth }) = (&self.grammar, self.too_large);
        let (alphabet, nfa, subsets) = match &self.stage {
            Stage::Nfa => return self.cause_of_length(),
            Stage::Alphabet => return (Cause::ManyClasses(grammar.sets.all().len()), rule),
            Stage::Dfa(alphabet, nfa, subsets) => (alphabet, nfa, subsets),
        };
        let (dfa, states) = (&subsets.dfa, subsets.dfa.state_count());
        let tests = dfa
            .live_states()
            .filter(|&state| matches!(dfa.role(state), Role::Test(_)));
        let guards = subsets.contests.iter().map(|contest| {
            let candidates = contest.candidates.iter();
            candidates
                .map(|candidate| candidate.conditions.len())
                .sum::<usize>()
        });
        let (most_guards, tests) = (guards.clone().max().unwrap_or(0), tests.count());
        let branching = tests.saturating_sub(guards.sum());
        let size = Size::of(grammar, &grammar.rule(rule).pattern.expr);
        let fits_in_its_mode = || {
            let first = grammar.rule(rule).modes.first().copied();
            let include = |_, mode| Some(mode) == first;
            determinize(grammar, alphabet, nfa, &include, grammar.limits.work()).is_ok()
        };
        let guarded = |rule: RuleId| {
            let tests = |&(state, _): &(&NfaState, _)| matches!(state, NfaState::Test { .. });
            let owners = || {
                nfa.states
                    .iter()
                    .zip(&nfa.owners)
                    .filter(tests)
                    .map(|(_, &owner)| owner)
            };
            owners()
                .find(|&owner| owner == rule)
                .or(owners().next_back())
                .unwrap_or(rule)
        };
        // Without any blow-up, a DFA has no more reading states than the NFA states in them.
        let met = &mut vec![false; nfa.states.len()][..];
        subsets
            .sets
            .iter()
            .flatten()
            .for_each(|id| met[id.index()] = true);
        // Other rules can fill the limit before one that doubles has got far.
        let doubles = || {
            let alone = |other, _| other == rule;
            size.has_loop
                && (FEWEST_TO_BLAME..=MOST_TO_DOUBLE).contains(&size.greatest_count)
                && determinize(grammar, alphabet, nfa, &alone, grammar.limits.work()).is_err()
        };
        let only_long = growth == Growth::DfaStates
            && states <= met.iter().filter(|&&met| met).count() + tests + grammar.modes.len()
            && !doubles();
        let cause = if only_long && 4 * tests < states {
            return self.cause_of_length();
        } else if grammar.modes.len() > 1 && fits_in_its_mode() {
            Cause::ManyModes(grammar.modes.len())
        } else if 4 * tests > states
            && size.greatest_count < FEWEST_TO_BLAME
            && 2 * branching > tests
        {
            return (Cause::BranchingGuards, guarded(rule));
        } else if 4 * tests > states && most_guards > 3 {
            return (Cause::RepeatedGuards(most_guards), guarded(rule));
        } else if growth == Growth::DfaWork
            && alphabet.class_count() > 256
            && 3 * states * alphabet.class_count() > subsets.work
        {
            Cause::WideAlphabet(alphabet.class_count())
        } else if size.is_mostly_utf8(grammar)
            && size.greatest_count < grammar.limits.dfa_states.ilog2()
        {
            // Even if it doubles with each count, the same pattern over ASCII fits.
            Cause::UnicodeInBytes
        } else if size.greatest_count >= FEWEST_TO_BLAME {
            Cause::AmbiguousRepeat
        } else if only_long || size.choices == 0 {
            return self.cause_of_length();
        } else {
            Cause::Ambiguity
        };
        (cause, rule)
    }

    /// Why the patterns are so long when written out.
    fn cause_of_length(&self) -> (Cause, RuleId) {
        let grammar = &self.grammar;
        let sizes = (grammar.rules.iter())
            .map(|rule| Size::of(grammar, &rule.pattern.expr))
            .collect_vec();
        let total = sizes
            .iter()
            .fold(Size::default(), |sum, &size| sum.and(size));
        let largest = grammar
            .rule_ids()
            .max_by_key(|rule| sizes[rule.index()].expanded);
        let largest = largest.unwrap_or_default();
        // As ASCII, a class would be one state in place of hundreds.
        let cause =
            if total.is_mostly_utf8(grammar) && total.expanded / 500 < grammar.limits.dfa_states {
                Cause::UnicodeInBytes
            } else if total.expanded / 2 > total.written {
                Cause::LongRepeat
            } else if sizes[largest.index()].expanded > total.expanded / 2
                || total.expanded / LONG > sizes.len()
            {
                Cause::LongPattern
            } else {
                Cause::ManyRules(grammar.rules.len())
            };
        (cause, largest)
    }
}

/// Patterns with more parts than this are no list of words.
const LONG: usize = 200;
/// A repeat with a smaller count than this multiplies too little to be the cause.
const FEWEST_TO_BLAME: u32 = 5;
/// One with a greater count is too long even if it multiplies nothing.
const MOST_TO_DOUBLE: u32 = 1_000;

/// The parts of a pattern, counted.
#[derive(Clone, Copy, Default)]
struct Size {
    written: usize,
    /// With counted repeats written out.
    expanded: usize,
    /// Of those, the sets of UTF-8 continuation bytes.
    continuations: usize,
    /// Loops and optional parts.
    choices: usize,
    has_loop: bool,
    greatest_count: u32,
}

impl Size {
    fn of(grammar: &Grammar, expr: &Expr) -> Self {
        let one = Self {
            written: 1,
            expanded: 1,
            ..Self::default()
        };
        match expr {
            Expr::Set(set) => Self {
                continuations: usize::from(continues(grammar, *set)),
                ..one
            },
            Expr::Concat(parts) | Expr::Alternation(parts) if !parts.is_empty() => {
                parts.iter().fold(Self::default(), |sum, part| {
                    sum.and(Self::of(grammar, part))
                })
            }
            Expr::Repeat { body, min, max, .. } => {
                let (body, count) = (Self::of(grammar, body), max.unwrap_or(*min).max(1));
                Self {
                    written: body.written,
                    expanded: body.expanded.saturating_mul(count as usize),
                    continuations: body.continuations.saturating_mul(count as usize),
                    choices: body.choices + usize::from(Some(*min) != *max),
                    has_loop: body.has_loop || max.is_none(),
                    greatest_count: body.greatest_count.max(1).saturating_mul(count),
                }
            }
            Expr::Context { body, .. } => one.and(Self::of(grammar, body)),
            _ => one,
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            written: self.written + other.written,
            expanded: self.expanded.saturating_add(other.expanded),
            continuations: self.continuations.saturating_add(other.continuations),
            choices: self.choices + other.choices,
            has_loop: self.has_loop || other.has_loop,
            greatest_count: self.greatest_count.max(other.greatest_count),
        }
    }

    fn is_mostly_utf8(self, grammar: &Grammar) -> bool {
        grammar.unit == Unit::Byte && self.continuations > self.expanded / 4
    }
}

/// Whether `set` is several bytes that only continue a character, as a Unicode class gives.
fn continues(grammar: &Grammar, set: SetId) -> bool {
    match grammar.sets[set].ranges() {
        [] => false,
        ranges => {
            let (first, last) = (ranges[0].0, ranges[ranges.len() - 1].1);
            0x80 <= first && first < last && last < 0xC0
        }
    }
}

impl Cause {
    /// Whether it lies in one rule, and not in the grammar as a whole.
    pub fn is_one_rule(self) -> bool {
        matches!(
            self,
            Self::LongRepeat
                | Self::AmbiguousRepeat
                | Self::LongPattern
                | Self::UnicodeInBytes
                | Self::Ambiguity
        )
    }

    /// What passed its limit, why, and how to avoid it.
    pub fn explain(self, growth: Growth, limits: &Limits) -> String {
        let why = match self {
            Self::AmbiguousRepeat => return growth.explain(limits),
            Self::LongRepeat if growth == Growth::NfaStates => return growth.explain(limits),
            Self::LongRepeat => "A counted repeat takes states for each count; use `+` or `*` \
                 and check the length in a callback".into(),
            Self::LongPattern => "Each character of a pattern takes a state, in each use of a subpattern too; \
                 match the general shape and check the text in a callback".into(),
            Self::ManyRules(count) => format!(
                "Its {count} rules take a state for nearly each of their characters; match words of one \
                 shape with one rule and look them up in its callback"
            ),
            Self::ManyModes(count) => format!(
                "Its {count} modes have different rules, so a rule that applies in several takes its states \
                 again in each; name fewer modes for the large rules, or move some modes to another enum and use `morph`"
            ),
            Self::WideAlphabet(count) => format!(
                "Its rules tell {count} kinds of character apart, and each state has an edge for every kind; \
                 match such characters with one class and tell them apart in a callback"
            ),
            Self::ManyClasses(count) => format!(
                "Its rules have {count} different characters and classes, and each wide class is cut up by all \
                 the others; use one class for many of them and tell the characters apart in a callback"
            ),
            Self::UnicodeInBytes => "In a lexer of bytes, each use of a Unicode class such as `\\w` is written out \
                 as hundreds of UTF-8 sequences; use ASCII classes, as `(?-u)` gives, or lex a `str`".into(),
            Self::BranchingGuards => "Look-behinds, anchors and look-aheads before the end of a pattern, and guards that end a lazy repeat, \
                 decide which rules go on, so each combination of their answers takes its own states; use fewer of \
                 them at one place, make them exclude each other, and write a \
                 lazy repeat as a greedy one whose class leaves out its end".into(),
            Self::RepeatedGuards(count) => format!(
                "Up to {count} trailing contexts and anchors are tested at one place, and again at each place that \
                 other rules tell apart, such as every letter of a keyword; join contexts with `|` in one rule and \
                 tell them apart in its callback"
            ),
            Self::Ambiguity => "Loops or optional parts, here or in several rules, match the same text side by side, and \
                 each combination of their places is tracked; let a loop's class leave out what follows it, or \
                 match the general shape once and check it in a callback".into(),
        };
        format!("{}. {why}", growth.passed(limits))
    }
}
