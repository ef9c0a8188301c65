//! What `rank` and `ordering` ask for.

use super::clusters::Members;
use super::{DiagramModel, Scope};
use crate::resolve::Resolved;
use crate::resolve::graph::{self, Ordering};

/// Vertices that share a level.
#[derive(Debug)]
pub(in crate::place::diagram) struct Rank {
    /// In rising order.
    pub(in crate::place::diagram) vertices: Vec<usize>,
    pub(in crate::place::diagram) scope: Scope,
    pub(in crate::place::diagram) extreme: Option<Extreme>,
    /// Whether it is to be both the first and the last; it is then the last.
    pub(in crate::place::diagram) has_both_extremes: bool,
}

/// The first or the last level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::place::diagram) struct Extreme {
    pub(in crate::place::diagram) is_last: bool,
    /// Whether no other vertex may share it, as with `source` and `sink`.
    pub(in crate::place::diagram) is_exclusive: bool,
}

/// The ranks, of which those with a vertex in common or at the same extreme are one.
pub(super) fn of(
    Resolved { graph, styles, .. }: &Resolved,
    members: &Members,
    model: &DiagramModel,
) -> Vec<Rank> {
    let mut ranks: Vec<Rank> = Vec::new();
    for (subgraph, style) in graph.subgraphs.iter().zip(&styles.subgraphs) {
        let Some(rank) = style.rank else { continue };
        let mut extreme = (rank != graph::Rank::Same).then_some(Extreme {
            is_last: matches!(rank, graph::Rank::Max | graph::Rank::Sink),
            is_exclusive: matches!(rank, graph::Rank::Source | graph::Rank::Sink),
        });
        let mut vertices =
            Vec::from_iter(subgraph.vertices.iter().filter_map(|&it| members.numbers[it as usize]));
        let Some(scope) = model.scope_of(&vertices).filter(|_| !vertices.is_empty()) else {
            continue;
        };
        let (own, end) = (vertices.clone(), extreme.map(|end| end.is_last));
        let joins = |rank: &mut Rank| {
            rank.scope == scope
                && (end.is_some() && rank.extreme.map(|end| end.is_last) == end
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
pub(super) fn orderings(Resolved { graph, styles, .. }: &Resolved) -> Vec<[bool; 2]> {
    let mut orderings = vec![styles.graph.ordering; graph.vertex_count()];
    for (subgraph, style) in
        graph.subgraphs.iter().zip(&styles.subgraphs).filter(|pair| pair.1.ordering.is_some())
    {
        subgraph.vertices.iter().for_each(|&vertex| orderings[vertex as usize] = style.ordering);
    }
    let own = orderings
        .into_iter()
        .enumerate()
        .map(|(vertex, outer)| styles.vertices[vertex].ordering.or(outer));
    own.map(|own| [Ordering::Leaving, Ordering::Entering].map(|end| own == Some(end))).collect()
}
