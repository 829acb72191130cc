//! Nothing here can name `lexer_runtime`.
#![cfg(test)]

use lexing::Lexer;

mod reexport {
    pub(crate) use lexing as runtime;
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(crate = lexing, modes(Only), display)]
enum Token<'a> {
    #[regex(r"\w+\b", |s| s.slice(), push(Only))]
    Word(&'a str),
}

macro_rules! from_a_macro {
    () => {
        // `gen` is a keyword in the edition of the derive, but not in this one.
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(crate = $crate::reexport::runtime)]
        enum Reexported {
            #[token("1", |s| s.slice().parse())]
            One { gen: u8 },
        }
    };
}

from_a_macro!();

#[test]
fn scans() {
    assert!(Token::lexer("é").eq([Ok(Token::Word("é"))]));
    assert!(Reexported::lexer("1").eq([Ok(Reexported::One { gen: 1 })]));
}
