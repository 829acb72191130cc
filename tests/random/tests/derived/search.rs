//! The search of `until` against the naive one, for any delimiters, among near misses of them.

use lexer_oracle::{Delimiters, Rng};
use lexer_random_tests::{rounds, setup};
use lexer_runtime::{Lexer, Scanner};

/// The input chooses the delimiters, apart from those that ignore case.
#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Token {
    #[regex(
        "=(?<head>[ab]*),(?<tail>[ab]*),(?<open>[ab]*);",
        until = "{head}{tail}",
        nested = "{open}",
        enclosed
    )]
    #[token("0", ignore(case), until = "a[a", nested = "[a", enclosed)]
    #[token(
        "1",
        ignore(case),
        until = "ab[ab[ab[ab[ab[ab[ab[ab[ab[ab[ab[ab",
        nested = "b[b",
        enclosed
    )]
    #[token(
        "2",
        ignore(case),
        until = "[aa",
        nested = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa[",
        enclosed
    )]
    Closed(usize),
}

const FOLDED: [[&str; 2]; 3] = [
    ["a[a", "[a"],
    ["ab[ab[ab[ab[ab[ab[ab[ab[ab[ab[ab[ab", "b[b"],
    ["[aa", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa["],
];

fn enclosed(scanner: &Scanner<'_, Token>) -> usize {
    scanner.enclosed().len()
}

/// A text with the same `period` as the other delimiter, but for a slip or two.
fn needle(rng: &mut Rng, period: &[u8]) -> Vec<u8> {
    let length = rng.pick(&[0..=4, 1..=31, 31..=34, 33..=70]);
    let letters = period.iter().cycle().skip(rng.below(period.len()));
    let mut needle: Vec<u8> = letters.take(rng.within(length)).copied().collect();
    for _ in 0..rng.below(3).min(needle.len()) {
        let places = [0, rng.below(needle.len()), needle.len() - 1];
        needle[rng.pick(&places)] = rng.pick(b"ab");
    }
    needle
}

/// An opening, and the delimiters that it calls for.
fn opening(rng: &mut Rng) -> (Vec<u8>, Delimiters) {
    let folds = rng.chance(20);
    let (opening, [closing, nested]) = if folds {
        let rule = rng.below(FOLDED.len());
        (rule.to_string().into(), FOLDED[rule].map(Vec::from))
    } else {
        let period: Vec<u8> = (0..rng.pick(&[1, 2, 3, 5, 17]))
            .map(|_| rng.pick(b"ab"))
            .collect();
        let mut needles = [(); 2].map(|()| needle(rng, &period));
        needles[1].truncate(rng.pick(&[0, usize::MAX, usize::MAX]));
        let (head, tail) = needles[0].split_at(rng.within(0..=needles[0].len()));
        (
            [b"=", head, b",", tail, b",", &needles[1], b";"].concat(),
            needles,
        )
    };
    (
        opening,
        Delimiters {
            closing,
            nested,
            folds,
        },
    )
}

fn near_misses(rng: &mut Rng, delimiters: &Delimiters) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.below(9) {
        let mut part = rng.pick(&[&delimiters.closing, &delimiters.nested]).clone();
        let at = rng.within(0..=part.len());
        match rng.below(6) {
            0 => part.truncate(at),
            1 => drop(part.drain(..at)),
            2 => drop(part.splice(at..part.len().min(at + 1), [rng.pick(b"ab{A")])),
            3 => part.truncate(part.len().saturating_sub(1)),
            _ => {}
        }
        text.extend(part);
    }
    (0..rng.below(4)).for_each(|_| text.extend(&delimiters.closing));
    for byte in text
        .iter_mut()
        .filter(|_| delimiters.folds && rng.chance(30))
    {
        byte.make_ascii_uppercase();
    }
    text
}

/// The length of what the first token encloses, if it is closed, and its end. The text comes up to
/// each of `cuts`, and then whole.
fn first_token(text: &[u8], cuts: &[usize]) -> (Option<usize>, usize) {
    let mut scanner = Scanner::<Token>::new_partial(&[]);
    for &cut in cuts.iter().chain([&usize::MAX]) {
        let suspended = scanner.suspend();
        scanner = match text.get(..cut) {
            Some(part) => suspended.resume(part),
            None => suspended.resume_last(text),
        };
        if let Some(token) = scanner.next() {
            return (
                token.ok().map(|Token::Closed(length)| length),
                scanner.span().end,
            );
        }
    }
    panic!("an opening gives a token or an error")
}

#[test]
fn the_closing_is_the_one_that_a_naive_search_finds() {
    let (rng, cases) = (&mut setup::rng("search"), rounds(500));
    // By whether a delimiter is long: never closed, closed at once, and closed after nesting.
    let mut counts = [[0; 3]; 2];
    for _ in 0..cases {
        let (opening, delimiters) = opening(rng);
        let text = [&opening[..], &near_misses(rng, &delimiters)].concat();
        let found = delimiters.find(&text, opening.len());
        let expected = found.clone().map_or((None, text.len()), |(closing, _)| {
            (Some(closing.start - opening.len()), closing.end)
        });
        let places: Vec<_> = (opening.len()..=text.len().min(expected.1 + 8)).collect();
        for cuts in places.chunks(1).chain([&[], &places[..]]) {
            let actual = first_token(&text, cuts);
            assert_eq!(
                actual,
                expected,
                "\"{}\" cut at {cuts:?}",
                text.escape_ascii()
            );
        }
        let is_long = delimiters.closing.len().max(delimiters.nested.len()) > 32;
        counts[usize::from(is_long)][found.map_or(0, |(_, nested)| 1 + nested.min(1))] += 1;
    }
    assert!(
        counts
            .as_flattened()
            .iter()
            .all(|&count| count * 50 > cases),
        "{counts:?}"
    );
}
