//! `Relexer`, and the state for each line. Random grammars and edits are in `tests/random`.

mod exact;
mod queries;
mod refusals;
mod rope;
mod state;

use lexer_runtime::{Change, Editable, Lexer, Relexer, Span};
use std::fmt::Debug;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", kind = Kind)]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse())]
    Number(u8),
    #[token("/*", until = "*/")]
    Comment,
    #[regex("[=;]")]
    Sign,
}

/// A text with its relexer, which is compared with a full scan after each edit.
struct Document<T: Editable> {
    text: String,
    tokens: Relexer<T>,
}

impl<T: Editable<Source = str, Extras: Default, Kind: Debug + PartialEq>> Document<T> {
    #[track_caller]
    fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        let tokens = Relexer::new(&text);
        assert_full_scan(&tokens, &text);
        Self { text, tokens }
    }

    #[track_caller]
    fn edit(&mut self, range: Span, new: &str) -> Change {
        self.text.replace_range(range.clone(), new);
        let change = self.tokens.edit(&self.text, range, new.len());
        assert_full_scan(&self.tokens, &self.text);
        change
    }

    fn kind(&self, index: usize) -> Option<T::Kind> {
        self.tokens.get(index).unwrap().0
    }
}

#[track_caller]
fn assert_full_scan<T>(tokens: &Relexer<T>, text: &str)
where
    T: Editable<Source = str, Extras: Default, Kind: Debug + PartialEq>,
{
    let mut kept = tokens.tokens();
    for (token, span) in T::Token::lexer(text).spanned() {
        assert_eq!(
            kept.next(),
            Some((token.ok().map(|token| T::__kind(&token)), span))
        );
    }
    assert_eq!(kept.next(), None);
}
