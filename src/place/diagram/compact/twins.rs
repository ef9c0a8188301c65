//! Gives twins one shape, where the edges between them have pulled some a little out of it.

use super::plan::Plan;
use crate::place::diagram::simplex::SeparationConstraints;

/// The price of a point between a vertex and its place in the common shape: more than centring and
/// straight chains, and less than a level.
const ALIKE: i64 = 120;
/// In ems. A vertex that is further from that place has its reason, such as a longer label.
const LARGEST_SHIFT: f64 = 1.5;

/// Holds each vertex of a twin at the median of their distances from their first vertices. Says
/// whether any does not stand there yet.
pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) -> bool {
    let (twins, mut is_uneven) = (&plan.model.twins, false);
    let size = |vertex: usize| plan.model.vertices[vertex].size[axis];
    let is_alike =
        |twin: &&Vec<usize>| twin.iter().zip(&twins[0]).all(|(&a, &b)| size(a) == size(b));
    let twins = Vec::from_iter(twins.iter().filter(is_alike));
    for turn in 1..twins.first().map_or(0, |twin| twin.len()) {
        let ends = |twin: &&Vec<usize>| [twin[0], twin[turn]].map(|vertex| plan.centre(vertex));
        let offset = |[first, own]: [usize; 2]| plan.at[axis][own] - plan.at[axis][first];
        let mut offsets = Vec::from_iter(twins.iter().map(ends).map(offset));
        offsets.sort_by(f64::total_cmp);
        let median = offsets[offsets.len() / 2];
        for ends in twins.iter().map(ends) {
            let shift = (offset(ends) - median).abs();
            if shift < LARGEST_SHIFT * plan.model.em {
                constraints.exactly(ends[0], ends[1], median, ALIKE);
                is_uneven |= shift > 0.5;
            }
        }
    }
    is_uneven
}
