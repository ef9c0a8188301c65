//! The tally for bandwidth and antibandwidth: a histogram of the edges' lengths.

use super::descent::Judge;
use super::histogram::{Histogram, Ledger};
use super::solution::{Solution, Tally};
use crate::budget::Meter;
use crate::problem::Axis;
use crate::search::construct::corner::Cell;
use crate::search::model::NONE;

/// Grades an edge by its length: the higher its level, the worse.
pub(super) trait Scale: Copy {
    fn level(self, a: u32, b: u32) -> u32;

    /// The objective's value when this is the highest level.
    fn value(self, top: u32) -> u32;
}

/// On a cycle of this many slots: by how much an edge is shorter than the diameter.
#[derive(Clone, Copy)]
pub(super) struct Shortfall(pub(super) u32);

impl Scale for Shortfall {
    #[inline]
    fn level(self, a: u32, b: u32) -> u32 {
        self.0 / 2 - Axis::ring(self.0).distance(a, b)
    }

    fn value(self, top: u32) -> u32 {
        self.0 / 2 - top
    }
}

/// On a grid with these cells: an edge's length.
impl Scale for &[Cell] {
    #[inline]
    fn level(self, a: u32, b: u32) -> u32 {
        let (a, b) = (self[a as usize], self[b as usize]);
        a.row.abs_diff(b.row) + a.column.abs_diff(b.column)
    }

    fn value(self, top: u32) -> u32 {
        top
    }
}

#[derive(Clone)]
pub(super) struct Lengths<S> {
    pub(super) scale: S,
    histogram: Histogram,
}

impl<S: Scale> Lengths<S> {
    pub(super) fn new(scale: S) -> Self {
        Self { scale, histogram: Histogram::default() }
    }
}

impl<S: Scale> Judge for Lengths<S> {
    type Cost = Histogram;

    fn cost(&mut self) -> &Histogram {
        self.histogram.trim()
    }

    fn value(&mut self) -> u64 {
        let top = self.cost().top();
        self.scale.value(top).into()
    }
}

impl<S: Scale> Tally for Lengths<S> {
    #[inline]
    fn count(&mut self, a: u32, b: u32, sign: i32) {
        self.histogram.count(self.scale.level(a, b), sign);
    }
}

impl<'a, S: Scale> Solution<'a, Lengths<S>> {
    /// Makes a swap if it improves the histogram, which only the edges of its two vertices decide.
    #[inline]
    pub(super) fn try_swap(
        &mut self,
        vertex: u32,
        slot: u32,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> bool {
        let (scale, home) = (self.tally.scale, self.slot(vertex));
        if slot == home {
            return false;
        }
        let displaced = match self.vertices[slot as usize] {
            NONE => &[],
            other => self.graph.neighbours(other),
        };
        let own = self.graph.neighbours(vertex);
        // An edge between the two vertices keeps its length.
        let changes = |neighbours: &'a [u32], from: u32, to: u32| {
            let ends = neighbours.iter().map(|&other| self.slot(other));
            ends.filter(move |&end| end != to)
                .map(move |end| (scale.level(from, end), scale.level(to, end)))
        };
        let improves =
            ledger.improves(changes(own, home, slot).chain(changes(displaced, slot, home)));
        meter.spend(20 + 4 * (own.len() + displaced.len()) as u64);
        if improves {
            self.swap(vertex, slot, meter);
        }
        improves
    }
}
