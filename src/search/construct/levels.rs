//! The construction for antibandwidth on a cycle, from the levels of a breadth-first search.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::search::model::NONE;

/// The shifts that a whole construction may make; each vertex has an equal share. Up to 4,096
/// vertices no chain of shifts can be longer than that, and beyond it the time stays linear.
const MOST_SHIFTS: usize = 1 << 24;

/// Lays every second level side by side, then puts each other vertex far from its neighbours.
pub(super) fn slots(graph: &Adjacency, meter: &mut Meter) -> Vec<u32> {
    let count = graph.vertex_count();
    let mut ring = Ring::new(count);
    let mut levels =
        Vec::from_iter(graph.levels(meter.random.permutation(count)).into_iter().flatten());
    let start = meter.random.below(levels.len());
    for level in (start..levels.len()).chain(start % 2..start).filter(|l| l % 2 == start % 2) {
        meter.random.shuffle(&mut levels[level]);
        for &vertex in &levels[level] {
            if graph.neighbours(vertex).iter().all(|&other| ring.slots[other as usize] == NONE) {
                let slot = ring.next_free(0);
                ring.push_in(vertex, slot);
            }
        }
    }
    let mut farthest = Farthest::default();
    for vertex in meter.random.permutation(count) {
        if ring.slots[vertex as usize] == NONE {
            let slot = match farthest.slots(graph, &ring.slots, vertex) {
                [] => ring.next_free(meter.random.below(count) as u32),
                best => meter.random.pick(best),
            };
            meter.spend(2 * ring.push_in(vertex, slot) as u64);
        }
    }
    meter.spend((100 * count + 30 * graph.edge_count()) as u64);
    ring.slots
}

/// Finds the slots of a cycle where a vertex is farthest from its nearest neighbour (g).
#[derive(Default)]
pub(in crate::search) struct Farthest {
    neighbours: Vec<u32>,
    best: Vec<u32>,
}

impl Farthest {
    /// The middles of the widest gaps between the placed neighbours; none if none is placed.
    pub(in crate::search) fn slots(
        &mut self,
        graph: &Adjacency,
        slots: &[u32],
        vertex: u32,
    ) -> &[u32] {
        let count = slots.len() as u32;
        let all = graph.neighbours(vertex).iter().map(|&other| slots[other as usize]);
        self.neighbours.clear();
        self.neighbours.extend(all.filter(|&slot| slot != NONE));
        self.neighbours.sort_unstable();
        self.neighbours.extend(self.neighbours.first().map(|first| first + count));
        let gaps = self.neighbours.windows(2).map(|ends| (ends[0], ends[1]));
        let reach = gaps.clone().map(|(from, to)| (to - from) / 2).max().unwrap_or(0);
        self.best.clear();
        for (from, to) in gaps {
            self.best.extend((from + reach..to + 1 - reach.min(to)).map(|slot| slot % count));
        }
        &self.best
    }
}

/// A cycle that is being filled.
struct Ring {
    /// By vertex.
    slots: Vec<u32>,
    /// By slot.
    vertices: Vec<u32>,
    /// By slot: itself if it is free, or else a slot further on with none free in between.
    skip: Vec<u32>,
}

impl Ring {
    fn new(count: usize) -> Self {
        let skip = (0..count as u32).collect();
        Self { slots: vec![NONE; count], vertices: vec![NONE; count], skip }
    }

    /// The first free slot clockwise from this one.
    fn next_free(&mut self, mut slot: u32) -> u32 {
        while self.skip[slot as usize] != slot {
            self.skip[slot as usize] = self.skip[self.skip[slot as usize] as usize];
            slot = self.skip[slot as usize];
        }
        slot
    }

    /// Puts a vertex in a slot, shifting the vertices in its way clockwise. Says how many.
    fn push_in(&mut self, vertex: u32, slot: u32) -> usize {
        let count = self.slots.len();
        let mut gap = self.next_free(slot) as usize;
        self.skip[gap] = ((gap + 1) % count) as u32;
        let shifts = ((gap + count - slot as usize) % count).min(MOST_SHIFTS / count);
        for _ in 0..shifts {
            let before = gap.checked_sub(1).unwrap_or(count - 1);
            self.put(self.vertices[before], gap);
            gap = before;
        }
        self.put(vertex, gap);
        shifts
    }

    fn put(&mut self, vertex: u32, slot: usize) {
        (self.vertices[slot], self.slots[vertex as usize]) = (vertex, slot as u32);
    }
}
