//! Biconnected components (Hopcroft and Tarjan), without recursion.

mod join;
mod outerplanar;

pub(super) use join::join;
pub(super) use outerplanar::outer_cycle;

use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology};
use crate::search::model::{Model, NONE};

/// A biconnected component with three vertices or more, or a bridge.
pub(super) struct Block {
    /// The graph's vertex for each vertex of the block. The first is the only one that can lie
    /// in a block listed later.
    pub(super) vertices: Vec<u32>,
    pub(super) graph: Adjacency,
}

/// The blocks of a graph; each edge lies in exactly one.
pub(super) fn blocks(graph: &Adjacency) -> Vec<Block> {
    let count = graph.vertex_count();
    let (mut found, mut low, mut local) = (vec![NONE; count], vec![NONE; count], vec![NONE; count]);
    let (mut blocks, mut open, mut clock) = (Vec::new(), Vec::new(), 0);
    // Each vertex of the search path, its unseen neighbours, and its index in `open`.
    let mut path = Vec::new();
    for root in graph.vertices() {
        if found[root as usize] == NONE {
            found[root as usize] = clock;
            path.push((root, graph.neighbours(root).iter(), 0));
        }
        while let Some((vertex, neighbours, index)) = path.last_mut() {
            let (vertex, index) = (*vertex as usize, *index);
            if let Some(&next) = neighbours.next() {
                if found[next as usize] == NONE {
                    clock += 1;
                    found[next as usize] = clock;
                    path.push((next, graph.neighbours(next).iter(), open.len()));
                    open.push(next);
                }
                low[vertex] = low[vertex].min(found[next as usize]);
                continue;
            }
            path.pop();
            let Some(&(parent, ..)) = path.last() else { break };
            low[parent as usize] = low[parent as usize].min(low[vertex]);
            if low[vertex] >= found[parent as usize] {
                let vertices = [parent].into_iter().chain(open.drain(index..)).collect();
                blocks.push(Block::new(graph, vertices, &mut local));
            }
        }
    }
    blocks
}

impl Block {
    /// The block's own vertices, in the order that an embedding of the whole graph has them.
    pub(super) fn order_in(&self, embedding: &Embedding) -> Vec<u32> {
        let mut order: Vec<_> = self.graph.vertices().collect();
        order.sort_by_key(|&local| embedding.slots[self.vertices[local as usize] as usize]);
        order
    }

    /// The problem of its crossings.
    pub(super) fn model(&self) -> Model {
        Model::new(
            self.graph.clone(),
            Topology::cycle(self.vertices.len() as u32),
            Objective::Crossings,
        )
    }

    /// `local` is scratch space, all [`NONE`] before and after.
    fn new(graph: &Adjacency, vertices: Vec<u32>, local: &mut [u32]) -> Self {
        vertices.iter().zip(0..).for_each(|(&vertex, index)| local[vertex as usize] = index);
        // Skipping the first vertex's list keeps the time linear at a hub of many blocks.
        let edges = vertices.iter().zip(0..).skip(1).flat_map(|(&vertex, index)| {
            let others = graph.neighbours(vertex).iter().map(|&other| local[other as usize]);
            others.filter(move |&other| other < index).map(move |other| (other, index))
        });
        let mut part = Adjacency::new(vertices.len(), edges);
        if graph.is_weighted() {
            let halves =
                part.vertices().flat_map(|a| part.neighbours(a).iter().map(move |&b| [a, b]));
            let ends = halves.map(|ends| ends.map(|end| vertices[end as usize]));
            part.weights = ends.map(|[a, b]| graph.weight_between(a, b) as i32).collect();
        }
        vertices.iter().for_each(|&vertex| local[vertex as usize] = NONE);
        Self { vertices, graph: part }
    }
}
