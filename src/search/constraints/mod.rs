//! What an embedding must keep: clusters, pins and a stable order.
//!
//! [`impose()`] makes the constraints from a caller's options, [`repair()`] changes an embedding to
//! keep them, and a [`MoveFilter`] checks single moves against them.

mod clusters;
mod filter;
mod impose;
mod repair;

use crate::problem::Embedding;
pub(super) use clusters::Clusters;
pub(super) use filter::{MoveFilter, Verdict};
pub(super) use impose::impose;
pub(crate) use impose::pinned_slots;
pub(super) use repair::repair;

#[derive(Clone, Debug, Default)]
pub(crate) struct Constraints {
    /// Only on a cycle or path.
    pub(crate) clusters: Clusters,
    /// Vertices and the slots that they must have.
    pub(crate) pins: Vec<(u32, u32)>,
    /// Vertices that must come in this order: left to right, or clockwise from any slot.
    pub(crate) chain: Vec<u32>,
}

impl Constraints {
    pub(crate) fn is_empty(&self) -> bool {
        self.clusters.is_empty() && !self.holds_vertices()
    }

    /// Whether there are pins or a chain.
    pub(crate) fn holds_vertices(&self) -> bool {
        !(self.pins.is_empty() && self.chain.is_empty())
    }

    /// Whether an embedding keeps every constraint.
    pub(crate) fn allow(&self, embedding: &Embedding) -> bool {
        let slot = |vertex: u32| embedding.slots[vertex as usize];
        let falls = self.chain.windows(2).filter(|pair| slot(pair[0]) > slot(pair[1])).count();
        let wraps = embedding.topology.is_cycle()
            && self.chain.first().map(|&v| slot(v)) > self.chain.last().map(|&v| slot(v));
        falls <= usize::from(wraps)
            && self.pins.iter().all(|&(vertex, pin)| slot(vertex) == pin)
            && self.clusters.are_whole(embedding)
    }
}
