//! The sides of a box, by axis, so that one piece of code serves x and y.

/// One of the four sides of a box, or the direction out of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side(u8);

impl Side {
    pub(crate) const LEFT: Self = Self(0);
    pub(crate) const RIGHT: Self = Self(1);
    pub(crate) const TOP: Self = Self(2);
    pub(crate) const BOTTOM: Self = Self(3);
    pub(crate) const ALL: [Self; 4] = [Self::LEFT, Self::RIGHT, Self::TOP, Self::BOTTOM];

    pub(crate) fn new(axis: usize, is_high: bool) -> Self {
        Self(2 * axis as u8 + u8::from(is_high))
    }

    /// Its place in [`ALL`](Self::ALL).
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    /// The axis that runs out of this side.
    pub(crate) fn axis(self) -> usize {
        self.index() / 2
    }

    /// 0 toward lower coordinates, 1 toward higher ones.
    pub(crate) fn end(self) -> usize {
        self.index() % 2
    }

    pub(crate) fn sign(self) -> i32 {
        2 * self.end() as i32 - 1
    }

    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}
