//! Listing and finding tokens, and having their values again.

use crate::{Document, Kind, Token};
use lexer_runtime::__private::relexer_with_grain;
use lexer_runtime::{Lexer, Relexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", modes(Code, Number))]
enum Marked {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+", push(Number))]
    Number,
    #[regex("(?![0-9])", mode(Number), pop)]
    AfterNumber,
    #[lexer(end)]
    End,
}

#[test]
fn ranges_and_offsets_find_what_a_search_of_all_tokens_does() {
    let text = "ab 12cd   ? 3  4 efghijklmnop ??5";
    for grain in [1, 3, 8, 512] {
        let tokens = relexer_with_grain::<Marked>(text, (), grain);
        let all: Vec<_> = tokens.tokens().collect();
        assert_eq!(all.iter().filter(|(_, span)| span.is_empty()).count(), 5);
        for start in 0..text.len() + 3 {
            let index = all.iter().position(|(_, span)| span.contains(&start));
            assert_eq!(tokens.index_at(start), index, "at {start}");
            for range in (0..text.len() + 3).map(|end| start..end) {
                let inside = all.iter().filter(|(_, span)| {
                    range.contains(&span.start) || range.clone().any(|at| span.contains(&at))
                });
                let indices = tokens.indices_in(range.clone());
                assert!(inside.clone().eq(&all[indices]), "in {range:?}");
                assert!(
                    tokens.tokens_in(range.clone()).eq(inside.cloned()),
                    "in {range:?}"
                );
            }
        }
        assert!(tokens.tokens().rev().eq(all.iter().rev().cloned()));
        let errors = all
            .into_iter()
            .enumerate()
            .filter(|(_, (kind, _))| kind.is_none());
        assert!(
            tokens
                .errors()
                .eq(errors.map(|(index, (_, span))| (index, span)))
        );
    }
}

#[test]
fn every_value_and_error_is_that_of_a_full_scan() {
    let mut document = Document::<Token>::new("größe = 12; /* … */ x = 999 ?\r\n".repeat(100));
    document.edit(0..0, "/*");
    let Document { text, tokens } = &document;
    let values = (0..).map_while(|index| tokens.value(text, index));
    assert!(values.eq(Token::lexer(text)));
}

#[test]
fn an_empty_text_has_no_tokens_and_can_be_edited() {
    let mut document = Document::<Token>::new("");
    assert!(document.tokens.is_empty() && document.tokens.index_at(0).is_none());
    assert_eq!(document.edit(0..0, "").inserted, 0..0);
    assert_eq!(document.edit(0..0, "a b").inserted, 0..2);
    assert_eq!(document.edit(0..3, "").removed, 0..2);
}

#[test]
fn a_token_of_over_64_kib_keeps_its_span() {
    let mut document = Document::<Token>::new(format!("a /*{}*/ b", "x".repeat(70_000)));
    document.edit(1..1, "a");
    assert_eq!(
        document.tokens.get(1),
        Some((Some(Kind::Comment), 3..70_007))
    );
}

#[test]
fn a_relexer_outlives_its_text_and_its_clone_is_its_own() {
    fn sendable(tokens: Relexer<Token<'static>>) -> impl Send + Sync + std::fmt::Debug {
        tokens
    }
    let mut tokens = Relexer::<Token>::new(&String::from("a"));
    let clone = sendable(tokens.clone());
    tokens.edit("a ?", 1..1, 2);
    assert_eq!(format!("{clone:?}"), "[(Some(Name), 0..1)]");
    assert_eq!(format!("{tokens:?}"), "[(Some(Name), 0..1), (None, 2..3)]");
}
