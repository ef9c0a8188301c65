//! A diagram: measures the graph's parts, asks [`crate::diagram`] where they stand, and paints
//! them.

mod parts;
mod trunks;

pub(super) use parts::Parts;

use self::trunks::Trunk;
use super::context::Context;
use super::legend::Legend;
use super::scene::{Group, Mark, Role};
use super::shape::rounded_polygon;
use super::style::Style;
use super::{DrawError, accent, cluster};
use crate::diagram::cells::Cell;
use crate::diagram::model::{DiagramEdge, DiagramModel};
use crate::diagram::picture::{Owner, Picture};
use crate::diagram::{DiagramSettings, phases, unmet};
use crate::geometry::{Bounds, Cubic, Outline, Point, Region};
use crate::graph::Cluster;
use crate::problem::{Embedding, Layout};

/// In points, the radius of a cluster's corners without and with `style=rounded`.
const CLUSTER_CORNERS: [f64; 2] = [3.0, 9.0];
/// The most that lines widen, so as not to fade, in a figure that the page shrinks.
const THICKEST: f64 = 1.5;

/// The diagram of an embedding, which is the layout's own or a step toward it.
pub(super) fn panel(
    context: &Context,
    layout: &Layout,
    settings: DiagramSettings,
    embedding: &Embedding,
) -> Result<Vec<Group>, DrawError> {
    // Clusters that the search did not keep in boxes show by colour.
    let coloured = if layout.keeps_clusters() { Vec::new() } else { cluster::coloured(context) };
    let colours = cluster::colours(context, &coloured);
    let mut parts = Parts::new(context, &cluster::by_vertex(context, &coloured, &colours))?;
    let again;
    let finished = layout.finished.of(context.graph, &parts.sizes);
    let (model, picture) = match finished.filter(|_| *embedding == layout.embedding) {
        Some(both) => both,
        None => {
            let model =
                phases::model(context.graph, &parts.sizes, settings, layout.keeps_clusters());
            let cells = cells(&model, embedding).filter(|cells| model.keeps_clusters(cells));
            let picture = Picture::new(&model, &cells.ok_or(DrawError::ForeignLayout)?);
            again = (model, picture);
            (&again.0, &again.1)
        }
    };
    if *embedding == layout.embedding {
        unmet(context.graph, model, &picture.cells).iter().for_each(|rule| context.unmet(rule));
    }
    parts.pen.line_zoom = model.shrink(picture.size).sqrt().min(THICKEST);

    let mut clusters = clusters(context, model, picture);
    let mut edges = edges(context, &parts, model, picture);
    let vertex = |(&vertex, &centre): (&u32, &Point)| {
        parts.glyphs[vertex as usize].group(context, vertex as usize, centre)
    };
    let mut vertices: Vec<Group> =
        model.originals.iter().zip(&picture.centres).map(vertex).collect();
    for label in &picture.labels {
        let (group, block) = match label.owner {
            Owner::Cluster(own) => {
                (&mut clusters[own], parts.titles[model.tree.clusters[own].subgraph].take())
            }
            Owner::Edge(own, which) => {
                let which =
                    if model.edges[own].is_reversed && which < 2 { 1 - which } else { which };
                (&mut edges[own], parts.edge_labels[model.edges[own].original][which].take())
            }
            Owner::Vertex(own) => {
                (&mut vertices[own], parts.vertex_labels[model.originals[own] as usize].take())
            }
        };
        group
            .marks
            .extend(block.into_iter().flat_map(|block| block.placed(label.rect.centre(), 0.0)));
    }
    for &(vertex, cluster) in &model.cluster_names {
        let (role, outline) =
            (Role::Vertex(vertex), Outline::circle(picture.clusters[cluster].centre(), 0.0));
        vertices.retain(|group| group.role != role);
        vertices.push(Group {
            role,
            marks: vec![Mark::Figure { outline, fill: None, stroke: None }],
            ..Group::default()
        });
    }
    clusters.retain(|group| !group.marks.is_empty());
    edges.sort_by_key(|group| group.classes.split(' ').next() == Some("accent"));
    // An edge that starts within a vertex lies on top of it.
    let is_clipped = |group: &Group| !matches!(group.role, Role::Edge(edge) if parts.sizes.edges[edge as usize].inner_ends != [None; 2]);
    let (edges, unclipped) = edges.into_iter().partition(is_clipped);
    let mut groups = [clusters, edges, vertices, unclipped].concat();
    let mut legend = Legend::new(context);
    legend.add_clusters(&coloured, &colours, true)?;
    legend.add_weights(parts.pen);
    legend.put_under(&mut groups);
    Ok(groups)
}

fn cells(model: &DiagramModel, embedding: &Embedding) -> Option<Vec<Cell>> {
    let (_, columns) = embedding.topology.rows_and_columns()?;
    let slots = model.originals.iter().map(|&vertex| embedding.slots[vertex as usize]);
    let cells = slots.map(|slot| [(slot % columns) as i32, (slot / columns) as i32]);
    Some(model.with_empty_clusters(&Vec::from_iter(cells)))
}

/// By cluster; that of an invisible one is empty.
fn clusters(context: &Context, model: &DiagramModel, picture: &Picture) -> Vec<Group> {
    let group = |(cluster, &rect): (&Cluster, &Bounds)| {
        let Cluster { subgraph, parent, .. } = *cluster;
        let style = Style::of_subgraph(context, subgraph);
        let radius = CLUSTER_CORNERS[usize::from(style.has_style("rounded"))];
        let outline = rounded_polygon(&rect.corners(), radius);
        let figure = cluster::frame(style, outline, model.tree.outward(parent).count());
        let marks: Vec<Mark> = if style.is_invisible() { Vec::new() } else { figure };
        Group { marks, ..style.group(Role::Cluster(subgraph as u32)) }
    };
    model.tree.clusters.iter().zip(&picture.clusters).map(group).collect()
}

/// By edge. An invisible one is a straight line that is not painted.
fn edges(context: &Context, parts: &Parts, model: &DiagramModel, picture: &Picture) -> Vec<Group> {
    let accents = accent::highlighted(context);
    let group = |(index, edge): (usize, &DiagramEdge)| {
        let mut regions = [0, 1].map(|end| match (edge.stops[end], edge.ends[end]) {
            (Some(cluster), _) => Region::Polygon(picture.clusters[cluster].corners().into()),
            _ if edge.size.inner_ends[end].is_some() => Region::Polygon(Vec::new()),
            (None, vertex) => {
                parts.glyphs[model.originals[vertex] as usize].region.moved(picture.centres[vertex])
            }
        });
        let [from, to] = edge.ends.map(|end| picture.centres[end]);
        let mut curve = picture.curve(index).unwrap_or_else(|| Cubic::line(from, to).into());
        if edge.is_reversed {
            curve.reverse();
            regions.reverse();
        }
        let mut group =
            parts.pen.group(edge.original, curve, regions.each_ref(), accents[edge.original], None);
        if !edge.size.is_visible {
            group.hide();
        }
        group
    };
    let mut groups = Vec::from_iter(model.edges.iter().enumerate().map(group));
    for net in model.nets.iter().filter(|net| net.edges.len() > 1) {
        let mut trunk = Trunk::default();
        let is_shown = |&&edge: &&usize| !context.is_hidden(groups[edge].role);
        for edge in Vec::from_iter(net.edges.iter().filter(is_shown).copied()) {
            trunk.add(&mut groups[edge], (net.hub == 0) != model.edges[edge].is_reversed);
        }
    }
    groups
}
