//! Images in a document: where their pixels go, and their data.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::number::Spell;
use crate::geometry::{Bounds, Point, point};
use crate::scene::{Image, ImageKind};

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

/// The rectangle of an image's element in SVG, and its `transform` if it needs one.
pub(super) fn svg_place(image: &Image, bounds: Bounds) -> (Bounds, Option<String>) {
    let frame = Frame::upright(image, bounds);
    if frame.is_empty() || frame.across.x > 0.0 && frame.down.y > 0.0 {
        return (bounds, None);
    }
    let numbers = frame.matrix(frame.size()).map(|number| String::new().number(number).clone());
    (
        Bounds { min: Point::ORIGIN, max: frame.size() },
        Some(format!("matrix({})", numbers.join(" "))),
    )
}

/// As an image, an SVG runs no script and loads nothing.
pub(super) fn data_address(image: &Image) -> String {
    let kind = match image.kind {
        ImageKind::Png => "png",
        ImageKind::Jpeg => "jpeg",
        ImageKind::Svg => "svg+xml",
    };
    format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(&image.bytes))
}
