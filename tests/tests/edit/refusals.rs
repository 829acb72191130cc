//! Edits and texts that make no sense.

use crate::{Token, assert_full_scan};
use lexer_runtime::{ChunkedText, Lexer, Relexer, Span};
use std::panic::{AssertUnwindSafe, catch_unwind};

fn panic_of<R>(action: impl FnOnce() -> R) -> String {
    let panic = catch_unwind(AssertUnwindSafe(action)).err().unwrap();
    *panic.downcast().unwrap()
}

#[test]
fn a_bad_edit_is_named_and_changes_nothing() {
    let old = "aé b";
    let backwards = Span { start: 3, end: 1 };
    let cases = [
        (
            "aé bc",
            6..6,
            1,
            "the range 6..6 is not within the old text's 5 bytes",
        ),
        (old, backwards, 0, "the range 3..1 is not within"),
        (old, 0..usize::MAX, 0, "is not within"),
        ("aé bc", 5..5, 2, "a text of 7 bytes, but this one has 6"),
        (old, 0..0, usize::MAX, "but this one has 5"),
        ("aè b", 2..3, 1, "inside a character, at byte 2"),
        ("aĩ b", 1..2, 1, "inside a character, at byte 2"),
    ];
    let mut tokens = Relexer::<Token>::new(old);
    for (text, range, len, cause) in cases {
        let error = tokens.try_edit(text, range.clone(), len).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(
            panic_of(|| tokens.edit(text, range, len)),
            format!("cannot relex: {error}")
        );
        assert_full_scan(&tokens, old);
    }
}

#[test]
fn an_edit_elsewhere_is_refused_where_it_would_split_a_character() {
    let tokens = Relexer::<Token>::new(&"é é ".repeat(500));
    let text = format!(" {}{}", "é".repeat(1_400), "x".repeat(200));
    let refusals = (0..3_000).filter_map(|at| tokens.clone().try_edit(&text, at..at, 1).err());
    let messages: Vec<_> = refusals.map(|error| error.to_string()).collect();
    assert!(
        messages
            .iter()
            .any(|message| message.contains("outside the edit"))
    );
}

#[test]
fn a_value_needs_the_same_text() {
    let tokens = Relexer::<Token>::new("ab cd");
    assert!(panic_of(|| tokens.value("ab", 0)).ends_with("it has 2 bytes, not 5"));
    assert!(panic_of(|| tokens.value("ab 12", 1)).ends_with("its token at 3..5 differs"));
    assert_eq!(tokens.value("ab cd", 2), None);
}

#[test]
fn a_rope_that_gives_the_wrong_chunk_is_named() {
    struct Stuck;

    impl ChunkedText for Stuck {
        fn byte_len(&self) -> usize {
            9
        }

        fn chunk_at(&self, _: usize) -> (&str, usize) {
            ("abc", 0)
        }
    }

    let message = panic_of(|| Relexer::<Token>::new(&Stuck));
    assert!(message.starts_with("`ChunkedText::chunk_at(3)` gave the chunk at 0..3 of 9 bytes"));
}

#[test]
fn a_callback_that_panics_changes_nothing() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    enum Touchy {
        #[regex("(?s).", |s| assert_ne!(s.slice(), "!"))]
        Any,
    }

    let old = "a".repeat(5_000);
    let mut tokens = Relexer::<Touchy>::new(&old);
    panic_of(|| tokens.edit(&format!("{}!", "é".repeat(2_000)), 0..5_000, 4_001));
    assert_full_scan(&tokens, &old);
}
