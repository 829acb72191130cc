//! The options of a rule.

/// Which differences of case a rule ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// None.
    #[default]
    Exact,
    /// `ignore(ascii_case)`.
    Ascii,
    /// `ignore(case)`.
    Unicode,
}

/// What a rule does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// `push(..)`.
    Push(usize),
    /// `pop`.
    Pop,
    /// `switch(..)`.
    Switch(usize),
    /// `pop(if_any)`.
    PopIfAny,
    /// `switch(..), push(..)`.
    SwitchAndPush(usize, usize),
}

/// What a rule does with its lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Skips it, as a rule of the enum.
    Skip,
    /// Keeps it as the start of what comes next.
    More,
    /// Gives a unit variant.
    Unit,
    /// Gives a variant that holds the slice.
    Slice,
    /// Leaves it to a callback on a unit variant.
    Call(Callback),
    /// Gives an error, as a rule of the enum.
    Reject,
    /// Gives a variant that holds each of its groups.
    Groups(Carrier),
    /// Gives a variant that holds `own_slice` and `enclosed`.
    Parts,
}

impl Action {
    /// Whether its rule is written on the enum, and so has no variant.
    pub fn is_on_enum(self) -> bool {
        matches!(self, Self::Skip | Self::Reject)
    }
}

/// What a callback does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// Skips.
    Skip,
    /// Skips a slice of odd length.
    SkipOdd,
    /// Fails on a slice of odd length.
    FailOdd,
    /// Takes one more symbol, if there is one.
    Bump,
    /// Takes one more symbol, if there is one, and fails.
    BumpAndFail,
    /// Fails before an odd byte, which it peeks at.
    FailBeforeOdd,
}

/// How a variant comes by the groups of its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    /// Fields of their names.
    Fields,
    /// The parameters of a closure, which returns them.
    Closure,
}

/// The type that a group is taken as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    /// A slice.
    Slice,
    /// A `Span`.
    Span,
    /// A `char`, so that any other text is an error.
    Char,
}

/// A name in `after` or `not_after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    /// The variant of this number.
    Variant(usize),
    /// The `group(..)` of this number.
    Group(usize),
}

/// A part of the text of `until` or `nested`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// This text.
    Text(String),
    /// The text of the opening's group of this name.
    Group(String),
}
