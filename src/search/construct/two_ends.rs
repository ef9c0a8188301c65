//! The greedy construction on a cycle: an arc of vertices that grows at either end.

use super::urgency::{self, Weights};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Axis;
use crate::search::model::NONE;

/// The weight `m` of a placed neighbour is drawn from 0 to this, once for each construction.
const HIGHEST_WEIGHT: usize = 9;

/// Takes the vertices by urgency (g₁), each to the end where its edges are shorter in sum (g₂).
pub(super) fn slots(graph: &Adjacency, meter: &mut Meter) -> Vec<u32> {
    let count = graph.vertex_count() as u32;
    let weights = Weights { placed: meter.random.below(HIGHEST_WEIGHT + 1), unplaced: 1 };
    let first = meter.random.below(count as usize) as u32;
    let mut slots = vec![NONE; count as usize];
    let (mut low, mut high) = (0, count - 1);
    for vertex in urgency::order(graph, first, weights, meter) {
        let length = |a, b| i64::from(Axis::ring(count).distance(a, b));
        let saving_at_low: i64 = (graph.neighbours(vertex).iter())
            .map(|&other| slots[other as usize])
            .filter(|&slot| slot != NONE)
            .map(|slot| length(high, slot) - length(low, slot))
            .sum();
        if saving_at_low > 0 || low == high || (saving_at_low == 0 && meter.random.coin()) {
            slots[vertex as usize] = low;
            low += 1;
        } else {
            slots[vertex as usize] = high;
            high -= 1;
        }
    }
    meter.spend((15 * graph.vertex_count() + 10 * graph.edge_count()) as u64);
    slots
}
