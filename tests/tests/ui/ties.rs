use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("\n+")]
    Lines,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(b"[\x80-\xFF]", priority = 7)]
    High,
    #[regex(b"\xFF+", priority = 7)]
    Padding,
}

fn main() {}
