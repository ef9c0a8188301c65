//! The clusters of a graph as a tree.

use super::Graph;

/// Nested clusters. Two are disjoint unless one holds the other, and none is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClusterTree {
    /// A parent comes before its children.
    pub(crate) clusters: Vec<Cluster>,
    /// By vertex, its innermost cluster.
    pub(crate) innermost: Vec<Option<usize>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    /// Index into [`Graph::subgraphs`].
    pub(crate) subgraph: usize,
    /// Index of the enclosing cluster.
    pub(crate) parent: Option<usize>,
    /// In rising order, those of nested clusters included.
    pub(crate) vertices: Vec<u32>,
}

impl ClusterTree {
    /// No clusters among so many vertices.
    pub(crate) fn flat(vertices: usize) -> Self {
        Self { clusters: Vec::new(), innermost: vec![None; vertices] }
    }

    /// As in Graphviz, a vertex belongs to the first cluster that declares it.
    pub(crate) fn of(graph: &Graph) -> Self {
        Self::with_members(graph, graph.vertex_count(), |index| &graph.subgraphs[index].vertices)
    }

    /// The same among so many vertices of another numbering, with the `members` of each subgraph.
    pub(crate) fn with_members<'a>(
        graph: &Graph,
        vertices: usize,
        members: impl Fn(usize) -> &'a [u32],
    ) -> Self {
        let mut tree = Self::flat(vertices);
        // By subgraph, the cluster that its own clusters lie in; `Err` within an empty one.
        let mut within: Vec<Result<Option<usize>, ()>> = Vec::with_capacity(graph.subgraphs.len());
        for (index, subgraph) in graph.subgraphs.iter().enumerate() {
            let outer = subgraph.parent.map_or(Ok(None), |parent| within[parent]);
            within.push(match outer {
                Ok(parent) if subgraph.is_cluster() => {
                    tree.add(index, parent, members(index)).map(Some).ok_or(())
                }
                _ => outer,
            });
        }
        tree
    }

    /// Adds a cluster of those vertices that lie in `parent` and in none of its clusters yet.
    pub(crate) fn add(
        &mut self,
        subgraph: usize,
        parent: Option<usize>,
        vertices: &[u32],
    ) -> Option<usize> {
        let mut vertices = vertices.to_vec();
        vertices.retain(|&vertex| self.innermost[vertex as usize] == parent);
        let index = (!vertices.is_empty()).then_some(self.clusters.len())?;
        vertices.sort_unstable();
        vertices.iter().for_each(|&vertex| self.innermost[vertex as usize] = Some(index));
        self.clusters.push(Cluster { subgraph, parent, vertices });
        Some(index)
    }

    /// A cluster and those round it, from the inside out.
    pub(crate) fn outward(&self, cluster: Option<usize>) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(cluster, |&cluster| self.clusters[cluster].parent)
    }

    pub(crate) fn holds(&self, cluster: usize, vertex: usize) -> bool {
        self.outward(self.innermost[vertex]).any(|own| own == cluster)
    }
}
