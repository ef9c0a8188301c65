use super::*;
use crate::problem::Topology;
use crate::random::Random;
use crate::search::exact::samples;

fn assert_holds(model: &Model, optimum: u64) {
    let (Model { graph, topology, .. }, objective) = (model, model.objective());
    for allowance in [0, 10_000, 10_000_000] {
        let bound = samples::bound(model, allowance);
        assert!(
            objective.cost(bound) <= objective.cost(optimum),
            "{objective} on {topology:?}: bound {bound}, optimum {optimum}, edges {:?}",
            graph.edges().collect::<Vec<_>>()
        );
    }
}

#[test]
fn no_bound_excludes_the_optimum() {
    let mut random = Random::new(7);
    for _ in 0..60 * samples::rounds() {
        let vertices = 2 + random.below(6);
        let graph = samples::graph(vertices, &mut random);
        for model in samples::problems(&graph, samples::grid(vertices, 9, &mut random)) {
            assert_holds(&model, samples::brute_force(&model).unwrap());
        }
    }
}

fn joined(vertices: u32, is_edge: impl Fn(u32, u32) -> bool) -> Adjacency {
    let pairs = (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b)));
    Adjacency::new(
        vertices as usize,
        pairs.filter(|&(a, b)| is_edge(a, b)).collect::<Vec<_>>().into_iter(),
    )
}

#[test]
fn bounds_meet_the_known_optima_of_families() {
    use Objective::*;
    let complete = |n| joined(n, |_, _| true);
    let power = |n, k| joined(n, |a, b| b - a <= k || n - (b - a) <= k);
    let path = |n| joined(n, |a, b| b - a == 1);
    let mesh = |k: u32| joined(k * k, |a, b| b - a == k || (b - a == 1 && b % k != 0));
    let binary_tree = |n| joined(n, |a, b| a == (b - 1) / 2);
    let square = |k| Topology::grid(k, k);
    let cases = [
        (complete(20), Topology::cycle(20), Crossings, 4845),
        (complete(20), Topology::cycle(20), Cutwidth, 51),
        (complete(66), Topology::cycle(66), Cutwidth, 545),
        (complete(66), Topology::cycle(66), BandwidthSum, 35937),
        (complete(21), Topology::path(21), Cutwidth, 110),
        (complete(20), Topology::path(20), BandwidthSum, 1330),
        (complete(20), square(5), Bandwidth, 6),
        (power(90, 4), Topology::cycle(90), Bandwidth, 4),
        (power(90, 4), Topology::cycle(90), BandwidthSum, 900),
        (power(90, 4), Topology::cycle(90), Cutwidth, 10),
        (power(99, 1), Topology::cycle(99), Antibandwidth, 49),
        (power(50, 1), Topology::path(50), Antibandwidth, 24),
        (power(50, 1), Topology::path(50), BandwidthSum, 98),
        (power(15, 1), square(4), Bandwidth, 2),
        (power(15, 1), square(4), BandwidthSum, 16),
        (path(50), Topology::path(50), Antibandwidth, 25),
        (path(50), Topology::cycle(50), Antibandwidth, 24),
        (mesh(9), square(9), BandwidthSum, 144),
        (mesh(9), square(9), Bandwidth, 1),
        (joined(30, |a, b| a == 0 || b - a == 1), Topology::cycle(30), Crossings, 0),
        (joined(12, |a, b| a < 2 && b >= 2), Topology::path(12), Crossings, 20),
        (binary_tree(127), Topology::path(127), Cutwidth, 4),
        (binary_tree(127), Topology::cycle(127), Cutwidth, 4),
        (joined(5, |_, _| false), Topology::path(5), Antibandwidth, 0),
    ];
    for (graph, topology, objective, optimum) in cases {
        let model = Model::new(graph, topology.clone(), objective);
        assert_eq!(samples::bound(&model, 10_000_000), optimum, "{objective} on {topology:?}");
    }
}
