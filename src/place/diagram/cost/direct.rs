//! The terms that only direct lines have: turning, sharp bends, flatness and crowded arrowheads.

use crate::geometry::Point;
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::picture::{Corner, Picture};

/// A radian that a line turns by, and one that it turns back by.
const TURNING: f64 = 0.17;
const WINDING: f64 = 0.7;
/// A radian of a bend whose radius is one em. The price falls as the radius grows.
const SHARPNESS: f64 = 0.4;
/// An end that meets its vertex at less than this slope to the levels, where a trunk would meet it square.
const FLAT_END: f64 = 0.15;
const LEAST_SLOPE: f64 = 0.27;
/// An end at a diamond, since flowcharts have right angles.
const AT_DIAMOND: f64 = 0.6;
/// An end at a port, which a line that arrives square points at more clearly, times the sine of its slant.
const AT_PORT: f64 = 1.0;
/// Two arrowheads whose tips are nearer than this share of their length.
const CROWDED_ARROWS: f64 = 0.5;
const ARROW_WIDTH: f64 = 0.6;

pub(super) fn cost(model: &DiagramModel, picture: &Picture) -> f64 {
    let (mut cost, mut tips) = (0.0, Vec::new());
    for (edge, line) in model.edges.iter().zip(&picture.lines) {
        let ([first, second, ..], [.., before, last]) = (&line[..], &line[..]) else { continue };
        if edge.is_loop() {
            continue;
        }
        let [left, right] = turns(line);
        cost += edge.stiffness() * (TURNING * (left + right) + WINDING * left.min(right))
            + SHARPNESS * model.em * sharpness(line);
        for (end, [at, next]) in
            [[first.at, second.at], [last.at, before.at]].into_iter().enumerate()
        {
            let (way, vertex) = ((next - at).abs(), edge.ends[end]);
            let is_flat = way[model.along()] < LEAST_SLOPE * way[1 - model.along()];
            cost += FLAT_END * f64::from(is_flat && edge.advance(&picture.cells) != Some(0))
                + AT_DIAMOND * f64::from(model.vertices[vertex].is_diamond)
                + AT_PORT
                    * f64::from(edge.size.ports[end].is_some())
                    * way.unit()[1 - model.along()];
            tips.extend((edge.size.arrows[end] > 0.0).then_some((
                vertex,
                at,
                edge.size.arrows[end],
            )));
        }
    }
    tips.sort_by_key(|tip| tip.0);
    for own in tips.chunk_by(|a, b| a.0 == b.0) {
        let is_crowded = |&(index, &(_, at, length)): &(usize, &(usize, Point, f64))| {
            own[..index].iter().any(|other| other.1.distance(at) < ARROW_WIDTH * length)
        };
        cost += CROWDED_ARROWS * own.iter().enumerate().filter(is_crowded).count() as f64;
    }
    cost
}

/// In radians, about how far a line turns to either side.
fn turns(line: &[Corner]) -> [f64; 2] {
    line.array_windows().fold([0.0; 2], |[left, right], [a, b, c]| {
        let sine = (b.at - a.at).unit().cross((c.at - b.at).unit());
        [left + (-sine).max(0.0), right + sine.max(0.0)]
    })
}

/// The integral of the square of a line's curvature.
fn sharpness(line: &[Corner]) -> f64 {
    let bend = |[a, b, c]: &[Corner; 3]| {
        let [before, after] = [b.at - a.at, c.at - b.at];
        before.unit().distance(after.unit()).powi(2) / (before.length() + after.length()).max(1.0)
    };
    2.0 * line.array_windows().map(bend).sum::<f64>()
}
