//! Lower bounds on the edges that leave any set of k vertices, from degrees and from flows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::first_passing;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::random::Random;

/// After this many trees from each vertex, the loads hardly get more even.
const MOST_PASSES: u64 = 12;
/// The toll of the busiest edge, where an unused edge costs 1.
const HIGHEST_TOLL: f32 = 2000.0;

/// What is known of the cuts of a biconnected graph or one of its cores.
pub(super) struct Cuts {
    /// By k, up to half the vertices: no set of k vertices has fewer edges leaving it.
    least: Vec<u64>,
    vertices: usize,
}

impl Cuts {
    /// A vertex has at most k - 1 neighbours in its own set, so the others are outside; and a
    /// cut holds all the edges that do not fit inside its two sides.
    pub(super) fn by_degrees(graph: &Adjacency, connectivity: u64) -> Self {
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count() as u64);
        let mut degrees: Vec<_> =
            graph.vertices().map(|vertex| graph.degree(vertex) as u64).collect();
        degrees.sort_unstable();
        let missing = super::pairs_among(vertices as u64) - edges;
        let (mut least, mut smallest) = (vec![0], 0);
        for (size, degree) in (1u64..).zip(&degrees[..vertices / 2]) {
            smallest += degree;
            let by_density = (size * (vertices as u64 - size)).saturating_sub(missing);
            least
                .push(smallest.saturating_sub(size * (size - 1)).max(by_density).max(connectivity));
        }
        Self { least, vertices }
    }

    /// The edges of a cut carry all the flow between its sides, and j edges carry no more than
    /// the j greatest loads. A tree crosses the cut with a unit for each vertex on the far side.
    pub(super) fn raise(&mut self, flow: &Flow) {
        let vertices = self.vertices as u64;
        let (passes, trees) = (flow.trees / vertices, flow.trees % vertices);
        let mut carried = flow.loads.clone();
        carried.sort_unstable_by(|a, b| b.cmp(a));
        (1..carried.len()).for_each(|index| carried[index] += carried[index - 1]);
        for (size, least) in (0u64..).zip(&mut self.least).skip(1) {
            let demand = passes * 2 * size * (vertices - size) + trees * size;
            let enough = |edges| carried.get(edges as usize - 1).is_none_or(|&sum| sum >= demand);
            *least = first_passing((*least).max(1), enough);
        }
    }

    /// Every order of the vertices has a prefix with this many edges leaving it.
    pub(super) fn widest(&self) -> u64 {
        self.least.iter().copied().max().unwrap_or(0)
    }

    /// On a path, the total length is the sum of the cuts after each vertex.
    pub(super) fn total_on_path(&self) -> u64 {
        (1..self.vertices).map(|size| self.least[size.min(self.vertices - size)]).sum()
    }

    /// On a cycle, an edge of length l leaves at most 2l of the arcs of any one size.
    pub(super) fn total_on_cycle(&self) -> u64 {
        (self.vertices as u64 * self.widest()).div_ceil(2)
    }
}

/// Spanning trees, from each root in turn, that each take one unit from the root to every
/// vertex (after Leighton and Rao). Tolls steer the trees away from busy edges; they affect how
/// good the bounds are, and never whether they hold.
pub(super) struct Flow {
    pub(super) trees: u64,
    /// By edge.
    pub(super) loads: Vec<u64>,
}

impl Flow {
    /// Uses about `allowance` work. `None` if that is too little, or no flow would help.
    pub(super) fn new(graph: &Adjacency, allowance: u64, meter: &mut Meter) -> Option<Self> {
        /// With fewer trees, the edges at the roots carry too much for any bound to follow.
        const FEWEST_TREES: u64 = 8;
        let (vertices, edges) = (graph.vertex_count() as u64, graph.edge_count() as u64);
        let tree_work = 200 + 8 * vertices * u64::from(vertices.max(2).ilog2()) + 14 * edges;
        let tree_work = tree_work * super::cache_penalty(graph);
        let trees = (allowance.min(meter.left()) / tree_work).min(MOST_PASSES * vertices);
        // The cuts of a cycle are known without a flow.
        if trees < FEWEST_TREES || edges <= vertices {
            return None;
        }
        let mut router = Router::new(graph);
        let mut flow = Self { trees: 0, loads: vec![0; graph.edge_count()] };
        let roots = Random::new(0).permutation(graph.vertex_count());
        for &root in roots.iter().cycle().take(trees as usize) {
            meter.spend(tree_work);
            router.add_tree(root, &mut flow.loads)?;
            flow.trees += 1;
            if meter.is_exhausted() {
                break;
            }
        }
        Some(flow)
    }
}

struct Router<'a> {
    graph: &'a Adjacency,
    /// By half-edge: the number of its edge.
    edge_of: Vec<u32>,
    /// By edge.
    tolls: Vec<u32>,
}

impl<'a> Router<'a> {
    fn new(graph: &'a Adjacency) -> Self {
        let mut next: Vec<_> =
            graph.vertices().map(|vertex| graph.half_edges(vertex).start).collect();
        let mut edge_of = vec![0; 2 * graph.edge_count()];
        // Edges come sorted, so each vertex meets its own in the order of its neighbours.
        for ((a, b), edge) in graph.edges().zip(0..) {
            for end in [a, b] {
                edge_of[next[end as usize]] = edge;
                next[end as usize] += 1;
            }
        }
        Self { graph, edge_of, tolls: vec![1; graph.edge_count()] }
    }

    /// Loads the cheapest routes from `root`, and sets new tolls. `None` if a vertex has no route.
    fn add_tree(&mut self, root: u32, loads: &mut [u64]) -> Option<()> {
        let count = self.graph.vertex_count();
        let (mut costs, mut arrivals) = (vec![u32::MAX; count], vec![(root, 0); count]);
        let (mut heap, mut settled) = (BinaryHeap::from([Reverse(u64::from(root))]), Vec::new());
        costs[root as usize] = 0;
        while let Some(Reverse(entry)) = heap.pop() {
            let (cost, vertex) = ((entry >> 32) as u32, entry as u32);
            if cost > costs[vertex as usize] {
                continue;
            }
            settled.push(vertex);
            let edges = &self.edge_of[self.graph.half_edges(vertex)];
            for (&next, &edge) in self.graph.neighbours(vertex).iter().zip(edges) {
                let cost = cost.saturating_add(self.tolls[edge as usize]);
                if cost < costs[next as usize] {
                    (costs[next as usize], arrivals[next as usize]) = (cost, (vertex, edge));
                    heap.push(Reverse(u64::from(cost) << 32 | u64::from(next)));
                }
            }
        }
        let mut beyond = vec![1; count];
        for &vertex in settled[1..].iter().rev() {
            let (parent, edge) = arrivals[vertex as usize];
            loads[edge as usize] += beyond[vertex as usize];
            beyond[parent as usize] += beyond[vertex as usize];
        }
        let scale = 1.0 / *loads.iter().max()? as f32;
        for (toll, &load) in self.tolls.iter_mut().zip(&*loads) {
            let share = load as f32 * scale;
            let fourth = (share * share) * (share * share);
            *toll = 1 + (HIGHEST_TOLL * fourth * fourth) as u32;
        }
        (settled.len() == count).then_some(())
    }
}
