//! The vertices that keep their names when there is no room for all.

use super::context::Context;
use crate::settings::Labelled;

/// What a hub has against the median, unless hubs were asked for. In a mesh some vertices have an
/// edge or two more than the rest, and mean nothing by it.
const HUB_FACTOR: f64 = 2.0;

/// Up to `most` vertices with the greatest sums of weights, or the most edges, greatest first.
/// None if the user wants no labels. It notes that the others have lost theirs.
///
/// A hub beats every vertex that is left out, and the median, so a regular graph has none. Takes
/// O(n + m).
pub(crate) fn hubs(context: &Context, most: usize) -> Vec<u32> {
    if !context.labels_all(true) && context.labelled() != Labelled::Hubs {
        return Vec::new();
    }
    let graph = context.graph;
    let mut sums = vec![0.0; graph.vertex_count()];
    for (index, edge) in graph.edges.iter().enumerate() {
        if !context.edge(index).is_invisible {
            let weight = context.weights.map_or(1.0, |scale| scale.share(scale.weight(index)));
            sums[edge.source()] += weight;
            sums[edge.target()] += weight;
        }
    }
    let mut hubs = Vec::new();
    if !sums.is_empty() {
        let rank = most.min(sums.len() / 2);
        let cut = *sums.clone().select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1;
        let median = *sums.clone().select_nth_unstable_by(sums.len() / 2, f64::total_cmp).1;
        let least = if context.labelled() == Labelled::Hubs { 0.0 } else { HUB_FACTOR * median };
        // The sums of equal weights in another order may differ in their last digits.
        let is_hub =
            |&vertex: &u32| sums[vertex as usize] > (cut * (1.0 + 1e-9)).max(least * (1.0 - 1e-9));
        hubs.extend((0..sums.len() as u32).filter(is_hub));
        hubs.sort_by(|&a, &b| sums[b as usize].total_cmp(&sums[a as usize]));
    }
    context.labels_only(hubs.len());
    hubs
}
