//! A [`State`] in one word. There is one for nearly every other token, so their size decides the speed.

use super::history::{Id, Line, State};

/// The bits of one field.
#[derive(Clone, Copy)]
struct Field {
    shift: u32,
    bits: u32,
}

const AT: Field = Field { shift: 0, bits: 28 };
const LINE: Field = AT.then(2);
const BRACKETS: Field = LINE.then(5);
const BLOCK: Field = BRACKETS.then(9);
const DUE: Field = BLOCK.then(20);

impl Field {
    const fn then(self, bits: u32) -> Self {
        let shift = self.shift + self.bits;
        Self { shift, bits }
    }

    #[inline(always)]
    const fn most(self) -> u64 {
        (1 << self.bits) - 1
    }
}

const BLANK: u64 = 0;
const CODE: u64 = 1;
const FIRST: u64 = 2;
/// In place of a line: the state did not fit, and the other bits say where it is kept.
const ELSEWHERE: u64 = 3;

/// A state, or the index of one that does not fit.
#[derive(Clone, Copy)]
pub(super) struct Packed(u64);

impl Packed {
    /// One that is neither [blank](Self::is_blank) nor [code](Self::is_code).
    pub(super) const UNUSUAL: Self = Self(ELSEWHERE << LINE.shift);

    #[inline]
    pub(super) fn new(state: &State) -> Option<Self> {
        let line = match state.line {
            _ if state.is_passed => return None,
            Line::Blank => BLANK,
            Line::Code => CODE,
            Line::First => FIRST,
            Line::Taken => return None,
        };
        let packed = Self(line << LINE.shift).with(AT, state.at as u64)?;
        let packed = packed.with_brackets(state.brackets)?;
        packed.with_block(state.block)?.with_due(state.due)
    }

    #[inline]
    pub(super) fn elsewhere(index: usize) -> Self {
        Self(Self::UNUSUAL.0 | (index as u64) << BRACKETS.shift)
    }

    /// The state, or else the index where it is kept.
    #[inline(always)]
    pub(super) fn unpack(self) -> Result<State, usize> {
        let line = match self.get(LINE) {
            BLANK => Line::Blank,
            CODE => Line::Code,
            FIRST => Line::First,
            _ => return Err((self.0 >> BRACKETS.shift) as usize),
        };
        Ok(State {
            at: self.get(AT) as usize,
            line,
            block: self.block(),
            brackets: self.brackets(),
            due: self.due(),
            is_passed: false,
        })
    }

    #[inline(always)]
    fn get(self, field: Field) -> u64 {
        self.0 >> field.shift & field.most()
    }

    #[inline(always)]
    fn set(self, field: Field, value: u64) -> Self {
        Self(self.0 & !(field.most() << field.shift) | value << field.shift)
    }

    #[inline(always)]
    fn with(self, field: Field, value: u64) -> Option<Self> {
        (value <= field.most()).then(|| self.set(field, value))
    }

    #[inline(always)]
    pub(super) fn is_blank(self) -> bool {
        self.get(LINE) == BLANK
    }

    #[inline(always)]
    pub(super) fn is_code(self) -> bool {
        self.get(LINE) == CODE
    }

    #[inline(always)]
    pub(super) fn brackets(self) -> u32 {
        self.get(BRACKETS) as u32
    }

    #[inline(always)]
    pub(super) fn block(self) -> Option<Id> {
        Id::from_number(self.get(BLOCK) as u32)
    }

    #[inline(always)]
    pub(super) fn due(self) -> Option<Id> {
        Id::from_number(self.get(DUE) as u32)
    }

    /// The same at `at`, unless that is earlier.
    #[inline(always)]
    pub(super) fn moved_to(self, at: usize) -> Option<Self> {
        self.with(AT, at as u64)
            .filter(|_| self.get(AT) <= at as u64)
    }

    #[inline(always)]
    pub(super) fn blank(self) -> Self {
        self.set(LINE, BLANK)
    }

    #[inline(always)]
    pub(super) fn code(self) -> Self {
        self.set(LINE, CODE)
    }

    #[inline(always)]
    pub(super) fn with_brackets(self, brackets: u32) -> Option<Self> {
        self.with(BRACKETS, brackets.into())
    }

    #[inline(always)]
    pub(super) fn with_block(self, block: Option<Id>) -> Option<Self> {
        self.with(BLOCK, Id::number(block).into())
    }

    #[inline(always)]
    pub(super) fn with_due(self, due: Option<Id>) -> Option<Self> {
        self.with(DUE, Id::number(due).into())
    }
}
