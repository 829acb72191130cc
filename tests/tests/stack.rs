//! Stack use does not depend on the input, even unoptimised, where no call is a jump.

use lexer_runtime::{Lexer, Reader};

const MEGABYTE: usize = 1 << 20;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ", skip(r"\t", |_| ()), skip r"/\*(?s:.*?)\*/", modes(Code, Quoted))]
enum Token {
    #[regex(r#""([^"\\]|\\.|\\u\{[0-9a-f]+\})*""#)]
    Text,
    #[regex(r"\p{L}+")]
    Word,
    #[token("'", more, push(Quoted))]
    #[regex("[^']", mode(Quoted), more)]
    #[token("'", mode(Quoted), pop)]
    Kept,
    #[token("(", until = ")", nested = "(")]
    Nested,
    #[regex(r"<(?:(?<odd>a)|(?!<<)(?<!>)(?<even>[b<]))*>", |_, odd, even| odd.is_some() && even.is_some())]
    Grouped,
}

#[derive(Lexer, Debug, PartialEq)]
enum Counted {
    #[regex("[a-z]{1000}")]
    Thousand,
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

/// Checks that a megabyte of `unit`s between `open` and `close` is scanned to the one `token`.
fn assert_one_token([open, unit, close]: [&str; 3], token: Token) {
    let input = format!("{open}{}{close}", unit.repeat(MEGABYTE / unit.len()));
    on_small_stack(move || {
        let mut scanner = Token::lexer(&input);
        assert_eq!(
            (scanner.next(), scanner.span().end),
            (Some(Ok(token)), input.len())
        );
        assert_eq!(
            Token::tokenize(&input).get(0),
            Some((Ok(token), scanner.span()))
        );
        let mut reader = Reader::<Token, _>::new(input.as_bytes());
        let (read, span) = reader.next().unwrap().unwrap();
        assert_eq!((read, span.end), (Ok(token), input.len() as u64));
    });
}

#[test]
fn skips() {
    assert_one_token(["", " ", "a"], Token::Word);
    assert_one_token(["", "\t/**/", "a"], Token::Word);
    assert_one_token(["/*", "* /", "*/a"], Token::Word);
}

#[test]
fn escapes() {
    assert_one_token(["\"", r#"\"a\u{e9}"#, "\""], Token::Text);
}

#[test]
fn characters_of_mixed_width() {
    assert_one_token(["", "aé中𝒳", ""], Token::Word);
    assert_one_token(["\"", "aé中𝒳", "\""], Token::Text);
}

#[test]
fn more() {
    assert_one_token(["'", "aé", "'"], Token::Kept);
}

#[test]
fn nesting_and_groups() {
    assert_one_token([&"(".repeat(MEGABYTE), ")", ""], Token::Nested);
    assert_one_token(["<", "ab<", ">"], Token::Grouped);
}

#[test]
fn a_thousand_states_in_a_row() {
    on_small_stack(|| {
        let input = "a".repeat(1_000_999);
        let mut scanner = Counted::lexer(&input);
        assert!(
            scanner
                .by_ref()
                .take(1000)
                .all(|token| token == Ok(Counted::Thousand))
        );
        assert_eq!(
            scanner.next().unwrap().unwrap_err().span(),
            1_000_000..1_000_999
        );
    });
}
