//! A backtracking parser takes time linear in the text that it scans and jumps over.

use lexer_oracle::Rng;
use lexer_runtime::__private::take_steps;
use lexer_runtime::{Checkpoint, Lexer, Scanner};

/// Each mode has its own ways to read to the end of the input and fail.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Type, Pairs, Guarded), allow(unreachable_mode))]
#[lexer(skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[regex("(?s).", mode(*), priority = 0)]
    One,
    #[regex("<[^>]*>", mode(Type))]
    Generic,
    #[regex(r"(\w\W)+!|(\W\w)+\?", mode(Pairs))]
    Alternating,
    #[regex(r"<(?:\b\w|[^\w;])*;", mode(Guarded))]
    Words,
    #[regex(r"\([^()]*\)\)", mode(Code, Type))]
    Doubled,
}

const MODES: [TokenMode; 4] = [
    TokenMode::Code,
    TokenMode::Type,
    TokenMode::Pairs,
    TokenMode::Guarded,
];

/// What texts repeat. In the last, scans also fail after a middling distance, again and again.
const UNITS: [&str; 4] = [
    "<a",
    "<é/*a",
    "/* <",
    "(<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a<a)a",
];

/// A scanner, and the bytes that it has been asked to scan or to jump over.
struct Parser<'s> {
    scanner: Scanner<'s, Token>,
    rng: Rng,
    asked: usize,
}

impl<'s> Parser<'s> {
    fn moved(&mut self, from: usize) {
        self.asked += self.scanner.span().end.abs_diff(from);
    }

    fn next(&mut self) -> bool {
        let from = self.scanner.span().end;
        let more = self.scanner.next().is_some();
        self.moved(from);
        more
    }

    fn restore(&mut self, checkpoint: Checkpoint<'s, Token>) {
        let from = self.scanner.span().end;
        self.scanner.restore(checkpoint);
        self.moved(from);
    }

    /// Tries a few things, each of which may try others, and mostly backs off.
    fn attempt(&mut self, depth: usize) {
        let (start, offset) = (self.scanner.checkpoint(), self.scanner.span().end);
        self.scanner.set_mode(self.rng.pick(&MODES));
        for _ in 0..self.rng.within(1..=3) {
            match depth > 0 && self.rng.chance(40) {
                true => self.attempt(depth - 1),
                false => _ = self.next(),
            }
        }
        let (end, from) = (self.scanner.checkpoint(), self.scanner.span().end);
        match self.rng.below(8) {
            0 => self.scanner.set_mode(TokenMode::Code),
            1 => {
                self.scanner.seek(offset).unwrap();
                self.moved(from);
            }
            // As a parser does that has remembered how far a rule goes.
            2 => [start, end].into_iter().for_each(|to| self.restore(to)),
            _ => self.restore(start),
        }
    }
}

/// The steps for each byte asked for. A parser that makes a `first_pass` starts again after it.
fn cost(text: &str, seed: u64, first_pass: bool) -> f64 {
    let mut parser = Parser {
        scanner: Token::lexer(text),
        rng: Rng::new(seed),
        asked: 0,
    };
    let start = parser.scanner.checkpoint();
    take_steps();
    if first_pass {
        while parser.scanner.span().end < text.len() * 3 / 4 && parser.next() {}
        parser.restore(start);
    }
    while parser.next() {
        parser.attempt(seed as usize % 4);
    }
    take_steps() as f64 / parser.asked as f64
}

#[test]
fn random_parsers() {
    for seed in 0..32 {
        let (head, unit) = (["", "/*"][seed % 2], UNITS[seed / 2 % UNITS.len()]);
        let [short, long] = [500, 8000].map(|len| {
            let text = head.to_owned() + &unit.repeat(len / unit.len());
            cost(&text, seed as u64 / 3, seed % 3 == 0)
        });
        assert!(
            short >= 1.0 && long <= 1.5 * short,
            "{head:?} and {unit:?}, seed {seed}: {short} steps a byte, then {long}"
        );
    }
}

/// The steps of `parse` on a text of `count` units, which grow no faster than the text.
#[track_caller]
fn assert_linear(parse: impl Fn(Scanner<'_, Token>, usize)) {
    let [short, long] = [500, 8000].map(|count| {
        let text = "<a/*".repeat(count);
        take_steps();
        parse(Token::lexer(&text), count);
        take_steps()
    });
    assert!(short >= 500 && long <= 18 * short, "{short}, then {long}");
}

#[test]
fn jumping_between_checkpoints_that_know_enough_costs_nothing() {
    assert_linear(|mut scanner, count| {
        let checkpoints: Vec<_> = (0..count)
            .filter_map(|_| scanner.nth(3).map(|_| scanner.checkpoint()))
            .collect();
        let rng = &mut Rng::new(1);
        for _ in 0..count {
            scanner.restore(checkpoints[rng.below(count - 1)]);
            assert_eq!(scanner.nth(3), Some(Ok(Token::One)));
        }
    });
}

#[test]
fn a_checkpoint_after_a_long_jump_is_cheap_to_return_to() {
    assert_linear(|mut scanner, count| {
        scanner.next();
        scanner.bump(2 * count);
        let checkpoint = scanner.checkpoint();
        for _ in 0..count {
            assert_eq!(scanner.nth(3), Some(Ok(Token::One)));
            scanner.restore(checkpoint);
        }
    });
}

#[test]
fn a_callback_that_backtracks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Type), allow(unreachable_mode), skip r"/\*(?s:.*?)\*/")]
    enum Peeking {
        #[token("a", is_generic_next)]
        Name(bool),
        #[regex("[/*< ]", mode(*))]
        One,
        #[regex("<[^>]*>", mode(Type))]
        Generic,
    }

    fn is_generic_next(scanner: &mut Scanner<Peeking>) -> bool {
        let checkpoint = scanner.checkpoint();
        scanner.set_mode(PeekingMode::Type);
        let found = scanner.nth(2) == Some(Ok(Peeking::Generic));
        scanner.restore(checkpoint);
        found
    }

    assert_linear(|scanner, count| {
        let names = scanner.morph::<Peeking>();
        assert_eq!(
            names
                .filter(|token| *token == Ok(Peeking::Name(false)))
                .count(),
            count
        );
    });
}

#[test]
fn trying_each_token_again_from_last_to_first() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Plain, Long), allow(unreachable_mode))]
    enum Run {
        #[regex("(?s).", mode(*), priority = 0)]
        One,
        #[regex("[^b]+b|(....)+!|<a[^;]*;", mode(Long))]
        Long,
    }

    for by_seek in [false, true] {
        assert_linear(|scanner, _| {
            let mut scanner = scanner.morph::<Run>();
            let mut places = Vec::new();
            while scanner.next().is_some() {
                places.push((scanner.checkpoint(), scanner.span().end));
            }
            for (checkpoint, offset) in places.into_iter().rev().skip(1) {
                match by_seek {
                    true => scanner.seek(offset).unwrap(),
                    false => scanner.restore(checkpoint),
                }
                scanner.set_mode(RunMode::Long);
                assert_eq!(scanner.next(), Some(Ok(Run::One)));
            }
        });
    }
}
