//! What newlines, brackets and the first token of a line do to the layout.

use super::history::{Block, Id, Line, State};
use super::waiting::Waiting;
use super::width::{indentation, plain_indentation};
use super::{Indented, Item, Role};
use crate::{ErrorKind, Lexer, Status};
use core::cmp::Ordering;
use core::mem::discriminant;

/// When a token is given.
pub(super) enum Admission {
    Now,
    Never,
    /// After what is queued. This state follows, inside the block that the token opens.
    Behind(State, Option<Block>),
    /// After the last line and every block are closed.
    Last,
}

impl Role {
    /// How many brackets are open after a token of this role.
    #[inline]
    pub(super) fn count(self, brackets: u32) -> u32 {
        match self {
            Self::Open => brackets.saturating_add(1),
            Self::Close => brackets.saturating_sub(1),
            Self::Trivia | Self::Other => brackets,
        }
    }
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    /// Takes in the scanner's token, which has `role`, or else is a newline.
    #[inline(never)]
    pub(super) fn admit(&mut self, role: Option<Role>) -> Admission {
        if self.scanner.status() == Status::Done {
            return Admission::Last;
        }
        let mut state = State {
            at: self.scanner.span().start,
            ..self.state()
        };
        let mut admission = Admission::Now;
        match role {
            None if state.brackets > 0 => return Admission::Never,
            None => {
                if !state.line.has_code() {
                    admission = Admission::Never;
                }
                state.line = Line::Blank;
            }
            Some(Role::Trivia) => return Admission::Now,
            Some(Role::Other) if state.line == Line::Code => return Admission::Now,
            Some(role) => {
                if role == Role::Close && state.brackets == 0 {
                    self.stray_close = Some(state.at);
                }
                state.brackets = role.count(state.brackets);
                if core::mem::replace(&mut state.line, Line::Code) != Line::Code {
                    let opened = self.begin_line(&mut state);
                    if !self.queue.is_empty() {
                        return Admission::Behind(state, opened);
                    }
                }
            }
        }
        self.enter(state);
        admission
    }

    /// An error starts a line as any token does.
    #[cold]
    pub(super) fn admit_error(&mut self, error: Token::Error) -> Option<Item<'source, Token>> {
        let item = (Err(error), self.scanner.span());
        let Admission::Behind(state, opened) = self.admit(Some(Role::Other)) else {
            return Some(item);
        };
        self.queue.push(item);
        self.give_queue(state, opened)
    }

    /// Queues a token that stands for no text, before the scanner's current one.
    fn mark(&mut self, token: Token) {
        let at = self.scanner.span().start;
        self.queue.push((Ok(token), at..at));
    }

    /// Queues what goes before the first code of a line, and closes the blocks that it ends. It
    /// gives the block that the line opens.
    #[inline]
    fn begin_line(&mut self, state: &mut State) -> Option<Block> {
        let (text, token) = self.scanner.at_hand();
        let offset = state.at.wrapping_sub(token.start);
        let from = self.state().at.saturating_sub(offset).min(token.start);
        let before = &text[..token.start];
        let (width, margin) = match (self.state().line, plain_indentation(before)) {
            (Line::Taken, _) => indentation(&text[..from], 0, true),
            (_, Some(width)) => (width, before.len() - width.chars..before.len()),
            (line, None) => indentation(before, from, line == Line::First),
        };

        // A line between two blocks stays in the inner one, which takes its width.
        let (mut block, mut closed) = (self.history.block(state.block), 0);
        if width == block.width {
            return None;
        }
        while state.block.is_some()
            && width.columns <= self.history.block(block.outer).width.columns
        {
            (state.block, block, closed) =
                (block.outer, self.history.block(block.outer), closed + 1);
        }
        let order = width.columns.cmp(&block.width.columns);
        let fault = match order {
            Ordering::Less => Some(ErrorKind::InconsistentDedent),
            _ if order != width.chars.cmp(&block.width.chars) => Some(ErrorKind::InconsistentTabs),
            _ => None,
        };
        if let Some(kind) = fault {
            // Trivia that was given already may cover the margin, or follow it.
            let span = match self.has_cursor {
                true => state.at..state.at,
                false => offset.wrapping_add(margin.start)..offset.wrapping_add(margin.end),
            };
            let error = self.scanner.error_over(kind, margin);
            self.queue.push((error, span));
        }
        (0..closed).for_each(|_| self.mark(self.layout.dedent.clone()));
        let outer = match order {
            Ordering::Less => block.outer,
            Ordering::Equal => return None,
            Ordering::Greater => {
                self.mark(self.layout.indent.clone());
                state.block
            }
        };
        Some(Block { width, outer })
    }

    /// Ends the last line and closes every block before `end`, unless more input may come.
    #[cold]
    pub(super) fn run_out(&mut self, end: Option<Token>) -> Option<Item<'source, Token>> {
        if self.scanner.status() != Status::Done {
            return None;
        }
        let (span, mut state) = (self.scanner.span(), self.state());
        if state.line.has_code() {
            self.mark(self.layout.newline.clone());
        }
        while state.block.is_some() {
            state.block = self.history.block(state.block).outer;
            self.mark(self.layout.dedent.clone());
        }
        (state.at, state.line, state.brackets) = (span.start, Line::Blank, 0);
        self.queue.extend(end.map(|end| (Ok(end), span)));
        if self.queue.is_empty() {
            return None;
        }
        self.give_queue(state, None)
    }

    /// Enters `state`, inside `opened`, and gives the first item of the queue. The others are
    /// kept for good, since a checkpoint may be taken among them.
    #[inline(never)]
    pub(super) fn give_queue(
        &mut self,
        mut state: State,
        opened: Option<Block>,
    ) -> Option<Item<'source, Token>> {
        let known = self.history.known(self.current, state.at, |known| {
            let same_block = match opened {
                Some(block) => self.history.block(known.block) == block,
                None => known.block == state.block,
            };
            same_block && self.has_waiting(known.due, &self.queue[1..])
        });
        if let Some(known) = known {
            let known = self.history.state(known);
            (state.block, state.due) = (known.block, known.due);
        } else {
            if let Some(block) = opened {
                state.block = Some(self.history.block_id(block));
            }
            for (index, (item, span)) in self.queue.iter().cloned().enumerate().skip(1) {
                let waiting = Waiting::new(item, span, index + 1 == self.queue.len());
                state.due.get_or_insert(Id::new(self.waiting.push(waiting)));
            }
        }
        self.enter(state);
        self.fresh = state.due.and_then(|first| {
            let last = Id::new(first.index() + self.queue.len() - 2);
            Some((last, self.queue.pop()?))
        });
        self.queue.truncate(1);
        self.queue.pop()
    }

    /// Whether those that wait from `first` on have the variants and the spans of `items`.
    fn has_waiting(&self, first: Option<Id>, items: &[Item<'source, Token>]) -> bool {
        let Some(first) = first else {
            return items.is_empty();
        };
        let outline =
            |token: Result<&Token, &Token::Error>, span| (token.ok().map(discriminant), span);
        !items.is_empty()
            && items.iter().enumerate().all(|(index, (token, span))| {
                let waiting = self.waiting.get(first.index() + index);
                waiting.is_some_and(|waiting| {
                    waiting.with(outline) == outline(token.as_ref(), span.clone())
                        && waiting.is_last() == (index + 1 == items.len())
                })
            })
    }

    /// The item that waits, if one does.
    #[inline(never)]
    pub(super) fn take_due(&mut self) -> Option<Item<'source, Token>> {
        self.catch_up();
        let id = self.state().due?;
        let waiting = &self.waiting[id.index()];
        let is_last = waiting.is_last();
        if is_last && self.state().is_passed {
            self.enter(State {
                due: None,
                is_passed: false,
                ..self.state()
            });
            return None;
        }
        // A callback that ran again may have made another value.
        let fresh = self.fresh.take_if(|(fresh, _)| *fresh == id);
        let (token, mut span) = match fresh {
            Some((_, item)) => item,
            None => waiting.with(|item, span| (item.cloned().map_err(Clone::clone), span)),
        };
        // The token may have been bumped or truncated while it waited.
        if is_last && self.scanner.span().start == span.start {
            span = self.scanner.span();
        }
        let due = (!is_last).then(|| Id::new(id.index() + 1));
        self.enter(State {
            due,
            ..self.state()
        });
        Some((token, span))
    }
}
