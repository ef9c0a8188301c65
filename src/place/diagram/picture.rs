//! The picture that a placement gives: where every vertex, cluster, label and line stands.

use super::cells::Cell;
pub(crate) use super::compact::Owner;
use super::compact::{self, Plan};
use super::curves;
use super::model::DiagramModel;
use super::route::{self, Body, End, Joint};
use crate::geometry::{Bounds, Curve, Point, Side, rounded_polyline};
use crate::settings::Edges;

/// In ems, how far before a corner a line starts to turn.
const CORNER: f64 = 0.5;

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
    /// `cells` must keep the model's clusters.
    pub(crate) fn new(model: &DiagramModel, cells: &[Cell]) -> Self {
        let (cells, mut work) = (&model.with_empty_clusters(cells), 0);
        let (lattice, wiring) = route::route(model, cells, &mut work);
        let plan = compact::compact(model, &lattice, &wiring, &mut work);
        let mut picture = Self {
            cells: lattice.cells.clone(),
            centres: (0..cells.len()).map(|vertex| plan.centre_of(vertex)).collect(),
            clusters: (0..model.titles.len()).map(|c| plan.body_rect(Body::Cluster(c))).collect(),
            lines: wiring.routes.iter().map(|route| line(&plan, route)).collect(),
            splines: vec![None; model.edges.len()],
            labels: (0..plan.labels.len()).map(|label| lettering(&plan, label)).collect(),
            size: plan.size(),
            overhang: wiring.ends.iter().map(|end| plan.overhang(end).abs()).sum(),
            off_centre: plan.ends_by_side().map(|ends| off_centre(&plan, ends)).sum(),
            work,
        };
        if model.settings.form != Edges::Ortho {
            curves::shape_all(model, &mut picture);
        }
        picture
    }

    /// The line of an edge, from within its tail to within its head; `None` if it is invisible.
    pub(crate) fn curve(&self, edge: usize) -> Option<Curve> {
        let corners =
            Vec::from_iter(self.lines[edge].iter().map(|corner| (corner.at, corner.radius)));
        self.splines[edge]
            .clone()
            .or_else(|| (!corners.is_empty()).then(|| rounded_polyline(&corners)))
    }

    pub(crate) fn vertex_rect(&self, model: &DiagramModel, vertex: usize) -> Bounds {
        Bounds::around(self.centres[vertex], model.vertices[vertex].size)
    }
}

fn off_centre(plan: &Plan, ends: &[&End]) -> f64 {
    let &[end] = ends else { return 0.0 };
    let (Body::Vertex(vertex), Some([low, high])) = (end.body, end.span(plan.model)) else {
        return 0.0;
    };
    let offset = plan.position(end.segment) - plan.centre_of(vertex)[1 - end.side.axis()];
    ((2.0 * offset - low - high).abs() / (high - low).max(2.0 * plan.model.em)).min(1.0)
}

fn lettering(plan: &Plan, index: usize) -> Lettering {
    let (label, rect) = (plan.labels[index], plan.text_rect(index));
    let axis = label.side.axis();
    let foot = |segment| Point::on_axis(axis, plan.position(segment), rect.centre()[1 - axis]);
    Lettering { owner: label.owner, rect, foot: label.segment.map(foot) }
}

/// Where an end meets its vertex, along the side. Ends that need more room than their side or port
/// has are squeezed toward its middle together, so that they stay apart.
fn attachment(plan: &Plan, end: &End, vertex: usize) -> f64 {
    let (position, span) = (plan.position(end.segment), end.span(plan.model));
    let Some([low, high]) = span else { return position };
    let beside =
        plan.ends_on(end.body, end.side).iter().filter(|other| other.span(plan.model) == span);
    let overhang = beside.map(|other| plan.overhang(other).abs()).fold(0.0, f64::max);
    let middle = plan.centre_of(vertex)[1 - end.side.axis()] + (low + high) / 2.0;
    middle + (position - middle) * (high - low) / (high - low + 2.0 * overhang).max(1e-9)
}

fn line(plan: &Plan, route: &[Joint]) -> Vec<Corner> {
    let (wiring, radius) = (plan.wiring, CORNER * plan.model.em);
    let mut line = Vec::new();
    for &pair in route.array_windows() {
        match pair {
            [Joint::End(end), _] => line.extend(approach(plan, &wiring.ends[end])),
            [_, Joint::End(end)] => {
                line.extend(approach(plan, &wiring.ends[end]).into_iter().rev())
            }
            [Joint::Segment(a), Joint::Segment(b)] => {
                let at =
                    Point::on_axis(wiring.segments[a].axis, plan.position(a), plan.position(b));
                line.push(Corner { at, radius });
            }
        }
    }
    without_straight_corners(line)
}

/// The corners from within a body out to an end's segment.
fn approach(plan: &Plan, end: &End) -> Vec<Corner> {
    let (model, side, position) = (plan.model, end.side, plan.position(end.segment));
    let (out, across) = (side.axis(), 1 - side.axis());
    let corner = |along, across, radius| Corner { at: Point::on_axis(out, along, across), radius };
    let footprint = plan.body_rect(end.body).span(out)[side.end()];
    let Body::Vertex(vertex) = end.body else { return vec![corner(footprint, position, 0.0)] };
    let centre = plan.centre_of(vertex);
    let port = attachment(plan, end, vertex);
    let inner = model.edges[end.edge].size.inner_ends[end.end];
    let mut corners = match inner {
        Some(inner) => vec![corner(centre[out] + inner[out], port, 0.0)],
        None => vec![corner(centre[out], centre[across], 0.0), corner(centre[out], port, 0.0)],
    };
    if (port - position).abs() > 0.01 && !plan.may_fan(end) {
        corners.push(corner(footprint, position, 0.0));
    } else if (port - position).abs() > 0.01 {
        let outside = |depth: f64| fan_line(model, vertex, side, centre, depth * plan.fan_depth());
        let radius = model.em;
        corners
            .extend([corner(outside(0.3), port, radius), corner(outside(1.0), position, radius)]);
    }
    corners
}

/// The coordinate at a depth outside one side of a vertex.
fn fan_line(model: &DiagramModel, vertex: usize, side: Side, centre: Point, depth: f64) -> f64 {
    centre[side.axis()]
        + f64::from(side.sign()) * (model.vertices[vertex].size[side.axis()] / 2.0 + depth)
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
