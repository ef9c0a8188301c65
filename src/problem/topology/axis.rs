//! One direction of a host: a path or a ring of positions.

use crate::random::Random;

/// A path or a ring. Every host made of these measures distance here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Axis {
    pub(crate) size: u32,
    /// The length of the way round. A path counts as the first half of a ring, which spares
    /// [`distance`](Self::distance) a branch.
    circumference: u32,
}

impl Axis {
    pub(crate) fn path(size: u32) -> Self {
        Self { size, circumference: 2 * size }
    }

    pub(crate) fn ring(size: u32) -> Self {
        Self { size, circumference: size }
    }

    #[inline]
    pub(crate) fn wraps(self) -> bool {
        self.circumference == self.size
    }

    #[inline]
    pub(crate) fn distance(self, a: u32, b: u32) -> u32 {
        let gap = a.abs_diff(b);
        gap.min(self.circumference - gap)
    }

    /// The positions beside one, and whether each is the next rather than the one before.
    #[inline]
    pub(super) fn neighbours(self, at: u32) -> impl Iterator<Item = (u32, bool)> {
        let is_ring = self.wraps() && self.size > 2;
        let next = if at + 1 < self.size { Some(at + 1) } else { is_ring.then_some(0) };
        let previous = at.checked_sub(1).or(is_ring.then(|| self.size - 1));
        next.map(|next| (next, true)).into_iter().chain(previous.map(|previous| (previous, false)))
    }

    /// A random position within a radius of another.
    #[inline]
    pub(crate) fn near(self, centre: u32, radius: u32, random: &mut Random) -> u32 {
        if self.wraps() {
            let radius = radius.min(self.size / 2);
            let moved = centre + self.size - radius + random.below(2 * radius as usize + 1) as u32;
            let once = if moved >= self.size { moved - self.size } else { moved };
            return if once >= self.size { once - self.size } else { once };
        }
        self.near_on_path(centre, radius, random)
    }

    /// As [`near`](Self::near), for an axis that is known not to wrap.
    #[inline]
    pub(crate) fn near_on_path(self, centre: u32, radius: u32, random: &mut Random) -> u32 {
        let (low, high) = (centre.saturating_sub(radius), (centre + radius).min(self.size - 1));
        low + random.below((high - low + 1) as usize) as u32
    }

    pub(crate) fn diameter(self) -> u32 {
        if self.wraps() { self.size / 2 } else { self.size.saturating_sub(1) }
    }
}
