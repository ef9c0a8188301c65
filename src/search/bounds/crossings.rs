//! Lower bounds on the crossings, which are the same on a cycle and on a path.
//!
//! Bounds for subgraphs without a common edge add up, and so those for the blocks do.

use super::cliques::Cliques;
use super::cores::{Core, Peeling};
use super::layers::odd_walk;
use super::outer_cycle;
use super::{blocks, patches};
use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) fn bound(graph: &Adjacency, meter: &mut Meter) -> u64 {
    let blocks = blocks(graph).into_iter().filter(|block| outer_cycle(&block.graph).is_none());
    blocks.map(|block| of_block(&block.graph, meter).max(1)).sum()
}

fn of_block(graph: &Adjacency, meter: &mut Meter) -> u64 {
    let peeling = Peeling::new(graph);
    let bipartite = odd_walk(graph).is_none();
    let dense = peeling.cores.iter().map(|&core| by_density(core, bipartite)).max().unwrap_or(0);
    let (sizes, rest) = Cliques::new(graph, &peeling).edge_disjoint(4, meter);
    let cliques: u64 = sizes.iter().map(|&size| by_density(Core::complete(size), false)).sum();
    let hubs = if sizes.is_empty() { 0 } else { by_pairs_of_hubs(&rest, bipartite, meter) };
    let bound = dense.max(cliques + hubs).max(by_pairs_of_hubs(graph, bipartite, meter));
    // A patch takes six edges or more.
    let may_gain = cliques + rest.edge_count() as u64 / 6 > bound.max(1);
    if may_gain { bound.max(cliques + patches::count(&rest, meter)) } else { bound }
}

/// Without crossings, s vertices have at most 2s - 3 edges, or (3s - 4) / 2 if bipartite, and
/// each further edge makes a crossing. Add that up over all sets of s vertices: an edge lies in
/// C(n - 2, s - 2) of them and a crossing in C(n - 4, s - 4). With s = 4 this is exact for cliques.
fn by_density(core: Core, bipartite: bool) -> u64 {
    let (n, edges) = (u128::from(core.vertices), u128::from(core.edges));
    let sizes = std::iter::successors(Some(4), |&s| (s < n).then(|| n.min(s + 1 + s / 16)));
    let bounds = sizes.filter(|&s| s <= n).map(|s| {
        let free = if bipartite { (3 * s - 4) / 2 } else { 2 * s - 3 };
        let excess = (edges * s * (s - 1)).saturating_sub(free * n * (n - 1));
        (excess * (n - 2) * (n - 3)).div_ceil(s * (s - 1) * (s - 2) * (s - 3)) as u64
    });
    bounds.max().unwrap_or(0)
}

/// Two common neighbours of two hubs make a crossing, of an edge at one hub with an edge at the
/// other, if they lie on the same arc between the hubs. Over all pairs of hubs a crossing counts
/// for at most the four pairs of an end of each edge, and for more than two only in a 4-clique.
fn by_pairs_of_hubs(graph: &Adjacency, bipartite: bool, meter: &mut Meter) -> u64 {
    let (mut common, mut others) = (vec![0u64; graph.vertex_count()], Vec::new());
    let (mut total, mut most) = (0, 0);
    for hub in graph.vertices().filter(|&hub| graph.degree(hub) > 2) {
        if meter.is_exhausted() {
            break;
        }
        for &between in graph.neighbours(hub) {
            meter.spend(5 + 2 * graph.degree(between) as u64);
            for &other in graph.neighbours(between).iter().take_while(|&&other| other < hub) {
                if common[other as usize] == 0 {
                    others.push(other);
                }
                common[other as usize] += 1;
            }
        }
        for other in others.drain(..) {
            let crossings = (std::mem::take(&mut common[other as usize]) - 1).pow(2) / 4;
            (total, most) = (total + crossings, crossings.max(most));
        }
    }
    most.max(total.div_ceil(if bipartite { 2 } else { 4 }))
}
