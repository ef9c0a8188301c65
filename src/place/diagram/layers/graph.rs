//! One component in its levels, as the order and the coordinates see it.
//!
//! A long edge is one item that runs straight through the levels between its ends, so it cannot
//! wind. A cluster is an item that holds others.

use std::collections::BTreeMap;

use super::Block;
use crate::place::diagram::model::rule::{Fan, Kind, Rule};
use crate::place::diagram::model::{DiagramEdge, DiagramModel, Scope};
use crate::place::diagram::precedence::Precedence;
use crate::place::diagram::rules::port_offset;

/// The item that holds all others.
pub(super) const ROOT: usize = 0;
/// What it weighs to cross an edge, an invisible one, one within a `group`, and a block.
pub(super) const EDGE_WEIGHT: i64 = 4;
const INVISIBLE_WEIGHT: i64 = 1;
const LANE_WEIGHT: i64 = 12;
const BLOCK_WEIGHT: i64 = 16;

pub(super) struct LayerGraph {
    /// A cluster comes before what it holds.
    pub(super) items: Vec<Item>,
    /// By level from the first, the segments that lead to the next, and those within it.
    pub(super) segments: Vec<Vec<Segment>>,
    pub(super) flat: Vec<Vec<Segment>>,
    pub(super) precedence: Precedence,
    /// Neighbouring children, in order, that stand in different levels.
    pub(super) uneven: Vec<[usize; 2]>,
}

pub(super) struct Item {
    pub(super) content: Content,
    pub(super) parent: usize,
    /// The first and the last.
    pub(super) levels: [usize; 2],
    /// The vertex that gives it its turn where nothing else does.
    pub(super) turn: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Cluster,
    /// By index among the scope's blocks.
    Block(usize),
    /// With the number of edges in its net, which may share one line.
    LongEdge(usize),
}

/// The part of an edge between two levels, or of a block.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// The items, the earlier first.
    pub(super) ends: [usize; 2],
    /// In points, from the middle of each.
    pub(super) offsets: [f64; 2],
    /// The factor on a crossing.
    pub(super) weight: i64,
    /// The edge, unless the segment lies within one item.
    pub(super) edge: Option<usize>,
}

/// What one component holds, by index.
#[derive(Clone, Default)]
pub(super) struct Component<'a> {
    pub(super) blocks: Vec<usize>,
    pub(super) edges: Vec<usize>,
    pub(super) rules: Vec<&'a Rule>,
    pub(super) fans: Vec<&'a Fan>,
}

/// Where a vertex stands: its block, its level, and how far it is from the block's middle.
pub(super) type Home = (usize, i32, f64);

struct Builder<'a> {
    model: &'a DiagramModel,
    scope: Scope,
    homes: &'a [Home],
    first_level: i32,
    graph: LayerGraph,
    /// The items of clusters and of blocks.
    clusters: BTreeMap<usize, usize>,
    blocks: BTreeMap<usize, usize>,
}

impl LayerGraph {
    /// Gives also the level that is its first.
    pub(super) fn new(
        model: &DiagramModel,
        scope: Scope,
        blocks: &[Block],
        homes: &[Home],
        component: &Component,
    ) -> (Self, i32) {
        let seats = component.blocks.iter().flat_map(|&block| &blocks[block].seats);
        let levels = seats.map(|seat| homes[seat.vertex].1);
        let (first_level, last) = (levels.clone().min().unwrap_or(0), levels.max().unwrap_or(0));
        let rows = vec![Vec::new(); (last - first_level + 1) as usize];
        let root =
            Item { content: Content::Cluster, parent: ROOT, levels: [0, rows.len() - 1], turn: 0 };
        let graph = Self {
            items: vec![root],
            segments: rows.clone(),
            flat: rows,
            precedence: Precedence::default(),
            uneven: Vec::new(),
        };
        let (clusters, own) = Default::default();
        let mut builder =
            Builder { model, scope, homes, first_level, graph, clusters, blocks: own };
        component.blocks.iter().for_each(|&block| builder.add_block(block, &blocks[block]));
        for (_, &item) in builder.clusters.iter().filter(|own| model.is_lane(*own.0)) {
            builder.graph.items[item].levels = builder.graph.items[ROOT].levels;
        }
        // By edge, the items next to its tail and to its head.
        let mut nexts = BTreeMap::new();
        for &index in &component.edges {
            let [tail, head] = model.edges[index].ends.map(|end| homes[end]);
            if !(blocks[tail.0].is_family || blocks[head.0].is_family) || head.1 == tail.1 + 1 {
                nexts.extend(builder.add_edge(index).map(|next| (index, next)));
            }
        }
        let parents = builder
            .graph
            .items
            .iter()
            .enumerate()
            .map(|(own, it)| (own != ROOT).then_some(it.parent));
        let mut precedence = Precedence::new(parents.collect());
        for pair in model.lane_order().into_iter().filter(|_| scope.cluster.is_none()) {
            precedence.add(pair.map(|vertex| builder.item(vertex)));
        }
        // A later level is as good as a later place for the next of a family.
        let binds =
            |kind: Kind, [a, b]: [usize; 2]| kind != Kind::Family || homes[a].1 >= homes[b].1;
        let mut pairs = Vec::from_iter(
            component
                .rules
                .iter()
                .filter(|rule| binds(rule.kind, rule.ends))
                .map(|rule| (rule.ends, rule.ends.map(|end| builder.item(end)))),
        );
        for fan in &component.fans {
            let far = |edge: &usize| {
                Some((model.edges[*edge].ends[1 - fan.hub], nexts.get(edge)?[fan.hub]))
            };
            let far = Vec::from_iter(fan.edges.iter().filter_map(far));
            pairs.extend(
                far.array_windows()
                    .map(|[a, b]| ([a.0, b.0], [a.1, b.1]))
                    .filter(|pair| binds(fan.kind, pair.0)),
            );
        }
        let mut uneven = Vec::new();
        for (ends, items) in pairs {
            let is_possible = precedence.add(items) || !model.has_lanes;
            uneven.extend(
                (is_possible && homes[ends[0]].1 != homes[ends[1]].1)
                    .then(|| ends.map(|end| builder.item(end))),
            );
        }
        (Self { precedence, uneven, ..builder.graph }, first_level)
    }

    /// By level, the items that it meets but for the root, in no order.
    pub(super) fn rows(&self) -> Vec<Vec<usize>> {
        let mut rows = vec![Vec::new(); self.segments.len()];
        for (index, &Item { levels: [first, last], .. }) in self.items.iter().enumerate().skip(1) {
            rows[first..=last].iter_mut().for_each(|row| row.push(index));
        }
        rows
    }
}

impl Builder<'_> {
    fn level(&self, level: i32) -> usize {
        (level - self.first_level) as usize
    }

    fn item(&self, vertex: usize) -> usize {
        self.blocks[&self.homes[vertex].0]
    }

    fn add_item(&mut self, item: Item) -> usize {
        let (items, mut around) = (&mut self.graph.items, item.parent);
        while around != ROOT {
            let Item { levels: [first, last], turn, parent, .. } = &mut items[around];
            (*first, *last) = (item.levels[0].min(*first), item.levels[1].max(*last));
            (*turn, around) = (item.turn.min(*turn), *parent);
        }
        items.push(item);
        items.len() - 1
    }

    fn add_block(&mut self, index: usize, block: &Block) {
        let own = block.seats.iter().map(|seat| self.level(self.homes[seat.vertex].1));
        let levels = own.fold([usize::MAX, 0], |[first, last], it| [first.min(it), last.max(it)]);
        let turn = block.seats.iter().map(|seat| seat.vertex).min().unwrap_or(0);
        let around =
            self.model.tree.outward(block.cluster).take_while(|&it| Some(it) != self.scope.cluster);
        let mut parent = ROOT;
        for cluster in Vec::from_iter(around).into_iter().rev() {
            let known = self.clusters.get(&cluster).copied();
            parent = known.unwrap_or_else(|| {
                self.add_item(Item { content: Content::Cluster, parent, levels, turn })
            });
            self.clusters.insert(cluster, parent);
        }
        let item = self.add_item(Item { content: Content::Block(index), parent, levels, turn });
        self.blocks.insert(index, item);
        self.add_inner_segments(item, BLOCK_WEIGHT);
    }

    fn add_inner_segments(&mut self, item: usize, weight: i64) {
        let [first, last] = self.graph.items[item].levels;
        let segment = Segment { ends: [item; 2], offsets: [0.0; 2], weight, edge: None };
        self.graph.segments[first..last].iter_mut().for_each(|row| row.push(segment));
    }

    /// Gives the items next to its tail and to its head, unless it lies within a level or a block.
    fn add_edge(&mut self, index: usize) -> Option<[usize; 2]> {
        let edge = &self.model.edges[index];
        let is_downward = self.homes[edge.ends[0]].1 <= self.homes[edge.ends[1]].1;
        let order = if is_downward { [0, 1] } else { [1, 0] };
        let [top, bottom] = order.map(|end| self.level(self.homes[edge.ends[end]].1));
        let ends = order.map(|end| self.item(edge.ends[end]));
        let offset = |end: usize| {
            self.homes[edge.ends[end]].2 + port_offset(self.model, edge, end, self.scope.flow)
        };
        let (offsets, weight) = (order.map(offset), crossing_weight(edge));
        let segment = Segment { ends, offsets, weight, edge: Some(index) };
        if ends[0] == ends[1] {
            return None;
        } else if top == bottom {
            self.graph.flat[top].push(segment);
            return None;
        } else if top + 1 == bottom {
            self.graph.segments[top].push(segment);
            return Some(order.map(|end| ends[1 - end]));
        }
        let items = &self.graph.items;
        let [mut parent, mut other] = ends.map(|end| items[end].parent);
        while parent != other {
            (parent, other) = (items[parent.max(other)].parent, parent.min(other));
        }
        if parent == ROOT && self.model.has_lanes && self.scope.cluster.is_none() {
            // There is no room between two lanes, so it runs in that of its head.
            let lane = self.model.tree.outward(self.model.tree.innermost[edge.ends[1]]).last();
            parent = lane.and_then(|lane| self.clusters.get(&lane).copied()).unwrap_or(ROOT);
        }
        let (levels, turn) = ([top + 1, bottom - 1], edge.ends[order[1]]);
        let long = self.add_item(Item {
            content: Content::LongEdge(self.model.net_size(index)),
            parent,
            levels,
            turn,
        });
        self.add_inner_segments(long, weight);
        self.graph.segments[top].push(Segment {
            ends: [ends[0], long],
            offsets: [offsets[0], 0.0],
            ..segment
        });
        self.graph.segments[bottom - 1].push(Segment {
            ends: [long, ends[1]],
            offsets: [0.0, offsets[1]],
            ..segment
        });
        Some([long; 2])
    }
}

fn crossing_weight(edge: &DiagramEdge) -> i64 {
    let usual = if edge.size.is_visible { EDGE_WEIGHT } else { INVISIBLE_WEIGHT };
    if edge.is_in_lane { LANE_WEIGHT } else { usual }
}
