//! The order without crossings of an outerplanar block (Mitchell, 1979).

use foldhash::HashSet;

use crate::graph::Adjacency;

/// `None` unless the graph, which must be biconnected or one edge, is outerplanar.
///
/// Vertices of degree 2 are cut off one by one, each leaving an edge between its neighbours. The
/// graph is outerplanar if they can all be put back on the outer cycle.
pub(in crate::search) fn outer_cycle(graph: &Adjacency) -> Option<Vec<u32>> {
    let count = graph.vertex_count();
    if graph.edge_count() + 3 > 2 * count {
        return None;
    } else if count <= 3 {
        return Some(graph.vertices().collect());
    }
    let mut lists: Vec<_> =
        graph.vertices().map(|vertex| graph.neighbours(vertex).to_vec()).collect();
    let mut degrees: Vec<_> = lists.iter().map(Vec::len).collect();
    let mut ready: Vec<_> = graph.vertices().filter(|&vertex| graph.degree(vertex) == 2).collect();
    let (mut added, mut removed) = (HashSet::default(), Vec::new());
    while removed.len() + 2 < count {
        let vertex = ready.pop()?;
        degrees[vertex as usize] = 0;
        let mut ends =
            lists[vertex as usize].iter().copied().filter(|&end| degrees[end as usize] > 0);
        let (a, b) = (ends.next()?, ends.next()?);
        removed.push((vertex, a, b));
        let is_new = !graph.has_edge(a, b) && added.insert((a.min(b), a.max(b)));
        for (end, other) in [(a, b), (b, a)] {
            if is_new {
                lists[end as usize].push(other);
            } else {
                degrees[end as usize] -= 1;
                ready.extend((degrees[end as usize] == 2).then_some(end));
            }
        }
    }
    let &(_, first, second) = removed.last()?;
    let mut next = vec![first; count];
    next[first as usize] = second;
    for &(vertex, a, b) in removed.iter().rev() {
        let (before, after) = if next[a as usize] == b { (a, b) } else { (b, a) };
        if std::mem::replace(&mut next[before as usize], vertex) != after {
            return None;
        }
        next[vertex as usize] = after;
    }
    Some(
        std::iter::successors(Some(first), |&vertex| Some(next[vertex as usize]))
            .take(count)
            .collect(),
    )
}
