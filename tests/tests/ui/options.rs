use lexer_runtime::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[lexer(skp " ")]
#[lexer(colour = "red")]
#[lexer(skip = " ")]
#[lexer(utf8 = "no")]
#[lexer(extras = u8, extras = u16)]
#[lexer(ordered = true)]
#[lexer(crate = "lexer_runtime")]
#[lexer(catch_all)]
#[lexer(priority = 3)]
#[lexer(allow(unreachable_rules))]
#[regex(" +")]
enum OnTheEnum {}

#[derive(Lexer)]
enum OnRules {
    #[token("a", priorty = 3)]
    #[token("b", priority = -1)]
    #[token("c", ignore(caps))]
    #[token("d", "e")]
    #[token("f" priority = 3)]
    #[token('g')]
    #[token]
    #[token = "h"]
    #[token("i", |_| (), |_| ())]
    #[token("j", || ())]
    Rule,
    #[token("k")]
    #[lexer(nmae = "kay")]
    #[lexer(skip " ")]
    Options,
    #[token("l")]
    Pair(u8, u8),
    #[lexer(end)]
    End(u8),
    #[lexer(catch_all)]
    Unknown,
    #[lexer(catch_all)]
    Other,
}

#[derive(Lexer)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    #[token("b")]
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, type U = u8)]
enum Parameters<'a> {
    #[token("a")]
    A(&'a str),
}

fn main() {}
