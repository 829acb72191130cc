//! What `indented` costs a parser that backtracks, in callbacks run and in bytes allocated.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use lexer_runtime::{Indented, Layout, Lexer, Role, Scanner};
use std::alloc::{self, GlobalAlloc, System};
use std::cell::Cell;

// By thread, since tests run side by side.
thread_local! {
    static NAMES: Cell<usize> = const { Cell::new(0) };
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: alloc::Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: alloc::Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Lexer, Clone)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+", |_| NAMES.set(NAMES.get() + 1))]
    Name,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

fn indented(input: &str) -> Indented<'_, Token> {
    Token::lexer(input).indented(Layout {
        newline: Token::Newline,
        indent: Token::Indent,
        dedent: Token::Dedent,
        role: |token| match token {
            Token::Open => Role::Open,
            Token::Close => Role::Close,
            _ => Role::Other,
        },
    })
}

const LINES: usize = 20_000;

/// Each line has a name and two brackets, and half of them an indent or a dedent.
fn input() -> String {
    "a()\nb()\n c()\n d()\n".repeat(LINES / 4)
}

#[test]
fn memory_is_as_stated_and_a_second_scan_takes_no_more() {
    let input = input();
    let before = ALLOCATED.get();
    let mut tokens = indented(&input);
    let start = tokens.checkpoint();
    tokens.by_ref().for_each(drop);
    let stated = LINES * 4 * 8 + LINES / 2 * (8 + 24 + size_of::<Token>());
    let first = ALLOCATED.get() - before;
    assert!(first < stated + stated / 20, "{first} for {stated}");

    tokens.restore(start);
    while tokens.next().is_some() {
        let here = tokens.checkpoint();
        tokens.nth(5);
        tokens.restore(here);
    }
    assert_eq!(ALLOCATED.get() - before, first);
}

#[test]
fn a_clone_does_not_copy_the_past() {
    let input = input();
    let mut tokens = indented(&input);
    while tokens.nth(1000).is_some() {
        let before = ALLOCATED.get();
        let _clone = tokens.clone();
        assert!(ALLOCATED.get() - before < 32 * 1024);
    }
}

#[test]
fn a_jump_scans_nothing_however_far_it_goes() {
    for input in [input(), "a ".repeat(LINES)] {
        let mut tokens = indented(&input);
        tokens.next();
        let near = (tokens.checkpoint(), tokens.span().end);
        tokens.nth(LINES - 9);
        let far = (tokens.checkpoint(), tokens.span().end);
        NAMES.set(0);
        for (checkpoint, offset) in [near, far].repeat(50) {
            tokens.restore(checkpoint);
            tokens.nth(3);
            Scanner::restore(&mut tokens, checkpoint);
            tokens.nth(3);
            tokens.seek(offset).unwrap();
            tokens.nth(3);
        }
        assert!((1..=100 * 3 * 4).contains(&NAMES.get()), "{}", NAMES.get());
    }
}
