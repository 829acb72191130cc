//! Each mistake gives one error, and the code that uses the lexer gives none.

use lexer_runtime::Lexer;

#[derive(Default)]
struct State {
    lines: usize,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extra = State, eror = String, mode(Code, Text), subpatern digit = "[0-9]")]
enum Token<'s> {
    #[token("\n", |s| s.extras.lines += 1)]
    Line,
    #[regex("(?&digit)+", |s| s.slice().parse().map_err(|_| "too large"), priorty = 3)]
    Number(u8),
    #[regex("[a-z")]
    Name(&'s str),
    #[token("'", psh(Text))]
    Quote,
    #[regex("[+-]")]
    Sign,
    #[regex("[-*]")]
    Bullet,
}

fn main() {
    let mut scanner = Token::lexer("1");
    scanner.set_mode(TokenMode::Text);
    assert_eq!(scanner.next(), Some(Err(String::new())));
    assert_eq!(scanner.extras.lines, 0);
}
