//! Searches that prove the optimum.
//!
//! Every problem is reduced to one question: is there an embedding as good as a target value? A
//! [`SearchTree`](walk::SearchTree) of partial embeddings answers it, pruned by what fits the
//! objective, and [`walk`] goes through any such tree in parallel. This file picks the tree and the
//! targets. Those trees serve classic models, and [`enumerate`] all others.

mod assignment;
mod cells;
mod constraints;
mod crossings;
mod enumerate;
mod grid_sum;
mod insertion;
mod lengths;
mod memo;
mod partial;
mod prefixes;
mod reach;
#[cfg(test)]
pub(super) mod samples;
mod sets;
mod small;
mod split;
#[cfg(test)]
mod tests;
mod walk;
mod windows;

pub(super) use enumerate::{close_regions, is_worth_enumerating};
pub(super) use reach::is_worth_trying;

use super::model::{Model, NO_LIMIT};
use super::run::Run;
use crate::problem::{Embedding, Host, Objective};
use cells::CellGrid;
use small::Small;
use walk::{Answer, walk};

/// Improves the run's best embedding and its bound, using at most `allowance` work.
pub(super) fn search(run: &mut Run, allowance: u64) {
    let model = run.model;
    if model.graph.edge_count() == 0 {
        return run.prove(0);
    } else if run.is_optimal() {
        return;
    }
    let until = run.spent.saturating_add(allowance);
    let mut known = Known { bound: run.bound(), best: run.best().cloned() };
    if model.objective() == Objective::Crossings && model.constraints.is_empty() {
        crossings::narrow_by_blocks(run, &mut known, until);
    } else {
        narrow(run, model, &mut known, until);
    }
    run.prove(known.bound);
    if let Some(best) = known.best {
        run.offer(best);
    }
}

/// What is known of a model's optimum.
struct Known {
    bound: u64,
    best: Option<Embedding>,
}

/// Brings the bound and the best embedding together, until the run has spent `until`.
///
/// Most of the work goes to beating the best embedding, since failing at that is the proof. If
/// that does not finish, the rest goes to easier targets, whose failure still moves the bound.
fn narrow(run: &mut Run, model: &Model, known: &mut Known, until: u64) {
    let objective = model.objective();
    let cost_of = |best: &Embedding| objective.cost(model.value(best));
    // No cost is below `low`, and costs from `high` on are reached or not worth asking for.
    let mut low = objective.cost(known.bound);
    let mut high = known.best.as_ref().map_or_else(|| worst_cost(model) + 1, cost_of);
    if low >= high || run.spent >= until {
        return;
    }
    let Some(small) = Small::new(model) else { return };
    run.spent += small.work_of_setting_up();
    let proof_until = until - until.saturating_sub(run.spent) / 5;
    let mut proving = true;
    while low < high && run.spent < until && run.remaining() > 0 {
        let (target, until) = if proving {
            (high - 1, proof_until)
        } else {
            (low + (high - low) / 3, run.spent + (until - run.spent).div_ceil(2))
        };
        let answer = if model.is_classic() {
            decide(run, &small, target.unsigned_abs(), until)
        } else {
            enumerate::decide(run, model, [target, NO_LIMIT, NO_LIMIT], until)
        };
        match answer {
            Answer::Yes(embedding) => {
                high = cost_of(known.best.insert(embedding));
                debug_assert!((low..=target).contains(&high));
            }
            // Constraints that no embedding keeps leave nothing to bound.
            Answer::No if known.best.is_none() && proving => return,
            Answer::No => low = target + 1,
            Answer::Unknown => (high, proving) = (target, false),
        }
    }
    known.bound = low.unsigned_abs();
}

/// A cost that no embedding exceeds.
fn worst_cost(model: &Model) -> i64 {
    let (edges, longest) =
        (model.graph.total_weight() as i64, i64::from(model.topology.diameter()));
    match model.objective() {
        Objective::Antibandwidth => -edges.min(1),
        Objective::Cutwidth => edges,
        objective if objective.counts_pairs() => edges * edges,
        _ => edges * longest,
    }
}

/// Looks for an embedding whose value is `target` or better.
fn decide(run: &mut Run, small: &Small, target: u64, until: u64) -> Answer {
    let target = target as u32;
    match (small.model.objective(), small.model.topology.host()) {
        (Objective::Crossings, _) => walk(run, insertion::Insertion::new(small, target), until),
        (Objective::BandwidthSum | Objective::Cutwidth, Host::Cycle) => {
            walk(run, windows::Windows::new(small, target), until)
        }
        (Objective::BandwidthSum | Objective::Cutwidth, _) if small.is_on_line() => {
            walk(run, prefixes::Prefixes::new(small, target), until)
        }
        _ => match CellGrid::new(small) {
            Some(grid) if grid.len() <= 64 => decide_on::<1>(run, small, &grid, target, until),
            Some(grid) if grid.len() <= 256 => decide_on::<4>(run, small, &grid, target, until),
            Some(grid) if grid.len() <= 640 => decide_on::<10>(run, small, &grid, target, until),
            Some(grid) => decide_on::<{ cells::MOST_CELLS / 64 }>(run, small, &grid, target, until),
            None => Answer::Unknown,
        },
    }
}

/// Places vertices on a grid whose sets of cells take `WORDS` words.
fn decide_on<const WORDS: usize>(
    run: &mut Run,
    small: &Small,
    grid: &CellGrid,
    target: u32,
    until: u64,
) -> Answer {
    let setting_up = 4 * (grid.len() * grid.len()) as u64;
    if run.spent + setting_up > until {
        return Answer::Unknown;
    }
    run.spent += setting_up;
    if small.model.objective() == Objective::BandwidthSum {
        walk(run, grid_sum::GridSum::<WORDS>::new(small, grid, target), until)
    } else {
        walk(run, lengths::Lengths::<WORDS>::new(small, grid, target), until)
    }
}
