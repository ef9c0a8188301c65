//! Small subgraphs without a common edge, none of which can be drawn without a crossing.

use super::blocks;
use super::outer_cycle;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::search::model::NONE;

/// Small patches come first, since they use up the fewest edges for their crossing.
const PATCH_SIZES: [usize; 7] = [6, 8, 11, 16, 24, 40, 80];

/// How many such subgraphs turn up among the vertices nearest to each vertex.
pub(super) fn count(graph: &Adjacency, meter: &mut Meter) -> u64 {
    if meter.is_exhausted() {
        return 0;
    }
    meter.spend(60 * graph.vertex_count() as u64);
    let unused = graph.vertices().map(|vertex| graph.neighbours(vertex).to_vec()).collect();
    let mut patches = Patches { unused, local: vec![NONE; graph.vertex_count()] };
    let mut count = 0;
    for size in PATCH_SIZES.into_iter().filter(|&size| size < 2 * graph.vertex_count()) {
        for root in graph.vertices() {
            if meter.is_exhausted() {
                return count;
            } else if patches.unused[root as usize].len() > 2 {
                count += patches.take_around(root, size, meter);
            }
        }
    }
    count
}

struct Patches {
    /// By vertex: its neighbours along edges that no subgraph has yet.
    unused: Vec<Vec<u32>>,
    /// Scratch space, all [`NONE`] between calls.
    local: Vec<u32>,
}

impl Patches {
    /// Counts the blocks near `root` that are not outerplanar, and uses up their edges.
    fn take_around(&mut self, root: u32, size: usize, meter: &mut Meter) -> u64 {
        let (vertices, patch) = self.nearest(root, size, meter);
        // The least that is not outerplanar, K4 or K2,3, has two edges more than a tree.
        if patch.edge_count() <= patch.vertex_count() {
            return 0;
        }
        meter.spend(150 * (patch.vertex_count() + patch.edge_count()) as u64);
        let mut count = 0;
        for block in blocks(&patch).into_iter().filter(|block| outer_cycle(&block.graph).is_none())
        {
            let members: Vec<_> = block.vertices.iter().map(|&it| vertices[it as usize]).collect();
            for &member in &members {
                meter.spend((size * self.unused[member as usize].len()) as u64 / 4);
                self.unused[member as usize].retain(|other| !members.contains(other));
            }
            count += 1;
        }
        count
    }

    /// The first `size` vertices of a breadth-first search, and the unused edges among them.
    fn nearest(&mut self, root: u32, size: usize, meter: &mut Meter) -> (Vec<u32>, Adjacency) {
        let (mut vertices, mut edges, mut head) = (vec![root], Vec::new(), 0);
        self.local[root as usize] = 0;
        while let Some(&vertex) = vertices.get(head as usize) {
            meter.spend(60 + 4 * self.unused[vertex as usize].len() as u64);
            for &other in &self.unused[vertex as usize] {
                let index = &mut self.local[other as usize];
                if *index == NONE && vertices.len() < size {
                    *index = vertices.len() as u32;
                    vertices.push(other);
                }
                edges.extend((*index < head).then_some((*index, head)));
            }
            head += 1;
        }
        vertices.iter().for_each(|&vertex| self.local[vertex as usize] = NONE);
        let patch = Adjacency::new(vertices.len(), edges.into_iter());
        (vertices, patch)
    }
}
