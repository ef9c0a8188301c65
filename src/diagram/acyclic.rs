//! Where a directed graph starts, and which edges close a cycle and so may point against the flow.

use super::model::Link;

/// A depth-first search that reads a graph from where it starts: from the vertices in `first`, from
/// sources, from those that only dashed edges enter, and then from those with most edges out over
/// in. O(n log n + m).
///
/// Gives each vertex the time at which the search left it. An edge closes a cycle if its head's time
/// is the later one.
pub(super) fn finishing_times(count: usize, links: &[Link], first: &[usize]) -> Vec<usize> {
    let (mut successors, mut entering) = (vec![Vec::new(); count], vec![0; count]);
    let mut has_solid_entry = vec![false; count];
    for &Link { ends: [tail, head], size, .. } in links.iter().filter(|link| link.flows) {
        successors[tail].push(head);
        entering[head] += 1;
        has_solid_entry[head] |= !size.is_dashed;
    }
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&v| {
        (entering[v] > 0, has_solid_entry[v], entering[v] - successors[v].len() as i64)
    });
    let (mut is_seen, mut times, mut clock) = (vec![false; count], vec![0; count], 0);
    let mut stack = Vec::new();
    for &root in first.iter().chain(&roots) {
        stack.extend((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((vertex, next)) = stack.pop() {
            let Some(&other) = successors[vertex].get(next) else {
                (times[vertex], clock) = (clock, clock + 1);
                continue;
            };
            stack.push((vertex, next + 1));
            stack.extend((!std::mem::replace(&mut is_seen[other], true)).then_some((other, 0)));
        }
    }
    times
}

/// The source that leads to most of the graph, with -1; or else the sink that most of it leads to,
/// with 1. O(n + m) for each of a few sources and sinks.
pub(super) fn root(count: usize, links: &[Link]) -> Option<(usize, i32)> {
    /// Among more sources or sinks than this, none stands out.
    const MOST_RIVALS: usize = 8;
    [(0, -1), (1, 1)].into_iter().find_map(|(from, extreme)| {
        let (mut onward, mut is_entered) = (vec![Vec::new(); count], vec![false; count]);
        for Link { ends, .. } in links.iter().filter(|link| link.flows) {
            onward[ends[from]].push(ends[1 - from]);
            is_entered[ends[1 - from]] = true;
        }
        let reach = |start: usize| {
            let (mut is_seen, mut stack, mut reached) = (vec![false; count], vec![start], 0);
            while let Some(vertex) = stack.pop() {
                reached += 1;
                stack.extend(
                    onward[vertex].iter().filter(|&&v| !std::mem::replace(&mut is_seen[v], true)),
                );
            }
            (reached, start)
        };
        let starts: Vec<_> =
            (0..count).filter(|&v| !is_entered[v] && !onward[v].is_empty()).collect();
        if starts.len() > MOST_RIVALS {
            return None;
        }
        let mut reaches: Vec<_> = starts.into_iter().map(reach).collect();
        reaches.sort_unstable();
        let (most, root) = reaches.pop()?;
        let stands_out = 2 * most > count && reaches.last().is_none_or(|rival| rival.0 < most);
        stands_out.then_some((root, extreme))
    })
}
