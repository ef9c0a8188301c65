use super::*;
use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::Monitor;
use crate::search::budget::{Budget, Limit};
use crate::search::instance::{NONE, Rules};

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
    for round in 0..120 * samples::rounds() {
        let vertices = if round % 120 < 2 { 8 } else { 2 + random.below(6) };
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
    for _ in 0..8 * samples::rounds() {
        let vertices = 8 + random.below(3);
        let graph = samples::graph(vertices, &mut random);
        for mut instance in samples::problems(&graph, samples::grid(vertices, 16, &mut random)) {
            let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
            let bound = samples::bound(&instance, 10_000_000);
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

/// Bounds from branches and patches say little below 12 vertices.
#[test]
fn no_bound_excludes_the_optimum_of_a_sparse_graph() {
    let mut random = Random::new(3);
    for round in 0..40 * samples::rounds() {
        let count = 12 + random.below(7);
        let chords = [0, 2, 5, 8][round as usize % 4];
        let mut edges: Vec<_> = (1..count).map(|b| (b - 1 - random.below(b.min(5)), b)).collect();
        edges.extend((0..chords).map(|_| random.below(count - 4)).map(|a| (a, a + 2 + a % 3)));
        let names = random.permutation(count);
        let graph = Adjacency::new(count, edges.iter().map(|&(a, b)| (names[a], names[b])));
        for instance in samples::problems(&graph, samples::grid(count, 25, &mut random)) {
            if matches!(instance.objective, Objective::Crossings | Objective::Cutwidth) {
                let (value, optimum, _) = solve(&instance, None, u64::MAX);
                assert_eq!(value, Some(optimum), "{}", describe(&instance));
                assert!(
                    samples::bound(&instance, 10_000_000) <= optimum,
                    "{}",
                    describe(&instance)
                );
            }
        }
    }
}

#[test]
fn a_search_that_is_cut_short_keeps_to_its_allowance_and_claims_nothing_false() {
    let mut random = Random::new(4);
    let mut unproven = 0;
    for _ in 0..6 * samples::rounds() {
        let graph = samples::graph(10, &mut random);
        for instance in samples::problems(&graph, samples::grid(10, 12, &mut random)) {
            let cost = |value| instance.objective.cost(value);
            let start = scattered(&instance, &mut random);
            let (_, optimum, work) = solve(&instance, Some(start.clone()), u64::MAX);
            for allowance in [0, work / 9, work / 2, work] {
                let (value, bound, spent) = solve(&instance, Some(start.clone()), allowance);
                assert!(cost(bound) <= cost(optimum), "{}", describe(&instance));
                assert!(spent <= allowance + 50_000, "{spent} of {allowance}");
                unproven += u64::from(value != Some(bound));
            }
        }
    }
    assert!(unproven > 100);
}

#[test]
fn a_stopped_search_proves_nothing() {
    let graph = samples::graph(12, &mut Random::new(5));
    for instance in samples::problems(&graph, Shape::Grid { rows: 4, columns: 4 }) {
        let monitor = Monitor::default();
        monitor.stop();
        let budget = Budget::new(Limit::Work(u64::MAX), monitor);
        let weakest = if instance.objective.maximises() { 99 } else { 0 };
        let mut run = Run::new(&instance, &budget, 1, weakest);
        search(&mut run, u64::MAX);
        assert_eq!((run.bound(), run.best_value()), (weakest, None));
    }
}

#[test]
fn rules_that_no_embedding_keeps_give_no_embedding() {
    let graph = Adjacency::new(5, [(0, 1), (1, 2), (2, 3)].into_iter());
    for mut instance in samples::problems(&graph, Shape::Grid { rows: 2, columns: 3 }) {
        instance.rules.pins = vec![(0, 2), (3, 2)];
        assert_eq!(solve(&instance, None, u64::MAX).0, None, "{}", describe(&instance));
    }
}

#[test]
fn small_graphs_and_chains_of_small_blocks_are_worth_trying() {
    // Cliques of five vertices, each sharing one with the next.
    let chain = |cliques: u32| {
        let pairs = |first| (first..first + 5).flat_map(move |b| (first..b).map(move |a| (a, b)));
        Adjacency::new(4 * cliques as usize + 1, (0..cliques).flat_map(|it| pairs(4 * it)))
    };
    let grid = Shape::Grid { rows: 10, columns: 10 };
    for instance in samples::problems(&chain(2), grid) {
        assert!(is_worth_trying(&instance, 8_000_000) && !is_worth_trying(&instance, 0));
    }
    for instance in samples::problems(&chain(20), grid) {
        let by_blocks = instance.objective == Objective::Crossings;
        assert_eq!(is_worth_trying(&instance, 8_000_000), by_blocks);
        if by_blocks {
            assert_solves(&instance, None, 20 * 5);
        }
    }
}
