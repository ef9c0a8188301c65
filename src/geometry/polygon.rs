//! Outlines round sets of points.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Point;
use super::curve::Curve;

/// In points; corners that are nearer than this count as one.
const LEAST_SIDE: f64 = 0.05;

/// The corners of a string that is drawn taut, clockwise, round a row of point sets: from `start`,
/// which it leaves no further left than `heading`, to the last point of the last set.
///
/// It is gift wrapping (Jarvis, 1973), but from a point of one set it sees only the sets up to
/// `horizon` of that set, so it can follow a row that bends all the way round. Each corner takes
/// time in proportion to the points in sight.
pub(crate) fn wrapped(
    sets: &[Vec<Point>],
    start: Point,
    mut heading: Point,
    horizon: impl Fn(usize) -> usize,
) -> Vec<Point> {
    let (mut corners, mut set) = (vec![start], 0);
    let end = sets.last().and_then(|last| last.last()).copied().unwrap_or(start);
    for _ in 0..sets.iter().map(Vec::len).sum() {
        let at = corners[corners.len() - 1];
        let in_sight = (set..=horizon(set).min(sets.len() - 1))
            .flat_map(|own| sets[own].iter().map(move |&to| (own, to)));
        let turns = in_sight.filter(|&(_, to)| (to - at).length() > LEAST_SIDE).map(|(own, to)| {
            let turn = libm::atan2(heading.cross(to - at), heading.dot(to - at));
            // Of points in one line the furthest comes first.
            ((turn + FRAC_PI_2 / 2.0).rem_euclid(TAU) - 1e-9 * (to - at).length(), own, to)
        });
        let Some((_, own, to)) = turns.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        corners.push(to);
        (set, heading) = (own, to - at);
        if (to - end).length() <= LEAST_SIDE {
            break;
        }
    }
    corners
}

/// The line that runs a distance outside a clockwise polygon, as one curve for each corner: an arc
/// round a convex one, and a short bend within a concave one.
pub(crate) fn padded(corners: &[Point], distance: f64) -> Vec<Curve> {
    let mut corners = corners.to_vec();
    corners.dedup_by(|a, b| (*a - *b).length() <= LEAST_SIDE);
    if corners.len() > 1 && (corners[0] - corners[corners.len() - 1]).length() <= LEAST_SIDE {
        corners.pop();
    }
    let count = corners.len();
    let round = |index: usize| {
        let [before, at, after] = [count - 1, 0, 1].map(|step| corners[(index + step) % count]);
        let [arriving, leaving] = [at - before, after - at].map(Point::unit);
        let turn = libm::atan2(arriving.cross(leaving), arriving.dot(leaving));
        let from = libm::atan2(arriving.y, arriving.x);
        match turn {
            _ if count == 1 => Curve::arc(at, distance, 0.0, TAU),
            // A turn right back may come out on either side.
            ..-3.0 | 0.0.. => Curve::arc(at, distance, from, from + turn.rem_euclid(TAU)),
            _ => {
                let mitre = Point::on_dial(from + turn / 2.0) * (distance / libm::cos(turn / 2.0));
                let reach = 0.3 * (at - before).length().min((after - at).length());
                let at = at + mitre;
                super::Cubic([at - arriving * reach, at, at, at + leaving * reach]).into()
            }
        }
    };
    (0..count).map(round).collect()
}

/// The part of a polygon that lies in a direction from a line through a point (Sutherland and
/// Hodgman, 1974).
pub(crate) fn clipped(corners: &[Point], through: Point, direction: Point) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let [a, b] = [from, to].map(|at| (at - through).dot(direction));
        kept.extend((a >= 0.0).then_some(from));
        kept.extend((a * b < 0.0).then(|| from.toward(to, a / (a - b))));
    }
    kept
}
