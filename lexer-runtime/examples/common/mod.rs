//! The command line, input, output and exit code of every example.

#![allow(dead_code, reason = "no example needs all of it")]

pub mod stream;

use lexer_runtime::{Location, Report, ToUtf8Error, Utf8Reader, to_utf8};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, StdoutLock, Write};
use std::process::ExitCode;

/// After this many errors, the input is most likely not in the language at all.
const MAX_ERRORS: usize = 20;

/// Why a program ends before its input does.
pub enum Stop {
    /// The input is at fault, and the errors have been shown.
    Reported,
    /// The input is at fault as a whole, as when it is in an unknown encoding.
    Invalid(String),
    Read(io::Error),
    Write(io::Error),
}

impl Stop {
    /// The stop for an error in reading [`Input::stream`].
    pub fn reading(error: io::Error) -> Self {
        match error.downcast::<ToUtf8Error>() {
            Ok(error) => Self::Invalid(error.to_string()),
            Err(error) => Self::Read(error),
        }
    }
}

/// A file, or standard input.
pub struct Input(Box<dyn Read>);

impl Input {
    /// The text as it comes, in UTF-8.
    pub fn stream(self) -> impl Read {
        Utf8Reader::new(self.0)
    }

    /// All of the text, without a byte-order mark.
    pub fn text(mut self) -> Result<String, Stop> {
        let mut bytes = Vec::new();
        self.0.read_to_end(&mut bytes).map_err(Stop::Read)?;
        match to_utf8(&bytes) {
            Ok(text) => refuse_utf32(&text).map(|()| text.into_owned()),
            Err(error) => {
                let before = to_utf8(&bytes[..error.span().start as usize]).unwrap_or_default();
                let line = Location::of(&*before, before.len()).line;
                Err(Stop::Invalid(format!("line {line}: {error}")))
            }
        }
    }
}

/// ASCII in UTF-32 with no mark is valid UTF-8 too.
fn refuse_utf32(text: &str) -> Result<(), Stop> {
    if text.chars().take(2).any(|c| c == '\0') {
        let message = "the input looks like UTF-32 or binary data; save it as UTF-8";
        return Err(Stop::Invalid(message.to_owned()));
    }
    Ok(())
}

/// Standard output for results, and standard error for reports.
pub struct Output {
    stdout: BufWriter<StdoutLock<'static>>,
    input_name: String,
    errors: usize,
}

impl Output {
    /// What `write!` and `writeln!` call. Unlike `println!`, it does not panic on a closed pipe.
    pub fn write_fmt(&mut self, text: std::fmt::Arguments) -> Result<(), Stop> {
        self.stdout.write_fmt(text).map_err(Stop::Write)
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        self.stdout.flush().map_err(Stop::Write)
    }

    /// Shows an error in the input, after the results so far. The exit code will be 1.
    pub fn report(&mut self, report: Report<impl Display>) -> Result<(), Stop> {
        self.show(self.render(report))
    }

    fn render(&self, report: Report<impl Display>) -> String {
        report.with_name(&self.input_name).to_string()
    }

    fn show(&mut self, report: String) -> Result<(), Stop> {
        let flushed = self.flush();
        self.errors += 1;
        complain(report);
        if self.errors == MAX_ERRORS {
            return Err(Stop::Invalid(format!("stopped after {MAX_ERRORS} errors")));
        }
        flushed
    }

    /// Shows an error from which the program does not recover.
    pub fn fail(&mut self, report: Report) -> Result<(), Stop> {
        self.report(report).and(Err(Stop::Reported))
    }
}

/// Runs `program` on the input that the command line names.
pub fn run(about: &str, program: fn(Input, &mut Output) -> Result<(), Stop>) -> ExitCode {
    let usage = format!(
        "{about}\n\n\
         Usage: cargo run --example {} -- [FILE]\n\n\
         With no FILE, or with `-`, it reads standard input.\n\
         The input is UTF-8, or UTF-16 with a byte-order mark.\n\
         Exit code: 0 on success, 1 for errors in the input, 2 for any other failure.",
        env!("CARGO_CRATE_NAME"),
    );
    let mut output = Output {
        stdout: BufWriter::new(io::stdout().lock()),
        input_name: "<stdin>".to_owned(),
        errors: 0,
    };
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let stdin = || Input(Box::new(io::stdin()));
    let result = match &arguments[..] {
        [] if io::stdin().is_terminal() => return trouble(format!("no input\n\n{usage}")),
        [] => program(stdin(), &mut output),
        [dash] if dash == "-" => program(stdin(), &mut output),
        [flag] if flag == "-h" || flag == "--help" => writeln!(output, "{usage}"),
        [flag] if flag.as_encoded_bytes().starts_with(b"-") => {
            return trouble(format!("unknown option {flag:?}\n\n{usage}"));
        }
        [path] => {
            output.input_name = path.to_string_lossy().into_owned();
            File::open(path)
                .map_err(Stop::Read)
                .and_then(|file| program(Input(Box::new(file)), &mut output))
        }
        _ => return trouble(format!("expected one file at most\n\n{usage}")),
    };
    let name = output.input_name.clone();
    match result.and(output.flush()) {
        Err(Stop::Read(error)) => trouble(format!("cannot read {name}: {error}")),
        // A closed pipe only means that the reader, such as `head`, has seen enough.
        Err(Stop::Write(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            trouble(format!("cannot write the output: {error}"))
        }
        Err(Stop::Invalid(message)) => {
            complain(format_args!("error: {name}: {message}"));
            ExitCode::FAILURE
        }
        _ if output.errors > 0 => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}

fn trouble(message: String) -> ExitCode {
    complain(format_args!("error: {message}"));
    ExitCode::from(2)
}

fn complain(message: impl Display) {
    // With standard error closed as well, only the exit code is left to tell.
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
