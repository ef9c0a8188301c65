//! Which edges close a cycle, and so may point against the flow.

/// A depth-first search from the sources, and then from the vertices with most edges out over in,
/// so that a graph is read from where it starts. O(n log n + m).
///
/// Gives each vertex the time at which the search left it. An edge `[tail, head]` closes a cycle
/// if its head's time is the later one.
pub(super) fn finishing_times(count: usize, edges: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let (mut successors, mut entering) = (vec![Vec::new(); count], vec![0; count]);
    for [tail, head] in edges {
        successors[tail].push(head);
        entering[head] += 1;
    }
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&v| (entering[v] > 0, entering[v] - successors[v].len() as i64));
    let (mut is_seen, mut times, mut clock) = (vec![false; count], vec![0; count], 0);
    let mut stack = Vec::new();
    for root in roots {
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
