//! Counted work: the budget of a search, and the meter that each task runs on.
//!
//! One unit of work is about a nanosecond of one core. Algorithms charge for what they do, so a
//! budget of work ends at the same point on every machine.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::monitor::Monitor;
use crate::parallel;
use crate::random::Random;

/// The work between two looks at the clock and the stop flag.
const WORK_BETWEEN_CHECKS: u64 = 200_000;

/// What ends a search.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    Work(u64),
    Time(Duration),
}

/// The share of a whole budget that a stage of the search leaves for later ones. Unlike an amount
/// of work, it keeps its meaning under a time limit.
#[derive(Clone, Copy)]
pub(crate) struct Reserve(pub(crate) f64);

/// The limit of a whole search, shared by its tasks.
pub(crate) struct Budget {
    limit: Limit,
    /// Only under a time limit, so that no other search needs a clock.
    began: Option<Instant>,
    pub(crate) monitor: Monitor,
    /// The work of all tasks as they last reported it; for the progress bar only.
    reported: AtomicU64,
}

impl Budget {
    pub(crate) fn new(limit: Limit, monitor: Monitor) -> Self {
        let began = matches!(limit, Limit::Time(_)).then(Instant::now);
        Self { limit, began, monitor, reported: AtomicU64::new(0) }
    }

    fn elapsed(&self) -> Duration {
        self.began.map_or(Duration::ZERO, |began| began.elapsed())
    }

    pub(crate) fn is_timed(&self) -> bool {
        matches!(self.limit, Limit::Time(_))
    }

    /// Whether the time is up or the caller has stopped the search.
    pub(crate) fn is_cut_off(&self) -> bool {
        self.monitor.is_stopped()
            || matches!(self.limit, Limit::Time(time) if self.elapsed() >= time)
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        let Limit::Time(time) = self.limit else { return None };
        Some(time.saturating_sub(self.elapsed()))
    }

    /// The work left after `spent`. Under a time limit it is estimated from the rate so far.
    pub(crate) fn remaining(&self, spent: u64) -> u64 {
        /// Until this many nanoseconds have passed, the nominal rate outweighs the measured one.
        const WARM_UP: f64 = 2e7;
        match self.limit {
            _ if self.is_cut_off() => 0,
            Limit::Work(work) => work.saturating_sub(spent),
            Limit::Time(time) => {
                let elapsed = self.elapsed();
                let nominal = parallel::thread_count() as f64;
                let rate =
                    (spent as f64 + nominal * WARM_UP) / (elapsed.as_nanos() as f64 + WARM_UP);
                // The cap keeps sums and multiples of the estimate from overflowing.
                ((rate * time.saturating_sub(elapsed).as_nanos() as f64) as u64).min(1 << 56)
            }
        }
    }

    /// The share of the budget that is gone after `spent`.
    pub(crate) fn progress(&self, spent: u64) -> f64 {
        match self.limit {
            Limit::Work(work) => spent as f64 / work as f64,
            Limit::Time(time) => self.elapsed().as_secs_f64() / time.as_secs_f64(),
        }
    }

    fn report(&self, work: u64) {
        self.monitor.set_progress(self.progress(self.reported.fetch_add(work, Relaxed) + work));
    }
}

/// Runs a job whose work has no limit.
pub(crate) fn with_free_meter<T>(seed: u64, job: impl FnOnce(&mut Meter) -> T) -> T {
    let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
    job(&mut Meter::new(&budget, Random::new(seed), u64::MAX))
}

/// A task's random numbers and its allowance of work.
pub(crate) struct Meter<'a> {
    pub(crate) random: Random,
    budget: &'a Budget,
    allowance: u64,
    spent: u64,
    checked_at: u64,
    cut_off: bool,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(budget: &'a Budget, random: Random, allowance: u64) -> Self {
        Self { random, budget, allowance, spent: 0, checked_at: 0, cut_off: budget.is_cut_off() }
    }

    /// Charges for work done.
    #[inline]
    pub(crate) fn spend(&mut self, work: u64) {
        self.spent += work;
        if self.spent - self.checked_at >= WORK_BETWEEN_CHECKS {
            self.check();
        }
    }

    #[cold]
    fn check(&mut self) {
        self.budget.report(self.spent - self.checked_at);
        self.checked_at = self.spent;
        self.cut_off = self.budget.is_cut_off();
    }

    /// Does a job with a part of the allowance.
    pub(crate) fn within<Found>(
        &mut self,
        work: u64,
        job: impl FnOnce(&mut Self) -> Found,
    ) -> Found {
        let whole = self.allowance;
        self.allowance = whole.min(self.spent.saturating_add(work));
        let found = job(self);
        self.allowance = whole;
        found
    }

    /// Does a job for each item on all cores, each with its own seed and allowance, and charges for
    /// them all.
    pub(crate) fn side_by_side<Item: Send, Found: Send>(
        &mut self,
        items: Vec<(Item, u64)>,
        job: impl Fn(Item, &mut Meter) -> Found + Sync,
    ) -> Vec<Found> {
        let (budget, randoms) =
            (self.budget, Vec::from_iter(items.iter().map(|_| self.random.fork())));
        let jobs = parallel::map(items.into_iter().zip(randoms), |((item, allowance), random)| {
            let mut meter = Meter::new(budget, random, allowance);
            (job(item, &mut meter), meter.spent)
        });
        let (found, spent): (_, Vec<u64>) = jobs.into_iter().unzip();
        let spent: u64 = spent.into_iter().sum();
        // The jobs have reported their own work.
        (self.spent, self.checked_at) = (self.spent + spent, self.checked_at + spent);
        self.check();
        found
    }

    #[inline]
    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    /// What is left of the allowance; 0 once the search is cut off.
    #[inline]
    pub(crate) fn left(&self) -> u64 {
        if self.cut_off { 0 } else { self.allowance.saturating_sub(self.spent) }
    }

    #[inline]
    pub(crate) fn is_exhausted(&self) -> bool {
        self.left() == 0
    }
}
