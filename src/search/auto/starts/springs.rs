//! Evening out edge lengths on a cycle or path (after Lim, Rodrigues and Xiao, 2006).
//!
//! Every vertex moves at once toward its farthest neighbours, and the order is sorted anew. That
//! lets whole regions slide past each other, which swaps could only do by diffusion.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::search::auto::moves::order::Order;

/// What a vertex keeps of its speed, and the share of the way to its balance that it adds.
const MOMENTUM: f32 = 0.8;
const RATE: f32 = 0.3;
/// The most that vertices are shaken at first, as a share of the longest edge.
const MOST_NOISE: f32 = 0.1;

/// Returns the order with the shortest longest edge that it met within `work`.
pub(in crate::search::auto) fn relax(
    graph: &Adjacency,
    mut line: Order,
    work: u64,
    meter: &mut Meter,
) -> Vec<u32> {
    let count = line.len();
    let step_work = (40 * count + 5 * graph.edge_count()) as u64;
    let steps = work / step_work + 1;
    let (mut speeds, mut keys) = (vec![0.0f32; count], Vec::with_capacity(count));
    let (mut best, mut longest) = ((i64::MAX, 0), 0);
    let mut best_order = line.order.clone();
    let mean_weight = graph.total_weight() as f32 / graph.edge_count() as f32;
    let noise = MOST_NOISE * meter.random.unit() as f32 / mean_weight;

    for step in 0..steps {
        let (scale, mut extreme) = (if step == 0 { 0.0 } else { 1.0 / longest as f32 }, (0, 0));
        let shake = noise * longest as f32 * (1.0 - step as f32 / steps as f32);
        keys.clear();
        for (slot, &vertex) in line.order.iter().enumerate() {
            let (mut force, mut stiffness) = (0.0, 1.0);
            for (other, edge_weight) in graph.weighted_neighbours(vertex) {
                let offset = line.offset(slot, line.slot(other));
                let length = i64::from(offset) * edge_weight as i64;
                // The eighth power of the length, as a share of the longest.
                let weight = (0..3).fold(length as f32 * scale, |power, _| power * power);
                (force, stiffness) = (force + weight * offset as f32, stiffness + weight);
                if length >= extreme.0 {
                    extreme = (length, if length > extreme.0 { 1 } else { extreme.1 + 1 });
                }
            }
            let speed = &mut speeds[vertex as usize];
            *speed = MOMENTUM * *speed + RATE * force / stiffness;
            let place = slot as f32 + *speed + shake * (meter.random.unit() as f32 - 0.5);
            let place = if line.cyclic {
                place.rem_euclid(count as f32)
            } else {
                (place + count as f32).max(0.0)
            };
            keys.push(u64::from(place.to_bits()) << 32 | u64::from(vertex));
        }
        if extreme < best {
            best = extreme;
            best_order.clone_from(&line.order);
        }
        longest = extreme.0;
        keys.sort_unstable();
        keys.iter().enumerate().for_each(|(slot, &key)| line.put(key as u32, slot));
        meter.spend(step_work);
        if meter.is_exhausted() {
            break;
        }
    }
    best_order
}
