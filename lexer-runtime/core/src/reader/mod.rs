//! Scanning a stream: bytes go from the [`intake`] to the [`buffer`], which a [`batch`] scans.

mod batch;
mod buffer;
mod error;
mod intake;

pub use batch::Batch;
pub use error::ReadError;

use crate::location::Counter;
use crate::machine::input::{Ending, Lead};
use crate::source::sealed::Sealed;
use crate::{
    EncodingError, LexError, Lexer, Location, Report, Resumable, Scanner, Status, Suspended,
};
use buffer::Buffer;
use core::fmt;
use core::ops::Range;
use intake::{Intake, Piece};
use std::io::Read;

/// The longest token that a [`Reader`] buffers unless [told otherwise](Reader::set_limit): 8 MiB.
pub const DEFAULT_BUFFER_LIMIT: usize = 8 << 20;

const LOST: &str = "a batch was leaked, and the scanner with it; drop each batch";

/// What stands in the buffer for a byte that is not UTF-8, for columns and reports. The scanner
/// never sees it.
const STAND_IN: char = '?';

/// Scans a [`Read`] of any length in little memory. It needs no `BufReader`.
///
/// Tokens come in [batches](Batch), and may borrow from the buffer until the next one:
///
/// ```
/// use lexer_runtime::{Lexer, Reader};
///
/// #[derive(Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token<'s> { #[regex(r"\w+")] Word(&'s str) }
///
/// let mut reader = Reader::<Token<'static>, _>::new("one two\nthree".as_bytes());
/// let mut found = Vec::new();
/// while let Some(mut batch) = reader.fill()? {
///     for (token, span) in &mut batch {
///         let Token::Word(word) = token?;
///         found.push(format!("{word} {span:?}"));
///     }
/// }
/// assert_eq!(found, ["one 0..3", "two 4..7", "three 8..13"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// If the enum has no lifetime, the reader is also a plain iterator. That is slower, and
/// much slower for tokens with a callback:
///
/// ```
/// use lexer_runtime::{Lexer, Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token { #[regex("[0-9]+", |s| s.slice().parse())] Int(u32) }
///
/// let mut reader = Reader::<Token, _>::new("1\n 23".as_bytes());
/// assert_eq!(reader.nth(1).transpose()?, Some((Ok(Token::Int(23)), 3..5)));
/// assert_eq!(reader.location().to_string(), "2:2");
/// # Ok::<(), lexer_runtime::ReadError>(())
/// ```
pub struct Reader<Token: Resumable<'static>, R> {
    intake: Intake<R>,
    buffer: Buffer<Token::Source>,
    cursor: Cursor<Token>,
    after: After,
    limit: usize,
    /// Whether a byte-order mark is still to be looked for.
    drops_mark: bool,
    /// Whether the iterator has given an error that it would only give again.
    stuck: bool,
}

/// What follows the buffer.
#[derive(Clone, Copy)]
enum After {
    Unknown,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    End,
}

/// The part of a reader that a batch changes.
struct Cursor<Token: Lexer<'static>> {
    /// `None` while a batch has the scanner.
    suspended: Option<Suspended<Token>>,
    /// Where in the stream the scanner's next source starts.
    needed: u64,
    /// Where in the stream the last token or error starts.
    token: u64,
    lines: Counter,
}

impl<Token: Lexer<'static>> Cursor<Token> {
    fn suspended(&mut self) -> &mut Suspended<Token> {
        self.suspended.as_mut().expect(LOST)
    }

    /// Goes on at `offset`, past all that was `needed`, after `lead`.
    fn jump(&mut self, offset: u64, lead: Lead) {
        self.suspended().jump(offset as usize, lead);
        self.needed = offset;
    }
}

impl<Token: Resumable<'static>, R: Read> Reader<Token, R> {
    /// A reader of `read`, with default extras.
    pub fn new(read: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(read, Default::default())
    }

    /// A reader of `read`, with the given extras.
    pub fn with_extras(read: R, extras: Token::Extras) -> Self {
        let scanner = Scanner::<Token>::partial_with_extras(Sealed::pick("", &[]), extras);
        Self {
            intake: Intake::new(read),
            buffer: Buffer::new(),
            cursor: Cursor {
                suspended: Some(Suspended::of(scanner)),
                needed: 0,
                token: 0,
                lines: Counter::new(Location::START),
            },
            after: After::Unknown,
            limit: DEFAULT_BUFFER_LIMIT,
            drops_mark: true,
            stuck: false,
        }
    }

    /// Gives a UTF-8 byte-order mark at the start to the lexer, as a binary format needs. By
    /// default it is dropped.
    #[must_use]
    pub fn keep_bom(mut self) -> Self {
        self.drops_mark = false;
        self
    }

    /// Sets how many bytes the buffer may hold of one token, skip or run of `more`, with the text
    /// that it takes to find its end. The default is [`DEFAULT_BUFFER_LIMIT`].
    ///
    /// ```
    /// # use lexer_runtime::{Lexer, ReadError, Reader};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// let mut reader = Reader::<Token, _>::new("lengthy".as_bytes());
    /// reader.set_limit(4);
    /// assert!(matches!(reader.next(), Some(Err(ReadError::TokenTooLong { offset: 0, .. }))));
    /// reader.set_limit(7);
    /// assert_eq!(reader.next().transpose()?, Some((Ok(Token::Word), 0..7)));
    /// # Ok::<(), ReadError>(())
    /// ```
    pub fn set_limit(&mut self, limit: usize) {
        (self.limit, self.stuck) = (limit, false);
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        &self.cursor.suspended.as_ref().expect(LOST).extras
    }

    /// The state that callbacks share, to change.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.cursor.suspended().extras
    }

    /// The line and column at which the last token or [`ReadError`] starts.
    pub fn location(&mut self) -> Location {
        self.buffer
            .locate(self.cursor.token, &mut self.cursor.lines)
    }

    /// As [`LexError::report`], for the last error. It shows as much of the line as has come.
    pub fn report(&mut self, error: &LexError) -> Report<'_> {
        self.buffer.report(error, &mut self.cursor.lines)
    }

    /// The next tokens, or `None` after the last. It reads only if the buffer has no token left,
    /// so a batch may turn out empty.
    ///
    /// # Errors
    ///
    /// Each kind of [`ReadError`] says how to go on. `Interrupted` is retried, not returned.
    #[inline]
    pub fn fill(&mut self) -> Result<Option<Batch<'_, Token>>, ReadError> {
        let ending = self.prepare()?;
        Ok(ending.map(|ending| Batch::new(&self.buffer, &mut self.cursor, ending)))
    }

    /// Reads until the scanner can go on, and says how its source then ends.
    fn prepare(&mut self) -> Result<Option<Ending>, ReadError> {
        let suspended = self.cursor.suspended();
        let (status, position) = (suspended.status(), suspended.position());
        let may_match = suspended.may_match_at_barrier();
        let offset = self.cursor.needed + position as u64;
        let mut ready = status == Status::Scanning && offset < self.buffer.end();
        self.cursor.token = offset;
        if self.drops_mark {
            let len = self.intake.take_mark().map_err(ReadError::Io)?;
            self.drops_mark = false;
            self.buffer.offset = len as u64;
            self.cursor.jump(len as u64, Lead::NONE);
            return self.prepare();
        }
        loop {
            match self.after {
                _ if status == Status::CutShort => return Err(ReadError::CutShort { offset }),
                After::End => return Ok((status != Status::Done).then_some(Ending::Complete)),
                After::Invalid(len) if offset == self.buffer.end() && !may_match => {
                    return Err(ReadError::Encoding(self.pass_invalid(len)));
                }
                After::Invalid(_) => return Ok(Some(Ending::Barrier)),
                After::Unknown if ready => return Ok(Some(Ending::Open)),
                After::Unknown => {
                    self.extend(offset, status)?;
                    ready = status != Status::NeedsRest;
                }
            }
        }
    }

    /// Adds to the buffer, for the token at `offset`, or finds what stops that.
    fn extend(&mut self, offset: u64, status: Status) -> Result<(), ReadError> {
        let Self {
            intake,
            buffer,
            cursor,
            ..
        } = self;
        let limit = self.limit;
        let room = limit.saturating_sub((buffer.end() - offset) as usize);
        match intake
            .take(room, Token::Source::IS_TEXT)
            .map_err(ReadError::Io)?
        {
            Piece::Text(text) => {
                buffer.make_room(text.len(), cursor.needed, limit, &mut cursor.lines);
                buffer.text.push_str(text);
            }
            Piece::Bytes(bytes) => {
                buffer.make_room(bytes.len(), cursor.needed, limit, &mut cursor.lines);
                buffer.bytes.extend_from_slice(bytes);
            }
            Piece::Invalid(len) => self.after = After::Invalid(len),
            Piece::End => self.after = After::End,
            Piece::TooLong if status == Status::NeedsRest => {
                return Err(ReadError::RemainderTooLong { offset, limit });
            }
            Piece::TooLong => return Err(ReadError::TokenTooLong { offset, limit }),
        }
        buffer.utf16 = intake.is_likely_utf16();
        Ok(())
    }

    /// Moves the scanner past the `len` invalid bytes that follow the buffer.
    fn pass_invalid(&mut self, len: usize) -> EncodingError {
        let Self { buffer, cursor, .. } = self;
        let start = buffer.end();
        buffer.make_room(len, cursor.needed, self.limit, &mut cursor.lines);
        buffer.text.extend(core::iter::repeat_n(STAND_IN, len));
        cursor.jump(buffer.end(), Lead::INVALID);
        self.after = After::Unknown;
        EncodingError {
            span: start..buffer.end(),
            utf16: buffer.utf16,
        }
    }
}

/// For tokens and errors that do not borrow. After an error that it would only give again, the
/// iterator ends; [`set_limit`](Reader::set_limit) starts it again.
impl<Token: Resumable<'static>, R: Read> Iterator for Reader<Token, R>
where
    for<'buffer> Result<Token::Token<'buffer>, <Token::Token<'buffer> as Lexer<'buffer>>::Error>:
        Into<Result<Token, Token::Error>>,
{
    type Item = Result<(Result<Token, Token::Error>, Range<u64>), ReadError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (offset, cursor) = (self.cursor.needed, &mut self.cursor);
        let buffer = self.buffer.tail(offset).raw();
        let Some((token, span)) = cursor.suspended().next_plain(buffer) else {
            return self.next_by_batch();
        };
        cursor.token = offset + span.start as u64;
        Some(Ok((Ok(token), cursor.token..offset + span.end as u64)))
    }
}

impl<Token: Resumable<'static>, R: Read> Reader<Token, R>
where
    for<'buffer> Result<Token::Token<'buffer>, <Token::Token<'buffer> as Lexer<'buffer>>::Error>:
        Into<Result<Token, Token::Error>>,
{
    #[inline(never)]
    fn next_by_batch(&mut self) -> Option<<Self as Iterator>::Item> {
        while !self.stuck {
            let error = match self.fill() {
                Ok(batch) => {
                    let mut batch = batch?;
                    // One token is not worth scanning ahead for.
                    match Scanner::next(&mut batch) {
                        Some(token) => return Some(Ok((token.into(), batch.span()))),
                        None => continue,
                    }
                }
                Err(error) => error,
            };
            self.stuck = !matches!(error, ReadError::Io(_) | ReadError::Encoding(_));
            return Some(Err(error));
        }
        None
    }
}

impl<Token: Resumable<'static>, R> fmt::Debug for Reader<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("buffered", &(self.cursor.needed..self.buffer.end()))
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
