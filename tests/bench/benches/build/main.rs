//! The build-time table: what a lexer costs its user in compile time and binary size, beside logos.

mod project;
#[path = "../support/mod.rs"]
mod support;

use lexer_bench_common::{Library, grammars};
use project::{Profile, Project, Sizes};
use std::process::ExitCode;
use support::{Result, print_table};

const USAGE: &str = "\
usage: cargo bench -p lexer-bench --bench build -- [ROW].. [--rounds N]
  ROW         measure only these of cold, one_token, json, c, c_xid, rust and sql
  --rounds N  take the best of N builds";

/// What a program costs.
#[derive(Clone, Copy)]
struct Cost {
    /// The best time in each of [`Profile::ALL`].
    seconds: [f64; 2],
    sizes: Option<Sizes>,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(arguments: Vec<String>) -> Result<()> {
    let grammars = [
        grammars::one_token(),
        grammars::json(),
        grammars::c(),
        grammars::c_xid(),
        grammars::rust(),
        grammars::sql(),
    ];
    let (mut rounds, mut rows) = (3, Vec::new());
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--rounds" => rounds = support::count(&argument, arguments.next())?,
            row if row == "cold" || grammars.iter().any(|grammar| grammar.name == row) => {
                rows.push(argument)
            }
            _ => return Err(format!("unknown argument `{argument}`\n{USAGE}").into()),
        }
    }
    let wanted = |name: &str| rows.is_empty() || rows.iter().any(|row| row == name);
    let (ours, logos) = (Project::new(Library::Ours)?, Project::new(Library::Logos)?);
    let (mut times, mut sizes, mut extras) = (Vec::new(), Vec::new(), Vec::new());

    if wanted("cold") {
        eprintln!("cold");
        let [ours, logos] = best([&ours, &logos], rounds, |project, profile| {
            Ok(project.build_cold(profile)?.as_secs_f64())
        })?;
        times.push(time_row("the library, cold", ours, logos));
    }
    ours.rebuild(Profile::Release, &ours.without_lexer())?;
    let base = ours.sizes();
    if base.is_none() {
        eprintln!("note: leaving out sizes, which need binutils' `size` and an ELF target");
    }
    for grammar in grammars.iter().filter(|grammar| wanted(grammar.name)) {
        eprintln!("{}", grammar.name);
        let programs = [
            (&ours, ours.iterating(grammar)),
            (&logos, logos.iterating(grammar)),
            (&ours, ours.tokenizing(grammar)),
        ];
        let [ours, logos, tokenizing] = costs(programs, rounds)?;
        times.push(time_row(grammar.name, ours.seconds, logos.seconds));
        if let (Some([our_code, our_data]), Some([code, data])) =
            (added(ours.sizes, base), added(logos.sizes, base))
        {
            sizes.push(vec![grammar.name.into(), our_code, code, our_data, data]);
        }
        let seconds = [0, 1].map(|profile| {
            format!(
                "{:+.2}",
                tokenizing.seconds[profile] - ours.seconds[profile]
            )
        });
        let bytes = added(tokenizing.sizes, ours.sizes).unwrap_or_default();
        extras.push([&[grammar.name.into()][..], &seconds, &bytes].concat());
    }

    print_table(
        &format!(
            "Seconds to build, not incrementally (best of {rounds}). A grammar's row is the user's crate alone:"
        ),
        &[
            "Build",
            "Debug",
            "logos",
            "Times faster",
            "Release",
            "logos",
            "Times faster",
        ],
        1,
        &times,
    );
    print_table(
        "Bytes that a lexer adds to a release binary:",
        &[
            "Grammar",
            "Machine code",
            "logos",
            "Read-only data",
            "logos",
        ],
        1,
        &sizes,
    );
    print_table(
        "What also calling `tokenize` adds, in seconds and bytes:",
        &[
            "Grammar",
            "Debug",
            "Release",
            "Machine code",
            "Read-only data",
        ],
        1,
        &extras,
    );
    Ok(())
}

/// Each contestant's least time in each profile. They take turns.
fn best<T, const N: usize>(
    contestants: [T; N],
    rounds: usize,
    mut time: impl FnMut(&T, Profile) -> Result<f64>,
) -> Result<[[f64; 2]; N]> {
    let mut best = [[f64::INFINITY; 2]; N];
    for _ in 0..rounds {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            for (profile, best) in Profile::ALL.into_iter().zip(best) {
                *best = best.min(time(contestant, profile)?);
            }
        }
    }
    Ok(best)
}

fn costs<const N: usize>(programs: [(&Project, String); N], rounds: usize) -> Result<[Cost; N]> {
    let indices: [usize; N] = std::array::from_fn(|index| index);
    let mut sizes = [None; N];
    let seconds = best(indices, rounds, |&index, profile| {
        let (project, program) = &programs[index];
        let time = project.rebuild(profile, program)?;
        if let Profile::Release = profile {
            sizes[index] = project.sizes();
        }
        Ok(time.as_secs_f64())
    })?;
    Ok(indices.map(|index| Cost {
        seconds: seconds[index],
        sizes: sizes[index],
    }))
}

fn time_row(name: &str, ours: [f64; 2], logos: [f64; 2]) -> Vec<String> {
    let figures = ours
        .into_iter()
        .zip(logos)
        .flat_map(|(ours, logos)| [ours, logos, logos / ours]);
    [name.into()]
        .into_iter()
        .chain(figures.map(|figure| format!("{figure:.2}")))
        .collect()
}

/// How much more code and data `sizes` has than `base`.
fn added(sizes: Option<Sizes>, base: Option<Sizes>) -> Option<[String; 2]> {
    let (sizes, base) = sizes.zip(base)?;
    Some([sizes.code - base.code, sizes.data - base.data].map(|bytes| bytes.to_string()))
}
