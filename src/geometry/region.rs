//! The area that a shape or a label covers.

use super::bounds::Bounds;
use super::curve::{self, Curve};
use super::point::point;
use super::{Outline, Point};

/// How far a region's polygon, or the chords of a tested curve, may stray from the true line.
const TOLERANCE: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Region {
    Ellipse { centre: Point, radii: Point },
    Polygon(Vec<Point>),
}

impl Region {
    pub(crate) fn of(outline: &Outline) -> Self {
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                Self::Ellipse { centre, radii: point(radius_x, radius_y) }
            }
            Outline::Path(ref segments) => {
                let border = Curve(curve::pieces(segments).collect());
                Self::Polygon(border.chords(TOLERANCE).map(|[from, _]| from).collect())
            }
        }
    }

    pub(crate) fn moved(&self, by: Point) -> Self {
        match self {
            Self::Ellipse { centre, radii } => {
                Self::Ellipse { centre: *centre + by, radii: *radii }
            }
            Self::Polygon(corners) => Self::Polygon(corners.iter().map(|&at| at + by).collect()),
        }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        match self {
            Self::Ellipse { centre, radii } => Bounds::around(*centre, *radii * 2.0),
            Self::Polygon(corners) => Bounds::of_points(corners.iter().copied()),
        }
    }

    /// How far the region reaches from the origin in a direction of length 1.
    pub(crate) fn reach(&self, direction: Point) -> f64 {
        match self {
            Self::Ellipse { centre, radii } => {
                centre.dot(direction) + point(radii.x * direction.x, radii.y * direction.y).length()
            }
            Self::Polygon(corners) => {
                corners.iter().map(|at| at.dot(direction)).fold(f64::MIN, f64::max)
            }
        }
    }

    /// The point that reaches furthest in a direction; of a whole side, its middle.
    pub(crate) fn extreme(&self, direction: Point) -> Point {
        match self {
            Self::Ellipse { centre, radii } => {
                *centre + radii.scaled(radii.scaled(direction).unit())
            }
            Self::Polygon(corners) => {
                let least = self.reach(direction) - TOLERANCE;
                Bounds::of_points(corners.iter().copied().filter(|at| at.dot(direction) >= least))
                    .centre()
            }
        }
    }

    /// How far it is from a point within to the border, in a direction of length 1.
    pub(crate) fn exit(&self, from: Point, direction: Point) -> f64 {
        let (mut within, mut out) = (0.0, (self.reach(direction) - from.dot(direction)).max(0.0));
        for _ in 0..12 {
            let middle = (within + out) / 2.0;
            *(if self.contains(from + direction * middle) { &mut within } else { &mut out }) =
                middle;
        }
        within
    }

    /// The point of the border that is nearest to one outside.
    pub(crate) fn nearest(&self, to: Point) -> Point {
        let border = self.border();
        let feet = sides(&border).map(|side| foot(to, side));
        feet.min_by(|a, b| (*a - to).length().total_cmp(&(*b - to).length())).unwrap_or(to)
    }

    /// The corners of a clockwise polygon that holds the region tightly.
    pub(crate) fn border(&self) -> Vec<Point> {
        const SIDES: u8 = 24;
        match self {
            Self::Ellipse { centre, radii } => {
                let step = std::f64::consts::TAU / f64::from(SIDES);
                let radii = *radii * (1.0 / libm::cos(step / 2.0));
                (0..SIDES)
                    .map(|side| {
                        *centre + Point::on_dial(step * (f64::from(side) + 0.5)).scaled(radii)
                    })
                    .collect()
            }
            Self::Polygon(corners) => corners.clone(),
        }
    }

    pub(crate) fn contains(&self, at: Point) -> bool {
        match self {
            Self::Ellipse { centre, radii } => {
                let offset = in_radii(at - *centre, *radii);
                offset.dot(offset) < 1.0
            }
            Self::Polygon(corners) => {
                let passes = |&[a, b]: &[Point; 2]| {
                    (a.y > at.y) != (b.y > at.y) && ((b - a).cross(at - a) > 0.0) == (b.y > a.y)
                };
                sides(corners).filter(passes).count() % 2 == 1
            }
        }
    }

    /// Whether a straight step enters the region or comes within `margin` of it.
    pub(crate) fn meets_step(&self, step: [Point; 2], margin: f64) -> bool {
        match self {
            Self::Ellipse { centre, radii } => {
                let radii = *radii + point(margin, margin);
                distance(Point::ORIGIN, step.map(|at| in_radii(at - *centre, radii))) < 1.0
            }
            Self::Polygon(corners) => {
                let near = |side: [Point; 2]| {
                    crossing(side, step).is_some()
                        || distance(side[0], step) < margin
                        || step.iter().any(|&end| distance(end, side) < margin)
                };
                self.contains(step[0]) || sides(corners).any(near)
            }
        }
    }

    /// Whether a polygon overlaps the region or comes within `margin` of it.
    pub(crate) fn meets_polygon(&self, corners: &[Point], margin: f64) -> bool {
        let own = match self {
            Self::Ellipse { centre, .. } => Some(centre),
            Self::Polygon(corners) => corners.first(),
        };
        own.is_some_and(|&at| sides(corners).all(|[a, b]| (b - a).cross(at - a) > 0.0))
            || sides(corners).any(|side| self.meets_step(side, margin))
    }
}

fn in_radii(offset: Point, radii: Point) -> Point {
    point(offset.x / radii.x, offset.y / radii.y)
}

fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// The point of a straight step that is nearest to another.
fn foot(at: Point, [from, to]: [Point; 2]) -> Point {
    let step = to - from;
    from + step * ((at - from).dot(step) / step.dot(step).max(1e-18)).clamp(0.0, 1.0)
}

fn distance(at: Point, step: [Point; 2]) -> f64 {
    (foot(at, step) - at).length()
}

/// Where two straight steps cross. A point on a line counts as left of it, so that a path which
/// crosses exactly at one of its corners does so once.
pub(crate) fn crossing([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let turn = |from: Point, to: Point, at: Point| (to - from).cross(at - from);
    let differ = |one: f64, other: f64| (one < 0.0) != (other < 0.0);
    let (from, to) = (turn(c, d, a), turn(c, d, b));
    (differ(from, to) && differ(turn(a, b, c), turn(a, b, d)))
        .then(|| a.toward(b, from / (from - to)))
}
