//! The shortcuts on a token's first bytes, on the shapes of automaton that each depends on.

use lexer_runtime::Lexer;

fn lexemes<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
) -> Vec<(Option<T>, &'s str)> {
    T::lexer(text)
        .spanned()
        .map(|(token, span)| (token.ok(), &text[span]))
        .collect()
}

#[test]
fn a_start_state_on_a_cycle_goes_on_from_its_likely_arms() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("([a-z]-)*1")]
        One,
        #[regex("([a-z]-)*2")]
        Two,
        #[regex("([a-z]-)*3")]
        Three,
        #[regex("([a-z]-)*4")]
        Four,
        #[regex("([a-z]-)*5")]
        Five,
    }
    let expected = [
        (Some(Token::Two), "a-b-2"),
        (Some(Token::Five), "5"),
        (None, "c-d"),
        (Some(Token::One), "1"),
    ];
    assert_eq!(lexemes::<Token>("a-b-25c-d1"), expected);
}

#[test]
fn prefixes_and_leading_anchors_still_count_where_they_matter() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[ \n]")]
    enum Token {
        #[regex("[a-zé]+")]
        Name,
        #[regex("(r|br)'[a-z]*'")]
        Raw,
        #[regex("(?m)^#[a-z]+")]
        Directive,
        #[token("#")]
        Hash,
    }
    use Token::{Directive, Hash, Name, Raw};
    let expected = [
        (Some(Directive), "#if"),
        (Some(Name), "brown"),
        (Some(Raw), "br'x'"),
        (Some(Name), "bar"),
        (None, "'"),
        (Some(Hash), "#"),
        (Some(Name), "ré"),
        (Some(Directive), "#r"),
    ];
    assert_eq!(lexemes::<Token>("#if brown br'x' bar' #ré\n#r"), expected);
}

#[test]
fn modes_that_share_a_start_state_each_get_all_of_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Plain, Lines), skip(" ", mode(*)))]
    enum Token {
        #[regex("[a-z]+", mode(*))]
        Name,
        #[token("!", mode(*), switch(Lines))]
        Bang,
        #[regex("(?m)^#", mode(Lines))]
        Heading,
    }
    let expected = [
        (Some(Token::Name), "a"),
        (Some(Token::Bang), "!"),
        (Some(Token::Name), "b"),
        (None, "#"),
        (None, "\n"),
        (Some(Token::Heading), "#"),
    ];
    assert_eq!(lexemes::<Token>("a ! b#\n#"), expected);
}
