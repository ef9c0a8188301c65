//! Threads each edge through the rows between its ends.
//!
//! An edge takes the gaps that cross least among the edges that are there already, by dynamic
//! programming from row to row. All are then taken up and laid again. Two edges with a common end
//! seldom still cross after that, since one of them gains by following the other. Laying an edge takes
//! O(s²) a row, where s things stand in it or leave it.

use super::rows::{FlatShape, Kind, LABEL_GAP, Rows, Thread};
use crate::geometry::Side;

/// Prices, in crossings: a row within a cluster that holds neither end, or outside one that holds both,
/// crossing the border of such a cluster, and crossing the side of another.
const TRESPASS: f64 = 0.3;
const WALL: f64 = 0.6;
const OWN_WALL: f64 = 0.05;
/// Crossing an edge that has an end in common with it.
const TWIST: f64 = 1.8;
/// Crossing an edge of the level that has a label.
const LABELLED_FLAT: f64 = 3.0;
/// A column off the straight way, a column of travel to the side, and another edge in the same gap, which
/// only breaks ties.
const ASIDE: f64 = 0.02;
const TRAVEL: f64 = 0.13;
const COMPANY: f64 = 0.001;
/// A column off the straight way for an edge within a `group`.
const OFF_LANE: f64 = 10.0;
/// A row in which the way back runs between the vertices, and not round them.
const INSIDE: f64 = 0.5;
/// In columns, how far from a vertex an edge passes.
const CLEARANCE: f64 = 0.45;
const ROUNDS: usize = 4;
/// The most steps of one round: about a second. Where right angles would do, far fewer, since such
/// crowded rows need trunks.
const MOST_STEPS: u64 = 300_000_000;
const MOST_OPTIONAL_STEPS: u64 = 6_000_000;

/// What the items' x is measured in.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    Columns,
    /// With the price of one of travel to the side.
    Points {
        travel: f64,
    },
}

pub(super) struct Way {
    /// In each row between the edge's ends, its turn and its x.
    pub(super) gaps: Vec<(usize, f64)>,
    /// Without that of its travel.
    pub(super) price: f64,
}

/// A place that an edge could take in a row.
#[derive(Default)]
struct Gap {
    spot: f64,
    x: f64,
    /// Of the best way to here: its price, its travel, and the gap of the row before that it comes from.
    price: f64,
    travel: f64,
    before: usize,
}

/// `None` if that would take too long.
pub(super) fn thread_all(rows: &mut Rows) -> Option<()> {
    let mut loads = Vec::from_iter(rows.rows.iter().map(|row| row.items.len() as u64));
    let passes = || rows.items.iter().filter(|item| matches!(item.kind, Kind::Pass(_)));
    passes().for_each(|item| loads[item.row] += 1);
    let steps: u64 = passes().map(|item| 2 * loads[item.row].pow(2)).sum();
    if steps > if rows.model.settings.is_open() { MOST_OPTIONAL_STEPS } else { MOST_STEPS } {
        return None;
    }
    let length = |edge: &usize| rows.threads[*edge].as_ref().map_or(0, |it| it.items.len());
    let mut edges = Vec::from_iter((0..rows.threads.len()).filter(|edge| length(edge) > 0));
    edges.sort_by_key(|edge| (!rows.model.edges[*edge].is_in_lane, length(edge)));
    let mut best = f64::MAX;
    for round in 0..ROUNDS {
        let mut total = 0.0;
        for &edge in &edges {
            let thread = rows.threads[edge].clone()?;
            if round > 0 {
                take_up(rows, edge, &thread);
            }
            let way = cheapest_way(rows, edge, &thread, Scale::Columns, None);
            lay(rows, edge, &thread, &way);
            total += way.price;
        }
        rows.work += 3 * steps;
        if total < 0.5 || total > best - 0.5 {
            break;
        }
        // In the first round, each edge has met only those before it.
        best = if round == 0 { f64::MAX } else { total };
    }
    choose_label_sides(rows);
    Some(())
}

pub(super) fn choose_label_sides(rows: &mut Rows) {
    (0..rows.threads.len()).for_each(|edge| choose_label_side(rows, edge));
}

pub(super) fn take_up(rows: &mut Rows, edge: usize, thread: &Thread) {
    for &item in &thread.items {
        let row = rows.items[item].row;
        rows.rows[row].onward.retain(|&other| other != edge);
        if rows.items[item].kind == Kind::Pass(edge) {
            rows.rows[row].items.remove(rows.items[item].place);
            rows.renumber(row);
        }
    }
}

/// For an edge that is not in the rows. With a `given` way, that one and its price.
pub(super) fn cheapest_way(
    rows: &Rows,
    edge: usize,
    thread: &Thread,
    scale: Scale,
    given: Option<&Way>,
) -> Way {
    let last = thread.items.len() - 1;
    let [upper, lower] = [0, last].map(|end| rows.items[thread.items[end]]);
    let own = |end: usize| {
        let spot = rows.spots(thread, [upper.row, lower.row - 1][end])[end];
        vec![Gap { spot, x: [upper, lower][end].x, ..Gap::default() }]
    };
    let travel = match scale {
        Scale::Columns => TRAVEL,
        Scale::Points { travel } => travel,
    };
    let mut steps = vec![own(0)];
    for step in 1..=last {
        let straight = upper.x + (lower.x - upper.x) * step as f64 / last as f64;
        let mut next =
            if step == last { own(1) } else { gaps(rows, edge, upper.row + step, straight, scale) };
        if let Some(&(place, _)) = given.and_then(|way| way.gaps.get(step - 1)) {
            next = vec![next.swap_remove(place)];
        }
        advance(&steps[step - 1], &mut next, segments(rows, edge, upper.row + step - 1), travel);
        steps.push(next);
    }
    let (end, mut gaps) = (&steps[last][0], Vec::new());
    let mut before = end.before;
    for step in steps[1..last].iter().rev() {
        gaps.push(((step[before].spot + 0.5) as usize, step[before].x));
        before = step[before].before;
    }
    gaps.reverse();
    Way { gaps, price: end.price - travel * end.travel }
}

pub(super) fn lay(rows: &mut Rows, edge: usize, thread: &Thread, way: &Way) {
    for (&item, &(place, x)) in thread.items[1..].iter().zip(&way.gaps) {
        let row = rows.items[item].row;
        rows.items[item].x = x;
        rows.rows[row].items.insert(place, item);
        rows.renumber(row);
    }
    let [upper, lower] = [0, thread.items.len() - 1].map(|end| rows.items[thread.items[end]].row);
    rows.rows[upper..lower].iter_mut().for_each(|row| row.onward.push(edge));
}

/// Those of a row, each with the price of standing there.
fn gaps(rows: &Rows, edge: usize, row: usize, straight: f64, scale: Scale) -> Vec<Gap> {
    let items = &rows.rows[row].items;
    let mut changes = vec![0.0; items.len() + 1];
    for flat in rows.flats.iter().filter(|flat| rows.items[flat.ends[0]].row == row) {
        let is_hindered = rows.model.edges[flat.edge].is_labelled()
            && matches!(flat.shape, FlatShape::Straight(_));
        let price = if is_hindered { LABELLED_FLAT } else { 1.0 };
        changes[rows.items[flat.ends[0]].place + 1] += price;
        changes[rows.items[flat.ends[1]].place + 1] -= price;
    }
    let mut price = 0.0;
    for (place, &item) in items.iter().enumerate() {
        let Kind::Wall(cluster, side) = rows.items[item].kind else { continue };
        let is_home = rows.ends_within(edge, cluster) == 2;
        let ends = rows.clusters[cluster].rows.iter().filter(|&&it| it == row).count() as f64;
        let inside = (TRESPASS + ends * WALL) * f64::from(rows.avoids(edge, cluster))
            - TRESPASS * f64::from(is_home);
        changes[place + 1] += if side == 0 { inside } else { -inside };
        price += (-inside).max(0.0) / 2.0;
    }
    let is_pass = |item: usize| matches!(rows.items[item].kind, Kind::Pass(_));
    let is_backward = rows.model.edges[edge].closes_cycle;
    let is_vertex = |item: &usize| matches!(rows.items[*item].kind, Kind::Vertex(_));
    let vertices = [items.iter().position(is_vertex), items.iter().rposition(is_vertex)]
        .map(|it| it.unwrap_or(0));
    let bound = |item: &usize, side: usize| {
        let own = rows.items[*item];
        let room = match scale {
            Scale::Columns => CLEARANCE * f64::from(is_vertex(item)),
            Scale::Points { .. } => own.room[side],
        };
        own.x + room * (2.0 * side as f64 - 1.0)
    };
    let aside = match scale {
        Scale::Columns if rows.model.edges[edge].is_in_lane => OFF_LANE,
        Scale::Columns => ASIDE,
        Scale::Points { .. } => 0.0,
    };
    let gap = |(place, change): (usize, f64)| {
        price += change;
        let [left, right] = [items[..place].last(), items.get(place)];
        let x = straight
            .max(left.map_or(f64::MIN, |item| bound(item, 1)))
            .min(right.map_or(f64::MAX, |item| bound(item, 0)));
        let company = [left, right].into_iter().flatten().filter(|&&item| is_pass(item)).count();
        // Of two equal sides, the usual one wins.
        let tie = COMPANY * 0.1 * f64::from((x > straight) != (rows.usual_side() == 1));
        let is_inside = is_backward && vertices[0] < place && place <= vertices[1];
        let price = price
            + INSIDE * f64::from(is_inside)
            + aside * (x - straight).abs()
            + COMPANY * company as f64
            + tie;
        Gap { spot: place as f64 - 0.5, x, price, ..Gap::default() }
    };
    changes.into_iter().enumerate().map(gap).collect()
}

/// The edges and walls from a row to the next, as their spots and what it costs an edge to cross them.
fn segments(rows: &Rows, edge: usize, row: usize) -> Vec<([f64; 2], f64)> {
    let threads = rows.rows[row].onward.iter().filter_map(|&other| {
        let is_twist = rows.model.edges[other].meets(&rows.model.edges[edge]);
        Some((rows.spots(rows.threads[other].as_ref()?, row), if is_twist { TWIST } else { 1.0 }))
    });
    let walls = rows.rows[row].items.iter().filter_map(|&item| {
        let Kind::Wall(cluster, side) = rows.items[item].kind else { return None };
        let spots =
            [item, rows.wall(cluster, side, row + 1)?].map(|it| rows.items[it].place as f64);
        let has_title =
            rows.clusters[cluster].title.is_some_and(|it| it.1 == Side::new(0, side == 1));
        let is_barred = rows.avoids(edge, cluster) || rows.ends_within(edge, cluster) == 2;
        Some((spots, if is_barred || has_title { WALL } else { OWN_WALL }))
    });
    threads.chain(walls).collect()
}

/// Adds to each gap of a row the cheapest way there from those of the row before.
fn advance(from: &[Gap], to: &mut [Gap], mut segments: Vec<([f64; 2], f64)>, travel: f64) {
    segments.sort_by(|a, b| a.0[1].total_cmp(&b.0[1]));
    let mut best = vec![(f64::MAX, 0); to.len()];
    for (index, start) in from.iter().enumerate() {
        let if_left = |it: &([f64; 2], f64)| if it.0[0] < start.spot { it.1 } else { 0.0 };
        // At first it ends left of all, and so crosses those that start left of it.
        let (mut price, mut rest) =
            (start.price + segments.iter().map(if_left).sum::<f64>(), &segments[..]);
        for (end, best) in to.iter().zip(&mut best) {
            while let [first, others @ ..] = rest
                && first.0[1] < end.spot
            {
                price += if first.0[0] > start.spot { first.1 } else { -if_left(first) };
                rest = others;
            }
            let shared: f64 = rest.iter().take_while(|it| it.0[1] == end.spot).map(if_left).sum();
            let own = price - shared + travel * (end.x - start.x).abs();
            if own < best.0 - 1e-9 {
                *best = (own, index);
            }
        }
    }
    for (gap, (price, before)) in to.iter_mut().zip(best) {
        (gap.price, gap.before) = (gap.price + price, before);
        gap.travel = from[before].travel + (gap.x - from[before].x).abs();
    }
}

/// A label stands on the outer side of the fan that its edge is in, and away from long edges, which would
/// have to go round it.
fn choose_label_side(rows: &mut Rows, edge: usize) {
    let Some(mut label) = rows.threads[edge].as_ref().and_then(|thread| thread.label) else {
        return;
    };
    let (own, edges) = (rows.items[label.item], &rows.model.edges);
    let passing = |item: usize| match rows.items[item].kind {
        Kind::Pass(other) => Some(other),
        _ => None,
    };
    let shared = |item: usize| {
        let ends = passing(item).into_iter().flat_map(|other| edges[other].ends);
        ends.filter(|end| edges[edge].ends.contains(end)).count()
    };
    let length = |item: usize| {
        passing(item).and_then(|it| rows.threads[it].as_ref()).map_or(0, |it| it.items.len())
    };
    // It can change places with a short parallel edge that has no label.
    let is_bare_twin =
        |item: usize| shared(item) == 2 && length(item) == 3 && rows.label_at(item).is_none();
    let items = &rows.rows[own.row].items;
    let sides =
        [Vec::from_iter(items[..own.place].iter().rev().copied()), items[own.place + 1..].to_vec()];
    let twins =
        sides.each_ref().map(|side| side.iter().take_while(|&&item| is_bare_twin(item)).count());
    // A parallel edge beside it counts most, then a vertex that it passes, and then a longer edge.
    let [left, right] = [0, 1].map(|side| {
        let rest = &sides[side][twins[side]..];
        let next = rest.first().map_or(0, |&item| match rows.items[item].kind {
            Kind::Vertex(_) => 100,
            _ if shared(item) == 2 => 1000,
            _ => 10 * usize::from(shared(item) == 1 && length(item) > length(label.item)),
        });
        next + twins[side].min(1) + 2 * rest.iter().take_while(|&&item| shared(item) > 0).count()
    });
    if left != right {
        label.side = usize::from(left > right);
    }
    let place = [own.place - twins[0], own.place + twins[1]][label.side];
    rows.rows[own.row].items.swap(own.place, place);
    rows.renumber(own.row);
    rows.items[label.item].room = [edges[edge].size.width / 2.0; 2];
    rows.items[label.item].room[label.side] += label.size.x + LABEL_GAP * rows.model.em;
    if let Some(thread) = &mut rows.threads[edge] {
        thread.label = Some(label);
    }
}
