//! A legend: a cluster that explains a figure and is no part of its graph.
//!
//! It is laid out by itself, so it has no say in the levels, the gaps or the remedies of the rest,
//! and is then set beside that, or into an empty corner, wherever the text stays largest.

use super::model::DiagramModel;
use super::settings::kept_start;
use crate::geometry::{Bounds, Point, Side, apart};
use crate::graph::{Cluster, ClusterTree};
use crate::layout::Layout;
use crate::layout::diagram::{Geometry, LabelOwner, Stop};
use crate::measure::sizes::Sizes;
use crate::problem::{Embedding, Host, Objective, Problem, ProblemError, Topology};
use crate::resolve::Resolved;

/// A cluster that is not called a legend is one only if the graph has this many times its vertices.
const LEAST_RATIO: usize = 3;
/// In ems, between a legend and the rest.
const GAP: f64 = 1.5;
/// The size of the text counts this many times as much as the figure's girth, each by its logarithm.
const TEXT_WEIGHT: f64 = 20.0;
/// What a place on the left costs beside those, since the figure moves for it.
const LEFT_PRICE: f64 = 0.3;

/// The subgraph of the legend. That is a top-level cluster that no edge or rank joins to the rest, and
/// either called one, or else the only such cluster, and small. If that has edges, it must be the
/// only cluster of all and end the file. O(n + m) beside the ranks.
pub(super) fn find(Resolved { graph, styles, .. }: &Resolved) -> Option<usize> {
    let tree = graph.has_clusters().then(|| ClusterTree::of(graph))?;
    let top = |vertex: usize| tree.outward(tree.innermost[vertex]).last();
    let (mut is_joined, mut has_edges) =
        (vec![false; tree.clusters.len()], vec![false; tree.clusters.len()]);
    let ranks = graph.subgraphs.iter().zip(&styles.subgraphs).filter(|own| own.1.rank.is_some());
    let ranked = ranks.flat_map(|own| own.0.vertices.array_windows().copied());
    for ends in graph.edges.iter().map(|edge| [edge.source, edge.target]).chain(ranked) {
        let tops = ends.map(|end| top(end as usize));
        let marks = if tops[0] == tops[1] { &mut has_edges } else { &mut is_joined };
        tops.into_iter().flatten().for_each(|cluster| marks[cluster] = true);
    }
    // An edge may also end at a cluster by its name.
    for (index, subgraph) in graph.subgraphs.iter().enumerate() {
        let outward = std::iter::successors(Some(index), |&own| graph.subgraphs[own].parent);
        for own in
            outward.filter(|_| subgraph.is_cluster() && graph.vertex(&subgraph.name).is_some())
        {
            let cluster = tree.clusters.iter().position(|cluster| cluster.subgraph == own);
            cluster.into_iter().for_each(|cluster| is_joined[cluster] = true);
        }
    }
    let count = graph.vertex_count();
    let is_apart = |&(index, cluster): &(usize, &Cluster)| {
        let is_whole = cluster.vertices.len() == graph.subgraphs[cluster.subgraph].vertices.len();
        cluster.parent.is_none() && !is_joined[index] && is_whole && cluster.vertices.len() < count
    };
    let apart = Vec::from_iter(tree.clusters.iter().enumerate().filter(is_apart));
    let is_small_note = |&&(index, Cluster { vertices, .. }): &&(usize, &Cluster)| {
        let is_appendix =
            tree.clusters.len() == 1 && vertices[0] as usize + vertices.len() == count;
        let is_small = LEAST_RATIO * vertices.len() <= count;
        apart.len() == 1 && is_small && (is_appendix || !has_edges[index])
    };
    let named = apart.iter().find(|own| styles.subgraphs[own.1.subgraph].is_legend);
    named.or(apart.first().filter(is_small_note)).map(|own| own.1.subgraph)
}

/// The layout of the rest with that of its legend, whose model is given. The legend's cells come after
/// the last column.
pub(super) fn join(
    model: &DiagramModel,
    sizes: &Sizes,
    mut layout: Layout,
    legend: &Layout,
) -> Result<Layout, ProblemError> {
    if let (Some(diagram), Some(own)) = (&mut layout.diagram, &legend.diagram) {
        let with_legend = |rest: &Geometry| beside(model, sizes, rest.clone(), &own.geometry);
        diagram.geometry = with_legend(&diagram.geometry).into();
        diagram.steps = diagram.steps.iter().map(with_legend).collect();
        diagram.crossings += own.crossings;
        diagram.backward = diagram.backward.map(|count| count + own.backward.unwrap_or(0));
        diagram.unmet.extend(own.unmet.iter().cloned());
    }
    let cell = |embedding: &Embedding, vertex: usize| {
        let (_, columns) = embedding.topology.rows_and_columns().unwrap_or((1, 1));
        [embedding.slots[vertex] % columns, embedding.slots[vertex] / columns]
    };
    let mut cells =
        Vec::from_iter((0..layout.embedding.slots.len()).map(|it| cell(&layout.embedding, it)));
    model.originals.iter().for_each(|&vertex| cells[vertex as usize] = [0; 2]);
    let tracks =
        |cells: &[[u32; 2]], axis: usize| cells.iter().map(|it| it[axis] + 1).fold(1, u32::max);
    let first_column = tracks(&cells, 0);
    for vertex in model.originals.iter().map(|&vertex| vertex as usize) {
        let [column, row] = cell(&legend.embedding, vertex);
        cells[vertex] = [first_column + column, row];
    }
    let [columns, rows] = [0, 1].map(|axis| tracks(&cells, axis));
    let slots = cells.iter().map(|[column, row]| row * columns + column).collect();
    let embedding = Embedding::new(&Topology::grid(rows, columns), slots);
    let problem = Problem::new(embedding.host(), Objective::BandwidthSum)?;
    Ok(Layout { problem, embedding, clustered: true, ..layout })
}

/// Whether a start that must stay has a legend among the rest, and not in the columns after that, where
/// `join` puts it.
pub(super) fn is_saved_within(resolved: &Resolved, legend: usize) -> bool {
    let (graph, Some(start)) = (resolved.graph, kept_start(resolved)) else { return false };
    let Some(Host::SizedGrid { columns, .. }) = start.host else { return false };
    let (mut first_of_legend, mut last_of_rest) = (usize::MAX, 0);
    for (name, slot) in &start.slots {
        let (Some(vertex), column) = (graph.vertex(name), slot % columns.max(1)) else {
            continue;
        };
        if graph.subgraphs[legend].vertices.contains(&(vertex as u32)) {
            first_of_legend = first_of_legend.min(column);
        } else {
            last_of_rest = last_of_rest.max(column);
        }
    }
    first_of_legend <= last_of_rest
}

/// Slides the legend toward the rest from each side but the top, flush with either end of that side,
/// and keeps the best place. O(n + m).
fn beside(model: &DiagramModel, sizes: &Sizes, mut rest: Geometry, legend: &Geometry) -> Geometry {
    let union = |rects: &[Bounds]| rects.iter().copied().fold(Bounds::EMPTY, Bounds::union);
    let (obstacles, gap) = (rects(sizes, &rest), GAP * model.em);
    let (figure, own) = (union(&obstacles), union(&rects(sizes, legend)));
    let slide = |(side, end): (Side, usize)| {
        let (axis, sign) = (side.axis(), f64::from(side.sign()));
        let aside = figure.span(1 - axis)[end] - own.span(1 - axis)[end];
        let span = own.span(1 - axis).map(|at| at + aside);
        let in_the_way = obstacles.iter().filter(|rect| apart(rect.span(1 - axis), span) < gap);
        let clear = in_the_way.map(|rect| sign * (rect[side] - own[side.opposite()]) + gap);
        Point::on_axis(axis, sign * clear.fold(sign * (figure[side] - own[side]), f64::max), aside)
    };
    let size = |shift: Point| figure.union(Bounds::around(own.centre() + shift, own.size())).size();
    let ways =
        [Side::RIGHT, Side::BOTTOM, Side::LEFT].into_iter().flat_map(|it| [(it, 0), (it, 1)]);
    let places = ways.map(|way| {
        let (shift, price) = (slide(way), if way.0 == Side::LEFT { LEFT_PRICE } else { 0.0 });
        let text = libm::log(model.text_size(size(shift)));
        // Rounded, so that of equals the first wins.
        let cost = libm::log(size(shift).x + size(shift).y) - TEXT_WEIGHT * text + price;
        ((20.0 * cost).round() as i64, shift)
    });
    let shift = places.min_by_key(|place| place.0).map_or(Point::ORIGIN, |place| place.1);
    append(&mut rest, legend.clone(), shift);
    let size = size(shift);
    let (excess, text_size) = (model.shrink(size), model.text_size(size));
    Geometry { excess, text_size, is_too_large: model.is_too_large(size), ..rest }
}

/// Boxes round all that a geometry draws.
fn rects(sizes: &Sizes, geometry: &Geometry) -> Vec<Bounds> {
    let vertices = geometry.vertices.iter();
    let vertices = vertices.map(|&(own, at)| Bounds::around(at, sizes.vertices[own as usize].size));
    let labels = geometry.labels.iter().filter_map(|&(owner, at)| match owner {
        LabelOwner::Vertex(own) => Some(Bounds::around(at, sizes.vertices[own].label?)),
        LabelOwner::Edge(own, place) => Some(Bounds::around(at, sizes.edges[own].labels[place]?)),
        LabelOwner::Subgraph(_) => None,
    });
    let shown = geometry.routes.iter().filter(|route| sizes.edges[route.edge].is_visible);
    let pieces = shown.flat_map(|route| &route.curve.0).map(|piece| piece.bounds());
    let clusters = geometry.clusters.iter().map(|cluster| cluster.rect);
    vertices.chain(labels).chain(pieces).chain(clusters).collect()
}

fn append(whole: &mut Geometry, mut part: Geometry, shift: Point) {
    let moved = |rect: Bounds| Bounds::around(rect.centre() + shift, rect.size());
    part.clusters.iter_mut().for_each(|cluster| cluster.rect = moved(cluster.rect));
    part.trunks.iter_mut().flatten().for_each(|own| own.0 += whole.routes.len());
    for mut route in part.routes {
        route.curve = route.curve.mapped(|at| at + shift);
        route.stops = route.stops.map(|stop| match stop {
            Stop::Vertex(vertex, at) => Stop::Vertex(vertex, at + shift),
            Stop::Cluster(rect) => Stop::Cluster(moved(rect)),
            Stop::Inside => stop,
        });
        whole.routes.push(route);
    }
    whole.vertices.extend(part.vertices.into_iter().map(|(vertex, at)| (vertex, at + shift)));
    whole.labels.extend(part.labels.into_iter().map(|(owner, at)| (owner, at + shift)));
    whole.clusters.extend(part.clusters);
    whole.trunks.extend(part.trunks);
}
