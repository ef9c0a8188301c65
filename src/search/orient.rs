//! Choosing among the rotations and mirror images of an embedding, which all have its value.

use std::f64::consts::TAU;

use super::direction::{self, Arrow};
use super::model::{Model, NONE};
use crate::graph::Adjacency;
use crate::problem::{Axis, Embedding, Symmetry, Topology};

/// The canonical rotation or reflection. It has the fewest backward `arrows`, a source first if
/// it can, and then the earliest `names` in the earliest slots. No cluster is cut at the top.
pub(super) fn canonical(
    model: &Model,
    embedding: Embedding,
    names: &[u32],
    arrows: &[Arrow],
) -> Embedding {
    let Some(&first) = names.first() else { return embedding };
    let cluster = |vertex: u32| model.constraints.clusters.outermost(vertex);
    let turn_to_top = |image: &Embedding| {
        let (order, count) = (image.order(), image.slots.len() as u32);
        if !arrows.is_empty() {
            return vec![(count - direction::best_start(model, image, names, arrows)) % count];
        }
        let slot = image.slots[first as usize];
        let is_mate = |back: &u32| {
            cluster(first) != NONE
                && cluster(order[((slot + count - back) % count) as usize]) == cluster(first)
        };
        vec![(count - slot + (1..count).take_while(is_mate).count() as u32) % count]
    };
    let sources = direction::sources(embedding.slots.len(), arrows);
    let key = |image: &Embedding| {
        let is_against = |&&(source, target): &&(u32, u32)| {
            let is_diameter = image.length(source, target) as usize == image.flipped.len();
            !is_diameter && !image.clockwise(source, target)
        };
        let is_line = image.topology.is_line();
        let starts_at_source = image.slots.iter().zip(&sources).any(|(&slot, &is)| is && slot == 0);
        (
            if is_line { direction::backward(&image.slots, arrows) } else { 0 },
            is_line && !starts_at_source,
            arrows.iter().filter(is_against).count(),
            names.iter().map(|&vertex| image.slots[vertex as usize]).collect::<Vec<_>>(),
        )
    };
    best_image(model, embedding, turn_to_top, |image| fewest_wrapping(&model.graph, image), key)
}

/// The image that is nearest to earlier slots of some vertices.
pub(super) fn aligned(model: &Model, embedding: Embedding, earlier: &[(u32, u32)]) -> Embedding {
    // The commonest turn between old and new slots, and the mean one.
    let turns = |image: &Embedding| {
        let count = image.slots.len() as u32;
        let (mut votes, mut sum) = (vec![0u32; count as usize], (0.0, 0.0));
        for &(vertex, slot) in earlier {
            let turn = (slot + count - image.slots[vertex as usize]) % count;
            let (sin, cos) = libm::sincos(TAU * f64::from(turn) / f64::from(count));
            votes[turn as usize] += 1;
            sum = (sum.0 + sin, sum.1 + cos);
        }
        let mean = (libm::atan2(sum.0, sum.1) / TAU + 1.0) * f64::from(count);
        vec![
            (0..count).max_by_key(|&turn| votes[turn as usize]).unwrap_or(0),
            mean.round() as u32 % count,
        ]
    };
    let rotations = |image: &Embedding| {
        most_voted(&image.topology, |index, axis, votes| {
            for &(vertex, slot) in earlier {
                let [old, new] = [slot, image.slots[vertex as usize]]
                    .map(|slot| image.topology.position(slot)[index]);
                votes[((old + axis.size - new) % axis.size) as usize] += 1;
            }
        })
    };
    let distance = |image: &Embedding| {
        earlier
            .iter()
            .map(|&(vertex, slot)| {
                u64::from(image.topology.distance(slot, image.slots[vertex as usize]))
            })
            .sum::<u64>()
    };
    if earlier.is_empty() {
        embedding
    } else {
        best_image(model, embedding, turns, rotations, distance)
    }
}

/// The place of an order that should come first, for the least weighted length when a cycle is read
/// as a row. `edges` gives the place of each neighbour of a vertex, and the weight of its edge.
/// O(m), since moving the first vertex to the end changes only its own edges' lengths.
pub(super) fn shortest_rotation<Edges: Iterator<Item = (usize, i64)>>(
    order: &[u32],
    edges: impl Fn(u32) -> Edges,
) -> usize {
    let (count, mut change, mut best) = (order.len(), 0, (0, 0));
    for (first, &vertex) in order.iter().enumerate() {
        best = best.min((change, first));
        for (place, weight) in edges(vertex) {
            change += weight * (count as i64 - 2 * ((place + count - first) % count) as i64);
        }
    }
    best.1
}

/// For each ring, the rotation that leaves the fewest edges running off one side of the picture and
/// in at the other.
fn fewest_wrapping(graph: &Adjacency, embedding: &Embedding) -> Vec<u32> {
    most_voted(&embedding.topology, |index, axis, votes| {
        let places: Vec<_> =
            embedding.slots.iter().map(|&slot| embedding.topology.position(slot)[index]).collect();
        // On two turns of the ring, how the edges over the link before a position differ from those
        // over the link before that.
        let mut changes = vec![0; 2 * axis.size as usize + 1];
        for [a, b] in graph.edges().map(|(a, b)| [a, b].map(|end| places[end as usize])) {
            let length = axis.distance(a, b);
            let first = if length == a.abs_diff(b) { a.min(b) } else { a.max(b) };
            changes[first as usize + 1] += 1;
            changes[(first + length) as usize + 1] -= 1;
        }
        // The rotation that takes a position to 0 cuts the link before it.
        let mut edges = 0;
        for (change, position) in changes.into_iter().zip(0..) {
            edges += change;
            votes[((2 * axis.size - position) % axis.size) as usize] -= edges;
        }
    })
}

/// By axis, the rotation that gets the most votes; 0 for a path.
fn most_voted(topology: &Topology, vote: impl Fn(usize, Axis, &mut [i64])) -> Vec<u32> {
    let winner = |(index, &axis): (usize, &Axis)| {
        let mut votes = vec![0; axis.size as usize];
        if axis.wraps() {
            vote(index, axis, &mut votes);
        }
        (0..axis.size).min_by_key(|&rotation| -votes[rotation as usize]).unwrap_or(0)
    };
    topology.axes().iter().enumerate().map(winner).collect()
}

/// The first image with the least key, of those that keep the constraints. `turns` lists the
/// rotations to try of a cycle and of its mirror image, and `rotations` gives those of another
/// host's rings.
fn best_image<Key: Ord>(
    model: &Model,
    mut embedding: Embedding,
    turns: impl Fn(&Embedding) -> Vec<u32>,
    rotations: impl Fn(&Embedding) -> Vec<u32>,
    key: impl Fn(&Embedding) -> Key,
) -> Embedding {
    if model.is_routed() {
        embedding.fix_routes(&model.graph);
    }
    let mut images = Vec::new();
    for reflection in embedding.topology.reflections() {
        let image = embedding.image(&reflection);
        if embedding.topology.is_cycle() {
            let turned = |turn| image.image(&Symmetry::rotation(vec![turn]));
            images.extend(turns(&image).into_iter().map(turned));
        } else if embedding.topology.axes().iter().any(|axis| axis.wraps()) {
            images.push(image.image(&Symmetry::rotation(rotations(&image))));
        } else {
            images.push(image);
        }
    }
    images
        .into_iter()
        .filter(|image| model.constraints.allow(image))
        .min_by_key(key)
        .unwrap_or(embedding)
}
