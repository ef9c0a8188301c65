//! Bandwidth and antibandwidth: set a limit just beyond the record, and press every edge within it.

use std::cmp::min_by_key;
use std::ops::Range;

use super::{JobContext, sample_log_uniform, share};
use crate::budget::Meter;
use crate::problem::{Embedding, evaluate};
use crate::search::annealing::Schedule;
use crate::search::auto::moves::swaps::{Outcome, Penalty, SwapPlan};

/// How far beyond the record the limit begins, and how far short of it the limit ends if it is
/// never met, as shares of the record. The retreat makes even a failed job return a fair value.
const AMBITION: Range<f32> = 0.002..0.008;
const RETREAT: f32 = 0.02;
/// Without a record, antibandwidth retreats from its bound to this share of it.
const FIRST_RETREAT: f32 = 0.67;
/// On a line, the chance that a job first anneals without weights; elsewhere all do. That frees a
/// tangled grid, but it would melt colour classes, so it is rare for antibandwidth.
const REHEAT_CHANCE: f64 = 0.3;
const ANTIBANDWIDTH_REHEAT_CHANCE: f64 = 0.05;
/// The share of the job that this takes, and its first temperatures in the penalty's scale.
const REHEAT_SHARE: f32 = 0.5;
const REHEAT: Range<f32> = 0.03..0.3;
/// Temperatures under a limit: low, as the weights do the work.
const LIMIT_TEMPERATURE: Range<f32> = 0.12..0.3;
const GRID_LIMIT_TEMPERATURE: Range<f32> = 0.22..0.45;

impl JobContext<'_> {
    /// `value` is that of `start`, and is short of the goal.
    pub(super) fn meet_limit(
        &self,
        start: Embedding,
        value: u64,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Embedding {
        let (graph, objective) = (&self.model.graph, self.model.objective());
        let filter = self.filter.as_ref();
        // These are costs, so that less is better for both objectives.
        let (own, goal) = (objective.cost(value) as f32, objective.cost(self.goal) as f32);
        let limits = match record.map(|record| objective.cost(record) as f32) {
            Some(record) => [
                record - 1.0 - sample_log_uniform(AMBITION, meter) * record.abs(),
                record + RETREAT * record.abs(),
            ],
            None if objective.maximises() => [goal, FIRST_RETREAT * goal],
            None => [evaluate::total_length(graph, &start) as f32 / graph.edge_count() as f32, own],
        };
        let limits = limits.map(|limit| limit.min(own - 1.0).max(goal).round().abs() as u64);
        let penalty = if objective.maximises() {
            Penalty::Below(limits[0])
        } else {
            Penalty::Above(limits[0])
        };

        let mut so_far = Outcome { best: start.clone(), last: start };
        let chance =
            if objective.maximises() { ANTIBANDWIDTH_REHEAT_CHANCE } else { REHEAT_CHANCE };
        if !self.is_line() || meter.random.unit() < chance {
            let schedule = Schedule {
                hot: sample_log_uniform(REHEAT, meter) * penalty.scale(self.unit),
                cold: 0.2,
                work: share(meter, REHEAT_SHARE),
            };
            so_far = SwapPlan::new(penalty, schedule, self.goal).run(
                self.model,
                filter,
                &so_far.last,
                meter,
            );
        }
        let temperature = sample_log_uniform(
            if self.is_line() { LIMIT_TEMPERATURE } else { GRID_LIMIT_TEMPERATURE },
            meter,
        );
        let schedule = Schedule { hot: temperature, cold: temperature, work: meter.left() };
        let plan = SwapPlan { limits: Some(limits), ..SwapPlan::new(penalty, schedule, self.goal) };
        let found = plan.run(self.model, filter, &so_far.last, meter).best;
        min_by_key(found, so_far.best, |embedding| objective.cost(self.model.value(embedding)))
    }
}
