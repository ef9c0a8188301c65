//! Small models for tests, and their optima by brute force.

use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology};
use crate::random::Random;
use crate::search::budget::{Budget, Limit, Meter};
use crate::search::model::Model;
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

/// A grid that holds the vertices, with at most `most_slots` slots.
pub(in crate::search) fn grid(vertices: usize, most_slots: usize, random: &mut Random) -> Topology {
    loop {
        let (rows, columns) = (1 + random.below(most_slots), 1 + random.below(most_slots));
        if (vertices..=most_slots).contains(&(rows * columns)) {
            return Topology::grid(rows as u32, columns as u32);
        }
    }
}

/// All 13 problems on one graph.
pub(in crate::search) fn problems(graph: &Adjacency, grid: Topology) -> Vec<Model> {
    let count = graph.vertex_count() as u32;
    let mut models = Vec::new();
    for topology in [Topology::cycle(count), Topology::path(count), grid] {
        for objective in Objective::CLASSIC {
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
    fn extend(model: &Model, embedding: &mut Embedding, values: &mut impl FnMut(u64)) {
        if embedding.slots.len() < model.graph.vertex_count() {
            for slot in 0..model.topology.slot_count() as u32 {
                if !embedding.slots.contains(&slot) {
                    embedding.slots.push(slot);
                    extend(model, embedding, values);
                    embedding.slots.pop();
                }
            }
        } else if model.constraints.allow(embedding) {
            let routed = model.objective() == Objective::Cutwidth;
            for flips in 0..1 << if routed { embedding.flipped.len() } else { 0 } {
                embedding
                    .flipped
                    .iter_mut()
                    .zip(0..)
                    .for_each(|(f, bit)| *f = flips >> bit & 1 == 1);
                values(model.value(embedding));
            }
        }
    }
    let mut best = None;
    extend(model, &mut Embedding::new(&model.topology, Vec::new()), &mut |value| {
        let cost = model.objective().cost(value);
        best = Some(best.map_or(cost, |best: i64| best.min(cost)));
    });
    best.map(i64::unsigned_abs)
}
