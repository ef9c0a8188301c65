//! A problem on one graph, in the compact form that the algorithms work on.

use super::constraints::Constraints;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology, evaluate};

/// Marks an empty slot, a vertex without a slot, or a vertex in no cluster.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) graph: Adjacency,
    pub(crate) topology: Topology,
    /// In order of priority; never empty.
    pub(crate) objectives: Vec<Objective>,
    pub(crate) constraints: Constraints,
}

/// How good an embedding is; smaller is better. Ties go to the tidier picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// The value, negated for antibandwidth.
    pub(crate) cost: i64,
    /// The total edge length, negated for antibandwidth.
    pub(crate) tie: i64,
}

impl Score {
    pub(crate) fn value(self) -> u64 {
        self.cost.unsigned_abs()
    }
}

impl Model {
    /// A model without constraints.
    pub(crate) fn new(graph: Adjacency, topology: Topology, objective: Objective) -> Self {
        Self { graph, topology, objectives: vec![objective], constraints: Constraints::default() }
    }

    /// The first objective.
    #[inline]
    pub(crate) fn objective(&self) -> Objective {
        self.objectives[0]
    }

    pub(crate) fn value(&self, embedding: &Embedding) -> u64 {
        evaluate::value(self.objective(), &self.graph, embedding)
    }

    /// The work of [`score`](Self::score), roughly.
    pub(crate) fn scoring_work(&self) -> u64 {
        let per_edge = if self.objective() == Objective::Crossings { 30 } else { 10 };
        (200 + self.topology.slot_count() + 15 * self.graph.vertex_count()) as u64
            + per_edge * self.graph.edge_count() as u64
    }

    /// The work of trying to move every vertex once, roughly. Jobs are sized in sweeps, so on a
    /// mostly empty host a sweep also bears a part of setting a job up.
    pub(crate) fn sweep_work(&self) -> u64 {
        const SPARE_SLOTS_A_UNIT: usize = 32;
        let setting_up =
            spare_slots(&self.topology, self.graph.vertex_count()) / SPARE_SLOTS_A_UNIT;

        (100 * self.graph.vertex_count() + 10 * self.graph.edge_count()) as u64 + setting_up as u64
    }

    pub(crate) fn score(&self, embedding: &Embedding) -> Score {
        Score {
            cost: self.objective().cost(self.value(embedding)),
            tie: self.objective().cost(evaluate::total_length(&self.graph, embedding)),
        }
    }
}

/// The slots beyond a generous number for each vertex. A job pays for every slot before it moves a
/// vertex, so these must count in the budget.
pub(super) fn spare_slots(topology: &Topology, vertices: usize) -> usize {
    const GENEROUS: usize = 16;
    topology.slot_count().saturating_sub(GENEROUS * vertices)
}
