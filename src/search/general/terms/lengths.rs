//! Bandwidth sum, bandwidth and antibandwidth; O(1) an edge.

use super::{Limit, Partial, Peak, Summary, Term, Total};
use crate::search::model::Model;

const WORK: u64 = 12;

/// An edge that is not laid counts as one of the host's shortest length.
pub(super) struct TotalLength {
    total: Total,
    shortest: i64,
}

impl TotalLength {
    pub(super) fn new(model: &Model, limit: Limit) -> Self {
        let shortest = i64::from(model.topology.shortest_link());
        Self { total: Total { sum: shortest * model.graph.total_weight() as i64, limit }, shortest }
    }
}

impl Term for TotalLength {
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64) {
        let more = partial.edges[edge].weight * (partial.length(edge) - self.shortest);
        (self.total.change(0, sign * more), WORK)
    }

    fn is_met(&self) -> bool {
        self.total.is_met()
    }
}

pub(super) struct ExtremeLength {
    /// -1 for antibandwidth, whose cost is the negated length.
    factor: i64,
    peak: Peak,
}

impl ExtremeLength {
    pub(super) fn new(factor: i64, limit: Limit) -> Self {
        Self { factor, peak: Peak::new(limit, 0.0) }
    }
}

impl Term for ExtremeLength {
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64) {
        let (cost, absent) =
            (self.factor * partial.edges[edge].weight * partial.length(edge), self.peak.limit);
        let change =
            if sign > 0 { self.peak.change(absent, cost) } else { self.peak.change(cost, absent) };
        (change, WORK)
    }

    fn is_met(&self) -> bool {
        self.peak.is_met()
    }
}
