//! Coordinates across the flow.
//!
//! A linear programme keeps each row's items apart and the edges short, which makes chains exactly
//! straight. Of its optima the middle one is taken, so a parent stands over the middle of its children.
//! The places where edges pass then slide toward straight lines, as beads on a taut string would.

use super::rows::{FlatShape, Kind, Rows};
use super::spread::spread;
use crate::geometry::{Bounds, Point};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::model::DiagramEdge;
use crate::place::diagram::model::rule::Kind as RuleKind;
use crate::place::diagram::simplex::{REQUIRED, SeparationConstraints};

/// In ems: between two vertices, a vertex and a line, two lines, and a line and another's label.
const VERTEX_GAP: f64 = 1.6;
const CLEARANCE: f64 = 1.0;
pub(super) const LINE_GAP: f64 = 0.95;
const LABEL_GAP: f64 = 1.45;
/// In ems, between two labels, which must not read as one.
pub(super) const BETWEEN_LABELS: f64 = 1.5;
/// In ems, between a cluster's side and what is next to it.
pub(super) const PADDING: f64 = 0.8;
/// The least factor on those gaps, where the page is too narrow.
const TIGHTEST: f64 = 0.62;
/// The share of the page that the widest row may take before its gaps narrow, and while they widen. It has
/// its outer vertices' halves as well, and seldom spans the whole drawing.
const FULL_ROW: f64 = 0.8;
const AIRY_ROW: f64 = 0.65;
/// In ems, what shows of an edge within a level beside its label and arrowheads.
const FLAT_LENGTH: f64 = 1.6;

// The price of a point.
/// An edge that slants: between the only neighbours of each other, between other vertices, at the end of a
/// long edge, and within one.
const CHAIN: f64 = 170.0;
const EDGE: f64 = 24.0;
const LONG_END: f64 = 8.0;
const LONG_MIDDLE: f64 = 56.0;
/// The factor on those within a `group`.
const LANE: f64 = 16.0;
/// An edge that runs flat: further to the side from one level to the next than so many ems, if it is short
/// and if it is long.
const FLAT: i64 = 40;
const SHORT_SLANT: f64 = 7.0;
const LONG_SLANT: f64 = 4.5;
/// A drawing that is wider than the page, a cluster's width, and two children out of order.
const OVERSIZE: i64 = 130;
const CLUSTER: i64 = 10;
const CHILD_ORDER: i64 = 600;
/// The same under `ordering`, which comes before all else.
const ORDERING: i64 = 50_000;
/// The sweeps in which the places of edges slide.
const SLIDES: usize = 12;

pub(super) fn place(rows: &mut Rows) {
    let (model, count) = (rows.model, rows.items.len());
    let room = rows.room();
    let width = |spacing: f64| {
        let of_row = |items: &[usize]| {
            items.array_windows().map(|&pair| distance(rows, pair, spacing)).sum::<f64>()
        };
        rows.rows.iter().map(|row| of_row(&row.items)).fold(0.0, f64::max)
    };
    // A drawing that is too long may as well be wide.
    let length: f64 = rows.rows.iter().map(|row| row.height + 2.0 * model.em).sum();
    let allowed = room.x * (length / room.y).max(1.0);
    let [tight, loose] = [TIGHTEST, 1.0].map(width);
    let share = ((FULL_ROW * allowed - tight) / (loose - tight).max(1.0)).clamp(0.0, 1.0);
    let spare = ((AIRY_ROW * allowed - loose) / (loose - tight).max(1.0)).max(0.0);
    rows.spacing = (TIGHTEST + (1.0 - TIGHTEST) * (share + spare)).min(rows.airiness());

    let (mut constraints, frame) = (SeparationConstraints::default(), [count, count + 1]);
    keep_apart(rows, frame, &mut constraints);
    shorten(rows, &mut constraints);
    constraints.at_most(frame[0], frame[1], 0.0, 1);
    constraints.at_most(frame[0], frame[1], allowed, OVERSIZE);
    let mut at = Vec::from_iter(rows.items.iter().map(|item| item.place as f64).chain([0.0; 2]));
    let vertices = Vec::from_iter(0..model.vertices.len());
    rows.work += constraints.solve_symmetrically(&mut at, frame, &vertices);
    for item in 0..count {
        rows.items[item].x = at[variable(rows, item)];
    }
    centre_parents(rows);
    for sweep in 0..SLIDES {
        let last = rows.rows.len() - 1;
        (0..=last).for_each(|it| slide(rows, if sweep % 2 == 0 { it } else { last - it }));
    }
}

/// A cluster's side has one for all its rows.
fn variable(rows: &Rows, item: usize) -> usize {
    match rows.items[item].kind {
        Kind::Wall(cluster, side) => rows.clusters[cluster].walls[side],
        _ => item,
    }
}

/// The least between two neighbours in a row.
fn distance(rows: &Rows, pair: [usize; 2], spacing: f64) -> f64 {
    let (model, [left, right]) = (rows.model, pair.map(|item| rows.items[item]));
    let label = |of: usize| rows.label_at(pair[of]);
    let is_labelled = |of: usize| label(of).is_some();
    let faces_label = |side: usize| label(1 - side).is_some_and(|label| label.side == side);
    let within = |cluster: usize, side: usize| {
        let title =
            rows.clusters[cluster].title.filter(|it| it.1.axis() == 0 && it.1.end() == side);
        model.frames[cluster].padding.max(PADDING * spacing.min(1.0).sqrt() * model.em)
            + title.map_or(0.0, |(size, _)| size.x)
    };
    let gap = match [left.kind, right.kind] {
        [Kind::Wall(cluster, 0), _] => within(cluster, 0),
        [_, Kind::Wall(cluster, 1)] => within(cluster, 1),
        [Kind::Vertex(_), Kind::Vertex(_)] => match model.gaps[0] {
            Some(given) => (given * spacing.min(1.0)).max(0.4 * model.em),
            None => VERTEX_GAP * spacing * model.em,
        },
        [Kind::Pass(_), Kind::Pass(_)] if faces_label(0) && faces_label(1) => {
            BETWEEN_LABELS * model.em
        }
        [Kind::Pass(a), Kind::Pass(b)]
            if !faces_label(0) && !faces_label(1) && is_labelled(0) && is_labelled(1) =>
        {
            let are_parallel = model.edges[a].is_parallel_to(&model.edges[b]);
            model.em * if are_parallel { LINE_GAP * spacing } else { BETWEEN_LABELS }
        }
        [Kind::Pass(_), Kind::Pass(_)] if faces_label(0) || faces_label(1) => {
            LABEL_GAP * spacing.sqrt() * model.em
        }
        [Kind::Pass(_), Kind::Pass(_)] => LINE_GAP * spacing * model.em,
        _ => CLEARANCE * spacing.sqrt() * model.em,
    };
    left.room[1] + gap + right.room[0]
}

fn keep_apart(rows: &Rows, frame: [usize; 2], all: &mut SeparationConstraints) {
    let (model, variable) = (rows.model, |item: usize| variable(rows, item));
    for row in &rows.rows {
        for &pair in row.items.array_windows() {
            all.at_least(
                variable(pair[0]),
                variable(pair[1]),
                distance(rows, pair, rows.spacing),
                REQUIRED,
            );
        }
        if let Some((&first, &last)) = row.items.first().zip(row.items.last()) {
            all.at_least(frame[0], variable(first), rows.items[first].room[0], REQUIRED);
            all.at_least(variable(last), frame[1], rows.items[last].room[1], REQUIRED);
        }
    }
    for flat in rows.flats.iter().filter(|flat| matches!(flat.shape, FlatShape::Straight(_))) {
        let (edge, [left, right]) = (&model.edges[flat.edge], flat.ends);
        let labels = (0..=MIDDLE).filter_map(|which| rows.label_size(flat.edge, which));
        let length = labels.map(|size| size.x).sum::<f64>()
            + edge.size.arrows.iter().sum::<f64>()
            + FLAT_LENGTH * model.em * f64::from(edge.minlen.unwrap_or(1).max(1));
        all.at_least(
            left,
            right,
            rows.items[left].room[1] + length + rows.items[right].room[0],
            REQUIRED,
        );
    }
    for cluster in &rows.clusters {
        let [left, right] = cluster.walls;
        all.at_most(left, right, 0.0, CLUSTER);
        let Some((size, side)) = cluster.title.filter(|title| title.1.axis() == 1) else {
            continue;
        };
        all.at_least(left, right, size.x + 0.6 * model.em, REQUIRED);
        let row = cluster.rows[side.end()];
        let before = (row + side.end()).checked_sub(1).filter(|_| cluster.reserves_title);
        let onward =
            before.iter().flat_map(|&it| rows.rows[it].onward.iter().map(move |&e| (it, e)));
        for (before, edge) in onward {
            let Some(thread) = &rows.threads[edge] else { continue };
            let item = rows.segment(thread, before)[1 - side.end()];
            let [first, last] =
                cluster.walls.map(|it| rows.items[it + 2 * (row - cluster.rows[0])].place);
            if (first..last).contains(&rows.items[item].place) {
                // A line from the left must not have to turn back once it is past the title.
                let from = rows.segment(thread, before)[side.end()];
                let is_from_left = rows.items[from].x < rows.items[item].x;
                let reach = rows.items[item].room[0] * f64::from(is_from_left);
                all.at_least(
                    left,
                    item,
                    size.x + (1.6 * model.em).max(0.8 * model.em + 0.7 * reach),
                    REQUIRED,
                );
            }
        }
    }
    // A child that stands in a later level than the next one must still be the first to be read, and
    // `ordering` holds in any levels.
    for fan in &model.rules.fans {
        for pair in fan.edges.array_windows() {
            let [first, second] = pair.map(|edge| model.edges[edge].ends[1 - fan.hub]);
            let levels = [first, second].map(|child| rows.items[child].row);
            if levels[0] != levels[1] && fan.kind == RuleKind::Ordering {
                all.at_least(first, second, model.em, ORDERING);
            } else if levels[0] > levels[1] {
                all.at_least(first, second, model.em, CHILD_ORDER);
            }
        }
    }
}

fn shorten(rows: &Rows, all: &mut SeparationConstraints) {
    let model = rows.model;
    let levels = |[upper, lower]: [usize; 2]| {
        rows.rows[rows.items[upper].row..rows.items[lower].row]
            .iter()
            .filter(|it| it.is_level)
            .count()
    };
    let by_row = |mut ends: [usize; 2]| {
        ends.sort_by_key(|&end| rows.items[end].row);
        ends
    };
    // By vertex, its neighbours in the next level and in the one before.
    let mut neighbours = vec![[Vec::new(), Vec::new()]; model.vertices.len()];
    for ends in model.edges.iter().map(|edge| by_row(edge.ends)).filter(|&ends| levels(ends) == 1) {
        (0..2).for_each(|end| neighbours[ends[end]][end].push(ends[1 - end]));
    }
    let mut degrees = vec![[0; 2]; neighbours.len()];
    for ends in model.edges.iter().map(|edge| by_row(edge.ends)).filter(|&ends| levels(ends) > 0) {
        (0..2).for_each(|end| degrees[ends[end]][end] += 1);
    }
    for (edge, thread) in model.edges.iter().zip(&rows.threads) {
        let ends = by_row(edge.ends);
        let is_chain =
            (0..2).all(|end| neighbours[ends[end]][end].iter().all(|&it| it == ends[1 - end]));
        let factor = edge.stiffness()
            * edge.weight.sqrt().clamp(1.0, 6.0)
            * if edge.is_in_lane { LANE } else { 1.0 };
        let weight = |price: f64| (price * factor).ceil() as i64;
        let price = match levels(ends) {
            _ if edge.is_in_lane => CHAIN,
            _ if model.changes_lane(edge) => LONG_END,
            1 if is_chain => CHAIN,
            1 => EDGE,
            2.. if (0..2).all(|end| degrees[ends[end]][end] == 1) => CHAIN,
            2.. if ends.iter().any(|&end| degrees[end].iter().sum::<i32>() == 1) => LONG_MIDDLE,
            _ => LONG_END,
        };
        let Some(thread) = thread else {
            all.exactly(ends[0], ends[1], 0.0, weight(price));
            continue;
        };
        let last = thread.items.len() - 2;
        // Parallel edges pass a row of labels side by side, and their vertices should still line up.
        let twins = neighbours[ends[0]][0].iter().filter(|&&other| other == ends[1]);
        let price = if last == 1 && twins.count() > 1 {
            let [upper, lower] = thread.ports.map(|port| port.unwrap_or(0.0));
            all.exactly(ends[0], ends[1], upper - lower, weight(0.6 * price));
            0.4 * price
        } else {
            price
        };
        for (index, &[upper, lower]) in thread.items.array_windows().enumerate() {
            let port =
                |end: usize| thread.ports[end].filter(|_| index == end * last).unwrap_or(0.0);
            let price = if index == 0 || index == last { price } else { LONG_MIDDLE };
            all.exactly(upper, lower, port(0) - port(1), weight(price));
            let beside = [upper, lower].map(|item| free_slant(rows, item, levels(ends) > 1));
            all.at_most(upper, lower, beside[0] + beside[1], FLAT);
            all.at_most(lower, upper, beside[0] + beside[1], FLAT);
        }
    }
}

/// How far an edge may run to the side between an item and the middle of the next gap without being flat.
fn free_slant(rows: &Rows, item: usize, is_long: bool) -> f64 {
    let (own, slant) =
        (rows.items[item], if is_long { LONG_SLANT } else { SHORT_SLANT } * rows.model.em);
    match own.kind {
        Kind::Vertex(vertex) => (slant + rows.size(vertex).x) / 2.0,
        _ if rows.rows[own.row].is_level => slant / 2.0,
        _ => rows.rows[own.row].height / 2.0,
    }
}

/// The programme is indifferent to where a parent stands between its two middle children, and so lets its
/// own parent draw it aside. This moves it back, with the straight chain above it, as far as there is room.
fn centre_parents(rows: &mut Rows) {
    let count = rows.model.vertices.len();
    // By vertex, the threads that leave it downward and upward.
    let mut threads = vec![[Vec::new(), Vec::new()]; count];
    for thread in rows.threads.iter().flatten() {
        threads[thread.items[0]][0].push(thread.clone());
        threads[thread.items[thread.items.len() - 1]][1].push(thread.clone());
    }
    let mut parents = Vec::from_iter(0..count);
    parents.sort_by_key(|&vertex| std::cmp::Reverse(rows.items[vertex].row));
    for parent in parents {
        let [down, up] = &threads[parent];
        let children = down.iter().map(|thread| thread.items[thread.items.len() - 1]);
        let is_child =
            |child: usize| threads[child][1].len() == 1 && threads[child][1][0].ports == [None; 2];
        if down.len() % 2 == 1 || down.is_empty() || up.len() > 1 || !children.clone().all(is_child)
        {
            continue;
        }
        let [low, high] = Bounds::of_points(children.map(|child| rows.centre(child))).span(0);
        let (mut chain, mut top, x) = (vec![parent], parent, rows.items[parent].x);
        while let [thread] = &threads[top][1][..]
            && thread.items.iter().all(|&item| (rows.items[item].x - x).abs() < 0.5)
        {
            top = thread.items[0];
            if threads[top][0].len() > 1 {
                break;
            }
            chain.extend(&thread.items[..thread.items.len() - 1]);
        }
        // An edge within a level or a lane holds it where it is.
        let is_flat = |edge: &DiagramEdge| {
            !edge.is_loop() && rows.items[edge.ends[0]].row == rows.items[edge.ends[1]].row
        };
        let is_held = |edge: &DiagramEdge| {
            (edge.is_in_lane || is_flat(edge)) && edge.ends.iter().any(|end| chain.contains(end))
        };
        if down.iter().any(|thread| thread.items.len() > 3) || rows.model.edges.iter().any(is_held)
        {
            continue;
        }
        let shift = chain.iter().fold((low + high) / 2.0 - x, |shift, &item| {
            let [low, high] = limits(rows, [item; 2]).map(|limit| limit - rows.items[item].x);
            shift.max(low.min(0.0)).min(high.max(0.0))
        });
        chain.into_iter().for_each(|item| rows.items[item].x += shift);
    }
}

/// The least x of the first of some neighbours in a row, and the greatest of the last.
fn limits(rows: &Rows, [first, last]: [usize; 2]) -> [f64; 2] {
    let items = &rows.rows[rows.items[first].row].items;
    let (left, right) =
        (items[..rows.items[first].place].last(), items.get(rows.items[last].place + 1));
    [
        left.map_or(f64::MIN, |&it| rows.items[it].x + distance(rows, [it, first], rows.spacing)),
        right.map_or(f64::MAX, |&it| rows.items[it].x - distance(rows, [last, it], rows.spacing)),
    ]
}

/// Moves each run of passing edges in a row toward the lines between their neighbouring places.
fn slide(rows: &mut Rows, row: usize) {
    let items = rows.rows[row].items.clone();
    let thread = |rows: &Rows, item: usize| match rows.items[item].kind {
        Kind::Pass(edge) => Some(edge),
        _ => None,
    };
    // An edge that runs straight with the flow does not give way.
    let sliding = |rows: &Rows, item: usize| {
        let x = rows.items[item].x;
        thread(rows, item).filter(|&edge| {
            let mut items = rows.threads[edge].iter().flat_map(|it| &it.items);
            items.any(|&other| (rows.items[other].x - x).abs() > 0.5)
        })
    };
    let runs =
        Vec::from_iter(items.chunk_by(|&a, &b| sliding(rows, a).and(sliding(rows, b)).is_some()));
    for run in runs {
        let wanted = |&item: &usize| {
            let own = rows.threads[sliding(rows, item)?].as_ref()?;
            let [before, after] =
                [rows.segment(own, row - 1)[0], rows.segment(own, row)[1]].map(|it| {
                    let apart = rows.rows[rows.items[it].row].height + rows.rows[row].height;
                    Point { x: rows.items[it].x, y: apart / 2.0 + 2.0 * rows.model.em }
                });
            Some((before.x * after.y + after.x * before.y) / (before.y + after.y))
        };
        let Some(wanted) = run.iter().map(wanted).collect::<Option<Vec<_>>>() else { continue };
        let gaps =
            Vec::from_iter(run.array_windows().map(|&pair| distance(rows, pair, rows.spacing)));
        let limits = limits(rows, [run[0], run[run.len() - 1]]);
        run.iter()
            .zip(spread(&wanted, &gaps, limits))
            .for_each(|(&item, x)| rows.items[item].x = x);
    }
}
