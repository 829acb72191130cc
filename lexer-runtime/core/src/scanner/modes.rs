//! Reading and changing the mode.

use super::{ModeChange, Scanner};
use crate::{LexError, Lexer, Modal};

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
        Token::__MODES[usize::from(self.head.mode().0)]
    }

    /// How many modes are saved. Above 0 at the end of the input, something was left open.
    pub fn mode_depth(&self) -> usize
    where
        Token: Modal,
    {
        self.head.mode_depth()
    }

    /// Enters `mode`, leaving the saved modes as they are.
    pub fn set_mode(&mut self, mode: Token::Mode)
    where
        Token: Modal,
    {
        // A switch cannot fail.
        _ = self.try_change(ModeChange::Switch(Token::__mode_id(mode)));
    }

    /// Saves the current mode, and enters `mode`.
    ///
    /// # Errors
    ///
    /// With [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes saved, it changes nothing and gives
    /// [`ModeOverflow`](crate::ErrorKind::ModeOverflow).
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
    /// With none saved, it changes nothing and gives [`ModeUnderflow`](crate::ErrorKind::ModeUnderflow).
    pub fn pop_mode(&mut self) -> Result<(), LexError>
    where
        Token: Modal,
    {
        self.try_change(ModeChange::Pop)
    }

    fn try_change(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.head
            .change_mode(change)
            .map_err(|kind| LexError::new(kind, self.span()))
    }
}
