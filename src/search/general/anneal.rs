//! Annealing toward limits on all the objectives at once.
//!
//! A move lifts the edges of a few vertices, gives those new slots, and lays the edges again. The
//! prices of the objectives are put on one scale by what a small move changes in each, and an
//! objective counts for more the longer it misses its limit.

use std::ops::Range;

use super::evaluator::{Evaluator, Prices};
use crate::budget::Meter;
use crate::problem::{Embedding, Hop, MOST_OBJECTIVES};
use crate::random::Random;
use crate::search::annealing::{Anneal, Schedule, any_scale, sample_log_uniform, tolerance};
use crate::search::constraints::{MoveFilter, Verdict};
use crate::search::model::{Costs, Model, NONE};

/// First temperatures, in the mean change of a small move.
const TEMPERATURE: Range<f32> = 0.03..0.6;
/// The last temperature as a share of the first.
const COOLING: f32 = 0.15;
/// The small moves that set the scale of each price.
const SAMPLES: usize = 24;
/// The factor on an objective's emphasis after a sweep that misses its limit, and one that meets it.
const EMPHASIS_GROWTH: f64 = 1.15;
const EMPHASIS_DECAY: f64 = 0.93;
/// Within this range no objective drowns out another.
const EMPHASIS: Range<f64> = 0.3..30.0;
/// On a line, the most vertices that one move shifts or reverses.
const LONGEST_RUN: usize = 16;

/// What a search is to reach.
#[derive(Clone, Copy)]
pub(in crate::search) struct Aim {
    pub(in crate::search) limits: Costs,
    /// The objective whose limit is lowered each time that all the limits are met.
    pub(in crate::search) minimised_objective: usize,
    /// A cost of that objective that cannot be beaten.
    pub(in crate::search) goal: i64,
    /// Whether to report the embedding after each sweep, even if it misses a limit.
    pub(in crate::search) reports_all: bool,
}

/// Searches from an embedding that keeps the constraints, for all the work that is left, and shows
/// `report` each embedding that meets the limits.
pub(in crate::search) fn anneal(
    model: &Model,
    start: &Embedding,
    aim: Aim,
    meter: &mut Meter,
    report: &mut dyn FnMut(Costs, Embedding),
) {
    let mut search = LimitSearch::new(model, start, aim, report);
    search.set_scales(&mut meter.random);
    meter.spend(std::mem::take(&mut search.evaluator.work));
    let hot = sample_log_uniform(TEMPERATURE, meter);
    search.anneal(Schedule { hot, cold: COOLING * hot, work: meter.left() }, meter);
}

pub(super) struct LimitSearch<'a> {
    model: &'a Model,
    pub(super) evaluator: Evaluator<'a>,
    filter: Option<MoveFilter>,
    aim: Aim,
    report: &'a mut dyn FnMut(Costs, Embedding),
    /// By objective; a change in its price counts times both.
    scales: Prices,
    emphases: Prices,
    /// The farthest that a swap reaches, in links.
    radius: usize,
    /// The move to try: vertices with their new slots, and the edges to lay again.
    moved: Vec<(u32, u32)>,
    lifted: Vec<usize>,
    /// By edge, its route before the move.
    old_routes: Vec<Vec<Hop>>,
    /// The work to do before the next report, so that reports take at most half of it.
    report_debt: u64,
}

impl<'a> LimitSearch<'a> {
    pub(super) fn new(
        model: &'a Model,
        start: &Embedding,
        aim: Aim,
        report: &'a mut dyn FnMut(Costs, Embedding),
    ) -> Self {
        let mut evaluator = Evaluator::new(model, aim.limits, Some(aim.minimised_objective));
        evaluator.fill(start);
        let repels = model.objectives.iter().any(|objective| objective.maximises());
        let ones = [1.0; MOST_OBJECTIVES];
        Self {
            model,
            old_routes: vec![Vec::new(); model.graph.edge_count()],
            evaluator,
            filter: MoveFilter::new(model),
            aim,
            report,
            scales: ones,
            emphases: ones,
            radius: if repels { model.diameter_in_steps() } else { 2 * model.mean_steps(start) },
            moved: Vec::new(),
            lifted: Vec::new(),
            report_debt: 0,
        }
    }

    fn set_scales(&mut self, random: &mut Random) {
        let mut sums = [(0.0, 0.0); MOST_OBJECTIVES];
        for _ in 0..SAMPLES {
            let vertex = random.below(self.model.graph.vertex_count()) as u32;
            let from = self.evaluator.partial.slots[vertex as usize];
            self.plan_swap(vertex, self.model.topology.near(from, 2, random));
            let changes = self.apply(f64::INFINITY, random).unwrap_or_default();
            self.undo();
            for ((sum, count), change) in
                sums.iter_mut().zip(changes).filter(|(_, it)| it.abs() > 1e-3)
            {
                (*sum, *count) = (*sum + change.abs(), *count + 1.0);
            }
        }
        self.scales = sums.map(|(sum, count)| if count > 0.0 { count / sum } else { 1.0 });
    }

    fn plan_swap(&mut self, vertex: u32, to: u32) {
        let partial = &self.evaluator.partial;
        let (from, other) = (partial.slots[vertex as usize], partial.occupants[to as usize]);
        self.moved.clear();
        self.lifted.clear();
        if other != vertex && self.filter.as_ref().is_none_or(|it| it.allows_swap(vertex, other)) {
            self.moved.push((vertex, to));
            self.moved.extend((other != NONE).then_some((other, from)));
        }
    }

    /// On a line: the vertex passes its neighbours in the order, or the run of them is reversed.
    fn plan_run(&mut self, vertex: u32, random: &mut Random) {
        let (partial, line) = (&self.evaluator.partial, self.model.topology.axes()[0]);
        let (from, way) =
            (i64::from(partial.slots[vertex as usize]), if random.coin() { 1 } else { -1 });
        let slot = |steps: usize| {
            let at = from + way * steps as i64;
            let is_on_line = line.wraps() || (0..i64::from(line.size)).contains(&at);
            is_on_line.then(|| at.rem_euclid(line.size.into()) as u32)
        };
        let occupant = |steps| slot(steps).map_or(NONE, |slot| partial.occupants[slot as usize]);
        self.moved.clear();
        self.lifted.clear();
        let length = any_scale(LONGEST_RUN.min(line.size as usize - 1), random);
        let allows = |filter: &MoveFilter| {
            let verdict = |steps| filter.judge(vertex, occupant(steps), occupant(steps + 1));
            (1..length).all(|steps| verdict(steps) != Verdict::TurnBack)
                && verdict(length) == Verdict::Stay
        };
        if slot(length).is_none() || !self.filter.as_ref().is_none_or(allows) {
            return;
        }
        let reverses = self.filter.is_none() && random.below(3) == 0;
        let target =
            |steps| if reverses { length - steps } else { (steps + length) % (length + 1) };
        self.moved
            .extend((0..=length).filter_map(|steps| Some((occupant(steps), slot(target(steps))?))));
    }

    fn plan(&mut self, vertex: u32, random: &mut Random) {
        let (graph, topology) = (&self.model.graph, &self.model.topology);
        let neighbours = graph.neighbours(vertex);
        if self.evaluator.is_routed()
            && !neighbours.is_empty()
            && random.below(3) < if topology.is_line() { 1 } else { 2 }
        {
            let half = graph.half_edges(vertex).start + random.below(neighbours.len());
            self.moved.clear();
            self.lifted.clear();
            self.lifted.push(self.evaluator.partial.edge_numbers[half] as usize);
        } else if topology.is_line() && random.coin() {
            self.plan_run(vertex, random);
        } else {
            let stays_near = neighbours.is_empty() || random.below(4) > 0;
            let centre = self.evaluator.partial.slots
                [if stays_near { vertex } else { random.pick(neighbours) } as usize];
            self.plan_swap(vertex, topology.near(centre, any_scale(self.radius, random), random));
        }
    }

    /// Gives the moved vertices their other slots, and keeps those that they leave.
    fn relocate(&mut self) {
        let partial = &mut self.evaluator.partial;
        for (vertex, slot) in &mut self.moved {
            std::mem::swap(&mut partial.slots[*vertex as usize], slot);
            partial.occupants[*slot as usize] = NONE;
        }
        for &(vertex, _) in &self.moved {
            partial.occupants[partial.slots[vertex as usize] as usize] = vertex;
        }
    }

    /// Makes the planned move, and returns the changes in the prices. Gives up halfway once they
    /// weigh more than `allowed`.
    fn apply(&mut self, allowed: f64, random: &mut Random) -> Option<Prices> {
        self.evaluator.changes = Prices::default();
        self.lifted.iter().for_each(|&edge| self.evaluator.lift(edge));
        for &(vertex, _) in &self.moved {
            for half in self.model.graph.half_edges(vertex) {
                let edge = self.evaluator.partial.edge_numbers[half] as usize;
                if self.evaluator.partial.edges[edge].is_laid {
                    self.evaluator.lift(edge);
                    self.lifted.push(edge);
                }
            }
        }
        self.trade_routes();
        self.relocate();
        let factors: Prices = std::array::from_fn(|it| self.scales[it] * self.emphases[it]);
        for &edge in &self.lifted {
            self.evaluator.route(edge, random);
            self.evaluator.lay(edge);
            if self.evaluator.changes.iter().zip(factors).map(|(a, b)| a * b).sum::<f64>() > allowed
            {
                return None;
            }
        }
        Some(self.evaluator.changes)
    }

    fn undo(&mut self) {
        for &edge in &self.lifted {
            if self.evaluator.partial.edges[edge].is_laid {
                self.evaluator.lift(edge);
            }
        }
        self.trade_routes();
        self.relocate();
        self.lifted.iter().for_each(|&edge| self.evaluator.lay(edge));
    }

    fn trade_routes(&mut self) {
        let is_routed = self.evaluator.is_routed();
        for &edge in self.lifted.iter().filter(|_| is_routed) {
            std::mem::swap(&mut self.evaluator.partial.routes[edge], &mut self.old_routes[edge]);
        }
    }

    /// Reports the embedding, and if it meets the limits, asks for more. Returns the work.
    fn report(&mut self) -> u64 {
        let embedding = self.evaluator.embedding();
        let costs = self.model.costs(&embedding);
        (self.report)(costs, embedding);
        if self.evaluator.is_met() {
            self.aim.limits[self.aim.minimised_objective] = costs[self.aim.minimised_objective] - 1;
            self.evaluator.set_limits(self.aim.limits, Some(self.aim.minimised_objective));
        }
        let scoring = 2 * self.model.scoring_work() * self.model.objectives.len() as u64;
        self.report_debt = scoring + std::mem::take(&mut self.evaluator.work);
        self.report_debt
    }
}

impl Anneal for LimitSearch<'_> {
    fn vertex_count(&self) -> usize {
        self.model.graph.vertex_count()
    }

    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        const TRIES: usize = 4;
        let mut total = 0;
        for _ in 0..TRIES {
            self.plan(vertex, random);
            if self.apply(tolerance(temperature, random).into(), random).is_none() {
                self.undo();
            }
            let work =
                80 + 15 * self.lifted.len() as u64 + std::mem::take(&mut self.evaluator.work);
            self.report_debt = self.report_debt.saturating_sub(work);
            let is_due = self.report_debt == 0 && !self.is_done() && self.evaluator.is_met();
            total += work + if is_due { self.report() } else { 0 };
        }
        total
    }

    fn review(&mut self, progress: f32) -> u64 {
        for (index, is_met) in
            self.evaluator.met().enumerate().filter(|&(it, _)| it != self.aim.minimised_objective)
        {
            let emphasis =
                self.emphases[index] * if is_met { EMPHASIS_DECAY } else { EMPHASIS_GROWTH };
            self.emphases[index] = emphasis.clamp(EMPHASIS.start, EMPHASIS.end);
        }
        let is_wanted = self.evaluator.is_met() || (self.aim.reports_all && progress > 0.5);
        20 + if is_wanted && !self.is_done() { self.report() } else { 0 }
    }

    fn is_done(&self) -> bool {
        self.aim.limits[self.aim.minimised_objective] < self.aim.goal
    }
}
