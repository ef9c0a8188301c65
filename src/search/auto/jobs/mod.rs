//! How each problem combines the shared starts and moves into a *job*: one short search.
//!
//! Every problem but antibandwidth wants short edges above all, so it begins from an embedding
//! with a small total length and only then anneals its own objective. No one temperature suits
//! every graph, so each job draws its own from a range and the tournament keeps what works.

mod build;
mod improve;
mod shorten;
mod squeeze;

use super::moves::guard::Guard;
use super::moves::heat::between;
use super::starts::axes::Axes;
use crate::problem::Shape;
use crate::search::budget::Meter;
use crate::search::instance::Instance;

/// The share of the whole budget that settling the axes may take.
const SETTLING_SHARE: f32 = 0.05;

/// What all the jobs on one instance share.
pub(super) struct Workshop<'a> {
    pub(super) instance: &'a Instance,
    /// A proven bound; a job that reaches it stops.
    pub(super) goal: u64,
    axes: Axes,
    unit_weights: Vec<i32>,
    guard: Option<Guard>,
}

impl<'a> Workshop<'a> {
    pub(super) fn new(instance: &'a Instance, goal: u64, meter: &mut Meter) -> Self {
        let graph = &instance.graph;
        let (axes, unit_weights) = (Axes::new(graph, meter), vec![1; 2 * graph.edge_count()]);
        let mut workshop = Self { instance, goal, axes, unit_weights, guard: Guard::new(instance) };
        if workshop.is_grid() && !instance.objective.maximises() {
            workshop.axes.settle(graph, share(meter, SETTLING_SHARE), meter);
        }
        workshop
    }

    fn is_cyclic(&self) -> bool {
        matches!(self.instance.shape, Shape::Cycle(_))
    }

    fn is_grid(&self) -> bool {
        matches!(self.instance.shape, Shape::Grid { .. })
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
