//! Spaces shapes round a circle.
//!
//! Slots are evenly spaced unless that wastes much room. Wide shapes need more of the circle at
//! its top than at its sides, and then the spacing follows the need.

use std::f64::consts::TAU;

use crate::draw::geometry::{Region, point};
use crate::draw::scene::Point;

/// Even spacing is kept unless it takes a radius this much larger.
const EVEN_PREMIUM: f64 = 1.2;
/// No step is less than this share of an even one.
const LEAST_STEP: f64 = 0.3;
const ROUNDS: usize = 14;

/// What stands in the slots.
pub(super) struct Beads<'a> {
    /// By slot, centred on the origin.
    pub(super) regions: Vec<&'a Region>,
    /// By slot, the room before the next.
    pub(super) gaps: Vec<f64>,
    /// If set, a shape moves outward until it reaches only this far into the circle, which
    /// leaves the inside to the edges. If not, it is centred on the circle in a sector of its own.
    pub(super) inset: Option<f64>,
}

pub(super) struct Ring {
    pub(super) radius: f64,
    /// By slot, in radians clockwise from the top.
    pub(super) angles: Vec<f64>,
}

impl Ring {
    pub(super) fn even(slots: usize, radius: f64) -> Self {
        Self { radius, angles: (0..slots).map(|slot| TAU * slot as f64 / slots as f64).collect() }
    }
}

impl Beads<'_> {
    /// The smallest ring, of at least a radius, on which neighbours keep their gaps. Even
    /// spacing that needs no more than `ample_radius` is kept in any case.
    pub(super) fn ring(&self, least_radius: f64, ample_radius: f64) -> Ring {
        let count = self.regions.len();
        let mut angles = Ring::even(count, 0.0).angles;
        if count < 2 {
            return Ring { radius: 0.0, angles };
        }
        let largest = |needs: &[f64]| needs.iter().copied().fold(least_radius, f64::max);
        let mut needs = self.needs(&angles);
        let even = Ring { radius: largest(&needs), angles: angles.clone() };
        let mut best = Ring { radius: even.radius / EVEN_PREMIUM, angles: Vec::new() };
        if best.radius <= least_radius || even.radius <= ample_radius {
            return even;
        }
        for _ in 0..ROUNDS {
            angles = respaced(&angles, &needs);
            needs = self.needs(&angles);
            if largest(&needs) < best.radius {
                best = Ring { radius: largest(&needs), angles: angles.clone() };
            }
        }
        if best.angles.is_empty() { even } else { best }
    }

    /// From a slot's point on the circle, which lies within its shape, to the shape's centre.
    pub(super) fn lean(&self, slot: usize, outward: Point) -> Point {
        let Some(inset) = self.inset else { return Point::ORIGIN };
        let region = self.regions[slot];
        let radii = region.bounds().size() * 0.5;
        let inset = inset.min(radii.x).min(radii.y);
        let tip = Region::Ellipse { centre: Point::ORIGIN, radii }.extreme(outward);
        let lean = tip + outward * (region.reach(-outward) - tip.dot(outward) - inset);
        let within = region.exit(Point::ORIGIN, -lean.unit()) - inset / 2.0;
        lean.unit() * lean.length().min(within.max(0.0))
    }

    /// By slot, the radius at which it keeps its gap from the next.
    fn needs(&self, angles: &[f64]) -> Vec<f64> {
        let spokes: Vec<Point> = angles.iter().map(|&angle| Point::on_dial(angle)).collect();
        let leans: Vec<Point> =
            spokes.iter().enumerate().map(|(slot, &to)| self.lean(slot, to)).collect();
        let need = |slot: usize| {
            let next = (slot + 1) % angles.len();
            let (chord, shift) = (spokes[next] - spokes[slot], leans[next] - leans[slot]);
            // Two shapes are apart if they are apart in any one direction.
            let radius_for = |direction: Point| {
                let reach =
                    self.regions[slot].reach(direction) + self.regions[next].reach(-direction);
                (reach + self.gaps[slot] - shift.dot(direction)) / chord.dot(direction)
            };
            let along = chord.unit();
            let axes = [point(along.x.signum(), 0.0), point(0.0, along.y.signum())];
            let others = axes.into_iter().chain(axes.map(|axis| (axis + along).unit()));
            let others =
                others.filter(|direction| self.inset.is_some() && direction.dot(along) > 0.1);
            others.map(radius_for).fold(radius_for(along), f64::min)
        };
        (0..angles.len()).map(need).collect()
    }
}

/// Widens the steps that need a large radius, at the cost of the others.
fn respaced(angles: &[f64], needs: &[f64]) -> Vec<f64> {
    let count = angles.len() as f64;
    let mean = (needs.iter().map(|need| need.max(0.0)).sum::<f64>() / count).max(1e-9);
    let step = |slot: usize| {
        let step = angles.get(slot + 1).unwrap_or(&TAU) - angles[slot];
        (step * (needs[slot] / mean).clamp(0.5, 2.0).sqrt()).max(LEAST_STEP * TAU / count)
    };
    let steps: Vec<f64> = (0..angles.len()).map(step).collect();
    let scale = TAU / steps.iter().sum::<f64>();
    steps
        .iter()
        .scan(0.0, |angle, step| Some(std::mem::replace(angle, *angle + step * scale)))
        .collect()
}
