//! The clusters of a graph as a tree.

use foldhash::HashSet;

use super::{Attributes, Graph, Subgraph};

impl Graph {
    /// Adds a cluster with a title, and any of its vertices that are new, and gives its attributes.
    ///
    /// Clusters nest by their vertices, in whichever order they are added. Where two overlap and
    /// neither holds the other, the vertices that they share stay in the earlier one.
    ///
    /// ```
    /// let mut graph = glpdraw::Graph::directed();
    /// graph.add_edge("web", "db");
    /// graph.add_cluster("Storage", ["db", "backup"]).set("color", "blue");
    /// assert!(graph.has_clusters());
    /// ```
    pub fn add_cluster<Name: AsRef<str>>(
        &mut self,
        title: &str,
        names: impl IntoIterator<Item = Name>,
    ) -> &mut Attributes {
        let mut vertices = Vec::from_iter(names.into_iter().map(|name| self.intern(name.as_ref())));
        let mut members = HashSet::default();
        vertices.retain(|&vertex| members.insert(vertex));
        let shared = |own: &Subgraph| own.vertices.iter().filter(|it| members.contains(it)).count();
        let all = &mut self.subgraphs;
        let parent = all.iter().rposition(|own| own.is_cluster() && shared(own) == members.len());
        let is_child = |own: &Subgraph| {
            own.parent == parent && (1..=shared(own)).contains(&own.vertices.len())
        };
        // A parent comes before its children.
        let index = all.iter().position(is_child).unwrap_or(all.len());
        for own in &mut all[index..] {
            let moved = own.parent.map(|parent| parent + usize::from(parent >= index));
            own.parent = if is_child(own) { Some(index) } else { moved };
        }
        let is_taken = |name: &String| all.iter().any(|own| own.name == *name);
        let name = (all.len()..).map(|it| format!("cluster_{it}")).find(|name| !is_taken(name));
        let mut attributes = Attributes::default();
        attributes.set("label", title);
        let name = name.unwrap_or_default();
        all.insert(index, Subgraph { name, parent, attributes, vertices, is_plain: false });
        &mut all[index].attributes
    }
}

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
    /// No clusters among a number of vertices.
    pub(crate) fn flat(vertices: usize) -> Self {
        Self { clusters: Vec::new(), innermost: vec![None; vertices] }
    }

    /// As in Graphviz, a vertex belongs to the first cluster that declares it.
    pub(crate) fn of(graph: &Graph) -> Self {
        Self::with_members(graph, graph.vertex_count(), |index| &graph.subgraphs[index].vertices)
    }

    /// The same among the vertices of another numbering, with the `members` of each subgraph.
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
