//! Streams that arrive as a test says, and ways to scan them.

use lexer_runtime::{ReadError, Reader, Resumable, Status};
use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};

/// Gives one of its entries for each read.
pub struct Script(pub VecDeque<io::Result<Vec<u8>>>);

impl Script {
    pub fn of<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Self {
        Self(pieces.into_iter().map(|piece| Ok(piece.to_vec())).collect())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(mut piece) = self.0.pop_front().transpose()? else {
            return Ok(0);
        };
        if piece.len() > buffer.len() {
            self.0.push_front(Ok(piece.split_off(buffer.len())));
        }
        buffer[..piece.len()].copy_from_slice(&piece);
        Ok(piece.len())
    }
}

/// Every way to cut `input` into pieces.
pub fn every_cut(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..1_u32 << input.len().saturating_sub(1)).map(move |cuts| {
        let mut bits = 0..;
        input
            .chunk_by(|_, _| cuts >> bits.next().unwrap() & 1 == 0)
            .collect()
    })
}

/// The tokens and encoding errors of a reader, one a line, with their spans and locations.
pub fn transcript<Token, R: Read>(mut reader: Reader<Token, R>) -> Vec<String>
where
    Token: Resumable<'static>,
    for<'b> Token::Token<'b>: Debug,
{
    let mut lines = Vec::new();
    loop {
        let error = match reader.fill() {
            Ok(Some(mut batch)) => {
                while let Some((token, span)) = batch.next() {
                    let token = token.map_or("error".into(), |token| format!("{token:?}"));
                    lines.push(format!("{token} {span:?} {}", batch.location()));
                }
                assert_ne!(batch.status(), Status::CutShort);
                continue;
            }
            Ok(None) => return lines,
            Err(ReadError::Encoding(error)) => error,
            Err(error) => panic!("{error}"),
        };
        let name = if error.is_likely_utf16() {
            "UTF-16"
        } else {
            "invalid"
        };
        lines.push(format!("{name} {:?} {}", error.span(), reader.location()));
    }
}
