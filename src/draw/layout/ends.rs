//! Edges that end at a port, or at the border of a cluster.
//!
//! An edge is first laid as any other. Each half that has a port is then laid again: out of the
//! port's side, round the corners of its own shape if need be, and on to the middle of the edge.

use std::collections::BTreeMap;

use super::sketch::Sketch;
use crate::diagram::geometry::Side;
use crate::diagram::sizes::Port;
use crate::draw::geometry::{Bounds, Cubic, Curve, Region, point};
use crate::draw::ports;
use crate::draw::scene::Point;
use crate::draw::shape::rounded_polyline;
use crate::draw::style::Style;
use crate::draw::theme::Labels;

/// The attributes of the tail and of the head.
pub(super) const PORTS: [&str; 2] = ["tailport", "headport"];
const CLUSTERS: [&str; 2] = ["ltail", "lhead"];
/// In ems: how far from its shape an edge runs round it, and how much further each of the next few.
const BERTH: f64 = 0.75;
const LANE: f64 = 0.22;
const LANES: usize = 3;
/// The lengths of the control arm at a port, against the distance to the middle of the edge.
const ARMS: [f64; 4] = [0.45, 0.25, 0.12, 0.0];

/// The port at one end of an edge, and the name of one that is no field and no compass point.
pub(super) fn port<'a>(
    sketch: &Sketch<'a>,
    edge: usize,
    end: usize,
) -> (Option<Port>, Option<&'a str>) {
    let (context, em) = (sketch.elements.context, sketch.elements.em());
    let Some(text) = Style::of_edge(context, edge).get(PORTS[end]) else { return (None, None) };
    let ends = &context.graph.edges[edge];
    let glyph = &sketch.elements.glyphs[[ends.source(), ends.target()][end]];
    ports::resolve(Some(text), glyph, ports::reach(glyph, em), em)
}

pub(super) fn attach(sketch: &mut Sketch) {
    let context = sketch.elements.context;
    // By vertex, how many edges run round it.
    let mut lanes: BTreeMap<u32, usize> = BTreeMap::new();
    for (index, edge) in context.graph.edges.iter().enumerate() {
        let style = Style::of_edge(context, index);
        if style.attributes.as_slice().is_empty() {
            continue;
        }
        let Some(mut curve) = sketch.curves[index].take() else { continue };
        for (end, vertex) in [edge.source, edge.target].into_iter().enumerate() {
            if let (Some(port), _) = port(sketch, index, end) {
                let has_shape = sketch.elements.glyphs[vertex as usize].labels == Labels::Inside;
                let lane = lanes.entry(vertex).or_default();
                match has_shape.then(|| from_port(sketch, &curve, vertex, port, lane)).flatten() {
                    Some(better) => curve = better,
                    None => sketch.ports_missed += 1,
                }
            }
            if let Some(name) = style.get(CLUSTERS[end]) {
                let mut regions = sketch.cluster_regions.iter();
                match regions.find(|&(&it, _)| context.graph.subgraphs[it].name == name) {
                    Some((_, band)) if !band.contains(curve.end()) => {
                        curve.cut_start(|at| band.contains(at))
                    }
                    Some(_) => {}
                    None => context.undrawn(CLUSTERS[end]),
                }
            }
            curve.reverse();
        }
        sketch.curves[index] = Some(curve);
    }
}

/// The shortest clear curve that starts at a port and joins another at its middle.
fn from_port(
    sketch: &Sketch,
    curve: &Curve,
    vertex: u32,
    port: Port,
    lane: &mut usize,
) -> Option<Curve> {
    let (em, region) = (sketch.elements.em(), sketch.region(vertex));
    let rest = curve.second_half();
    let (middle, heading) = rest.along(0.0);
    let berth = region.bounds().grown((BERTH + LANE * (*lane % LANES) as f64) * em);
    let mut ways = Vec::new();
    for side in Side::ALL {
        let Some([low, high]) = port.on(side) else { continue };
        let turned = |at: Point| if side.axis() == 0 { at } else { at.transposed() };
        let out = turned(point(f64::from(side.sign()), 0.0));
        let within = sketch.centres[vertex as usize] + turned(point(0.0, (low + high) / 2.0));
        let start = within + out * (region.exit(within, out) - 0.1).max(0.0);
        ways.extend(leads(start, out, berth).into_iter().map(|lead| (lead, out)));
    }
    let joined = |(lead, out): &(Vec<Point>, Point), arm: f64| {
        let last = lead[lead.len() - 1];
        let (distance, corners) =
            ((middle - last).length(), lead.iter().map(|&at| (at, BERTH * em)));
        let (mut pieces, onward) = match lead[..] {
            [.., before, _] => {
                (rounded_polyline(&Vec::from_iter(corners)).0, (last - before).unit())
            }
            _ => (Vec::new(), *out),
        };
        let arms = [onward * (arm * distance).max(BERTH * em), heading * (0.35 * distance)];
        pieces.push(Cubic([last, last + arms[0], middle - arms[1], middle]));
        Curve(pieces)
    };
    let is_clear = |half: &Curve| {
        let mut beyond = half.clone();
        beyond.cut_start(|at| (at - half.start()).length() < 0.3 * em);
        sketch.vertex_index.along(&beyond, 0.1 * em).next().is_none()
    };
    let halves = ways.iter().filter_map(|way| {
        let half = ARMS.into_iter().map(|arm| joined(way, arm)).find(is_clear)?;
        // A sharp turn at the end of the lead counts as length.
        let (from, onward) = Curve::from(half.0[half.0.len() - 1]).along(0.0);
        let turn = 1.0 - onward.dot((middle - from).unit());
        Some((half.length() + 1.5 * em * turn * turn, way.0.len() > 1, half))
    });
    let (_, goes_round, mut best) = halves.min_by(|a, b| a.0.total_cmp(&b.0))?;
    *lane += usize::from(goes_round);
    best.0.extend(rest.0);
    Some(best)
}

/// The ways out of a port: straight on, and either way round a box up to one of its corners.
fn leads(start: Point, out: Point, berth: Bounds) -> Vec<Vec<Point>> {
    let frame = Region::Polygon(berth.corners().into());
    let reach = |from: Point, direction: Point| {
        from + direction * (frame.reach(direction) - from.dot(direction))
    };
    let mut leads = vec![vec![start]];
    for sign in [1.0, -1.0] {
        let (mut lead, mut direction) = (vec![start, reach(start, out)], out);
        for _ in 0..3 {
            direction = direction.turned() * sign;
            let (from, corner) = (lead[lead.len() - 1], reach(lead[lead.len() - 1], direction));
            // The curve that follows takes the corner.
            let short =
                (berth.size().x.min(berth.size().y) / 4.0).min((corner - from).length() / 2.0);
            leads.push([&lead[..], &[corner - direction * short]].concat());
            lead.push(corner);
        }
    }
    leads
}
