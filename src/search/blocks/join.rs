//! One order of all the vertices, from an order of each block, in which no two blocks cross.

use std::cmp::Reverse;

use super::Block;
use crate::graph::Adjacency;
use crate::problem::Embedding;
use crate::search::model::Model;

/// Gives each vertex a run of slots for all that hangs from it. Its blocks go to either side in
/// turn, the largest outermost and away from its parent, which keeps the edges short.
pub(in crate::search) fn join(whole: &Model, blocks: &[Block], orders: &[Vec<u32>]) -> Embedding {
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
        if sizes[root] < count || whole.topology.is_path() {
            turn_shortest(&whole.graph, &mut order[begin..end], &mut sizes);
        }
        begin = end;
    }
    Embedding::from_order(&whole.topology, &order)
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
