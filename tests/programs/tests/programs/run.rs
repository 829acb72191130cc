//! Starting an example, and checking how it ends.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Clone, Copy, Debug)]
pub struct Example {
    program: &'static str,
    sample: &'static str,
}

macro_rules! examples {
    ($($name:ident: $program:literal, $sample:literal;)*) => {
        $(pub const $name: Example = Example {
            program: env!(concat!("CARGO_BIN_EXE_", $program)),
            sample: $sample,
        };)*
        pub const ALL: &[Example] = &[$($name),*];
    };
}

examples! {
    JAVASCRIPT: "javascript", "basket.js";
    JSON: "json", "orbit.json";
    LOG: "log", "gateway.log";
    PASCAL: "pascal", "interest.pas";
    PYTHON: "python", "stock.py";
    RUST: "rust", "tricky.rs";
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Example {
    pub fn sample_path(self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../../lexer-runtime/examples/samples")
            .join(self.sample)
    }

    /// With LF for line ends, however it was checked out.
    pub fn sample(self) -> String {
        std::fs::read_to_string(self.sample_path())
            .unwrap()
            .replace("\r\n", "\n")
    }

    pub fn command(self) -> Command {
        let mut command = Command::new(self.program);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(self, input: impl AsRef<[u8]>) -> Outcome {
        finish(&mut self.command(), input.as_ref())
    }

    /// The output for good input.
    #[track_caller]
    pub fn output(self, input: impl AsRef<[u8]>) -> String {
        let outcome = self.run(input);
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""), "{self:?}");
        outcome.stdout
    }

    /// Checks that the first error in `input` is at `place` and says `message`.
    #[track_caller]
    pub fn rejects(self, input: &str, place: &str, message: &str) {
        let Outcome { code, stderr, .. } = self.run(input);
        let mut lines = stderr.lines();
        assert!(
            code == Some(1)
                && lines.next().is_some_and(|line| line.contains(message))
                && lines
                    .next()
                    .is_some_and(|line| line.ends_with(&format!("<stdin>:{place}"))),
            "{input:?} gave {code:?} and\n{stderr}"
        );
    }
}

pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that has met an error need not read the rest.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
