//! `kind = Name`, enums that are their own kinds, and groups.

use lexer_runtime::{HasKind, KindSet, Lexer};

#[derive(Lexer)]
#[lexer(kind = Kind, type S = &str)]
#[expect(dead_code, reason = "only the kinds are read")]
enum Token<S, N: std::str::FromStr> {
    #[regex("[a-z]+")]
    #[lexer(group(Atom, WORDS))]
    Word(S),
    #[regex("(?<n>[0-9]+)")]
    #[lexer(group(Atom))]
    Number { n: N },
    #[lexer(catch_all)]
    Error,
}

#[test]
fn kinds_convert_to_and_from_numbers() {
    let kinds = Token::<&str, u8>::lexer("a1?").map(|token| token.unwrap().kind());
    assert!(kinds.map(u16::from).eq(0..3));
    assert_eq!(
        [0_u16, 2, 3].map(Kind::try_from),
        [Ok(Kind::Word), Ok(Kind::Error), Err(3)]
    );
}

#[test]
fn groups_are_constant_sets() {
    const ATOMS: KindSet<Kind> = Kind::Atom;
    assert_eq!(
        [Kind::Word, Kind::Number, Kind::Error].map(|kind| ATOMS.contains(kind)),
        [true, true, false]
    );
    assert_eq!(format!("{:?}", Kind::WORDS), r#"{"Word"}"#);
}

#[test]
fn an_enum_of_many_variants_with_its_own_numbers_is_its_own_kind() {
    macro_rules! many {
        ($($name:ident)*) => {
            #[derive(Lexer, Clone, Copy)]
            #[expect(dead_code, reason = "they only take up numbers")]
            enum Many {
                #[token("a")] #[lexer(group(Ends))] First = 1000,
                $($name,)*
                #[token("z")] #[lexer(group(Ends))] Last,
                #[token("?")] Other = 5,
            }
        };
    }
    many!(A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
          D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
          G0 G1 G2 G3 G4 G5 G6 G7 G8 G9);
    let mut tokens = Many::lexer("az?").cursor();
    assert!(tokens.eat(Many::Ends) && tokens.eat(Many::Ends));
    let error = tokens.expect(Many::Ends).map(drop).unwrap_err();
    assert_eq!(error.to_string(), "expected `a` or `z`, found `?`");
}

#[test]
fn an_enums_own_method_named_kind_still_wins() {
    #[derive(Lexer, Clone, Copy)]
    enum Own {
        #[token("a")]
        A,
    }
    impl Own {
        fn kind(&self) -> u8 {
            7
        }
    }
    assert_eq!(Own::lexer("a").next().unwrap().unwrap().kind(), 7);
}
