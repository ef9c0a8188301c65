//! A picture in the graph's own terms, ready to be painted.

use super::cost::{self, Crossing};
use super::model::{DiagramEdge, DiagramModel};
use super::picture::{Lettering, Owner, Picture};
use crate::geometry::{Bounds, Cubic, Point};
use crate::graph::Cluster;
use crate::layout::diagram::{ClusterBox, Geometry, LabelOwner, Route, Stop};
use crate::measure::sizes::MIDDLE;

pub(super) fn of(model: &DiagramModel, picture: &Picture) -> Geometry {
    let cluster = |(&Cluster { subgraph, parent, .. }, &rect): (&Cluster, &Bounds)| ClusterBox {
        subgraph,
        depth: model.tree.outward(parent).count(),
        rect,
    };
    let label = |label: &Lettering| {
        let owner = match label.owner {
            Owner::Cluster(own) => LabelOwner::Subgraph(model.tree.clusters[own].subgraph),
            Owner::Vertex(own) => LabelOwner::Vertex(model.originals[own] as usize),
            Owner::Edge(own, place) => {
                let DiagramEdge { original, is_reversed, .. } = model.edges[own];
                LabelOwner::Edge(
                    original,
                    if is_reversed && place != MIDDLE { 1 - place } else { place },
                )
            }
        };
        (owner, label.rect.centre())
    };
    let trunks =
        model.nets.iter().filter(|net| net.edges.len() > 1 && !picture.is_direct).map(|net| {
            net.edges
                .iter()
                .map(|&edge| (edge, (net.hub == 0) != model.edges[edge].is_reversed))
                .collect()
        });
    let mut routes = Vec::from_iter((0..model.edges.len()).map(|edge| route(model, picture, edge)));
    for (edge, at) in gaps(model, picture) {
        routes[edge].gaps.push(at);
    }
    let names = model.cluster_names.iter();
    Geometry {
        vertices: model.originals.iter().copied().zip(picture.centres.iter().copied()).collect(),
        cluster_names: names
            .map(|&(vertex, own)| (vertex, picture.clusters[own].centre()))
            .collect(),
        clusters: model.tree.clusters.iter().zip(&picture.clusters).map(cluster).collect(),
        routes,
        trunks: trunks.collect(),
        labels: picture.labels.iter().map(label).collect(),
        excess: model.shrink(picture.size),
        text_size: model.text_size(picture.size),
        is_too_large: model.is_too_large(picture.size),
    }
}

/// Where right-angled lines cross, the one that gives way: that which runs across the flow, unless it
/// has dashes, which hide a gap.
fn gaps(model: &DiagramModel, picture: &Picture) -> Vec<(usize, Point)> {
    if picture.splines.iter().any(Option::is_some) {
        return Vec::new();
    }
    let giving_way = |Crossing { at, mut edges, is_first_upright, .. }: Crossing| {
        if is_first_upright == (model.along() == 1) {
            edges.reverse();
        }
        Some((edges.into_iter().find(|&edge| !model.edges[edge].size.is_dashed)?, at))
    };
    cost::crossings(model, picture).into_iter().filter_map(giving_way).collect()
}

/// That of an invisible edge is a straight line.
fn route(model: &DiagramModel, picture: &Picture, index: usize) -> Route {
    let edge = &model.edges[index];
    let mut stops = [0, 1].map(|end| match (edge.stops[end], edge.ends[end]) {
        (Some(cluster), _) => Stop::Cluster(picture.clusters[cluster]),
        _ if edge.size.inner_ends[end].is_some() => Stop::Inside,
        (None, vertex) => Stop::Vertex(model.originals[vertex], picture.centres[vertex]),
    });
    let [from, to] = edge.ends.map(|end| picture.centres[end]);
    let mut curve = picture.curve(index).unwrap_or_else(|| Cubic::line(from, to).into());
    if edge.is_reversed {
        curve.reverse();
        stops.reverse();
    }
    let arrow_scale = picture.arrow_scales.get(index).copied().unwrap_or(1.0);
    Route { edge: edge.original, curve, stops, gaps: Vec::new(), arrow_scale }
}
