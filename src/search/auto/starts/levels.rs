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
        let (begin, mut root) = (order.len(), random.pick(component));
        for _ in 0..1 + random.below(3) {
            order.drain(begin..).for_each(|vertex: u32| seen[vertex as usize] = false);
            order.push(root);
            seen[root as usize] = true;
            for head in begin..begin + component.len() {
                let found = order.len();
                root = order[head];
                let others = graph.neighbours(root).iter();
                order.extend(
                    others.filter(|&&other| !std::mem::replace(&mut seen[other as usize], true)),
                );
                random.shuffle(&mut order[found..]);
                order[found..].sort_by_key(|&other| graph.degree(other));
            }
        }
    }
    order
}
