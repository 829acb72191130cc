//! The default error type.

use crate::{Lexer, Scanner, Span};
use core::char::{CharTryFromError, ParseCharError, TryFromCharError};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::num::{IntErrorKind, ParseFloatError, ParseIntError, TryFromIntError};

/// Why a piece of input gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    Unmatched,
    /// No rule matches, and the text is a byte-order mark. See [`Scanner::skip_bom`].
    ByteOrderMark,
    /// The input ended after a `more` rule, or before the closing that `until` looks for.
    Unterminated,
    /// A `pop` came with no mode pushed.
    ModeUnderflow,
    /// A `push` came with [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes pushed.
    ModeOverflow,
    /// A `reject` rule matched, or a callback returned `None`, `false`, `Err(())` or an `Err` with a
    /// message.
    Rejected,
    /// A callback could not parse or convert an integer.
    InvalidInteger,
    /// A callback could not parse a floating-point number.
    InvalidFloat,
    /// A callback could not parse a `bool`.
    InvalidBool,
    /// A callback could not parse or convert a `char`.
    InvalidChar,
    /// A callback could not parse a network address.
    InvalidAddress,
    /// A callback found bytes that are not UTF-8.
    InvalidUtf8,
    /// A line is indented less than its block, but not as any block around it.
    InconsistentDedent,
    /// Which block a line is in depends on the width of a tab.
    InconsistentTabs,
}

impl ErrorKind {
    fn describe(self) -> &'static str {
        match self {
            Self::Unmatched => "unexpected text",
            Self::ByteOrderMark => {
                "unexpected byte-order mark (U+FEFF); remove it, or save the file as UTF-8 without one"
            }
            Self::Unterminated => "unterminated token: the input ends before it is closed",
            Self::ModeUnderflow => "nothing is open for this to close",
            Self::ModeOverflow => "nested too deeply: more than 1024 levels are open",
            Self::Rejected => "invalid token",
            Self::InvalidInteger => "invalid integer",
            Self::InvalidFloat => "invalid number",
            Self::InvalidBool => "invalid boolean",
            Self::InvalidChar => "invalid character",
            Self::InvalidAddress => "invalid address",
            Self::InvalidUtf8 => "invalid UTF-8",
            Self::InconsistentDedent => {
                "this indentation matches no enclosing block; line it up with one"
            }
            Self::InconsistentTabs => {
                "this indentation mixes tabs and spaces unlike the lines before; use one or the other"
            }
        }
    }
}

/// The error of a lexer that names no other: a kind and a span, in 32 bytes.
///
/// A callback's `()`, `&'static str` or parse error from `core` converts into it, and the scanner
/// adds the span.
///
/// ```
/// use lexer_runtime::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token { #[regex("[0-9]+", |s| s.slice().parse())] Byte(u8) }
///
/// let error = Token::lexer("300").next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidInteger, 0..3));
/// assert_eq!(error.to_string(), "invalid integer: number too large to fit in target type at 0..3");
/// ```
#[derive(Clone, Copy)]
pub struct LexError {
    start: usize,
    /// The span's length, in seven bytes to leave one for the kind.
    len: [u8; 7],
    kind: ErrorKind,
    detail: Detail,
}

#[derive(Clone, Copy)]
enum Detail {
    Cause(&'static str),
    /// The lexer's literals, for suggestions. A thin pointer keeps this enum at two words.
    Literals(&'static &'static [&'static str]),
}

impl LexError {
    /// An error of this kind over `span`.
    pub fn new(kind: ErrorKind, span: Span) -> Self {
        Self {
            start: 0,
            len: [0; 7],
            kind,
            detail: Detail::Literals(&(&[] as &[&str])),
        }
        .with_span(span)
    }

    fn caused(kind: ErrorKind, cause: &'static str) -> Self {
        Self {
            detail: Detail::Cause(cause),
            ..Self::new(kind, 0..0)
        }
    }

    /// This error over another span. It lets a parser report its own errors as a lexer's are.
    ///
    /// ```
    /// let error = lexer_runtime::LexError::from("expected `;`").with_span(4..5);
    /// assert_eq!(error.to_string(), "expected `;` at 4..5");
    /// ```
    #[must_use]
    pub fn with_span(self, span: Span) -> Self {
        let [len @ .., _] = (span.len() as u64).to_le_bytes();
        Self {
            start: span.start,
            len,
            ..self
        }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        let len = self
            .len
            .iter()
            .rev()
            .fold(0, |len, &byte| len << 8 | usize::from(byte));
        self.start..self.start + len
    }

    /// The message of the callback's error, if it had one.
    pub fn reason(&self) -> Option<&'static str> {
        match self.detail {
            Detail::Cause(cause) => Some(cause),
            Detail::Literals(_) => None,
        }
    }

    /// What went wrong, without the place: for a diagnostic that shows the place itself.
    pub fn message(&self) -> impl fmt::Display + use<> {
        Message(*self)
    }

    /// The literals that the text might be a misspelling of.
    pub(crate) fn literals(&self) -> &'static [&'static str] {
        match self.detail {
            Detail::Cause(_) => &[],
            Detail::Literals(literals) => literals,
        }
    }

    fn identity(&self) -> (ErrorKind, Span, Option<&'static str>) {
        (self.kind, self.span(), self.reason())
    }
}

struct Message(LexError);

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.kind, self.0.reason()) {
            (ErrorKind::Rejected, Some(cause)) => f.write_str(cause),
            (kind, Some(cause)) => write!(f, "{}: {cause}", kind.describe()),
            (kind, None) => f.write_str(kind.describe()),
        }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.message(), self.span())
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LexError");
        fields.field("kind", &self.kind).field("span", &self.span());
        if let Some(reason) = self.reason() {
            fields.field("reason", &reason);
        }
        fields.finish()
    }
}

impl PartialEq for LexError {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for LexError {}

impl Hash for LexError {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl core::error::Error for LexError {}

// `core`'s errors are not `Copy`, so each is kept as its kind and its message.
macro_rules! causes {
    ($($type:ty => $kind:ident, |$error:pat_param| $cause:expr;)*) => {$(
        impl From<$type> for LexError {
            fn from($error: $type) -> Self {
                Self::caused(ErrorKind::$kind, $cause)
            }
        }
    )*};
}

causes! {
    &'static str => Rejected, |message| message;
    ParseIntError => InvalidInteger, |error| match error.kind() {
        IntErrorKind::Empty => "cannot parse integer from empty string",
        IntErrorKind::InvalidDigit => "invalid digit found in string",
        IntErrorKind::PosOverflow => "number too large to fit in target type",
        IntErrorKind::NegOverflow => "number too small to fit in target type",
        IntErrorKind::Zero => "number would be zero for non-zero type",
        _ => "number not valid for target type",
    };
    TryFromIntError => InvalidInteger, |_| "out of range integral type conversion attempted";
    ParseFloatError => InvalidFloat, |error| if "".parse::<f32>() == Err(error) {
        "cannot parse float from empty string"
    } else {
        "invalid float literal"
    };
    core::str::ParseBoolError => InvalidBool, |_| "provided string was not `true` or `false`";
    ParseCharError => InvalidChar, |error| if "".parse::<char>() == Err(error) {
        "cannot parse char from empty string"
    } else {
        "too many characters in string"
    };
    CharTryFromError => InvalidChar, |_| "converted integer out of range for `char`";
    TryFromCharError => InvalidChar, |_| "unicode code point out of range";
    core::net::AddrParseError => InvalidAddress, |_| "invalid address syntax";
    core::str::Utf8Error => InvalidUtf8, |error| match error.error_len() {
        Some(_) => "invalid byte sequence",
        None => "incomplete byte sequence",
    };
}

impl From<()> for LexError {
    fn from((): ()) -> Self {
        Self::new(ErrorKind::Rejected, 0..0)
    }
}

impl From<core::convert::Infallible> for LexError {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

/// Why a span gives no token.
pub enum Failure<E> {
    /// The scanner found this.
    Scan(ErrorKind),
    /// A callback returned this.
    Callback(E),
}

/// An error type that needs no `error(T, callback)`.
#[diagnostic::on_unimplemented(
    message = "the error type `{Self}` has no value for unmatched input",
    label = "this does not implement `Default`",
    note = "derive `Default` for it, or make the value yourself with `#[lexer(error({Self}, |scanner| ..))]`"
)]
pub trait ErrorType: Sized {
    /// The error for the scanner's current span.
    fn from_failure<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, failure: Failure<Self>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> ErrorType for E {
    #[inline]
    fn from_failure<'s, T: Lexer<'s>>(_: &Scanner<'s, T>, failure: Failure<Self>) -> Self {
        match failure {
            Failure::Scan(_) => Self::default(),
            Failure::Callback(error) => error,
        }
    }
}

#[diagnostic::do_not_recommend]
impl ErrorType for LexError {
    #[inline]
    fn from_failure<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, failure: Failure<Self>) -> Self {
        let detail = Detail::Literals(<T::Machine as crate::machine::Machine>::SUGGESTIONS);
        let span = crate::scanner::actions::token_span(scanner);
        match failure {
            Failure::Scan(kind) => Self {
                detail,
                ..Self::new(kind, span)
            },
            Failure::Callback(error) => error.with_span(span),
        }
    }
}
