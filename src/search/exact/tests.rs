use super::*;
use crate::random::Random;
use crate::search::budget::{Budget, Limit, Meter};
use crate::search::instance::{NONE, Rules};
use crate::search::{Monitor, bounds};

/// The best value, the bound and the work, from the weakest bound and an optional first embedding.
fn solve(instance: &Instance, start: Option<Embedding>, allowance: u64) -> (Option<u64>, u64, u64) {
    let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
    let weakest = if instance.objective.maximises() { instance.shape.diameter().into() } else { 0 };
    let mut run = Run::new(instance, &budget, 1, weakest);
    start.into_iter().for_each(|start| run.offer(start));
    search(&mut run, allowance);
    (run.best_value(), run.bound(), run.spent)
}

fn describe(instance: &Instance) -> String {
    let Instance { graph, shape, objective, rules } = instance;
    let (count, edges) = (graph.vertex_count(), graph.edges().collect::<Vec<_>>());
    format!("{objective} on {shape:?}, {count} vertices, {edges:?}, {rules:?}")
}

fn assert_solves(instance: &Instance, start: Option<Embedding>, optimum: u64) {
    let (value, bound, _) = solve(instance, start, u64::MAX);
    assert_eq!((value, bound), (Some(optimum), optimum), "{}", describe(instance));
}

fn scattered(instance: &Instance, random: &mut Random) -> Embedding {
    let mut slots = random.permutation(instance.shape.slot_count());
    slots.truncate(instance.graph.vertex_count());
    Embedding::new(instance.shape, slots)
}

/// Some clusters, pins and a chain, all of which an embedding keeps.
fn rules_of(embedding: &Embedding, random: &mut Random) -> Rules {
    let (mut order, mut rules) = (embedding.order(), Rules::default());
    let count = order.len();
    if random.coin() {
        let pinned = order.iter().filter(|_| random.below(4) == 0);
        rules.pins = pinned.map(|&vertex| (vertex, embedding.slots[vertex as usize])).collect();
    }
    match embedding.shape {
        Shape::Grid { .. } => return rules,
        Shape::Cycle(_) => order.rotate_left(random.below(count)),
        Shape::Path(_) => {}
    }
    if random.coin() {
        rules.clusters = vec![NONE; count];
        for (run, cluster) in order.chunk_by(|_, _| random.below(3) > 0).zip(0..) {
            run.iter().for_each(|&v| {
                rules.clusters[v as usize] = if run[0] % 3 == 0 { NONE } else { cluster }
            });
        }
    }
    if random.coin() {
        rules.chain = order.into_iter().filter(|_| random.coin()).collect();
    }
    rules
}

#[test]
fn the_search_agrees_with_brute_force() {
    let mut random = Random::new(1);
    for round in 0..240 * samples::rounds() {
        let vertices = if round % 60 < 2 { 8 } else { 2 + random.below(6) };
        let graph = samples::graph(vertices, &mut random);
        let most_slots = [0, 0, 60, 36, 20, 12, 9, 9, 9][vertices];
        for mut instance in
            samples::problems(&graph, samples::grid(vertices, most_slots, &mut random))
        {
            let start = scattered(&instance, &mut random);
            if round % 2 == 1 {
                instance.rules = rules_of(&start, &mut random);
            }
            let optimum = samples::brute_force(&instance).unwrap();
            assert_solves(&instance, Some(start).filter(|_| random.coin()), optimum);
        }
    }
}

/// Pinning one vertex where an optimum has it turns off every argument from symmetry, and a
/// larger graph is split among tasks, so the two searches have little in common.
#[test]
fn larger_graphs_keep_their_optimum_under_a_pin_and_no_bound_excludes_it() {
    let mut random = Random::new(2);
    for _ in 0..12 * samples::rounds() {
        let vertices = 8 + random.below(3);
        let graph = samples::graph(vertices, &mut random);
        for mut instance in samples::problems(&graph, samples::grid(vertices, 16, &mut random)) {
            let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
            let bound =
                bounds::bound(&instance, &mut Meter::new(&budget, random.fork(), 10_000_000));
            let weakest = if instance.objective.maximises() { 99 } else { 0 };
            let mut run = Run::new(&instance, &budget, 1, weakest);
            search(&mut run, u64::MAX);
            let (optimum, objective) = (run.bound(), instance.objective);
            assert!(
                run.is_optimal() && objective.cost(bound) <= objective.cost(optimum),
                "{}",
                describe(&instance)
            );
            let vertex = random.below(vertices);
            let pin = (vertex as u32, run.best().unwrap().slots[vertex]);
            instance.rules.pins = vec![pin];
            assert_solves(&instance, None, optimum);
        }
    }
}
