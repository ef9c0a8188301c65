//! The geometry of the hosts, in the form that is quickest for an inner loop.

use crate::random::Random;

pub(super) trait Metric: Copy {
    type Point: Copy;
    fn point(self, slot: u32) -> Self::Point;
    fn slot(self, point: Self::Point) -> usize;
    fn distance(self, a: Self::Point, b: Self::Point) -> u32;
    /// A random point within a radius along each axis.
    fn near(self, point: Self::Point, radius: usize, random: &mut Random) -> Self::Point;
}

/// A cycle, or a path taken as the first half of a cycle.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) slots: i32,
    pub(super) turn: i32,
}

impl Metric for Row {
    type Point = i32;

    fn point(self, slot: u32) -> i32 {
        slot as i32
    }

    fn slot(self, point: i32) -> usize {
        point as usize
    }

    #[inline]
    fn distance(self, a: i32, b: i32) -> u32 {
        let gap = (a - b).abs();
        gap.min(self.turn - gap) as u32
    }

    #[inline]
    fn near(self, point: i32, radius: usize, random: &mut Random) -> i32 {
        if self.turn > self.slots {
            return within(point, radius, self.slots, random);
        }
        let moved = point + random.below(2 * radius + 1) as i32 - radius as i32;
        moved + if moved < 0 { self.turn } else { 0 }
            - if moved >= self.turn { self.turn } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lattice {
    pub(super) rows: i32,
    pub(super) columns: i32,
}

impl Metric for Lattice {
    type Point = (i32, i32);

    fn point(self, slot: u32) -> (i32, i32) {
        (slot as i32 / self.columns, slot as i32 % self.columns)
    }

    #[inline]
    fn slot(self, (row, column): (i32, i32)) -> usize {
        (row * self.columns + column) as usize
    }

    #[inline]
    fn distance(self, a: (i32, i32), b: (i32, i32)) -> u32 {
        ((a.0 - b.0).abs() + (a.1 - b.1).abs()) as u32
    }

    #[inline]
    fn near(self, (row, column): (i32, i32), radius: usize, random: &mut Random) -> (i32, i32) {
        (within(row, radius, self.rows, random), within(column, radius, self.columns, random))
    }
}

/// A random number in `0..limit` within a radius of the centre.
#[inline]
fn within(centre: i32, radius: usize, limit: i32, random: &mut Random) -> i32 {
    let (low, high) = ((centre - radius as i32).max(0), (centre + radius as i32).min(limit - 1));
    low + random.below((high - low + 1) as usize) as i32
}
