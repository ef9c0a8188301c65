//! Arithmetic on points and rectangles, and the extent and translation of marks.

use std::ops::{Add, Mul, Neg, Sub};

use super::curve;
use super::font;
use super::scene::{Anchor, Group, Mark, Outline, Point, Segment, Text};

pub(crate) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) const ORIGIN: Self = point(0.0, 0.0);

    /// The unit vector at an angle in radians, clockwise from straight up.
    pub(crate) fn on_dial(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        point(sin, -cos)
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` lies clockwise of this vector on the page.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// This direction at length 1; to the right if there is none.
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-12 { self * (1.0 / length) } else { point(1.0, 0.0) }
    }

    /// A quarter turn clockwise on the page.
    pub(crate) fn turned(self) -> Self {
        point(-self.y, self.x)
    }

    /// Rotated clockwise on the page, in radians.
    pub(crate) fn rotated(self, angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        self * cos + self.turned() * sin
    }

    /// With each coordinate multiplied by the other's.
    pub(crate) fn scaled(self, by: Self) -> Self {
        point(self.x * by.x, self.y * by.y)
    }

    pub(crate) fn abs(self) -> Self {
        point(self.x.abs(), self.y.abs())
    }

    /// The larger of each coordinate.
    pub(crate) fn max(self, other: Self) -> Self {
        point(self.x.max(other.x), self.y.max(other.y))
    }

    pub(crate) fn toward(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Bounds {
    /// Holds nothing, and adds nothing to a union.
    pub(crate) const EMPTY: Self = Self {
        min: point(f64::INFINITY, f64::INFINITY),
        max: point(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// `size` holds the width and the height.
    pub(crate) fn around(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub(crate) fn of_points(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |all, at| all.union(Self { min: at, max: at }))
    }

    pub(crate) fn of_marks(marks: &[Mark]) -> Self {
        marks.iter().fold(Self::EMPTY, |all, mark| all.union(mark.bounds()))
    }

    /// The extent of the groups; a point at the origin if they hold nothing.
    pub(crate) fn of_groups(groups: &[Group]) -> Self {
        let all = groups.iter().fold(Self::EMPTY, |all, g| all.union(Self::of_marks(&g.marks)));
        if all.min.x <= all.max.x { all } else { Self::around(Point::ORIGIN, Point::ORIGIN) }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// The width and the height.
    pub(crate) fn size(self) -> Point {
        self.max - self.min
    }

    pub(crate) fn centre(self) -> Point {
        self.min.toward(self.max, 0.5)
    }

    /// Clockwise from the top left.
    pub(crate) fn corners(self) -> [Point; 4] {
        [self.min, point(self.max.x, self.min.y), self.max, point(self.min.x, self.max.y)]
    }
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

impl Text {
    /// The corners of the line's box, from the ascenders to the descenders.
    pub(crate) fn corners(&self) -> [Point; 4] {
        let left = match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -self.width / 2.0,
            Anchor::End => -self.width,
        };
        let upright = Bounds {
            min: point(left, -font::ASCENT * self.font.size),
            max: point(left + self.width, font::DESCENT * self.font.size),
        };
        upright.corners().map(|corner| self.at + corner.rotated(self.angle.to_radians()))
    }
}

impl Mark {
    pub(crate) fn text(&self) -> Option<&Text> {
        match self {
            Self::Text(text) => Some(text),
            Self::Figure { .. } => None,
        }
    }

    /// The extent of the ink, or of the outline if that is not painted.
    pub(crate) fn bounds(&self) -> Bounds {
        match self {
            Self::Figure { outline, stroke, .. } => {
                outline.bounds().grown(stroke.map_or(0.0, |stroke| stroke.width / 2.0))
            }
            Self::Text(text) => Bounds::of_points(text.corners()),
        }
    }

    pub(crate) fn translate(&mut self, by: Point) {
        match self {
            Self::Figure { outline, .. } => outline.translate(by),
            Self::Text(text) => text.at = text.at + by,
        }
    }
}

/// Moves every mark of the groups.
pub(crate) fn translate(groups: &mut [Group], by: Point) {
    groups.iter_mut().flat_map(|group| &mut group.marks).for_each(|mark| mark.translate(by));
}
