//! The tally for cyclic bandwidth sum, which prices an insertion as a chain of adjacent swaps at
//! O(1) each.
//!
//! The paper keeps each vertex's neighbours in sets to its left, to its right and opposite. Only
//! their balance matters: by how much the vertex's edges grow when it shifts one slot.

use super::descent::Judge;
use super::solution::{Insert, Solution, Tally};
use crate::budget::Meter;

pub(super) struct Pulls {
    /// The sum of the edges' lengths.
    total: i64,
    /// By slot: what `total` gains if its vertex shifts one slot anticlockwise, and clockwise.
    shifts: [Vec<i32>; 2],
    /// By step of a chain: how the gain from the moving vertex's own edges differs from that of
    /// the step before. All 0 between uses.
    kinks: Vec<i32>,
}

/// What an edge's length gains when one of its arcs grows from `arc` to `arc + 1`.
#[inline]
fn growth(arc: usize, slots: usize) -> i32 {
    (slots as i32 - 1 - 2 * arc as i32).signum()
}

impl Pulls {
    pub(super) fn new(slots: usize) -> Self {
        Self { total: 0, shifts: [vec![0; slots], vec![0; slots]], kinks: vec![0; slots / 2 + 2] }
    }
}

impl Tally for Pulls {
    #[inline]
    fn count(&mut self, a: u32, b: u32, sign: i32) {
        let [anticlockwise, clockwise] = &mut self.shifts;
        let (low, high, slots) = (a.min(b) as usize, a.max(b) as usize, clockwise.len());
        let (inner, outer) = (high - low, slots - (high - low));
        self.total += i64::from(sign) * inner.min(outer) as i64;
        let (apart, together) = (sign * growth(inner, slots), sign * growth(outer, slots));
        anticlockwise[low] += apart;
        clockwise[high] += apart;
        clockwise[low] += together;
        anticlockwise[high] += together;
    }
}

impl Judge for Pulls {
    type Cost = i64;

    fn cost(&mut self) -> &i64 {
        &self.total
    }

    fn value(&mut self) -> u64 {
        self.total as u64
    }
}

impl Solution<'_, Pulls> {
    /// The best of all insertions of a vertex, and what the total gains by it.
    pub(super) fn best_insert(&mut self, vertex: u32, meter: &mut Meter) -> (i64, Insert) {
        meter.spend((40 + self.slots.len() + 12 * self.graph.degree(vertex)) as u64);
        let (gain, steps) = self.best_chain(vertex, true).min(self.best_chain(vertex, false));
        (gain, Insert { vertex, steps })
    }

    /// Follows the chain of swaps for half a turn, and gives its least gain and the steps to it.
    fn best_chain(&mut self, vertex: u32, clockwise: bool) -> (i64, i32) {
        self.mark_kinks(vertex, clockwise);
        let home = self.slot(vertex) as usize;
        let Pulls { shifts, kinks, .. } = &mut self.tally;
        let shifts = &shifts[usize::from(!clockwise)];
        let (before, after) = (&shifts[..home], &shifts[home + 1..]);
        let steps = &kinks[1..=shifts.len() / 2];
        let (gain, length) = if clockwise {
            least_gain(steps, after.iter(), before.iter())
        } else {
            least_gain(steps, before.iter().rev(), after.iter().rev())
        };
        kinks.fill(0);
        (gain, if clockwise { length } else { -length })
    }

    /// An edge of the moving vertex grows by one a step until its short arc lies ahead, then
    /// shrinks, and grows again once its other end is passed.
    fn mark_kinks(&mut self, vertex: u32, clockwise: bool) {
        let (home, slots) = (self.slot(vertex), self.slots.len());
        let half = slots / 2;
        let mut first_step = 0;
        for &other in self.graph.neighbours(vertex) {
            let offset = self.offset(home, self.slot(other)) as usize;
            let passed_at = if clockwise { offset } else { slots - offset };
            let kinks = &mut self.tally.kinks;
            if passed_at > half {
                // On an odd cycle the turn takes two steps, with a level one between.
                first_step += 1;
                kinks[passed_at - half + 1] -= 1;
                kinks[passed_at + half + 1 - slots] -= 1;
            } else {
                // The swap of its two ends leaves the edge as it is, so this also cancels its
                // part in the shift of the passed vertex.
                let at_swap = -growth(slots - passed_at, slots);
                first_step -= 1;
                kinks[passed_at] += at_swap + 1;
                kinks[passed_at + 1] += 1 - at_swap;
            }
        }
        self.tally.kinks[1] += first_step;
    }
}

/// Sums the gains of a chain whose passed vertices come in two runs, and finds the least sum.
#[inline]
fn least_gain<'a, Run: ExactSizeIterator<Item = &'a i32>>(
    kinks: &[i32],
    first: Run,
    second: Run,
) -> (i64, i32) {
    let (mut slope, mut gain, mut steps, mut least) = (0, 0, 0, (i64::MAX, 0));
    let (near, far) = kinks.split_at(first.len().min(kinks.len()));
    for (kinks, shifts) in [(near, first), (far, second)] {
        for (kink, shift) in kinks.iter().zip(shifts) {
            slope += kink;
            gain += i64::from(slope + shift);
            steps += 1;
            if gain < least.0 {
                least = (gain, steps);
            }
        }
    }
    least
}
