//! What a route pays: for steps, bends and borders, for the sides of vertices, and for meeting the
//! nets that are laid already, by the chance that the two must cross.

use super::lattice::{Lattice, Node};
use super::tree::Tree;
use crate::diagram::cells::Cell;
use crate::diagram::model::{DiagramModel, Link};
use crate::diagram::nets::Net;
use crate::geometry::Side;

/// A step beside or through a track, and one from lane to lane.
const STEP: i32 = 10;
const LANE_STEP: i32 = 3;
pub(super) const BEND: i32 = 30;
const CROSSING: i32 = 85;
/// Crossing a cluster's border, and a step within a cluster that holds neither end.
const BORDER: i32 = 25;
const TRESPASS: i32 = 40;
/// Using the side that faces against the flow.
const AGAINST: i32 = 80;
/// Each end that a side already has, while there is room for another and when there is none.
const NEIGHBOUR: i32 = 6;
const CROWDED: i32 = 45;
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
        let mut loads = vec![0; tree.len()];
        for (index, branch) in tree.iter().enumerate().rev() {
            let Some((parent, side)) = branch.parent else { continue };
            if let Some(link) = branch.link {
                loads[index] = 1;
                self.ends[self.model.links[link].ends[1 - net.hub]][side.opposite().index()] +=
                    sign;
            }
            loads[parent] += loads[index];
            match tree[parent].parent {
                Some((_, from)) => {
                    // A trunk is one line to the eye, but each of its edges is crossed.
                    let weight = sign * CROSSING * (loads[index].min(8) + 3) / 4;
                    self.price_pass(tree[parent].at, [from.opposite(), side], weight);
                }
                None => {
                    self.ends[self.model.links[net.links[0]].ends[net.hub]][side.index()] += sign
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

    /// What it costs for an end of a link to use a side; `None` if its port forbids it.
    pub(super) fn side_price(
        &self,
        link: &Link,
        end: usize,
        side: Side,
        across: i32,
    ) -> Option<i32> {
        let (model, vertex) = (self.model, link.ends[end]);
        if link.stops[end].is_some() {
            return Some(0);
        }
        if let Some(port) = link.size.ports[end] {
            return port.on(side).map(|_| 0);
        }
        let present = self.ends[vertex][side.index()];
        let room = 2.0 * model.vertices[vertex].reach[1 - side.axis()];
        let is_crowded = f64::from(present) * PORT_PITCH * model.em > room;
        // Beside the outer two of the lines on a side, a label has no room.
        let is_hemmed = present > 1 && link.size.labels.iter().any(Option::is_some);
        let crowding = present * NEIGHBOUR + CROWDED * i32::from(is_crowded || is_hemmed);
        Some(match self.forward(link).map(|flow| if end == 0 { flow } else { flow.opposite() }) {
            Some(natural) if side == natural.opposite() => crowding + AGAINST,
            Some(natural) if side != natural => crowding + across,
            _ => crowding,
        })
    }

    /// The flow, if a link follows it.
    pub(super) fn forward(&self, link: &Link) -> Option<Side> {
        self.model.flow.filter(|_| self.model.advance(link, &self.lattice.vertices) > Some(0))
    }

    /// The price of one step along an axis.
    pub(super) fn step_price(&self, link: &Link, from: Cell, to: Cell, axis: usize) -> i32 {
        let (lattice, tree) = (self.lattice, &self.model.tree);
        let is_long = [from, to].iter().any(|at| lattice.is_track[axis][at[axis] as usize]);
        let [left, entered] = [from, to].map(|at| lattice.regions[lattice.node(at)]);
        let is_foreign = |cluster| !link.ends.iter().any(|&end| tree.holds(cluster, end));
        (if is_long { STEP } else { LANE_STEP })
            + BORDER * i32::from(left != entered)
            + TRESPASS * i32::from(entered.is_some_and(is_foreign))
    }

    /// The price of passing a node from one direction to the next.
    pub(super) fn pass_price(&self, node: Node, heading: Side, next: Side) -> i32 {
        self.passes[node][4 * heading.opposite().index() + next.index()]
            + BEND * i32::from(heading != next)
    }
}
