//! Paints each shared trunk once, since lines on top of each other look darker and rougher, and leaves a
//! gap where a line is crossed, so that it does not read as a fork.
//!
//! An edge keeps its whole line as its first mark, for programs and for the HTML page. Where only some
//! of it is to be painted, that line is clear, and a second mark paints the rest.

use std::collections::BTreeMap;

use crate::geometry::{Cubic, Curve, Outline, Point, curve};
use crate::scene::{Group, Mark, Paint, Stroke};

/// By the paint and width of a line, where a piece of it starts and the way that it goes on: how
/// far it is painted.
#[derive(Default)]
pub(super) struct Trunk(BTreeMap<(Paint, u64, [[i64; 2]; 2]), f64>);

impl Trunk {
    /// Takes in an edge that has the trunk at its start, or else at its end. Dashes are left whole,
    /// since they keep in step.
    pub(super) fn add(&mut self, group: &mut Group, is_at_start: bool) {
        let Some(Mark::Figure { outline: Outline::Path(segments), stroke: Some(stroke), .. }) =
            group.marks.first_mut()
        else {
            return;
        };
        // An edge in several colours has further lines, each along the first.
        if stroke.dash.is_some() || group.edge_parts.further_strokes > 0 {
            return;
        }
        let turned = |mut line: Curve| {
            if !is_at_start {
                line.reverse();
            }
            line
        };
        let whole = turned(Curve(curve::pieces(segments).collect()));
        let rest =
            Curve(whole.0.iter().filter_map(|&piece| self.unpainted(piece, *stroke)).collect());
        if rest != whole && !rest.0.is_empty() {
            paint_only(group, &turned(rest));
        }
    }

    /// What no earlier edge has painted of a piece.
    fn unpainted(&mut self, piece: Cubic, stroke: Stroke) -> Option<Cubic> {
        let (from, to) = (piece.start(), piece.end());
        let is_straight = piece.length() - from.distance(to) < 1e-6;
        let rounded = |at: Point| [at.x, at.y].map(|part| (8.0 * part).round() as i64);
        let way = if is_straight { (to - from).unit() } else { to };
        let reach = self
            .0
            .entry((stroke.paint, stroke.width.to_bits(), [from, way].map(rounded)))
            .or_default();
        let before = std::mem::replace(reach, reach.max(from.distance(to)));
        match before {
            0.0 => Some(piece),
            _ if is_straight && before + 0.01 < from.distance(to) => {
                Some(Cubic::line(from + way * before, to))
            }
            _ => None,
        }
    }
}

/// Breaks an edge's line for a distance on either side of some points on its straight pieces.
pub(super) fn leave_gaps(group: &mut Group, gaps: &[Point], distance: f64) {
    let painted = usize::from(group.edge_parts.is_in_trunk);
    let Some(Mark::Figure { outline: Outline::Path(segments), stroke: Some(stroke), .. }) =
        group.marks.get(painted).filter(|_| !gaps.is_empty())
    else {
        return;
    };
    let (distance, mut rest) = (distance + stroke.width / 2.0, Vec::new());
    for piece in curve::pieces(segments) {
        let (from, length) = (piece.start(), piece.start().distance(piece.end()));
        let way = (piece.end() - from).unit();
        let on_piece = gaps.iter().filter(|&&at| way.cross(at - from).abs() < 0.1);
        let mut places = Vec::from_iter(on_piece.map(|&at| way.dot(at - from)));
        places.retain(|place| (0.0..length).contains(place));
        places.sort_by(f64::total_cmp);
        if places.is_empty() {
            rest.push(piece);
            continue;
        }
        let starts = [0.0].into_iter().chain(places.iter().map(|place| place + distance));
        let stops = places.iter().map(|place| place - distance).chain([length]);
        let parts = starts.zip(stops).filter(|(start, stop)| start < stop);
        rest.extend(parts.map(|(start, stop)| Cubic::line(from + way * start, from + way * stop)));
    }
    if usize::from(group.edge_parts.further_strokes) == painted && !rest.is_empty() {
        paint_only(group, &Curve(rest));
    }
}

fn paint_only(group: &mut Group, part: &Curve) {
    if group.edge_parts.is_in_trunk {
        if let Mark::Figure { outline, .. } = &mut group.marks[1] {
            *outline = part.outline();
        }
    } else if let Mark::Figure { stroke: Some(stroke), .. } = &mut group.marks[0] {
        let own = Mark::Figure { outline: part.outline(), fill: None, stroke: Some(*stroke) };
        stroke.paint = stroke.paint.faded(0.0);
        group.marks.insert(1, own);
        (group.edge_parts.further_strokes, group.edge_parts.is_in_trunk) = (1, true);
    }
}
