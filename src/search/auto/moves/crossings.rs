//! Sifting for crossings (after Baur and Brandes, 2004).
//!
//! When a vertex passes another, only their edges can start or stop crossing each other. Which do
//! follows from how many of the first's neighbours lie before each of the second's.

use super::anneal::Anneal;
use super::order::Order;
use super::sift::{Choice, Sift};
use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::constraints::MoveFilter;

/// Up to this many slots, filling a table of ranks for each sift beats searching for them.
const LARGEST_TABLE: usize = 2048;
/// The weight of edge length against crossings when tidying, and its cap: below half a crossing.
const LENGTH_WEIGHT: f32 = 1.0 / 1024.0;
const LENGTH_CAP: f32 = 0.45;

/// With `TIDY`, ties go to the smaller total length.
pub(in crate::search::auto) struct CrossingSearch<'a, const TIDY: bool> {
    graph: &'a Adjacency,
    filter: Option<&'a MoveFilter>,
    line: Order,
    /// The slots of the sifted vertex's neighbours, sorted.
    ends: Vec<u32>,
    /// By slot: twice the number of `ends` before it, plus one if it is an end.
    ranks: Vec<i16>,
    ridge: f32,
    total: u64,
    goal: u64,
    best: (u64, Vec<u32>),
    /// Whether a vertex has moved in this sweep, and in the one before.
    has_moved: [bool; 2],
}

impl<'a, const TIDY: bool> CrossingSearch<'a, TIDY> {
    /// `ridge` is in squared mean degrees, and `total` is the number of crossings on the line.
    pub(in crate::search::auto) fn new(
        graph: &'a Adjacency,
        filter: Option<&'a MoveFilter>,
        line: Order,
        ridge: f32,
        [total, goal]: [u64; 2],
    ) -> Self {
        let count = line.len();
        let degree = 2.0 * graph.edge_count() as f32 / count as f32;
        Self {
            graph,
            filter,
            ends: Vec::new(),
            ranks: vec![0; if count <= LARGEST_TABLE { count } else { 0 }],
            ridge: ridge * degree * degree,
            total,
            goal,
            best: (total, line.order.clone()),
            line,
            has_moved: [false, true],
        }
    }

    pub(in crate::search::auto) fn into_best(self) -> Vec<u32> {
        self.best.1
    }

    #[inline]
    fn sift(
        &self,
        vertex: u32,
        temperature: f32,
        random: &mut Random,
        rank: impl Fn(usize) -> i64,
    ) -> (Choice, u64) {
        let (line, degree) = (&self.line, self.ends.len() as i64);
        let from = line.slot(vertex);
        let side = |from, to| i64::from(line.offset(from, to).signum());
        let pull: i64 =
            if TIDY { self.ends.iter().map(|&end| side(from, end as usize)).sum() } else { 0 };
        let mut sift = Sift::new(line, self.filter, (from, 1), (temperature, self.ridge), random);
        let mut looked_at = 0;
        for way in [1, -1] {
            let sign = i64::from(way);
            let (mut change, mut lengthening, mut ahead) = (0, 0, sign * pull);
            sift.walk(way, usize::MAX, |slot| {
                let others = self.graph.neighbours(line.order[slot]);
                let (own, mut toggled, mut other_pull) = (rank(slot), 0, 0);
                let toggles =
                    |end| degree + own - rank(end) - if end < slot { 2 * degree } else { 0 };
                for &other in others {
                    toggled += toggles(line.slot(other));
                    other_pull += if TIDY { side(slot, line.slot(other)) } else { 0 };
                }
                // An odd rank marks a neighbour, whose edge to the sifted vertex crosses nothing.
                change += sign * (toggled - (own & 1) * toggles(from));
                looked_at += others.len() as u64;
                if !TIDY {
                    return change as f32;
                }
                ahead -= 2 * (own & 1);
                lengthening += sign * other_pull - ahead;
                change as f32 + (lengthening as f32 * LENGTH_WEIGHT).clamp(-LENGTH_CAP, LENGTH_CAP)
            });
        }
        (sift.choice, looked_at)
    }
}

impl<const TIDY: bool> Anneal for CrossingSearch<'_, TIDY> {
    fn vertex_count(&self) -> usize {
        self.line.len()
    }

    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        self.ends.clear();
        self.ends.extend(
            self.graph.neighbours(vertex).iter().map(|&other| self.line.slots[other as usize]),
        );
        self.ends.sort_unstable();
        let (choice, work) = if self.ranks.is_empty() {
            let (choice, looked_at) = self.sift(vertex, temperature, random, |slot| {
                let before = self.ends.partition_point(|&end| (end as usize) < slot);
                2 * before as i64 + i64::from(self.ends.get(before) == Some(&(slot as u32)))
            });
            (choice, 7 * looked_at)
        } else {
            let mut begin = 0;
            for (&end, before) in self.ends.iter().zip(0..) {
                self.ranks[begin..end as usize].fill(2 * before);
                self.ranks[end as usize] = 2 * before + 1;
                begin = end as usize + 1;
            }
            self.ranks[begin..].fill(2 * self.ends.len() as i16);
            let (choice, looked_at) =
                self.sift(vertex, temperature, random, |slot| self.ranks[slot].into());
            (choice, 3 * looked_at / 2 + self.ranks.len() as u64 / 16)
        };
        self.line.shift(self.line.slot(vertex), choice.offset, |_, _| ());
        self.has_moved[0] |= choice.offset != 0;
        self.total = self.total.saturating_add_signed(libm::roundf(choice.change) as i64);
        work + 50 + 14 * self.ends.len() as u64 + 10 * choice.steps
    }

    fn review(&mut self, _progress: f32) -> u64 {
        self.has_moved = [false, self.has_moved[0]];
        if TIDY || self.total < self.best.0 {
            self.best.0 = self.total;
            self.best.1.clone_from(&self.line.order);
        }
        self.line.len() as u64 / 8
    }

    fn is_done(&self) -> bool {
        if TIDY { !self.has_moved[1] } else { self.best.0 <= self.goal }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Embedding, Objective, Topology, evaluate};
    use crate::search::exact::samples;

    fn check<const TIDY: bool>(with_table: bool, random: &mut Random) {
        for count in 2..24 {
            let graph = samples::graph(count, random);
            let plain = |order: &[u32]| {
                evaluate::value(
                    Objective::Crossings,
                    &graph,
                    &Embedding::from_order(&Topology::path(count as u32), order),
                )
            };
            let line = Order::new(random.permutation(count), random.coin());
            let total = plain(&line.order);
            let mut crossings = CrossingSearch::<TIDY>::new(&graph, None, line, 1.0, [total, 0]);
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
            check::<false>(with_table, &mut random);
            check::<true>(with_table, &mut random);
        }
    }
}
