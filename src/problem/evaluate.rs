//! The definition of each objective. Every incremental evaluator is tested against these.

use super::{Embedding, Objective, seating};
use crate::graph::{Adjacency, Weight};

/// The objective's value, for weights that are small enough for the search.
pub(crate) fn value(objective: Objective, graph: &Adjacency, embedding: &Embedding) -> u64 {
    wide_value(objective, graph, embedding) as u64
}

/// The objective's value; 0 for a graph without edges.
pub(crate) fn wide_value<W: Weight>(
    objective: Objective,
    graph: &Adjacency<W>,
    embedding: &Embedding,
) -> u128 {
    match objective {
        Objective::Crossings => crossings(graph, embedding),
        Objective::BandwidthSum => lengths(graph, embedding).sum(),
        Objective::Bandwidth => lengths(graph, embedding).max().unwrap_or(0),
        Objective::Antibandwidth => lengths(graph, embedding).min().unwrap_or(0),
        Objective::Cutwidth => loads(graph, embedding).into_iter().max().unwrap_or(0).into(),
        Objective::Seating => seating::errors(graph, embedding).into_iter().sum(),
        Objective::SeatingMax => seating::errors(graph, embedding).into_iter().max().unwrap_or(0),
    }
}

pub(crate) fn total_length(graph: &Adjacency, embedding: &Embedding) -> u64 {
    value(Objective::BandwidthSum, graph, embedding)
}

/// Each edge's length times its weight.
pub(crate) fn lengths<W: Weight>(
    graph: &Adjacency<W>,
    embedding: &Embedding,
) -> impl Iterator<Item = u128> {
    graph
        .weighted_edges()
        .map(|(a, b, weight)| u128::from(weight) * u128::from(embedding.length(a, b)))
}

/// By link of the host, the weight of the routes over it. On a line, link `i` follows slot `i`.
pub(crate) fn loads<W: Weight>(graph: &Adjacency<W>, embedding: &Embedding) -> Vec<u64> {
    let mut loads = vec![0; embedding.topology.link_numbers()];
    if !embedding.topology.is_line() {
        for (a, b, weight) in graph.weighted_edges() {
            embedding.hops(a, b).iter().for_each(|hop| loads[hop.link as usize] += weight);
        }
        return loads;
    }
    let slots = embedding.slot_count();
    // Routes are laid on two turns of the cycle, which are then added together.
    let mut change = vec![0i64; 2 * slots];
    graph.weighted_edges().for_each(|(a, b, weight)| {
        let (first, length) = embedding.arc(a, b);
        change[first as usize] += weight as i64;
        change[(first + length) as usize] -= weight as i64;
    });
    let mut load = 0;
    for turn in change.chunks(slots.max(1)) {
        for (total, step) in loads.iter_mut().zip(turn) {
            load += step;
            *total += load as u64;
        }
    }
    if embedding.topology.is_path() {
        loads.pop();
    }
    loads
}

/// The pairs of edges whose ends interleave, each by the product of its weights, in O(m log n).
fn crossings<W: Weight>(graph: &Adjacency<W>, embedding: &Embedding) -> u128 {
    let slots = embedding.slot_count();
    // A Fenwick tree over the right ends of the edges that start left of the current slot.
    let mut right_ends = vec![0u64; slots + 1];
    // The two prefixes are summed only down to where they meet, so a short edge takes few steps.
    let ends_between = |tree: &[u64], mut from: usize, mut to: usize| {
        let mut weight = 0;
        while to > from {
            weight += tree[to];
            to &= to - 1;
        }
        while from > to {
            weight -= tree[from];
            from &= from - 1;
        }
        weight
    };
    let mut total = 0;
    for vertex in embedding.order() {
        let left = embedding.slots[vertex as usize] as usize;
        let rights = graph
            .weighted_neighbours(vertex)
            .map(|(other, weight)| (embedding.slots[other as usize] as usize, weight))
            .filter(|&(right, _)| right > left);
        for (right, weight) in rights.clone() {
            total += u128::from(weight) * u128::from(ends_between(&right_ends, left + 1, right));
        }
        for (right, weight) in rights {
            let mut index = right + 1;
            while index <= slots {
                right_ends[index] += weight;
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
                chords.iter().map(crossed).sum::<usize>() as u128
            );

            let mut walked = vec![0; n as usize];
            for (a, b) in graph.edges() {
                let (first, length) = embedding.arc(a, b);
                (first..first + length).for_each(|slot| walked[(slot % n) as usize] += 1);
            }
            assert_eq!(loads(&graph, &embedding), walked);
        }
    }
}
