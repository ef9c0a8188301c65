//! The project's own engine.
//!
//! A [`Tournament`] runs [`jobs`], which are put together from shared [`starts`] and
//! [`moves`]. `docs/search.md` gives the reasons.

mod blockwise;
mod jobs;
mod moves;
mod starts;
mod tidy;
mod tournament;

pub(super) use tidy::tidy;

use super::run::Run;
use crate::problem::Objective;
use crate::search::constraints::repair;
use tournament::Tournament;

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

fn search_whole(run: &mut Run, share: f64) {
    let Some(first) = run.best().cloned().filter(|_| !run.is_finished()) else { return };
    let tournament = Tournament::new(run, run.model, first, run.bound(), run.reserve_after(share));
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
