//! Where on a vertex an edge may end: anywhere that its outline faces the edge, or at a port.

use super::sizes::Port;
use super::vertex::Glyph;
use crate::geometry::{Bounds, Point, Region, Side, apart, on_axis, point};
use crate::resolve::edge;

/// In ems: how far an end keeps from the corner of a box or field, and how far the ends that share
/// a compass point may spread from it.
const CORNER_ROOM: f64 = 0.35;
const COMPASS_SPREAD: f64 = 1.0;
/// The same at a corner.
const CORNER_SPREAD: f64 = 0.1;
/// In ems. Even at the tip of a triangle, two ends must not run together.
const LEAST_REACH: f64 = 0.3;
/// An edge may end where the outline lies at least this share of the way out to its bounding box.
const LEAST_DEPTH: f64 = 0.72;

/// By axis, how far from the centre an edge may meet the outline.
pub(crate) fn reach(glyph: &Glyph, em: f64) -> Point {
    let half = glyph.size() * 0.5;
    Point::by_axis(|axis| {
        let [x, y] = on_axis(axis, 1.0, 0.0);
        let exits = [-1.0, 1.0].into_iter().flat_map(|depth| {
            let from = point(y, x) * (depth * LEAST_DEPTH * half[1 - axis]);
            [-1.0, 1.0].map(|sign| glyph.region.exit(from, point(x, y) * sign))
        });
        exits
            .fold(half[axis] - CORNER_ROOM * em, f64::min)
            .max((LEAST_REACH * em).min(half[axis] / 2.0))
    })
}

/// Whether its outline has a tip at the middle of each side of its box, and runs straight between them.
pub(crate) fn is_diamond(glyph: &Glyph) -> bool {
    let (half, Region::Polygon(corners)) = (glyph.size() * 0.5, &glyph.region) else {
        return false;
    };
    corners.iter().all(|at| (at.x.abs() / half.x + at.y.abs() / half.y - 1.0).abs() < 0.12)
}

/// Where an end of an edge belongs.
#[derive(Default)]
pub(crate) struct Attachment<'a> {
    pub(crate) port: Option<Port>,
    /// The middle of its field, from that of the vertex.
    pub(crate) centre: Point,
    /// The name of a port that is no field and no compass point, to be written beside the end.
    pub(crate) name: Option<&'a str>,
}

/// At a vertex of a name.
pub(crate) fn attachment<'a>(
    port: Option<&'a edge::Port>,
    vertex: &str,
    glyph: &Glyph,
    em: f64,
) -> Attachment<'a> {
    let Some(port) = port else { return Attachment::default() };
    let field = |name: &str| {
        glyph.fields.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|own| own.1)
    };
    let (name, direction) = if field(&port.whole).is_some() {
        (&*port.whole, [0; 2])
    } else {
        (&*port.field, port.direction)
    };
    let spans = |rect: Bounds| {
        [0, 1].map(|axis| {
            let [low, high] = rect.span(axis);
            let inset = (CORNER_ROOM * em).min((high - low) / 2.0);
            [low + inset, high - inset]
        })
    };
    let Some(field) = field(name) else {
        let reach =
            if direction.contains(&0) { reach(glyph, em) } else { corner(glyph, direction) };
        let port = (direction != [0; 2])
            .then(|| at_compass(direction, [reach.x, reach.y].map(|own| [-own, own]), em));
        return Attachment {
            port,
            centre: Point::ORIGIN,
            name: Some(name).filter(|&it| !it.is_empty() && it != vertex),
        };
    };
    let port = match direction {
        [0, 0] => on_open_sides(glyph, field, spans(field)),
        _ => at_compass(direction, spans(field), em),
    };
    Attachment { port: Some(port), centre: field.centre(), name: None }
}

/// By axis, how far from the centre the outline lies toward a corner of its box, less the width of a line.
fn corner(glyph: &Glyph, direction: [i32; 2]) -> Point {
    let way = glyph.size().scaled(point(direction[0].into(), direction[1].into())).unit();
    (way * glyph.region.exit(Point::ORIGIN, way)).abs() - point(1.0, 1.0)
}

/// The middle of a side, or the corner between two.
fn at_compass(direction: [i32; 2], spans: [[f64; 2]; 2], em: f64) -> Port {
    Port(Side::ALL.map(|side| {
        let [low, high] = spans[1 - side.axis()];
        let ems = if direction.contains(&0) { COMPASS_SPREAD } else { CORNER_SPREAD };
        let spread = (ems * em).min((high - low) / 2.0);
        let middle = match direction[1 - side.axis()] {
            0 => (low + high) / 2.0,
            ..0 => low + spread,
            _ => high - spread,
        };
        (direction[side.axis()] == side.sign()).then_some([middle - spread, middle + spread])
    }))
}

/// The sides that a field touches, with no text between. Beside a row of a table an edge points at
/// that row, unless another port lies between, and above or below a long table at no row at all.
fn on_open_sides(glyph: &Glyph, field: Bounds, spans: [[f64; 2]; 2]) -> Port {
    /// The share of a vertex's height under which a field is one of many rows.
    const ROW: f64 = 0.3;
    /// In points, the overlap that rounding may give two fields side by side.
    const TOUCHING: f64 = 0.01;
    let texts = Vec::from_iter(glyph.texts().map(|text| Bounds::of_points(text.corners())));
    let is_row = field.size().y < ROW * glyph.size().y;
    let doubt = |side: Side| {
        let (out, along) = (side.axis(), 1 - side.axis());
        let is_beyond =
            |text: &&Bounds| f64::from(side.sign()) * (text.centre()[out] - field[side]) > 0.0;
        let between = texts
            .iter()
            .filter(is_beyond)
            .filter(|text| apart(text.span(along), field.span(along)) < 0.0);
        let is_whole_side = field.size()[along] > 0.8 * glyph.size()[along];
        let is_parted = (glyph.region.bounds()[side] - field[side]).abs() > 0.3 * glyph.size()[out];
        let crossed = between.count() + usize::from(is_parted);
        let is_behind_port = glyph.fields.iter().any(|(_, other)| {
            let is_beside = apart(other.span(along), field.span(along)) < -TOUCHING;
            is_beside && is_beyond(&other) && apart(other.span(out), field.span(out)) > -TOUCHING
        });
        let unclear =
            if out == 0 && is_row { 0 } else { crossed + usize::from(is_whole_side && is_row) };
        (is_behind_port, unclear)
    };
    let least = Side::ALL.map(doubt).into_iter().min();
    Port(Side::ALL.map(|side| (Some(doubt(side)) == least).then_some(spans[1 - side.axis()])))
}
