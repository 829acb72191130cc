use lexer_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", nested = "(")]
    #[token("b", until = "")]
    #[token("c", until = "}")]
    #[token("d", until = "{tag}")]
    #[regex("e(?<hashes>#*)", until = "{hash}")]
    #[token("f", until = "'", nested = "'")]
    #[token("g", until = b"\xFF")]
    #[token("h", until = "É", ignore(case))]
    #[regex("i(?<tag>[a-z])", until = "end{tag}", ignore(ascii_case))]
    #[regex("j(?<a>.)(?<b>.)(?<c>.)(?<d>.)(?<e>.)", until = "{a}{b}{c}{d}{e}")]
    #[token("k", until = 'k')]
    #[token("l", until = "x", until = "y")]
    #[regex("m?", until = "x", after(Text), priority = 9)]
    #[token("n", until = "-", nested = "-<")]
    #[regex("o(?<tag>[a-z])", until = "{tag}", nested = "{tag}<")]
    #[regex(r"/\*", until = r"\*/")]
    Text,
    #[lexer(until = "x")]
    Misplaced,
}

fn main() {}
