//! Every way of cutting an input gives the tokens of the whole.

use crate::support::{Script, every_cut};
use lexer_runtime::{Lexer, Location, Reader, Scanner, Status};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip r"/\*(?s:.*?)\*/")]
enum Code<'s> {
    #[token("if")]
    If,
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex(r"\p{L}+(?= *\()", priority = 9)]
    Call(&'s str),
    #[regex(r"[0-9]+|[0-9]+\.(?!\.)", |s| s.slice().len())]
    Number(usize),
    #[regex(r"\.\.|\.\.\.\.|[(/]")]
    Sign,
    #[regex(r"\r\n?|\n")]
    Newline,
    #[lexer(end)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(ordered, merge_errors)]
enum Anchored {
    #[regex(r"\Aa")]
    First,
    #[regex(r"a\z")]
    Last,
    #[regex(r"(?mR)^a")]
    LineStart,
    #[regex(r"(?mR)a$")]
    LineEnd,
    #[regex(r"\ba\b")]
    Alone,
    #[regex(r"[aé\r\n ]")]
    Other,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), extras = u32)]
enum Template<'s> {
    #[token("\"", more, push(Text))]
    #[regex(r#"[^"{\\]+|\\."#, mode(Text), more)]
    #[token("\"", mode(Text), pop)]
    Text(&'s str),
    #[token("{", mode(Text), push(Code))]
    Open,
    #[token("}", pop)]
    Close,
    #[regex("a+", |s| { s.extras += 1; s.extras })]
    Counted(u32),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Binary<'s> {
    #[regex(b"\xFF[\x00\x80]*\xFE")]
    Frame(&'s [u8]),
    #[regex(b"\xFF|\r\n?")]
    Mark,
    #[regex(r"é+\b")]
    Accents,
}

#[derive(Lexer, Debug, PartialEq)]
enum Overshooting {
    #[regex("[12]")]
    Digit,
    #[regex("(12)+3")]
    Three,
    #[regex("(21)+4")]
    Four,
}

/// Inputs made of `atoms`: the same ones on every run.
fn inputs<'a>(atoms: &'a [&[u8]], most: usize, count: usize) -> impl Iterator<Item = Vec<u8>> + 'a {
    let mut state = 1_u64;
    (0..count).map(move |_| {
        let mut input = Vec::new();
        loop {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            let atom = atoms[(state >> 33) as usize % atoms.len()];
            if input.len() + atom.len() > most {
                return input;
            }
            input.extend(atom);
        }
    })
}

/// The whole characters that `bytes` starts with.
fn text(bytes: &[u8]) -> &str {
    bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

fn bytes(bytes: &[u8]) -> &[u8] {
    bytes
}

macro_rules! cut_tests {
    ($($name:ident: $token:ident as $view:ident, $atoms:expr;)*) => {$(
        #[test]
        fn $name() {
            let check = |input: &[u8], pieces: Vec<&[u8]>| {
                let source = $view(input);
                let whole: Vec<_> = $token::lexer(source).spanned().collect();

                let (mut expected, mut buffer) = (whole.iter(), Vec::new());
                let mut suspended = Scanner::<$token>::new_partial($view(&[])).suspend();
                for piece in &pieces {
                    buffer.extend(*piece);
                    let mut scanner = suspended.resume($view(&buffer));
                    while let Some(token) = scanner.next() {
                        assert_eq!(Some(&(token, scanner.span())), expected.next(), "{pieces:?}");
                    }
                    assert_eq!(scanner.status(), Status::NeedsMore);
                    suspended = scanner.suspend();
                    buffer.drain(..suspended.consumed());
                }
                let last: Vec<_> = suspended.resume_last($view(&buffer)).spanned().collect();
                assert_eq!(last, expected.as_slice(), "{pieces:?}");

                // Whole batches, and then batches that are dropped after one token.
                for per_batch in [usize::MAX, 1] {
                    let mut reader = Reader::<$token, _>::new(Script::of(pieces.iter().copied()));
                    let mut expected = whole.iter();
                    while let Some(mut batch) = reader.fill().unwrap() {
                        for _ in 0..per_batch {
                            let Some((token, span)) = batch.next() else { break };
                            let span = span.start as usize..span.end as usize;
                            assert_eq!(batch.location(), Location::of(source, span.start));
                            assert_eq!(Some(&(token, span)), expected.next(), "{pieces:?}");
                        }
                    }
                    assert_eq!(expected.next(), None, "{pieces:?}");
                }
            };
            let atoms: &[&[u8]] = &$atoms;
            for input in inputs(atoms, 8, 100) {
                every_cut(&input).for_each(|pieces| check(&input, pieces));
            }
            // Long enough for the reader to move its buffer, and for failures to be remembered.
            for input in inputs(atoms, 2000, 3) {
                for size in [1, 2, 7, 50, 999] {
                    check(&input, input.chunks(size).collect());
                }
            }
        }
    )*};
}

cut_tests! {
    characters_contexts_and_line_ends: Code as text,
        ["if", "é", "𝒳", " ", "(", "1", ".", "..", "/*", "*/", "\r", "\n", "\r\n", "€"].map(str::as_bytes);
    anchors_and_merged_errors: Anchored as text,
        ["a", "a", "é", " ", "\r", "\n", "?", "€"].map(str::as_bytes);
    modes_more_and_extras: Template as text,
        ["\"", "\"", "{", "}", "a", "\\", "é"].map(str::as_bytes);
    byte_input: Binary as bytes,
        [b"\xFF", b"\xFE", b"\x00", b"\x80", b"\xC3", b"\xC3\xA9", b"\r", b"\n"];
    long_fallbacks: Overshooting as text,
        ["1", "2", "3", "4", "12", "121212121212121212121212121212121212121212"].map(str::as_bytes);
}

#[test]
#[should_panic(expected = "drop only the first `consumed()` bytes")]
fn resuming_without_the_unfinished_token_is_refused() {
    let mut scanner = Scanner::<Code>::new_partial("if name");
    assert_eq!(scanner.by_ref().count(), 1);
    scanner.suspend().resume("s");
}
