//! The examples' token enums give the same tokens through a `Reader`, in bounded memory.

use crate::run::JAVASCRIPT;
use crate::{javascript, tokens};
use lexer_runtime::{Lexer, Reader, Resumable};
use std::fmt::Debug;
use std::io::{self, Read};

/// More than any token of the samples, and far less than the input.
const LIMIT: usize = 256;

struct SmallReads<'a> {
    rest: &'a [u8],
    size: usize,
}

impl Read for SmallReads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.size);
        self.rest.read(&mut buffer[..len])
    }
}

#[track_caller]
fn assert_streams<Token>(source: &str)
where
    Token: Resumable<'static, Source = str, Extras: Default>,
    for<'b> Token::Token<'b>: Debug,
{
    let whole = Token::Token::lexer(source).spanned();
    let whole: Vec<_> = whole.map(|item| format!("{item:?}")).collect();
    for size in [1, 2, 7, 100, usize::MAX] {
        let rest = source.as_bytes();
        let mut reader = Reader::<Token, _>::new(SmallReads { rest, size });
        reader.set_limit(LIMIT);
        let mut expected = whole.iter();
        while let Some(batch) = reader.fill().unwrap() {
            for item in batch {
                let found = format!("{item:?}");
                assert_eq!(Some(&found), expected.next(), "in reads of {size}");
            }
        }
        assert_eq!(expected.next(), None, "in reads of {size}");
    }
}

/// `text` as often as it takes to fill the buffer 200 times.
fn long(text: &str) -> String {
    text.repeat((200 * LIMIT).div_ceil(text.len()))
}

#[test]
fn javascript_streams() {
    let check = assert_streams::<tokens::javascript::Token>;
    let snippets = [javascript::TRICKY, javascript::NEEDS_A_PARSER].concat();
    let snippets: String = (snippets.iter())
        .map(|(source, _)| format!("{source}\n;"))
        .collect();
    check(&long(&(JAVASCRIPT.sample() + &snippets)));
    check(&long("1_ '\\x' 'a\n(/b\n\\ # @@ "));
    for cut_short in ["`a$", "`${a}\\", "`${{", "/* *", "'a\\", "a?.", "1e+"] {
        check(cut_short);
    }
}
