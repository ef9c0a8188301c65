//! The terms of a picture's lines: crossings, bends, length, detours and balance.
//!
//! Crossings are found by a sweep over the straight pieces, in O(p²) at worst.

use std::collections::BTreeMap;

use crate::geometry::{Bounds, Point, crossing};
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::model::nets::Net;
use crate::place::diagram::picture::Picture;

/// Of a crossing's price, the share that goes to each pair of edges in it, and not to its point.
const SHARE_OF_PAIRS: f64 = 0.35;
/// A bend of a lone edge, and one of a trunk or its branches, which a fork needs anyway.
const BEND: f64 = 0.3;
const TRUNK_BEND: f64 = 0.17;
/// One em of line, and one em more than the way between its ends needs.
const LENGTH: f64 = 0.018;
const DETOUR: f64 = 0.13;
/// One em by which an end fans out beyond its vertex or its port.
const OVERHANG: f64 = 0.3;
/// An end that is alone on its side and at its very edge, and a hub beside the last of its ends.
const OFF_CENTRE: f64 = 0.3;
const LOPSIDED: f64 = 0.5;

/// The cost, and the number of points at which lines cross.
pub(super) fn cost(model: &DiagramModel, picture: &Picture) -> (f64, u64) {
    let pieces = pieces(model, picture);
    let (points, pairs) = crossings(model, picture, &pieces);
    let cost = (1.0 - SHARE_OF_PAIRS) * points as f64
        + SHARE_OF_PAIRS * pairs as f64
        + bends(model, picture)
        + (lengths(model, picture, &pieces) + OVERHANG * picture.overhang) / model.em
        + OFF_CENTRE * picture.off_centre
        + LOPSIDED * model.nets.iter().map(|net| imbalance(model, picture, net)).sum::<f64>();
    (cost, points as u64)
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
                    pieces.push(Piece { ends, rect, edge, net });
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

fn distinct<T: Ord>(mut items: Vec<T>) -> usize {
    items.sort_unstable();
    items.dedup();
    items.len()
}

/// The points at which lines of different nets cross, and the pairs of edges that cross.
fn crossings(model: &DiagramModel, picture: &Picture, pieces: &[Piece]) -> (usize, usize) {
    let is_hidden = |at: Point, edge: usize| {
        model.edges[edge].ends.iter().any(|&end| picture.vertex_rect(model, end).contains(at))
    };
    let (mut points, mut pairs) = (Vec::new(), Vec::new());
    for (index, a) in pieces.iter().enumerate() {
        let beside =
            pieces[index + 1..].iter().take_while(|b| b.rect.span(0)[0] <= a.rect.span(0)[1]);
        for b in beside.filter(|b| a.net != b.net && a.rect.meets(b.rect)) {
            if let Some(at) = crossing(a.ends, b.ends).filter(|&at| !is_hidden(at, a.edge)) {
                points.push(rounded(at));
                pairs.push((a.edge.min(b.edge), a.edge.max(b.edge)));
            }
        }
    }
    (distinct(points), distinct(pairs))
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
        let share =
            model.edges[piece.edge].stiffness() * length_share(model.nets[piece.net].edges.len());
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
