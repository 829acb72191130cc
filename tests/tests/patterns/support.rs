//! Scans one input in every way, and compares the results.

use lexer_runtime::{ErrorKind, LexError, Reader, Resumable, Span};
use std::fmt::Debug;
use std::io::{self, Read};

/// Gives this many bytes for the first read, and that many for each other.
pub struct Pieces<'a> {
    pub rest: &'a [u8],
    pub sizes: [usize; 2],
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.sizes[0].min(buffer.len());
        self.sizes[0] = self.sizes[1];
        self.rest.read(&mut buffer[..len])
    }
}

fn show<T: Debug, E: Debug>(token: &Result<T, E>) -> String {
    token
        .as_ref()
        .map_or_else(|error| format!("{error:?}"), |token| format!("{token:?}"))
}

/// The tokens of `input`, once they are known to be the same however it is scanned.
#[track_caller]
pub fn scan<Token>(input: &'static Token::Source) -> Vec<(Result<Token, Token::Error>, Span)>
where
    Token: Resumable<'static, Extras: Default, Source: AsRef<[u8]>> + Debug,
    for<'b> Token::Token<'b>: Debug,
{
    const MOST: usize = 100_000;
    let whole: Vec<_> = Token::lexer(input).spanned().take(MOST).collect();
    assert!(whole.len() < MOST, "the scanner does not advance");
    let lines: Vec<_> = (whole.iter())
        .map(|(token, span)| format!("{} {span:?}", show(token)))
        .collect();
    let bulk = Token::tokenize(input).into_iter();
    let bulk: Vec<_> = bulk
        .map(|(token, span)| format!("{} {span:?}", show(&token)))
        .collect();
    assert_eq!(bulk, lines, "tokenize");
    let rest = input.as_ref();
    let halves = (1..rest.len().min(200)).map(|first| [first, usize::MAX]);
    for sizes in halves.chain([[1, 1], [2, 2], [3, 3], [7, 7]]) {
        let (mut reader, mut read) = (Reader::<Token, _>::new(Pieces { rest, sizes }), Vec::new());
        while let Some(batch) = reader.fill().unwrap() {
            read.extend(batch.map(|(token, span)| format!("{} {span:?}", show(&token))));
        }
        assert_eq!(read, lines, "in reads of {sizes:?}");
    }
    whole
}

/// The same, with only the kinds of errors and no spans.
#[track_caller]
pub fn tokens<Token>(input: &'static Token::Source) -> Vec<Result<Token, ErrorKind>>
where
    Token: Resumable<'static, Error = LexError, Extras: Default, Source: AsRef<[u8]>> + Debug,
    for<'b> Token::Token<'b>: Debug,
{
    let all = scan::<Token>(input).into_iter();
    all.map(|(token, _)| token.map_err(|error| error.kind()))
        .collect()
}

/// The same, as each token or kind of error with its text, as in `Name(x) Plus(+)`.
#[track_caller]
pub fn spelt<Token>(input: &'static Token::Source) -> String
where
    Token: Resumable<'static, Error = LexError, Extras: Default, Source: AsRef<[u8]>> + Debug,
    for<'b> Token::Token<'b>: Debug,
{
    let spell = |(token, span): (Result<Token, LexError>, Span)| {
        let text = String::from_utf8_lossy(&input.as_ref()[span]);
        format!("{}({text})", show(&token.map_err(|error| error.kind())))
    };
    scan::<Token>(input)
        .into_iter()
        .map(spell)
        .collect::<Vec<_>>()
        .join(" ")
}
