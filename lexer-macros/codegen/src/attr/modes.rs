//! The options of a rule that name modes.

use super::cursor::{Cursor, Parsed};
use crate::diagnostics::{Diagnostics, Mistake};
use proc_macro2::{Ident, Span};

/// The argument of `mode(..)`.
pub(crate) enum Modes {
    All(Span),
    Named(Vec<Ident>),
}

impl Modes {
    pub(super) fn parse(mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Self {
        let (mut names, mut all) = (Vec::new(), None);
        cursor.each_item(diagnostics, |cursor, _| {
            match cursor.peek(0) {
                Some(star) if cursor.eat('*') => all = Some(star.span()),
                _ => names.push(cursor.ident("the name of a mode, or `*`")?),
            }
            Ok(())
        });
        all.map_or(Self::Named(names), Self::All)
    }
}

/// What a rule does to the mode.
pub(crate) struct ModeChange {
    pub(crate) operation: Operation,
    /// Whether it is made even if the match is an error.
    pub(crate) always: bool,
}

pub(crate) enum Operation {
    Push(Ident),
    Pop(Span),
    PopIfAny(Span),
    Switch(Ident),
    /// The mode to come back to, and the one to enter.
    SwitchAndPush(Ident, Ident),
}

impl ModeChange {
    /// Reads what follows `key`, which is `push`, `pop` or `switch`.
    pub(super) fn parse(key: &Ident, cursor: &mut Cursor) -> Parsed<Self> {
        if key == "pop" {
            return Self::pop(key, cursor);
        }
        let form = format!("{key}(Name)");
        let mut inner = cursor.parentheses(&form)?;
        let mode = inner.ident("the name of a mode")?;
        let always = inner.eat(',') && inner.eat_word("always");
        inner.eat(',');
        if inner.peek(0).is_some() {
            return Err(inner.expected(&format!(
                "one mode, as in `{form}` or `{key}(Name, always)`"
            )));
        }
        let operation = match key == "push" {
            true => Operation::Push(mode),
            false => Operation::Switch(mode),
        };
        Ok(Self { operation, always })
    }

    fn pop(key: &Ident, cursor: &mut Cursor) -> Parsed<Self> {
        const FORM: &str = "pop`, `pop(if_any)` or `pop(always)";
        let mut change = Self {
            operation: Operation::Pop(key.span()),
            always: false,
        };
        if cursor.item_ends(0) {
            return Ok(change);
        }
        let mut inner = cursor.parentheses(FORM)?;
        while inner.peek(0).is_some() {
            if inner.eat_word("always") {
                change.always = true;
            } else if inner.eat_word("if_any") {
                change.operation = Operation::PopIfAny(key.span());
            } else {
                return Err(inner.expected(&format!("`{FORM}`")));
            }
            inner.eat(',');
        }
        Ok(change)
    }

    /// This and then `other`, which was written as `key`.
    pub(super) fn and(self, other: Self, key: &Ident) -> Parsed<Self> {
        match (self.operation, other.operation) {
            (Operation::Switch(saved), Operation::Push(entered))
            | (Operation::Push(entered), Operation::Switch(saved)) => Ok(Self {
                operation: Operation::SwitchAndPush(saved, entered),
                always: self.always || other.always,
            }),
            _ => Err(Mistake::new(
                key.span(),
                "a rule takes one of `push`, `pop` and `switch`, or `switch` with `push`; make \
                 further changes in a callback",
            )),
        }
    }

    /// The modes that it names.
    pub(crate) fn targets(&self) -> Vec<&Ident> {
        match &self.operation {
            Operation::Push(mode) | Operation::Switch(mode) => vec![mode],
            Operation::SwitchAndPush(saved, entered) => vec![saved, entered],
            Operation::Pop(_) | Operation::PopIfAny(_) => Vec::new(),
        }
    }
}
