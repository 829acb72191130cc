//! The tokens of a text, kept right as it is edited.
//!
//! They are held in *segments* of a few hundred bytes. Each has the state that its scan started in, and
//! knows what that scan looked at. A tree of them finds those that an edit touches.

mod change;
mod damage;
mod iter;
mod rescan;
mod segment;
mod text;
mod tree;

pub use change::Change;
pub use damage::EditError;
pub use text::ChunkedText;

use crate::machine::Machine;
use crate::scanner::{Excerpt, Sight, Snapshot, within_excerpt};
use crate::{HasKind, Lexer, Resumable, Scanner, Source, Span, TokenKind};
use core::fmt;
use core::ops::Range;
use damage::Damage;
use iter::Iter;
use rescan::Grain;
use segment::{Packer, Segment, Segments, Start};
use text::Excerpts;
use tree::Spot;

/// A token enum that a [`Relexer`] can hold. It is implemented for each one that has
/// [kinds](HasKind), is [`Resumable`], and whose extras are `Clone + PartialEq`.
pub trait Editable: Resumable<'static, Extras: Clone + PartialEq> + HasKind<'static> {
    #[doc(hidden)]
    fn __kind(token: &Self::Token<'_>) -> Self::Kind;
}

impl<Token> Editable for Token
where
    Token: Resumable<'static, Extras: Clone + PartialEq> + HasKind<'static>,
    for<'text> Token::Token<'text>: HasKind<'text, Kind = <Token as HasKind<'static>>::Kind>,
{
    #[inline(always)]
    fn __kind(token: &Self::Token<'_>) -> Self::Kind {
        token.kind()
    }
}

/// A token that borrows from a text, or its error.
type Value<'text, Token> = Result<
    <Token as Resumable<'static>>::Token<'text>,
    <<Token as Resumable<'static>>::Token<'text> as Lexer<'text>>::Error,
>;

/// The kinds and spans of a text's tokens, which after any edits are those of a full scan.
///
/// It keeps no text and borrows none, so for `Token<'s>` its type is `Relexer<Token<'static>>`. A
/// token is given as its kind, or `None` for an error, and its span.
///
/// ```
/// use lexer_runtime::{Lexer, Relexer};
///
/// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token { #[token("if")] If, #[regex("[a-z]+")] Name }
///
/// let mut text = String::from("a if b");
/// let mut tokens = Relexer::<Token>::new(&text);
///
/// text.replace_range(4..4, "fy");
/// let change = tokens.edit(&text, 4..4, 2);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..2));
/// assert_eq!(tokens.get(1), Some((Some(Token::Name), 2..6)));
/// assert_eq!(tokens.get(2), Some((Some(Token::Name), 7..8)));
/// ```
///
/// An edit scans again only the tokens that looked at the edited text or that change, and a few hundred
/// bytes around them. The rest of the text costs logarithmic time. A callback's result must follow from the scanner
/// and its extras alone, since it may run any number of times.
pub struct Relexer<Token: Editable> {
    segments: Segments<Token>,
    grain: Grain,
}

/// A relexer whose segments have about `grain` bytes, so that a test with a short text has many.
pub fn relexer_with_grain<Token: Editable>(
    text: &(impl ChunkedText<Token::Source> + ?Sized),
    extras: Token::Extras,
    grain: usize,
) -> Relexer<Token> {
    let start = Start {
        snapshot: Snapshot::initial(),
        extras,
    };
    let blank = Packer::with_capacity(0).finish(start, 0, Sight::EVERYTHING);
    let mut relexer = Relexer {
        segments: Segments::of([blank].into_iter()),
        grain: Grain(grain.clamp(1, Grain::USUAL.0)),
    };
    relexer.edit(text, 0..0, text.byte_len());
    relexer
}

impl<Token: Editable> Relexer<Token> {
    /// Scans all of `text`, with default extras.
    pub fn new(text: &(impl ChunkedText<Token::Source> + ?Sized)) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// Scans all of `text`, with these extras at its start.
    pub fn with_extras(
        text: &(impl ChunkedText<Token::Source> + ?Sized),
        extras: Token::Extras,
    ) -> Self {
        relexer_with_grain(text, extras, Grain::USUAL.0)
    }

    /// Follows an edit that replaced `range` of the old text with `replacement_len` bytes, and so made `text`.
    ///
    /// # Panics
    ///
    /// Where [`try_edit`](Self::try_edit) fails. If that or a callback panics, the tokens stay as they were.
    #[track_caller]
    pub fn edit(
        &mut self,
        text: &(impl ChunkedText<Token::Source> + ?Sized),
        range: Span,
        replacement_len: usize,
    ) -> Change {
        match self.try_edit(text, range, replacement_len) {
            Ok(change) => change,
            Err(error) => panic!("cannot relex: {error}"),
        }
    }

    /// As [`edit`](Self::edit), for an edit that comes from outside the program.
    ///
    /// # Errors
    ///
    /// If `range` is not within the old text, if the edit splits a character of the new text, or if `text` is not as
    /// long as the edit makes it. A change outside `range` is an error too, but is seldom noticed. The tokens
    /// stay as they were.
    pub fn try_edit(
        &mut self,
        text: &(impl ChunkedText<Token::Source> + ?Sized),
        range: Span,
        replacement_len: usize,
    ) -> Result<Change, EditError> {
        let damage = Damage::new(
            &text,
            self.text_len(),
            range,
            replacement_len,
            Token::Machine::LOOK_BACK,
        )?;
        let patches = rescan::patches(&self.segments, &text, damage, self.grain)?;
        let change = Change::of(&self.segments, &patches, &damage);
        for patch in patches.into_iter().rev() {
            (self.segments).splice(patch.from.segments..patch.to.segments, patch.new);
        }
        Ok(change)
    }

    fn text_len(&self) -> usize {
        self.segments.totals().bytes
    }

    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.segments.totals().tokens
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `index`.
    pub fn get(&self, index: usize) -> Option<(Option<Token::Kind>, Span)> {
        self.tokens().nth(index)
    }

    /// All the tokens, in order. Its `skip` and `nth` take logarithmic time.
    pub fn tokens(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Option<Token::Kind>, Span)> + ExactSizeIterator + Clone
    {
        Iter::new(&self.segments, 0..self.len())
    }

    /// The tokens that have a byte in `range`, and the empty ones that start in it. A range may go
    /// past the end of the text, as it must for an `end` token.
    pub fn tokens_in(
        &self,
        range: Span,
    ) -> impl DoubleEndedIterator<Item = (Option<Token::Kind>, Span)> + ExactSizeIterator + Clone
    {
        Iter::new(&self.segments, self.indices_in(range))
    }

    /// The indices of the tokens that [`tokens_in`](Self::tokens_in) gives. If there are none, the
    /// range still starts at the first token that is not wholly before `range`.
    pub fn indices_in(&self, range: Span) -> Range<usize> {
        let first = self.count_before(range.start);
        if range.is_empty() {
            return first..first;
        }
        let end = self.count_before(range.end);
        let is_cut = self
            .get(end)
            .is_some_and(|(_, span)| span.start < range.end);
        first..end + usize::from(is_cut)
    }

    /// The index of the token that has the byte at `offset`, unless that is skipped or past the end.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let first = self.count_before(offset);
        let mut later = (first..).zip(self.tokens().skip(first));
        let (index, (_, span)) = later.find(|(_, (_, span))| span.end > offset)?;
        span.contains(&offset).then_some(index)
    }

    /// How many tokens start before `offset`, and end there at the latest.
    fn count_before(&self, offset: usize) -> usize {
        // An empty token at `offset` may be in the segment that ends there.
        let Some(byte) = offset.checked_sub(1) else {
            return 0;
        };
        let Some(spot) = self.segments.find_by(|totals| totals.bytes, byte) else {
            return self.len();
        };
        let is_before = |span: Span| span.start < offset && span.end <= offset;
        let count = spot
            .indices()
            .take_while(|&index| is_before(spot.token(index).1));
        spot.before.tokens + count.count()
    }

    /// The index and the span of each error. It does not visit the text between them.
    pub fn errors(&self) -> impl Iterator<Item = (usize, Span)> + Clone {
        let from = |count| self.segments.find_by(|totals| totals.errors, count);
        let next =
            move |spot: &Spot<'_, Segment<Token>>| from(spot.before.errors + spot.item.own.errors);
        core::iter::successors(from(0), next).flat_map(|spot| {
            spot.indices()
                .filter_map(move |index| match spot.token(index) {
                    (None, span) => Some((index, span)),
                    _ => None,
                })
        })
    }

    /// The token at `index` with its fields, or its error. It is scanned again in `text`, from a few
    /// hundred bytes before it.
    ///
    /// ```
    /// # use lexer_runtime::{Lexer, Relexer};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ", kind = Kind)]
    /// enum Token<'s> { #[regex("[a-z]+")] Name(&'s str) }
    ///
    /// let text = "one two";
    /// let tokens = Relexer::<Token>::new(text);
    /// assert_eq!(tokens.value(text, 1), Some(Ok(Token::Name("two"))));
    /// ```
    ///
    /// # Panics
    ///
    /// If `text` is plainly not the text of the last edit.
    #[track_caller]
    pub fn value<'text>(
        &self,
        text: &'text Token::Source,
        index: usize,
    ) -> Option<Value<'text, Token>> {
        let spot = self.spot_in(text.len(), index)?;
        let whole = Excerpt {
            text,
            offset: 0,
            is_last: true,
        };
        Some(scan_again(spot, whole, index))
    }

    /// As [`value`](Self::value), for a rope. The token may borrow from a copy of the text around it,
    /// so it is lent to `read`.
    #[track_caller]
    pub fn with_value<R>(
        &self,
        text: &(impl ChunkedText<Token::Source> + ?Sized),
        index: usize,
        read: impl for<'text> FnOnce(Value<'text, Token>) -> R,
    ) -> Option<R> {
        let spot = self.spot_in(text.byte_len(), index)?;
        let (at, mut excerpts) = (spot.before.bytes, Excerpts::new::<Token::Machine>(&text));
        let excerpt = excerpts.covering(at, spot.sight_from(at));
        Some(read(scan_again(spot, excerpt, index)))
    }

    /// The segment of the token at `index`, to be scanned in a text of `len` bytes.
    #[track_caller]
    fn spot_in(&self, len: usize, index: usize) -> Option<Spot<'_, Segment<Token>>> {
        let own = self.text_len();
        assert!(len == own, "{OTHER_TEXT}: it has {len} bytes, not {own}");
        self.segments.find_by(|totals| totals.tokens, index)
    }
}

const OTHER_TEXT: &str =
    "a value needs the text that the relexer was last given, and this is another";

#[track_caller]
fn scan_again<'text, Token: Editable>(
    spot: Spot<'_, Segment<Token>>,
    excerpt: Excerpt<'text, Token::Source>,
    index: usize,
) -> Value<'text, Token> {
    let (Start { snapshot, extras }, at) = (&spot.item.value.start, spot.before.bytes);
    let is_boundary = excerpt.text.is_boundary(at - excerpt.offset);
    assert!(is_boundary, "{OTHER_TEXT}: byte {at} is inside a character");
    let mut scanner = Scanner::in_excerpt(excerpt, at, snapshot, extras.clone());
    scanner.head().reset_fence(excerpt);
    scanner.head().advance_fence(excerpt.end());
    let value = within_excerpt(|| scanner.nth(index - spot.before.tokens));
    let (value, (kind, span)) = (value.ok().flatten(), spot.token(index));
    let number = |value: &Value<'text, Token>| Some(Token::__kind(value.as_ref().ok()?).__index());
    match value {
        Some(value) if number(&value) == kind.map(TokenKind::__index) && scanner.span() == span => {
            value
        }
        _ => panic!("{OTHER_TEXT}: its token at {span:?} differs"),
    }
}

impl<Token: Editable> Clone for Relexer<Token> {
    fn clone(&self) -> Self {
        Self {
            segments: self.segments.clone(),
            grain: self.grain,
        }
    }
}

impl<Token: Editable<Kind: fmt::Debug>> fmt::Debug for Relexer<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens()).finish()
    }
}
