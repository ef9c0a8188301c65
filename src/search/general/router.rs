//! The cheapest of the shortest routes between two slots, by a beam search.
//!
//! Routes grow hop by hop, and of those with equally many hops only the cheapest few go on. That is
//! exact for short edges, and costs O(hops) for long ones.

use crate::problem::{Hop, Topology};
use crate::random::Random;

const BEAM: usize = 6;
/// Breaks ties at random; far below the price of any load.
const JITTER: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Node {
    hop: Hop,
    price: f64,
    previous: usize,
}

#[derive(Default)]
pub(super) struct Router {
    nodes: Vec<Node>,
}

impl Router {
    /// Fills `route` from the first of two different slots to the second. Returns the work.
    pub(super) fn find(
        &mut self,
        topology: &Topology,
        [from, to]: [u32; 2],
        price_of: impl Fn(u32) -> f64,
        route: &mut Vec<Hop>,
        random: &mut Random,
    ) -> u64 {
        let nodes = &mut self.nodes;
        nodes.clear();
        nodes.push(Node { hop: Hop { slot: from, link: 0 }, price: 0.0, previous: 0 });
        let (mut layer, mut best) = (0..1, (f64::INFINITY, 0));
        while !layer.is_empty() {
            for previous in layer.clone() {
                let Node { hop: last, price: so_far, .. } = nodes[previous];
                if last.slot == to && so_far < best.0 {
                    best = (so_far, previous);
                }
                topology.hops_toward(last.slot, to, |hop| {
                    let price = so_far + price_of(hop.link) + JITTER * random.unit();
                    let node = Node { hop, price, previous };
                    match nodes[layer.end..].iter_mut().find(|rival| rival.hop.slot == hop.slot) {
                        Some(rival) if price < rival.price => *rival = node,
                        Some(_) => {}
                        None => nodes.push(node),
                    }
                });
            }
            if nodes.len() > layer.end + BEAM {
                nodes[layer.end..].sort_by(|a, b| a.price.total_cmp(&b.price));
                nodes.truncate(layer.end + BEAM);
            }
            layer = layer.end..nodes.len();
        }
        route.clear();
        let path = std::iter::successors(Some(best.1), |&index| Some(nodes[index].previous));
        route.extend(path.take_while(|&index| index > 0).map(|index| nodes[index].hop));
        route.reverse();
        (30 + 10 * topology.axes().len() as u64) * nodes.len() as u64
    }
}
