//! Annealing a long order in windows, side by side on all cores.
//!
//! Moves within a run of slots change the length or the crossings only of edges that end there. So
//! each run becomes a small graph of its own, with its outside neighbours standing still in their
//! order on both sides. That graph fits the cache, and keeps its own best order. The windows and
//! their seeds depend on the graph alone, so the number of threads never shows in the result.

use std::ops::Range;

use super::level::Level;
use super::order::Order;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Objective;

/// A shorter order is annealed whole.
pub(in crate::search::auto) const SHORTEST_ORDER: usize = 8192;
/// A window's length in mean edges.
const EDGES_LONG: usize = 16;
/// Its slots, up to a quarter of the order: enough for moves to have room, and few enough for the cache.
const SLOTS: Range<usize> = 1024..32_768;

/// Whether an order of this length is annealed in windows. The highest load is no sum over them.
pub(in crate::search::auto) fn suit(objective: Objective, vertices: usize) -> bool {
    vertices >= SHORTEST_ORDER && objective != Objective::Cutwidth
}

/// The parts of a [`Level`].
struct Window {
    graph: Adjacency,
    weights: Vec<i32>,
    volumes: Vec<i32>,
}

/// An order after `job` has had each of its windows, on a share of `work`. The borders between windows are drawn anew each time.
pub(in crate::search::auto) fn anneal(
    level: Level,
    line: &Order,
    work: u64,
    meter: &mut Meter,
    job: impl Fn(Level, Order, &mut Meter) -> Vec<u32> + Sync,
) -> Vec<u32> {
    let count = line.len();
    let size =
        (EDGES_LONG * line.mean_length(level.graph)).clamp(SLOTS.start, SLOTS.end).min(count / 4);
    let first = 1 + meter.random.below(size);
    let starts = [0].into_iter().chain((first..count).step_by(size));
    let ends = starts.clone().skip(1).chain([count]);
    let runs =
        starts.zip(ends).map(|(from, to)| (from..to, work / count as u64 * (to - from) as u64));
    let orders = meter.side_by_side(runs.collect(), |run, meter| {
        if meter.is_exhausted() {
            return line.order[run].to_vec();
        }
        let (window, vertices, local) = Window::new(level, line, run);
        meter.spend(30 * (vertices.len() + window.weights.len()) as u64);
        let free = local.free.clone();
        let Window { graph, weights, volumes } = &window;
        job(Level { graph, weights, volumes }, local, meter)[free]
            .iter()
            .map(|&vertex| vertices[vertex as usize])
            .collect()
    });
    orders.concat()
}

impl Window {
    /// Also returns the whole graph's vertex for each of its own, which are numbered by slot.
    fn new(
        Level { graph, weights, volumes }: Level,
        line: &Order,
        run: Range<usize>,
    ) -> (Self, Vec<u32>, Order) {
        let middle = (run.start + run.end) / 2;
        let place = |vertex: u32| line.offset(middle, line.slot(vertex));
        let own = &line.order[run.clone()];
        let mut ends = Vec::new();
        for &vertex in own {
            ends.extend(
                graph.neighbours(vertex).iter().map(|&other| [place(vertex), place(other)]),
            );
        }
        let inner = place(own[0])..place(own[0]) + own.len() as i32;
        let outer = ends.iter().map(|ends| ends[1]).filter(|place| !inner.contains(place));
        let mut places: Vec<i32> = outer.chain(inner.clone()).collect();
        places.sort_unstable();
        places.dedup();
        let before = places.partition_point(|&place| place < inner.start);
        let number = |place: i32| {
            if inner.contains(&place) {
                (before as i32 + place - inner.start) as u32
            } else {
                places.partition_point(|&other| other < place) as u32
            }
        };
        let edges = ends.iter().filter(|[a, b]| a < b || !inner.contains(b));
        let edges: Vec<_> = edges.map(|&[a, b]| (number(a), number(b))).collect();
        let mut part = Adjacency::new(places.len(), edges.iter().copied());
        let vertices: Vec<u32> =
            places.iter().map(|&place| line.order[line.step(middle, place)]).collect();
        let mut own_weights = vec![1; 2 * part.edge_count()];
        if own.iter().any(|&vertex| weights[graph.half_edges(vertex)].iter().any(|&it| it != 1)) {
            for (a, b) in edges {
                let half = graph.half_edge(vertices[a as usize], vertices[b as usize]);
                part.halves_between(a, b)
                    .for_each(|own| own_weights[own] = half.map_or(1, |half| weights[half]));
            }
            part.weights.clone_from(&own_weights);
        }
        let mut local = Order::new((0..places.len() as u32).collect(), false);
        local.free = before..before + own.len();
        let volumes = vertices.iter().filter_map(|&it| volumes.get(it as usize).copied()).collect();
        (Self { graph: part, weights: own_weights, volumes }, vertices, local)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Embedding, Topology, evaluate};
    use crate::random::Random;

    #[test]
    fn a_change_within_a_window_changes_the_whole_by_as_much() {
        let mut random = Random::new(3);
        for (objective, cyclic) in
            [(Objective::Crossings, true), (Objective::BandwidthSum, false)].repeat(20)
        {
            let edges: Vec<_> =
                (0..90).map(|_| (random.below(40) as u32, random.below(40) as u32)).collect();
            let mut graph = Adjacency::new(40, edges.into_iter());
            let halves =
                graph.vertices().flat_map(|a| graph.neighbours(a).iter().map(move |b| a + b));
            graph.weights = halves.map(|sum| 1 + sum as i32 % 3).collect();
            let (line, first) = (Order::new(random.permutation(40), cyclic), random.below(31));
            let (window, vertices, local) =
                Window::new(Level::finest(&graph, &graph.weights), &line, first..first + 10);
            let (mut moved, mut whole) = (local.order.clone(), line.order.clone());
            random.shuffle(&mut moved[local.free.clone()]);
            for (slot, &vertex) in (first..).zip(&moved[local.free]) {
                whole[slot] = vertices[vertex as usize];
            }
            let change = |graph: &Adjacency, orders: [&[u32]; 2]| {
                let path = Topology::path(orders[0].len() as u32);
                let [a, b] = orders
                    .map(|it| evaluate::value(objective, graph, &Embedding::from_order(&path, it)));
                b as i64 - a as i64
            };
            assert_eq!(
                change(&window.graph, [&local.order, &moved]),
                change(&graph, [&line.order, &whole])
            );
        }
    }
}
