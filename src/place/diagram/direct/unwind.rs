//! Lets an edge that winds between the vertices take a straighter way, at the price of a crossing or two.
//!
//! Edges are first threaded for few crossings, before any size is known. Once the vertices have their
//! coordinates, a way can be judged by the taut string through its gaps. O(r²) for a way through r rows.

use super::rows::{Kind, Rows, Thread};
use super::threads::{Scale, Way, cheapest_way, lay, take_up};
use crate::geometry::{Point, point};

/// Prices, in crossings: a radian that the string turns by, one that it turns back by, and an em of it.
const TURNING: f64 = 0.3;
const WINDING: f64 = 1.1;
const LENGTH: f64 = 0.02;
/// A way that costs less than this beyond a straight one stays, and another must gain as much.
const LEAST_GAIN: f64 = 0.25;
/// The prices of an em of travel to the side with which other ways are sought.
const TRAVELS: [f64; 3] = [0.02, 0.09, 0.4];
/// In ems, from the string to a vertex or a cluster.
const CLEARANCE: f64 = 0.9;

/// The values of x between which a string passes at a y.
struct Gate {
    y: f64,
    limits: [f64; 2],
}

/// Says whether any edge has moved. The rows must have their coordinates.
pub(super) fn unwind_all(rows: &mut Rows) -> bool {
    let mut has_moved = false;
    for edge in (0..rows.threads.len()).filter(|&edge| !rows.model.edges[edge].is_in_lane) {
        let Some(thread) = rows.threads[edge].clone().filter(|it| it.items.len() > 2) else {
            continue;
        };
        let passes = &thread.items[1..thread.items.len() - 1];
        let gaps = passes.iter().map(|&item| (rows.items[item].place, rows.items[item].x));
        let gaps = Vec::from_iter(gaps);
        take_up(rows, edge, &thread);
        let mut best = Way { gaps, price: 0.0 };
        let bending = bending(rows, edge, &thread, &best);
        if bending > LEAST_GAIN {
            let scale = |travel: f64| Scale::Points { travel: travel / rows.model.em };
            let own = cheapest_way(rows, edge, &thread, scale(0.0), Some(&best)).price;
            let mut least = own + bending - LEAST_GAIN;
            for travel in TRAVELS {
                let way = cheapest_way(rows, edge, &thread, scale(travel), None);
                let price = way.price + self::bending(rows, edge, &thread, &way);
                if price < least {
                    (best, least, has_moved) = (way, price, true);
                }
            }
            let load = |&item: &usize| rows.rows[rows.items[item].row].items.len().pow(2) as u64;
            rows.work += 20 * passes.iter().map(load).sum::<u64>();
        }
        lay(rows, edge, &thread, &best);
    }
    has_moved
}

/// What the string along a way costs more than a straight line. The edge is not in the rows.
fn bending(rows: &Rows, edge: usize, thread: &Thread, way: &Way) -> f64 {
    let [upper, lower] = [0, thread.items.len() - 1].map(|end| thread.items[end]);
    let end = |vertex: usize, sign: f64| {
        rows.centre(vertex) + point(0.0, sign * rows.size(vertex).y / 4.0)
    };
    let rows_passed = (rows.items[upper].row + 1..).zip(&way.gaps);
    let gates = rows_passed.flat_map(|(row, &(place, _))| gates(rows, edge, row, place));
    let string = taut(end(upper, 1.0), &Vec::from_iter(gates), end(lower, -1.0));
    let mut turns = [0.0; 2];
    for &[a, b, c] in string.array_windows() {
        let [from, to] = [b - a, c - b].map(Point::unit);
        turns[usize::from(from.cross(to) > 0.0)] += from.distance(to);
    }
    let length: f64 = string.array_windows().map(|[a, b]| a.distance(*b)).sum();
    TURNING * (turns[0] + turns[1])
        + WINDING * turns[0].min(turns[1])
        + LENGTH * (length - string[0].distance(string[string.len() - 1])) / rows.model.em
}

/// At the top and the bottom of a gap in a row. Other edges would make way, so only vertices, clusters and labels
/// bound it.
fn gates(rows: &Rows, edge: usize, row: usize, place: usize) -> [Gate; 2] {
    let row = &rows.rows[row];
    let is_solid = |item: &&usize| match rows.items[**item].kind {
        Kind::Vertex(_) => true,
        Kind::Wall(cluster, _) => {
            rows.model.frames[cluster].is_drawn && rows.ends_within(edge, cluster) != 1
        }
        Kind::Pass(_) => rows.label_at(**item).is_some(),
    };
    let gap = CLEARANCE * rows.model.em;
    let left = row.items[..place].iter().rfind(is_solid).map(|&item| rows.items[item]);
    let right = row.items[place..].iter().find(is_solid).map(|&item| rows.items[item]);
    let low = left.map_or(f64::MIN, |item| item.x + item.room[1] + gap);
    let high = right.map_or(f64::MAX, |item| item.x - item.room[0] - gap);
    let limits = if low > high { [(low + high) / 2.0; 2] } else { [low, high] };
    [-0.5, 0.5].map(|share| Gate { y: row.y + share * (row.height + 1.0), limits })
}

/// The corners of the shortest line through some gates, whose y rises: the funnel algorithm.
fn taut(from: Point, gates: &[Gate], to: Point) -> Vec<Point> {
    let (last, mut string) = (Gate { y: to.y, limits: [to.x; 2] }, vec![from]);
    let gate = |index: usize| gates.get(index).unwrap_or(&last);
    // The least and the greatest slope that pass all gates from the last corner on, each with its gate.
    let (mut funnel, mut next) = ([(f64::MIN, 0), (f64::MAX, 0)], 0);
    while next <= gates.len() {
        let apex = string[string.len() - 1];
        let [low, high] =
            gate(next).limits.map(|x| (x - apex.x) / (gate(next).y - apex.y).max(1e-3));
        let side = if low > funnel[1].0 { Some(1) } else { (high < funnel[0].0).then_some(0) };
        if let Some(side) = side {
            let corner = funnel[side].1;
            string.push(point(gate(corner).limits[side], gate(corner).y));
            (funnel, next) = ([(f64::MIN, 0), (f64::MAX, 0)], corner + 1);
            continue;
        }
        if low > funnel[0].0 {
            funnel[0] = (low, next);
        }
        if high < funnel[1].0 {
            funnel[1] = (high, next);
        }
        next += 1;
    }
    string.push(to);
    string
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_bends_only_at_the_gates_that_hold_it() {
        let gates = [(1.0, [3.0, 9.0]), (2.0, [-9.0, 9.0]), (3.0, [f64::MIN, -2.0])];
        let gates = gates.map(|(y, limits)| Gate { y, limits });
        let [from, to] = [point(0.0, 0.0), point(0.0, 4.0)];
        assert_eq!(taut(from, &gates, to), [from, point(3.0, 1.0), point(-2.0, 3.0), to]);
        assert_eq!(taut(from, &gates[1..2], to), [from, to]);
    }
}
