//! What the automata say about their grammar.

pub mod cause;
pub mod choices;
mod claims;
pub mod conflicts;
pub mod fallback;
pub mod witness;
pub mod words;
