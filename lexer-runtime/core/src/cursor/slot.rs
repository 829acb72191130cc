//! One token as a cursor holds it.

use super::source::{Feed, Item, Pulled, pulled};
use crate::blocks::Scout;
use crate::machine::{Last, Machine, Words};
use crate::scanner::{ModeStack, Setting};
use crate::shared::Shared;
use crate::{HasKind, Span, TokenKind};
use alloc::vec::Vec;

/// A token, an error or the end, with the trivia before it.
pub(super) struct Slot<'source, Token: HasKind<'source>, F: Feed<'source, Token>> {
    pub(super) kind: Option<Token::Kind>,
    pub(super) token: Option<Token>,
    pub(super) error: Option<Token::Error>,
    pub(super) span: Span,
    /// Where the token before it ends.
    pub(super) previous_end: usize,
    pub(super) trivia: Vec<(Token::Kind, Span)>,
    /// `None` while the source stands right after it, and so can still tell.
    pub(super) origin: Option<Origin<Token::Machine, F::Layout>>,
}

/// What it takes to scan an item again.
pub(super) struct Origin<M: Machine, Layout> {
    /// Before the item and after it, if there are modes. Neighbours mostly share them.
    modes: Option<SharedModes<M>>,
    lasts: [Last; 2],
    pub(super) layout: Layout,
}

pub(super) type SharedModes<M> = Shared<[ModeStack<<M as Machine>::Stack>; 2]>;

impl<M: Machine, Layout> Origin<M, Layout> {
    /// `latest` has the modes of the last origin that was made.
    pub(super) fn new(
        settings: [Setting<M>; 2],
        layout: Layout,
        latest: &mut Option<SharedModes<M>>,
    ) -> Self {
        let modes = settings.map(|setting| setting.modes);
        if M::Stack::LEN > 0 && latest.as_deref() != Some(&modes) {
            *latest = Some(Shared::new(modes));
        }
        Self {
            modes: latest.clone(),
            lasts: settings.map(|setting| setting.last),
            layout,
        }
    }

    pub(super) fn settings(&self) -> [Setting<M>; 2] {
        [0, 1].map(|side| Setting {
            modes: self
                .modes
                .as_ref()
                .map_or(ModeStack::EMPTY, |modes| modes[side]),
            last: self.lasts[side],
        })
    }
}

impl<M: Machine, Layout: Copy> Clone for Origin<M, Layout> {
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            ..*self
        }
    }
}

impl<'source, Token: HasKind<'source>, F: Feed<'source, Token>> Slot<'source, Token, F> {
    /// One that holds nothing yet, and follows a token that ends at `end`.
    pub(super) fn after(end: usize) -> Self {
        Self {
            kind: None,
            token: None,
            error: None,
            span: end..end,
            previous_end: end,
            trivia: Vec::new(),
            origin: None,
        }
    }

    #[inline(always)]
    pub(super) fn is_end(&self) -> bool {
        self.kind.is_none() && self.error.is_none()
    }

    /// What tells one token from another.
    pub(super) fn outline(&self) -> (Option<usize>, Span) {
        (self.kind.map(TokenKind::__index), self.span.clone())
    }

    /// Takes the next token in place of this one, whose error, if it had one, is gone. A program has
    /// one copy of this, and of the scanner in it, however many calls its parser makes.
    #[inline(never)]
    pub(super) fn advance(&mut self, feed: &mut F, scout: &mut Scout) {
        self.vacate();
        loop {
            let item = feed.pull(scout, &mut self.error);
            if self.take(item, feed) {
                return;
            }
        }
    }

    /// Gets ready for the token after this one.
    #[inline(always)]
    pub(super) fn vacate(&mut self) {
        self.previous_end = self.span.end;
        self.trivia.clear();
    }

    #[inline(always)]
    pub(super) fn hold(&mut self, token: Token, span: Span) {
        (self.kind, self.token, self.span) = (Some(token.kind()), Some(token), span);
    }

    /// Takes an item, and says whether it is the token and not trivia.
    pub(super) fn offer(&mut self, item: Option<Item<'source, Token>>, feed: &F) -> bool {
        let item = pulled(item, &mut self.error);
        self.take(item, feed)
    }

    /// The same for one whose error is in place.
    #[inline(always)]
    fn take(&mut self, (token, span): Pulled<Token>, feed: &F) -> bool {
        match token {
            Some(token) if token.__is_trivia() => {
                self.trivia.push((token.kind(), span));
                return false;
            }
            Some(token) => self.hold(token, span),
            None if self.error.is_some() => (self.kind, self.token, self.span) = (None, None, span),
            None => self.become_end(feed),
        }
        true
    }

    #[cold]
    fn become_end(&mut self, feed: &F) {
        let (source, start) = feed.scanner().place_at_hand(0);
        let end = crate::Source::len(source).wrapping_sub(start);
        (self.kind, self.token, self.span) = (None, None, end..end);
    }

    /// Notes how to scan it again, unless that is known. The source must stand right after it.
    pub(super) fn note_origin(
        &mut self,
        feed: &F,
        latest: &mut Option<SharedModes<Token::Machine>>,
    ) {
        if self.origin.is_none() {
            let layout = feed.layout(self.token.as_ref(), &self.span);
            self.origin = Some(Origin::new(feed.settings(), layout, latest));
        }
    }

    /// `next`, with what this has of trivia and skips before its own.
    pub(super) fn before(mut self, mut next: Self) -> Self {
        self.trivia.append(&mut next.trivia);
        (next.trivia, next.previous_end) = (self.trivia, self.previous_end);
        next
    }

    pub(super) fn copy(&self, clone: fn(&Token) -> Token) -> Self {
        Self {
            token: self.token.as_ref().map(clone),
            error: self.error.clone(),
            span: self.span.clone(),
            trivia: self.trivia.clone(),
            origin: self.origin.clone(),
            ..*self
        }
    }
}
