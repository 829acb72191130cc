//! Groups in fields and in callbacks.

use crate::support::{scan, tokens};
use lexer_runtime::{ErrorKind, Lexer, Scanner, Span};
use std::net::Ipv4Addr;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Value<'s> {
    #[regex("(?<n>0|[1-9][0-9]*)(?<unit>kB|MB)?")]
    Size { n: u16, unit: Option<&'s str> },
    #[regex("(?<hour>[0-9]{2}):(?<minute>[0-9]{2})(?::(?<second>[0-9]{2}))?")]
    Time {
        hour: u8,
        minute: u8,
        second: Option<u8>,
    },
    #[regex(r"(?<key>\p{L}+)=(?<value>[^ ]*)")]
    Pair { key: &'s str, value: Span },
    #[regex(r#""(?<text>[^"]*)""#)]
    #[regex("'[^']*'")]
    Quoted { text: &'s str },
    #[regex("@(?<host>[0-9.]+):(?<port>[0-9]+)")]
    #[regex("@(?<host>[0-9.]+)")]
    Address { host: Ipv4Addr, port: Option<u16> },
    #[regex(r"\$(?<type>[a-z]+)")]
    Owned { r#type: String },
    #[regex("%(?<inner>[a-z]+)")]
    Unnamed(&'s str),
}

#[test]
fn fields_take_the_groups_of_their_names() {
    use Value::*;
    let host = Ipv4Addr::LOCALHOST;
    assert_eq!(
        tokens("12kB 7 09:30 23:59:58 größe=1é \"a b\" 'c' @127.0.0.1:80 @127.0.0.1 $x %y k="),
        [
            Size {
                n: 12,
                unit: Some("kB")
            },
            Size { n: 7, unit: None },
            Time {
                hour: 9,
                minute: 30,
                second: None
            },
            Time {
                hour: 23,
                minute: 59,
                second: Some(58)
            },
            Pair {
                key: "größe",
                value: 30..33
            },
            Quoted { text: "a b" },
            Quoted { text: "'c'" },
            Address {
                host,
                port: Some(80)
            },
            Address { host, port: None },
            Owned { r#type: "x".into() },
            Unnamed("%y"),
            Pair {
                key: "k",
                value: 77..77
            },
        ]
        .map(Ok)
    );
}

#[test]
fn a_field_that_does_not_parse_is_the_error_of_the_whole_match() {
    let errors = scan::<Value>("70000MB @1.2")
        .into_iter()
        .map(|(token, _)| token.unwrap_err());
    let errors: Vec<_> = errors.map(|error| (error.kind(), error.span())).collect();
    assert_eq!(
        errors,
        [
            (ErrorKind::InvalidInteger, 0..7),
            (ErrorKind::InvalidAddress, 8..12)
        ]
    );
}

#[derive(Debug, PartialEq)]
struct Even;

impl std::str::FromStr for Even {
    type Err = std::fmt::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.ends_with(['0', '2'])
            .then_some(Self)
            .ok_or(std::fmt::Error)
    }
}

#[test]
fn bytes_are_parsed_if_they_are_text_and_a_foreign_error_rejects() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(b"<(?<raw>[^|]*)\\|(?<even>[^>]*)>")]
        Cell { raw: &'s [u8], even: Even },
        #[regex(r"(?<first>\w+) (?<second>\w+) (?<third>\w+);")]
        Words {
            first: String,
            second: String,
            third: String,
        },
    }
    let [first, second, third] = ["é", "日本", "x𐐀"].map(String::from);
    assert_eq!(
        tokens::<Token>(b"<\xFF|2><|1><|\xFF>"),
        [
            Ok(Token::Cell {
                raw: b"\xFF",
                even: Even
            }),
            Err(ErrorKind::Rejected),
            Err(ErrorKind::InvalidUtf8)
        ]
    );
    assert_eq!(
        tokens("é 日本 x𐐀;".as_bytes()),
        [Ok(Token::Words {
            first,
            second,
            third
        })]
    );
}

#[test]
fn closures_take_groups_and_fill_fields_with_tuples() {
    fn ends<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> (usize, usize) {
        (scanner.span().start, scanner.span().end)
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", extras = u8, skip("!(?<n>[0-9])", |s, n: u8| s.extras += n))]
    enum Token<'s> {
        #[regex("#(?<digits>[0-9a-f]+)", |_, digits| u32::from_str_radix(digits, 16))]
        Color(u32),
        #[regex("(?<a>[0-9]+)x(?<b>[0-9]+)?", |s: &Scanner<'s, Self>, b: Option<u8>, mut a: u8| { a += s.extras; (a, b) })]
        Area(u8, Option<u8>),
        #[regex("(?<sign>-)?(?<name>[g-w]+)", |_, name, sign| sign.is_none().then_some((name, name.len())))]
        Name { name: &'s str, len: usize },
        #[token("..", ends)]
        Place(usize, usize),
    }
    use Token::*;
    assert_eq!(
        tokens("#ff 2x3 !5 4x hi -hi .. 300x"),
        [
            Ok(Color(255)),
            Ok(Area(2, Some(3))),
            Ok(Area(9, None)),
            Ok(Name { name: "hi", len: 2 }),
            Err(ErrorKind::Rejected),
            Ok(Place(21, 23)),
            Err(ErrorKind::InvalidInteger),
        ]
    );
}

#[test]
fn a_group_has_the_text_that_the_preferred_match_of_the_lexeme_gives_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern word = "(?<a>[a-z]+)")]
    enum Token<'s> {
        #[regex("1(?<a>[a-z=]*)=(?<b>[a-z=]*)")]
        #[regex("2(?<a>[a-z=]*?)=(?<b>[a-z=]*);")]
        #[regex("3(?<a>x|xy)(?<b>yz|z?)")]
        #[regex("4(?:(?<a>x)|(?<b>y))+")]
        #[regex("5(?&word),(?&word)")]
        #[regex(r"6(?:(?<a>x)(?=\.\.)|(?<b>x))")]
        #[regex(r"7[a-z]*?(?<=q)(?<a>[a-z]*)\b")]
        Split {
            a: Option<&'s str>,
            b: Option<&'s str>,
        },
        #[token(".")]
        Dot,
    }
    let splits = tokens("1a=b=c 2a=b=c; 3xyz 3xy 4xyy 4y 5ab,cd 6x.. 6x. 7aqbqc").into_iter();
    let splits = splits.filter_map(|token| match token.unwrap() {
        Token::Split { a, b } => Some([a, b].map(|group| group.unwrap_or("-")).join(" ")),
        Token::Dot => None,
    });
    assert_eq!(
        splits.collect::<Vec<_>>(),
        [
            "a=b c", "a b=c", "x yz", "xy ", "x y", "- y", "cd -", "x -", "- x", "bqc -"
        ]
    );
}

#[test]
fn a_lone_slice_gets_the_whole_token_if_its_group_takes_no_part() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(allow(optional_group), skip("-", more))]
    enum Token<'s> {
        #[regex("a(?<tail>b+)?")]
        Word { tail: &'s str },
    }
    assert_eq!(
        tokens("-abb-a"),
        ["bb", "-a"].map(|tail| Ok(Token::Word { tail }))
    );
}

#[test]
fn many_states_and_generic_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N: std::str::FromStr> {
        #[regex("[a-z]{1,40}(?<n>[0-9]+)[a-z]*;")]
        Counted { n: N },
    }
    let all: Vec<_> = Token::<u8>::lexer("abcdefghijklmnopqrstuvwxyzabcdefghi12x;a999;").collect();
    assert_eq!(all[0], Ok(Token::Counted { n: 12 }));
    assert_eq!(all[1].as_ref().unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn the_group_of_a_subpattern_that_is_used_twice_has_its_last_use() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern number = "(?<n>[0-9]+)")]
    enum Token {
        #[regex("(?&number)(?:-(?&number))?;")]
        Range { n: u8 },
    }
    assert_eq!(tokens("1-23;4;"), [23, 4].map(|n| Ok(Token::Range { n })));
}
