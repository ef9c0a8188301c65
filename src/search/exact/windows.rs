//! Total length and cutwidth on a cycle, by turning a window of half the slots half a turn.
//!
//! The first levels of the tree choose the vertices of a window with the least cut. Then the window
//! takes in the next slot at its front and lets go of one at its back, in turn, and each level
//! chooses that slot's vertex. An edge that leaves a window passes its front or its back and not
//! both, so the window's cut is the sum of those two loads. The total length is the sum of the
//! cuts, and what is left to choose depends on the set of vertices moved so far.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::memo::is_cheapest;
use super::sets::{MOST_VERTICES, Set, has, members};
use super::small::{Slots, Small, UNPLACED};
use super::split::Split;
use super::walk::SearchTree;
use crate::budget::Meter;
use crate::problem::{Embedding, Objective};

/// The most states that a task remembers. Its table then takes 13 MB.
const MOST_STATES: usize = 450_000;

#[derive(Clone)]
pub(super) struct Windows<'a> {
    small: &'a Small<'a>,
    summing: bool,
    /// The most for a load, or for the sum of the cuts that count.
    limit: i32,
    /// How many cuts count: on an odd cycle all n, which add up to twice the total length, and
    /// on an even one the n / 2 after the back has moved.
    terms: i32,
    /// Since the last first window: the least `total` by moved vertices and front load.
    seen: HashMap<(Set, i32), i32>,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
    Split(Split),
    Turn(Turn),
}

#[derive(Clone, Copy)]
pub(super) struct Turn {
    slots: Slots,
    start: Set,
    moved: Set,
    /// The vertex that the front took in last.
    newest: u8,
    /// The first window's first slot.
    origin: u8,
    /// The diameters that take their second route, by how far the back had moved.
    flipped: u32,
    cut: i32,
    /// The first window's cut; no cut that counts is smaller.
    floor: i32,
    total: i32,
    loads: WindowLoads,
}

/// For cutwidth. The first window's cut is split between its two ends in every way; a split is
/// right if exactly those numbers of edges turn out to pass each end.
#[derive(Clone, Copy, Default)]
struct WindowLoads {
    front: i32,
    /// How many more edges pass the first window's front, and its back.
    due_at_front: i32,
    due_at_back: i32,
}

impl<'a> Windows<'a> {
    pub(super) fn new(small: &'a Small, target: u32) -> Self {
        let summing = small.model.objective() == Objective::BandwidthSum;
        let (count, odd) = (small.count as i32, small.count % 2 == 1);
        let limit = if summing && odd { 2 * target } else { target } as i32;
        Self {
            small,
            summing,
            limit,
            terms: if odd { count } else { count / 2 },
            seen: HashMap::default(),
        }
    }

    fn links(&self, vertex: usize, set: Set) -> i32 {
        self.small.links(vertex, set) as i32
    }

    fn begin(&self, split: &Split, origin: u8, children: &mut Vec<Node>) {
        let Split { inside: start, cut, .. } = *split;
        let (slots, loads) = ([UNPLACED; MOST_VERTICES], WindowLoads::default());
        let (moved, newest, flipped, total) = (0, 0, 0, 0);
        let turn =
            Turn { slots, start, moved, newest, origin, flipped, cut, floor: cut, total, loads };
        if self.summing {
            return children.push(Node::Turn(turn));
        }
        // The mirror image swaps the two ends.
        let most = self.limit.min(if self.small.check.may_mirror() { cut / 2 } else { cut });
        for front in (cut - self.limit).max(0)..=most {
            let loads = WindowLoads { front, due_at_front: front, due_at_back: cut - front };
            children.push(Node::Turn(Turn { loads, ..turn }));
        }
    }

    fn turn(&mut self, turn: &Turn, children: &mut Vec<Node>, meter: &mut Meter) {
        let small = self.small;
        let step = turn.moved.count_ones() as usize;
        let (at_front, odd) = (step.is_multiple_of(2), small.count % 2 == 1);
        let movable = small.all & !turn.moved & if at_front { !turn.start } else { turn.start };
        meter.spend(30 + (24 + small.check.work()) * u64::from(movable.count_ones()));
        let siblings = children.len();
        for vertex in small.without_twins(movable) {
            let child = self.moved(turn, vertex, step);
            let counts = odd || !at_front;
            let is_open =
                !counts || child.cut >= turn.floor && self.is_total_in_reach(&child, step + 1);
            if !is_open || !small.check.admits(&child.slots) {
                continue;
            }
            let diameter = !odd && !at_front && has(small.neighbours[vertex], turn.newest.into());
            let other_route = (diameter && !self.summing).then(|| child.flipped(step / 2));
            for child in [Some(child), other_route].into_iter().flatten() {
                if self.are_loads_in_reach(&child, counts)
                    && (!counts || self.is_new(&child, meter))
                {
                    children.push(Node::Turn(child));
                }
            }
        }
        children[siblings..].sort_by_key(|child| match child {
            Node::Turn(Turn { cut, .. }) | Node::Split(Split { cut, .. }) => Reverse(*cut),
        });
    }

    /// The slot that lies `ahead` of the first window's first.
    #[inline]
    fn slot(&self, turn: &Turn, ahead: usize) -> usize {
        let slot = usize::from(turn.origin) + ahead;
        slot.checked_sub(self.small.count).unwrap_or(slot)
    }

    fn embedding(&self, turn: &Turn) -> Option<Embedding> {
        let mut embedding = self.small.embedding(turn.slots.into_iter())?;
        let half = embedding.flipped.len();
        for ahead in 0..half {
            let back = self.slot(turn, ahead);
            embedding.flipped[back % half] = has(turn.flipped.into(), ahead) != (back >= half);
        }
        Some(embedding)
    }

    /// The edges between a vertex and the window pass the end that moves, on one side of the
    /// vertex, and its other edges on the other side. A diameter goes clockwise from the back.
    #[inline]
    fn moved(&self, turn: &Turn, vertex: usize, step: usize) -> Turn {
        let (small, mut child) = (self.small, *turn);
        let leaving =
            small.degrees[vertex] as i32 - 2 * self.links(vertex, turn.start ^ turn.moved);
        child.moved |= 1 << vertex;
        if step.is_multiple_of(2) {
            child.slots[vertex] = self.slot(turn, small.count / 2 + step / 2) as u8;
            (child.newest, child.cut) = (vertex as u8, turn.cut + leaving);
            if !self.summing {
                child.loads.front += leaving;
                child.loads.due_at_front -= self.links(vertex, turn.start & !turn.moved);
            }
        } else {
            child.slots[vertex] = self.slot(turn, step / 2) as u8;
            child.cut -= leaving;
            if !self.summing {
                child.loads.due_at_back -= self.links(vertex, !turn.start & !turn.moved);
            }
        }
        if self.summing && (small.count % 2 == 1 || step % 2 == 1) {
            child.total += child.cut;
        }
        child
    }

    /// Later cuts are at least the floor. The mirror image has the cuts in reverse, so the first
    /// half of them may be taken to exceed the floor by no more than the second.
    #[inline]
    fn is_total_in_reach(&self, turn: &Turn, steps: usize) -> bool {
        let counted = if self.small.count % 2 == 1 { steps } else { steps / 2 } as i32;
        let excess = turn.total - counted * turn.floor;
        let mirrored = self.small.check.may_mirror() && 2 * counted <= self.terms;
        let middle = if 2 * counted == self.terms { turn.cut - turn.floor } else { 0 };
        let excess = if mirrored { 2 * excess - middle } else { excess };
        !self.summing || excess + self.terms * turn.floor <= self.limit
    }

    /// Until the back has moved too, an even cycle's newest diameter may still be flipped.
    #[inline]
    fn are_loads_in_reach(&self, turn: &Turn, settled: bool) -> bool {
        let WindowLoads { front, due_at_front, due_at_back } = turn.loads;
        let fits = front.max(turn.cut - front) <= self.limit;
        self.summing || fits && due_at_back >= 0 && due_at_front >= if settled { 0 } else { -1 }
    }

    /// Whether this state was never reached as cheaply. Clusters and chains depend on more than
    /// the state, so with them every state is new.
    fn is_new(&mut self, turn: &Turn, meter: &mut Meter) -> bool {
        if self.small.check.relates_vertices() {
            return true;
        }
        meter.spend(45);
        is_cheapest(&mut self.seen, MOST_STATES, (turn.moved, turn.loads.front), turn.total)
    }
}

impl Turn {
    /// With the diameter at the back going clockwise from the front.
    fn flipped(mut self, slot: usize) -> Self {
        self.flipped |= 1 << slot;
        self.loads.front += 2;
        self.loads.due_at_front += 1;
        self.loads.due_at_back -= 1;
        self
    }
}

impl SearchTree for Windows<'_> {
    type Node = Node;

    fn root(&self) -> Node {
        Node::Split(Split::root(self.small))
    }

    fn shared_depth(&self) -> Option<u32> {
        Some(self.small.count.min(14) as u32)
    }

    fn expand(
        &mut self,
        node: Node,
        children: &mut Vec<Node>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        match node {
            Node::Split(split) if split.decided() < self.small.count => {
                meter.spend(50 + 9 * (self.small.count - split.decided()) as u64);
                let widest = if self.summing { self.limit / self.terms } else { 2 * self.limit };
                children.extend(split.children(self.small, widest).map(Node::Split));
            }
            Node::Split(split) => {
                meter.spend(50);
                members(split.origins).for_each(|slot| self.begin(&split, slot as u8, children));
            }
            Node::Turn(turn) if turn.moved == self.small.all => return self.embedding(&turn),
            Node::Turn(turn) => {
                if turn.moved == 0 {
                    self.seen.clear();
                    self.seen.shrink_to(1 << 10);
                }
                self.turn(&turn, children, meter);
            }
        }
        None
    }
}
