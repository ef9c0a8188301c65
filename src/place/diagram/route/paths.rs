//! A tree of lattice nodes for each net.
//!
//! A net grows from its hub, nearest end first: A* finds the cheapest way from each far end to the
//! tree so far. Every net is then taken up and laid again among all the others. A search keeps near
//! the box of its two ends, so it takes O(a log a) for a box of a nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lattice::Lattice;
use super::prices::{BEND, Prices};
use super::tree::{Branch, Tree};
use crate::geometry::Side;
use crate::place::diagram::cells::{Cell, CellRange};
use crate::place::diagram::model::nets::Net;
use crate::place::diagram::model::{DiagramEdge, DiagramModel};

/// The extra price of a step that leads away from the box of its edge's ends.
const STRAYING: i32 = 14;
/// The extra price of a step back, for an edge with the flow: more than any crossing saves.
const DOUBLING_BACK: i32 = 1500;
/// The same for other edges and those with ports, which may double back to save a crossing or two.
const LENIENT_DOUBLING_BACK: i32 = 160;
/// A step along a trunk that is there already.
const TRUNK_STEP: i32 = 3;
/// An edge that joins a trunk pays the price of its crossings divided by this.
const TRUNK_CROSSINGS: i32 = 2;
/// Using a side that lies across the flow: for a lone edge, a net's far end and its hub.
const LONE_ACROSS: i32 = 18;
const FAR_END_ACROSS: i32 = 22;
const HUB_ACROSS: i32 = 50;
/// The lines beyond the box of its ends that a route may use, in a large lattice.
const DETOUR: i32 = 8;
/// The same in a small one, and in a forest, where a way without crossings is sure to be found.
const WIDE_DETOUR: i32 = 100;

/// How much care the routing takes; the less, the larger the diagram.
struct Haste {
    /// It holds from this sum of the areas that the searches may cover, in nodes.
    area: u64,
    rounds: usize,
    /// The price of a step that a search reckons with for the rest of its way. Where that is over the
    /// true price it heads for its goal, and takes the time of its length, not of its area.
    estimated_step: i32,
}

const HASTE: [Haste; 4] = [
    Haste { area: 0, rounds: 3, estimated_step: TRUNK_STEP },
    Haste { area: 150_000, rounds: 2, estimated_step: 14 },
    Haste { area: 1_000_000, rounds: 1, estimated_step: 30 },
    Haste { area: 5_000_000, rounds: 1, estimated_step: 200 },
];

pub(super) fn trees(model: &DiagramModel, lattice: &Lattice, work: &mut u64) -> Vec<Tree> {
    let nodes = lattice.regions.len();
    let area = |edge: &DiagramEdge| {
        let [columns, rows] = CellRange::of(edge.ends.map(|end| lattice.vertices[end])).size();
        (((columns + 2 * DETOUR) * (rows + 2 * DETOUR)) as usize).min(nodes) as u64
    };
    let area: u64 = model.edges.iter().map(area).sum();
    let Haste { rounds, estimated_step, .. } =
        HASTE[HASTE.partition_point(|haste| haste.area <= area) - 1];
    let mut router = Router {
        estimated_step,
        detour: if rounds == HASTE[0].rounds || model.is_forest() { WIDE_DETOUR } else { DETOUR },
        model,
        lattice,
        prices: Prices::new(model, lattice),
        on_tree: vec![None; nodes],
        visits: vec![Visit::default(); 4 * nodes],
        search: 0,
        queue: BinaryHeap::new(),
        work: 60 * nodes as u64,
    };
    // Short nets have the fewest choices, so they choose first, and loops take what is left.
    let mut order: Vec<usize> = (0..model.nets.len()).collect();
    order.sort_by_cached_key(|&net| {
        let spans = model.nets[net].edges.iter().map(|&edge| router.span(&model.edges[edge]));
        spans.min().filter(|&span| span > 0).unwrap_or(i32::MAX)
    });
    let mut trees = vec![Tree::new(); order.len()];
    for _ in 0..rounds {
        let mut is_settled = true;
        for &index in &order {
            let net = &model.nets[index];
            router.prices.count(net, &trees[index], -1);
            let tree = router.tree(net);
            router.prices.count(net, &tree, 1);
            router.work += 120 * tree.len() as u64;
            is_settled &= tree == trees[index];
            trees[index] = tree;
        }
        if is_settled {
            break;
        }
    }
    *work += router.work;
    trees
}

/// The cheapest known way to reach a node in one direction.
#[derive(Clone, Copy, Default)]
struct Visit {
    /// The search that it belongs to.
    search: u32,
    cost: i32,
    /// The direction of the step before; `None` for the first step.
    before: Option<Side>,
}

struct Router<'a> {
    model: &'a DiagramModel,
    lattice: &'a Lattice,
    prices: Prices<'a>,
    /// By node, the branch of the growing tree on it.
    on_tree: Vec<Option<usize>>,
    /// By node and direction.
    visits: Vec<Visit>,
    search: u32,
    estimated_step: i32,
    detour: i32,
    /// By cost and estimate; then whether the search goes on from there, the node and direction.
    queue: BinaryHeap<Reverse<(i32, bool, Cell, Side)>>,
    work: u64,
}

impl Router<'_> {
    fn span(&self, edge: &DiagramEdge) -> i32 {
        let [tail, head] = edge.ends.map(|end| self.lattice.vertices[end]);
        steps(tail, head)
    }

    fn tree(&mut self, net: &Net) -> Tree {
        let (model, lattice) = (self.model, self.lattice);
        let first = &model.edges[net.edges[0]];
        let hub = lattice.vertices[first.ends[net.hub]];
        let mut tree = vec![Branch { at: hub, parent: None, edge: None, toll: 0 }];
        let mut edges = net.edges.clone();
        edges.sort_by_key(|&edge| self.span(&model.edges[edge]));
        for edge in edges {
            let (mut parent, path) = match self.span(&model.edges[edge]) {
                0 => (0, self.loop_path(&model.edges[edge])),
                _ => self.path(net, &model.edges[edge], &mut tree),
            };
            for (at, side) in path {
                let Branch { at: before, parent: from, toll, .. } = tree[parent];
                let crossings = from.map_or(0, |(_, heading)| {
                    self.prices.crossing_price(lattice.node(before), heading, side)
                });
                let toll = toll + TRUNK_STEP + crossings / TRUNK_CROSSINGS;
                tree.push(Branch { at, parent: Some((parent, side)), edge: None, toll });
                parent = tree.len() - 1;
                self.on_tree[lattice.node(at)] = Some(parent);
            }
            tree[parent].edge = Some(edge);
            self.on_tree[lattice.node(tree[parent].at)] = None;
        }
        tree.iter().for_each(|branch| self.on_tree[lattice.node(branch.at)] = None);
        tree
    }

    /// Out of the freest side and back, or round the corners between two ports.
    fn loop_path(&self, edge: &DiagramEdge) -> Vec<(Cell, Side)> {
        let (vertex, home) = (edge.ends[0], self.lattice.vertices[edge.ends[0]]);
        let along = self.model.along();
        let cost = |&[out, back]: &[Side; 2]| {
            let corners = i32::from(out != back) + i32::from(out == back.opposite());
            let allowed = self
                .prices
                .side_price(edge, 0, out, 0)
                .and(self.prices.side_price(edge, 1, back, 0));
            let taken =
                self.prices.ends[vertex][out.index()] + self.prices.ends[vertex][back.index()];
            (
                allowed.is_none(),
                corners,
                taken,
                out.axis() == along,
                Some(out) == self.model.flow,
                Reverse(out),
            )
        };
        let pairs = Side::ALL.into_iter().flat_map(|out| Side::ALL.map(|back| [out, back]));
        let [out, back] = pairs.min_by_key(cost).unwrap_or([Side::RIGHT; 2]);
        let aside = Side::new(1 - out.axis(), true);
        let moves = match back {
            _ if back == out => vec![out, out.opposite()],
            _ if back == out.opposite() => vec![out, aside, back, back, aside.opposite(), out],
            _ => vec![out, back, out.opposite(), back.opposite()],
        };
        let walk = moves.into_iter().scan(home, |at, side| {
            *at = self.lattice.step(*at, side)?;
            Some((*at, side))
        });
        walk.collect()
    }

    /// The nodes of the vertex or the cluster at which an edge stops.
    fn body(&self, edge: &DiagramEdge, end: usize) -> CellRange {
        let vertex = CellRange::of([self.lattice.vertices[edge.ends[end]]]);
        edge.stops[end].map_or(vertex, |cluster| self.lattice.clusters[cluster])
    }

    fn is_at_end(&self, edge: &DiagramEdge, end: usize, at: Cell) -> bool {
        match edge.stops[end] {
            Some(cluster) => self.lattice.clusters[cluster].overlap(CellRange::of([at])) > 0,
            None => at == self.lattice.vertices[edge.ends[end]],
        }
    }

    /// The branch that an edge leaves the tree at, and its steps from there to its far end.
    fn path(
        &mut self,
        net: &Net,
        edge: &DiagramEdge,
        tree: &mut Tree,
    ) -> (usize, Vec<(Cell, Side)>) {
        let (mut at, mut heading) = self.cheapest_arrival(net, edge, tree);
        let joined = self.on_tree[self.lattice.node(at)].unwrap_or_else(|| {
            // Under `lhead` or `ltail` the hub is wherever the path entered the cluster.
            tree[0].at = at;
            0
        });
        let mut path = Vec::new();
        while let Some(back) = self.lattice.step(at, heading.opposite()) {
            path.push((back, heading.opposite()));
            let before = self.visits[4 * self.lattice.node(at) + heading.index()].before;
            match before.filter(|_| !self.is_at_end(edge, 1 - net.hub, back)) {
                Some(before) => (at, heading) = (back, before),
                None => break,
            }
        }
        (joined, path)
    }

    /// Searches from an edge's far end; gives the node and direction in which it meets the tree.
    fn cheapest_arrival(&mut self, net: &Net, edge: &DiagramEdge, tree: &Tree) -> (Cell, Side) {
        let lattice = self.lattice;
        let start = lattice.vertices[edge.ends[1 - net.hub]];
        let [far_across, hub_across] =
            if net.edges.len() > 1 { [FAR_END_ACROSS, HUB_ACROSS] } else { [LONE_ACROSS; 2] };
        let corners = (0..2).flat_map(|end| {
            let CellRange([columns, rows]) = self.body(edge, end);
            [[columns[0], rows[0]], [columns[1], rows[1]]]
        });
        let both = CellRange::of(corners);
        let around = |margin| both.0.map(|[low, high]| low - margin..=high + margin);
        let (window, direct) = (around(self.detour), around(1));
        // The direction in which a step of this search would take the edge back toward its tail.
        let heading = self.prices.heading(edge);
        let upstream = heading.map(|side| if net.hub == 0 { side } else { side.opposite() });
        let is_strict = edge.size.ports == [None; 2] && heading == edge.flow;
        let doubling_back = if is_strict { DOUBLING_BACK } else { LENIENT_DOUBLING_BACK };
        // A line that will go straight to the next level cannot go round anything.
        let is_direct = self.model.is_guide(edge) && self.prices.is_short(edge);
        let (goal, step) = (self.body(edge, net.hub), self.estimated_step);
        let rest = |at: Cell, goes_on: bool| {
            let apart =
                |axis: usize| (goal.0[axis][0] - at[axis]).max(at[axis] - goal.0[axis][1]).max(0);
            i32::from(goes_on) * step * (apart(0) + apart(1))
        };
        self.search += 1;
        self.queue.clear();
        let (mut at, mut heading, mut cost) = (start, None, 0);
        loop {
            for side in Side::ALL.into_iter().filter(|side| heading != Some(side.opposite())) {
                let is_near = |next: &Cell| window[side.axis()].contains(&next[side.axis()]);
                let Some(next) = lattice.step(at, side).filter(is_near) else {
                    continue;
                };
                let leaving = match heading {
                    Some(heading) if is_direct => Some(BEND * i32::from(heading != side)),
                    Some(heading) => Some(self.prices.pass_price(lattice.node(at), heading, side)),
                    None => self.prices.side_price(edge, 1 - net.hub, side, far_across),
                };
                let node = lattice.node(next);
                let (arriving, goes_on) = match self.on_tree[node].map(|branch| tree[branch]) {
                    Some(Branch { parent: Some((_, from)), toll, .. }) => {
                        let bend = BEND * i32::from(side != from.opposite());
                        (Some(bend + toll), false)
                    }
                    _ if self.is_at_end(edge, net.hub, next) => {
                        (self.prices.side_price(edge, net.hub, side.opposite(), hub_across), false)
                    }
                    _ => ((!lattice.is_taken[node]).then_some(0), true),
                };
                let Some((leaving, arriving)) = leaving.zip(arriving) else { continue };
                let strays = !direct[side.axis()].contains(&next[side.axis()]);
                let step = self.prices.step_price(edge, at, next, side.axis())
                    + STRAYING * i32::from(strays)
                    + doubling_back * i32::from(Some(side) == upstream);
                let cost = cost + leaving + arriving + step;
                let visit = &mut self.visits[4 * node + side.index()];
                if visit.search != self.search || cost < visit.cost {
                    *visit = Visit { search: self.search, cost, before: heading };
                    self.queue.push(Reverse((cost + rest(next, goes_on), goes_on, next, side)));
                }
            }
            self.work += 150;
            // An entry is stale if a cheaper way to its node was found since.
            let visits = &self.visits;
            let is_fresh =
                |&Reverse((priority, goes_on, at, side)): &Reverse<(i32, bool, Cell, Side)>| {
                    priority == visits[4 * lattice.node(at) + side.index()].cost + rest(at, goes_on)
                };
            // The lanes round every vertex are free, so the queue holds an arrival in the end.
            let Some(Reverse((_, goes_on, next, side))) =
                std::iter::from_fn(|| self.queue.pop()).find(is_fresh)
            else {
                return (at, heading.unwrap_or(Side::TOP));
            };
            if !goes_on {
                return (next, side);
            }
            cost = self.visits[4 * lattice.node(next) + side.index()].cost;
            (at, heading) = (next, Some(side));
        }
    }
}

fn steps(a: Cell, b: Cell) -> i32 {
    (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
}
