//! Gives swimlanes one length, lines up their steps, and has them touch.

use super::plan::{FRAME, Plan};
use super::separation::{self, TIE};
use crate::place::diagram::route::Body;
use crate::place::diagram::simplex::SeparationConstraints;

// The price of one point.
/// A lane that is shorter than the whole: as much as a rule.
const WHOLE_LENGTH: i64 = 5000;
/// Two steps in one column of a lane out of line: more than the edges to other lanes pull.
const IN_LINE: i64 = 60;
/// A lane's width, and the gap beside it.
const WIDTH: i64 = 12;

pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let (model, cells, lanes) = (plan.model, &plan.lattice.cells, plan.model.lanes());
    let sides = Vec::from_iter(lanes.iter().map(|&lane| plan.sides(Body::Cluster(lane))));
    if axis == model.along() {
        for own in sides {
            (0..2).for_each(|end| constraints.exactly(FRAME[end], own[end], 0.0, WHOLE_LENGTH));
        }
        return;
    }
    for &[low, high] in sides.as_flattened().array_windows() {
        constraints.at_most(low, high, 0.0, WIDTH);
    }
    for lane in lanes {
        let mut steps =
            Vec::from_iter(model.tree.clusters[lane].vertices.iter().map(|&it| it as usize));
        steps.sort_by_key(|&step| (cells[step][axis], cells[step][1 - axis]));
        for &[a, b] in steps.array_windows().filter(|&&[a, b]| cells[a][axis] == cells[b][axis]) {
            constraints.exactly(plan.centre(a), plan.centre(b), 0.0, IN_LINE);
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
