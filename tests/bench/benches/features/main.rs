//! What a grammar pays for saying a thing, beside the same tokens had without the feature.

mod after;
mod closings;
mod groups;
#[path = "../support/mod.rs"]
mod support;

use lexer_bench_common::{ERROR, mix};
use lexer_runtime::Lexer;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use support::{Result, print_table};

const USAGE: &str = "usage: cargo bench -p lexer-bench --bench features -- [--rounds N]";

/// One text, and two lexers that give it the same tokens.
struct Race {
    feature: &'static str,
    rival: &'static str,
    text: String,
    /// With the feature, and without. Each gives a checksum.
    lexers: [fn(&str) -> u64; 2],
}

/// A token as a number that depends on its kind and on all its fields.
trait Summed {
    fn sum(&self) -> u64;
}

#[inline(always)]
fn checksum<'s, Token: Lexer<'s, Source = str, Extras = ()> + Summed>(text: &'s str) -> u64 {
    let (mut scanner, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = scanner.next() {
        let span = scanner.span();
        sum = mix(
            sum,
            token.map_or(ERROR, |token| token.sum()),
            span.start,
            span.end,
        );
    }
    sum
}

fn main() -> ExitCode {
    support::main(|arguments| match &arguments[..] {
        [] => run(100),
        [option, value] if option == "--rounds" => {
            run(support::count(option, Some(value.clone()))?)
        }
        _ => Err(format!("unknown arguments {arguments:?}\n{USAGE}").into()),
    })
}

fn run(rounds: usize) -> Result<()> {
    let c = support::packages::sqlite()?;
    let (closings, groups) = (closings::races(&c), groups::races());
    let mut rows = Vec::new();
    for race in closings.into_iter().chain(groups).chain(after::races(&c)) {
        let (mut best, mut sums) = ([Duration::MAX; 2], [0; 2]);
        for turn in (0..2).cycle().take(2 * rounds) {
            let start = Instant::now();
            sums[turn] = race.lexers[turn](black_box(&race.text));
            best[turn] = best[turn].min(start.elapsed());
        }
        if sums[0] != sums[1] {
            return Err(format!("{}: the tokens differ", race.feature).into());
        }
        let [with, without] = best.map(|time| race.text.len() as f64 / 1e6 / time.as_secs_f64());
        rows.push(vec![
            race.feature.to_owned(),
            race.rival.to_owned(),
            format!("{with:.0}"),
            format!("{without:.0}"),
            format!("{:.2}", with / without),
        ]);
    }
    let title = format!("With a feature and without it, in MB/s (best of {rounds}):");
    print_table(
        &title,
        &["Feature", "In its place", "With", "Without", "Ratio"],
        2,
        &rows,
    );
    Ok(())
}
