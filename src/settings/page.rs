//! The room that a figure has, and the size of its text there.

use std::str::FromStr;

use super::Length;
use crate::geometry::Point;
use crate::names::ValueError;
use crate::text_size;

/// The room that a figure has. A larger figure is shrunk to fit it, and its text with it.
/// The default is 800 by 1100 CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Page {
    /// In hundredths of a point.
    size: [u32; 2],
}

impl Page {
    /// From a width and a height in points (1/72 inch), each taken as one at least.
    pub fn new(width: f64, height: f64) -> Self {
        Self { size: [width, height].map(|side| (100.0 * side.max(1.0)).round() as u32) }
    }

    pub(crate) fn points(self) -> Point {
        Point::by_axis(|axis| f64::from(self.size[axis]) / 100.0)
    }

    /// The size in CSS pixels, on this page, of text of `em` points in a figure of a size.
    pub(crate) fn text_size(self, em: f64, figure: Point) -> f64 {
        text_size::pixels(em) * Self::shrink(self.points(), figure)
    }

    /// The factor, 1 at most, that makes a figure fit a page of a size.
    pub(crate) fn shrink(page: Point, figure: Point) -> f64 {
        (page.x / figure.x).min(page.y / figure.y).min(1.0)
    }
}

impl Default for Page {
    fn default() -> Self {
        Self::new(600.0, 825.0)
    }
}

/// `WxH`, with a unit after each length or after the last alone; without one, pixels.
impl FromStr for Page {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        const HINT: &str =
            "give a width and a height in cm, mm, in, pt or px, as in 16x22cm or 800x600px";
        let text = text.trim().to_ascii_lowercase().replace('×', "x");
        let unit = &text[text.trim_end_matches(char::is_alphabetic).len()..];
        let length = |side: &str| {
            let with_unit =
                || format!("{side}{}", if unit.is_empty() { "px" } else { unit }).parse();
            side.parse().or_else(|_| with_unit()).ok().map(Length::points)
        };
        // The `x` may also be that of `px`.
        let mut splits = text.match_indices('x').map(|(at, _)| (&text[..at], &text[at + 1..]));
        splits
            .find_map(|(width, height)| Some(Self::new(length(width)?, length(height)?)))
            .ok_or_else(|| ValueError(HINT.into()))
    }
}

/// A printed size of text that was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExactText {
    /// The usual size of the vertices' text in the drawing, and the factor from there to the page.
    pub(crate) em: f64,
    pub(crate) zoom: f64,
    /// In the drawing's points.
    pub(crate) page: Point,
    /// In centimetres, a page that is known to hold the figure, where this one does not.
    pub(crate) larger_page: Option<[f64; 2]>,
}

impl ExactText {
    /// The factor from the drawing's points to those of the page, for a figure of a size.
    pub(crate) fn scale(self, figure: Point) -> f64 {
        self.zoom * Page::shrink(self.page, figure)
    }
}
