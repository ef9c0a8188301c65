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
use crate::problem::{Host, Objective, Problem};
use multistart::multistart;

impl Problem {
    /// Whether the thesis has an algorithm for it.
    pub(crate) fn is_in_thesis(self) -> bool {
        match self.objective() {
            _ if self.reads_weights() || self.objectives().count() > 1 => false,
            Objective::Bandwidth => self.host().is_grid(),
            Objective::Cutwidth | Objective::Antibandwidth | Objective::BandwidthSum => {
                self.host() == Host::Cycle
            }
            _ => false,
        }
    }
}

/// Runs the published algorithm for the run's problem until the run is finished.
pub(super) fn search(run: &mut Run) -> Result<(), SearchError> {
    let model = run.model;
    match (model.topology.host(), model.objective()) {
        (Host::Cycle, Objective::Cutwidth) => multistart(run, &ccmp::TabuSearch(model)),
        (Host::Cycle, Objective::Antibandwidth) => {
            multistart(run, &cab::GeneralVns::new(model, run.remaining()));
        }
        (Host::Cycle, Objective::BandwidthSum) => multistart(run, &cbs::BasicVns(model)),
        (Host::SizedGrid { rows, columns }, Objective::Bandwidth) => {
            multistart(run, &grid::IteratedGreedy::new(model, rows as u32, columns as u32));
        }
        (host, objective) => {
            return Err(SearchError::NotInThesis(Problem::new(host, objective)?));
        }
    }
    Ok(())
}
