//! The examples' token enums give the same tokens through a `Reader`, in bounded memory.

use crate::run::{JAVASCRIPT, LOG, PYTHON, RUST};
use crate::{javascript, tokens};
use lexer_runtime::{Lexer, Reader, Resumable};
use std::fmt::Debug;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::time::Duration;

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

#[test]
fn rust_streams() {
    let check = assert_streams::<tokens::rust::Token>;
    check(&long(&RUST.sample()));
    check(&long(
        r###"r##"a"#"##b br"" /** /* */ */ 1..2 1. 'a 'a' 0x €€ "###,
    ));
    for start in ["#! /* /* */ */ // a\n[b]", "#!a\r\n", "#!\n\n"] {
        check(&(start.to_owned() + &long("c ")));
    }
    for cut_short in ["#!", "r\"a\"", "r#\"a\"", "/* /* */", "\"a\\"] {
        check(cut_short);
    }
}

#[test]
fn python_streams() {
    let check = assert_streams::<tokens::python::Token>;
    check(&long(&PYTHON.sample()));
    check(&long(
        "rf'\\N{a}' f'\\N{b}{c:={d}}' F'''{e:\n}''' '''f\n''' (] 'g\n",
    ));
    for cut_short in ["f'{a:", "'''a", "a \\\n"] {
        check(cut_short);
    }
}

#[test]
fn log_streams() {
    let check = assert_streams::<tokens::log::Token<'static>>;
    check(long(&LOG.sample()).trim_end());
    check(&long("2025-13-01 1.2.3.400 a=\"b\r\n"));
}

#[test]
fn programs_answer_before_their_input_ends() {
    for example in [JAVASCRIPT, LOG, RUST] {
        let mut child = example.command().spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        stdin.write_all(example.sample().as_bytes()).unwrap();
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || sender.send(BufReader::new(stdout).lines().next()));
        let first = lines.recv_timeout(Duration::from_secs(60));
        drop(stdin);
        child.wait().unwrap();
        let (first, whole) = (first.unwrap().unwrap(), example.output(example.sample()));
        assert_eq!(first.ok().as_deref(), whole.lines().next());
    }
}
