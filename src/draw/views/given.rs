//! The graph with each vertex where its `pos` says.

use std::collections::VecDeque;

use crate::draw::accent::highlighted;
use crate::draw::context::Context;
use crate::draw::scene::Group;
use crate::draw::style::Style;
use crate::draw::vertex::GlyphStyle;
use crate::draw::{DrawError, cluster, layout};
use crate::geometry::{Bounds, Point, point};
use crate::graph::Adjacency;

/// In points, how far from the origin a vertex may stand.
const FURTHEST: f64 = 1e6;
/// The length of an edge between free vertices, in points, as in neato.
const EDGE_LENGTH: f64 = 72.0;
/// The most rounds of placing the free vertices, and the most pairs that all the rounds look at.
const MOST_ROUNDS: usize = 200;
const MOST_PAIRS: usize = 50_000_000;

/// `None` if the options ask for no positions, or with a note if there are none.
pub(super) fn groups(context: &Context) -> Result<Option<Vec<Group>>, DrawError> {
    let centres = match context.options {
        options if options.keep_positions => given(context),
        options if options.keep_pins => pinned(context),
        _ => None,
    };
    let Some(centres) = centres else { return Ok(None) };
    // Nothing keeps a cluster's vertices together here, so it shows by colour.
    let clusters = cluster::coloured(context);
    let colours = cluster::by_vertex(context, &clusters, &cluster::colours(context, &clusters));
    let look = GlyphStyle { colours: &colours, ..GlyphStyle::new(context, context.labels()) };
    layout::free(context, &look.glyphs(context)?, centres, &highlighted(context), &clusters)
        .map(Some)
}

/// In points, from a unit of so many.
fn position(style: Style, unit: f64) -> Option<Point> {
    let (text, most) = (style.get("pos")?.trim_end().trim_end_matches('!'), FURTHEST / unit);
    let mut numbers = text.split(',').map(|it| style.read_number("pos", it, -most..=most));
    Some(point(numbers.next()??, -numbers.next()??) * unit)
}

fn given(context: &Context) -> Option<Vec<Point>> {
    let vertices = 0..context.graph.vertex_count();
    let positions = Vec::from_iter(vertices.map(|it| position(Style::of_vertex(context, it), 1.0)));
    match positions.iter().filter(|own| own.is_none()).count() {
        0 => return positions.into_iter().collect(),
        all if all == positions.len() => {
            context.undrawn("given positions, since the graph has no pos")
        }
        count => context.remark(format!(
            "{count} of {} vertices have no pos, and stand round the others",
            positions.len()
        )),
    }
    completed(context, &positions)
}

fn pinned(context: &Context) -> Option<Vec<Point>> {
    let scale = Style::of_graph(context).number("inputscale", 0.0..=1e6);
    let unit = scale.map_or(72.0, |scale| if scale > 0.0 { 72.0 / scale } else { 1.0 });
    let pin = |vertex: usize| {
        let style = Style::of_vertex(context, vertex);
        style.attributes.is_pinned().then(|| position(style, unit))?
    };
    completed(context, &Vec::from_iter((0..context.graph.vertex_count()).map(pin)))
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

/// Lowers the stress by moving one free vertex at a time to where its distances in the graph ask for
/// (Gansner, Koren and North, 2004). A round takes O(n) for each free vertex.
fn around_pins(graph: &Adjacency, pins: &[Option<Point>], rounds: usize) -> Vec<Point> {
    const GOLDEN_ANGLE: f64 = 2.399_963;
    let middle = Bounds::of_points(pins.iter().flatten().copied()).centre();
    let start = |(vertex, pin): (usize, &Option<Point>)| {
        pin.unwrap_or(middle + Point::on_dial(GOLDEN_ANGLE * vertex as f64) * EDGE_LENGTH)
    };
    let mut centres = Vec::from_iter(pins.iter().enumerate().map(start));
    let free = (0..pins.len()).filter(|&vertex| pins[vertex].is_none());
    let free = Vec::from_iter(free.map(|vertex| (vertex, hops(graph, vertex))));
    for (vertex, hops) in std::iter::repeat_n(&free, rounds).flatten() {
        let (mut sum, mut total) = (Point::ORIGIN, 0.0);
        for (&other, &hops) in centres.iter().zip(hops).filter(|(_, hops)| **hops > 0) {
            let (hops, away) = (f64::from(hops), (centres[*vertex] - other).unit());
            sum = sum + (other + away * (hops * EDGE_LENGTH)) * (hops * hops).recip();
            total += (hops * hops).recip();
        }
        centres[*vertex] = sum * total.recip();
    }
    centres
}

/// By vertex, its distance from one. What cannot be reached lies a little beyond the farthest.
fn hops(graph: &Adjacency, from: usize) -> Vec<u32> {
    let mut hops = vec![None; graph.vertex_count()];
    let (mut queue, mut farthest) = (VecDeque::from([(from as u32, 0)]), 0);
    while let Some((vertex, distance)) = queue.pop_front() {
        if hops[vertex as usize].is_none() {
            (hops[vertex as usize], farthest) = (Some(distance), distance);
            queue.extend(graph.neighbours(vertex).iter().map(|&next| (next, distance + 1)));
        }
    }
    hops.into_iter().map(|own| own.unwrap_or(farthest + 2)).collect()
}
