//! A diagram: measures the graph's parts, asks [`crate::diagram`] where they stand, and paints
//! them.

mod parts;

pub(super) use parts::Parts;

use super::context::Context;
use super::legend::Legend;
use super::scene::{Group, Mark, Role};
use super::shape::rounded_polygon;
use super::style::Style;
use super::{DrawError, accent, cluster};
use crate::diagram::Settings;
use crate::diagram::cells::Cell;
use crate::diagram::model::DiagramModel;
use crate::diagram::picture::{Owner, Picture};
use crate::geometry::{Bounds, Curve, Outline, Point, Region, rounded_polyline};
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
    settings: Settings,
    embedding: &Embedding,
) -> Result<Vec<Group>, DrawError> {
    // Clusters that the search did not keep in boxes show by colour.
    let coloured = if layout.keeps_clusters() { Vec::new() } else { cluster::coloured(context) };
    let colours = cluster::colours(context, &coloured);
    let mut parts = Parts::new(context, &cluster::by_vertex(context, &coloured, &colours))?;
    let model = DiagramModel::new(context.graph, &parts.sizes, settings, layout.keeps_clusters());
    let cells = cells(&model, embedding).filter(|cells| model.keeps_clusters(cells));
    let picture = Picture::new(&model, &cells.ok_or(DrawError::ForeignLayout)?);
    parts.pen.line_zoom = model.shrink(picture.size).sqrt().min(THICKEST);

    let mut clusters = clusters(context, &model, &picture);
    let mut edges = edges(context, &parts, &model, &picture);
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
            Owner::Link(own, which) => {
                (&mut edges[own], parts.edge_labels[model.links[own].edge][which].take())
            }
            Owner::Vertex(own) => {
                (&mut vertices[own], parts.vertex_labels[model.originals[own] as usize].take())
            }
        };
        group
            .marks
            .extend(block.into_iter().flat_map(|block| block.placed(label.rect.centre(), 0.0)));
    }
    clusters.retain(|group| !group.marks.is_empty());
    edges.sort_by_key(|group| group.classes.split(' ').next() == Some("accent"));
    let mut groups = [clusters, edges, vertices].concat();
    let mut legend = Legend::new(context);
    legend.add_clusters(&coloured, &colours, true)?;
    legend.add_weights(parts.pen);
    legend.put_under(&mut groups);
    Ok(groups)
}

fn cells(model: &DiagramModel, embedding: &Embedding) -> Option<Vec<Cell>> {
    let (_, columns) = embedding.topology.rows_and_columns()?;
    let slots = model.originals.iter().map(|&vertex| embedding.slots[vertex as usize]);
    Some(slots.map(|slot| [(slot % columns) as i32, (slot / columns) as i32]).collect())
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

/// By link. An invisible one is a straight line that is not painted.
fn edges(context: &Context, parts: &Parts, model: &DiagramModel, picture: &Picture) -> Vec<Group> {
    let accents = accent::highlighted(context);
    let mut groups = Vec::with_capacity(model.links.len());
    for (link, line) in model.links.iter().zip(&picture.lines) {
        let regions = [0, 1].map(|end| match (link.stops[end], link.ends[end]) {
            (Some(cluster), _) => {
                Region::of(&Outline::polygon(picture.clusters[cluster].corners()))
            }
            (None, vertex) => {
                parts.glyphs[model.originals[vertex] as usize].region.moved(picture.centres[vertex])
            }
        });
        let mut corners: Vec<_> = line.iter().map(|corner| (corner.at, corner.radius)).collect();
        if corners.is_empty() {
            corners.extend(link.ends.map(|end| (picture.centres[end], 0.0)));
        }
        let curve: Curve = rounded_polyline(&corners);
        groups.push(parts.pen.group(
            link.edge,
            curve,
            regions.each_ref(),
            accents[link.edge],
            None,
        ));
    }
    groups
}
