//! Gives swimlanes one length, and has them touch.

use super::plan::Plan;
use super::separation::{self, TIE};
use crate::place::diagram::route::Body;
use crate::place::diagram::simplex::SeparationConstraints;

/// The price of a point between the ends of two lanes: that of a rule.
const ONE_LENGTH: i64 = 5000;
/// That of a point between two lanes, which is more than their girth gains by it.
const TOUCHING: i64 = 12;

pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    for pair in plan.model.lanes().array_windows() {
        let [one, next] = pair.map(|lane| plan.sides(Body::Cluster(lane)));
        if axis == plan.model.along() {
            (0..2).for_each(|end| constraints.exactly(one[end], next[end], 0.0, ONE_LENGTH));
        } else {
            constraints.at_most(one[1], next[0], 0.0, TOUCHING);
        }
    }
}

/// The passes keep borders apart. This moves each two neighbours to the middle of their gap, or if
/// a line or a label stands in that, the first across it. O(n) a lane.
pub(super) fn close_gaps(plan: &mut Plan) {
    let across = 1 - plan.model.along();
    for pair in plan.model.lanes().array_windows() {
        let [[_, low], [high, _]] = pair.map(|lane| plan.sides(Body::Cluster(lane)));
        let gap = [low, high].map(|side| plan.at[across][side]);
        let is_taken = separation::items(plan).iter().any(|(_, rect)| {
            rect.span(across)[0] > gap[0] + TIE && rect.span(across)[1] < gap[1] - TIE
        });
        let border = if is_taken { gap[1] } else { gap[0].midpoint(gap[1]) };
        (plan.at[across][low], plan.at[across][high]) = (border, border);
    }
}
