//! The iterator allocates nothing, and `Tokens` is compact.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use lexer_runtime::Lexer;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

// By thread, since tests run side by side.
thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        LIVE_BYTES.set(LIVE_BYTES.get() + layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE_BYTES.set(LIVE_BYTES.get() - layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum Plain {
    #[token("let")]
    Let,
    #[regex("[=;/*]")]
    Sign,
    #[regex(r"[a-zα-ω]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip " ", skip r"/\*(?s:.*?)\*/")]
#[lexer(skip("<", more, push(Text)), skip("[^>]+", mode(Text), more))]
#[allow(clippy::duplicated_attributes, reason = "two rules have `more`")]
enum Rich<'s> {
    #[token(">", mode(Text), pop)]
    Text(&'s str),
    #[regex(r"[a-z]+(?=\()")]
    Call,
    #[regex("[()/*]")]
    Sign,
    #[regex("[0-9]+", |s| s.slice().parse())]
    Byte(u8),
}

/// The numbers of tokens and errors, having checked that finding them took no allocation.
fn count_without_allocating<T, E, I: Iterator<Item = Result<T, E>>>(
    scanner: impl FnOnce() -> I,
) -> (usize, usize) {
    let before = ALLOCATIONS.get();
    let counts = scanner().fold((0, 0), |(tokens, errors), item| match item {
        Ok(_) => (tokens + 1, errors),
        Err(_) => (tokens, errors + 1),
    });
    assert_eq!(ALLOCATIONS.get(), before);
    counts
}

#[test]
fn the_iterator_allocates_nothing() {
    let input = "let αβ = 42; /* note */ ? ".repeat(1000);
    assert_eq!(
        count_without_allocating(|| Plain::lexer(&input)),
        (5000, 1000)
    );
}

#[test]
fn nor_do_modes_callbacks_errors_and_falling_back() {
    let input = "f(<text> 7 300) /* ".repeat(1000);
    assert_eq!(
        count_without_allocating(|| Rich::lexer(&input)),
        (7000, 1000)
    );
}

#[test]
fn tokens_holds_about_ten_bytes_a_token() {
    let sparse = format!("let x = 42; /*{}*/", " note".repeat(40));
    for line in ["let x = 42;", &sparse] {
        for lines in [20, 3_000, 13_200] {
            let input = line.repeat(lines);
            let before = LIVE_BYTES.get();
            let tokens = Plain::tokenize(&input);
            let held = (LIVE_BYTES.get() - before) as f64 / tokens.len() as f64;
            assert_eq!(tokens.len(), 5 * lines);
            assert!(
                (1.0..=10.0).contains(&held),
                "{held} bytes a token for {lines} of {line:?}"
            );
        }
    }
}

#[test]
fn groups_and_closings_allocate_nothing() {
    #[derive(Lexer)]
    #[expect(dead_code, reason = "filling the fields is what counts")]
    enum Said<'s> {
        #[regex("(?<key>[a-z]+)=(?<n>[0-9]+)(?<unit>kB)?", not_after(Pair))]
        Pair {
            key: &'s str,
            n: u8,
            unit: Option<&'s str>,
        },
        #[regex(r"(?<!!)\[(?<level>=*)\[", until = "]{level}]", nested = "[{level}[")]
        Long,
    }
    let level = "=".repeat(100);
    let input = format!("a=1kB[{level}[ [{level}[ ]{level}] ]{level}]b=300[[]]").repeat(100);
    assert_eq!(count_without_allocating(|| Said::lexer(&input)), (300, 100));
}

#[test]
fn a_relexer_stays_small_however_it_is_edited() {
    let mut text = "let answer = 42; /* six sevens */\n".repeat(3_000);
    text.reserve(10);
    let before = LIVE_BYTES.get();
    let mut tokens = lexer_runtime::Relexer::<Plain>::new(&text);
    let per_token = |count: usize| (LIVE_BYTES.get() - before) as usize / count;
    assert!(per_token(tokens.len()) <= 12);
    // Of every twenty lines, one is left.
    for at in (0..150).map(|line| 34 * line) {
        text.replace_range(at..at + 34 * 19, "");
        tokens.edit(&text, at..at + 34 * 19, 0);
    }
    assert!(tokens.len() == 750 && per_token(750) <= 16);
}
