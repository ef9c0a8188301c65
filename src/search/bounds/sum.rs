//! Lower bounds on the total edge length.
//!
//! Bounds for subgraphs without a common edge add up. On a cycle or path, closing up the slots
//! between a subgraph's vertices lengthens no edge, so the subgraph can be taken alone.

use super::cliques::Cliques;
use super::cores::{Core, Peeling, peel};
use super::cuts::{Cuts, Flow};
use super::layers::odd_walk;
use super::{Capacity, blocks};
use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) fn bound(graph: &Adjacency, capacity: &Capacity, meter: &mut Meter) -> u64 {
    let mut edges_left = graph.edge_count() as u64;
    let mut by_blocks = 0;
    for block in blocks(graph) {
        let edges = block.graph.edge_count() as u64;
        let allowance = meter.left() / edges_left * edges;
        by_blocks +=
            if edges == 1 { 1 } else { of_block(&block.graph, capacity, allowance, meter) };
        edges_left -= edges;
    }
    by_blocks.max(by_stars(graph, capacity))
}

/// The bounds that need no meter and no blocks.
pub(super) fn basic(graph: &Adjacency, peeling: &Peeling, capacity: &Capacity) -> u64 {
    by_stars(graph, capacity).max(by_lengths(&peeling.cores, capacity))
}

fn of_block(graph: &Adjacency, capacity: &Capacity, allowance: u64, meter: &mut Meter) -> u64 {
    let edges = graph.edge_count() as u64;
    let peeling = Peeling::new(graph);
    let (sizes, rest) = Cliques::new(graph, &peeling).edge_disjoint(3, meter);
    let cliques: u64 =
        sizes.iter().map(|&size| by_lengths(&[Core::complete(size)], capacity)).sum();
    let bound = basic(graph, &peeling, capacity).max(cliques + by_stars(&rest, capacity));
    let flow = Flow::new(graph, allowance, meter);
    if capacity.is_grid() {
        // A closed walk on a grid has even length, so an odd cycle has an edge longer than 1.
        let by_parity = edges + u64::from(odd_walk(graph).is_some());
        return bound.max(by_parity).max(flow.map_or(0, |flow| by_flow(graph, &flow, capacity)));
    }
    let mut cuts = Cuts::by_degrees(graph, 2);
    flow.inspect(|flow| cuts.raise(flow));
    if capacity.cyclic {
        // Either the routes use every host edge, or the block lies as on a path.
        let wrapped = cuts.total_on_cycle().max(capacity.slots());
        bound.max(wrapped.min(cuts.total_on_path()))
    } else {
        bound.max(cuts.total_on_path())
    }
}

/// The edges at a vertex reach distinct slots. Count each edge at both ends, or only at the end
/// that goes first when hubs are removed one by one.
fn by_stars(graph: &Adjacency, capacity: &Capacity) -> u64 {
    let both_ends: u64 = graph.vertices().map(|vertex| capacity.star(graph.degree(vertex))).sum();
    let mut one_end = 0;
    peel(graph, true, |_, degree| one_end += capacity.star(degree));
    one_end.max(both_ends.div_ceil(2))
}

/// The total length is the sum, over all l, of the edges longer than l; and a subgraph has no
/// more edges up to that length than its slots have pairs so close.
fn by_lengths(cores: &[Core], capacity: &Capacity) -> u64 {
    let longer = |core: &Core, length| {
        core.edges.saturating_sub(capacity.close_pairs(core.vertices, length))
    };
    (0..)
        .map(|length| cores.iter().map(|core| longer(core, length)).max().unwrap_or(0))
        .take_while(|&edges| edges > 0)
        .sum()
}

/// Each tree's units travel at least the distances from one slot to all the others. Edges of
/// length 1 account for the sum of the loads, and each further unit of length for one load.
fn by_flow(graph: &Adjacency, flow: &Flow, capacity: &Capacity) -> u64 {
    let travel = flow.trees.saturating_mul(capacity.star(graph.vertex_count() - 1));
    let further = travel.saturating_sub(flow.loads.iter().sum());
    graph.edge_count() as u64 + flow.loads.iter().max().map_or(0, |&most| further.div_ceil(most))
}
