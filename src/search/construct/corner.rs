//! The greedy construction on a grid: a patch of vertices that grows from a corner.

use super::rows_and_columns;
use super::urgency::{self, Weights};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Topology;
use crate::search::model::NONE;

/// Once the budget is spent, a vertex chooses among only this many of the newest free slots.
const HURRIED_CHOICE: usize = 16;

/// A slot's row and column.
#[derive(Clone, Copy)]
pub(in crate::search) struct Cell {
    pub(in crate::search) row: i32,
    pub(in crate::search) column: i32,
}

impl Cell {
    pub(in crate::search) fn of(slot: u32, columns: u32) -> Self {
        Self { row: (slot / columns) as i32, column: (slot % columns) as i32 }
    }
}

/// The extent of some cells along both diagonals, which gives the farthest of them in O(1).
pub(in crate::search) struct Extent {
    /// The least and greatest row + column.
    sum: (i32, i32),
    /// The least and greatest row − column.
    difference: (i32, i32),
}

impl Extent {
    pub(in crate::search) fn of(cells: impl Iterator<Item = Cell>) -> Self {
        let empty = (i32::MAX / 2, i32::MIN / 2);
        let widen = |(least, most): (i32, i32), value: i32| (least.min(value), most.max(value));
        cells.fold(Self { sum: empty, difference: empty }, |extent, cell| Self {
            sum: widen(extent.sum, cell.row + cell.column),
            difference: widen(extent.difference, cell.row - cell.column),
        })
    }

    /// The distance to the farthest of the cells; 0 if there are none.
    #[inline]
    fn farthest(&self, from: Cell) -> i32 {
        let reach = |(least, most): (i32, i32), value: i32| (value - least).max(most - value);
        let along = reach(self.sum, from.row + from.column);
        along.max(reach(self.difference, from.row - from.column)).max(0)
    }

    /// The first and last column of a row that lie within `radius` of all the cells.
    pub(in crate::search) fn columns_within(&self, radius: i32, row: i32) -> (i32, i32) {
        let first = (self.sum.1 - row).max(row - self.difference.0) - radius;
        let last = (self.sum.0 - row).min(row - self.difference.1) + radius;
        (first, last)
    }
}

/// Builds and rebuilds embeddings of one grid, in time that does not grow with its empty slots.
pub(in crate::search) struct Builder {
    rows: u32,
    columns: u32,
    /// The free cells beside a placed vertex.
    shore: Vec<Cell>,
    /// By slot: whether it is taken or on the shore. All false between uses.
    reached: Vec<bool>,
}

impl Builder {
    pub(in crate::search) fn new(topology: &Topology, meter: &mut Meter) -> Self {
        let (rows, columns) = rows_and_columns(topology);
        meter.spend(topology.slot_count() as u64 / 8);
        Self { rows, columns, shore: Vec::new(), reached: vec![false; topology.slot_count()] }
    }

    /// Puts `first` in the corner, then always the vertex with the most placed neighbours (g₁).
    pub(in crate::search) fn construct(
        &mut self,
        graph: &Adjacency,
        first: u32,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let order = urgency::order(graph, first, Weights::PLACED_ONLY, meter);
        let mut slots = vec![NONE; graph.vertex_count()];
        slots[first as usize] = 0;
        self.complete(graph, &mut slots, &order[1..], meter);
        slots
    }

    /// Gives each `missing` vertex in turn the shore slot where its longest edge is least (g₂).
    /// Some vertex must have a slot already.
    pub(in crate::search) fn complete(
        &mut self,
        graph: &Adjacency,
        slots: &mut [u32],
        missing: &[u32],
        meter: &mut Meter,
    ) {
        let columns = self.columns;
        let taken = slots.iter().filter(|&&slot| slot != NONE);
        taken.clone().for_each(|&slot| self.reached[slot as usize] = true);
        taken.for_each(|&slot| self.reach_round(Cell::of(slot, columns)));
        for &vertex in missing {
            let others = graph.neighbours(vertex).iter().map(|&other| slots[other as usize]);
            let placed = others.filter(|&slot| slot != NONE).map(|slot| Cell::of(slot, columns));
            let cell = self.take_nearest(&Extent::of(placed), meter);
            slots[vertex as usize] = self.slot(cell) as u32;
            self.reach_round(cell);
            meter.spend(6 * graph.degree(vertex) as u64);
        }
        slots.iter().for_each(|&slot| self.reached[slot as usize] = false);
        while let Some(cell) = self.shore.pop() {
            let slot = self.slot(cell);
            self.reached[slot] = false;
        }
        meter.spend(20 * slots.len() as u64);
    }

    fn take_nearest(&mut self, neighbours: &Extent, meter: &mut Meter) -> Cell {
        let count = self.shore.len();
        let skipped = if meter.is_exhausted() { count.saturating_sub(HURRIED_CHOICE) } else { 0 };
        let (mut chosen, mut least, mut ties) = (0, i32::MAX, 0);
        for (index, &cell) in self.shore.iter().enumerate().skip(skipped) {
            let longest = neighbours.farthest(cell);
            if longest <= least {
                ties = if longest < least { 1 } else { ties + 1 };
                least = longest;
                if meter.random.below(ties) == 0 {
                    chosen = index;
                }
            }
        }
        meter.spend(40 + 3 * (count - skipped) as u64);
        self.shore.swap_remove(chosen)
    }

    fn reach_round(&mut self, Cell { row, column }: Cell) {
        for (down, right) in [(-1, 0), (0, -1), (0, 1), (1, 0)] {
            let cell = Cell { row: row + down, column: column + right };
            if (0..self.rows as i32).contains(&cell.row)
                && (0..self.columns as i32).contains(&cell.column)
            {
                let slot = self.slot(cell);
                if !std::mem::replace(&mut self.reached[slot], true) {
                    self.shore.push(cell);
                }
            }
        }
    }

    fn slot(&self, cell: Cell) -> usize {
        cell.row as usize * self.columns as usize + cell.column as usize
    }
}
