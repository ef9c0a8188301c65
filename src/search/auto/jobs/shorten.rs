//! Orders with a small total length, the common ground of the problems.

use super::{JobContext, sample_log_uniform};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::annealing::{Anneal, Schedule};
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::sum::SumSearch;
use crate::search::auto::moves::windows;
use crate::search::auto::starts::axes::Axes;
use crate::search::auto::starts::bins;
use crate::search::auto::starts::coarsen::Coarse;
use crate::search::auto::starts::levels;
use crate::search::construct::urgency::{self, Weights};

/// First temperatures, in mean loads. The top of the range melts most graphs.
const TEMPERATURE: [f32; 2] = [0.07, 0.6];
/// The share of the jobs that coarsen, where they may.
const COARSENING_CHANCE: f64 = 0.85;
/// A graph this small is annealed from a melt, and not coarsened further.
const COARSEST: usize = 16;
/// How often a good order is halved at most, before it is annealed again.
const MOST_LEVELS_AGAIN: usize = 4;

/// Edges are long if they average this part of the line, and bins need a few vertices each.
const LONG_EDGE_PART: usize = 7;
const FEWEST_IN_BINS: usize = 8 * BINS;
/// First temperatures for bins, in the root of a vertex's squared weights, and their share of the
/// work.
const BIN_TEMPERATURE: [f32; 2] = [1.2, 2.0];
const BIN_SHARE: f32 = 0.8;
const BIN_COOLING: f32 = 0.1;
/// Twice as many bins took longer and did no better.
const BINS: usize = 16;
/// The price of a bin of the mean size, in mean weighted degrees. Softer prices let the middle
/// bins run empty.
const CROWDING: f32 = 16.0;

/// The last temperature for a total length. Below a 200th of the first little is gained.
pub(super) fn frozen(hot: f32, unit: f32) -> f32 {
    (hot / 200.0).max(0.2 * unit)
}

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

/// What the levels of one coarsening have in common.
#[derive(Clone, Copy)]
struct Levels {
    cyclic: bool,
    /// A level of at most so many vertices is not coarsened further.
    coarsest: usize,
    /// Whether the coarsest level forgets the order that it is given.
    melts: bool,
    temperature: f32,
    /// The vertices of the finest level, the total length at which it stops, and its unit of
    /// weight.
    finest: usize,
    goal: u64,
    unit: f32,
}

impl JobContext<'_> {
    /// An order by main axes, by breadth-first levels, or by the greedy frontier.
    pub(super) fn rough_order(&self, cyclic: bool, index: usize, meter: &mut Meter) -> Vec<u32> {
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

    /// Anneals an order's total length, whatever the constraints.
    pub(super) fn shorten(
        &self,
        order: Vec<u32>,
        cyclic: bool,
        may_coarsen: bool,
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        if work == 0 {
            return order;
        }
        let coarsens = may_coarsen && meter.random.unit() < COARSENING_CHANCE;
        let is_objective = self.model.objective() == Objective::BandwidthSum && self.is_line();
        let goal = if is_objective { self.goal } else { 0 };
        let unit = if self.graph.is_weighted() { self.unit } else { 1.0 };
        let levels = Levels {
            cyclic,
            coarsest: if coarsens { COARSEST } else { usize::MAX },
            melts: coarsens,
            temperature: sample_log_uniform(TEMPERATURE, meter),
            finest: order.len(),
            goal,
            unit,
        };
        self.anneal_levels(levels, &self.graph, &self.weights, order, work, meter)
    }

    /// Anneals a good order again from a few levels up, where a move carries a clump of vertices.
    pub(super) fn shorten_again(&self, order: Vec<u32>, meter: &mut Meter) -> Vec<u32> {
        let levels = Levels {
            cyclic: self.is_cyclic(),
            coarsest: (order.len() >> (1 + meter.random.below(MOST_LEVELS_AGAIN))).max(COARSEST),
            melts: false,
            temperature: sample_log_uniform(TEMPERATURE, meter),
            finest: order.len(),
            goal: self.goal,
            unit: self.unit,
        };
        self.anneal_levels(levels, &self.graph, &self.weights, order, meter.left(), meter)
    }

    /// A short order from nothing, for a graph with long edges.
    pub(super) fn by_bins(&self, cyclic: bool, work: u64, meter: &mut Meter) -> Vec<u32> {
        let (graph, until) = (&*self.graph, meter.spent() + work);
        let count = graph.vertex_count() as f32;
        let squares: f32 = self.weights.iter().map(|&it| it as f32 * it as f32).sum();
        let hot = sample_log_uniform(BIN_TEMPERATURE, meter) * (squares / count).sqrt();
        let own = (work as f32 * BIN_SHARE) as u64;
        let degree = self.weights.iter().map(|&it| it as f32).sum::<f32>() / count;
        let prices = (|gap| gap as f32, CROWDING * degree);
        let schedule = Schedule { hot, cold: BIN_COOLING * hot, work: own };
        let order = bins::order::<BINS>((graph, &self.weights), cyclic, prices, schedule, meter);
        let mut sum = SumSearch::new(graph, &self.weights, None, Order::new(order, cyclic), 0);
        // Sifting goes on from half the temperature that the bins reached, in slots now.
        let hot = schedule.cold / 2.0 * count / BINS as f32;
        let work = until.saturating_sub(meter.spent());
        sum.anneal(Schedule { hot, cold: frozen(0.0, self.unit), work }, meter);
        sum.into_best()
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
        let levels = Levels {
            cyclic,
            coarsest: usize::MAX,
            melts: false,
            temperature,
            finest: order.len(),
            goal,
            unit: 1.0,
        };
        self.anneal_levels(levels, graph, &vec![1; 2 * graph.edge_count()], order, work, meter)
    }

    /// Gives half the work to the coarser levels, and then anneals this one.
    fn anneal_levels(
        &self,
        levels: Levels,
        graph: &Adjacency,
        weights: &[i32],
        mut order: Vec<u32>,
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let (until, count) = (meter.spent() + work, order.len());
        let mut temperature = if levels.melts { 1.0 } else { levels.temperature };
        if count > levels.coarsest && !meter.is_exhausted() {
            let coarse = Coarse::new(graph, weights, &mut meter.random);
            meter.spend((100 * count + 30 * weights.len()) as u64);
            if 4 * coarse.graph.vertex_count() < 3 * count {
                let shorter = self.anneal_levels(
                    levels,
                    &coarse.graph,
                    &coarse.weights,
                    coarse.shrink(&order),
                    work / 2,
                    meter,
                );
                (order, temperature) = (coarse.expand(&shorter), levels.temperature);
            }
        }
        let is_finest = count == levels.finest;
        let line = Order::new(order, levels.cyclic);
        let goal = if is_finest { levels.goal } else { 0 };
        let left = until.saturating_sub(meter.spent());
        // The next level undoes the fine detail of a coarse one, so that is not worked out.
        let cold = |hot: f32| if is_finest { frozen(hot, levels.unit) } else { hot / 5.0 };
        if count >= windows::SHORTEST_ORDER {
            let weight: i64 = weights.iter().map(|&weight| i64::from(weight)).sum();
            let hot =
                temperature * (weight / 2) as f32 * line.mean_length(graph) as f32 / count as f32;
            return in_windows((graph, weights), &line, |_| [hot, cold(hot)], left, meter);
        }
        let mut sum = SumSearch::new(graph, weights, None, line, goal);
        let hot = temperature * sum.mean_load();
        sum.anneal(Schedule { hot, cold: cold(hot), work: left }, meter);
        sum.into_best()
    }
}

/// Anneals the total length of a long order. Each window asks for its first and last temperature.
pub(super) fn in_windows(
    graph: (&Adjacency, &[i32]),
    line: &Order,
    temperatures: impl Fn(&mut Meter) -> [f32; 2] + Sync,
    work: u64,
    meter: &mut Meter,
) -> Vec<u32> {
    windows::anneal(graph, line, work, meter, |window, line, meter| {
        let mut sum = SumSearch::new(&window.graph, &window.weights, None, line, 0);
        let [hot, cold] = temperatures(meter);
        sum.anneal(Schedule { hot, cold, work: meter.left() }, meter);
        sum.into_best()
    })
}
