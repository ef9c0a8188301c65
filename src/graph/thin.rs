//! Leaving out the light edges of a dense graph.

use super::Graph;

impl Graph {
    /// Leaves out the edges whose [weight](Self::counted_weight) is less than `least`, whatever its sign,
    /// and the vertices that lose all their edges by that.
    ///
    /// ```
    /// let mut graph = glpdraw::Graph::undirected();
    /// graph.add_edge("a", "b").set("weight", "-7");
    /// graph.add_edge("b", "c").set("weight", "2");
    /// graph.drop_lighter_than(5.0);
    /// assert!(graph.names().eq(["a", "b"]));
    /// ```
    pub fn drop_lighter_than(&mut self, least: f64) {
        let kept = (0..self.edges.len()).map(|edge| self.magnitude(edge) >= least);
        self.keep_edges(&Vec::from_iter(kept));
    }

    /// Like [`drop_lighter_than`](Self::drop_lighter_than), but keeps the `count` heaviest edges.
    /// An edge whose weight is missing comes after all others.
    /// Between equal weights the names of the ends decide, so the order of the input does not.
    pub fn keep_heaviest(&mut self, count: usize) {
        let names = |edge: usize| {
            let [a, b] =
                [self.edges[edge].source(), self.edges[edge].target()].map(|end| self.name_of(end));
            if self.directed || a < b { (a, b) } else { (b, a) }
        };
        let rank =
            |edge| if self.lacks_weight(edge) { f64::NEG_INFINITY } else { self.magnitude(edge) };
        let mut edges: Vec<_> = (0..self.edges.len()).map(|edge| (rank(edge), edge)).collect();
        edges.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| names(a.1).cmp(&names(b.1))));
        let mut kept = vec![false; edges.len()];
        edges.into_iter().take(count).for_each(|(_, edge)| kept[edge] = true);
        self.keep_edges(&kept);
    }

    fn magnitude(&self, edge: usize) -> f64 {
        self.counted_weight(edge).abs()
    }

    fn keep_edges(&mut self, kept: &[bool]) {
        if !kept.contains(&false) {
            return;
        }
        // By vertex: none if it had no edge, or else whether it keeps one.
        let mut keeps = vec![None; self.vertex_count()];
        let (mut numbers, mut next) = (Vec::with_capacity(kept.len()), 0..);
        for (edge, &is_kept) in self.edges.iter().zip(kept) {
            for end in [edge.source(), edge.target()] {
                keeps[end] = keeps[end].max(Some(is_kept));
            }
            numbers.push(is_kept.then(|| next.next()).flatten());
        }
        retain(&mut self.edges, kept);
        self.weights.iter_mut().for_each(|weights| retain(&mut weights.values, kept));
        self.edge_data.renumber(&numbers);
        self.matrix = None;
        self.rename(|vertex, name| (keeps[vertex] != Some(false)).then_some(name.into()));
    }
}

fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() == Some(&true));
}
