//! The coordinates of paths and polygons.

use crate::geometry::curve::{Cubic, pieces};
use crate::geometry::{Point, Segment};
use crate::write::number::Spell;

/// In points, how far a control point may lie from a line that stands for its curve: less than the
/// last digit that is written.
const STRAIGHT: f64 = 0.005;

/// Appends a path's coordinates, where the scene's top left is at an origin.
pub(super) type Speller = fn(&mut String, &[Segment], Point);

/// With a line for each straight stretch, so that an edit changes few numbers.
pub(super) fn data(out: &mut String, segments: &[Segment], origin: Point) {
    let mut last = Point::ORIGIN;
    for segment in segments.iter().map(|segment| segment.map(|at| at + origin)) {
        match segment {
            Segment::Move(to) => out.put("M").pair(to.x, " ", to.y),
            Segment::Cubic(first, second, to) if !is_straight([last, first, second, to]) => {
                out.put("C").pair(first.x, " ", first.y);
                out.put(" ").pair(second.x, " ", second.y).put(" ").pair(to.x, " ", to.y)
            }
            Segment::Line(to) | Segment::Cubic(.., to) => out.put("L").pair(to.x, " ", to.y),
            Segment::Close => out.put("Z"),
        };
        if let Segment::Move(to) | Segment::Line(to) | Segment::Cubic(.., to) = segment {
            last = to;
        }
    }
}

fn is_straight([from, first, second, to]: [Point; 4]) -> bool {
    let (line, length) = (to - from, (to - from).length());
    [first - from, second - from].into_iter().all(|control| {
        line.cross(control).abs() < STRAIGHT * length
            && (0.0..=length * length).contains(&line.dot(control))
    })
}

/// As Graphviz writes a spline, and as its callers parse one: all in cubic pieces, and with no `Z`.
pub(super) fn spline_data(out: &mut String, segments: &[Segment], origin: Point) {
    for contour in segments.chunk_by(|_, next| !matches!(next, Segment::Move(_))) {
        for (index, Cubic(points)) in pieces(contour).enumerate() {
            let [from, rest @ ..] = points.map(|at| at + origin);
            if index == 0 {
                out.put("M").pair(from.x, ",", from.y);
            }
            for (at, before) in rest.into_iter().zip([if index == 0 { "C" } else { " " }, " ", " "])
            {
                out.put(before).pair(at.x, ",", at.y);
            }
        }
    }
}

/// Whether a path is one closed contour of lines.
pub(super) fn is_polygon(segments: &[Segment]) -> bool {
    matches!(segments, [Segment::Move(_), sides @ .., Segment::Close]
        if sides.iter().all(|side| matches!(side, Segment::Line(_))))
}

/// The corners of a polygon, with the first again at the end.
pub(super) fn points(out: &mut String, segments: &[Segment], origin: Point) {
    for (index, segment) in segments.iter().chain(&segments[..1]).enumerate() {
        if let Segment::Move(at) | Segment::Line(at) = segment.map(|at| at + origin) {
            out.put(if index == 0 { "" } else { " " }).pair(at.x, ",", at.y);
        }
    }
}
