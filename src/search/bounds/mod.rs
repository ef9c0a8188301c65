//! Proven bounds on the best value.

use super::budget::Meter;
use super::instance::Instance;

/// A lower bound, or an upper one for antibandwidth.
pub(super) fn bound(instance: &Instance, _meter: &mut Meter) -> u64 {
    if instance.objective.maximises() && instance.graph.edge_count() > 0 {
        instance.shape.diameter().into()
    } else {
        0
    }
}
