//! Texts in one piece or in many, and the parts of them that a scanner is given.

use crate::machine::Machine;
use crate::scanner::{Before, CAN_LEAVE_CALLBACKS, Excerpt, Sight};
use crate::{Source, Span};
use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// A text that a [`Relexer`](crate::Relexer) can read: a string, bytes, or a rope of either.
///
/// ```
/// use lexer_runtime::{ChunkedText, Lexer, Relexer};
///
/// /// The two sides of a gap buffer.
/// struct Gap(String, String);
///
/// impl ChunkedText for Gap {
///     fn byte_len(&self) -> usize {
///         self.0.len() + self.1.len()
///     }
///
///     fn chunk_at(&self, offset: usize) -> (&str, usize) {
///         if offset < self.0.len() { (&self.0, 0) } else { (&self.1, self.0.len()) }
///     }
/// }
///
/// #[derive(Lexer, Clone, Copy)]
/// #[lexer(skip " ")]
/// enum Token { #[token("#", |s| s.bump(s.remainder().len()))] Rest }
///
/// let mut gap = Gap(" ".repeat(9_000), " ".repeat(9_000));
/// let mut tokens = Relexer::<Token>::new(&gap);
/// gap.0.insert(0, '#');
/// assert_eq!(tokens.edit(&gap, 0..0, 1).span, 0..18_001);
/// ```
#[diagnostic::on_unimplemented(
    message = "a relexer of `{Chunk}` cannot read `{Self}`",
    note = "pass a reference to a string, or to bytes if the lexer has `utf8 = false`; for a rope, implement `ChunkedText` on a wrapper of it"
)]
pub trait ChunkedText<Chunk: Source + ?Sized = str> {
    /// The length of the whole text, in bytes.
    fn byte_len(&self) -> usize;

    /// The chunk that has the byte at `offset`, and the offset at which that chunk starts. `offset`
    /// is less than the length, and may be inside a character.
    fn chunk_at(&self, offset: usize) -> (&Chunk, usize);
}

macro_rules! in_one_piece {
    ($([$($generics:tt)*] $text:ty => $chunk:ty;)*) => {$(
        impl<$($generics)*> ChunkedText<$chunk> for $text {
            fn byte_len(&self) -> usize {
                self.len()
            }

            fn chunk_at(&self, _: usize) -> (&$chunk, usize) {
                (self, 0)
            }
        }
    )*};
}

in_one_piece! {
    [] str => str;
    [] String => str;
    [] [u8] => [u8];
    [] Vec<u8> => [u8];
    [const N: usize] [u8; N] => [u8];
}

macro_rules! behind_a_pointer {
    ($($(#[$attribute:meta])* $pointer:ty $(where T: $bound:path)?;)*) => {$(
        $(#[$attribute])*
        impl<Chunk: Source + ?Sized, T: ChunkedText<Chunk> + ?Sized $(+ $bound)?> ChunkedText<Chunk> for $pointer {
            fn byte_len(&self) -> usize {
                T::byte_len(self)
            }

            fn chunk_at(&self, offset: usize) -> (&Chunk, usize) {
                T::chunk_at(self, offset)
            }
        }
    )*};
}

behind_a_pointer! {
    &T;
    &mut T;
    Box<T>;
    Rc<T>;
    #[cfg(target_has_atomic = "ptr")]
    alloc::sync::Arc<T>;
    Cow<'_, T> where T: ToOwned;
}

/// A text of any type, so that the code which reads it is compiled once.
pub(super) type AnyText<'a, S> = &'a dyn ChunkedText<S>;

/// As [`ChunkedText::chunk_at`], for which it takes nobody's word.
fn chunk_at<S: Source + ?Sized>(text: AnyText<'_, S>, offset: usize) -> (&S, usize) {
    let (chunk, start) = text.chunk_at(offset);
    let span = start..start.saturating_add(chunk.len());
    assert!(
        span.contains(&offset) && span.end <= text.byte_len(),
        "`ChunkedText::chunk_at({offset})` gave the chunk at {span:?} of {} bytes; it must give the one \
         that has that byte, with the offset of its start in bytes",
        text.byte_len()
    );
    (chunk, start)
}

pub(super) fn is_boundary<S: Source + ?Sized>(text: AnyText<'_, S>, offset: usize) -> bool {
    offset == text.byte_len() || {
        let (chunk, start) = chunk_at(text, offset);
        chunk.is_boundary(offset - start)
    }
}

/// Gives excerpts of a text. It copies one only if no chunk has it all, and keeps the last copy.
pub(super) struct Excerpts<'text, S: ?Sized> {
    text: AnyText<'text, S>,
    /// How far the lexer's anchors and look-behinds reach.
    look_back: usize,
    /// Whether every excerpt must be the whole text.
    are_whole: bool,
    copied: Span,
    /// The copy is in whichever of these has the type of the text.
    string: String,
    bytes: Vec<u8>,
}

impl<'text, S: Source + ?Sized> Excerpts<'text, S> {
    pub(super) fn new<M: Machine>(text: AnyText<'text, S>) -> Self {
        Self {
            text,
            look_back: M::LOOK_BACK,
            are_whole: M::HAS_FREE_CALLBACKS && !CAN_LEAVE_CALLBACKS,
            copied: 0..0,
            string: String::new(),
            bytes: Vec::new(),
        }
    }

    /// One from which a scanner at `position` can see all of `sight`.
    pub(super) fn covering(&mut self, position: usize, sight: Sight) -> Excerpt<'_, S> {
        let len = self.text.byte_len();
        let wanted = match self.are_whole || sight.before == Before::Text {
            true => 0..len,
            false => position.saturating_sub(self.look_back + 1)..sight.to.min(len),
        };
        let has_all = |start, len| start <= wanted.start && wanted.end <= start + len;
        let (text, offset) = match (len > 0).then(|| chunk_at(self.text, wanted.start)) {
            Some((chunk, start)) if has_all(start, chunk.len()) => (chunk, start),
            _ => {
                if !has_all(self.copied.start, self.copied.len()) {
                    self.copy(wanted);
                }
                (S::pick(&self.string, &self.bytes), self.copied.start)
            }
        };
        Excerpt {
            text,
            offset,
            is_last: offset + text.len() == len,
        }
    }

    /// Copies `span`, widened to whole characters.
    fn copy(&mut self, span: Span) {
        self.string.clear();
        self.bytes.clear();
        let mut at = span.start;
        while at < span.end {
            let (chunk, start) = chunk_at(self.text, at);
            let from = (0..=at - start).rfind(|&from| chunk.is_boundary(from));
            let to = chunk.find_boundary(chunk.len().min(span.end - start));
            chunk.append_to(from.unwrap_or(0)..to, &mut self.string, &mut self.bytes);
            at = start + to;
        }
        self.copied = at - self.string.len() - self.bytes.len()..at;
    }
}
