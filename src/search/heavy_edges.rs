//! Among equally good orders on a line, one that keeps the heavy edges short.
//!
//! In a complete graph, as from a full matrix, every order is as good, so the weighted sum of lengths
//! gets a quick search of its own. In any other, vertices that stand near each other are swapped where
//! that lowers this sum and leaves the objective as it is; each such swap costs one scoring, and the
//! work is bounded.

use super::model::Model;
use super::numbering::Numbering;
use super::orient::shortest_rotation;
use super::{Algorithm, Effort, Options, solve};
use crate::Graph;
use crate::monitor::Monitor;
use crate::problem::{Embedding, Objective, Problem};

/// The farthest apart that two vertices are swapped, and the most work on that: about 20 ms.
const REACH: usize = 4;
const MOST_WORK: u64 = 20_000_000;
/// Weights are rounded to this many steps, so that the order of their sums has no say.
const WEIGHT_STEPS: f64 = 1e6;

/// By vertex of the model, its neighbours and the weights of the edges to them.
type Neighbours = Vec<Vec<(u32, i64)>>;

/// An embedding with the same value. Only weights that the figure shows count.
pub(super) fn shortened(
    model: &Model,
    embedding: Embedding,
    (graph, numbering): (&Graph, &Numbering),
    problem: Problem,
    options: &Options,
) -> Embedding {
    let (weights, count) = (graph.shown_weights(), graph.vertex_count());
    let applies = model.topology.is_line()
        && model.objectives.len() == 1
        && !model.objective().maximises()
        && !problem.reads_weights()
        && options.algorithm != Algorithm::Thesis
        && model.scoring_work() < MOST_WORK
        && weights.iter().any(|&weight| weight != weights[0]);
    if !applies {
        return embedding;
    }
    let is_complete = model.graph.edge_count() == count * (count - 1) / 2;
    // Where all pairs are joined, those that are most opposed can stand apart.
    let lowest = weights.iter().copied().fold(0.0, f64::min);
    let pulls = Vec::from_iter(
        weights.iter().map(|it| if is_complete { it / 2.0 - lowest / 2.0 } else { it.abs() }),
    );
    let neighbours = neighbours(graph, numbering, &pulls);
    let found = is_complete.then(|| searched(graph, pulls, problem, options)).flatten();
    let is_as_good = |other: &Embedding| {
        model.constraints.allow(other) && model.costs(other) == model.costs(&embedding)
    };
    match found.map(|found| numbering.inward(found)).filter(is_as_good) {
        Some(found) => {
            Some(cut_where_lightest(&found, &neighbours)).filter(is_as_good).unwrap_or(found)
        }
        None => swapped(model, embedding, &neighbours),
    }
}

fn neighbours(graph: &Graph, numbering: &Numbering, pulls: &[f64]) -> Neighbours {
    let strongest = pulls.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let mut neighbours = vec![Vec::new(); graph.vertex_count()];
    for (edge, pull) in graph.edges.iter().zip(pulls).filter(|(it, _)| it.source != it.target) {
        let [a, b] = [edge.source(), edge.target()].map(|end| numbering.of(end));
        let pull = (pull / strongest * WEIGHT_STEPS).round() as i64;
        neighbours[a as usize].push((b, pull));
        neighbours[b as usize].push((a, pull));
    }
    neighbours
}

/// The least weighted sum of lengths that a quick search finds, with the same clusters and pins.
fn searched(
    graph: &Graph,
    pulls: Vec<f64>,
    problem: Problem,
    options: &Options,
) -> Option<Embedding> {
    let mut graph = graph.clone();
    graph.weights.as_mut()?.values = pulls;
    let problem = Problem::new(problem.host(), Objective::BandwidthSum).ok()?.weighted();
    let options = Options {
        algorithm: Algorithm::Auto,
        effort: Effort::Quick,
        time_limit: None,
        record_steps: false,
        monitor: Monitor::default(),
        threads: 0,
        ..options.clone()
    };
    Some(solve(&graph, problem, &options).ok()?.embedding)
}

/// A cycle turned so that the weighted lengths are least when it is read as a row, as in a matrix.
fn cut_where_lightest(embedding: &Embedding, neighbours: &Neighbours) -> Embedding {
    let mut order = embedding.order();
    if embedding.topology.is_cycle() {
        let edge = |&(other, pull): &(u32, i64)| (embedding.slots[other as usize] as usize, pull);
        let first =
            shortest_rotation(&order, |vertex| neighbours[vertex as usize].iter().map(edge));
        order.rotate_left(first);
    }
    Embedding::from_order(&embedding.topology, &order)
}

fn swapped(model: &Model, mut embedding: Embedding, neighbours: &Neighbours) -> Embedding {
    let (costs, mut order, mut work) = (model.costs(&embedding), embedding.order(), 0);
    let pull_on = |embedding: &Embedding, pair: [u32; 2]| -> i64 {
        let edges = pair
            .into_iter()
            .flat_map(|own| neighbours[own as usize].iter().map(move |edge| (own, edge)));
        edges.map(|(own, &(other, pull))| pull * i64::from(embedding.length(own, other))).sum()
    };
    let mut has_gained = true;
    while std::mem::take(&mut has_gained) {
        for (first, distance) in (0..order.len()).flat_map(|at| (1..=REACH).map(move |by| (at, by)))
        {
            if work > MOST_WORK {
                return embedding;
            }
            let second = (first + distance) % order.len();
            let pair = [order[first], order[second]];
            let before = pull_on(&embedding, pair);
            embedding.slots.swap(pair[0] as usize, pair[1] as usize);
            let is_shorter = pull_on(&embedding, pair) < before;
            work += 4 * pair.iter().map(|&end| neighbours[end as usize].len() as u64).sum::<u64>();
            work += u64::from(is_shorter) * model.scoring_work();
            if is_shorter && model.constraints.allow(&embedding) && model.costs(&embedding) == costs
            {
                order.swap(first, second);
                has_gained = true;
            } else {
                embedding.slots.swap(pair[0] as usize, pair[1] as usize);
            }
        }
    }
    embedding
}
