//! How each problem combines the shared starts and moves into a *job*: one short search.
//!
//! Every problem but antibandwidth wants short edges above all, so it begins from an embedding
//! with a small total length and only then anneals its own objective. No one temperature suits
//! every graph, so each job draws its own from a range and the tournament keeps what works.

mod build;
mod improve;
mod limit;
mod shorten;

use super::moves::anneal::between;
use super::starts::axes::Axes;
use crate::search::budget::Meter;
use crate::search::constraints::MoveFilter;
use crate::search::model::Model;

/// The share of the whole budget that settling the axes may take.
const SETTLING_SHARE: f32 = 0.05;

/// What all the jobs on one model share.
pub(super) struct JobContext<'a> {
    pub(super) model: &'a Model,
    /// A proven bound; a job that reaches it stops.
    pub(super) goal: u64,
    axes: Axes,
    unit_weights: Vec<i32>,
    filter: Option<MoveFilter>,
}

impl<'a> JobContext<'a> {
    pub(super) fn new(model: &'a Model, goal: u64, meter: &mut Meter) -> Self {
        let graph = &model.graph;
        let (axes, unit_weights) = (Axes::new(graph, meter), vec![1; 2 * graph.edge_count()]);
        let mut context = Self { model, goal, axes, unit_weights, filter: MoveFilter::new(model) };
        if context.is_grid() && !model.objective().maximises() {
            context.axes.settle(graph, share(meter, SETTLING_SHARE), meter);
        }
        context
    }

    fn is_cyclic(&self) -> bool {
        self.model.topology.is_cycle()
    }

    fn is_grid(&self) -> bool {
        !self.model.topology.is_line()
    }
}

/// A share of the work that a job has left.
fn share(meter: &Meter, share: f32) -> u64 {
    (meter.left() as f64 * f64::from(share)) as u64
}

/// A random figure in a range, on a logarithmic scale.
fn draw([low, high]: [f32; 2], meter: &mut Meter) -> f32 {
    between(low, high, meter.random.unit() as f32)
}
