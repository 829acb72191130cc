//! A user's crate, in a scratch directory, that depends on one of the libraries.

use crate::support::{Result, cargo, run, scratch, workspace};
use lexer_bench_common::{Grammar, Library};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub const ALL: [Self; 2] = [Self::Debug, Self::Release];

    fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
        }
    }
}

/// Bytes in a release binary.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    pub code: i64,
    pub data: i64,
}

pub struct Project {
    library: Library,
    package: &'static str,
    directory: PathBuf,
}

const ITERATE: &str = "
    let mut lexer = Token::lexer(&input);
    while let Some(token) = lexer.next() {
        sum = mix(sum, token.as_ref().map_or(0, kind), lexer.span());
    }";

const TOKENIZE: &str = "
    for (token, span) in Token::tokenize(&input) {
        sum = mix(sum, token.as_ref().map_or(0, kind), span);
    }";

fn program(items: &str, statements: &str) -> String {
    format!(
        "{items}
fn mix(sum: u64, kind: u64, span: std::ops::Range<usize>) -> u64 {{
    sum.rotate_left(5) ^ kind ^ (span.start as u64) << 9 ^ (span.end as u64) << 34
}}

fn main() {{
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut sum = 0;
    sum = mix(sum, 0, 0..input.len());{statements}
    println!(\"{{sum}}\");
}}
"
    )
}

impl Project {
    pub fn new(library: Library) -> Result<Self> {
        let (package, source) = match library {
            Library::Ours => (
                "lexer-runtime",
                format!("{{ path = {:?} }}", workspace().join("lexer-runtime")),
            ),
            Library::Logos => ("logos", r#""=0.16.2""#.into()),
        };
        let directory = scratch(&format!("user-of-{package}"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{package} = {source}\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest)?;
        // Both libraries then use the same versions of the dependencies that they share.
        fs::copy(workspace().join("Cargo.lock"), directory.join("Cargo.lock"))?;
        fs::create_dir_all(directory.join("src"))?;
        let project = Self {
            library,
            package,
            directory,
        };
        fs::write(
            project.directory.join("src/main.rs"),
            project.without_lexer(),
        )?;
        run(project.cargo().arg("fetch"))?;
        Ok(project)
    }

    /// The same program as the others, less the lexer.
    pub fn without_lexer(&self) -> String {
        program("", "")
    }

    /// A program that iterates over the tokens of its input.
    pub fn iterating(&self, grammar: &Grammar) -> String {
        program(&grammar.source(self.library), ITERATE)
    }

    /// A program that also calls `tokenize`.
    pub fn tokenizing(&self, grammar: &Grammar) -> String {
        program(&grammar.source(self.library), &[ITERATE, TOKENIZE].concat())
    }

    /// The time to build the library and its dependencies from nothing.
    pub fn build_cold(&self, profile: Profile) -> Result<Duration> {
        run(self.cargo().args(["clean", "--profile", profile.name()]))?;
        self.build(profile, self.package)
    }

    /// The time to build `program`, once the dependencies are built.
    pub fn rebuild(&self, profile: Profile, program: &str) -> Result<Duration> {
        self.build(profile, self.package)?;
        fs::write(self.directory.join("src/main.rs"), program)?;
        run(self
            .cargo()
            .args(["clean", "--profile", profile.name(), "-p", "user"]))?;
        self.build(profile, "user")
    }

    /// The sizes of the last release build, if binutils' `size` finds ELF sections in it.
    pub fn sizes(&self) -> Option<Sizes> {
        let binary = self.directory.join("target/release/user");
        let sections = run(Command::new("size").arg("-A").arg(binary)).ok()?;
        let size = |section: &str| -> Option<i64> {
            let mut lines = sections.lines().map(str::split_whitespace);
            lines.find_map(|mut words| {
                (words.next()? == section).then(|| words.next()?.parse().ok())?
            })
        };
        Some(Sizes {
            code: size(".text")?,
            data: size(".rodata")? + size(".data.rel.ro").unwrap_or(0),
        })
    }

    fn build(&self, profile: Profile, package: &str) -> Result<Duration> {
        let start = Instant::now();
        run(self.cargo().args([
            "build",
            "--offline",
            "--profile",
            profile.name(),
            "-p",
            package,
        ]))?;
        Ok(start.elapsed())
    }

    fn cargo(&self) -> Command {
        let mut command = cargo();
        command
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", self.directory.join("target"))
            .env("CARGO_INCREMENTAL", "0")
            // A compiler cache would be timed in place of the compiler.
            .env("RUSTC_WRAPPER", "");
        command
    }
}
