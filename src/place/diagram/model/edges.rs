//! A diagram's edges, and what their attributes ask for.

use super::clusters::Members;
use super::{DiagramModel, Scope};
use crate::geometry::Side;
use crate::graph::{Adjacency, Edge, Graph};
use crate::measure::sizes::{EdgeSize, Sizes};
use crate::place::diagram::cells::Cell;
use crate::resolve::Resolved;

pub(crate) struct DiagramEdge {
    /// Index into the graph's edges.
    pub(crate) original: usize,
    /// Whether its tail is the graph's target, as where an undirected tree hangs the other way.
    pub(crate) is_reversed: bool,
    /// The tail and the head.
    pub(crate) ends: [usize; 2],
    /// The clusters at whose boxes it stops.
    pub(crate) stops: [Option<usize>; 2],
    pub(in crate::place::diagram) scope: Option<Scope>,
    /// Whether it has a say in the levels and their order: it is no loop, nor `constraint=false`.
    pub(in crate::place::diagram) constrains: bool,
    /// The side that it should point to; none within a rank, or unless it `constrains`.
    pub(in crate::place::diagram) flow: Option<Side>,
    pub(in crate::place::diagram) closes_cycle: bool,
    pub(in crate::place::diagram) minlen: Option<i32>,
    /// Its `weight` over the median.
    pub(in crate::place::diagram) weight: f64,
    /// Whether its ends are in one `group`.
    pub(in crate::place::diagram) is_in_lane: bool,
    /// None if it is invisible.
    pub(in crate::place::diagram) net: Option<usize>,
    pub(crate) size: EdgeSize,
}

impl DiagramEdge {
    pub(crate) fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// Whether another edge has an end in common with it.
    pub(in crate::place::diagram) fn meets(&self, other: &Self) -> bool {
        self.ends.iter().any(|end| other.ends.contains(end))
    }

    /// Whether another edge has both its ends, in either direction.
    pub(in crate::place::diagram) fn is_parallel_to(&self, other: &Self) -> bool {
        self.ends.iter().all(|end| other.ends.contains(end))
    }

    pub(in crate::place::diagram) fn is_labelled(&self) -> bool {
        self.size.labels.iter().any(Option::is_some)
    }

    /// How many tracks it advances with its flow; `None` if it need not.
    pub(in crate::place::diagram) fn advance(&self, cells: &[Cell]) -> Option<i32> {
        let flow = self.flow?;
        let [tail, head] = self.ends.map(|end| cells[end][flow.axis()]);
        Some(flow.sign() * (head - tail))
    }

    /// Whether a port makes it leave or arrive across its flow, so that it cannot be straight.
    pub(in crate::place::diagram) fn turns_at_port(&self) -> bool {
        let sides = self.flow.into_iter().flat_map(|flow| [flow, flow.opposite()]);
        sides.zip(self.size.ports).any(|(side, port)| port.is_some_and(|it| it.on(side).is_none()))
    }

    /// Its ends in the order of their levels, if it has a say in those.
    pub(in crate::place::diagram) fn ranked_ends(&self) -> Option<[usize; 2]> {
        let [tail, head] = self.ends;
        self.flow.map(|_| if self.closes_cycle { [head, tail] } else { [tail, head] })
    }

    /// The factor on the price of its length and bends. The root and the limits keep one heavy edge
    /// from ruling the picture, and the way back goes round so that the way forward can be straight.
    pub(in crate::place::diagram) fn stiffness(&self) -> f64 {
        self.weight.sqrt().clamp(0.35, 2.5) * if self.closes_cycle { 0.5 } else { 1.0 }
    }
}

pub(super) fn of(
    Resolved { graph, styles, .. }: &Resolved,
    sizes: &Sizes,
    members: &Members,
    model: &DiagramModel,
) -> Vec<DiagramEdge> {
    let mut rank_of = vec![None; model.vertices.len()];
    for (index, rank) in model.ranks.iter().enumerate() {
        rank.vertices.iter().for_each(|&vertex| rank_of[vertex] = Some(index));
    }
    let (weights, tree) = (weights(graph), &model.tree);
    let read = |(original, edge): (usize, &Edge)| {
        let (written, mut size) = ([edge.source(), edge.target()], sizes.edges[original]);
        let style = &styles.edges[original];
        let named = written.map(|vertex| members.named[vertex]);
        let ends = [0, 1].map(|end| match named[end] {
            Some(cluster) => outermost_member(graph, members, cluster, end),
            None => members.numbers[written[end]].unwrap_or_default(),
        });
        let stop = |end: usize| {
            let named = style.ends[end].clusters.as_ref()?;
            let is_named = |&cluster: &usize| named.contains(&tree.clusters[cluster].subgraph);
            tree.outward(tree.innermost[ends[end]]).find(is_named)
        };
        let stops = [0, 1].map(|end| {
            named[end].or_else(|| stop(end)).filter(|&cluster| !tree.holds(cluster, ends[1 - end]))
        });
        let constrains = ends[0] != ends[1] && style.constrains;
        let (scope, ranks) = (model.scope_of(&ends), ends.map(|end| rank_of[end]));
        let is_in_rank =
            ranks[0] == ranks[1] && ranks[0].is_some_and(|it| Some(model.ranks[it].scope) == scope);
        let flow = scope.map(|scope| scope.flow).filter(|_| constrains && !is_in_rank);
        size.ports = [0, 1].map(|end| {
            let (port, leads_to) =
                (size.ports[end]?, flow.map(|side| if end == 0 { side } else { side.opposite() }));
            stops[end]
                .is_none()
                .then(|| port.without_whole_sides(model.vertices[ends[end]].size, leads_to))
        });
        let [group, other] = written.map(|vertex| &styles.vertices[vertex].group);
        DiagramEdge {
            original,
            is_reversed: false,
            ends,
            stops,
            scope,
            constrains,
            flow,
            closes_cycle: false,
            minlen: style.minlen,
            weight: weights[original],
            is_in_lane: group == other && group.is_some(),
            net: None,
            size,
        }
    };
    let is_in_part = |(_, edge): &(usize, &Edge)| {
        members.numbers[edge.source()].or(members.named[edge.source()]).is_some()
    };
    let mut edges = Vec::from_iter(graph.edges.iter().enumerate().filter(is_in_part).map(read));
    if model.settings.hangs_trees {
        hang(&mut edges, model.vertices.len());
    }
    edges.sort_by(|a, b| {
        let attributes = |edge: &DiagramEdge| graph.edges[edge.original].attributes.iter();
        let order = a.ends.cmp(&b.ends).then_with(|| attributes(a).cmp(attributes(b)));
        order.then(a.weight.total_cmp(&b.weight))
    });
    edges
}

/// The member that stands for a cluster in the levels: as a tail (`end` 0) the last from which no
/// edge leads to another, and as a head the first to which none does.
fn outermost_member(graph: &Graph, members: &Members, cluster: usize, end: usize) -> usize {
    let mut is_inner = vec![false; members.tree.innermost.len()];
    for edge in graph.edges.iter().filter(|edge| edge.source != edge.target) {
        let member = |it: usize| members.numbers[it].filter(|&it| members.tree.holds(cluster, it));
        if let (Some(tail), Some(head)) = (member(edge.source()), member(edge.target())) {
            is_inner[[tail, head][end]] = true;
        }
    }
    let mut own = members.tree.clusters[cluster].vertices.clone();
    if end == 0 {
        own.reverse();
    }
    own.sort_by_key(|&vertex| vertex as usize >= members.originals.len());
    own.iter().copied().find(|&vertex| !is_inner[vertex as usize]).unwrap_or(own[0]) as usize
}

pub(super) fn adjacency(count: usize, edges: &[DiagramEdge]) -> Adjacency {
    Adjacency::new(count, edges.iter().map(|edge| (edge.ends[0] as u32, edge.ends[1] as u32)))
}

/// Turns the edges away from the first vertex of each component.
fn hang(edges: &mut [DiagramEdge], count: usize) {
    let graph = adjacency(count, edges);
    let depths = graph.depths(graph.vertices());
    for edge in edges
        .iter_mut()
        .filter(|edge| (depths[edge.ends[0]], edge.ends[0]) > (depths[edge.ends[1]], edge.ends[1]))
    {
        edge.is_reversed = true;
        edge.ends.reverse();
        edge.stops.reverse();
        edge.size.reverse();
    }
}

fn weights(graph: &Graph) -> Vec<f64> {
    /// Enough to outweigh all other edges at a vertex.
    const HEAVIEST: f64 = 1000.0;
    let is_hidden = graph.weights.as_ref().is_some_and(|weights| weights.is_hidden);
    let read = |edge| graph.weight(edge).filter(|&own| own >= 0.0 && !is_hidden).unwrap_or(1.0);
    let known = |edge| (!graph.lacks_weight(edge)).then(|| read(edge));
    let weights: Vec<Option<f64>> = (0..graph.edges.len()).map(known).collect();
    let mut sorted: Vec<f64> = weights.iter().flatten().copied().collect();
    sorted.sort_by(f64::total_cmp);
    let median = sorted.get(sorted.len() / 2).copied().filter(|&own| own > 0.0).unwrap_or(1.0);
    weights.iter().map(|own| own.map_or(1.0, |own| (own / median).min(HEAVIEST))).collect()
}
