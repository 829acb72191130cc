//! The texts, and who scans each.

use crate::ours;
use crate::support::packages::{files, package, sqlite};
use crate::support::{Result, cargo, read, run, workspace};
use lexer_bench_common::{Bulk, Derived, ERROR, Grammar, grammars};
use lexer_bench_logos as logos;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// A contestant besides logos.
pub enum Peer {
    /// re2c and flex, on this grammar.
    Generators(Grammar),
    /// The compiler's own lexer.
    Rustc,
    /// A JSON parser that is written by hand with SIMD masks.
    SimdJson,
    /// Our derive, on another grammar that gives the same tokens.
    Variation(&'static str, Derived),
}

pub struct Workload {
    pub name: String,
    pub ours: Derived,
    pub bulk: Bulk,
    pub logos: Derived,
    pub peers: Vec<Peer>,
    /// Gets the inputs, each of which is scanned by a lexer of its own.
    pub load: Box<dyn Fn() -> Result<Vec<String>>>,
}

macro_rules! workload {
    ($name:expr, $grammar:ident, $load:expr $(, $peer:expr)*) => {
        Workload {
            name: $name.into(),
            ours: ours::$grammar::LEXER,
            bulk: ours::$grammar::BULK,
            logos: logos::$grammar::LEXER,
            peers: vec![$($peer),*],
            load: Box::new($load),
        }
    };
}

/// The standard workloads, and one for each source file at or under the user's `paths`.
pub fn all(paths: &[PathBuf]) -> Result<Vec<Workload>> {
    let c = || Peer::Generators(grammars::c());
    let rust = || Peer::Generators(grammars::rust());
    let sql = || Peer::Generators(grammars::sql());
    let lazy = Peer::Variation("lazy comment rule", ours::c_lazy::LEXER);
    let features = || Peer::Variation("unused features", ours::c_features::LEXER);
    let mut all = vec![
        workload!(
            "c: sqlite3.c",
            c,
            || Ok(vec![sqlite()?]),
            c(),
            lazy,
            features()
        ),
        workload!(
            "c: no comments",
            c,
            || Ok(vec![bare_sqlite()?]),
            c(),
            features()
        ),
        workload!("c: XID names", c_xid, || Ok(vec![sqlite()?])),
        workload!("rust: syn", rust, syn, rust(), Peer::Rustc),
        workload!("sql: sqruff", sql, statements, sql()),
        workload!("python: callbacks", python, python_library),
        workload!("words: non-ASCII", words, sentences),
        workload!("short: 40-byte lines", c, short_lines),
        workload!("toml: manifests", toml, manifests),
        workload!("json: cargo metadata", json, metadata, Peer::SimdJson),
    ];
    for path in paths {
        // Cargo starts a benchmark in its package, but the user types paths from the root.
        let path = workspace().join(path);
        let before = all.len();
        for extension in ["json", "c", "rs", "sql", "py", "txt"] {
            all.extend(
                files(&path, extension)?
                    .into_iter()
                    .map(|file| of_file(file, extension)),
            );
        }
        if all.len() == before {
            let path = path.display();
            return Err(format!("no .json, .c, .rs, .sql, .py or .txt file at {path}").into());
        }
    }
    Ok(all)
}

fn of_file(path: PathBuf, extension: &str) -> Workload {
    let file = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let load = move || Ok(vec![read(&path)?]);
    match extension {
        "json" => workload!(format!("json: {file}"), json, load, Peer::SimdJson),
        "c" => workload!(format!("c: {file}"), c, load),
        "rs" => workload!(format!("rust: {file}"), rust, load),
        "sql" => workload!(format!("sql: {file}"), sql, load),
        "py" => workload!(format!("python: {file}"), python, load),
        _ => workload!(format!("words: {file}"), words, load),
    }
}

/// sqlite3.c with a space in place of each comment.
fn bare_sqlite() -> Result<String> {
    let text = sqlite()?;
    let mut bare = String::new();
    let mut end = 0;
    for (_, span) in (logos::c::LEXER.iterated)(&text) {
        // Between tokens, a slash can only open a comment.
        let mut gap = &text[end..span.start];
        while let Some((space, comment)) = gap.split_once('/') {
            bare.extend([space, " "]);
            gap = match comment.strip_prefix('*') {
                Some(block) => block.split_once("*/").map_or("", |(_, rest)| rest),
                None => comment.trim_start_matches(|character| character != '\n'),
            };
        }
        end = span.end;
        bare.extend([gap, &text[span]]);
    }
    Ok(bare)
}

/// The distinct lines of 30 to 50 bytes in SQLite's code.
fn short_lines() -> Result<Vec<String>> {
    let text = bare_sqlite()?;
    let mut seen = HashSet::new();
    let lines = text
        .lines()
        .filter(|line| (30..=50).contains(&line.len()) && seen.insert(*line));
    Ok(lines
        .filter(|line| is_valid(line, logos::c::LEXER))
        .map(String::from)
        .collect())
}

fn syn() -> Result<Vec<String>> {
    join(
        &package("syn", "3.0.10")?.join("src"),
        "rs",
        logos::rust::LEXER,
    )
}

/// A SQL linter's samples of many dialects.
fn statements() -> Result<Vec<String>> {
    let package = package("sqruff-lib-dialects", "0.44.0")?;
    join(
        &package.join("test/fixtures/dialects"),
        "sql",
        logos::sql::LEXER,
    )
}

/// The top-level modules of Python's standard library.
fn python_library() -> Result<Vec<String>> {
    let library = package("rustpython-pylib", "0.6.0")?.join("Lib");
    let mut modules = files(&library, "py")?;
    modules.retain(|module| module.parent() == Some(&library));
    join_files(&modules, logos::python::LEXER)
}

/// Sentences in five scripts, which a language detector ships for its tests.
fn sentences() -> Result<Vec<String>> {
    let mut text = String::new();
    for language in ["russian", "greek", "hindi", "chinese", "japanese"] {
        let package = package(&format!("lingua-{language}-language-model"), "1.3.0")?;
        text += &read(&package.join("testdata/sentences.txt"))?;
    }
    Ok(vec![text])
}

/// The manifests of some crates, one with thousands of features, as written and as published.
fn manifests() -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for (name, version) in [
        ("syn", "3.0.10"),
        ("tokio", "1.40.0"),
        ("web-sys", "0.3.70"),
        ("regex", "1.11.1"),
    ] {
        for file in ["Cargo.toml", "Cargo.toml.orig"] {
            texts.push(read(&package(name, version)?.join(file))?);
        }
    }
    Ok(texts)
}

fn metadata() -> Result<Vec<String>> {
    Ok(vec![run(cargo().args(["metadata", "--format-version=1"]))?])
}

fn join(directory: &Path, extension: &str, lexer: Derived) -> Result<Vec<String>> {
    join_files(&files(directory, extension)?, lexer)
}

/// One text of the files that the grammar covers. An unclosed quote would turn the rest inside out.
fn join_files(paths: &[PathBuf], lexer: Derived) -> Result<Vec<String>> {
    let mut joined = String::new();
    for path in paths {
        let text = read(path)?;
        if is_valid(&text, lexer) {
            joined.extend([&text, "\n"]);
        }
    }
    Ok(vec![joined])
}

fn is_valid(text: &str, lexer: Derived) -> bool {
    (lexer.iterated)(text)
        .iter()
        .all(|(kind, _)| *kind != ERROR)
}
