//! A problem on one graph, in the compact form that the algorithms work on.

use super::constraints::Constraints;
use crate::graph::Adjacency;
use crate::problem::{Embedding, MOST_OBJECTIVES, Objective, Topology, evaluate};

/// Marks an empty slot, a vertex without a slot, or a vertex in no cluster.
pub(crate) const NONE: u32 = u32::MAX;

/// By objective, its value as a cost, or a limit on that. Beyond the model's objectives a cost is
/// 0.
pub(crate) type Costs = [i64; MOST_OBJECTIVES];
pub(crate) const NO_LIMIT: i64 = i64::MAX;

/// Most of the search serves the first objective alone; `several` sees to the others.
#[derive(Clone)]
pub(crate) struct Model {
    /// With [scaled](super::scaling) weights and with signs, where those count.
    pub(crate) graph: Adjacency,
    pub(crate) topology: Topology,
    /// In order of priority; never empty.
    pub(crate) objectives: Vec<Objective>,
    /// Whether every trade-off between the objectives is wanted.
    pub(crate) is_pareto: bool,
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
        Self {
            graph,
            topology,
            objectives: vec![objective],
            is_pareto: false,
            constraints: Constraints::default(),
        }
    }

    /// The first objective.
    #[inline]
    pub(crate) fn objective(&self) -> Objective {
        self.objectives[0]
    }

    /// Whether the first objective makes one of the thirteen problems that the literature has
    /// bounds and exact methods for: no weights, and a cycle, a path, or a grid without routes.
    pub(crate) fn is_classic(&self) -> bool {
        !self.graph.is_weighted() && self.is_classic_but_for_weights()
    }

    pub(crate) fn is_classic_but_for_weights(&self) -> bool {
        match self.objective() {
            Objective::Crossings | Objective::Cutwidth => self.topology.is_line(),
            Objective::BandwidthSum | Objective::Bandwidth | Objective::Antibandwidth => {
                self.topology.is_line() || self.topology.is_grid()
            }
            _ => false,
        }
    }

    /// Whether an edge's part in the objectives is just its number of links.
    pub(crate) fn has_plain_lengths(&self) -> bool {
        !self.graph.is_weighted() && self.topology.step() == 1
    }

    /// Whether an embedding keeps a route for each edge.
    pub(crate) fn is_routed(&self) -> bool {
        !self.topology.is_line() && self.objectives.contains(&Objective::Cutwidth)
    }

    /// What a light edge adds to a total length with one more link; the scale of last temperatures.
    /// It takes the lower quartile of the weights, in linear time.
    pub(crate) fn unit(&self) -> f32 {
        let mut weights = self.graph.weights.clone();
        let quartile = weights.len() / 4;
        let weight = if weights.is_empty() { 1 } else { *weights.select_nth_unstable(quartile).1 };
        weight as f32 * self.topology.step() as f32
    }

    /// About how many links an edge spans; at least 1.
    pub(crate) fn mean_steps(&self, embedding: &Embedding) -> usize {
        let length =
            evaluate::total_length(&self.graph, embedding) / self.graph.total_weight().max(1);
        (length / u64::from(self.topology.step())).max(1) as usize
    }

    pub(crate) fn diameter_in_steps(&self) -> usize {
        (self.topology.diameter() / self.topology.step()).max(1) as usize
    }

    pub(crate) fn costs(&self, embedding: &Embedding) -> Costs {
        let cost = |&objective: &Objective| {
            objective.cost(evaluate::value(objective, &self.graph, embedding))
        };
        std::array::from_fn(|index| self.objectives.get(index).map_or(0, cost))
    }

    pub(crate) fn value(&self, embedding: &Embedding) -> u64 {
        evaluate::value(self.objective(), &self.graph, embedding)
    }

    /// The work of [`score`](Self::score), roughly.
    pub(crate) fn scoring_work(&self) -> u64 {
        let per_edge = match self.objective() {
            _ if self.is_routed() => 300,
            Objective::Seating | Objective::SeatingMax => 80,
            Objective::Crossings => 30,
            _ => 10,
        };
        let places = if self.is_routed() {
            self.topology.link_numbers()
        } else {
            self.topology.slot_count()
        };
        (200 + places + 15 * self.graph.vertex_count()) as u64
            + per_edge * self.graph.edge_count() as u64
    }

    /// The work of trying to move every vertex once, roughly. Jobs are sized in sweeps, so on a
    /// mostly empty host a sweep also bears a part of setting a job up.
    pub(crate) fn sweep_work(&self) -> u64 {
        const SPARE_SLOTS_A_UNIT: usize = 32;
        let setting_up =
            spare_slots(&self.topology, self.graph.vertex_count()) / SPARE_SLOTS_A_UNIT;

        let is_dear = self.is_routed() || self.objective().reads_signs();
        let moving = (100 * self.graph.vertex_count() + 10 * self.graph.edge_count()) as u64;
        moving * if is_dear { 10 } else { 1 } + setting_up as u64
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
