//! Orders by breadth-first levels (Cuthill and McKee, 1969), which suit bandwidth on a path.

use crate::graph::Adjacency;
use crate::random::Random;

/// Each component in turn, from a random vertex or from the vertex that is farthest from it.
pub(in crate::search::auto) fn order(
    graph: &Adjacency,
    components: &[Vec<u32>],
    random: &mut Random,
) -> Vec<u32> {
    let mut order = Vec::with_capacity(graph.vertex_count());
    let mut seen = vec![false; graph.vertex_count()];
    for component in components {
        let (mut root, mut own) = (random.pick(component), Vec::new());
        for _ in 0..1 + random.below(3) {
            own = from_root(graph, root, &mut seen, random).0;
            root = own[own.len() - 1];
        }
        order.extend(own);
    }
    order
}

/// Each component in the narrowest of `tries` orders. They start in turn from the vertices of least
/// degree, and from the far end of the order before; those are the roots that others choose from.
pub(in crate::search::auto) fn narrowest(
    graph: &Adjacency,
    tries: usize,
    random: &mut Random,
) -> Vec<u32> {
    let mut order = Vec::with_capacity(graph.vertex_count());
    let mut seen = vec![false; graph.vertex_count()];
    for mut component in graph.components() {
        component.sort_by_key(|&vertex| graph.degree(vertex));
        let (mut best, mut root) = ((Vec::new(), u32::MAX), component[0]);
        for attempt in 0..tries.min(2 * component.len()) {
            let found = from_root(graph, root, &mut seen, random);
            root = if attempt % 2 == 0 {
                found.0[found.0.len() - 1]
            } else {
                component[attempt.div_ceil(2) % component.len()]
            };
            best = std::cmp::min_by_key(best, found, |found| found.1);
        }
        order.extend(best.0);
    }
    order
}

/// The order of a root's component, and its longest edge. `seen` is scratch space, all false
/// before and after.
fn from_root(
    graph: &Adjacency,
    root: u32,
    seen: &mut [bool],
    random: &mut Random,
) -> (Vec<u32>, u32) {
    let (mut order, mut head, mut longest) = (vec![root], 0, 0);
    seen[root as usize] = true;
    while let Some(&vertex) = order.get(head) {
        let found = order.len();
        let others = graph.neighbours(vertex).iter();
        order.extend(others.filter(|&&other| !std::mem::replace(&mut seen[other as usize], true)));
        random.shuffle(&mut order[found..]);
        order[found..].sort_by_key(|&other| graph.degree(other));
        longest = longest.max(order.len() - 1 - head);
        head += 1;
    }
    order.iter().for_each(|&vertex| seen[vertex as usize] = false);
    (order, longest as u32)
}
