//! Vertices on any host, with the weighted penalty of their edges kept up to date.
//!
//! A vertex's *strain* is the penalty of its edges. Since it is known, a swap is priced by looking
//! at the new places alone, and most are turned down after one of the two.

use super::metric::Metric;
use crate::graph::Adjacency;
use crate::problem::Embedding;
use crate::search::model::NONE;

/// The weight of an edge that has not been overshooting.
pub(super) const BASE_WEIGHT: u32 = 64;
const MOST_WEIGHT: u32 = 1 << 16;

pub(super) struct SwapState<'a, M: Metric> {
    pub(super) graph: &'a Adjacency,
    pub(super) metric: M,
    /// By length. After a change, [`reweigh`](Self::reweigh) must run.
    pub(super) costs: Vec<u32>,
    /// By vertex.
    pub(super) points: Vec<M::Point>,
    /// By slot.
    pub(super) occupants: Vec<u32>,
    /// By half-edge.
    pub(super) weights: Vec<u32>,
    /// By vertex.
    pub(super) strains: Vec<i64>,
    pub(super) total: i64,
}

impl<'a, M: Metric> SwapState<'a, M> {
    pub(super) fn new(graph: &'a Adjacency, metric: M, start: &Embedding, costs: Vec<u32>) -> Self {
        let mut state = Self {
            graph,
            metric,
            costs,
            points: start.slots.iter().map(|&slot| metric.point(slot)).collect(),
            occupants: start.occupants(),
            weights: vec![BASE_WEIGHT; 2 * graph.edge_count()],
            strains: vec![0; graph.vertex_count()],
            total: 0,
        };
        state.reweigh(0, 0);
        state
    }

    #[inline]
    fn cost(&self, a: M::Point, b: M::Point, weight: u32) -> i64 {
        i64::from(self.costs[self.metric.distance(a, b) as usize]) * i64::from(weight)
    }

    /// The strain that a vertex would have at a point.
    #[inline]
    fn strain_at(&self, vertex: u32, point: M::Point) -> i64 {
        let weights = &self.weights[self.graph.half_edges(vertex)];
        let edges = self.graph.neighbours(vertex).iter().zip(weights);
        edges.map(|(&other, &weight)| self.cost(point, self.points[other as usize], weight)).sum()
    }

    /// What trading a vertex with `other`, the occupant of a point, adds to the total if that is
    /// at most `allowed`; otherwise something above `allowed`. Also returns the work.
    #[inline]
    pub(super) fn price(
        &mut self,
        vertex: u32,
        other: u32,
        to: M::Point,
        allowed: i64,
    ) -> (i64, u64) {
        let from = self.points[vertex as usize];
        let mut work = 15 + 3 * self.graph.degree(vertex) as u64 / 2;
        if other == NONE {
            return (self.strain_at(vertex, to) - self.strains[vertex as usize], work);
        }
        // With the other already in its new place, an edge between the two is priced right.
        self.points[other as usize] = from;
        let mut change = self.strain_at(vertex, to)
            - self.strains[vertex as usize]
            - self.strains[other as usize];
        if change <= allowed {
            self.points[vertex as usize] = to;
            change += self.strain_at(other, from);
            self.points[vertex as usize] = from;
            work += 12 + 3 * self.graph.degree(other) as u64 / 2;
        }
        self.points[other as usize] = to;
        (change, work)
    }

    /// Trades a vertex with `other`, the occupant of a point. Returns the work.
    pub(super) fn swap(&mut self, vertex: u32, other: u32, to: M::Point) -> u64 {
        let from = self.points[vertex as usize];
        self.occupants.swap(self.metric.slot(from), self.metric.slot(to));
        self.carry(vertex, to) + if other == NONE { 0 } else { self.carry(other, from) }
    }

    fn carry(&mut self, vertex: u32, to: M::Point) -> u64 {
        let from = std::mem::replace(&mut self.points[vertex as usize], to);
        let mut sum = 0;
        for (&other, &weight) in
            self.graph.neighbours(vertex).iter().zip(&self.weights[self.graph.half_edges(vertex)])
        {
            let point = self.points[other as usize];
            let change = self.cost(to, point, weight) - self.cost(from, point, weight);
            self.strains[other as usize] += change;
            sum += change;
        }
        self.strains[vertex as usize] += sum;
        self.total += sum;
        15 + 3 * self.graph.degree(vertex) as u64
    }

    /// Adds to the weight of each of a vertex's edges that has a penalty.
    pub(super) fn raise_penalties(&mut self, vertex: u32, raise: u32) {
        let graph = self.graph;
        for (&other, half) in graph.neighbours(vertex).iter().zip(graph.half_edges(vertex)) {
            let rise = self.cost(self.points[vertex as usize], self.points[other as usize], raise);
            if rise > 0 && self.weights[half] + raise <= MOST_WEIGHT {
                let twin = graph.half_edges(other).start
                    + graph.neighbours(other).partition_point(|&end| end < vertex);
                self.weights[half] += raise;
                self.weights[twin] += raise;
                self.strains[vertex as usize] += rise;
                self.strains[other as usize] += rise;
                self.total += rise;
            }
        }
    }

    /// Adds to the weight of every edge with a penalty, takes `1 / 2^decay` of the extra weight
    /// from the others, and works out the strains anew.
    pub(super) fn reweigh(&mut self, raise: u32, decay: u32) {
        for vertex in self.graph.vertices() {
            let (point, mut strain) = (self.points[vertex as usize], 0);
            let weights = &mut self.weights[self.graph.half_edges(vertex)];
            for (&other, weight) in self.graph.neighbours(vertex).iter().zip(weights) {
                let cost =
                    self.costs[self.metric.distance(point, self.points[other as usize]) as usize];
                let eased = *weight - ((*weight - BASE_WEIGHT + (1 << decay) - 1) >> decay);
                *weight = if cost > 0 { (*weight + raise).min(MOST_WEIGHT) } else { eased };
                strain += i64::from(cost) * i64::from(*weight);
            }
            self.strains[vertex as usize] = strain;
        }
        self.total = self.strains.iter().sum::<i64>() / 2;
    }

    /// The shortest and the longest edge.
    pub(super) fn extremes(&self) -> (u32, u32) {
        let (mut shortest, mut longest) = (u32::MAX, 0);
        for (vertex, &point) in self.graph.vertices().zip(&self.points) {
            for &other in self.graph.neighbours(vertex) {
                let length = self.metric.distance(point, self.points[other as usize]);
                (shortest, longest) = (shortest.min(length), longest.max(length));
            }
        }
        (shortest, longest)
    }
}

#[cfg(test)]
mod tests {
    use super::super::metric::Positions;
    use super::*;
    use crate::problem::{Axis, Topology};
    use crate::random::Random;
    use crate::search::exact::samples;

    fn check<M: Metric>(metric: M, topology: &Topology, count: usize, random: &mut Random) {
        let graph = samples::graph(count, random);
        let start =
            Embedding::new(topology, random.permutation(topology.slot_count())[..count].to_vec());
        let costs = (0..=topology.diameter()).map(|_| random.below(4) as u32).collect();
        let mut state = SwapState::new(&graph, metric, &start, costs);
        for step in 0..300 {
            let vertex = random.below(count) as u32;
            let to = metric.near(
                state.points[vertex as usize],
                1 + random.below(topology.diameter() as usize),
                random,
            );
            let other = state.occupants[metric.slot(to)];
            if other != vertex {
                let expected = state.total + state.price(vertex, other, to, i64::MAX).0;
                state.swap(vertex, other, to);
                assert_eq!(state.total, expected);
            }
            if step % 9 == 0 {
                state.reweigh(16, 3)
            } else {
                state.raise_penalties(vertex, 8)
            }
            let slot = |vertex: u32| metric.slot(state.points[vertex as usize]) as u32;
            let halves =
                graph.vertices().flat_map(|a| graph.neighbours(a).iter().map(move |&b| (a, b)));
            let penalties = halves.zip(&state.weights).map(|((a, b), weight)| {
                weight * state.costs[topology.distance(slot(a), slot(b)) as usize]
            });
            assert_eq!(2 * state.total, penalties.map(i64::from).sum::<i64>());
        }
    }

    #[test]
    fn prices_and_the_running_total_follow_the_weighted_penalty() {
        let mut random = Random::new(1);
        for count in 2..16 {
            let (slots, grid) = (count as u32, Positions::<2, false>([3, 5].map(Axis::path)));
            check(
                Positions::<1, true>([Axis::ring(slots)]),
                &Topology::cycle(slots),
                count,
                &mut random,
            );
            check(
                Positions::<1, true>([Axis::path(slots)]),
                &Topology::path(slots),
                count,
                &mut random,
            );
            check(grid, &Topology::grid(3, 5), count, &mut random);
        }
    }
}
