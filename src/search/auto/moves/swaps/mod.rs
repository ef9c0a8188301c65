//! Swaps on any host, to lower the sum of a [`Penalty`] on edge lengths.

mod metric;
mod penalty;
mod scan;
mod state;

pub(in crate::search::auto) use penalty::Penalty;

use std::hint::select_unpredictable;

use crate::budget::Meter;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::annealing::{Anneal, Schedule, any_scale, tolerance};
use crate::search::constraints::MoveFilter;
use crate::search::model::Model;
use metric::{Metric, Positions};
use penalty::{ByEdge, ByLength, EdgeCosts, UNIT};
use scan::SwapScan;
use state::{BASE_WEIGHT, SwapState};

/// What an overshooting edge's weight gains in a sweep, and from a scan that finds no relief.
const SWEEP_RAISE: u32 = BASE_WEIGHT / 2;
const SCAN_RAISE: u32 = BASE_WEIGHT / 8;
/// In a large graph, this many random tries count as one scan.
const TRIES_A_RAISE: usize = 256;

#[derive(Clone, Copy)]
pub(in crate::search::auto) struct SwapPlan {
    pub(in crate::search::auto) penalty: Penalty,
    pub(in crate::search::auto) schedule: Schedule,
    /// If given, the limit of `Above` or `Below` eases from the first figure to the second, but
    /// stays a step beyond the best value, and each edge gains weight while it overshoots.
    pub(in crate::search::auto) limits: Option<[u64; 2]>,
    /// The total penalty, or for `Above` and `Below` the extreme length, at which to stop.
    pub(in crate::search::auto) goal: u64,
}

pub(in crate::search::auto) struct Outcome {
    /// By extreme length for `Above` and `Below`, and otherwise by total penalty.
    pub(in crate::search::auto) best: Embedding,
    pub(in crate::search::auto) last: Embedding,
}

impl SwapPlan {
    pub(in crate::search::auto) fn new(penalty: Penalty, schedule: Schedule, goal: u64) -> Self {
        Self { penalty, schedule, limits: None, goal }
    }

    pub(in crate::search::auto) fn run(
        self,
        model: &Model,
        filter: Option<&MoveFilter>,
        start: &Embedding,
        meter: &mut Meter,
    ) -> Outcome {
        let job = SwapJob { plan: self, model, filter, start };
        if model.has_plain_lengths() {
            job.run::<ByLength>(meter)
        } else {
            job.run::<ByEdge>(meter)
        }
    }
}

/// A plan and what it works on, before the types of the inner loop are chosen.
struct SwapJob<'a> {
    plan: SwapPlan,
    model: &'a Model,
    filter: Option<&'a MoveFilter>,
    start: &'a Embedding,
}

impl SwapJob<'_> {
    fn run<C: EdgeCosts>(self, meter: &mut Meter) -> Outcome {
        let topology = &self.model.topology;
        match (topology.axes(), topology.axes().iter().any(|axis| axis.wraps())) {
            (&[line], _) => self.run_on::<_, C>(Positions::<1, true>([line]), meter),
            (&[a, b], false) => self.run_on::<_, C>(Positions::<2, false>([a, b]), meter),
            (&[a, b], true) => self.run_on::<_, C>(Positions::<2, true>([a, b]), meter),
            (&[a, b, c], _) => self.run_on::<_, C>(Positions::<3, true>([a, b, c]), meter),
            _ => self.run_on::<_, C>(topology, meter),
        }
    }

    fn run_on<M: Metric, C: EdgeCosts>(self, metric: M, meter: &mut Meter) -> Outcome {
        let Self { plan, model, filter, start } = self;
        let (graph, topology) = (&model.graph, &model.topology);
        // An overshoot has its edge's weight in its limit, and a length has it as a factor.
        let is_exact = C::IS_WEIGHTED && !plan.penalty.is_overshoot();
        let weight_of = |half| if is_exact { graph.weight(half) as u32 } else { BASE_WEIGHT };
        let state = SwapState::new(graph, metric, start, C::new(plan.penalty, model), weight_of);
        let radius =
            if plan.penalty.repels() { model.diameter_in_steps() } else { model.mean_steps(start) };
        let scans = plan.limits.is_some()
            && filter.is_none()
            && topology.is_line()
            && start.slot_count() <= scan::MOST_SLOTS;
        let scan = scans.then(|| SwapScan::new(topology, &state.costs));
        let mut swaps = Swaps {
            state,
            filter,
            model,
            unit: if is_exact { 1 } else { UNIT * BASE_WEIGHT },
            plan,
            radius,
            strained: Vec::new(),
            scan,
            stride: 1,
            best: (i64::MAX, Vec::new()),
        };
        let work = 3 * swaps.review(0.0) + start.slot_count() as u64;
        meter.spend(work);
        swaps.anneal(plan.schedule, meter);
        let embed = |points: &[M::Point]| {
            let slots = points.iter().map(|&point| metric.slot(point) as u32);
            Embedding::new(topology, slots.collect())
        };
        Outcome { best: embed(&swaps.best.1), last: embed(&swaps.state.points) }
    }
}

struct Swaps<'a, M: Metric, C> {
    state: SwapState<'a, M, C>,
    filter: Option<&'a MoveFilter>,
    model: &'a Model,
    /// The part of the state's total that counts as 1 in temperatures and goals.
    unit: u32,
    plan: SwapPlan,
    /// The farthest that a vertex is sent from its own slot or a neighbour's.
    radius: usize,
    /// Under limits, vertices that have come under strain in this sweep; some may be free again.
    strained: Vec<u32>,
    scan: Option<SwapScan>,
    /// How far beyond the best value the limit stays. It grows while limits are met at once.
    stride: u64,
    best: (i64, Vec<M::Point>),
}

impl<M: Metric, C: EdgeCosts> Swaps<'_, M, C> {
    #[inline(always)]
    fn try_swap(&mut self, vertex: u32, allowed: i64, random: &mut Random) -> u64 {
        let state = &mut self.state;
        let neighbours = state.graph.neighbours(vertex);
        let mut centre = vertex;
        if !self.plan.penalty.repels() && !neighbours.is_empty() {
            centre = select_unpredictable(random.below(4) > 0, vertex, random.pick(neighbours));
        }
        let radius = any_scale(self.radius, random);
        let to = state.metric.near(state.points[centre as usize], radius, random);
        let other = state.occupants[state.metric.slot(to)];
        if other == vertex || self.filter.is_some_and(|filter| !filter.allows_swap(vertex, other)) {
            return 20;
        }
        let (change, work) = state.price(vertex, other, to, allowed);
        30 + work + if change <= allowed { self.swap(vertex, other, to) } else { 0 }
    }

    fn swap(&mut self, vertex: u32, other: u32, to: M::Point) -> u64 {
        let strain = |state: &SwapState<M, C>, vertex: u32| {
            state.strains.get(vertex as usize).copied().unwrap_or(0)
        };
        let before = [vertex, other].map(|mover| (mover, strain(&self.state, mover)));
        let work = self.state.swap(vertex, other, to);
        if self.plan.limits.is_some() {
            self.strained.extend(
                before
                    .iter()
                    .filter(|&&(mover, was)| strain(&self.state, mover) > was)
                    .map(|&(mover, _)| mover),
            );
        }
        work
    }

    /// Picks a strained vertex. Returns the work of its scan, or else the vertex that is to try a
    /// swap, which may be `fallback`.
    #[inline(always)]
    fn relieve(&mut self, fallback: u32, allowed: i64, random: &mut Random) -> (u64, Option<u32>) {
        let index = random.below(self.strained.len());
        let Some(&(mut vertex)) = self.strained.get(index) else {
            return (0, Some(fallback));
        };
        if self.state.strains[vertex as usize] == 0 {
            self.strained.swap_remove(index);
        } else if let Some(scan) = &mut self.scan {
            let (best, mut work) = scan.best(&mut self.state, vertex, allowed, random);
            if best.is_none_or(|(_, change)| change >= 0) {
                self.state.raise_penalties(vertex, SCAN_RAISE);
            }
            if let Some((other, _)) = best {
                work += self.swap(vertex, other, self.state.points[other as usize]);
            }
            return (work, None);
        } else if self.state.points.len() > scan::MOST_SLOTS {
            // Sweeps of a large graph are too rare to raise the weights, or to stir the
            // surroundings.
            if random.below(TRIES_A_RAISE) == 0 {
                self.state.raise_penalties(vertex, SCAN_RAISE);
            }
            for _ in 0..random.below(4) {
                vertex = random.pick(self.state.graph.neighbours(vertex));
            }
            return (15, Some(vertex));
        }
        (0, Some(vertex))
    }

    /// Sets the limit for this point of the schedule, and adjusts the weights.
    fn tighten(&mut self, [first, last]: [u64; 2], progress: f32) {
        let planned =
            (first as f32 + progress * progress * (last as f32 - first as f32)).round() as u64;
        let value = self.best.0.unsigned_abs();
        let gap = value.abs_diff(self.plan.goal);
        self.stride = if self.state.total == 0 { 2 * self.stride } else { 3 * self.stride / 4 }
            .min(gap / 4)
            .max(1);
        let penalty = if self.plan.penalty.repels() {
            Penalty::Below(planned.max(value + self.stride))
        } else {
            Penalty::Above(planned.min(value - self.stride))
        };
        if std::mem::replace(&mut self.plan.penalty, penalty) != penalty {
            self.state.costs = C::new(penalty, self.model);
            self.scan =
                self.scan.take().map(|_| SwapScan::new(&self.model.topology, &self.state.costs));
        }
        // Scans raise weights themselves, so then sweeps raise them less and they fade faster.
        let (raise, decay) =
            if self.scan.is_some() { (SWEEP_RAISE / 2, 3) } else { (SWEEP_RAISE, 5) };
        self.state.reweigh(raise, decay);
        self.strained.clear();
        self.strained.extend(
            self.state.graph.vertices().filter(|&vertex| self.state.strains[vertex as usize] > 0),
        );
    }
}

impl<M: Metric, C: EdgeCosts> Anneal for Swaps<'_, M, C> {
    fn vertex_count(&self) -> usize {
        self.state.points.len()
    }

    #[inline]
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        /// Tries a visit, enough to make the review after a sweep a small part of the work.
        const TRIES: usize = 8;
        // A scan is dear. Long edges also need many level swaps between two scans.
        let (tries, period) = match (&self.scan, self.plan.penalty.repels()) {
            (Some(_), true) => (TRIES, TRIES),
            (Some(_), false) => (2, 2),
            (None, _) => (TRIES, 2),
        };
        let mut work = 1;
        for attempt in 0..tries {
            if self.state.total == 0 {
                break;
            }
            let allowed = tolerance(temperature * self.unit as f32, random) as i64;
            let (spent, mover) = match self.plan.limits {
                Some(_) if attempt & (period - 1) == 0 => self.relieve(vertex, allowed, random),
                _ => (0, Some(vertex)),
            };
            work += spent;
            if let Some(mover) = mover {
                work += self.try_swap(mover, allowed, random);
            }
        }
        work * self.model.topology.distance_work()
    }

    fn review(&mut self, progress: f32) -> u64 {
        let cost = match self.plan.penalty {
            Penalty::Above(_) => self.state.extremes().1 as i64,
            Penalty::Below(_) => -(self.state.extremes().0 as i64),
            _ => self.state.total / i64::from(self.unit),
        };
        if cost < self.best.0 {
            self.best.0 = cost;
            self.best.1.clone_from(&self.state.points);
        }
        if let Some(limits) = self.plan.limits {
            self.tighten(limits, progress);
        }
        let per_half = if C::IS_WEIGHTED { 7 } else { 3 };
        (12 * self.state.points.len() + per_half * self.state.weights.len()) as u64
    }

    fn is_done(&self) -> bool {
        self.state.total == 0 || self.best.0.unsigned_abs() == self.plan.goal
    }
}
