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
use crate::diagram::cells::{Cell, CellRange};
use crate::diagram::model::{DiagramModel, Link};
use crate::diagram::nets::Net;
use crate::geometry::Side;

/// What a step costs more if it leads away from the box of its two ends, or against the flow.
const STRAYING: i32 = 30;
/// A step along a trunk that is there already.
const TRUNK_STEP: i32 = 3;
/// Using a side that lies across the flow: for a lone link, a net's far end and its hub.
const ACROSS: [i32; 3] = [18, 36, 60];
/// The lines beyond the box of its ends that a route may use, in a large lattice.
const DETOUR: i32 = 8;
/// Beyond so many links, one more round of routing takes longer than it is worth.
const MOST_REROUTED: usize = 1500;

pub(super) fn trees(model: &DiagramModel, lattice: &Lattice, work: &mut u64) -> Vec<Tree> {
    let nodes = lattice.regions.len();
    let mut router = Router {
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
        let spans = model.nets[net].links.iter().map(|&link| router.span(&model.links[link]));
        spans.min().filter(|&span| span > 0).unwrap_or(i32::MAX)
    });
    let mut trees = vec![Tree::new(); order.len()];
    for _ in 0..if model.links.len() <= MOST_REROUTED { 3 } else { 1 } {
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
    /// By cost and estimate; then whether the search goes on from there, the node and direction.
    queue: BinaryHeap<Reverse<(i32, bool, Cell, Side)>>,
    work: u64,
}

impl Router<'_> {
    fn span(&self, link: &Link) -> i32 {
        let [tail, head] = link.ends.map(|end| self.lattice.vertices[end]);
        steps(tail, head)
    }

    fn tree(&mut self, net: &Net) -> Tree {
        let (model, lattice) = (self.model, self.lattice);
        let first = &model.links[net.links[0]];
        let hub = lattice.vertices[first.ends[net.hub]];
        let mut tree = vec![Branch { at: hub, parent: None, link: None, depth: 0 }];
        let mut links = net.links.clone();
        links.sort_by_key(|&link| self.span(&model.links[link]));
        for link in links {
            let (mut parent, path) = match self.span(&model.links[link]) {
                0 => (0, self.loop_path(&model.links[link])),
                _ => self.path(net, &model.links[link], &mut tree),
            };
            for (at, side) in path {
                let depth = tree[parent].depth + 1;
                tree.push(Branch { at, parent: Some((parent, side)), link: None, depth });
                parent = tree.len() - 1;
                self.on_tree[lattice.node(at)] = Some(parent);
            }
            tree[parent].link = Some(link);
            self.on_tree[lattice.node(tree[parent].at)] = None;
        }
        tree.iter().for_each(|branch| self.on_tree[lattice.node(branch.at)] = None);
        tree
    }

    /// Out of the freest side and back, or round the corners between two ports.
    fn loop_path(&self, link: &Link) -> Vec<(Cell, Side)> {
        let (vertex, home) = (link.ends[0], self.lattice.vertices[link.ends[0]]);
        let along = self.model.along();
        let cost = |&[out, back]: &[Side; 2]| {
            let corners = i32::from(out != back) + i32::from(out == back.opposite());
            let allowed = self
                .prices
                .side_price(link, 0, out, 0)
                .and(self.prices.side_price(link, 1, back, 0));
            let taken =
                self.prices.ends[vertex][out.index()] + self.prices.ends[vertex][back.index()];
            (allowed.is_none(), corners, taken, out.axis() == along, Reverse(out))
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

    /// Whether a node is within the vertex or the cluster at which a link stops.
    fn is_at_end(&self, link: &Link, end: usize, at: Cell) -> bool {
        match link.stops[end] {
            Some(cluster) => self.lattice.clusters[cluster].overlap(CellRange::of([at])) > 0,
            None => at == self.lattice.vertices[link.ends[end]],
        }
    }

    /// The branch that a link leaves the tree at, and its steps from there to its far end.
    fn path(&mut self, net: &Net, link: &Link, tree: &mut Tree) -> (usize, Vec<(Cell, Side)>) {
        let (mut at, mut heading) = self.cheapest_arrival(net, link, tree);
        let joined = self.on_tree[self.lattice.node(at)].unwrap_or_else(|| {
            // Under `lhead` or `ltail` the hub is wherever the path entered the cluster.
            tree[0].at = at;
            0
        });
        let mut path = Vec::new();
        while let Some(back) = self.lattice.step(at, heading.opposite()) {
            path.push((back, heading.opposite()));
            let before = self.visits[4 * self.lattice.node(at) + heading.index()].before;
            match before.filter(|_| !self.is_at_end(link, 1 - net.hub, back)) {
                Some(before) => (at, heading) = (back, before),
                None => break,
            }
        }
        (joined, path)
    }

    /// Searches from a link's far end; gives the node and direction in which it meets the tree.
    fn cheapest_arrival(&mut self, net: &Net, link: &Link, tree: &Tree) -> (Cell, Side) {
        let lattice = self.lattice;
        let [hub, start] = [net.hub, 1 - net.hub].map(|end| lattice.vertices[link.ends[end]]);
        let [far_across, hub_across] =
            if net.links.len() > 1 { [ACROSS[1], ACROSS[2]] } else { [ACROSS[0]; 2] };
        let around =
            |margin| CellRange::of([hub, start]).0.map(|[low, high]| low - margin..=high + margin);
        let (window, direct) = (around(DETOUR), around(1));
        // The direction in which a step of this search would take a forward link against the flow.
        let upstream =
            self.prices.forward(link).map(|flow| if net.hub == 0 { flow } else { flow.opposite() });
        let is_bounded = link.stops == [None; 2];
        let rest =
            |at, goes_on| if goes_on && is_bounded { TRUNK_STEP * steps(at, hub) } else { 0 };
        self.search += 1;
        self.queue.clear();
        let (mut at, mut heading, mut cost) = (start, None, 0);
        loop {
            for side in Side::ALL.into_iter().filter(|side| heading != Some(side.opposite())) {
                let is_near = |next: &Cell| window[side.axis()].contains(&next[side.axis()]);
                let Some(next) = lattice.step(at, side).filter(|next| !is_bounded || is_near(next))
                else {
                    continue;
                };
                let leaving = match heading {
                    Some(heading) => Some(self.prices.pass_price(lattice.node(at), heading, side)),
                    None => self.prices.side_price(link, 1 - net.hub, side, far_across),
                };
                let node = lattice.node(next);
                let (arriving, goes_on) = match self.on_tree[node].map(|branch| tree[branch]) {
                    Some(Branch { parent: Some((_, from)), depth, .. }) => {
                        let bend = BEND * i32::from(side != from.opposite());
                        (Some(bend + TRUNK_STEP * depth), false)
                    }
                    _ if self.is_at_end(link, net.hub, next) => {
                        (self.prices.side_price(link, net.hub, side.opposite(), hub_across), false)
                    }
                    _ => ((!lattice.is_taken[node]).then_some(0), true),
                };
                let Some((leaving, arriving)) = leaving.zip(arriving) else { continue };
                let strays =
                    !direct[side.axis()].contains(&next[side.axis()]) || Some(side) == upstream;
                let step = self.prices.step_price(link, at, next, side.axis())
                    + STRAYING * i32::from(strays);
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
