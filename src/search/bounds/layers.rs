//! Breadth-first layers: balls around vertices, and odd cycles.

use crate::graph::Adjacency;
use crate::search::model::NONE;

/// A breadth-first search that can be rerun at the cost of what it reaches.
pub(super) struct Layers<'a> {
    graph: &'a Adjacency,
    depths: Vec<u32>,
    reached: Vec<u32>,
    /// By radius: how many vertices lie that near the roots.
    pub(super) balls: Vec<usize>,
    /// The depth of the first edge between two vertices of one layer.
    level_edge: Option<u32>,
}

impl<'a> Layers<'a> {
    pub(super) fn new(graph: &'a Adjacency) -> Self {
        let depths = vec![NONE; graph.vertex_count()];
        Self { graph, depths, reached: Vec::new(), balls: Vec::new(), level_edge: None }
    }

    /// Searches from distinct roots, and returns the work done.
    pub(super) fn grow(&mut self, roots: &[u32]) -> u64 {
        self.reached.drain(..).for_each(|vertex| self.depths[vertex as usize] = NONE);
        self.reached.extend(roots);
        roots.iter().for_each(|&root| self.depths[root as usize] = 0);
        self.balls.clear();
        self.level_edge = None;
        let (mut head, mut work) = (0, 0);
        while let Some(&vertex) = self.reached.get(head) {
            let depth = self.depths[vertex as usize];
            if self.balls.len() == depth as usize {
                self.balls.push(self.reached.len());
            }
            for &next in self.graph.neighbours(vertex) {
                if self.depths[next as usize] == NONE {
                    self.depths[next as usize] = depth + 1;
                    self.reached.push(next);
                } else if self.level_edge.is_none() && self.depths[next as usize] == depth {
                    self.level_edge = Some(depth);
                }
            }
            head += 1;
            work += 10 + 3 * self.graph.degree(vertex) as u64;
        }
        work * super::cache_penalty(self.graph)
    }
}

/// The length of a closed walk of odd length, or `None` if the graph is bipartite.
pub(super) fn odd_walk(graph: &Adjacency) -> Option<u64> {
    let mut layers = Layers::new(graph);
    let walks = graph.components().into_iter().filter_map(|component| {
        layers.grow(&component[..1]);
        layers.level_edge.map(|depth| 2 * u64::from(depth) + 1)
    });
    walks.min()
}
