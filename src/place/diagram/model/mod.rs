//! The first phase: a graph as a diagram sees it, with all that its attributes ask for.
//!
//! Vertices are numbered in the order that breaks ties: the file's, or that of their names.

mod clusters;
mod edges;
mod lanes;
pub(super) mod nets;
mod part;
mod ranks;
pub(super) mod rule;
#[cfg(test)]
mod tests;
mod twins;

use std::cmp::Ordering;

pub(crate) use edges::DiagramEdge;
pub(crate) use part::Part;
pub(super) use ranks::Rank;

use super::cells::{Cell, CellRange};
use super::settings::DiagramSettings;
use crate::geometry::{Bounds, Point, Region, Side, point};
use crate::graph::{Adjacency, ClusterTree, Graph};
use crate::measure::sizes::{Frame, Sizes, Title, VertexSize};
use crate::resolve::Resolved;
use crate::settings::{Edges, Order, Page};
use crate::text_size::{self, AMPLE, SMALL};
use clusters::Members;
use nets::Net;
use rule::Rules;

pub(crate) struct DiagramModel {
    pub(crate) settings: DiagramSettings,
    pub(super) part: Part,
    /// The settings' page, or the graph's `size` where that is less.
    page: Page,
    /// For text of an exact size, which must not shrink at all, the factor from the drawing to the
    /// printed page. `page` is then in the drawing's points.
    pub(super) zoom: Option<f64>,
    /// The side that edges should point to.
    pub(crate) flow: Option<Side>,
    /// Whether the direction of an edge means something, as it also does in a tree that is written
    /// from its root.
    pub(super) is_directed: bool,
    pub(crate) em: f64,
    /// What the margins and the graph's label add to the size.
    pub(crate) frame: Point,
    /// `nodesep` and `ranksep`, in points.
    pub(super) gaps: [Option<f64>; 2],
    /// The graph's number of each vertex. Further vertices only hold the place of an empty cluster.
    pub(crate) originals: Vec<u32>,
    /// The graph's vertices that name a cluster, each with that cluster. They are not drawn.
    pub(crate) cluster_names: Vec<(u32, usize)>,
    pub(crate) vertices: Vec<VertexSize>,
    /// By vertex, what it covers round the origin.
    pub(super) shapes: Vec<Region>,
    /// In order of their ends.
    pub(crate) edges: Vec<DiagramEdge>,
    /// By vertex, the number of visible edges that leave it and that enter it, without loops.
    pub(super) degrees: Vec<[usize; 2]>,
    /// Every visible edge is in one.
    pub(crate) nets: Vec<Net>,
    pub(crate) tree: ClusterTree,
    /// Whether the top-level clusters are swimlanes.
    pub(super) has_lanes: bool,
    /// By cluster.
    pub(super) titles: Vec<Option<Title>>,
    pub(super) frames: Vec<Frame>,
    /// The inner ones first, and the whole graph last; none without a flow.
    pub(super) scopes: Vec<Scope>,
    pub(super) ranks: Vec<Rank>,
    /// Parts that are to have one shape, each with its vertices in the same turn.
    pub(super) twins: Vec<Vec<usize>>,
    /// By vertex, whether `ordering` holds for the edges that leave it, and that enter it.
    pub(super) orderings: Vec<[bool; 2]>,
    pub(super) rules: Rules,
}

/// What has levels of its own: the whole graph, or a cluster with another `rankdir` than the one
/// round it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scope {
    pub(super) cluster: Option<usize>,
    pub(super) flow: Side,
}

impl DiagramModel {
    /// With no cycle cut yet, and no rules.
    pub(super) fn read(
        resolved: &Resolved,
        sizes: &Sizes,
        settings: DiagramSettings,
        part: Part,
    ) -> Self {
        let Resolved { graph, styles, .. } = resolved;
        let (flow, mut order) = (settings.flow.side(), Vec::from_iter(0..graph.vertex_count()));
        if settings.order == Order::Name || flow.is_none() {
            order.sort_by(|&a, &b| natural_order(graph.name_of(a), graph.name_of(b)));
        }
        let page = Point::by_axis(|axis| {
            resolved.largest.map_or(f64::MAX, |size| size[axis]).min(resolved.page()[axis])
        });
        let members = Members::new(resolved, &order, part);
        let holder = VertexSize::placeholder(sizes.em);
        let mut vertices = vec![holder; members.tree.innermost.len()];
        let empty = Region::Polygon(Bounds::around(Point::ORIGIN, holder.size).corners().into());
        let mut shapes = vec![empty; vertices.len()];
        let mut orderings = vec![[false; 2]; vertices.len()];
        let asked = ranks::orderings(resolved);
        for (number, vertex) in members.originals.iter().map(|&it| it as usize).enumerate() {
            if members.named[vertex].is_none() {
                (vertices[number], orderings[number]) = (sizes.vertices[vertex], asked[vertex]);
                shapes[number] = sizes.shapes[vertex].clone();
            }
        }
        let mut model = Self {
            settings,
            part,
            page: Page::new(page.x, page.y),
            zoom: resolved.exact.map(|exact| exact.zoom),
            flow,
            is_directed: graph.directed || settings.hangs_trees || is_rooted_forest(graph),
            em: sizes.em,
            frame: sizes.frame,
            gaps: styles.graph.gaps,
            originals: members.originals.clone(),
            cluster_names: (0..)
                .zip(&members.named)
                .filter_map(|(v, it)| Some((v, (*it)?)))
                .collect(),
            degrees: vec![[0; 2]; vertices.len()],
            vertices,
            shapes,
            edges: Vec::new(),
            nets: Vec::new(),
            titles: members.tree.clusters.iter().map(|it| sizes.titles[it.subgraph]).collect(),
            frames: members.tree.clusters.iter().map(|it| sizes.frames[it.subgraph]).collect(),
            scopes: flow.map_or(Vec::new(), |flow| clusters::scopes(styles, &members.tree, flow)),
            tree: members.tree.clone(),
            has_lanes: false,
            ranks: Vec::new(),
            twins: Vec::new(),
            orderings,
            rules: Rules::default(),
        };
        if resolved.settings.lanes() {
            model.make_lanes();
        }
        model.ranks = ranks::of(resolved, &members, &model);
        model.edges = edges::of(resolved, sizes, &members, &model);
        model.twins = twins::of(&model);
        for edge in model.edges.iter().filter(|edge| edge.size.is_visible && !edge.is_loop()) {
            (0..2).for_each(|end| model.degrees[edge.ends[end]][end] += 1);
        }
        model.nets = nets::of(&model);
        for (index, net) in model.nets.iter().enumerate() {
            net.edges.iter().for_each(|&edge| model.edges[edge].net = Some(index));
        }
        model
    }

    /// Whether an edge's route only guides a line that will be pulled straight.
    pub(super) fn is_guide(&self, edge: &DiagramEdge) -> bool {
        self.settings.form != Edges::Ortho
            && self.flow.is_some()
            && edge.size.ports == [None; 2]
            && !edge.is_loop()
    }

    /// The number of edges in an edge's net.
    pub(super) fn net_size(&self, edge: usize) -> usize {
        self.edges[edge].net.map_or(1, |net| self.nets[net].edges.len())
    }

    /// Whether no vertex has two parents.
    pub(super) fn is_forest(&self) -> bool {
        let mut is_entered = vec![false; self.vertices.len()];
        self.edges
            .iter()
            .all(|edge| edge.is_loop() || !std::mem::replace(&mut is_entered[edge.ends[1]], true))
    }

    /// The axis of the flow; y without one.
    pub(crate) fn along(&self) -> usize {
        self.flow.map_or(1, Side::axis)
    }

    pub(super) fn adjacency(&self) -> Adjacency {
        edges::adjacency(self.vertices.len(), &self.edges)
    }

    /// The innermost scope that holds some vertices.
    pub(super) fn scope_of(&self, vertices: &[usize]) -> Option<Scope> {
        let holds = |cluster| vertices.iter().all(|&vertex| self.tree.holds(cluster, vertex));
        self.scopes.iter().copied().find(|scope| scope.cluster.is_none_or(holds))
    }

    /// The outermost cluster within a scope that holds a vertex and is a scope itself.
    pub(super) fn inner_scope(&self, scope: Scope, vertex: usize) -> Option<usize> {
        let within = self.tree.outward(self.tree.innermost[vertex]);
        let within = within.take_while(|&cluster| Some(cluster) != scope.cluster);
        within.filter(|&own| self.scopes.iter().any(|other| other.cluster == Some(own))).last()
    }

    /// The vertex that stands for another in a scope's levels: the first of its inner scope.
    pub(super) fn leader(&self, scope: Scope, vertex: usize) -> usize {
        let first = |cluster: usize| self.tree.clusters[cluster].vertices[0] as usize;
        self.inner_scope(scope, vertex).map_or(vertex, first)
    }

    pub(super) fn vertices_in(&self, scope: Scope) -> impl Iterator<Item = usize> {
        let is_in =
            move |&vertex: &usize| scope.cluster.is_none_or(|it| self.tree.holds(it, vertex));
        (0..self.vertices.len()).filter(is_in)
    }

    /// The edges between different vertices of a scope that lie in no inner one, by index.
    pub(super) fn edges_in(&self, scope: Scope) -> impl Iterator<Item = (usize, &DiagramEdge)> {
        let edges = self.edges.iter().enumerate();
        edges.filter(move |(_, edge)| edge.scope == Some(scope) && !edge.is_loop())
    }

    /// The largest drawing whose text is still as large on the page as it need or can be.
    pub(super) fn room(&self) -> Point {
        self.extent_at(AMPLE) + self.frame
    }

    /// The largest drawing whose text has a size in CSS pixels, or if it never has, is not shrunk.
    pub(super) fn extent_at(&self, text: f64) -> Point {
        let spare =
            if self.zoom.is_some() { 1.0 } else { (text_size::pixels(self.em) / text).max(1.0) };
        self.page.points() * spare - self.frame
    }

    /// The factor, 1 at least, by which a drawing of a size outgrows its [`room`](Self::room).
    pub(crate) fn shrink(&self, size: Point) -> f64 {
        let room = self.room();
        (0..2).map(|axis| (size[axis] + self.frame[axis]) / room[axis]).fold(1.0, f64::max)
    }

    /// The size in CSS pixels that the text of a drawing of a size has on the page.
    pub(crate) fn text_size(&self, size: Point) -> f64 {
        self.page.text_size(self.em * self.zoom.unwrap_or(1.0), size + self.frame)
    }

    /// Whether the page shrinks a drawing of a size until its text is hard to read. Text that the
    /// author made small is not the page's fault.
    pub(crate) fn is_too_large(&self, size: Point) -> bool {
        if self.zoom.is_some() {
            return self.shrink(size) > 1.0;
        }
        self.text_size(size) < SMALL.min(0.97 * self.text_size(Point::ORIGIN))
    }

    /// The size that the drawing is likely to have with its frame, by area alone.
    pub(crate) fn likely_size(&self) -> Point {
        /// The ems that a vertex adds to its sides, and the share of a diagram that it then fills.
        const GAP: f64 = 2.0;
        const FILLED: f64 = 0.45;
        let area = |size: Point, gap: f64| (size.x + gap) * (size.y + gap);
        let vertices = self.vertices.iter().map(|vertex| area(vertex.size, GAP * self.em));
        let labels = self.edges.iter().flat_map(|edge| edge.size.labels).flatten();
        let total: f64 = vertices.chain(labels.map(|size| area(size, self.em))).sum();
        let page = self.page.points();
        let largest = self.vertices.iter().fold(point(0.0, 0.0), |most, it| most.max(it.size));
        largest.max(page * (total / FILLED / area(page, 0.0)).sqrt())
    }

    /// By cluster, the block of cells that its members span. `cell` gives a vertex's, if it has one.
    pub(super) fn cluster_ranges(&self, cell: impl Fn(usize) -> Option<Cell>) -> Vec<CellRange> {
        let range =
            |members: &[u32]| CellRange::of(members.iter().filter_map(|&v| cell(v as usize)));
        let ranges = self.tree.clusters.iter().map(|cluster| range(&cluster.vertices));
        self.with_whole_lanes(ranges.collect(), &cell)
    }

    /// The number of cells in which clusters' blocks meet their siblings, or vertices that are not theirs.
    pub(super) fn cluster_overlap(&self, cell: impl Fn(usize) -> Option<Cell>) -> i64 {
        let (ranges, tree) = (self.cluster_ranges(&cell), &self.tree);
        let of_cluster = |(index, &range): (usize, &CellRange)| {
            let parent = tree.clusters[index].parent;
            let siblings = (0..index).filter(|&other| tree.clusters[other].parent == parent);
            let loose =
                (0..tree.innermost.len()).filter(|&vertex| tree.innermost[vertex] == parent);
            let loose = loose.map(|vertex| CellRange::of(cell(vertex)));
            let others = siblings.map(|other| ranges[other]).chain(loose);
            others.map(|other| i64::from(range.overlap(other))).sum::<i64>()
        };
        ranges.iter().enumerate().map(of_cluster).sum::<i64>() + self.lane_disorder(&cell)
    }

    /// Whether each cluster's block holds its members and no one else, and meets no other block
    /// but those that it is nested with.
    pub(crate) fn keeps_clusters(&self, cells: &[Cell]) -> bool {
        self.cluster_overlap(|vertex| Some(cells[vertex])) == 0
    }
}

fn is_rooted_forest(graph: &Graph) -> bool {
    let mut is_entered = vec![false; graph.vertex_count()];
    graph.edges.iter().all(|edge| !std::mem::replace(&mut is_entered[edge.target()], true))
        && graph.is_forest()
}

/// Orders names as people do, with `n9` before `n10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    key(a).cmp(key(b))
}
