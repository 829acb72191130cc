//! Changes of mode that an error does not stop, that stay put, and that go two ways.

use crate::support::spelt;
use lexer_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Text, Tail))]
enum Token {
    #[token("'", push(Text))]
    Open,
    #[token("!", |_| false, push(Text))]
    #[token("?", |_| false, push(Text, always))]
    #[token("'", mode(Text), |_| false, pop(always))]
    Bad,
    #[token("}", mode(*), pop(if_any))]
    Close,
    #[token("`", switch(Tail), push(Text))]
    Both,
    #[token("x")]
    InCode,
    #[token("x", mode(Text))]
    InText,
    #[token("x", mode(Tail))]
    InTail,
}

#[test]
fn always_changes_the_mode_after_an_error() {
    assert_eq!(spelt::<Token>("''x"), "Open(') Rejected(') InCode(x)");
    assert_eq!(
        spelt::<Token>("!x?x"),
        "Rejected(!) InCode(x) Rejected(?) InText(x)"
    );
}

#[test]
fn pop_if_any_stays_put_on_an_empty_stack() {
    assert_eq!(
        spelt::<Token>("'}}x"),
        "Open(') Close(}) Close(}) InCode(x)"
    );
}

#[test]
fn switch_with_push_comes_back_to_the_mode_switched_to() {
    assert_eq!(
        spelt::<Token>("`x}x}x"),
        "Both(`) InText(x) Close(}) InTail(x) Close(}) InTail(x)"
    );
}

#[test]
fn the_options_can_come_as_fragments() {
    macro_rules! lexer {
        ($($option:expr),*; $($meta:meta),*) => {
            #[derive(Lexer, Debug)]
            #[lexer(modes(Only))]
            enum Token {
                #[token("a")]
                #[lexer(group(LETTERS))]
                A,
                #[token("(", $($option),*)]
                #[token("[", $($meta),*)]
                Pair,
            }
        };
    }
    lexer!(until = ")", after(LETTERS), pop(if_any); until = "]", not_after(A), push(Only, always), ignore(none));
    assert_eq!(
        spelt::<Token>("a()[]("),
        "A(a) Pair(()) Pair([]) Unmatched(()"
    );
}
