//! Cuts cycles: marks the edges that close one, which alone may point against the flow.
//!
//! A depth-first search starts from each vertex in turn, and an edge closes a cycle if it leads back
//! to a vertex that the search has not left yet. A rank counts as one vertex. A cycle through several
//! clusters is cut between them, where that lets them stand side by side. All this follows `dot`
//! (Gansner, Koutsofios, North and Vo, *A technique for drawing directed graphs*, 1993), since authors
//! tune their files by its pictures. O(n + m) a scope, and levels once if there are such cycles.

use super::levels;
use super::model::{DiagramEdge, DiagramModel, Scope};
use crate::settings::Order;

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
        let times = mark(model, &edges, order);
        let parts = strong_components(&edges, &times);
        let is_loose = |&(index, [tail, head]): &(usize, [usize; 2])| {
            let [from, to] = model.edges[index].ends.map(|end| model.tree.innermost[end]);
            parts[tail] == parts[head] && from != to
        };
        let (loose, firm): (Vec<_>, Vec<_>) = edges.into_iter().partition(is_loose);
        if !loose.is_empty() {
            mark(model, &firm, order);
            cut_between_clusters(model, scope, &Vec::from_iter(loose.iter().map(|edge| edge.0)));
        }
    }
}

/// Marks which of some edges close a cycle among them, and gives the search's finishing times.
fn mark(model: &mut DiagramModel, edges: &[(usize, [usize; 2])], order: Order) -> Vec<usize> {
    let times = finishing_times(model.vertices.len(), edges, order);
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

/// By vertex, when the search left it. Names say nothing of where a graph starts, so in their order
/// the vertices that no edge enters come first.
fn finishing_times(count: usize, edges: &[(usize, [usize; 2])], order: Order) -> Vec<usize> {
    let (mut successors, mut is_entered) = (vec![Vec::new(); count], vec![false; count]);
    for &(_, [tail, head]) in edges {
        successors[tail].push(head);
        is_entered[head] = true;
    }
    successors.iter_mut().for_each(Vec::dedup);
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&vertex| order == Order::Name && is_entered[vertex]);
    let (mut is_seen, mut times, mut clock) = (vec![false; count], vec![None; count], 0);
    let mut stack = Vec::new();
    for root in roots {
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
fn strong_components(edges: &[(usize, [usize; 2])], times: &[usize]) -> Vec<usize> {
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
