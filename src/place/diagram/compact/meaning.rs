//! Keeps in coordinates what the cells say: the rules, even levels, straight chains, centred
//! parents, and components apart.

use super::plan::Plan;
use crate::geometry::Side;
use crate::place::diagram::model::DiagramEdge;
use crate::place::diagram::model::rule::Kind;
use crate::place::diagram::route::Body;
use crate::place::diagram::rules::port_offset;
use crate::place::diagram::simplex::SeparationConstraints;
use crate::settings::Edges;

// The price of one point, from the dearest down; `preferences` has those that it vies with.
/// A rule, and a gap that the author has set.
const RULE: i64 = 5000;
/// Two vertices of one `group` out of line.
const LANE: i64 = 400;
/// An edge that does not lead on, and two components that interlock.
const ADVANCE: i64 = 100;
/// A chain out of line, and a parent off its middle. Both show most in even levels.
const EVEN_CHAIN: i64 = 90;
const EVEN_CENTRING: i64 = 34;
const CHAIN: i64 = 12;
const CENTRING: i64 = 8;
/// The length across the flow of an edge that will be pulled straight, or that is invisible.
const SLANT: i64 = 10;

/// In ems: the least distance that reads as before and after, and the gap between two levels.
const LEAST_STEP: f64 = 1.0;
const LEVEL_GAP: f64 = 1.6;
/// In ems, the most that two vertices step aside to line up their ports.
const LARGEST_SHIFT: f64 = 4.0;
/// The least slope of a slanting edge against its levels, and in ems the gap that this may ask for.
const LEAST_SLOPE: f64 = 0.25;
const WIDEST_LEVEL_GAP: f64 = 4.0;

pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    keep_rules(plan, axis, constraints);
    for (index, edge) in plan.model.edges.iter().enumerate() {
        match edge.scope.filter(|_| !edge.is_loop()) {
            Some(scope) if scope.flow.axis() == axis => advance(plan, edge, axis, constraints),
            Some(scope) => straighten(plan, index, scope.flow, constraints),
            None => {}
        }
    }
    if plan.is_real[axis] {
        centre(plan, axis, constraints);
    }
    for [before, after] in plan.structure.components.iter().filter(|_| axis != plan.model.along()) {
        let centres =
            |part: &[u32]| Vec::from_iter(part.iter().map(|&vertex| plan.centre(vertex as usize)));
        let by_place = |a: &usize, b: &usize| plan.at[axis][*a].total_cmp(&plan.at[axis][*b]);
        let (before, after) = (centres(before), centres(after));
        let (last, first) =
            (before.iter().copied().max_by(by_place), after.iter().copied().min_by(by_place));
        let pairs = before.iter().copied().zip(first.into_iter().cycle());
        for (low, high) in pairs.chain(last.into_iter().cycle().zip(after)) {
            constraints.at_least(low, high, 2.0 * LEAST_STEP * plan.model.em, ADVANCE);
        }
    }
}

fn keep_rules(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let step = LEAST_STEP * plan.model.em;
    for rule in plan.model.rules.all.iter().filter(|rule| rule.holds(&plan.lattice.cells)) {
        let ([along, across], [first, second]) =
            (rule.offsets(&plan.lattice.cells), rule.ends.map(|end| plan.centre(end)));
        let [earlier, later] = if rule.flow.end() == 1 { [first, second] } else { [second, first] };
        match rule.kind {
            _ if rule.flow.axis() != axis => constraints.at_least(
                first,
                second,
                step,
                RULE * i64::from(
                    rule.orders() && across > 0 && (along <= 0 || rule.kind != Kind::Family),
                ),
            ),
            Kind::SameRank => constraints.exactly(first, second, 0.0, RULE),
            Kind::Edge { is_strict: false } if along == 0 => {
                constraints.at_least(earlier, later, -step, RULE)
            }
            Kind::Edge { .. } | Kind::Extreme { .. } => {
                constraints.at_least(earlier, later, step * f64::from(along.min(1)), RULE)
            }
            Kind::Family | Kind::LaterChild if along > 0 => {
                constraints.at_least(earlier, later, 1.5 * step, RULE)
            }
            _ => {}
        }
    }
}

/// Leaves a gap along the flow between the ends of an edge, and one for each further level that it
/// asks for.
fn advance(plan: &Plan, edge: &DiagramEdge, axis: usize, constraints: &mut SeparationConstraints) {
    let (model, cells) = (plan.model, &plan.lattice.cells);
    let mut ends = edge.ends;
    ends.sort_by_key(|&end| cells[end][axis]);
    if cells[ends[0]][axis] == cells[ends[1]][axis] || edge.flow.is_none() {
        return;
    }
    let [low, high] = [plan.sides(Body::Vertex(ends[0]))[1], plan.sides(Body::Vertex(ends[1]))[0]];
    let gap = plan.given_gap(1, axis).unwrap_or(LEVEL_GAP * model.em);
    if model.settings.form != Edges::Ortho
        && plan.spacing[axis] > 1.0
        && edge.advance(cells) == Some(1)
    {
        let slant = (plan.centre_of(ends[0]) - plan.centre_of(ends[1]))[1 - axis].abs();
        constraints.at_least(
            low,
            high,
            (LEAST_SLOPE * slant).min(WIDEST_LEVEL_GAP * model.em),
            SLANT,
        );
    }
    constraints.at_least(
        low,
        high,
        gap.min(LEVEL_GAP * model.em * plan.spacing[axis].min(1.0)),
        ADVANCE * i64::from(plan.structure.is_even),
    );
    let levels = f64::from(edge.minlen.unwrap_or(1).max(1));
    if levels > 1.0 || model.gaps[1].is_some() {
        constraints.at_least(low, high, gap + (levels - 1.0) * (gap + LEVEL_GAP * model.em), RULE);
    }
}

/// Lines up the ends of an edge across the flow.
fn straighten(plan: &Plan, index: usize, flow: Side, constraints: &mut SeparationConstraints) {
    let (model, structure, across) = (plan.model, &plan.structure, 1 - flow.axis());
    let (edge, cells) = (&model.edges[index], &plan.lattice.cells);
    let ([tail, head], centres) =
        (edge.ends.map(|end| cells[end]), edge.ends.map(|end| plan.centre(end)));
    let shift = port_offset(model, edge, 0, flow) - port_offset(model, edge, 1, flow);
    if tail[flow.axis()] == head[flow.axis()] {
        // Within a level, `minlen` counts gaps.
        let gaps = f64::from(edge.minlen.unwrap_or(1))
            * plan.given_gap(0, across).unwrap_or(LEVEL_GAP * model.em);
        let order = if tail[across] < head[across] { [0, 1] } else { [1, 0] };
        let [low, high] =
            [0, 1].map(|place| plan.sides(Body::Vertex(edge.ends[order[place]]))[1 - place]);
        return constraints.at_least(low, high, gaps, RULE * i64::from(edge.minlen > Some(1)));
    }
    let is_only = |end: usize| {
        let own = &structure.neighbours[edge.ends[end]][end];
        own.contains(&index) && own.iter().all(|&other| model.edges[other].ends == edge.ends)
    };
    // Ports far from the middle of tall tables would make a staircase of them.
    let is_in_line = if shift == 0.0 {
        tail[across] == head[across]
    } else {
        shift.abs() < LARGEST_SHIFT * model.em
    };
    let weight = match edge.size.is_visible && model.settings.form == Edges::Ortho {
        _ if is_in_line && edge.is_in_lane => LANE,
        _ if is_in_line && is_only(0) && is_only(1) => {
            if structure.is_even {
                EVEN_CHAIN
            } else {
                CHAIN
            }
        }
        true => 0,
        false if edge.advance(cells) == Some(1) => (SLANT as f64 * edge.stiffness()) as i64,
        false => SLANT / 4,
    };
    constraints.exactly(centres[0], centres[1], shift, weight);
}

/// Draws a vertex to the middle of its neighbours in the next level or the one before, if its cell
/// is between theirs. The middle is that of the last pass. The hub of a trunk is centred with that.
fn centre(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let (model, neighbours, cells) = (plan.model, &plan.structure.neighbours, &plan.lattice.cells);
    // The trunks of a folded tree would pull the roots of its whole subtrees aside.
    let is_folded_tree = !plan.structure.is_even && model.is_forest();
    let mut is_whole = vec![is_folded_tree; neighbours.len()];
    model.edges.iter().for_each(|edge| is_whole[edge.ends[0]] &= edge.advance(cells) == Some(1));
    for (vertex, end) in (0..neighbours.len()).flat_map(|vertex| [(vertex, 0), (vertex, 1)]) {
        let edges = neighbours[vertex][end].iter().map(|&edge| &model.edges[edge]);
        let others = edges
            .filter(|edge| edge.flow.is_some_and(|flow| flow.axis() != axis))
            .map(|edge| edge.ends[1 - end]);
        let mut nets = neighbours[vertex][end].iter().map(|&edge| model.edges[edge].net);
        let is_hub = nets.next().flatten().is_some_and(|first| nets.all(|net| net == Some(first)));
        let column = |other: &usize| cells[*other][axis];
        let Some((first, last)) =
            others.clone().min_by_key(column).zip(others.clone().max_by_key(column))
        else {
            continue;
        };
        if column(&first) < column(&vertex)
            && column(&vertex) < column(&last)
            && (!is_hub || is_whole[vertex])
        {
            let is_family = plan.structure.is_family(model, vertex, end);
            let full =
                if plan.structure.is_even || is_whole[vertex] { EVEN_CENTRING } else { CENTRING };
            let weight = full / if is_family { 1 } else { 2 } - end as i64;
            let half = (plan.centre_of(last)[axis] - plan.centre_of(first)[axis]) / 2.0;
            constraints.between(
                [first, vertex, last].map(|own| plan.centre(own)),
                [half; 2],
                plan.centring(weight, is_family),
            );
        }
    }
}
