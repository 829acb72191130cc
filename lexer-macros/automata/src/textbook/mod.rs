//! Constructions that a compilers course teaches and no lexer needs. Only the command shows them.

pub mod direct;
pub mod equations;
