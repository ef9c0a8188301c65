//! Sifting for crossings (after Baur and Brandes, 2004).
//!
//! When a vertex passes another, only their edges can start or stop crossing each other. Which do
//! follows from how many of the first's neighbours lie before each of the second's; with
//! weights, from how much weight does.

use super::order::Order;
use super::sift::{Choice, Sift};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology, evaluate};
use crate::random::Random;
use crate::search::annealing::{Anneal, Schedule};
use crate::search::constraints::MoveFilter;

/// Up to this many slots, filling a table of ranks for each sift beats searching for them.
const LARGEST_TABLE: usize = 2048;
/// The weight of edge length against crossings when tidying, and its cap: below half a crossing.
const LENGTH_WEIGHT: f32 = 1.0 / 1024.0;
const LENGTH_CAP: f32 = 0.45;

/// A sum of weights at one vertex: `i16` without weights, which makes the table quick to fill, and
/// `i32` with them.
trait Rank: Copy + Default + Into<i64> {
    const IS_WEIGHTED: bool;
    fn new(rank: i64) -> Self;
}

impl Rank for i16 {
    const IS_WEIGHTED: bool = false;
    fn new(rank: i64) -> Self {
        rank as Self
    }
}

impl Rank for i32 {
    const IS_WEIGHTED: bool = true;
    fn new(rank: i64) -> Self {
        rank as Self
    }
}

/// With `TIDY`, ties go to the smaller total length.
struct CrossingSearch<'a, R, const TIDY: bool> {
    graph: &'a Adjacency,
    filter: Option<&'a MoveFilter>,
    line: Order,
    /// The slots of the sifted vertex's neighbours, sorted.
    ends: Vec<u32>,
    /// With weights: the weight of the `ends` before each, and of all; and by slot, its end's own.
    sums: Vec<i64>,
    ties: Vec<i32>,
    /// By slot: twice the weight of the `ends` before it, plus its own if it is an end.
    ranks: Vec<R>,
    ridge: f32,
    total: u64,
    goal: u64,
    best: (u64, Vec<u32>),
    /// Whether a vertex has moved in this sweep.
    has_moved: bool,
    /// Whether none did in the sweep before.
    is_at_rest: bool,
}

impl<'a, R: Rank, const TIDY: bool> CrossingSearch<'a, R, TIDY> {
    fn new(
        graph: &'a Adjacency,
        filter: Option<&'a MoveFilter>,
        line: Order,
        ridge: f32,
        [total, goal]: [u64; 2],
    ) -> Self {
        let count = line.len();
        let degree = line.free_halves(graph).map(|half| graph.weight(half)).sum::<u64>() as f32
            / line.free.len() as f32;
        Self {
            graph,
            filter,
            ends: Vec::new(),
            sums: Vec::new(),
            ties: vec![0; if R::IS_WEIGHTED { count } else { 0 }],
            ranks: vec![R::default(); if count <= LARGEST_TABLE { count } else { 0 }],
            ridge: ridge * degree * degree,
            total,
            goal,
            best: (total, line.order.clone()),
            line,
            has_moved: false,
            is_at_rest: false,
        }
    }

    fn run(mut self, schedule: Schedule, meter: &mut Meter) -> Vec<u32> {
        self.anneal(schedule, meter);
        self.best.1
    }

    /// The weight of the first few `ends`, given their number.
    #[inline]
    fn weight_before(&self, ends: usize) -> i64 {
        if R::IS_WEIGHTED { self.sums[ends] } else { ends as i64 }
    }

    #[inline]
    fn sift(
        &self,
        vertex: u32,
        temperature: f32,
        random: &mut Random,
        rank: impl Fn(usize) -> i64,
    ) -> (Choice, u64) {
        let (line, degree) = (&self.line, self.weight_before(self.ends.len()));
        let from = line.slot(vertex);
        let side = |from, to| i64::from(line.offset(from, to).signum());
        let weight =
            |half: usize| if R::IS_WEIGHTED { i64::from(self.graph.weights[half]) } else { 1 };
        let pulls = self
            .graph
            .halves(vertex)
            .map(|(other, half)| weight(half) * side(from, line.slot(other)));
        let pull: i64 = if TIDY { pulls.sum() } else { 0 };
        let mut sift = Sift::new(line, self.filter, (from, 1), (temperature, self.ridge), random);
        let mut looked_at = 0;
        for way in [1, -1] {
            let sign = i64::from(way);
            let (mut change, mut lengthening, mut ahead) = (0, 0, sign * pull);
            sift.walk(way, usize::MAX, |slot| {
                let (own, mut toggled, mut other_pull) = (rank(slot), 0, 0);
                let toggles =
                    |end| degree + own - rank(end) - if end < slot { 2 * degree } else { 0 };
                for (other, half) in self.graph.halves(line.order[slot]) {
                    toggled += weight(half) * toggles(line.slot(other));
                    other_pull +=
                        if TIDY { weight(half) * side(slot, line.slot(other)) } else { 0 };
                }
                // The edge to the sifted vertex crosses none of its others. Without weights, an
                // odd rank marks its end.
                let tie = if R::IS_WEIGHTED { self.ties[slot].into() } else { own & 1 };
                change += sign * (toggled - tie * toggles(from));
                looked_at += self.graph.degree(line.order[slot]) as u64;
                if !TIDY {
                    return change as f32;
                }
                ahead -= 2 * tie;
                lengthening += sign * other_pull - ahead;
                change as f32 + (lengthening as f32 * LENGTH_WEIGHT).clamp(-LENGTH_CAP, LENGTH_CAP)
            });
        }
        (sift.choice, looked_at)
    }
}

impl<R: Rank, const TIDY: bool> Anneal for CrossingSearch<'_, R, TIDY> {
    fn vertex_count(&self) -> usize {
        self.line.free.len()
    }

    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let vertex = vertex + self.line.free.start as u32;
        self.ends.clear();
        self.ends.extend(
            self.graph.neighbours(vertex).iter().map(|&other| self.line.slots[other as usize]),
        );
        self.ends.sort_unstable();
        if R::IS_WEIGHTED {
            for (other, weight) in self.graph.weighted_neighbours(vertex) {
                self.ties[self.line.slot(other)] = weight as i32;
            }
            self.sums.clear();
            self.sums.push(0);
            self.ends.iter().for_each(|&end| {
                self.sums.push(self.sums[self.sums.len() - 1] + i64::from(self.ties[end as usize]))
            });
        }
        let (choice, work) = if self.ranks.is_empty() {
            let (choice, looked_at) = self.sift(vertex, temperature, random, |slot| {
                let before = self.ends.partition_point(|&end| (end as usize) < slot);
                let is_end = self.ends.get(before) == Some(&(slot as u32));
                self.weight_before(before) + self.weight_before(before + usize::from(is_end))
            });
            (choice, 7 * looked_at)
        } else {
            let mut begin = 0;
            for (index, &end) in self.ends.iter().enumerate() {
                let (before, after) = (self.weight_before(index), self.weight_before(index + 1));
                self.ranks[begin..end as usize].fill(R::new(2 * before));
                self.ranks[end as usize] = R::new(before + after);
                begin = end as usize + 1;
            }
            let all = self.weight_before(self.ends.len());
            self.ranks[begin..].fill(R::new(2 * all));
            let (choice, looked_at) =
                self.sift(vertex, temperature, random, |slot| self.ranks[slot].into());
            (choice, 3 * looked_at / 2 + self.ranks.len() as u64 / 16)
        };
        self.ends.iter().filter(|_| R::IS_WEIGHTED).for_each(|&end| self.ties[end as usize] = 0);
        self.line.shift(self.line.slot(vertex), choice.offset, |_, _| ());
        self.has_moved |= choice.offset != 0;
        self.total = self.total.saturating_add_signed(libm::roundf(choice.change) as i64);
        work + 50 + 14 * self.ends.len() as u64 + 10 * choice.steps
    }

    fn review(&mut self, _progress: f32) -> u64 {
        self.is_at_rest = !std::mem::take(&mut self.has_moved);
        let mut work = self.line.len() as u64 / 8;
        if R::IS_WEIGHTED {
            // Large changes were rounded on their way through the sift.
            let now =
                Embedding::new(&Topology::path(self.line.len() as u32), self.line.slots.clone());
            self.total = evaluate::value(Objective::Crossings, self.graph, &now);
            work += 200 + 30 * self.graph.edge_count() as u64;
        }
        if TIDY || self.total < self.best.0 {
            self.best.0 = self.total;
            self.best.1.clone_from(&self.line.order);
        }
        work
    }

    fn is_done(&self) -> bool {
        if TIDY { self.is_at_rest } else { self.best.0 <= self.goal }
    }
}

/// Anneals an order that has `total` crossings, and returns the best. `ridge` is in squared mean
/// degrees.
pub(in crate::search::auto) fn anneal<const TIDY: bool>(
    graph: &Adjacency,
    filter: Option<&MoveFilter>,
    line: Order,
    (schedule, ridge): (Schedule, f32),
    [total, goal]: [u64; 2],
    meter: &mut Meter,
) -> Vec<u32> {
    if graph.is_weighted() {
        CrossingSearch::<i32, TIDY>::new(graph, filter, line, ridge, [total, goal])
            .run(schedule, meter)
    } else {
        CrossingSearch::<i16, TIDY>::new(graph, filter, line, ridge, [total, goal])
            .run(schedule, meter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::exact::samples;

    fn check<R: Rank, const TIDY: bool>(with_table: bool, random: &mut Random) {
        for count in 2..24 {
            let graph =
                if R::IS_WEIGHTED { samples::weighted } else { samples::graph }(count, random);
            let plain = |order: &[u32]| {
                evaluate::value(
                    Objective::Crossings,
                    &graph,
                    &Embedding::from_order(&Topology::path(count as u32), order),
                )
            };
            let line = Order::new(random.permutation(count), random.coin());
            let total = plain(&line.order);
            let mut crossings = CrossingSearch::<R, TIDY>::new(&graph, None, line, 1.0, [total, 0]);
            if !with_table {
                crossings.ranks.clear();
            }
            for vertex in graph.vertices().cycle().take(100) {
                crossings.visit(vertex, 4.0, random);
                assert_eq!(crossings.total, plain(&crossings.line.order));
            }
        }
    }

    #[test]
    fn the_running_total_is_the_number_of_crossings() {
        let mut random = Random::new(1);
        for with_table in [true, false] {
            check::<i16, false>(with_table, &mut random);
            check::<i16, true>(with_table, &mut random);
            check::<i32, false>(with_table, &mut random);
            check::<i32, true>(with_table, &mut random);
        }
    }
}
