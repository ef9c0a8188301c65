//! A simple undirected graph in compressed sparse rows.

/// A positive weight: `i32` in the search's inner loops, and `i64` where it must be exact.
pub(crate) trait Weight: Copy + Into<i64> {}

impl Weight for i32 {}
impl Weight for i64 {}

/// Neighbour lists, sorted, without loops or repeats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adjacency<W = i32> {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
    /// By half-edge; empty if all are 1.
    pub(crate) weights: Vec<W>,
    /// By half-edge: 1 for friends, -1 for enemies, 0 for neither. Empty if all are friends.
    pub(crate) signs: Vec<i8>,
}

impl Adjacency {
    /// Drops loops, and counts parallel and opposite edges once.
    pub(crate) fn new(
        vertex_count: usize,
        edges: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Self {
        let edges = edges.filter(|(a, b)| a != b);
        let mut ends = vec![0u32; vertex_count + 1];
        for (a, b) in edges.clone() {
            ends[a as usize + 1] += 1;
            ends[b as usize + 1] += 1;
        }
        for vertex in 0..vertex_count {
            ends[vertex + 1] += ends[vertex];
        }
        let mut neighbours = vec![0u32; ends[vertex_count] as usize];
        for (from, to) in edges.flat_map(|(a, b)| [(a, b), (b, a)]) {
            neighbours[ends[from as usize] as usize] = to;
            ends[from as usize] += 1;
        }
        let mut starts = vec![0u32];
        let (mut begin, mut kept) = (0, 0);
        for &end in &ends[..vertex_count] {
            neighbours[begin..end as usize].sort_unstable();
            let mut previous = None;
            for index in begin..end as usize {
                let neighbour = neighbours[index];
                if previous.replace(neighbour) != Some(neighbour) {
                    neighbours[kept] = neighbour;
                    kept += 1;
                }
            }
            begin = end as usize;
            starts.push(kept as u32);
        }
        neighbours.truncate(kept);
        neighbours.shrink_to_fit();
        Self { starts, neighbours, weights: Vec::new(), signs: Vec::new() }
    }

    /// From each vertex's neighbours and weights, which `fill` must give at both ends of an edge. It
    /// drops loops, and adds the weights of parallel edges.
    pub(crate) fn from_rows(vertex_count: usize, fill: impl Fn(u32, &mut Vec<(u32, i32)>)) -> Self {
        let (mut starts, mut neighbours, mut weights) = (vec![0], Vec::new(), Vec::new());
        let mut row = Vec::new();
        for vertex in 0..vertex_count as u32 {
            row.clear();
            fill(vertex, &mut row);
            row.sort_unstable_by_key(|link| link.0);
            for links in row.chunk_by(|a, b| a.0 == b.0).filter(|links| links[0].0 != vertex) {
                neighbours.push(links[0].0);
                weights.push(links.iter().map(|link| link.1).sum());
            }
            starts.push(neighbours.len() as u32);
        }
        neighbours.shrink_to_fit();
        weights.shrink_to_fit();
        Self { starts, neighbours, weights, signs: Vec::new() }
    }
}

impl<W: Weight> Adjacency<W> {
    /// `weights` is by half-edge, or empty.
    pub(crate) fn with_weights<V>(self, weights: Vec<V>) -> Adjacency<V> {
        Adjacency { starts: self.starts, neighbours: self.neighbours, weights, signs: self.signs }
    }

    #[inline]
    pub(crate) fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    #[inline]
    pub(crate) fn weight(&self, half_edge: usize) -> u64 {
        self.weights.get(half_edge).map_or(1, |&weight| weight.into() as u64)
    }

    #[inline]
    pub(crate) fn sign(&self, half_edge: usize) -> i8 {
        self.signs.get(half_edge).copied().unwrap_or(1)
    }

    /// 0 if the vertices are not joined.
    pub(crate) fn weight_between(&self, a: u32, b: u32) -> u64 {
        self.half_edge(a, b).map_or(0, |half| self.weight(half))
    }

    pub(crate) fn total_weight(&self) -> u64 {
        if self.is_weighted() {
            self.weights.iter().map(|&weight| weight.into() as u64).sum::<u64>() / 2
        } else {
            self.edge_count() as u64
        }
    }

    /// The half-edge from one vertex to another.
    #[inline]
    pub(crate) fn half_edge(&self, from: u32, to: u32) -> Option<usize> {
        Some(self.half_edges(from).start + self.neighbours(from).binary_search(&to).ok()?)
    }

    /// Both halves of an edge; none if there is no such edge.
    pub(crate) fn halves_between(&self, a: u32, b: u32) -> impl Iterator<Item = usize> + use<W> {
        self.half_edge(a, b).into_iter().chain(self.half_edge(b, a))
    }

    /// Each neighbour with the half-edge that leads to it.
    #[inline]
    pub(crate) fn halves(&self, vertex: u32) -> impl Iterator<Item = (u32, usize)> + Clone + '_ {
        self.neighbours(vertex).iter().copied().zip(self.half_edges(vertex))
    }

    #[inline]
    pub(crate) fn weighted_neighbours(
        &self,
        vertex: u32,
    ) -> impl Iterator<Item = (u32, u64)> + Clone + '_ {
        self.halves(vertex).map(|(other, half)| (other, self.weight(half)))
    }

    /// Each edge once, smaller end first, with its weight.
    pub(crate) fn weighted_edges(&self) -> impl Iterator<Item = (u32, u32, u64)> + Clone + '_ {
        self.vertices().flat_map(|a| {
            self.weighted_neighbours(a)
                .filter(move |&(b, _)| a < b)
                .map(move |(b, weight)| (a, b, weight))
        })
    }

    #[inline]
    pub(crate) fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    #[inline]
    pub(crate) fn vertices(&self) -> std::ops::Range<u32> {
        0..self.vertex_count() as u32
    }

    /// Where a vertex's neighbours lie among all `2 * edge_count` half-edges.
    #[inline]
    pub(crate) fn half_edges(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.half_edges(vertex)]
    }

    #[inline]
    pub(crate) fn degree(&self, vertex: u32) -> usize {
        self.half_edges(vertex).len()
    }

    pub(crate) fn max_degree(&self) -> usize {
        self.vertices().map(|vertex| self.degree(vertex)).max().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn has_edge(&self, a: u32, b: u32) -> bool {
        self.neighbours(a).binary_search(&b).is_ok()
    }

    /// Each edge once, smaller end first.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        self.vertices()
            .flat_map(|a| self.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b)))
    }
}
