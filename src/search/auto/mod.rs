//! The project's own engine.
//!
//! A [`Tournament`] runs [`jobs`], which are put together from shared [`starts`],
//! [`moves`] and the [`multilevel`] method. `docs/search.md` gives the reasons.

mod blockwise;
mod eviction;
mod jobs;
mod moves;
mod multilevel;
mod starts;
mod tidy;
mod tournament;

pub(super) use tidy::tidy;

use std::ops::Range;

use super::run::Run;
use crate::budget::Reserve;
use crate::problem::{Embedding, Objective};
use crate::search::constraints::repair;
use starts::levels;
use starts::sheet::sheet;
use tournament::Tournament;

/// The shares of the work at which [`eviction`] begins, and at the latest ends. Swaps come first, as they
/// soon get within one of the optimum.
const EVICTION_SPAN: Range<f64> = 0.1..0.9;

/// Improves the run's best embedding on a share of the remaining work.
pub(super) fn search(run: &mut Run, share: f64) {
    let constraints = &run.model.constraints;
    if run.model.objective() != Objective::Crossings || !constraints.chain.is_empty() {
        search_whole(run, share);
    } else if !constraints.is_empty() {
        // The best order without the constraints is often a good one with them.
        search_blocks(run, share / 10.0);
        search_whole(run, share);
    } else {
        // Joining the blocks rearranges them, which a start should be spared if it can be.
        if run.resumed {
            search_whole(run, share / 3.0);
        }
        search_blocks(run, share);
    }
}

/// Offers what can be built outright: a mesh as it is, or the narrowest order by levels.
fn construct(run: &mut Run) {
    /// The fewest and the most orders by levels; between them, they get a twentieth of the work.
    const LEVEL_ORDERS: Range<u64> = 8..32;
    let (model, work) = (run.model, run.remaining());
    let found = run.alone(work, |meter| match (model.objective(), model.topology.is_line()) {
        (Objective::Bandwidth, true) => {
            let tries =
                (work / 20 / model.sweep_work()).clamp(LEVEL_ORDERS.start, LEVEL_ORDERS.end);
            meter.spend(tries * model.sweep_work() / 2);
            let order = levels::narrowest(&model.graph, tries as usize, &mut meter.random);
            Some(Embedding::from_order(&model.topology, &order))
        }
        (objective, false) if !objective.maximises() => sheet(&model.graph, &model.topology, meter),
        _ => None,
    });
    found.into_iter().for_each(|embedding| run.offer(embedding));
}

fn search_whole(run: &mut Run, share: f64) {
    if !run.is_finished() {
        construct(run);
    }
    let reserve = run.reserve_after(share);
    if eviction::suits(run.model) {
        let [first, second] =
            [EVICTION_SPAN.start, EVICTION_SPAN.end].map(|part| run.reserve_after(part * share));
        hold_tournament(run, first);
        eviction::search(run, second);
    }
    hold_tournament(run, reserve);
}

fn hold_tournament(run: &mut Run, reserve: Reserve) {
    let Some(first) = run.best().cloned().filter(|_| !run.is_finished()) else { return };
    let tournament = Tournament::new(run, run.model, first, run.bound(), reserve);
    let best = tournament.search(run, &mut |run, embedding| run.offer(embedding.clone()));
    run.offer(best);
}

fn search_blocks(run: &mut Run, share: f64) {
    let Some(first) = run.best().cloned().filter(|_| !run.is_finished()) else { return };
    let joined = blockwise::search(run, &first, share);
    if let Some(embedding) = repair(run.model, joined, &mut run.random) {
        run.offer(embedding);
    }
}
