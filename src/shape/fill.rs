//! Fills of several colours: gradients, stripes and wedges.
//!
//! Each is a row of plain polygons cut from the outline, so every format shows the same.

use std::f64::consts::TAU;

use crate::geometry::{Bounds, Outline, Point, Region, clipped, point};
use crate::scene::{Mark, Paint};

/// The number of shades in a gradient.
const SHADES: u8 = 40;

/// How the colours of a list are spread over an area.
#[derive(Clone, Copy)]
pub(crate) enum Spread {
    /// A gradient at an angle in degrees, counter-clockwise from the right.
    Linear(f64),
    Radial,
    Striped,
    Wedged,
}

/// The colours of a list, each with its share if it has one.
pub(crate) type Colours = Vec<(Paint, Option<f64>)>;

#[derive(Clone)]
pub(crate) struct Fill {
    /// The first colour.
    pub(crate) paint: Paint,
    /// Empty unless there are several.
    pub(crate) colours: Colours,
    pub(crate) spread: Spread,
}

/// A figure that is filled with a fill's first colour, then its further colours, and its line again.
pub(crate) fn filled(figure: Mark, fill: Option<&Fill>) -> Vec<Mark> {
    let further = fill.map(|fill| further(&figure, &fill.colours, fill.spread));
    std::iter::once(figure).chain(further.into_iter().flatten()).collect()
}

fn further(figure: &Mark, colours: &[(Paint, Option<f64>)], spread: Spread) -> Vec<Mark> {
    let (Mark::Figure { outline, stroke, .. }, [first, second, ..]) = (figure, colours) else {
        return Vec::new();
    };
    let (corners, bounds) = (border(outline), outline.bounds());
    let is_sharp = first.1.or(second.1).is_some();
    let shade = |step: u8| {
        let share = |offset: f64| (f64::from(step) + offset) / f64::from(SHADES);
        (first.0.toward(second.0, share(0.5)), [share(0.0), share(1.0)])
    };
    let parts = match spread {
        Spread::Striped | Spread::Wedged => shares(colours),
        _ if is_sharp => shares(&colours[..2]),
        _ => (0..SHADES).map(shade).collect(),
    };
    let (centre, is_opaque) = (bounds.centre(), colours.iter().all(|it| it.0.colour[3] == u8::MAX));
    let band = |along: Point, [from, to]: [f64; 2]| {
        let region = Region::Polygon(corners.clone());
        let (low, high) = (-region.reach(-along), region.reach(along));
        let rest = clipped(&corners, along * (low + from * (high - low)), along);
        // An opaque band runs on under the next, or a seam would show between them.
        if is_opaque { rest } else { clipped(&rest, along * (low + to * (high - low)), -along) }
    };
    let polygons = |(paint, [from, to]): (Paint, [f64; 2])| {
        let polygons = match spread {
            Spread::Linear(angle) => {
                vec![band(point(1.0, 0.0).rotated(-angle.to_radians()), [from, to])]
            }
            Spread::Striped => vec![band(point(1.0, 0.0), [from, to])],
            Spread::Radial => vec![corners.iter().map(|&at| centre.toward(at, to)).collect()],
            Spread::Wedged => {
                // Two halves, each of less than half a turn, which overlap a little.
                let middle = (from + to) / 2.0;
                let spoke = |share: f64| {
                    point(1.0, 0.0).rotated(-TAU * share).scaled(bounds.size()).turned()
                };
                let wedge = |a, b| clipped(&clipped(&corners, centre, -spoke(a)), centre, spoke(b));
                vec![wedge(from, middle + (to - from) / 200.0), wedge(middle, to)]
            }
        };
        let polygons = polygons.into_iter().filter(|polygon| polygon.len() > 2);
        polygons.map(move |it| Mark::Figure {
            outline: Outline::polygon(it),
            fill: Some(paint),
            stroke: None,
        })
    };
    let mut marks: Vec<Mark> = parts.into_iter().flat_map(polygons).collect();
    if matches!(spread, Spread::Radial) {
        marks.reverse();
    }
    marks.extend(stroke.map(|_| Mark::Figure {
        outline: outline.clone(),
        fill: None,
        stroke: *stroke,
    }));
    marks
}

/// Each colour with the part of 0 to 1 that it takes. Those without a share divide what is left.
pub(crate) fn shares(colours: &[(Paint, Option<f64>)]) -> Vec<(Paint, [f64; 2])> {
    let given: f64 = colours.iter().filter_map(|it| it.1).sum();
    let usual =
        (1.0 - given).max(0.0) / colours.iter().filter(|it| it.1.is_none()).count().max(1) as f64;
    let mut to = 0.0_f64;
    let part = |(index, &(paint, share)): (usize, &(Paint, Option<f64>))| {
        let end =
            if index + 1 == colours.len() { 1.0 } else { (to + share.unwrap_or(usual)).min(1.0) };
        (paint, [std::mem::replace(&mut to, end), end])
    };
    colours.iter().enumerate().map(part).filter(|(_, [from, to])| from < to).collect()
}

/// The corners of a polygon that follows an outline closely.
fn border(outline: &Outline) -> Vec<Point> {
    const SIDES: u8 = 48;
    match outline {
        Outline::Ellipse { .. } => {
            let Bounds { min, max } = outline.bounds();
            let spoke = |side: u8| Point::on_dial(TAU * f64::from(side) / f64::from(SIDES));
            (0..SIDES).map(|side| (min + max + spoke(side).scaled(max - min)) * 0.5).collect()
        }
        Outline::Path(_) => Region::of(outline).border(),
    }
}
