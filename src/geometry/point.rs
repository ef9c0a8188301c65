//! Arithmetic on points, which also serve as vectors and sizes.

use std::ops::{Add, Index, IndexMut, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(crate) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// The pair with `along` on an axis and `across` on the other.
pub(crate) fn on_axis<T>(axis: usize, along: T, across: T) -> [T; 2] {
    if axis == 0 { [along, across] } else { [across, along] }
}

impl Point {
    pub(crate) const ORIGIN: Self = point(0.0, 0.0);

    /// From its coordinate on each axis: 0 is x, and 1 is y.
    pub(crate) fn by_axis(coordinate: impl Fn(usize) -> f64) -> Self {
        point(coordinate(0), coordinate(1))
    }

    /// The point at `along` on an axis and `across` on the other.
    pub(crate) fn on_axis(axis: usize, along: f64, across: f64) -> Self {
        let [x, y] = on_axis(axis, along, across);
        point(x, y)
    }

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

    pub(crate) fn distance(self, other: Self) -> f64 {
        (self - other).length()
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

    /// With x and y exchanged.
    pub(crate) fn transposed(self) -> Self {
        point(self.y, self.x)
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

impl Index<usize> for Point {
    type Output = f64;

    fn index(&self, axis: usize) -> &f64 {
        if axis == 0 { &self.x } else { &self.y }
    }
}

impl IndexMut<usize> for Point {
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        if axis == 0 { &mut self.x } else { &mut self.y }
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
