//! What a picture costs. `docs/diagrams.md` gives the same terms in a table.
//!
//! Each price is in crossings, and the value of a layout is their sum in hundredths.

mod direct;
mod levels;
mod lines;
#[cfg(test)]
mod tests;

pub(super) use levels::{flow_prices, of_rule};
pub(crate) use lines::length_share;
pub(super) use lines::{Crossing, crossings};

use super::model::DiagramModel;
use super::picture::Picture;
use crate::geometry::Point;

/// One em of a cluster's width or height.
const CLUSTER_GIRTH: f64 = 0.05;
/// Piecewise-linear penalty for shrinking, by its logarithm: (scale, slope) pairs. The slope is steepest
/// where text becomes hard to read, and least once the reader must zoom.
const SHRINKING: [(f64, f64); 6] =
    [(1.0, 0.55), (1.13, 1.0), (1.4, 1.6), (1.65, 2.6), (2.2, 1.6), (3.5, 0.25)];

/// What a reader would count in a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Summary {
    pub(crate) crossings: u64,
    /// The edges that point against the flow; `None` without a flow.
    pub(crate) backward: Option<u64>,
}

/// The value of a placement's picture, and its summary.
pub(crate) fn measure(model: &DiagramModel, picture: &Picture) -> (u64, Summary) {
    let cells = &picture.cells;
    let (of_lines, crossings) = lines::cost(model, picture);
    let girth: f64 = picture.clusters.iter().map(|rect| rect.size().x + rect.size().y).sum();
    let cost = of_lines
        + levels::cost(model, cells)
        + CLUSTER_GIRTH * girth / model.em
        + size_cost(model, picture.size);
    let shown = model.edges.iter().filter(|edge| edge.size.is_visible);
    let against = shown.filter(|edge| edge.advance(cells).is_some_and(|advance| advance < 0));
    let backward = model.flow.map(|_| against.count() as u64);
    ((100.0 * cost).round() as u64, Summary { crossings, backward })
}

/// The price of the text that a drawing of a size loses on the page, and a little for its bulk.
pub(crate) fn size_cost(model: &DiagramModel, size: Point) -> f64 {
    let (vertices, edges) = (model.vertices.len() as f64, model.edges.len() as f64);
    let (room, shrink) = (model.room(), model.shrink(size));
    let bulk = (size[0] / room[0] + size[1] / room[1]) / shrink;
    let (mut loss, mut rest) = (0.0, shrink);
    for (from, share) in SHRINKING.into_iter().rev().filter(|&(from, _)| from < shrink) {
        (loss, rest) = (loss + share * libm::log(rest / from), from);
    }
    // The price keeps pace with the crossings that a graph with its number of cycles may have.
    (14.0 + 1.7 * vertices + edges * (edges - 0.9 * vertices).max(0.0) / 36.0) * loss + bulk
}
