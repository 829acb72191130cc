//! Whatever scans ahead by blocks gives the iterator's tokens, and runs the same callbacks at the same times.
//!
//! Blocks are used only without debug assertions: `cargo test --profile tuned -p lexer-tests --test blocks`.
//! With `LEXER_NARROW` set, a processor that has AVX-512 uses AVX2. `LEXER_BRIEF` tries fewer texts.

mod grammars;

use grammars::{Calls, Code, Data, Query, Script};
use lexer_oracle::{Rng, fenced};
use lexer_runtime::__private::{Widest, limit_width, never_step_aside};
use lexer_runtime::{HasKind, Layout, Lexer, Reader, Role, Span, Tokens};
use std::fmt::Debug;

fn line(token: impl Debug, span: Span) -> String {
    format!("{span:?} {token:?}")
}

#[track_caller]
fn assert_same(how: &str, text: &str, found: Vec<String>, expected: &[String]) {
    let at = (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at));
    assert!(
        at.is_none(),
        "{how}: {:?}\nin {text:?}",
        at.map(|at| (found.get(at), expected.get(at)))
    );
}

/// Texts of these words, with the `rare` ones and errors at one rate or another.
fn texts(common: &str, rare: &str) -> impl Iterator<Item = String> {
    never_step_aside();
    if std::env::var_os("LEXER_NARROW").is_some() {
        limit_width(Widest::Narrow);
    }
    let [common, rare] =
        [common, rare].map(|words| words.split('¦').map(String::from).collect::<Vec<_>>());
    let is_brief = cfg!(debug_assertions) || std::env::var_os("LEXER_BRIEF").is_some();
    (0..if is_brief { 6 } else { 120 }).map(move |seed| {
        let rng = &mut Rng::new(seed);
        let (rarity, spacing, words) = (
            rng.pick(&[0, 1, 5, 30]),
            rng.pick(&[0, 50, 100]),
            rng.pick(&[60, 400, 3_000]),
        );
        let word = |_| {
            let word = if rng.chance(rarity) {
                rng.pick(&rare)
            } else {
                rng.pick(&common)
            };
            let times = if rng.below(400) == 0 {
                rng.pick(&[70, 9_000 / word.len()])
            } else {
                1
            };
            word.repeat(times) + if rng.chance(spacing) { " " } else { "" }
        };
        (0..words).map(word).collect()
    })
}

/// Gives the iterator's items. Each says how many callbacks have run when it is given.
fn compare<'s, Token>(text: &'s str, spare: &mut Tokens<'s, Token>) -> Vec<String>
where
    Token: HasKind<'s, Source = str, Extras = Calls> + Clone + Debug,
{
    let (mut scanner, mut expected, mut calls) = (Token::lexer(text), Vec::new(), Vec::new());
    let mut without_trivia = Vec::new();
    while let Some(token) = scanner.next() {
        expected.push(line(&token, scanner.span()));
        if !token.is_ok_and(|token| token.__is_trivia()) {
            without_trivia.extend(expected.last().cloned());
            calls.push(scanner.extras);
        }
    }

    let mut bulk = Token::lexer(text);
    bulk.tokenize_into(spare);
    assert_same(
        "tokenize",
        text,
        spare
            .iter()
            .map(|(token, span)| line(token, span))
            .collect(),
        &expected,
    );
    assert_eq!(
        (bulk.extras, bulk.span(), bulk.status()),
        (scanner.extras, scanner.span(), scanner.status())
    );

    let (mut cursor, mut found) = (Token::lexer(text).cursor(), Vec::new());
    for calls in calls {
        assert_eq!(
            *cursor.extras(),
            calls,
            "a callback ran early or late, at {:?}",
            cursor.span()
        );
        found.extend(cursor.next().map(|(token, span)| line(token, span)));
    }
    assert!(cursor.at_end());
    assert_same("the cursor", text, found, &without_trivia);
    expected
}

macro_rules! agrees {
    ($($name:ident: $token:ident, $words:expr;)*) => {$(
        #[test]
        fn $name() {
            let mut spare = Tokens::<$token>::default();
            for text in texts($words[0], $words[1]) {
                let expected = fenced(text.as_bytes(), |text| {
                    let mut tokens = std::mem::take(&mut spare).recycle();
                    let expected = compare::<$token>(std::str::from_utf8(text).unwrap(), &mut tokens);
                    spare = tokens.recycle();
                    expected
                });
                let (mut reader, mut found) = (Reader::<$token, _>::new(text.as_bytes()), Vec::new());
                while let Some(batch) = reader.fill().unwrap() {
                    found.extend(batch.map(|(token, span)| line(token, span.start as usize..span.end as usize)));
                }
                assert_same("a reader", &text, found, &expected);
            }
        }
    )*};
}

agrees! {
    code: Code, grammars::CODE;
    data: Data, grammars::DATA;
    query: Query, grammars::QUERY;
}

#[test]
fn callbacks_that_move_the_scanner() {
    for text in texts(grammars::SCRIPT[0], grammars::SCRIPT[1]) {
        compare::<Script>(&text, &mut Tokens::default());
    }
}

#[test]
fn a_batch_follows_its_scanner_when_that_is_moved() {
    for text in texts(grammars::CODE[0], grammars::CODE[1]) {
        // Its first batch has all of a short text.
        let text = &text[..(0..=text.len().min(4_000))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap()];
        let (mut reader, mut scanner) =
            (Reader::<Code, _>::new(text.as_bytes()), Code::lexer(text));
        let (mut batch, rng) = (reader.fill().unwrap().unwrap(), &mut Rng::new(1));
        while let Some((token, _)) = batch.next() {
            assert_eq!(
                (Some(token), batch.slice()),
                (scanner.next(), scanner.slice())
            );
            if rng.chance(3) {
                assert_eq!(batch.try_bump(1), scanner.try_bump(1));
            }
        }
    }
}

#[test]
fn indentation_is_the_same_by_blocks() {
    let role = |token: &Script| match token {
        Script::Open => Role::Open,
        Script::Close => Role::Close,
        _ => Role::Other,
    };
    let layout = Layout {
        newline: Script::Newline,
        indent: Script::Indent,
        dedent: Script::Dedent,
        role,
    };
    for text in texts("a¦if¦(x)¦\n¦\n  ¦\n    ¦1", "(¦)¦?¦#x\n¦\n ") {
        let (mut tokens, rng) = (Script::lexer(&text).indented(layout), &mut Rng::new(2));
        let (mut slow, mut back) = (tokens.clone(), (tokens.checkpoint(), tokens.checkpoint()));
        for step in 0.. {
            // A clone scans its first token by the state functions.
            slow = slow.clone();
            let item = tokens.next();
            assert_eq!(item, slow.next());
            match rng.below(300) {
                _ if item.is_none() || step > 2_000 => break,
                0 => back = (tokens.checkpoint(), slow.checkpoint()),
                1 => (tokens.restore(back.0), slow.restore(back.1)).0,
                2 => assert_eq!(tokens.try_bump(1), slow.try_bump(1)),
                _ => {}
            }
        }
    }
}
