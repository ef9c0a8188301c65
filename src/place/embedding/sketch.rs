//! A drawing in the making: vertices at their centres, and a curve for each edge.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use super::multiedge::{Fan, Multiedge};
use super::{Elements, loops};
use crate::geometry::{Cubic, Curve, Point, Region, SpatialIndex, point};
use crate::measure::label::TextBlock;
use crate::scene::{Group, Mark};

/// In units of [`Elements::unit`]: the room between an edge and a vertex that it passes, and
/// the distance between parallel edges at their ends and halfway.
const CLEARANCE: f64 = 0.3;
const FAN_AT_ENDS: f64 = 0.5;
const FAN_AT_MIDDLE: f64 = 0.95;
/// The least visible length of a straight edge, undirected and directed, in the same units.
const SHORTEST_LINE: f64 = 0.7;
const SHORTEST_ARROW: f64 = 1.5;
/// How far within its shape a straight edge starts, in ems.
const CORE_DEPTH: f64 = 1.2;
/// From a dot to its label, in ems.
const LABEL_GAP: f64 = 0.35;

pub(crate) struct Sketch<'a> {
    pub(crate) elements: &'a Elements<'a>,
    /// By vertex.
    pub(crate) centres: Vec<Point>,
    /// By vertex, the direction away from the middle of the figure.
    pub(crate) outward: Vec<Point>,
    /// The regions of the vertices, by vertex.
    pub(crate) vertex_index: SpatialIndex,
    /// By edge, from within its source to within its target.
    pub(crate) curves: Vec<Option<Curve>>,
    /// How many vertices overlap, and how many multiedges pass under a vertex.
    pub(crate) faults: usize,
    /// How many ends of edges could not be led to their ports.
    pub(crate) ports_missed: usize,
    /// Whether the edges keep near the border of the figure when they are short.
    pub(crate) hollow: bool,
    /// Whether some edges go straight over the vertices in their way.
    pub(crate) edges_on_top: bool,
    /// By vertex, the centre and angle of the label of a dot, if the host has placed it.
    pub(crate) beside: BTreeMap<u32, (Point, f64)>,
    /// By vertex, points round its loops.
    loops: BTreeMap<u32, Vec<Point>>,
    /// What lies behind the graph.
    pub(crate) backdrop: Vec<(Group, Vec<Tag>)>,
    /// The corners of the lines of text in the backdrop that have their places.
    pub(crate) titles: Vec<[Point; 4]>,
    /// By subgraph, the area of a band.
    pub(crate) cluster_regions: BTreeMap<usize, Region>,
}

/// A label of the backdrop, which stands as near to a point as it can, in a direction from it.
pub(crate) struct Tag {
    pub(crate) block: TextBlock,
    pub(crate) from: Point,
    pub(crate) direction: Point,
}

impl<'a> Sketch<'a> {
    pub(crate) fn new(elements: &'a Elements, centres: Vec<Point>, outward: Vec<Point>) -> Self {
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
            titles: Vec::new(),
            cluster_regions: BTreeMap::new(),
            ports_missed: 0,
        }
    }

    pub(crate) fn region(&self, vertex: u32) -> &Region {
        self.vertex_index.region(vertex)
    }

    pub(crate) fn clearance(&self) -> f64 {
        CLEARANCE * self.elements.unit
    }

    pub(crate) fn is_clear(&self, multiedge: Multiedge, curves: &[Curve], margin: f64) -> bool {
        curves.iter().all(|curve| self.vertex_index.is_clear(curve, multiedge.ends, margin))
    }

    /// Counts the vertices that touch another as faults.
    pub(crate) fn check_vertices(&mut self) {
        let touches = |&vertex: &u32| {
            let border = self.region(vertex).border();
            self.vertex_index.under(&border, self.clearance()).any(|other| other != vertex)
        };
        self.faults += (0..self.centres.len() as u32).filter(touches).count();
    }

    /// A multiedge's edges between two points that lie within its ends.
    pub(crate) fn fan(&self, multiedge: Multiedge, [from, to]: [Point; 2]) -> Fan {
        let (count, unit) = (multiedge.strands.len(), self.elements.unit);
        if count == 1 {
            return Fan { from, to, count, at_ends: 0.0, at_middle: 0.0 };
        }
        let across = (to - from).unit().turned();
        let rooms = multiedge.ends.iter().zip([from, to]).flat_map(|(&end, at)| {
            [across, -across].map(|direction| self.region(end).exit(at, direction))
        });
        let at_ends = (FAN_AT_ENDS * unit).min(1.3 * rooms.fold(f64::MAX, f64::min) / count as f64);
        // Of two edges each has a free side for its label; more need room between them.
        let label = if count > 2 { multiedge.label.dot(across.abs()).min(4.0 * unit) } else { 0.0 };
        Fan { from, to, count, at_ends, at_middle: FAN_AT_MIDDLE * unit + label }
    }

    /// A point within each of two vertices, between which an edge is short: level or upright if
    /// they face each other.
    pub(crate) fn facing(&self, ends: [u32; 2]) -> [Point; 2] {
        let cores = ends.map(|end| {
            let bounds = self.region(end).bounds();
            bounds.grown(
                -(CORE_DEPTH * self.elements.em()).min(bounds.size().x.min(bounds.size().y) / 2.0),
            )
        });
        let [a, b] = cores;
        let meeting = a.min.max(b.min).toward(-(-a.max).max(-b.max), 0.5);
        [0, 1].map(|end| {
            let (core, centre) = (cores[end], self.centres[ends[end] as usize]);
            let at = point(meeting.x.min(core.max.x), meeting.y.min(core.max.y)).max(core.min);
            let mut steps = [0.0, 0.25, 0.5].into_iter().map(|share| at.toward(centre, share));
            steps.find(|&at| self.region(ends[end]).contains(at)).unwrap_or(centre)
        })
    }

    /// A multiedge as straight edges between two points within its ends, if they are long enough
    /// to see and pass no other vertex.
    pub(crate) fn straight(&self, multiedge: Multiedge, points: [Point; 2]) -> Option<Vec<Curve>> {
        let (elements, [from, to]) = (self.elements, points);
        let curves = self.fan(multiedge, points).bowed(0.0);
        if !elements.is_labelled() {
            return Some(curves);
        }
        let ([a, b], heading) = (multiedge.ends.map(|end| self.region(end)), (to - from).unit());
        let shown = (to - from).length() - a.exit(from, heading) - b.exit(to, -heading);
        let shortest = if elements.context.graph.directed { SHORTEST_ARROW } else { SHORTEST_LINE };
        let is_long = shown >= shortest * elements.unit;
        (is_long && self.is_clear(multiedge, &curves, self.clearance() / 2.0)).then_some(curves)
    }

    /// Adds a group behind the graph, with text that has its place and with tags that need one.
    pub(crate) fn add_backdrop(&mut self, mut group: Group, title: Vec<Mark>, tags: Vec<Tag>) {
        self.titles.extend(title.iter().filter_map(Mark::text).map(|text| text.corners()));
        group.marks.extend(title);
        self.backdrop.push((group, tags));
    }

    /// Gives a multiedge its curves, which run from its first end to its second.
    pub(crate) fn lay(&mut self, multiedge: Multiedge, curves: Vec<Curve>) {
        for (strand, mut curve) in multiedge.strands.iter().zip(curves) {
            if self.elements.context.graph.edges[strand.edge as usize].source != multiedge.ends[0] {
                curve.reverse();
            }
            self.curves[strand.edge as usize] = Some(curve);
        }
    }

    /// An edge's curve; a straight line for one that was not laid.
    pub(crate) fn take_curve(&mut self, edge: usize) -> Curve {
        let ends = &self.elements.context.graph.edges[edge];
        let line = || Cubic::line(self.centres[ends.source()], self.centres[ends.target()]).into();
        self.curves[edge].take().unwrap_or_else(line)
    }

    /// Turns the outward direction of each vertex with loops to where the other edges leave
    /// most room.
    pub(crate) fn turn_loops(&mut self) {
        let elements = self.elements;
        let mut taken: BTreeMap<u32, Vec<Point>> =
            elements.multiedges.loops().map(|multiedge| (multiedge.ends[0], Vec::new())).collect();
        for (edge, curve) in elements.context.graph.edges.iter().zip(&self.curves) {
            let Some(curve) = curve else { continue };
            for (end, fraction, sign) in [(edge.source, 0.0, 1.0), (edge.target, 1.0, -1.0)] {
                taken.entry(end).and_modify(|taken| taken.push(curve.along(fraction).1 * sign));
            }
        }
        for multiedge in elements.multiedges.loops() {
            let vertex = multiedge.ends[0];
            let cost = |direction: Point| {
                let nearest =
                    taken[&vertex].iter().map(|edge| edge.dot(direction)).fold(0.6, f64::max);
                let blocked = !self.is_clear(
                    multiedge,
                    &self.loops_toward(multiedge, direction),
                    self.clearance(),
                );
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
    pub(crate) fn lay_loops(&mut self) {
        for multiedge in self.elements.multiedges.loops() {
            let curves = self.loops_toward(multiedge, self.outward[multiedge.ends[0] as usize]);
            self.faults += usize::from(!self.is_clear(multiedge, &curves, self.clearance() / 3.0));
            self.loops.insert(multiedge.ends[0], loops::hull(self.elements, multiedge, &curves));
            self.lay(multiedge, curves);
        }
    }

    fn loops_toward(&self, multiedge: Multiedge, direction: Point) -> Vec<Curve> {
        let vertex = (self.region(multiedge.ends[0]), self.centres[multiedge.ends[0] as usize]);
        loops::curves(self.elements, multiedge, vertex, direction)
    }

    /// Points round a vertex, its loops and the label beside it.
    pub(crate) fn hull(&self, vertex: u32) -> Vec<Point> {
        let mut points = self.region(vertex).border();
        points.extend(self.loops.get(&vertex).into_iter().flatten());
        let label =
            self.elements.glyphs[vertex as usize].beside.as_ref().zip(self.beside.get(&vertex));
        points.extend(label.into_iter().flat_map(|(label, &(at, angle))| label.corners(at, angle)));
        points
    }

    /// The point outward of a vertex's centre that is level with the furthest of its hull.
    pub(crate) fn beyond(&self, vertex: u32) -> Point {
        let (centre, outward) = (self.centres[vertex as usize], self.outward[vertex as usize]);
        let hull = self.hull(vertex).into_iter();
        centre + outward * hull.map(|at| (at - centre).dot(outward)).fold(0.0, f64::max)
    }

    /// Sets the label of each dot outward of it: level, or along that direction and never upside
    /// down.
    pub(crate) fn label_dots(&mut self, level: bool) {
        let gap = LABEL_GAP * self.elements.em();
        for (glyph, vertex) in self.elements.glyphs.iter().zip(0..) {
            let Some(label) = &glyph.beside else { continue };
            let outward = self.outward[vertex as usize];
            let from = self.beyond(vertex) + outward * gap;
            let place = if level {
                (from + outward * (label.size.dot(outward.abs()) / 2.0), 0.0)
            } else {
                label.along_spoke(from, outward)
            };
            self.beside.insert(vertex, place);
        }
    }
}
