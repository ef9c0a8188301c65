//! Arithmetic on points, which also serve as vectors and sizes.

use std::ops::{Add, Mul, Neg, Sub};

use crate::draw::scene::Point;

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
