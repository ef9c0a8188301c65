//! What must hold on one axis: sizes, nesting, and a gap between all that face each other.
//!
//! Each item looks back at those before it until nearer ones hide the rest, which takes O(n²) at
//! worst and leaves a few constraints an item.

use super::label::Owner;
use super::plan::{FRAME, Plan};
use crate::geometry::{Bounds, Side, apart};
use crate::place::diagram::route::{Body, Joint};
use crate::place::diagram::simplex::{REQUIRED, SeparationConstraints};
use crate::settings::Edges;

/// Coordinates that differ by less than this count as equal.
pub(super) const TIE: f64 = 0.001;

/// The least gaps in ems: between vertices across the flow and along it, and without a flow.
const GAP_ACROSS: f64 = 1.0;
const GAP_ALONG: f64 = 1.8;
const GAP_WITHOUT_FLOW: f64 = 1.9;
/// The least that `nodesep` and `ranksep` can make of those.
const LEAST_GIVEN_GAP: f64 = 0.4;
/// The least factor on those, however tight the drawing is.
const LEAST_VERTEX_SPACING: f64 = 0.9;
/// Between a vertex and a line or border, and between parallel lines.
const CLEARANCE: f64 = 0.75;
const LINE_GAP: f64 = 0.6;
/// Beside a large vertex that would look like a second border. There a line keeps this share of the
/// vertex's shorter side away, up to this many ems.
const CLEARANCE_SHARE: f64 = 0.2;
const MOST_CLEARANCE: f64 = 1.15;
/// Between the routes of edges that will be pulled straight, which only guide them.
const GUIDE_GAP: f64 = 0.12;
/// Between two ends on one side, whose arrowheads must not touch.
const END_GAP: f64 = 0.65;
/// From a vertex, or the arrowhead there, to the first fork of its trunk.
const STEM: f64 = 1.25;
const BORDER_GAP: f64 = 0.8;
/// Between a label and a line or label that is not its own, and a vertex or border.
pub(super) const LABEL_LINE_GAP: f64 = 0.8;
const LABEL_BODY_GAP: f64 = 0.35;

/// Something that takes room.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Item {
    Vertex(usize),
    Border(usize, Side),
    Segment(usize),
    Label(usize),
}

/// Every item with its present extent.
pub(super) fn items(plan: &Plan) -> Vec<(Item, Bounds)> {
    let mut items = Vec::with_capacity(plan.at[0].len());
    let vertices = 0..plan.model.vertices.len();
    items.extend(vertices.map(|v| (Item::Vertex(v), plan.body_rect(Body::Vertex(v)))));
    for cluster in 0..plan.lattice.clusters.len() {
        let border =
            |side| (Item::Border(cluster, side), plan.border_rect(Body::Cluster(cluster), side));
        items.extend(Side::ALL.map(border));
    }
    items.extend((0..plan.wiring.segments.len()).map(|s| (Item::Segment(s), plan.segment_rect(s))));
    items.extend((0..plan.labels.len()).map(|label| (Item::Label(label), plan.label_rect(label))));
    items
}

impl Item {
    /// Its low and high variable on an axis; `None` for a line that runs along it.
    pub(super) fn variables(self, plan: &Plan, axis: usize) -> Option<[usize; 2]> {
        match self {
            Self::Vertex(vertex) => Some(plan.sides(Body::Vertex(vertex))),
            Self::Border(cluster, side) => {
                (side.axis() == axis).then(|| [plan.sides(Body::Cluster(cluster))[side.end()]; 2])
            }
            Self::Segment(segment) => {
                (plan.wiring.segments[segment].axis == axis).then(|| [plan.segment(segment); 2])
            }
            Self::Label(label) => Some(plan.label_sides(label)),
        }
    }
}

/// Adds the constraints, and returns the work that it took.
pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) -> u64 {
    add_sizes(plan, axis, constraints);
    add_ends(plan, axis, constraints);
    let mut items: Vec<_> = items(plan)
        .into_iter()
        .filter_map(|(item, rect)| Some((item, rect, item.variables(plan, axis)?)))
        .collect();
    items.sort_by(|a, b| a.1.span(axis)[1].total_cmp(&b.1.span(axis)[1]));
    let reach = GAP_WITHOUT_FLOW * plan.model.em;
    let mut is_followed = vec![false; items.len()];
    let (mut visible, mut work) = (Vec::new(), 0);
    for &(item, rect, [low, _]) in &items {
        let span = rect.span(1 - axis);
        visible.clear();
        visible.push(span);
        let mut is_first = true;
        let before =
            items.partition_point(|other| other.1.span(axis)[1] < rect.span(axis)[0] - TIE);
        for (index, &(other, other_rect, [_, high])) in items[..before].iter().enumerate().rev() {
            let other_span = other_rect.span(1 - axis);
            work += 3;
            if apart(span, other_span) >= reach {
                continue;
            }
            work += 25;
            let margin = gap(plan, 1 - axis, [other, item], plan.spacing[1 - axis].min(1.0)) - 0.1;
            let margin = margin.min(reach);
            if visible.iter().all(|&part| apart(part, other_span) >= margin)
                || (apart(span, other_span) > -TIE && are_legs_of_one_bar(plan, [other, item]))
                || is_leg_of_labelled_loop(plan, axis, [other, item])
                || (apart(span, other_span) > 0.0 && would_detach(plan, axis, [other, item]))
            {
                continue;
            }
            let gap = gap(plan, axis, [other, item], plan.spacing[axis]);
            constraints.at_least(high, low, gap.max(end_gap(plan, [other, item])), REQUIRED);
            (is_first, is_followed[index]) = (false, true);
            // What is near the ends of the other may be free to pass it.
            let inset = if matches!(other, Item::Vertex(_)) { 0.0 } else { plan.model.em };
            hide(&mut visible, [other_span[0] + inset, other_span[1] - inset]);
            if visible.is_empty() {
                break;
            }
        }
        if is_first {
            constraints.at_least(FRAME[0], low, 0.0, REQUIRED);
        }
    }
    for (&(.., [_, high]), _) in items.iter().zip(is_followed).filter(|(_, followed)| !followed) {
        constraints.at_least(high, FRAME[1], 0.0, REQUIRED);
    }
    work
}

/// Takes an interval out of some.
fn hide(visible: &mut Vec<[f64; 2]>, [from, to]: [f64; 2]) {
    if from >= to {
        return;
    }
    for index in (0..visible.len()).rev() {
        let [low, high] = visible[index];
        if from <= high && low <= to {
            visible.swap_remove(index);
            visible.extend((low < from).then_some([low, from]));
            visible.extend((to < high).then_some([to, high]));
        }
    }
}

/// Two legs that leave a segment on opposite sides may line up, or pass each other.
fn are_legs_of_one_bar(plan: &Plan, pair: [Item; 2]) -> bool {
    let [Item::Segment(a), Item::Segment(b)] = pair else { return false };
    let wiring = plan.wiring;
    wiring.segments[a].net == wiring.segments[b].net
        && wiring.legs(a).any(|bar| wiring.segments[b].joints.contains(&Joint::Segment(bar)))
}

/// A label beyond the tip of a loop may reach past the loop's legs.
fn is_leg_of_labelled_loop(plan: &Plan, axis: usize, pair: [Item; 2]) -> bool {
    let ([Item::Label(label), Item::Segment(leg)] | [Item::Segment(leg), Item::Label(label)]) =
        pair
    else {
        return false;
    };
    let label = plan.labels[label];
    label.is_beyond_loop
        && label.side.axis() != axis
        && plan.wiring.legs(leg).any(|tip| Some(tip) == label.segment)
}

/// Whether one label would push another off its vertex. The two then part on the other axis.
fn would_detach(plan: &Plan, axis: usize, pair: [Item; 2]) -> bool {
    let [Item::Label(first), Item::Label(second)] = pair else { return false };
    [first, second].map(|label| plan.labels[label]).iter().zip([0, 1]).any(|(label, end)| {
        matches!(label.owner, Owner::Vertex(_)) && label.side == Side::new(axis, end == 1)
    })
}

/// The least distance between two items that face each other on an axis.
fn gap(plan: &Plan, axis: usize, pair: [Item; 2], spacing: f64) -> f64 {
    use Item::{Border, Label, Segment, Vertex};
    let model = plan.model;
    let is_ortho = model.settings.form == Edges::Ortho;
    let ems = match pair {
        [Vertex(_), Vertex(_)] => {
            let (which, usual) = match model.flow {
                Some(flow) if flow.axis() == axis => (1, GAP_ALONG),
                Some(_) => (0, GAP_ACROSS),
                None => (0, GAP_WITHOUT_FLOW),
            };
            let given =
                plan.given_gap(which, axis).map(|gap| (gap / model.em).max(LEAST_GIVEN_GAP));
            given.unwrap_or(usual * spacing.max(LEAST_VERTEX_SPACING))
        }
        [Label(_), Label(_) | Segment(_)] | [Segment(_), Label(_)] => LABEL_LINE_GAP,
        [Label(_), _] | [_, Label(_)] => LABEL_BODY_GAP,
        [Segment(a), Segment(b)] if is_ortho || is_lane(plan, a) || is_lane(plan, b) => {
            LINE_GAP * spacing
        }
        [Segment(_), Segment(_)] => GUIDE_GAP,
        [Vertex(vertex), Segment(_)] | [Segment(_), Vertex(vertex)] => {
            let size = model.vertices[vertex].size;
            (CLEARANCE * spacing)
                .max((CLEARANCE_SHARE * size.x.min(size.y) / model.em).min(MOST_CLEARANCE))
        }
        [Vertex(_), _] | [_, Vertex(_)] => CLEARANCE * spacing,
        [Border(..), _] | [_, Border(..)] => BORDER_GAP * spacing.sqrt(),
    };
    let thickness = |item| match item {
        Segment(segment) => {
            (model.edges[plan.wiring.segments[segment].edges[0]].size.width - 1.5).max(0.0)
        }
        _ => 0.0,
    };
    ems * model.em + (thickness(pair[0]) + thickness(pair[1])) / 2.0
}

/// Whether a segment runs with the flow past a level, where a curve keeps to it.
fn is_lane(plan: &Plan, segment: usize) -> bool {
    let (own, model) = (&plan.wiring.segments[segment], plan.model);
    let [tail, head] =
        model.edges[own.edges[0]].ends.map(|end| plan.lattice.cells[end][model.along()]);
    model.flow.is_some()
        && own.axis != model.along()
        && tail.abs_diff(head) > 1
        && plan.wiring.ends_of(segment).next().is_none()
}

/// The room that two segments need if they end on one side.
fn end_gap(plan: &Plan, pair: [Item; 2]) -> f64 {
    let ([Item::Segment(a), Item::Segment(b)], model) = (pair, plan.model) else { return 0.0 };
    let mut gap = 0.0_f64;
    for first in plan.wiring.ends_of(a) {
        for second in
            plan.wiring.ends_of(b).filter(|b| (b.body, b.side) == (first.body, first.side))
        {
            let [one, other] = [first, second].map(|end| &model.edges[end.edge]);
            if first.edge == second.edge {
                // The two ends of a loop.
                gap = gap.max(model.em);
            } else if model.settings.form == Edges::Ortho || one.is_parallel_to(other) {
                let arrows = one.size.arrows[first.end] + other.size.arrows[second.end];
                gap = gap.max(END_GAP * model.em).max(0.4 * arrows);
            }
        }
    }
    gap
}

/// Footprints hold their vertices, clusters their members, and labels their text.
fn add_sizes(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let model = plan.model;
    let mut fans = vec![[0.0; 2]; model.vertices.len()];
    for end in plan.wiring.ends.iter().filter(|end| end.side.axis() == axis) {
        if let Body::Vertex(vertex) = end.body
            && plan.is_real[1 - axis]
            && plan.may_fan(end)
            && plan.overhang(end) != 0.0
        {
            fans[vertex][end.side.end()] = plan.fan_depth();
        }
    }
    for (vertex, (own, fans)) in model.vertices.iter().zip(fans).enumerate() {
        let [low, high] = plan.sides(Body::Vertex(vertex));
        constraints.at_least(low, plan.centre(vertex), own.size[axis] / 2.0 + fans[0], REQUIRED);
        constraints.at_least(plan.centre(vertex), high, own.size[axis] / 2.0 + fans[1], REQUIRED);
    }
    // By cluster, what its members begin and end at: its title or its side.
    let mut inner: Vec<_> = (0..model.titles.len()).map(|c| plan.sides(Body::Cluster(c))).collect();
    for (index, label) in plan.labels.iter().enumerate() {
        let [low, high] = plan.label_sides(index);
        constraints.exactly(low, high, label.room()[axis], REQUIRED);
        if label.side.axis() == axis {
            let [near, far] = if label.side.end() == 1 { [low, high] } else { [high, low] };
            constraints.exactly(label.rail, near, 0.0, REQUIRED);
            if let Owner::Cluster(cluster) = label.owner {
                inner[cluster][1 - label.side.end()] = far;
            }
        }
    }
    let vertices = model.tree.innermost.iter().enumerate().map(|(v, &own)| (Body::Vertex(v), own));
    let clusters =
        model.tree.clusters.iter().enumerate().map(|(c, own)| (Body::Cluster(c), own.parent));
    for (body, cluster) in vertices.chain(clusters) {
        let Some(cluster) = cluster else { continue };
        let [low, high] = plan.sides(body);
        let padding = model.frames[cluster].padding.max(LABEL_BODY_GAP * model.em);
        constraints.at_least(inner[cluster][0], low, padding, REQUIRED);
        constraints.at_least(high, inner[cluster][1], padding, REQUIRED);
    }
}

/// An end lies within its body's side, and runs straight for long enough to hold its arrowhead.
fn add_ends(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let (model, wiring) = (plan.model, plan.wiring);
    let arrow = |end: usize| model.edges[wiring.ends[end].edge].size.arrows[wiring.ends[end].end];
    for (index, end) in wiring.ends.iter().enumerate() {
        let (sides, own) = (plan.sides(end.body), plan.segment(end.segment));
        if end.side.axis() != axis {
            constraints.at_least(sides[0], own, 0.25, REQUIRED);
            constraints.at_least(own, sides[1], 0.25, REQUIRED);
            continue;
        }
        for &joint in
            wiring.segments[end.segment].joints.iter().filter(|&&j| j != Joint::End(index))
        {
            let bare = match joint {
                Joint::End(other) => 1.1 * model.em + arrow(other),
                Joint::Segment(_) if model.is_guide(&model.edges[end.edge]) => 0.45 * model.em,
                Joint::Segment(_) if wiring.segments[end.segment].edges.len() > 1 => {
                    STEM * model.em
                }
                Joint::Segment(_) => 0.65 * model.em,
            } * plan.spacing[axis].min(1.0);
            let length = (bare + arrow(index)) * plan.spacing[axis].max(1.0).sqrt();
            match end.side.end() {
                0 => constraints.at_least(plan.joint(joint), sides[0], length, REQUIRED),
                _ => constraints.at_least(sides[1], plan.joint(joint), length, REQUIRED),
            }
        }
    }
}
