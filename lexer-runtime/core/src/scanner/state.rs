//! Going on in another text from where a scanner stood.

use super::Scanner;
use super::head::Snapshot;
use crate::{Lexer, Resumable};
use core::fmt;
use core::hash::{Hash, Hasher};

/// What a scanner needs to go on in another text, such as the next line in an editor.
///
/// It holds the modes, and as much of the last token as `after` and `not_after` ask about. It has
/// no position and no extras, and borrows nothing. The default is that of a new scanner.
///
/// It takes 32 bytes, or 56 if some rule can match the empty text, and allocates only for a deep
/// mode stack. Without `alloc` it holds the whole stack, as a scanner does.
pub struct State<Token: Lexer<'static>>(Snapshot<Token::Machine>);

/// For an editor that keeps a state for each line.
///
/// ```
/// use lexer_runtime::{Lexer, Scanner, State};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Quoted))]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token("'", push(Quoted))] #[token("'", mode(Quoted), pop)] Quote,
///     #[regex("[^']+", mode(Quoted))] Text,
/// }
///
/// let mut first = Token::lexer("say'one");
/// first.by_ref().for_each(drop);
/// assert_ne!(first.state(), State::default());
///
/// let second = Scanner::with_state("two'", 0, first.state());
/// assert!(second.eq([Ok(Token::Text), Ok(Token::Quote)]));
/// ```
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The state in which the next token is scanned.
    ///
    /// A scanner that waits for more of a partial input may be in the middle of a token, with the
    /// modes that its `more` rules have entered. Only [`suspend`](Self::suspend) goes on from there.
    pub fn state(&self) -> State<Token::Token<'static>>
    where
        Token: Resumable<'source>,
    {
        State(self.head.snapshot())
    }

    /// A scanner whose first token starts at `offset` in `source`, in `state` and with default
    /// extras. Anchors and look-behinds see the text before that.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of `source`, or inside a character.
    #[track_caller]
    pub fn with_state<Owned>(
        source: &'source Token::Source,
        offset: usize,
        state: State<Owned>,
    ) -> Self
    where
        Owned: Resumable<'static, Token<'source> = Token, Machine = Token::Machine>,
        Token: Resumable<'source, Token<'static> = Owned, Extras: Default>,
    {
        let mut scanner = Self::new(source);
        if let Err(error) = scanner.seek(offset) {
            panic!("cannot start a scanner at {offset}: {error}");
        }
        scanner.head.assume(&state.0);
        scanner
    }

    /// Scans the next token in `state`. After [`with_extras`](Self::with_extras) and
    /// [`seek`](Self::seek), this is [`with_state`](Self::with_state) for other extras.
    pub fn set_state(&mut self, state: State<Token::Token<'static>>)
    where
        Token: Resumable<'source>,
    {
        self.head.assume(&state.0);
    }
}

impl<Token: Lexer<'static>> Default for State<Token> {
    fn default() -> Self {
        Self(Snapshot::initial())
    }
}

impl<Token: Lexer<'static>> Clone for State<Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<Token: Lexer<'static>> PartialEq for State<Token> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<Token: Lexer<'static>> Eq for State<Token> {}

impl<Token: Lexer<'static>> Hash for State<Token> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }
}

impl<Token: Lexer<'static>> fmt::Debug for State<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
