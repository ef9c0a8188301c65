//! The best of all the swaps of one vertex, on a cycle or path.
//!
//! Its strain in every slot is a sum of shifted copies of one table, which is quick to add up and
//! rules out most slots at a glance.

use super::metric::Metric;
use super::penalty::EdgeCosts;
use super::state::SwapState;
use crate::problem::Topology;
use crate::random::Random;

/// Beyond this many slots, a scan costs more than random tries that find as much.
pub(super) const MOST_SLOTS: usize = 2048;

pub(super) struct SwapScan {
    /// The key of each offset, from minus the number of slots on.
    kernel: Vec<f32>,
    profile: Vec<f32>,
    candidates: Vec<u32>,
}

impl SwapScan {
    pub(super) fn new(topology: &Topology, costs: &impl EdgeCosts) -> Self {
        let count = topology.slot_count();
        let cost = |index: usize| {
            costs.key(topology.distance(0, index.abs_diff(count).min(count - 1) as u32))
        };
        Self {
            kernel: (0..2 * count).map(cost).collect(),
            profile: vec![0.0; count],
            candidates: vec![0; count],
        }
    }

    /// The partner whose swap adds least and what it adds, if that is at most `allowed`; and the
    /// work.
    pub(super) fn best<M: Metric>(
        &mut self,
        state: &mut SwapState<M, impl EdgeCosts>,
        vertex: u32,
        mut allowed: i64,
        random: &mut Random,
    ) -> (Option<(u32, i64)>, u64) {
        let (graph, count) = (state.graph, self.profile.len());
        self.profile.fill(0.0);
        for (other, half) in graph.halves(vertex) {
            let keys = &self.kernel[count - state.metric.slot(state.points[other as usize])..];
            state.costs.add_all(half, state.weights[half] as f32, keys, &mut self.profile);
        }
        let (bar, mut found) = ((allowed + state.strains[vertex as usize]) as f32, 0);
        for (&strain, &other) in self.profile.iter().zip(&state.occupants) {
            self.candidates[found] = other;
            found += usize::from(strain - state.strains[other as usize] as f32 <= bar);
        }
        let (mut best, mut work) = (None, 60 + (count * (8 + graph.degree(vertex)) / 5) as u64);
        let (earlier, later) = self.candidates[..found].split_at(random.below(found));
        for &other in later.iter().chain(earlier).filter(|&&other| other != vertex) {
            let (change, spent) = state.price(vertex, other, state.points[other as usize], allowed);
            work += spent;
            if change <= allowed {
                (allowed, best) = (change - 1, Some((other, change)));
            }
        }
        (best, work)
    }
}
