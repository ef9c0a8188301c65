//! DOT's `concentrate`: edges that have the same ends and look alike are drawn as one.

use std::collections::BTreeMap;

use super::Shared;
use super::edge::EdgeStyle;
use super::values::Resolver;
use crate::graph::pair;
use crate::scene::facts::Direction;

/// An edge with one of these differs from its reverse in more than its arrowhead.
const ONE_WAY: [&str; 8] =
    ["dir", "arrowtail", "headlabel", "taillabel", "headport", "tailport", "lhead", "ltail"];

/// The first of each kind stays, with an arrowhead at both ends if another runs the other way.
pub(super) fn merge(Resolver { graph, .. }: &Resolver, styles: &mut Shared<EdgeStyle>) {
    if !graph.attributes.is_true("concentrate") || !graph.shown_weights().is_empty() {
        return;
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
        let mut own = styles[index].clone();
        if graph.directed && graph.edges[first].source != edge.source {
            let mut both = EdgeStyle { direction: Direction::Both, ..own.clone() };
            both.ends[0].arrow = both.ends[1].arrow.clone();
            both.line_key.push(Some("both".into()));
            styles.replace(first, both);
        }
        (own.is_merged, own.look.is_invisible) = (true, true);
        styles.replace(index, own);
    }
}
