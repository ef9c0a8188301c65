//! DOT's `concentrate`: edges that have the same ends and look alike are drawn as one.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::context::pair;
use crate::Graph;

/// An edge with one of these differs from its reverse in more than its arrowhead.
const ONE_WAY: [&str; 8] =
    ["dir", "arrowtail", "headlabel", "taillabel", "headport", "tailport", "lhead", "ltail"];

/// The graph to draw, and the edges that it hides, in rising order. The first of each kind stays,
/// with an arrowhead at both ends if another runs the other way.
pub(super) fn merged(graph: &Graph) -> (Cow<'_, Graph>, Vec<u32>) {
    let (mut merged, mut hidden) = (Cow::Borrowed(graph), Vec::new());
    if !graph.attributes.is_true("concentrate") || !graph.shown_weights().is_empty() {
        return (merged, hidden);
    }
    let mut firsts = BTreeMap::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let is_one_way = ONE_WAY.iter().any(|name| edge.attributes.get(name).is_some());
        let ends =
            if is_one_way { (edge.source, edge.target) } else { pair(edge.source, edge.target) };
        let mut look = Vec::from_iter(edge.attributes.iter());
        look.sort_unstable();
        let first = *firsts.entry((ends, look)).or_insert(index);
        if first == index {
            continue;
        }
        let edges = &mut merged.to_mut().edges;
        if graph.directed && graph.edges[first].source != edge.source {
            edges[first].attributes.set("dir", "both");
            edges[first]
                .attributes
                .set("arrowtail", edge.attributes.get("arrowhead").unwrap_or("normal"));
        }
        edges[index].attributes.set("style", "invis");
        hidden.push(index as u32);
    }
    (merged, hidden)
}
