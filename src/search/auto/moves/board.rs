//! Swaps on any host, to lower the sum of a [`Penalty`] on edge lengths.
//!
//! A vertex's *strain* is the penalty of its edges. It is kept up to date, so a swap is priced by
//! looking at the new places alone, and most are turned down after one of the two.

use super::guard::Guard;
use super::heat::{Anneal, Schedule, any_scale, tolerance};
use super::metric::{Lattice, Metric, Row};
use super::penalty::Penalty;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Shape};
use crate::random::Random;
use crate::search::auto::knob;
use crate::search::budget::Meter;
use crate::search::instance::NONE;

/// The weight of an edge that has not been overshooting. Temperatures are scaled by it.
const BASE_WEIGHT: u32 = 64;
const MOST_WEIGHT: u32 = 1 << 16;

#[derive(Clone, Copy)]
pub(in crate::search::auto) struct Plan {
    pub(in crate::search::auto) penalty: Penalty,
    pub(in crate::search::auto) schedule: Schedule,
    /// Makes the limit of `Above` or `Below` follow one step beyond the best value, and raises
    /// the weight of each edge for as long as it overshoots.
    pub(in crate::search::auto) squeeze: Option<[u32; 2]>,
    /// The total penalty, or for `Above` and `Below` the extreme length, at which to stop.
    pub(in crate::search::auto) goal: u64,
}

/// Carries out a plan. Returns the best embedding: by extreme length for `Above` and `Below`,
/// and otherwise by total penalty. Also returns the last one.
pub(in crate::search::auto) fn anneal(
    graph: &Adjacency,
    guard: Option<&Guard>,
    start: &Embedding,
    plan: Plan,
    meter: &mut Meter,
) -> [Embedding; 2] {
    let slots = start.slot_count() as i32;
    match start.shape {
        Shape::Cycle(_) => {
            Board::new(graph, guard, Row { slots, turn: slots }, start, plan).run(meter)
        }
        Shape::Path(_) => {
            Board::new(graph, guard, Row { slots, turn: 2 * slots }, start, plan).run(meter)
        }
        Shape::Grid { rows, columns } => Board::new(
            graph,
            guard,
            Lattice { rows: rows as i32, columns: columns as i32 },
            start,
            plan,
        )
        .run(meter),
    }
}

struct Board<'a, M: Metric> {
    graph: &'a Adjacency,
    guard: Option<&'a Guard>,
    metric: M,
    shape: Shape,
    plan: Plan,
    costs: Vec<u32>,
    points: Vec<M::Point>,
    occupants: Vec<u32>,
    /// By half-edge.
    weights: Vec<u32>,
    strains: Vec<i64>,
    total: i64,
    /// Vertices that were under strain at some time in this sweep, when squeezing.
    strained: Vec<u32>,
    /// The farthest that a vertex is sent from its own slot or a neighbour's.
    radius: usize,
    best: (i64, Vec<M::Point>),
    k: [u32; 6],
}

impl<'a, M: Metric> Board<'a, M> {
    fn new(
        graph: &'a Adjacency,
        guard: Option<&'a Guard>,
        metric: M,
        start: &Embedding,
        plan: Plan,
    ) -> Self {
        let mut occupants = vec![NONE; start.slot_count()];
        start.slots.iter().zip(0..).for_each(|(&slot, vertex)| occupants[slot as usize] = vertex);
        let diameter = start.shape.diameter();
        let radius = match plan.penalty {
            Penalty::Below(_) | Penalty::ShortfallFrom(_) => diameter,
            _ => {
                (graph.edges().map(|(a, b)| u64::from(start.length(a, b))).sum::<u64>()
                    / graph.edge_count() as u64) as u32
            }
        };
        let mut board = Self {
            graph,
            guard,
            metric,
            shape: start.shape,
            plan,
            costs: plan.penalty.table(diameter),
            points: start.slots.iter().map(|&slot| metric.point(slot)).collect(),
            occupants,
            weights: vec![BASE_WEIGHT; 2 * graph.edge_count()],
            strains: vec![0; graph.vertex_count()],
            total: 0,
            strained: Vec::new(),
            radius: radius.max(1) as usize,
            best: (i64::MAX, Vec::new()),
            k: [
                knob("tries", 8.0) as u32,
                knob("raise", 16.0) as u32,
                knob("decay", 6.0) as u32,
                knob("focus", 4.0) as u32,
                0,
                0,
            ],
        };
        board.review(0.0);
        board
    }

    fn run(mut self, meter: &mut Meter) -> [Embedding; 2] {
        meter
            .spend((self.occupants.len() + 10 * self.points.len() + 6 * self.weights.len()) as u64);
        self.anneal(self.plan.schedule, meter);
        [&self.best.1, &self.points].map(|points| {
            Embedding::new(
                self.shape,
                points.iter().map(|&point| self.metric.slot(point) as u32).collect(),
            )
        })
    }

    /// The strain that a vertex would have at a point.
    #[inline]
    fn strain_at(&self, vertex: u32, point: M::Point) -> i64 {
        let weights = &self.weights[self.graph.half_edges(vertex)];
        let edges = self.graph.neighbours(vertex).iter().zip(weights);
        edges.map(|(&other, &weight)| self.cost(point, self.points[other as usize], weight)).sum()
    }

    #[inline]
    fn cost(&self, a: M::Point, b: M::Point, weight: u32) -> i64 {
        i64::from(self.costs[self.metric.distance(a, b) as usize]) * i64::from(weight)
    }

    /// Moves one vertex and updates the strains.
    fn carry(&mut self, vertex: u32, to: M::Point) {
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
        if self.plan.squeeze.is_some() && sum > 0 {
            self.strained.push(vertex);
        }
    }

    #[inline]
    fn try_swap(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let (from, neighbours) = (self.points[vertex as usize], self.graph.neighbours(vertex));
        let repels = matches!(self.plan.penalty, Penalty::Below(_) | Penalty::ShortfallFrom(_));
        let centre = if repels || neighbours.is_empty() || random.below(4) > 0 {
            from
        } else {
            self.points[random.pick(neighbours) as usize]
        };
        let to = self.metric.near(centre, any_scale(self.radius, random), random);
        let other = self.occupants[self.metric.slot(to)];
        if other == vertex || self.guard.is_some_and(|guard| !guard.allows_swap(vertex, other)) {
            return 20;
        }
        let mut allowed = tolerance(temperature * BASE_WEIGHT as f32, random) as i64
            + self.strains[vertex as usize];
        let mut work = 35 + 3 * neighbours.len() as u64 / 2;
        if other == NONE {
            allowed -= self.strain_at(vertex, to);
        } else {
            // With the other already in its new place, an edge between the two is priced right.
            self.points[other as usize] = from;
            allowed += self.strains[other as usize] - self.strain_at(vertex, to);
            if allowed >= 0 {
                self.points[vertex as usize] = to;
                allowed -= self.strain_at(other, from);
                self.points[vertex as usize] = from;
                work += 12 + 3 * self.graph.degree(other) as u64 / 2;
            }
            self.points[other as usize] = to;
        }
        if allowed < 0 {
            return work;
        }
        self.occupants.swap(self.metric.slot(from), self.metric.slot(to));
        self.carry(vertex, to);
        if other != NONE {
            self.carry(other, from);
        }
        2 * work
    }

    /// The shortest and the longest edge.
    fn extremes(&self) -> (u32, u32) {
        let (mut shortest, mut longest) = (u32::MAX, 0);
        for (vertex, &point) in self.graph.vertices().zip(&self.points) {
            for &other in self.graph.neighbours(vertex) {
                let length = self.metric.distance(point, self.points[other as usize]);
                (shortest, longest) = (shortest.min(length), longest.max(length));
            }
        }
        (shortest, longest)
    }

    /// Keeps the embedding if it is the best, and returns whether it is.
    fn keep_if_best(&mut self) -> bool {
        let cost = match self.plan.penalty {
            Penalty::Above(_) => i64::from(self.extremes().1),
            Penalty::Below(_) => -i64::from(self.extremes().0),
            _ => self.total / i64::from(BASE_WEIGHT),
        };
        let is_best = cost < self.best.0;
        if is_best {
            self.best.0 = cost;
            self.best.1.clone_from(&self.points);
        }
        is_best
    }

    /// Works out the strains anew; when squeezing, with the weights adjusted first.
    fn restrain(&mut self) {
        self.strained.clear();
        for vertex in self.graph.vertices() {
            let (point, mut strain) = (self.points[vertex as usize], 0);
            let weights = &mut self.weights[self.graph.half_edges(vertex)];
            for (&other, weight) in self.graph.neighbours(vertex).iter().zip(weights) {
                let cost =
                    self.costs[self.metric.distance(point, self.points[other as usize]) as usize];
                if self.plan.squeeze.is_some() {
                    let eased = *weight - (*weight - BASE_WEIGHT).div_ceil(1 << self.k[2]);
                    *weight = if cost > 0 { (*weight + self.k[1]).min(MOST_WEIGHT) } else { eased };
                }
                strain += i64::from(cost) * i64::from(*weight);
            }
            self.strains[vertex as usize] = strain;
            if self.plan.squeeze.is_some() && strain > 0 {
                self.strained.push(vertex);
            }
        }
        self.total = self.strains.iter().sum::<i64>() / 2;
    }
}

impl<M: Metric> Anneal for Board<'_, M> {
    fn vertex_count(&self) -> usize {
        self.points.len()
    }

    #[inline]
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let mut work = 1;
        for attempt in 0..self.k[0] {
            if self.total == 0 {
                break;
            }
            let mut mover = vertex;
            if attempt < self.k[3] && !self.strained.is_empty() {
                let index = random.below(self.strained.len());
                mover = self.strained[index];
                if self.strains[mover as usize] == 0 {
                    self.strained.swap_remove(index);
                }
            }
            work += self.try_swap(mover, temperature, random);
        }
        work
    }

    fn review(&mut self, progress: f32) -> u64 {
        let is_first = self.best.1.is_empty();
        if is_first {
            self.restrain();
        }
        self.keep_if_best();
        if let Some([first, last]) = self.plan.squeeze {
            let planned = (first as f32 + progress * progress * (last as f32 - first as f32)).round() as u32;
            let value = self.best.0.unsigned_abs() as u32;
            let penalty = match self.plan.penalty {
                Penalty::Below(_) => Penalty::Below(planned.max(value + 1)),
                _ => Penalty::Above(planned.min(value - 1)),
            };
            if std::mem::replace(&mut self.plan.penalty, penalty) != penalty {
                self.costs = penalty.table(self.shape.diameter());
            }
            self.restrain();
        }
        (12 * self.points.len() + 3 * self.weights.len()) as u64
    }

    fn is_done(&self) -> bool {
        self.total == 0 || self.best.0.unsigned_abs() == self.plan.goal
    }
}
