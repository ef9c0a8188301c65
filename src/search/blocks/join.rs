//! One order of all the vertices, from an order of each block, in which no two blocks cross.

use std::cmp::Reverse;

use super::Block;
use crate::problem::Embedding;
use crate::search::model::Model;
use crate::search::orient::shortest_rotation;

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
    let (mut order, mut places, mut begin) = (vec![0; count], vec![0; count], 0);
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
            // Rotating a component keeps its crossings.
            let component = &mut order[begin..end];
            component.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
            let edges = |vertex| {
                whole.graph.neighbours(vertex).iter().map(|&other| (places[other as usize], 1))
            };
            let first = shortest_rotation(component, edges);
            component.rotate_left(first);
        }
        begin = end;
    }
    Embedding::from_order(&whole.topology, &order)
}
