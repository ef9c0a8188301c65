//! What `rank` and `ordering` ask for.

use super::clusters::Members;
use super::{DiagramModel, Scope};
use crate::graph::{Attributes, Graph};

/// Vertices that share a level.
#[derive(Debug)]
pub(in crate::diagram) struct Rank {
    /// In rising order.
    pub(in crate::diagram) vertices: Vec<usize>,
    pub(in crate::diagram) scope: Scope,
    pub(in crate::diagram) extreme: Option<Extreme>,
    /// Whether it is to be both the first and the last; it is then the last.
    pub(in crate::diagram) has_both_extremes: bool,
}

/// The first or the last level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::diagram) struct Extreme {
    pub(in crate::diagram) is_last: bool,
    /// Whether no other vertex may share it, as with `source` and `sink`.
    pub(in crate::diagram) is_exclusive: bool,
}

/// The ranks, of which those with a vertex in common or at the same extreme are one. As in Graphviz,
/// a cluster's own `rank` counts only under `newrank`.
pub(super) fn of(graph: &Graph, members: &Members, model: &DiagramModel) -> Vec<Rank> {
    let mut ranks: Vec<Rank> = Vec::new();
    for subgraph in &graph.subgraphs {
        let extreme = |is_last, is_exclusive| Some(Extreme { is_last, is_exclusive });
        let mut extreme = match subgraph.attributes.get("rank").map(str::trim) {
            _ if subgraph.is_cluster() && !graph.attributes.is_true("newrank") => continue,
            Some("same") => None,
            Some(name @ ("min" | "source")) => extreme(false, name == "source"),
            Some(name @ ("max" | "sink")) => extreme(true, name == "sink"),
            _ => continue,
        };
        let mut vertices =
            Vec::from_iter(subgraph.vertices.iter().filter_map(|&it| members.numbers[it as usize]));
        let Some(scope) = model.scope_of(&vertices).filter(|_| !vertices.is_empty()) else {
            continue;
        };
        let (own, end) = (vertices.clone(), extreme.map(|it| it.is_last));
        let joins = |rank: &mut Rank| {
            rank.scope == scope
                && (end.is_some() && rank.extreme.map(|it| it.is_last) == end
                    || own.iter().any(|vertex| rank.vertices.binary_search(vertex).is_ok()))
        };
        let mut has_both_extremes = false;
        for rank in ranks.extract_if(.., joins) {
            has_both_extremes |= rank.has_both_extremes
                || extreme.zip(rank.extreme).is_some_and(|(a, b)| a.is_last != b.is_last);
            vertices.extend(rank.vertices);
            extreme = extreme.max(rank.extreme);
        }
        vertices.sort_unstable();
        vertices.dedup();
        ranks.push(Rank { vertices, scope, extreme, has_both_extremes });
    }
    ranks.sort_by_key(|rank| rank.vertices[0]);
    ranks
}

/// By vertex of the graph, from its own `ordering`, or that of a subgraph or the graph.
pub(super) fn orderings(graph: &Graph) -> Vec<[bool; 2]> {
    let read = |attributes: &Attributes| {
        let value = attributes.get("ordering")?.trim();
        Some([value == "out", value == "in"]).filter(|ends| ends.contains(&true))
    };
    let mut orderings = vec![read(&graph.attributes); graph.vertex_count()];
    for (subgraph, own) in graph.subgraphs.iter().filter_map(|it| Some((it, read(&it.attributes)?)))
    {
        subgraph.vertices.iter().for_each(|&vertex| orderings[vertex as usize] = Some(own));
    }
    let own = graph.vertex_attributes.iter().map(read);
    own.zip(orderings).map(|(own, outer)| own.or(outer).unwrap_or_default()).collect()
}
