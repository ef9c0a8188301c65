//! An order of the vertices on a cycle or path.

use std::ops::Range;

use crate::graph::{Adjacency, inverse};

#[derive(Clone)]
pub(in crate::search::auto) struct Order {
    /// The vertex in each slot.
    pub(in crate::search::auto) order: Vec<u32>,
    /// The slot of each vertex.
    pub(in crate::search::auto) slots: Vec<u32>,
    pub(in crate::search::auto) cyclic: bool,
    /// The longest that an edge can be.
    pub(in crate::search::auto) half: i32,
    /// The slots whose vertices may move, which are also the numbers of those vertices: all, but in
    /// a window.
    pub(in crate::search::auto) free: Range<usize>,
}

impl Order {
    pub(in crate::search::auto) fn new(order: Vec<u32>, cyclic: bool) -> Self {
        let half = if cyclic { order.len() / 2 } else { order.len() } as i32;
        Self { free: 0..order.len(), slots: inverse(&order), order, cyclic, half }
    }

    /// About the mean length of an edge, from a sample of the vertices.
    pub(in crate::search::auto) fn mean_length(&self, graph: &Adjacency) -> usize {
        const SAMPLE: usize = 2048;
        let (mut length, mut edges) = (0, 0);
        for slot in (0..self.len()).step_by(self.len().div_ceil(SAMPLE)) {
            for &other in graph.neighbours(self.order[slot]) {
                length += self.offset(slot, self.slot(other)).unsigned_abs() as usize;
                edges += 1;
            }
        }
        length / edges.max(1)
    }

    /// The half-edges of the vertices that may move.
    pub(in crate::search::auto) fn free_halves(&self, graph: &Adjacency) -> Range<usize> {
        graph.half_edges(self.free.start as u32).start
            ..graph.half_edges(self.free.end as u32 - 1).end
    }

    #[inline]
    pub(in crate::search::auto) fn len(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub(in crate::search::auto) fn slot(&self, vertex: u32) -> usize {
        self.slots[vertex as usize] as usize
    }

    /// The slot at an offset of at most one turn, wrapping round even on a path.
    #[inline]
    pub(in crate::search::auto) fn step(&self, slot: usize, offset: i32) -> usize {
        let (slot, count) = (slot as i32 + offset, self.len() as i32);
        (slot + if slot < 0 { count } else { 0 } - if slot >= count { count } else { 0 }) as usize
    }

    /// The shortest offset from one slot to another.
    #[inline]
    pub(in crate::search::auto) fn offset(&self, from: usize, to: usize) -> i32 {
        let (offset, count) = (to as i32 - from as i32, self.len() as i32);
        offset + if offset < -self.half { count } else { 0 }
            - if offset > self.half { count } else { 0 }
    }

    /// How far the `size` slots from `first` on can move forward (`way` is 1) or back (-1).
    #[inline]
    pub(in crate::search::auto) fn room(&self, first: usize, size: usize, way: i32) -> usize {
        match (self.cyclic, way > 0) {
            (true, _) => (self.len() - size) / 2,
            (false, true) => self.free.end - size - first,
            (false, false) => first - self.free.start,
        }
    }

    #[inline]
    pub(in crate::search::auto) fn put(&mut self, vertex: u32, slot: usize) {
        self.order[slot] = vertex;
        self.slots[vertex as usize] = slot as u32;
    }

    /// Moves the vertex in a slot by an offset; those that it passes close the gap. `closing` is
    /// told the slot that each of them enters and the one that it leaves.
    #[inline]
    pub(in crate::search::auto) fn shift(
        &mut self,
        from: usize,
        offset: i32,
        mut closing: impl FnMut(usize, usize),
    ) {
        let (vertex, mut slot) = (self.order[from], from);
        for _ in 0..offset.abs() {
            let next = self.step(slot, offset.signum());
            self.put(self.order[next], slot);
            closing(slot, next);
            slot = next;
        }
        self.put(vertex, slot);
    }
}
