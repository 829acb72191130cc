//! The run-time table: our lexers beside logos, re2c, flex and rustc's lexer, on real text.

mod chart;
mod contest;
mod generators;
mod rustc;
#[path = "../support/mod.rs"]
mod support;
mod workloads;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use contest::{Outcome, Speeds};
use generators::Generator;
use std::path::{self, PathBuf};
use std::process::ExitCode;
use std::{fs, thread};
use support::{Result, print_table};

const USAGE: &str = "\
usage: cargo bench -p lexer-bench [--profile dev] -- [FILTER].. [PATH].. [--rounds N] [--svg FILE]
  FILTER      run only the workloads whose names contain it, such as `c:` or `json`
  PATH        also scan this file, or those in this directory; it must contain a slash
  --rounds N  take the best of N passes
  --svg FILE  draw the ratios to logos as a bar chart
Relative paths start at the workspace's root.";

const OPTIMISED: bool = !cfg!(debug_assertions);

struct Options {
    filters: Vec<String>,
    paths: Vec<PathBuf>,
    rounds: usize,
    svg: Option<PathBuf>,
}

fn main() -> ExitCode {
    support::main(|arguments| {
        let options = parse(arguments)?;
        // Unoptimised, logos takes stack in proportion to a token's length.
        let thread = thread::Builder::new().stack_size(1 << 30);
        thread
            .spawn(move || run(&options))?
            .join()
            .map_err(|_| "the benchmark panicked")?
    })
}

fn parse(arguments: Vec<String>) -> Result<Options> {
    let rounds = if OPTIMISED { 25 } else { 3 };
    let mut options = Options {
        filters: Vec::new(),
        paths: Vec::new(),
        rounds,
        svg: None,
    };
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--rounds" => options.rounds = support::count(&argument, arguments.next())?,
            "--svg" => {
                options.svg = Some(
                    arguments
                        .next()
                        .ok_or("`--svg` needs a file name after it")?
                        .into(),
                )
            }
            option if option.starts_with('-') => {
                return Err(format!("unknown option `{option}`\n{USAGE}").into());
            }
            path if path.contains(path::is_separator) => options.paths.push(path.into()),
            _ => options.filters.push(argument),
        }
    }
    Ok(options)
}

fn run(options: &Options) -> Result<()> {
    let mut workloads = workloads::all(&options.paths)?;
    let names: Vec<_> = workloads
        .iter()
        .map(|workload| workload.name.clone())
        .collect();
    workloads.retain(|workload| support::selected(&options.filters, &workload.name));
    if workloads.is_empty() {
        return Err(format!("no workload matches; their names are {names:?}\n{USAGE}").into());
    }
    let mut generators = Vec::new();
    // Optimised C says nothing about unoptimised Rust.
    for generator in Generator::ALL.into_iter().filter(|_| OPTIMISED) {
        match generator.is_installed() {
            true => generators.push(generator),
            false => eprintln!(
                "note: leaving out {}: it or `cc` is not installed",
                generator.label()
            ),
        }
    }
    let mut outcomes = Vec::new();
    for workload in &workloads {
        eprintln!("{}", workload.name);
        let outcome = contest::hold(workload, &generators, options.rounds);
        outcomes.push(outcome.map_err(|error| format!("{}: {error}", workload.name))?);
    }
    print(&outcomes, options.rounds);
    if let Some(file) = &options.svg {
        fs::write(support::workspace().join(file), chart::svg(&outcomes))
            .map_err(|error| format!("cannot write {}: {error}", file.display()))?;
    }
    Ok(())
}

fn print(outcomes: &[Outcome], rounds: usize) {
    let cells = |ours: f64, theirs: f64| {
        [
            format!("{ours:.0}"),
            format!("{theirs:.0}"),
            format!("{:.2}", ours / theirs),
        ]
    };
    let pair = |speeds: &Speeds| cells(speeds.ours, speeds.logos);
    let (mut main, mut peers, mut variations) = (Vec::new(), Vec::new(), Vec::new());
    let mut bulk = Vec::new();
    for outcome in outcomes {
        let size = [
            outcome.name.clone(),
            format!("{:.2}", outcome.bytes as f64 / 1e6),
            format!("{:.1}", outcome.bytes as f64 / outcome.tokens as f64),
        ];
        main.push([size, pair(&outcome.iterator)].concat());
        let Speeds { ours, logos } = outcome.filling;
        let mut row = vec![
            outcome.name.clone(),
            format!("{logos:.0}"),
            format!("{:.2}", ours / logos),
        ];
        row.extend(
            outcome
                .tokenize
                .iter()
                .map(|speed| format!("{:.2}", speed / logos)),
        );
        row.push(
            (outcome.simd_json).map_or(String::new(), |speed| format!("{:.2}", speed / logos)),
        );
        bulk.push(row);
        let row = |label: &str, cells: [String; 3]| {
            [&[outcome.name.clone(), label.into()], &cells[..]].concat()
        };
        let ours = outcome.iterator.ours;
        peers.extend(
            outcome
                .peers
                .iter()
                .map(|&(label, speed)| row(label, cells(ours, speed))),
        );
        variations.extend(
            outcome
                .variations
                .iter()
                .map(|&(label, speed)| row(label, cells(speed, ours))),
        );
    }
    let build = if OPTIMISED { "release" } else { "unoptimised" };
    print_table(
        &format!("Against logos, in MB/s ({build} build, best of {rounds}):"),
        &[
            "Workload",
            "MB",
            "Bytes a token",
            "Iterator",
            "logos",
            "Ratio",
        ],
        1,
        &main,
    );
    let widths = contest::widths().into_iter();
    let widths: Vec<_> = widths
        .map(|(_, name)| format!("`tokenize`, {name}"))
        .collect();
    let mut header = vec!["Workload", "logos, MB/s", "Our iterator"];
    header.extend(widths.iter().map(String::as_str).chain(["simd-json"]));
    print_table(
        "Filling memory that is used again, in multiples of logos:",
        &header,
        1,
        &bulk,
    );
    print_table(
        "Against other lexers, in MB/s:",
        &["Workload", "Peer", "Our iterator", "Peer", "Ratio"],
        2,
        &peers,
    );
    print_table(
        "Our iterator on variations of the grammar, in MB/s:",
        &["Workload", "Variation", "Varied", "Plain", "Ratio"],
        2,
        &variations,
    );
}
