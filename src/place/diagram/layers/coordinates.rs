//! Coordinates across the flow for ordered items, so that chains and lanes are straight, parents
//! stand over the middle of their children, and clusters are narrow.
//!
//! This is the linear programme of Gansner and others (1993). A middle is no difference of two
//! coordinates, so each further pass centres on the widths that the pass before has found.

use super::block::{Block, Wall};
use super::graph::{Content, LayerGraph, ROOT, Segment};
use super::order::Sequence;
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::simplex::{REQUIRED, SeparationConstraints};
use crate::settings::Edges;

// The price of a point.
/// Two neighbours out of line: the only ones of each other, others, and an end of a long edge or
/// of one that turns at a port.
const CHAIN: f64 = 48.0;
const EDGE: f64 = 16.0;
const LONG_EDGE: f64 = 6.0;
/// The factor on those within a `group`.
const LANE: f64 = 32.0;
/// A vertex off the middle of neighbours that have no other on its side, and of any.
const FAMILY_CENTRING: i64 = 40;
const CENTRING: i64 = 16;
/// Two children in different levels, the second not beyond the first.
const CHILD_ORDER: i64 = 3000;
/// More width than a remedy for the page allows.
const OVERSIZE: i64 = 2000;
const CLUSTER: i64 = 8;
/// In ems, the width of a long edge and of a cluster's margin.
const LINE_WIDTH: f64 = 0.6;
const MARGIN: f64 = 0.5;
const PASSES: usize = 4;
/// More items than this get two passes.
const MOST_CENTRED: usize = 200;

/// The blocks in their places, as one. `first_level` is the graph's, and `width` one to keep within.
pub(super) fn place(
    model: &DiagramModel,
    graph: &LayerGraph,
    sequence: &Sequence,
    blocks: &[Block],
    first_level: i32,
    width: f64,
) -> Block {
    let items = &graph.items;
    // Each item has a variable for its middle; a cluster has that for its low side, and the next.
    let side = |item: usize, end: usize| match items[item].content {
        Content::Cluster => (2 * item + end, 0.0),
        Content::Block(block) => (2 * item, blocks[block].width / 2.0),
        Content::LongEdge(net) => (2 * item, (LINE_WIDTH * model.em / net as f64).max(0.25) / 2.0),
    };
    let mut fixed = SeparationConstraints::default();
    let mut pairs: Vec<[usize; 2]> = Vec::new();
    for mut row in graph.rows() {
        row.sort_unstable_by_key(|&item| (items[item].parent, sequence.places[item][0]));
        pairs.extend(row.array_windows().filter(|&&[a, b]| items[a].parent == items[b].parent));
    }
    pairs.sort_unstable();
    pairs.dedup();
    for [(low, before), (high, after)] in pairs.into_iter().map(|[a, b]| [side(a, 1), side(b, 0)]) {
        fixed.at_least(
            low,
            high,
            if before * after > 0.0 { before + after } else { before + after + MARGIN * model.em },
            REQUIRED,
        );
    }
    for (index, item) in items.iter().enumerate().skip(1) {
        let [(low, before), (high, after)] = [0, 1].map(|end| side(index, end));
        fixed.at_least(2 * item.parent, low, before + MARGIN * model.em, REQUIRED);
        fixed.at_least(high, 2 * item.parent + 1, after + MARGIN * model.em, REQUIRED);
    }
    for index in (0..items.len()).filter(|&item| items[item].content == Content::Cluster) {
        fixed.at_most(2 * index, 2 * index + 1, 0.0, if index == ROOT { 1 } else { CLUSTER });
    }
    graph
        .uneven
        .iter()
        .for_each(|&[a, b]| fixed.at_least(2 * a, 2 * b, 2.0 * model.em, CHILD_ORDER));
    if width.is_finite() {
        fixed.at_most(2 * ROOT, 2 * ROOT + 1, width, OVERSIZE);
    }
    let neighbours = neighbours(model, graph);
    straighten(model, graph, &neighbours, &mut fixed);
    let mut at =
        Vec::from_iter((0..2 * items.len()).map(|side| sequence.places[side / 2][side % 2] as f64));
    for pass in 0..if items.len() <= MOST_CENTRED { PASSES } else { 2 } {
        let mut constraints = fixed.clone();
        if pass > 0 && !centre(&neighbours, &at, &mut constraints) {
            break;
        }
        match model.settings.form {
            Edges::Ortho => constraints.solve(&mut at),
            _ => constraints.solve_symmetrically(
                &mut at,
                [0, 1],
                &Vec::from_iter((1..items.len()).map(|item| 2 * item)),
            ),
        };
    }
    let edge = |item: usize, end: usize| {
        let (variable, half) = side(item, end);
        at[variable] + if end == 0 { -half } else { half }
    };
    let origin = (ROOT + 1..items.len()).map(|item| edge(item, 0)).fold(f64::MAX, f64::min);
    let mut whole = Block::default();
    for (index, item) in items.iter().enumerate().skip(1) {
        let levels = item.levels.map(|level| level as i32 + first_level);
        let wall = |at: f64| Wall { levels, at: at - origin };
        match item.content {
            Content::Block(own) => whole.insert(
                &blocks[own],
                levels[0] - blocks[own].levels()[0],
                edge(index, 0) - origin,
            ),
            Content::LongEdge(_) => whole.walls.push(wall(at[2 * index])),
            Content::Cluster => whole.walls.extend([0, 1].map(|end| wall(edge(index, end)))),
        }
        whole.width = whole.width.max(edge(index, 1) - origin);
    }
    whole
}

/// By item and by its end of them, the segments that join it straight to a block in the next level
/// or the one before.
fn neighbours(model: &DiagramModel, graph: &LayerGraph) -> Vec<[Vec<Segment>; 2]> {
    let mut neighbours = vec![[Vec::new(), Vec::new()]; graph.items.len()];
    let is_direct = |segment: &&Segment| {
        let edge = segment.edge.map(|edge| &model.edges[edge]);
        edge.is_some_and(|edge| !edge.turns_at_port() && !model.changes_lane(edge))
    };
    for segment in graph.segments.iter().flatten().filter(is_direct) {
        if segment.ends.iter().all(|&end| matches!(graph.items[end].content, Content::Block(_))) {
            (0..2).for_each(|end| neighbours[segment.ends[end]][end].push(*segment));
        }
    }
    neighbours
}

/// Whether all of an item's neighbours at one end of a segment are that at the other.
fn is_only(neighbours: &[[Vec<Segment>; 2]], segment: &Segment, end: usize) -> bool {
    neighbours[segment.ends[end]][end].iter().all(|other| other.ends == segment.ends)
}

fn straighten(
    model: &DiagramModel,
    graph: &LayerGraph,
    neighbours: &[[Vec<Segment>; 2]],
    constraints: &mut SeparationConstraints,
) {
    for segment in graph.segments.iter().chain(&graph.flat).flatten() {
        let Some(edge) = segment.edge.map(|edge| &model.edges[edge]) else { continue };
        let is_long = segment
            .ends
            .iter()
            .any(|&end| matches!(graph.items[end].content, Content::LongEdge(_)));
        let price = match is_long || edge.turns_at_port() {
            _ if model.changes_lane(edge) => 0.0,
            true => LONG_EDGE,
            false if (0..2).all(|end| is_only(neighbours, segment, end)) => CHAIN,
            false => EDGE,
        };
        let factor = edge.weight
            * if edge.is_in_lane {
                LANE
            } else if edge.closes_cycle {
                0.5
            } else {
                1.0
            };
        let [a, b] = segment.ends.map(|end| 2 * end);
        constraints.exactly(
            a,
            b,
            segment.offsets[0] - segment.offsets[1],
            (price * factor).ceil().max(1.0) as i64,
        );
    }
}

/// Draws each block to the middle of its neighbours in the next level, and in the one before. Says
/// whether any has two.
fn centre(
    neighbours: &[[Vec<Segment>; 2]],
    at: &[f64],
    constraints: &mut SeparationConstraints,
) -> bool {
    let mut has_any = false;
    for (item, both) in neighbours.iter().enumerate() {
        for (end, own) in both.iter().enumerate() {
            let far =
                |it: &&Segment| at[2 * it.ends[1 - end]] + it.offsets[1 - end] - it.offsets[end];
            let by_place = |a: &&Segment, b: &&Segment| far(a).total_cmp(&far(b));
            let Some((first, last)) = own.iter().min_by(by_place).zip(own.iter().max_by(by_place))
            else {
                continue;
            };
            let half = (far(&last) - far(&first)) / 2.0;
            if half > 0.0 {
                let is_family = own.iter().all(|segment| is_only(neighbours, segment, 1 - end));
                let weight = if is_family { FAMILY_CENTRING } else { CENTRING } - end as i64;
                let shift = |segment: &Segment| segment.offsets[1 - end] - segment.offsets[end];
                let variables = [first.ends[1 - end], item, last.ends[1 - end]].map(|it| 2 * it);
                let weights = if is_family { [weight, weight / 4] } else { [0, weight / 2] };
                constraints.between(variables, [half + shift(first), half - shift(last)], weights);
                has_any = true;
            }
        }
    }
    has_any
}
