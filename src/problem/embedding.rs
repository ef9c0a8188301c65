//! A slot for each vertex, and a route for each edge that has two shortest ones.

use super::{Host, Shape};

/// A placement of a graph's vertices in the slots of a host, one vertex a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub(crate) shape: Shape,
    /// By vertex.
    pub(crate) slots: Vec<u32>,
    /// For each slot `s` in the first half of an even cycle: whether an edge to the opposite
    /// slot takes the arc that *ends* at `s` when going clockwise. Empty on other hosts.
    pub(crate) flipped: Vec<bool>,
}

impl Embedding {
    /// From the slot of each vertex; no diameter is flipped.
    pub(crate) fn new(shape: Shape, slots: Vec<u32>) -> Self {
        let diameters = match shape {
            Shape::Cycle(count) if count % 2 == 0 => count as usize / 2,
            _ => 0,
        };
        Self { shape, slots, flipped: vec![false; diameters] }
    }

    /// From all the vertices, listed by slot from slot 0 without gaps.
    pub(crate) fn from_order(shape: Shape, order: &[u32]) -> Self {
        let mut slots = vec![0; order.len()];
        for (slot, &vertex) in order.iter().enumerate() {
            slots[vertex as usize] = slot as u32;
        }
        Self::new(shape, slots)
    }

    /// The host; a grid is always a [`Host::SizedGrid`].
    pub fn host(&self) -> Host {
        self.shape.host()
    }

    /// The number of slots, empty ones included.
    pub fn slot_count(&self) -> usize {
        self.shape.slot_count()
    }

    /// The slot of each vertex, in the order of [`Graph::names`](crate::Graph::names).
    pub fn slots(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.slots.iter().map(|&slot| slot as usize)
    }

    /// The vertex in each slot, or `u32::MAX` for an empty one.
    pub(crate) fn occupants(&self) -> Vec<u32> {
        let mut occupants = vec![u32::MAX; self.slot_count()];
        for (vertex, &slot) in self.slots.iter().enumerate() {
            occupants[slot as usize] = vertex as u32;
        }
        occupants
    }

    /// The vertices in order of slot.
    pub(crate) fn order(&self) -> Vec<u32> {
        let mut order = self.occupants();
        order.retain(|&vertex| vertex != u32::MAX);
        order
    }

    /// The host distance between two vertices.
    #[inline]
    pub(crate) fn length(&self, a: u32, b: u32) -> u32 {
        self.shape.distance(self.slots[a as usize], self.slots[b as usize])
    }

    /// Whether the route from `source` to `target` runs toward higher slots: clockwise on a
    /// cycle, to the right on a path. True for a loop.
    pub(crate) fn clockwise(&self, source: u32, target: u32) -> bool {
        let (from, to) = (self.slots[source as usize], self.slots[target as usize]);
        let Shape::Cycle(count) = self.shape else { return from <= to };
        let ahead = (to + count - from) % count;
        if 2 * ahead == count {
            (from < to) != self.flipped[from.min(to) as usize]
        } else {
            2 * ahead < count
        }
    }

    /// Sends the route from `source` to `target` clockwise, if they are opposite on a cycle.
    pub(crate) fn route_clockwise(&mut self, source: u32, target: u32) {
        let (from, to) = (self.slots[source as usize], self.slots[target as usize]);
        if from != to && from.abs_diff(to) as usize == self.flipped.len() {
            self.flipped[from.min(to) as usize] = from > to;
        }
    }

    /// An edge's route on a cycle or path: the slot that it leaves clockwise, and its length.
    pub(crate) fn route(&self, a: u32, b: u32) -> (u32, u32) {
        let first = if self.clockwise(a, b) { a } else { b };
        (self.slots[first as usize], self.length(a, b))
    }
}
