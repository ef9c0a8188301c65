//! The tally for cyclic cutwidth: the load of each host edge, as differences.

use super::histogram::Histogram;
use super::solution::Tally;
use crate::budget::Meter;

/// An edge between opposite slots runs clockwise from the lower one.
#[derive(Clone)]
pub(super) struct Loads {
    /// The load of the host edge from the last slot to the first.
    closing: i32,
    /// By slot: the load of the host edge after it, less that of the host edge before it.
    changes: Vec<i32>,
}

impl Loads {
    pub(super) fn new(slots: usize) -> Self {
        Self { closing: 0, changes: vec![0; slots] }
    }

    /// Fills in the histogram of the loads, unless one of them is above `ceiling`.
    pub(super) fn fill(&self, histogram: &mut Histogram, ceiling: u32, meter: &mut Meter) -> bool {
        histogram.clear();
        let mut load = self.closing;
        let excess = self.changes.iter().position(|change| {
            load += change;
            load as u32 > ceiling || {
                histogram.count(load as u32, 1);
                false
            }
        });
        let counted = excess.unwrap_or(self.changes.len()) as u64;
        meter.spend(30 + 3 * counted / 2 + u64::from(histogram.top()) / 4);
        if excess.is_none() {
            histogram.trim();
        }
        excess.is_none()
    }
}

impl Tally for Loads {
    #[inline]
    fn count(&mut self, a: u32, b: u32, sign: i32) {
        let (low, high) = (a.min(b) as usize, a.max(b) as usize);
        let wraps = i32::from(2 * (high - low) > self.changes.len());
        self.closing += sign * wraps;
        self.changes[low] += sign * (1 - 2 * wraps);
        self.changes[high] -= sign * (1 - 2 * wraps);
    }
}
