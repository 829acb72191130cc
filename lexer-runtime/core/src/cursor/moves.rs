//! Going back, and scanning the next token anew.

use super::ahead::{Link, Pin};
use super::slot::{Origin, Slot};
use super::{Asked, Cursor, CursorSource};
use crate::blocks::Scout;
use crate::scanner::Setting;
use crate::{HasKind, Modal, Scanner, Source};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;

/// A place that a [`Cursor`] can go back to, or forward to again. The cursor keeps every token from
/// there on until this is dropped.
pub struct CursorCheckpoint<'source, Token, Input = Scanner<'source, Token>>
where
    Token: HasKind<'source>,
    Input: CursorSource<'source, Token>,
{
    next: Slot<'source, Token, Input>,
    parts: Vec<Slot<'source, Token, Input>>,
    asked: Asked<Token::Kind>,
    link: Link,
    pin: Pin,
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>>
    Cursor<'source, Token, Input>
{
    /// Marks this place, so that [`restore`](Self::restore) can come back to it.
    ///
    /// Both are cheap: they copy only the next token, and the list of [`trivia`](Self::trivia) before it.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    /// enum Token { #[regex("[a-z]+")] Name, #[token(":")] Colon, #[token("=")] Assign }
    ///
    /// let mut tokens = Token::lexer("a=b").cursor();
    /// let start = tokens.checkpoint();
    /// if !(tokens.eat(Token::Name) && tokens.eat(Token::Colon)) {
    ///     tokens.restore(start);
    /// }
    /// assert_eq!(tokens.slice(), "a");
    /// ```
    pub fn checkpoint(&mut self) -> CursorCheckpoint<'source, Token, Input>
    where
        Token: Clone,
    {
        self.start_keeping();
        self.ahead.clone = Some(Token::clone);
        let (link, pin) = self.ahead.pin();
        CursorCheckpoint {
            next: self.next.copy(Token::clone),
            parts: self
                .parts
                .iter()
                .map(|part| part.copy(Token::clone))
                .collect(),
            asked: self.asked.get(),
            link,
            pin,
        }
    }

    /// Goes to a checkpoint, given by value or by reference, and undoes every [`split`](Self::split)
    /// and [`rescan_in`](Self::rescan_in) since. The tokens from there on were kept, so no callback
    /// runs again, and the extras stay as they are.
    ///
    /// # Panics
    ///
    /// If the checkpoint is another cursor's.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: impl Borrow<CursorCheckpoint<'source, Token, Input>>)
    where
        Token: Clone,
    {
        let CursorCheckpoint {
            next,
            parts,
            asked,
            link,
            pin,
        } = checkpoint.borrow();
        assert!(
            self.ahead.return_to(*link, pin),
            "cannot restore a checkpoint that was taken on another cursor"
        );
        // What a failed alternative asked of this very token is still worth telling.
        if next.outline() != self.next.outline() {
            self.asked.set(*asked);
        }
        self.next = next.copy(Token::clone);
        self.parts.clear();
        self.parts
            .extend(parts.iter().map(|part| part.copy(Token::clone)));
    }

    /// Cuts the next token after `len` bytes, and scans each part by itself. It says whether it did:
    /// each part must have some text, and whole characters.
    ///
    /// Tokens that were peeked at stay, unless the parts leave another mode, another kind of last
    /// token or other open brackets than the whole did.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    /// enum Token { #[token(">")] Greater, #[token(">>")] Shift }
    ///
    /// let mut tokens = Token::lexer(">>").cursor();
    /// assert!(tokens.split(1));
    /// assert!(tokens.eat(Token::Greater) && tokens.eat(Token::Greater) && tokens.at_end());
    /// ```
    pub fn split(&mut self, len: usize) -> bool {
        let (span, cut) = (self.span(), self.next.span.start.wrapping_add(len));
        let (source, at) = self.source.scanner().place_at_hand(cut);
        if !(1..span.len()).contains(&len) || !source.is_boundary(at) {
            return false;
        }
        let ([mut setting, setting_after], layout_after) = self.origin();
        let Some(mut layout) = self.source.without_item(layout_after) else {
            return false;
        };
        let mut items = Vec::new();
        for part in [span.start..cut, cut..span.end] {
            setting = self
                .source
                .scanner_mut()
                .scan_part(part, setting, &mut |item, scanner| {
                    items.push((item, scanner.span(), scanner.settings()));
                });
        }
        let (mut slot, mut parts) = (self.emptied(), Vec::new());
        for (item, span, settings) in items {
            layout = self.source.with_item(layout, item.as_ref().ok());
            if slot.offer(Some((item, span.clone())), &self.source) {
                slot.origin = Some(Origin::new(settings, layout, &mut self.ahead.modes));
                parts.push(core::mem::replace(&mut slot, Slot::after(span.end)));
            }
        }
        if setting != setting_after || !self.source.go_on_alike([layout, layout_after]) {
            self.leave_branch();
            self.source.scanner_mut().rewind(span.end, setting);
            self.source.go_on(layout);
        }
        // The parts may end in trivia or in a skip, which then lie before the token after them.
        if slot.previous_end != span.end || !slot.trivia.is_empty() {
            let after = self.following(span.end);
            parts.push(slot.before(after));
        }
        self.parts.extend(parts.into_iter().rev());
        let first = self.following(span.end);
        self.replace_next(first);
        true
    }

    /// Scans the next token again from its start, in `mode`. The tokens after it are scanned in the
    /// mode that the lexer was in, with any change that the new token's rule makes, and those that were
    /// peeked at are dropped. At the end, and at an indent, a dedent or an error of indentation, it
    /// does nothing.
    ///
    /// If skips or trivia come first, `mode` holds through them, up to and including the first token or
    /// error. A change of mode that any of these makes is kept, even a switch to `mode` itself.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    /// #[lexer(modes(Code, Operand), allow(unreachable_mode))]
    /// enum Token {
    ///     #[token("/")] Slash,
    ///     #[regex("/[a-z]+/", mode(Operand))] Pattern,
    /// }
    ///
    /// let mut tokens = Token::lexer("/a//").cursor();
    /// tokens.rescan_in(TokenMode::Operand);
    /// assert!(tokens.eat(Token::Pattern) && tokens.eat(Token::Slash));
    /// ```
    pub fn rescan_in(&mut self, mode: Token::Mode)
    where
        Token: Modal,
    {
        let ([mut before, _], layout) = self.origin();
        let Some(layout) = self
            .source
            .without_item(layout)
            .filter(|_| !self.next.is_end())
        else {
            return;
        };
        self.leave_branch();
        let start = self.next.span.start;
        before.modes.lend(Token::__mode_id(mode));
        self.source.scanner_mut().rewind(start, before);
        self.source.go_on(layout);
        let mut slot = Slot::after(start);
        slot.advance(&mut self.source, &mut Scout::idle());
        self.source.scanner_mut().end_loan();
        slot.note_origin(&self.source, &mut self.ahead.modes);
        let slot = self.emptied().before(slot);
        self.replace_next(slot);
    }

    /// Scans again from the end of the last token, if `change` gives a layout for that.
    pub(crate) fn rescan_gap(
        &mut self,
        change: impl FnOnce(Input::Layout) -> Option<Input::Layout>,
    ) -> bool {
        let ([before, _], layout) = self.origin();
        let Some(layout) = change(layout) else {
            return false;
        };
        self.leave_branch();
        self.source
            .scanner_mut()
            .rewind(self.next.previous_end, before);
        self.source.go_on(layout);
        let slot = self.following(self.next.previous_end);
        self.replace_next(slot);
        true
    }

    /// Puts a new scan in place of the next token. What was asked of another token says nothing of it.
    fn replace_next(&mut self, slot: Slot<'source, Token, Input>) {
        if slot.outline() != self.next.outline() {
            self.asked.set(Asked::NOTHING);
        }
        self.next = slot;
    }

    /// The settings before and after the next token, and its layout.
    fn origin(&mut self) -> ([Setting<Token::Machine>; 2], Input::Layout) {
        self.start_keeping();
        let origin = self
            .next
            .origin
            .as_ref()
            .expect("a token that is kept has its origin");
        let mut settings = origin.settings();
        self.source
            .complete(&mut settings, &self.next.span, origin.layout);
        (settings, origin.layout)
    }

    /// Drops what follows the next token, so that the source can be moved.
    fn leave_branch(&mut self) {
        self.parts.clear();
        self.ahead.park(&self.source);
        self.ahead.branch();
    }

    /// A slot with what lies before the next token.
    fn emptied(&mut self) -> Slot<'source, Token, Input> {
        Slot {
            trivia: core::mem::take(&mut self.next.trivia),
            ..Slot::after(self.next.previous_end)
        }
    }
}

impl<'source, Token: HasKind<'source> + Clone, Input: CursorSource<'source, Token>> Clone
    for CursorCheckpoint<'source, Token, Input>
{
    fn clone(&self) -> Self {
        Self {
            next: self.next.copy(Token::clone),
            parts: self
                .parts
                .iter()
                .map(|part| part.copy(Token::clone))
                .collect(),
            pin: self.pin.clone(),
            ..*self
        }
    }
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>> fmt::Debug
    for CursorCheckpoint<'source, Token, Input>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CursorCheckpoint")
            .field("offset", &self.next.span.start)
            .finish_non_exhaustive()
    }
}
