//! What a picture costs. `docs/diagrams.md` gives the same terms in a table.

use std::collections::BTreeMap;
use std::fmt;

use super::Settings;
use super::geometry::{Cell, CellRange, Rect, Side, Xy, crossing, distance};
use super::model::{Link, Model};
use super::picture::Picture;
use super::sizes::Port;

// Each price is in crossings. The value of a layout is their sum in hundredths.
/// Of a crossing's price, the share that goes to each pair of edges in it, and not to its point.
const SHARE_OF_PAIRS: f64 = 0.6;
const BEND: f64 = 0.2;
/// One em of line.
const LENGTH: f64 = 0.015;
/// An edge across the flow.
const ACROSS: f64 = 1.3;
/// The share of the prices of the flow that an edge pays if it closes a cycle.
const CLOSING_SHARE: f64 = 0.2;
/// One em by which an end fans out beyond its vertex or its port.
const OVERHANG: f64 = 0.3;
/// A vertex outside the level that `rank` gives it.
pub(crate) const OFF_RANK: f64 = 2.0;
/// Two children of one parent, next to each other by name, in different levels or in reverse order.
pub(crate) const UNEVEN_SIBLINGS: f64 = 0.35;
pub(crate) const REVERSED_SIBLINGS: f64 = 0.25;

/// What a reader would count in a diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The points at which two lines cross.
    pub crossings: u64,
    /// The edges that point against the flow; `None` without a flow.
    pub backward: Option<u64>,
    pub(crate) settings: Settings,
}

/// As in "2 crossings and 1 backward edge".
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count| if count == 1 { "" } else { "s" };
        write!(f, "{} crossing{}", self.crossings, plural(self.crossings))?;
        self.backward
            .map_or(Ok(()), |count| write!(f, " and {count} backward edge{}", plural(count)))
    }
}

/// The cost of a placement's picture in hundredths of a crossing, and its summary.
pub(crate) fn measure(model: &Model, cells: &[Cell], picture: &Picture) -> (u64, Summary) {
    let pieces = pieces(model, picture);
    let (points, pairs) = crossings(model, picture, &pieces);
    let (length, bends) = ink(model, picture, &pieces);
    let off_flow = |link: &Link| match model.advance(link, cells) {
        Some(..0) => flow_prices(model, link)[0],
        Some(0) => flow_prices(model, link)[1],
        _ => 0.0,
    };
    let cost = (1.0 - SHARE_OF_PAIRS) * points as f64
        + SHARE_OF_PAIRS * pairs as f64
        + BEND * bends
        + (LENGTH * length + OVERHANG * picture.overhang) / model.em
        + model.links.iter().map(off_flow).sum::<f64>()
        + OFF_RANK * off_rank(model, cells) as f64
        + siblings(model)
            .into_iter()
            .map(|pair| sibling_cost(model, pair.map(|v| cells[v])))
            .sum::<f64>()
        + size_cost(model, picture.size);
    let shown = model.links.iter().filter(|link| link.size.is_visible);
    let against =
        shown.filter(|link| model.advance(link, cells).is_some_and(|advance| advance < 0));
    let backward = model.flow.map(|_| against.count() as u64);
    (
        (100.0 * cost).round() as u64,
        Summary { crossings: points as u64, backward, settings: model.settings },
    )
}

/// What a link pays for pointing against the flow, and across it. The first grows with the graph,
/// as do the crossings that it could save. The second doubles where ports force a U-turn.
pub(crate) fn flow_prices(model: &Model, link: &Link) -> [f64; 2] {
    let aside = 1 - model.flow.map_or(1, Side::axis);
    let faces_aside =
        |port: &Port| [false, true].iter().any(|&end| port.on(Side::new(aside, end)).is_some());
    let turns = link.size.ports.iter().flatten().filter(|port| !faces_aside(port)).count();
    let prices = [5.0 + model.links.len() as f64 / 12.0, ACROSS * (1.0 + 0.5 * turns as f64)];
    prices.map(|price| if model.closes_cycle(link) { CLOSING_SHARE * price } else { price })
}

/// The share of its length that a link pays for in a net of so many. A trunk saves ink, but the eye
/// still has to follow it.
pub(crate) fn length_share(net: usize) -> f64 {
    0.65 + 0.35 / (net as f64).sqrt()
}

/// The price of the text that a drawing of a size loses on the page, and a little for its bulk.
pub(crate) fn size_cost(model: &Model, size: Xy) -> f64 {
    let (vertices, links) = (model.vertices.len() as f64, model.links.len() as f64);
    let room = model.room();
    let shrink = model.shrink(size);
    let bulk = (size[0] / room[0] + size[1] / room[1]) / shrink;
    (12.0 + 1.5 * vertices + links * links / 70.0) * libm::log(shrink) + bulk
}

/// The vertices that are not in one level with the next of their rank, and those that stand before
/// a first rank or after a last one.
fn off_rank(model: &Model, cells: &[Cell]) -> usize {
    let Some(flow) = model.flow else { return 0 };
    let level = |vertex: usize| flow.sign() * cells[vertex][flow.axis()];
    let mut count = 0;
    for rank in &model.ranks {
        count += rank.vertices.array_windows().filter(|&&[a, b]| level(a) != level(b)).count();
        let range =
            CellRange::of(cells.iter().copied()).0[flow.axis()].map(|track| flow.sign() * track);
        let extreme =
            if rank.extreme < 0 { range[0].min(range[1]) } else { range[0].max(range[1]) };
        count +=
            rank.vertices.iter().filter(|&&v| rank.extreme != 0 && level(v) != extreme).count();
    }
    count
}

/// The pairs of vertices, next to each other by name, that hang from one vertex and from no other.
pub(crate) fn siblings(model: &Model) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for hub in (0..2).filter(|_| model.flow.is_some()) {
        let mut counts = vec![0; model.vertices.len()];
        let flowing = || model.links.iter().filter(|link| link.flows);
        flowing().for_each(|link| counts[link.ends[1 - hub]] += 1);
        let mut hanging: Vec<_> =
            flowing().map(|link| (link.ends[hub], link.ends[1 - hub])).collect();
        hanging.retain(|&(_, child)| counts[child] == 1);
        hanging.sort_unstable();
        pairs.extend(hanging.array_windows().filter(|[a, b]| a.0 == b.0).map(|[a, b]| [a.1, b.1]));
    }
    pairs
}

pub(crate) fn sibling_cost(model: &Model, [first, second]: [Cell; 2]) -> f64 {
    let along = model.flow.map_or(1, |flow| flow.axis());
    if first[along] != second[along] {
        UNEVEN_SIBLINGS
    } else {
        REVERSED_SIBLINGS * f64::from(first[1 - along] > second[1 - along])
    }
}

/// A straight part of a line.
struct Piece {
    ends: [Xy; 2],
    rect: Rect,
    link: usize,
    net: usize,
}

/// The pieces of all lines, but for those within their vertices, from left to right.
fn pieces(model: &Model, picture: &Picture) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (net, link) in model
        .nets
        .iter()
        .enumerate()
        .flat_map(|(net, own)| own.links.iter().map(move |&l| (net, l)))
    {
        let shapes = model.links[link].ends.map(|end| picture.vertex_rect(model, end));
        for ends in picture.lines[link].array_windows().map(|[a, b]| [a.at, b.at]) {
            let rect = Rect::spanning(ends[0], ends[1]);
            if shapes.iter().all(|&shape| shape.union(rect) != shape) {
                pieces.push(Piece { ends, rect, link, net });
            }
        }
    }
    pieces.sort_by(|a, b| a.rect.0[0][0].total_cmp(&b.rect.0[0][0]));
    pieces
}

/// A point to a quarter of a point, so that those of one trunk are equal.
fn rounded(at: Xy) -> [i64; 2] {
    at.map(|part| (4.0 * part).round() as i64)
}

fn distinct<T: Ord>(mut items: Vec<T>) -> usize {
    items.sort_unstable();
    items.dedup();
    items.len()
}

/// The points at which lines of different nets cross, and the pairs of links that cross.
fn crossings(model: &Model, picture: &Picture, pieces: &[Piece]) -> (usize, usize) {
    let is_hidden = |at: Xy, link: usize| {
        let mut shapes =
            model.links[link].ends.into_iter().map(|end| picture.vertex_rect(model, end));
        shapes.any(|shape| shape.meets(Rect::spanning(at, at)))
    };
    let (mut points, mut pairs) = (Vec::new(), Vec::new());
    for (index, a) in pieces.iter().enumerate() {
        let beside = pieces[index + 1..].iter().take_while(|b| b.rect.0[0][0] <= a.rect.0[0][1]);
        for b in beside.filter(|b| a.net != b.net && a.rect.meets(b.rect)) {
            if let Some(at) = crossing(a.ends, b.ends).filter(|&at| !is_hidden(at, a.link)) {
                points.push(rounded(at));
                pairs.push((a.link.min(b.link), a.link.max(b.link)));
            }
        }
    }
    (distinct(points), distinct(pairs))
}

/// The length of the lines and the number of their bends, both weighted.
fn ink(model: &Model, picture: &Picture, pieces: &[Piece]) -> (f64, f64) {
    let share = |piece: &Piece| {
        model.links[piece.link].weight * length_share(model.nets[piece.net].links.len())
    };
    let length = pieces.iter().map(|piece| share(piece) * distance(piece.ends[0], piece.ends[1]));
    let mut bends = BTreeMap::new();
    for (link, line) in model.links.iter().zip(&picture.lines) {
        let corners = line.iter().filter(|corner| corner.radius > 0.0);
        bends.extend(corners.map(|corner| (rounded(corner.at), link.weight)));
    }
    (length.sum(), bends.into_values().sum())
}
