//! Random connected graphs.

use foldhash::HashSet;

use super::recipe::pairs;
use crate::graph;
use crate::random::Random;

/// A random tree, in which each vertex hangs from an earlier one, and uniform further edges.
pub(super) fn connected(vertices: u32, count: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let order = random.permutation(vertices as usize);
    let mut edges: Vec<_> = (1..order.len())
        .map(|next| graph::pair(order[next], random.pick(&order[..next])))
        .collect();
    let mut drawn: HashSet<_> = edges.iter().copied().collect();
    let (wanted, unwanted) = (count - edges.len(), pairs(vertices.into()) as usize - count);
    // Drawing until a new pair turns up is slow in a dense graph, so there the gaps are drawn.
    let dense = unwanted < wanted;
    let target = drawn.len() + wanted.min(unwanted);
    while drawn.len() < target {
        let pair = graph::pair(random.pick(&order), random.pick(&order));
        if pair.0 != pair.1 && drawn.insert(pair) && !dense {
            edges.push(pair);
        }
    }
    if dense {
        let all = (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b)));
        edges.extend(all.filter(|pair| !drawn.contains(pair)));
    }
    edges
}
