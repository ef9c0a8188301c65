//! A length on the page.

use std::str::FromStr;

/// The points in one of each unit.
const UNITS: [(&str, f64); 5] =
    [("cm", 72.0 / 2.54), ("mm", 72.0 / 25.4), ("in", 72.0), ("pt", 1.0), ("px", 0.75)];

/// From a point to ten metres.
const POINTS: std::ops::RangeInclusive<f64> = 1.0..=28_350.0;

/// A length such as `12cm`, in `cm`, `mm`, `in`, `pt` (1/72 inch) or `px` (1/96 inch).
///
/// ```
/// let width: glpdraw::settings::Length = "2in".parse()?;
/// assert_eq!(width.points(), 144.0);
/// # Ok::<(), glpdraw::settings::LengthError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length(f64);

/// Text that is not a [`Length`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "`{0}` is not a length from 1pt to 1000cm; give a number and one of the units cm, mm, in, pt \
     and px, as in 12cm"
)]
pub struct LengthError(String);

impl Length {
    /// The length in points.
    pub fn points(self) -> f64 {
        self.0
    }
}

impl FromStr for Length {
    type Err = LengthError;

    fn from_str(text: &str) -> Result<Self, LengthError> {
        points(text)
            .filter(|points| POINTS.contains(points))
            .map(Self)
            .ok_or_else(|| LengthError(text.into()))
    }
}

/// A number with its unit, in points.
pub(crate) fn points(text: &str) -> Option<f64> {
    let lower = text.trim().to_ascii_lowercase();
    UNITS.iter().find_map(|&(unit, points)| {
        Some(lower.strip_suffix(unit)?.trim_end().parse::<f64>().ok()? * points)
    })
}
