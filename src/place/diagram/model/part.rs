//! The share of a graph that one model holds.

use crate::graph::Graph;

/// A legend is named by its subgraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Whole,
    WithoutClusters,
    WithoutLegend(usize),
    Legend(usize),
}

impl Part {
    /// By vertex of the graph, whether it holds that.
    pub(super) fn vertices(self, graph: &Graph) -> Vec<bool> {
        let mut holds = vec![!matches!(self, Self::Legend(_)); graph.vertex_count()];
        if let Self::WithoutLegend(legend) | Self::Legend(legend) = self {
            let members = graph.subgraphs[legend].vertices.iter();
            members.for_each(|&vertex| holds[vertex as usize] = self == Self::Legend(legend));
        }
        holds
    }

    /// Whether it draws a subgraph as a cluster.
    pub(super) fn has_cluster(self, graph: &Graph, subgraph: usize) -> bool {
        let mut outward = std::iter::successors(Some(subgraph), |&own| graph.subgraphs[own].parent);
        graph.subgraphs[subgraph].is_cluster()
            && match self {
                Self::Whole => true,
                Self::WithoutClusters => false,
                Self::WithoutLegend(legend) => outward.all(|own| own != legend),
                Self::Legend(legend) => outward.any(|own| own == legend),
            }
    }
}
