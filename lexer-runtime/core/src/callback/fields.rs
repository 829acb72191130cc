//! How generated code makes a field of a group, and an error of what went wrong.

use crate::error::Failure;
use crate::{ErrorKind, Lexer, Scanner, Span};
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

/// A group that took part in a match.
pub struct Group<S> {
    /// Its text.
    pub text: S,
    /// Its place in the whole input.
    pub span: Span,
}

/// Why a group gives no field.
pub enum Invalid<C> {
    /// Its bytes are not text, which `FromStr` needs.
    Utf8,
    /// `FromStr` said this.
    Cause(C),
}

/// A field that a group can fill. The compiler infers `How`, which keeps the impls apart, and the
/// `Cause` of a failure.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a `{Self}`",
    label = "this is filled by the group of its name",
    note = "make it a `{S}`, a `Span`, a type that implements `FromStr`, or an `Option` of one of those; or convert the group in a callback"
)]
pub trait GroupField<S, How, Cause>: Sized {
    /// Whether it tells where the group is.
    const IS_PLACE: bool = false;

    /// The field.
    ///
    /// # Errors
    ///
    /// If the text does not parse.
    fn of(group: Group<S>) -> Result<Self, Invalid<Cause>>;

    /// The same, as a parameter of the callback that `scanner` is about to run.
    ///
    /// # Errors
    ///
    /// If the text does not parse.
    #[inline(always)]
    fn argument<'s, T: Lexer<'s>>(
        scanner: &Scanner<'s, T>,
        group: Group<S>,
    ) -> Result<Self, Invalid<Cause>> {
        if Self::IS_PLACE {
            scanner.will_tell_place();
        }
        Self::of(group)
    }
}

/// The field is the text.
pub enum AsSlice {}
/// The field is the place.
pub enum AsSpan {}
/// The field is parsed.
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'field, 'source: 'field, S: ?Sized> GroupField<&'source S, AsSlice, Infallible> for &'field S {
    #[inline(always)]
    fn of(group: Group<&'source S>) -> Result<Self, Invalid<Infallible>> {
        Ok(group.text)
    }
}

#[diagnostic::do_not_recommend]
impl<S> GroupField<S, AsSpan, Infallible> for Span {
    const IS_PLACE: bool = true;

    #[inline(always)]
    fn of(group: Group<S>) -> Result<Self, Invalid<Infallible>> {
        Ok(group.span)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> GroupField<&str, Parsed, F::Err> for F {
    #[inline(always)]
    fn of(group: Group<&str>) -> Result<Self, Invalid<F::Err>> {
        group.text.parse().map_err(Invalid::Cause)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> GroupField<&[u8], Parsed, F::Err> for F {
    #[inline(always)]
    fn of(group: Group<&[u8]>) -> Result<Self, Invalid<F::Err>> {
        let text = core::str::from_utf8(group.text).map_err(|_| Invalid::Utf8)?;
        text.parse().map_err(Invalid::Cause)
    }
}

#[diagnostic::do_not_recommend]
impl<S, How, Cause, F: GroupField<S, How, Cause>> GroupField<S, Option<How>, Cause> for Option<F> {
    const IS_PLACE: bool = F::IS_PLACE;

    #[inline(always)]
    fn of(group: Group<S>) -> Result<Self, Invalid<Cause>> {
        F::of(group).map(Some)
    }
}

/// A field for a group that may take no part.
#[diagnostic::on_unimplemented(
    message = "a match may lack the group that fills this `{Self}`",
    label = "this needs a value for when the group takes no part",
    note = "make it an `Option` of a `{S}`, of a `Span` or of a type that implements `FromStr`; or change the pattern so that the group always matches, if only the empty text"
)]
pub trait OptionalField<S, How, Cause>: Sized {
    /// Whether it tells where the group is.
    const IS_PLACE: bool = false;

    /// The field.
    ///
    /// # Errors
    ///
    /// If the text does not parse.
    fn of(group: Option<Group<S>>) -> Result<Self, Invalid<Cause>>;

    /// The same, as a parameter of the callback that `scanner` is about to run.
    ///
    /// # Errors
    ///
    /// If the text does not parse.
    #[inline(always)]
    fn argument<'s, T: Lexer<'s>>(
        scanner: &Scanner<'s, T>,
        group: Option<Group<S>>,
    ) -> Result<Self, Invalid<Cause>> {
        if Self::IS_PLACE {
            scanner.will_tell_place();
        }
        Self::of(group)
    }
}

#[diagnostic::do_not_recommend]
impl<S, How, Cause, F: GroupField<S, How, Cause>> OptionalField<S, How, Cause> for Option<F> {
    const IS_PLACE: bool = F::IS_PLACE;

    #[inline(always)]
    fn of(group: Option<Group<S>>) -> Result<Self, Invalid<Cause>> {
        group.map(F::of).transpose()
    }
}

/// Makes a lexer's error `E` of a cause `C`. If `C` does not convert into `E`, the compiler goes on
/// to the method of `Unconverted`.
pub struct Conversion<C, E>(PhantomData<fn(C, E)>);

/// The second choice of a [`Conversion`], which only rejects the match.
pub struct Unconverted;

impl<C, E> Conversion<C, E> {
    /// The conversion for `invalid`.
    #[inline(always)]
    pub fn of(_invalid: &Invalid<C>) -> Self {
        Self(PhantomData)
    }
}

impl<C: Into<E>, E> Conversion<C, E> {
    /// The failure.
    #[inline(always)]
    pub fn failure(&self, invalid: Invalid<C>) -> Failure<E> {
        match invalid {
            Invalid::Utf8 => Failure::Scan(ErrorKind::InvalidUtf8),
            Invalid::Cause(cause) => Failure::Callback(cause.into()),
        }
    }
}

impl<C, E> Deref for Conversion<C, E> {
    type Target = Unconverted;

    #[inline(always)]
    fn deref(&self) -> &Unconverted {
        &Unconverted
    }
}

impl Unconverted {
    /// The failure.
    #[inline(always)]
    pub fn failure<C, E>(&self, invalid: Invalid<C>) -> Failure<E> {
        Failure::Scan(match invalid {
            Invalid::Utf8 => ErrorKind::InvalidUtf8,
            Invalid::Cause(_) => ErrorKind::Rejected,
        })
    }
}
