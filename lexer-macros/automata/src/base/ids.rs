//! Typed indices into the flat vectors of each stage.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's position in its vector.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The ids of a vector of `count` items.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count).map(Self::new)
            }
        }
    )*};
}

ids! {
    /// A rule, in the order written.
    RuleId
    /// A mode; the first is the initial one.
    ModeId
    /// A distinct look-ahead or look-behind.
    ContextId
    /// A named group of one pattern, in the order written.
    GroupId
    /// A distinct set of symbols that a pattern mentions.
    SetId
    /// A class of the alphabet.
    ClassId
    /// A state of the NFA.
    NfaStateId
    /// A state of a DFA.
    StateId
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}
