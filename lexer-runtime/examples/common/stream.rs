//! Tokens from input of any length, with faults of encoding named as for a whole file.

use super::{Input, Output, Stop, refuse_utf32};
use lexer_runtime::{Batch, LexError, Lexer, ReadError, Reader, Resumable};
use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};

/// How much of the first line is looked at before any token is given.
const MAX_FIRST_LINE: u64 = 1 << 20;

/// What a program does with its tokens.
pub trait Consumer<Token: Resumable<'static>> {
    /// Sees the first line, up to an LF, or else all of a short input.
    fn begin(&mut self, _first_line: &[u8]) -> Result<(), Stop> {
        Ok(())
    }

    /// Takes the batch's current token.
    fn token<'b>(
        &mut self,
        token: Token::Token<'b>,
        batch: &mut Batch<'b, Token>,
        output: &mut Output,
    ) -> Result<(), Stop>;

    /// The error to show for `error`, which spans `text`.
    fn explain(&self, error: LexError, _text: &str) -> LexError {
        error
    }
}

/// Counts lines, since a failed read says only at which byte it failed.
struct LineCounter<'a, R> {
    read: R,
    line: &'a Cell<u64>,
    last: u8,
}

impl<R: Read> Read for LineCounter<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.read.read(buffer)?;
        for &byte in &buffer[..len] {
            let ends_line = byte == b'\r' || byte == b'\n' && self.last != b'\r';
            self.line.set(self.line.get() + u64::from(ends_line));
            self.last = byte;
        }
        Ok(len)
    }
}

impl Input {
    /// Gives each token to `consumer` as it arrives, and reports each error.
    pub fn feed<Token>(
        self,
        consumer: &mut impl Consumer<Token>,
        output: &mut Output,
    ) -> Result<(), Stop>
    where
        Token: Resumable<'static, Source = str, Extras = (), Error = LexError>,
        for<'b> Token::Token<'b>: Lexer<'b, Error = LexError>,
    {
        let line = Cell::new(1);
        let failed_read = |error| match Stop::reading(error) {
            Stop::Invalid(message) => Stop::Invalid(format!("line {}: {message}", line.get())),
            stop => stop,
        };
        let mut rest = BufReader::new(LineCounter {
            read: self.stream(),
            line: &line,
            last: 0,
        });
        let mut first_line = Vec::new();
        let mut head = rest.by_ref().take(MAX_FIRST_LINE);
        head.read_until(b'\n', &mut first_line)
            .map_err(failed_read)?;
        refuse_utf32(&String::from_utf8_lossy(&first_line))?;
        if first_line.len() < MAX_FIRST_LINE as usize {
            consumer.begin(&first_line)?;
        }

        let mut reader = Reader::<Token, _>::new(first_line.chain(rest));
        // An error at the end of a batch waits, since its cause may be invalid UTF-8 that follows.
        let mut held = None;
        let failure = loop {
            let batch = match reader.fill() {
                Ok(batch) => batch,
                Err(error) => break error,
            };
            if let Some(report) = held.take() {
                output.show(report)?;
            }
            let Some(mut batch) = batch else {
                return Ok(());
            };
            while let Some((token, _)) = batch.next() {
                if let Some(report) = held.take() {
                    output.show(report)?;
                }
                match token {
                    Ok(token) => consumer.token(token, &mut batch, output)?,
                    Err(error) => {
                        let error = consumer.explain(error, batch.slice());
                        held = Some(output.render(batch.report(&error)));
                    }
                }
            }
            if let Some(report) = held.take_if(|_| !batch.buffered().is_empty()) {
                output.show(report)?;
            }
            // The next read may wait, so show what there is.
            output.flush()?;
        };
        if let Some(report) = held.filter(|_| !matches!(failure, ReadError::Encoding(_))) {
            output.show(report)?;
        }
        Err(match failure {
            ReadError::Io(error) => failed_read(error),
            error => Stop::Invalid(format!("line {}: {error}", reader.location().line)),
        })
    }
}
