//! From cells to a picture, with direct edges or with routed ones.

use super::cells::Cell;
use super::compact::{self, Plan};
use super::direct::Finish;
use super::model::DiagramModel;
use super::picture::{Corner, Lettering, Picture, without_straight_corners};
use super::route::{self, Body, End, Joint};
use super::{cost, curves, direct};
use crate::geometry::{Point, Side};
use crate::settings::Edges;

/// In ems, how far before a corner a line starts to turn.
const CORNER: f64 = 0.5;

/// The places between the middle of a vertex and its side at which a line may turn toward that middle.
const DEPTHS: u8 = 200;

/// A tree keeps its trunks unless their ends are this far off their middles in all, in halves of a side.
const LOPSIDED_TREE: f64 = 0.9;

/// The engines that may draw a placement, where the form of its edges is left open.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Engines {
    Both,
    Direct,
    Routed,
}

/// The cheaper of a placement's pictures. `cells` must keep the model's clusters.
pub(super) fn picture(model: &DiagramModel, cells: &[Cell]) -> Picture {
    picture_by(Engines::Both, model, cells)
}

/// What cannot be drawn direct is routed.
pub(super) fn picture_by(engines: Engines, model: &DiagramModel, cells: &[Cell]) -> Picture {
    let (cells, settings) = (&model.with_empty_clusters(cells), model.settings);
    let direct =
        || settings.may_be_direct.then(|| direct::picture(model, cells, Finish::Draft)).flatten();
    if !settings.is_open() || engines == Engines::Direct {
        return direct().unwrap_or_else(|| routed(model, cells));
    }
    let routed = routed(model, cells);
    // Twins on shelves stand in columns, which direct lines would pull apart.
    let levels = model.twins.iter().map(|twin| cells[twin[0]][model.along()]);
    let has_shelves = levels.clone().min() != levels.max();
    let is_final = engines == Engines::Routed
        || has_shelves
        || settings.suits_trunks && routed.off_centre < LOPSIDED_TREE;
    let Some(direct) = (!is_final).then(direct).flatten() else { return routed };
    let work = direct.work + routed.work;
    let values = [&direct, &routed].map(|picture| cost::measure(model, picture).0);
    Picture { work, ..if values[0] < values[1] { direct } else { routed } }
}

/// The same picture with calmer splines, if it has any and that makes it cheaper.
pub(super) fn relaxed(model: &DiagramModel, draft: &Picture) -> Option<Picture> {
    /// Among more, nobody follows one line.
    const MOST_BENT: usize = 60;
    if !draft.is_direct || !(1..=MOST_BENT).contains(&draft.bent_edges()) {
        return None;
    }
    let picture = direct::picture(model, &draft.cells, Finish::Relaxed)?;
    (cost::measure(model, &picture).0 < cost::measure(model, draft).0).then_some(picture)
}

/// Routes, then coordinates, then lines and labels.
fn routed(model: &DiagramModel, cells: &[Cell]) -> Picture {
    let mut work = 0;
    let (lattice, wiring) = route::route(model, cells, &mut work);
    let plan = compact::compact(model, &lattice, &wiring, &mut work);
    let mut picture = Picture {
        cells: lattice.cells.clone(),
        centres: (0..cells.len()).map(|vertex| plan.centre_of(vertex)).collect(),
        clusters: (0..model.titles.len()).map(|c| plan.body_rect(Body::Cluster(c))).collect(),
        lines: wiring.routes.iter().map(|route| line(&plan, route)).collect(),
        splines: vec![None; model.edges.len()],
        labels: (0..plan.labels.len()).map(|label| lettering(&plan, label)).collect(),
        size: plan.size(),
        is_direct: false,
        arrow_scales: Vec::new(),
        overhang: wiring.ends.iter().map(|end| plan.overhang(end).abs()).sum(),
        off_centre: plan.ends_by_side().map(|ends| off_centre(&plan, ends)).sum(),
        work,
    };
    if model.settings.form != Edges::Ortho {
        curves::shape_all(model, &mut picture);
    }
    picture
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
        None => {
            // Toward the corner of a triangle, the line is within the shape only near its side.
            let depths = (0..DEPTHS).map(|step| {
                centre[out] + (footprint - centre[out]) * f64::from(step) / f64::from(DEPTHS)
            });
            let mut turns = depths.map(|depth| corner(depth, port, 0.0));
            let within = turns.find(|turn| model.shapes[vertex].contains(turn.at - centre));
            vec![
                corner(centre[out], centre[across], 0.0),
                within.unwrap_or(corner(centre[out], port, 0.0)),
            ]
        }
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
