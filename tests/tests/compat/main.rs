//! The part of the interface that is shared with logos, the matching rules, and errors.

mod attributes;
mod bytes;
mod callbacks;
mod errors;
mod export;
mod fragments;
mod generics;
mod hygiene;
mod results;
mod scanner;
mod subpatterns;
mod winner;

use lexer_runtime::Lexer;
use std::fmt::Debug;

/// The tokens of `input` on one line, with `!` and the text for each error.
fn scan<'s, T>(input: &'s T::Source) -> String
where
    T: Lexer<'s, Extras: Default> + Debug,
{
    let mut scanner = T::lexer(input);
    let mut items = Vec::new();
    while let Some(token) = scanner.next() {
        items.push(match token {
            Ok(token) => format!("{token:?}"),
            Err(_) => format!("!{}", String::from_utf8_lossy(scanner.slice().as_ref())),
        });
    }
    items.join(" ")
}
