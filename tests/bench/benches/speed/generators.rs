//! re2c and flex as contestants: the same grammar in their notation, run in a child process.
//!
//! Each gets its fastest form. The text is in memory and ends in a zero byte, so there is no bounds
//! check or refill, and the actions update the checksum without returning.

use crate::support::{Result, installed, run, scratch};
use lexer_bench_common::{ERROR, Grammar, Pattern};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

#[derive(Clone, Copy)]
pub enum Generator {
    Re2c,
    Flex,
}

impl Generator {
    pub const ALL: [Self; 2] = [Self::Re2c, Self::Flex];

    pub fn label(self) -> &'static str {
        match self {
            Self::Re2c => "re2c -b",
            Self::Flex => "flex -Cf",
        }
    }

    fn command(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Re2c => ("re2c", &["-b"]),
            Self::Flex => ("flex", &["-Cf", "-8"]),
        }
    }

    pub fn is_installed(self) -> bool {
        installed(self.command().0) && installed("cc")
    }

    /// Starts a scanner of `input`.
    pub fn start(self, grammar: &Grammar, input: &str) -> Result<Scanner> {
        let program = self.build(grammar)?;
        let file = program.with_extension("input");
        fs::write(&file, input)?;
        let mut command = Command::new(program);
        Ok(Scanner(
            command
                .arg(file)
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()?,
        ))
    }

    /// Compiles the scanner, unless an earlier run did so from the same source.
    fn build(self, grammar: &Grammar) -> Result<PathBuf> {
        let (tool, flags) = self.command();
        let program = scratch("generators")?.join(format!("{tool}-{}", grammar.name));
        let (rules, code) = (program.with_extension("rules"), program.with_extension("c"));
        let source = self.source(grammar)?;
        if !program.exists() || fs::read_to_string(&rules).ok().as_ref() != Some(&source) {
            eprintln!("building {}", program.display());
            fs::remove_file(&program).ok();
            fs::write(&rules, source)?;
            run(Command::new(tool)
                .args(flags)
                .arg("-o")
                .args([&code, &rules]))?;
            run(Command::new("cc")
                .args(["-O2", "-o"])
                .args([&program, &code]))?;
        }
        Ok(program)
    }

    fn source(self, grammar: &Grammar) -> Result<String> {
        // Literals come before regexes in every grammar, so the first rule winning a tie is right.
        let mut rules = String::new();
        for (kind, rule) in grammar.rules.iter().enumerate() {
            let regex = match &rule.pattern {
                Pattern::Literal(text) => regex_syntax::escape(text),
                Pattern::Keyword(text) => format!("(?i){text}"),
                Pattern::Regex(regex) => regex.clone(),
                Pattern::Attribute(_) => return Err("only our derive reads attributes".into()),
            };
            rules += &format!(
                "{} {{ TOKEN({kind}); }}\n",
                notation(&regex_syntax::parse(&regex)?)
            );
        }
        for skip in &grammar.skips {
            rules += &format!("{} {{ SKIP; }}\n", notation(&regex_syntax::parse(skip)?));
        }
        rules += &format!("[\\x01-\\xff] {{ TOKEN({ERROR}); }}\n");
        let template = match self {
            Self::Re2c => RE2C,
            Self::Flex => FLEX,
        };
        Ok(template
            .replace("RULES", &rules)
            .replace("DRIVER", include_str!("driver.c")))
    }
}

const RE2C: &str = r"DRIVER
#define TOKEN(kind) MIX(kind, start - base, YYCURSOR - base); continue
#define SKIP continue
uint64_t scan(char *text, size_t length) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    for (uint64_t sum = 0;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = uint8_t;
re2c:yyfill:enable = 0;
RULES
[\x00] { return sum; }
*/
    }
}
";

const FLEX: &str = "%option noyywrap nounput noinput never-interactive
%{
DRIVER
#define TOKEN(kind) MIX(kind, yytext - base, yytext - base + yyleng)
#define SKIP
#define YY_DECL static uint64_t yylex(char *base, uint64_t sum)
%}
%%
RULES
<<EOF>> { return sum; }
%%
uint64_t scan(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = yylex(text, 0);
    yy_delete_buffer(buffer);
    return sum;
}
";

/// A regex over UTF-8 bytes, in the notation that both tools read.
fn notation(regex: &Hir) -> String {
    let each = |parts: &[Hir]| parts.iter().map(notation).collect::<Vec<_>>();
    match regex.kind() {
        HirKind::Literal(text) => text
            .0
            .iter()
            .map(|byte| format!("[\\x{byte:02x}]"))
            .collect(),
        HirKind::Class(Class::Unicode(class)) => class_notation(class),
        HirKind::Capture(group) => notation(&group.sub),
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts).join("|")),
        HirKind::Repetition(repeat) if repeat.greedy => {
            let operator = match (repeat.min, repeat.max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("(({}){operator})", notation(&repeat.sub))
        }
        _ => panic!("`{regex}` has no translation for re2c and flex"),
    }
}

fn class_notation(class: &ClassUnicode) -> String {
    // Sequences that differ only in their last byte share a bracket, which keeps flex within its limits.
    let mut groups: Vec<(String, String)> = Vec::new();
    // The zero byte ends the text, so no class has it.
    let ranges = class
        .iter()
        .map(|range| (range.start().max('\x01'), range.end()));
    for sequence in ranges.flat_map(|(start, end)| Utf8Sequences::new(start, end)) {
        let bytes = sequence.as_slice().iter();
        let mut bytes: Vec<_> = bytes
            .map(|range| format!("\\x{:02x}-\\x{:02x}", range.start, range.end))
            .collect();
        let last = bytes.pop().expect("a character has a byte");
        let lead: String = bytes.iter().map(|range| format!("[{range}]")).collect();
        match groups.last_mut() {
            Some((same, lasts)) if *same == lead => *lasts += &last,
            _ => groups.push((lead, last)),
        }
    }
    let groups: Vec<_> = groups
        .iter()
        .map(|(lead, lasts)| format!("{lead}[{lasts}]"))
        .collect();
    format!("({})", groups.join("|"))
}

/// A child that scans its input once each time it is asked, so that it takes turns with the others.
pub struct Scanner(Child);

impl Scanner {
    /// The time of one scan, and its checksum.
    pub fn scan(&mut self) -> Result<(Duration, u64)> {
        self.0.stdin.as_mut().expect("piped").write_all(b"\n")?;
        let mut line = String::new();
        BufReader::new(self.0.stdout.as_mut().expect("piped")).read_line(&mut line)?;
        let (time, sum) = line
            .trim()
            .split_once(' ')
            .ok_or("a C scanner stopped early")?;
        Ok((Duration::from_nanos(time.parse()?), sum.parse()?))
    }
}

impl Drop for Scanner {
    fn drop(&mut self) {
        // This closes its input, at which it exits.
        self.0.wait().ok();
    }
}
