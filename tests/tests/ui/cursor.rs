use lexer_runtime::Lexer;

#[derive(Lexer)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

#[derive(Lexer)]
enum NotCopy {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(kind = Kind)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    Borrowing::lexer("").cursor();
    NotCopy::lexer("").cursor();
    Token::lexer("").cursor().eat(Token::A);
}
