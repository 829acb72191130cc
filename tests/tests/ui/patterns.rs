use lexer_runtime::Lexer;

#[derive(Lexer)]
enum BadRegex {
    #[regex("[a-z]+(")]
    Unclosed,
    #[regex(r"é\p{Klingon}")]
    Property,
    #[regex("[z-a]")]
    Range,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex("{")]
    Brace,
}

#[derive(Lexer)]
#[lexer(skip " *")]
enum Empty {
    #[token("")]
    Literal,
    #[regex("a|b?")]
    Alternative,
    #[regex(r"\b")]
    Anchor,
}

#[derive(Lexer)]
enum SplitCharacter {
    #[token(b"\xFF")]
    Byte,
    #[regex("a(?-u:.)")]
    Any,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(subpattern list = r"\((?&item)*\)", subpattern item = "x|(?&list)")]
#[lexer(subpattern broken = "[a")]
enum Subpatterns {
    #[regex("(?&digits)+")]
    Unknown,
    #[regex("(?&digit")]
    Unclosed,
    #[regex("(?&broken)")]
    #[regex("(?&list)")]
    NoSecondError,
}

fn main() {}
