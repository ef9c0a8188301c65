//! A graph as a diagram sees it: sized vertices, links, nets, clusters and ranks.
//!
//! Vertices are numbered in the natural order of their names, so that the order of a file's
//! statements has no say unless it sets `ordering`.

use std::cmp::Ordering;

use super::nets::{self, Net};
use super::sizes::{EdgeSize, Title, VertexSize};
use super::{Settings, Sizes, acyclic};
use crate::diagram::cells::{Cell, CellRange};
use crate::geometry::{Point, Side};
use crate::graph::{Attributes, ClusterTree, Graph};

/// In CSS pixels. Larger text on the page earns nothing more.
pub(crate) const READABLE: f64 = 14.0;

pub(crate) struct DiagramModel {
    pub(crate) settings: Settings,
    /// The side that edges should point to.
    pub(crate) flow: Option<Side>,
    pub(crate) em: f64,
    /// What the margins and the graph's label add to the size.
    pub(crate) frame: Point,
    /// The graph's number of each vertex.
    pub(crate) originals: Vec<u32>,
    pub(crate) vertices: Vec<VertexSize>,
    pub(crate) links: Vec<Link>,
    /// Every visible link is in one.
    pub(crate) nets: Vec<Net>,
    pub(crate) tree: ClusterTree,
    /// By cluster.
    pub(crate) titles: Vec<Option<Title>>,
    pub(crate) ranks: Vec<Rank>,
    /// By vertex, a number that falls along every link that flows and closes no cycle.
    pub(crate) heights: Vec<usize>,
}

/// An edge.
pub(crate) struct Link {
    /// Index into the graph's edges.
    pub(crate) edge: usize,
    /// The tail and the head.
    pub(crate) ends: [usize; 2],
    /// The clusters of `ltail` and `lhead`, at whose boxes it stops.
    pub(crate) stops: [Option<usize>; 2],
    /// Whether it should follow the flow: not a loop, `constraint=false`, or within one rank.
    pub(crate) flows: bool,
    pub(crate) closes_cycle: bool,
    /// The factor on its length and bends, from its `weight` against the median.
    pub(crate) weight: f64,
    pub(crate) size: EdgeSize,
}

/// The vertices of a subgraph that sets `rank`, or the graph's root.
pub(crate) struct Rank {
    pub(crate) vertices: Vec<usize>,
    /// -1 for `min` and `source`, 1 for `max` and `sink`, and 0 for `same`.
    pub(crate) extreme: i32,
}

impl DiagramModel {
    pub(crate) fn new(graph: &Graph, sizes: &Sizes, settings: Settings, clustered: bool) -> Self {
        let mut originals: Vec<u32> = (0..graph.vertex_count() as u32).collect();
        if graph.attributes.get("ordering").is_none() {
            let name = |vertex: u32| graph.name_of(vertex as usize);
            originals.sort_by(|&a, &b| natural_order(name(a), name(b)));
        }
        let mut numbers = vec![0; originals.len()];
        originals.iter().enumerate().for_each(|(number, &own)| numbers[own as usize] = number);
        let tree =
            if clustered { clusters(graph, &numbers) } else { ClusterTree::flat(numbers.len()) };
        let mut ranks = ranks(graph, &numbers);
        let mut links = links(graph, sizes, &numbers, &tree, &ranks);
        if ranks.iter().all(|rank| rank.extreme == 0) {
            let root = acyclic::root(numbers.len(), &links);
            ranks.extend(root.map(|(root, extreme)| Rank { vertices: vec![root], extreme }));
        }
        let first =
            ranks.iter().filter(|rank| rank.extreme < 0).flat_map(|rank| rank.vertices.clone());
        let heights = acyclic::finishing_times(numbers.len(), &links, &Vec::from_iter(first));
        for link in &mut links {
            link.closes_cycle = link.flows && heights[link.ends[0]] < heights[link.ends[1]];
            // The way back goes round, so that the way forward can be straight.
            link.weight *= if link.closes_cycle { 0.5 } else { 1.0 };
        }
        Self {
            heights,
            settings,
            flow: settings.flow.side(),
            em: sizes.em,
            frame: sizes.frame,
            vertices: originals.iter().map(|&vertex| sizes.vertices[vertex as usize]).collect(),
            nets: nets::of(&links, numbers.len(), graph.directed, settings.edges),
            titles: tree.clusters.iter().map(|cluster| sizes.titles[cluster.subgraph]).collect(),
            originals,
            links,
            tree,
            ranks,
        }
    }

    /// The axis of the flow; y without one.
    pub(crate) fn along(&self) -> usize {
        self.flow.map_or(1, Side::axis)
    }

    /// The largest drawing whose text is still as large on the page as it need or can be.
    pub(crate) fn room(&self) -> Point {
        let spare = (self.em / 0.75 / READABLE).max(1.0);
        self.settings.page.points() * spare
    }

    /// The factor, 1 at least, by which a drawing of a size outgrows its [`room`](Self::room).
    pub(crate) fn shrink(&self, size: Point) -> f64 {
        let room = self.room();
        (0..2).map(|axis| (size[axis] + self.frame[axis]) / room[axis]).fold(1.0, f64::max)
    }

    /// The size in CSS pixels that the text is likely to have on the page, by area alone.
    pub(crate) fn likely_text_size(&self) -> f64 {
        /// The ems that a vertex adds to its sides, and the share of a diagram that it then fills.
        const GAP: f64 = 2.0;
        const FILLED: f64 = 0.45;
        let area = |size: Point, gap: f64| (size.x + gap) * (size.y + gap);
        let vertices = self.vertices.iter().map(|vertex| area(vertex.size, GAP * self.em));
        let labels = self.links.iter().flat_map(|link| link.size.labels).flatten();
        let total: f64 = vertices.chain(labels.map(|size| area(size, self.em))).sum();
        let page = self.settings.page.points();
        let zoom = (total / FILLED / area(page, 0.0)).sqrt();
        let largest = |axis: usize| self.vertices.iter().map(|v| v.size[axis]).fold(0.0, f64::max);
        let size = Point::by_axis(|axis| largest(axis).max(zoom * page[axis]));
        self.settings.page.text_size(self.em, size)
    }

    /// How many tracks a link advances with the flow; `None` if it need not.
    pub(crate) fn advance(&self, link: &Link, cells: &[Cell]) -> Option<i32> {
        let flow = self.flow.filter(|_| link.flows)?;
        let [tail, head] = link.ends.map(|end| cells[end][flow.axis()]);
        Some(flow.sign() * (head - tail))
    }

    /// The block of cells that each cluster spans.
    pub(crate) fn cluster_ranges(&self, cells: &[Cell]) -> Vec<CellRange> {
        let range = |members: &[u32]| CellRange::of(members.iter().map(|&v| cells[v as usize]));
        self.tree.clusters.iter().map(|cluster| range(&cluster.vertices)).collect()
    }

    /// Whether each cluster's block holds its members and no one else, and meets no other block
    /// but those that it is nested with.
    pub(crate) fn keeps_clusters(&self, cells: &[Cell]) -> bool {
        let (ranges, tree) = (self.cluster_ranges(cells), &self.tree);
        tree.clusters.iter().zip(&ranges).enumerate().all(|(index, (cluster, &range))| {
            let siblings = tree.clusters[..index].iter().zip(&ranges);
            let siblings = siblings.filter(|(other, _)| other.parent == cluster.parent);
            let loose =
                cells.iter().zip(&tree.innermost).filter(|(_, own)| **own == cluster.parent);
            let loose = loose.map(|(&cell, _)| CellRange::of([cell]));
            siblings.map(|(_, &other)| other).chain(loose).all(|other| range.overlap(other) == 0)
        })
    }
}

/// Orders names as people do, with `n9` before `n10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    key(a).cmp(key(b))
}

/// The graph's clusters in the model's numbers, each level in order of first member.
fn clusters(graph: &Graph, numbers: &[usize]) -> ClusterTree {
    let written = ClusterTree::of(graph);
    let members = |cluster: usize| {
        written.clusters[cluster].vertices.iter().map(|&vertex| numbers[vertex as usize] as u32)
    };
    let mut order: Vec<usize> = (0..written.clusters.len()).collect();
    order.sort_by_cached_key(|&at| (written.outward(Some(at)).count(), members(at).min()));
    let (mut tree, mut renumbered) = (ClusterTree::flat(numbers.len()), vec![None; order.len()]);
    for index in order {
        let cluster = &written.clusters[index];
        let parent = cluster.parent.and_then(|parent| renumbered[parent]);
        renumbered[index] = tree.add(cluster.subgraph, parent, &Vec::from_iter(members(index)));
    }
    tree
}

fn ranks(graph: &Graph, numbers: &[usize]) -> Vec<Rank> {
    let mut ranks = Vec::new();
    for subgraph in graph.subgraphs.iter().filter(|subgraph| !subgraph.is_cluster()) {
        let extreme = match subgraph.attributes.get("rank").map(str::trim) {
            Some("same") => 0,
            Some("min" | "source") => -1,
            Some("max" | "sink") => 1,
            _ => continue,
        };
        let mut vertices: Vec<_> = subgraph.vertices.iter().map(|&v| numbers[v as usize]).collect();
        vertices.sort_unstable();
        ranks.extend((!vertices.is_empty()).then_some(Rank { vertices, extreme }));
    }
    ranks.sort_by(|a, b| (&a.vertices, a.extreme).cmp(&(&b.vertices, b.extreme)));
    ranks
}

fn links(
    graph: &Graph,
    sizes: &Sizes,
    numbers: &[usize],
    tree: &ClusterTree,
    ranks: &[Rank],
) -> Vec<Link> {
    let mut rank_of = vec![None; numbers.len()];
    for (index, rank) in ranks.iter().enumerate() {
        rank.vertices.iter().for_each(|&vertex| rank_of[vertex] = Some(index));
    }
    let weights = weights(graph);
    let link = |(index, edge): (usize, &crate::graph::Edge)| {
        let ends = [edge.source(), edge.target()].map(|end| numbers[end]);
        let stop = |end: usize| {
            let name = edge.attributes.get(["ltail", "lhead"][end])?;
            let named =
                |&cluster: &usize| graph.subgraphs[tree.clusters[cluster].subgraph].name == name;
            let cluster = tree.outward(tree.innermost[ends[end]]).find(named);
            cluster.filter(|&cluster| !tree.holds(cluster, ends[1 - end]))
        };
        let is_level = rank_of[ends[0]].is_some() && rank_of[ends[0]] == rank_of[ends[1]];
        let flows = ends[0] != ends[1] && !is_level && constrains(&edge.attributes);
        let (weight, size) = (weights[index], sizes.edges[index]);
        Link {
            edge: index,
            ends,
            stops: [0, 1].map(stop),
            flows,
            closes_cycle: false,
            weight,
            size,
        }
    };
    let mut links: Vec<Link> = graph.edges.iter().enumerate().map(link).collect();
    links.sort_by(|a, b| {
        let attributes = |link: &Link| graph.edges[link.edge].attributes.iter();
        let order = a.ends.cmp(&b.ends).then_with(|| attributes(a).cmp(attributes(b)));
        order.then(a.weight.total_cmp(&b.weight))
    });
    links
}

/// By edge. The root and the limits keep one heavy edge from ruling the picture.
fn weights(graph: &Graph) -> Vec<f64> {
    const LIMITS: [f64; 2] = [0.35, 2.5];
    let is_hidden = graph.weights.as_ref().is_some_and(|weights| weights.is_hidden);
    let read = |edge| graph.weight(edge).filter(|&own| own >= 0.0 && !is_hidden).unwrap_or(1.0);
    let weights: Vec<f64> = (0..graph.edges.len()).map(read).collect();
    let mut sorted = weights.clone();
    sorted.sort_by(f64::total_cmp);
    let median = sorted.get(sorted.len() / 2).copied().filter(|&own| own > 0.0).unwrap_or(1.0);
    weights.iter().map(|own| (own / median).sqrt().clamp(LIMITS[0], LIMITS[1])).collect()
}

fn constrains(attributes: &Attributes) -> bool {
    let value = attributes.get("constraint").unwrap_or("").trim();
    !["false", "no", "0"].iter().any(|word| value.eq_ignore_ascii_case(word))
}
