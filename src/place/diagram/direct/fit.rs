//! The calmest line that stays between two limits.
//!
//! That is a straight one where it can be. Otherwise it is a B-spline whose control points have their y
//! from even steps along a guide, and their x from least squares: little bending, a little tension, and
//! a high price on each sample beyond a limit. The system is banded, so a fit takes O(samples).

use super::limits::Limits;
use super::spline::{Fit, Sample, evenly, length_of};
use crate::geometry::{Cubic, Point, point, rounded_polyline};

/// In ems: the distance between samples, and how far one may lie beyond a limit.
const SAMPLE_STEP: f64 = 0.55;
const TOLERANCE: f64 = 0.12;
/// The same for a straight line, which is worth passing nearer.
const STRAIGHT_TOLERANCE: f64 = 0.3;
/// In ems, the distances between control points that are tried in turn.
const SPANS: [f64; 3] = [4.5, 2.2, 1.1];
const MOST_SPANS: f64 = 150.0;
/// In ems, about how far a bend is felt along the line. A stiffer line swings out further.
const STIFFNESS: f64 = 5.5;
/// The price of a sample beyond a limit, against that of bending by as much.
const WALL: f64 = 300.0;
/// The same for a whole span beyond an easy limit, which must be too low to make the line wobble.
const EASE: f64 = 2.0;
/// What makes one fit better than another, in length: a radian of turning in ems, and a point beyond the
/// limits in points.
const TURN_PRICE: f64 = 2.5;
const EXCESS_PRICE: f64 = 30.0;
/// A fit that is this much worse than a straight line gets a rival with that for its guide.
const LONG_WAY: f64 = 1.15;
/// How often a line is fitted again, and in ems of length the gain for which that goes on.
const MOST_REFITS: usize = 5;
const LEAST_GAIN: f64 = 0.25;
/// How often the y of each control point then moves toward its neighbours'.
const SMOOTHING: usize = 2;
const MOST_ROUNDS: usize = 24;

/// `guide` is a rough way, and `limits` gives those at a y.
pub(super) fn line(
    guide: &[Point],
    em: f64,
    is_smooth: bool,
    limits: &impl Fn(f64) -> Limits,
) -> Fit {
    let ends = [guide[0], guide[guide.len() - 1]];
    if worst(ends, em, limits).is_none() {
        return Fit { curve: Cubic::line(ends[0], ends[1]).into(), points: ends.into() };
    } else if !is_smooth {
        let mut points = vec![ends[0]];
        pull_tight(ends, em, limits, 8, &mut points);
        let corners = Vec::from_iter(points.iter().map(|&at| (at, 0.4 * em)));
        return Fit { curve: rounded_polyline(&corners), points };
    }
    let fitted = |guide: &[Point], smoothing: usize| {
        let mut found = spline(guide, SPANS[0] * em, smoothing, em, limits);
        for span in &SPANS[1..] {
            if found.1 >= TOLERANCE * em {
                found = spline(&found.0.points, span * em, 0, em, limits);
            }
        }
        found
    };
    let price = |(fit, excess): &(Fit, f64)| {
        let turns =
            fit.points.array_windows().map(|[a, b, c]| (*b - *a).unit().distance((*c - *b).unit()));
        fit.curve.length()
            + TURN_PRICE * em * turns.sum::<f64>()
            + EXCESS_PRICE * (excess - TOLERANCE * em).max(0.0)
    };
    // A fit keeps a trace of its guide's corners, so each is the guide of the next while that gains.
    let mut best = fitted(&spline(guide, SPANS[0] * em, 0, em, limits).0.points, 0);
    if price(&best) > LONG_WAY * ends[0].distance(ends[1]) {
        let rival = fitted(&spline(&ends, SPANS[0] * em, 0, em, limits).0.points, 0);
        best = if price(&rival) < price(&best) { rival } else { best };
    }
    for _ in 0..MOST_REFITS {
        let next = fitted(&best.0.points, SMOOTHING);
        let gain = price(&best) - price(&next);
        if gain > 0.0 {
            best = next;
        }
        if gain < LEAST_GAIN * em {
            break;
        }
    }
    best.0
}

/// The nearest point within the limits to the sample of a straight step that lies furthest beyond them.
fn worst([from, to]: [Point; 2], em: f64, limits: &impl Fn(f64) -> Limits) -> Option<Point> {
    let count = (from.distance(to) / (SAMPLE_STEP * em)).ceil().min(2000.0) as usize;
    let samples = (1..count).map(|step| from.toward(to, step as f64 / count as f64));
    let moved = samples.map(|at| {
        let [low, high] = limits(at.y).hard;
        let x = at.x.max(low).min(high);
        ((x - at.x).abs(), point(x, at.y))
    });
    moved
        .filter(|it| it.0 > STRAIGHT_TOLERANCE * em)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|it| it.1)
}

/// Adds the corners of a clear way, and its last point.
fn pull_tight(
    ends: [Point; 2],
    em: f64,
    limits: &impl Fn(f64) -> Limits,
    depth: u8,
    way: &mut Vec<Point>,
) {
    match worst(ends, em, limits).filter(|_| depth > 0) {
        Some(corner) => {
            pull_tight([ends[0], corner], em, limits, depth - 1, way);
            pull_tight([corner, ends[1]], em, limits, depth - 1, way);
        }
        None => {
            way.pop_if({
                let before = way.len().checked_sub(2).map(|index| way[index]);
                move |_| before.is_some_and(|from| worst([from, ends[1]], em, limits).is_none())
            });
            way.push(ends[1]);
        }
    }
}

/// With how far it lies beyond the limits.
fn spline(
    guide: &[Point],
    span: f64,
    smoothing: usize,
    em: f64,
    limits: &impl Fn(f64) -> Limits,
) -> (Fit, f64) {
    let spans = (length_of(guide) / span).round().clamp(3.0, MOST_SPANS) as usize;
    let (step, mut controls) = (length_of(guide) / spans as f64, evenly(guide, spans));
    for _ in 0..smoothing {
        let ys =
            Vec::from_iter(controls.array_windows().map(|[a, b, c]| (a.y + 2.0 * b.y + c.y) / 4.0));
        controls[1..].iter_mut().zip(ys).for_each(|(at, y)| at.y = y);
    }
    let each = (step / (SAMPLE_STEP * em)).ceil().clamp(2.0, 16.0) as usize;
    let samples = Sample::all(spans, each);
    let inner =
        Vec::from_iter(samples[1..spans * each].iter().map(|&it| (it, limits(it.on(&controls).y))));
    // The hard and the easy limit that a sample lies beyond.
    let beyond = |(sample, limits): &(Sample, Limits), controls: &[Point]| {
        let x = sample.on(controls).x;
        [limits.hard, limits.easy]
            .map(|[low, high]| (x < low || x > high).then(|| x.max(low).min(high)))
    };
    let mut held = vec![[None; 2]; inner.len()];
    let ease = EASE * (step / (SPANS[0] * em)).powi(4) / each as f64;
    for round in 0..MOST_ROUNDS {
        let mut system = Banded::new(spans + 1);
        (0..spans - 1).for_each(|first| system.add(first, &[1.0, -2.0, 1.0], 0.0, 1.0));
        (0..spans).for_each(|first| {
            system.add(first, &[1.0, -1.0], 0.0, (step / (STIFFNESS * em)).powi(2))
        });
        [0, spans].into_iter().for_each(|end| system.add(end, &[1.0], controls[end].x, 1e7));
        // The price rises over the first rounds, which lets the line settle on few samples.
        let wall = WALL * (f64::from(round as u8) / 6.0).min(1.0).powi(4);
        for ((sample, _), limits) in inner.iter().zip(&held) {
            for (limit, price) in limits.iter().zip([wall, ease]) {
                limit
                    .iter()
                    .for_each(|&limit| system.add(sample.first, &sample.shares, limit, price));
            }
        }
        controls[1..spans].iter_mut().zip(&system.solve()[1..]).for_each(|(at, &x)| at.x = x);
        let next = Vec::from_iter(inner.iter().map(|sample| beyond(sample, &controls)));
        if next == held && round >= 6 {
            break;
        }
        held = next;
    }
    let excess =
        |it: &(Sample, Limits)| Some((beyond(it, &controls)[0]? - it.0.on(&controls).x).abs());
    (Fit::of(&controls, &samples), inner.iter().filter_map(excess).fold(0.0, f64::max))
}

/// The normal equations of a least-squares problem whose terms each join up to four unknowns in a row.
/// A row holds its diagonal, the three entries after that, and its right-hand side.
struct Banded(Vec<([f64; 4], f64)>);

impl Banded {
    fn new(unknowns: usize) -> Self {
        Self(vec![([0.0; 4], 0.0); unknowns])
    }

    /// A sum of shares of the unknowns from `first` on should be `target`.
    fn add(&mut self, first: usize, shares: &[f64], target: f64, weight: f64) {
        for (index, share) in shares.iter().enumerate() {
            let (band, right) = &mut self.0[first + index];
            band.iter_mut()
                .zip(&shares[index..])
                .for_each(|(own, other)| *own += weight * share * other);
            *right += weight * share * target;
        }
    }

    fn solve(mut self) -> Vec<f64> {
        let count = self.0.len();
        for row in 0..count {
            let (band, right) = self.0[row];
            for (offset, later) in (1..4).zip(&mut self.0[row + 1..]) {
                let factor = band[offset] / band[0];
                later
                    .0
                    .iter_mut()
                    .zip(&band[offset..])
                    .for_each(|(own, other)| *own -= factor * other);
                later.1 -= factor * right;
            }
        }
        let mut unknowns = vec![0.0; count];
        for (row, (band, right)) in self.0.iter().enumerate().rev() {
            let known: f64 = band[1..].iter().zip(&unknowns[row + 1..]).map(|(a, b)| a * b).sum();
            unknowns[row] = (right - known) / band[0];
        }
        unknowns
    }
}
