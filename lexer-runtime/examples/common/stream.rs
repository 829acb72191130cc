//! Tokens from input of any length, with faults of encoding named as for a whole file.

use super::{Input, Output, Stop, refuse_utf32};
use lexer_runtime::{Batch, LexError, Lexer, ReadError, Reader, Resumable};
use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};

/// A longer line is passed on in pieces.
const MAX_LINE: usize = 1 << 20;

/// What a program does with its tokens.
pub trait Consumer<Token: Resumable<'static>> {
    /// Sees the first lines, through an LF, or else all the input. A very long first line skips it.
    fn begin(&mut self, _head: &[u8]) -> Result<(), Stop> {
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

/// Reads whole lines, so that the report of an error shows all of its line.
struct WholeLines<R> {
    read: BufReader<R>,
    lines: Cursor<Vec<u8>>,
}

impl<R: Read> WholeLines<R> {
    fn refill(&mut self) -> io::Result<&[u8]> {
        self.lines.set_position(0);
        let lines = self.lines.get_mut();
        lines.clear();
        let mut line = self.read.by_ref().take(MAX_LINE as u64);
        line.read_until(b'\n', lines)?;
        let ready = self.read.buffer();
        if let Some(last) = ready.iter().rposition(|&byte| byte == b'\n') {
            lines.extend(&ready[..=last]);
            self.read.consume(last + 1);
        }
        Ok(lines)
    }
}

impl<R: Read> Read for WholeLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.lines.fill_buf()?.is_empty() {
            self.refill()?;
        }
        self.lines.read(buffer)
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
        let mut lines = WholeLines {
            read: BufReader::new(LineCounter {
                read: self.stream(),
                line: &line,
                last: 0,
            }),
            lines: Cursor::default(),
        };
        let head = lines.refill().map_err(failed_read)?;
        refuse_utf32(&String::from_utf8_lossy(head))?;
        if head.len() < MAX_LINE {
            consumer.begin(head)?;
        }

        let mut reader = Reader::<Token, _>::new(lines);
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
