//! How generated code calls a callback and reads its result.

use super::{Filter, FilterResult, Skip};
use crate::{Lexer, Scanner};
use core::marker::PhantomData;
use core::ops::Deref;

/// Runs a callback. The bound gives a closure the type of its parameter, and lets its result
/// borrow from the scanner until it is converted.
#[inline(always)]
pub fn call<'s, 'call, T: Lexer<'s>, R>(
    scanner: &'call mut Scanner<'s, T>,
    callback: impl FnOnce(&'call mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// Runs a closure whose parameter is a shared reference.
#[inline(always)]
pub fn call_shared<'s, 'call, T: Lexer<'s>, R>(
    scanner: &'call mut Scanner<'s, T>,
    callback: impl FnOnce(&'call Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// Runs a closure that takes `groups` too.
#[inline(always)]
pub fn call_with<'s, 'call, T: Lexer<'s>, G, R>(
    scanner: &'call mut Scanner<'s, T>,
    groups: G,
    callback: impl FnOnce(&'call mut Scanner<'s, T>, G) -> R,
) -> R {
    callback(scanner, groups)
}

/// Runs a closure that takes a shared reference, and `groups`.
#[inline(always)]
pub fn call_shared_with<'s, 'call, T: Lexer<'s>, G, R>(
    scanner: &'call mut Scanner<'s, T>,
    groups: G,
    callback: impl FnOnce(&'call Scanner<'s, T>, G) -> R,
) -> R {
    callback(scanner, groups)
}

/// A callback's result, in one form.
pub enum Verdict<V, E> {
    /// A value.
    Emit(V),
    /// No token.
    Skip,
    /// `None` or `false`.
    Reject,
    /// An error.
    Fail(E),
}

impl<V, E> Verdict<V, E> {
    /// Wraps the value in its variant.
    #[inline(always)]
    pub fn map<T>(self, variant: impl FnOnce(V) -> T) -> Verdict<T, E> {
        self.and_then(|value| Verdict::Emit(variant(value)))
    }

    #[inline(always)]
    fn and_then<T>(self, then: impl FnOnce(V) -> Verdict<T, E>) -> Verdict<T, E> {
        match self {
            Self::Emit(value) => then(value),
            Self::Skip => Verdict::Skip,
            Self::Reject => Verdict::Reject,
            Self::Fail(error) => Verdict::Fail(error),
        }
    }
}

/// A result for a variant whose field is an `F`, in a lexer whose error is an `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant's field is `{F}` and the lexer's error is `{E}`",
    label = "returns `{Self}`",
    note = "return `{F}`, `Option<{F}>`, `Result<{F}, E>`, `Filter<{F}>` or `FilterResult<{F}, E>`, where `E` converts into `{E}`"
)]
pub trait FieldResult<F, E> {
    /// Reads the result.
    fn verdict(self) -> Verdict<F, E>;
}

#[diagnostic::do_not_recommend]
impl<F, E> FieldResult<F, E> for F {
    #[inline(always)]
    fn verdict(self) -> Verdict<F, E> {
        Verdict::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<F, E> FieldResult<F, E> for Option<F> {
    #[inline(always)]
    fn verdict(self) -> Verdict<F, E> {
        self.map_or(Verdict::Reject, Verdict::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<F, E, Cause: Into<E>> FieldResult<F, E> for Result<F, Cause> {
    #[inline(always)]
    fn verdict(self) -> Verdict<F, E> {
        match self {
            Ok(value) => Verdict::Emit(value),
            Err(cause) => Verdict::Fail(cause.into()),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<F, E> FieldResult<F, E> for Filter<F> {
    #[inline(always)]
    fn verdict(self) -> Verdict<F, E> {
        match self {
            Self::Emit(value) => Verdict::Emit(value),
            Self::Skip => Verdict::Skip,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<F, E, Cause: Into<E>> FieldResult<F, E> for FilterResult<F, Cause> {
    #[inline(always)]
    fn verdict(self) -> Verdict<F, E> {
        match self {
            Self::Emit(value) => Verdict::Emit(value),
            Self::Skip => Verdict::Skip,
            Self::Error(cause) => Verdict::Fail(cause.into()),
        }
    }
}

/// A result for a unit variant of the enum `T`, whose error is an `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field and the lexer's error is `{E}`",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a `{T}`, bare or in `Option<_>`, `Result<_, E>`, `Filter<_>` or `FilterResult<_, E>`, where `E` converts into `{E}`",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitResult<T, E> {
    /// Reads the result, for the variant `unit`.
    fn verdict(self, unit: T) -> Verdict<T, E>;
}

macro_rules! unit_results {
    ($([$($generics:tt)*] $type:ty => |$result:ident, $unit:pat_param| $verdict:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, E, $($generics)*> UnitResult<T, E> for $type {
            #[inline(always)]
            fn verdict(self, $unit: T) -> Verdict<T, E> {
                let $result = self;
                $verdict
            }
        }
    )*};
}

#[inline(always)]
fn unwrapped<V: UnitResult<T, E>, T, E>(wrapper: impl FieldResult<V, E>, unit: T) -> Verdict<T, E> {
    wrapper
        .verdict()
        .and_then(|value| UnitResult::verdict(value, unit))
}

unit_results! {
    [] () => |_result, unit| Verdict::Emit(unit);
    [] bool => |result, unit| if result { Verdict::Emit(unit) } else { Verdict::Reject };
    [] Skip => |_result, _| Verdict::Skip;
    [] T => |result, _| Verdict::Emit(result);
    [V: UnitResult<T, E>] Option<V> => |result, unit| unwrapped::<V, T, E>(result, unit);
    [V: UnitResult<T, E>] Filter<V> => |result, unit| unwrapped::<V, T, E>(result, unit);
    [V: UnitResult<T, E>, Cause: Into<E>] Result<V, Cause>
        => |result, unit| unwrapped::<V, T, E>(result, unit);
    [V: UnitResult<T, E>, Cause: Into<E>] FilterResult<V, Cause>
        => |result, unit| unwrapped::<V, T, E>(result, unit);
}

/// A result for a `skip` or `more` rule, in a lexer whose error is an `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule gives no token and the lexer's error is `{E}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, bare or in `Result<_, E>`, where `E` converts into `{E}`",
    note = "to give a token sometimes, put the rule on a variant and return a `Filter`"
)]
pub trait SkipResult<E> {
    /// Reads the result.
    fn verdict<T>(self) -> Verdict<T, E>;
}

#[diagnostic::do_not_recommend]
impl<E> SkipResult<E> for () {
    #[inline(always)]
    fn verdict<T>(self) -> Verdict<T, E> {
        Verdict::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<E> SkipResult<E> for Skip {
    #[inline(always)]
    fn verdict<T>(self) -> Verdict<T, E> {
        Verdict::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<E, V: SkipResult<E>, Cause: Into<E>> SkipResult<E> for Result<V, Cause> {
    #[inline(always)]
    fn verdict<T>(self) -> Verdict<T, E> {
        FieldResult::<V, E>::verdict(self).and_then(SkipResult::verdict)
    }
}

/// A result for the callback of `error(E, callback)`.
#[diagnostic::on_unimplemented(
    message = "this error callback returns `{Self}`, but the lexer's error is `{E}`",
    label = "returns `{Self}`",
    note = "return `{E}`, or a type that converts into it"
)]
pub trait ErrorResult<E> {
    /// Converts the result.
    fn error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, Cause: Into<E>> ErrorResult<E> for Cause {
    #[inline(always)]
    fn error(self) -> E {
        self.into()
    }
}

/// A field that takes the slice `S`, as the field of a rule with no callback must.
#[diagnostic::on_unimplemented(
    message = "a rule with no callback gives its field the matched `{S}`, but this field is `{Self}`",
    label = "expected `{S}`",
    note = "make the field a `{S}`, give it the name of a group `(?<name>..)` to parse, or add a callback that converts it, such as `|s| s.slice().parse()` or `|s| s.slice().to_owned()`"
)]
pub trait SliceField<S> {
    /// The slice.
    fn of(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'field, 'source: 'field, S: ?Sized> SliceField<&'source S> for &'field S {
    #[inline(always)]
    fn of(slice: &'source S) -> Self {
        slice
    }
}

/// A field of the `catch_all` variant that takes the slice `S`.
#[diagnostic::on_unimplemented(
    message = "`catch_all` gives this field the matched `{S}`, but it is `{Self}`",
    label = "expected `{S}`",
    note = "make the field a `{S}`, a `Span` or the lexer's error type; if it is the error under another name, write `catch_all(error)`"
)]
pub trait CaughtField<S> {
    /// The slice.
    fn of(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: SliceField<S>> CaughtField<S> for F {
    #[inline(always)]
    fn of(slice: S) -> Self {
        SliceField::of(slice)
    }
}

/// Steers inference for a result `R` that is not fully known, such as `None` or `x.into()`.
///
/// `hint.prefer()` does nothing when run. To find the method, the compiler tries `R = F` first, then
/// the wrappers of an `F`, and then gives up; and it keeps the first that unifies.
pub struct Hint<F, R>(WrapperHint<F, R>);

/// The second choice of a [`Hint`].
pub struct WrapperHint<F, R>(PhantomData<fn(F, R)>);

/// Makes `E` the error of a `Result` that names none, such as `Ok(x?)`.
pub struct ErrorHint<E, R>(PhantomData<fn(E, R)>);

/// The last choice of a hint.
pub struct NoHint;

impl<F, R> Hint<F, R> {
    /// A hint about `result`.
    #[inline(always)]
    pub fn of(_result: &R) -> Self {
        Self(WrapperHint(PhantomData))
    }
}

impl<E, R> ErrorHint<E, R> {
    /// A hint about `result`.
    #[inline(always)]
    pub fn of(_result: &R) -> Self {
        Self(PhantomData)
    }
}

impl<E, R> Deref for ErrorHint<E, R> {
    type Target = NoHint;

    #[inline(always)]
    fn deref(&self) -> &NoHint {
        &NoHint
    }
}

impl<F, R> Deref for Hint<F, R> {
    type Target = WrapperHint<F, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<F, R> Deref for WrapperHint<F, R> {
    type Target = NoHint;

    #[inline(always)]
    fn deref(&self) -> &NoHint {
        &NoHint
    }
}

macro_rules! preferences {
    ($([$($generic:ident),*] $type:ty;)*) => {$(
        impl<$($generic),*> $type {
            /// See [`Hint`].
            #[inline(always)]
            pub fn prefer(&self) {}
        }
    )*};
}

preferences! {
    [F] Hint<F, F>;
    [F] WrapperHint<F, Option<F>>;
    [F] WrapperHint<F, Filter<F>>;
    [F, E] WrapperHint<F, Result<F, E>>;
    [F, E] WrapperHint<F, FilterResult<F, E>>;
    [F, E] ErrorHint<E, Result<F, E>>;
    [] NoHint;
}
