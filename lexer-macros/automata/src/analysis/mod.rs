//! What the automata say about their grammar.

pub mod choices;
mod claims;
pub mod conflicts;
pub mod fallback;
pub mod graph;
pub mod witness;
pub mod words;
