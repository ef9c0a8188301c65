//! A guess at whether a proof is within reach, fitted to proofs for random connected graphs.

use super::sets::MOST_VERTICES;
use crate::graph::Adjacency;
use crate::problem::{Host, Objective};
use crate::search::blocks::blocks;
use crate::search::model::Model;

/// The work that the sizes in [`reach`] were fitted at.
const FITTED_WORK: f64 = 8e6;
/// The share by which twice the work raises the number of vertices that can be proven.
const GAIN_OF_DOUBLING: f64 = 0.05;
/// Looking at the blocks costs less than this for each vertex and each edge.
const WORK_OF_BLOCKS: u64 = 1_000;

/// Whether a proof is likely within the allowance, given an optimal embedding to start from.
pub(in crate::search) fn is_worth_trying(model: &Model, allowance: u64) -> bool {
    if !model.is_classic() {
        return super::is_worth_enumerating(model, allowance);
    }
    let (dense, sparse) = reach(model);
    let scale = 1.0 + GAIN_OF_DOUBLING * libm::log2(allowance as f64 / FITTED_WORK);
    let is_in_reach = |graph: &Adjacency| {
        let (vertices, edges) = (graph.vertex_count() as f64, graph.edge_count() as f64);
        let thinness = (vertices / edges).min(1.0);
        graph.vertex_count() <= MOST_VERTICES
            && vertices <= scale * (dense + (sparse - dense) * thinness * thinness)
    };
    let graph = &model.graph;
    if model.objective() == Objective::Crossings && model.constraints.is_empty() {
        WORK_OF_BLOCKS * (graph.vertex_count() + graph.edge_count()) as u64 <= allowance
            && blocks(graph).iter().all(|block| is_in_reach(&block.graph))
    } else {
        is_in_reach(graph)
    }
}

/// The most vertices of a dense graph, and of a tree or cycle, that [`FITTED_WORK`] often proves.
fn reach(model: &Model) -> (f64, f64) {
    use Objective::{Antibandwidth, Bandwidth, BandwidthSum, Crossings, Cutwidth};
    match (model.objective(), model.topology.host()) {
        (Crossings, _) => (12.0, 30.0),
        (BandwidthSum | Cutwidth, Host::Cycle) if !model.constraints.is_empty() => (16.0, 18.0),
        (BandwidthSum, Host::Cycle) => (19.0, 21.0),
        (BandwidthSum, Host::Path) => (17.0, 22.0),
        (BandwidthSum, _) => (9.0, 24.0),
        (Cutwidth, Host::Cycle) => (19.0, 30.0),
        (Cutwidth, _) => (20.0, 50.0),
        (Bandwidth, Host::Path) => (13.0, 40.0),
        (Antibandwidth, Host::Path) => (20.0, 40.0),
        _ => (21.0, 60.0),
    }
}
