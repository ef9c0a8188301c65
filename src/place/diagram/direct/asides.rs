//! What stays within a level: loops, the edges between its vertices, and their outer labels.

use super::Drawing;
use super::rows::{FlatShape, LABEL_GAP, LOOP_DEPTH, LOOP_STEP, Rows};
use crate::geometry::{Bounds, Cubic, Curve, Point, point};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::picture::{Lettering, Owner};

/// In ems: half the distance between the ends of a loop, and how far it flares beyond them.
const LOOP_NECK: f64 = 0.45;
const LOOP_FLARE: f64 = 0.9;
/// A cubic reaches this share of the way to its control points.
const REACH: f64 = 0.75;

pub(super) fn draw(rows: &Rows, ends: &[[Point; 2]], drawing: &mut Drawing) {
    let (model, em) = (rows.model, rows.model.em);
    for flat in &rows.flats {
        let vertices = model.edges[flat.edge].ends;
        let line = match flat.shape {
            FlatShape::Straight(offset) => {
                let [from, to] = vertices.map(|vertex| {
                    let most = 0.35 * rows.size(vertex).y;
                    rows.centre(vertex) + point(0.0, offset.clamp(-most, most))
                });
                Cubic::line(from, to)
            }
            FlatShape::Arc(side, depth) => {
                let (row, [from, to]) = (&rows.rows[rows.items[vertices[0]].row], ends[flat.edge]);
                let apex = row.y + (2.0 * side as f64 - 1.0) * (row.height / 2.0 + depth);
                let lean = (0.25 * (to.x - from.x)).clamp(-3.0 * em, 3.0 * em);
                let arm = |at: Point, lean: f64| point(at.x + lean, at.y + (apex - at.y) / REACH);
                Cubic([from, arm(from, lean), arm(to, -lean), to])
            }
        };
        drawing.lines[flat.edge] = Some(line.into());
    }
    for (vertex, (loops, side)) in rows.loops.iter().enumerate() {
        let (centre, half, sign) =
            (rows.centre(vertex), rows.size(vertex) * 0.5, 2.0 * *side as f64 - 1.0);
        let mut beside = |owner: Owner, size: Point, x: f64| {
            let rect = Bounds::around(centre + point(x + (size.x / 2.0).copysign(x), 0.0), size);
            drawing.labels.push(Lettering { owner, rect, foot: None });
        };
        let mut reach = half.x;
        for (turn, &edge) in loops.iter().enumerate() {
            reach += em * if turn == 0 { LOOP_DEPTH } else { LOOP_STEP };
            let neck = (LOOP_NECK * em * (1.0 + 1.3 * turn as f64))
                .min(0.9 * half.y * (turn + 1) as f64 / loops.len() as f64);
            let foot =
                (rows.shapes[vertex].exit(point(0.0, neck), point(sign, 0.0)) - 0.5).max(0.0);
            let arm = point(
                foot + (reach - foot) / REACH,
                neck + LOOP_FLARE * em * (1.0 + 0.7 * turn as f64),
            );
            let points =
                [(point(foot, neck), -1.0), (arm, -1.0), (arm, 1.0), (point(foot, neck), 1.0)];
            let points = points.map(|(at, way)| centre + at.scaled(point(sign, way)));
            drawing.lines[edge] = Some(Curve::from(Cubic(points)));
            if let Some(size) = rows.label_size(edge, MIDDLE) {
                beside(Owner::Edge(edge, MIDDLE), size, sign * (reach + LABEL_GAP * em));
                reach += size.x + LABEL_GAP * em;
            }
        }
        if let Some(size) = model.vertices[vertex].label {
            let sign = 2.0 * rows.outer_label_side(vertex) as f64 - 1.0;
            beside(Owner::Vertex(vertex), rows.local(size).abs(), sign * (half.x + LABEL_GAP * em));
        }
    }
}
