//! Curves that find their way round the vertices between two others.

use super::multiedge::{Fan, Multiedge};
use super::sketch::Sketch;
use super::{Elements, MOST_RETRIED};
use crate::geometry::{Bounds, Cubic, Curve, Point, point};

/// The angles in radians at which a bow may leave the straight line, least first.
const BOWS: [f64; 10] = [0.07, 0.14, 0.21, 0.28, 0.36, 0.44, 0.52, 0.62, 0.74, 0.88];
/// A bow that strays further than this from its line, in units of the elements, is a last resort.
const DEEPEST_BOW: f64 = 5.0;
/// An edge that may not be straight bows by this much, so that what it would hide shows.
const LEAST_FORCED_BOW: f64 = 0.4;
/// How often a weave takes in the vertices that it has run into.
const WEAVINGS: usize = 4;

/// Vertices at any centres, with all the edges laid. One that finds no way round the vertices goes straight.
pub(super) fn sketch<'a>(elements: &'a Elements, centres: Vec<Point>) -> Sketch<'a> {
    let middle = Bounds::of_points(centres.iter().copied()).centre();
    let outward = centres.iter().map(|&at| (at - middle).unit()).collect();
    let mut sketch = Sketch::new(elements, centres, outward);
    let routed = elements.is_labelled() && elements.multiedges.edge_count() <= MOST_RETRIED;
    for multiedge in elements.multiedges.links() {
        let found = routed.then(|| find(&sketch, multiedge, 1.0, true)).flatten();
        let straight = || {
            sketch.fan(multiedge, multiedge.ends.map(|end| sketch.centres[end as usize])).bowed(0.0)
        };
        let curves = found.unwrap_or_else(straight);
        sketch.lay(multiedge, curves);
    }
    sketch.turn_loops();
    sketch.lay_loops();
    sketch
}

/// The simplest clear curves for a multiedge: straight if `straight` allows, a bow, or a weave. Where
/// both sides are as good it takes `side`: 1 is clockwise of the way from its first end.
pub(super) fn find(
    sketch: &Sketch,
    multiedge: Multiedge,
    side: f64,
    straight: bool,
) -> Option<Vec<Curve>> {
    let fan = sketch.fan(multiedge, multiedge.ends.map(|end| sketch.centres[end as usize]));
    along(sketch, multiedge, fan, side, straight)
}

/// As [`find`], between the ends of a fan.
pub(super) fn along(
    sketch: &Sketch,
    multiedge: Multiedge,
    fan: Fan,
    side: f64,
    straight: bool,
) -> Option<Vec<Curve>> {
    let length = (fan.to - fan.from).length();
    let is_deep = |angle: f64| length * angle / 4.0 > DEEPEST_BOW * sketch.elements.unit;
    let bowed = |deep: bool, margin: f64| {
        let bows = BOWS
            .into_iter()
            .filter(|&angle| is_deep(angle) == deep && (straight || angle >= LEAST_FORCED_BOW));
        let level = !deep && (straight || fan.count.is_multiple_of(2));
        let angles = level
            .then_some(0.0)
            .into_iter()
            .chain(bows.flat_map(|angle| [angle * side, -angle * side]));
        angles
            .map(|angle| fan.bowed(angle))
            .find(|curves| sketch.is_clear(multiedge, curves, margin))
    };
    let woven = || (0..fan.count).map(|rank| weave(sketch, multiedge, fan, rank, side)).collect();
    let margin = sketch.clearance();
    bowed(false, margin)
        .or_else(|| bowed(false, margin / 2.0))
        .or_else(woven)
        .or_else(|| bowed(true, margin))
}

/// A curve that keeps to the straight line but for a swerve round each vertex that is in the way.
fn weave(sketch: &Sketch, multiedge: Multiedge, fan: Fan, rank: usize, side: f64) -> Option<Curve> {
    let along = (fan.to - fan.from).unit();
    let (across, length) = (along.turned(), (fan.to - fan.from).length());
    let local = |at: Point| point((at - fan.from).dot(along), (at - fan.from).dot(across));
    // Parallel edges take turns at the two sides, each pair further out.
    let side = if rank.is_multiple_of(2) { side } else { -side };
    let lane = 3.0 * rank as f64 / fan.count as f64;
    let mut passed: Vec<u32> = Vec::new();
    for _ in 0..WEAVINGS {
        // Edges along one line keep apart, since the longer swerves wider.
        let margin = sketch.clearance() * (1.3 + lane + 0.4 * (passed.len() % 6) as f64);
        let swerve = |&vertex: &u32| {
            let centre = sketch.centres[vertex as usize];
            let offset = local(centre).y;
            let away = across * if offset.abs() < 1e-3 * margin { side } else { -offset.signum() };
            local(centre + away * (sketch.region(vertex).reach(away) - centre.dot(away) + margin))
        };
        let mut waypoints: Vec<Point> =
            passed.iter().map(swerve).filter(|at| 0.0 < at.x && at.x < length).collect();
        waypoints.extend([Point::ORIGIN, point(length, 0.0)]);
        waypoints.sort_by(|a, b| a.x.total_cmp(&b.x));
        let curve = smooth(&waypoints, |at| fan.from + along * at.x + across * at.y);
        let known = passed.len();
        passed.extend(
            sketch
                .vertex_index
                .along(&curve, sketch.clearance() / 2.0)
                .filter(|hit| !multiedge.ends.contains(hit)),
        );
        if passed.len() == known {
            return (known > 0 || rank == 0).then_some(curve);
        }
        passed.sort_unstable();
        passed.dedup();
        if passed.len() == known {
            break;
        }
    }
    None
}

/// A smooth curve through points of rising x. It runs level through all but the first and last.
fn smooth(points: &[Point], place: impl Fn(Point) -> Point) -> Curve {
    let last = points.len() - 2;
    let piece = |(index, pair): (usize, &[Point])| {
        let (from, to) = (pair[0], pair[1]);
        let step = (to - from) * 0.4;
        let handle = |is_end: bool| {
            if is_end { point(0.6 * step.x, 1.5 * step.y) } else { point(step.x, 0.0) }
        };
        Cubic([from, from + handle(index == 0), to - handle(index == last), to].map(&place))
    };
    Curve(points.windows(2).enumerate().map(piece).collect())
}
