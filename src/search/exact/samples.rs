//! Small models for tests, and their optima by brute force.

use std::collections::BTreeSet;

use crate::budget::{Budget, Limit, Meter};
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology};
use crate::random::Random;
use crate::search::constraints::{Clusters, Constraints};
use crate::search::model::{Costs, Model};
use crate::search::{Monitor, bounds};

/// How many times the usual number of random cases to try: `GLPDRAW_TEST_ROUNDS`, or 1.
pub(in crate::search) fn rounds() -> u64 {
    std::env::var("GLPDRAW_TEST_ROUNDS").map_or(1, |text| text.parse().expect("a whole number"))
}

/// A graph with an edge: sparse or dense, bipartite, tree-like, in pieces, or full of twins.
pub(in crate::search) fn graph(vertices: usize, random: &mut Random) -> Adjacency {
    let (kind, density) = (random.below(6), random.unit());
    let groups: Vec<_> = (0..vertices).map(|_| random.below(4)).collect();
    let joined_groups = random.bits();
    let mut edges = vec![(0, 1)];
    for b in 1..vertices {
        let parent = random.below(b);
        for a in 0..b {
            let joined = match kind {
                0 => random.unit() < density,
                1 => random.unit() < density.sqrt() && groups[a] % 2 != groups[b] % 2,
                2 => random.unit() < density.sqrt() && groups[a] % 2 == groups[b] % 2,
                3 => joined_groups >> ((1 << groups[a]) + (1 << groups[b])) & 1 == 1,
                _ => a == parent || random.unit() < 2.0 * density / vertices as f64,
            };
            edges.extend(joined.then_some((a, b)));
        }
    }
    let names = random.permutation(vertices);
    Adjacency::new(vertices, edges.iter().map(|&(a, b)| (names[a], names[b])))
}

/// As [`graph`], with weights from 1 to 9, and enemies, friends and a few that are neither.
pub(in crate::search) fn weighted(vertices: usize, random: &mut Random) -> Adjacency {
    let mut graph = graph(vertices, random);
    let halves = 2 * graph.edge_count();
    (graph.weights, graph.signs) = (vec![0; halves], vec![0; halves]);
    for (a, b) in graph.edges().collect::<Vec<_>>() {
        let (weight, sign) = (1 + random.below(9) as i32, random.pick(&[-1, -1, -1, 0, 1, 1, 1]));
        for half in graph.halves_between(a, b) {
            (graph.weights[half], graph.signs[half]) = (weight, sign);
        }
    }
    graph
}

/// As [`weighted`], half the time with its signs alone.
pub(in crate::search) fn maybe_weighted(vertices: usize, random: &mut Random) -> Adjacency {
    let graph = weighted(vertices, random);
    if random.coin() { graph } else { graph.with_weights(Vec::new()) }
}

/// A grid that holds the vertices, with at most `most_slots` slots.
pub(in crate::search) fn grid(vertices: usize, most_slots: usize, random: &mut Random) -> Topology {
    loop {
        let (rows, columns) = (1 + random.below(most_slots), 1 + random.below(most_slots));
        if (vertices..=most_slots).contains(&(rows * columns)) {
            return Topology::grid(rows as u32, columns as u32);
        }
    }
}

/// All 13 classic problems on one graph.
pub(in crate::search) fn problems(graph: &Adjacency, grid: Topology) -> Vec<Model> {
    let count = graph.vertex_count() as u32;
    let mut models = Vec::new();
    for topology in [Topology::cycle(count), Topology::path(count), grid] {
        for objective in Objective::ALL.into_iter().filter(|own| !own.reads_signs()) {
            if topology.is_line()
                || !matches!(objective, Objective::Cutwidth | Objective::Crossings)
            {
                models.push(Model::new(graph.clone(), topology.clone(), objective));
            }
        }
    }
    models
}

/// The bound that an allowance of work gives.
pub(in crate::search) fn bound(model: &Model, allowance: u64) -> u64 {
    let budget = Budget::new(Limit::Work(allowance), Monitor::default());
    bounds::bound(model, &mut Meter::new(&budget, Random::new(0), allowance))
}

/// The best value of all the embeddings that keep the constraints, with every choice of routes.
pub(in crate::search) fn brute_force(model: &Model) -> Option<u64> {
    all_costs(model).first().map(|costs| costs[0].unsigned_abs())
}

/// The costs of all those embeddings.
pub(in crate::search) fn all_costs(model: &Model) -> BTreeSet<Costs> {
    fn place(model: &Model, embedding: &mut Embedding, found: &mut BTreeSet<Costs>) {
        if embedding.slots.len() < model.graph.vertex_count() {
            for slot in 0..model.topology.slot_count() as u32 {
                if !embedding.slots.contains(&slot) {
                    embedding.slots.push(slot);
                    place(model, embedding, found);
                    embedding.slots.pop();
                }
            }
        } else if model.constraints.allow(embedding) {
            let mut choices = Vec::new();
            for (a, b) in
                model.graph.edges().filter(|_| model.objectives.contains(&Objective::Cutwidth))
            {
                if model.topology.is_line()
                    && embedding.length(a, b) as usize != embedding.flipped.len()
                {
                    continue;
                }
                let routes = all_routes(
                    &model.topology,
                    embedding.slots[a as usize],
                    embedding.slots[b as usize],
                );
                choices.extend((routes.len() > 1).then_some(routes));
            }
            for mut index in 0..choices.iter().map(Vec::len).product() {
                for routes in &choices {
                    embedding.set_route(routes[index % routes.len()].clone());
                    index /= routes.len();
                }
                found.insert(model.costs(embedding));
            }
        }
    }
    let mut found = BTreeSet::new();
    place(model, &mut Embedding::new(&model.topology, Vec::new()), &mut found);
    found
}

/// The shortest ones, each backward.
fn all_routes(topology: &Topology, from: u32, to: u32) -> Vec<Vec<u32>> {
    let mut routes = if from == to { vec![Vec::new()] } else { Vec::new() };
    topology.hops_toward(from, to, |hop| routes.extend(all_routes(topology, hop.slot, to)));
    routes.iter_mut().for_each(|route| route.push(from));
    routes
}

pub(in crate::search) fn scattered(model: &Model, random: &mut Random) -> Embedding {
    let mut slots = random.permutation(model.topology.slot_count());
    slots.truncate(model.graph.vertex_count());
    Embedding::new(&model.topology, slots)
}

/// Some clusters, pins and a chain, all of which an embedding keeps.
pub(in crate::search) fn constraints_of(embedding: &Embedding, random: &mut Random) -> Constraints {
    let (mut order, mut constraints) = (embedding.order(), Constraints::default());
    let count = order.len();
    if random.coin() {
        let pinned = order.iter().filter(|_| random.below(4) == 0);
        constraints.pins =
            pinned.map(|&vertex| (vertex, embedding.slots[vertex as usize])).collect();
    }
    if !embedding.topology.is_line() {
        return constraints;
    } else if embedding.topology.is_cycle() {
        order.rotate_left(random.below(count));
    }
    if random.coin() {
        let mut clusters = Vec::new();
        for run in order.chunk_by(|_, _| random.below(3) > 0).filter(|run| run[0] % 3 > 0) {
            clusters.push(run.to_vec());
            clusters.extend((run.len() > 2).then(|| run[1..3].to_vec()));
        }
        constraints.clusters = Clusters::new(count, clusters);
    }
    if random.coin() {
        constraints.chain = order.into_iter().filter(|_| random.coin()).collect();
    }
    constraints
}
