//! How each problem combines the shared starts and moves into a *job*: one short search.
//!
//! Every problem but antibandwidth wants short edges above all, so it begins from an embedding
//! with a small total length and only then anneals its own objective. No one temperature suits
//! every graph, so each job draws its own from a range and the tournament keeps what works.

mod build;
mod improve;
mod limit;
mod place;
mod scatter;
mod shorten;

use std::borrow::Cow;

use super::moves::windows;
use super::starts::axes::Axes;
use super::starts::factors::{self, Factor};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Objective;
use crate::search::annealing::sample_log_uniform;
use crate::search::constraints::MoveFilter;
use crate::search::model::Model;

/// The share of the whole budget that settling the axes may take.
const SETTLING_SHARE: f32 = 0.05;
/// The share of a job that goes to its start, before its own objective takes over.
const START_SHARE: f32 = 0.4;
/// The share that goes to an order which is only the makings of a start.
const SKETCH_SHARE: f32 = 0.1;
/// The work that ordering a group of factors gets for each of its edges, at most.
const FACTOR_WORK: u64 = 100_000;
/// A graph is large if it has at least these vertices, and the budget fewer than these sweeps.
const LARGE_VERTICES: usize = 1000;
const LARGE_SWEEPS: u64 = 3200;

/// What all the jobs on one model share.
pub(super) struct JobContext<'a> {
    pub(super) model: &'a Model,
    /// A proven bound; a job that reaches it stops.
    pub(super) goal: u64,
    /// The edges that starts keep short: the model's, or for seating those between friends.
    graph: Cow<'a, Adjacency>,
    /// By half-edge of that graph.
    weights: Vec<i32>,
    axes: Axes,
    /// Of the graph, if it is a product and the host has axes.
    factors: Vec<Factor>,
    /// See [`Model::unit`].
    unit: f32,
    filter: Option<MoveFilter>,
    /// Whether short orders on a line come from bins.
    pub(super) has_long_edges: bool,
    /// Whether starts for antibandwidth come from bins, which need a value to beat.
    pub(super) scatters_in_bins: bool,
    /// Whether the graph is too large for many jobs, so that a few of the multilevel method get the work.
    pub(super) is_large: bool,
}

impl<'a> JobContext<'a> {
    pub(super) fn new(model: &'a Model, goal: u64, meter: &mut Meter) -> Self {
        let graph = if model.objective().reads_signs() {
            Cow::Owned(friends(&model.graph))
        } else {
            Cow::Borrowed(&model.graph)
        };
        let weights = (0..2 * graph.edge_count()).map(|half| graph.weight(half) as i32).collect();
        let (mut axes, mut factors) = (Axes::new(&graph, meter), Vec::new());
        let sides = model.topology.axes().len();
        if sides > 1 && !model.objective().maximises() {
            axes.settle(&graph, share(meter, SETTLING_SHARE), meter);
        }
        if sides > 0 && !model.objective().maximises() {
            factors = factors::factors(&graph, meter);
        }
        let (unit, filter) = (model.unit(), MoveFilter::new(model));
        let has_long_edges = sides == 1
            && !matches!(model.objective(), Objective::Bandwidth | Objective::Antibandwidth)
            && shorten::has_long_edges(&graph, &axes, model.topology.is_cycle(), meter);
        let scatters_in_bins = scatter::suits_bins(model);
        let mut context = Self {
            model,
            goal,
            graph,
            weights,
            axes,
            factors,
            unit,
            filter,
            has_long_edges,
            scatters_in_bins,
            is_large: false,
        };
        let count = model.graph.vertex_count();
        let has_few_sweeps =
            count >= LARGE_VERTICES && meter.left() / model.sweep_work() < LARGE_SWEEPS;
        context.is_large = context.has_levels()
            && !has_long_edges
            && (count >= windows::SHORTEST_ORDER || has_few_sweeps);
        context
    }

    /// Whether the multilevel method can serve the objective itself.
    fn has_levels(&self) -> bool {
        use Objective::{BandwidthSum, Crossings, Cutwidth};
        matches!(self.model.objective(), BandwidthSum | Crossings | Cutwidth)
            && self.is_line()
            && self.filter.is_none()
    }

    fn is_cyclic(&self) -> bool {
        self.model.topology.is_cycle()
    }

    fn is_line(&self) -> bool {
        self.model.topology.is_line()
    }
}

/// Without weights.
fn friends(graph: &Adjacency) -> Adjacency {
    let are_friends =
        |&(a, b): &(u32, u32)| graph.half_edge(a, b).is_some_and(|half| graph.sign(half) > 0);
    Adjacency::new(graph.vertex_count(), graph.edges().filter(are_friends))
}

/// A share of the work that a job has left.
fn share(meter: &Meter, share: f32) -> u64 {
    (meter.left() as f64 * f64::from(share)) as u64
}
