//! Kinds of token, and sets of them.

use crate::machine::Words;
use crate::{LexError, Lexer};
use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

/// A token enum whose tokens have kinds: one with `#[lexer(kind = Name)]`, or one that has no fields
/// and is `Copy`, which is its own kind. Only the enum that `kind` makes converts to and from a `u16`.
///
/// ```
/// use lexer_runtime::{HasKind, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token<'s> {
///     #[token("+")] Plus,
///     #[regex("[a-z]+")] #[lexer(group(Operand))] Name(&'s str),
/// }
///
/// assert_eq!(Token::Name("x").kind(), Kind::Name);
/// assert_eq!((u16::from(Kind::Name), Kind::try_from(0_u16)), (1, Ok(Kind::Plus)));
/// assert!(Kind::Operand.contains(Kind::Name));
/// ```
#[diagnostic::on_unimplemented(
    message = "the tokens of `{Self}` have no kinds",
    note = "add `#[lexer(kind = Kind)]` to the enum; or, if it has no fields, derive `Clone` and `Copy` for it"
)]
pub trait HasKind<'source>: Lexer<'source> {
    /// The enum of its kinds.
    type Kind: TokenKind;

    /// Which variant this is.
    fn kind(&self) -> Self::Kind;

    /// The error, if its type is `LexError`.
    #[doc(hidden)]
    fn __lex_error(error: &Self::Error) -> Option<LexError>;
}

/// The kinds of a lexer's tokens: an enum with the same variants, and no fields. Only the derive
/// may implement it.
pub trait TokenKind: Copy + 'static {
    /// A bit for each kind.
    #[doc(hidden)]
    type Bits: Words;

    #[doc(hidden)]
    const __NAMINGS: &'static [Naming];

    /// The position of the `end` variant.
    #[doc(hidden)]
    const __END: Option<usize> = None;

    /// The position of the variant.
    #[doc(hidden)]
    fn __index(self) -> usize;
}

/// What messages call a kind.
pub enum Naming {
    /// This name, or a token by its text if that is one of these literals.
    Name(&'static str, &'static [&'static str]),
    /// These literals, which are all its rules; or this name, for a token that is none of them.
    Literals(&'static str, &'static [&'static str]),
}

/// The kinds in one `#[lexer(group(Name))]`. It is the constant `Name` of the enum of kinds.
#[derive(Clone, Copy)]
pub struct KindSet<Kind> {
    bits: &'static [u64],
    kind: PhantomData<fn(Kind)>,
}

/// The set with these bits.
pub const fn kind_set<Kind>(bits: &'static [u64]) -> KindSet<Kind> {
    KindSet {
        bits,
        kind: PhantomData,
    }
}

impl<Kind: TokenKind> KindSet<Kind> {
    /// Whether `kind` is a member.
    #[inline(always)]
    pub fn contains(self, kind: Kind) -> bool {
        has_bit(self.bits, kind.__index())
    }
}

impl<Kind: TokenKind> fmt::Debug for KindSet<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = namings::<Kind>(self.bits).flat_map(Naming::expected);
        f.debug_set()
            .entries(members.map(|(text, _)| text))
            .finish()
    }
}

#[inline(always)]
pub(crate) fn has_bit(bits: &[u64], index: usize) -> bool {
    index / 64 < bits.len() && bits[index / 64] >> (index % 64) & 1 != 0
}

/// Those of the kinds that have a bit, in order.
pub(crate) fn namings<Kind: TokenKind>(
    bits: &[u64],
) -> impl Iterator<Item = &'static Naming> + Clone {
    let all = Kind::__NAMINGS.iter().enumerate();
    all.filter(|&(index, _)| has_bit(bits, index))
        .map(|(_, naming)| naming)
}

impl Naming {
    /// The ways to write such a token, each with whether it is a literal.
    pub(crate) fn expected(&'static self) -> impl Iterator<Item = (&'static str, bool)> + Clone {
        let (texts, are_literals) = match self {
            Self::Name(name, _) => (core::slice::from_ref(name), false),
            Self::Literals(_, literals) => (*literals, true),
        };
        texts.iter().map(move |&text| (text, are_literals))
    }
}

/// One or more kinds: a kind, an array or slice of kinds, a [`KindSet`], or a pair of any of these.
///
/// It is for use as a bound. Do not implement it: its methods may change in any release.
#[diagnostic::on_unimplemented(
    message = "expected one or more `{Kind}`, but this is `{Self}`",
    note = "pass a `{Kind}`, an array of them, a group such as `{Kind}::Keyword`, or a pair of those"
)]
pub trait Kinds<Kind: TokenKind> {
    #[doc(hidden)]
    fn __contains(&self, kind: Kind) -> bool;

    #[doc(hidden)]
    fn __add_to(&self, bits: &mut [u64]);
}

impl<Kind: TokenKind> Kinds<Kind> for Kind {
    #[inline(always)]
    fn __contains(&self, kind: Kind) -> bool {
        self.__index() == kind.__index()
    }

    #[inline(always)]
    fn __add_to(&self, bits: &mut [u64]) {
        bits[self.__index() / 64] |= 1 << (self.__index() % 64);
    }
}

impl<Kind: TokenKind> Kinds<Kind> for KindSet<Kind> {
    #[inline(always)]
    fn __contains(&self, kind: Kind) -> bool {
        self.contains(kind)
    }

    #[inline(always)]
    fn __add_to(&self, bits: &mut [u64]) {
        bits.iter_mut()
            .zip(self.bits)
            .for_each(|(word, own)| *word |= own);
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty;)*) => {$(
        impl<Kind: TokenKind, $($generics)*> Kinds<Kind> for $list {
            #[inline(always)]
            fn __contains(&self, kind: Kind) -> bool {
                self.iter().any(|own| own.__contains(kind))
            }

            #[inline(always)]
            fn __add_to(&self, bits: &mut [u64]) {
                self.iter().for_each(|own| own.__add_to(bits));
            }
        }
    )*};
}

lists! {
    [const N: usize] [Kind; N];
    [const N: usize] &[Kind; N];
    [] &[Kind];
}

impl<Kind: TokenKind, A: Kinds<Kind>, B: Kinds<Kind>> Kinds<Kind> for (A, B) {
    #[inline(always)]
    fn __contains(&self, kind: Kind) -> bool {
        self.0.__contains(kind) || self.1.__contains(kind)
    }

    #[inline(always)]
    fn __add_to(&self, bits: &mut [u64]) {
        self.0.__add_to(bits);
        self.1.__add_to(bits);
    }
}

/// Tells a `LexError` from any other error, for which the compiler goes on to `OtherError`.
pub struct AnyError<'a, E>(pub &'a E);

/// The second choice of [`AnyError`].
pub struct OtherError;

impl AnyError<'_, LexError> {
    /// The error.
    #[inline]
    pub fn lex_error(&self) -> Option<LexError> {
        Some(*self.0)
    }
}

impl<E> Deref for AnyError<'_, E> {
    type Target = OtherError;

    #[inline]
    fn deref(&self) -> &OtherError {
        &OtherError
    }
}

impl OtherError {
    /// Nothing.
    #[inline]
    pub fn lex_error(&self) -> Option<LexError> {
        None
    }
}
