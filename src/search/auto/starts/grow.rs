//! A start on any host: each vertex in turn takes the empty slot that keeps its edges shortest.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Topology};
use crate::search::construct::urgency::{self, Weights};
use crate::search::free_slots::FreeSlots;
use crate::search::model::NONE;

/// The empty slots that a vertex chooses among.
const CHOICES: usize = 12;

/// Grows from the middle of the graph, in the middle of the host; or if not `centred`, from a
/// random vertex. O(m).
pub(in crate::search::auto) fn grow(
    graph: &Adjacency,
    topology: &Topology,
    centred: bool,
    meter: &mut Meter,
) -> Embedding {
    let anywhere = meter.random.below(graph.vertex_count()) as u32;
    let first = if centred { middle(graph, anywhere) } else { anywhere };
    let (mut free, mut slots) = (FreeSlots::new(topology), vec![NONE; graph.vertex_count()]);
    let mut latest = topology.centre();
    meter.spend(topology.slot_count() as u64 + 20 * graph.edge_count() as u64);
    for vertex in urgency::order(graph, first, Weights::PLACED_ONLY, meter) {
        let placed = graph
            .weighted_neighbours(vertex)
            .map(|(other, weight)| (slots[other as usize], weight));
        let placed = placed.filter(|&(slot, _)| slot != NONE);
        let centre =
            placed.clone().max_by_key(|&(_, weight)| weight).map_or(latest, |(slot, _)| slot);
        let (choices, work) =
            free.near(centre, if meter.is_exhausted() || vertex == first { 1 } else { CHOICES });
        meter.spend(work + 10 * (choices.len() * graph.degree(vertex)) as u64);
        let length = |slot: u32| {
            placed
                .clone()
                .map(|(other, weight)| weight * u64::from(topology.distance(slot, other)))
                .sum::<u64>()
        };
        // Of equally good slots, the one with the fewest empty neighbours strands no others.
        let best = choices
            .into_iter()
            .min_by_key(|&slot| (length(slot), free.beside(slot), meter.random.bits()));
        latest = best.unwrap_or(latest);
        free.take(latest);
        slots[vertex as usize] = latest;
    }
    Embedding::new(topology, slots)
}

/// The middle of a long shortest path in a vertex's component.
fn middle(graph: &Adjacency, vertex: u32) -> u32 {
    let path_to_farthest = |root: u32| {
        let mut parents = vec![NONE; graph.vertex_count()];
        parents[root as usize] = root;
        let reached = graph.breadth_first(vec![root], |vertex, next| {
            let parent = &mut parents[next as usize];
            (*parent == NONE).then(|| *parent = vertex).is_some()
        });
        let toward_root = |&own: &u32| (own != root).then(|| parents[own as usize]);
        std::iter::successors(reached.last().copied(), toward_root).collect::<Vec<_>>()
    };
    let path = path_to_farthest(path_to_farthest(vertex)[0]);
    path[path.len() / 2]
}
