//! Where each edge meets the outlines of its vertices.
//!
//! An edge aims at the middle of a round vertex, and at the nearer part of a long one. The ends on one
//! side then part along the outline, in the order of their edges, until their arrowheads are clear.

use super::rows::{FlatShape, Rows};
use super::spread::spread;
use crate::geometry::{Point, Region, crossing, point};

/// In ems, the room that an end takes without an arrowhead, and beside a parallel edge.
const BARE_END: f64 = 0.3;
const PARALLEL_END: f64 = 0.7;
/// The width of an arrowhead with the gap beside it, against its length.
const ARROW_ROOM: f64 = 0.95;
/// The share of that which is left between the tips of two that come from different directions.
const LEAST_ROOM: f64 = 0.45;
/// The least sine that counts for the angle between an end and the outline, which widens its room.
const FLATTEST: f64 = 0.45;
/// The share of its way to the side that an edge makes within a wide vertex.
const LEANING: f64 = 0.12;
/// The same for one that goes round the next level, which would otherwise leave too flat.
const LONG_LEANING: f64 = 0.45;
/// The least factor on crowded arrowheads.
const SMALLEST_ARROW: f64 = 0.6;
/// In points, beyond any limit.
const FAR: f64 = 1e6;
/// In points, how far within the outline an end lies, so that its line is cut there.
const INSET: f64 = 0.3;

/// An end on the upper or the lower side of a vertex.
struct End {
    edge: usize,
    /// 0 for its tail.
    end: usize,
    /// Rises from left to right.
    turn: (f64, usize),
    /// Where it leads next, from the middle of the vertex, with y away from that.
    toward: Point,
    /// The middle of its port, and half the width.
    port: Option<(f64, f64)>,
    /// Whether it goes on past the next level, and so may leave by the flank.
    goes_round: bool,
}

/// By edge. Loops and straight edges within a level have no points.
pub(super) struct Ends {
    /// Of its tail and its head.
    pub(super) points: Vec<[Point; 2]>,
    /// The factor by which its arrowheads must shrink so as not to touch others.
    pub(super) arrow_scales: Vec<f64>,
}

pub(super) fn of(rows: &Rows) -> Ends {
    let (model, em) = (rows.model, rows.model.em);
    let mut sides = Vec::from_iter(model.vertices.iter().map(|_| [Vec::new(), Vec::new()]));
    for (edge, thread) in rows.threads.iter().enumerate() {
        let Some(thread) = thread else { continue };
        let last = thread.items.len() - 1;
        for (end, [own, next]) in [[0, 1], [last, last - 1]].into_iter().enumerate() {
            let [own, next] = [own, next].map(|step| thread.items[step]);
            let spots = rows.spots(thread, rows.items[own].row - end);
            let port = thread.ports[1 - end].filter(|_| last == 1).unwrap_or(0.0);
            let way = rows.centre(next) - rows.centre(own);
            // A line must be beside what it passes from the start of that row.
            let row = &rows.rows[rows.items[next].row];
            let early = if last > 1 && row.is_level { row.height / 2.0 } else { 0.0 };
            sides[own][1 - end].push(End {
                edge,
                end: thread.order[end],
                turn: (spots[1 - end], edge),
                toward: point(way.x + port, way.y.abs() - early),
                port: thread.ports[end].map(|middle| (middle, thread.leeway[end])),
                goes_round: thread.items[1..last]
                    .iter()
                    .any(|&it| rows.rows[rows.items[it].row].is_level),
            });
        }
    }
    for flat in &rows.flats {
        let FlatShape::Arc(side, depth) = flat.shape else { continue };
        for (vertex, sign) in flat.ends.into_iter().zip([1.0, -1.0]) {
            let toward = point(sign * 2.5 * em, rows.size(vertex).y / 2.0 + depth);
            sides[vertex][side].push(End {
                edge: flat.edge,
                end: usize::from(model.edges[flat.edge].ends[1] == vertex),
                turn: (sign * (1e9 - depth), flat.edge),
                toward,
                port: None,
                goes_round: false,
            });
        }
    }
    let mut points = vec![[Point::ORIGIN; 2]; model.edges.len()];
    let mut arrow_scales = vec![1.0_f64; points.len()];
    for (vertex, both) in sides.into_iter().enumerate() {
        for (mut ends, sign) in both.into_iter().zip([-1.0, 1.0]).filter(|it| !it.0.is_empty()) {
            let key = |end: &End| (end.port.map_or(0.0, |port| port.0), end.turn);
            ends.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
            let (found, scale) = on_side(rows, vertex, sign, &ends);
            for (end, at) in ends.iter().zip(found) {
                if model.edges[end.edge].size.arrows[end.end] > 0.0 {
                    arrow_scales[end.edge] = arrow_scales[end.edge].min(scale.max(SMALLEST_ARROW));
                }
                let inner = model.edges[end.edge].size.inner_ends[end.end];
                points[end.edge][end.end] =
                    rows.centre(vertex) + inner.map_or(at, |it| rows.local(it));
            }
        }
    }
    Ends { points, arrow_scales }
}

/// From the middle of the vertex. `sign` is -1 for its upper side. With the share of their room that the
/// ends have.
fn on_side(rows: &Rows, vertex: usize, sign: f64, ends: &[End]) -> (Vec<Point>, f64) {
    let (model, shape, own) = (rows.model, &rows.shapes[vertex], rows.model.vertices[vertex]);
    let (rim, half) = (Rim::new(shape, sign), rows.size(vertex) * 0.5);
    let reach = rows.local(own.reach).abs().x;
    let facing = [-reach, reach].map(|x| rim.meeting(point(x, 0.0), point(0.0, 1.0)));
    let wanted = |end: &End| {
        if let Some((x, _)) = end.port {
            return rim.meeting(Point::ORIGIN, point(x, half.y));
        }
        let leeway = (half.x - half.y).max(0.0);
        let from = point(
            (if end.goes_round { LONG_LEANING } else { LEANING } * end.toward.x)
                .clamp(-leeway, leeway),
            (half.y - half.x).max(0.0),
        );
        let at = rim.meeting(from, end.toward - from);
        if own.is_diamond && ends.len() <= 4 {
            let tips = [0.0, rim.length() / 2.0, rim.length()];
            let is_beyond = end.toward.x.abs() > 1.1 * half.x;
            tips[if is_beyond && (ends.len() > 1 || end.goes_round) {
                2 * usize::from(end.toward.x > 0.0)
            } else {
                1
            }]
        } else if own.is_round || half.y > half.x || end.goes_round && end.toward.x.abs() > half.x {
            at
        } else {
            at.max(facing[0]).min(facing[1])
        }
    };
    let wanted = Vec::from_iter(ends.iter().map(wanted));
    let room = |index: usize, other: usize| {
        let [edge, beside] = [index, other].map(|it| &model.edges[ends[it].edge]);
        let bare = if edge.is_parallel_to(beside) {
            PARALLEL_END * model.em + edge.size.width / 2.0
        } else {
            // Branches may share the tip of a diamond.
            (BARE_END * model.em + edge.size.width / 2.0) * f64::from(!own.is_diamond)
        };
        let (at, tangent) = rim.at(wanted[index]);
        let sine = tangent.cross((ends[index].toward - at).unit()).abs().max(FLATTEST);
        bare.max(ARROW_ROOM * edge.size.arrows[ends[index].end]) / sine
    };
    let gaps = Vec::from_iter((1..ends.len()).map(|index| {
        // Arrowheads that come from different directions are apart where they are widest.
        let [one, other] =
            [index - 1, index].map(|it| (ends[it].toward - rim.at(wanted[it]).0).unit());
        let [length, beside] =
            [index - 1, index].map(|it| model.edges[ends[it].edge].size.arrows[ends[it].end]);
        let gap = (room(index - 1, index) + room(index, index - 1)) / 2.0;
        let is_direct = !ends[index - 1].goes_round && !ends[index].goes_round;
        (gap - f64::from(is_direct) * length.min(beside) * one.distance(other))
            .max(LEAST_ROOM * gap)
    }));
    // The middle of a flank is left to the other side's ends, loops and edges within the level.
    let margin = if own.is_diamond { 0.0 } else { (0.4 * model.em).min(rim.length() / 4.0) };
    let point_at = |distance: f64| {
        let way = rim.at(distance).0.scaled(point(1.0, sign)).unit();
        way * (shape.exit(Point::ORIGIN, way) - INSET).max(0.0)
    };
    let (mut found, mut scale, mut first) = (Vec::new(), 1.0_f64, 0);
    // The ends at one port stay within it.
    for group in ends.chunk_by(|a, b| a.port == b.port) {
        let within = |(middle, half_width): (f64, f64)| {
            [-half_width, half_width].map(|x| rim.meeting(Point::ORIGIN, point(middle + x, half.y)))
        };
        let limits = group[0].port.map_or([margin, rim.length() - margin], within);
        let (own, gaps) =
            (&wanted[first..first + group.len()], &gaps[first..first + group.len() - 1]);
        // An end that runs straight with the flow stays, and the others make way on either side.
        let mut upright = (0..group.len())
            .filter(|&it| group[it].toward.x.abs() < 0.5 && group[it].port.is_none());
        let stays = upright.next().filter(|_| upright.next().is_none());
        let parts = match stays {
            Some(stays) => vec![
                (0..stays + 1, [limits[0], own[stays]]),
                (stays..own.len(), [own[stays], limits[1]]),
            ],
            None => vec![(0..own.len(), limits)],
        };
        for (index, (part, limits)) in parts.into_iter().enumerate() {
            let gaps = &gaps[part.start..part.end - 1];
            scale = scale.min((limits[1] - limits[0] + 0.1) / gaps.iter().sum::<f64>().max(0.1));
            let mut pulled = own[part.clone()].to_vec();
            // Wanting a place far beyond the limit holds it at that.
            stays.into_iter().for_each(|it| pulled[it - part.start] = [FAR, -FAR][index]);
            found.extend(spread(&pulled, gaps, limits).into_iter().skip(index).map(point_at));
        }
        first += group.len();
    }
    (found, scale)
}

/// One half of an outline from left to right, mirrored to be the lower: points, and the way to each.
struct Rim(Vec<(Point, f64)>);

impl Rim {
    fn new(shape: &Region, sign: f64) -> Self {
        let flank = |x: f64| point(x * shape.exit(Point::ORIGIN, point(x, 0.0)), 0.0);
        let mirrored = shape.border().into_iter().map(|at| point(at.x, sign * at.y));
        let mut points = Vec::from_iter(mirrored.filter(|at| at.y > 0.01));
        points.sort_by(|a, b| (a.x / a.y).total_cmp(&(b.x / b.y)));
        let mut rim = vec![(flank(-1.0), 0.0)];
        for at in points.into_iter().chain([flank(1.0)]) {
            let (last, way) = rim[rim.len() - 1];
            rim.push((at, way + last.distance(at)));
        }
        Self(rim)
    }

    fn length(&self) -> f64 {
        self.0[self.0.len() - 1].1
    }

    /// The way to where a ray from within meets it; its middle if the ray misses.
    fn meeting(&self, from: Point, direction: Point) -> f64 {
        let ray = [from, from + direction.unit() * (2.0 * self.length())];
        let meeting = |&[(a, way), (b, _)]: &[(Point, f64); 2]| {
            Some(way + a.distance(crossing([a, b], ray)?))
        };
        self.0.array_windows().find_map(meeting).unwrap_or(self.length() / 2.0)
    }

    /// The point at the end of a way, and the direction there.
    fn at(&self, way: f64) -> (Point, Point) {
        let next = self.0.partition_point(|it| it.1 < way).clamp(1, self.0.len() - 1);
        let [(from, before), (to, _)] = [self.0[next - 1], self.0[next]];
        let direction = (to - from).unit();
        (from + direction * (way - before), direction)
    }
}
