//! Orders with a small total length, the common ground of the problems.

use std::ops::Range;

use super::{JobContext, sample_log_uniform};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::annealing::Schedule;
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::{level::Level, sum, windows};
use crate::search::auto::multilevel::{FEWEST_PASSES, Multilevel, frozen};
use crate::search::auto::starts::axes::Axes;
use crate::search::auto::starts::bins;
use crate::search::auto::starts::levels;
use crate::search::construct::urgency::{self, Weights};

/// First temperatures, in mean loads. The top of the range melts most graphs.
const TEMPERATURE: Range<f32> = 0.07..0.6;
/// Those of each level of the multilevel method, which only loosen its detail: for the total length,
/// for crossings and for cutwidth.
const LEVEL_TEMPERATURE: Range<f32> = 0.06..0.25;
const LEVEL_CROSSINGS_TEMPERATURE: Range<f32> = 0.03..0.1;
const LEVEL_LOAD_TEMPERATURE: Range<f32> = 0.003..0.015;
/// The share of the jobs that coarsen, where they may.
const COARSENING_CHANCE: f64 = 0.85;

/// Edges are long if they average this part of the line, and bins need a few vertices each.
const LONG_EDGE_PART: usize = 7;
const FEWEST_IN_BINS: usize = 8 * BINS;
/// First temperatures for bins, in the root of a vertex's squared weights, and their share of the
/// work.
const BIN_TEMPERATURE: Range<f32> = 1.0..1.5;
const BIN_SHARE: f32 = 0.87;
const BIN_COOLING: f32 = 0.13;
/// Twice as many bins took longer and did no better.
const BINS: usize = 16;
/// The price of a bin of the mean size, in mean weighted degrees. Softer prices let the middle
/// bins run empty.
const CROWDING: f32 = 11.0;

/// Whether a graph of middling size has long edges even along its main axis.
pub(super) fn has_long_edges(
    graph: &Adjacency,
    axes: &Axes,
    cyclic: bool,
    meter: &mut Meter,
) -> bool {
    (FEWEST_IN_BINS..windows::SHORTEST_ORDER).contains(&graph.vertex_count()) && {
        let line = Order::new(axes.order(graph, false, false, meter), cyclic);
        LONG_EDGE_PART * line.mean_length(graph) >= line.len()
    }
}

impl JobContext<'_> {
    /// An order by main axes, by breadth-first levels, or by the greedy frontier.
    fn rough_order(&self, cyclic: bool, index: usize, meter: &mut Meter) -> Vec<u32> {
        let graph = &*self.graph;
        match index % 8 {
            3 => levels::order(graph, &self.axes.components, &mut meter.random),
            5 | 7 => {
                let weights =
                    Weights { placed: 1 + meter.random.below(3), unplaced: meter.random.below(2) };
                urgency::order(
                    graph,
                    meter.random.below(graph.vertex_count()) as u32,
                    weights,
                    meter,
                )
            }
            kind => {
                let askew = index > 2 && meter.random.coin();
                let line = self.axes.order(graph, false, askew, meter);
                let ring =
                    (cyclic && kind % 2 == 0).then(|| self.axes.order(graph, true, askew, meter));
                let length = |order: &[u32]| {
                    evaluate::total_length(
                        graph,
                        &Embedding::from_order(&self.model.topology, order),
                    )
                };
                ring.filter(|ring| length(ring) < 2 * length(&line)).unwrap_or(line)
            }
        }
    }

    pub(in crate::search::auto) fn level(&self) -> Level<'_> {
        Level::finest(&self.graph, &self.weights)
    }

    /// The multilevel method for an objective, at a temperature of its own.
    pub(super) fn multilevel(
        &self,
        objective: Objective,
        cyclic: bool,
        meter: &mut Meter,
    ) -> Multilevel {
        let temperatures = match objective {
            Objective::Crossings => LEVEL_CROSSINGS_TEMPERATURE,
            Objective::Cutwidth => LEVEL_LOAD_TEMPERATURE,
            _ => LEVEL_TEMPERATURE,
        };
        Multilevel {
            objective,
            cyclic,
            temperature: sample_log_uniform(temperatures, meter),
            goal: if objective == self.model.objective() && self.is_line() { self.goal } else { 0 },
            unit: if self.graph.is_weighted() { self.unit } else { 1.0 },
            shortens_first: false,
        }
    }

    /// An order with short edges, whatever the constraints. The first two jobs, by `index`, anneal a
    /// rough order, which is all that a ring or a mesh needs.
    pub(super) fn short_order(
        &self,
        cyclic: bool,
        index: usize,
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let level = self.level();
        let can_coarsen = index > 1 && work >= FEWEST_PASSES * level.pass_work();
        if can_coarsen && (self.is_large || meter.random.unit() < COARSENING_CHANCE) {
            let is_own = self.has_levels() && (self.is_large || meter.random.coin());
            let objective = if is_own { self.model.objective() } else { Objective::BandwidthSum };
            let shortens_first = objective == Objective::Cutwidth && index.is_multiple_of(2);
            let method = Multilevel { shortens_first, ..self.multilevel(objective, cyclic, meter) };
            return method.solve(level, work, meter).order;
        }
        let line = Order::new(self.rough_order(cyclic, index, meter), cyclic);
        let temperature = sample_log_uniform(TEMPERATURE, meter);
        let method =
            Multilevel { temperature, ..self.multilevel(Objective::BandwidthSum, cyclic, meter) };
        method.refine(level, line, work, meter).order
    }

    /// A short order from nothing, for a graph with long edges.
    pub(super) fn by_bins(&self, cyclic: bool, work: u64, meter: &mut Meter) -> Vec<u32> {
        let (graph, until) = (&*self.graph, meter.spent() + work);
        let count = graph.vertex_count() as f32;
        let squares: f32 = self.weights.iter().map(|&weight| weight as f32 * weight as f32).sum();
        let hot = sample_log_uniform(BIN_TEMPERATURE, meter) * (squares / count).sqrt();
        let own = (work as f32 * BIN_SHARE) as u64;
        let degree = self.weights.iter().map(|&weight| weight as f32).sum::<f32>() / count;
        let prices = (|gap| gap as f32, CROWDING * degree);
        let schedule = Schedule { hot, cold: BIN_COOLING * hot, work: own };
        let order = bins::order::<BINS>((graph, &self.weights), cyclic, prices, schedule, meter);
        // Sifting goes on from half the temperature that the bins reached, in slots now.
        let hot = schedule.cold / 2.0 * count / BINS as f32;
        let work = until.saturating_sub(meter.spent());
        let schedule = Schedule { hot, cold: frozen(0.0, self.unit), work };
        sum::anneal(self.level(), None, Order::new(order, cyclic), (schedule, 0), meter)
    }

    /// A short order of another graph, which is connected and has no weights.
    pub(super) fn order_of_part(
        &self,
        graph: &Adjacency,
        cyclic: bool,
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let axes = Axes::new(graph, meter);
        let order = axes.order(graph, cyclic, false, meter);
        let (temperature, goal) =
            (sample_log_uniform(TEMPERATURE, meter), graph.edge_count() as u64);
        let method = Multilevel {
            objective: Objective::BandwidthSum,
            cyclic,
            temperature,
            goal,
            unit: 1.0,
            shortens_first: false,
        };
        let weights = vec![1; 2 * graph.edge_count()];
        method.refine(Level::finest(graph, &weights), Order::new(order, cyclic), work, meter).order
    }
}
