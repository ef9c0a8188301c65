//! Paints each shared trunk once, since lines on top of each other look darker and rougher.
//!
//! An edge keeps its whole line as its first mark, for programs and for the HTML page. Where an
//! earlier edge has painted some of it, that line is clear, and a second mark paints the rest.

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
            let own =
                Mark::Figure { outline: turned(rest).outline(), fill: None, stroke: Some(*stroke) };
            stroke.paint = stroke.paint.faded(0.0);
            group.marks.insert(1, own);
            (group.edge_parts.further_strokes, group.edge_parts.is_in_trunk) = (1, true);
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
