//! Smooth curves through given points.

use super::{Cubic, Curve, Point};

/// A curve through two or more knots that turns smoothly at each (Catmull and Rom, 1974), with arms
/// by the length of each piece so that uneven knots give no loop.
///
/// An end has its direction in `ends`, or else bends as an arc does. `roundness` is 1 for full
/// arms; less keeps the curve nearer to the straight way from knot to knot.
pub(crate) fn spline(knots: &[Point], ends: [Option<Point>; 2], roundness: f64) -> Curve {
    let last = knots.len() - 1;
    let given = |index: usize| match index {
        0 => ends[0],
        _ if index == last => ends[1],
        _ => Some((knots[index + 1] - knots[index - 1]).unit()),
    };
    let piece = |(index, &[from, to]): (usize, &[Point; 2])| {
        let (chord, [first, second]) = ((to - from).unit(), [index, index + 1].map(given));
        let mirrored =
            |other: Option<Point>| other.map_or(chord, |way| chord * (2.0 * way.dot(chord)) - way);
        let (first, second) =
            (first.unwrap_or(mirrored(second)), second.unwrap_or(mirrored(first)));
        // As for an arc of a circle, an arm grows with its angle to the chord.
        let arm = |way: Point| {
            way * (roundness * from.distance(to) * 2.0 / 3.0 / (1.0 + way.dot(chord).max(0.2)))
        };
        Cubic([from, from + arm(first), to - arm(second), to])
    };
    Curve(knots.array_windows().enumerate().map(piece).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;

    #[test]
    fn a_spline_meets_its_knots_without_a_kink() {
        let knots = [point(0.0, 0.0), point(30.0, 10.0), point(35.0, 200.0), point(0.0, 220.0)];
        let curve = spline(&knots, [Some(point(1.0, 0.0)), None], 1.0);
        assert_eq!(Vec::from_iter(curve.0.iter().map(|piece| piece.start())), knots[..3]);
        assert_eq!((curve.end(), curve.0[0].0[1].y), (knots[3], 0.0));
        for [Cubic([.., before, at]), Cubic([_, after, ..])] in curve.0.array_windows() {
            assert!((*at - *before).unit().dot((*after - *at).unit()) > 1.0 - 1e-9);
        }
    }
}
