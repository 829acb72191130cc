//! The tokens that follow a cursor's next one, or that of a checkpoint.
//!
//! They are linked nodes in a queue, and a link always leads to a later node. A rescan starts a new
//! branch at the end of the queue and changes no node, so a checkpoint still leads to the tokens that
//! it did. Nodes leave the front of the queue once neither the cursor nor a checkpoint leads to them.

use super::slot::{SharedModes, Slot};
use super::source::Feed;
use crate::HasKind;
use crate::blocks::Scout;
use crate::shared::Shared;
use alloc::boxed::Box;
use alloc::collections::VecDeque;

/// A node, by the number of those that came before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Link(u64);

/// A checkpoint's hold on a node.
pub(super) type Pin = Shared<()>;

struct Node<'source, Token: HasKind<'source>, F: Feed<'source, Token>> {
    content: Content<'source, Token, F>,
    pin: Option<Pin>,
}

enum Content<'source, Token: HasKind<'source>, F: Feed<'source, Token>> {
    Scanned(Slot<'source, Token, F>, Link),
    /// Where to scan it from, unless the source stands there.
    Unscanned(Option<Box<F::Position>>),
}

pub(super) struct Ahead<'source, Token: HasKind<'source>, F: Feed<'source, Token>> {
    nodes: VecDeque<Node<'source, Token, F>>,
    first: Link,
    /// The node that follows the cursor's next token.
    next: Link,
    /// The node at which the source stands.
    live: Link,
    /// From this node on, each link leads to the very next one.
    straight: Link,
    /// How to copy a token, once there has been a checkpoint.
    pub(super) clone: Option<fn(&Token) -> Token>,
    pub(super) modes: Option<SharedModes<Token::Machine>>,
    /// A pin that is free to use again.
    spare: Option<Pin>,
    /// The matches after the place where the source stands.
    pub(super) scout: Scout,
}

impl<'source, Token: HasKind<'source>, F: Feed<'source, Token>> Ahead<'source, Token, F> {
    pub(super) fn new(scout: Scout) -> Self {
        Self {
            scout,
            nodes: VecDeque::new(),
            first: Link(0),
            next: Link(0),
            live: Link(0),
            straight: Link(0),
            clone: None,
            modes: None,
            spare: None,
        }
    }

    /// Starts a new branch where the source stands, and makes it the cursor's.
    pub(super) fn branch(&mut self) {
        self.live = self.push();
        (self.next, self.straight) = (self.live, self.live);
        // A parser may rescan any number of times before it takes a token.
        while self.first < self.next && self.drop_first() {}
    }

    /// Notes where the source stands, before it is moved.
    pub(super) fn park(&mut self, feed: &F) {
        self.scout.forget();
        if self.first <= self.live {
            self.node(self.live).content = Content::Unscanned(Some(Box::new(feed.position())));
        }
    }

    /// Drops the nodes that nothing leads to. Says whether that leaves only the place where the
    /// source stands, which it then drops too.
    pub(super) fn is_spent(&mut self) -> bool {
        let is_last = |ahead: &Self| ahead.nodes.len() == 1 && ahead.first == ahead.live;
        while (self.first < self.next || is_last(self)) && self.drop_first() {}
        self.nodes.is_empty()
    }

    /// Drops the first node unless a checkpoint holds it, and says whether it did.
    #[inline]
    fn drop_first(&mut self) -> bool {
        let is_free = (self.nodes.front()).is_some_and(|node| {
            (node.pin.as_ref()).is_none_or(|pin| Shared::strong_count(pin) == 1)
        });
        if is_free {
            let pin = self.nodes.pop_front().and_then(|node| node.pin);
            self.spare = pin.or(self.spare.take());
            self.first.0 += 1;
        }
        is_free
    }

    /// The item `n` after the cursor's next token, which ends at `end`.
    pub(super) fn peek(
        &mut self,
        feed: &mut F,
        mut end: usize,
        n: usize,
    ) -> &Slot<'source, Token, F> {
        let (mut link, mut left) = (self.next, n as u64);
        loop {
            if link >= self.straight {
                // All but the last of these nodes are scanned.
                let leap = left.min((self.end().0 - link.0).saturating_sub(2));
                (link.0, left) = (link.0 + leap, left - leap);
            }
            let (slot, next) = self.scanned(feed, link, end);
            if left == 0 || slot.is_end() {
                return self.scanned(feed, link, end).0;
            }
            (end, link, left) = (slot.span.end, next, left - 1);
        }
    }

    /// Moves on from the cursor's next token, which ends at `end`, and gives the one after it.
    pub(super) fn advance(&mut self, feed: &mut F, end: usize) -> Slot<'source, Token, F> {
        let link = self.next;
        let is_held = self.first < link
            || self
                .node(link)
                .pin
                .as_ref()
                .is_some_and(|pin| Shared::strong_count(pin) > 1);
        let clone = self.clone.filter(|_| is_held);
        let (slot, next) = self.scanned(feed, link, end);
        let slot = match clone {
            Some(clone) => slot.copy(clone),
            None => core::mem::replace(slot, Slot::after(end)),
        };
        self.next = next;
        slot
    }

    /// Keeps all that follows the cursor's next token, for as long as the pin lives.
    pub(super) fn pin(&mut self) -> (Link, Pin) {
        let (link, spare) = (self.next, self.spare.take());
        (
            link,
            self.node(link)
                .pin
                .get_or_insert_with(|| spare.unwrap_or_default())
                .clone(),
        )
    }

    /// Makes `link` follow the cursor's next token, unless `pin` is another cursor's.
    pub(super) fn return_to(&mut self, link: Link, pin: &Pin) -> bool {
        let is_own = (self.first <= link && link < self.end())
            && (self.node(link).pin.as_ref()).is_some_and(|own| Shared::ptr_eq(own, pin));
        if is_own {
            self.next = link;
        }
        is_own
    }

    fn end(&self) -> Link {
        Link(self.first.0 + self.nodes.len() as u64)
    }

    fn node(&mut self, link: Link) -> &mut Node<'source, Token, F> {
        &mut self.nodes[(link.0 - self.first.0) as usize]
    }

    fn push(&mut self) -> Link {
        let link = self.end();
        self.nodes.push_back(Node {
            content: Content::Unscanned(None),
            pin: None,
        });
        link
    }

    /// The item at `link`, which follows one that ends at `end`, and the link to the next.
    fn scanned(
        &mut self,
        feed: &mut F,
        link: Link,
        end: usize,
    ) -> (&mut Slot<'source, Token, F>, Link) {
        if let Content::Unscanned(position) = &mut self.node(link).content {
            if let Some(position) = position.take() {
                self.park(feed);
                feed.resume(*position);
            }
            let mut slot = Slot::after(end);
            slot.advance(feed, &mut self.scout);
            slot.note_origin(feed, &mut self.modes);
            self.live = self.push();
            if self.live.0 != link.0 + 1 {
                self.straight = self.live;
            }
            self.node(link).content = Content::Scanned(slot, self.live);
        }
        match &mut self.node(link).content {
            Content::Scanned(slot, next) => (slot, *next),
            Content::Unscanned(_) => unreachable!("it has just been scanned"),
        }
    }
}
