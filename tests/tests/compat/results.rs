//! Every type that a callback may return.

use lexer_runtime::{Filter, FilterResult, Lexer, Skip};

type Fallible<T> = Result<T, &'static str>;
type Filtered<T> = FilterResult<T, &'static str>;

/// Each item of a scan, with errors as their text.
fn items<'s, T>(input: &'s str) -> String
where
    T: Lexer<'s, Source = str, Extras = (), Error = String> + std::fmt::Debug,
{
    let show = |item| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("!{error}"),
    };
    T::lexer(input).map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn for_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String)]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| Some(2))]
        #[token("c", |_| None)]
        #[token("d", |_| Fallible::Ok(3))]
        #[token("e", |_| Fallible::Err("e"))]
        #[token("f", |_| Filter::Emit(4))]
        #[token("g", |_| Filter::Skip)]
        #[token("h", |_| Filtered::Emit(5))]
        #[token("i", |_| Filtered::Skip)]
        #[token("j", |_| Filtered::Error("j"))]
        N(u8),
    }
    assert_eq!(
        items::<Token>("abcdefghij"),
        "N(1) N(2) ! N(3) !e N(4) N(5) !j"
    );
}

#[test]
fn for_a_unit_variant() {
    #[derive(Lexer, Debug)]
    #[lexer(error = String)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| false)]
        #[token("d", |_| Some(()))]
        #[token("e", |_| None)]
        #[token("f", |_| Fallible::Ok(()))]
        #[token("g", |_| Fallible::Err("g"))]
        #[token("h", |_| Filter::Emit(()))]
        #[token("i", |_| Filter::Skip)]
        #[token("j", |_| Filtered::Emit(()))]
        #[token("k", |_| Filtered::Skip)]
        #[token("l", |_| Filtered::Error("l"))]
        #[token("m", |_| Skip)]
        #[token("n", |_| Fallible::Ok(Skip))]
        #[token("o", |_| Fallible::<Skip>::Err("o"))]
        #[token("1", |_| Token::Other)]
        #[token("2", |_| Some(Self::Other))]
        #[token("3", |_| Fallible::Ok(Token::Other))]
        #[token("4", |_| Filter::Emit(Token::Other))]
        #[token("5", |_| Filtered::Emit(Token::Other))]
        #[token("6", |_| Filter::<Token>::Skip)]
        #[token("7", |_| Filtered::<Token>::Error("7"))]
        Unit,
        Other,
    }
    assert_eq!(items::<Token>("abcdefg"), "Unit Unit ! Unit ! Unit !g");
    assert_eq!(items::<Token>("hijklmno"), "Unit Unit !l !o");
    assert_eq!(
        items::<Token>("1234567"),
        "Other Other Other Other Other !7"
    );
}

#[test]
fn for_a_skip_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(error = String)]
    #[lexer(skip("a", |_| ()), skip("b", |_| Skip), skip("c", lexer_runtime::skip))]
    #[lexer(skip("d", |_| Fallible::Ok(())), skip("e", |_| Ok(Skip)), skip("f", |_| Err("f")))]
    enum Token {
        #[token("x")]
        X,
    }
    assert_eq!(items::<Token>("abcdefx"), "!f X");
}
