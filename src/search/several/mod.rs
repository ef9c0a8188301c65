//! Several objectives, in order or as a Pareto front.
//!
//! The tuned engine first solves for the first objective alone, and for a front for each. Then jobs
//! of the [general search](super::general) each take a region of costs that would improve the
//! [`Front`], and look for an embedding in it: the ε-constraint method. On a small graph the exact
//! search goes through the regions, and proves that none is left.

mod front;

pub(super) use front::{Front, Member};

use std::ops::Range;

use super::general::{self, Aim};
use super::model::{Costs, Model};
use super::run::Run;
use super::{bounds, exact};
use crate::budget::Meter;

/// The share of the work for the objectives alone, and of each one's share for its bound.
const ALONE_SHARE: f64 = 0.45;
const BOUND_PART: u64 = 25;
const BEFORE_PROOF_SHARE: f64 = 0.1;
const JOBS_A_ROUND: usize = 8;
/// The work left is split into this many rounds, if that gives each job sweeps within the range.
const ROUNDS: u64 = 12;
const JOB_SWEEPS: Range<u64> = 100..10_000;

/// Leaves the first member of the front as the run's best. `alone` searches for a run's first
/// objective on a share of its work. `before_proof` is the share to search with before a proof that
/// must be tried; without it, one is tried only if it is likely.
pub(super) fn search(
    run: &mut Run,
    before_proof: Option<f64>,
    alone: impl Fn(&mut Run, f64),
) -> Front {
    let model = run.model;
    let mut found: Vec<_> = run.best().cloned().into_iter().collect();
    let searched = if model.is_pareto { model.objectives.len() } else { 1 };
    alone(run, ALONE_SHARE / searched as f64);
    found.extend(run.best().cloned());
    let mut goals = Costs::default();
    goals[0] = model.objective().cost(run.bound());
    for (index, &objective) in model.objectives.iter().enumerate().skip(1) {
        let part = Model { objectives: vec![objective], ..model.clone() };
        let bound = run.alone(run.remaining() / BOUND_PART, |meter| bounds::bound(&part, meter));
        let mut side = run.for_part(&part, bound);
        if index < searched {
            found.iter().for_each(|embedding| side.offer(embedding.clone()));
            alone(&mut side, ALONE_SHARE / searched as f64);
            found.extend(side.best().cloned());
        }
        (goals[index], run.spent) = (objective.cost(side.bound()), side.spent);
    }
    let mut front = Front::new(model, goals);
    for embedding in found {
        front.offer(Member { costs: model.costs(&embedding), embedding });
    }
    if before_proof.is_some() || exact::is_worth_enumerating(model, run.remaining() / 2) {
        improve(run, &mut front, before_proof.unwrap_or(BEFORE_PROOF_SHARE));
        exact::close_regions(run, &mut front, run.remaining() / 2);
    }
    improve(run, &mut front, 1.0);
    if let Some(Member { costs, embedding }) = front.members.first() {
        run.prefer(embedding.clone());
        if front.is_first_proven() {
            run.prove(costs[0].unsigned_abs());
        }
    }
    front
}

/// Runs rounds of jobs on a share of the remaining work.
fn improve(run: &mut Run, front: &mut Front, share: f64) {
    let (model, reserve) = (run.model, run.reserve_after(share));
    let [shortest, longest] =
        [JOB_SWEEPS.start, JOB_SWEEPS.end].map(|sweeps| sweeps * model.sweep_work());
    let wanted = (run.left_above(reserve) / ROUNDS / JOBS_A_ROUND as u64).clamp(shortest, longest);
    while !front.open.is_empty() && run.left_above(reserve) > 0 {
        let left = run.left_above(reserve);
        let count = run.width(((left / wanted) as usize).clamp(2, JOBS_A_ROUND));
        let mut finds = vec![Vec::new(); count];
        run.round(&mut finds, wanted.min(left.div_ceil(count as u64)), |finds, task| {
            *finds = job(model, front, &mut task.meter);
        });
        for member in finds.into_iter().flatten() {
            run.offer(member.embedding.clone());
            front.offer(member);
        }
    }
}

/// Anneals toward a random open region, from a member that is near it.
fn job(model: &Model, front: &Front, meter: &mut Meter) -> Vec<Member> {
    let limits = meter.random.pick(&front.open);
    let misses = |member: &Member| {
        let pairs = member.costs.iter().zip(limits);
        pairs
            .map(|(&cost, limit)| {
                cost.saturating_sub(limit).max(0) as f64 / cost.abs().max(1) as f64
            })
            .sum::<f64>()
    };
    let noisy = front.members.iter().map(|member| (misses(member) * meter.random.unit(), member));
    let Some((_, start)) = noisy.min_by(|a, b| a.0.total_cmp(&b.0)) else { return Vec::new() };
    let minimised_objective =
        (0..limits.len()).rev().find(|&index| start.costs[index] > limits[index]).unwrap_or(0);
    let aim = Aim {
        limits,
        minimised_objective,
        goal: front.goals[minimised_objective],
        reports_all: model.is_pareto,
    };
    let mut own = Front::new(model, front.goals);
    general::anneal(model, &start.embedding, aim, meter, &mut |costs, embedding| {
        if front.wants(&costs) {
            own.offer(Member { costs, embedding });
        }
    });
    own.members
}
