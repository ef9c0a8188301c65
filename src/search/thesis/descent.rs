//! The loops that the local searches and metaheuristics share.

use super::solution::{Solution, Tally};
use crate::budget::Meter;
use crate::problem::Embedding;
use crate::search::run::Task;

/// Visits the vertices in a fresh random order each time, shuffling only as far as it gets.
pub(super) struct Scan(Vec<u32>);

impl Scan {
    pub(super) fn new(vertices: usize) -> Self {
        Self((0..vertices as u32).collect())
    }

    /// Tries vertices until one succeeds, and says whether one did before the task was finished.
    #[inline]
    pub(super) fn any(
        &mut self,
        task: &mut Task,
        mut attempt: impl FnMut(u32, &mut Meter) -> bool,
    ) -> bool {
        for done in 0..self.0.len() {
            if task.is_finished() {
                break;
            }
            let next = done + task.meter.random.below(self.0.len() - done);
            self.0.swap(done, next);
            task.meter.spend(5);
            if attempt(self.0[done], &mut task.meter) {
                return true;
            }
        }
        false
    }

    /// `count` different vertices at random.
    pub(super) fn sample(&mut self, count: usize, meter: &mut Meter) -> &[u32] {
        for done in 0..count {
            let next = done + meter.random.below(self.0.len() - done);
            self.0.swap(done, next);
        }
        &self.0[..count]
    }
}

/// A tally that can say at once how good its embedding is.
pub(super) trait Judge: Tally {
    /// The objective with its tie-break; less is better.
    type Cost: Ord + Clone;

    fn cost(&mut self) -> &Self::Cost;

    /// The objective alone.
    fn value(&mut self) -> u64;
}

impl<T: Judge> Solution<'_, T> {
    pub(super) fn offer(&mut self, task: &mut Task) {
        let value = self.tally.value();
        let mut copied = 0;
        task.offer(value, || {
            copied = self.slots.len() as u64;
            self.embedding()
        });
        task.meter.spend(copied / 4);
    }
}

/// The best solution of one restart, which each perturbation sets out from.
pub(super) struct Incumbent<T: Judge> {
    cost: T::Cost,
    pub(super) embedding: Embedding,
}

impl<T: Judge> Incumbent<T> {
    pub(super) fn new(solution: &mut Solution<T>) -> Self {
        Self { cost: solution.tally.cost().clone(), embedding: solution.embedding() }
    }

    /// Takes the solution if it is better, or else sets it back. Says whether it was better.
    pub(super) fn accept(&mut self, solution: &mut Solution<T>, meter: &mut Meter) -> bool {
        let better = *solution.tally.cost() < self.cost;
        if better {
            *self = Self::new(solution);
        } else {
            solution.adopt(&self.embedding.slots, meter);
        }
        better
    }
}
