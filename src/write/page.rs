//! The size of the page, and where marks lie on it.

use std::borrow::Cow;
use std::f64::consts::TAU;

use crate::Warning;
use crate::geometry::curve::{Curve, pieces};
use crate::geometry::{Outline, Point, point};
use crate::scene::{Mark, Scene, Text};

pub(super) const POINTS_AN_INCH: f64 = 72.0;
/// How far from an edge's line a click still hits it, in points.
pub(super) const EDGE_REACH: f64 = 3.0;
/// 200 inches: Acrobat's largest page, and within TeX's largest length.
const LONGEST_PAGE: f64 = 14_400.0;
/// How far a polyline may stray from its curve, in points.
const TOLERANCE: f64 = 0.3;

/// The scene's scale, lowered with a warning if the page would be too long for PDF or TeX.
pub(super) fn page_scale(scene: &Scene, warnings: &mut Vec<Warning>) -> f64 {
    let longest = scene.width.max(scene.height);
    if longest * scene.scale <= LONGEST_PAGE {
        return scene.scale;
    }
    let message = "the figure was shrunk to the largest page, 200 inches";
    warnings.push(Warning::hinted(message, "{width} sets a size"));
    LONGEST_PAGE / longest
}

/// Every mark in painting order, each text followed by its underlines and the like.
pub(super) fn painted(marks: &[Mark]) -> impl Iterator<Item = Cow<'_, Mark>> {
    marks.iter().flat_map(|mark| {
        let lines = mark.text().into_iter().flat_map(Text::lines).map(Cow::Owned);
        std::iter::once(Cow::Borrowed(mark)).chain(lines)
    })
}

/// An ellipse as four cubic pieces.
pub(super) fn ellipse(centre: Point, radius_x: f64, radius_y: f64) -> Curve {
    let mut curve = Curve::arc(Point::ORIGIN, 1.0, 0.0, TAU);
    for piece in &mut curve.0 {
        piece.0 = piece.0.map(|at| centre + point(at.x * radius_x, at.y * radius_y));
    }
    curve
}

/// A mark as a polyline: its outline, or the box of its text.
pub(super) fn polyline(mark: &Mark) -> Vec<Point> {
    let curve = match mark {
        Mark::Text(text) => return text.corners().to_vec(),
        Mark::Area(bounds, _) => return bounds.corners().to_vec(),
        Mark::Figure { outline: Outline::Path(segments), .. } => Curve(pieces(segments).collect()),
        &Mark::Figure { outline: Outline::Ellipse { centre, radius_x, radius_y }, .. } => {
            ellipse(centre, radius_x, radius_y)
        }
    };
    let start = curve.0.first().map(|piece| piece.start());
    start.into_iter().chain(curve.chords(TOLERANCE).map(|[_, to]| to)).collect()
}
