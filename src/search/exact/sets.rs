//! Sets of vertices and of cells, as bits.

/// A set of vertices.
pub(super) type Set = u64;

/// The most vertices that an exact search takes.
pub(super) const MOST_VERTICES: usize = Set::BITS as usize;

/// The numbers below `count`.
#[inline]
pub(super) fn first(count: usize) -> Set {
    Set::MAX.unbounded_shr((MOST_VERTICES - count) as u32)
}

#[inline]
pub(super) fn has(set: Set, member: usize) -> bool {
    set >> member & 1 == 1
}

/// The members, smallest first.
#[inline]
pub(super) fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}

/// A set of the cells of a grid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cells<const WORDS: usize>([Set; WORDS]);

impl<const WORDS: usize> Cells<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    #[inline]
    pub(super) fn insert(&mut self, cell: usize) {
        self.0[cell / 64] |= 1 << (cell % 64);
    }

    #[inline]
    pub(super) fn contains(&self, cell: usize) -> bool {
        has(self.0[cell / 64], cell % 64)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        let (mut index, mut word) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                index += 1;
                word = *self.0.get(index)?;
            }
            let cell = 64 * index + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(cell)
        })
    }

    /// The only cell, if there is just one.
    #[inline]
    pub(super) fn single(self) -> Option<usize> {
        let mut cells = self.iter();
        cells.next().filter(|_| cells.next().is_none())
    }

    #[inline]
    pub(super) fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }

    #[inline]
    pub(super) fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    #[inline]
    pub(super) fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}

impl<const WORDS: usize> FromIterator<usize> for Cells<WORDS> {
    fn from_iter<Iter: IntoIterator<Item = usize>>(cells: Iter) -> Self {
        let mut set = Self::EMPTY;
        cells.into_iter().for_each(|cell| set.insert(cell));
        set
    }
}
