//! Legends and header boxes, which stand beside the cycle or path and not on it.

use super::sketch::Sketch;
use super::{Elements, detour};
use crate::geometry::{Bounds, Point, in_rows, point};
use crate::graph::Adjacency;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::label::TextBlock;
use crate::settings::Labelled;
use crate::shape::rounded_box;
use crate::theme::Labels;

/// A larger cluster is part of the graph, and a larger graph has no room for shapes beside it.
const MOST_VERTICES: usize = 24;
const LARGEST_GRAPH: usize = 300;
/// In ems: the room within a box, between its components, between the columns of one, and between
/// the boxes and the figure.
const PADDING: f64 = 0.6;
const GAP: Point = point(1.2, 0.6);
const EDGE_ROOM: f64 = 2.4;
const DISTANCE: f64 = 1.5;

/// Vertices that no edge joins to the rest.
pub(crate) struct Aside {
    /// The cluster's subgraph and title, if they are one.
    cluster: Option<(usize, Option<TextBlock>)>,
    /// Each component in columns, by distance from its first vertex.
    components: Vec<Vec<Vec<u32>>>,
}

impl Aside {
    pub(crate) fn vertices(&self) -> impl Iterator<Item = u32> {
        self.components.iter().flatten().flatten().copied()
    }
}

/// The clusters that are joined to nothing and are named as legends or have no edges, and the lone
/// vertices that are named or shaped as remarks. `components` is by vertex.
pub(crate) fn find(context: &Context, order: &[u32], components: &[u32]) -> Vec<Aside> {
    let graph = context.graph;
    let has_shapes = context.theme.labels.is_none_or(|labels| labels == Labels::Inside)
        && context.labelled() != Labelled::Hubs;
    if order.len() > LARGEST_GRAPH || graph.edges.is_empty() || !has_shapes {
        return Vec::new();
    }
    let size =
        |vertex: u32| components.iter().filter(|&&it| it == components[vertex as usize]).count();
    let clusters = cluster::visible(context);
    let mut asides = Vec::new();
    for (index, own) in clusters.iter().enumerate() {
        let style = context.cluster(own.subgraph);
        let holds = |vertex: u32| own.vertices.binary_search(&vertex).is_ok();
        let is_closed = graph.edges.iter().all(|edge| holds(edge.source) == holds(edge.target));
        let is_legend = context.styles.subgraphs[own.subgraph].is_legend
            || own.vertices.iter().all(|&vertex| size(vertex) == 1);
        let is_flat = own.parent.is_none() && clusters.iter().all(|it| it.parent != Some(index));
        if is_flat && is_closed && is_legend && (1..=MOST_VERTICES).contains(&own.vertices.len()) {
            let mut vertices = own.vertices.clone();
            vertices.sort_by_key(|&vertex| graph.name_of(vertex as usize));
            let cluster = Some((own.subgraph, cluster::title(style)));
            asides.push(Aside { cluster, components: in_columns(context, &vertices) });
        }
    }
    asides.sort_by_key(|aside| aside.cluster.as_ref().map(|it| &graph.subgraphs[it.0].name));
    let shape = |vertex: u32| {
        Some(&context.styles.vertices[vertex as usize])
            .filter(|vertex| vertex.has_own_shape)
            .map(|vertex| &vertex.shape)
    };
    for &vertex in order.iter().filter(|&&vertex| size(vertex) == 1) {
        let is_remark = shape(vertex).is_some_and(|shape| shape.is_remark())
            && order.iter().all(|&other| size(other) == 1 || shape(other) != shape(vertex));
        let is_free = clusters.iter().all(|it| it.vertices.binary_search(&vertex).is_err());
        if is_free && (is_remark || graph.name_of(vertex as usize).eq_ignore_ascii_case("legend")) {
            asides.push(Aside { cluster: None, components: vec![vec![vec![vertex]]] });
        }
    }
    let is_rest = |vertex: u32| asides.iter().flat_map(Aside::vertices).all(|own| own != vertex);
    let has_rest = order.iter().any(|&vertex| size(vertex) > 1 && is_rest(vertex));
    if has_rest && asides.len() <= MOST_VERTICES { asides } else { Vec::new() }
}

/// Breadth-first search from a source of each component.
fn in_columns(context: &Context, vertices: &[u32]) -> Vec<Vec<Vec<u32>>> {
    let local = |vertex: u32| Some(vertices.iter().position(|&own| own == vertex)? as u32);
    let edges = context.graph.edges.iter().enumerate();
    let edges = edges.filter(|&(index, _)| !context.edge(index).is_invisible);
    let edges =
        Vec::from_iter(edges.filter_map(|(_, edge)| local(edge.source).zip(local(edge.target))));
    let part = Adjacency::new(vertices.len(), edges.iter().copied());
    let sources = part.vertices().filter(|&vertex| edges.iter().all(|&(_, head)| head != vertex));
    let mut components = part.levels(sources.chain(part.vertices()));
    components.iter_mut().flatten().flatten().for_each(|own| *own = vertices[*own as usize]);
    components
}

/// The asides in their places.
#[derive(Default)]
pub(crate) struct Placed {
    pub(crate) centres: Vec<(u32, Point)>,
    /// By aside.
    boxes: Vec<Bounds>,
    /// The width and height of the figure with them.
    pub(crate) size: Point,
}

/// Sets the asides under a figure or to its right, whichever the page shrinks less.
pub(crate) fn place(elements: &Elements, asides: &[Aside], figure: Bounds) -> Placed {
    if asides.is_empty() {
        return Placed { size: figure.size(), ..Placed::default() };
    }
    let em = elements.em();
    let [under, beside] = [figure.size().x, 0.0].map(|width| {
        let blocks: Vec<_> = asides.iter().map(|aside| block(elements, aside, width)).collect();
        let sizes: Vec<_> = blocks.iter().map(|block| block.size).collect();
        let (middles, size) = in_rows(&sizes, width, point(em, em));
        let corner = if width > 0.0 {
            point(figure.centre().x - size.x / 2.0, figure.max.y + DISTANCE * em)
        } else {
            point(figure.max.x + DISTANCE * em, figure.min.y)
        };
        let all = figure.union(Bounds { min: corner, max: corner + size });
        let mut placed = Placed { size: all.size(), ..Placed::default() };
        for (block, middle) in blocks.into_iter().zip(middles) {
            let frame = Bounds::around(corner + middle, block.size);
            placed
                .centres
                .extend(block.centres.iter().map(|&(vertex, at)| (vertex, frame.min + at)));
            placed.boxes.push(frame);
        }
        placed
    });
    if elements.text_size(beside.size) > 1.02 * elements.text_size(under.size) {
        beside
    } else {
        under
    }
}

/// One aside of about a width at most, with its top left corner at the origin.
fn block(elements: &Elements, aside: &Aside, width: f64) -> Placed {
    let em = elements.em();
    let parts: Vec<_> = aside.components.iter().map(|it| component(elements, it)).collect();
    let sizes: Vec<_> = parts.iter().map(|part| part.size).collect();
    let (middles, within) = in_rows(&sizes, width - 2.0 * PADDING * em, GAP * em);
    let title =
        aside.cluster.as_ref().and_then(|it| it.1.as_ref()).map_or(Point::ORIGIN, |it| it.size);
    let padding = point(PADDING, PADDING) * if aside.cluster.is_some() { em } else { 0.0 };
    let size = point(within.x.max(title.x), within.y + title.y) + padding * 2.0;
    let corner = point((size.x - within.x) / 2.0, padding.y + title.y);
    let centres = parts.iter().zip(middles).flat_map(|(part, middle)| {
        part.centres.iter().map(move |&(vertex, at)| (vertex, corner + middle + at))
    });
    Placed { centres: centres.collect(), size, ..Placed::default() }
}

/// Columns side by side, centred on the origin.
fn component(elements: &Elements, columns: &[Vec<u32>]) -> Placed {
    let em = elements.em();
    let size = |vertex: &u32| {
        let has_loop = elements.multiedges.between(*vertex, *vertex).is_some();
        elements.glyphs[*vertex as usize].size() + point(0.0, if has_loop { 4.0 * em } else { 0.0 })
    };
    let mut placed = Placed::default();
    for (index, column) in columns.iter().enumerate() {
        if let Some(before) = index.checked_sub(1).map(|before| &columns[before]) {
            let pairs = before.iter().flat_map(|&a| column.iter().map(move |&b| (a, b)));
            let labels =
                pairs.filter_map(|(a, b)| Some(elements.multiedges.between(a, b)?.label.x));
            placed.size.x += labels.fold(0.0, f64::max) + EDGE_ROOM * em;
        }
        let (centres, own) = in_rows(&Vec::from_iter(column.iter().map(size)), 0.0, GAP * em);
        let corner = point(placed.size.x, -own.y / 2.0);
        placed
            .centres
            .extend(column.iter().zip(centres).map(|(&vertex, at)| (vertex, corner + at)));
        placed.size = point(placed.size.x + own.x, placed.size.y.max(own.y));
    }
    placed.centres.iter_mut().for_each(|(_, at)| at.x -= placed.size.x / 2.0);
    placed
}

/// Lays the edges of the asides, and adds their boxes to the backdrop.
pub(crate) fn draw(sketch: &mut Sketch, asides: &[Aside], placed: &Placed) {
    let elements = sketch.elements;
    for (aside, frame) in asides.iter().zip(&placed.boxes) {
        let is_own = |vertex: u32| aside.vertices().any(|own| own == vertex);
        for multiedge in elements.multiedges.links().filter(|link| is_own(link.ends[0])) {
            let fan = sketch.fan(multiedge, sketch.facing(multiedge.ends));
            let found = detour::along(sketch, multiedge, fan, 1.0, true);
            sketch.lay(multiedge, found.unwrap_or_else(|| fan.bowed(0.0)));
        }
        let Some((subgraph, title)) = aside.cluster.clone() else { continue };
        let style = elements.context.cluster(subgraph);
        let mut group = style.group();
        group.marks.extend(cluster::frame(style, rounded_box(*frame), 0));
        let title = title.into_iter().flat_map(|title| {
            let centre = frame.min + point(1.0, 0.6) * (PADDING * elements.em()) + title.size * 0.5;
            title.placed(centre, 0.0)
        });
        sketch.add_backdrop(group, title.collect(), Vec::new());
    }
}
