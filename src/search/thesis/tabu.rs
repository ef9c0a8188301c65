//! The tabu memory: the solutions that a search has visited last.

use std::collections::VecDeque;

use foldhash::HashSet;

use super::histogram::Histogram;

/// A solution is known by the histogram of its loads. Rotations, mirror images and exchanges of
/// like vertices all share it, so a search cannot idle among them at a local optimum.
pub(super) struct Memory {
    tenure: usize,
    oldest_first: VecDeque<u64>,
    tabu: HashSet<u64>,
}

impl Memory {
    /// Holds the current solution and `tenure` before it.
    pub(super) fn new(tenure: usize) -> Self {
        Self { tenure, oldest_first: VecDeque::new(), tabu: HashSet::default() }
    }

    pub(super) fn forbids(&self, solution: &Histogram) -> bool {
        self.tabu.contains(&solution.fingerprint())
    }

    /// Remembers a solution that is not forbidden, and forgets the oldest.
    pub(super) fn visit(&mut self, solution: &Histogram) {
        if self.oldest_first.len() > self.tenure
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.tabu.remove(&oldest);
        }
        let fingerprint = solution.fingerprint();
        self.oldest_first.push_back(fingerprint);
        self.tabu.insert(fingerprint);
    }
}
