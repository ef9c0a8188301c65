//! Global sifting (Bachmaier, Brandenburg, Brunner and Hübner, *A global k-level crossing reduction
//! algorithm*, 2010): each vertex, long edge and cluster is tried in every place that the rules
//! allow, and takes the best. A round is O(m²).

use std::ops::Range;

use super::{FLAT_WEIGHT, HalfSegment, Sequence, Sorter};
use crate::budget::Meter;
use crate::place::diagram::layers::graph::ROOT;

impl Sorter<'_> {
    /// One round, as far as the allowance goes. Returns the crossings saved.
    pub(super) fn sift_all(&self, sequence: &mut Sequence, meter: &mut Meter) -> i64 {
        let sift = |item| if meter.is_exhausted() { 0 } else { self.sift(sequence, item, meter) };
        (ROOT + 1..self.graph.items.len()).map(sift).sum()
    }

    fn sift(&self, sequence: &mut Sequence, item: usize, meter: &mut Meter) -> i64 {
        let (parent, [first, last]) =
            (self.graph.items[item].parent, self.graph.items[item].levels);
        let siblings = &sequence.children[parent];
        let from =
            siblings.partition_point(|&other| sequence.places[other][0] < sequence.places[item][0]);
        let (mut best, mut work) = ((0, from), 0);
        for (side, bounds) in self.graph.precedence.neighbours[item].iter().enumerate() {
            let (mut gain, steps) = (0, if side == 0 { from } else { siblings.len() - 1 - from });
            for to in (1..=steps).map(|step| if side == 0 { from - step } else { from + step }) {
                let (other, levels) = (siblings[to], self.graph.items[siblings[to]].levels);
                work += 3;
                if bounds.contains(&other) {
                    break;
                } else if levels[0] <= last && first <= levels[1] {
                    let rise = self.rise_past(sequence, item, other, &mut work);
                    gain += if side == 0 { rise } else { -rise };
                    best = if gain > best.0 { (gain, to) } else { best };
                }
            }
        }
        if best.0 > 0 {
            sequence.children[parent].remove(from);
            sequence.children[parent].insert(best.1, item);
            work += 4
                * (sequence.number(parent, sequence.places[parent][0])
                    - sequence.places[parent][0]);
        }
        meter.spend(work as u64);
        best.0
    }

    /// How many more crossings there are with `item` just after `other` than just before it.
    fn rise_past(&self, sequence: &Sequence, item: usize, other: usize, work: &mut usize) -> i64 {
        let holds = |outer: usize, inner: usize| {
            let [first, next] = sequence.places[outer];
            (first..next).contains(&sequence.places[inner][0])
        };
        let (own, others) = (&self.halves[item], &self.halves[other]);
        let (mut rise, mut rest) = (0, &others[..]);
        let start =
            others.first().map_or(own.len(), |first| own.partition_point(|it| it.gap < first.gap));
        for half in &own[start..] {
            while rest.first().is_some_and(|other| other.gap < half.gap) {
                rest = &rest[1..];
            }
            if rest.is_empty() {
                break;
            }
            for theirs in rest.iter().take_while(|it| it.gap == half.gap && it.gap % 3 != 1) {
                let (moves, they_move) = (holds(item, half.other), holds(item, theirs.other));
                *work += 6;
                if moves && holds(other, theirs.other) || they_move && holds(other, half.other) {
                    continue;
                }
                // Against all else, what moves with the item stands where the other does.
                let spot = |half: &HalfSegment, moves: bool, alone: bool| {
                    sequence.spot(if moves && alone { other } else { half.other }, half.offset)
                };
                let order = spot(theirs, they_move, !moves).cmp(&spot(half, moves, !they_move));
                rise += order as i64 * half.weight * theirs.weight;
            }
        }
        *work += 12;
        if self.has_flat { rise + self.flat_rise_past(sequence, item, other) } else { rise }
    }

    /// The same for the segments within a level.
    fn flat_rise_past(&self, sequence: &Sequence, item: usize, other: usize) -> i64 {
        let [own, others] = [item, other].map(|it| sequence.places[it][0]..sequence.places[it][1]);
        let mut rise = 0;
        for (near, far, sign) in [(item, &others, 1), (other, &own, -1)] {
            for half in self.halves[near].iter().filter(|half| half.gap % 3 == 1) {
                let leaves = |places: Range<usize>| self.leaves_in(sequence, half.gap / 3, places);
                let (around, end) = (sequence.places[near], sequence.places[half.other][0]);
                let passed = if far.contains(&end) {
                    // It leaves what holds this end by the other side.
                    let at = sequence.places[half.own][0];
                    leaves(around[0]..at) - leaves(at + 1..around[1])
                } else if own.contains(&end) || others.contains(&end) {
                    0
                } else {
                    leaves(far.clone()) * if end > others.start { -1 } else { 1 }
                };
                rise += sign * FLAT_WEIGHT * half.weight * passed;
            }
        }
        rise
    }
}
