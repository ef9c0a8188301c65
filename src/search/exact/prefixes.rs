//! Total length and cutwidth on a path, by filling it from the left.
//!
//! The load after a slot is the cut of the set of vertices so far, whatever their order. So a
//! set needs expanding only when it is reached more cheaply than before: the dynamic programme
//! of Bellman, Held and Karp, over just the sets that the target allows.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::memo::is_cheapest;
use super::sets::{MOST_VERTICES, Set, members};
use super::small::{Slots, Small, UNPLACED};
use super::walk::SearchTree;
use crate::budget::Meter;
use crate::problem::{Embedding, Objective};

/// The most sets remembered. The table then takes 71 MB, and half as much again as it grows.
const MOST_SETS: usize = 3_600_000;

#[derive(Clone)]
pub(super) struct Prefixes<'a> {
    small: &'a Small<'a>,
    target: u32,
    summing: bool,
    /// The least `total` that each set was reached with.
    seen: HashMap<Set, u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Prefix {
    slots: Slots,
    rest: Set,
    cut: u32,
    /// The sum of the cuts so far, this one included; 0 for cutwidth.
    total: u32,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new(small: &'a Small, target: u32) -> Self {
        let summing = small.model.objective() == Objective::BandwidthSum;
        Self { small, target, summing, seen: HashMap::default() }
    }

    /// Whether the set was never reached this cheaply.
    fn is_new(&mut self, prefix: &Prefix, meter: &mut Meter) -> bool {
        meter.spend(if self.seen.len() < 50_000 { 25 } else { 90 });
        is_cheapest(&mut self.seen, MOST_SETS, prefix.rest, prefix.total)
    }

    /// The least that the later cuts add. The edges into the prefix are shortest if the vertices
    /// with most of them come first, and a vertex's other edges reach distinct slots.
    fn still_to_pay(&self, rest: Set) -> u32 {
        let (mut by_links, mut most, mut stars) = ([0u8; MOST_VERTICES], 0, 0);
        for vertex in members(rest) {
            let inside = self.small.links(vertex, rest);
            let links = (self.small.degrees[vertex] - inside) as usize;
            by_links[links] += 1;
            most = most.max(links);
            stars += (inside + 1).pow(2) / 4;
        }
        let (mut vertices, mut waiting) = (0, 0);
        for &count in by_links[1..=most].iter().rev() {
            vertices += u32::from(count);
            waiting += vertices * (vertices - 1) / 2;
        }
        waiting + stars.div_ceil(2)
    }

    /// Of an order and its mirror image, one has at most half its total in the first half.
    fn is_within_target(&self, child: &Prefix, placed: usize) -> bool {
        let count = self.small.count;
        let mirrored = self.summing && self.small.check.may_mirror() && 2 * placed <= count;
        let middle = if 2 * placed == count { child.cut } else { 0 };
        child.cut.max(if mirrored { 2 * child.total - middle } else { child.total }) <= self.target
    }
}

impl SearchTree for Prefixes<'_> {
    type Node = Prefix;

    fn root(&self) -> Prefix {
        Prefix { slots: [UNPLACED; MOST_VERTICES], rest: self.small.all, cut: 0, total: 0 }
    }

    /// Tasks would each expand most of the same sets.
    fn shared_depth(&self) -> Option<u32> {
        None
    }

    fn expand(
        &mut self,
        prefix: Prefix,
        children: &mut Vec<Prefix>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let (small, rest) = (self.small, prefix.rest);
        let left = rest.count_ones() as usize;
        if left == 0 {
            return small.embedding(prefix.slots.into_iter());
        }
        meter.spend(20 + (12 + small.check.work()) * left as u64);
        if self.summing && prefix.total + self.still_to_pay(rest) > self.target {
            return None;
        }
        let cut_with = |vertex| prefix.cut + 2 * small.links(vertex, rest) - small.degrees[vertex];
        // Cuts are submodular, so a vertex that does not raise this one raises no later one.
        let may_be_greedy = !self.summing && small.model.constraints.is_empty();
        let free =
            members(if may_be_greedy { rest } else { 0 }).find(|&v| cut_with(v) <= prefix.cut);
        let (siblings, slot) = (children.len(), small.count - left);
        for vertex in small.without_twins(free.map_or(rest, |vertex| 1 << vertex)) {
            let cut = cut_with(vertex);
            let total = if self.summing { prefix.total + cut } else { 0 };
            let mut child = Prefix { slots: prefix.slots, rest: rest & !(1 << vertex), cut, total };
            child.slots[vertex] = slot as u8;
            if self.is_within_target(&child, slot + 1)
                && small.check.admits(&child.slots)
                && self.is_new(&child, meter)
            {
                children.push(child);
            }
        }
        children[siblings..].sort_by_key(|child| Reverse(child.cut));
        None
    }
}
