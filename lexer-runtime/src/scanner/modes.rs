//! The mode stack.

use super::{Scanner, Step};
use crate::error::Failure;
use crate::machine::{ModeId, Words};
use crate::{ErrorKind, LexError, Lexer, Modal};

/// How many modes can be pushed. One more `push` is an error of kind [`ErrorKind::ModeOverflow`].
pub const MAX_MODE_DEPTH: usize = 1024;

/// What a rule does to the mode.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Saves the current mode, and enters this one.
    Push(ModeId),
    /// Returns to the last saved mode.
    Pop,
    /// Enters this mode.
    Switch(ModeId),
}

/// The current mode and the saved ones, packed so that a scanner stays cheap to clone: two modes
/// take 128 bytes.
#[derive(Clone, Copy)]
pub(super) struct ModeStack<W> {
    current: ModeId,
    depth: u16,
    saved: W,
}

impl<W: Words> ModeStack<W> {
    pub(super) const EMPTY: Self = Self {
        current: ModeId(0),
        depth: 0,
        saved: W::ZERO,
    };

    /// The bits of one saved mode: a power of two, so that none straddles two words.
    const BITS: usize = W::LEN * 64 / MAX_MODE_DEPTH;

    #[inline(always)]
    pub(super) fn current(&self) -> ModeId {
        if W::LEN == 0 { ModeId(0) } else { self.current }
    }

    #[inline]
    fn change(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        let mask = (1 << Self::BITS) - 1;
        self.current = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Push(_) if usize::from(self.depth) == MAX_MODE_DEPTH => {
                return Err(ErrorKind::ModeOverflow);
            }
            ModeChange::Push(mode) => {
                let bit = usize::from(self.depth) * Self::BITS;
                let word = &mut self.saved.as_mut()[bit / 64];
                *word = *word & !(mask << (bit % 64)) | u64::from(self.current.0) << (bit % 64);
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::ModeUnderflow)?;
                let bit = usize::from(self.depth) * Self::BITS;
                ModeId((self.saved.as_ref()[bit / 64] >> (bit % 64) & mask) as u16)
            }
        };
        Ok(())
    }
}

/// Makes a rule's change of mode, unless its `step` is an error.
#[inline(always)]
pub fn change_mode<'s, T: Lexer<'s>>(
    step: Step<T, T::Error>,
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
) -> Step<T, T::Error> {
    if let Step::Fail(_) | Step::Wait = step {
        return step;
    }
    match scanner.place.modes.change(change) {
        Ok(()) => step,
        Err(kind) => Step::Fail(Failure::Scan(kind)),
    }
}

/// Modes, for a parser or a callback to read and change.
///
/// ```
/// use lexer_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Operand, Operator))]
/// enum Token {
///     #[regex("/[a-z]+/")] Regex,
///     #[token("/", mode(Operator))] Divide,
/// }
///
/// let mut scanner = Token::lexer("/a//");
/// assert_eq!(scanner.next(), Some(Ok(Token::Regex)));
/// scanner.set_mode(TokenMode::Operator);
/// assert_eq!(scanner.next(), Some(Ok(Token::Divide)));
/// ```
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The mode in which the next token is scanned.
    pub fn mode(&self) -> Token::Mode
    where
        Token: Modal,
    {
        Token::__MODES[usize::from(self.place.modes.current.0)]
    }

    /// How many modes are saved. Above 0 at the end of the input, something was left open.
    pub fn mode_depth(&self) -> usize
    where
        Token: Modal,
    {
        self.place.modes.depth.into()
    }

    /// Enters `mode`, leaving the saved modes as they are.
    pub fn set_mode(&mut self, mode: Token::Mode)
    where
        Token: Modal,
    {
        self.demands.note_mode_change();
        self.place.modes.current = Token::__mode_id(mode);
    }

    /// Saves the current mode, and enters `mode`.
    ///
    /// # Errors
    ///
    /// With [`MAX_MODE_DEPTH`] modes saved, it changes nothing and gives [`ErrorKind::ModeOverflow`].
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), LexError>
    where
        Token: Modal,
    {
        self.try_change(ModeChange::Push(Token::__mode_id(mode)))
    }

    /// Returns to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// With none saved, it changes nothing and gives [`ErrorKind::ModeUnderflow`].
    pub fn pop_mode(&mut self) -> Result<(), LexError>
    where
        Token: Modal,
    {
        self.try_change(ModeChange::Pop)
    }

    fn try_change(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.demands.note_mode_change();
        self.place
            .modes
            .change(change)
            .map_err(|kind| LexError::new(kind, self.span()))
    }
}
