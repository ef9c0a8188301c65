//! Takes the wobble out of a fitted line.
//!
//! A fit moves its control points only across the flow, so it keeps a trace of its guide's corners. Here a
//! spline with few control points, each free in both directions, is drawn toward the least price by a
//! pattern search (Hooke and Jeeves, 1961). That takes some hundred evaluations of O(samples) each.

use super::limits::Limits;
use super::spline::{Fit, Sample, evenly, length_of};
use crate::geometry::{Point, point};

/// Prices, in ems of length: a radian of turning, one of turning back, and one of a bend whose radius is
/// an em.
const TURNING: f64 = 1.5;
const WINDING: f64 = 14.0;
const SHARPNESS: f64 = 14.0;
/// For each em of line, the square of the ems that it lies beyond a hard limit and an easy one. A low price
/// lets the search slide along a limit, and a high one then brings the line back within it.
const HARD: [f64; 2] = [25.0, 400.0];
const EASY: f64 = 0.25;
/// In ems: the furthest that it may end beyond a hard limit, the distance between samples, and the height of
/// a band in which the limits count as one.
const TOLERANCE: f64 = 0.25;
const SAMPLE_STEP: f64 = 0.7;
const BAND: f64 = 0.12;
/// The numbers of spans that are tried, and in ems the least length of one and that of the longest line.
const SPANS: [usize; 3] = [3, 5, 8];
const SHORTEST_SPAN: f64 = 1.5;
const LONGEST_LINE: f64 = 120.0;
/// A line whose winding and sharpness cost less than this is calm enough.
const CALM: f64 = 3.0;
/// In ems, the first and the last step of the search, and the most sweeps that it takes.
const FIRST_STEP: f64 = 1.5;
const LAST_STEP: f64 = 0.08;
const MOST_SWEEPS: usize = 30;

/// The limits of a line, by band from its top down.
struct Bands {
    top: f64,
    em: f64,
    limits: Vec<Limits>,
    /// One of `HARD`.
    hardness: f64,
}

#[derive(Clone, Copy, Default)]
struct Price {
    total: f64,
    /// The part of that for winding and sharpness.
    unrest: f64,
    /// In ems, the furthest beyond a hard limit.
    excess: f64,
}

pub(super) fn relaxed(fit: Fit, em: f64, limits: &impl Fn(f64) -> Limits) -> Fit {
    let (ends, length) = ([fit.curve.start(), fit.curve.end()], length_of(&fit.points));
    let mut bands = Bands { top: ends[0].y, em, limits: vec![Limits::NONE], hardness: HARD[0] };
    if length > LONGEST_LINE * em || bands.price(&fit.points).unrest < CALM {
        return fit;
    }
    let count = ((ends[1].y - ends[0].y) / (BAND * em)) as usize + 1;
    bands.limits =
        (0..count).map(|band| limits(ends[0].y + (band as f64 + 0.5) * BAND * em)).collect();
    let first = bands.price(&fit.points);
    let mut best = (first, None);
    for spans in
        SPANS.into_iter().filter(|&it| it == SPANS[0] || it as f64 * SHORTEST_SPAN * em < length)
    {
        let samples = Sample::all(spans, (length / (SAMPLE_STEP * em)) as usize / spans + 2);
        let mut controls = evenly(&fit.points, spans);
        let mut price = search(&mut controls, &samples, &bands, FIRST_STEP);
        if price.total < best.0.total && price.excess > TOLERANCE {
            bands.hardness = HARD[1];
            search(&mut controls, &samples, &bands, FIRST_STEP / 2.0);
            bands.hardness = HARD[0];
            price = bands.price(&Fit::of(&controls, &samples).points);
        }
        if price.total < best.0.total && price.excess <= TOLERANCE.max(first.excess) {
            best = (price, Some(Fit::of(&controls, &samples)));
            if price.unrest < 2.0 * CALM {
                break;
            }
        }
    }
    best.1.unwrap_or(fit)
}

/// Moves the inner control points while that gains, in ever smaller steps. Their y keeps rising.
fn search(controls: &mut [Point], samples: &[Sample], bands: &Bands, mut step: f64) -> Price {
    let mut points = Vec::new();
    let mut price_of = |controls: &[Point]| {
        points.clear();
        points.extend(samples.iter().map(|sample| sample.on(controls)));
        bands.price(&points)
    };
    let mut best = price_of(controls);
    for _ in 0..MOST_SWEEPS {
        let before = best.total;
        for index in 1..controls.len() - 1 {
            let along = (controls[index + 1] - controls[index - 1]).unit();
            for way in [along.turned(), along] {
                for sign in [1.0, -1.0] {
                    let from = controls[index];
                    let to = from + way * (sign * step * bands.em);
                    controls[index] =
                        point(to.x, to.y.min(controls[index + 1].y).max(controls[index - 1].y));
                    let price = price_of(controls);
                    if price.total < best.total {
                        best = price;
                        break;
                    }
                    controls[index] = from;
                }
            }
        }
        if before - best.total < 0.1 * step {
            step /= 2.0;
        }
        if step < LAST_STEP {
            break;
        }
    }
    best
}

impl Bands {
    fn price(&self, points: &[Point]) -> Price {
        let (mut price, mut turns, mut sharpness) = (Price::default(), [0.0_f64; 2], 0.0);
        let mut before: Option<(Point, f64)> = None;
        for &[from, to] in points.array_windows() {
            let length = (from.distance(to) / self.em).max(1e-6);
            let way = (to - from) * (1.0 / (length * self.em));
            if let Some((heading, last)) = before.replace((way, length)) {
                let sine = heading.cross(way);
                turns[usize::from(sine > 0.0)] += sine.abs();
                sharpness += 4.0 * (1.0 - heading.dot(way)) / (length + last);
            }
            let band = (((to.y - self.top) / (BAND * self.em)) as usize).min(self.limits.len() - 1);
            let Limits { hard, easy } = self.limits[band];
            let [hard, easy] =
                [hard, easy].map(|[low, high]| (low - to.x).max(to.x - high).max(0.0) / self.em);
            price.total += length * (1.0 + self.hardness * hard * hard + EASY * easy * easy);
            price.excess = price.excess.max(hard);
        }
        price.unrest = WINDING * turns[0].min(turns[1]) + SHARPNESS * sharpness;
        price.total += price.unrest + TURNING * (turns[0] + turns[1]);
        price
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wobble_becomes_one_bow_that_keeps_its_limit() {
        let controls = [0.0, 45.0, 60.0, 35.0, 65.0, 40.0, 0.0].into_iter().zip(0..);
        let controls = Vec::from_iter(controls.map(|(x, step)| point(x, 40.0 * f64::from(step))));
        let limits = |y: f64| {
            let low = if (100.0..140.0).contains(&y) { 40.0 } else { f64::MIN };
            Limits { hard: [low, f64::MAX], ..Limits::NONE }
        };
        let line = relaxed(Fit::of(&controls, &Sample::all(6, 8)), 14.0, &limits).points;
        assert!(
            line.array_windows().all(|&[a, b, c]| (b - a).unit().cross((c - b).unit()) > -0.005)
        );
        assert!(line.iter().all(|at| at.x > limits(at.y).hard[0] - TOLERANCE * 14.0));
    }
}
