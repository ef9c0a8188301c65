//! Edges that end at a port, or at the border of a cluster.
//!
//! An edge is first laid as any other. If it has a port it is then laid again: out of the port's
//! side, round the corners of its own shape if need be, and in one curve to its other end. Of all
//! such ways the shortest that passes no vertex is taken. If there is none, each half is led to the
//! middle of the first curve in the same way.

use std::collections::BTreeMap;

use super::sketch::Sketch;
use crate::geometry::{Cubic, Curve, Point, Region, Side, point, rounded_polyline};
use crate::measure::edge::Pen;
use crate::measure::ports;
use crate::measure::sizes::Port;
use crate::theme::Labels;

/// In ems: how far from its shape an edge runs round it, and how much further each of the next few.
const CLEARANCE: f64 = 0.65;
const LANE: f64 = 0.22;
const LANES: usize = 3;
/// The lengths of the curve's control arms that are tried, against the distance between its ends.
const USUAL_ARM: f64 = 0.38;
const ARMS: [f64; 3] = [USUAL_ARM, 0.6, 0.15];
/// What it costs to leave at a right angle to the other end, and to round a corner, in ems of
/// length.
const TURN_COST: f64 = 2.0;
const CORNER_COST: f64 = 2.5;
/// What it costs to swing out of the figure, against the distance.
const OUTSIDE_COST: f64 = 2.0;
/// The slope at which each end of a loop leans away from the other.
const LOOP_SPREAD: f64 = 0.4;
/// This many of the shortest ways are tried.
const MOST_TRIED: usize = 40;

/// The start of an edge: straight steps, or one point, and the direction in which it goes on.
struct Lead {
    points: Vec<Point>,
    onward: Point,
}

impl Lead {
    fn at((at, onward): (Point, Point)) -> Self {
        Self { points: vec![at], onward }
    }

    fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    fn pieces(&self, em: f64) -> Vec<Cubic> {
        // An arrowhead needs the first step straight.
        let radius = |index: usize| if index == 1 { 0.45 * em } else { 1.2 * em };
        let corners =
            Vec::from_iter(self.points.iter().enumerate().map(|(it, &at)| (at, radius(it))));
        if corners.len() > 1 { rounded_polyline(&corners).0 } else { Vec::new() }
    }

    fn length(&self) -> f64 {
        self.points.array_windows().map(|&[from, to]| (to - from).length()).sum()
    }
}

/// The port at one end of an edge, and the name of one that is no field and no compass point.
pub(super) fn port<'a>(
    sketch: &Sketch<'a>,
    edge: usize,
    end: usize,
) -> (Option<Port>, Option<&'a str>) {
    let (context, em) = (sketch.elements.context, sketch.elements.em());
    let ends = &context.graph.edges[edge];
    let (vertex, port) =
        ([ends.source(), ends.target()][end], context.styles.edges[edge].ends[end].port.as_deref());
    let found =
        ports::attachment(port, context.graph.name_of(vertex), &sketch.elements.glyphs[vertex], em);
    (
        found
            .port
            .map(|port| port.without_whole_sides(sketch.elements.glyphs[vertex].size(), None)),
        found.name,
    )
}

pub(super) fn attach(sketch: &mut Sketch) {
    let context = sketch.elements.context;
    // By vertex, how many edges have been led to its ports.
    let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
    for (index, edge) in context.graph.edges.iter().enumerate() {
        let ends = &context.styles.edges[index].ends;
        if ends.iter().all(|end| end.port.is_none() && end.clusters.is_none()) {
            continue;
        }
        let Some(mut curve) = sketch.curves[index].take() else { continue };
        let leads = [(0, edge.source), (1, edge.target)].map(|(end, vertex)| {
            let (port, count) = (port(sketch, index, end).0?, counts.entry(vertex).or_default());
            *count += 1;
            let arrow = Pen::new(context).measure(index).1[end];
            // The two ends of a loop lean apart, since they may have one port.
            let lean = if edge.source == edge.target { 2.0 * end as f64 - 1.0 } else { 0.0 };
            Some(leads(sketch, vertex, port, (*count - 1) % LANES, arrow, lean))
        });
        if leads.iter().any(Option::is_some) {
            match with_ports(sketch, index, &curve, leads) {
                Some(better) => curve = better,
                None => sketch.ports_missed += 1,
            }
        }
        for (end, attribute) in ends.iter().zip(["ltail", "lhead"]) {
            if let Some(named) = &end.clusters {
                let mut regions = sketch.cluster_regions.iter();
                match regions.find(|(it, _)| named.contains(it)) {
                    Some((_, band)) if band.contains(curve.end()) => {}
                    Some((_, band)) => curve.cut_start(|at| band.contains(at)),
                    None => context.undrawn(attribute),
                }
            }
            curve.reverse();
        }
        sketch.curves[index] = Some(curve);
    }
}

/// An edge's curve laid again, from the leads of the ends that have ports.
fn with_ports(
    sketch: &Sketch,
    edge: usize,
    curve: &Curve,
    leads: [Option<Vec<Lead>>; 2],
) -> Option<Curve> {
    let ends = &sketch.elements.context.graph.edges[edge];
    let (mut back, [tails, heads]) = (curve.clone(), leads);
    back.reverse();
    let free = |curve: &Curve, vertex: u32| {
        let mut shown = curve.clone();
        shown.cut_start(|at| sketch.region(vertex).contains(at));
        vec![Lead::at(shown.along(0.0))]
    };
    let tails = tails.unwrap_or_else(|| free(curve, ends.source));
    let heads = heads.unwrap_or_else(|| free(&back, ends.target));
    // Parallel edges between the same ports must not run together.
    let multiedge = sketch.elements.multiedges.between(ends.source, ends.target)?;
    let swell =
        1.0 + 0.3 * multiedge.strands.partition_point(|it| (it.edge as usize) < edge).min(6) as f64;
    shortest(sketch, &tails, &heads, swell).or_else(|| {
        let (middle, heading) = curve.along(0.5);
        let mut first = shortest(sketch, &tails, &[Lead::at((middle, -heading))], 1.0)?;
        first.0.extend(shortest(sketch, &[Lead::at((middle, heading))], &heads, 1.0)?.0);
        Some(first)
    })
}

/// The shortest curve from one of some leads to one of some others that passes no vertex.
fn shortest(sketch: &Sketch, tails: &[Lead], heads: &[Lead], swell: f64) -> Option<Curve> {
    let (em, area) = (sketch.elements.em(), sketch.vertex_index.area());
    let way = |(tail, head): (&Lead, &Lead)| {
        let step = head.end() - tail.end();
        let turns = [tail.onward, -head.onward].map(|onward| 1.0 - onward.dot(step.unit()));
        let cost = TURN_COST * em * (turns[0] * turns[0] + turns[1] * turns[1]);
        let outside = |lead: &Lead| {
            let at = lead.end() + lead.onward * (USUAL_ARM * step.length());
            (area.min - at).max(at - area.max).max(Point::ORIGIN).length()
        };
        let cost = cost + OUTSIDE_COST * (outside(tail) + outside(head));
        let corners = (tail.points.len() + head.points.len()) as f64;
        tail.length() + step.length() + head.length() + cost + CORNER_COST * em * corners
    };
    let mut pairs: Vec<_> =
        tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head))).collect();
    pairs.sort_by(|&a, &b| way(a).total_cmp(&way(b)));
    let joined = |(tail, head): (&Lead, &Lead), arm: f64| {
        let (from, to) = (tail.end(), head.end());
        let distance = (to - from).length();
        let is_facing = tail.onward.dot(to - from) > 0.0 && head.onward.dot(from - to) > 0.0;
        let arm =
            swell * (arm * distance).max(if is_facing { 0.0 } else { 2.0 * em * arm / USUAL_ARM });
        let mut curve = Curve(head.pieces(em));
        curve.0.push(Cubic([to, to + head.onward * arm, from + tail.onward * arm, from]));
        curve.reverse();
        Curve([tail.pieces(em), curve.0].concat())
    };
    let is_clear = |curve: &Curve| {
        let tips = [curve.start(), curve.end()];
        let inner = curve.between_ends(|end, at| at.distance(tips[end]) < 0.6 * em);
        sketch.vertex_index.along(&inner, 0.15 * em).next().is_none()
    };
    let pairs = pairs.into_iter().take(MOST_TRIED);
    pairs.flat_map(|pair| ARMS.map(|arm| joined(pair, arm))).find(is_clear)
}

/// The ways out of a port: straight on, and either way round its shape up to one of the corners.
/// A dot has none.
fn leads(
    sketch: &Sketch,
    vertex: u32,
    port: Port,
    lane: usize,
    arrow: f64,
    lean: f64,
) -> Vec<Lead> {
    let (em, region) = (sketch.elements.em(), sketch.region(vertex));
    let has_shape = sketch.elements.glyphs[vertex as usize].labels == Labels::Inside;
    let spare = LANE * lane as f64 * em;
    let cleared = Region::Polygon(region.bounds().grown(CLEARANCE * em + spare).corners().into());
    let reach = |from: Point, to: Point| from + to * (cleared.reach(to) - from.dot(to));
    let mut leads = Vec::new();
    for side in Side::ALL.into_iter().filter(|_| has_shape) {
        let Some([low, high]) = port.on(side) else { continue };
        let turned = |at: Point| if side.axis() == 0 { at } else { at.transposed() };
        let out = turned(point(f64::from(side.sign()), 0.0));
        let within = sketch.centres[vertex as usize]
            + turned(point(0.0, (low + high + lean * (high - low) / 2.0) / 2.0));
        let start = within + out * region.exit(within, out);
        let onward = (out + turned(point(0.0, lean * LOOP_SPREAD))).unit();
        leads.push(Lead { points: vec![start, start + onward * arrow.max(0.3 * em)], onward });
        let first = reach(start, out) + out * (arrow - 0.3 * em).max(0.0);
        for sign in [1.0, -1.0] {
            let (mut points, mut onward) = (vec![start, first], out);
            for _ in 0..3 {
                onward = onward.turned() * sign;
                let from = points[points.len() - 1];
                let corner = reach(from, onward);
                // The curve that follows takes the corner.
                let short = (CLEARANCE * em + spare).min((corner - from).length() / 2.0);
                leads.push(Lead {
                    points: [&points[..], &[corner - onward * short]].concat(),
                    onward,
                });
                points.push(corner);
            }
        }
    }
    leads
}
