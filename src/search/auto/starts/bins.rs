//! Orders for graphs whose edges are long: random ones, or any under antibandwidth.
//!
//! There a sift walks along much of the line, and a swap must suit two vertices at once. So the line
//! is cut into a few bins, and each vertex by itself draws its bin by Boltzmann weight, in O(degree)
//! vector additions. A price on each bin's size keeps them about even. The order within a bin is left
//! to other moves.

use std::array::from_fn;

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::annealing::{Anneal, GUMBEL, NOISE_SIZE, Schedule};

/// Anneals from random bins, of which there are a power of two, and at least 4. `cost` is that of an
/// edge of weight 1 by the number of bins between its ends, and `crowding` the price of a bin of the
/// mean size.
pub(in crate::search::auto) fn order<const BINS: usize>(
    (graph, weights): (&Adjacency, &[i32]),
    cyclic: bool,
    (cost, crowding): (impl Fn(usize) -> f32, f32),
    schedule: Schedule,
    meter: &mut Meter,
) -> Vec<u32> {
    let count = graph.vertex_count();
    let by_gap: [f32; BINS] = from_fn(|gap| cost(if cyclic { gap.min(BINS - gap) } else { gap }));
    let mut state = Bins::<BINS> {
        graph,
        weights: Vec::from_iter(weights.iter().map(|&weight| weight as f32)),
        costs: from_fn(|a| from_fn(|b| by_gap[a.abs_diff(b)])),
        bins: Vec::from_iter((0..count).map(|_| meter.random.below(BINS) as u8)),
        sizes: [0.0; BINS],
        crowding: crowding * BINS as f32 / count as f32,
    };
    state.bins.iter().for_each(|&bin| state.sizes[usize::from(bin)] += 1.0);
    state.anneal(schedule, meter);
    let mut order = Vec::from_iter(graph.vertices());
    order.sort_by_key(|&vertex| state.bins[vertex as usize]);
    order
}

struct Bins<'a, const BINS: usize> {
    graph: &'a Adjacency,
    /// By half-edge.
    weights: Vec<f32>,
    /// Of an edge, by the bins of its ends.
    costs: [[f32; BINS]; BINS],
    /// By vertex.
    bins: Vec<u8>,
    sizes: [f32; BINS],
    /// What each other vertex in the same bin costs.
    crowding: f32,
}

impl<const BINS: usize> Anneal for Bins<'_, BINS> {
    fn vertex_count(&self) -> usize {
        self.bins.len()
    }

    #[inline]
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        self.sizes[usize::from(self.bins[vertex as usize])] -= 1.0;
        let noise = &GUMBEL[random.below(NOISE_SIZE - BINS)..][..BINS];
        let mut costs = [0.0; BINS];
        let weights = &self.weights[self.graph.half_edges(vertex)];
        for (&other, weight) in self.graph.neighbours(vertex).iter().zip(weights) {
            let row = &self.costs[usize::from(self.bins[other as usize]) % BINS];
            costs.iter_mut().zip(row).for_each(|(total, cost)| *total += weight * cost);
        }
        for (bin, total) in costs.iter_mut().enumerate() {
            *total += temperature * noise[bin] + self.crowding * self.sizes[bin];
        }
        let bin = cheapest(&costs);
        self.sizes[bin] += 1.0;
        self.bins[vertex as usize] = bin as u8;
        (12 + BINS * (8 + weights.len()) / 10) as u64
    }

    fn review(&mut self, _progress: f32) -> u64 {
        0
    }

    fn is_done(&self) -> bool {
        false
    }
}

/// Each cost carries its bin in its lowest bits, so that no comparison needs a branch.
#[inline]
fn cheapest<const BINS: usize>(costs: &[f32; BINS]) -> usize {
    let (tag, mut lanes) = (BINS as u32 - 1, [f32::MAX; 4]);
    let less = |a: f32, b: f32| if a < b { a } else { b };
    for (bin, cost) in costs.iter().enumerate() {
        lanes[bin % 4] = less(lanes[bin % 4], f32::from_bits(cost.to_bits() & !tag | bin as u32));
    }
    (less(less(lanes[0], lanes[1]), less(lanes[2], lanes[3])).to_bits() & tag) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_bin_has_the_least_cost() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let costs: [f32; 16] = from_fn(|_| random.below(100) as f32 - 30.0);
            assert_eq!(costs[cheapest(&costs)], costs.into_iter().fold(f32::MAX, f32::min));
        }
    }
}
