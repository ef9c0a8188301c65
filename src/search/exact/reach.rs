//! A guess at the work that a proof takes.

use crate::problem::{Objective, Shape};
use crate::search::instance::Instance;

/// Whether a proof is likely within the allowance, given an optimal embedding to start from.
pub(in crate::search) fn is_worth_trying(instance: &Instance, allowance: u64) -> bool {
    let vertices = instance.graph.vertex_count() as f64;
    let doublings = match (instance.objective, instance.shape) {
        (Objective::BandwidthSum, Shape::Grid { .. }) => 6.0 + 1.5 * vertices,
        (Objective::BandwidthSum, _) => 8.0 + 0.75 * vertices,
        _ => 10.0 + 0.5 * vertices,
    };
    doublings <= libm::log2(allowance as f64)
}
