//! A short way through [`lines`](super::lines) for what nearly all tokens are: scanned for the first
//! time, with a state that fits in a word, on a line that is indented by spaces and has no fault.

use super::history::{Block, Id};
use super::moves::Bookmark;
use super::packed::Packed;
use super::waiting::Waiting;
use super::width::plain_indentation;
use super::{Indented, Pace, Role};
use crate::{Lexer, Span};

/// When a usual token is given.
pub(super) enum Usual {
    Now,
    Never,
    /// [`Indented::hold`] must follow.
    Behind(Marks),
}

/// What goes before a token, and the state after the first of that.
pub(super) struct Marks {
    /// 0 for an indent.
    dedents: usize,
    state: Packed,
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    /// As [`admit`](Self::admit), or else `None`, with nothing changed.
    #[inline(always)]
    pub(super) fn admit_usual(&mut self, role: Option<Role>) -> Option<Usual> {
        let span = self.scanner.span();
        // An empty span may be that of the `end` variant.
        let state = self
            .newest
            .moved_to(span.start)
            .filter(|_| !span.is_empty())?;
        let brackets = state.brackets();
        if state.is_code() {
            let brackets = match role {
                None if brackets > 0 => return Some(Usual::Never),
                None => {
                    self.enter_usual(state.blank(), Pace::LineStart);
                    return Some(Usual::Now);
                }
                Some(Role::Open) => brackets + 1,
                Some(Role::Close) => brackets.wrapping_sub(1),
                Some(Role::Trivia | Role::Other) => return Some(Usual::Now),
            };
            self.enter_usual(state.with_brackets(brackets)?, Pace::InLine);
            return Some(Usual::Now);
        }
        match role {
            _ if !state.is_blank() || brackets > 0 => None,
            None => {
                self.enter_usual(state, Pace::LineStart);
                Some(Usual::Never)
            }
            Some(Role::Trivia) => Some(Usual::Now),
            Some(Role::Close) => None,
            Some(role) => self.begin_usual_line(state.code().with_brackets(role.count(0))?),
        }
    }

    #[inline(always)]
    fn begin_usual_line(&mut self, state: Packed) -> Option<Usual> {
        let (text, token) = self.scanner.at_hand();
        let width = plain_indentation(&text[..token.start])?;
        let (mut id, mut dedents) = (state.block(), 0);
        let mut block = self.history.block(id);
        if width == block.width {
            self.enter_usual(state, Pace::InLine);
            return Some(Usual::Now);
        }
        if width.columns > block.width.columns && width.chars > block.width.chars {
            id = Some(self.history.block_id(Block { width, outer: id }));
        } else {
            while width.columns < block.width.columns {
                (id, dedents) = (block.outer, dedents + 1);
                block = self.history.block(id);
            }
            if width != block.width {
                return None;
            }
        }
        let state = state.with_block(id)?;
        let state = state.with_due(Some(Id::new(self.waiting.len())))?;
        Some(Usual::Behind(Marks { dedents, state }))
    }

    #[inline(always)]
    fn enter_usual(&mut self, state: Packed, pace: Pace) {
        self.current = self.history.states.push(state);
        *self.scanner.bookmark() = Bookmark::of(self.current).0;
        (self.newest, self.pace) = (state, pace);
    }

    /// Makes `token` wait, and gives the first of the marks before it.
    #[inline(always)]
    pub(super) fn hold(&mut self, token: Token, Marks { dedents, state }: Marks) -> Token {
        let span = self.scanner.span();
        for _ in 1..dedents {
            let dedent = Ok(self.layout.dedent.clone());
            (self.waiting).push(Waiting::new(dedent, span.start..span.start, false));
        }
        self.waiting.push(Waiting::new(Ok(token), span, true));
        self.fresh = None;
        self.enter_usual(state, Pace::Held);
        match dedents {
            0 => self.layout.indent.clone(),
            _ => self.layout.dedent.clone(),
        }
    }

    /// As [`take_due`](Self::take_due), or else `None`, with nothing changed.
    #[inline(always)]
    pub(super) fn take_usual(&mut self) -> Option<(Token, Span)> {
        let state = Some(self.newest).filter(|state| state.is_code() && self.fresh.is_none())?;
        let index = state.due()?.index();
        let Waiting::Small(token, [start, end], is_last) = self.waiting.own(index)? else {
            return None;
        };
        let span = *start as usize..*end as usize;
        let (due, pace) = match is_last {
            true if span != self.scanner.span() => return None,
            true => (None, Pace::InLine),
            false => (Some(Id::new(index + 1)), Pace::Held),
        };
        let (state, token) = (state.with_due(due)?, token.own().clone());
        self.enter_usual(state, pace);
        Some((token, span))
    }
}
