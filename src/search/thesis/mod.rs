//! The four published algorithms of the thesis. `docs/thesis.md` credits the papers and lists
//! each departure from them.
//!
//! An algorithm is a file: [`ccmp`], [`cab`], [`cbs`] and [`grid`]. They share a [`solution`] that
//! keeps a tally of its edges up to date ([`loads`], [`lengths`] or [`pulls`]), the tie-break
//! ([`histogram`]), the loops of local search ([`descent`]) and the restarts ([`multistart`]).

mod cab;
mod cbs;
mod ccmp;
mod descent;
mod grid;
mod histogram;
mod lengths;
mod loads;
mod multistart;
mod pulls;
mod solution;
mod tabu;
#[cfg(test)]
mod tests;

use super::SearchError;
use super::run::Run;
use crate::problem::{Host, Objective, Problem, Shape};
use multistart::multistart;

impl Problem {
    /// Whether the thesis has an algorithm for it.
    pub(crate) fn is_in_thesis(self) -> bool {
        match self.objective() {
            Objective::Crossings => false,
            Objective::Bandwidth => self.host().is_grid(),
            _ => self.host() == Host::Cycle,
        }
    }
}

/// Runs the published algorithm for the run's problem until the run is finished.
pub(super) fn search(run: &mut Run) -> Result<(), SearchError> {
    let instance = run.instance;
    match (instance.shape, instance.objective) {
        (Shape::Cycle(_), Objective::Cutwidth) => multistart(run, &ccmp::TabuSearch(instance)),
        (Shape::Cycle(_), Objective::Antibandwidth) => {
            multistart(run, &cab::GeneralVns::new(instance, run.remaining()));
        }
        (Shape::Cycle(_), Objective::BandwidthSum) => multistart(run, &cbs::BasicVns(instance)),
        (Shape::Grid { rows, columns }, Objective::Bandwidth) => {
            multistart(run, &grid::IteratedGreedy::new(instance, rows, columns));
        }
        (shape, objective) => {
            return Err(SearchError::NotInThesis(Problem::new(shape.host(), objective)?));
        }
    }
    Ok(())
}
