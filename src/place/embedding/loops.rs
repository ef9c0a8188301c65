//! The loops of a vertex: one within the other, or side by side if each has a label to show.

use std::f64::consts::TAU;

use super::Elements;
use super::multiedge::Multiedge;
use crate::geometry::{Bounds, Curve, Point, Region};
use crate::theme::Labels;

/// The radius of a loop in units of [`Elements::unit`], and the share of it that lies within the
/// vertex.
const RADIUS: f64 = 0.8;
const SUNK: f64 = 0.45;
/// Loops side by side: the factor on their radius, the distance between their centres in radii, and the angle in radians from
/// the middle that they may reach.
const SMALLER: f64 = 0.78;
const SPACING: f64 = 2.35;
const WIDEST: f64 = 1.9;
/// The room between a line and its label, in points.
pub(super) const LABEL_GAP: f64 = 2.5;

/// The loops of a vertex that has a region and a centre, pointing in a direction.
pub(super) fn curves(
    elements: &Elements,
    multiedge: Multiedge,
    (region, centre): (&Region, Point),
    direction: Point,
) -> Vec<Curve> {
    let (count, radius) = (multiedge.strands.len(), RADIUS * elements.unit);
    let root = |direction: Point| {
        // The loop stands where the shape reaches furthest, or it would sink into a wide one.
        let toward = (region.extreme(direction) - centre).unit();
        let border = region.exit(centre, toward);
        let root = centre + toward * border - direction * (SUNK * radius).min(border);
        let within = centre + toward * (border - SUNK * radius).max(0.0);
        if region.contains(root) { root } else { within }
    };
    let is_labelled = multiedge.label.x > 0.0 && elements.labels == Labels::Inside;
    let apart = (count > 1 && is_labelled)
        .then(|| side_by_side(region, centre, direction, SMALLER * radius, count));
    apart.flatten().unwrap_or_else(|| {
        // However many there are, the largest is under three times the smallest.
        let growth = (2.0 / count as f64).min(0.55);
        let nested =
            |rank| circle(root(direction), direction, radius * (1.0 + growth * rank as f64));
        (0..count).map(nested).collect()
    })
}

fn circle(root: Point, direction: Point, radius: f64) -> Curve {
    let start = libm::atan2(-direction.x, direction.y);
    Curve::arc(root + direction * radius, radius, start, start + TAU)
}

/// Walks round the shape both ways from the direction; `None` if there is no room for all.
fn side_by_side(
    region: &Region,
    centre: Point,
    direction: Point,
    radius: f64,
    count: usize,
) -> Option<Vec<Curve>> {
    const STEP: f64 = 0.03;
    let seat = |turn: f64| {
        let toward = direction.rotated(turn);
        let probe = centre + toward * (region.exit(centre, toward) + radius);
        let foot = region.nearest(probe);
        let normal = (probe - foot).unit();
        (foot + normal * ((1.0 - SUNK) * radius), normal)
    };
    let mut seats = Vec::from_iter((count % 2 == 1).then(|| seat(0.0)));
    for sign in [-1.0, 1.0] {
        let (mut last, mut turn) = (seat(0.0).0, 0.0);
        for rank in 0..count / 2 {
            let share = if rank == 0 && count.is_multiple_of(2) { 0.55 } else { 1.0 };
            while (seat(turn).0 - last).length() < share * SPACING * radius {
                turn = Some(turn + sign * STEP).filter(|turn| turn.abs() <= WIDEST)?;
            }
            last = seat(turn).0;
            seats.insert(if sign < 0.0 { 0 } else { seats.len() }, seat(turn));
        }
    }
    Some(
        seats
            .into_iter()
            .map(|(at, normal)| circle(at - normal * radius, normal, radius))
            .collect(),
    )
}

/// Points round some loops, and among shapes round their labels where those would like to stand.
pub(super) fn hull(elements: &Elements, multiedge: Multiedge, curves: &[Curve]) -> Vec<Point> {
    let mut points = Vec::new();
    for (strand, curve) in multiedge.strands.iter().zip(curves) {
        points.extend(curve.chords(elements.unit / 14.0).map(|[from, _]| from));
        let label = elements.multiedges.labels.get(&strand.edge);
        if let Some(label) = label.filter(|_| elements.labels == Labels::Inside) {
            let tip = curve.along(0.5).0;
            let outward = (tip - curve.start()).unit();
            points.extend(Bounds::off(tip + outward * LABEL_GAP, outward, label.size).corners());
        }
    }
    points
}
