//! What decided the items of a scan, so that a test can show that it met each feature.

macro_rules! events {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Something that happens in a scan.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Event {
            $($(#[$doc])* $name,)*
        }

        impl Event {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

events! {
    /// A rule with a look-ahead before its end wins.
    LookAhead,
    /// A rule with a look-behind wins.
    LookBehind,
    /// A rule with one look-around inside another wins.
    NestedLook,
    /// A rule with a subpattern wins.
    Subpattern,
    /// A rule wins that takes its `ignore` from the enum.
    DefaultCase,
    /// A field gets a group.
    GroupInField,
    /// A closure gets a group.
    GroupInClosure,
    /// A group takes no part.
    AbsentGroup,
    /// A group does not parse.
    UnparsedGroup,
    /// A closing is found.
    Closed,
    /// One with a group in it.
    ClosedByGroup,
    /// One of over 32 bytes.
    ClosedByLongText,
    /// One in another case than was written.
    ClosedInOtherCase,
    /// One behind a nested opening.
    ClosedAfterNesting,
    /// None is found.
    NeverClosed,
    /// A rule with `after` wins.
    After,
    /// A rule with `not_after` wins.
    NotAfter,
    /// Either wins, and names the last token by its group.
    AfterGroup,
    /// A trivia token leaves the last token as it is.
    Trivia,
    /// A rule takes no text.
    Empty,
    /// It does so at the end of the input.
    EmptyAtEnd,
    /// It does so once more at one place, after a `pop`.
    EmptyAgain,
    /// It would, but has had its turn.
    EmptyBarred,
    /// A `reject` wins.
    Reject,
    /// An error changes the mode.
    ChangeAfterError,
    /// `pop(if_any)` finds nothing saved.
    PopOfNone,
    /// `switch` with `push`.
    SwitchAndPush,
    /// A callback peeks.
    Peek,
    /// `catch_all` takes the place of an error.
    Caught,
    /// The `end` variant comes.
    End,
}

/// How often each event has happened.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally([usize; Event::ALL.len()]);

impl Tally {
    /// How often `event` has.
    pub fn of(&self, event: Event) -> usize {
        self.0[event as usize]
    }

    /// Counts `event`, if it has `happened`.
    pub(crate) fn note(&mut self, event: Event, happened: bool) {
        self.0[event as usize] += usize::from(happened);
    }

    /// Adds the counts of `other`.
    pub fn add(&mut self, other: Self) {
        for (count, more) in self.0.iter_mut().zip(other.0) {
            *count += more;
        }
    }
}
