use lexer_runtime::{Lexer, Scanner};

#[derive(Lexer)]
#[lexer(skip(" ", |s| s.slice().len()))]
enum WrongResult {
    #[token("a", |s| s.slice())]
    Field(u64),
    #[token("b", |s| s.slice().len())]
    Unit,
    #[token("c", |_| Err::<u8, String>(String::new()))]
    ErrorType(u8),
    #[token("d", text)]
    Function(u8),
    #[token("e")]
    NoCallback(String),
}

fn text(_: &mut Scanner<WrongResult>) -> String {
    String::new()
}

#[derive(Lexer)]
enum Inside {
    #[token("a", |s| s.slise().len())]
    #[token("b", |s| { let len: usize = s.slice(); len })]
    #[token("c", missing)]
    #[token("d", takes_text)]
    #[token("e", takes_nothing)]
    #[token("g", LENGTH)]
    Length(usize),
}

const LENGTH: usize = 1;

fn takes_text(text: &str) -> usize {
    text.len()
}

fn takes_nothing() -> usize {
    0
}

#[derive(Clone, Debug, PartialEq)]
struct Fault;

#[derive(Lexer)]
#[lexer(error = Fault)]
enum NoDefault {}

#[derive(Lexer)]
#[lexer(error(Fault, |s| s.span()))]
enum WrongError {}

#[derive(Default, Debug, PartialEq)]
struct Unique;

#[derive(Lexer)]
#[lexer(error = Unique)]
enum NotClone {}

fn main() {}
