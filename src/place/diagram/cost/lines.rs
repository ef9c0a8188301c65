//! The terms of a picture's lines: crossings, bends, length, detours and balance.
//!
//! Crossings are found by a sweep over the straight pieces, in O(p²) at worst.

use std::collections::BTreeMap;

use crate::geometry::{Bounds, Point, crossing};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::model::nets::Net;
use crate::place::diagram::picture::{Lettering, Owner, Picture};

/// Of a crossing's price, the share that goes to each pair of edges in it, and not to its point.
const SHARE_OF_PAIRS: f64 = 0.35;
/// The share of that price for direct lines, which the eye follows through a crossing with less effort.
const DIRECT_CROSSING: f64 = 0.9;
/// The further price of a pair that has an end in common.
const TWIST: f64 = 0.6;
/// And that of lines which cross at an angle with less than this sine, so that they seem to merge.
const SHALLOW: f64 = 0.5;
const SHALLOW_SINE: f64 = 0.4;
/// A bend of a lone edge, and one of a trunk or its branches, which a fork needs anyway.
const BEND: f64 = 0.3;
const TRUNK_BEND: f64 = 0.17;
/// One em of line, and one em more than the way between its ends needs.
const LENGTH: f64 = 0.018;
const DETOUR: f64 = 0.13;
/// One em by which an end fans out beyond its vertex or its port.
const OVERHANG: f64 = 0.3;
/// An end that is alone on its side and at its very edge, and a hub beside the last of its ends.
const OFF_CENTRE: f64 = 0.55;
const LOPSIDED: f64 = 0.5;
/// An edge to the next level that runs both left and right.
const HOOK: f64 = 0.8;
/// A label that has another edge's line within this many ems.
const DOUBTFUL_LABEL: f64 = 0.4;
const LABEL_ROOM: f64 = 1.05;
/// An edge of a trunk that is no plain fan.
const TRACING: f64 = 0.5;

/// The cost, and the number of points at which lines cross.
pub(super) fn cost(model: &DiagramModel, picture: &Picture) -> (f64, u64) {
    let pieces = pieces(model, picture);
    let all = crossings_of(model, picture, &pieces);
    let points = distinct(all.iter().map(|crossing| rounded(crossing.at)).collect()).len();
    let pairs = distinct(
        all.iter().map(|it| [it.edges[0].min(it.edges[1]), it.edges[0].max(it.edges[1])]).collect(),
    );
    let is_twist = |&&[one, other]: &&[usize; 2]| model.edges[one].meets(&model.edges[other]);
    let crossed = (1.0 - SHARE_OF_PAIRS) * points as f64 + SHARE_OF_PAIRS * pairs.len() as f64;
    let cost = crossed * if picture.is_direct { DIRECT_CROSSING } else { 1.0 }
        + TWIST * pairs.iter().filter(is_twist).count() as f64
        + SHALLOW * all.iter().filter(|crossing| crossing.is_shallow).count() as f64
        + DOUBTFUL_LABEL * doubtful_labels(model, picture, &pieces) as f64
        + lengths(model, picture, &pieces) / model.em;
    let of_form = if picture.is_direct {
        super::direct::cost(model, picture)
    } else {
        bends(model, picture)
            + OVERHANG * picture.overhang / model.em
            + OFF_CENTRE * picture.off_centre
            + HOOK
                * (0..model.edges.len()).filter(|&edge| is_hook(model, picture, edge)).count()
                    as f64
            + LOPSIDED * model.nets.iter().map(|net| imbalance(model, picture, net)).sum::<f64>()
            + TRACING * model.nets.iter().map(|net| traced_edges(model, net)).sum::<usize>() as f64
    };
    (cost + of_form, points as u64)
}

fn is_hook(model: &DiagramModel, picture: &Picture, index: usize) -> bool {
    let (edge, across) = (&model.edges[index], 1 - model.along());
    let steps = picture.lines[index].array_windows().map(|[a, b]| b.at[across] - a.at[across]);
    // The steps from the middle of a vertex to its side do not show.
    let shown = picture.lines[index].array_windows().map(|[a, b]| a.radius > 0.0 || b.radius > 0.0);
    let steps = steps.zip(shown).filter_map(|(step, shows)| shows.then_some(step));
    edge.advance(&picture.cells) == Some(1)
        && edge.size.ports == [None; 2]
        && steps.clone().any(|step| step > model.em)
        && steps.clone().any(|step| step < -model.em)
}

fn doubtful_labels(model: &DiagramModel, picture: &Picture, pieces: &[Piece]) -> usize {
    let is_doubtful = |label: &&Lettering| {
        let Owner::Edge(own, MIDDLE) = label.owner else { return false };
        let room = label.rect.grown(LABEL_ROOM * model.em);
        let net = if picture.is_direct { Some(own) } else { model.edges[own].net };
        pieces
            .iter()
            .any(|it| it.rect.meets(room) && Some(it.net) != net && room.meets_step(it.ends))
    };
    picture.labels.iter().filter(is_doubtful).count()
}

/// The edges of a trunk that is no plain fan, which a reader must trace: those whose far end has other edges
/// at the same end.
fn traced_edges(model: &DiagramModel, net: &Net) -> usize {
    let is_traced = |&&edge: &&usize| {
        let (own, far) = (&model.edges[edge], 1 - net.hub);
        model.degrees[own.ends[far]][far] > 1
    };
    if net.edges.len() > 1 { net.edges.iter().filter(is_traced).count() } else { 0 }
}

/// The share of its length that an edge pays for by the size of its net. A trunk saves ink, but the eye
/// still has to follow it.
pub(crate) fn length_share(net: usize) -> f64 {
    0.65 + 0.35 / (net as f64).sqrt()
}

/// A straight part of a line.
struct Piece {
    ends: [Point; 2],
    rect: Bounds,
    edge: usize,
    net: usize,
}

/// The pieces of all lines, but for those within their vertices, from left to right.
fn pieces(model: &DiagramModel, picture: &Picture) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (net, own) in model.nets.iter().enumerate() {
        for &edge in &own.edges {
            let shapes = model.edges[edge].ends.map(|end| picture.vertex_rect(model, end));
            for ends in picture.lines[edge].array_windows().map(|[a, b]| [a.at, b.at]) {
                let rect = Bounds::of_points([ends[0], ends[1]]);
                if shapes.iter().all(|&shape| shape.union(rect) != shape) {
                    pieces.push(Piece {
                        ends,
                        rect,
                        edge,
                        net: if picture.is_direct { edge } else { net },
                    });
                }
            }
        }
    }
    pieces.sort_by(|a, b| a.rect.span(0)[0].total_cmp(&b.rect.span(0)[0]));
    pieces
}

/// A point to a quarter of a point, so that those of one trunk are equal.
fn rounded(at: Point) -> [i64; 2] {
    [at.x, at.y].map(|part| (4.0 * part).round() as i64)
}

fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// Where two edges that share no trunk cross.
pub(in crate::place::diagram) struct Crossing {
    pub(in crate::place::diagram) at: Point,
    pub(in crate::place::diagram) edges: [usize; 2],
    pub(in crate::place::diagram) is_first_upright: bool,
    is_shallow: bool,
}

pub(in crate::place::diagram) fn crossings(
    model: &DiagramModel,
    picture: &Picture,
) -> Vec<Crossing> {
    crossings_of(model, picture, &pieces(model, picture))
}

fn crossings_of(model: &DiagramModel, picture: &Picture, pieces: &[Piece]) -> Vec<Crossing> {
    let is_hidden = |at: Point, edge: usize| {
        model.edges[edge].ends.iter().any(|&end| picture.vertex_rect(model, end).contains(at))
    };
    let mut all = Vec::new();
    for (index, a) in pieces.iter().enumerate() {
        let beside =
            pieces[index + 1..].iter().take_while(|b| b.rect.span(0)[0] <= a.rect.span(0)[1]);
        for b in beside.filter(|b| a.net != b.net && a.rect.meets(b.rect)) {
            if let Some(at) = crossing(a.ends, b.ends).filter(|&at| !is_hidden(at, a.edge)) {
                let is_first_upright = a.rect.size().x < a.rect.size().y;
                let [one, other] = [a, b].map(|it| (it.ends[1] - it.ends[0]).unit());
                let is_shallow = one.cross(other).abs() < SHALLOW_SINE;
                all.push(Crossing { at, edges: [a.edge, b.edge], is_first_upright, is_shallow });
            }
        }
    }
    all
}

/// A bend that several edges share counts once.
fn bends(model: &DiagramModel, picture: &Picture) -> f64 {
    let mut prices = BTreeMap::new();
    for net in &model.nets {
        for &edge in &net.edges {
            let price =
                if net.edges.len() > 1 { TRUNK_BEND } else { BEND } * model.edges[edge].stiffness();
            let corners = picture.lines[edge].iter().filter(|corner| corner.radius > 0.0);
            prices.extend(corners.map(|corner| (rounded(corner.at), price)));
        }
    }
    prices.into_values().sum()
}

/// The price of all length and detours, times the em.
fn lengths(model: &DiagramModel, picture: &Picture, pieces: &[Piece]) -> f64 {
    let span = |edge: usize| {
        let [tail, head] = model.edges[edge].ends.map(|end| picture.vertex_rect(model, end));
        tail.union(head).grown(1.5 * model.em)
    };
    let price = |piece: &Piece| {
        let (own, within) = (piece.rect, span(piece.edge));
        // How far it runs out of the box round its two vertices.
        let outside = |axis: usize| {
            let ([low, high], [first, last]) = (own.span(axis), within.span(axis));
            (high - low) - (high.min(last) - low.max(first)).max(0.0)
        };
        let net = if picture.is_direct { 1 } else { model.net_size(piece.edge) };
        let share = model.edges[piece.edge].stiffness() * length_share(net);
        share
            * (LENGTH * piece.ends[0].distance(piece.ends[1]) + DETOUR * (outside(0) + outside(1)))
    };
    pieces.iter().map(price).sum()
}

/// 0 for a hub at the middle of its ends, and 1 for one beside the last or beyond it.
fn imbalance(model: &DiagramModel, picture: &Picture, net: &Net) -> f64 {
    let across = 1 - model.along();
    let at = |edge: usize, end: usize| picture.centres[model.edges[edge].ends[end]][across];
    let places = net.edges.iter().map(|&edge| at(edge, 1 - net.hub));
    let [low, high] =
        places.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at), high.max(at)]);
    let offset = (2.0 * at(net.edges[0], net.hub) - low - high).abs();
    if net.edges.len() > 1 { (offset / (high - low).max(model.em)).min(1.0) } else { 0.0 }
}
