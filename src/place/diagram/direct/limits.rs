//! How far left and right a line may be at each y, among the things that it passes.

use crate::geometry::{Point, point};

/// In ems, how far a line keeps above and below a vertex.
pub(super) const OVER_VERTEX: f64 = 0.4;
/// The most that a gap widens across the flow because its lines slant.
const MOST_SLANT: f64 = 2.0;
/// In ems. Two lines from one vertex have parted in full this far from it.
const PARTING: f64 = 6.0;
/// A line takes at most this share of its corridor's width as ease, and in full from this many ems past
/// its ends.
const EASE_SHARE: f64 = 0.4;
const EASING: f64 = 4.0;

/// The least and the greatest x that a line may have, and those within which it would rather stay.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) hard: [f64; 2],
    pub(super) easy: [f64; 2],
}

impl Limits {
    pub(super) const NONE: Self = Self { hard: [f64::MIN, f64::MAX], easy: [f64::MIN, f64::MAX] };
}

/// What an edge keeps left or right of.
pub(super) struct Obstacle<'a> {
    /// 0 if it is on the left.
    pub(super) side: usize,
    /// The values of y at which it counts.
    pub(super) span: [f64; 2],
    /// The distance to keep.
    pub(super) gap: f64,
    /// And the further one where there is room.
    pub(super) ease: f64,
    pub(super) shape: Shape<'a>,
}

pub(super) enum Shape<'a> {
    /// A straight side at this x.
    Upright(f64),
    /// An outline round a centre.
    Outline(&'a [Point], Point),
    /// A line. For each end that it shares with the edge, the y and how far apart the two are there.
    Line(&'a [Point], [Option<[f64; 2]>; 2]),
}

pub(super) struct Corridor<'a> {
    pub(super) obstacles: &'a [Obstacle<'a>],
    /// The y of the line's ends.
    pub(super) ends: [f64; 2],
    pub(super) frame: [f64; 2],
    pub(super) em: f64,
}

impl Corridor<'_> {
    /// At a y. If lines hem it in, they give way first.
    pub(super) fn limits(&self, y: f64) -> Limits {
        let (mut solid, mut lines) = ([f64::MIN, f64::MAX], [f64::MIN, f64::MAX]);
        let mut easy = solid;
        for obstacle in self.obstacles.iter().filter(|it| it.span[0] <= y && y <= it.span[1]) {
            let all =
                if matches!(obstacle.shape, Shape::Line(..)) { &mut lines } else { &mut solid };
            let (side, limit) = (obstacle.side, obstacle.limit(y, self.em));
            let inner = [f64::max, f64::min][side];
            all[side] = inner(all[side], limit);
            easy[side] = inner(easy[side], limit + (1.0 - 2.0 * side as f64) * obstacle.ease);
        }
        let in_order =
            |[low, high]: [f64; 2]| if low > high { [(low + high) / 2.0; 2] } else { [low, high] };
        let [low, high] = in_order(solid);
        let [low, high] = in_order(lines).map(|x| x.max(low).min(high));
        let width = (high.min(self.frame[1]) - low.max(self.frame[0])).max(0.0);
        let from_ends =
            ((y - self.ends[0]).min(self.ends[1] - y) / (EASING * self.em)).clamp(0.0, 1.0);
        let ease = |wanted: f64| wanted.clamp(0.0, EASE_SHARE * width) * from_ends;
        Limits { hard: [low, high], easy: [low + ease(easy[0] - low), high - ease(high - easy[1])] }
    }
}

impl Obstacle<'_> {
    pub(super) fn limit(&self, y: f64, em: f64) -> f64 {
        let sign = 1.0 - 2.0 * self.side as f64;
        match self.shape {
            Shape::Upright(x) => x + sign * self.gap,
            Shape::Outline(outline, centre) => {
                let band = [-1.0, 1.0].map(|way| y - centre.y + way * OVER_VERTEX * em);
                let sides = outline.iter().zip(outline.iter().cycle().skip(1));
                let reach =
                    sides.filter(|(a, b)| a.y.min(b.y) <= band[1] && band[0] <= a.y.max(b.y));
                let within = reach.flat_map(|(a, b)| {
                    let at = |y: f64| a.toward(*b, ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0)).x;
                    if a.y == b.y { [a.x, b.x] } else { band.map(at) }
                });
                centre.x + sign * (within.map(|x| sign * x).fold(f64::MIN, f64::max) + self.gap)
            }
            Shape::Line(points, shared) => {
                let [before, x, after] = [-1.0, 0.0, 1.0].map(|step| x_at(points, y + step));
                let slant = point((after - before) / 2.0, 1.0).length().min(MOST_SLANT);
                let gap = self.gap * slant;
                let parted = shared
                    .iter()
                    .flatten()
                    .map(|&[end, apart]| apart + gap * (y - end).abs() / (PARTING * em));
                x + sign * parted.fold(gap, f64::min)
            }
        }
    }
}

/// On a line whose y rises.
pub(super) fn x_at(points: &[Point], y: f64) -> f64 {
    let next = points.partition_point(|at| at.y < y).clamp(1, points.len() - 1);
    let [from, to] = [points[next - 1], points[next]];
    from.toward(to, ((y - from.y) / (to.y - from.y).max(1e-9)).clamp(0.0, 1.0)).x
}
