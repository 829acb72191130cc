use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text, Code))]
enum Token {
    #[token("a", push(Txt))]
    #[token("b", mode(Comment))]
    #[token("c", push(Text), pop)]
    #[token("d", pop(Text))]
    #[token("e", switch(Code, Text))]
    Rule,
}

#[derive(Lexer)]
enum NoModes {
    #[token("a", push(Text))]
    #[token("b", pop)]
    Rule,
}

fn main() {
    NoModes::lexer("a").mode_depth();
}
