use lexer_runtime::Lexer;

#[derive(Lexer)]
enum Dfa {
    #[token("c")]
    Innocent,
    #[regex("[ab]*a[ab]{30}")]
    Exponential,
}

#[derive(Lexer)]
enum Nfa {
    #[regex("((a{100}){100}){100}")]
    Million,
}

#[derive(Lexer)]
#[lexer(limits(dfa_states = 300))]
enum Work {
    #[regex("x((a?){200}){20}")]
    Ambiguous,
}

#[derive(Lexer)]
#[lexer(limits(nfa_states = 50))]
#[lexer(subpattern a = "abcdefgh", subpattern b = "(?&a)(?&a)(?&a)")]
enum Copies {
    #[regex("(?&b)(?&b)(?&b)")]
    Expanded,
}

#[derive(Lexer)]
#[lexer(limits(nesting = 3))]
enum Nesting {
    #[regex("((((a))))")]
    Deep,
}

#[derive(Lexer)]
#[lexer(limits(dfa_states = 1000000, states = 5))]
enum Unraisable {}

#[derive(Lexer)]
#[lexer(utf8 = false, limits(dfa_states = 500))]
enum Bytes {
    #[regex(r"\w+@\w+")]
    Address,
}

#[derive(Lexer)]
#[lexer(modes(A, B, C), limits(dfa_states = 100))]
enum Modes {
    #[regex("[a-z]*a[a-z]{5}", mode(*))]
    Everywhere,
    #[regex("[a-z]+1", mode(A), switch(B))]
    #[regex("[a-z]+2", mode(B), switch(C))]
    Apart,
}

fn main() {}
