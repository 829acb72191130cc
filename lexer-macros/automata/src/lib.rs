//! The automata behind `#[derive(Lexer)]`.
//!
//! The pipeline, in which each stage is a plain value and [`Automata::build`] runs them in order:
//!
//! [`pattern`] → [`grammar`] → [`alphabet`] and [`nfa`] → [`subset`] → [`dfa`] → [`minimize`]
//!
//! [`analysis`] and [`groups`] work on its results, and [`export`] shows them. [`base`] is what all
//! of these are made of. With the feature `cli`, `textbook` has the command's other constructions.
//!
//! This crate knows nothing of Rust syntax or of code generation. Its library interface serves the
//! derive and carries no promise of stability; lexers depend on `lexer-runtime`.
//!
//! Cargo builds a macro's dependencies unoptimised, so the inner loops here prefer slices and flat
//! vectors to iterator chains and hash maps.

// The pipeline.
pub mod alphabet;
pub mod dfa;
pub mod grammar;
pub mod minimize;
pub mod nfa;
pub mod pattern;
pub mod subset;

// What is worked out from its results.
pub mod analysis;
pub mod groups;

// Its viewers.
pub mod export;
#[cfg(feature = "cli")]
pub mod textbook;

// Its helpers.
pub mod base;

pub use base::ids::{ClassId, ContextId, GroupId, ModeId, NfaStateId, RuleId, SetId, StateId};

use alphabet::Alphabet;
use analysis::cause::Oversize;
use base::limits::TooLarge;
use grammar::Grammar;
use minimize::Minimal;
use nfa::Nfa;
use subset::Subsets;

/// Every stage of the pipeline for one grammar.
#[derive(Debug)]
pub struct Automata {
    /// The rules.
    pub grammar: Grammar,
    /// The classes of symbols that the rules tell apart.
    pub alphabet: Alphabet,
    /// The result of Thompson's construction.
    pub nfa: Nfa,
    /// The result of the subset construction.
    pub subsets: Subsets,
    /// The result of Hopcroft's minimisation.
    pub minimal: Minimal,
}

impl Automata {
    /// Runs the pipeline, or names the rule that takes it past the grammar's limits.
    pub fn build(grammar: Grammar) -> Result<Self, TooLarge> {
        Self::build_or_keep(grammar).map_err(|oversize| oversize.too_large)
    }

    /// The same, with an error that keeps what it takes to find the cause.
    pub fn build_or_keep(grammar: Grammar) -> Result<Self, Box<Oversize>> {
        let allowed = grammar.limits.work();
        let nfa = match Nfa::new(&grammar) {
            Ok(nfa) => nfa,
            Err(too_large) => return Err(Oversize::of_nfa(grammar, too_large)),
        };
        // Scanners number their classes in 16 bits.
        let numbered = |alphabet: &Alphabet| alphabet.class_count() <= 1 << 16;
        let Some(alphabet) =
            Alphabet::within(&grammar, 2 * grammar.limits.work_or_default()).filter(numbered)
        else {
            return Err(Oversize::of_alphabet(grammar, &nfa));
        };
        let subsets = match subset::determinize(&grammar, &alphabet, &nfa, &|_, _| true, allowed) {
            Ok(subsets) => subsets,
            Err(unfinished) => return Err(Oversize::of_dfa(grammar, alphabet, nfa, unfinished)),
        };
        let minimal = minimize::minimize(&subsets.dfa);
        Ok(Self {
            grammar,
            alphabet,
            nfa,
            subsets,
            minimal,
        })
    }
}
