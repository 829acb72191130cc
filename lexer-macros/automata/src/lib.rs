//! The automata behind `#[derive(Lexer)]`.
//!
//! Each stage is a plain value:
//!
//! [`pattern`] → [`alphabet`] → [`nfa`] → [`subset`] → [`minimize`] → [`analysis`]
//!
//! [`Automata::build`] runs them in order. This crate knows nothing of Rust syntax or of code
//! generation. Its library interface serves the derive and carries no promise of stability;
//! lexers depend on `lexer-runtime`.
//!
//! Cargo builds a macro's dependencies unoptimised, so the inner loops here prefer slices and flat
//! vectors to iterator chains and hash maps.

pub mod alphabet;
pub mod analysis;
pub mod anchor;
pub mod dfa;
#[cfg(feature = "cli")]
pub mod direct;
#[cfg(feature = "cli")]
pub mod equations;
pub mod export;
pub mod grammar;
mod ids;
mod intern;
pub mod limits;
pub mod minimize;
pub mod nfa;
pub mod ordered;
pub mod pattern;
pub mod set;
pub mod subset;

pub use ids::{ClassId, ContextId, ModeId, NfaStateId, RuleId, SetId, StateId};

use alphabet::Alphabet;
use grammar::Grammar;
use limits::TooLarge;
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
        let alphabet = Alphabet::new(&grammar);
        let nfa = Nfa::new(&grammar)?;
        let subsets = subset::determinize(&grammar, &alphabet, &nfa, |_| true)?;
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
