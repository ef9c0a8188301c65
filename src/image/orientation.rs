//! Which way up a camera's picture is.

use exif::{In, Reader, Tag};
use img_parts::Bytes;

use crate::geometry::{Point, point};

/// The value of Exif's tag, from 1 to 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Orientation(u8);

impl Orientation {
    pub(super) const UPRIGHT: Self = Self(1);

    /// Faults in other tags are common, and do no harm.
    pub(super) fn of_exif(exif: Option<Bytes>) -> Self {
        let read = |exif: Bytes| {
            let tags = Reader::new().continue_on_error(true).read_raw(exif.into());
            let tags = tags.or_else(|error| error.distill_partial_result(drop)).ok()?;
            let value = tags.get_field(Tag::Orientation, In::PRIMARY)?.value.get_uint(0)?;
            (1..=8).contains(&value).then_some(Self(value as u8))
        };
        exif.and_then(read).unwrap_or(Self::UPRIGHT)
    }

    /// Exif data with this tag alone, unless there is no need of it.
    pub(super) fn exif(self) -> Option<Bytes> {
        let before = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0";
        (!self.is_upright()).then(|| [&before[..], &[self.0], &[0; 7]].concat().into())
    }

    pub(crate) fn is_upright(self) -> bool {
        self == Self::UPRIGHT
    }

    /// Whether the stored rows are the picture's columns.
    pub(crate) fn is_transposed(self) -> bool {
        self.0 >= 5
    }

    /// Where a point of the stored pixels is in the upright picture, both as a unit square.
    pub(crate) fn upright(self, Point { x, y }: Point) -> Point {
        let x = if matches!(self.0, 2 | 3 | 7 | 8) { 1.0 - x } else { x };
        let y = if matches!(self.0, 3 | 4 | 6 | 7) { 1.0 - y } else { y };
        if self.is_transposed() { point(y, x) } else { point(x, y) }
    }
}
