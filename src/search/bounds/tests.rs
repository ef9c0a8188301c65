use super::*;
use crate::problem::Shape;
use crate::random::Random;
use crate::search::exact::samples;

fn assert_holds(instance: &Instance, optimum: u64) {
    let Instance { graph, shape, objective, .. } = instance;
    for allowance in [0, 10_000, 10_000_000] {
        let bound = samples::bound(instance, allowance);
        assert!(
            objective.cost(bound) <= objective.cost(optimum),
            "{objective} on {shape:?}: bound {bound}, optimum {optimum}, edges {:?}",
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
        for instance in samples::problems(&graph, samples::grid(vertices, 9, &mut random)) {
            assert_holds(&instance, samples::brute_force(&instance).unwrap());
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
    let square = |k| Shape::Grid { rows: k, columns: k };
    let cases = [
        (complete(20), Shape::Cycle(20), Crossings, 4845),
        (complete(20), Shape::Cycle(20), Cutwidth, 51),
        (complete(66), Shape::Cycle(66), Cutwidth, 545),
        (complete(66), Shape::Cycle(66), BandwidthSum, 35937),
        (complete(21), Shape::Path(21), Cutwidth, 110),
        (complete(20), Shape::Path(20), BandwidthSum, 1330),
        (complete(20), square(5), Bandwidth, 6),
        (power(90, 4), Shape::Cycle(90), Bandwidth, 4),
        (power(90, 4), Shape::Cycle(90), BandwidthSum, 900),
        (power(90, 4), Shape::Cycle(90), Cutwidth, 10),
        (power(99, 1), Shape::Cycle(99), Antibandwidth, 49),
        (power(50, 1), Shape::Path(50), Antibandwidth, 24),
        (power(50, 1), Shape::Path(50), BandwidthSum, 98),
        (power(15, 1), square(4), Bandwidth, 2),
        (power(15, 1), square(4), BandwidthSum, 16),
        (path(50), Shape::Path(50), Antibandwidth, 25),
        (path(50), Shape::Cycle(50), Antibandwidth, 24),
        (mesh(9), square(9), BandwidthSum, 144),
        (mesh(9), square(9), Bandwidth, 1),
        (joined(30, |a, b| a == 0 || b - a == 1), Shape::Cycle(30), Crossings, 0),
        (joined(12, |a, b| a < 2 && b >= 2), Shape::Path(12), Crossings, 20),
        (binary_tree(127), Shape::Path(127), Cutwidth, 4),
        (binary_tree(127), Shape::Cycle(127), Cutwidth, 4),
        (joined(5, |_, _| false), Shape::Path(5), Antibandwidth, 0),
    ];
    for (graph, shape, objective, optimum) in cases {
        let instance = Instance::new(graph, shape, objective);
        assert_eq!(samples::bound(&instance, 10_000_000), optimum, "{objective} on {shape:?}");
    }
}
