//! Each objective as an incremental evaluator with a limit.
//!
//! Counting an edge in never lowers a cost or a price. So a partial embedding that misses a limit
//! cannot be completed, and a move can be given up as soon as it costs too much.

mod crossings;
mod lengths;
mod loads;
mod seating;

use super::evaluator::Partial;
use crate::problem::Objective;
use crate::search::model::Model;

pub(super) trait Term {
    /// Counts an edge in (`sign` is 1) or out (-1), while it is itself marked as not laid. Returns
    /// the change in the price, and the work.
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64);

    /// Whether the laid edges cost no more than the limit.
    fn is_met(&self) -> bool;

    /// What more weight on a link of the host adds to the price.
    fn link_price(&self, _link: u32, _weight: i64) -> f64 {
        0.0
    }
}

/// The highest cost that an objective may have, and how its price is shaped.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) cost: i64,
    /// Whether the price should fall as fast below the limit as above it.
    pub(super) is_minimised: bool,
}

/// With no edge counted.
pub(super) fn term(model: &Model, objective: Objective, limit: Limit) -> Box<dyn Term> {
    match objective {
        Objective::BandwidthSum => Box::new(lengths::TotalLength::new(model, limit)),
        Objective::Bandwidth => Box::new(lengths::ExtremeLength::new(1, limit)),
        Objective::Antibandwidth => Box::new(lengths::ExtremeLength::new(-1, limit)),
        Objective::Cutwidth => Box::new(loads::HighestLoad::new(model, limit)),
        Objective::Crossings => Box::new(crossings::CrossingCount(Total::new(limit))),
        Objective::Seating => Box::new(seating::SeatingErrors::new(model, Total::new(limit))),
        Objective::SeatingMax => {
            Box::new(seating::SeatingErrors::new(model, Peak::new(limit, 0.3)))
        }
    }
}

/// Makes one cost and one price of many items, such as the lengths of the edges.
trait Summary {
    /// Notes that an item has changed, and returns the change in the price.
    fn change(&mut self, old: i64, new: i64) -> f64;
    fn is_met(&self) -> bool;
}

/// The items' sum.
struct Total {
    sum: i64,
    limit: Limit,
}

impl Total {
    /// The price of a unit below the limit, against one above it.
    const SLOPE_WITHIN: f64 = 0.1;

    fn new(limit: Limit) -> Self {
        Self { sum: 0, limit }
    }
}

impl Summary for Total {
    #[inline]
    fn change(&mut self, old: i64, new: i64) -> f64 {
        let before = self.sum;
        self.sum += new - old;
        let beyond = self.sum.max(self.limit.cost) - before.max(self.limit.cost);
        let slope = if self.limit.is_minimised { 1.0 } else { Self::SLOPE_WITHIN };
        slope * (new - old - beyond) as f64 + beyond as f64
    }

    fn is_met(&self) -> bool {
        self.sum <= self.limit.cost
    }
}

/// The greatest item. Each costs its overshoot, and a little already on its way to the limit.
struct Peak {
    limit: i64,
    /// How far below the limit the price begins.
    run_up: f64,
    overshooting: i64,
}

impl Peak {
    /// `run_up` is a share of the limit.
    fn new(limit: Limit, run_up: f64) -> Self {
        Self { limit: limit.cost, run_up: run_up * limit.cost.abs() as f64, overshooting: 0 }
    }

    #[inline]
    fn price(&self, item: i64) -> f64 {
        let overshoot = (item - self.limit) as f64;
        let rise = (overshoot + self.run_up).clamp(0.0, self.run_up);
        overshoot.max(0.0) + if rise > 0.0 { 0.25 * rise * rise / self.run_up } else { 0.0 }
    }
}

impl Summary for Peak {
    #[inline]
    fn change(&mut self, old: i64, new: i64) -> f64 {
        self.overshooting += i64::from(new > self.limit) - i64::from(old > self.limit);
        self.price(new) - self.price(old)
    }

    fn is_met(&self) -> bool {
        self.overshooting == 0
    }
}
