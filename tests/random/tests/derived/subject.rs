//! Hides the type of a derived enum, so that the checks are compiled once and not for each grammar.

use lexer_oracle::{Field, ModeChange, Token};
use lexer_runtime::{Checkpoint, LexError, Lexer, Scanner, Source, Span, Status, Suspended};
use std::io::Read;

/// A token or an error, and its span.
pub type Seen = (Result<Token, LexError>, Span);

/// Makes a scanner over complete input, or over partial input.
pub type Open = for<'s> fn(&'s [u8], Extent) -> Box<dyn Cursor<'s> + 's>;

/// Passes on each item of a `Reader`.
pub type Stream = fn(&mut dyn Read, &mut dyn FnMut(Seen));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Complete,
    Partial,
}

/// What a caller can do to a scanner between tokens.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Bump(usize),
    Truncate(usize),
    Seek(usize),
    Save,
    /// To the checkpoint with this number. The first is of the start.
    Restore(usize),
    Mode(ModeChange),
}

/// A scanner of any grammar.
pub trait Cursor<'s> {
    fn next(&mut self) -> Option<Seen>;
    /// `Scanner::tokenize` from where the scanner is, or else `Token::tokenize` on its whole input.
    fn tokenize(&mut self, from_here: bool, each: &mut dyn FnMut(Seen));
    /// Whether the scanner allowed it.
    fn make(&mut self, step: Move) -> bool;
    fn status(&self) -> Status;
    /// The suspended scanner, and the number of bytes that it is done with.
    fn suspend(self: Box<Self>) -> (Box<dyn Paused>, usize);
}

/// A suspended scanner of any grammar.
pub trait Paused {
    fn resume<'s>(self: Box<Self>, buffer: &'s [u8], extent: Extent) -> Box<dyn Cursor<'s> + 's>;
}

/// `str` or `[u8]`.
pub trait Text: Source + AsRef<[u8]> {
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("inputs of str lexers are valid")
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// The type of a field.
pub trait Held {
    fn field(&self) -> Field;
}

impl<T: Text + ?Sized> Held for &T {
    fn field(&self) -> Field {
        Field::Text(T::as_ref(self).to_vec())
    }
}

impl Held for char {
    fn field(&self) -> Field {
        Field::Text(self.to_string().into())
    }
}

impl Held for Span {
    fn field(&self) -> Field {
        Field::Span(self.clone())
    }
}

impl<T: Held> Held for Option<T> {
    fn field(&self) -> Field {
        self.as_ref().map_or(Field::Absent, T::field)
    }
}

pub fn token(variant: usize, fields: &[&dyn Held]) -> Result<Token, LexError> {
    let fields = fields.iter().map(|held| Held::field(*held)).collect();
    Ok(Token { variant, fields })
}

/// The error that a `catch_all` variant holds, beside its span and a slice of this `length`.
#[allow(dead_code, reason = "under some seeds, no grammar has one")]
pub fn caught(length: usize, error: LexError, span: Span) -> Result<Token, LexError> {
    assert_eq!((length, error.span()), (span.len(), span));
    Err(error)
}

/// What differs from one grammar to the next. [`subject!`] implements it.
pub trait Subject: Sized + 'static {
    type Text: Text + ?Sized;
    type Token<'s>: Lexer<'s, Source = Self::Text, Extras = (), Error = LexError> + 's;

    const CATCHES_ALL: bool;

    fn parts(token: Self::Token<'_>) -> Result<Token, LexError>;
    fn suspend<'s>(scanner: ScannerOf<'s, Self>) -> Suspended<Self::Token<'static>>;
    fn resume<'s>(
        paused: Suspended<Self::Token<'static>>,
        buffer: &'s Self::Text,
        extent: Extent,
    ) -> ScannerOf<'s, Self>;
    fn change_mode(_: &mut ScannerOf<'_, Self>, _: ModeChange) -> bool {
        unreachable!("the grammar has no modes")
    }
}

pub type ScannerOf<'s, S> = Scanner<'s, <S as Subject>::Token<'s>>;

/// Declares the test of the enum `Token` beside it.
macro_rules! subject {
    (
        $family:ident, $turn:literal, $seed:literal, <$s:lifetime> $token:ty, $text:ty, $catches:literal,
        { $($arms:tt)* } $(, modes: $($mode:ident),*)?
    ) => {
        #[allow(unused_imports, reason = "a grammar may have no variant")]
        use crate::subject::{Extent, ScannerOf, Subject, token};
        use lexer_runtime::Suspended;

        struct This;

        impl Subject for This {
            type Text = $text;
            type Token<$s> = $token;

            const CATCHES_ALL: bool = $catches;

            fn parts(given: Self::Token<'_>) -> Result<lexer_oracle::Token, lexer_runtime::LexError> {
                match given { $($arms)* }
            }

            fn suspend<'s>(scanner: ScannerOf<'s, Self>) -> Suspended<Self::Token<'static>> {
                scanner.suspend()
            }

            fn resume<'s>(
                paused: Suspended<Self::Token<'static>>,
                buffer: &'s $text,
                extent: Extent,
            ) -> ScannerOf<'s, Self> {
                match extent {
                    Extent::Complete => paused.resume_last(buffer),
                    Extent::Partial => paused.resume(buffer),
                }
            }

            $(fn change_mode(
                scanner: &mut ScannerOf<'_, Self>,
                change: lexer_oracle::ModeChange,
            ) -> bool {
                let modes = [$(TokenMode::$mode),*];
                match change {
                    lexer_oracle::ModeChange::Push(mode) => scanner.push_mode(modes[mode]).is_ok(),
                    lexer_oracle::ModeChange::Pop => scanner.pop_mode().is_ok(),
                    lexer_oracle::ModeChange::Switch(mode) => {
                        scanner.set_mode(modes[mode]);
                        true
                    }
                    _ => unreachable!("only rules make this change"),
                }
            })?
        }

        fn stream(read: &mut dyn std::io::Read, each: &mut dyn FnMut(crate::subject::Seen)) {
            type Static = <This as Subject>::Token<'static>;
            let mut reader = lexer_runtime::Reader::<Static, _>::new(read).keep_bom();
            while let Some(mut batch) = reader.fill().unwrap() {
                for (token, span) in &mut batch {
                    let span = span.start as usize..span.end as usize;
                    each(crate::subject::seen::<This>(token, span));
                }
            }
        }

        fn pair() -> crate::check::Pair {
            let spec = lexer_oracle::Family::$family.spec($turn, $seed);
            crate::check::Pair::new(spec, crate::subject::open::<This>, stream)
        }

        #[test]
        fn agrees() {
            crate::check::everything(module_path!(), &pair());
        }

        #[test]
        fn agrees_in_blocks() {
            crate::check::in_blocks(module_path!(), &pair());
        }
    };
}

/// Declares the test of a relexer of the enum beside it, after [`subject!`].
#[allow(unused_macros, reason = "`LEXER_RELEXERS` may be 0")]
macro_rules! relexed {
    () => {
        #[test]
        fn agrees_after_edits() {
            type Static = <This as Subject>::Token<'static>;
            let mut subject = lexer_random_tests::edits::Held::<Static>::new(|value, _| {
                format!("{:?}", value.and_then(This::parts))
            });
            crate::check::after_edits(module_path!(), &pair(), &mut subject);
        }
    };
}

struct Live<'s, S: Subject> {
    scanner: ScannerOf<'s, S>,
    saved: Vec<Checkpoint<'s, S::Token<'s>>>,
}

pub fn open<'s, S: Subject>(text: &'s [u8], extent: Extent) -> Box<dyn Cursor<'s> + 's> {
    boxed::<S>(match extent {
        Extent::Complete => Scanner::new(Text::of(text)),
        Extent::Partial => Scanner::new_partial(Text::of(text)),
    })
}

fn boxed<'s, S: Subject>(scanner: ScannerOf<'s, S>) -> Box<dyn Cursor<'s> + 's> {
    let saved = vec![scanner.checkpoint()];
    Box::new(Live::<S> { scanner, saved })
}

pub fn seen<'s, S: Subject>(token: Result<S::Token<'s>, LexError>, span: Span) -> Seen {
    assert!(
        token.is_ok() || !S::CATCHES_ALL,
        "an error at {span:?} is not caught"
    );
    (token.and_then(S::parts), span)
}

impl<'s, S: Subject> Cursor<'s> for Live<'s, S> {
    fn next(&mut self) -> Option<Seen> {
        let token = self.scanner.next()?;
        Some(seen::<S>(token, self.scanner.span()))
    }

    fn tokenize(&mut self, from_here: bool, each: &mut dyn FnMut(Seen)) {
        let tokens = match from_here {
            true => self.scanner.tokenize(),
            false => S::Token::tokenize(self.scanner.source()),
        };
        for (token, span) in tokens {
            each(seen::<S>(token, span));
        }
    }

    fn make(&mut self, step: Move) -> bool {
        match step {
            Move::Bump(length) => return self.scanner.try_bump(length).is_ok(),
            Move::Truncate(length) => return self.scanner.try_truncate(length).is_ok(),
            Move::Seek(offset) => return self.scanner.seek(offset).is_ok(),
            Move::Mode(change) => return S::change_mode(&mut self.scanner, change),
            Move::Save => self.saved.push(self.scanner.checkpoint()),
            Move::Restore(number) => self.scanner.restore(self.saved[number]),
        }
        true
    }

    fn status(&self) -> Status {
        self.scanner.status()
    }

    fn suspend(self: Box<Self>) -> (Box<dyn Paused>, usize) {
        let suspended = S::suspend(self.scanner);
        let consumed = suspended.consumed();
        (Box::new(Resting::<S>(suspended)), consumed)
    }
}

struct Resting<S: Subject>(Suspended<S::Token<'static>>);

impl<S: Subject> Paused for Resting<S> {
    fn resume<'s>(self: Box<Self>, buffer: &'s [u8], extent: Extent) -> Box<dyn Cursor<'s> + 's> {
        boxed::<S>(S::resume(self.0, Text::of(buffer), extent))
    }
}
