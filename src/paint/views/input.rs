//! The graph itself, free of any host.

use super::panel::Panel;
use crate::geometry::{Bounds, Point, point};
use crate::measure::context::Context;
use crate::measure::hubs::hubs;
use crate::measure::vertex::{self, Glyph, GlyphStyle};
use crate::paint::embedding::free;
use crate::place::plane::layered;
use crate::place::plane::stress::{self, separate};
use crate::theme::Labels;

/// Beyond so many vertices, only some hubs keep their labels.
const MOST_LABELLED: usize = 80;
const MOST_HUBS: usize = 12;
/// The visible length of an edge, and the least room between two shapes, in ems.
const EDGE_ROOM: f64 = 3.0;
const SHAPE_ROOM: f64 = 1.0;
/// What an edge needs beyond that if it may have a label, in ems.
const LABEL_ROOM: f64 = 2.2;
/// The longer side of a drawing of dots alone, and the limits of their radius, in ems.
const BARE_SIDE: f64 = 34.0;
const LEAST_RADIUS: f64 = 0.02;
const MOST_RADIUS: f64 = 0.2;

pub(super) fn panel(context: &Context) -> Panel {
    let graph = context.graph;
    let bare = !context.labels_all(graph.vertex_count() <= MOST_LABELLED);
    let (glyphs, centres) = if bare { dotted(context) } else { labelled(context) };
    let groups = free(context, &glyphs, centres, &[]);
    Panel { can_grow: bare, is_free: true, ..Panel::new(groups, "input graph".into()) }
}

fn dotted(context: &Context) -> (Vec<Glyph>, Vec<Point>) {
    let em = context.theme.font.size;
    let centres = stress::centres(&context.graph.adjacency());
    let extent = Bounds::of_points(centres.iter().copied()).size();
    let side = context.spaced(BARE_SIDE);
    let edge = (side / extent.x.max(extent.y).max(1.0)).min(EDGE_ROOM);
    let spacing = edge.min(side / (centres.len() as f64).sqrt());
    let radius = (0.16 * spacing).clamp(LEAST_RADIUS, MOST_RADIUS);
    let centres = centres.into_iter().map(|at| at * (edge * em)).collect();
    let look = GlyphStyle { dot_radius: radius * em, ..GlyphStyle::new(context, Labels::Hidden) };
    (look.with_hubs(context, &hubs(context, MOST_HUBS), false), centres)
}

fn labelled(context: &Context) -> (Vec<Glyph>, Vec<Point>) {
    let (graph, em) = (context.graph, context.theme.font.size);
    let labels = if context.mapping.sizes.is_some() { Labels::Outside } else { Labels::Inside };
    let glyphs = vertex::glyphs(context, labels);
    let size =
        |glyph: &Glyph| glyph.size() + glyph.beside.as_ref().map_or(Point::ORIGIN, |it| it.size);
    let sizes: Vec<Point> = glyphs.iter().map(size).collect();
    let has_labels = context.styles.has_edge_labels();
    let for_labels = if has_labels { LABEL_ROOM } else { 0.0 };
    let edge_room = context.spaced(EDGE_ROOM).max(1.2 * SHAPE_ROOM);
    let room = point(1.5 * SHAPE_ROOM + for_labels, edge_room + for_labels / 2.0) * em;
    let layers = graph
        .directed
        .then(|| layered::centres(graph, context.styles.graph.flow, &sizes, room, em))
        .flatten();
    let mut centres = layers.unwrap_or_else(|| {
        let total = sizes.iter().fold(Point::ORIGIN, |sum, &size| sum + size);
        let room = (edge_room + for_labels) * em;
        // Wide shapes stretch the drawing sideways only.
        let edge = total * (1.0 / sizes.len().max(1) as f64) + point(room, room);
        let centres = stress::centres(&graph.adjacency()).into_iter();
        centres.map(|at| point(at.x * edge.x, at.y * edge.y)).collect()
    });
    separate(&mut centres, &sizes, SHAPE_ROOM * em);
    (glyphs, centres)
}
