//! Weights in the small whole numbers that the search's inner loops can hold.

use crate::graph::Adjacency;
use crate::problem::{Objective, Topology, Value, WeightedGraph};

/// The search's weights add up to about this at most, so that a load fits 32 bits.
const MOST_IN_ALL: u64 = 1 << 28;

/// Exact weights are divided by their common factor. If that leaves them too large, they are also
/// rounded; reported values always come from the exact ones.
pub(super) struct Scaling {
    pub(super) exact: WeightedGraph,
    /// The least and the greatest ratio of an exact weight to the search's, rounded outward.
    ratios: (u64, u64),
}

impl Scaling {
    /// Also returns the search's graph, which has no weights if they are all equal.
    pub(super) fn new(exact: WeightedGraph) -> (Self, Adjacency) {
        let weights = || exact.graph.weights.iter().map(|&weight| weight as u64);
        let (common, total) = (weights().fold(0, gcd).max(1), exact.graph.total_weight());
        let divisor =
            if total / common <= MOST_IN_ALL { common } else { total.div_ceil(MOST_IN_ALL) };
        let scaled = |weight: u64| (weight / divisor).max(1);
        let ratios = (
            weights().map(|weight| weight / scaled(weight)).min().unwrap_or(1),
            weights().map(|weight| weight.div_ceil(scaled(weight))).max().unwrap_or(1),
        );
        let differ = weights().any(|weight| scaled(weight) > 1);
        let small = weights().filter(|_| differ).map(|weight| scaled(weight) as i32).collect();
        let graph = exact.graph.clone().with_weights(small);
        (Self { exact, ratios }, graph)
    }

    /// Whether the search ranks embeddings just as the exact weights do.
    pub(super) fn is_faithful(&self) -> bool {
        self.ratios.0 == self.ratios.1
    }

    /// A bound for the exact weights, from one for the search's. It holds because no objective
    /// falls when a weight rises.
    pub(super) fn bound(&self, objective: Objective, topology: &Topology, bound: u64) -> Value {
        let ratio = if objective.maximises() { self.ratios.1 } else { self.ratios.0 };
        let count = u128::from(bound) * u128::from(ratio).pow(objective.weight_power());
        objective.unit(self.exact.unit, topology).value(count)
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
