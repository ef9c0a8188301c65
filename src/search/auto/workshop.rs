//! How each problem combines the shared starts and moves into a *job*: one short search.
//!
//! Every problem but antibandwidth wants short edges above all, so it begins from an embedding
//! with a small total length and only then anneals its own objective.

use super::knob;
use super::moves::board::{self, Plan};
use super::moves::crossings::Crossings;
use super::moves::guard::Guard;
use super::moves::heat::{Anneal, Schedule, between};
use super::moves::line::Line;
use super::moves::loads::{Aim, Loads};
use super::moves::penalty::Penalty;
use super::moves::regroup::regroup;
use super::moves::sum::Sum;
use super::starts::axes::Axes;
use super::starts::coarsen::Coarse;
use super::starts::spread::{Patch, View, spread};
use super::starts::{classes, levels, springs};
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Shape, evaluate};
use crate::search::budget::Meter;
use crate::search::instance::Instance;
use crate::search::obey::obey;

/// What all the jobs on one instance share.
pub(super) struct Workshop<'a> {
    pub(super) instance: &'a Instance,
    /// A proven bound; a job that reaches it stops.
    pub(super) goal: u64,
    axes: Axes,
    unit_weights: Vec<i32>,
    guard: Option<Guard>,
}

/// A share of the work that a job has left.
fn share(meter: &Meter, share: f32) -> u64 {
    (meter.left() as f64 * f64::from(share)) as u64
}

/// A random figure in a range, on a logarithmic scale.
fn draw((low, high): (f32, f32), meter: &mut Meter) -> f32 {
    between(low, high, meter.random.unit() as f32)
}

impl<'a> Workshop<'a> {
    pub(super) fn new(instance: &'a Instance, goal: u64, meter: &mut Meter) -> Self {
        let graph = &instance.graph;
        let (mut axes, unit_weights) = (Axes::new(graph, meter), vec![1; 2 * graph.edge_count()]);
if matches!(instance.shape, Shape::Grid { .. }) && !instance.objective.maximises() {
axes.settle(graph, share(meter, 0.05), meter);
}
        Self { instance, goal, axes, unit_weights, guard: Guard::new(instance) }
    }

    /// Builds an embedding from nothing; `None` if the rules could not be met. The first jobs,
    /// by `index`, take the most promising starts. `record` is the best value so far.
    pub(super) fn build(
        &self,
        index: usize,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let Instance { graph, shape, objective, .. } = self.instance;
        let is_sum = *objective == Objective::BandwidthSum && self.guard.is_none();
        let start = match (*objective, *shape) {
            (Objective::Antibandwidth, _) => self.scatter(index, record, meter),
            (_, Shape::Grid { rows, columns }) => {
                let grid = (rows as usize, columns as usize);
                if index % 3 == 2 {
                    let order = self.short_order(false, index / 3, share(meter, 0.1), meter);
                    Patch::new(grid, order.len(), 1.0).snake(&order, &mut meter.random)
                } else {
                    let view = match index % 6 { 0 => View::Settled, 4 => View::Askew, _ => View::Plain };
spread(graph, &self.axes, grid, view, share(meter, 0.15), meter)
                }
            }
            (Objective::Bandwidth, _) => {
let work = if meter.random.unit() < f64::from(knob("raw", 0.5)) { 0 } else { share(meter, 0.15) };
let order = self.short_order(self.is_cyclic(), index, work, meter);
let order = springs::relax(graph, Line::new(order, self.is_cyclic()), share(meter, knob("spr", 0.4)), meter);
Embedding::from_order(*shape, &order)
}
_ => {
 let work = share(meter, if is_sum { 1.0 } else { knob("sumshare", 0.4) });
                let order = self.short_order(self.is_cyclic(), index, work, meter);
                Embedding::from_order(*shape, &order)
            }
        };
        Some(self.improve(obey(self.instance, start, &mut meter.random)?, record, true, meter))
    }

    fn is_cyclic(&self) -> bool {
        matches!(self.instance.shape, Shape::Cycle(_))
    }

    /// An order with a small total length, which need not keep the rules.
    fn short_order(&self, cyclic: bool, index: usize, work: u64, meter: &mut Meter) -> Vec<u32> {
        let graph = &self.instance.graph;
        let kind = match knob("kind", -1.0) {
            k if k >= 0.0 => k as usize,
            _ => index % 8,
        };
        let order = match kind {
            3 | 6 => levels::order(graph, &self.axes.components, &mut meter.random),
            _ => self.axes.order(
                graph,
                cyclic && kind % 2 == 0,
                index > 2 && meter.random.coin(),
                meter,
            ),
        };
        let coarsen = work > 0 && index > 1 && meter.random.unit() < f64::from(knob("coarse", 0.7));
        let heat = draw((knob("h0", 0.05), knob("h1", 0.5)), meter);
        self.shorten(graph, &self.unit_weights, order, (cyclic, coarsen, heat), work, meter)
    }

    /// Anneals the total length, after doing so on ever coarser graphs if `coarsen`.
    fn shorten(
        &self,
        graph: &Adjacency,
        weights: &[i32],
        mut order: Vec<u32>,
        (cyclic, coarsen, mut heat): (bool, bool, f32),
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let until = meter.spent() + work;
        let is_finest = order.len() == self.instance.graph.vertex_count();
        if coarsen && order.len() > knob("coarsest", 16.0) as usize && !meter.is_exhausted() {
            let coarse = Coarse::new(graph, weights, &mut meter.random);
            meter.spend((100 * order.len() + 30 * weights.len()) as u64);
            if 4 * coarse.graph.vertex_count() < 3 * order.len() {
                let work = (work as f32 * knob("cshare", 0.5)) as u64;
                let shorter = self.shorten(
                    &coarse.graph,
                    &coarse.weights,
                    coarse.shrink(&order),
                    (cyclic, true, heat),
                    work,
                    meter,
                );
                order = coarse.expand(&shorter);
                heat *= knob("hup", 1.0);
            } else {
                heat = 1.0
            }
        } else if coarsen {
            heat = 1.0
        }
        let goal = if is_finest && self.instance.objective == Objective::BandwidthSum {
            self.goal
        } else {
            0
        };
        let mut sum = Sum::new(graph, weights, None, Line::new(order, cyclic), goal);
        let hot = heat * sum.mean_load();
        let cold = if is_finest {
            knob("cold", 0.2).max(hot * knob("crel", 0.01))
        } else {
            hot * knob("ccold", 0.2)
        };
        sum.anneal(Schedule { hot, cold, work: until.saturating_sub(meter.spent()) }, meter);
        sum.into_best()
    }

    /// An embedding with long edges.
    fn scatter(&self, index: usize, record: Option<u64>, meter: &mut Meter) -> Embedding {
        let Instance { graph, shape, .. } = self.instance;
        let count = graph.vertex_count();
        let short =
            self.short_order(self.is_cyclic() && index % 2 == 0, index, share(meter, 0.05), meter);
        let reach = if self.is_cyclic() { count } else { count - 1 } as u64;
        let fewest = match shape {
            Shape::Grid { .. } => 2,
            _ => (reach / self.goal.max(1)).max(2) as usize,
        };
        let colours = match record {
    Some(record) => (count / (record as usize + 1) + [1, 0, 1, 2][index % 4] - 1).max(fewest),
    None => fewest + index / 2 % 4,
};
let order = classes::order(graph, &short, colours.min(256), share(meter, 0.3), meter);
        let mut embedding = Embedding::from_order(*shape, &order);
        let room = shape.slot_count() as u64;
        embedding
            .slots
            .iter_mut()
            .for_each(|slot| *slot = (u64::from(*slot) * room / count as u64) as u32);
        embedding
    }

    /// Reheats an embedding that keeps the rules, and anneals the objective.
    pub(super) fn improve(
        &self,
        mut start: Embedding,
        record: Option<u64>,
        fresh: bool,
        meter: &mut Meter,
    ) -> Embedding {
        let Instance { graph, shape, objective, .. } = self.instance;
        let (guard, is_grid) = (self.guard.as_ref(), matches!(shape, Shape::Grid { .. }));
        if guard.is_some() && !is_grid {
            start = regroup(self.instance, start, share(meter, 0.4), meter);
        }
        let value = self.instance.value(&start);
        meter.spend(self.instance.scoring_work());
        if value == self.goal || meter.is_exhausted() {
            return start;
        }
        let per_vertex = value as f32 / graph.vertex_count() as f32;
        let line = || Line::new(start.order(), self.is_cyclic());
        match objective {
            Objective::BandwidthSum if is_grid => {
                let hot = draw((knob("g0", 0.1), knob("g1", 0.5)), meter) * per_vertex;
                let schedule = Schedule { hot, cold: 0.15, work: meter.left() };
                let [best, _] = board::anneal(
                    graph,
                    guard,
                    &start,
                    Plan { penalty: Penalty::Length, schedule, squeeze: None, goal: self.goal },
                    meter,
                );
                best
            }
            Objective::BandwidthSum => {
                let mut sum = Sum::new(graph, &self.unit_weights, guard, line(), self.goal);
                let hot = draw((knob("r0", 0.03), knob("r1", 0.3)), meter) * per_vertex;
                sum.anneal(
                    Schedule {
                        hot,
                        cold: knob("cold", 0.2).max(hot * knob("crel", 0.01)),
                        work: meter.left(),
                    },
                    meter,
                );
                Embedding::from_order(*shape, &sum.into_best())
            }
            Objective::Crossings => {
                let mut crossings = Crossings::<false>::new(graph, guard, line(), value, self.goal);
                let hot = draw((knob("x0", 0.1), knob("x1", 0.6)), meter) * (per_vertex + 1.0);
                crossings
                    .anneal(Schedule { hot, cold: knob("xcold", 0.2), work: meter.left() }, meter);
                Embedding::from_order(*shape, &crossings.into_best())
            }
            Objective::Cutwidth => {
                let top = record.map_or(value, |record| record.min(value)) as f32;
                let soft = draw((knob("s0", 0.05), knob("s1", 0.2)), meter) * top;
                let softness = (soft.max(1.0), (knob("send", 0.01) * top).max(knob("smin", 0.7)));
                let mut loads =
                    Loads::new(graph, guard, start, Aim::Lower { softness, goal: self.goal });
                let hot = draw((knob("c0", 0.01), knob("c1", 0.1)), meter) * top;
                loads
                    .anneal(Schedule { hot, cold: knob("ccool", 0.05), work: meter.left() }, meter);
                loads.into_best()
            }
            Objective::Bandwidth | Objective::Antibandwidth => {
                self.squeeze(start, value, record, fresh, meter)
            }
        }
    }

    /// Anneals the overshoot of an ambitious limit, and then tightens the limit step by step.
    fn squeeze(
        &self,
        start: Embedding,
        value: u64,
        record: Option<u64>,
        fresh: bool,
        meter: &mut Meter,
    ) -> Embedding {
        let Instance { graph, objective, shape, .. } = self.instance;
        let guard = self.guard.as_ref();
        let mut current = start.clone();
        let is_grid = matches!(shape, Shape::Grid { .. });
        let mean = evaluate::total_length(graph, &start) as f32 / graph.edge_count() as f32;
        if fresh && is_grid && !objective.maximises() {
            let hot = draw((knob("q0", 0.3), knob("q1", 3.0)), meter) * mean * mean;
            let schedule =
                Schedule { hot, cold: hot * 0.2, work: share(meter, knob("qshare", 0.4)) };
            [current, _] = board::anneal(
                graph,
                guard,
                &start,
                Plan { penalty: Penalty::Square, schedule, squeeze: None, goal: 0 },
                meter,
            );
        }
        // Limits are costs here, so that less is better for both objectives.
        let (own, goal) = (objective.cost(value) as f32, objective.cost(self.goal) as f32);
        let reach = draw((knob("a0", 0.005), knob("a1", 0.05)), meter);
        let (first, last) = match record {
            Some(record) => {
                let record = objective.cost(record) as f32;
                (record - 1.0 - reach * record.abs(), record + knob("back", 0.05) * record.abs())
            }
            None if objective.maximises() => (goal, own.min(goal / 3.0)),
            None => (mean, own),
        };
        let limits = [first, last].map(|limit| limit.clamp(goal, own - 1.0).round().abs() as u32);
        let penalty = if objective.maximises() { Penalty::Below(limits[0]) } else { Penalty::Above(limits[0]) };
        let mut best = start; let fresh = fresh && !objective.maximises();
        let better = |a, b| std::cmp::min_by_key(a, b, |embedding| objective.cost(self.instance.value(embedding)));
        if fresh || meter.random.unit() < f64::from(knob("reheat", 0.7)) {
            let hot = 16.0 * draw((knob("b0", 0.1), knob("b1", 0.4)), meter) * libm::powf(limits[0] as f32, knob("pow", 0.4));
            let schedule = Schedule { hot, cold: (16.0 * knob("bcold", 0.2)).max(hot * knob("brel", 0.0)), work: share(meter, knob("bshare", 0.6)) };
            let [found, last] = board::anneal(graph, guard, &current, Plan { penalty, schedule, squeeze: None, goal: self.goal }, meter);
            (best, current) = (better(found, best), last);
        }
        let heat = 16.0 * draw((knob("w0", 0.15), knob("w1", 0.3)), meter);
        let schedule = Schedule { hot: heat * knob("wh", 1.0), cold: heat, work: meter.left() };
        let [found, _] = board::anneal(graph, guard, &current, Plan { penalty, schedule, squeeze: Some(limits), goal: self.goal }, meter);
        better(found, best)
    }
}
