//! How much work a problem gets at each effort.

use super::model::spare_slots;
use super::{Algorithm, Options};
use crate::problem::{Objective, Problem, Topology};

/// What `exact` gets at normal effort on top of the usual work: about ten seconds of two cores.
const PROOF_WORK: f64 = 2e10;
/// What a mostly empty host adds to the usual work, for each of its [`spare_slots`].
const WORK_A_SPARE_SLOT: f64 = 300.0;
/// Models whose moves cost more get this many times the usual work, and small ones at least this.
const DEAR_MOVES: f64 = 3.0;
const LEAST_DEAR_WORK: f64 = 2e8;

/// The work of a search without a time limit.
pub(super) struct Work {
    pub(super) usual: f64,
    /// What `exact` gets on top.
    pub(super) proof: f64,
}

impl Work {
    pub(super) fn new(
        vertices: usize,
        problem: Problem,
        topology: &Topology,
        options: &Options,
    ) -> Self {
        let mut usual = usual_work(vertices, problem.objective(), topology.is_line());
        if problem.is_routed()
            || problem.objective().reads_signs()
            || problem.objectives().count() > 1
        {
            usual = (DEAR_MOVES * usual).max(LEAST_DEAR_WORK);
        }
        usual += WORK_A_SPARE_SLOT * spare_slots(topology, vertices) as f64;
        let proof = if options.algorithm == Algorithm::Exact { PROOF_WORK } else { 0.0 };
        Self { usual: usual * options.effort.factor(), proof: proof * options.effort.factor() }
    }
}

/// The work of normal effort. On two cores it is about 20 ms at 20 vertices, 0.2 s at 150, 2 s at
/// 1,000, and beyond 10,000 it grows slowly. Crossings, the objective of a quick picture, settle sooner on small
/// graphs and get less there.
fn usual_work(vertices: usize, objective: Objective, is_line: bool) -> f64 {
    let thousands = vertices.max(12) as f64 / 1000.0;
    let growth = match objective {
        _ if thousands >= 1.0 => 0.43,
        Objective::Crossings => 1.7,
        _ => 1.2,
    };
    // Annealing in windows makes much more of its work.
    let has_windows =
        is_line && matches!(objective, Objective::Crossings | Objective::BandwidthSum);
    let beyond = libm::pow((thousands / 10.0).max(1.0), if has_windows { 0.09 } else { 0.25 });
    2.5e9 * libm::pow(thousands.min(10.0), growth) * beyond
}
