//! Vertices round a circle, and edges as chords that curve inward.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::bundle::Bundle;
use super::cluster::Band;
use super::ring::{Beads, Ring};
use super::sketch::Sketch;
use super::{Elements, SlotOrder, host};
use crate::draw::geometry::{Curve, Region, point};
use crate::draw::scene::{Outline, Point};
use crate::draw::shape;
use crate::draw::theme::Labels;

/// How far a chord bends from straight (0) toward leaving along the radius (1). Chords of one
/// tension cross only if their ends interleave, so a figure takes the least that clears its
/// vertices, and a chord takes more only if it must.
const TENSIONS: [f64; 8] = [0.2, 0.3, 0.42, 0.55, 0.7, 0.85, 1.0, 1.2];
/// The range of a whole figure's tension, as indices.
const MOST_SHARED: usize = 4;
const LEAST_AMONG_DOTS: usize = 3;
/// With more edges than this, chords among dots are not tested: the least tension clears them.
const MOST_TESTED: usize = 3000;
/// In ems: how far a shape reaches into the circle, and the radius of a circle of bare dots.
const INSET: f64 = 1.5;
const BARE_RADIUS: (f64, f64) = (8.0, 24.0);
/// Shapes look best centred on the circle and evenly spaced, which they are on circles of up to
/// these radii, in ems. On a larger one, room counts for more.
const LARGEST_CENTRED: f64 = 14.0;
const LARGEST_EVEN: f64 = 11.0;

/// The distance between bare dots.
pub(super) fn bare_pitch(slots: usize, em: f64) -> f64 {
    TAU * bare_radius(slots, em) / slots.max(1) as f64
}

fn bare_radius(slots: usize, em: f64) -> f64 {
    (slots as f64 / TAU).clamp(BARE_RADIUS.0, BARE_RADIUS.1) * em
}

/// The vertices in their places, by vertex.
pub(super) struct Circle {
    ring: Ring,
    /// Where the edges of each vertex meet.
    anchors: Vec<Point>,
    pub(super) centres: Vec<Point>,
}

pub(super) fn place(elements: &Elements, slot_order: &SlotOrder, room: f64) -> Circle {
    let (order, em) = (&slot_order.order, elements.em());
    let (mut ring, leans) = if elements.labels == Labels::Hidden {
        (Ring::even(order.len(), bare_radius(order.len(), em)), vec![Point::ORIGIN; order.len()])
    } else {
        let discs: Vec<Region> =
            order.iter().filter_map(|&vertex| disc(elements, vertex)).collect();
        let shapes = order.iter().map(|&vertex| &elements.glyphs[vertex as usize].region);
        let mut beads = Beads {
            regions: if discs.is_empty() { shapes.collect() } else { discs.iter().collect() },
            gaps: (0..order.len()).map(|slot| slot_order.gap(elements, slot, 0.5)).collect(),
            inset: None,
        };
        let least = least_radius(elements);
        let mut ring = beads.ring(least, LARGEST_EVEN * em);
        // A band needs each shape in a sector of its own.
        if ring.radius > least.max(LARGEST_CENTRED * em)
            && discs.is_empty()
            && slot_order.bands.is_empty()
        {
            beads.inset = Some(INSET * em);
            ring = beads.ring(least.max(LARGEST_EVEN * em), 0.0);
        }
        let lean = |(slot, &angle): (usize, &f64)| beads.lean(slot, Point::on_dial(angle));
        let leans = ring.angles.iter().enumerate().map(lean).collect();
        (ring, leans)
    };
    ring.radius *= room;
    let slots = slot_order.embedding.slots();
    let anchors: Vec<Point> =
        slots.map(|slot| Point::on_dial(ring.angles[slot]) * ring.radius).collect();
    let centres =
        slot_order.embedding.slots().zip(&anchors).map(|(slot, &at)| at + leans[slot]).collect();
    Circle { ring, anchors, centres }
}

/// The part of the circle that a dot and its label take.
fn disc(elements: &Elements, vertex: u32) -> Option<Region> {
    let glyph = &elements.glyphs[vertex as usize];
    let side = glyph
        .beside
        .as_ref()
        .map_or(0.0, |label| label.size.y)
        .max(elements.em())
        .max(glyph.size().length());
    let disc = Region::Ellipse { centre: Point::ORIGIN, radii: point(side, side) * 0.5 };
    (elements.labels == Labels::Outside).then_some(disc)
}

/// Room for the edges within, and enough that long labels do not dwarf the circle.
fn least_radius(elements: &Elements) -> f64 {
    let vertices = elements.glyphs.len() as f64;
    // A label takes about the room of two more edges.
    let edges = (elements.bundles.edge_count() + 2 * elements.bundles.labels.len()) as f64;
    let labels = elements.glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
    let longest = labels.map(|label| label.size.x / elements.em()).fold(0.0, f64::max);
    let ems = match elements.labels {
        _ if vertices <= 2.0 => 2.5,
        Labels::Inside => (1.0 + 2.1 * vertices.sqrt()).max(1.6 * edges.sqrt()).min(16.0),
        _ => (1.9 * vertices.max(edges).sqrt()).max(0.8 * longest).clamp(6.0, 18.0),
    };
    ems * elements.em()
}

pub(super) fn sketch<'a>(elements: &'a Elements, slot_order: &SlotOrder, room: f64) -> Sketch<'a> {
    let Circle { ring, anchors, centres } = place(elements, slot_order, room);
    let outward =
        slot_order.embedding.slots().map(|slot| Point::on_dial(ring.angles[slot])).collect();
    let mut sketch = Sketch::new(elements, centres, outward);
    sketch.hollow = true;
    if elements.labels == Labels::Inside {
        sketch.check_vertices();
    }
    Chords { slot_order, ring: &ring, anchors: &anchors }.lay(&mut sketch);
    sketch.lay_loops();
    sketch.label_dots(false);
    for band in &slot_order.bands {
        draw_band(&mut sketch, slot_order, &ring, band);
    }
    if slot_order.order.len() > 1 {
        let line = Outline::circle(Point::ORIGIN, ring.radius);
        host::draw_line(&mut sketch, slot_order, line, TAU * ring.radius);
    }
    sketch
}

struct Chords<'a> {
    slot_order: &'a SlotOrder<'a>,
    ring: &'a Ring,
    anchors: &'a [Point],
}

impl Chords<'_> {
    fn lay(&self, sketch: &mut Sketch) {
        let elements = sketch.elements;
        let among_dots = elements.labels != Labels::Inside;
        let tested =
            !among_dots || elements.is_labelled() && elements.bundles.edge_count() <= MOST_TESTED;
        let clearance = sketch.clearance();
        let mut shared = if among_dots { LEAST_AMONG_DOTS } else { 0 };
        for bundle in
            elements.bundles.links().filter(|bundle| !among_dots && !self.are_neighbours(*bundle))
        {
            let clears = |&index: &usize| {
                sketch.is_clear(bundle, &self.curves(sketch, bundle, index), clearance)
            };
            shared = (shared..MOST_SHARED).find(clears).unwrap_or(MOST_SHARED);
        }
        for bundle in elements.bundles.links() {
            let clear = |margin: f64| {
                let mut choices =
                    (shared..TENSIONS.len()).map(|index| self.curves(sketch, bundle, index));
                choices.find(|curves| !tested || sketch.is_clear(bundle, curves, margin))
            };
            let found = clear(0.8 * clearance).or_else(|| clear(clearance / 4.0));
            sketch.faults += usize::from(found.is_none());
            let curves = found.unwrap_or_else(|| self.curves(sketch, bundle, shared));
            sketch.lay(bundle, curves);
        }
    }

    fn are_neighbours(&self, bundle: Bundle) -> bool {
        self.slot_order.embedding.length(bundle.ends[0], bundle.ends[1]) == 1
    }

    fn curves(&self, sketch: &Sketch, bundle: Bundle, tension: usize) -> Vec<Curve> {
        let fan = sketch.fan(bundle, bundle.ends.map(|end| self.anchors[end as usize]));
        if self.are_neighbours(bundle) {
            return fan.bowed(0.0);
        }
        let slots = bundle.ends.map(|end| self.slot_order.embedding.slots[end as usize]);
        let [from, to] = slots.map(|slot| self.ring.angles[slot as usize]);
        let ahead = (to - from).rem_euclid(TAU);
        let bend = TENSIONS[tension] * (FRAC_PI_2 - ahead.min(TAU - ahead) / 2.0);
        // A fan opens inward, except across the middle, where it has room on both sides.
        let bend = bend + fan.half_angle().min(4.0 * bend);
        fan.bowed(if ahead < PI { bend } else { -bend })
    }
}

/// A cluster's band: the part of an annulus that holds its vertices with their labels and loops.
fn draw_band(sketch: &mut Sketch, slot_order: &SlotOrder, ring: &Ring, band: &Band) {
    let count = slot_order.order.len();
    let padding = band.padding(sketch.elements);
    // Slots are counted on from the band's first, past the top of the circle if need be.
    let angle = |slot: usize| ring.angles[slot % count] + TAU * (slot / count) as f64;
    let hull = |slot: usize| sketch.hull(slot_order.order[slot % count]);
    let spread = |slot: usize| {
        let spoke = Point::on_dial(angle(slot));
        let turns = hull(slot).into_iter().map(|at| libm::atan2(spoke.cross(at), spoke.dot(at)));
        let (back, ahead) = turns.fold((0.0, 0.0), |(a, b), turn| (turn.min(a), turn.max(b)));
        (angle(slot) + back, angle(slot) + ahead)
    };
    let (first, last) = (count + band.first, count + band.first + band.length - 1);
    let (mut inner, mut outer) = (f64::MAX, 0.0_f64);
    for slot in first..=last {
        let inward = -Point::on_dial(angle(slot));
        inner = inner.min(-sketch.region(slot_order.order[slot % count]).reach(inward) - padding);
        outer = hull(slot).into_iter().map(|at| at.length() + padding).fold(outer, f64::max);
    }
    let inner = inner.max(0.0);
    let pad = |free: f64| (padding / ring.radius.max(padding)).min(0.4 * free);
    let from = spread(first).0 - pad(spread(first).0 - spread(first - 1).1);
    let to = spread(last).1 + pad(spread(last + 1).0 - spread(last).1);
    let (outline, middle) = match band.length == count {
        true => (Outline::circle(Point::ORIGIN, outer), point(0.0, -1.0)),
        false => (sector(inner, outer, from, to, padding), Point::on_dial((from + to) / 2.0)),
    };
    band.draw(sketch, outline, middle * outer, middle);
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
        curve.0.insert(0, shape::rounded_corner(rounding(start, start + turn)));
        curve.0.push(shape::rounded_corner([after, at, before]));
        curve
    };
    shape::closed([side(outer, inner, from, to), side(inner, outer, to, from)])
}
