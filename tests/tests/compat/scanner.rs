//! The methods of a scanner.

use lexer_runtime::source::Source;
use lexer_runtime::{BoundaryError, Lexer, Scanner, Span, SpannedIter};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Deliberately not `Clone`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, error = (), skip " ")]
enum Token {
    #[regex(r"\w+", |s| s.extras += 1)]
    Word,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32, error = ())]
enum Letter<'a> {
    #[regex(".")]
    Any(&'a str),
}

#[test]
fn the_span_is_empty_before_the_first_token_and_after_the_last() {
    let mut scanner = Scanner::<Token>::new(" ab  ");
    assert_eq!((scanner.span(), scanner.slice()), (0..0, ""));
    assert_eq!(
        (Token::lex(&mut scanner), scanner.span()),
        (Some(Ok(Token::Word)), 1..3)
    );
    for _ in 0..2 {
        assert_eq!(
            (scanner.next(), scanner.span(), scanner.remainder()),
            (None, 5..5, "")
        );
    }
}

#[test]
fn text_outlives_the_scanner() {
    let parts = {
        let mut scanner = Token::lexer("ab cd");
        scanner.next();
        (scanner.slice(), scanner.remainder(), scanner.source())
    };
    assert_eq!(parts, ("ab", " cd", "ab cd"));
}

#[test]
fn callbacks_run_on_demand_and_see_the_callers_extras() {
    let mut scanner = Token::lexer_with_extras("a b c", 10);
    assert_eq!(scanner.extras, 10);
    scanner.next();
    assert_eq!(scanner.extras, 11);
    scanner.extras = 20;
    assert_eq!(scanner.clone().count(), 2);
    scanner.next();
    assert_eq!((scanner.extras, scanner.slice()), (21, "b"));
    assert_eq!(
        format!("{scanner:?}"),
        r#"Scanner { span: 2..3, slice: "b", extras: 21, .. }"#
    );
}

#[test]
fn a_caller_bumps_between_tokens() {
    let mut scanner = Token::lexer("#!a ?? b");
    scanner.bump(2);
    assert_eq!(scanner.slice(), "#!");
    scanner.next();
    scanner.bump(3);
    assert_eq!(scanner.slice(), "a ??");
    assert_eq!(
        (scanner.next(), scanner.span()),
        (Some(Ok(Token::Word)), 7..8)
    );
    scanner.bump(0);
    assert_eq!(scanner.next(), None);
}

#[test]
fn a_bad_bump_is_refused_and_leaves_the_scanner_valid() {
    for (len, error, words) in [
        (4, BoundaryError::OutsideInput, "past the end"),
        (usize::MAX, BoundaryError::OutsideInput, "past the end"),
        (2, BoundaryError::InsideCharacter, "inside a character"),
    ] {
        let mut scanner = Token::lexer("a é");
        scanner.next();
        assert_eq!(scanner.try_bump(len), Err(error));
        let panic = catch_unwind(AssertUnwindSafe(|| scanner.bump(len))).unwrap_err();
        let message = panic.downcast::<String>().unwrap();
        assert!(
            message.contains(&format!("bump({len})")) && message.contains(words),
            "{message}"
        );
        assert_eq!((scanner.slice(), scanner.remainder()), ("a", " é"));
        assert_eq!(
            (scanner.next(), scanner.slice()),
            (Some(Ok(Token::Word)), "é")
        );
    }
}

#[test]
fn morphing_keeps_the_span_and_converts_the_extras() {
    let mut scanner = Scanner::<Token>::with_extras("ab c", 4);
    scanner.next();
    let morphed: [(Scanner<Letter>, u32); 4] = [
        (scanner.clone().morph(), 5),
        (scanner.clone().morph_with_extras(9), 9),
        (
            scanner
                .clone()
                .morph_map_extras(|count| u32::from(count) * 2),
            10,
        ),
        (scanner.morph_default_extras(), 0),
    ];
    for (mut letters, extras) in morphed {
        assert_eq!((letters.span(), letters.extras), (0..2, extras));
        assert_eq!(letters.next(), Some(Ok(Letter::Any(" "))));
    }
}

#[test]
fn a_spanned_iterator_derefs_to_its_scanner() {
    let mut spanned: SpannedIter<Token> = Token::lexer("a?b c").spanned();
    assert_eq!(
        spanned.next(),
        Some((Ok(Token::Word), Span { start: 0, end: 1 }))
    );
    spanned.bump(1);
    spanned.extras = 7;
    assert_eq!(spanned.slice(), "a?");
    assert!(
        spanned
            .clone()
            .eq([(Ok(Token::Word), 2..3), (Ok(Token::Word), 4..5)])
    );
    assert_eq!(spanned.extras, 7);
}

#[test]
fn a_partial_scanner_holds_back_a_token_that_may_go_on() {
    assert_eq!(Scanner::<Token>::new_partial("ab cd").count(), 1);
    let mut scanner = Scanner::<Token>::partial_with_extras("ab cd", 5);
    assert_eq!((scanner.by_ref().count(), scanner.extras), (1, 6));
    assert_eq!(scanner.remainder(), "cd");
}

#[test]
fn a_scanner_can_be_shared_between_threads_and_across_a_panic() {
    fn count(
        scanner: impl Iterator
        + Send
        + Sync
        + Unpin
        + std::panic::UnwindSafe
        + std::panic::RefUnwindSafe,
    ) -> usize {
        scanner.count()
    }
    assert_eq!(count(Token::lexer("a b")), 2);
}

#[test]
fn code_can_be_generic_over_the_lexer_and_its_source() {
    fn slices<'s, T>(source: &'s T::Source) -> Vec<<T::Source as Source>::Slice<'s>>
    where
        T: Lexer<'s>,
        T::Extras: Default,
    {
        let spans = T::lexer(source).spanned().map(|(_, span)| span);
        spans.filter_map(|span| source.slice(span)).collect()
    }
    assert_eq!(slices::<Token>("a é"), ["a", "é"]);
    assert_eq!([0, 1, 2, 3].map(|at| "é".find_boundary(at)), [0, 2, 2, 3]);
    assert_eq!("é".as_bytes().find_boundary(1), 1);
    assert_eq!(Source::slice("é", 0..1), None);
}
