//! Lifetimes and type parameters.

use lexer_runtime::Lexer;
use std::str::FromStr;

#[test]
fn type_fixes_a_parameter() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u64, type M = Result<u8, u8>)]
    enum Token<S, N: Copy, M = ()>
    where
        S: Clone,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |s| s.slice().parse())]
        Number(N),
        #[token("!", |s| vec![(s.slice(), Ok(1))])]
        Nested(Vec<(S, M)>),
    }
    let input = String::from("ab12!");
    let expected = [
        Token::Word("ab"),
        Token::Number(12),
        Token::Nested(vec![("!", Ok(1))]),
    ];
    assert!(Token::lexer(&input).eq(expected.map(Ok)));
}

#[test]
fn other_parameters_stay_open() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N: FromStr, const MOST: usize = 2> {
        #[regex("[0-9]+", |s| s.slice().parse().ok().filter(|_| s.slice().len() <= MOST))]
        Number(N),
    }
    assert!(Token::<f32>::lexer("12").eq([Ok(Token::Number(12.0))]));
    assert!(Token::<u8, 1>::lexer("12").all(|token| token.is_err()));
}

#[test]
fn lifetime_names_the_inputs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'input, extras = &'table [&'table str])]
    enum Token<'table, 'input> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[regex("[0-9]", |s| s.extras.get(s.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
    }
    let entry = {
        let input = String::from("a1");
        let mut scanner = Token::lexer_with_extras(&input, &["zero", "one"]);
        assert_eq!(scanner.next(), Some(Ok(Token::Word("a"))));
        let Some(Ok(Token::Entry(entry))) = scanner.next() else {
            panic!("expected an entry")
        };
        entry
    };
    assert_eq!(entry, "one");
}

#[test]
fn with_no_lifetime_of_the_input_tokens_outlive_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("x", |s| s.extras)]
        Label(&'s str),
    }
    let token = Token::lexer_with_extras(&String::from("x"), "label").next();
    assert_eq!(token, Some(Ok(Token::Label("label"))));
}

#[test]
fn extras_borrow_from_the_input_under_any_name() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<&'s str>, skip("[a-z]+", |s| s.extras.push(s.slice())))]
    enum Implicit {}
    #[derive(Lexer)]
    #[lexer(extras = (Option<&'a str>, Option<&'s str>))]
    enum Named<'a> {
        #[regex("[a-z]+", |s| *s.extras.0.insert(*s.extras.1.insert(s.slice())))]
        Word(&'a str),
    }
    let (mut implicit, mut named) = (Implicit::lexer("ab"), Named::lexer("ab"));
    assert!(implicit.next().is_none() && matches!(named.next(), Some(Ok(Named::Word("ab")))));
    assert_eq!(
        (implicit.extras, named.extras),
        (vec!["ab"], (Some("ab"), Some("ab")))
    );
}
