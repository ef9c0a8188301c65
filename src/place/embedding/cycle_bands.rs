//! The outlines of the bands of a ring, and their titles.

use super::band::{Band, Span};
use super::ring::Ring;
use super::sequence::{Item, Sequence};
use super::sketch::{Sketch, Tag};
use crate::geometry::{Bounds, Curve, Outline, Point, padded, point, rounded_corner, wrapped};
use crate::shape;

/// In radians of the ring: how far the outer border of a band may cut across, and the steps of its
/// inner border.
const HORIZON: f64 = 1.6;
const INNER_STEP: f64 = 0.05;
/// In ems from the ring: how far dots reach, and where their labels start.
const DOTS_REACH: f64 = 0.45;
const LABELS_START: f64 = 0.62;

pub(super) fn draw(sketch: &mut Sketch, sequence: &Sequence, ring: &Ring) {
    if sequence.spans.is_empty() {
        return;
    }
    let hull = |item: usize| match sequence.items[item] {
        Item::Vertex(vertex) => sketch.hull(vertex),
        Item::Title(_) => {
            let (centre, angle) = title_place(sequence, ring, item);
            sequence.title(item).map_or(Vec::new(), |title| title.corners(centre, angle).into())
        }
    };
    let hulls: Vec<_> = (0..sequence.len()).map(hull).collect();
    let bands = sequence.slot_order.bands.iter().zip(sequence.spans.iter().copied()).enumerate();
    // A band that holds every vertex is a box round the others, with its title in the corner.
    let (step, mut whole) = (Band::step(sketch.elements), Bounds::of_points(hulls.concat()));
    let mut drawn = Vec::new();
    for (index, (band, span)) in bands.rev() {
        let mut place = sequence.title_item(index).map(|item| title_place(sequence, ring, item));
        let (outline, mut tag) = if band.span.length == sequence.slot_order.order.len() {
            let size = band.title.as_ref().map_or(Point::ORIGIN, |title| title.size);
            place = Some((whole.min + size.scaled(point(0.5, -0.5)), 0.0));
            whole = whole.union(Bounds::of_points([whole.min + size.scaled(point(1.0, -1.0))]));
            (shape::rounded_box(whole.grown(step)), None)
        } else if ring.is_lined {
            (round_shapes(ring, &hulls, span, band.padding(sketch.elements)), None)
        } else {
            round_dots(sketch, sequence, ring, &hulls, band, span)
        };
        whole = whole.union(outline.bounds());
        tag.take_if(|_| place.is_some());
        let title = band
            .title
            .clone()
            .zip(place)
            .map(|(title, (at, angle))| title.placed(at, angle).collect());
        drawn.push((band, outline, title.unwrap_or_default(), tag));
    }
    for (band, outline, title, tag) in drawn.into_iter().rev() {
        band.draw(sketch, outline, title, tag);
    }
}

/// The centre and the angle of a title that is an item.
fn title_place(sequence: &Sequence, ring: &Ring, item: usize) -> (Point, f64) {
    match sequence.title(item).filter(|_| !ring.is_lined) {
        Some(title) => title.along_spoke(
            ring.centres[item] + ring.normal(item) * (LABELS_START * sequence.elements.em()),
            ring.normal(item),
        ),
        None => (ring.centres[item], 0.0),
    }
}

/// A string drawn taut round the outside of the shapes, and the ellipse within.
fn round_shapes(ring: &Ring, hulls: &[Vec<Point>], span: Span, padding: f64) -> Outline {
    let count = hulls.len();
    let mut sets: Vec<_> = span.places(count).map(|item| hulls[item].clone()).collect();
    if span.length == 1 {
        return shape::rounded_box(Bounds::of_points(sets.concat()).grown(padding));
    }
    let angle = |set: usize| ring.angle(span.first + set);
    let (from, to) = (angle(0), angle(span.length - 1));
    // Just within the ellipse, so that no corner of a shape lies level with them.
    let [start, end] =
        [span.first, span.last(count)].map(|item| ring.anchor(item) - ring.normal(item) * 0.3);
    sets[span.length - 1].push(end);
    let horizon = |set: usize| {
        (set + 1..span.length)
            .take_while(|&next| next == set + 1 || angle(next) - angle(set) < HORIZON)
            .last()
            .unwrap_or(set)
    };
    let mut corners = wrapped(&sets, start, -ring.normal(span.first).turned(), horizon);
    let steps = ((to - from) / INNER_STEP).ceil() as usize;
    corners.extend((1..steps).map(|step| ring.at(to - (to - from) * step as f64 / steps as f64)));
    shape::closed(padded(&corners, padding))
}

/// The part of an annulus that holds the dots with their labels and loops, and the place of a
/// title that is no item.
fn round_dots(
    sketch: &Sketch,
    sequence: &Sequence,
    ring: &Ring,
    hulls: &[Vec<Point>],
    band: &Band,
    span: Span,
) -> (Outline, Option<Tag>) {
    let (count, elements) = (hulls.len(), sketch.elements);
    let padding = band.padding(elements);
    // The longest label would set the width of a band, so only nested ones, whose titles need it,
    // hold their labels.
    let is_nested = sequence.slot_order.bands.iter().any(|band| band.parent.is_some());
    let holds_labels = is_nested && elements.is_labelled();
    let is_within =
        |at: &&Point| holds_labels || at.length() < ring.radii.x + DOTS_REACH * elements.em();
    let points = |item: usize| hulls[item % count].iter().filter(is_within);
    let spread = |item: usize| {
        let spoke = ring.normal(item % count);
        let turns = points(item).map(|&at| libm::atan2(spoke.cross(at), spoke.dot(at)));
        let (back, ahead) = turns.fold((0.0, 0.0), |(a, b), turn| (turn.min(a), turn.max(b)));
        (ring.angle(item) + back, ring.angle(item) + ahead)
    };
    let outer =
        span.places(count).flat_map(points).map(|at| at.length()).fold(ring.radii.x, f64::max)
            + padding;
    let inner = (ring.radii.x - elements.unit / 2.0 - padding).max(0.0);
    let (first, last) = (count + span.first, count + span.first + span.length - 1);
    // Where there is less room than the borders want, they share it.
    let pad = |before: usize| {
        let wanted =
            sequence.borders(before % count)[1] + sequence.borders((before + 1) % count)[0];
        let free = (spread(before + 1).0 - spread(before).1).max(0.0);
        (padding / ring.radii.x).min(0.85 * free * padding / wanted.max(padding))
    };
    let (from, to) = (spread(first).0 - pad(first - 1), spread(last).1 + pad(last));
    let (outline, middle) =
        (sector(inner, outer, from, to, padding), Point::on_dial((from + to) / 2.0));
    let tag = |block| Tag { block, from: middle * (outer + 2.0), direction: middle };
    (outline, band.title.clone().map(tag))
}

/// Part of an annulus, with rounded corners.
fn sector(inner: f64, outer: f64, from: f64, to: f64, corner: f64) -> Outline {
    let corner = corner.min((outer - inner) / 2.0).min(inner * (to - from).max(0.0) / 2.0);
    let side = |radius: f64, other: f64, start: f64, end: f64| {
        let turn = (corner / radius.max(1e-6)).copysign(end - start);
        let rounding = |at: f64, toward: f64| {
            let spoke = Point::on_dial(at);
            let on_spoke = spoke * (radius + corner.copysign(other - radius));
            [on_spoke, spoke * radius, Point::on_dial(toward) * radius]
        };
        let mut curve = Curve::arc(Point::ORIGIN, radius, start + turn, end - turn);
        let [before, at, after] = rounding(end, end - turn);
        curve.0.insert(0, rounded_corner(rounding(start, start + turn)));
        curve.0.push(rounded_corner([after, at, before]));
        curve
    };
    shape::closed([side(outer, inner, from, to), side(inner, outer, to, from)])
}
