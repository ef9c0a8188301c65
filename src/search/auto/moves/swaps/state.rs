//! Vertices on any host, with the weighted penalty of their edges kept up to date.
//!
//! A vertex's *strain* is the penalty of its edges. Since it is known, a swap is priced by looking
//! at the new places alone, and most are turned down after one of the two.

use super::metric::Metric;
use super::penalty::EdgeCosts;
use crate::graph::Adjacency;
use crate::problem::Embedding;
use crate::search::model::NONE;

/// The weight of an edge that has not been overshooting.
pub(super) const BASE_WEIGHT: u32 = 64;
const MOST_WEIGHT: u32 = 1 << 16;

pub(super) struct SwapState<'a, M: Metric, C> {
    pub(super) graph: &'a Adjacency,
    pub(super) metric: M,
    /// After a change, [`reweigh`](Self::reweigh) must run.
    pub(super) costs: C,
    /// By vertex.
    pub(super) points: Vec<M::Point>,
    /// By slot.
    pub(super) occupants: Vec<u32>,
    /// By half-edge, the factor on its cost.
    pub(super) weights: Vec<u32>,
    /// By vertex.
    pub(super) strains: Vec<i64>,
    pub(super) total: i64,
}

impl<'a, M: Metric, C: EdgeCosts> SwapState<'a, M, C> {
    /// Each edge's factor is `weight_of` its half-edge.
    pub(super) fn new(
        graph: &'a Adjacency,
        metric: M,
        start: &Embedding,
        costs: C,
        weight_of: impl Fn(usize) -> u32,
    ) -> Self {
        let mut state = Self {
            graph,
            metric,
            costs,
            points: start.slots.iter().map(|&slot| metric.point(slot)).collect(),
            occupants: start.occupants(),
            weights: (0..2 * graph.edge_count()).map(weight_of).collect(),
            strains: vec![0; graph.vertex_count()],
            total: 0,
        };
        state.strains =
            graph.vertices().map(|it| state.strain_at(it, state.points[it as usize])).collect();
        state.total = state.strains.iter().sum::<i64>() / 2;
        state
    }

    #[inline]
    fn cost(&self, a: M::Point, b: M::Point, (half, weight): (usize, u32)) -> i64 {
        i64::from(self.costs.of(half, self.metric.distance(a, b))) * i64::from(weight)
    }

    /// The strain that a vertex would have at a point.
    #[inline(always)]
    fn strain_at(&self, vertex: u32, point: M::Point) -> i64 {
        let halves = self.graph.half_edges(vertex);
        let weights = halves.clone().zip(self.weights[halves].iter().copied());
        let edges = self.graph.neighbours(vertex).iter().zip(weights);
        edges.map(|(&other, edge)| self.cost(point, self.points[other as usize], edge)).sum()
    }

    /// What trading a vertex with `other`, the occupant of a point, adds to the total if that is
    /// at most `allowed`; otherwise something above `allowed`. Also returns the work.
    #[inline(always)]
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
        let halves = self.graph.half_edges(vertex);
        let weights = halves.clone().zip(self.weights[halves].iter().copied());
        for (&other, edge) in self.graph.neighbours(vertex).iter().zip(weights) {
            let point = self.points[other as usize];
            let change = self.cost(to, point, edge) - self.cost(from, point, edge);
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
        for (other, half) in graph.halves(vertex) {
            let rise =
                self.cost(self.points[vertex as usize], self.points[other as usize], (half, raise));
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
            let halves = self.graph.half_edges(vertex);
            let weights = halves.clone().zip(&mut self.weights[halves]);
            for (&other, (half, weight)) in self.graph.neighbours(vertex).iter().zip(weights) {
                let cost =
                    self.costs.of(half, self.metric.distance(point, self.points[other as usize]));
                let eased = *weight - ((*weight - BASE_WEIGHT + (1 << decay) - 1) >> decay);
                *weight = if cost > 0 { (*weight + raise).min(MOST_WEIGHT) } else { eased };
                strain += i64::from(cost) * i64::from(*weight);
            }
            self.strains[vertex as usize] = strain;
        }
        self.total = self.strains.iter().sum::<i64>() / 2;
    }

    /// The least and the greatest length times weight, among the edges of the vertices that have
    /// any strain, or of all if none has. Under a limit, the worst edge is always among them.
    pub(super) fn extremes(&self) -> (u64, u64) {
        let (mut shortest, mut longest) = (u64::MAX, 0);
        for (vertex, &point) in self.graph.vertices().zip(&self.points) {
            if self.total > 0 && self.strains[vertex as usize] == 0 {
                continue;
            }
            for (other, half) in self.graph.halves(vertex) {
                let length = u64::from(self.metric.distance(point, self.points[other as usize]))
                    * if C::IS_WEIGHTED { self.graph.weight(half) } else { 1 };
                (shortest, longest) = (shortest.min(length), longest.max(length));
            }
        }
        (shortest, longest)
    }
}

#[cfg(test)]
mod tests {
    use super::super::metric::Positions;
    use super::super::penalty::{ByEdge, ByLength, Penalty};
    use super::*;
    use crate::problem::{Objective, evaluate, samples::topologies};
    use crate::random::Random;
    use crate::search::exact::samples;
    use crate::search::model::Model;

    fn check<M: Metric, C: EdgeCosts>(
        metric: M,
        model: &Model,
        (costs, penalty): (C, Option<Penalty>),
        random: &mut Random,
    ) {
        let (graph, topology) = (&model.graph, &model.topology);
        let mut state =
            SwapState::new(graph, metric, &samples::scattered(model, random), costs, |_| {
                BASE_WEIGHT
            });
        for step in 0..100 {
            let vertex = random.below(graph.vertex_count()) as u32;
            let radius = 1 + random.below(model.diameter_in_steps());
            let to = metric.near(state.points[vertex as usize], radius, random);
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
            let now = Embedding::new(
                topology,
                state.points.iter().map(|&point| metric.slot(point) as u32).collect(),
            );
            let halves =
                graph.vertices().flat_map(|a| graph.neighbours(a).iter().map(move |&b| (a, b)));
            let penalties = halves
                .enumerate()
                .map(|(half, (a, b))| state.weights[half] * state.costs.of(half, now.length(a, b)));
            assert_eq!(2 * state.total, penalties.map(i64::from).sum::<i64>());
            let value = |objective| evaluate::value(objective, graph, &now);
            match penalty {
                Some(Penalty::Below(_)) => {
                    assert_eq!(state.extremes().0, value(Objective::Antibandwidth))
                }
                Some(_) => assert_eq!(state.extremes().1, value(Objective::Bandwidth)),
                None => {}
            }
        }
    }

    fn check_costs<M: Metric>(metric: M, mut model: Model, random: &mut Random) {
        for penalty in [Penalty::Length, Penalty::Above(6), Penalty::Below(6)] {
            check(metric, &model, (ByEdge::new(penalty, &model), Some(penalty)), random);
        }
        model.graph.weights.clear();
        let costs = (0..=model.topology.diameter()).map(|_| random.below(4) as u32).collect();
        check(metric, &model, (ByLength(costs), None), random);
    }

    #[test]
    fn prices_and_the_running_total_follow_the_weighted_penalty() {
        let mut random = Random::new(1);
        for count in 2..14 {
            for topology in topologies(count, 2 * count, &mut random) {
                let model = Model::new(
                    samples::weighted(count, &mut random),
                    topology.clone(),
                    Objective::Bandwidth,
                );
                match *topology.axes() {
                    [line] => check_costs(Positions::<1, true>([line]), model, &mut random),
                    [a, b] => check_costs(Positions::<2, true>([a, b]), model, &mut random),
                    [a, b, c] => check_costs(Positions::<3, true>([a, b, c]), model, &mut random),
                    _ => check_costs(&topology, model, &mut random),
                }
            }
        }
    }
}
