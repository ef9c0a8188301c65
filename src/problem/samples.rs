//! Random hosts for tests.

use super::{Host, HostGraph, Topology};
use crate::graph::Graph;
use crate::random::Random;

/// A connected graph, half the time with lengths.
pub(crate) fn host_graph(slots: usize, random: &mut Random) -> HostGraph {
    let (mut graph, longest) = (Graph::undirected(), if random.coin() { 1 } else { 5 });
    graph.add_vertex("0");
    for slot in (1..slots).chain((1..slots).step_by(2)) {
        let (other, length) = (random.below(slot), 1 + random.below(longest));
        graph.add_edge(&slot.to_string(), &other.to_string()).set("weight", &length.to_string());
    }
    HostGraph::new(&graph).unwrap()
}

/// One host of each kind that can hold the vertices in at most `most_slots` slots.
pub(crate) fn topologies(vertices: usize, most_slots: usize, random: &mut Random) -> Vec<Topology> {
    let mut sides = |count: usize| loop {
        let sides: Vec<_> = (0..count).map(|_| 1 + random.below(most_slots)).collect();
        if (vertices..=most_slots).contains(&sides.iter().product()) {
            return sides;
        }
    };
    let [grid, torus, cylinder, solid] = [2, 2, 2, 3].map(&mut sides);
    let hosts = [
        Host::Cycle,
        Host::Path,
        Host::SizedGrid { rows: grid[0], columns: grid[1] },
        Host::SizedTorus { rows: torus[0], columns: torus[1] },
        Host::Cylinder { rows: cylinder[0], columns: cylinder[1] },
        Host::from_parts(random.pick(&["grid", "torus"]), &solid).unwrap(),
        Host::Hypercube,
        Host::Tree { arity: 2 + random.below(2) },
        Host::Graph,
    ];
    let graph = host_graph(vertices + random.below(most_slots - vertices + 1), random);
    let all = hosts.into_iter().map(|host| host.topology(vertices, Some(&graph)).unwrap());
    all.filter(|topology| topology.slot_count() <= most_slots).collect()
}
