//! A slot for each vertex, and a route for each edge that has several shortest ones.

use std::collections::BTreeMap;

use super::{Hop, Host, HostGraph, Symmetry, Topology};
use crate::graph::{Adjacency, inverse};

/// A placement of a graph's vertices in the slots of a host, one vertex a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub(crate) topology: Topology,
    /// By vertex.
    pub(crate) slots: Vec<u32>,
    /// For each slot `s` in the first half of an even cycle: whether an edge to the opposite
    /// slot takes the arc that *ends* at `s` when going clockwise. Empty on other hosts.
    pub(crate) flipped: Vec<bool>,
    /// On other hosts than lines: the routes that were chosen, by their ends, from the lower slot.
    /// Any other edge takes the host's default route.
    pub(crate) routes: BTreeMap<(u32, u32), Vec<Hop>>,
}

impl Embedding {
    /// From the slot of each vertex; no diameter is flipped.
    pub(crate) fn new(topology: &Topology, slots: Vec<u32>) -> Self {
        let count = topology.slot_count();
        let diameters = if topology.is_cycle() && count.is_multiple_of(2) { count / 2 } else { 0 };
        Self {
            topology: topology.clone(),
            slots,
            flipped: vec![false; diameters],
            routes: BTreeMap::new(),
        }
    }

    /// From all the vertices, listed by slot from slot 0 without gaps.
    pub(crate) fn from_order(topology: &Topology, order: &[u32]) -> Self {
        Self::new(topology, inverse(order))
    }

    /// The host, with its size where it can have one: a grid is always a [`Host::SizedGrid`].
    pub fn host(&self) -> Host {
        self.topology.host()
    }

    /// The host's graph, if it is a [`Host::Graph`].
    pub fn host_graph(&self) -> Option<&HostGraph> {
        self.topology.host_graph()
    }

    /// The slots on the shortest route between two vertices, theirs included; `None` if one is no
    /// vertex. For cutwidth, the search has chosen each edge's.
    pub fn route(&self, source: usize, target: usize) -> Option<Vec<usize>> {
        let (from, to) = (*self.slots.get(source)?, *self.slots.get(target)?);
        let hops = self.hops(source as u32, target as u32).into_iter().map(|hop| hop.slot);
        let mut route: Vec<_> =
            std::iter::once(from.min(to)).chain(hops).map(|slot| slot as usize).collect();
        if from > to {
            route.reverse();
        }
        Some(route)
    }

    /// The number of slots, empty ones included.
    pub fn slot_count(&self) -> usize {
        self.topology.slot_count()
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
        self.topology.distance(self.slots[a as usize], self.slots[b as usize])
    }

    /// Whether the route from `source` to `target` runs toward higher slots: clockwise on a
    /// cycle, to the right on a path. True for a loop.
    pub(crate) fn clockwise(&self, source: u32, target: u32) -> bool {
        let (from, to) = (self.slots[source as usize], self.slots[target as usize]);
        if !self.topology.is_cycle() {
            return from <= to;
        }
        let count = self.slot_count() as u32;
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

    /// The embedding under a symmetry of its host; the chosen routes go with it.
    pub(crate) fn image(&self, symmetry: &Symmetry) -> Self {
        let map = |slot: u32| self.topology.image(symmetry, slot);
        let mut image =
            Self::new(&self.topology, self.slots.iter().map(|&slot| map(slot)).collect());
        let half = self.flipped.len() as u32;
        for (&flipped, slot) in self.flipped.iter().zip(0..) {
            let leaves = map(if flipped != (symmetry.mirrored == 1) { slot + half } else { slot });
            image.flipped[(leaves % half) as usize] = leaves >= half;
        }
        for (&(first, _), hops) in &self.routes {
            let slots = std::iter::once(first).chain(hops.iter().map(|hop| hop.slot));
            image.set_route(slots.map(map).collect());
        }
        image
    }

    /// Makes the edge between the first and last of these slots run through them, if that is a
    /// shortest route.
    pub(crate) fn set_route(&mut self, mut slots: Vec<u32>) {
        if slots.first() > slots.last() {
            slots.reverse();
        }
        let (&[first, second, ..], Some(&last)) = (&slots[..], slots.last()) else { return };
        if self.topology.is_line() {
            if (last - first) as usize == self.flipped.len() {
                self.flipped[first as usize] = second != first + 1;
            }
        } else if let Some(hops) = self.topology.route_through(&slots) {
            self.routes.insert((first, last), hops);
        }
    }

    /// Makes the route of each edge a chosen one, and forgets the routes of no edge.
    pub(crate) fn fix_routes(&mut self, graph: &Adjacency) {
        let ends = |a: u32, b: u32| {
            let (from, to) = (self.slots[a as usize], self.slots[b as usize]);
            (from.min(to), from.max(to))
        };
        self.routes = graph.edges().map(|(a, b)| (ends(a, b), self.hops(a, b))).collect();
    }

    /// An edge's route from the lower of its slots.
    pub(crate) fn hops(&self, a: u32, b: u32) -> Vec<Hop> {
        let (from, to) = (self.slots[a as usize], self.slots[b as usize]);
        let (low, high) = (from.min(to), from.max(to));
        if (high - low) as usize == self.flipped.len()
            && self.flipped.get(low as usize) == Some(&true)
        {
            let count = self.slot_count() as u32;
            let slots = (1..=high - low).map(|steps| (low + count - steps) % count);
            return slots.map(|slot| Hop { slot, link: slot }).collect();
        }
        self.routes
            .get(&(low, high))
            .cloned()
            .unwrap_or_else(|| self.topology.default_route(low, high))
    }

    /// An edge's route on a cycle or path: the slot that it leaves clockwise, and its length.
    #[inline]
    pub(crate) fn arc(&self, a: u32, b: u32) -> (u32, u32) {
        let first = if self.clockwise(a, b) { a } else { b };
        (self.slots[first as usize], self.length(a, b))
    }
}
