//! Breadth-first layers: balls around vertices, and odd cycles.

use crate::graph::{Adjacency, UNREACHED};

/// A breadth-first search that can be rerun at the cost of what it reaches.
pub(super) struct Layers<'a> {
    graph: &'a Adjacency,
    /// All [`UNREACHED`] between searches.
    depths: Vec<u32>,
    /// By radius: how many vertices lie that near the roots.
    pub(super) balls: Vec<usize>,
}

impl<'a> Layers<'a> {
    pub(super) fn new(graph: &'a Adjacency) -> Self {
        Self { graph, depths: vec![UNREACHED; graph.vertex_count()], balls: Vec::new() }
    }

    /// Searches from distinct roots, and returns the work done.
    pub(super) fn grow(&mut self, roots: &[u32]) -> u64 {
        self.balls.clear();
        let mut work = 0;
        for (vertex, size) in self.graph.fill_depths(roots, &mut self.depths).into_iter().zip(1..) {
            let depth = std::mem::replace(&mut self.depths[vertex as usize], UNREACHED);
            self.balls.truncate(depth as usize);
            self.balls.push(size);
            work += 10 + 3 * self.graph.degree(vertex) as u64;
        }
        work * super::cache_penalty(self.graph)
    }
}

/// The length of a closed walk of odd length, or `None` if the graph is bipartite. An edge within a
/// layer closes one.
pub(super) fn odd_walk(graph: &Adjacency) -> Option<u64> {
    let depths = graph.depths(graph.vertices());
    let ends = graph.edges().map(|(a, b)| (depths[a as usize], depths[b as usize]));
    ends.filter(|(a, b)| a == b).map(|(depth, _)| 2 * u64::from(depth) + 1).min()
}
