//! Upright rectangles.

use std::ops::{Index, IndexMut};

use super::{Point, Side, point};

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

    /// One of a size that touches a line through `foot`, on the side of a direction of length 1.
    pub(crate) fn off(foot: Point, direction: Point, size: Point) -> Self {
        // Sliding along the line brings its nearest corner, not its middle, to the foot.
        let slide = size.scaled(point(direction.x.clamp(-0.5, 0.5), direction.y.clamp(-0.5, 0.5)));
        let lack = size.dot(direction.abs()) / 2.0 - slide.dot(direction);
        Self::around(foot + slide + direction * lack, size)
    }

    pub(crate) fn of_points(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |all, at| all.union(Self { min: at, max: at }))
    }

    /// From its interval on each axis.
    pub(crate) fn of_spans([x, y]: [[f64; 2]; 2]) -> Self {
        Self { min: point(x[0], y[0]), max: point(x[1], y[1]) }
    }

    /// Its least and greatest coordinate on an axis.
    pub(crate) fn span(self, axis: usize) -> [f64; 2] {
        [self.min[axis], self.max[axis]]
    }

    pub(crate) fn contains(self, at: Point) -> bool {
        self.meets(Self { min: at, max: at })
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

    /// Whether a straight step has a point within it.
    pub(crate) fn meets_step(self, [from, to]: [Point; 2]) -> bool {
        let (step, size) = (to - from, self.size());
        Self::of_points([from, to]).meets(self)
            && 2.0 * step.cross(self.centre() - from).abs() <= step.abs().dot(size.transposed())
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

/// The coordinate of a side.
impl Index<Side> for Bounds {
    type Output = f64;

    fn index(&self, side: Side) -> &f64 {
        &[&self.min, &self.max][side.end()][side.axis()]
    }
}

impl IndexMut<Side> for Bounds {
    fn index_mut(&mut self, side: Side) -> &mut f64 {
        &mut (if side.end() == 0 { &mut self.min } else { &mut self.max })[side.axis()]
    }
}

/// The room between two intervals; negative if they overlap.
pub(crate) fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[1]).max(b[0] - a[1])
}
