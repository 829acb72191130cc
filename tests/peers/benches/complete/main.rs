//! The complete example lexers on real files, with one scanner for each file: bare, through the
//! cursor and the adapters, and beside the lexers of ruff and oxc.

mod consumers;
mod inputs;
#[path = "../../../bench/benches/support/mod.rs"]
mod support;

#[allow(dead_code, reason = "only the tokens are used")]
#[path = "../../../../lexer-runtime/examples/tokens"]
mod tokens {
    pub mod javascript;
    pub mod python;
    pub mod rust;
}

use consumers::Consumer;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use support::{Result, print_table};

struct Language {
    name: &'static str,
    files: fn() -> Result<Vec<String>>,
    /// The bare scanner is the first.
    consumers: &'static [Consumer],
}

const LANGUAGES: [Language; 3] = [
    Language {
        name: "rust",
        files: inputs::rust,
        consumers: consumers::RUST,
    },
    Language {
        name: "python",
        files: inputs::python,
        consumers: consumers::PYTHON,
    },
    Language {
        name: "javascript",
        files: inputs::javascript,
        consumers: consumers::JAVASCRIPT,
    },
];

fn main() -> ExitCode {
    support::main(|mut arguments| {
        let option = arguments.iter().position(|argument| argument == "--rounds");
        let rounds = match option.map(|at| arguments.split_off(at)) {
            Some(mut rest) => support::count("--rounds", rest.drain(1..).next())?,
            None => 50,
        };
        let mut rows = Vec::new();
        for language in LANGUAGES
            .iter()
            .filter(|language| support::selected(&arguments, language.name))
        {
            rows.extend(race(language, rounds)?);
        }
        if rows.is_empty() {
            return Err("usage: cargo bench -- [rust] [python] [javascript] [--rounds N]".into());
        }
        let header = [
            "Language",
            "Tokens taken by",
            "MB/s",
            "Of the bare scanner",
            "Of the peer",
        ];
        print_table(&format!("Best of {rounds}:"), &header, 2, &rows);
        Ok(())
    })
}

fn race(language: &Language, rounds: usize) -> Result<Vec<Vec<String>>> {
    let (files, consumers) = ((language.files)()?, language.consumers);
    let bytes: usize = files.iter().map(String::len).sum();
    eprintln!("{}: {} files, {bytes} bytes", language.name, files.len());
    let (mut best, mut sums) = (
        vec![Duration::MAX; consumers.len()],
        vec![0; consumers.len()],
    );
    for (turn, consumer) in consumers
        .iter()
        .enumerate()
        .cycle()
        .take(rounds * consumers.len())
    {
        let start = Instant::now();
        sums[turn] = (files.iter()).fold(0, |sum, file| sum ^ (consumer.checksum)(black_box(file)));
        best[turn] = best[turn].min(start.elapsed());
    }
    let differs = |(consumer, sum): &(&Consumer, &u64)| consumer.is_like_bare && **sum != sums[0];
    if let Some((consumer, _)) = consumers.iter().zip(&sums).find(differs) {
        return Err(format!("{}: {} gives other tokens", language.name, consumer.name).into());
    }
    let peer = consumers.iter().position(|consumer| consumer.is_peer);
    let row = |(consumer, time): (&Consumer, &Duration)| {
        let share = |other: usize| format!("{:.2}", best[other].as_secs_f64() / time.as_secs_f64());
        vec![
            language.name.to_owned(),
            consumer.name.to_owned(),
            format!("{:.0}", bytes as f64 / 1e6 / time.as_secs_f64()),
            share(0),
            peer.map_or(String::new(), share),
        ]
    };
    Ok(consumers.iter().zip(&best).map(row).collect())
}
