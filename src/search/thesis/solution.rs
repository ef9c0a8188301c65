//! An embedding that is being changed, with a tally of its edges that follows every move.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Topology};
use crate::search::model::{Model, NONE};

/// What an objective keeps count of. An edge is known by the slots of its ends.
pub(super) trait Tally {
    /// Counts an edge in, with `sign` 1, or out, with `sign` −1.
    fn count(&mut self, a: u32, b: u32, sign: i32);
}

/// A vertex's move round a cycle; each vertex that it passes shifts one slot the other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Insert {
    pub(super) vertex: u32,
    /// How many vertices it passes: clockwise if positive.
    pub(super) steps: i32,
}

#[derive(Clone)]
pub(super) struct Solution<'a, T> {
    pub(super) graph: &'a Adjacency,
    topology: &'a Topology,
    /// By vertex.
    pub(super) slots: Vec<u32>,
    /// By slot; [`NONE`] in an empty one.
    pub(super) vertices: Vec<u32>,
    pub(super) tally: T,
}

impl<'a, T: Tally> Solution<'a, T> {
    /// `tally` must have counted no edge yet.
    pub(super) fn new(model: &'a Model, tally: T, start: &Embedding, meter: &mut Meter) -> Self {
        let (graph, topology) = (&model.graph, &model.topology);
        let slots = vec![NONE; graph.vertex_count()];
        let vertices = vec![NONE; topology.slot_count()];
        meter.spend(vertices.len() as u64);
        let mut solution = Self { graph, topology, slots, vertices, tally };
        for (vertex, &slot) in graph.vertices().zip(&start.slots) {
            solution.put(vertex, slot, meter);
        }
        solution
    }

    pub(super) fn embedding(&self) -> Embedding {
        Embedding::new(self.topology, self.slots.clone())
    }

    #[inline]
    pub(super) fn slot(&self, vertex: u32) -> u32 {
        self.slots[vertex as usize]
    }

    /// The slots of a vertex's neighbours.
    #[inline]
    pub(super) fn neighbour_slots(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.graph.neighbours(vertex).iter().map(|&other| self.slot(other))
    }

    /// Moves a vertex to a slot, and that slot's vertex, if it has one, to the slot left behind.
    pub(super) fn swap(&mut self, vertex: u32, slot: u32, meter: &mut Meter) {
        let home = self.lift(vertex, meter);
        let other = self.vertices[slot as usize];
        if other != NONE {
            self.lift(other, meter);
            self.put(other, home, meter);
        }
        self.put(vertex, slot, meter);
    }

    /// Makes a move on a cycle, in time linear in the edges of the vertices that it shifts.
    pub(super) fn insert(&mut self, Insert { vertex, steps }: Insert, meter: &mut Meter) {
        let mut gap = self.lift(vertex, meter);
        for _ in 0..steps.abs() {
            let next = self.ahead(gap, steps.signum());
            let passed = self.vertices[next as usize];
            self.lift(passed, meter);
            self.put(passed, gap, meter);
            gap = next;
        }
        self.put(vertex, gap, meter);
    }

    /// Goes to the embedding with these slots, touching only the vertices that differ.
    pub(super) fn adopt(&mut self, slots: &[u32], meter: &mut Meter) {
        for (vertex, &slot) in self.graph.vertices().zip(slots) {
            if self.slot(vertex) != slot {
                self.lift(vertex, meter);
            }
        }
        for (vertex, &slot) in self.graph.vertices().zip(slots) {
            if self.slot(vertex) == NONE {
                self.put(vertex, slot, meter);
            }
        }
        meter.spend(2 * slots.len() as u64);
    }

    /// The slot of a cycle that is a number of steps clockwise, for less than a full turn either way.
    #[inline]
    pub(super) fn ahead(&self, slot: u32, steps: i32) -> u32 {
        let (count, to) = (self.slots.len() as i32, slot as i32 + steps);
        (to + count * (i32::from(to < 0) - i32::from(to >= count))) as u32
    }

    /// How many steps clockwise it is from one slot of a cycle to another.
    #[inline]
    pub(super) fn offset(&self, from: u32, to: u32) -> u32 {
        self.ahead(to, -(from as i32))
    }

    /// Takes a vertex out of its slot and its edges out of the tally, and gives that slot.
    #[inline]
    fn lift(&mut self, vertex: u32, meter: &mut Meter) -> u32 {
        let slot = std::mem::replace(&mut self.slots[vertex as usize], NONE);
        self.vertices[slot as usize] = NONE;
        self.count_edges(vertex, slot, -1, meter);
        slot
    }

    #[inline]
    fn put(&mut self, vertex: u32, slot: u32, meter: &mut Meter) {
        (self.slots[vertex as usize], self.vertices[slot as usize]) = (slot, vertex);
        self.count_edges(vertex, slot, 1, meter);
    }

    #[inline]
    fn count_edges(&mut self, vertex: u32, slot: u32, sign: i32, meter: &mut Meter) {
        let neighbours = self.graph.neighbours(vertex);
        for &other in neighbours {
            let end = self.slots[other as usize];
            if end != NONE {
                self.tally.count(slot, end, sign);
            }
        }
        meter.spend(8 + 3 * neighbours.len() as u64);
    }
}
