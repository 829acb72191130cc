//! The little of Rust's own syntax that the derive must read.
//!
//! `syn` could do this, but it would be a seventh of a user's first build. The compiler has checked
//! the enum before the derive sees it, and checks types and callbacks again where they are printed,
//! so nothing here builds a tree: it finds where things end. The tests compare it with `syn`.

pub(crate) mod fragment;
mod item;
pub(crate) mod list;
pub(crate) mod literal;
mod precedence;
#[cfg(test)]
mod tests;
pub(crate) mod types;
mod words;

pub(crate) use item::{Attribute, Item, ParameterKind, Variant};
pub(crate) use precedence::keeping_precedence;
#[cfg(test)]
pub(crate) use tests::item;
pub(crate) use words::{Lifetime, Unraw, is_keyword, is_punct, is_word};
