use lexer_runtime::Lexer;

#[derive(Lexer)]
enum Last {
    #[token("a", after(Nmae))]
    #[token("b", not_after(Comment))]
    #[token("c", after(Name), after(Name))]
    #[token("d", notafter(Name))]
    Name,
    #[token("#")]
    #[lexer(trivia)]
    Comment,
    #[token("e")]
    #[lexer(group(Name), trivia = true)]
    Clash,
}

#[derive(Lexer)]
#[lexer(subpattern word = "ab", subpattern digit = "[0-9]", subpattern round = "[x(?&round)]")]
enum Patterns {
    #[regex("(?<=a+)b")]
    #[regex("(?=a*c)a")]
    #[regex("(?=(?=(?=(?=d))))d")]
    #[regex("[(?&word)]")]
    #[regex("[(?&digit)-z]")]
    #[regex("[(?&letter)]")]
    Wrong,
}

#[derive(Lexer)]
#[lexer(modes(First, Second))]
enum Empty {
    #[regex(r"\n|\z")]
    #[regex("a*", push(Second))]
    #[token("b", pop(never))]
    #[token("c", push(Second, First))]
    #[token("d", pop, push(Second))]
    Wrong,
}

#[derive(Lexer)]
#[lexer(reject("a"), reject "b", reject("c", "no", |_| ()), reject("d", "no", more))]
#[lexer(ignore(case), ignore(none))]
enum Rejects {}

#[derive(Lexer)]
#[lexer(kind, kind = "Kind", kind = First, kind = Second)]
enum Kinds {}

#[derive(Lexer)]
#[lexer(reject("r", "no", until("b")))]
enum Misread {
    #[token("a", |_| (), peeks)]
    #[token("b", |_| (), after(Misread::A))]
    #[token("c", |_| (), always)]
    #[token("d", |_| (), trivia)]
    #[token("e", |_| (), group(G))]
    #[token("f", |_| (), reject("x"))]
    #[token("g", nested("b"), |_| ())]
    #[token("h", after(End))]
    A,
    #[lexer(end)]
    End,
}

fn main() {}
