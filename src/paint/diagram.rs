//! A diagram's finished geometry as groups.

use super::accent;
use super::legend::Legend;
use super::trunks::{self, Trunk};
use crate::geometry::{Outline, Point, Region};
use crate::layout::diagram::{ClusterBox, Geometry, LabelOwner, Route, Stop};
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::parts::Parts;
use crate::scene::{Group, Mark, Paint, Role};
use crate::shape::rounded_polygon;

/// In points, the radius of a cluster's corners without and with `style=rounded`.
const CLUSTER_CORNER: f64 = 3.0;
const ROUNDED_CLUSTER_CORNER: f64 = 9.0;
/// In ems, how far from a crossing the line that gives way stops.
const CROSSING_GAP: f64 = 0.24;
/// The most that lines widen, so as not to fade, in a figure that the page shrinks.
const THICKEST: f64 = 1.5;

/// Clusters that have no boxes show by colour.
pub(super) fn panel(context: &Context, geometry: &Geometry) -> Vec<Group> {
    let coloured =
        if geometry.clusters.is_empty() { cluster::coloured(context) } else { Vec::new() };
    let colours = cluster::colours(context, &coloured);
    let mut parts = Parts::new(context, &cluster::by_vertex(context, &coloured, &colours));
    parts.pen.line_zoom = geometry.excess.sqrt().min(THICKEST);

    let mut clusters = Vec::from_iter(geometry.clusters.iter().map(|own| frame(context, own)));
    let mut edges = edges(context, &parts, geometry);
    let vertex = |&(vertex, centre): &(u32, Point)| {
        parts.glyphs[vertex as usize].group(context, vertex as usize, centre)
    };
    let mut vertices = Vec::from_iter(geometry.vertices.iter().map(vertex));
    for &(owner, centre) in &geometry.labels {
        let (groups, role, block) = match owner {
            LabelOwner::Subgraph(own) => {
                (&mut clusters, Role::Cluster(own as u32), parts.titles[own].take())
            }
            LabelOwner::Edge(own, at) => {
                (&mut edges, Role::Edge(own as u32), parts.edge_labels[own][at].take())
            }
            LabelOwner::Vertex(own) => {
                (&mut vertices, Role::Vertex(own as u32), parts.vertex_labels[own].take())
            }
        };
        if let Some((group, block)) = groups.iter_mut().find(|group| group.role == role).zip(block)
        {
            group.marks.extend(block.placed(centre, 0.0));
        }
    }
    for &(vertex, centre) in &geometry.cluster_names {
        let (role, outline) = (Role::Vertex(vertex), Outline::circle(centre, 0.0));
        vertices.retain(|group| group.role != role);
        vertices.push(Group {
            role,
            marks: vec![Mark::Figure { outline, fill: None, stroke: None }],
            ..Group::default()
        });
    }
    clusters.retain(|group| !group.marks.is_empty());
    edges.iter_mut().chain(&mut vertices).for_each(|group| keep_legible(context, group, &clusters));
    edges.sort_by_key(|group| group.classes.split(' ').next() == Some("accent"));
    // An edge that starts within a vertex lies on top of it.
    let is_inside = |group: &Group| match group.role {
        Role::Edge(edge) => parts.sizes.edges[edge as usize].inner_ends != [None; 2],
        _ => false,
    };
    let (on_top, edges): (Vec<_>, _) = edges.into_iter().partition(is_inside);
    let mut groups = [clusters, edges, vertices, on_top].concat();
    let mut legend = Legend::new(context);
    legend.add_clusters(&coloured, &colours, true);
    legend.add_weights(parts.pen);
    legend.put_under(&mut groups);
    groups
}

/// That of an invisible cluster is empty.
fn frame(context: &Context, &ClusterBox { subgraph, depth, rect }: &ClusterBox) -> Group {
    let style = context.cluster(subgraph);
    let radius = if style.is_rounded { ROUNDED_CLUSTER_CORNER } else { CLUSTER_CORNER };
    // PlantUML finds a cluster's box only if it is a polygon.
    let is_sharp = context.settings.engine.is_some() && !style.is_rounded;
    let outline = if is_sharp {
        Outline::polygon(rect.corners())
    } else {
        rounded_polygon(&rect.corners(), radius)
    };
    let marks = cluster::frame(style, outline, depth);
    Group { marks: if style.is_invisible { Vec::new() } else { marks }, ..style.group() }
}

/// An invisible edge is a straight line that is not painted.
fn edges(context: &Context, parts: &Parts, geometry: &Geometry) -> Vec<Group> {
    let accents = accent::highlighted(context);
    let group = |&Route { edge, ref curve, stops, arrow_scale, .. }: &Route| {
        let regions = stops.map(|stop| match stop {
            Stop::Vertex(vertex, centre) => parts.glyphs[vertex as usize].region.moved(centre),
            Stop::Cluster(rect) => Region::Polygon(rect.corners().into()),
            Stop::Inside => Region::Polygon(Vec::new()),
        });
        let mut pen = parts.pen;
        pen.arrow_zoom *= arrow_scale;
        let mut group = pen.group(edge, curve.clone(), regions.each_ref(), accents[edge], None);
        if !parts.sizes.edges[edge].is_visible {
            group.hide();
        }
        group
    };
    let mut groups = Vec::from_iter(geometry.routes.iter().map(group));
    for routes in &geometry.trunks {
        let mut trunk = Trunk::default();
        for &(route, is_at_start) in routes {
            if !context.is_hidden(groups[route].role) {
                trunk.add(&mut groups[route], is_at_start);
            }
        }
    }
    for (group, route) in groups.iter_mut().zip(&geometry.routes) {
        trunks::leave_gaps(group, &route.gaps, CROSSING_GAP * parts.sizes.em);
    }
    groups
}

/// The theme's inks suit the page. Text, and lines that stay within one cluster, turn black or white
/// where that cluster's fill would hide them.
fn keep_legible(context: &Context, group: &mut Group, clusters: &[Group]) {
    let page = context.theme.ground();
    let ground_under = |marks: &[Mark]| {
        let corners = crate::geometry::Bounds::of_marks(marks).corners();
        clusters.iter().fold(page, |ground, cluster| match &cluster.marks[0] {
            Mark::Figure { outline, fill: Some(fill), .. }
                if corners.iter().all(|&at| outline.bounds().contains(at)) =>
            {
                fill.over(ground)
            }
            _ => ground,
        })
    };
    let is_filled = |mark: &Mark| matches!(mark, Mark::Figure { fill: Some(_), .. });
    if clusters.is_empty()
        || matches!(group.role, Role::Vertex(_)) && group.marks.iter().any(is_filled)
    {
        return;
    }
    let is_figure = |mark: &&Mark| mark.text().is_none();
    let of_figures = ground_under(&Vec::from_iter(group.marks.iter().filter(is_figure).cloned()));
    let lifted = |paint: &mut Paint| {
        if paint.shows_on(page) && !paint.shows_on(of_figures) {
            *paint = paint.legible_on(of_figures);
        }
    };
    for mark in &mut group.marks {
        let ground = ground_under(std::slice::from_ref(mark));
        match mark {
            Mark::Text(text) if text.paint.legible_on(page) == text.paint => {
                text.paint = text.paint.legible_on(ground)
            }
            Mark::Figure { fill, stroke, .. } => {
                fill.iter_mut().chain(stroke.iter_mut().map(|it| &mut it.paint)).for_each(lifted)
            }
            _ => {}
        }
    }
}
