//! A cursor over indented tokens.

use lexer_oracle::Rng;
use lexer_runtime::{Indented, Layout, Lexer, Role};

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
    #[token("#")]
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
    let mut tokens = indented("((\n))\n b").cursor();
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
        let all: Vec<_> = indented(&source)
            .filter(|item| item.0 != Ok(Comment))
            .collect();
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
