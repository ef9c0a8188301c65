//! Proven bounds on the best value.
//!
//! Each objective has a basic part, which is near-linear and always runs, and dearer parts that
//! stop with the meter. All arithmetic that a proof rests on is done in integers.

mod antibandwidth;
mod bandwidth;
mod branches;
mod capacity;
mod cliques;
mod cores;
mod crossings;
mod cuts;
mod cutwidth;
mod general;
mod layers;
mod patches;
mod sum;
#[cfg(test)]
mod tests;

use super::blocks::{blocks, outer_cycle};
use super::model::Model;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Objective;
use capacity::Capacity;

/// The work of the basic part for each vertex and each edge.
const BASIC_WORK: u64 = 300;

/// A lower bound, or an upper one for antibandwidth. It holds whatever the model's constraints.
pub(super) fn bound(model: &Model, meter: &mut Meter) -> u64 {
    let (graph, objective) = (&model.graph, model.objective());
    if graph.edge_count() == 0 {
        return 0;
    }
    meter.spend(BASIC_WORK * (graph.vertex_count() + graph.edge_count()) as u64);
    if model.is_classic() {
        return unweighted(model, meter);
    } else if !model.is_classic_but_for_weights() {
        return general::bound(model);
    }
    // No value is less than with every weight at the lightest, or more than at the heaviest.
    let weights = graph.weighted_edges().map(|(.., weight)| weight);
    let weight = if objective.maximises() { weights.max() } else { weights.min() };
    let scaled = unweighted(model, meter) * weight.unwrap_or(1).pow(objective.weight_power());
    std::cmp::max_by_key(scaled, general::bound(model), |&bound| objective.cost(bound))
}

/// A bound that takes no look at the graph.
pub(super) fn trivial(model: &Model) -> u64 {
    let heaviest = || model.graph.weights.iter().max().map_or(1, |&weight| weight as u64);
    if model.objective().maximises() {
        u64::from(model.topology.diameter()) * heaviest()
    } else {
        0
    }
}

/// For a classic model, whatever its weights are.
fn unweighted(model: &Model, meter: &mut Meter) -> u64 {
    let graph = &model.graph;
    let capacity = || Capacity::new(&model.topology, graph.vertex_count());
    match model.objective() {
        Objective::Crossings => crossings::bound(graph, meter),
        Objective::BandwidthSum => sum::bound(graph, &capacity(), meter),
        Objective::Bandwidth => bandwidth::bound(graph, &capacity(), meter),
        Objective::Antibandwidth => antibandwidth::bound(graph, &capacity(), meter),
        Objective::Cutwidth => cutwidth::bound(graph, &capacity(), meter),
        _ => 0,
    }
}

/// A number from `start` on that passes the test, and is `start` or follows one that fails.
///
/// That is the least one if the test is monotone; the bounds do not rely on that.
fn first_passing(start: u64, mut passes: impl FnMut(u64) -> bool) -> u64 {
    let (mut low, mut high) = (start, start);
    while !passes(high) {
        (low, high) = (high + 1, 2 * high - start + 1);
    }
    while low < high {
        let middle = low.midpoint(high);
        if passes(middle) { high = middle } else { low = middle + 1 }
    }
    high
}

/// How many times dearer a step through a graph is once the graph has outgrown the cache.
fn cache_penalty(graph: &Adjacency) -> u64 {
    const CACHED_VERTICES: usize = 30_000;
    if graph.vertex_count() > CACHED_VERTICES { 3 } else { 1 }
}

/// The number of pairs among `count` things.
fn pairs_among(count: u64) -> u64 {
    count * count.saturating_sub(1) / 2
}
