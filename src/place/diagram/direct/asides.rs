//! What stays within a level: loops, the edges between its vertices, and their outer labels.

use super::Drawing;
use super::rows::{Flat, FlatShape, Item, LABEL_GAP, Rows};
use crate::geometry::{Bounds, Cubic, Curve, Point, point};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::picture::{Lettering, Owner};

/// In ems, how far a loop stands out, and how far each further one does.
const LOOP_DEPTH: f64 = 1.5;
const LOOP_STEP: f64 = 0.8;
/// In ems: half the distance between the ends of a loop, and how far it flares beyond them.
const LOOP_NECK: f64 = 0.45;
const LOOP_FLARE: f64 = 0.9;
/// A cubic reaches this share of the way to its control points.
const REACH: f64 = 0.75;

/// Neighbours are joined straight, by up to two edges. Others arch over the row, or under it if
/// fewer edges are there, the longer round the shorter.
pub(super) fn shape_flats(rows: &mut Rows) {
    /// In ems: between two straight edges, and between two arcs.
    const PAIR_GAP: f64 = 0.75;
    const ARC_STEP: f64 = 0.9;
    let (em, mut flats) = (rows.model.em, std::mem::take(&mut rows.flats));
    let places = |items: &[Item], flat: &Flat| flat.ends.map(|end| items[end].place);
    flats.sort_by_key(|it| (places(&rows.items, it)[1] - places(&rows.items, it)[0], it.ends));
    for bundle in flats.chunk_by(|a, b| a.ends == b.ends) {
        let (row, [left, right]) =
            (rows.items[bundle[0].ends[0]].row, places(&rows.items, &bundle[0]));
        let is_between = |item: &Item| item.row == row && left < item.place && item.place < right;
        let are_neighbours = !rows.items[..rows.shapes.len()].iter().any(is_between);
        let in_the_way = [1, 0].map(|end| {
            let ends = rows.threads.iter().flatten();
            ends.filter(|it| is_between(&rows.items[it.items[end * (it.items.len() - 1)]])).count()
        });
        for (turn, &flat) in bundle.iter().enumerate() {
            let shape = if are_neighbours && turn < 2 {
                let offset = (turn as f64 - 0.5 * f64::from(bundle.len() > 1)) * PAIR_GAP * em;
                let label = rows.label_size(flat.edge, MIDDLE).unwrap_or_default();
                rows.grow(row, 2.0 * (offset.abs() + label.y + LABEL_GAP * em));
                FlatShape::Straight(offset)
            } else {
                let side = usize::from(in_the_way[1] < in_the_way[0]) ^ (turn % 2);
                let is_under = |other: &&Flat| {
                    let [from, to] = places(&rows.items, other);
                    rows.items[other.ends[0]].row == row && from < right && left < to
                };
                let inner = rows.flats.iter().filter(is_under).map(|it| rows.depth(it)[side]);
                FlatShape::Arc(side, inner.fold(0.5 * em, f64::max) + ARC_STEP * em)
            };
            rows.flats.push(Flat { shape, ..flat });
        }
    }
}

/// Loops take a side that no edge of the level leaves by, and a vertex's outer label the other.
pub(super) fn make_room_beside_vertices(rows: &mut Rows) {
    let em = rows.model.em;
    for vertex in 0..rows.loops.len() {
        let (row, usual) = (rows.items[vertex].row, rows.usual_side());
        let is_taken = |side: usize| rows.flats.iter().any(|it| it.ends[1 - side] == vertex);
        let side = if is_taken(usual) && !is_taken(1 - usual) { 1 - usual } else { usual };
        rows.loops[vertex].1 = side;
        for (turn, edge) in rows.loops[vertex].0.clone().into_iter().enumerate() {
            let label = rows.label_size(edge, MIDDLE);
            rows.items[vertex].room[side] += em * if turn == 0 { LOOP_DEPTH } else { LOOP_STEP }
                + label.map_or(0.0, |size| size.x + LABEL_GAP * em);
            rows.grow(row, label.map_or(0.0, |size| size.y));
        }
        if let Some(size) = rows.model.vertices[vertex].label.map(|it| rows.local(it).abs()) {
            let side = rows.outer_label_side(vertex);
            rows.items[vertex].room[side] += size.x + LABEL_GAP * em;
            rows.grow(row, size.y);
        }
    }
}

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
