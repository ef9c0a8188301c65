//! The edges within a ring: straight between neighbours, and otherwise curving inward.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::Range;

use super::band::Span;
use super::bundle::Hierarchy;
use super::feet::{self, Foot};
use super::multiedge::{Fan, Multiedge, Strand};
use super::ring::Ring;
use super::sequence::Sequence;
use super::sketch::Sketch;
use crate::geometry::{Cubic, Curve, Point};
use crate::theme::Labels;

/// How far a chord bends from straight (0) toward leaving along the radius (1). Chords of one
/// tension cross only if their ends interleave, so a figure takes the least that clears its
/// vertices, and a chord takes more only if it must.
const TENSIONS: [f64; 8] = [0.2, 0.3, 0.42, 0.55, 0.7, 0.85, 1.0, 1.2];
/// The range of a whole figure's tension, as indices.
const MOST_SHARED: usize = 4;
const LEAST_LINED: usize = 2;
const LEAST_AMONG_DOTS: usize = 3;
/// With more edges than this, chords among dots are not tested: the least tension clears them.
const MOST_TESTED: usize = 3000;
/// In ems, how far inward the control points of a chord between neighbours lie at least: among shapes,
/// and among dots with arrowheads.
const SHAPE_DEPTH: f64 = 1.7;
const DOT_DEPTH: f64 = 1.0;
/// How much further they lie for each factor e in the number of places that the chord spans.
const SHAPE_DEPTH_GROWTH: f64 = 1.0;
const DOT_DEPTH_GROWTH: f64 = 0.5;
/// Among shapes a chord would still hug a flat side, so a short one lies inward by a share of its
/// length, and a long one by nearly a share of the radius.
const LENGTH_SHARE: Range<f64> = 0.45..1.6;
const RADIUS_SHARE: Range<f64> = 0.5..0.7;
/// With edge labels both shares grow with the number of shapes, up to this number.
const CROWDED_RING: f64 = 100.0;
/// The widest row of feet on a shape, in ems.
const WIDEST_ROW: f64 = 6.0;

pub(super) fn lay(sketch: &mut Sketch, sequence: &Sequence, ring: &Ring) {
    let elements = sketch.elements;
    let mut chords = Chords { sequence, ring, feet: Vec::new() };
    let mut curved = Vec::new();
    for multiedge in elements.multiedges.links() {
        let Some(ends) = sequence.ends(multiedge) else { continue };
        match chords.straight(sketch, multiedge, ends) {
            Some(curves) => sketch.lay(multiedge, curves),
            None => curved.push((multiedge, ends)),
        }
    }
    if ring.is_lined {
        chords.feet = chords.feet(sketch, &curved);
    }
    if elements.context.settings.bundle() {
        return chords.bundle(sketch, &curved);
    }
    let among_dots = elements.labels != Labels::Inside;
    let tested =
        !among_dots || elements.is_labelled() && elements.multiedges.edge_count() <= MOST_TESTED;
    let clearance = sketch.clearance();
    let mut shared =
        if among_dots { LEAST_AMONG_DOTS } else { LEAST_LINED * usize::from(ring.is_lined) };
    for &(multiedge, ends) in curved.iter().filter(|_| !among_dots && !ring.is_lined) {
        let clears = |&index: &usize| {
            sketch.is_clear(multiedge, &chords.curves(sketch, multiedge, ends, index), clearance)
        };
        shared = (shared..MOST_SHARED).find(clears).unwrap_or(MOST_SHARED);
    }
    for (multiedge, ends) in curved {
        let clear = |margin: f64| {
            let mut choices =
                (shared..TENSIONS.len()).map(|index| chords.curves(sketch, multiedge, ends, index));
            choices.find(|curves| !tested || sketch.is_clear(multiedge, curves, margin))
        };
        let found = clear(0.8 * clearance).or_else(|| clear(clearance / 4.0));
        sketch.faults += usize::from(found.is_none());
        let curves = found.unwrap_or_else(|| chords.curves(sketch, multiedge, ends, shared));
        sketch.lay(multiedge, curves);
    }
}

struct Chords<'a> {
    sequence: &'a Sequence<'a>,
    ring: &'a Ring,
    /// By edge, how far clockwise of their anchors its ends stand; empty if they stand on them.
    feet: Vec<[f64; 2]>,
}

impl Chords<'_> {
    /// The number of places from one item to another, the shorter way round.
    fn span(&self, [from, to]: [usize; 2]) -> usize {
        from.abs_diff(to).min(self.sequence.len() - from.abs_diff(to))
    }

    /// The angle clockwise from one item to another.
    fn ahead(&self, [from, to]: [usize; 2]) -> f64 {
        (self.ring.angles[to] - self.ring.angles[from]).rem_euclid(TAU)
    }

    fn straight(
        &self,
        sketch: &Sketch,
        multiedge: Multiedge,
        ends: [usize; 2],
    ) -> Option<Vec<Curve>> {
        // On an even circle a fan has room on both sides.
        if self.span(ends) > 1 || self.ring.is_lined && !self.sequence.may_be_straight(multiedge) {
            return None;
        }
        let points = if self.ring.is_lined {
            sketch.facing(multiedge.ends)
        } else {
            ends.map(|end| self.ring.centres[end])
        };
        sketch.straight(multiedge, points)
    }

    fn feet(&self, sketch: &Sketch, curved: &[(Multiedge, [usize; 2])]) -> Vec<[f64; 2]> {
        let mut all = Vec::new();
        for &(multiedge, [from, to]) in curved {
            for (lane, strand) in multiedge.strands.iter().enumerate() {
                // The nearer an edge lands clockwise, the further clockwise it leaves.
                let rank = self.ahead([from, to]) + 1e-6 * lane as f64;
                all.extend([(0, -rank), (1, rank - TAU)].map(|(end, rank)| Foot {
                    vertex: multiedge.ends[end],
                    rank,
                    edge: strand.edge,
                    end,
                }));
            }
        }
        let width = |vertex: u32| {
            let (region, along) = (sketch.region(vertex), sketch.outward[vertex as usize].turned());
            let (width, size) =
                (region.reach(along) + region.reach(-along), region.bounds().size());
            (0.8 * width)
                .min(WIDEST_ROW * sketch.elements.em())
                .min(1.5 * size.x.min(size.y) + 0.2 * width)
        };
        feet::offsets(all, sketch.curves.len(), feet::SPACING * sketch.elements.unit, width)
    }

    /// Where an edge meets one end of its multiedge, which is an item.
    fn foot(
        &self,
        sketch: &Sketch,
        multiedge: Multiedge,
        edge: u32,
        end: usize,
        item: usize,
    ) -> Point {
        let Some(offsets) = self.feet.get(edge as usize) else { return self.ring.centres[item] };
        let (vertex, normal) = (multiedge.ends[end], self.ring.normal(item));
        let probe = self.ring.anchor(item) + normal.turned() * offsets[end] - normal;
        let border = sketch.region(vertex).nearest(probe);
        border + (sketch.centres[vertex as usize] - border).unit() * 0.5
    }

    fn curves(
        &self,
        sketch: &Sketch,
        multiedge: Multiedge,
        ends: [usize; 2],
        tension: usize,
    ) -> Vec<Curve> {
        let (ring, elements) = (self.ring, sketch.elements);
        let own = sketch.fan(multiedge, ends.map(|end| ring.centres[end]));
        let fan = if ring.is_lined {
            let [from, to] = ends.map(|end| Point::on_dial(ring.angles[end]));
            let at_middle = own.at_middle / (ring.radii.x * ring.radii.y).sqrt();
            Fan { from, to, at_ends: 0.0, at_middle, ..own }
        } else {
            own
        };
        let ahead = self.ahead(ends);
        let bend = TENSIONS[tension] * (FRAC_PI_2 - ahead.min(TAU - ahead) / 2.0);
        // A fan opens inward, except across the middle, where it has room on both sides.
        let bend = bend + fan.half_angle().min(4.0 * bend);
        let mut curves = fan.bowed(if ahead < PI { bend } else { -bend });
        let has_arrows = elements.labels == Labels::Outside && elements.context.graph.directed;
        if !ring.is_lined && !has_arrows {
            return curves;
        }
        let (base, growth) = if has_arrows {
            (DOT_DEPTH, DOT_DEPTH_GROWTH)
        } else {
            (SHAPE_DEPTH, SHAPE_DEPTH_GROWTH)
        };
        let (radius, is_lettered) =
            (ring.radii.x.min(ring.radii.y), !elements.multiedges.labels.is_empty());
        let length = (ring.anchor(ends[0]) - ring.anchor(ends[1])).length();
        let crowding =
            if is_lettered { (self.sequence.len() as f64 / CROWDED_RING).min(1.0) } else { 0.0 };
        let [slope, deepest] = [LENGTH_SHARE, RADIUS_SHARE]
            .map(|Range { start, end }| start + (end - start) * crowding);
        let deep = deepest * radius * (1.0 - libm::exp(-slope * length / (deepest * radius)));
        let least =
            ((base + growth * libm::log(self.span(ends) as f64)) * elements.em()).min(0.8 * radius);
        let depth = if ring.is_lined { deep.max(least) } else { least };
        for (rank, (curve, strand)) in curves.iter_mut().zip(multiedge.strands).enumerate() {
            let lane = if ahead < PI { rank } else { fan.count - 1 - rank };
            let depth = depth + lane as f64 * own.at_middle.min(1.3 * radius / fan.count as f64);
            let Cubic(points) = &mut curve.0[0];
            for (end, [tip, handle]) in [[0, 1], [3, 2]].into_iter().enumerate() {
                if ring.is_lined {
                    let foot = self.foot(sketch, multiedge, strand.edge, end, ends[end]);
                    points[handle] = foot + (points[handle] - points[tip]).scaled(ring.radii);
                    points[tip] = foot;
                }
                let normal = ring.normal(ends[end]);
                let lack = depth - (ring.anchor(ends[end]) - points[handle]).dot(normal);
                // A long chord must leave no flatter than a short one, or it would cross that.
                let aside = (points[handle] - points[tip]).dot(normal.turned());
                let most = if ring.is_lined {
                    (depth - lack.min(0.0)) / (3.0 * slope)
                } else {
                    aside.abs()
                };
                points[handle] = points[handle]
                    - normal * lack.max(0.0)
                    - normal.turned() * (aside - aside.clamp(-most, most));
            }
        }
        curves
    }

    /// A part of the ring has its point of the hierarchy the nearer to the middle the larger it is.
    fn bundle(&self, sketch: &mut Sketch, curved: &[(Multiedge, [usize; 2])]) {
        let (ring, em) = (self.ring, sketch.elements.em());
        let hierarchy = Hierarchy::new(self.sequence, true, |span: Span| {
            let [from, to] =
                [span.first, span.first + span.length - 1].map(|item| ring.angle(item));
            let share = (span.length as f64 / self.sequence.len() as f64).sqrt();
            let least = 2.0 * em / ring.radii.x.min(ring.radii.y)
                * f64::from(sketch.elements.is_labelled());
            ring.at((from + to) / 2.0) * (1.0 - share.max(least.min(0.5)))
        });
        for &(multiedge, ends) in curved {
            let curve = |(rank, strand): (usize, &Strand)| {
                let feet =
                    [0, 1].map(|end| self.foot(sketch, multiedge, strand.edge, end, ends[end]));
                hierarchy.curve(ends, feet, rank, true)
            };
            let curves = multiedge.strands.iter().enumerate().map(curve).collect();
            sketch.lay(multiedge, curves);
        }
    }
}
