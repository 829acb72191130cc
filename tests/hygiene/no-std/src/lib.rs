//! A lexer with neither `std` nor `alloc`. This build fails if either is linked, for a second panic
//! handler or for want of an allocator:
//!
//! ```sh
//! cargo rustc -p lexer-no-std --crate-type staticlib -- --cfg bare -C panic=abort
//! ```
#![no_std]

use lexer_runtime::{LexError, Lexer};

#[derive(Lexer)]
#[lexer(modes(Code, Comment), skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |s| s.slice().parse())]
    Number(u32),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[token("(", mode(*), push(Comment))]
    #[token(")", mode(Comment), pop)]
    #[regex("[^()]+", mode(Comment), more)]
    Comment,
}

/// The sum of the numbers in `text`, outside its nested comments.
pub fn sum(text: &str) -> Result<u32, LexError> {
    Token::lexer(text).try_fold(0, |sum, token| match token? {
        Token::Number(number) => Ok(sum + number),
        Token::Name | Token::Comment => Ok(sum),
    })
}

#[cfg(bare)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

#[test]
fn sums() {
    assert_eq!(sum("1 é (2 (3) 4) 5"), Ok(6));
}
