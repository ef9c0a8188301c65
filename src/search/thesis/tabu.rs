//! The tabu memory: the solutions that a search on a cycle has visited last.

use std::collections::VecDeque;

use foldhash::HashSet;

use super::solution::{Insert, Solution, Tally};
use crate::random::Random;

/// A solution is known by a fingerprint: a sum over the pairs of vertices that stand side by side.
/// An insertion changes it in O(1), and rotations and mirror images share it.
pub(super) struct Memory {
    /// By vertex; a pair counts with the product of its two.
    keys: Vec<u64>,
    /// The fingerprint of the current solution, less that of the first.
    current: u64,
    tenure: usize,
    oldest_first: VecDeque<u64>,
    tabu: HashSet<u64>,
}

impl Memory {
    pub(super) fn new(vertices: usize, tenure: usize) -> Self {
        let mut random = Random::new(0);
        let keys = (0..vertices).map(|_| random.bits()).collect();
        Self { keys, current: 0, tenure, oldest_first: VecDeque::new(), tabu: HashSet::default() }
    }

    /// Whether a move from the current solution leads to a remembered one.
    pub(super) fn forbids(&self, solution: &Solution<impl Tally>, insert: Insert) -> bool {
        self.tabu.contains(&self.after(solution, insert))
    }

    /// Remembers the current solution, which this move is about to leave.
    pub(super) fn record(&mut self, solution: &Solution<impl Tally>, insert: Insert) {
        if self.tabu.insert(self.current) {
            self.oldest_first.push_back(self.current);
        }
        if self.oldest_first.len() > self.tenure
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.tabu.remove(&oldest);
        }
        self.current = self.after(solution, insert);
    }

    fn after(&self, solution: &Solution<impl Tally>, Insert { vertex, steps }: Insert) -> u64 {
        let key = |steps| {
            let slot = solution.ahead(solution.slot(vertex), steps);
            self.keys[solution.vertices[slot as usize] as usize]
        };
        let between =
            |a: u64, b: u64| key(0).wrapping_mul(a.wrapping_add(b)).wrapping_sub(a.wrapping_mul(b));
        let arrival = between(key(steps), key(steps + steps.signum()));
        self.current.wrapping_sub(between(key(-1), key(1))).wrapping_add(arrival)
    }
}
