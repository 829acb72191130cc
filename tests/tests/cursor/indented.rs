//! A cursor over indented tokens.

use lexer_oracle::Rng;
use lexer_runtime::{Cursor, ErrorKind, Indented, Layout, Lexer, Role};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip(" +", mode(*)), modes(Code, Flat), allow(unreachable_mode))]
enum Token {
    #[regex("[a-z]+")]
    #[regex("[()]", mode(Flat))]
    Name,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("))")]
    Smile,
    #[token("((")]
    Frown,
    #[token("'", push(Flat))]
    #[token("'", mode(Flat), pop(if_any))]
    Quote,
    #[token("!", after(Name, Newline), mode(*))]
    Bang,
    #[token("#")]
    #[token("\t")]
    #[token("?", mode(Flat))]
    #[lexer(trivia)]
    Comment,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}
use Token::*;

fn indented(source: &str) -> Indented<'_, Token> {
    Token::lexer(source).indented(Layout {
        newline: Newline,
        indent: Indent,
        dedent: Dedent,
        role: |token| match token {
            Open => Role::Open,
            Close => Role::Close,
            _ => Role::Other,
        },
    })
}

fn rest<E>(tokens: impl Iterator<Item = (Result<Token, E>, lexer_runtime::Span)>) -> Vec<Token> {
    tokens.filter_map(|(token, _)| token.ok()).collect()
}

#[test]
fn indents_have_places_and_trivia_makes_no_line() {
    let mut tokens = indented("a\n #\n  b").cursor();
    assert!(tokens.eat(Name) && tokens.eat(Newline) && tokens.at(Indent));
    assert_eq!(
        (tokens.location().to_string(), tokens.trivia().len()),
        ("3:3".into(), 1)
    );
    tokens.nth(1);
    assert_eq!(
        tokens.expect(Name).unwrap_err().to_string(),
        r"expected Name, found `\n`"
    );
}

#[test]
fn the_parts_of_a_split_and_a_rescanned_token_count_as_brackets() {
    let mut tokens = indented("( (\n))\n b").cursor();
    tokens.nth(1);
    let whole = tokens.checkpoint();
    assert_eq!(tokens.kind_at(1), Some(Name));
    assert!(tokens.split(1));
    assert_eq!(
        rest(&mut tokens),
        [Close, Close, Newline, Indent, Name, Newline, Dedent]
    );
    tokens.restore(whole);
    assert_eq!(rest(tokens), [Smile, Name, Newline]);

    for source in ["a\n (\n b", "a\n )\n b"] {
        let mut tokens = indented(source).cursor();
        tokens.nth(1);
        tokens.rescan_in(TokenMode::Flat);
        assert!(tokens.eat(Indent));
        tokens.kind_at(9);
        tokens.rescan_in(TokenMode::Flat);
        assert_eq!(rest(tokens), [Name, Newline, Name, Newline, Dedent]);
    }
}

#[test]
fn a_parser_can_give_up_on_a_bracket() {
    let mut tokens = indented("(a\n  b\nc").cursor();
    assert!(!tokens.close_bracket());
    tokens.nth(1);
    assert!(tokens.kind_at(1) == Some(Name) && tokens.close_bracket() && !tokens.close_bracket());
    assert_eq!(
        rest(tokens),
        [Newline, Indent, Name, Newline, Dedent, Name, Newline]
    );
}

#[test]
fn random_moves_that_are_undone_leave_the_tokens_as_they_were() {
    for seed in 0..2000 {
        let mut rng = Rng::new(seed);
        let pieces = [
            "ab", "a", "(", ")", "))", "\n", "\n ", "\n   ", " ", "#", "?",
        ];
        let source: String = (0..rng.below(30))
            .map(|_| pieces[rng.below(pieces.len())])
            .collect();
        let plain: Vec<_> = indented(&source)
            .filter(|item| item.0 != Ok(Comment))
            .collect();
        let all: Vec<_> = indented(&source).cursor().collect();
        assert!(
            all.iter()
                .map(|item| &item.0)
                .eq(plain.iter().map(|item| &item.0))
        );
        let (mut tokens, mut at, mut saved) = (indented(&source).cursor(), 0, Vec::new());
        for _ in 0..60 {
            match rng.below(6) {
                0 => saved.push((tokens.checkpoint(), at)),
                1 if !saved.is_empty() => {
                    let checkpoint;
                    (checkpoint, at) = saved.swap_remove(rng.below(saved.len()));
                    tokens.restore(checkpoint);
                }
                2 => {
                    let here = tokens.checkpoint();
                    tokens.nth(rng.below(3));
                    match rng.below(3) {
                        0 => drop(tokens.split(1)),
                        1 => drop(tokens.close_bracket()),
                        _ => tokens.rescan_in(TokenMode::Flat),
                    }
                    tokens.kind_at(rng.below(9));
                    tokens.restore(here);
                }
                3 => {
                    let n = rng.below(5);
                    assert_eq!(
                        tokens.kind_at(n),
                        all.get(at + n).and_then(|item| item.0.ok()),
                        "seed {seed}"
                    );
                }
                _ => {
                    assert_eq!(
                        tokens.next().as_ref(),
                        all.get(at),
                        "seed {seed}: {source:?}"
                    );
                    at += 1;
                }
            }
        }
    }
}

fn act<'s>(tokens: &mut Cursor<'s, Token, Indented<'s, Token>>, choice: usize) {
    match choice {
        0 | 1 => _ = tokens.split(1),
        2 => _ = tokens.close_bracket(),
        3 => tokens.rescan_in(TokenMode::Flat),
        4 => tokens.rescan_in(TokenMode::Code),
        _ => _ = tokens.next(),
    }
}

fn random_source(rng: &mut Rng) -> String {
    let pieces = [
        "ab", "(", "((", ")", "))", "\n", "\n ", "\n   ", "\n\t", " ", "#", "?", "'", "!",
    ];
    (0..rng.below(20))
        .map(|_| pieces[rng.below(pieces.len())])
        .collect()
}

#[test]
fn peeks_and_moves_that_are_undone_change_nothing_and_all_is_in_order() {
    for seed in 0..10_000 {
        let mut rng = Rng::new(seed);
        let (source, taken) = (random_source(&mut rng), rng.below(6));
        let context = format!("seed {seed}: {source:?}");
        let [mut plain, mut peeking] = [(); 2].map(|()| {
            let mut tokens = indented(&source);
            tokens.by_ref().take(taken).count();
            tokens.cursor()
        });
        for _ in 0..40 {
            peeking.kind_at(rng.below(5));
            if rng.below(3) == 0 {
                let here = peeking.checkpoint();
                for _ in 0..3 {
                    act(&mut peeking, rng.below(7));
                    peeking.kind_at(rng.below(5));
                }
                peeking.restore(here);
            }
            let choice = rng.below(9);
            let [one, other] = [&mut plain, &mut peeking].map(|tokens| {
                act(tokens, choice);
                (
                    tokens.kind(),
                    tokens.previous_end(),
                    tokens.trivia().to_vec(),
                    tokens.span(),
                )
            });
            assert_eq!(one, other, "{context}");
            let (_, previous_end, trivia, span) = one;
            let spans = trivia.into_iter().map(|item| item.1).chain([span]);
            let edges = spans.flat_map(|span| [span.start, span.end]);
            assert!(
                [previous_end].into_iter().chain(edges).is_sorted(),
                "{context}"
            );
        }
    }
}

#[test]
fn a_bracket_that_was_stray_in_a_peek_counts_after_a_split() {
    let mut tokens = indented("(()\na").cursor();
    tokens.kind_at(3);
    assert!(tokens.split(1) && tokens.eat(Open) && tokens.eat(Open));
    tokens.rescan_in(TokenMode::Code);
    assert_eq!(rest(tokens), [Close, Name, Newline]);
}

#[test]
fn a_rescan_that_finds_only_trivia_still_closes_the_blocks() {
    let mut tokens = indented("a\n b?").cursor();
    tokens.nth(3);
    tokens.rescan_in(TokenMode::Flat);
    assert_eq!(rest(tokens), [Newline, Dedent]);
}

#[test]
fn a_cursor_can_begin_among_indents_and_dedents() {
    for (source, taken, end) in [("a\n b\n  c\nd", 9, 9), ("a\n bcd", 3, 3)] {
        let mut tokens = indented(source);
        assert_eq!(tokens.nth(taken - 1).unwrap().1, end..end);
        assert_eq!(tokens.cursor().previous_end(), end);
    }
}

#[test]
fn an_error_of_indentation_follows_its_trivia_and_reports_the_margin() {
    let source = "a\n  b\n #c";
    let (error, span) = indented(source).find(|item| item.0.is_err()).unwrap();
    let error = error.unwrap_err();
    assert_eq!((error.kind(), span), (ErrorKind::InconsistentDedent, 6..7));
    let mut tokens = indented(source).cursor();
    tokens.nth(4);
    assert_eq!(
        (tokens.trivia(), tokens.span()),
        (&[(Comment, 7..8)][..], 8..8)
    );
    assert_eq!(
        tokens.unexpected().report(source).to_string(),
        error.report(source).to_string()
    );
}
