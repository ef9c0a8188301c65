//! Each incremental evaluator against the plain definition, on seeded random graphs.

use std::cmp::Reverse;

use super::descent::Judge;
use super::grid::IteratedGreedy;
use super::histogram::{Histogram, Ledger};
use super::lengths::{Lengths, Scale, Shortfall};
use super::loads::Loads;
use super::pulls::Pulls;
use super::solution::{Insert, Solution, Tally};
use super::tabu::Memory;
use crate::budget::Meter;
use crate::budget::with_free_meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology, evaluate};
use crate::search::construct::Construction;
use crate::search::construct::corner::Cell;
use crate::search::construct::levels::Farthest;
use crate::search::model::Model;

const ROWS: u32 = 4;
const COLUMNS: u32 = 5;

/// Runs a check on random embeddings of sparse and dense graphs of 3 to 17 vertices.
fn for_random_cases(objective: Objective, check: impl Fn(&Model, &Embedding, &mut Meter)) {
    with_free_meter(1, |meter| {
        for (count, density) in (3..18).flat_map(|count| [1, 1, 2, 6].map(|d| (count, d))) {
            let mut end = || meter.random.below(count) as u32;
            let edges: Vec<_> = (0..count * density).map(|_| (end(), end())).collect();
            let graph = Adjacency::new(count, edges.into_iter().chain([(0, 1)]));
            let topology = match objective {
                Objective::Bandwidth => Topology::grid(ROWS, COLUMNS),
                _ => Topology::cycle(count as u32),
            };
            let start = Construction::Random.embed(&graph, &topology, meter);
            check(&Model::new(graph, topology, objective), &start, meter);
        }
    });
}

fn random_insert(count: usize, meter: &mut Meter) -> Insert {
    let steps = 1 + meter.random.below(count - 2) as i32;
    let vertex = meter.random.below(count) as u32;
    Insert { vertex, steps: if meter.random.coin() { steps } else { -steps } }
}

/// Makes a random move of any kind.
fn stir(solution: &mut Solution<impl Tally>, meter: &mut Meter) {
    let count = solution.slots.len();
    match meter.random.below(4) {
        0 => solution.adopt(&meter.random.permutation(count), meter),
        1 => solution.swap(0, solution.ahead(solution.slot(0), -1), meter),
        _ => solution.insert(random_insert(count, meter), meter),
    }
}

fn histogram_of(levels: impl IntoIterator<Item = u32>) -> Histogram {
    let mut histogram = Histogram::default();
    levels.into_iter().for_each(|level| histogram.count(level, 1));
    histogram
}

#[test]
fn histograms_rank_the_papers_example() {
    let [first, second, third] =
        [[1, 3, 1, 2, 3], [1, 2, 1, 2, 3], [2, 2, 1, 2, 3]].map(histogram_of);
    assert!(histogram_of([2; 5]) < second && second < third && third < first);
}

#[test]
fn loads_follow_every_move() {
    for_random_cases(Objective::Cutwidth, |model, start, meter| {
        let mut solution = Solution::new(model, Loads::new(start.slots.len()), start, meter);
        let mut found = Histogram::default();
        for _ in 0..20 {
            let expected = histogram_of(
                evaluate::loads(&model.graph, &solution.embedding())
                    .into_iter()
                    .map(|load| load as u32),
            );
            assert!(!solution.tally.fill(&mut found, expected.top() - 1, meter));
            assert!(solution.tally.fill(&mut found, expected.top(), meter));
            assert_eq!(found, expected);
            stir(&mut solution, meter);
        }
    });
}

#[test]
fn the_chain_of_swaps_finds_the_best_insertion() {
    for_random_cases(Objective::BandwidthSum, |model, start, meter| {
        let count = start.slots.len();
        let mut solution = Solution::new(model, Pulls::new(count), start, meter);
        for vertex in model.graph.vertices() {
            stir(&mut solution, meter);
            let before = solution.embedding();
            assert_eq!(solution.tally.value(), model.value(&before));
            let (gain, best) = solution.best_insert(vertex, meter);
            let mut gain_of = |insert| {
                solution.insert(insert, meter);
                let after = model.value(&solution.embedding());
                solution.adopt(&before.slots, meter);
                after as i64 - model.value(&before) as i64
            };
            assert_eq!(gain_of(best), gain);
            let all = (1..count as i32 - 1).map(|steps| gain_of(Insert { vertex, steps }));
            assert_eq!(all.min(), Some(gain));
        }
    });
}

/// Tries random swaps, which must be made exactly when the lengths, worst first, get better.
fn check_swaps(model: &Model, start: &Embedding, scale: impl Scale, meter: &mut Meter) {
    let worst_first = |embedding: &Embedding| {
        let cost = |(a, b)| model.objective().cost(embedding.length(a, b).into());
        let mut costs: Vec<_> = model.graph.edges().map(cost).collect();
        costs.sort_by_key(|&cost| Reverse(cost));
        costs
    };
    let mut solution = Solution::new(model, Lengths::new(scale), start, meter);
    let mut ledger = Ledger::default();
    for _ in 0..100 {
        let vertex = meter.random.below(start.slots.len()) as u32;
        let slot = meter.random.below(start.slot_count()) as u32;
        let (before, cost) = (solution.embedding(), solution.tally.cost().clone());
        let mut after = before.clone();
        if let Some(taken) = after.slots.iter_mut().find(|taken| **taken == slot) {
            *taken = solution.slot(vertex);
        }
        after.slots[vertex as usize] = slot;
        let better = worst_first(&after) < worst_first(&before);
        assert_eq!(solution.try_swap(vertex, slot, &mut ledger, meter), better);
        assert_eq!(solution.embedding(), if better { after } else { before });
        assert_eq!(*solution.tally.cost() < cost, better);
        assert_eq!(solution.tally.value(), model.value(&solution.embedding()));
    }
}

fn cells() -> Vec<Cell> {
    (0..ROWS * COLUMNS).map(|slot| Cell::of(slot, COLUMNS)).collect()
}

#[test]
fn a_swap_is_made_exactly_when_it_improves() {
    for_random_cases(Objective::Antibandwidth, |model, start, meter| {
        check_swaps(model, start, Shortfall(start.slots.len() as u32), meter);
    });
    for_random_cases(Objective::Bandwidth, |model, start, meter| {
        check_swaps(model, start, &cells()[..], meter);
    });
}

/// For each slot, a summary of the distances from it to a vertex's neighbours.
fn by_slot(
    model: &Model,
    embedding: &Embedding,
    vertex: u32,
    summary: fn(u32, u32) -> u32,
) -> Vec<(u32, u32)> {
    let ends = model.graph.neighbours(vertex).iter().map(|&v| embedding.slots[v as usize]);
    let distance =
        |slot| ends.clone().map(|end| model.topology.distance(slot, end)).reduce(summary);
    (0..embedding.slot_count() as u32).filter_map(|slot| Some((slot, distance(slot)?))).collect()
}

#[test]
fn the_promising_slots_are_those_within_the_bandwidth_of_every_neighbour() {
    for_random_cases(Objective::Bandwidth, |model, _, meter| {
        let (cells, mut found) = (cells(), Vec::new());
        let start = Construction::Greedy.embed(&model.graph, &model.topology, meter);
        let mut solution = Solution::new(model, Lengths::new(&cells[..]), &start, meter);
        let method = IteratedGreedy::new(model, ROWS, COLUMNS);
        for vertex in model.graph.vertices() {
            method.find_promising(&mut solution, vertex, &mut found);
            let mut expected = by_slot(model, &start, vertex, u32::max);
            expected.retain(|&(_, longest)| u64::from(longest) <= model.value(&start));
            assert!(found.iter().eq(expected.iter().map(|(slot, _)| slot)));
        }
    });
}

#[test]
fn the_farthest_slots_are_all_those_that_maximise_the_shortest_edge() {
    for_random_cases(Objective::Antibandwidth, |model, start, _| {
        for vertex in model.graph.vertices() {
            let mut found = Farthest::default().slots(&model.graph, &start.slots, vertex).to_vec();
            found.sort_unstable();
            let mut expected = by_slot(model, start, vertex, u32::min);
            let most = expected.iter().map(|&(_, shortest)| shortest).max();
            expected.retain(|&(_, shortest)| Some(shortest) == most);
            assert!(found.iter().eq(expected.iter().map(|(slot, _)| slot)));
        }
    });
}

#[test]
fn the_tabu_memory_forbids_exactly_the_last_solutions() {
    const TENURE: usize = 3;
    with_free_meter(1, |meter| {
        let (mut memory, mut visited) = (Memory::new(TENURE), Vec::new());
        for _ in 0..200 {
            let loads = histogram_of([(); 3].map(|()| meter.random.below(3) as u32));
            let tabu = visited.iter().rev().take(TENURE + 1).any(|old| *old == loads);
            assert_eq!(memory.forbids(&loads), tabu);
            if !tabu {
                memory.visit(&loads);
                visited.push(loads);
            }
        }
    });
}
