//! The dense parts of a graph, found by peeling off a vertex of least degree again and again.

use crate::graph::Adjacency;

/// The size of a subgraph: the last `vertices` of the peeling order and the edges among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Core {
    pub(super) vertices: u64,
    pub(super) edges: u64,
}

impl Core {
    pub(super) fn complete(vertices: usize) -> Self {
        Self { vertices: vertices as u64, edges: super::pairs_among(vertices as u64) }
    }
}

/// A degeneracy order (Matula and Beck).
pub(super) struct Peeling {
    pub(super) order: Vec<u32>,
    /// By vertex: its index in `order`.
    pub(super) ranks: Vec<u32>,
    /// A few subgraphs with edges, largest first: k-cores that differ enough in size, the
    /// innermost k-core, and the subgraph with the most edges a vertex.
    pub(super) cores: Vec<Core>,
    /// The size of the clique that the order ends with.
    pub(super) last_clique: usize,
}

impl Peeling {
    pub(super) fn new(graph: &Adjacency) -> Self {
        let mut left =
            Core { vertices: graph.vertex_count() as u64, edges: graph.edge_count() as u64 };
        let (mut cores, mut densest, mut innermost) = (Vec::<Core>::new(), left, left);
        let (mut level, mut last_clique) = (0, 0);
        let (mut order, mut ranks) = (Vec::new(), vec![0; graph.vertex_count()]);
        peel(graph, false, |vertex, degree| {
            if degree > level {
                (level, innermost) = (degree, left);
                if level <= 2
                    || cores.last().is_none_or(|last| 5 * left.vertices <= 4 * last.vertices)
                {
                    cores.push(left);
                }
            }
            if left.edges * densest.vertices > densest.edges * left.vertices {
                densest = left;
            }
            if left == Core::complete(left.vertices as usize) {
                last_clique = last_clique.max(left.vertices as usize);
            }
            ranks[vertex as usize] = order.len() as u32;
            order.push(vertex);
            left = Core { vertices: left.vertices - 1, edges: left.edges - degree as u64 };
        });
        cores.extend([densest, innermost]);
        cores.sort_by_key(|core| std::cmp::Reverse(core.vertices));
        cores.dedup();
        Self { order, ranks, cores, last_clique }
    }

    /// The subgraph that a core stands for.
    pub(super) fn subgraph(&self, graph: &Adjacency, core: Core) -> Adjacency {
        let first = (self.order.len() as u64 - core.vertices) as u32;
        let index = |vertex: u32| self.ranks[vertex as usize].checked_sub(first);
        let edges = graph.edges().filter_map(|(a, b)| index(a).zip(index(b)));
        Adjacency::new(core.vertices as usize, edges)
    }
}

/// Removes the vertices one by one, always one of least degree, or of greatest if `hubs_first`,
/// and visits each with the degree that it has by then.
pub(super) fn peel(graph: &Adjacency, hubs_first: bool, mut visit: impl FnMut(u32, usize)) {
    let most = graph.max_degree();
    let key = |degree: usize| if hubs_first { most - degree } else { degree };
    let mut degrees: Vec<_> = graph.vertices().map(|vertex| Some(graph.degree(vertex))).collect();
    // A vertex is queued again whenever its degree falls; stale entries are skipped.
    let mut queues = vec![Vec::new(); most + 1];
    graph.vertices().for_each(|vertex| queues[key(graph.degree(vertex))].push(vertex));
    let mut current = 0;
    while current <= most {
        let Some(vertex) = queues[current].pop() else {
            current += 1;
            continue;
        };
        let Some(degree) = degrees[vertex as usize].take_if(|degree| key(*degree) == current)
        else {
            continue;
        };
        visit(vertex, degree);
        for &other in graph.neighbours(vertex) {
            if let Some(degree) = &mut degrees[other as usize] {
                *degree -= 1;
                queues[key(*degree)].push(other);
                current = current.min(key(*degree));
            }
        }
    }
}
