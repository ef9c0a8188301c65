//! Annealing: the search for a diagram without a flow, and the last remedy for one with a flow.
//!
//! A picture takes a millisecond or more to work out, so this anneals a quick estimate of its cost,
//! and works out the picture of each result.
//!
//! - `terms`, `crossings`, `groups` and `placement` are the estimate; `moves` and `cooling` lower it.
//! - `starts` fits the first placements to grids, and `rounds` spends the work.

mod cooling;
mod crossings;
mod groups;
mod moves;
mod placement;
mod rounds;
mod starts;
mod terms;
#[cfg(test)]
mod tests;

use super::candidates::Candidates;
use super::cells::Cell;
pub(super) use groups::with_clusters_apart;
use terms::Terms;

/// Adds what it finds from some `given` placements and from the layers. Without work, it only fits
/// the first start to the grid.
pub(super) fn improve(
    candidates: &mut Candidates,
    given: &[Vec<Cell>],
    layers: &[Cell],
    work: u64,
    seed: u64,
) {
    let (model, terms) = (candidates.model, Terms::new(candidates.model));
    let starts = starts::of(&terms, candidates.grid, given, layers);
    let fallback = starts[0].cells.clone();
    if work > 0 && !layers.is_empty() {
        rounds::Search::new(&terms, candidates, seed).improve(starts, work as f64);
    }
    if candidates.best().is_none() {
        candidates.offer(with_clusters_apart(model, fallback));
    }
}
