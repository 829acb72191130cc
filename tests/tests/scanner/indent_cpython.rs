//! Generated layouts, against the tokenizer of CPython's compiler. It needs `python3`, 3.11 or later.

use crate::indent::shape;
use lexer_oracle::Rng;
use std::io::Write;
use std::process::{Command, Stdio};

/// Statements from `s` to `e`, with whatever can stand before, between and inside them.
pub fn program(rng: &mut Rng, lines: usize) -> String {
    const STEPS: &[&str] = &[" ", "  ", "    ", "        ", "\t", " \t", "\t "];
    let space = |rng: &mut Rng| rng.pick(&["", "", " ", "   ", "\t", "\x0C", " \x0C "]);
    let ends = rng.pick(&[&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r\n"]]);
    let (mut text, mut margins) = (String::from("s(a).e"), vec![String::new()]);
    for _ in 0..lines {
        text += &[space(rng), rng.pick(&["", "", "# (", "#\\"]), "\n"].concat();
        while rng.chance(20) {
            text += &[space(rng), rng.pick(&["\n", "# a\n", "\\\n\n", "\\\n #\n"])].concat();
        }
        match rng.below(3) {
            0 => margins.push(margins[margins.len() - 1].clone() + rng.pick(STEPS)),
            1 => margins.truncate(rng.within(1..=margins.len())),
            _ => {}
        }
        let margin = &margins[margins.len() - 1];
        while rng.chance(15) {
            text += rng.pick(&["\\\n", " \x0C", " \x0C\\\n"]);
        }
        text += &match rng.below(30) {
            0 => rng.pick(STEPS).into(),
            1 => margin.replace('\t', "        "),
            _ => margin.clone(),
        };
        while rng.chance(15) {
            text += &["\\\n", if margin.is_empty() { "" } else { space(rng) }].concat();
        }
        text += "s";
        for _ in 0..rng.below(3) {
            let part = rng.pick(&[
                "(a)",
                "(\n_a\n_)",
                "((a # )\n\n_)\\\n_)",
                "\\\n_",
                "('\\\n_')",
            ]);
            text += &part.replace('_', space(rng));
        }
        text += ".e";
    }
    text += rng.pick(&["", "\n", "\n  ", "\n\t# a", " \n\n", "\n \\\n\n"]);
    let pieces = text.split_inclusive('\n');
    pieces
        .map(|line| line.replace('\n', rng.pick(ends)))
        .collect()
}

/// The shape as the script prints it: up to the first error, with a quote for each string.
fn outline(program: &str) -> String {
    let shape = shape(program);
    let shape = shape.split_inclusive(['D', 'T']).next().unwrap();
    shape.split('\'').step_by(2).collect::<Vec<_>>().join("'")
}

#[test]
fn generated_layouts_are_as_in_cpython() {
    let programs: Vec<_> = (0..5000)
        .map(|seed| program(&mut Rng::new(seed), seed as usize % 12))
        .collect();
    let mut python = Command::new("python3")
        .args(["-c", include_str!("cpython.py")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("this test needs `python3`, 3.11 or later, on the path");
    let input = programs.join("\0");
    let written = python.stdin.take().unwrap().write_all(input.as_bytes());
    let output = python.wait_with_output().unwrap();
    assert!(written.is_ok() && output.status.success());

    let expected = String::from_utf8(output.stdout).unwrap();
    assert_eq!(expected.lines().count(), programs.len());
    for (program, expected) in programs.iter().zip(expected.lines()) {
        assert_eq!(outline(program), expected, "{program:?}");
    }
    for verdict in ['$', 'D', 'T'] {
        assert!(expected.matches(verdict).count() > 100, "few {verdict}");
    }
}
