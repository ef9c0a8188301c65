//! A complete tree as a host.

/// Slots are in heap order: the root is 0, and each level runs from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    pub(crate) slots: u32,
    /// The children of a slot; at least 2.
    pub(crate) arity: u32,
}

impl Tree {
    /// Of a slot other than the root.
    #[inline]
    pub(crate) fn parent(self, slot: u32) -> u32 {
        (slot - 1) / self.arity
    }

    pub(crate) fn children(self, slot: u32) -> std::ops::Range<u32> {
        let first = slot.saturating_mul(self.arity).saturating_add(1).min(self.slots);
        first..first.saturating_add(self.arity).min(self.slots)
    }

    /// O(height), and O(1) in a binary tree.
    #[inline]
    pub(super) fn distance(self, mut a: u32, mut b: u32) -> u32 {
        if self.arity == 2 {
            // Counted from 1, a slot's bits are its way down from the root.
            let (upper, lower) = (a.min(b) + 1, a.max(b) + 1);
            let deeper = upper.leading_zeros() - lower.leading_zeros();
            return deeper + 2 * (u32::BITS - (upper ^ lower >> deeper).leading_zeros());
        }
        let mut steps = 0;
        while a != b {
            (a, b, steps) = (a.min(b), self.parent(a.max(b)), steps + 1);
        }
        steps
    }

    /// The slot after `from` on the way to another.
    pub(super) fn step_toward(self, from: u32, mut to: u32) -> u32 {
        while to > from {
            if self.parent(to) == from {
                return to;
            }
            to = self.parent(to);
        }
        self.parent(from)
    }

    /// The last slot is a deepest leaf, and so one end of a longest path.
    pub(super) fn diameter(self) -> u32 {
        (0..self.slots).map(|slot| self.distance(slot, self.slots - 1)).max().unwrap_or(0)
    }
}
