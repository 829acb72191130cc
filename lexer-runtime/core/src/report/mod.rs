//! An error, shown in its line.

mod glyph;
mod suggest;

use crate::encoding::{UTF16_HINT, looks_like_utf16};
use crate::location::{ends_line, floor, is_continuation, is_line_break};
use crate::source::BOM;
use crate::{ErrorKind, LexError, Location, Source, Span};
use core::fmt::{self, Write};
pub(crate) use glyph::Shown;
use glyph::{Escaping, glyphs, width};

/// How many characters of a line are shown on each side of the place.
const REACH: usize = 80;

/// What stands for text that is left out.
const CUT: &str = "...";

/// An error with its line and a caret, from [`Report::new`] or [`LexError::report`]. It displays
/// without a last newline.
#[derive(Clone)]
pub struct Report<'a, Message = &'a str> {
    message: Message,
    /// The lexical error that speaks in place of the message.
    error: Option<LexError>,
    span: Span,
    name: Option<&'a str>,
    text: &'a [u8],
    /// The error's span in `text` and the location of its start, if it starts there.
    place: Option<(Span, Location)>,
    /// Whether the file starts as UTF-16 does.
    utf16: bool,
}

impl LexError {
    /// This error as a message for a person, given the input that it came from.
    ///
    /// Control characters and those that set the direction of text are escaped, and a long line is
    /// cut around the place. A leading byte-order mark is neither shown nor counted, unless the
    /// error is about it. It allocates nothing, and reads `source` up to the error.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug)]
    /// #[lexer(skip r"\s+")]
    /// enum Token { #[token("=>")] Arrow, #[regex("[a-z]+")] Name }
    ///
    /// let source = "a => b\nc =< d";
    /// let error = Token::lexer(source).find_map(Result::err).unwrap();
    /// assert_eq!(error.report(source).with_name("rules.txt").to_string(), "\
    /// error: unexpected text
    ///  --> rules.txt:2:3
    ///   |
    /// 2 | c =< d
    ///   |   ^
    ///   = help: did you mean `=>`?");
    /// ```
    pub fn report<'a, S: Source + ?Sized>(&self, source: &'a S) -> Report<'a> {
        Report::new(source, self.span(), "").about(Some(*self))
    }
}

impl<'a, Message: fmt::Display> Report<'a, Message> {
    /// The report of any message about `span` of `source`, shown as [`LexError::report`] shows its
    /// own. Control characters in the message are escaped too, so it may quote the input.
    ///
    /// ```
    /// # use lexer_runtime::Report;
    /// let (source, name) = ("let y = x;", "x");
    /// let report = Report::new(source, 8..9, format!("`{name}` is not declared"));
    /// assert_eq!(report.to_string(), "\
    /// error: `x` is not declared
    ///  --> 1:9
    ///   |
    /// 1 | let y = x;
    ///   |         ^");
    /// ```
    pub fn new<S: Source + ?Sized>(source: &'a S, span: Span, message: Message) -> Self {
        let (text, utf16) = (source.raw(), looks_like_utf16(source.raw()));
        let is_in_mark = span.start < BOM.len() && !span.is_empty();
        let has_mark = text.starts_with(BOM.as_bytes()) && !is_in_mark;
        let mark = if has_mark { BOM.len() } else { 0 };
        let (start, locate) = (span.start.max(mark), |start| {
            Location::START.after(text, mark..start)
        });
        let mut report = Self::placed(message, span, source, start, utf16, locate);
        report.text = &text[mark..];
        if let Some((span, _)) = &mut report.place {
            *span = span.start - mark..span.end - mark;
        }
        report
    }

    /// The report of a `span` that starts at `start` in `source`.
    pub(crate) fn placed<S: Source + ?Sized>(
        message: Message,
        span: Span,
        source: &'a S,
        start: usize,
        utf16: bool,
        locate: impl FnOnce(usize) -> Location,
    ) -> Self {
        let place = (start <= source.len()).then(|| {
            let end = start.saturating_add(span.len()).min(source.len());
            let start = floor(source, start);
            (start..end, locate(start))
        });
        Self {
            message,
            error: None,
            span,
            name: None,
            text: source.raw(),
            place,
            utf16,
        }
    }

    /// The same, with the words and the advice of `error` if there is one.
    pub(crate) fn about(self, error: Option<LexError>) -> Self {
        Self { error, ..self }
    }

    fn headline(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.error {
            Some(error) => write!(f, "error: {}", error.message()),
            None => write!(Escaping(f), "error: {}", self.message),
        }
    }

    /// Shows the name of the file before the line and column.
    #[must_use]
    pub fn with_name(self, name: &'a str) -> Self {
        Self {
            name: Some(name),
            ..self
        }
    }

    /// Writes the line that has `focus` at `location`, and carets under its part of `span`.
    fn excerpt(
        &self,
        f: &mut fmt::Formatter<'_>,
        gutter: usize,
        (focus, location): (usize, Location),
        span: &Span,
    ) -> fmt::Result {
        let text = self.text;
        // The LF of a CRLF is shown as its CR is: after the line.
        let in_crlf = focus > 0 && text[focus - 1] == b'\r' && !ends_line(text, focus - 1);
        let at = focus - usize::from(in_crlf);
        let mut start = at - reach(text[..at].iter().rev());
        let end = at + reach(text[at..].iter());
        let is_cut = focus - start + 1 < location.utf8_column;
        while is_cut && start < at && is_continuation(text[start]) {
            start += 1;
        }
        let lead = if is_cut { CUT } else { "" };
        let trail = if text.get(end).is_some_and(|&byte| !is_line_break(byte)) {
            CUT
        } else {
            ""
        };
        let (mut before, mut through, mut offset) = (start, start, start);
        for (_, len) in glyphs(&text[start..end]) {
            if offset + len <= span.start {
                (before, through) = (offset + len, offset + len);
            } else if offset < span.end {
                through = offset + len;
            }
            offset += len;
        }
        let indent = width(&text[start..before]);
        let carets = width(&text[start..through]).saturating_sub(indent);
        let indent = lead.len() + indent;
        let (line, shown, carets) = (location.line, Shown(&text[start..end]), carets.max(1));
        write!(f, "\n{line:>gutter$} | {lead}{shown}{trail}")?;
        write!(f, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "")
    }

    fn advice(&self, f: &mut fmt::Formatter<'_>, gutter: usize, span: Span) -> fmt::Result {
        let is_utf16_byte = |byte| matches!(byte, &(0 | 0xFE | 0xFF));
        // The NUL may be what ended the error.
        let near = &self.text[span.start..self.text.len().min(span.end + 1)];
        if span.len() < self.span.len() {
            write!(
                f,
                "\n{:gutter$} = note: the error goes on past the end of this text",
                ""
            )
        } else if self.utf16
            && self
                .error
                .is_some_and(|error| error.kind() == ErrorKind::Unmatched)
            && near.iter().any(is_utf16_byte)
        {
            write!(f, "\n{:gutter$} = help: {UTF16_HINT}", "")
        } else if let Some(literal) = self
            .error
            .and_then(|error| suggest::suggest(&error, self.text, span))
        {
            write!(
                f,
                "\n{:gutter$} = help: did you mean `{}`?",
                "",
                Shown(literal.as_bytes())
            )
        } else {
            Ok(())
        }
    }
}

/// How many of `bytes` are shown: those up to the end of the line, or of [`REACH`] characters.
fn reach<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    let mut chars = 0;
    let shown = bytes
        .take(REACH * char::MAX.len_utf8())
        .take_while(|&&byte| {
            chars += usize::from(!is_continuation(byte));
            chars <= REACH && !is_line_break(byte)
        });
    shown.count()
}

impl<Message: fmt::Display> fmt::Display for Report<'_, Message> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name.map(|name| Shown(name.as_bytes()));
        self.headline(f)?;
        let Some((span, first)) = self.place.clone() else {
            write!(f, " at {:?}", self.span)?;
            if let Some(name) = name {
                write!(f, "\n --> {name}")?;
            }
            return f.write_str(
                "\n  = note: the error is outside the text at hand, so its line is not shown",
            );
        };
        let last_char = span
            .clone()
            .rfind(|&at| !is_continuation(self.text[at]))
            .unwrap_or(span.start);
        let last = first.after(self.text, span.start..last_char);
        let gutter = last.line.ilog10() as usize + 1;
        write!(f, "\n{:gutter$}--> ", "")?;
        if let Some(name) = name {
            write!(f, "{name}:")?;
        }
        write!(f, "{first}\n{:gutter$} |", "")?;
        self.excerpt(f, gutter, (span.start, first), &span)?;
        if last.line - first.line > 1 {
            write!(f, "\n{CUT}")?;
        }
        if last.line > first.line {
            self.excerpt(f, gutter, (last_char, last), &span)?;
        }
        self.advice(f, gutter, span)
    }
}

impl<Message: fmt::Display> fmt::Debug for Report<'_, Message> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Report");
        match &self.error {
            Some(error) => fields.field("error", error),
            None => (fields.field("message", &format_args!("{}", self.message)))
                .field("span", &self.span),
        };
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}
