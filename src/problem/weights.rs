//! A graph as a problem's objectives see it: simple, and with exact weights and signs if they
//! count.

use super::{DecimalUnit, Embedding, Objective, Problem, Value, evaluate};
use crate::graph::{Adjacency, Graph};

/// In units, the most that one weight and all together may be. Below the first a floating-point
/// number holds each whole number, and below the second no value overflows.
const HEAVIEST: f64 = 9e15;
const MOST_IN_ALL: f64 = 1e18;

pub(crate) struct WeightedGraph {
    pub(crate) graph: Adjacency<i64>,
    pub(crate) unit: DecimalUnit,
}

impl WeightedGraph {
    /// The magnitudes of parallel and opposite edges add up, and the sign is that of their sum.
    /// Where weights count, a weight that is 0 or missing makes no edge. `number` renumbers the
    /// vertices.
    pub(crate) fn new(graph: &Graph, problem: Problem, number: impl Fn(usize) -> u32) -> Self {
        let (is_weighted, is_read) = (problem.is_weighted(), problem.reads_weights());
        let weight = |index| if is_read { graph.counted_weight(index) } else { 1.0 };
        let edges = graph.edges.iter().enumerate().filter(|(_, edge)| edge.source != edge.target);
        let edges = edges
            .map(|(index, edge)| (number(edge.source()), number(edge.target()), weight(index)))
            .filter(|&(.., weight)| !is_weighted || weight != 0.0);
        let simple = Adjacency::new(graph.vertex_count(), edges.clone().map(|(a, b, _)| (a, b)));
        if !is_read {
            return Self { graph: simple.with_weights(Vec::new()), unit: DecimalUnit::default() };
        }
        let magnitudes = || edges.clone().map(|(.., weight)| weight.abs());
        let limit = HEAVIEST.min(MOST_IN_ALL / magnitudes().count() as f64);
        let unit = DecimalUnit::of(magnitudes(), magnitudes().fold(0.0, f64::max), limit);
        let halves = 2 * simple.edge_count();
        let (mut weights, mut sums) = (vec![0; halves], vec![0; halves]);
        for (a, b, weight) in edges {
            let count = unit.count(weight.abs());
            for half in simple.halves_between(a, b) {
                weights[half] += count;
                sums[half] += if weight < 0.0 { -count } else { count };
            }
        }
        let mut graph = simple.with_weights(if is_weighted { weights } else { Vec::new() });
        if problem.objectives().any(Objective::reads_signs) {
            graph.signs = sums.into_iter().map(|sum: i64| sum.signum() as i8).collect();
        }
        Self { graph, unit: if is_weighted { unit } else { DecimalUnit::default() } }
    }

    /// In the graph's own numbering.
    pub(crate) fn of(graph: &Graph, problem: Problem) -> Self {
        Self::new(graph, problem, |vertex| vertex as u32)
    }

    pub(crate) fn value(&self, objective: Objective, embedding: &Embedding) -> Value {
        let count = evaluate::wide_value(objective, &self.graph, embedding);
        objective.unit(self.unit, &embedding.topology).value(count)
    }
}
