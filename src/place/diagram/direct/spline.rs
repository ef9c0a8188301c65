//! Uniform cubic B-splines that start and end at their first and last control points.

use crate::geometry::{Cubic, Curve, Point};

/// A line, and points on it whose y rises.
pub(super) struct Fit {
    pub(super) curve: Curve,
    pub(super) points: Vec<Point>,
}

impl Fit {
    pub(super) fn of(controls: &[Point], samples: &[Sample]) -> Self {
        let spans = controls.len() - 1;
        let knot = |index: usize| match index {
            _ if index == 0 || index == spans => controls[index],
            _ => (controls[index - 1] + controls[index] * 4.0 + controls[index + 1]) * (1.0 / 6.0),
        };
        let piece = |index: usize| {
            let Cubic([_, first, second, _]) = Cubic::line(controls[index], controls[index + 1]);
            Cubic([knot(index), first, second, knot(index + 1)])
        };
        let points = samples.iter().map(|sample| sample.on(controls)).collect();
        Self { curve: Curve((0..spans).map(piece).collect()), points }
    }
}

/// A place on a spline: its first control point, and the shares of that and the next three.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) first: usize,
    pub(super) shares: [f64; 4],
}

impl Sample {
    /// From end to end of a spline of three spans or more, with the same number in each.
    pub(super) fn all(spans: usize, each: usize) -> Vec<Self> {
        let sample = |index: usize| {
            let span = (index / each).min(spans - 1);
            Self::new(span, (index - span * each) as f64 / each as f64, spans)
        };
        (0..=spans * each).map(sample).collect()
    }

    /// Beyond its ends the spline goes straight on.
    fn new(span: usize, t: f64, spans: usize) -> Self {
        let (s, cube) = (1.0 - t, |it: f64| it * it * it);
        let [a, d] = [cube(s) / 6.0, cube(t) / 6.0];
        let [b, c] = [(t, d), (s, a)].map(|(own, cubed)| 2.0 / 3.0 - own * own + 3.0 * cubed);
        let (first, shares) = match span {
            0 => (0, [b + 2.0 * a, c - a, d, 0.0]),
            _ if span + 1 == spans => (span - 2, [0.0, a, b - d, c + 2.0 * d]),
            _ => (span - 1, [a, b, c, d]),
        };
        Self { first, shares }
    }

    pub(super) fn on(&self, controls: &[Point]) -> Point {
        let ([a, b, c, d], own) = (self.shares, &controls[self.first..self.first + 4]);
        own[0] * a + own[1] * b + own[2] * c + own[3] * d
    }
}

pub(super) fn length_of(line: &[Point]) -> f64 {
    line.array_windows().map(|[a, b]| a.distance(*b)).sum()
}

/// The ends of equal steps along a line.
pub(super) fn evenly(line: &[Point], steps: usize) -> Vec<Point> {
    let (length, mut points, mut done) = (length_of(line), vec![line[0]], 0.0);
    for &[from, to] in line.array_windows() {
        let own = from.distance(to);
        while points.len() < steps && length * points.len() as f64 / steps as f64 <= done + own {
            let way = length * points.len() as f64 / steps as f64 - done;
            points.push(from.toward(to, way / own.max(1e-9)));
        }
        done += own;
    }
    points.resize(steps + 1, line[line.len() - 1]);
    points
}
