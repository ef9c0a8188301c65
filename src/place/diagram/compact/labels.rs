//! Chooses where each label stands: beside a stretch of its own edge, or a side of its cluster or
//! vertex, that nothing crosses.
//!
//! The best stretch is the one where the least must move to make room. The label goes in as a
//! sliver, which overlaps nothing, and later passes give it its size. O(n) for each label.

use super::label::{Anchor, Label, Owner};
use super::plan::Plan;
use super::separation::{self, Item, LABEL_LINE_GAP, TIE};
use crate::geometry::{Bounds, Side, apart, on_axis};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::route::{Body, Joint};
use crate::settings::Edges;

/// In ems, between a label and the line that it stands on.
const OWN_GAP: f64 = 0.25;
/// The same beside an arrowhead, against its length.
const ARROW_GAP: f64 = 0.52;
const SLIVER: f64 = 0.01;
// Prices, where moving things by one point costs 1.
/// A point between a label and its best place. One at an end of its edge must stay there.
const STRAYING: f64 = 0.04;
const END_STRAYING: f64 = 3.0;
/// A point that the ends on one side of a vertex must part by.
const PARTING: f64 = 4.0;
/// In ems, the label of a vertex on a side that has no room for it beside an edge.
const BESIDE_END: f64 = 8.0;

/// A line that a label could stand on, and what would make that good.
struct Rail {
    label: Label,
    line: Bounds,
    /// The part of the line that the label may take.
    usable: [f64; 2],
    /// Where along the line it would like to be, the price of a point from there, and a fixed price.
    wanted: f64,
    straying: f64,
    price: f64,
}

pub(super) fn add(plan: &mut Plan) {
    let model = plan.model;
    let mut wanted = Vec::new();
    wanted
        .extend((0..model.titles.len()).filter(|&c| model.titles[c].is_some()).map(Owner::Cluster));
    for which in 0..=MIDDLE {
        let has = |edge: &usize| model.edges[*edge].size.labels[which].is_some();
        wanted.extend((0..model.edges.len()).filter(has).map(|edge| Owner::Edge(edge, which)));
    }
    let has_label = |vertex: &usize| model.vertices[*vertex].label.is_some();
    wanted.extend((0..model.vertices.len()).filter(has_label).map(Owner::Vertex));
    let mut items = separation::items(plan);
    for owner in wanted {
        let rails = match owner {
            Owner::Edge(edge, which) => edge_rails(plan, edge, which),
            Owner::Cluster(cluster) => title_rail(plan, cluster).into_iter().collect(),
            Owner::Vertex(vertex) => vertex_rails(plan, vertex),
        };
        let places =
            rails.iter().filter_map(|rail| Some((best_place(plan, &items, rail)?, rail.label)));
        let Some(((_, sliver), label)) = places.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) else {
            continue;
        };
        items.push((Item::Label(plan.labels.len()), sliver));
        plan.labels.push(label);
        (0..2).for_each(|axis| plan.at[axis].extend(sliver.span(axis)));
    }
}

fn title_rail(plan: &Plan, cluster: usize) -> Option<Rail> {
    let (title, body) = (plan.model.titles[cluster]?, Body::Cluster(cluster));
    let (sides, line) = (plan.sides(body), plan.border_rect(body, title.side));
    let end = usize::from(title.align > 0.5);
    let label = Label {
        owner: Owner::Cluster(cluster),
        size: title.size,
        rail: sides[title.side.end()],
        side: title.side.opposite(),
        gap: OWN_GAP * plan.model.em,
        anchor: if title.align == 0.5 {
            Anchor::Between(sides)
        } else {
            Anchor::Beside(sides[end], end)
        },
        segment: None,
        is_beyond_loop: false,
    };
    let wanted = line.span(0)[0] + title.align * line.size()[0];
    Some(Rail { label, line, usable: line.span(0), wanted, straying: 5.0 * STRAYING, price: 0.0 })
}

fn vertex_rails(plan: &Plan, vertex: usize) -> Vec<Rail> {
    let (body, em) = (Body::Vertex(vertex), plan.model.em);
    let rail = |(side, price): (Side, f64)| {
        let (sides, line, along) =
            (plan.sides(body), plan.border_rect(body, side), 1 - side.axis());
        let label = Label {
            owner: Owner::Vertex(vertex),
            size: plan.model.vertices[vertex].label?,
            rail: sides[side.end()],
            side,
            gap: OWN_GAP * em,
            anchor: if along == 0 { Anchor::Beside(sides[0], 0) } else { Anchor::Between(sides) },
            segment: None,
            is_beyond_loop: false,
        };
        // An edge would push it past the end of a short side, and away from its vertex.
        let is_short = 2.0 * label.size[along] > plan.model.vertices[vertex].size[along];
        let price =
            price + BESIDE_END * f64::from(is_short && !plan.ends_on(body, side).is_empty());
        let usable = line.span(along);
        Some(Rail { label, line, usable, wanted: usable[0], straying: STRAYING, price: price * em })
    };
    let sides = [(Side::TOP, 0.0), (Side::LEFT, 0.5), (Side::RIGHT, 0.7), (Side::BOTTOM, 1.0)];
    sides.into_iter().filter_map(rail).collect()
}

/// Both sides of each segment that is the edge's alone, or of the part of it that is.
fn edge_rails(plan: &Plan, edge: usize, which: usize) -> Vec<Rail> {
    let (model, wiring) = (plan.model, plan.wiring);
    let (own, route) = (model.edges[edge].size, &wiring.routes[edge]);
    let Some(size) = own.labels[which] else { return Vec::new() };
    let mut stretches = Vec::new();
    for &[before, joint, after] in route.array_windows() {
        let Joint::Segment(segment) = joint else { continue };
        let at = |joint| plan.at[1 - wiring.segments[segment].axis][plan.joint(joint)];
        stretches.push((segment, [before, after], [at(before), at(after)]));
    }
    let total: f64 = stretches.iter().map(|(.., [from, to])| (to - from).abs()).sum();
    let net = stretches.first().map(|first| &model.nets[wiring.segments[first.0].net]);
    let far_end = net.filter(|net| net.edges.len() > 1).map(|net| 1 - net.hub);
    let share = if which == MIDDLE { far_end.map_or(0.5, |end| end as f64) } else { which as f64 };
    let (mut left, mut rails) = (share * total, Vec::new());
    for (segment, joints, [from, to]) in stretches {
        let (axis, length) = (wiring.segments[segment].axis, (to - from).abs());
        let wanted = from + left * (to - from).signum();
        left -= length;
        let mut usable = [from.min(to), from.max(to)];
        if let Some(end) = far_end.filter(|_| wiring.segments[segment].edges.len() > 1) {
            // A trunk is the edge's alone from the last fork on.
            let (tip, low) = ([from, to][end], usize::from([from, to][end] == usable[1]));
            let forks =
                wiring.segments[segment].joints.iter().filter(|&&joint| joint != joints[end]);
            let distances = forks.map(|&joint| (plan.at[1 - axis][plan.joint(joint)] - tip).abs());
            let reach = distances.fold(length, f64::min);
            usable[1 - low] = if low == 1 { tip - reach } else { tip + reach };
            if matches!(joints[end], Joint::Segment(_)) {
                continue;
            }
        }
        let anchor = match which {
            MIDDLE => Anchor::Free,
            _ => {
                Anchor::Beside(plan.joint(joints[which]), usize::from((to > from) == (which == 1)))
            }
        };
        let arrows = wiring.ends_of(segment).map(|end| own.arrows[end.end]);
        let arrow = arrows.fold(0.0, f64::max);
        // A curve would have to turn out of its way for a label on a stretch across the flow.
        let is_aside =
            model.settings.form != Edges::Ortho && model.flow.is_some() && axis == model.along();
        let detour = if is_aside && model.edges[edge].advance(&plan.lattice.cells).is_some() {
            8.0 * model.em
        } else {
            0.0
        };
        for side in [true, false].map(|is_high| Side::new(axis, is_high)) {
            let (owner, rail) = (Owner::Edge(edge, which), plan.segment(segment));
            let is_beyond_loop =
                which == MIDDLE && tip_of_loop(plan, edge) == Some((segment, side));
            let legs = joints.map(|joint| plan.joint(joint));
            let anchor = if is_beyond_loop {
                Anchor::Between(if from < to { legs } else { [legs[1], legs[0]] })
            } else {
                anchor
            };
            let gap = own.width / 2.0 + (OWN_GAP * model.em).max(ARROW_GAP * arrow);
            rails.push(Rail {
                label: Label {
                    owner,
                    size,
                    rail,
                    side,
                    gap,
                    anchor,
                    segment: Some(segment),
                    is_beyond_loop,
                },
                line: plan.segment_rect(segment),
                usable,
                wanted,
                straying: if which == MIDDLE { STRAYING } else { END_STRAYING },
                // Above a line or to its right, other things being equal.
                price: f64::from(![Side::TOP, Side::RIGHT].contains(&side)) + detour,
            });
        }
    }
    rails
}

/// The middle segment of a loop that leaves and enters by one side, and that side.
fn tip_of_loop(plan: &Plan, edge: usize) -> Option<(usize, Side)> {
    let [Joint::End(out), _, Joint::Segment(tip), _, Joint::End(back)] =
        plan.wiring.routes[edge][..]
    else {
        return None;
    };
    let [out, back] = [out, back].map(|end| plan.wiring.ends[end]);
    (out.body == back.body).then_some((tip, out.side))
}

/// The cheapest place on a rail, with its price and the sliver that stands for the label there.
fn best_place(plan: &Plan, items: &[(Item, Bounds)], rail: &Rail) -> Option<(f64, Bounds)> {
    let (side, room) = (rail.label.side, rail.label.room());
    let (across, along) = (side.axis(), 1 - side.axis());
    let (position, gap) = (rail.line.span(across)[0], LABEL_LINE_GAP * plan.model.em);
    let beside = |depth: f64| {
        let far = position + f64::from(side.sign()) * depth;
        [position.min(far), position.max(far)]
    };
    let reach =
        Bounds::of_spans(on_axis(across, beside(room[across] + 2.0 * gap), rail.usable)).grown(TIE);
    let is_rail =
        |item: Item| item.variables(plan, across).is_some_and(|own| own.contains(&rail.label.rail));
    let near = items.iter().filter(|&&(item, rect)| rect.meets(reach) && !is_rail(item));
    let (crossing, facing): (Vec<_>, Vec<_>) =
        near.partition(|(_, rect)| apart(rect.span(across), [position; 2]) <= TIE);
    // Growing costs more on the axis that fills more of the page.
    let fill = [0, 1].map(|axis| plan.size()[axis] / plan.model.room()[axis]);
    let prices = fill.map(|own| (own / fill[0].max(fill[1]).max(1.0)).max(0.2));
    let frame = plan.frame().span(across)[side.end()];
    let stretching = if rail.label.is_beyond_loop { 0.1 } else { 1.0 };
    let mut best: Option<(f64, Bounds)> = None;
    for [low, high] in
        free_stretches(rail.usable, crossing.iter().map(|(_, rect)| rect.span(along)))
    {
        let is_at_end = matches!(rail.label.owner, Owner::Edge(_, which) if which != MIDDLE);
        let length = room[along].min((high - low) * if is_at_end { 0.2 } else { 0.8 });
        let inset =
            ((high - low - length) / if is_at_end { 20.0 } else { 2.0 }).min(gap) + length / 2.0;
        let [first, last] = [low + inset, (high - inset).max(low + inset)];
        for middle in [rail.wanted.clamp(first, last), first, (first + last) / 2.0, last] {
            let span = [middle - length / 2.0, middle + length / 2.0];
            let blocking = facing.iter().filter(|(_, rect)| apart(rect.span(along), span) < 0.0);
            let push = |&(item, rect): &(Item, Bounds)| {
                let depth = room[across] + 1.5 * gap - apart(rect.span(across), [position; 2]);
                depth * if shares_a_side(plan, rail.label.segment, item) { PARTING } else { 1.0 }
            };
            let outside = (room[across] - (frame - position).abs()) / 2.0;
            let price = prices[across] * blocking.map(push).fold(outside.max(0.0), f64::max)
                + prices[along] * stretching * (room[along] + 2.0 * gap - (high - low)).max(0.0)
                + rail.straying * (middle - rail.wanted).abs()
                + rail.price;
            if best.is_none_or(|best| price < best.0) {
                best = Some((price, Bounds::of_spans(on_axis(across, beside(SLIVER), span))));
            }
        }
    }
    best
}

/// The parts of an interval that none of some others covers.
fn free_stretches([low, high]: [f64; 2], taken: impl Iterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    let mut taken: Vec<_> = taken.chain([[high; 2]]).collect();
    taken.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut free, mut from) = (Vec::new(), low);
    for [start, stop] in taken {
        free.extend((start.min(high) > from + 20.0 * TIE).then_some([from, start.min(high)]));
        from = from.max(stop);
    }
    free
}

/// Whether an item is a segment that ends on the same side of a body as this one.
fn shares_a_side(plan: &Plan, segment: Option<usize>, item: Item) -> bool {
    let (Some(own), Item::Segment(other)) = (segment, item) else { return false };
    let side = |segment| plan.wiring.ends_of(segment).map(|end| (end.body, end.side));
    side(own).any(|own| side(other).any(|other| own == other))
}
