use lexer_runtime::Lexer;

#[derive(Lexer)]
#[logos(skip " ", extras = usize)]
enum Token {
    #[token("a", |s| s.extras += 1)]
    A,
    #[error]
    Error,
}

#[derive(Lexer)]
#[lexer(source = [u8])]
enum Bytes {
    #[token(b"\xFF")]
    High,
}

fn main() {
    Token::lexer("a").next();
    Bytes::lexer(b"a").next();
}
