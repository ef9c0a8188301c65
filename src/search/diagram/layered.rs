//! A first placement in levels, as a tree or `dot` would have it. O(n + m).

use super::terms::Terms;
use crate::diagram::cells::Cell;
use crate::diagram::model::DiagramModel;
use crate::geometry::{Side, on_axis};

/// A spanning forest.
pub(super) struct Forest {
    pub(super) roots: Vec<usize>,
    pub(super) children: Vec<Vec<usize>>,
    /// Whether the flow runs toward the roots.
    pub(super) is_from_sinks: bool,
}

/// Each vertex in its level, with the leaves of a spanning forest side by side and each parent over
/// its middle child. Two vertices may share a cell.
pub(super) fn layered(terms: &Terms, Forest { roots, children, .. }: &Forest) -> Vec<Cell> {
    let count = terms.spans_at.len();
    let (mut places, mut depths, mut next) = (vec![0; count], vec![0; count], 0);
    let mut stack: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
    while let Some((vertex, is_done)) = stack.pop() {
        match &children[vertex][..] {
            [] => (places[vertex], next) = (next, next + 1),
            own if is_done => places[vertex] = (places[own[0]] + places[own[own.len() - 1]]) / 2,
            own => {
                own.iter().for_each(|&child| depths[child] = depths[vertex] + 1);
                stack.push((vertex, true));
                stack.extend(own.iter().rev().map(|&child| (child, false)));
            }
        }
    }
    let levels = if terms.model.flow.is_some() { levels(terms.model) } else { depths };
    let last = levels.iter().copied().max().unwrap_or(0);
    let is_reversed = terms.model.flow.unwrap_or(Side::BOTTOM).end() == 0;
    let cell = |(level, place)| {
        on_axis(terms.along, if is_reversed { last - level } else { level }, place)
    };
    levels.into_iter().zip(places).map(cell).collect()
}

/// Breadth first from sources, or from sinks if those are
/// fewer. Without a flow the roots are the vertices with most edges.
pub(super) fn forest(terms: &Terms) -> Forest {
    let count = terms.spans_at.len();
    let is_never = |vertex: usize, end: usize| {
        terms.spans_at[vertex].iter().all(|&s| terms.spans[s].ends[end] != vertex)
    };
    let [sinks, sources] =
        [0, 1].map(|end| (0..count).filter(|&vertex| is_never(vertex, end)).count());
    let end = usize::from(sinks == 0 || sources <= sinks);
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_cached_key(|&vertex| {
        let degree = terms.spans_at[vertex].len();
        (
            degree == 0,
            terms.model.flow.is_some() && !is_never(vertex, end),
            std::cmp::Reverse(degree),
        )
    });
    let (mut roots, mut children, mut is_seen) =
        (Vec::new(), vec![Vec::new(); count], vec![false; count]);
    for root in order {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        roots.push(root);
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(vertex) = queue.pop_front() {
            let ends = terms.spans_at[vertex].iter().flat_map(|&span| terms.spans[span].ends);
            children[vertex]
                .extend(ends.filter(|&other| !std::mem::replace(&mut is_seen[other], true)));
            children[vertex].sort_unstable();
            queue.extend(&children[vertex]);
        }
    }
    Forest { roots, children, is_from_sinks: terms.model.flow.is_some() && end == 0 }
}

/// Longest paths, without the edges that close a cycle. A vertex with more edges out than in then
/// moves down to its successors.
fn levels(model: &DiagramModel) -> Vec<i32> {
    let count = model.vertices.len();
    let (mut successors, mut entering) = (vec![Vec::new(); count], vec![0; count]);
    for link in model.links.iter().filter(|link| link.flows && !link.closes_cycle) {
        successors[link.ends[0]].push(link.ends[1]);
        entering[link.ends[1]] += 1;
    }
    let mut finished: Vec<usize> = (0..count).collect();
    finished.sort_by_key(|&vertex| model.heights[vertex]);
    let onward = |vertex: usize| successors[vertex].iter();
    let mut levels = vec![0; count];
    for &vertex in finished.iter().rev() {
        onward(vertex).for_each(|&other| levels[other] = levels[other].max(levels[vertex] + 1));
    }
    for &vertex in finished.iter().filter(|&&vertex| successors[vertex].len() > entering[vertex]) {
        levels[vertex] =
            onward(vertex).map(|&other| levels[other] - 1).min().unwrap_or(levels[vertex]);
    }
    for rank in model.ranks.iter().filter(|rank| rank.extreme == 0) {
        let level = rank.vertices.iter().map(|&vertex| levels[vertex]).max().unwrap_or(0);
        rank.vertices.iter().for_each(|&vertex| levels[vertex] = level);
    }
    levels
}
