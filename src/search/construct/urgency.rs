//! The greedy order of vertices: next comes the most urgent, as in McAllister's heuristic.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::model::NONE;

/// A vertex's urgency is `placed` × its placed neighbours − `unplaced` × its other neighbours.
#[derive(Clone, Copy)]
pub(in crate::search) struct Weights {
    pub(in crate::search) placed: usize,
    pub(in crate::search) unplaced: usize,
}

impl Weights {
    pub(in crate::search) const EVEN: Self = Self { placed: 1, unplaced: 1 };
    pub(in crate::search) const PLACED_ONLY: Self = Self { placed: 1, unplaced: 0 };
}

/// All vertices from `first` on, with ties broken at random, in linear time.
pub(in crate::search) fn order(
    graph: &Adjacency,
    first: u32,
    weights: Weights,
    meter: &mut Meter,
) -> Vec<u32> {
    let rise = weights.placed + weights.unplaced;
    let mut queue = Queue::new(graph, first, weights);
    let mut order = Vec::with_capacity(graph.vertex_count());
    let mut next = Some(first);
    while let Some(vertex) = next {
        order.push(vertex);
        for &neighbour in graph.neighbours(vertex) {
            queue.raise(neighbour, rise);
        }
        next = queue.pop(&mut meter.random);
    }
    meter.spend((30 * graph.vertex_count() + (10 + 3 * rise) * graph.edge_count()) as u64);
    order
}

/// The unplaced vertices, kept sorted by urgency.
struct Queue {
    sorted: Vec<u32>,
    /// By vertex: its index in `sorted`, or [`NONE`] once it is placed.
    index: Vec<u32>,
    /// By vertex, shifted so that none is negative.
    urgency: Vec<u32>,
    /// By urgency: how many vertices are less urgent. It may overstate above the most urgent.
    below: Vec<u32>,
}

impl Queue {
    fn new(graph: &Adjacency, first: u32, weights: Weights) -> Self {
        let most = graph.max_degree();
        let urgency: Vec<_> = graph
            .vertices()
            .map(|v| (weights.unplaced * (most - graph.degree(v))) as u32)
            .collect();
        let waiting = graph.vertices().filter(|&vertex| vertex != first);
        let mut below = vec![0; (weights.placed + weights.unplaced) * most + 1];
        waiting.clone().for_each(|vertex| below[urgency[vertex as usize] as usize] += 1);
        (1..below.len()).for_each(|level| below[level] += below[level - 1]);
        let mut sorted = vec![0; graph.vertex_count() - 1];
        let mut index = vec![NONE; graph.vertex_count()];
        for vertex in waiting {
            let at = &mut below[urgency[vertex as usize] as usize];
            *at -= 1;
            (sorted[*at as usize], index[vertex as usize]) = (vertex, *at);
        }
        Self { sorted, index, urgency, below }
    }

    /// Lifts a vertex past `rise` levels; the last vertex of each drops into the gap.
    #[inline]
    fn raise(&mut self, vertex: u32, rise: usize) {
        let mut gap = self.index[vertex as usize];
        if gap == NONE {
            return;
        }
        let (from, count) = (self.urgency[vertex as usize] as usize, self.sorted.len() as u32);
        for boundary in &mut self.below[from + 1..=from + rise] {
            *boundary = (*boundary).min(count) - 1;
            if *boundary != gap {
                let last = self.sorted[*boundary as usize];
                (self.sorted[gap as usize], self.index[last as usize]) = (last, gap);
                gap = *boundary;
            }
        }
        (self.sorted[gap as usize], self.index[vertex as usize]) = (vertex, gap);
        self.urgency[vertex as usize] += rise as u32;
    }

    /// Takes one of the most urgent vertices.
    #[inline]
    fn pop(&mut self, random: &mut Random) -> Option<u32> {
        let &last = self.sorted.last()?;
        let tied = self.below[self.urgency[last as usize] as usize] as usize;
        let at = tied + random.below(self.sorted.len() - tied);
        let vertex = self.sorted.swap_remove(at);
        self.index[last as usize] = at as u32;
        self.index[vertex as usize] = NONE;
        Some(vertex)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::with_free_meter;
    use crate::graph::families::Family;

    #[test]
    fn each_vertex_is_the_most_urgent_of_those_left() {
        for (seed, (placed, unplaced)) in (0..).zip([(1, 1), (1, 0), (0, 1), (9, 1)].repeat(10)) {
            let graph = Family::Random(25, 24 + 5 * seed).generate(seed).unwrap().adjacency();
            let weights = Weights { placed, unplaced };
            let order = with_free_meter(seed, |meter| order(&graph, 3, weights, meter));
            let mut sorted = order.clone();
            sorted.sort_unstable();
            assert!(order[0] == 3 && sorted.into_iter().eq(graph.vertices()));
            for done in 1..order.len() {
                let weight = |other| {
                    if order[..done].contains(other) { placed as i64 } else { -(unplaced as i64) }
                };
                let urgency =
                    |&vertex: &u32| graph.neighbours(vertex).iter().map(weight).sum::<i64>();
                assert_eq!(order[done..].iter().map(urgency).max(), Some(urgency(&order[done])));
            }
        }
    }
}
