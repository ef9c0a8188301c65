//! Where on a vertex an edge may end: anywhere that its outline faces the edge, or at a port.

use crate::diagram::sizes::Port;
use crate::draw::vertex::Glyph;
use crate::geometry::{Bounds, Point, Side, apart, on_axis, point};

/// In ems: how far an end keeps from the corner of a box or field, and how far the ends that share
/// a compass point may spread from it.
const CORNER_ROOM: f64 = 0.35;
const COMPASS_SPREAD: f64 = 1.0;
/// In ems. Even at the tip of a triangle, two ends must not run together.
const LEAST_REACH: f64 = 0.3;
/// An edge may end where the outline lies at least this share of the way out to its bounding box.
const LEAST_DEPTH: f64 = 0.72;

/// Each compass point, and its direction on the two axes.
const COMPASS: [(&str, [i32; 2]); 10] = [
    ("n", [0, -1]),
    ("ne", [1, -1]),
    ("e", [1, 0]),
    ("se", [1, 1]),
    ("s", [0, 1]),
    ("sw", [-1, 1]),
    ("w", [-1, 0]),
    ("nw", [-1, -1]),
    ("c", [0, 0]),
    ("_", [0, 0]),
];

/// By axis, how far from the centre an edge may meet the outline.
pub(super) fn reach(glyph: &Glyph, em: f64) -> Point {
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

/// The port that `field`, `compass` or `field:compass` names, and a name that is neither.
pub(super) fn resolve<'a>(
    text: Option<&'a str>,
    glyph: &Glyph,
    reach: Point,
    em: f64,
) -> (Option<Port>, Option<&'a str>) {
    let Some(text) = text else { return (None, None) };
    let field = |name: &str| {
        glyph.fields.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|own| own.1)
    };
    let compass = |name: &str| COMPASS.iter().find(|(own, _)| *own == name).map(|own| own.1);
    let (name, direction) =
        match text.rsplit_once(':').and_then(|(name, last)| Some((name, compass(last)?))) {
            _ if field(text).is_some() => (text, [0; 2]),
            Some(both) => both,
            None => compass(text).map_or((text, [0; 2]), |direction| ("", direction)),
        };
    let spans = |rect: Bounds| {
        [0, 1].map(|axis| {
            let [low, high] = rect.span(axis);
            let inset = (CORNER_ROOM * em).min((high - low) / 2.0);
            [low + inset, high - inset]
        })
    };
    match field(name) {
        Some(field) if direction == [0; 2] => {
            (Some(on_open_sides(glyph, field, spans(field))), None)
        }
        Some(field) => (Some(at_compass(direction, spans(field), em)), None),
        None => {
            let port = (direction != [0; 2])
                .then(|| at_compass(direction, [reach.x, reach.y].map(|own| [-own, own]), em));
            (port, Some(name).filter(|name| !name.is_empty()))
        }
    }
}

/// The middle of a side, or the corner between two.
fn at_compass(direction: [i32; 2], spans: [[f64; 2]; 2], em: f64) -> Port {
    Port(Side::ALL.map(|side| {
        let [low, high] = spans[1 - side.axis()];
        let spread = (COMPASS_SPREAD * em).min((high - low) / 2.0);
        let middle = match direction[1 - side.axis()] {
            0 => (low + high) / 2.0,
            ..0 => low + spread,
            _ => high - spread,
        };
        (direction[side.axis()] == side.sign()).then_some([middle - spread, middle + spread])
    }))
}

/// The sides from which an edge points at this field and at no other: those with no text between
/// them and the field, and along which the field is shorter than the vertex.
fn on_open_sides(glyph: &Glyph, field: Bounds, spans: [[f64; 2]; 2]) -> Port {
    let texts: Vec<Bounds> = glyph.texts().map(|text| Bounds::of_points(text.corners())).collect();
    let doubt = |side: Side| {
        let (out, along) = (side.axis(), 1 - side.axis());
        let is_beyond = |text: &&Bounds| {
            f64::from(side.sign()) * (text.centre()[out] - field.span(out)[side.end()]) > 0.0
        };
        let between = texts
            .iter()
            .filter(is_beyond)
            .filter(|text| apart(text.span(along), field.span(along)) < 0.0);
        let is_whole_side = field.size()[along] > 0.8 * glyph.size()[along];
        // Beside a row of a table, an edge points at that row whatever else is in it.
        let is_row = out == 0 && field.size()[1] < 0.5 * glyph.size().y;
        (between.count() > usize::from(is_row), is_whole_side, !is_row)
    };
    let least = Side::ALL.map(doubt).into_iter().min();
    Port(Side::ALL.map(|side| (Some(doubt(side)) == least).then_some(spans[1 - side.axis()])))
}
