//! The geometry of a host, in the form that is quickest for an inner loop.

use crate::problem::{Axis, Topology};
use crate::random::Random;

pub(super) trait Metric: Copy {
    type Point: Copy;
    fn point(self, slot: u32) -> Self::Point;
    fn slot(self, point: Self::Point) -> usize;
    fn distance(self, a: Self::Point, b: Self::Point) -> u32;
    /// A random point within a radius along each axis.
    fn near(self, point: Self::Point, radius: usize, random: &mut Random) -> Self::Point;
}

/// A host with `N` axes, whose points are positions, so that a distance takes no division. Unless
/// `WRAPS`, all the axes are paths.
#[derive(Clone, Copy)]
pub(super) struct Positions<const N: usize, const WRAPS: bool>(pub(super) [Axis; N]);

impl<const N: usize, const WRAPS: bool> Metric for Positions<N, WRAPS> {
    type Point = [u32; N];

    fn point(self, mut slot: u32) -> [u32; N] {
        let mut point = [0; N];
        for (at, axis) in point.iter_mut().zip(self.0).rev() {
            (*at, slot) = (slot % axis.size, slot / axis.size);
        }
        point
    }

    #[inline]
    fn slot(self, point: [u32; N]) -> usize {
        (0..N).fold(0, |slot, index| slot * self.0[index].size + point[index]) as usize
    }

    #[inline]
    fn distance(self, a: [u32; N], b: [u32; N]) -> u32 {
        let along = |index: usize| {
            if WRAPS {
                self.0[index].distance(a[index], b[index])
            } else {
                (a[index] as i32 - b[index] as i32).unsigned_abs()
            }
        };
        (0..N).map(along).sum()
    }

    #[inline]
    fn near(self, point: [u32; N], radius: usize, random: &mut Random) -> [u32; N] {
        let mut moved = point;
        for (at, axis) in moved.iter_mut().zip(self.0) {
            *at = if WRAPS { Axis::near } else { Axis::near_on_path }(
                axis,
                *at,
                radius as u32,
                random,
            );
        }
        moved
    }
}

/// Any host, whose points are its slots.
impl Metric for &Topology {
    type Point = u32;

    fn point(self, slot: u32) -> u32 {
        slot
    }

    fn slot(self, point: u32) -> usize {
        point as usize
    }

    #[inline]
    fn distance(self, a: u32, b: u32) -> u32 {
        Topology::distance(self, a, b)
    }

    #[inline]
    fn near(self, point: u32, radius: usize, random: &mut Random) -> u32 {
        Topology::near(self, point, radius, random)
    }
}
