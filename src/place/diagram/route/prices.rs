//! What a route pays: for steps, bends and borders, for the sides of vertices, and for meeting the
//! nets that are laid already, by the chance that the two must cross.

use super::lattice::{Lattice, Node};
use super::tree::Tree;
use crate::geometry::Side;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::model::nets::Net;
use crate::place::diagram::model::{DiagramEdge, DiagramModel};

/// A step beside or through a track, and one from lane to lane.
const STEP: i32 = 10;
const LANE_STEP: i32 = 3;
pub(super) const BEND: i32 = 30;
/// Enough for a route to go round as the order of the levels has planned.
const CROSSING: i32 = 240;
/// Crossing a cluster's border, and a step within a cluster that holds neither end.
const BORDER: i32 = 25;
const TRESPASS: i32 = 75;
/// Using the side that faces against the flow.
const AGAINST: i32 = 80;
/// The least for a side across the flow where the other end is in the next level: more than a bend.
const SHORT_ACROSS: i32 = 48;
/// Such a side costs more for each em by which its vertex is wider than usual.
const WIDTH: f64 = 2.0;
const USUAL_WIDTH: f64 = 12.0;
/// Each end that a side already has, while there is room for another and when there is none.
const NEIGHBOUR: i32 = 6;
const CROWDED: i32 = 45;
/// The same at the tip of a diamond: more than two further bends.
const SHARED_TIP: i32 = 170;
/// The room that an end needs on a side, in ems.
const PORT_PITCH: f64 = 0.7;

pub(super) struct Prices<'a> {
    model: &'a DiagramModel,
    lattice: &'a Lattice,
    /// By node and by the two sides that a path uses, what the nets laid so far make it cost.
    passes: Vec<[i32; 16]>,
    /// By vertex and side, the number of ends there.
    pub(super) ends: Vec<[i32; 4]>,
}

impl<'a> Prices<'a> {
    pub(super) fn new(model: &'a DiagramModel, lattice: &'a Lattice) -> Self {
        let passes = vec![[0; 16]; lattice.regions.len()];
        Self { model, lattice, passes, ends: vec![[0; 4]; model.vertices.len()] }
    }

    /// Adds a tree to the prices (`sign` 1), or takes it away (-1).
    pub(super) fn count(&mut self, net: &Net, tree: &Tree, sign: i32) {
        let (mut loads, mut onward) = (vec![0; tree.len()], vec![[false; 4]; tree.len()]);
        for (index, branch) in tree.iter().enumerate().rev() {
            let Some((parent, side)) = branch.parent else { continue };
            if let Some(edge) = branch.edge {
                loads[index] = 1;
                self.ends[self.model.edges[edge].ends[1 - net.hub]][side.opposite().index()] +=
                    sign;
            }
            loads[parent] += loads[index];
            match tree[parent].parent {
                Some((_, from)) => {
                    // A trunk is one line to the eye, but each of its edges is crossed.
                    let weight = sign * CROSSING * (loads[index].min(8) + 3) / 4;
                    self.price_pass(tree[parent].at, [from.opposite(), side], weight);
                    onward[parent][side.index()] = true;
                    if onward[parent][side.opposite().index()] {
                        // The bar of a fork cannot be passed on either side of its stem.
                        self.price_pass(tree[parent].at, [side.opposite(), side], weight);
                    }
                }
                None => {
                    self.ends[self.model.edges[net.edges[0]].ends[net.hub]][side.index()] += sign
                }
            }
        }
    }

    /// Prices a node at which a path uses two sides.
    fn price_pass(&mut self, at: Cell, theirs: [Side; 2], weight: i32) {
        let lattice = self.lattice;
        let is_straight = |[a, b]: [Side; 2]| a == b.opposite();
        // Two lines that leave one vertex side by side can do so in either order.
        let is_open =
            |side| lattice.step(at, side).is_some_and(|next| !lattice.is_taken[lattice.node(next)]);
        for (index, price) in self.passes[lattice.node(at)].iter_mut().enumerate() {
            let mine = [Side::ALL[index / 4], Side::ALL[index % 4]];
            *price += match mine.map(|side| theirs.contains(&side)) {
                [false, false] if is_straight(mine) && is_straight(theirs) => weight,
                [false, false] => 0,
                [true, true] => weight / 60,
                [first, _] if is_open(mine[usize::from(!first)]) => weight * 2 / 5,
                _ => 0,
            };
        }
    }

    /// What it costs for an end of an edge to use a side; `None` if its port forbids it. `across` is
    /// the price of a side that lies across the flow.
    pub(super) fn side_price(
        &self,
        edge: &DiagramEdge,
        end: usize,
        side: Side,
        across: i32,
    ) -> Option<i32> {
        let (model, vertex) = (self.model, edge.ends[end]);
        if edge.stops[end].is_some() {
            return Some(0);
        }
        let heading =
            self.heading(edge).filter(|&side| Some(side) == edge.flow || model.is_guide(edge));
        let facing = self.facing(edge);
        let natural = heading.or(facing).map(|side| if end == 0 { side } else { side.opposite() });
        if let Some(port) = edge.size.ports[end] {
            return port
                .on(side)
                .map(|_| SHORT_ACROSS * i32::from(natural.is_some_and(|usual| usual != side)));
        }
        let (own, present) = (model.vertices[vertex], self.ends[vertex][side.index()]);
        let room = (2.0 * own.reach[1 - side.axis()] / (PORT_PITCH * model.em)) as i32;
        // Beside the outer two of the lines on a side, a label has no room.
        let hemmed = if edge.is_labelled() { present - 1 } else { 0 };
        let crowding = if own.is_diamond {
            // The branch to the next level should have the tip that faces it.
            let passes_by = end == 0
                && natural == Some(side)
                && model.degrees[vertex][0] > 1
                && !self.is_short(edge);
            present * SHARED_TIP + AGAINST * i32::from(passes_by)
        } else {
            present * NEIGHBOUR + CROWDED * hemmed.max(i32::from(present > room))
        };
        // From one level to the next, only the tip of a diamond is as good as the side that faces it.
        let is_short = self.is_short(edge) && !(end == 0 && own.is_pointed(1 - side.axis()));
        let (crowding, across) = match model.is_guide(edge) {
            true => (0, AGAINST),
            false if facing.is_some() => (present * NEIGHBOUR, AGAINST),
            false if is_short => (crowding, across.max(SHORT_ACROSS)),
            false => (
                crowding,
                across + (WIDTH * (own.size[side.axis()] / model.em - USUAL_WIDTH)).max(0.0) as i32,
            ),
        };
        Some(match natural {
            Some(natural) if side == natural.opposite() => crowding + AGAINST + across,
            Some(natural) if side != natural => crowding + across,
            _ => crowding,
        })
    }

    /// Whether an edge's ends are in neighbouring levels.
    pub(super) fn is_short(&self, edge: &DiagramEdge) -> bool {
        let [tail, head] = edge.ends.map(|end| self.lattice.cells[end][self.model.along()]);
        tail.abs_diff(head) == 1
    }

    /// The way that an edge leads along the axis of its flow, if its ends are in different levels.
    pub(super) fn heading(&self, edge: &DiagramEdge) -> Option<Side> {
        let axis = edge.scope?.flow.axis();
        let [tail, head] = edge.ends.map(|end| self.lattice.cells[end][axis]);
        (tail != head).then(|| Side::new(axis, tail < head))
    }

    /// The way that an edge leads across its flow, if its ends are neighbours in a level.
    fn facing(&self, edge: &DiagramEdge) -> Option<Side> {
        let (lattice, across) = (self.lattice, 1 - edge.scope?.flow.axis());
        let [tail, head] = edge.ends.map(|end| lattice.vertices[end]);
        let side = Side::new(across, tail[across] < head[across]);
        let first = (tail[1 - across] == head[1 - across]).then(|| lattice.step(tail, side))?;
        let mut line = std::iter::successors(first, |&at| lattice.step(at, side));
        (line.find(|&at| lattice.is_taken[lattice.node(at)])? == head).then_some(side)
    }

    /// The price of one step along an axis.
    pub(super) fn step_price(&self, edge: &DiagramEdge, from: Cell, to: Cell, axis: usize) -> i32 {
        let lattice = self.lattice;
        let is_long = [from, to].iter().any(|at| lattice.is_track[axis][at[axis] as usize]);
        let [left, entered] = [from, to].map(|at| lattice.regions[lattice.node(at)]);
        (if is_long { STEP } else { LANE_STEP })
            + BORDER * i32::from(left != entered)
            + TRESPASS * i32::from(self.model.trespasses(edge, entered))
    }

    /// The price of passing a node from one direction to the next.
    pub(super) fn pass_price(&self, node: Node, heading: Side, next: Side) -> i32 {
        self.crossing_price(node, heading, next) + BEND * i32::from(heading != next)
    }

    /// The part of that which is for the other nets.
    pub(super) fn crossing_price(&self, node: Node, heading: Side, next: Side) -> i32 {
        self.passes[node][4 * heading.opposite().index() + next.index()]
    }
}
