//! Watching and stopping a search from another thread.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

const PROGRESS_STEPS: f64 = 10_000.0;

/// A handle on a running search. Clones refer to the same search.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    progress: AtomicU32,
    /// The best value plus one, or 0 before there is any.
    best: AtomicU64,
    objective: Mutex<Option<&'static str>>,
}

impl Monitor {
    /// Makes the search return its best layout so far, soon.
    pub fn stop(&self) {
        self.0.stopped.store(true, Relaxed);
    }

    /// Whether [`stop`](Self::stop) was called.
    pub fn is_stopped(&self) -> bool {
        self.0.stopped.load(Relaxed)
    }

    /// The share of the budget that is spent, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from(self.0.progress.load(Relaxed)) / PROGRESS_STEPS
    }

    /// The first objective's best value so far. With weights, or a host with lengths, it is in a
    /// unit of the search's own.
    pub fn best(&self) -> Option<u64> {
        self.0.best.load(Relaxed).checked_sub(1)
    }

    /// The name of the objective whose value [`best`](Self::best) is. `None` while that is the cost of
    /// a diagram, or is in a unit of the search's own.
    pub fn objective(&self) -> Option<&'static str> {
        *self.0.objective.lock().ok()?
    }

    pub(crate) fn set_objective(&self, name: Option<&'static str>) {
        if let Ok(mut objective) = self.0.objective.lock() {
            *objective = name;
        }
    }

    pub(crate) fn set_progress(&self, share: f64) {
        self.0.progress.store((share.clamp(0.0, 1.0) * PROGRESS_STEPS) as u32, Relaxed);
    }

    pub(crate) fn set_best(&self, value: u64) {
        self.0.best.store(value + 1, Relaxed);
    }
}
