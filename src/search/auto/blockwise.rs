//! Crossings, block by block.
//!
//! A block that stands beside its cut vertex crosses no other, so the least crossings of a graph
//! are the sum of those of its blocks. Trees and outerplanar graphs need no search.

use std::cmp::Reverse;

use super::outerplanar;
use super::tournament::Tournament;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Shape};
use crate::search::bounds::{Block, blocks, bound};
use crate::search::instance::Instance;
use crate::search::run::Run;

/// Searches each block on a share of the remaining work, and returns the joined order, which
/// ignores the instance's rules. `resume` is as for a [`Tournament`].
pub(super) fn search(run: &mut Run, first: &Embedding, share: f64, resume: bool) -> Embedding {
    let whole = run.instance;
    let blocks = blocks(&whole.graph);
    let (mut orders, mut open) = (Vec::new(), Vec::new());
    for (index, Block { vertices, graph }) in blocks.iter().enumerate() {
        orders.push(outerplanar::order(graph).unwrap_or_else(|| {
            open.push(index);
            let mut order: Vec<_> = graph.vertices().collect();
            order.sort_by_key(|&local| first.slots[vertices[local as usize] as usize]);
            order
        }));
    }
    run.spent += 3 * whole.scoring_work();
    // Smallest first, so that what they leave unspent goes to the larger ones.
    let claim = |index: usize| {
        blocks[index].graph.edge_count() as f64 * (blocks[index].vertices.len() as f64).sqrt()
    };
    open.sort_by(|&a, &b| claim(a).total_cmp(&claim(b)));
    let mut claims: f64 = open.iter().map(|&index| claim(index)).sum();
    let reserve = run.remaining() as f64 * (1.0 - share);
    for index in open {
        let (remaining, graph) = (run.remaining() as f64, &blocks[index].graph);
        let work = (remaining - reserve) * claim(index) / claims.max(claim(index));
        claims -= claim(index);
        if work <= 0.0 {
            break;
        }
        let part = Instance::new(
            graph.clone(),
            Shape::Cycle(graph.vertex_count() as u32),
            Objective::Crossings,
        );
        let least = match graph.edge_count() == whole.graph.edge_count() {
            true if whole.rules.is_empty() => run.bound(),
            _ => run.alone(work as u64 / 20, |meter| bound(&part, meter)),
        };
        let is_major = 4 * graph.edge_count() > whole.graph.edge_count();
        let tournament =
            Tournament::new(run, &part, Embedding::from_order(part.shape, &orders[index]), least);
        let best = tournament.play(run, work / remaining, resume, |run, embedding| {
            if is_major {
                orders[index] = embedding.order();
                run.offer(join(whole, &blocks, &orders));
            }
        });
        orders[index] = best.order();
    }
    join(whole, &blocks, &orders)
}

/// Gives each vertex a run of slots for all that hangs from it. Its blocks go to either side in
/// turn, the largest outermost and away from its parent, which keeps the edges short.
fn join(whole: &Instance, blocks: &[Block], orders: &[Vec<u32>]) -> Embedding {
    let count = whole.graph.vertex_count();
    let (mut sizes, mut is_root) = (vec![1; count], vec![true; count]);
    let mut hanging = vec![Vec::new(); count];
    for (index, Block { vertices, .. }) in blocks.iter().enumerate() {
        let size: usize = vertices[1..].iter().map(|&vertex| sizes[vertex as usize]).sum();
        vertices[1..].iter().for_each(|&vertex| is_root[vertex as usize] = false);
        sizes[vertices[0] as usize] += size;
        hanging[vertices[0] as usize].push((Reverse(size), index));
    }
    let (mut order, mut begin) = (vec![0; count], 0);
    for root in (0..count).filter(|&vertex| is_root[vertex]) {
        let mut pending = vec![(root, begin, true)];
        while let Some((vertex, mut low, mut rightward)) = pending.pop() {
            let mut high = low + sizes[vertex];
            hanging[vertex].sort_unstable();
            for &(_, index) in &hanging[vertex] {
                // From the outer end inward, the block is read backward from its cut vertex.
                let ring = &orders[index];
                let cut = ring.iter().position(|&local| local == 0).unwrap_or(0);
                for &local in ring[cut + 1..].iter().chain(&ring[..cut]).rev() {
                    let child = blocks[index].vertices[local as usize] as usize;
                    if rightward {
                        high -= sizes[child];
                        pending.push((child, high, true));
                    } else {
                        pending.push((child, low, false));
                        low += sizes[child];
                    }
                }
                rightward = !rightward;
            }
            order[low] = vertex as u32;
        }
        let end = begin + sizes[root];
        if sizes[root] < count || matches!(whole.shape, Shape::Path(_)) {
            turn_shortest(&whole.graph, &mut order[begin..end], &mut sizes);
        }
        begin = end;
    }
    Embedding::from_order(whole.shape, &order)
}

/// Rotates a component, which keeps its crossings, to its least total length on a path. `places`
/// is scratch space by vertex.
fn turn_shortest(graph: &Adjacency, order: &mut [u32], places: &mut [usize]) {
    let count = order.len();
    order.iter().enumerate().for_each(|(place, &vertex)| places[vertex as usize] = place);
    let (mut change, mut best) = (0, (0, 0));
    for (place, &vertex) in order.iter().enumerate() {
        for &other in graph.neighbours(vertex) {
            change += count as i64 - 2 * ((places[other as usize] + count - place) % count) as i64;
        }
        best = best.min((change, place + 1));
    }
    order.rotate_left(best.1);
}
