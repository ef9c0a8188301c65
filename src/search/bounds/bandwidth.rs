//! Lower bounds on the longest edge.

use std::cmp::Reverse;

use super::cliques::Cliques;
use super::cores::Peeling;
use super::layers::{Layers, odd_walk};
use super::{Capacity, first_passing};
use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) fn bound(graph: &Adjacency, capacity: &Capacity, meter: &mut Meter) -> u64 {
    let peeling = Peeling::new(graph);
    // The edges of a subgraph need as many pairs of slots within the bandwidth.
    let mut bound = first_passing(1, |length| {
        peeling.cores.iter().all(|core| core.edges <= capacity.close_pairs(core.vertices, length))
    });
    // Edges of length 1 join the two colours of a chessboard, so they close no odd cycle.
    if bound == 1 && !capacity.cyclic && odd_walk(graph).is_some() {
        bound = 2;
    }
    let mut layers = Layers::new(graph);
    // Any two vertices within r steps of a clique are within 2r + 1 steps of each other.
    layers.grow(&Cliques::new(graph, &peeling).largest(meter));
    for (radius, &size) in (0..).zip(&layers.balls) {
        bound = bound.max(by_diameter(capacity, size, 2 * radius + 1));
    }
    let mut components = graph.components();
    components.sort_by_key(|component| Reverse(component.len()));
    for mut component in components {
        component.sort_by_key(|&vertex| Reverse(graph.degree(vertex)));
        bound = bound.max(by_balls(&component, &mut layers, capacity, meter));
    }
    bound
}

/// `size` vertices within `steps` of each other lie in slots within `steps` bandwidths.
fn by_diameter(capacity: &Capacity, size: usize, steps: u64) -> u64 {
    first_passing(0, |length| capacity.max_slots_within_diameter(steps * length) >= size as u64)
}

/// The vertices within r steps of a vertex lie within r bandwidths of its slot. The first
/// vertex's balls are always measured, and the others' while the meter lasts.
fn by_balls(component: &[u32], layers: &mut Layers, capacity: &Capacity, meter: &mut Meter) -> u64 {
    let (mut bound, mut diameter, mut leftmost) = (0, 0, u64::MAX);
    for &vertex in component {
        meter.spend(layers.grow(&[vertex]));
        let mut one_sided = 0;
        for (radius, &size) in (1..).zip(&layers.balls[1..]) {
            bound = bound.max(capacity.radius(size).div_ceil(radius));
            one_sided = one_sided.max((size as u64 - 1).div_ceil(radius));
        }
        diameter = diameter.max(layers.balls.len() as u64 - 1);
        leftmost = leftmost.min(one_sided);
        if meter.is_exhausted() {
            return bound;
        }
    }
    // On a path some vertex of the component is leftmost, and its balls grow one way only.
    let leftmost = if capacity.is_path() { leftmost } else { 0 };
    bound.max(leftmost).max(by_diameter(capacity, component.len(), diameter))
}
