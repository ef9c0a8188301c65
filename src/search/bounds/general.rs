//! Bounds that hold on any host and with any weights.
//!
//! A vertex's edges end in distinct slots. At best the heaviest gets the nearest slot, the next
//! heaviest the second nearest, and so on. O(m log m), and O(slots log slots) for the host.

use crate::problem::Objective;
use crate::search::model::Model;

pub(super) fn bound(model: &Model) -> u64 {
    let (graph, topology) = (&model.graph, &model.topology);
    let weights = || graph.weighted_edges().map(|(.., weight)| weight);
    // By vertex: the total and the greatest weighted length of its edges, and their weight.
    let stars = || {
        let nearest = topology.nearest_distances(graph.max_degree());
        graph.vertices().map(move |vertex| {
            let mut own: Vec<_> = graph.weighted_neighbours(vertex).map(|edge| edge.1).collect();
            own.sort_unstable_by(|a, b| b.cmp(a));
            let lengths =
                own.iter().zip(&nearest).map(|(weight, &length)| weight * u64::from(length));
            (lengths.clone().sum::<u64>(), lengths.max().unwrap_or(0), own.iter().sum::<u64>())
        })
    };
    let total_length = || stars().map(|(total, ..)| total).sum::<u64>().div_ceil(2);
    match model.objective() {
        Objective::BandwidthSum => total_length(),
        Objective::Bandwidth => stars().map(|(_, longest, _)| longest).max().unwrap_or(0),
        Objective::Antibandwidth => weights().min().unwrap_or(0) * u64::from(topology.diameter()),
        Objective::Cutwidth => {
            // A vertex's routes share the links of its slot, and all routes share all links.
            let heaviest_star = stars().map(|(.., weight)| weight).max().unwrap_or(0);
            let all_loads =
                if topology.step() == 1 { total_length() } else { graph.total_weight() };
            let by_star = heaviest_star.div_ceil(topology.max_degree() as u64);
            let by_host = all_loads.div_ceil(topology.link_numbers() as u64);
            weights().max().unwrap_or(0).max(by_star).max(by_host)
        }
        _ => 0,
    }
}
