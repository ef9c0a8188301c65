//! Rounded corners.

use super::{Cubic, Curve, Point};

/// How far a cubic's control point stands toward the corner that it rounds into a quarter circle.
const QUARTER: f64 = 0.5523;

/// The curve that rounds the corner at `at`, starting at most `radius` before it.
pub(crate) fn fillet([before, at, after]: [Point; 3], radius: f64) -> Cubic {
    let radius = radius.min((before - at).length() / 2.0).min((after - at).length() / 2.0);
    let [from, to] = [before, after].map(|end| at + (end - at).unit() * radius);
    rounded_corner([from, at, to])
}

/// The curve between two points that cuts the corner at `at`.
pub(crate) fn rounded_corner([from, at, to]: [Point; 3]) -> Cubic {
    Cubic([from, from.toward(at, QUARTER), to.toward(at, QUARTER), to])
}

/// A line through two or more points, each with the radius by which it is rounded.
pub(crate) fn rounded_polyline(corners: &[(Point, f64)]) -> Curve {
    let (mut pieces, mut pen) = (Vec::new(), corners[0].0);
    for &[(before, _), (at, radius), (after, _)] in corners.array_windows() {
        let bend = fillet([before, at, after], radius);
        pieces
            .extend(((bend.start() - pen).length() > 1e-6).then(|| Cubic::line(pen, bend.start())));
        pieces.extend((radius > 0.0).then_some(bend));
        pen = bend.end();
    }
    pieces.push(Cubic::line(pen, corners[corners.len() - 1].0));
    Curve(pieces)
}
