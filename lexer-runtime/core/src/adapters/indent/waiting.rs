//! The items that wait behind another, such as the token after an indent.

use crate::Span;
use alloc::boxed::Box;

/// An item, and whether it is the last of those that wait together.
#[derive(Clone)]
pub(super) enum Waiting<Token, Error> {
    /// A token in the first 4 GiB, which takes little room.
    Small(Kept<Token>, [u32; 2], bool),
    Large(Box<Kept<(Result<Token, Error>, Span)>>, bool),
}

impl<Token, Error> Waiting<Token, Error> {
    #[inline(always)]
    pub(super) fn new(item: Result<Token, Error>, span: Span, is_last: bool) -> Self {
        match (item, u32::try_from(span.start), u32::try_from(span.end)) {
            (Ok(token), Ok(start), Ok(end)) => Self::Small(Kept::new(token), [start, end], is_last),
            (item, ..) => Self::Large(Box::new(Kept::new((item, span))), is_last),
        }
    }

    pub(super) fn is_last(&self) -> bool {
        let (Self::Small(.., is_last) | Self::Large(_, is_last)) = self;
        *is_last
    }

    pub(super) fn with<R>(&self, read: impl FnOnce(Result<&Token, &Error>, Span) -> R) -> R {
        match self {
            Self::Small(token, [start, end], _) => {
                token.with(|token| read(Ok(token), *start as usize..*end as usize))
            }
            Self::Large(item, _) => item.with(|(item, span)| read(item.as_ref(), span.clone())),
        }
    }
}

/// A user's value in a log. Pages are shared, so without the lock it would have to be `Sync` for
/// the log to be `Send`.
#[cfg(feature = "std")]
pub(super) struct Kept<T>(std::sync::Mutex<T>);

#[cfg(not(feature = "std"))]
pub(super) struct Kept<T>(T);

impl<T> Kept<T> {
    #[inline(always)]
    fn new(value: T) -> Self {
        #[cfg(feature = "std")]
        let value = std::sync::Mutex::new(value);
        Self(value)
    }

    /// The value, with no need of the lock.
    #[inline(always)]
    pub(super) fn own(&mut self) -> &T {
        #[cfg(feature = "std")]
        let value = self
            .0
            .get_mut()
            .unwrap_or_else(|poison| poison.into_inner());
        #[cfg(not(feature = "std"))]
        let value = &self.0;
        value
    }

    fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        #[cfg(feature = "std")]
        let value = &*self.0.lock().unwrap_or_else(|poison| poison.into_inner());
        #[cfg(not(feature = "std"))]
        let value = &self.0;
        read(value)
    }
}

impl<T: Clone> Clone for Kept<T> {
    fn clone(&self) -> Self {
        Self::new(self.with(T::clone))
    }
}
