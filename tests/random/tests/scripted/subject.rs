//! What the checks need of a derived enum, and the enums that they morph into.

use lexer_oracle::ModeChange;
use lexer_runtime::{Layout, Lexer, Scanner, Source, Suspended};
use std::fmt::Debug;
use std::io::Read;

/// An enum that borrows nothing. [`streams!`] implements this.
pub trait Streams:
    for<'s> Lexer<'s, Source = Self::Text, Extras = Self::State> + Clone + Debug + 'static
{
    type Text: Text + ?Sized;
    type State: State;

    fn suspend(scanner: Scanner<'_, Self>) -> Suspended<Self>;
    fn resume(paused: Suspended<Self>, buffer: &Self::Text, last: bool) -> Scanner<'_, Self>;
}

/// A random grammar. [`subject!`] implements this.
pub trait Subject: Streams {
    type Guest: Streams<Text = Self::Text, State = ()>;

    fn layout() -> Layout<Self>;
    fn reader<'a>(read: Box<dyn Read + 'a>, keep_bom: bool)
    -> Box<dyn crate::drivers::Stream + 'a>;

    /// The mode and the depth of the stack.
    fn modes(_: &Scanner<'_, Self>) -> (usize, usize) {
        (0, 0)
    }

    fn change_mode(_: &mut Scanner<'_, Self>, _: ModeChange) -> bool {
        false
    }
}

/// `str` or `[u8]`.
pub trait Text: Source + AsRef<[u8]> {
    fn of(bytes: &[u8]) -> &Self;
    /// `peek_char`, or `peek_byte` where there are no characters.
    fn peek<'s, T: Lexer<'s, Source = Self>>(scanner: &mut Scanner<'s, T>) -> Option<char>;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("inputs of str lexers are valid")
    }

    fn peek<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) -> Option<char> {
        scanner.peek_char()
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }

    fn peek<'s, T: Lexer<'s, Source = [u8]>>(scanner: &mut Scanner<'s, T>) -> Option<char> {
        scanner.peek_byte().map(char::from)
    }
}

/// The extras: none, or a count.
pub trait State: Copy + Default + Debug + 'static {
    fn count(&mut self) {}
}

impl State for () {}

impl State for u32 {
    fn count(&mut self) {
        *self += 1;
    }
}

macro_rules! streams {
    ($token:ident, $text:ty, $state:ty) => {
        impl crate::subject::Streams for $token {
            type Text = $text;
            type State = $state;

            fn suspend(scanner: Scanner<'_, Self>) -> Suspended<Self> {
                scanner.suspend()
            }

            fn resume(paused: Suspended<Self>, buffer: &$text, last: bool) -> Scanner<'_, Self> {
                match last {
                    true => paused.resume_last(buffer),
                    false => paused.resume(buffer),
                }
            }
        }
    };
}

/// Declares the test of the enum `Token` beside it.
macro_rules! subject {
    (
        $family:ident, $turn:literal, $seed:literal, $text:ty, $state:ty, $guest:ident
        $(, modes: $($mode:ident),*)?
    ) => {
        use lexer_runtime::{Layout, Reader, Role, Scanner, Suspended};

        streams!(Token, $text, $state);

        impl crate::subject::Subject for Token {
            type Guest = crate::subject::$guest;

            fn layout() -> Layout<Self> {
                let role = |_: &Self| Role::Other;
                Layout { newline: Self::Newline, indent: Self::Indent, dedent: Self::Dedent, role }
            }

            fn reader<'a>(
                read: Box<dyn std::io::Read + 'a>,
                keep_bom: bool,
            ) -> Box<dyn crate::drivers::Stream + 'a> {
                let reader = Reader::<Self, _>::new(read);
                Box::new(if keep_bom { reader.keep_bom() } else { reader })
            }

            $(fn modes(scanner: &Scanner<'_, Self>) -> (usize, usize) {
                (scanner.mode() as usize, scanner.mode_depth())
            }

            fn change_mode(scanner: &mut Scanner<'_, Self>, change: lexer_oracle::ModeChange) -> bool {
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

        impl<R: std::io::Read> crate::drivers::Stream for Reader<Token, R> {
            fn take(&mut self, count: Option<usize>, each: &mut dyn FnMut(String)) -> crate::drivers::Taken {
                use crate::drivers::{line, narrow};
                let Some(count) = count else {
                    let item = self.next().transpose()?;
                    return Ok(item.map(|(token, span)| each(line(token, narrow(span)))));
                };
                Ok(self.fill()?.map(|batch| {
                    batch.take(count).for_each(|(token, span)| each(line(token, narrow(span))));
                }))
            }

            fn set_limit(&mut self, limit: usize) {
                Reader::set_limit(self, limit);
            }
        }

        #[test]
        fn cuts_make_no_difference() {
            let spec = lexer_oracle::Family::$family.spec($turn, $seed);
            crate::check::everything::<Token>(module_path!(), &spec);
        }

        #[test]
        fn edits_make_no_difference() {
            let spec = lexer_oracle::Family::$family.spec($turn, $seed);
            let mut subject =
                lexer_random_tests::edits::Held::<Token>::new(|value, _| format!("{value:?}"));
            crate::check::after_edits(module_path!(), &spec, &mut subject);
        }
    };
}

/// Declares an enum to morph into. It looks back and has modes, whether or not its host does.
macro_rules! guest {
    ($name:ident, $text:ty, $utf8:literal, $any:literal) => {
        #[derive(Lexer, Clone, Debug)]
        #[lexer(utf8 = $utf8, ordered, modes(Outside, Inside))]
        pub enum $name {
            #[regex(r"\A\w")]
            First,
            #[regex(r"(?m)^\w")]
            LineStart,
            #[regex(r"\B\w")]
            Inner,
            #[regex(r"\w", push(Inside))]
            #[regex($any, mode(Inside), pop)]
            Door,
            #[regex($any)]
            Other,
        }

        streams!($name, $text, ());
    };
}

guest!(TextGuest, str, true, "(?s).");
guest!(ByteGuest, [u8], false, "(?s-u).");
