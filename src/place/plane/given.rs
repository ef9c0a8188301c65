//! The graph with each vertex where its `pos` says.

use super::stress;
use crate::geometry::{Bounds, Point};
use crate::graph::{Adjacency, UNREACHED};
use crate::measure::context::Context;

/// The length of an edge between free vertices, in points, as in neato.
const EDGE_LENGTH: f64 = 72.0;
/// The most rounds of placing the free vertices, and the most pairs that all the rounds look at.
const MOST_ROUNDS: usize = 200;
const MOST_PAIRS: usize = 50_000_000;

/// By vertex. `None` if the settings ask for no positions, or with a note if there are none.
pub(crate) fn centres(context: &Context) -> Option<Vec<Point>> {
    let (positions, count) = (context.styles.positions.iter(), context.graph.vertex_count());
    if context.settings.keep_pins && !context.settings.keep_positions {
        let pins = positions.map(|own| {
            own.filter(|pin| pin.is_pinned).map(|pin| pin.at * context.styles.graph.pin_unit)
        });
        return completed(context, &Vec::from_iter(pins));
    }
    let given = context
        .settings
        .keep_positions
        .then(|| Vec::from_iter(positions.map(|own| own.map(|pin| pin.at))))?;
    match count - given.iter().flatten().count() {
        0 => return given.into_iter().collect(),
        all if all == count => context.undrawn("given positions, since the graph has no pos"),
        missing => context.notes.remark(format!(
            "{missing} of {count} vertices have no pos, and stand round the others"
        )),
    }
    completed(context, &given)
}

/// With a place for each vertex that has none, if some have one.
fn completed(context: &Context, pins: &[Option<Point>]) -> Option<Vec<Point>> {
    if pins.iter().all(Option::is_none) {
        return None;
    }
    let pairs = pins.len() * pins.iter().filter(|pin| pin.is_none()).count();
    if pairs > MOST_PAIRS / 10 {
        context.undrawn("the pinned positions, among so many vertices without one");
        return None;
    }
    let rounds = (MOST_PAIRS / pairs.max(1)).min(MOST_ROUNDS);
    Some(around_pins(&context.graph.adjacency(), pins, rounds))
}

/// The pinned points, and the others where their distances in the graph put them.
fn around_pins(graph: &Adjacency, pins: &[Option<Point>], rounds: usize) -> Vec<Point> {
    const GOLDEN_ANGLE: f64 = 2.399_963;
    let middle = Bounds::of_points(pins.iter().flatten().copied()).centre();
    let start = |(vertex, pin): (usize, &Option<Point>)| {
        pin.unwrap_or(middle + Point::on_dial(GOLDEN_ANGLE * vertex as f64) * EDGE_LENGTH)
    };
    let mut centres = Vec::from_iter(pins.iter().enumerate().map(start));
    let free = Vec::from_iter((0..pins.len()).filter(|&vertex| pins[vertex].is_none()));
    let mut distances = vec![Vec::new(); pins.len()];
    free.iter().for_each(|&vertex| distances[vertex] = hops(graph, vertex));
    stress::relax(&mut centres, &free, rounds, EDGE_LENGTH, |a, b| distances[a][b].into());
    centres
}

/// By vertex, its distance from one. What cannot be reached lies a little beyond the farthest.
fn hops(graph: &Adjacency, from: usize) -> Vec<u32> {
    let hops = graph.depths([from as u32]);
    let farthest = hops.iter().filter(|&&own| own != UNREACHED).max().unwrap_or(&0);
    hops.iter().map(|&own| own.min(farthest + 2)).collect()
}
