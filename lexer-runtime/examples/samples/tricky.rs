#!/usr/bin/env run-rust
//! Tokens that are easy to get wrong.

/* A /* nested */ comment, in a café. */
fn longest<'a>(text: &'a str) -> (char, f64) {
    let raw = r#"a "quoted" word"#;
    for r#in in 1..2 {
        println!("{raw} {text} {}", r#in.max(0x1F_u8));
    }
    ('a', 1. + 2.5e-3f64)
}
