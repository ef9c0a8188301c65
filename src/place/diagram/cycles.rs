//! Cuts cycles: marks the edges that close one, which alone may point against the flow.
//!
//! A depth-first search starts from each vertex in turn, and an edge closes a cycle if it leads back
//! to a vertex that the search has not left yet. A rank counts as one vertex. This follows `dot`
//! (Gansner, Koutsofios, North and Vo, *A technique for drawing directed graphs*, 1993), since authors
//! tune their files by its pictures.
//!
//! Clusters declare their members in any order, so a cycle through them starts where the flow enters
//! it, or else at its first edge. Only clusters that each have a cycle of their own are no steps of one
//! process: they are cut apart where that lets them stand side by side. O(n + m) a scope beside
//! sorting, and levels once if there are such clusters.

use std::collections::BTreeSet;

use super::levels;
use super::model::{DiagramEdge, DiagramModel, Scope};
use crate::settings::Order;

/// An edge by index, with the vertices that stand for its tail and its head.
type Step = (usize, [usize; 2]);

pub(super) fn cut(model: &mut DiagramModel) {
    for scope in model.scopes.clone() {
        let (leaders, order) = (leaders(model, scope), model.settings.order);
        // Nothing leads into the first rank (-1) or out of the last (1).
        let mut places = vec![0; leaders.len()];
        for rank in model.ranks.iter().filter(|rank| rank.scope == scope) {
            places[leaders[rank.vertices[0]]] +=
                rank.extreme.map_or(0, |end| if end.is_last { 1 } else { -1 });
        }
        let ranked = |(index, edge): (usize, &DiagramEdge)| {
            Some((index, edge.ranked_ends()?.map(|end| leaders[end])))
        };
        let (edges, fixed): (Vec<_>, Vec<_>) = model
            .edges_in(scope)
            .filter_map(ranked)
            .partition(|&(_, [a, b])| a != b && places[a] == places[b]);
        for (index, [tail, head]) in fixed {
            let edge = &mut model.edges[index];
            (edge.closes_cycle, edge.flow) =
                (places[tail] > places[head], edge.flow.filter(|_| tail != head));
        }
        let in_turn = roots(model, &edges, order);
        let parts = strong_components(&edges, &mark(model, &edges, &in_turn));
        let clusters = |index: usize| model.edges[index].ends.map(|end| model.tree.innermost[end]);
        let is_between = |&(index, [tail, head]): &Step| {
            parts[tail] == parts[head] && clusters(index)[0] != clusters(index)[1]
        };
        let (between, others): (Vec<_>, Vec<_>) = edges.iter().copied().partition(is_between);
        if between.is_empty() {
            continue;
        }
        let times = finishing_times(&others, &in_turn);
        let turning = others.iter().filter(|(_, [tail, head])| times[*head] > times[*tail]);
        let cyclic = BTreeSet::from_iter(turning.filter_map(|step| clusters(step.0)[0]));
        let is_loose = |step: &Step| {
            let is_cyclic = |own: &Option<usize>| own.is_some_and(|it| cyclic.contains(&it));
            !model.has_lanes && clusters(step.0).iter().all(is_cyclic)
        };
        let (loose, steps): (Vec<_>, Vec<_>) = between.into_iter().partition(is_loose);
        let firm =
            Vec::from_iter(edges.into_iter().filter(|step| loose.binary_search(step).is_err()));
        let entries = entries(model, &firm, &steps, &parts);
        mark(model, &firm, &[entries, in_turn].concat());
        if !loose.is_empty() {
            cut_between_clusters(model, scope, &Vec::from_iter(loose.iter().map(|step| step.0)));
        }
    }
}

/// By vertex, a number that it shares with those on a cycle with it.
pub(super) fn by_vertex(model: &DiagramModel) -> Vec<usize> {
    let edges = model.edges.iter().enumerate().filter(|(_, edge)| edge.constrains);
    let edges = Vec::from_iter(edges.map(|(index, edge)| (index, edge.ends)));
    strong_components(&edges, &finishing_times(&edges, &Vec::from_iter(0..model.vertices.len())))
}

/// The vertices in their turn. Names say nothing of where a graph starts, so in their order the
/// vertices that no edge enters come first.
fn roots(model: &DiagramModel, edges: &[Step], order: Order) -> Vec<usize> {
    let mut is_entered = vec![false; model.vertices.len()];
    edges.iter().for_each(|&(_, [_, head])| is_entered[head] = true);
    let mut roots = Vec::from_iter(0..is_entered.len());
    roots.sort_by_key(|&vertex| order == Order::Name && is_entered[vertex]);
    roots
}

/// Where the search starts in the strong components (`parts`) that have edges `between` clusters: at
/// the first edge that enters one, or else at the first within it.
fn entries(model: &DiagramModel, edges: &[Step], between: &[Step], parts: &[usize]) -> Vec<usize> {
    let crossing = BTreeSet::from_iter(between.iter().map(|step| parts[step.1[0]]));
    let mut edges =
        Vec::from_iter(edges.iter().filter(|step| crossing.contains(&parts[step.1[1]])));
    let is_within = |&(_, [tail, head]): &Step| parts[tail] == parts[head];
    edges.retain(|step| !is_within(step) || model.settings.order == Order::File);
    let turn = |index: usize| match model.settings.order {
        Order::File => model.edges[index].original,
        _ => index,
    };
    edges.sort_by_key(|step| (is_within(step), turn(step.0)));
    edges.into_iter().map(|step| step.1[usize::from(!is_within(step))]).collect()
}

/// Marks which of some edges close a cycle among them, and gives the search's finishing times.
fn mark(model: &mut DiagramModel, edges: &[Step], roots: &[usize]) -> Vec<usize> {
    let times = finishing_times(edges, roots);
    edges.iter().for_each(|&(index, [tail, head])| {
        model.edges[index].closes_cycle = times[head] > times[tail]
    });
    times
}

/// Lets some edges point back at a price, and marks those that then do. One that lies within a level
/// has no further say.
fn cut_between_clusters(model: &mut DiagramModel, scope: Scope, loose: &[usize]) {
    let levels =
        levels::assign(model, scope, &levels::inner_scopes_as_one(model, scope), &[], loose);
    for &index in loose {
        let edge = &mut model.edges[index];
        let advance = levels[edge.ends[1]] - levels[edge.ends[0]];
        (edge.closes_cycle, edge.flow) = (advance <= 0, edge.flow.filter(|_| advance != 0));
    }
}

/// By vertex, the first of those that share its level through ranks and inner scopes.
fn leaders(model: &DiagramModel, scope: Scope) -> Vec<usize> {
    let mut leaders = Vec::from_iter((0..model.vertices.len()).map(|it| model.leader(scope, it)));
    for rank in model.ranks.iter().filter(|rank| rank.scope == scope) {
        let mut joined = Vec::from_iter(rank.vertices.iter().map(|&vertex| leaders[vertex]));
        joined.sort_unstable();
        for leader in leaders.iter_mut().filter(|leader| joined.binary_search(leader).is_ok()) {
            *leader = joined[0];
        }
    }
    leaders
}

/// By vertex, when the search left it. The `roots` must name every vertex.
fn finishing_times(edges: &[Step], roots: &[usize]) -> Vec<usize> {
    let count = roots.iter().max().map_or(0, |last| last + 1);
    let mut successors = vec![Vec::new(); count];
    edges.iter().for_each(|&(_, [tail, head])| successors[tail].push(head));
    successors.iter_mut().for_each(Vec::dedup);
    let (mut is_seen, mut times, mut clock) = (vec![false; count], vec![None; count], 0);
    let mut stack = Vec::new();
    for &root in roots {
        stack.extend((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((vertex, next)) = stack.pop() {
            match successors[vertex].get(next) {
                None => (times[vertex], clock) = (Some(clock), clock + 1),
                // As in `dot`, the last edge takes the turn of one that leads back.
                Some(&other) if is_seen[other] && times[other].is_none() => {
                    successors[vertex].swap_remove(next);
                    stack.push((vertex, next));
                }
                Some(&other) => {
                    stack.push((vertex, next + 1));
                    stack.extend(
                        (!std::mem::replace(&mut is_seen[other], true)).then_some((other, 0)),
                    );
                }
            }
        }
    }
    times.into_iter().flatten().collect()
}

/// By vertex, a number that it shares with those on a cycle with it (Kosaraju and Sharir).
fn strong_components(edges: &[Step], times: &[usize]) -> Vec<usize> {
    let (mut predecessors, mut latest) =
        (vec![Vec::new(); times.len()], Vec::from_iter(0..times.len()));
    edges.iter().for_each(|&(_, [tail, head])| predecessors[head].push(tail));
    latest.sort_by_key(|&vertex| std::cmp::Reverse(times[vertex]));
    let mut parts = vec![usize::MAX; times.len()];
    for root in latest {
        let mut stack = vec![root];
        while let Some(vertex) = stack.pop() {
            if parts[vertex] == usize::MAX {
                parts[vertex] = root;
                stack.extend(&predecessors[vertex]);
            }
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use crate::place::diagram::samples;

    fn cut_edges(dot: &str) -> Vec<[usize; 2]> {
        samples::model(dot)
            .edges
            .iter()
            .filter(|edge| edge.closes_cycle)
            .map(|edge| edge.ends)
            .collect()
    }

    #[test]
    fn a_cycle_is_cut_before_its_first_vertex_or_its_first_rank() {
        assert_eq!(cut_edges("digraph { c -> a -> b -> c; x -> b }"), [[2, 0]]);
        assert_eq!(cut_edges("digraph { c -> a -> b -> c; {rank=min b} }"), [[1, 2]]);
        assert_eq!(cut_edges("digraph { a -> b -> c; {rank=same a c} }"), [[1, 2]]);
    }

    #[test]
    fn a_cycle_through_clusters_is_cut_between_them() {
        let cut = cut_edges("digraph { x -> b; subgraph cluster { a -> b -> c } c -> x; x -> a }");
        assert_eq!(cut, [[3, 0]]);
    }

    #[test]
    fn steps_in_clusters_are_cut_where_they_turn_back() {
        let clusters = "subgraph cluster_a { test } subgraph cluster_b { ask fix ship }
            subgraph cluster_c { build judge }";
        let steps = "build -> test -> judge -> {ship fix}; fix -> build";
        for start in ["", "ask -> build"] {
            assert_eq!(cut_edges(&format!("digraph {{ {clusters} {steps}; {start} }}")), [[2, 4]]);
        }
    }

    #[test]
    fn clusters_with_cycles_of_their_own_stand_side_by_side() {
        let model = samples::model(
            "digraph { subgraph cluster_a { a -> b -> c -> a } subgraph cluster_x { x -> y -> z -> x }
                c -> x; z -> a; b -> x; z -> b }",
        );
        let rows = Vec::from_iter(samples::layered(&model).iter().map(|cell| cell[1]));
        assert!(rows.iter().all(|&row| row < 6), "{rows:?}");
    }

    #[test]
    fn only_edges_on_a_cycle_are_cut_and_no_cycle_is_left() {
        for (dot, model) in samples::random_models(300, 12).filter(|it| it.1.ranks.is_empty()) {
            let leads = |edges: &[[usize; 2]], from: usize, to: usize| {
                let mut reached = vec![from];
                for &[tail, head] in std::iter::repeat_n(edges, model.vertices.len()).flatten() {
                    reached.extend(
                        (reached.contains(&tail) && !reached.contains(&head)).then_some(head),
                    );
                }
                reached.contains(&to)
            };
            let written = Vec::from_iter(model.edges.iter().map(|edge| edge.ends));
            let ranked = Vec::from_iter(model.edges.iter().filter_map(|edge| edge.ranked_ends()));
            assert!(
                model
                    .edges
                    .iter()
                    .all(|edge| !edge.closes_cycle || leads(&written, edge.ends[1], edge.ends[0])),
                "{dot}"
            );
            assert!(ranked.iter().all(|&[tail, head]| !leads(&ranked, head, tail)), "{dot}");
        }
    }
}
