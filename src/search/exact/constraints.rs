//! The constraints as tests of partial embeddings on a cycle or path, and the symmetries they
//! leave.

use super::sets::{Set, first, members};
use super::small::{Slots, UNPLACED};
use crate::search::model::Model;

pub(super) struct PartialCheck {
    count: usize,
    cyclic: bool,
    pub(super) clusters: Vec<Set>,
    pub(super) chain: Vec<usize>,
    /// Vertices and their slots, in order of slot.
    pub(super) pins: Vec<(usize, usize)>,
}

impl PartialCheck {
    pub(super) fn new(model: &Model) -> Self {
        let (constraints, count) = (&model.constraints, model.graph.vertex_count());
        let mut clusters = vec![0; constraints.clusters.len()];
        for vertex in model.graph.vertices() {
            constraints
                .clusters
                .outward(vertex)
                .for_each(|own| clusters[own as usize] |= 1 << vertex);
        }
        clusters.retain(|cluster: &Set| cluster.count_ones() > 1);
        let chain = constraints.chain.iter().map(|&vertex| vertex as usize).collect();
        let mut pins: Vec<_> =
            constraints.pins.iter().map(|&(v, slot)| (v as usize, slot as usize)).collect();
        pins.sort_unstable_by_key(|&(vertex, slot)| (slot, vertex));
        pins.dedup();
        Self { count, cyclic: model.topology.is_cycle(), clusters, chain, pins }
    }

    /// Whether turning a cycle keeps the constraints.
    pub(super) fn may_rotate(&self) -> bool {
        self.pins.is_empty()
    }

    /// Whether the mirror image of a cycle or path keeps the constraints.
    pub(super) fn may_mirror(&self) -> bool {
        self.pins.is_empty() && self.chain.is_empty()
    }

    /// Whether some constraint ties vertices to each other, and not just to slots.
    pub(super) fn relates_vertices(&self) -> bool {
        !self.clusters.is_empty() || !self.chain.is_empty()
    }

    /// The work of one call of [`admits`](Self::admits).
    pub(super) fn work(&self) -> u64 {
        let passes = if self.relates_vertices() { 4 + 2 * self.clusters.len() } else { 0 };
        (passes * self.count + 2 * self.pins.len()) as u64
    }

    /// False only if no way to place the other vertices keeps the constraints. For the first slots
    /// of a path, what may follow depends on the set of their vertices alone.
    #[inline]
    pub(super) fn admits(&self, slots: &Slots) -> bool {
        let slots = &slots[..self.count];
        let is_kept = |&(vertex, pin): &(usize, usize)| match slots[vertex] {
            UNPLACED => !slots.contains(&(pin as u8)),
            slot => usize::from(slot) == pin,
        };
        self.pins.iter().all(is_kept) && (!self.relates_vertices() || self.admits_order(slots))
    }

    fn admits_order(&self, slots: &[u8]) -> bool {
        let slots_of = |vertices: Set| {
            let placed = members(vertices).filter(|&vertex| slots[vertex] != UNPLACED);
            placed.fold(0, |set: Set, vertex| set | 1 << slots[vertex])
        };
        let taken = slots_of(first(self.count));
        self.has_room_for_chain(slots, taken)
            && self.clusters.iter().all(|&cluster| {
                let (size, own) = (cluster.count_ones() as usize, slots_of(cluster));
                let starts = if self.cyclic { self.count } else { self.count - size + 1 };
                own == 0 || (0..starts).any(|start| self.arc(start, size) & taken == own)
            })
    }

    /// Between two placed vertices of the chain there are free slots for those that come between.
    fn has_room_for_chain(&self, slots: &[u8], taken: Set) -> bool {
        let placed = self.chain.iter().map(|&vertex| slots[vertex]).enumerate();
        let mut placed =
            placed.filter(|&(_, slot)| slot != UNPLACED).map(|(i, s)| (i, usize::from(s)));
        // Count indices and slots from the first placed vertex on a cycle, and from 0 on a path.
        let origin = if self.cyclic { placed.clone().next().unwrap_or((0, 0)) } else { (0, 0) };
        let mut next = (0, 0);
        let mut fits = |index: usize, slot: usize| {
            let (next_index, next_slot) = std::mem::replace(&mut next, (index + 1, slot + 1));
            slot.checked_sub(next_slot).is_some_and(|length| {
                let free = self.arc((origin.1 + next_slot) % self.count, length) & !taken;
                free.count_ones() as usize >= index - next_index
            })
        };
        placed.all(|(index, slot)| {
            fits(index - origin.0, (slot + self.count - origin.1) % self.count)
        }) && fits(self.chain.len(), self.count)
    }

    /// `length` slots from `start` on, running past the last slot to the first.
    pub(super) fn arc(&self, start: usize, length: usize) -> Set {
        let wrapped = first(length).unbounded_shr((self.count - start) as u32);
        (first(length) << start | wrapped) & first(self.count)
    }
}
