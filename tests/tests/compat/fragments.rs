//! Options and callbacks that reach the attributes as `macro_rules!` fragments.
#![allow(dead_code, reason = "fields are read through `Debug`")]

use crate::scan;
use lexer_runtime::{Lexer, Scanner};

/// A module whose lexer gets every option as a fragment of one kind, passed through two macros.
macro_rules! by_kind {
    ($($module:ident: $kind:ident),*) => {$(
        mod $module {
            macro_rules! define {
                (
                    $skip:$kind, $modes:$kind, $flag:$kind, $allow:$kind, $case:$kind, $push:$kind,
                    $more:$kind, $mode:$kind, $pop:$kind, $switch:$kind, $rest:$kind
                ) => {
                    #[derive(lexer_runtime::Lexer, Debug)]
                    #[lexer($skip, skip("~", $switch), $flag)]
                    #[cfg_attr(test, lexer($modes, $allow))]
                    enum Token {
                        #[token("if", $case)]
                        If,
                        #[token("<", $push, $more)]
                        #[cfg_attr(test, token(">", $mode, $pop))]
                        Quote,
                        #[token("x", $mode)]
                        Inner,
                        #[lexer($rest)]
                        Other,
                    }
                };
            }
            macro_rules! relay {
                ($a:$kind, $b:$kind, $c:$kind, $d:$kind, $e:$kind, $f:$kind) => {
                    define!(skip(" "), $a, display, $b, $c, $d, more, $e, pop, $f, catch_all);
                };
            }
            relay!(
                modes(Code, Text), allow(unreachable_rule), ignore(case),
                push(Text), mode(Text), switch(Text)
            );

            #[test]
            fn options_keep_their_meaning() {
                assert_eq!(crate::scan::<Token>("IF <> x~x"), "If Quote Other Inner");
                assert_eq!(Token::If.to_string(), "if");
            }
        }
    )*};
}
by_kind!(metas: meta, expressions: expr, patterns: pat, statements: stmt);

#[test]
fn options_with_values() {
    macro_rules! check {
        ($($kind:ident)*) => {$({
            macro_rules! define {
                (
                    $utf8:$kind, $extras:$kind, $error:$kind, $limit:$kind, $digit:$kind,
                    $priority:$kind, $callback:$kind, $name:$kind, $lifetime:$kind, $runtime:$kind
                ) => {
                    #[derive(Lexer, Debug)]
                    #[lexer($utf8, $extras, error(usize, $error), limits($limit))]
                    #[lexer(subpattern $digit, $lifetime, $runtime)]
                    enum Token {
                        #[regex("(?&digit)", $callback, $priority)]
                        #[lexer($name)]
                        Digit(bool),
                        #[regex("[1x]")]
                        One,
                    }
                };
            }
            define!(
                utf8 = false, extras = Vec::<u8>, callback = |s| s.span().end, nesting = 9,
                digit = "[0-9]", priority = 9, callback = |s| s.extras.len() as u8 + 1 < s.slice()[0],
                name = "digit", lifetime = none, crate = ::lexer_runtime
            );
            assert_eq!(scan::<Token>(b"1x"), "Digit(true) One");
            assert!(matches!(Token::lexer(b"?").next(), Some(Err(1))));
            assert_eq!(Token::Digit(true).token_name(), "digit");
        })*};
    }
    check!(meta expr stmt);
}

#[test]
fn fragments_inside_an_option_and_whole_attributes() {
    macro_rules! define {
        (
            $attribute:meta, $regex:path, $key:path, $flag:ty, $case:ty, $shared:ty, $function:path,
            $body:block, $life:lifetime, $alias:item, $nothing:vis, $lint:meta
        ) => {
            #[derive(Lexer, Debug)]
            #[lexer(extras = Option<&$life str>, $alias, $nothing)]
            #[allow($lint)]
            enum Token<$life, N> {
                #[$attribute]
                #[cfg_attr(test, $regex("b", $key = 7, ignore($flag)))]
                #[token("c", $case)]
                Letter(&$life str),
                #[token("d", |s: $shared| s.span().end)]
                #[token("e", $function)]
                #[token("f", |_| $body)]
                Number(N),
                #[token("b", priority = 1)]
                #[token("b", priority = 0)]
                Hidden,
            }
        };
    }
    macro_rules! relay {
        ($case:meta, $life:lifetime) => {
            define!(
                token("a", $case), regex, priority, case, ignore(case), &Scanner<$life, Self>,
                size<u32>, { 6 }, $life, type N = usize;, , deprecated
            );
        };
    }
    relay!(ignore(ascii_case), 'a);
    fn size<'a, T>(_: &mut Scanner<'a, Token<'a, usize>>) -> usize {
        size_of::<T>()
    }
    assert_eq!(
        scan::<Token<usize>>("ABCdef"),
        r#"Letter("A") Letter("B") Letter("C") Number(4) Number(4) Number(6)"#
    );
}

#[test]
fn a_call_that_only_looks_like_an_option_is_a_callback() {
    macro_rules! define {
        ($($text:literal => $callback:expr),*) => {
            #[derive(Lexer, Debug)]
            #[lexer(modes(Code))]
            enum Token { $(#[token($text, $callback)])* Number(u8) }
        };
    }
    const TWO: u8 = 2;
    fn push(number: u8) -> impl Fn(&mut Scanner<Token>) -> u8 {
        move |_| number
    }
    use push as ignore;
    use push as modes;
    define!("a" => push(1), "b" => push(TWO), "c" => ignore(TWO), "d" => modes(4));
    assert_eq!(
        scan::<Token>("abcd"),
        "Number(1) Number(2) Number(2) Number(4)"
    );
}

#[test]
fn an_expression_in_a_callback_stays_whole() {
    macro_rules! define {
        ($sum:expr, $negative:literal, $ty:ty, $pattern:pat) => {
            #[derive(Lexer, Debug)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| { 10 - $sum })]
                #[token("c", |_| $negative.pow(2))]
                #[token("d", |s| { let text: Option<$ty> = Some(s.slice()); text.map(|_| $sum) })]
                #[token("e", |s| match s.span().end as i32 { $negative..=0 => 0, $pattern => 1, _ => 2 })]
                Number(i32),
            }
        };
    }
    define!(1 + 2, -3_i32, &str, 5 | 7);
    assert_eq!(
        scan::<Token>("abcde"),
        "Number(6) Number(7) Number(9) Number(3) Number(1)"
    );
}
