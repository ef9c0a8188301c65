//! A problem on one graph, in the compact form that the algorithms work on.

use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Shape, evaluate};

/// Marks an empty slot, a vertex without a slot, or a vertex in no cluster.
pub(crate) const NONE: u32 = u32::MAX;

pub(crate) struct Instance {
    pub(crate) graph: Adjacency,
    pub(crate) shape: Shape,
    pub(crate) objective: Objective,
    pub(crate) rules: Rules,
}

/// Constraints on an embedding.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    /// The cluster of each vertex, or [`NONE`]; empty without clusters. A cluster takes
    /// consecutive slots, which on a cycle may run past the last slot to the first.
    pub(crate) clusters: Vec<u32>,
    /// Vertices and the slots that they must have.
    pub(crate) pins: Vec<(u32, u32)>,
    /// Vertices that must come in this order: left to right, or clockwise from any slot.
    pub(crate) chain: Vec<u32>,
}

impl Rules {
    pub(crate) fn is_empty(&self) -> bool {
        self.clusters.is_empty() && self.pins.is_empty() && self.chain.is_empty()
    }

    /// A vertex's cluster, or [`NONE`].
    pub(crate) fn cluster_of(&self, vertex: u32) -> u32 {
        self.clusters.get(vertex as usize).copied().unwrap_or(NONE)
    }

    /// Whether an embedding keeps every rule.
    pub(crate) fn allow(&self, embedding: &Embedding) -> bool {
        let slot = |vertex: u32| embedding.slots[vertex as usize];
        let cyclic = matches!(embedding.shape, Shape::Cycle(_));
        let falls = self.chain.windows(2).filter(|pair| slot(pair[0]) > slot(pair[1])).count();
        let wraps =
            cyclic && self.chain.first().map(|&v| slot(v)) > self.chain.last().map(|&v| slot(v));
        falls <= usize::from(wraps)
            && self.pins.iter().all(|&(vertex, pin)| slot(vertex) == pin)
            && self.clusters_are_whole(embedding)
    }

    pub(crate) fn clusters_are_whole(&self, embedding: &Embedding) -> bool {
        if self.clusters.is_empty() {
            return true;
        }
        let (order, cyclic) = (embedding.order(), matches!(embedding.shape, Shape::Cycle(_)));
        let cluster = |vertex: u32| self.clusters[vertex as usize];
        let mut begun = vec![false; order.len()];
        let mut previous = order.last().filter(|_| cyclic).map_or(NONE, |&last| cluster(last));
        order.iter().all(|&vertex| {
            let current = cluster(vertex);
            let begins = current != NONE && current != previous;
            previous = current;
            !begins || !std::mem::replace(&mut begun[current as usize], true)
        })
    }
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

impl Instance {
    /// An instance without rules.
    pub(crate) fn new(graph: Adjacency, shape: Shape, objective: Objective) -> Self {
        Self { graph, shape, objective, rules: Rules::default() }
    }

    pub(crate) fn value(&self, embedding: &Embedding) -> u64 {
        evaluate::value(self.objective, &self.graph, embedding)
    }

    /// The work of [`score`](Self::score), roughly.
    pub(crate) fn scoring_work(&self) -> u64 {
        let per_edge = if self.objective == Objective::Crossings { 30 } else { 10 };
        (200 + self.shape.slot_count() + 15 * self.graph.vertex_count()) as u64
            + per_edge * self.graph.edge_count() as u64
    }

    /// The work of trying to move every vertex once, roughly. Jobs are sized in sweeps, so on a
    /// mostly empty host a sweep also bears a part of setting a job up.
    pub(crate) fn sweep_work(&self) -> u64 {
        const SPARE_SLOTS_A_UNIT: usize = 32;
        let setting_up = spare_slots(self.shape, self.graph.vertex_count()) / SPARE_SLOTS_A_UNIT;

        (100 * self.graph.vertex_count() + 10 * self.graph.edge_count()) as u64 + setting_up as u64
    }

    pub(crate) fn score(&self, embedding: &Embedding) -> Score {
        Score {
            cost: self.objective.cost(self.value(embedding)),
            tie: self.objective.cost(evaluate::total_length(&self.graph, embedding)),
        }
    }
}

/// The slots beyond a generous number for each vertex. A job pays for every slot before it moves a
/// vertex, so these must count in the budget.
pub(super) fn spare_slots(shape: Shape, vertices: usize) -> usize {
    const GENEROUS: usize = 16;
    shape.slot_count().saturating_sub(GENEROUS * vertices)
}
