//! Straight lines and splines between levels, with coordinates that are made for them.
//!
//! Of the cells, only each vertex's level and its turn in that count. After Gansner, Koutsofios, North
//! and Vo (1993), an edge takes a place in every row that it passes, and so does its label. Its line
//! then keeps to those places' order, so that two lines cross only where their order says so.
//!
//! `picture` has the steps in order: `rows`, `threads`, coordinates `across` and `along`, `unwind`, the
//! `ends`, a line in each edge's `corridor`, and the `labels`.
//!
//! All of it is worked out with the flow running down: x lies across the flow, and y along it.

mod across;
mod along;
mod asides;
mod corridor;
mod ends;
mod fit;
mod labels;
mod limits;
mod relax;
mod rows;
mod spline;
mod spread;
#[cfg(test)]
mod tests;
mod threads;
mod unwind;

use super::cells::{Cell, without_empty_tracks};
use super::model::DiagramModel;
use super::picture::{Lettering, Owner, Picture, steps_of};
use crate::geometry::{Bounds, Curve, Point};
use ends::Ends;
use rows::Rows;

/// How often the lines are drawn, each time with room for more of the labels.
const ATTEMPTS: usize = 4;

/// A search compares drafts, and only its result is worth the time that relaxing takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finish {
    Draft,
    Relaxed,
}

/// What has its final place.
struct Drawing {
    clusters: Vec<Bounds>,
    /// By edge, from its tail to its head.
    lines: Vec<Option<Curve>>,
    labels: Vec<Lettering>,
}

/// `None` if the diagram has what this form cannot draw, such as a port that faces away from its edge or
/// a label that finds no room. `cells` must keep the model's clusters.
pub(super) fn picture(model: &DiagramModel, cells: &[Cell], finish: Finish) -> Option<Picture> {
    let cells = without_empty_tracks(cells).0;
    let mut rows = Rows::new(model, &cells)?;
    asides::shape_flats(&mut rows);
    asides::make_room_beside_vertices(&mut rows);
    threads::thread_all(&mut rows)?;
    let mut clusters = Some(coordinates(&mut rows));
    if unwind::unwind_all(&mut rows) {
        threads::choose_label_sides(&mut rows);
        clusters = None;
    }
    for attempt in 1..=ATTEMPTS {
        let boxes = clusters.take().unwrap_or_else(|| coordinates(&mut rows));
        let mut drawing =
            Drawing { clusters: boxes, lines: vec![None; model.edges.len()], labels: Vec::new() };
        let Ends { points, arrow_scales } = ends::of(&rows);
        asides::draw(&rows, &points, &mut drawing);
        corridor::draw(&rows, &points, finish, &mut drawing);
        rows.work += 8_000 * rows.items.len() as u64;
        let homeless = labels::add(&rows, &mut drawing)?;
        if homeless.is_empty() {
            return Some(finished(&rows, drawing, cells, arrow_scales));
        }
        // What the lines have left no room for is given its own.
        let has_title = homeless.iter().any(|owner| matches!(owner, Owner::Cluster(_)));
        clusters = (!has_title).then_some(drawing.clusters);
        if !(rows.reserve(&homeless, attempt + 1 == ATTEMPTS) || rows.reserve(&[], true)) {
            return None;
        }
    }
    None
}

/// Returns the boxes of the clusters.
fn coordinates(rows: &mut Rows) -> Vec<Bounds> {
    across::place(rows);
    along::place(rows)
}

/// Turns a drawing to its flow.
fn finished(rows: &Rows, drawing: Drawing, cells: Vec<Cell>, arrow_scales: Vec<f64>) -> Picture {
    let (model, turned) = (rows.model, |at: Point| rows.on_page(at));
    let rect = |rect: Bounds| Bounds::of_points([rect.min, rect.max].map(turned));
    let splines = Vec::from_iter(drawing.lines.into_iter().map(|line| Some(line?.mapped(turned))));
    let steps =
        |line: &Option<Curve>| line.as_ref().map_or(Vec::new(), |it| steps_of(it, model.em));
    let mut picture = Picture {
        centres: (0..cells.len()).map(|vertex| turned(rows.centre(vertex))).collect(),
        cells,
        clusters: drawing.clusters.into_iter().map(rect).collect(),
        lines: splines.iter().map(steps).collect(),
        splines,
        labels: drawing.labels.iter().map(|it| Lettering { rect: rect(it.rect), ..*it }).collect(),
        size: Point::ORIGIN,
        is_direct: true,
        arrow_scales,
        overhang: 0.0,
        off_centre: 0.0,
        work: rows.work,
    };
    let vertices = (0..model.vertices.len()).map(|vertex| picture.vertex_rect(model, vertex));
    let all = vertices
        .chain(picture.clusters.iter().copied())
        .chain(picture.labels.iter().map(|label| label.rect))
        .chain(picture.splines.iter().flatten().map(Curve::bounds));
    picture.size = all.reduce(Bounds::union).map_or(Point::ORIGIN, Bounds::size);
    picture
}
