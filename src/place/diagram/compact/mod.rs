//! Coordinates for a routed placement.
//!
//! Everything starts on the lattice, far apart and in the right order. One axis at a time, all that
//! face each other are then held apart in that order, and the rest of the freedom goes to fitting
//! the page, lining vertices up and shortening edges. No pass changes what crosses what, so nothing
//! can come to overlap. Labels join after the first two passes, as slivers that the next ones
//! widen.

mod label;
mod labels;
mod lanes;
mod meaning;
mod plan;
mod preferences;
mod separation;
mod structure;
#[cfg(test)]
mod tests;
mod twins;

pub(crate) use label::Owner;
pub(super) use plan::Plan;

use super::model::{DiagramModel, Part};
use super::route::{Lattice, Wiring};
use super::simplex::SeparationConstraints;
use crate::geometry::Point;
use crate::settings::Edges;

/// The greatest factor by which gaps widen where the page has room to spare.
const ROOMIEST: f64 = 1.6;
/// The least factor on the gaps beside lines, reached where the page shrinks a drawing by this factor.
const TIGHTEST: f64 = 0.72;
const TIGHTEST_AT_SHRINK: f64 = 1.35;
/// Beyond this many segments, and vertices, the passes that only refine are left out.
const MOST_REFINED: usize = 1500;

const MOST_CENTRINGS: usize = 6;

/// Adds what it took, in about nanoseconds, to `work`.
pub(super) fn compact<'a>(
    model: &'a DiagramModel,
    lattice: &'a Lattice,
    wiring: &'a Wiring,
    work: &mut u64,
) -> Plan<'a> {
    let mut plan = Plan::new(model, lattice, wiring);
    let along = model.along();
    let mut round = |plan: &mut Plan| *work += pass(plan, 1 - along) + pass(plan, along);
    round(&mut plan);
    labels::add(&mut plan);
    if !plan.labels.is_empty() {
        round(&mut plan);
    }
    plan.spacing = Point::by_axis(|axis| spacing(&plan, axis));
    round(&mut plan);
    if wiring.segments.len() + model.vertices.len() <= MOST_REFINED {
        round(&mut plan);
        // Each pass centres the parents of one more level.
        plan.is_settled = true;
        for _ in 0..MOST_CENTRINGS * usize::from(plan.structure.is_even) {
            let before = plan.at[1 - along].clone();
            *work += pass(&mut plan, 1 - along);
            let moved = |vertex: usize| {
                plan.at[1 - along][plan.centre(vertex)] - before[plan.centre(vertex)]
            };
            if (1..model.vertices.len()).all(|vertex| (moved(vertex) - moved(0)).abs() < 0.5) {
                break;
            }
        }
        // Centring may have pushed an end off its side.
        if wiring.ends.iter().any(|end| end.side.axis() == along && plan.lacks_room_to_fan(end)) {
            plan.is_settled = false;
            *work += pass(&mut plan, along);
        }
    }
    for axis in [1 - along, along] {
        let mut constraints = SeparationConstraints::default();
        if twins::add(&plan, axis, &mut constraints) {
            *work += pass_with(&mut plan, axis, constraints);
        }
    }
    lanes::close_gaps(&mut plan);
    plan
}

/// Finds new coordinates on one axis, and returns the work that it took.
fn pass(plan: &mut Plan, axis: usize) -> u64 {
    pass_with(plan, axis, SeparationConstraints::default())
}

/// The same under some further constraints.
fn pass_with(plan: &mut Plan, axis: usize, mut constraints: SeparationConstraints) -> u64 {
    let mut work = separation::add(plan, axis, &mut constraints);
    preferences::add(plan, axis, &mut constraints);
    meaning::add(plan, axis, &mut constraints);
    lanes::add(plan, axis, &mut constraints);
    if plan.is_settled && plan.model.settings.form != Edges::Ortho {
        // Where edges slant, many coordinates are equally good.
        let centres =
            Vec::from_iter((0..plan.model.vertices.len()).map(|vertex| plan.centre(vertex)));
        work += constraints.solve_symmetrically(&mut plan.at[axis], plan::FRAME, &centres);
    } else {
        work += constraints.solve(&mut plan.at[axis]);
    }
    plan.is_real[axis] = true;
    preferences::centre_in_slack(plan, axis, &constraints);
    work + 400 * plan.at[axis].len() as u64
}

/// The factor by which the gaps on an axis can widen without shrinking the text, or must
/// narrow to keep it readable.
fn spacing(plan: &Plan, axis: usize) -> f64 {
    /// About the ems that one track adds for each unit of the factor.
    const GAPS_A_TRACK: f64 = 3.0;
    let shrink = plan.model.shrink(Point::on_axis(axis, plan.size()[axis], 0.0));
    if shrink > 1.0 && shrink >= 0.9 * plan.model.shrink(plan.size()) {
        return 1.0 - (1.0 - TIGHTEST) * ((shrink - 1.0) / (TIGHTEST_AT_SHRINK - 1.0)).min(1.0);
    }
    if matches!(plan.model.part, Part::Legend(_)) {
        // The room to spare is for the figure that it explains.
        return 1.0;
    }
    let mut tracks: Vec<i32> = plan.lattice.vertices.iter().map(|at| at[axis]).collect();
    tracks.sort_unstable();
    tracks.dedup();
    let spare = plan.allowed(axis) - plan.size()[axis];
    (1.0 + spare / (GAPS_A_TRACK * plan.model.em * tracks.len().max(1) as f64)).clamp(1.0, ROOMIEST)
}
