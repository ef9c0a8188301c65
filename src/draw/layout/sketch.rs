//! A drawing in the making: vertices at their centres, and a curve for each edge.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use super::bundle::{self, Bundle, Fan};
use super::{Elements, MOST_RETRIED, detour};
use crate::draw::geometry::{Bounds, Cubic, Curve, Region, SpatialIndex};
use crate::draw::label::TextBlock;
use crate::draw::scene::{Group, Point};
use crate::draw::theme::Labels;

/// In units of [`Elements::unit`]: the room between an edge and a vertex that it passes, the
/// distance between parallel edges at their ends and halfway, and the radius of a loop.
const CLEARANCE: f64 = 0.3;
const FAN_AT_ENDS: f64 = 0.5;
const FAN_AT_MIDDLE: f64 = 0.95;
const LOOP_RADIUS: f64 = 0.8;
/// From a dot to its label, in ems.
const LABEL_GAP: f64 = 0.35;

pub(super) struct Sketch<'a> {
    pub(super) elements: &'a Elements<'a>,
    /// By vertex.
    pub(super) centres: Vec<Point>,
    /// By vertex, the direction away from the middle of the figure.
    pub(super) outward: Vec<Point>,
    /// The regions of the vertices, by vertex.
    pub(super) vertex_index: SpatialIndex,
    /// By edge, from within its source to within its target.
    pub(super) curves: Vec<Option<Curve>>,
    /// How many vertices overlap, and how many bundles pass under a vertex.
    pub(super) faults: usize,
    /// Whether the edges keep near the border of the figure when they are short.
    pub(super) hollow: bool,
    /// Whether some edges go straight over the vertices in their way.
    pub(super) edges_on_top: bool,
    /// By vertex, the centre and angle of the label of a dot, if the host has placed it.
    pub(super) beside: BTreeMap<u32, (Point, f64)>,
    /// By vertex, points round its loops.
    loops: BTreeMap<u32, Vec<Point>>,
    /// What lies behind the graph.
    pub(super) backdrop: Vec<(Group, Vec<Tag>)>,
}

/// A label of the backdrop, which stands as near to a point as it can, in a direction from it.
pub(super) struct Tag {
    pub(super) block: TextBlock,
    pub(super) from: Point,
    pub(super) direction: Point,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(elements: &'a Elements, centres: Vec<Point>, outward: Vec<Point>) -> Self {
        let regions =
            elements.glyphs.iter().zip(&centres).map(|(glyph, &at)| glyph.region.moved(at));
        Self {
            elements,
            vertex_index: SpatialIndex::of(regions.collect()),
            centres,
            outward,
            curves: vec![None; elements.context.graph.edges.len()],
            faults: 0,
            hollow: false,
            edges_on_top: false,
            beside: BTreeMap::new(),
            loops: BTreeMap::new(),
            backdrop: Vec::new(),
        }
    }

    /// With all the edges laid. One that finds no way round the vertices goes straight.
    pub(super) fn with_detours(elements: &'a Elements, centres: Vec<Point>) -> Self {
        let middle = Bounds::of_points(centres.iter().copied()).centre();
        let outward = centres.iter().map(|&at| (at - middle).unit()).collect();
        let mut sketch = Self::new(elements, centres, outward);
        let routed = elements.is_labelled() && elements.bundles.edge_count() <= MOST_RETRIED;
        for bundle in elements.bundles.links() {
            let found = routed.then(|| detour::find(&sketch, bundle, 1.0, true)).flatten();
            let straight = || {
                sketch.fan(bundle, bundle.ends.map(|end| sketch.centres[end as usize])).bowed(0.0)
            };
            let curves = found.unwrap_or_else(straight);
            sketch.lay(bundle, curves);
        }
        sketch.turn_loops();
        sketch.lay_loops();
        sketch
    }

    pub(super) fn region(&self, vertex: u32) -> &Region {
        self.vertex_index.region(vertex)
    }

    pub(super) fn clearance(&self) -> f64 {
        CLEARANCE * self.elements.unit
    }

    pub(super) fn is_clear(&self, bundle: Bundle, curves: &[Curve], margin: f64) -> bool {
        curves.iter().all(|curve| self.vertex_index.is_clear(curve, bundle.ends, margin))
    }

    /// Counts the vertices that touch another as faults.
    pub(super) fn check_vertices(&mut self) {
        let touches = |&vertex: &u32| {
            let border = self.region(vertex).border();
            self.vertex_index.under(&border, self.clearance()).any(|other| other != vertex)
        };
        self.faults += (0..self.centres.len() as u32).filter(touches).count();
    }

    /// A bundle's edges between two points that lie within its ends.
    pub(super) fn fan(&self, bundle: Bundle, [from, to]: [Point; 2]) -> Fan {
        let (count, unit) = (bundle.strands.len(), self.elements.unit);
        if count == 1 {
            return Fan { from, to, count, at_ends: 0.0, at_middle: 0.0 };
        }
        let across = (to - from).unit().turned();
        let rooms = bundle.ends.iter().zip([from, to]).flat_map(|(&end, at)| {
            [across, -across].map(|direction| self.region(end).exit(at, direction))
        });
        let at_ends = (FAN_AT_ENDS * unit).min(1.3 * rooms.fold(f64::MAX, f64::min) / count as f64);
        // Of two edges each has a free side for its label; more need room between them.
        let label = if count > 2 { bundle.label.dot(across.abs()).min(3.0 * unit) } else { 0.0 };
        Fan { from, to, count, at_ends, at_middle: FAN_AT_MIDDLE * unit + label }
    }

    /// Gives a bundle its curves, which run from its first end to its second.
    pub(super) fn lay(&mut self, bundle: Bundle, curves: Vec<Curve>) {
        for (strand, mut curve) in bundle.strands.iter().zip(curves) {
            if self.elements.context.graph.edges[strand.edge as usize].source != bundle.ends[0] {
                curve.reverse();
            }
            self.curves[strand.edge as usize] = Some(curve);
        }
    }

    /// An edge's curve; a straight line for one that was not laid.
    pub(super) fn take_curve(&mut self, edge: usize) -> Curve {
        let ends = &self.elements.context.graph.edges[edge];
        let line = || Cubic::line(self.centres[ends.source()], self.centres[ends.target()]).into();
        self.curves[edge].take().unwrap_or_else(line)
    }

    /// Turns the outward direction of each vertex with loops to where the other edges leave
    /// most room.
    pub(super) fn turn_loops(&mut self) {
        let elements = self.elements;
        let mut taken: BTreeMap<u32, Vec<Point>> =
            elements.bundles.loops().map(|bundle| (bundle.ends[0], Vec::new())).collect();
        for (edge, curve) in elements.context.graph.edges.iter().zip(&self.curves) {
            let Some(curve) = curve else { continue };
            for (end, fraction, sign) in [(edge.source, 0.0, 1.0), (edge.target, 1.0, -1.0)] {
                taken.entry(end).and_modify(|taken| taken.push(curve.along(fraction).1 * sign));
            }
        }
        for bundle in elements.bundles.loops() {
            let vertex = bundle.ends[0];
            let cost = |direction: Point| {
                let nearest =
                    taken[&vertex].iter().map(|edge| edge.dot(direction)).fold(0.6, f64::max);
                let blocked =
                    !self.is_clear(bundle, &self.loops_toward(bundle, direction), self.clearance());
                nearest + f64::from(blocked) - 0.02 * direction.dot(self.outward[vertex as usize])
            };
            let directions = (0..8).map(|eighth| Point::on_dial(FRAC_PI_4 * f64::from(eighth)));
            let costs = directions.map(|direction| (cost(direction), direction));
            if let Some((_, best)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) {
                self.outward[vertex as usize] = best;
            }
        }
    }

    /// Lays every loop, pointing outward.
    pub(super) fn lay_loops(&mut self) {
        for bundle in self.elements.bundles.loops() {
            let curves = self.loops_toward(bundle, self.outward[bundle.ends[0] as usize]);
            self.faults += usize::from(!self.is_clear(bundle, &curves, self.clearance() / 3.0));
            let largest = curves[curves.len() - 1].chords(self.clearance() / 4.0);
            self.loops.insert(bundle.ends[0], largest.map(|[from, _]| from).collect());
            self.lay(bundle, curves);
        }
    }

    fn loops_toward(&self, bundle: Bundle, direction: Point) -> Vec<Curve> {
        let (region, centre) = (self.region(bundle.ends[0]), self.centres[bundle.ends[0] as usize]);
        let radius = LOOP_RADIUS * self.elements.unit;
        // The loop stands where the shape reaches furthest, or it would sink into a wide one.
        let toward = (region.extreme(direction) - centre).unit();
        let border = region.exit(centre, toward);
        let mut root = centre + toward * border - direction * (0.45 * radius).min(border);
        if !region.contains(root) {
            root = centre + toward * (border - 0.45 * radius).max(0.0);
        }
        bundle::loops(root, direction, radius, bundle.strands.len())
    }

    /// Points round a vertex, its loops and the label beside it.
    pub(super) fn hull(&self, vertex: u32) -> Vec<Point> {
        let mut points = self.region(vertex).border();
        points.extend(self.loops.get(&vertex).into_iter().flatten());
        let label =
            self.elements.glyphs[vertex as usize].beside.as_ref().zip(self.beside.get(&vertex));
        points.extend(label.into_iter().flat_map(|(label, &(at, angle))| label.corners(at, angle)));
        points
    }

    /// The point outward of a vertex's centre that is level with the furthest of its hull.
    pub(super) fn beyond(&self, vertex: u32) -> Point {
        let (centre, outward) = (self.centres[vertex as usize], self.outward[vertex as usize]);
        let hull = self.hull(vertex).into_iter();
        centre + outward * hull.map(|at| (at - centre).dot(outward)).fold(0.0, f64::max)
    }

    /// Sets the label of each dot outward of it: level, or along that direction and never upside
    /// down.
    pub(super) fn label_dots(&mut self, level: bool) {
        if self.elements.labels != Labels::Outside {
            return;
        }
        let gap = LABEL_GAP * self.elements.em();
        for (glyph, vertex) in self.elements.glyphs.iter().zip(0..) {
            let Some(label) = &glyph.beside else { continue };
            let outward = self.outward[vertex as usize];
            let reading =
                if outward.x < -1e-6 || outward.y > 1.0 - 1e-12 { -outward } else { outward };
            let (depth, angle) = match level {
                true => (label.size.dot(outward.abs()), 0.0),
                false => (label.size.x, libm::atan2(reading.y, reading.x)),
            };
            self.beside
                .insert(vertex, (self.beyond(vertex) + outward * (gap + depth / 2.0), angle));
        }
    }
}
