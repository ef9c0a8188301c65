//! A start on a tree: the graph is cut into a part for each branch, and so on down.

use super::axes::Axes;
use crate::problem::{Embedding, Topology, Tree};

/// Each cut is across the main axis along which the part is widest, and a slot gets the vertex that
/// lies on the first cut. O(n log² n).
pub(in crate::search::auto) fn split(axes: &Axes, topology: &Topology, tree: Tree) -> Embedding {
    let mut sizes = vec![1; tree.slots as usize];
    (1..tree.slots)
        .rev()
        .for_each(|slot| sizes[tree.parent(slot) as usize] += sizes[slot as usize]);
    let mut slots = vec![0; sizes.len()];
    // Components overlap along the axes, so they are kept in this order as long as a part has
    // several.
    let mut component = vec![0; sizes.len()];
    for (index, members) in axes.components.iter().enumerate() {
        members.iter().for_each(|&vertex| component[vertex as usize] = index);
    }
    let mut vertices: Vec<_> = (0..sizes.len()).collect();
    let mut pending = vec![(0, &mut vertices[..])];
    while let Some((slot, mut members)) = pending.pop() {
        let at = |vertex: usize, axis: usize| axes.coordinates[vertex][axis];
        let width = |&axis: &usize| {
            let values = members.iter().map(|&vertex| at(vertex, axis));
            values.clone().fold(f32::MIN, f32::max) - values.fold(f32::MAX, f32::min)
        };
        let widest = (0..axes.coordinates[0].len())
            .max_by(|a, b| width(a).total_cmp(&width(b)))
            .unwrap_or(0);
        members.sort_unstable_by(|&a, &b| {
            component[a]
                .cmp(&component[b])
                .then(at(a, widest).total_cmp(&at(b, widest)))
                .then(a.cmp(&b))
        });
        let first_cut = tree.children(slot).next().map_or(0, |child| sizes[child as usize]);
        members[..=first_cut].rotate_right(1);
        slots[members[0]] = slot;
        members = &mut members[1..];
        for child in tree.children(slot) {
            let (own, rest) = members.split_at_mut(sizes[child as usize]);
            pending.push((child, own));
            members = rest;
        }
    }
    Embedding::new(topology, slots)
}
