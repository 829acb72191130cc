use lexer_runtime::Lexer;

struct Opaque;

#[derive(Lexer)]
enum Fields<'s> {
    #[regex("a(?<number>[0-9]+)(?<unit>[a-z]+)")]
    Misspelt { numbr: u32, unit: &'s str },
    #[token("b")]
    NoGroups { x: u32, y: u32 },
    #[regex("c(?<x>.)(?<y>.)")]
    Unnamed(char, char),
    #[regex("d(?<x>.)(?=(?<y>.))")]
    InContext { x: char, y: char },
    #[regex("e(?<x>[0-9])?")]
    Optional { x: u8 },
    #[regex("f(?<x>[0-9])?")]
    LoneSlice { x: &'s str },
    #[regex("g(?<x>.)")]
    NotParsed { x: Opaque },
    #[regex("h(?<x>.)(?<y>.)")]
    #[regex("i(?<x>.)")]
    InOneRule { x: char, y: char },
}

#[derive(Lexer)]
#[lexer(error(u8, |_, text| 0))]
enum Closures {
    #[regex("a(?<digits>[0-9]+)", |_, value| 0)]
    Unknown(u8),
    #[regex("b(?<x>.)", |_, (x, y)| 0)]
    Pattern(u8),
    #[regex("c(?<x>.)", |_, x| x.len())]
    NoTuple(usize, usize),
}

#[derive(Lexer)]
enum Ambiguous<'s> {
    #[regex("(?<x>[ab]*)a[ab]{12}[ab]*")]
    Many { x: &'s str },
}

#[derive(Lexer)]
enum NoField {
    #[lexer(catch_all(error))]
    Bad,
}

type Alias = lexer_runtime::LexError;

#[derive(Lexer)]
enum Missed<'s> {
    #[regex("a(?=(?<n>[0-9]))")]
    Ahead { n: u8 },
    #[regex("=(?<name>[a-z]+)")]
    Misspelt { nmae: &'s str },
    #[regex("(?<n>[0-9])b|c(?<n>[0-9])")]
    Twice { n: u8 },
    #[lexer(catch_all)]
    Bad(Alias),
}

fn main() {}
