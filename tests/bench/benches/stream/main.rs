//! The streaming benchmark: a `Reader` over 5 GiB, beside a scanner over the same text in memory.
//!
//! The stream repeats one block, which stands for the text in memory too. The contestants take turns
//! every few blocks, so that a change in the machine's speed falls on all alike.

#[path = "../support/mod.rs"]
mod support;
mod text;

#[allow(dead_code, reason = "its loops serve the run-time table")]
#[allow(clippy::duplicated_attributes)]
mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

use c::Token;
use lexer_bench_common::{ERROR, mix};
use lexer_runtime::{LexError, Lexer, Reader};
use std::fs;
use std::hint::black_box;
use std::ops::Range;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use support::{Result, print_table};
use text::Repeated;

const USAGE: &str = "usage: cargo bench -p lexer-bench --bench stream -- [--mib N]";
const MIB: u64 = 1 << 20;
const BLOCKS_A_TURN: u64 = 16;

type Stream<'a> = Reader<Token, Repeated<'a>>;

fn main() -> ExitCode {
    support::main(|arguments| match &arguments[..] {
        [] => run(5 * 1024 * MIB),
        [option, value] if option == "--mib" => {
            run((support::count(option, Some(value.clone()))? as u64).saturating_mul(MIB))
        }
        _ => Err(format!("unknown arguments {arguments:?}\n{USAGE}").into()),
    })
}

fn run(least_bytes: u64) -> Result<()> {
    let block = text::block(2 * MIB as usize);
    let length = block.len() as u64;
    let blocks = least_bytes.div_ceil(length);
    let [mut batched, mut iterated] = [(); 2].map(|()| Stream::new(Repeated::new(&block, blocks)));
    let mut sums = [0; 3];
    let mut times = [Duration::ZERO; 3];
    for first in (0..blocks).step_by(BLOCKS_A_TURN as usize) {
        let last = blocks.min(first + BLOCKS_A_TURN);
        let start = Instant::now();
        for index in first..last {
            sums[0] = in_memory(black_box(&block), index * length, sums[0]);
        }
        times[0] += start.elapsed();
        let start = Instant::now();
        sums[1] = by_batch(&mut batched, last * length, sums[1])?;
        times[1] += start.elapsed();
        let start = Instant::now();
        sums[2] = by_token(&mut iterated, last * length, sums[2])?;
        times[2] += start.elapsed();
    }
    if sums != [sums[0]; 3] {
        return Err(format!("the tokens differ: their checksums are {sums:?}").into());
    }

    let bytes = (blocks * length) as f64;
    let labels = [
        "`Scanner`, in memory",
        "`Reader`, by batch",
        "`Reader`, as an iterator",
    ];
    let row = |(label, time): (&str, Duration)| {
        let speed = bytes / 1e6 / time.as_secs_f64();
        vec![
            label.into(),
            format!("{speed:.0}"),
            format!("{:.2}", times[0].div_duration_f64(time)),
        ]
    };
    print_table(
        &format!("{:.2} GiB of generated C:", bytes / (1024 * MIB) as f64),
        &["Scanned by", "MB/s", "Ratio"],
        1,
        &labels.into_iter().zip(times).map(row).collect::<Vec<_>>(),
    );
    match peak_kib() {
        Some(peak) => println!(
            "\nPeak memory of the process, with both readers and the 2 MiB block: {:.1} MiB",
            peak / 1024.0
        ),
        None => eprintln!("note: leaving out peak memory, which needs /proc/self/status"),
    }
    Ok(())
}

#[inline(always)]
fn add(sum: u64, token: std::result::Result<Token, LexError>, span: Range<u64>) -> u64 {
    mix(
        sum,
        token.as_ref().map_or(ERROR, c::kind),
        span.start as usize,
        span.end as usize,
    )
}

#[inline(never)]
fn in_memory(block: &str, offset: u64, mut sum: u64) -> u64 {
    for (token, span) in Token::lexer(block).spanned() {
        sum = add(
            sum,
            token,
            offset + span.start as u64..offset + span.end as u64,
        );
    }
    sum
}

/// Scans until a token starts past `stop`, or the stream ends.
#[inline(never)]
fn by_batch(stream: &mut Stream, stop: u64, mut sum: u64) -> Result<u64> {
    while let Some(mut batch) = stream.fill()? {
        for (token, span) in &mut batch {
            sum = add(sum, token, span);
        }
        if batch.span().start > stop {
            break;
        }
    }
    Ok(sum)
}

/// As [`by_batch`].
#[inline(never)]
fn by_token(stream: &mut Stream, stop: u64, mut sum: u64) -> Result<u64> {
    for item in stream {
        let (token, span) = item?;
        let start = span.start;
        sum = add(sum, token, span);
        if start > stop {
            break;
        }
    }
    Ok(sum)
}

/// The most memory that was ever resident.
fn peak_kib() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok()
}
