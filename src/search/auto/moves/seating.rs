//! Sifting for seating errors, summed or at their worst.
//!
//! When a vertex passes another, the errors change only of those who know one as a friend and the
//! other as an enemy, of the two themselves, and on a cycle of those who sit opposite them. So a
//! step costs O(degree). For the worst vertex, errors have a price that rises steeply toward the
//! best value so far.

use super::order::Order;
use crate::graph::Adjacency;
use crate::problem::Axis;
use crate::problem::seating::{Direction, Tally};
use crate::random::Random;
use crate::search::annealing::{Anneal, GUMBEL, NOISE_SIZE, between};
use crate::search::constraints::{MoveFilter, Verdict};
use crate::search::model::NONE;

/// A walk turns back at a rise of this many temperatures; one in `BOLD_ONE_IN` never does.
const CEILING: f32 = 8.0;
const BOLD_ONE_IN: usize = 16;
const LONGEST_WALK: usize = 256;

pub(in crate::search::auto) struct SeatingSearch<'a> {
    graph: &'a Adjacency,
    filter: Option<&'a MoveFilter>,
    order: Order,
    line: Axis,
    /// By half-edge, its weight times its sign.
    signed: Vec<i32>,
    /// By vertex: that of its edge to the sifted vertex.
    to_sifted: Vec<i32>,
    /// The half-edges of the passed vertex whose other ends get more or fewer errors.
    affected: Vec<u32>,
    /// By vertex.
    tallies: Vec<Tally>,
    /// For the worst vertex: how far below the best value errors have a price, at first and at
    /// last.
    run_up: Option<(f32, f32)>,
    floor: f32,
    steepness: f32,
    total: i64,
    /// How many vertices have as many errors as the best value, or more.
    at_top: i32,
    goal: i64,
    best: (i64, Vec<u32>),
}

impl<'a> SeatingSearch<'a> {
    /// Without a `run_up` it lowers the sum.
    pub(in crate::search::auto) fn new(
        graph: &'a Adjacency,
        filter: Option<&'a MoveFilter>,
        order: Order,
        run_up: Option<(f32, f32)>,
        goal: u64,
    ) -> Self {
        let count = order.len();
        let signed = |half| i32::from(graph.sign(half)) * graph.weight(half) as i32;
        let mut search = Self {
            graph,
            filter,
            line: if order.cyclic { Axis::ring(count as u32) } else { Axis::path(count as u32) },
            order,
            signed: (0..2 * graph.edge_count()).map(signed).collect(),
            to_sifted: vec![0; count],
            affected: vec![0; graph.max_degree() + 1],
            tallies: vec![Tally::default(); count],
            run_up,
            floor: 0.0,
            steepness: 0.0,
            total: 0,
            at_top: 0,
            goal: goal as i64,
            best: (i64::MAX, Vec::new()),
        };
        for vertex in graph.vertices() {
            let slot = |vertex: u32| search.order.slots[vertex as usize];
            let mut others: Vec<_> = graph.halves(vertex).collect();
            others.sort_unstable_by_key(|&(other, _)| {
                search.line.distance(slot(vertex), slot(other))
            });
            for (other, half) in others {
                search.count_farthest(vertex, other, search.signed[half], 1);
            }
        }
        search.keep();
        search.review(0.0);
        search
    }

    pub(in crate::search::auto) fn into_best(self) -> Vec<u32> {
        self.best.1
    }

    fn keep(&mut self) {
        let errors = self.tallies.iter().map(Tally::errors);
        self.best.0 =
            if self.run_up.is_some() { errors.clone().max().unwrap_or(0) } else { self.total };
        self.at_top = errors.filter(|&errors| errors >= self.best.0).count() as i32;
        self.best.1.clone_from(&self.order.order);
    }

    /// Edits a vertex's tally, and returns the change in the price.
    #[inline]
    fn edit(&mut self, vertex: u32, edit: impl FnOnce(&mut Tally)) -> f32 {
        let tally = &mut self.tallies[vertex as usize];
        let old = tally.errors();
        edit(tally);
        let new = tally.errors();
        self.total += new - old;
        if self.run_up.is_none() {
            return (new - old) as f32;
        }
        self.at_top += i32::from(new >= self.best.0) - i32::from(old >= self.best.0);
        let [old, new] = [old, new].map(|errors| (errors as f32 - self.floor).max(0.0));
        (new * new - old * old) * self.steepness
    }

    /// Counts in or out the neighbour that is the farthest from a vertex in its direction.
    fn count_farthest(&mut self, vertex: u32, other: u32, signed: i32, sign: i64) -> f32 {
        let [from, to] = [vertex, other].map(|end| self.order.slots[end as usize]);
        let direction = Direction::of(self.line, from, to);
        self.edit(vertex, |tally| tally.count_farthest(direction, signed.into(), sign))
    }

    /// The sifted vertex passes the next one forward (`way` is 1) or back (-1). Returns the change
    /// in the price, and the work.
    fn pass(&mut self, vertex: u32, way: i32) -> (f32, u64) {
        let (from, count) = (self.order.slot(vertex), self.order.len() as i32);
        let to = self.order.step(from, way);
        let passed = self.order.order[to];
        // The edges to those who sit opposite may change their direction.
        let (mut far, mut far_count) = ([(0, 0, 0); 4], 0);
        let opposite = (count + 1) / 2..count / 2 + 2;
        let mut masked = [(NONE, 0); 2];
        for (offset, mask) in opposite.filter(|_| self.order.cyclic).zip(&mut masked) {
            let other = self.order.order[self.order.step(from, way * offset)];
            *mask = (other, std::mem::take(&mut self.to_sifted[other as usize]));
            let to_passed = self.graph.half_edge(passed, other).map_or(0, |half| self.signed[half]);
            for edge in [(vertex, other, mask.1), (passed, other, to_passed)] {
                far[far_count] = edge;
                far_count += usize::from(edge.2 != 0);
            }
        }
        let count_far = |search: &mut Self, sign: i64| {
            let halves = far[..far_count]
                .iter()
                .flat_map(|&(a, b, signed)| [(a, b, signed), (b, a, signed)]);
            halves.map(|(a, b, signed)| search.count_farthest(a, b, signed, sign)).sum::<f32>()
        };
        let mut change = count_far(self, -1);

        let (others, first) = (self.graph.neighbours(passed), self.graph.half_edges(passed).start);
        let mut found = 0;
        for ((&other, &signed), rank) in others.iter().zip(&self.signed[first..]).zip(0..) {
            self.affected[found] = rank;
            found += usize::from(i64::from(self.to_sifted[other as usize]) * i64::from(signed) < 0);
        }
        for index in 0..found {
            let rank = self.affected[index] as usize;
            let other = others[rank];
            // The sifted vertex falls behind the passed one, as seen from those it walks away from.
            let recedes = way * self.order.offset(self.order.slot(other), from).signum();
            let more = i64::from(recedes * self.to_sifted[other as usize])
                * i64::from(self.signed[first + rank].abs());
            change += self.edit(other, |tally| tally.add(more));
        }
        let between = i64::from(self.to_sifted[passed as usize]);
        if between != 0 {
            change += self.edit(vertex, |tally| tally.turn_nearest(way > 0, between));
            change += self.edit(passed, |tally| tally.turn_nearest(way < 0, between));
        }
        self.order.put(vertex, to);
        self.order.put(passed, from);
        change += count_far(self, 1);
        for (other, signed) in masked.into_iter().filter(|&(other, _)| other != NONE) {
            self.to_sifted[other as usize] = signed;
        }
        (change, (45 + others.len() + 6 * found + 25 * far_count) as u64)
    }

    fn verdict(&self, vertex: u32, way: i32, is_last: bool) -> Verdict {
        let at =
            |steps: i32| self.order.order[self.order.step(self.order.slot(vertex), way * steps)];
        let beyond = || if is_last && !self.order.cyclic { NONE } else { at(2) };
        self.filter.map_or(Verdict::Stay, |filter| filter.judge(vertex, at(1), beyond()))
    }
}

impl Anneal for SeatingSearch<'_> {
    fn vertex_count(&self) -> usize {
        self.order.len()
    }

    /// Walks the vertex one way, draws one of the places by Boltzmann weight, and walks back to it.
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let (graph, way) = (self.graph, if random.coin() { 1 } else { -1 });
        for (other, half) in graph.halves(vertex) {
            self.to_sifted[other as usize] = self.signed[half];
        }
        let room = self.order.room(self.order.slot(vertex), 1, way);
        let ceiling =
            if random.below(BOLD_ONE_IN) == 0 { f32::INFINITY } else { CEILING * temperature };
        let (noise, draw) = (&*GUMBEL, random.below(NOISE_SIZE));
        let (mut least, mut chosen) = (temperature * noise[draw], 0);
        let (mut steps, mut change, mut work) = (0, 0.0, 40 + 2 * graph.degree(vertex) as u64);
        while steps < room.min(LONGEST_WALK) && change <= ceiling {
            let verdict = self.verdict(vertex, way, steps + 1 == room);
            if verdict == Verdict::TurnBack {
                break;
            }
            let (more, spent) = self.pass(vertex, way);
            (steps, change, work) = (steps + 1, change + more, work + spent);
            let noisy = change + temperature * noise[(draw + steps) % NOISE_SIZE];
            if verdict == Verdict::Stay && noisy < least {
                (least, chosen) = (noisy, steps);
            }
        }
        work += (chosen..steps).map(|_| self.pass(vertex, -way).1).sum::<u64>();
        graph.neighbours(vertex).iter().for_each(|&other| self.to_sifted[other as usize] = 0);
        if self.run_up.is_some() && self.at_top == 0 {
            self.keep();
            work += 4 * self.order.len() as u64;
        }
        work
    }

    fn review(&mut self, progress: f32) -> u64 {
        match self.run_up {
            Some((first, last)) => {
                // The slope is 1 at the best value.
                let run_up = between(first, last, progress);
                (self.floor, self.steepness) = (self.best.0 as f32 - run_up, 0.5 / run_up);
            }
            None if self.total < self.best.0 => self.keep(),
            None => {}
        }
        40
    }

    fn is_done(&self) -> bool {
        self.best.0 <= self.goal
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Embedding, Topology, seating};
    use crate::search::exact::samples;

    #[test]
    fn the_running_errors_are_those_of_the_definition() {
        let mut random = Random::new(1);
        for (count, cyclic) in (3..24).flat_map(|count| [(count, true), (count, false)]) {
            let graph = samples::weighted(count, &mut random);
            let order = Order::new(random.permutation(count), cyclic);
            let topology = if cyclic { Topology::cycle } else { Topology::path }(count as u32);
            let mut search = SeatingSearch::new(&graph, None, order, Some((4.0, 4.0)), 0);
            for vertex in graph.vertices().cycle().take(100) {
                search.visit(vertex, 30.0, &mut random);
                let plain =
                    seating::errors(&graph, &Embedding::from_order(&topology, &search.order.order));
                assert_eq!(
                    Vec::from_iter(search.tallies.iter().map(|tally| tally.errors() as u128)),
                    plain
                );
                assert_eq!(search.total as u128, plain.iter().sum::<u128>());
            }
            let best = seating::errors(&graph, &Embedding::from_order(&topology, &search.best.1));
            assert_eq!(best.into_iter().max(), Some(search.best.0 as u128));
        }
    }
}
