//! Closed and open paths, as writers take them.

use super::{Bounds, Point, curve, point};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outline {
    Ellipse { centre: Point, radius_x: f64, radius_y: f64 },
    Path(Vec<Segment>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    /// Two control points and the end.
    Cubic(Point, Point, Point),
    Close,
}

impl Segment {
    pub(crate) fn map(self, f: impl Fn(Point) -> Point) -> Self {
        match self {
            Self::Move(to) => Self::Move(f(to)),
            Self::Line(to) => Self::Line(f(to)),
            Self::Cubic(first, second, to) => Self::Cubic(f(first), f(second), f(to)),
            Self::Close => Self::Close,
        }
    }
}

impl Outline {
    pub(crate) fn circle(centre: Point, radius: f64) -> Self {
        Self::Ellipse { centre, radius_x: radius, radius_y: radius }
    }

    pub(crate) fn polyline(points: impl IntoIterator<Item = Point>) -> Self {
        Self::Path(joined(points).collect())
    }

    pub(crate) fn polygon(corners: impl IntoIterator<Item = Point>) -> Self {
        Self::Path(joined(corners).chain([Segment::Close]).collect())
    }

    pub(crate) fn bounds(&self) -> Bounds {
        match *self {
            Self::Ellipse { centre, radius_x, radius_y } => {
                Bounds::around(centre, point(radius_x, radius_y) * 2.0)
            }
            Self::Path(ref segments) => {
                curve::pieces(segments).fold(Bounds::EMPTY, |all, piece| all.union(piece.bounds()))
            }
        }
    }

    pub(crate) fn translate(&mut self, by: Point) {
        match self {
            Self::Ellipse { centre, .. } => *centre = *centre + by,
            Self::Path(segments) => segments.iter_mut().for_each(|s| *s = s.map(|at| at + by)),
        }
    }
}

fn joined(points: impl IntoIterator<Item = Point>) -> impl Iterator<Item = Segment> {
    let segment = |(index, at)| if index == 0 { Segment::Move(at) } else { Segment::Line(at) };
    points.into_iter().enumerate().map(segment)
}
