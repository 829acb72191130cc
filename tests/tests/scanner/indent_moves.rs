//! Moving the scanner under `indented`.

use crate::indent::{Item, LAYOUT, Token, shape_of};
use crate::indent_cpython::program;
use lexer_oracle::Rng;
use lexer_runtime::{Indented, Layout, Lexer, Role, Scanner};

fn cases(count: u64) -> impl Iterator<Item = (Rng, String)> {
    (0..count).map(|seed| {
        let mut rng = Rng::new(seed);
        let lines = if seed % 50 == 0 { 300 } else { 8 };
        let mut input = program(&mut rng, lines);
        for _ in 0..rng.below(4) {
            let extra = rng.pick(&["%", "<\n >", "/*\n*/", "?", "(", ")"]);
            input.insert_str(rng.below(input.len()), extra);
        }
        (rng, input)
    })
}

#[test]
fn restores_and_seeks_agree_with_a_vector_of_the_items() {
    for (mut rng, input) in cases(600) {
        let all: Vec<Item> = Token::lexer(&input).indented(LAYOUT).collect();
        let mut tokens = Token::lexer(&input).indented(LAYOUT);
        let (mut index, mut ends) = (0, vec![(0, 0)]);
        let mut saved = vec![(0, Token::lexer(&input).checkpoint(), Token::lexer(&input))];
        for _ in 0..300 {
            let chosen = &saved[rng.below(saved.len())];
            match rng.below(12) {
                0 => {
                    tokens.restore(chosen.1);
                    index = chosen.0;
                }
                1 => {
                    Scanner::restore(&mut tokens, chosen.1);
                    index = chosen.0;
                }
                2 => (index, *tokens) = (chosen.0, chosen.2.clone()),
                3 => {
                    let (after, end) = rng.pick(&ends);
                    if end != tokens.span().end {
                        tokens.seek(end).unwrap();
                        index = after;
                    }
                }
                4 => tokens.extras = (),
                5 => tokens = tokens.clone(),
                6..9 => saved.push((index, tokens.checkpoint(), Scanner::clone(&tokens))),
                _ => {
                    for _ in 0..rng.within(1..=1 + all.len() / 20) {
                        let item = tokens.next();
                        assert_eq!(item.as_ref(), all.get(index), "{index} of {input:?}");
                        index = all.len().min(index + 1);
                        if item.is_some_and(|(_, span)| !span.is_empty() && span == tokens.span()) {
                            ends.push((index, tokens.span().end));
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn indents_and_dedents_pair_up_after_any_moves_forward() {
    for (mut rng, input) in cases(2000) {
        let mut tokens = Token::lexer(&input).indented(LAYOUT);
        let mut depth = 0_usize;
        loop {
            let (len, end) = (rng.below(6), tokens.span().end);
            match rng.below(12) {
                0 => _ = tokens.seek(end + len),
                1 => _ = tokens.try_bump(len),
                2 => _ = tokens.try_truncate(len),
                3 => _ = Scanner::nth(&mut tokens, len),
                4 => _ = tokens.close_bracket(),
                _ => match tokens.next() {
                    Some((Ok(Token::Indent), _)) => depth += 1,
                    Some((Ok(Token::Dedent), _)) => depth = depth.checked_sub(1).expect(&input),
                    Some(_) => {}
                    None => break,
                },
            }
        }
        assert_eq!(depth, 0, "{input:?}");
    }
}

/// The shape of what follows `taken` items and then `action`. A checkpoint must give it again.
#[track_caller]
fn rest(input: &str, taken: usize, action: impl Fn(&mut Indented<Token>)) -> String {
    let mut tokens = Token::lexer(input).indented(LAYOUT);
    assert_eq!(tokens.by_ref().take(taken).count(), taken);
    action(&mut tokens);
    let checkpoint = tokens.checkpoint();
    let rest = shape_of(input, tokens.by_ref());
    tokens.restore(checkpoint);
    assert_eq!(shape_of(input, tokens), rest);
    rest
}

#[test]
fn tokens_taken_from_the_scanner_itself_count() {
    let take = |count| {
        move |tokens: &mut Indented<Token>| {
            let scanner: &mut Scanner<Token> = tokens;
            scanner.take(count).for_each(drop);
        }
    };
    assert_eq!(rest("a (b)\n c", 2, take(2)), ";{c;}$");
    assert_eq!(rest("a (\nb)\n c", 1, take(1)), "b);{c;}$");
    assert_eq!(rest("a\n b\nc", 1, take(1)), "{b;}c;$");
    assert_eq!(rest("a\nb\nc", 2, take(1)), ";c;$");
    assert_eq!(rest("a\n b(\n   c)\n d", 2, take(2)), "{c);d;}$");
    assert_eq!(rest("a\n  raw\n text\nb", 1, take(4)), ";b;$");
    assert_eq!(rest("a\n b c\n", 4, take(9)), "}");
    // The dedent and its token were waiting.
    assert_eq!(rest("a\n b\n  c\n(d)\ne", 9, take(2)), "}(;e;$");
}

#[test]
fn a_token_keeps_its_role_when_its_length_changes() {
    assert_eq!(rest("a(\n b\n", 1, |t| t.bump(1)), ";{b;}$");
    assert_eq!(rest("a\n bc\nd", 3, |t| t.truncate(1)), "bc;}d;$");
    assert_eq!(rest("a\n b?\nd", 3, |t| t.bump(1)), "b?;}d;$");
}

#[test]
fn a_seek_into_new_text_keeps_the_blocks() {
    let input = "a\n b ?(?\n  c\nd";
    assert_eq!(rest(input, 4, |t| t.seek(8).unwrap()), ";{c;}}d;$");
    assert_eq!(rest(input, 4, |t| t.seek(9).unwrap()), "{c;}}d;$");
    assert_eq!(rest(input, 3, |t| t.seek(9).unwrap()), "{c;}}d;$");
}

/// `seek` as the iterator's own method, and through `DerefMut`.
const SEEKS: [fn(&mut Indented<Token>, usize); 2] = [
    |tokens, offset| tokens.seek(offset).unwrap(),
    |tokens, offset| Scanner::seek(tokens, offset).unwrap(),
];

#[test]
fn a_seek_passes_the_token_behind_an_indent_or_a_dedent() {
    for seek in SEEKS {
        assert_eq!(rest("a\n  b c\n", 3, |t| seek(t, 5)), "c;}$");
        assert_eq!(rest("a\n  ( c\nd", 3, |t| seek(t, 5)), "c;}d;$");
        assert_eq!(rest("a\n b\n  c\nd e", 9, |t| seek(t, 10)), "}e;$");
        let take_and_return = |tokens: &mut Indented<Token>| {
            Scanner::nth(tokens, 1);
            seek(tokens, 5);
        };
        assert_eq!(rest("a\n  b c\n", 3, take_and_return), "c;}$");
    }
}

#[test]
fn a_checkpoint_after_any_move_is_exact() {
    for (mut rng, input) in cases(1500).filter(|(_, input)| input.len() < 1000) {
        let mut tokens = Token::lexer(&input).indented(LAYOUT);
        let mut saved = Vec::new();
        for _ in 0..25 {
            match rng.below(6) {
                0 => _ = tokens.seek(rng.below(input.len())),
                1 => _ = tokens.close_bracket(),
                _ => _ = tokens.nth(rng.below(3)),
            }
            saved.push((tokens.checkpoint(), Vec::from_iter(tokens.clone())));
        }
        for (checkpoint, rest) in saved {
            tokens.restore(checkpoint);
            assert_eq!(Vec::from_iter(&mut tokens), rest, "{input:?}");
        }
    }
    for seek in SEEKS {
        let input = "(a\n  b\n";
        let mut tokens = Token::lexer(input).indented(LAYOUT);
        tokens.nth(1);
        seek(&mut tokens, 1);
        let checkpoint = tokens.checkpoint();
        tokens.close_bracket();
        tokens.restore(checkpoint);
        assert_eq!(shape_of(input, tokens), "ab;$");
    }
}

#[test]
fn a_scanner_of_another_input_starts_afresh() {
    let mut tokens = Token::lexer("a\n b\n  (c").indented(LAYOUT);
    tokens.nth(5);
    *tokens = Token::lexer("d\n e");
    assert_eq!(shape_of("d\n e", tokens), "d;{e;}$");
}

#[test]
fn a_parser_can_give_up_on_a_bracket() {
    let input = "a((b\n)c\n d";
    assert_eq!(rest(input, 4, |_| ()), ")cd;$");
    assert_eq!(rest(input, 4, |t| assert!(t.close_bracket())), ")c;{d;}$");
    assert_eq!(rest(input, 4, |t| while t.close_bracket() {}), ";)c;{d;}$");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(allow(unreachable_mode))]
#[lexer(modes(Code, Raw), extras = usize, skip(" +", mode(*)))]
enum Counted {
    #[regex("[a-z]", mode(*), |s| { s.extras += 1; s.extras })]
    Name(usize),
    #[token("(")]
    Open,
    #[token("(", mode(Raw))]
    Text,
    #[token("\n", mode(*))]
    Line,
    In,
    Out,
}

fn counted(input: &str) -> Indented<'_, Counted> {
    Counted::lexer(input).indented(Layout {
        newline: Counted::Line,
        indent: Counted::In,
        dedent: Counted::Out,
        role: |token| match token {
            Counted::Open => Role::Open,
            _ => Role::Other,
        },
    })
}

#[test]
fn checkpoints_of_scans_in_different_modes_each_keep_their_layout() {
    let mut tokens = counted("a\n (\n  (\n(");
    let start = tokens.checkpoint();
    let mut saved = Vec::new();
    for mode in [CountedMode::Code, CountedMode::Raw, CountedMode::Code] {
        tokens.restore(start);
        tokens.set_mode(mode);
        while tokens.next().is_some() {
            tokens.set_mode(mode);
            saved.push((tokens.checkpoint(), Vec::from_iter(tokens.clone())));
        }
    }
    assert_eq!(saved.len(), 8 + 12 + 8);
    for (checkpoint, rest) in saved {
        tokens.restore(checkpoint);
        assert_eq!(Vec::from_iter(&mut tokens), rest);
    }
}

#[test]
fn a_callback_runs_again_only_for_text_that_is_given_back() {
    let mut tokens = counted("a\n b\nc");
    tokens.nth(1);
    let before_indent = tokens.checkpoint();
    tokens.next();
    let after_indent = tokens.checkpoint();
    for _ in 0..2 {
        assert_eq!(tokens.next(), Some((Ok(Counted::Name(2)), 3..4)));
        tokens.restore(after_indent);
    }
    tokens.restore(before_indent);
    assert_eq!(tokens.nth(1), Some((Ok(Counted::Name(3)), 3..4)));
    assert_eq!(Scanner::next(&mut tokens), Some(Ok(Counted::Line)));
    let rest = tokens.map(|(token, _)| token.unwrap());
    assert!(rest.eq([Counted::Out, Counted::Name(4), Counted::Line]));
}
