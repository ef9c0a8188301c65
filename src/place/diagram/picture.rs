//! The picture that a placement gives: where every vertex, cluster, label and line stands.

use super::cells::Cell;
pub(crate) use super::compact::Owner;
use super::model::DiagramModel;
use crate::geometry::{Bounds, Curve, Point, rounded_polyline};

pub(crate) struct Picture {
    /// By vertex.
    pub(crate) cells: Vec<Cell>,
    pub(crate) centres: Vec<Point>,
    /// By cluster.
    pub(crate) clusters: Vec<Bounds>,
    /// By edge, from within its tail to within its head; empty if it is invisible.
    pub(super) lines: Vec<Vec<Corner>>,
    /// By edge, its line if that is not orthogonal; `lines` then follows it in straight steps.
    pub(super) splines: Vec<Option<Curve>>,
    pub(crate) labels: Vec<Lettering>,
    pub(crate) size: Point,
    /// Whether its coordinates were made for straight lines and splines. It then has no trunks.
    pub(super) is_direct: bool,
    /// By edge, the factor on arrowheads that are crowded; empty if none are.
    pub(super) arrow_scales: Vec<f64>,
    /// In points, how far ends had to fan out beyond their vertices in all.
    pub(super) overhang: f64,
    /// For each end that is alone on its side, the share of the way from the middle to the edge.
    pub(super) off_centre: f64,
    /// What it took to find, in about nanoseconds.
    pub(crate) work: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) at: Point,
    /// How far before it the line starts to turn, at most.
    pub(crate) radius: f64,
}

/// A label in its place.
#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    pub(crate) owner: Owner,
    pub(crate) rect: Bounds,
    /// For an edge's label, the point of the route beside its middle.
    pub(super) foot: Option<Point>,
}

impl Lettering {
    pub(super) fn is_of_edge(&self, edge: usize) -> bool {
        matches!(self.owner, Owner::Edge(own, _) if own == edge)
    }
}

impl Picture {
    /// The line of an edge, from within its tail to within its head; `None` if it is invisible.
    pub(crate) fn curve(&self, edge: usize) -> Option<Curve> {
        let corners =
            Vec::from_iter(self.lines[edge].iter().map(|corner| (corner.at, corner.radius)));
        self.splines[edge]
            .clone()
            .or_else(|| (!corners.is_empty()).then(|| rounded_polyline(&corners)))
    }

    /// The number of splines that have more than one piece.
    pub(super) fn bent_edges(&self) -> usize {
        self.splines.iter().flatten().filter(|line| line.0.len() > 1).count()
    }

    pub(crate) fn vertex_rect(&self, model: &DiagramModel, vertex: usize) -> Bounds {
        Bounds::around(self.centres[vertex], model.vertices[vertex].size)
    }
}

/// Drops the corners at which a line goes straight on, stands still or doubles back.
pub(super) fn without_straight_corners(line: Vec<Corner>) -> Vec<Corner> {
    let mut kept: Vec<Corner> = Vec::with_capacity(line.len());
    for next in line {
        while let [.., a, b] = kept[..] {
            let turn = (b.at[0] - a.at[0]) * (next.at[1] - a.at[1])
                - (b.at[1] - a.at[1]) * (next.at[0] - a.at[0]);
            if turn.abs() > 0.01 * a.at.distance(next.at) {
                break;
            }
            kept.pop();
        }
        kept.push(next);
    }
    kept
}

/// A curve in straight steps, with one bend for each piece that turns.
pub(super) fn steps_of(curve: &Curve, em: f64) -> Vec<Corner> {
    let mut corners = vec![Corner { at: curve.start(), radius: 0.0 }];
    for &piece in &curve.0 {
        let first = corners.len();
        corners
            .extend(Curve::from(piece).chords(0.05 * em).map(|[_, at]| Corner { at, radius: 0.0 }));
        if corners.len() > first + 1 {
            corners[first].radius = em;
        }
    }
    corners
}
