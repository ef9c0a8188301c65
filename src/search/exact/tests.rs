use super::samples::{constraints_of, scattered};
use super::*;
use crate::budget::{Budget, Limit};
use crate::graph::Adjacency;
use crate::problem::Topology;
use crate::random::Random;
use crate::search::Monitor;

/// The best value, the bound and the work, from the weakest bound and an optional first embedding.
fn solve(model: &Model, start: Option<Embedding>, allowance: u64) -> (Option<u64>, u64, u64) {
    let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
    let weakest = if model.objective().maximises() { model.topology.diameter().into() } else { 0 };
    let mut run = Run::new(model, &budget, 1, weakest);
    start.into_iter().for_each(|start| run.offer(start));
    search(&mut run, allowance);
    (run.best_value(), run.bound(), run.spent)
}

fn describe(model: &Model) -> String {
    let Model { graph, topology, objectives, constraints, .. } = model;
    let (count, edges) = (graph.vertex_count(), graph.edges().collect::<Vec<_>>());
    format!("{objectives:?} on {topology:?}, {count} vertices, {edges:?}, {constraints:?}")
}

fn assert_solves(model: &Model, start: Option<Embedding>, optimum: u64) {
    let (value, bound, _) = solve(model, start, u64::MAX);
    assert_eq!((value, bound), (Some(optimum), optimum), "{}", describe(model));
}

#[test]
fn the_search_agrees_with_brute_force() {
    let mut random = Random::new(1);
    for round in 0..120 * samples::rounds() {
        let vertices = if round % 120 < 2 { 8 } else { 2 + random.below(6) };
        let graph = samples::graph(vertices, &mut random);
        let most_slots = [0, 0, 60, 36, 20, 12, 9, 9, 9][vertices];
        for mut model in samples::problems(&graph, samples::grid(vertices, most_slots, &mut random))
        {
            let start = scattered(&model, &mut random);
            if round % 2 == 1 {
                model.constraints = constraints_of(&start, &mut random);
            }
            let optimum = samples::brute_force(&model).unwrap();
            assert_solves(&model, Some(start).filter(|_| random.coin()), optimum);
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
        for mut model in samples::problems(&graph, samples::grid(vertices, 16, &mut random)) {
            let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
            let bound = samples::bound(&model, 10_000_000);
            let weakest = if model.objective().maximises() { 99 } else { 0 };
            let mut run = Run::new(&model, &budget, 1, weakest);
            search(&mut run, u64::MAX);
            let (optimum, objective) = (run.bound(), model.objective());
            assert!(
                run.is_optimal() && objective.cost(bound) <= objective.cost(optimum),
                "{}",
                describe(&model)
            );
            let vertex = random.below(vertices);
            let pin = (vertex as u32, run.best().unwrap().slots[vertex]);
            model.constraints.pins = vec![pin];
            assert_solves(&model, None, optimum);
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
        for model in samples::problems(&graph, samples::grid(count, 25, &mut random)) {
            if matches!(model.objective(), Objective::Crossings | Objective::Cutwidth) {
                let (value, optimum, _) = solve(&model, None, u64::MAX);
                assert_eq!(value, Some(optimum), "{}", describe(&model));
                assert!(samples::bound(&model, 10_000_000) <= optimum, "{}", describe(&model));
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
        for model in samples::problems(&graph, samples::grid(10, 12, &mut random)) {
            let cost = |value| model.objective().cost(value);
            let start = scattered(&model, &mut random);
            let (_, optimum, work) = solve(&model, Some(start.clone()), u64::MAX);
            for allowance in [0, work / 9, work / 2, work] {
                let (value, bound, spent) = solve(&model, Some(start.clone()), allowance);
                assert!(cost(bound) <= cost(optimum), "{}", describe(&model));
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
    for model in samples::problems(&graph, Topology::grid(4, 4)) {
        let monitor = Monitor::default();
        monitor.stop();
        let budget = Budget::new(Limit::Work(u64::MAX), monitor);
        let weakest = if model.objective().maximises() { 99 } else { 0 };
        let mut run = Run::new(&model, &budget, 1, weakest);
        search(&mut run, u64::MAX);
        assert_eq!((run.bound(), run.best_value()), (weakest, None));
    }
}

#[test]
fn rules_that_no_embedding_keeps_give_no_embedding() {
    let graph = Adjacency::new(5, [(0, 1), (1, 2), (2, 3)].into_iter());
    for mut model in samples::problems(&graph, Topology::grid(2, 3)) {
        model.constraints.pins = vec![(0, 2), (3, 2)];
        assert_eq!(solve(&model, None, u64::MAX).0, None, "{}", describe(&model));
    }
}

#[test]
fn small_graphs_and_chains_of_small_blocks_are_worth_trying() {
    // Cliques of five vertices, each sharing one with the next.
    let chain = |cliques: u32| {
        let pairs = |first| (first..first + 5).flat_map(move |b| (first..b).map(move |a| (a, b)));
        Adjacency::new(4 * cliques as usize + 1, (0..cliques).flat_map(|clique| pairs(4 * clique)))
    };
    let grid = Topology::grid(10, 10);
    for model in samples::problems(&chain(2), grid.clone()) {
        assert!(is_worth_trying(&model, 8_000_000) && !is_worth_trying(&model, 0));
    }
    for model in samples::problems(&chain(20), grid) {
        let by_blocks = model.objective() == Objective::Crossings;
        assert_eq!(is_worth_trying(&model, 8_000_000), by_blocks);
        if by_blocks {
            assert_solves(&model, None, 20 * 5);
        }
    }
}
