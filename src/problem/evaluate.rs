//! The definition of each objective. Every incremental evaluator is tested against these.

use super::{Embedding, Objective};
use crate::graph::Adjacency;

/// The objective's value; 0 for a graph without edges. A diagram's depends on sizes, and is
/// defined in [`crate::diagram::cost`]; here it has only its edges' length.
pub(crate) fn value(objective: Objective, graph: &Adjacency, embedding: &Embedding) -> u64 {
    match objective {
        Objective::Crossings => crossings(graph, embedding),
        Objective::BandwidthSum | Objective::Diagram => total_length(graph, embedding),
        Objective::Bandwidth => lengths(graph, embedding).max().unwrap_or(0),
        Objective::Antibandwidth => lengths(graph, embedding).min().unwrap_or(0),
        Objective::Cutwidth => loads(graph, embedding).into_iter().max().unwrap_or(0).into(),
    }
}

pub(crate) fn total_length(graph: &Adjacency, embedding: &Embedding) -> u64 {
    lengths(graph, embedding).sum()
}

fn lengths(graph: &Adjacency, embedding: &Embedding) -> impl Iterator<Item = u64> {
    graph.edges().map(|(a, b)| embedding.length(a, b).into())
}

/// For each slot of a cycle or path, how many routes use the host edge to the next slot.
pub(crate) fn loads(graph: &Adjacency, embedding: &Embedding) -> Vec<u32> {
    let slots = embedding.slot_count();
    // Routes are laid on two turns of the cycle, which are then added together.
    let mut change = vec![0i32; 2 * slots];
    for (a, b) in graph.edges() {
        let (first, length) = embedding.route(a, b);
        change[first as usize] += 1;
        change[(first + length) as usize] -= 1;
    }
    let mut loads = vec![0; slots];
    let mut load = 0;
    for (slot, step) in change.into_iter().enumerate() {
        load += step;
        loads[slot % slots] += load as u32;
    }
    if embedding.topology.is_path() {
        loads.pop();
    }
    loads
}

/// The pairs of edges whose ends interleave, in O(m log n).
fn crossings(graph: &Adjacency, embedding: &Embedding) -> u64 {
    let slots = embedding.slot_count();
    // A Fenwick tree over the right ends of the edges that start left of the current slot.
    let mut right_ends = vec![0u32; slots + 1];
    let ends_before = |tree: &[u32], mut slot: usize| {
        let mut count = 0;
        while slot > 0 {
            count += u64::from(tree[slot]);
            slot &= slot - 1;
        }
        count
    };
    let mut total = 0;
    for vertex in embedding.order() {
        let left = embedding.slots[vertex as usize] as usize;
        let rights = graph
            .neighbours(vertex)
            .iter()
            .map(|&other| embedding.slots[other as usize] as usize)
            .filter(|&right| right > left);
        let closed = ends_before(&right_ends, left + 1);
        total += rights.clone().map(|right| ends_before(&right_ends, right) - closed).sum::<u64>();
        for right in rights {
            let mut index = right + 1;
            while index <= slots {
                right_ends[index] += 1;
                index += index & index.wrapping_neg();
            }
        }
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Topology;
    use crate::random::Random;

    #[test]
    fn the_worked_example_has_its_values() {
        let edges = [(0, 1), (0, 2), (0, 4), (1, 2), (2, 3), (2, 4), (3, 4)];
        let graph = Adjacency::new(5, edges.into_iter());
        let on = |topology, objective| {
            value(objective, &graph, &Embedding::from_order(&topology, &[0, 1, 2, 3, 4]))
        };
        assert_eq!(on(Topology::cycle(5), Objective::Cutwidth), 2);
        assert_eq!(on(Topology::cycle(5), Objective::Antibandwidth), 1);
        assert_eq!(on(Topology::cycle(5), Objective::BandwidthSum), 9);
        assert_eq!(on(Topology::grid(3, 3), Objective::Bandwidth), 3);
    }

    #[test]
    fn crossings_and_loads_agree_with_counting_one_by_one() {
        let mut random = Random::new(1);
        for n in 2..14u32 {
            let mut end = || random.below(n as usize) as u32;
            let edges: Vec<_> = (0..2 * n).map(|_| (end(), end())).collect();
            let graph = Adjacency::new(n as usize, edges.into_iter());
            let mut embedding = Embedding::new(&Topology::cycle(n), random.permutation(n as usize));
            embedding.flipped.fill_with(|| random.coin());
            let chords: Vec<_> = graph
                .edges()
                .map(|(a, b)| (embedding.slots[a as usize], embedding.slots[b as usize]))
                .map(|(a, b)| (a.min(b), a.max(b)))
                .collect();
            let crossed = |&(a, b): &(u32, u32)| {
                chords.iter().filter(|&&(c, d)| a < c && c < b && b < d).count()
            };
            assert_eq!(
                crossings(&graph, &embedding),
                chords.iter().map(crossed).sum::<usize>() as u64
            );

            let mut walked = vec![0; n as usize];
            for (a, b) in graph.edges() {
                let (first, length) = embedding.route(a, b);
                (first..first + length).for_each(|slot| walked[(slot % n) as usize] += 1);
            }
            assert_eq!(loads(&graph, &embedding), walked);
        }
    }
}
