//! What the automata say about their grammar.

mod claims;
pub mod conflicts;
pub mod fallback;
pub mod graph;
pub mod witness;
pub mod words;
