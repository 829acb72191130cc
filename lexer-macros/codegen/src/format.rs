//! The numbers by which a lexer's data is written, as the runtime's `machine::format` defines them.

/// Defines constants, and a test that the runtime's of the same names are equal to them.
macro_rules! shared {
    ($($name:ident: $ty:ty = $value:expr;)*) => {
        $(pub(crate) const $name: $ty = $value;)*

        #[test]
        fn the_runtime_has_the_same_numbers() {
            $(assert_eq!($name, lexer_runtime::__private::format::$name, stringify!($name));)*
        }
    };
}

shared! {
    STATE_FIELDS: usize = 5;
    FIELD_KIND: usize = 0;
    FIELD_VALUE: usize = 1;
    FIELD_ROW: usize = 2;
    FIELD_EXCEPTIONS: usize = 3;
    KIND_FINAL: usize = 1;
    KIND_TEST: usize = 2;

    LEAF_BITS: u32 = 4;
    MIDDLE_BITS: u32 = 10;

    DEPENDS_ON_MORE: u8 = 2;

    HASHED_BYTES: usize = 16;
    CASE_BITS: u64 = 0x2020_2020_2020_2020;

    KEEPS_LAST: u16 = 0x100;
    MOVES: u16 = 0x200;
    SPACE: u8 = 7;
    DIGIT: u8 = 6;
    ESCAPE: u8 = 5;
    VERDICT_BITS: u32 = 16;

    MOST_GROUPS: usize = 4;
    MOST_LASTS: u32 = 256;
    MOST_EMPTY_RULES: usize = 64;
}

/// The bit by which the two cases of an ASCII letter differ.
pub(crate) const CASE_BIT: u8 = CASE_BITS as u8;

#[cfg(test)]
mod tests {
    use lexer_automata::base::anchor::Neighbor;
    use lexer_automata::base::limits::MAX_MODE_DEPTH;
    use lexer_runtime::__private::format::Neighbor as Theirs;

    #[test]
    fn the_runtime_has_the_neighbours_in_the_same_order() {
        let theirs = Neighbor::ALL.map(|neighbor| match neighbor {
            Neighbor::Edge => Theirs::Edge,
            Neighbor::LineFeed => Theirs::LineFeed,
            Neighbor::CarriageReturn => Theirs::CarriageReturn,
            Neighbor::AsciiWord => Theirs::AsciiWord,
            Neighbor::UnicodeWord => Theirs::UnicodeWord,
            Neighbor::Other => Theirs::Other,
            Neighbor::Invalid => Theirs::Invalid,
        } as usize);
        assert_eq!(theirs, std::array::from_fn(|position| position));
    }

    #[test]
    fn the_runtime_saves_as_many_modes() {
        assert_eq!(MAX_MODE_DEPTH, lexer_runtime::MAX_MODE_DEPTH);
    }
}
