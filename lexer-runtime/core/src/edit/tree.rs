//! A sequence with running totals, as an AVL tree whose one balancing step is `join`.
//!
//! No item knows its position, so replacing some changes only the totals on a few paths to the root.

use crate::scanner::{Before, Sight};
use alloc::boxed::Box;
use core::ops::Range;

/// The totals of some adjacent segments.
#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub(super) segments: usize,
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    pub(super) errors: usize,
    /// All that they looked at, counted from the start of the first.
    pub(super) sight: Sight,
}

impl Totals {
    pub(super) const ZERO: Self = Self {
        segments: 0,
        bytes: 0,
        tokens: 0,
        errors: 0,
        sight: Sight {
            before: Before::Nothing,
            to: 0,
        },
    };

    /// Those of these segments, and then the `next`.
    #[inline]
    pub(super) fn then(&self, next: &Self) -> Self {
        Self {
            segments: self.segments + next.segments,
            bytes: self.bytes + next.bytes,
            tokens: self.tokens + next.tokens,
            errors: self.errors + next.errors,
            sight: Sight {
                before: self.sight.before.max(next.sight.before),
                to: self.sight.to.max(next.sight.to.saturating_add(self.bytes)),
            },
        }
    }
}

/// An item of a tree.
#[derive(Clone)]
pub(super) struct Measured<T> {
    pub(super) own: Totals,
    pub(super) value: T,
}

/// An item in its place.
pub(super) struct Spot<'tree, T> {
    /// The totals of all the items before it.
    pub(super) before: Totals,
    pub(super) item: &'tree Measured<T>,
}

impl<T> Clone for Spot<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Spot<'_, T> {}

#[derive(Clone)]
pub(super) struct Tree<T>(Option<Box<Node<T>>>);

#[derive(Clone)]
struct Node<T> {
    /// The left one and the right one.
    children: [Tree<T>; 2],
    totals: Totals,
    height: u8,
    item: Measured<T>,
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

impl<T> Tree<T> {
    pub(super) const EMPTY: Self = Self(None);

    pub(super) fn of(mut items: impl ExactSizeIterator<Item = Measured<T>>) -> Self {
        let count = items.len();
        Self::of_first(count, &mut items)
    }

    fn of_first(count: usize, items: &mut impl Iterator<Item = Measured<T>>) -> Self {
        if count == 0 {
            return Self::EMPTY;
        }
        let left = Self::of_first(count / 2, items);
        let item = items.next().expect("the items were counted");
        let node = Box::new(Node {
            children: [Self::EMPTY; 2],
            totals: item.own,
            height: 1,
            item,
        });
        node.over([left, Self::of_first((count - 1) / 2, items)])
    }

    #[inline]
    pub(super) fn totals(&self) -> &Totals {
        self.0.as_ref().map_or(&Totals::ZERO, |node| &node.totals)
    }

    fn height(&self) -> u8 {
        self.0.as_ref().map_or(0, |node| node.height)
    }

    /// The first item that passes `test`, which is given the totals before some items and those of
    /// the items. If it passes an item, it must pass every run of items with that one in it.
    pub(super) fn find(&self, test: &impl Fn(&Totals, &Totals) -> bool) -> Option<Spot<'_, T>> {
        self.find_after(&Totals::ZERO, test)
    }

    fn find_after(
        &self,
        before: &Totals,
        test: &impl Fn(&Totals, &Totals) -> bool,
    ) -> Option<Spot<'_, T>> {
        let node = self.0.as_ref().filter(|node| test(before, &node.totals))?;
        let ([left, right], item) = (&node.children, &node.item);
        left.find_after(before, test).or_else(|| {
            let before = before.then(left.totals());
            match test(&before, &item.own) {
                true => Some(Spot { before, item }),
                false => right.find_after(&before.then(&item.own), test),
            }
        })
    }

    /// The item that takes the running total of `measure` past `value`.
    pub(super) fn find_by(
        &self,
        measure: impl Fn(&Totals) -> usize,
        value: usize,
    ) -> Option<Spot<'_, T>> {
        let (mut tree, mut before) = (self, Totals::ZERO);
        loop {
            let Node { children, item, .. } = tree.0.as_deref()?;
            if measure(&before) + measure(children[LEFT].totals()) > value {
                tree = &children[LEFT];
                continue;
            }
            before = before.then(children[LEFT].totals());
            if measure(&before) + measure(&item.own) > value {
                return Some(Spot { before, item });
            }
            (tree, before) = (&children[RIGHT], before.then(&item.own));
        }
    }

    /// Puts `new` in the place of the items in `range`.
    pub(super) fn splice(&mut self, range: Range<usize>, new: Self) {
        let Some(mut node) = self.0.take() else {
            *self = new;
            return;
        };
        let [mut left, mut right] = node.take_children();
        let own = left.totals().segments;
        *self = if range.end <= own {
            left.splice(range, new);
            node.join([left, right])
        } else if range.start > own {
            right.splice(range.start - own - 1..range.end - own - 1, new);
            node.join([left, right])
        } else {
            let left = left.keep(LEFT, range.start);
            let kept = right.totals().segments - (range.end - own - 1);
            left.concat(new).concat(right.keep(RIGHT, kept))
        };
    }

    /// Only the `count` items at one `end`.
    fn keep(self, end: usize, count: usize) -> Self {
        if count == self.totals().segments {
            return self;
        }
        let mut node = self.0.expect("a tree with too many items has a root");
        let [near, far] = facing(end, node.take_children());
        match count.checked_sub(near.totals().segments + 1) {
            Some(rest) => node.join(facing(end, [near, far.keep(end, rest)])),
            None => near.keep(end, count),
        }
    }

    fn concat(self, right: Self) -> Self {
        // The lower tree gives up the node that joins them.
        let end = if self.height() < right.height() {
            RIGHT
        } else {
            LEFT
        };
        let [higher, lower] = facing(end, [self, right]);
        let Some(root) = lower.0 else { return higher };
        let (node, lower) = root.detach(end);
        node.join(facing(end, [higher, lower]))
    }
}

/// The pair with its member at `side` first; or the other way about.
fn facing<T>(side: usize, [first, second]: [T; 2]) -> [T; 2] {
    if side == LEFT {
        [first, second]
    } else {
        [second, first]
    }
}

impl<T> Node<T> {
    fn take_children(&mut self) -> [Tree<T>; 2] {
        core::mem::replace(&mut self.children, [Tree::EMPTY; 2])
    }

    /// This node with these children, as they are.
    fn over(mut self: Box<Self>, children: [Tree<T>; 2]) -> Tree<T> {
        let [left, right] = &children;
        self.totals = left.totals().then(&self.item.own).then(right.totals());
        self.height = left.height().max(right.height()) + 1;
        self.children = children;
        Tree(Some(self))
    }

    /// A balanced tree with this node between the two, in time that follows their difference in height.
    fn join(self: Box<Self>, trees: [Tree<T>; 2]) -> Tree<T> {
        let heights = [trees[LEFT].height(), trees[RIGHT].height()];
        if heights[LEFT].abs_diff(heights[RIGHT]) <= 1 {
            return self.over(trees);
        }
        let side = if heights[LEFT] > heights[RIGHT] {
            LEFT
        } else {
            RIGHT
        };
        let [higher, lower] = facing(side, trees);
        let mut top = higher.0.expect("the higher tree has a root");
        let [outer, inner] = facing(side, top.take_children());
        let mut middle = (self.join(facing(side, [inner, lower])).0).expect("a join has a root");
        if middle.height <= outer.height() + 1 {
            return top.over(facing(side, [outer, Tree(Some(middle))]));
        }
        let [inner, far] = facing(side, middle.take_children());
        match inner.0 {
            Some(mut pivot) if pivot.height > far.height() => {
                let [first, second] = facing(side, pivot.take_children());
                let near = top.over(facing(side, [outer, first]));
                let far = middle.over(facing(side, [second, far]));
                pivot.over(facing(side, [near, far]))
            }
            inner => {
                let near = top.over(facing(side, [outer, Tree(inner)]));
                middle.over(facing(side, [near, far]))
            }
        }
    }

    /// The node at one `end` of this tree, and the rest.
    fn detach(mut self: Box<Self>, end: usize) -> (Box<Self>, Tree<T>) {
        let [near, far] = facing(end, self.take_children());
        let Some(near) = near.0 else {
            return (self, far);
        };
        let (node, near) = near.detach(end);
        (node, self.join(facing(end, [near, far])))
    }
}

#[cfg(test)]
mod tests {
    use super::{Measured, Totals, Tree};
    use alloc::vec::Vec;

    fn items(values: &[usize]) -> Tree<usize> {
        Tree::of(values.iter().map(|&value| Measured {
            own: Totals {
                segments: 1,
                bytes: value % 7,
                ..Totals::ZERO
            },
            value,
        }))
    }

    fn balanced_height(tree: &Tree<usize>) -> u8 {
        let Some(node) = &tree.0 else { return 0 };
        let [left, right] = node.children.each_ref().map(balanced_height);
        assert!(left.abs_diff(right) <= 1 && node.height == left.max(right) + 1);
        node.height
    }

    #[test]
    fn splices_as_a_vector_does_and_stays_balanced() {
        let mut seed = 1_u64;
        let mut below = |limit: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % limit
        };
        let (mut tree, mut model) = (Tree::EMPTY, Vec::new());
        for round in 0..2_000 {
            let most = [3, 3, 3, 40, 300][round % 5];
            let start = below(model.len() + 1);
            let range = start..model.len().min(start + below(most + model.len() / 20));
            let new: Vec<_> = (0..below(most)).map(|_| below(1_000)).collect();
            tree.splice(range.clone(), items(&new));
            model.splice(range, new);

            balanced_height(&tree);
            assert_eq!(tree.totals().segments, model.len());
            for index in (0..5).map(|_| below(model.len() + 1)) {
                let found = tree.find_by(|totals| totals.segments, index);
                let bytes = model[..index].iter().map(|value| value % 7).sum();
                assert_eq!(
                    found.map(|spot| (spot.item.value, spot.before.bytes)),
                    model.get(index).map(|&value| (value, bytes))
                );
            }
        }
    }
}
