//! Images in a document: where their pixels go, and how often each is shown.

use std::collections::BTreeMap;

use crate::geometry::{Bounds, Point, point};
use crate::scene::{Area, Image, Mark, Scene};

/// The resolution of an image that becomes pixels in a vector format: 432 pixels an inch.
#[cfg(any(feature = "png", feature = "pdf"))]
pub(super) const PIXELS_A_POINT: f64 = 6.0;
pub(super) const DAMAGED: &str = "an image is damaged or cannot be decoded, and was left out";

/// The place of an image's pixels as they are stored. A photograph is turned by its frame, and so
/// need not be encoded again.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The corner where the first row starts.
    pub(super) origin: Point,
    /// From there along the first row, and along the first column.
    pub(super) across: Point,
    pub(super) down: Point,
}

impl Frame {
    /// That in which an image fills a rectangle and stands upright.
    pub(super) fn upright(image: &Image, bounds: Bounds) -> Self {
        Self::of_corners([point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0)].map(|corner| {
            let (share, size) = (image.orientation.upright(corner), bounds.size());
            bounds.min + point(share.x * size.x, share.y * size.y)
        }))
    }

    /// From the starts of the first row and column, and the ends of that row and of that column.
    pub(super) fn of_corners([origin, right, below]: [Point; 3]) -> Self {
        Self { origin, across: right - origin, down: below - origin }
    }

    /// The lengths of a row and of a column.
    pub(super) fn size(self) -> Point {
        point(self.across.length(), self.down.length())
    }

    pub(super) fn is_empty(self) -> bool {
        self.size().x * self.size().y == 0.0
    }

    /// The affine map onto the frame from a rectangle of a size at the origin.
    pub(super) fn matrix(self, from: Point) -> [f64; 6] {
        let (across, down) = (self.across * from.x.recip(), self.down * from.y.recip());
        [across.x, across.y, down.x, down.y, self.origin.x, self.origin.y]
    }
}

/// By the address of an image's bytes: the number of its places, and a frame's size that covers each.
pub(super) struct Uses(BTreeMap<*const u8, (usize, Point)>);

impl Uses {
    pub(super) fn of(scene: &Scene) -> Self {
        let mut uses = BTreeMap::new();
        for mark in scene.groups.iter().flat_map(|group| &group.marks) {
            if let Mark::Area(bounds, Area::Image(image)) = mark {
                let (count, size) = uses.entry(image.bytes.as_ptr()).or_insert((0, Point::ORIGIN));
                (*count, *size) = (*count + 1, size.max(Frame::upright(image, *bounds).size()));
            }
        }
        Self(uses)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn count(&self, image: &Image) -> usize {
        self.0.get(&image.bytes.as_ptr()).map_or(0, |&(count, _)| count)
    }

    #[cfg(feature = "pdf")]
    pub(super) fn largest(&self, image: &Image) -> Point {
        self.0.get(&image.bytes.as_ptr()).map_or(Point::ORIGIN, |&(_, size)| size)
    }
}
