//! The graph in its slots or at given centres, with lines as heavy as its density allows.

use std::collections::BTreeSet;

use super::accent::{accented, highlighted};
use super::legend::Legend;
use crate::geometry::Point;
use crate::graph::{Cluster, Edge};
use crate::layout::Layout;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::edge::{Arrowheads, Pen};
use crate::measure::vertex::Glyph;
use crate::place::embedding::lettering::Lettering;
use crate::place::embedding::sketch::Sketch;
use crate::place::embedding::slot_order::SlotOrder;
use crate::place::embedding::{self, Elements, labelling};
use crate::problem::Embedding;
use crate::resolve::mapping::Measurements;
use crate::scene::Group;
use crate::theme::Labels;

/// A figure that is wider than this, in ems, will be shown reduced. Its lines widen, up to a
/// factor, so that they do not fade.
const COLUMN_WIDTH: f64 = 36.0;
const THICKEST: f64 = 1.5;
/// The share of their area that edges may cover before they become thinner and paler.
const COMFORTABLE_COVER: f64 = 0.2;
/// The least factor on the width of a line.
const THINNEST: f64 = 0.3;
/// The least factor on its opacity: where single edges are followed from their labels, and where only
/// their mass is read.
const PALEST_WITH_LABELS: f64 = 0.25;
const PALEST_WITHOUT_LABELS: f64 = 0.03;
/// Among dots alone, edges are never opaque, so that overlaps show as depth.
const HIDDEN_OPACITY: f64 = 0.85;
/// Among more edges than this, arrowheads cannot keep clear of each other.
const MOST_HEADS_APART: usize = 1500;
/// The factor on hollow arrowheads, whose form has a meaning that must show.
const HOLLOW_ZOOM: f64 = 1.3;

/// The graph in the slots of an embedding, which is the layout's own or a step toward it.
pub(super) fn panel(context: &Context, layout: &Layout, embedding: &Embedding) -> Vec<Group> {
    let (order, topology) = (SlotOrder::new(context, layout, embedding), &embedding.topology);
    let mut clusters = if order.bands.is_empty() { cluster::coloured(context) } else { Vec::new() };
    let aside: BTreeSet<u32> = order.asides.iter().flat_map(|it| it.vertices()).collect();
    clusters.retain(|cluster| !cluster.vertices.iter().any(|vertex| aside.contains(vertex)));
    let by_vertex = cluster::by_vertex(context, &clusters, &cluster::colours(context, &clusters));
    let (labels, glyphs) = labelling::glyphs(context, &order, &by_vertex);
    let elements = Elements::new(context, labels, &glyphs);
    let (sketch, lettering) = embedding::on_host(&elements, &order, topology);

    let mut pen = pen(&sketch);
    let of_dots = if by_vertex.is_empty() { order.colours() } else { by_vertex };
    if labels != Labels::Inside {
        pen.colours = &of_dots;
    }
    let lengths = (labels == Labels::Hidden && !topology.is_line())
        .then(|| lengths(context, embedding))
        .flatten();
    pen.lengths = lengths.as_ref();
    let groups = groups(sketch, lettering, pen, &accented(context, layout.problem, embedding));
    with_legend(&elements, groups, &clusters, pen)
}

/// The graph with its vertices at any centres. The legend names the `clusters` whose colours they have.
pub(super) fn free(
    context: &Context,
    glyphs: &[Glyph],
    centres: Vec<Point>,
    clusters: &[Cluster],
) -> Vec<Group> {
    let elements =
        Elements::new(context, glyphs.first().map_or(Labels::Inside, |glyph| glyph.labels), glyphs);
    let (sketch, lettering) = embedding::at_centres(&elements, centres);
    let pen = pen(&sketch);
    with_legend(&elements, groups(sketch, lettering, pen, &highlighted(context)), clusters, pen)
}

fn with_legend(
    elements: &Elements,
    mut groups: Vec<Group>,
    clusters: &[Cluster],
    pen: Pen,
) -> Vec<Group> {
    let (context, mut legend) = (elements.context, Legend::new(elements.context));
    legend.add_clusters(
        clusters,
        &cluster::colours(context, clusters),
        elements.labels == Labels::Inside,
    );
    legend.add_weights(pen);
    legend.put_under(&mut groups);
    groups
}

/// The edges' lengths, if they differ and the lines have nothing else to show. Among bare dots they
/// are all that tells a good placement from a poor one.
fn lengths(context: &Context, embedding: &Embedding) -> Option<Measurements<'static>> {
    let length = |(index, edge): (usize, &Edge)| {
        let style = context.edge(index);
        let is_plain = !style.is_invisible && style.line.colour.is_none();
        Some(f64::from(embedding.length(edge.source, edge.target)))
            .filter(|&it| is_plain && it > 0.0)
    };
    let is_free = context.weights.is_none()
        && !context.shows_signs
        && context.mapping.colours.is_none()
        && !context.graph.has_clusters()
        && embedding.topology.step() == 1;
    let lengths = is_free.then(|| context.graph.edges.iter().enumerate().map(length).collect())?;
    Some(Measurements::new("edge length", lengths)).filter(|it| it.low < it.high)
}

/// The backdrop, the edges with the heavy or long and then the accented ones last, and the vertices.
fn groups(mut sketch: Sketch, mut lettering: Lettering, pen: Pen, accents: &[bool]) -> Vec<Group> {
    let (elements, context) = (sketch.elements, sketch.elements.context);
    let edges = &context.graph.edges;
    if sketch.ports_missed > 0 {
        context.undrawn("ports of dots or out of reach");
    }
    let mut groups =
        Vec::with_capacity(sketch.backdrop.len() + edges.len() + elements.glyphs.len());
    for ((mut group, _), marks) in sketch.backdrop.drain(..).zip(lettering.of_backdrop) {
        group.marks.extend(marks);
        groups.push(group);
    }
    let first_edge = groups.len();
    let mut order: Vec<usize> = (0..edges.len()).collect();
    if let Some(scale) = context.weights {
        order.sort_by(|&a, &b| scale.weight(a).abs().total_cmp(&scale.weight(b).abs()));
    }
    if let Some(lengths) = pen.lengths {
        order.sort_by_key(|&edge| lengths.values[edge].map(f64::to_bits));
    }
    lettering.struck.sort_unstable();
    // A label's own ground must lie over the lines that pass it.
    order.sort_by_key(|&index| {
        (lettering.struck.binary_search(&(index as u32)).is_ok(), accents[index])
    });
    let mut heads =
        (edges.len() <= MOST_HEADS_APART && elements.is_labelled()).then(Arrowheads::default);
    // The edges on top have the first choice of a place for their arrowheads.
    for index in order.into_iter().rev() {
        let curve = sketch.take_curve(index);
        let ends = [edges[index].source, edges[index].target].map(|end| sketch.region(end));
        let mut group = pen.group(index, curve, ends, accents[index], heads.as_mut());
        group.marks.extend(lettering.of_edges.remove(&(index as u32)).into_iter().flatten());
        groups.push(group);
    }
    groups[first_edge..].reverse();
    for (vertex, (glyph, &centre)) in elements.glyphs.iter().zip(&sketch.centres).enumerate() {
        let mut group = glyph.group(elements.context, vertex, centre);
        group.marks.extend(lettering.of_vertices.remove(&(vertex as u32)).into_iter().flatten());
        groups.push(group);
    }
    if sketch.edges_on_top {
        groups[first_edge..].rotate_left(edges.len());
    }
    groups
}

/// Lines as heavy as the size and the density of a sketch allow.
fn pen<'a>(sketch: &Sketch<'a>) -> Pen<'a> {
    let elements = sketch.elements;
    let mut pen = Pen::new(elements.context);
    if elements.labels != Labels::Inside {
        let size = elements.unit / elements.em();
        (pen.line_zoom, pen.arrow_zoom) = ((1.7 * size).clamp(0.5, 1.0), (1.5 * size).min(1.0));
    } else {
        pen.arrow_zoom = elements.em() / elements.context.theme.font.size;
        pen.hollow_zoom = HOLLOW_ZOOM;
    }
    if elements.is_labelled() {
        let reduction = sketch.vertex_index.area().size().x / (COLUMN_WIDTH * elements.em());
        let zoom = reduction.sqrt().clamp(1.0, THICKEST);
        pen.line_zoom *= zoom;
        pen.arrow_zoom *= zoom.sqrt();
    }
    let excess = (cover(sketch) * pen.line_zoom * elements.context.theme.edge.width
        / COMFORTABLE_COVER)
        .max(1.0);
    let zoom = (pen.line_zoom / excess.sqrt()).max(0.55 * pen.line_zoom).max(THINNEST);
    let excess = excess * zoom / pen.line_zoom;
    let opacity = libm::pow(excess, -0.6);
    pen.opacity = match elements.labels {
        Labels::Hidden => opacity.clamp(PALEST_WITHOUT_LABELS, HIDDEN_OPACITY),
        Labels::Inside | Labels::Outside => opacity.max(PALEST_WITH_LABELS),
    };
    pen.arrow_zoom *= (zoom / pen.line_zoom).sqrt();
    pen.line_zoom = zoom;
    pen
}

/// The length of the edges for each unit of the area that they lie in.
fn cover(sketch: &Sketch) -> f64 {
    let lengths = sketch.curves.iter().flatten().map(|curve| curve.length());
    let (total, squares) = lengths.fold((0.0, 0.0), |(sum, squares), l| (sum + l, squares + l * l));
    let size = sketch.vertex_index.area().size();
    // An edge swings about a quarter of its length away from the ring or line of the vertices.
    let depth = (squares / f64::max(total, 1e-9) / 4.0).max(sketch.elements.unit);
    let area = if sketch.hollow { 1.5 * (size.x + size.y) * depth } else { size.x * size.y };
    total / area.max(100.0 * sketch.elements.unit * sketch.elements.unit)
}
