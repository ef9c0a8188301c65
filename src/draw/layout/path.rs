//! Vertices along a line, and edges as nested arcs above it.

use std::f64::consts::FRAC_PI_2;

use super::bundle::Bundle;
use super::sketch::Sketch;
use super::{Elements, SlotOrder, host};
use crate::draw::geometry::{Bounds, Cubic, Curve, point};
use crate::draw::scene::{Outline, Point};
use crate::draw::shape::rounded_box;
use crate::draw::theme::Labels;

/// The length of a line of bare dots, in ems.
const BARE_LENGTH: f64 = 72.0;
/// The tallest arc against the length of the line.
const TALLEST: f64 = 0.27;
/// An arc's height grows as this power of its width. From one half up, arcs that share an end
/// do not cross.
const FLATTENING: f64 = 0.7;
/// The distance between the feet of two arcs on one shape, in units of [`Elements::unit`].
const FOOT_SPACING: f64 = 0.62;
/// Labels up to this wide, in ems, stay level under their dots.
const WIDEST_LEVEL: f64 = 1.4;

/// The distance between bare dots.
pub(super) fn bare_pitch(slots: usize, em: f64) -> f64 {
    em * (BARE_LENGTH / slots.max(1) as f64).min(1.5)
}

fn labels_are_level(elements: &Elements) -> bool {
    let mut labels = elements.glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
    labels.all(|label| label.size.x <= WIDEST_LEVEL * elements.em())
}

/// The centres, by vertex.
pub(super) fn place(elements: &Elements, slot_order: &SlotOrder, room: f64) -> Vec<Point> {
    let (em, level) = (elements.em(), labels_are_level(elements));
    let mut centres = vec![Point::ORIGIN; slot_order.order.len()];
    let mut x = 0.0;
    for (slot, &vertex) in slot_order.order.iter().enumerate() {
        let glyph = &elements.glyphs[vertex as usize];
        let label = glyph.beside.as_ref().map_or(Point::ORIGIN, |label| label.size);
        let (width, gap) = match elements.labels {
            Labels::Inside => (glyph.size().x, slot_order.gap(elements, slot, 1.0)),
            Labels::Outside if level => {
                (WIDEST_LEVEL * em, slot_order.gap(elements, slot, 1.0) + 0.2 * em)
            }
            Labels::Outside => (label.y.max(em), slot_order.gap(elements, slot, 1.0)),
            Labels::Hidden => (bare_pitch(centres.len(), em), 0.0),
        };
        centres[vertex as usize] = point(room * (x + width / 2.0), 0.0);
        x += width + gap;
    }
    centres
}

pub(super) fn sketch<'a>(elements: &'a Elements, slot_order: &SlotOrder, room: f64) -> Sketch<'a> {
    let down = point(0.0, 1.0);
    let mut sketch =
        Sketch::new(elements, place(elements, slot_order, room), vec![down; elements.glyphs.len()]);
    sketch.hollow = true;
    lay_edges(&mut sketch, slot_order);
    sketch.lay_loops();
    sketch.label_dots(labels_are_level(elements));
    for band in &slot_order.bands {
        let vertices = &slot_order.order[band.first..band.first + band.length];
        let hull = Bounds::of_points(vertices.iter().flat_map(|&vertex| sketch.hull(vertex)));
        let frame = hull.grown(band.padding(elements));
        band.draw(&mut sketch, rounded_box(frame), point(frame.centre().x, frame.max.y), down);
    }
    if let [first, .., last] = slot_order.order[..] {
        let ends = [first, last].map(|vertex| sketch.centres[vertex as usize]);
        host::draw_line(&mut sketch, slot_order, Outline::polyline(ends), ends[1].x - ends[0].x);
    }
    sketch
}

fn lay_edges(sketch: &mut Sketch, slot_order: &SlotOrder) {
    let elements = sketch.elements;
    // A straight edge would hide the host's own.
    let is_arc = |bundle: &Bundle| {
        elements.context.theme.host_shown
            || slot_order.embedding.length(bundle.ends[0], bundle.ends[1]) > 1
    };
    for bundle in elements.bundles.links().filter(|bundle| !is_arc(bundle)) {
        let fan = sketch.fan(bundle, bundle.ends.map(|end| sketch.centres[end as usize]));
        sketch.lay(bundle, fan.bowed(0.0));
    }
    let arcs = || elements.bundles.links().filter(is_arc);
    let feet = feet(sketch, arcs());
    let area = sketch.vertex_index.area();
    let widest = feet.iter().map(|[from, to]| (to - from).abs()).fold(0.0, f64::max);
    let tallest = (TALLEST * area.size().x).min(0.4 * widest);
    // Arcs spring from above the tallest shape, so that they clear all the others.
    let springing = if elements.labels == Labels::Inside { area.min.y } else { 0.0 };
    for bundle in arcs() {
        let step = (0.6 * elements.unit + bundle.label.y)
            .min(8.0 * elements.unit / bundle.strands.len() as f64);
        let strand = |(rank, edge): (usize, u32)| {
            let [from, to] = feet[edge as usize];
            let width = (to - from).abs();
            let height = (tallest * libm::pow(width / widest, FLATTENING)).min(width / 2.0);
            arch(from, to, springing, height + step * rank as f64)
        };
        sketch.lay(
            bundle,
            bundle.strands.iter().map(|strand| strand.edge).enumerate().map(strand).collect(),
        );
    }
}

/// By edge, where its arc stands on the first and second end of its bundle. The arcs of a shape
/// stand side by side, in the order that keeps them from crossing.
fn feet<'a>(sketch: &Sketch, arcs: impl Iterator<Item = Bundle<'a>>) -> Vec<[f64; 2]> {
    let mut feet = vec![[0.0; 2]; sketch.curves.len()];
    let mut standing = Vec::new();
    for bundle in arcs {
        let xs = bundle.ends.map(|end| sketch.centres[end as usize].x);
        for (rank, strand) in bundle.strands.iter().enumerate() {
            feet[strand.edge as usize] = xs;
            for end in 0..if sketch.elements.labels == Labels::Inside { 2 } else { 0 } {
                // The wider an arc, the nearer to the middle it stands.
                let reach = xs[1 - end] - xs[end];
                let place = 1.0 / (reach + (1e-3 * rank as f64).copysign(reach));
                standing.push((bundle.ends[end], place, strand.edge as usize, end));
            }
        }
    }
    standing.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for shared in standing.chunk_by(|a, b| a.0 == b.0) {
        let (vertex, count) = (shared[0].0, shared.len() as f64);
        let reach =
            |x: f64| sketch.region(vertex).exit(sketch.centres[vertex as usize], point(x, 0.0));
        let spacing =
            (FOOT_SPACING * sketch.elements.unit).min(1.7 * reach(1.0).min(reach(-1.0)) / count);
        for (index, &(.., edge, end)) in shared.iter().enumerate() {
            feet[edge][end] += spacing * (index as f64 - (count - 1.0) / 2.0);
        }
    }
    feet
}

/// Half an ellipse from the height `springing`, on legs that come up from the line.
fn arch(from: f64, to: f64, springing: f64, height: f64) -> Curve {
    let stretch =
        |at: Point| point((from + to + at.x * (to - from)) / 2.0, springing + at.y * height);
    let mut arch = Curve::arc(Point::ORIGIN, 1.0, -FRAC_PI_2, FRAC_PI_2);
    arch.0.iter_mut().for_each(|piece| piece.0 = piece.0.map(stretch));
    if springing < 0.0 {
        arch.0.insert(0, Cubic::line(point(from, 0.0), point(from, springing)));
        arch.0.push(Cubic::line(point(to, springing), point(to, 0.0)));
    }
    arch
}
