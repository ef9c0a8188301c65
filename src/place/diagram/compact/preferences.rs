//! What should hold on one axis where there is room, each with its weight.

use super::label::{Anchor, Label, Owner};
use super::plan::{FRAME, Plan};
use super::separation::TIE;
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::route::{Body, End, Joint};
use crate::place::diagram::simplex::SeparationConstraints;
use crate::settings::Edges;
use crate::text_size::AMPLE;

// The price of one point, from the dearest down.
/// An end outside its port or beyond its vertex's side.
const OVERHANG: i64 = 600;
/// The only end at the tip of a diamond, off that tip.
const TIP: i64 = 260;
/// Two neighbours of like size in one level, out of line.
const LEVEL: i64 = 150;
/// The only end on a long side, near a corner.
const CORNER: i64 = 110;
/// A step in an edge that is too small to read as one.
const SMALL_STEP: i64 = 90;
/// A drawing that is larger than the page allows.
const OVERSIZE: i64 = 70;
/// Even levels give way bit by bit instead: pairs of a text size in CSS pixels, and the further price
/// of a drawing so large that its text is smaller.
const EVEN_OVERSIZE: [(f64, i64); 3] = [(AMPLE, 20), (12.3, 65), (10.3, 150)];
/// The same for text of an exact size: as much as all those steps, and more.
const EXACT_OVERSIZE: i64 = 300;
/// The only end on a short side, near a corner or where the outline curves away.
const SHOULDER: i64 = 55;
const FOOTPRINT: i64 = 30;
/// The only end on a short side or at a port, off its middle.
const LONE_END: i64 = 24;
/// The label of an end, away from it.
const END_LABEL: i64 = 20;
/// A hub off the middle of its ends.
const CENTRING: i64 = 16;
/// Two neighbours out of line: of unlike size in one level, or joined by a straight edge.
const IN_LINE: i64 = 12;
/// An end off its place on a side.
const END_PLACE: i64 = 7;
/// The size of a cluster, and two clusters out of line.
const CLUSTER: i64 = 5;
const LENGTH: i64 = 2;

/// In ems: the best distance between ends on a side, and the smallest step that reads as one.
const END_PITCH: f64 = 1.1;
const LEAST_STEP: f64 = 1.1;
/// In ems, the least length of a long side, and the share of it that counts as near each corner.
const LONG_SIDE: f64 = 4.0;
const SHOULDER_SHARE: f64 = 0.17;

pub(super) fn add(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    constraints.at_most(FRAME[0], FRAME[1], 0.0, LENGTH);
    let oversizes = match plan.model.zoom {
        Some(_) => &[(AMPLE, EXACT_OVERSIZE)],
        None if plan.structure.is_even => &EVEN_OVERSIZE[..],
        None => &[(AMPLE, OVERSIZE)],
    };
    for (text, weight) in oversizes {
        let extent = plan.model.extent_at(*text)[axis].max(plan.allowed(axis));
        constraints.at_most(FRAME[0], FRAME[1], extent, *weight);
    }
    for (vertex, own) in plan.model.vertices.iter().enumerate() {
        let [low, high] = plan.sides(Body::Vertex(vertex));
        constraints.at_most(low, high, own.size[axis], FOOTPRINT);
    }
    line_up_vertices(plan, axis, constraints);
    line_up_clusters(plan, axis, constraints);
    let is_guide = |edge: usize| plan.model.is_guide(&plan.model.edges[edge]);
    for ends in plan
        .ends_by_side()
        .filter(|ends| ends[0].side.axis() != axis && !ends.iter().all(|end| is_guide(end.edge)))
    {
        spread_ends(plan, ends, constraints);
    }
    for bar in (0..plan.wiring.segments.len()).filter(|&s| plan.wiring.segments[s].axis != axis) {
        shorten(plan, bar, is_guide(plan.wiring.segments[bar].edges[0]), constraints);
    }
    for (index, label) in plan.labels.iter().enumerate().filter(|(_, l)| l.side.axis() != axis) {
        let sides = plan.label_sides(index);
        match label.anchor {
            Anchor::Free => {}
            Anchor::Beside(variable, end) if label.segment.is_some() => {
                constraints.exactly(variable, sides[end], 0.0, END_LABEL);
                keep_clear_of_main_label(plan, index, end, constraints);
            }
            Anchor::Beside(variable, end) => constraints.exactly(variable, sides[end], 0.0, LENGTH),
            Anchor::Between([low, high]) => {
                let spare = plan.at[axis][high] - plan.at[axis][low] - label.room()[axis];
                constraints.exactly(low, sides[0], spare / 2.0, 1);
            }
        }
    }
}

/// A label whose low (0) or high `end` is toward its vertex stays nearer to that than the edge's
/// main label, even on the other side of the line.
fn keep_clear_of_main_label(
    plan: &Plan,
    index: usize,
    end: usize,
    constraints: &mut SeparationConstraints,
) {
    let own = plan.labels[index];
    let Owner::Edge(edge, _) = own.owner else { return };
    let is_main = |it: &Label| it.owner == Owner::Edge(edge, MIDDLE) && it.segment == own.segment;
    if let Some(main) = plan.labels.iter().position(is_main) {
        let [first, second] =
            if end == 0 { [index, main] } else { [main, index] }.map(|it| plan.label_sides(it));
        constraints.at_least(first[1], second[0], 0.0, LEVEL);
    }
}

/// Neighbours in one track line up; firmly so in a level of the flow, or where edges slant.
fn line_up_vertices(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let (model, lines) = (plan.model, &plan.lattice.vertices);
    let is_level = model.along() == axis;
    let is_ortho = model.settings.form == Edges::Ortho;
    let mut vertices: Vec<usize> = (0..lines.len()).collect();
    vertices.sort_by_key(|&vertex| (lines[vertex][axis], lines[vertex][1 - axis]));
    for &[a, b] in vertices.array_windows().filter(|&&[a, b]| lines[a][axis] == lines[b][axis]) {
        let [one, other] = [a, b].map(|vertex| model.vertices[vertex].size[axis]);
        let is_alike = (one - other).abs() < 1.3 * model.em;
        let weight = match (is_level, is_alike) {
            (true, true) => LEVEL,
            (true, false) if plan.structure.is_even => LEVEL / 3,
            _ if is_level || (!is_ortho && model.flow.is_none()) => IN_LINE,
            _ => 1,
        };
        constraints.exactly(plan.centre(a), plan.centre(b), 0.0, weight);
    }
}

/// Clusters are tight, and siblings that span the same tracks line up their borders.
fn line_up_clusters(plan: &Plan, axis: usize, constraints: &mut SeparationConstraints) {
    let (clusters, ranges) = (&plan.model.tree.clusters, &plan.lattice.clusters);
    for (index, cluster) in clusters.iter().enumerate() {
        let sides = plan.sides(Body::Cluster(index));
        constraints.at_most(sides[0], sides[1], 0.0, CLUSTER);
        for (end, side) in sides.into_iter().enumerate() {
            let is_abreast = |&other: &usize| {
                clusters[other].parent == cluster.parent
                    && ranges[other].0[axis][end] == ranges[index].0[axis][end]
            };
            if let Some(other) = (0..index).rfind(is_abreast) {
                constraints.exactly(plan.sides(Body::Cluster(other))[end], side, 0.0, CLUSTER - 1);
            }
        }
    }
}

/// The ends on one side keep to their ports, and stand evenly about the middle. A lone straight
/// edge takes the middle itself, so that its two vertices line up.
fn spread_ends(plan: &Plan, ends: &[&End], constraints: &mut SeparationConstraints) {
    let (model, wiring) = (plan.model, plan.wiring);
    let vertex = match ends[0].body {
        Body::Vertex(vertex) => vertex,
        Body::Cluster(_) => {
            let [low, high] = plan.sides(ends[0].body);
            for own in ends.iter().map(|end| plan.segment(end.segment)) {
                constraints.at_least(low, own, END_PITCH * model.em, IN_LINE);
                constraints.at_least(own, high, END_PITCH * model.em, IN_LINE);
            }
            return;
        }
    };
    let mut ends: Vec<_> = ends.iter().filter_map(|end| Some((end, end.span(model)?))).collect();
    ends.sort_by(|a, b| plan.position(a.0.segment).total_cmp(&plan.position(b.0.segment)));
    let is_straight = |end: &End| wiring.routes[end.edge].len() == 3;
    for group in ends.chunk_by(|a, b| a.1 == b.1) {
        let ([low, high], last) = (group[0].1, (group.len() - 1) as f64);
        let pitch = (END_PITCH * model.em).min((high - low) / last.max(1.0));
        let straight: Vec<_> =
            (0..group.len()).filter(|&index| is_straight(group[index].0)).collect();
        let middle = straight.first().zip(straight.last()).map(|(a, b)| (a + b) as f64 / 2.0);
        let fits = |&middle: &f64| middle.max(last - middle) * 0.7 * model.em <= (high - low) / 2.0;
        let middle = middle.filter(fits).unwrap_or(last / 2.0);
        for (index, (end, _)) in group.iter().enumerate() {
            let (centre, own) = (plan.centre(vertex), plan.segment(end.segment));
            let offset = (low + high) / 2.0 + (index as f64 - middle) * pitch;
            let weight = match (group.len(), is_straight(end)) {
                (1, _) if model.vertices[vertex].is_diamond => TIP,
                (1, _) if high - low < 2.0 * model.em => LONE_END,
                (_, true) => IN_LINE,
                _ => END_PLACE,
            };
            constraints.exactly(centre, own, offset.clamp(low, high), weight);
            if group.len() == 1 {
                let inset = ((high - low) / 2.0).min(model.em.max(SHOULDER_SHARE * (high - low)));
                let weight = if high - low > LONG_SIDE * model.em { CORNER } else { SHOULDER };
                constraints.at_least(centre, own, low + inset, weight);
                constraints.at_most(centre, own, high - inset, weight);
            }
            constraints.at_least(centre, own, low, OVERHANG);
            constraints.at_most(centre, own, high, OVERHANG);
        }
    }
}

/// A segment is short. If it is a step, it is none or a clear one, and if it is the bar of a fork,
/// the hub stands at its middle.
fn shorten(plan: &Plan, bar: usize, is_guide: bool, constraints: &mut SeparationConstraints) {
    let (wiring, em) = (plan.wiring, plan.model.em);
    let own = &wiring.segments[bar];
    let (axis, first) = (1 - own.axis, plan.joint(own.joints[0]));
    let weight = if own.joints.len() > 3 { 1 } else { LENGTH };
    own.joints[1..]
        .iter()
        .for_each(|&joint| constraints.exactly(first, plan.joint(joint), 0.0, weight));
    let (Joint::Segment(stem), true) = (own.joints[0], plan.is_real[axis] && !is_guide) else {
        return;
    };
    let is_beyond = |leg: usize| plan.segment_rect(leg).centre()[own.axis] > plan.position(bar);
    let mut onward: Vec<_> =
        wiring.legs(bar).filter(|&leg| is_beyond(leg) != is_beyond(stem)).collect();
    onward.sort_by(|&a, &b| plan.position(a).total_cmp(&plan.position(b)));
    let (Some(&low), Some(&high)) = (onward.first(), onward.last()) else { return };
    let half = (plan.position(high) - plan.position(low)) / 2.0;
    let line = |segment: usize| wiring.segments[segment].line;
    let is_fork = low != high
        && (line(low)..=line(high)).contains(&line(stem))
        && matches!(wiring.segments[stem].joints[0], Joint::End(_));
    let nearest = |to: f64| {
        let distances =
            onward.iter().map(|&leg| ((plan.position(leg) - to).abs(), plan.segment(leg)));
        distances.fold((f64::MAX, first), |best, next| if next.0 < best.0 { next } else { best })
    };
    let (step, leg) = nearest(plan.position(stem));
    if let Some(&ahead) =
        onward.iter().find(|&&leg| plan.structure.is_even && line(leg) == line(stem))
    {
        // The layers have put these two in line.
        return constraints.exactly(first, plan.segment(ahead), 0.0, 3 * CENTRING);
    }
    if is_fork {
        let (distance, leg) = nearest(plan.position(low) + half);
        if distance < (half / 4.0).min(3.0 * em).max(LEAST_STEP * em).min(half - TIE) {
            return constraints.exactly(first, leg, 0.0, 2 * CENTRING);
        }
        let (net, model) = (&plan.model.nets[own.net], plan.model);
        let is_short = |&edge: &usize| model.edges[edge].advance(&plan.lattice.cells) == Some(1);
        let is_family = net.edges.iter().all(is_short)
            && plan.structure.is_family(model, model.edges[net.edges[0]].ends[net.hub], net.hub);
        constraints.between(
            [plan.segment(low), first, plan.segment(high)],
            [half; 2],
            plan.centring(CENTRING, is_family),
        );
    }
    if step < LEAST_STEP * em && !(is_fork && (step < TIE || half < 2.0 * LEAST_STEP * em)) {
        constraints.exactly(first, leg, 0.0, if step < TIE { 2 * CENTRING } else { SMALL_STEP });
    }
}

/// The optimum pushes whatever is free against a neighbour. This moves each step of an edge, and
/// each label along its edge, to the middle of its room.
pub(super) fn centre_in_slack(plan: &mut Plan, axis: usize, constraints: &SeparationConstraints) {
    const SWEEPS: usize = 4;
    // By variable, the others that bound it from below and above, with their gaps.
    let mut bounds = vec![[Vec::new(), Vec::new()]; plan.at[axis].len()];
    for (low, high, gap) in constraints.required() {
        bounds[high][0].push((low, gap));
        bounds[low][1].push((high, gap));
    }
    let mut movable = Vec::new();
    for (index, segment) in plan.wiring.segments.iter().enumerate() {
        if segment.axis != axis || plan.wiring.ends_of(index).next().is_some() {
            continue;
        }
        let own = plan.segment(index);
        let joints = plan.wiring.legs(index).flat_map(|leg| &plan.wiring.segments[leg].joints);
        let mut sides = [false; 2];
        let mut is_in_line = false;
        for next in joints.map(|&joint| plan.joint(joint)).filter(|&next| next != own) {
            let offset = plan.at[axis][next] - plan.at[axis][own];
            is_in_line |= offset.abs() < TIE;
            sides[usize::from(offset > 0.0)] = true;
            bounds[own][usize::from(offset > 0.0)].push((next, offset.abs().min(plan.model.em)));
        }
        movable.extend((sides == [true; 2] && !is_in_line).then_some([own; 2]));
    }
    for (index, label) in plan.labels.iter().enumerate() {
        if label.side.axis() != axis && matches!(label.anchor, Anchor::Free) {
            movable.push(plan.label_sides(index));
        }
    }
    let at = &mut plan.at[axis];
    for &[low, high] in std::iter::repeat_n(&movable, SWEEPS).flatten() {
        let room = |own: usize, end: usize| {
            let others = bounds[own][end].iter().filter(|(other, _)| ![low, high].contains(other));
            others.map(|&(other, gap)| (at[other] - at[own]).abs() - gap).reduce(f64::min)
        };
        if let (Some(below), Some(above)) = (room(low, 0), room(high, 1)) {
            let shift = (above.max(0.0) - below.max(0.0)) / 2.0;
            (at[low], at[high]) = (at[low] + shift, at[high] + shift);
        }
    }
}
