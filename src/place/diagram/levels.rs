//! Assigns levels, so that edges follow the flow and are short, ranks hold, and clusters are low.
//!
//! This is a linear programme in differences of levels (Gansner and others, 1993), which
//! [`simplex`](super::simplex) solves. Of all best answers it takes the one with every vertex as
//! early as can be. That one is unique, so vertices with the same neighbours share a level.

use super::model::rule::Fan;
use super::model::{DiagramModel, Scope};
use super::simplex::{REQUIRED, SeparationConstraints};

/// The price of a level: of an edge of the usual weight, and of a cluster's height. The first is
/// more than all vertices together gain by being early.
const EDGE: f64 = 16_384.0;
const CLUSTER: i64 = 32 * EDGE as i64;
/// The price of a loose edge that points back. It is lower if the search for cycles has cut it already.
const BACKWARD: i64 = 10 * EDGE as i64;
const BACKWARD_IF_CUT: i64 = 6 * EDGE as i64;
/// The price of a member's distance from the top of its cluster, if no edge within that says where it is.
const LOOSE_MEMBER: i64 = 6 * EDGE as i64;
/// The price of a level between two neighbouring children, which only breaks ties.
const UNEVEN_CHILDREN: i64 = EDGE as i64 / 4;
const EARLY: i64 = 1;

/// By vertex, the one that it keeps a fixed number of levels from, which may be itself, and that number.
pub(super) type Anchors = Vec<(usize, i32)>;

pub(super) fn inner_scopes_as_one(model: &DiagramModel, scope: Scope) -> Anchors {
    (0..model.vertices.len()).map(|vertex| (model.leader(scope, vertex), 0)).collect()
}

/// By vertex, its level in a scope, from 0. The `loose` edges, in rising order, may point back.
pub(super) fn assign(
    model: &DiagramModel,
    scope: Scope,
    anchors: &Anchors,
    fans: &[Fan],
    loose: &[usize],
) -> Vec<i32> {
    let (count, clusters) = (model.vertices.len(), model.tree.clusters.len());
    // Further variables: the first and last level of each cluster, and of all.
    let sides = |cluster: usize| [count + 2 * cluster, count + 2 * cluster + 1];
    let [first, last] = sides(clusters);
    let mut constraints = SeparationConstraints::default();
    let anchor = |variable: usize| anchors.get(variable).copied().unwrap_or((variable, 0));
    let mut at_least = |low: usize, high: usize, levels: i32, weight: i64| {
        let ((low, below), (high, above)) = (anchor(low), anchor(high));
        constraints.at_least(low, high, f64::from(levels + below - above), weight);
    };
    for (index, edge) in model.edges_in(scope) {
        let Some(ends) = edge.ranked_ends() else { continue };
        let ([tail, head], price) = match loose.binary_search(&index) {
            Ok(_) => (edge.ends, if edge.closes_cycle { BACKWARD_IF_CUT } else { BACKWARD }),
            Err(_) => (ends, REQUIRED),
        };
        at_least(tail, head, edge.minlen.unwrap_or(1), price);
        at_least(head, tail, 0, (EDGE * edge.weight).round() as i64);
    }
    for fan in
        fans.iter().filter(|fan| fan.edges.iter().all(|&it| model.edges[it].scope == Some(scope)))
    {
        for [a, b] in
            fan.edges.array_windows().map(|pair| pair.map(|it| model.edges[it].ends[1 - fan.hub]))
        {
            at_least(a, b, 0, UNEVEN_CHILDREN);
            at_least(b, a, 0, UNEVEN_CHILDREN);
        }
    }
    let mut is_tied = vec![false; count];
    for ends in model.edges.iter().filter(|edge| edge.constrains).map(|edge| edge.ends) {
        let holds_other = |end: usize| {
            model.tree.innermost[ends[end]].is_some_and(|it| model.tree.holds(it, ends[1 - end]))
        };
        (0..2).for_each(|end| is_tied[ends[end]] |= holds_other(end));
    }
    for vertex in model.vertices_in(scope).filter(|&vertex| !is_tied[vertex]) {
        model.tree.innermost[vertex]
            .into_iter()
            .filter(|&cluster| !model.is_lane(cluster))
            .for_each(|cluster| at_least(vertex, sides(cluster)[0], 0, LOOSE_MEMBER));
    }
    let mut gaps = vec![[0; 2]; count];
    let mut exclusive = [0; 2];
    for rank in model.ranks.iter().filter(|rank| rank.scope == scope) {
        let own = rank.vertices[0];
        let others = rank.vertices.iter().copied();
        for other in others.chain(rank.extreme.map(|end| [first, last][usize::from(end.is_last)])) {
            at_least(own, other, 0, REQUIRED);
            at_least(other, own, 0, REQUIRED);
        }
        if let Some(extreme) = rank.extreme.filter(|end| end.is_exclusive) {
            let end = usize::from(extreme.is_last);
            exclusive[end] = 1;
            rank.vertices.iter().for_each(|&vertex| gaps[anchors[vertex].0][end] = -1);
        }
    }
    for vertex in model.vertices_in(scope) {
        let [before, after] = [0, 1].map(|end| exclusive[end] + gaps[anchors[vertex].0][end]);
        at_least(first, vertex, before, REQUIRED);
        at_least(vertex, last, after, REQUIRED);
        at_least(vertex, first, 0, EARLY);
        for [top, bottom] in model.tree.outward(model.tree.innermost[vertex]).map(sides) {
            at_least(top, vertex, 0, REQUIRED);
            at_least(vertex, bottom, 0, REQUIRED);
        }
    }
    for [top, bottom] in (0..clusters).filter(|&cluster| !model.is_lane(cluster)).map(sides) {
        at_least(bottom, top, 0, CLUSTER);
    }
    let mut levels = vec![0.0; last + 1];
    constraints.solve(&mut levels);
    anchors
        .iter()
        .map(|&(anchor, offset)| (levels[anchor] - levels[first]) as i32 + offset)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::samples;

    fn levels(model: &DiagramModel) -> Vec<i32> {
        let scope = model.scopes[model.scopes.len() - 1];
        assign(model, scope, &inner_scopes_as_one(model, scope), &[], &[])
    }

    #[test]
    fn ranks_lengths_and_weights_give_the_levels() {
        for (statements, expected) in [
            ("a -> b -> c; d -> c", &[0, 1, 2, 1][..]),
            ("a -> b [minlen=3]; a -> c [minlen=0]", &[0, 3, 0]),
            ("a -> b; c -> d; {rank=same b c}", &[0, 1, 1, 2]),
            ("a -> b; c; d; {rank=source c} {rank=max d}", &[1, 2, 0, 2]),
            ("a -> b -> c -> d; a -> e; e -> d [weight=5]", &[0, 1, 2, 3, 2]),
            ("a -> b [constraint=false]", &[0, 0]),
            ("a -> b -> c; subgraph cluster { c d } a -> d", &[0, 1, 2, 2]),
        ] {
            assert_eq!(
                levels(&samples::model(&format!("digraph {{ {statements} }}"))),
                expected,
                "{statements}"
            );
        }
    }

    #[test]
    fn no_other_levels_give_shorter_edges() {
        let is_plain =
            |model: &DiagramModel| model.ranks.is_empty() && model.tree.clusters.is_empty();
        for (dot, model) in samples::random_models(120, 5).filter(|sample| is_plain(&sample.1)) {
            let length = |levels: &[i32]| -> Option<i32> {
                let ends = model.edges.iter().filter_map(|edge| edge.ranked_ends());
                ends.map(|[tail, head]| Some(levels[head] - levels[tail]).filter(|&it| it > 0))
                    .sum()
            };
            let all = (0..5_i32.pow(5))
                .map(|code| [0, 1, 2, 3, 4].map(|digit| code / 5_i32.pow(digit) % 5));
            assert_eq!(length(&levels(&model)), all.filter_map(|own| length(&own)).min(), "{dot}");
        }
    }
}
