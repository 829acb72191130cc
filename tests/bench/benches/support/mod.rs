//! What the benchmarks share: running commands, printing tables, and finding text.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod packages;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Runs `benchmark` on the command line's arguments, unless `cargo test --all-targets` is the caller.
pub fn main(benchmark: impl FnOnce(Vec<String>) -> Result<()>) -> ExitCode {
    let (flags, arguments): (Vec<_>, _) = env::args().skip(1).partition(|word| word == "--bench");
    if flags.is_empty() {
        return ExitCode::SUCCESS;
    }
    match benchmark(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The value of an option that takes a positive number.
pub fn count(option: &str, value: Option<String>) -> Result<usize> {
    let number = value
        .and_then(|value| value.parse().ok())
        .filter(|&number| number > 0);
    Ok(number.ok_or_else(|| format!("`{option}` needs a positive number after it"))?)
}

/// Whether the user asked for `name`: by a part of it, or by asking for nothing in particular.
pub fn selected(filters: &[String], name: &str) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

pub fn workspace() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package
        .ancestors()
        .nth(2)
        .expect("the package is in tests/bench")
}

/// A directory of this name under the target directory.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&directory)?;
    Ok(directory)
}

pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(workspace());
    command
}

pub fn installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok()
}

/// Runs a command to its end, and returns what it printed.
pub fn run(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{errors}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?)
}

/// Prints a Markdown table, unless it has no rows. The first `labels` columns align left.
pub fn print_table(title: &str, header: &[&str], labels: usize, rows: &[Vec<String>]) {
    if rows.is_empty() {
        return;
    }
    let header: Vec<String> = header.iter().map(|cell| cell.to_string()).collect();
    let width = |column: usize| {
        let cells = rows
            .iter()
            .chain([&header])
            .map(|row| row[column].chars().count());
        cells.fold(3, usize::max)
    };
    let rule = (0..header.len())
        .map(|column| "-".repeat(width(column) - 1) + if column < labels { "-" } else { ":" })
        .collect();
    println!("\n{title}\n");
    for row in [&header, &rule].into_iter().chain(rows) {
        for (column, cell) in row.iter().enumerate() {
            match column < labels {
                true => print!("| {cell:<0$} ", width(column)),
                false => print!("| {cell:>0$} ", width(column)),
            }
        }
        println!("|");
    }
}
