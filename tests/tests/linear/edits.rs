//! The cost of an edit follows the damage, and not the length of the text.

use crate::{Ab, C, Keeping, Merging, assert_linear};
use lexer_runtime::__private::take_steps;
use lexer_runtime::{ChunkedText, Editable, Lexer, Relexer};
use std::cell::Cell;

#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"\s+", skip "//.*", modes(Code, Template), extras = u32)]
enum Script {
    #[regex(r"\p{L}+\b")]
    Name,
    #[regex("(?<=[.])[a-z]+", priority = 9)]
    Field,
    #[regex("[.;]")]
    Sign,
    #[token("(", |s| s.extras += 1)]
    #[token(")", |s| s.extras = s.extras.saturating_sub(1))]
    Bracket,
    #[regex("'[^']*'")]
    Quoted,
    #[token("/*", until = "*/")]
    Comment,
    #[token("`", more, push(Template))]
    #[regex("[^` ]+| ", mode(Template), more)]
    #[token("`", mode(Template), pop)]
    Template,
    #[token("<", |s| s.remainder().len() > 1)]
    Curious,
    #[token(">", |s| s.span().start > 0)]
    Placed,
}

/// A text in chunks of 64 bytes, which counts how many were asked for.
struct Rope<'a>(&'a str, Cell<u64>);

impl ChunkedText for Rope<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        self.1.set(self.1.get() + 1);
        let start = offset / 64 * 64;
        (&self.0[start..self.0.len().min(start + 64)], start)
    }
}

/// The steps of typing `new` at the `|` in `marked`, and the bytes of a rope that are read for that.
fn cost<T: Editable<Source = str, Extras: Default>>(marked: &str, new: &str) -> [u64; 2] {
    let (at, edited) = (marked.find('|').unwrap(), marked.replace('|', new));
    let (mut tokens, rope) = (
        Relexer::<T>::new(&marked.replace('|', "")),
        Rope(&edited, 0.into()),
    );
    take_steps();
    tokens.edit(&rope, at..at, new.len());
    [take_steps(), 64 * rope.1.get()]
}

fn code() -> String {
    "say.this('that'); // and more\n".repeat(3_000)
}

#[test]
fn typing_costs_the_same_whatever_lies_around() {
    let (code, long) = (code(), "long ".repeat(20_000));
    let neighbours = [
        code.clone(),
        format!("/*{long}*/"),
        format!("'{long}'"),
        format!("//{long}\n"),
        "// line\n".repeat(10_000),
        " ".repeat(100_000),
    ];
    for (number, neighbour) in neighbours.iter().enumerate() {
        let near = &code[..300];
        let [steps, read] = cost::<Script>(&format!("{neighbour}{near}|{near}{neighbour}"), "x");
        assert!(
            (100..20_000).contains(&steps) && read < 20_000,
            "{number}: {steps}, {read}"
        );
    }
    let [steps, _] = cost::<Script>(&format!("`{long}`{}|{code}", &code[..600]), "x");
    assert!(steps < 5_000, "{steps}");
}

#[test]
fn a_change_of_state_costs_the_text_up_to_where_it_ends() {
    let code = code();
    for (opening, closing) in [("(", ")"), ("/*", "*/")] {
        for changed in [&code[..3_000], &code[..48_000]] {
            let [steps, _] = cost::<Script>(&format!("{code}|{changed}{closing}{code}"), opening);
            Script::lexer(&format!("{opening}{changed}{closing}")).count();
            // A long token is started again on each longer copy of the rope.
            let least = take_steps();
            assert!(
                (least..3 * least + 4_000).contains(&steps),
                "{steps} for {least}"
            );
        }
    }
}

#[test]
fn a_far_callback_is_run_again_without_the_text_between() {
    let code = code();
    let [steps, _] = cost::<Script>(&format!("<{code}|{code}>{code}"), "x");
    assert!((1_000..6_000).contains(&steps), "{steps}");
}

fn build<T: Editable<Source = str, Extras: Default>>(text: &str) -> usize {
    Relexer::<T>::new(text).len()
}

#[test]
fn the_first_scan_is_linear() {
    assert_linear("", "aaaaaaaa", build::<Ab>);
    assert_linear("", "/* a /* ", build::<C>);
    assert_linear("\"", "a long t", build::<C>);
    assert_linear("", "????????", build::<Merging>);
    assert_linear("", "aaaaaaaa", build::<Keeping>);
    assert_linear("/*", "* / * / ", build::<Script>);
    assert_linear("`", "a b c d ", build::<Script>);
}

#[test]
fn many_failed_matches_that_were_typed_one_by_one_are_scanned_again_together() {
    let steps = [8, 32].map(|count| {
        let mut text = "a ".repeat(1_000 * count);
        let mut tokens = Relexer::<C>::new(&text);
        for at in (0..count).rev().map(|number| 2_000 * number) {
            text.insert_str(at, "/* ");
            tokens.edit(&text, at..at, 3);
        }
        take_steps();
        let end = text.len();
        text.push('a');
        tokens.edit(&text, end..end, 1);
        take_steps()
    });
    assert!(steps[1] < 5 * steps[0], "{steps:?}");
}
