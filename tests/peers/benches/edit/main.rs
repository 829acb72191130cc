//! Edits of TypeScript's compiler, followed by a relexer and by tree-sitter.

mod editors;
#[allow(dead_code, reason = "only the tokens are used")]
#[path = "../../../../lexer-runtime/examples/tokens/javascript.rs"]
mod javascript;
#[path = "../../../bench/benches/support/mod.rs"]
mod support;

use editors::{Editor, Parsing, Relexing, Rope, timed};
use javascript::Token;
use lexer_runtime::{Lexer, Relexer};
use std::alloc::{GlobalAlloc, Layout, System};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use support::{Result, print_table, selected};

/// The bytes that are allocated, with the 16 that the allocator is likely to add to each block.
static LIVE: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        LIVE.store(LIVE.load(Relaxed) + layout.size() + 16, Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.store(LIVE.load(Relaxed) - layout.size() - 16, Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const ROWS: [&str; 8] = [
    "The first scan",
    "Typing a letter, median",
    "Typing a letter, 99th percentile",
    "The same median, in the first tenth",
    "Opening a template on line 20",
    "Typing `${` in it, which changes the mode of all the rest",
    "Opening a comment that takes all the rest",
    "Deleting that opening",
];

type Measure = fn(&str, usize) -> Result<[Duration; ROWS.len()]>;

fn main() -> ExitCode {
    support::main(|filters| {
        let text = support::packages::typescript()?;
        let scan = || {
            Token::lexer(&text).spanned().fold(0, |sum, (token, span)| {
                sum ^ (span.end + token.map_or(0, |token| token as usize))
            })
        };
        let full = (0..30).map(|_| timed(scan).1).min().unwrap_or_default();
        let before = LIVE.load(Relaxed);
        let tokens = Relexer::<Token>::new(&text);
        let each = (LIVE.load(Relaxed) - before) as f64 / tokens.len() as f64;
        println!(
            "{} bytes, {} tokens. The iterator takes {}. A relexer has {each:.1} bytes a token.",
            text.len(),
            tokens.len(),
            show(full)
        );
        drop(tokens);

        let (mut header, mut columns) = (vec!["Edit"], Vec::new());
        let contestants: [(_, Measure, _); 3] = [
            ("`String`", measure::<Relexing<String>>, 10),
            ("ropey", measure::<Relexing<Rope>>, 10),
            ("tree-sitter", measure::<Parsing>, 1),
        ];
        for (name, measure, rounds) in contestants {
            if selected(&filters, name) {
                header.push(name);
                columns.push(measure(&text, rounds)?);
            }
        }
        let row = |(row, name): (usize, &str)| {
            let times = columns.iter().map(|times| show(times[row]));
            [name.to_owned()].into_iter().chain(times).collect()
        };
        let rows: Vec<_> = ROWS.into_iter().enumerate().map(row).collect();
        print_table("Times:", &header, 1, &rows);
        Ok(())
    })
}

/// The times of [`ROWS`], each the best of so many rounds.
fn measure<E: Editor>(text: &str, rounds: usize) -> Result<[Duration; ROWS.len()]> {
    let tenth = &text[..text[..text.len() / 10].rfind('\n').unwrap_or(0)];
    let line_20: usize = text.split_inclusive('\n').take(19).map(str::len).sum();
    let mut best = [Duration::MAX; ROWS.len()];
    for _ in 0..rounds {
        let (mut editor, first) = E::open(text);
        let [median, worst] = typing(&mut editor, text);
        let template = editor.replace(line_20..line_20, "`");
        let substitution = editor.replace(line_20 + 1..line_20 + 1, "${");
        if !editor.is_right() {
            return Err("the tokens differ from those of a full scan".into());
        }
        let [small, _] = typing(&mut E::open(tenth).0, tenth);

        // With no `*/` to close it, the comment takes all the rest.
        let mut editor = E::open(&format!(
            "{}{}",
            &text[..line_20],
            without_comments(&text[line_20..])
        ))
        .0;
        let opened = editor.replace(line_20..line_20, "/*");
        let closed = editor.replace(line_20..line_20 + 2, "");
        let times = [
            first,
            median,
            worst,
            small,
            template,
            substitution,
            opened,
            closed,
        ];
        best = std::array::from_fn(|row| best[row].min(times[row]));
    }
    Ok(best)
}

/// `text` with spaces in the place of its block comments, and no other `*/`.
fn without_comments(text: &str) -> String {
    let (mut plain, mut end) = (String::new(), 0);
    for (_, span) in Token::lexer(text).spanned() {
        let skipped = &text[end..span.start];
        match skipped.contains("*/") {
            true => plain.extend(
                skipped
                    .bytes()
                    .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
            ),
            false => plain += skipped,
        }
        plain += &text[span.clone()].replace("*/", "*?");
        end = span.end;
    }
    plain
}

/// The median and the 99th percentile of typing a letter at the end of 200 names, all over the text
/// and in no order. Each is deleted again.
fn typing(editor: &mut impl Editor, text: &str) -> [Duration; 2] {
    const COUNT: usize = 200;
    let names = Token::lexer(text)
        .spanned()
        .filter(|(token, _)| *token == Ok(Token::Name));
    let ends: Vec<usize> = names.map(|(_, span)| span.end).collect();
    let type_at = |turn: usize| {
        let at = ends[turn * 77 % COUNT * ends.len() / COUNT];
        let time = editor.replace(at..at, "x");
        editor.replace(at..at + 1, "");
        time
    };
    let mut times: Vec<_> = (0..COUNT).map(type_at).collect();
    times.sort();
    [times[COUNT / 2], times[COUNT * 99 / 100]]
}

fn show(time: Duration) -> String {
    match time.as_secs_f64() * 1e6 {
        micros if micros < 1e3 => format!("{micros:.1} µs"),
        micros => format!("{:.1} ms", micros / 1e3),
    }
}
