//! The callbacks of the random grammars.
#![allow(dead_code, reason = "under some seeds, no grammar has one of them")]

use lexer_runtime::{Filter, Lexer, Scanner};

pub fn skip_odd<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Filter<()> {
    match scanner.span().len() % 2 {
        0 => Filter::Emit(()),
        _ => Filter::Skip,
    }
}

pub fn fail_odd<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Result<(), &'static str> {
    match scanner.slice().as_ref().len() % 2 {
        0 => Ok(()),
        _ => Err("odd"),
    }
}

pub fn bump<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    if scanner.buffered().as_ref().is_empty() {
        scanner.wait_for_more();
    } else {
        assert!((1..=4).any(|length| scanner.try_bump(length).is_ok()));
    }
    true
}
