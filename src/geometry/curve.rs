//! Curves made of cubic Bézier pieces: building, measuring and cutting them.

use std::f64::consts::FRAC_PI_2;

use super::bounds::Bounds;
use super::{Outline, Point, Segment};

/// Halvings that find a parameter to well under a hundredth of a point.
const BISECTIONS: usize = 18;

/// A start, two control points and an end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Cubic {
    pub(crate) fn line(from: Point, to: Point) -> Self {
        Self([from, from.toward(to, 1.0 / 3.0), from.toward(to, 2.0 / 3.0), to])
    }

    /// Nearly an arc of a circle, which leaves at an angle clockwise of the straight line.
    pub(crate) fn bow(from: Point, to: Point, angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle.clamp(-2.0, 2.0));
        let handle = (to - from) * (2.0 / 3.0 / (1.0 + cos));
        let (along, across) = (handle * cos, handle.turned() * sin);
        Self([from, from + along + across, to - along + across, to])
    }

    pub(crate) fn start(self) -> Point {
        self.0[0]
    }

    pub(crate) fn end(self) -> Point {
        self.0[3]
    }

    pub(crate) fn at(self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    fn split(self, t: f64) -> (Self, Self) {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.toward(b, t), b.toward(c, t), c.toward(d, t));
        let (abc, bcd) = (ab.toward(bc, t), bc.toward(cd, t));
        let cut = abc.toward(bcd, t);
        (Self([a, ab, abc, cut]), Self([cut, bcd, cd, d]))
    }

    /// The mean of the chord and the control polygon, which is within a few percent.
    pub(crate) fn length(self) -> f64 {
        let [a, b, c, d] = self.0;
        ((b - a).length() + (c - b).length() + (d - c).length() + (d - a).length()) / 2.0
    }

    /// How many straight steps follow the piece to within `tolerance`.
    fn steps(self, tolerance: f64) -> usize {
        let [a, b, c, d] = self.0;
        let bend = (a - b * 2.0 + c).length().max((b - c * 2.0 + d).length());
        ((0.75 * bend / tolerance).sqrt().ceil() as usize).clamp(1, 256)
    }

    pub(crate) fn bounds(self) -> Bounds {
        let turns = |[a, b, c, d]: [f64; 4]| {
            // The roots of the derivative, in a form that holds when it is not quadratic.
            let (square, linear, constant) = (d - a + 3.0 * (b - c), a - 2.0 * b + c, b - a);
            let root = (linear * linear - square * constant).sqrt();
            let q = -(linear + root.copysign(linear));
            [q / square, constant / q]
        };
        let inner = turns(self.0.map(|at| at.x)).into_iter().chain(turns(self.0.map(|at| at.y)));
        let inner = inner.filter(|t| *t > 0.0 && *t < 1.0).map(|t| self.at(t));
        Bounds::of_points(inner.chain([self.start(), self.end()]))
    }
}

/// The drawn pieces of a path, straight ones included.
pub(crate) fn pieces(segments: &[Segment]) -> impl Iterator<Item = Cubic> {
    let (mut first, mut pen) = (Point::ORIGIN, Point::ORIGIN);
    segments.iter().filter_map(move |&segment| {
        let piece = match segment {
            Segment::Move(to) => {
                (first, pen) = (to, to);
                return None;
            }
            Segment::Line(to) => Cubic::line(pen, to),
            Segment::Cubic(a, b, to) => Cubic([pen, a, b, to]),
            Segment::Close => Cubic::line(pen, first),
        };
        pen = piece.end();
        Some(piece)
    })
}

/// Pieces joined end to start, unless the curve goes round the back of a host; at least one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve(pub(crate) Vec<Cubic>);

impl From<Cubic> for Curve {
    fn from(piece: Cubic) -> Self {
        Self(vec![piece])
    }
}

impl Curve {
    /// Part of a circle between two angles, in radians clockwise from the top.
    pub(crate) fn arc(centre: Point, radius: f64, from: f64, to: f64) -> Self {
        let count = ((to - from).abs() / FRAC_PI_2 - 1e-9).ceil().max(1.0);
        let step = (to - from) / count;
        let handle = 4.0 / 3.0 * libm::tan(step / 4.0);
        let spoke = |index: usize| Point::on_dial(from + step * index as f64) * radius;
        let piece = |index| {
            let (a, b) = (spoke(index), spoke(index + 1));
            Cubic([a, a + a.turned() * handle, b - b.turned() * handle, b].map(|at| centre + at))
        };
        Self((0..count as usize).map(piece).collect())
    }

    pub(crate) fn start(&self) -> Point {
        self.0[0].start()
    }

    pub(crate) fn end(&self) -> Point {
        self.0[self.0.len() - 1].end()
    }

    pub(crate) fn length(&self) -> f64 {
        self.0.iter().map(|piece| piece.length()).sum()
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.0.iter().fold(Bounds::EMPTY, |all, piece| all.union(piece.bounds()))
    }

    /// The point about `fraction` of the way along, and the direction of travel there.
    pub(crate) fn along(&self, fraction: f64) -> (Point, Point) {
        let mut left = fraction * self.length();
        let mut index = 0;
        while index + 1 < self.0.len() && left > self.0[index].length() {
            left -= self.0[index].length();
            index += 1;
        }
        let piece = self.0[index];
        let t = (left / piece.length().max(1e-9)).min(1.0);
        (piece.at(t), (piece.at(t + 1e-3) - piece.at(t - 1e-3)).unit())
    }

    /// The part between two fractions of its length, about.
    pub(crate) fn part(&self, [from, to]: [f64; 2]) -> Self {
        let (length, mut done) = (self.length(), 0.0);
        let piece = |&piece: &Cubic| {
            let own = piece.length().max(1e-9);
            let [start, end] = [from, to].map(|it| ((it * length - done) / own).clamp(0.0, 1.0));
            done += own;
            (start < end).then(|| piece.split(end).0.split(start / end).1)
        };
        Some(Self(self.0.iter().filter_map(piece).collect()))
            .filter(|part| !part.0.is_empty())
            .unwrap_or_else(|| self.clone())
    }

    /// About the curve that runs a small distance clockwise of this one.
    pub(crate) fn offset(&self, distance: f64) -> Self {
        let halves = self.0.iter().flat_map(|piece| <[Cubic; 2]>::from(piece.split(0.5)));
        let moved = |piece: Cubic| {
            let [first, last] =
                [0.0, 0.99].map(|t| (piece.at(t + 0.01) - piece.at(t)).unit().turned() * distance);
            let [a, b, c, d] = piece.0;
            Cubic([a + first, b + first, c + last, d + last])
        };
        Self(halves.map(moved).collect())
    }

    pub(crate) fn mapped(mut self, f: impl Fn(Point) -> Point) -> Self {
        self.0.iter_mut().for_each(|piece| piece.0 = piece.0.map(&f));
        self
    }

    pub(crate) fn reverse(&mut self) {
        self.0.reverse();
        self.0.iter_mut().for_each(|piece| piece.0.reverse());
    }

    /// Straight steps that stay within `tolerance` of the curve.
    pub(crate) fn chords(&self, tolerance: f64) -> impl Iterator<Item = [Point; 2]> {
        self.0.iter().flat_map(move |&piece| {
            let steps = piece.steps(tolerance);
            let mut pen = piece.start();
            (1..=steps).map(move |step| {
                let next = piece.at(step as f64 / steps as f64);
                [std::mem::replace(&mut pen, next), next]
            })
        })
    }

    /// Drops the start of the curve, up to where it first leaves a region. A curve that never
    /// leaves stays whole.
    pub(crate) fn cut_start(&mut self, inside: impl Fn(Point) -> bool) {
        const PROBES: usize = 8;
        if !inside(self.start()) {
            return;
        }
        let mut probes = (0..self.0.len())
            .flat_map(|index| (1..=PROBES).map(move |probe| (index, probe as f64 / PROBES as f64)));
        let Some((index, mut out)) = probes.find(|&(index, t)| !inside(self.0[index].at(t))) else {
            return;
        };
        let mut within = out - 1.0 / PROBES as f64;
        for _ in 0..BISECTIONS {
            let middle = (within + out) / 2.0;
            *(if inside(self.0[index].at(middle)) { &mut within } else { &mut out }) = middle;
        }
        self.0.drain(..index);
        self.0[0] = self.0[0].split(out).1;
    }

    /// Like [`cut_start`](Self::cut_start), from the other end.
    pub(crate) fn cut_end(&mut self, inside: impl Fn(Point) -> bool) {
        self.reverse();
        self.cut_start(inside);
        self.reverse();
    }

    /// The part that shows between the shapes at its ends. `is_inside` is given the end, 0 or 1.
    pub(crate) fn between_ends(&self, is_inside: impl Fn(usize, Point) -> bool) -> Self {
        let mut shown = self.clone();
        shown.cut_start(|at| is_inside(0, at));
        shown.cut_end(|at| is_inside(1, at));
        shown
    }

    /// How far its middle lies from that of the straight line between its ends. A label beside a
    /// curve prefers this side.
    pub(crate) fn bulge(&self) -> Point {
        self.along(0.5).0 - self.start().toward(self.end(), 0.5)
    }

    pub(crate) fn outline(&self) -> Outline {
        /// In points; a smaller gap between two pieces is a rounding error.
        const LEAST_GAP: f64 = 1.0;
        let (mut segments, mut pen) = (Vec::with_capacity(self.0.len() + 1), None);
        for &Cubic([from, a, b, to]) in &self.0 {
            if pen.replace(to).is_none_or(|pen: Point| (pen - from).length() > LEAST_GAP) {
                segments.push(Segment::Move(from));
            }
            segments.push(Segment::Cubic(a, b, to));
        }
        Outline::Path(segments)
    }
}

/// A path as the 3n + 1 points of one cubic spline. Each later contour is reached by a line from
/// the start and left by the same line, which adds no area.
pub(crate) fn control_points(segments: &[Segment]) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::with_capacity(3 * segments.len());
    for Cubic([from, rest @ ..]) in pieces(segments) {
        match points[..] {
            [] => points.push(from),
            [first, .., last] if last != from => {
                points.extend(&Cubic::line(last, first).0[1..]);
                points.extend(&Cubic::line(first, from).0[1..]);
            }
            _ => {}
        }
        points.extend(rest);
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;

    #[test]
    fn bounds_reach_the_top_of_an_arch() {
        let arch = Cubic([point(0.0, 0.0), point(0.0, -4.0), point(6.0, -4.0), point(6.0, 0.0)]);
        assert_eq!(arch.bounds(), Bounds { min: point(0.0, -3.0), max: point(6.0, 0.0) });
    }

    #[test]
    fn cuts_stop_at_the_border_of_the_region() {
        let mut curve = Curve::from(Cubic::line(Point::ORIGIN, point(100.0, 0.0)));
        curve.cut_start(|at| at.x < 7.0);
        curve.cut_end(|at| at.x > 60.0);
        assert!((curve.start().x - 7.0).abs() < 0.01 && (curve.end().x - 60.0).abs() < 0.01);
    }
}
