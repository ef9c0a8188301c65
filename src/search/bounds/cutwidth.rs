//! Lower bounds on the load of the busiest host edge.

use std::cmp::Reverse;

use super::cliques::Cliques;
use super::cores::Peeling;
use super::cuts::{Cuts, Flow};
use super::{Capacity, blocks, branches, sum};
use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) fn bound(graph: &Adjacency, capacity: &Capacity, meter: &mut Meter) -> u64 {
    let peeling = Peeling::new(graph);
    // A vertex's edges leave by two host edges.
    let by_degree = graph.max_degree().div_ceil(2) as u64;
    let clique = Cliques::new(graph, &peeling).largest(meter).len() as u64;
    let mut widest = clique * clique / 4;
    let mut blocks = blocks(graph);
    blocks.retain(|block| block.vertices.len() > 2);
    blocks.sort_by_key(|block| Reverse(block.graph.edge_count()));
    for block in &blocks {
        widest = widest.max(widest_cut(&block.graph, meter));
    }
    // A cycle of the graph uses a host edge twice unless it uses them all, and then any further
    // edge shares one.
    let doubled = blocks.first().is_some_and(|block| block.vertices.len() < graph.edge_count());
    // A prefix of a subgraph's vertices is cut off by one host edge of a path, or two of a cycle.
    let by_cuts = if capacity.cyclic { widest.div_ceil(2) } else { widest };
    let by_trees = by_degree.max(branches::bound(graph));
    by_trees.max(by_cuts).max(1 + u64::from(doubled)).max(by_mean_load(graph, &peeling, capacity))
}

/// A cut that every order of a block has, in the block itself or in one of its cores.
fn widest_cut(block: &Adjacency, meter: &mut Meter) -> u64 {
    let peeling = Peeling::new(block);
    let mut widest = 2;
    for (&core, cores_left) in peeling.cores.iter().zip((1..=peeling.cores.len() as u64).rev()) {
        if meter.is_exhausted() {
            break;
        }
        meter.spend(20 * block.edge_count() as u64);
        let graph = peeling.subgraph(block, core);
        let mut cuts = Cuts::by_degrees(&graph, 0);
        Flow::new(&graph, meter.left() / cores_left, meter).inspect(|flow| cuts.raise(flow));
        widest = widest.max(cuts.widest());
    }
    widest
}

/// The loads add up to the total length. The two loads beside a vertex of odd degree differ, so
/// one of them is below the greatest, and a host edge is beside two vertices.
fn by_mean_load(graph: &Adjacency, peeling: &Peeling, capacity: &Capacity) -> u64 {
    let total = sum::basic(graph, peeling, capacity);
    if capacity.cyclic {
        let odd = graph.vertices().filter(|&vertex| graph.degree(vertex) % 2 == 1).count() as u64;
        (total + odd / 2).div_ceil(capacity.slots())
    } else {
        total.div_ceil(capacity.slots() - 1)
    }
}
