//! What a cursor needs of the scanner that it holds.

use super::head::Head;
use super::{Checkpoint, Foresight, Scanner, Setting, Slice};
use crate::blocks::Scout;
use crate::machine::input::Ending;
use crate::{Lexer, Span, Status};

type Item<'source, Token> = Result<Token, <Token as Lexer<'source>>::Error>;

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A scanner that stands at `checkpoint`.
    pub(crate) fn at_checkpoint(
        checkpoint: Checkpoint<'source, Token>,
        extras: Token::Extras,
    ) -> Self {
        let head = Head::new(checkpoint.source, Ending::Complete);
        let mut scanner = Self { extras, head };
        scanner.restore(checkpoint);
        scanner
    }

    /// Makes [`settings`](Self::settings) hold for each token of [`next_watched`](Self::next_watched).
    #[inline]
    pub(crate) fn watch(&mut self) {
        self.head.watch();
    }

    /// The next token, or else `None`, with an error in `error` unless this is the end.
    #[inline(always)]
    pub(crate) fn next_watched(
        &mut self,
        foresight: &mut impl Foresight,
        error: &mut Option<Token::Error>,
    ) -> Option<Token> {
        self.head.begin_token();
        self.next_or_error(self.head.position(), foresight, error)
    }

    /// The same, if `scout` has it at hand, and it is a plain token that is not trivia.
    #[inline(always)]
    pub(crate) fn next_scouted(&mut self, scout: &mut Scout) -> Option<Token> {
        let (token, span) = scout.take_plain::<Token>()?;
        self.head.begin_token();
        self.head.set_token(span.start, span.end);
        self.note_last(&token);
        Some(token)
    }

    /// The next item, in one copy for all the uses that are rare.
    #[inline(never)]
    pub(crate) fn next_apart(&mut self) -> Option<Item<'source, Token>> {
        self.head.begin_token();
        self.next()
    }

    /// The settings before the current token and after it.
    #[inline]
    pub(crate) fn settings(&self) -> [Setting<Token::Machine>; 2] {
        self.head.settings()
    }

    #[inline(always)]
    pub(crate) fn text_of(&self, span: Span) -> Slice<'source, Token> {
        self.head.text_of(span)
    }

    /// The source at hand, and the place in it of `offset` in the whole input.
    #[inline(always)]
    pub(crate) fn place_at_hand(&self, offset: usize) -> (&'source Token::Source, usize) {
        (self.head.whole_source(), self.head.at_hand(offset))
    }

    pub(crate) fn rewind(&mut self, offset: usize, setting: Setting<Token::Machine>) {
        self.head.rewind(offset, setting);
    }

    pub(crate) fn end_loan(&mut self) {
        self.head.end_loan();
    }

    pub(crate) fn set_earlier(&mut self, setting: Setting<Token::Machine>) {
        self.head.set_earlier(setting);
    }

    /// Gives `each` the tokens of `span` by itself, with the scanner at each. Gives the setting after
    /// them, and leaves the scanner where it was.
    pub(crate) fn scan_part(
        &mut self,
        span: Span,
        setting: Setting<Token::Machine>,
        each: &mut dyn FnMut(Item<'source, Token>, &Self),
    ) -> Setting<Token::Machine> {
        let confined = self.head.confined(span.clone(), setting);
        let whole = core::mem::replace(&mut self.head, confined);
        while self.span().end != span.end {
            match self.next_apart() {
                // The end of a part is not the end of the input.
                Some(item) if self.status() != Status::Done && self.span().start != span.end => {
                    each(item, self)
                }
                _ => break,
            }
        }
        core::mem::replace(&mut self.head, whole).settings()[1]
    }
}
